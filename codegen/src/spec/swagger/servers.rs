//! Servers, from `host`, `basePath` and `schemes`.

use serde_json::{Value, json};

use super::converter::texts;

/// The servers that a document's `host` and `basePath` make with `schemes`, HTTPS first.
pub(in crate::spec) fn servers(document: &Value, schemes: &Value) -> Value {
    let path = document["basePath"].as_str().unwrap_or_default();
    let path = path.trim_matches('/');
    let Some(host) = document["host"].as_str().filter(|host| !host.is_empty()) else {
        return json!([{ "url": format!("/{path}") }]);
    };
    let host = host.rsplit("://").next().unwrap_or(host);
    let (host, listed) = (host.trim_end_matches('/'), texts(schemes));
    let mut schemes = vec!["https", "http"];
    schemes.retain(|it| listed.contains(it));
    if schemes.is_empty() {
        schemes.push("https");
    }
    let server =
        |scheme| json!({ "url": format!("{scheme}://{host}/{path}").trim_end_matches('/') });
    schemes.into_iter().map(server).collect()
}
