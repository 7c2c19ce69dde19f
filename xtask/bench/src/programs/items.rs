//! `items URL`: streams an organization's members, and prints the sum of their ids.

use futures_util::TryStreamExt;
use generated_client::Client;

#[tokio::main]
async fn main() -> Result<(), Box<dyn std::error::Error>> {
    let url = std::env::args().nth(1).ok_or("no URL")?;
    let github = Client::builder().token("made-up").base_url(url).build()?;

    let mut members = github.orgs().list_members("acme").per_page(100).items();
    let mut sum = 0;
    while let Some(member) = members.try_next().await? {
        sum += member.id;
    }
    println!("{sum}");
    Ok(())
}
