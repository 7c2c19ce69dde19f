//! The top-level sections, which move under `components`.

use serde_json::{Value, json};

use super::converter::{Converter, Object, keep};
use crate::json::entries;
use crate::load::pointer;

impl Converter<'_> {
    pub(super) fn components(&mut self, definitions: Value, schemes: &Value) -> Object {
        let mut components = Object::new();
        if definitions.is_object() {
            components.insert("schemas".into(), definitions);
            self.moved("/definitions", "/components/schemas");
        }
        let settings = self.settings;
        let mut add = |this: &mut Self,
                       from: &str,
                       section: &str,
                       name: &str,
                       convert: &dyn Fn(&mut Self, &str) -> Value| {
            let to = pointer::from_keys(["components", section, name]);
            this.moved(from, &to);
            components.entry(section).or_insert(Value::Null)[name] = convert(this, &to);
        };
        for (name, value) in entries(&settings["parameters"]) {
            let from = pointer::join("/parameters", name);
            let (definition, at) = self.follow(value, &from);
            match definition["in"].as_str() {
                // A form's fields are gathered by each operation.
                Some("formData") => {}
                Some("body") => add(self, &from, "requestBodies", name, &|this, to| {
                    this.body(definition, &settings["consumes"], &at, to)
                }),
                _ => add(self, &from, "parameters", name, &|this, to| {
                    this.parameter(value, &from, to)
                }),
            }
        }
        for (name, value) in entries(&settings["responses"]) {
            let from = pointer::join("/responses", name);
            add(self, &from, "responses", name, &|this, to| {
                this.response(value, &settings["produces"], &from, to)
            });
        }
        for (name, value) in entries(schemes) {
            let from = pointer::join("/securityDefinitions", name);
            add(self, &from, "securitySchemes", name, &|_, _| {
                security_scheme(value)
            });
        }
        components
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
