//! The places in a document that name other files.

use serde_json::Value;

use crate::spec::names_a_file;

/// Visits each `$ref` and discriminator mapping that leaves its file, as the part before any `#`.
/// What `visit` gives back takes that part's place. The result says whether anything changed.
pub(super) fn rewrite(root: &mut Value, visit: &mut dyn FnMut(&str) -> Option<String>) -> bool {
    let mut has_changed = false;
    let mut reference = |value: &mut Value| {
        let Value::String(text) = value else { return };
        let (file, fragment) = text.split_at(text.find('#').unwrap_or(text.len()));
        if let Some(new) = (!file.is_empty()).then(|| visit(file)).flatten() {
            *text = new + fragment;
            has_changed = true;
        }
    };
    let mut pending = vec![root];
    while let Some(value) = pending.pop() {
        match value {
            Value::Array(items) => pending.extend(items),
            Value::Object(entries) => {
                for (key, value) in entries {
                    match &**key {
                        "$ref" if value.is_string() => reference(value),
                        "discriminator" if value["propertyName"].is_string() => {
                            let entries = value.as_object_mut().into_iter().flatten();
                            let targets = entries.flat_map(|(key, value)| match (&**key, value) {
                                ("mapping", Value::Object(all)) => all.values_mut().collect(),
                                ("defaultMapping", target) => vec![target],
                                _ => Vec::new(),
                            });
                            targets
                                .filter(|it| it.as_str().is_some_and(names_a_file))
                                .for_each(&mut reference);
                        }
                        _ => pending.push(value),
                    }
                }
            }
            _ => {}
        }
    }
    has_changed
}
