//! Finds the secrets in a request, which a server may echo when it refuses them.

use super::super::wire::{Encode, View};
use super::values;

/// How the names of secrets end, for the many documents that do not mark them.
const ENDINGS: [&str; 10] = [
    "password",
    "passwd",
    "passphrase",
    "secret",
    "token",
    "apikey",
    "api_key",
    "api-key",
    "privatekey",
    "private_key",
];

/// Adds the secrets in the value of the parameter or property `name` to `found`.
pub(crate) fn gather_secrets(name: &str, value: &dyn Encode, found: &mut Vec<String>) {
    values::with_view(value, &mut |view| match view {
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

pub(crate) fn names_a_secret(name: &str) -> bool {
    ENDINGS.iter().any(|ending| {
        let tail = name.get(name.len().saturating_sub(ending.len())..);
        tail.is_some_and(|it| it.eq_ignore_ascii_case(ending))
    })
}
