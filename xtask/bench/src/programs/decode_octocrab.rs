//! Decodes a page into octocrab's models.

#[path = "decoding.rs"]
mod decoding;

use octocrab::models::repos::secret_scanning_alert::SecretScanningAlert;
use octocrab::models::{Repository, issues::Issue};

fn main() -> decoding::Outcome {
    match &*decoding::type_name() {
        "repositories" => decoding::run::<Repository>(),
        "issues" => decoding::run::<Issue>(),
        "secret alerts" => decoding::run::<SecretScanningAlert>(),
        _ => Err("no such type".into()),
    }
}
