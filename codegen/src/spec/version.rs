//! Which versions of OpenAPI are read, and the examples of the newest.

use serde_json::Value;

use super::draft::{Draft, InputDocument};
use super::session::Session;
use super::shape::{self, Dialect, Kind};
use crate::diagnostic::Diagnostic;
use crate::load::{Problem, embedded_json, pointer};

/// The minor version of an OpenAPI 3 document.
pub(super) fn minor(document: &Value) -> Option<u32> {
    let version = document["openapi"].as_str()?.trim();
    match version.strip_prefix("3.") {
        Some(rest) => rest.split(['.', '-']).next()?.parse().ok(),
        None => (version == "3").then_some(0),
    }
}

/// Refuses unknown versions, and makes text of numbers that were meant as text.
pub(super) fn check(part: &mut InputDocument, session: &mut Session) {
    for place in ["/openapi", "/swagger", "/info/version", "/info/title"] {
        if let Some(number @ Value::Number(_)) = part.value.pointer_mut(place) {
            *number = number.to_string().into();
        }
    }
    let Some(dialect) = Dialect::stated_by(&part.value) else {
        return;
    };
    let key = match dialect {
        Dialect::Swagger => "swagger",
        Dialect::OpenApi => "openapi",
    };
    let stated = part.value[key].as_str().unwrap_or_default();
    let diagnostic = match (dialect, minor(&part.value)) {
        (Dialect::Swagger, _) if stated.split('.').next() == Some("2") => return,
        (Dialect::OpenApi, Some(0..=2)) => return,
        (Dialect::OpenApi, Some(_)) => {
            Diagnostic::warning(format!("OpenAPI {stated} is not known, and is read as 3.2"))
        }
        _ => Diagnostic::error(format!(
            "`{key}: {stated}` is not a version that can be read"
        ))
        .with_hint("write `swagger: \"2.0\"`, or `openapi:` with 3.0, 3.1 or 3.2"),
    };
    session.report(Problem::new(diagnostic, part.origin.child(key)));
}

/// Whether the document is of OpenAPI 3.2 or later.
pub(super) fn is_newest(document: &Value) -> bool {
    minor(document).is_some_and(|minor| minor >= 2)
}

/// Rewrites the examples of 3.2 in the form of the earlier versions.
pub(super) fn downgrade_examples(draft: &mut Draft) {
    if !is_newest(&draft.root) {
        return;
    }
    for example in shape::pointers_of(Kind::Example, &draft.root, Dialect::OpenApi) {
        downgrade_example(draft, &example);
    }
}

/// Gives an example its data as `value`, which is where the earlier versions have it.
fn downgrade_example(draft: &mut Draft, at: &str) {
    let [value, data, serialized] =
        ["value", "dataValue", "serializedValue"].map(|key| pointer::join(at, key));
    let parsed = || {
        let text = draft.root.pointer(&serialized)?.as_str()?;
        Some(Draft {
            root: embedded_json(text)?,
            origins: draft.origins.copy(&serialized),
        })
    };
    let parsed = parsed().filter(|_| draft.root.pointer(&value).is_none());
    if let Some(data) = draft.remove(&data).or(parsed) {
        draft.put(&value, data);
    }
}
