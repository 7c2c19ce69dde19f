//! Values as text, for the formats that have no types of their own.

use serde_json::Value;

use super::super::wire::{self, Encode, View, names_a_secret};

/// Why a value cannot be sent. It never quotes the value.
pub(crate) type Invalid = Box<dyn std::error::Error + Send + Sync>;

/// Calls `look` with the value's view, where owned JSON appears as a borrowed value would, and an
/// object has the entries that are to be sent.
pub(super) fn with_view<T>(value: &dyn Encode, look: &mut dyn FnMut(View<'_>) -> T) -> T {
    match value.view() {
        View::Owned(json) => look(json.view()),
        View::Object(entries) => look(View::Object(Vec::from_iter(entries.written()).into())),
        view => look(view),
    }
}

/// A string as it is, null as nothing, and anything else as JSON.
pub(super) fn text(value: &dyn Encode) -> Result<String, Invalid> {
    match value.view() {
        View::Absent | View::Null | View::Owned(Value::Null) => Ok(String::new()),
        View::Text(text) => Ok(text.into_owned()),
        View::Secret(text) => Ok(text.to_owned()),
        View::Owned(Value::String(text)) => Ok(text),
        View::Opaque(..) => Err("an upload cannot be sent as text".into()),
        _ => json(value),
    }
}

pub(super) fn json(value: &dyn Encode) -> Result<String, Invalid> {
    Ok(String::from_utf8_lossy(&wire::to_vec(value)?).into_owned())
}

/// Whether the value is a list or an object.
pub(super) fn has_parts(value: &dyn Encode) -> bool {
    with_view(value, &mut |view| {
        matches!(view, View::List(_) | View::Object(_))
    })
}

/// Adds the secrets in the value of the parameter or property `name` to `found`, since a server
/// may echo them when it refuses the request.
pub(crate) fn gather_secrets(name: &str, value: &dyn Encode, found: &mut Vec<String>) {
    with_view(value, &mut |view| match view {
        View::Secret(text) => found.push(text.to_owned()),
        View::Text(text) if names_a_secret(name) => found.push(text.into_owned()),
        View::List(items) => {
            for item in items {
                gather_secrets(name, item, found);
            }
        }
        View::Object(entries) => {
            for (key, value) in entries {
                gather_secrets(key, value, found);
            }
        }
        _ => {}
    });
}
