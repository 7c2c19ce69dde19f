//! The places in a document that name other files, and the URLs that they are relative to.
//!
//! `$self` and `$id` give a file or a part of it a URL other than the one it came from.

use serde_json::Value;

use super::address::Address;
use crate::load::pointer;
use crate::spec::{mapping_targets, names_a_file};

/// The URL that `value` gives itself, and so the base of the references in it. Only the root of a
/// file can have `$self`.
fn own_address(value: &Value, is_root: bool, around: &Address) -> Option<Address> {
    let own = value.get("$self").filter(|_| is_root).or(value.get("$id"));
    let own = own?.as_str()?.split('#').next();
    around.join(own.filter(|it| !it.is_empty())?).ok()
}

/// The base of the references at `at` in a file that came from `address`.
pub(super) fn base(root: &Value, at: &str, address: &Address) -> Address {
    let mut base = own_address(root, true, address).unwrap_or_else(|| address.clone());
    let mut value = root;
    for key in pointer::keys(at) {
        value = pointer::child(value, &key).unwrap_or_default();
        base = own_address(value, false, &base).unwrap_or(base);
    }
    base
}

/// The pointer of each part of a file that gives itself a URL.
pub(super) fn resources(root: &Value, address: &Address) -> Vec<(Address, String)> {
    let mut found = Vec::new();
    collect(root, &mut String::new(), address, &mut found);
    found
}

fn collect(value: &Value, at: &mut String, around: &Address, found: &mut Vec<(Address, String)>) {
    let own = own_address(value, at.is_empty(), around);
    found.extend(own.clone().map(|it| (it, at.clone())));
    let around = own.as_ref().unwrap_or(around);
    pointer::each_nested(value, at, |_, inner, at| collect(inner, at, around, found));
}

/// Given a reference's base, its part before any `#`, and the rest: what takes its place.
pub(super) type Visit<'a> = dyn FnMut(&Address, &str, &str) -> Option<String> + 'a;

/// Visits each `$ref` and discriminator mapping that leaves its file, which came from `address`.
pub(super) fn rewrite(root: &mut Value, address: &Address, visit: &mut Visit) {
    rewrite_within(root, true, address, visit);
}

fn rewrite_within(value: &mut Value, is_root: bool, around: &Address, visit: &mut Visit) {
    let own = own_address(value, is_root, around);
    let base = own.as_ref().unwrap_or(around);
    for item in value.as_array_mut().into_iter().flatten() {
        rewrite_within(item, false, base, visit);
    }
    for (key, inner) in value.as_object_mut().into_iter().flatten() {
        match (&**key, inner) {
            ("$ref", Value::String(text)) => rewrite_one(text, base, visit),
            ("discriminator", inner) if inner["propertyName"].is_string() => {
                for target in mapping_targets(inner) {
                    if let Value::String(text) = target
                        && names_a_file(text)
                    {
                        rewrite_one(text, base, visit);
                    }
                }
            }
            (_, inner) => rewrite_within(inner, false, base, visit),
        }
    }
}

fn rewrite_one(text: &mut String, base: &Address, visit: &mut Visit) {
    let (file, fragment) = text.split_at(text.find('#').unwrap_or(text.len()));
    if !file.is_empty()
        && let Some(new) = visit(base, file, fragment)
    {
        *text = new;
    }
}
