//! Reviews an organization's pending requests for fine-grained tokens, as a GitHub App.
//!
//! ```text
//! cargo run --example review_token_requests -- https://api.github.com ORG CLIENT_ID KEY.pem [--apply]
//! ```
//!
//! It denies a token that would reach every repository or never expire, and leaves the rest to a
//! person. Without `--apply` it only says what it would do.

use std::error::Error;
use std::process::ExitCode;

use generated_client::github::App;
use generated_client::{Client, models};

const USAGE: &str = "usage: review_token_requests BASE_URL ORG CLIENT_ID KEY_FILE [--apply]";

fn main() -> ExitCode {
    run(std::env::args().skip(1).collect())
}

#[tokio::main(flavor = "current_thread")]
pub(crate) async fn run(mut arguments: Vec<String>) -> ExitCode {
    let apply = arguments.pop_if(|it| it == "--apply").is_some();
    let result = async {
        let [base_url, org, client_id, key_file] = &arguments[..] else {
            return Err(USAGE.into());
        };
        let app = App::new(client_id, std::fs::read(key_file)?)?.organization(org);
        let github = Client::builder().base_url(base_url).app(app).build()?;
        review(&github, org, apply).await
    };
    let result = result.await.inspect_err(|error| eprintln!("{error:#}"));
    result.map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

async fn review(github: &Client, org: &str, apply: bool) -> Result<(), Box<dyn Error>> {
    let orgs = github.orgs();
    // All of them first: each denial shortens the list, and would shift the later pages.
    let requests = orgs
        .list_pat_grant_requests(org)
        .per_page(100)
        .all()
        .await?;
    for request in requests {
        let (id, owner) = (request.id, &request.owner.login);
        match objection(&request) {
            None => println!("leave {id} of {owner}"),
            Some(reason) if apply => {
                let body = models::OrgsReviewPatGrantRequestBody::new(models::ReviewDecision::Deny);
                orgs.review_pat_grant_request(org, id, body.reason(reason))
                    .await?;
                println!("denied {id} of {owner}: {reason}");
            }
            Some(reason) => println!("would deny {id} of {owner}: {reason}"),
        }
    }
    Ok(())
}

fn objection(request: &models::OrganizationProgrammaticAccessGrantRequest) -> Option<&'static str> {
    if request.repository_selection.as_str() == "all" {
        Some("it reaches every repository")
    } else if request.token_expires_at.is_none() {
        Some("it never expires")
    } else {
        None
    }
}
