//! Converts Swagger 2.0 to OpenAPI 3.0. Its references to parameters and responses have been
//! resolved, and name whole ones.

mod components;
mod converter;
mod operation;
mod parameter;
mod response;
mod schema;
mod servers;

use serde_json::Value;

use super::draft::Draft;
use super::session::Session;
use crate::load::pointer;
pub(super) use components::new_pointer;
use converter::Converter;
pub(super) use schema::SchemaReferences;
pub(super) use servers::servers;

pub(super) fn convert(draft: &mut Draft, references: SchemaReferences, session: &mut Session) {
    schema::convert_all(draft, references);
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
        for (key, item) in items.into_iter().flatten() {
            if let (Value::Object(item), false) = (item, key.starts_with("x-")) {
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
