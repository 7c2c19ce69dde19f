//! Converts Swagger 2.0 to OpenAPI 3.0. Its references to parameters and responses have been
//! resolved, and name whole ones.

mod components;
mod converter;
mod operation;
mod parameter;
mod response;
mod schema;

use serde_json::Value;

use super::draft::Draft;
use super::session::Session;
use crate::load::pointer;
pub(super) use components::{new_pointer, servers};
use converter::Converter;
pub(super) use schema::SchemaReferences;

/// The top-level keys that OpenAPI 3 does not have.
const OLD_KEYS: [&str; 10] = [
    "swagger",
    "host",
    "basePath",
    "schemes",
    "consumes",
    "produces",
    "parameters",
    "responses",
    "definitions",
    "securityDefinitions",
];

pub(super) fn convert(draft: &mut Draft, references: SchemaReferences, session: &mut Session) {
    schema::convert_all(draft, references);
    let Value::Object(mut root) = draft.root.take() else {
        return;
    };
    let take = |key| (key, root.shift_remove(key).unwrap_or_default());
    let mut settings = Value::from_iter(OLD_KEYS.map(take));
    let definitions = settings["definitions"].take();
    let mut converter = Converter {
        settings: &settings,
        old_origins: draft.origins.clone(),
        origins: &mut draft.origins,
        session,
    };

    for section in ["paths", "webhooks"] {
        let items = root.get_mut(section).and_then(Value::as_object_mut);
        for (key, item) in items.into_iter().flatten() {
            if let (Value::Object(item), false) = (item, key.starts_with("x-")) {
                converter.path_item(item, &pointer::from_keys([section, key]));
            }
        }
    }
    let components = converter.components(definitions);
    root.insert("components".into(), components);
    root.insert("openapi".into(), "3.0.3".into());
    if settings["host"].is_string() || settings["basePath"].is_string() {
        root.insert("servers".into(), servers(&settings, &settings["schemes"]));
        converter.moved("/host", "/servers");
    }
    draft.root = root.into();
}
