//! `calls_bare URL`: the three calls with reqwest, rustls and `serde_json::Value` alone.

use serde_json::Value;

type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

async fn get(client: &reqwest::Client, url: String) -> Outcome<Value> {
    let request = client.get(url).bearer_auth("made-up");
    let response = request.send().await?.error_for_status()?;
    Ok(serde_json::from_slice(&response.bytes().await?)?)
}

#[tokio::main]
async fn main() -> Outcome<()> {
    #[allow(deprecated, reason = "it is the provider that generated-client uses")]
    let provider = rustls::crypto::ring::default_provider();
    provider
        .install_default()
        .map_err(|_| "a second provider")?;
    let url = std::env::args().nth(1).ok_or("no URL")? + "/orgs/acme";
    let client = reqwest::Client::builder().build()?;

    let organization = get(&client, url.clone()).await?;
    println!("{}", organization["login"].as_str().ok_or("no login")?);
    let repositories = get(&client, format!("{url}/repos?per_page=100")).await?;
    for repository in repositories.as_array().ok_or("no list")? {
        let name = repository["name"].as_str().ok_or("no name")?;
        println!("{} {name}", repository["id"]);
    }
    let alerts = get(
        &client,
        format!("{url}/secret-scanning/alerts?per_page=100"),
    )
    .await?;
    for alert in alerts.as_array().ok_or("no list")? {
        println!("{}", alert["number"]);
    }
    Ok(())
}
