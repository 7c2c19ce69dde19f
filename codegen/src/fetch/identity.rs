//! `$self` and `$id`, which give a file or a part of it a URL other than the one it came from.

use serde_json::Value;

use super::address::Address;
use crate::load::pointer;

/// What `value` calls itself. Only the root of a file can have `$self`.
pub(super) fn declared(value: &Value, is_root: bool) -> Option<&str> {
    let own = value.get("$self").filter(|_| is_root).or(value.get("$id"));
    let own = own?.as_str()?.split('#').next();
    own.filter(|it| !it.is_empty())
}

/// The base of the references in `value`, given the base around it.
pub(super) fn within(value: &Value, is_root: bool, around: &Address) -> Option<Address> {
    around.join(declared(value, is_root)?).ok()
}

/// The base of the references at `at` in a file that came from `address`.
pub(super) fn base(root: &Value, at: &str, address: &Address) -> Address {
    let mut base = within(root, true, address).unwrap_or_else(|| address.clone());
    let mut value = root;
    for key in pointer::keys(at) {
        value = pointer::child(value, &key).unwrap_or_default();
        base = within(value, false, &base).unwrap_or(base);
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
    let own = within(value, at.is_empty(), around);
    found.extend(own.clone().map(|it| (it, at.clone())));
    let around = own.as_ref().unwrap_or(around);
    pointer::each_nested(value, at, |_, inner, at| collect(inner, at, around, found));
}
