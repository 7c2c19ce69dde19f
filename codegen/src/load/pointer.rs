//! JSON pointers (RFC 6901), kept as strings.

use std::borrow::Cow;
use std::fmt::Write;

use serde_json::Value;

use crate::json::{entries, list};

/// Appends one key to `pointer`.
pub(crate) fn push(pointer: &mut String, key: &str) {
    pointer.push('/');
    if key.bytes().any(|byte| matches!(byte, b'~' | b'/')) {
        pointer.push_str(&key.replace('~', "~0").replace('/', "~1"));
    } else {
        pointer.push_str(key);
    }
}

pub(crate) fn join(pointer: &str, key: &str) -> String {
    let mut joined = pointer.to_owned();
    push(&mut joined, key);
    joined
}

pub(crate) fn from_keys(keys: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let mut pointer = String::new();
    for key in keys {
        push(&mut pointer, key.as_ref());
    }
    pointer
}

pub(crate) fn keys(pointer: &str) -> impl Iterator<Item = Cow<'_, str>> {
    pointer.split('/').skip(1).map(unescape)
}

/// The parent's pointer and the last key.
pub(crate) fn split_last(pointer: &str) -> Option<(&str, Cow<'_, str>)> {
    let (parent, last) = pointer.rsplit_once('/')?;
    Some((parent, unescape(last)))
}

/// `pointer` itself, its parent, and so on up to the root.
pub(crate) fn ancestors(pointer: &str) -> impl Iterator<Item = &str> {
    std::iter::successors(Some(pointer), |pointer| Some(pointer.rsplit_once('/')?.0))
}

pub(crate) fn child<'a>(value: &'a Value, key: &str) -> Option<&'a Value> {
    match value {
        Value::Object(object) => object.get(key),
        Value::Array(items) => items.get(key.parse::<usize>().ok()?),
        _ => None,
    }
}

/// Visits the objects and lists that are entries of `value`, with `at` extended to each. An entry
/// of a list has no key.
pub(crate) fn each_nested<'a>(
    value: &'a Value,
    at: &mut String,
    mut visit: impl FnMut(Option<&str>, &'a Value, &mut String),
) {
    let length = at.len();
    let is_nested = |value: &Value| value.is_object() || value.is_array();
    for (key, inner) in entries(value).filter(|it| is_nested(it.1)) {
        push(at, key);
        visit(Some(key), inner, at);
        at.truncate(length);
    }
    for (index, item) in list(value).iter().enumerate().filter(|it| is_nested(it.1)) {
        let _ = write!(at, "/{index}");
        visit(None, item, at);
        at.truncate(length);
    }
}

/// `Value::pointer_mut`, without its allocations for each key.
pub(crate) fn get_mut<'a>(root: &'a mut Value, pointer: &str) -> Option<&'a mut Value> {
    keys(pointer).try_fold(root, |value, key| match value {
        Value::Object(object) => object.get_mut(&*key),
        Value::Array(items) => items.get_mut(key.parse::<usize>().ok()?),
        _ => None,
    })
}

/// The value at `pointer`, with objects made for whatever is missing or cannot hold the next key.
pub(crate) fn make<'a>(root: &'a mut Value, pointer: &str) -> &'a mut Value {
    keys(pointer).fold(root, |value, key| {
        let index = key.parse::<usize>().ok();
        let length = value.as_array().map_or(0, Vec::len);
        if let Some(index) = index.filter(|&index| index < length) {
            return &mut value[index];
        }
        if !value.is_object() {
            *value = Value::Null;
        }
        &mut value[key.as_ref()]
    })
}

/// Undoes the percent-encoding of a URI. What is not valid encoding stays as it is.
pub(crate) fn percent_decode(text: &str) -> Cow<'_, str> {
    percent_encoding::percent_decode_str(text)
        .decode_utf8()
        .unwrap_or(Cow::Borrowed(text))
}

fn unescape(token: &str) -> Cow<'_, str> {
    match token.contains('~') {
        true => token.replace("~1", "/").replace("~0", "~").into(),
        false => token.into(),
    }
}
