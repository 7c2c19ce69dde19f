//! `requests CLIENT URL COUNT`: gets an organization many times, and prints the sum of its ids.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use generated_client::models::OrganizationFull;
use tokio::task::JoinSet;

const IN_FLIGHT: usize = 32;

type Outcome<T> = Result<T, Box<dyn std::error::Error + Send + Sync>>;

#[derive(Clone)]
enum Client {
    Generated(generated_client::Client),
    /// With the organization's URL.
    Bare(reqwest::Client, String),
}

impl Client {
    fn new(name: &str, url: &str) -> Outcome<Self> {
        match name {
            "generated-client" => {
                let builder = generated_client::Client::builder().token("made-up");
                Ok(Self::Generated(builder.base_url(url).build()?))
            }
            "reqwest" => Ok(Self::Bare(bare()?, format!("{url}/orgs/acme"))),
            _ => Err("no such client".into()),
        }
    }

    async fn get(&self) -> Outcome<OrganizationFull> {
        match self {
            Self::Generated(github) => Ok(github.orgs().get("acme").await?.into_inner()),
            Self::Bare(client, url) => {
                let response = client.get(url).send().await?.error_for_status()?;
                let body = response.bytes().await?;
                Ok(serde_json::from_str(str::from_utf8(&body)?)?)
            }
        }
    }
}

/// Like generated-client, it sends GitHub's headers and reads no certificates for plain HTTP.
fn bare() -> Outcome<reqwest::Client> {
    #[allow(deprecated, reason = "it is the provider that generated-client uses")]
    let provider = rustls::crypto::ring::default_provider();
    provider
        .install_default()
        .map_err(|_| "a second provider")?;
    let mut headers = reqwest::header::HeaderMap::new();
    for (name, value) in [
        ("accept", "application/vnd.github+json"),
        ("authorization", "Bearer made-up"),
        ("user-agent", "bare-reqwest/0.1.0"),
        ("x-github-api-version", "2022-11-28"),
    ] {
        headers.insert(name, value.parse()?);
    }
    let builder = reqwest::Client::builder().default_headers(headers);
    Ok(builder.tls_certs_only([]).build()?)
}

#[tokio::main]
async fn main() -> Outcome<()> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let [name, url, count] = &arguments[..] else {
        return Err("expected CLIENT URL COUNT".into());
    };
    let (client, count) = (Client::new(name, url)?, count.parse()?);

    let started = Arc::new(AtomicUsize::new(0));
    let mut workers = JoinSet::new();
    for _ in 0..IN_FLIGHT {
        let (client, started) = (client.clone(), Arc::clone(&started));
        workers.spawn(async move {
            let mut sum = 0;
            while started.fetch_add(1, Ordering::Relaxed) < count {
                sum += client.get().await?.id;
            }
            Outcome::Ok(sum)
        });
    }
    let sums = workers.join_all().await.into_iter();
    println!("{}", sums.sum::<Outcome<i64>>()?);
    Ok(())
}
