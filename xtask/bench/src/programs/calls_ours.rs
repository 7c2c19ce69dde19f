//! `calls_ours URL`: three calls with generated-client.

use generated_client::Client;

#[tokio::main]
async fn main() -> Result<(), Box<dyn std::error::Error>> {
    let url = std::env::args().nth(1).ok_or("no URL")?;
    let github = Client::builder().token("made-up").base_url(url).build()?;

    println!("{}", github.orgs().get("acme").await?.login);
    let repositories = github.repos().list_for_org("acme").per_page(100);
    for repository in repositories.await?.iter() {
        println!("{} {}", repository.id, repository.name);
    }
    let alerts = github.secret_scanning().list_alerts_for_org("acme");
    for alert in alerts.per_page(100).await?.iter() {
        println!("{}", alert.number);
    }
    Ok(())
}
