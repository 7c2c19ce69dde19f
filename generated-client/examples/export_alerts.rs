//! Prints an organization's open secret-scanning alerts as JSON Lines, less the secrets.
//!
//! ```text
//! GH_TOKEN=… cargo run --example export_alerts -- https://api.github.com ORG [--with-generic]
//! ```
//!
//! GitHub leaves out generic secrets, such as passwords and private keys, unless it is asked for
//! them by type. `--with-generic` does that in a second walk.
//!
//! It exits with a failure unless every alert that it asked for was printed.

use std::error::Error;
use std::io::Write;
use std::process::ExitCode;

use futures_util::{StreamExt, stream};
use generated_client::ClientBuilder;
use generated_client::github::GENERIC_SECRET_TYPES;
use generated_client::models::SecretScanningAlertStateParameter;

fn main() -> ExitCode {
    run(std::env::args().skip(1).collect())
}

#[tokio::main(flavor = "current_thread")]
pub(crate) async fn run(arguments: Vec<String>) -> ExitCode {
    let result = match &arguments[..] {
        [base_url, org] => {
            eprintln!("generic secrets are left out; add --with-generic to get them too");
            export(base_url, org, None).await
        }
        [base_url, org, flag] if flag == "--with-generic" => {
            export(base_url, org, Some(GENERIC_SECRET_TYPES)).await
        }
        _ => Err("usage: export_alerts BASE_URL ORG [--with-generic]".into()),
    };
    let result = result.inspect_err(|error| eprintln!("{error:#}"));
    result.map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

async fn export(base_url: &str, org: &str, more_types: Option<&str>) -> Result<(), Box<dyn Error>> {
    let github = ClientBuilder::from_env().base_url(base_url).build()?;
    let request = github.secret_scanning().list_alerts_for_org(org);
    let request = request
        .state(SecretScanningAlertStateParameter::Open)
        .hide_secret(true);
    let request = request.per_page(100);
    let more = more_types.map(|types| request.clone().secret_type(types));
    let mut alerts = stream::iter([request].into_iter().chain(more)).flat_map(|it| it.items());

    let mut failures = 0;
    while let Some(alert) = alerts.next().await {
        match alert {
            Ok(mut alert) => {
                // Serializing a `Secret` writes its value, and older servers ignore `hide_secret`.
                alert.secret = alert.secret.map(|_| "[redacted]".into());
                writeln!(std::io::stdout(), "{}", serde_json::to_string(&alert)?)?;
            }
            // The stream goes on after an odd alert, and a walk ends after any other error.
            Err(error) => {
                eprintln!("{error:#}");
                failures += 1;
            }
        }
    }
    match failures {
        0 => Ok(()),
        _ => Err("the export is not complete".into()),
    }
}
