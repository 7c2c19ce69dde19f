//! Servers, from `host`, `basePath` and `schemes`.

use serde_json::{Value, json};

use super::values::texts;

/// The servers that a document's `host` and `basePath` make with `schemes`, HTTPS first.
pub(in crate::spec) fn servers(document: &Value, schemes: &Value) -> Value {
    let path = document["basePath"]
        .as_str()
        .unwrap_or_default()
        .trim_matches('/');
    let Some(host) = document["host"].as_str().filter(|host| !host.is_empty()) else {
        return json!([{ "url": format!("/{path}") }]);
    };
    let host = host
        .rsplit("://")
        .next()
        .unwrap_or(host)
        .trim_end_matches('/');
    let listed = texts(schemes);
    let mut schemes: Vec<&str> = ["https", "http"]
        .into_iter()
        .filter(|s| listed.contains(s))
        .collect();
    if schemes.is_empty() {
        schemes.push("https");
    }
    let server =
        |scheme| json!({ "url": format!("{scheme}://{host}/{path}").trim_end_matches('/') });
    schemes.into_iter().map(server).collect()
}
