//! What an operation asks of a caller, and the methods that judge credentials.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::ir::{Api, HandlerGroup, ServiceScheme};
use crate::lower::context::Context;
use crate::lower::docs;
use crate::lower::ident::{Case, Names};
use crate::lower::tree::Node;

pub(super) fn alternatives(stated: Option<&Vec<Value>>) -> Vec<Vec<(String, Vec<String>)>> {
    let alternative = |requirement: &Value| {
        let scopes = |name| requirement.strings(name).map(str::to_owned).collect();
        let names = requirement.as_object()?.keys();
        Some(names.map(|it| (it.clone(), scopes(it))).collect())
    };
    // What is no requirement must not read as one that asks for nothing.
    let unreadable = || vec![("unreadable".to_owned(), Vec::new())];
    let read = |it| alternative(it).unwrap_or_else(unreadable);
    stated.into_iter().flatten().map(read).collect()
}

/// A scheme that the client cannot send, or that is not declared, has a method too.
pub(super) fn schemes(cx: &Context<'_>, api: &Api, groups: &[HandlerGroup]) -> Vec<ServiceScheme> {
    let endpoints = groups.iter().flat_map(|it| &it.endpoints);
    let requirements = endpoints.flat_map(|it| it.security.iter().flatten());
    let keys: BTreeSet<&str> = requirements.map(|it| &*it.0).collect();
    let texts: Vec<_> = keys.iter().map(|it| (*it, None)).collect();
    let methods = Names::new(Case::Snake, &[]).claim_all(&texts, "_scheme");
    let declared = &cx.tree.root["components"]["securitySchemes"];
    let scheme = |(key, method): (&str, String)| {
        let known = api.client.as_ref().and_then(|it| it.schemes.get(key));
        let node = cx.tree.resolve_at(declared, key);
        ServiceScheme {
            key: key.to_owned(),
            method,
            scheme: known.cloned(),
            docs: docs::prose(node.and_then(|it| it.text("description"))),
        }
    };
    keys.into_iter().zip(methods).map(scheme).collect()
}
