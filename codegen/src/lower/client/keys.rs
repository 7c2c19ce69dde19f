//! How fit each key scheme is for a key that was given without a name.

use serde_json::Value;

use crate::ir::{KeyPlace, Location, Scheme};
use crate::lower::ident;
use crate::lower::tree::Node;

/// In the names of headers that say who is meant, or hold a second factor.
const AUXILIARY: [&str; 11] = [
    "sudo",
    "act_as",
    "run_as",
    "on_behalf",
    "impersonate",
    "impersonation",
    "otp",
    "totp",
    "mfa",
    "2fa",
    "one_time_code",
];

pub(super) fn place(name: &str, node: &Value, scheme: &Scheme) -> Option<KeyPlace> {
    let Scheme::ApiKey(location, key) = scheme.bare() else {
        return None;
    };
    let words = format!("_{}_{}_", ident::snake(name), ident::snake(key));
    let is_named_so = AUXILIARY
        .iter()
        .any(|it| words.contains(&format!("_{it}_")));
    let is_auxiliary = is_named_so || says(node, &["second factor"]);
    Some(match (location, is_deprecated(node)) {
        _ if is_auxiliary && !key.eq_ignore_ascii_case("authorization") => KeyPlace::Auxiliary,
        (Location::Cookie, _) => KeyPlace::Cookie,
        (Location::Query, false) => KeyPlace::Query,
        (Location::Query, true) => KeyPlace::DeprecatedQuery,
        (_, false) => KeyPlace::Header,
        (_, true) => KeyPlace::DeprecatedHeader,
    })
}

/// Before OpenAPI 3.2, a scheme can say so only in its description.
pub(super) fn is_deprecated(node: &Value) -> bool {
    let is_of_another = says(node, &["the deprecated", "not deprecated"]);
    node.flag("deprecated")
        || node.flag("x-deprecated")
        || says(node, &["deprecated"]) && !is_of_another
}

fn says(node: &Value, phrases: &[&str]) -> bool {
    let description = node.text("description").unwrap_or_default().to_lowercase();
    phrases.iter().any(|it| description.contains(it))
}
