//! Each of the client's features, compiled with no other.

use anyhow::Result;
use refsmith::ir::Api;

pub fn run(api: &Api) -> Result<Vec<String>> {
    let mut features = vec!["", "blocking", "full", "testing", "tls", "webhooks"];
    features.extend(["http2", "tls-no-provider", "unix-socket"]);
    features.extend(api.areas.iter().map(|area| &*area.feature));
    let mut failures = Vec::new();
    for feature in &features {
        let status = xtask::cargo()
            .args("clippy --quiet --package generated-client --no-default-features".split(' '))
            .args(["--features", feature, "--", "-D", "warnings"])
            .env("CARGO_INCREMENTAL", "0")
            .status()?;
        if !status.success() {
            failures.push(format!("the feature `{feature}` alone"));
        }
    }
    let clean = features.len() - failures.len();
    println!(
        "features: {clean} of {} sets have no warning",
        features.len()
    );
    Ok(failures)
}
