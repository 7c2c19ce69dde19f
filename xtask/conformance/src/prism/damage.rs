//! Spoils a good request, to see that Prism would have noticed a bad one.
//!
//! Prism lets everything through where it cannot compile a schema, and does not say so.

use serde_json::Value;
use test_server::Request;

/// A copy with values of the wrong types in its JSON body or, if it has none, in place of the
/// numbers in its target. `None` if there is nothing to spoil.
pub fn damaged(request: &Request) -> Option<Request> {
    let mut copy = request.clone();
    if request.header("content-type").as_deref() == Some("application/json") {
        let body = match serde_json::from_slice(&request.body).ok()? {
            Value::Object(members) if !members.is_empty() => {
                let members = members.into_iter();
                members.map(|(key, it)| (key, other_type(&it))).collect()
            }
            other => other_type(&other),
        };
        copy.body = body.to_string().into();
        return Some(copy);
    }
    let parts = request.target.split_inclusive(['/', '?', '&', '=']);
    let spoiled = parts.map(|part| match part.trim_end_matches(['/', '?', '&']) {
        "1" => part.replace('1', "one"),
        _ => part.to_owned(),
    });
    copy.target = spoiled.collect();
    (copy.target != request.target).then_some(copy)
}

fn other_type(value: &Value) -> Value {
    match value {
        Value::Bool(_) => "wrong".into(),
        _ => true.into(),
    }
}
