//! Decodes a page into generated-client's models, or into plain JSON values.

#[path = "decoding.rs"]
mod decoding;

use generated_client::models;

fn main() -> decoding::Outcome {
    match &*decoding::type_name() {
        "repositories" => decoding::run::<models::MinimalRepository>(),
        "issues" => decoding::run::<models::Issue>(),
        "secret alerts" => decoding::run::<models::OrganizationSecretScanningAlert>(),
        "JSON" => decoding::run::<serde_json::Value>(),
        _ => Err("no such type".into()),
    }
}
