//! Converts Swagger 2.0 to OpenAPI 3.0. Its references have been resolved, and name whole
//! parameters and responses, or something under `definitions`.

mod operation;
mod parameter;
mod response;
mod schema;
mod security;

use serde_json::{Map, Value, json};

use super::draft::Draft;
use super::session::Session;
use crate::diagnostic::Diagnostic;
use crate::load::pointer;

type Object = Map<String, Value>;

pub(super) fn convert(draft: &mut Draft, session: &mut Session) {
    schema::convert_all(draft);
    let Value::Object(mut root) = draft.root.take() else {
        return;
    };
    let mut take = |key| (key, root.shift_remove(key).unwrap_or_default());
    let settings = [
        "host",
        "basePath",
        "schemes",
        "consumes",
        "produces",
        "parameters",
        "responses",
    ];
    let settings: Value = settings.map(&mut take).into_iter().collect();
    let (_, definitions) = take("definitions");
    let (_, schemes) = take("securityDefinitions");
    take("swagger");
    let mut converter = Converter {
        settings: &settings,
        moves: Vec::new(),
        warnings: Vec::new(),
    };

    for section in ["paths", "webhooks"] {
        let items = root.get_mut(section).and_then(Value::as_object_mut);
        for (key, item) in items
            .into_iter()
            .flatten()
            .filter(|(key, _)| !key.starts_with("x-"))
        {
            if let Value::Object(item) = item {
                converter.path_item(item, &pointer::from_keys([section, key]));
            }
        }
    }
    let components = converter.components(definitions, &schemes);
    root.insert("components".into(), components.into());
    root.insert("openapi".into(), "3.0.3".into());
    if settings["host"].is_string() || settings["basePath"].is_string() {
        root.insert("servers".into(), servers(&settings, &settings["schemes"]));
        converter.moved("/host", "/servers");
    }

    draft.root = root.into();
    for (warning, at) in converter.warnings {
        session.report(draft.problem(warning, &at));
    }
    let before = draft.origins.clone();
    for (from, to) in converter.moves {
        draft.origins.graft(&to, before.copy(&from));
    }
}

/// The servers that a document's `host` and `basePath` make with `schemes`, HTTPS first.
pub(super) fn servers(document: &Value, schemes: &Value) -> Value {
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

struct Converter<'a> {
    /// The top-level keys that operations draw on.
    settings: &'a Value,
    /// Old and new pointers, outer values before those within them.
    moves: Vec<(String, String)>,
    /// With their old pointers.
    warnings: Vec<(Diagnostic, String)>,
}

impl<'a> Converter<'a> {
    fn moved(&mut self, from: impl Into<String>, to: impl Into<String>) {
        self.moves.push((from.into(), to.into()));
    }

    fn components(&mut self, definitions: Value, schemes: &Value) -> Object {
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
                security::convert(value)
            });
        }
        components
    }

    /// The parameter or response that `value` is or refers to, and its pointer.
    fn follow<'v>(&self, value: &'v Value, at: &str) -> (&'v Value, String)
    where
        'a: 'v,
    {
        let next = |(value, _): &(&'v Value, String)| {
            let target = value["$ref"].as_str()?.strip_prefix('#')?;
            Some((self.settings.pointer(target)?, target.to_owned()))
        };
        // A cycle has been reported, but is still there.
        let chain = std::iter::successors(Some((value, at.to_owned())), next);
        chain.take(64).last().unwrap_or((value, at.to_owned()))
    }
}

fn entries(value: &Value) -> impl Iterator<Item = (&String, &Value)> {
    value.as_object().into_iter().flatten()
}

/// The strings of a list, or a string written in a list's place.
fn texts(value: &Value) -> Vec<&str> {
    let items = value
        .as_array()
        .map_or(std::slice::from_ref(value), Vec::as_slice);
    items.iter().filter_map(Value::as_str).collect()
}

/// The entries of `value` that are extensions or among `keys`.
fn keep(value: &Value, keys: &[&str]) -> Object {
    let kept =
        entries(value).filter(|(key, _)| key.starts_with("x-") || keys.contains(&key.as_str()));
    kept.map(|(key, value)| (key.clone(), value.clone()))
        .collect()
}

/// `value`'s reference, with its first key changed to a section of `components`.
fn into_section(value: &Value, section: &str) -> Option<Value> {
    let (_, name) = value["$ref"]
        .as_str()?
        .strip_prefix("#/")?
        .split_once('/')?;
    Some(json!({ "$ref": format!("#/components/{section}/{name}") }))
}
