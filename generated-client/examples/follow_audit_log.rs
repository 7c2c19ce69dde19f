//! Prints an organization's audit log as JSON Lines, going on from where the last run stopped.
//!
//! ```text
//! GH_TOKEN=… cargo run --example follow_audit_log -- https://api.github.com ORG STATE_FILE [--follow]
//! ```
//!
//! With `--follow` it looks for more every minute. A crash may repeat one event, and loses none.

use std::error::Error;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;
use std::time::Duration;

use futures_util::TryStreamExt;
use generated_client::{Client, ClientBuilder};

fn main() -> ExitCode {
    run(std::env::args().skip(1).collect())
}

#[tokio::main(flavor = "current_thread")]
pub(crate) async fn run(mut arguments: Vec<String>) -> ExitCode {
    let follow = arguments.pop_if(|it| it == "--follow").is_some();
    let result = async {
        let [base_url, org, state] = &arguments[..] else {
            return Err("usage: follow_audit_log BASE_URL ORG STATE_FILE [--follow]".into());
        };
        let github = ClientBuilder::from_env().base_url(base_url).build()?;
        loop {
            catch_up(&github, org, state.as_ref()).await?;
            if !follow {
                return Ok::<_, Box<dyn Error>>(());
            }
            tokio::time::sleep(Duration::from_secs(60)).await;
        }
    };
    let result = result.await.inspect_err(|error| eprintln!("{error:#}"));
    result.map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

async fn catch_up(github: &Client, org: &str, state: &Path) -> Result<(), Box<dyn Error>> {
    let checkpoint = match std::fs::read_to_string(state) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        saved => Some(saved?),
    };
    let request = github.orgs().get_audit_log(org).per_page(100);
    let mut events = request.follow(checkpoint.as_deref());
    while let Some(event) = events.try_next().await? {
        writeln!(io::stdout(), "{}", serde_json::to_string(&event)?)?;
        // Renaming replaces the file whole or not at all.
        let draft = state.with_extension("draft");
        std::fs::write(&draft, events.checkpoint().ok_or("no checkpoint")?)?;
        std::fs::rename(draft, state)?;
    }
    Ok(())
}
