//! `calls_octocrab URL`: three calls with octocrab.

use octocrab::Octocrab;

#[tokio::main]
async fn main() -> Result<(), Box<dyn std::error::Error>> {
    let url = std::env::args().nth(1).ok_or("no URL")?;
    let builder = Octocrab::builder().personal_token("made-up");
    let github = builder.base_uri(url)?.build()?;

    let acme = github.orgs("acme");
    println!("{}", acme.get().await?.login);
    for repository in acme.list_repos().per_page(100).send().await? {
        println!("{} {}", repository.id, repository.name);
    }
    for alert in acme.secret_scanning().per_page(100).get_alerts().await? {
        println!("{}", alert.number);
    }
    Ok(())
}
