//! The top-level keys, which become `components` and `servers`.

use serde_json::{Value, json};

use super::converter::{Converter, keep, texts};
use crate::json::entries;
use crate::load::pointer;

impl Converter<'_> {
    pub(super) fn components(&mut self, definitions: Value) -> Value {
        let mut components = json!({});
        if definitions.is_object() {
            components["schemas"] = definitions;
            self.moved("/definitions", "/components/schemas");
        }
        let settings = self.settings;
        for (name, value) in entries(&settings["parameters"]) {
            let from = pointer::join("/parameters", name);
            let (definition, at) = self.follow(value, &from);
            // A form's fields are gathered by each operation.
            if definition["in"] == "body" {
                let to = self.move_component(&from, "requestBodies", name);
                let body = self.body(definition, &settings["consumes"], &at, &to);
                components["requestBodies"][name] = body;
            } else if definition["in"] != "formData" {
                let to = self.move_component(&from, "parameters", name);
                components["parameters"][name] = self.parameter(value, &from, &to);
            }
        }
        for (name, value) in entries(&settings["responses"]) {
            let from = pointer::join("/responses", name);
            let to = self.move_component(&from, "responses", name);
            components["responses"][name] = self.response(value, &settings["produces"], &from, &to);
        }
        for (name, value) in entries(&settings["securityDefinitions"]) {
            let from = pointer::join("/securityDefinitions", name);
            self.move_component(&from, "securitySchemes", name);
            components["securitySchemes"][name] = security_scheme(value);
        }
        components
    }

    /// Records the move of a value to a section of `components`, and gives its new pointer.
    fn move_component(&mut self, from: &str, section: &str, name: &str) -> String {
        let to = pointer::from_keys(["components", section, name]);
        self.moved(from, &to);
        to
    }
}

/// Where conversion has put what was at `old`, if it is still as it was written.
pub(in crate::spec) fn new_pointer(old: &str) -> Option<String> {
    let (section, rest) = old.strip_prefix('/')?.split_once('/')?;
    match section {
        "definitions" => Some(format!("/components/schemas/{rest}")),
        "parameters" | "responses" if !rest.contains('/') => Some(format!("/components{old}")),
        _ => None,
    }
}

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

fn security_scheme(old: &Value) -> Value {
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
