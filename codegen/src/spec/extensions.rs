//! Notes on `x-refsmith-` extensions that have no effect: misspelt, misplaced or mistyped.

use serde_json::{Map, Value};

use super::shape::{self, Kind, Shape};
use crate::diagnostic::{About, Finding, Level, nearest};
use crate::extensions::{ALL, On, PREFIX, ValueType};
use crate::json;
use crate::load::pointer;
use crate::text::list;

/// Adds a note for each, unless one of the `findings` is about that very value.
pub(super) fn check(root: &Value, findings: &mut Vec<Finding>) {
    let known = findings.len();
    shape::walk_document(root, &mut |at, shape, object| {
        // There the keys are names, such as those of properties or headers.
        if matches!(shape, Shape::Named(_)) {
            return;
        }
        for key in object.keys().filter(|key| has_prefix(key)) {
            let Some((message, hint)) = problem(at, shape, object, key) else {
                continue;
            };
            let about = About::Document(pointer::join(at, key));
            if findings[..known].iter().all(|it| it.about != about) {
                let (level, hint) = (Level::Note, Some(hint));
                findings.push(Finding {
                    level,
                    about,
                    message,
                    hint,
                });
            }
        }
    });
}

fn has_prefix(key: &str) -> bool {
    let start = key.get(..PREFIX.len());
    start.is_some_and(|it| it.eq_ignore_ascii_case(PREFIX))
}

/// A message and a hint for the extension `key` of the object at the pointer `at`.
fn problem(
    at: &str,
    shape: Shape,
    object: &Map<String, Value>,
    key: &str,
) -> Option<(String, String)> {
    let Some(extension) = ALL.iter().find(|it| it.name == key) else {
        // With the prefix, which they share, any two names would be near.
        let names = || ALL.iter().map(|it| &it.name[PREFIX.len()..]);
        let hint = match nearest(&key[PREFIX.len()..], names()) {
            Some(name) => format!("did you mean `{PREFIX}{name}`?"),
            None => format!("the prefix can be followed by {}", quoted(names())),
        };
        let message = format!("`{key}` is no extension of refsmith, so it is ignored");
        return Some((message, hint));
    };
    if !extension.on.iter().any(|&on| is_on(on, at, shape)) {
        let places = list(extension.on.iter().map(|&on| noun(on).to_owned()), "or");
        let hint = format!("it belongs on {places}");
        return Some((format!("`{key}` is ignored here"), hint));
    }
    if matches!(shape.kind(), Kind::Parameter | Kind::Header) && object.contains_key("$ref") {
        let hint = "put it on what the reference names".to_owned();
        return Some((format!("`{key}` is ignored beside this `$ref`"), hint));
    }
    let message = format!("`{key}` has a value that refsmith cannot use");
    mismatch("it", &extension.value, &object[key]).map(|hint| (message, hint))
}

fn is_on(on: On, at: &str, shape: Shape) -> bool {
    match (on, shape) {
        (On::Component, _) => {
            pointer::split_last(at).is_some_and(|(parent, _)| parent == "/components/schemas")
        }
        // A `$ref` can make anything of what is inside another extension.
        (_, Shape::One(Kind::Extension))
        | (On::Schema, Shape::One(Kind::Schema))
        | (On::Parameter, Shape::One(Kind::Parameter))
        | (On::Header, Shape::One(Kind::Header))
        | (On::Operation, Shape::One(Kind::Operation))
        | (On::Encoding, Shape::One(Kind::Encoding)) => true,
        _ => false,
    }
}

fn noun(on: On) -> &'static str {
    match on {
        On::Schema => "a schema",
        On::Component => "a schema in `components`",
        On::Parameter => "a parameter",
        On::Header => "a response's header",
        On::Operation => "an operation",
        On::Encoding => "an entry of `encoding`",
        On::OverlayAction => "an action of an overlay",
    }
}

/// What `value` must be, if it is not that. `name` is what to call it.
fn mismatch(name: &str, ty: &ValueType, value: &Value) -> Option<String> {
    if let (ValueType::Fields(fields), Value::Object(entries)) = (ty, value) {
        let known = || quoted(fields.iter().map(|it| it.0));
        return entries.iter().find_map(|(key, value)| {
            match fields.iter().find(|it| it.0 == key) {
                Some((_, ty)) => mismatch(&format!("`{key}`"), ty, value),
                None => Some(format!("`{key}` is not {}", known())),
            }
        });
    }
    let is_any_of = |words: &[&str]| words.iter().any(|it| value == it);
    let is_flag = value.is_boolean() || is_any_of(&["true", "false"]);
    let is_text = value.as_str().is_some_and(|it| !it.trim().is_empty());
    let is_texts = value.is_array() && json::list(value).iter().all(Value::is_string);
    let (fits, wanted) = match ty {
        ValueType::Flag => (is_flag, "`true` or `false`"),
        ValueType::Text => (is_text, "a string that is not blank"),
        ValueType::OneOf(words) => (is_any_of(words), &*quoted(words.iter().copied())),
        ValueType::Texts => (is_texts, "a list of strings"),
        ValueType::List => (value.is_array(), "a list"),
        ValueType::Object | ValueType::Fields(_) => (value.is_object(), "an object"),
    };
    (!fits).then(|| format!("{name} must be {wanted}"))
}

fn quoted<'a>(words: impl Iterator<Item = &'a str>) -> String {
    list(words.map(|it| format!("`{it}`")), "or")
}
