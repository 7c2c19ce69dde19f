//! Security schemes.

use serde_json::{Value, json};

use super::values::keep;

pub(super) fn convert(old: &Value) -> Value {
    let mut new = Value::Object(keep(old, &["type", "description"]));
    match old["type"].as_str() {
        Some("basic") => {
            new["type"] = "http".into();
            new["scheme"] = "basic".into();
        }
        Some("oauth2") => {
            let flow = match old["flow"].as_str() {
                Some("application") => "clientCredentials",
                Some("accessCode") => "authorizationCode",
                Some("password") => "password",
                _ => "implicit",
            };
            let mut details = keep(old, &["authorizationUrl", "tokenUrl", "scopes"]);
            details.entry("scopes").or_insert(json!({}));
            new["flows"][flow] = details.into();
        }
        _ => return old.clone(),
    }
    new
}
