//! `Accept` and `Content-Type`, where a document declares them as parameters.
//!
//! OpenAPI says to ignore such parameters, but a server that declares one checks it.

use serde_json::Value;

use super::context::OperationContext;
use super::media::Media;
use crate::lower::tree::Node;
use crate::lower::values::is_header_value;

/// What a header parameter says of its value.
struct Declared<'a> {
    node: &'a Value,
    /// Empty if any value is allowed.
    allowed: Vec<&'a str>,
    default: Option<&'a str>,
    example: Option<&'a str>,
}

impl<'a> Declared<'a> {
    /// The value to send in place of `usual`, if that will not do.
    fn instead_of(&self, usual: Option<&str>) -> Option<&'a str> {
        let is_required = self.node.flag("required");
        if !is_required && (usual.is_none() || self.allowed.is_empty()) {
            return None;
        }
        let offered = usual.into_iter().flat_map(|it| it.split(','));
        let is_usual = |value: &&str| offered.clone().any(|it| it.trim() == *value);
        if self.allowed.is_empty() {
            return self.default.or(self.example);
        }
        let allowed = || self.allowed.iter().copied();
        if !is_required && allowed().any(|it| is_usual(&it)) {
            return None;
        }
        // The result is read as the responses say, so a value of the same format comes first.
        let wants_json = usual.is_some_and(|it| it.contains("json"));
        let is_alike = |value: &&str| value.contains("json") == wants_json;
        let preferred = || self.default.into_iter().chain(allowed());
        let same = || preferred().find(is_usual);
        let default = self.default.filter(is_alike);
        default
            .or_else(same)
            .or_else(|| preferred().find(is_alike))
            .or(preferred().next())
    }
}

/// The `Accept` to send, where the responses call for `usual`.
pub(super) fn accept(op: &OperationContext<'_, '_>, usual: Option<String>) -> Option<String> {
    let Some(declared) = declared_header(op, "accept") else {
        return usual;
    };
    let accept = declared.instead_of(usual.as_deref()).map(str::to_owned);
    let accept = accept.or(usual);
    if accept.is_none() && declared.node.flag("required") {
        let message = "`Accept` is required, and the document gives no value for it";
        let hint = "set it with the builder's `accept`, or give it a `default` in an overlay";
        op.cx.report.note(declared.node.id(), message, hint);
    }
    accept
}

/// A body's own, or for plain JSON the kind that a `Content-Type` parameter asks for.
pub(super) fn content_type<'m>(op: &'m OperationContext<'_, '_>, media: &'m Media<'_>) -> &'m str {
    let usual = media.header();
    if !media.is_json() || usual != "application/json" {
        return usual;
    }
    let declared = declared_header(op, "content-type");
    let value = declared.and_then(|it| it.instead_of(Some(usual)));
    let json = value.filter(|it| it.contains("json") && !it.contains(','));
    json.unwrap_or(usual)
}

fn declared_header<'a>(op: &OperationContext<'_, 'a>, name: &str) -> Option<Declared<'a>> {
    let tree = op.cx.tree;
    let is_it = |node: &&Value| {
        let is_named = |it: &str| it.eq_ignore_ascii_case(name);
        node.text("in") == Some("header") && node.text("name").is_some_and(is_named)
    };
    let node = op.route.parameter_nodes(tree).filter(is_it).last()?;
    let outer = node.at("schema").unwrap_or(node);
    let inner = outer.list("allOf").iter().chain(outer.list("anyOf")).next();
    let schemas = [outer, tree.resolve(inner.unwrap_or(outer))];
    let text = |key| {
        let found = schemas.iter().find_map(|it| it.text(key));
        found.filter(is_media_type)
    };
    let listed = schemas[1].strings("enum").filter(is_media_type);
    let example = node.text("example").filter(is_media_type);
    let mut examples = schemas[1].strings("examples").filter(is_media_type);
    Some(Declared {
        node,
        allowed: text("const").into_iter().chain(listed).collect(),
        default: text("default"),
        example: example.or(text("example")).or(examples.next()),
    })
}

fn is_media_type(text: &&str) -> bool {
    text.contains('/') && is_header_value(text)
}
