//! Says why a place is plain JSON although its schema says more than "anything".

use foldhash::HashSet;
use serde_json::Value;

use crate::config::{DynamicRefs, Key, NullableObjects};
use crate::ir::{Struct, Type};
use crate::lower::context::Context;
use crate::lower::schema::{Kind, Merged, Part, constants, type_names};
use crate::lower::tree::{Node, Tree};

/// Keywords that speak of values of one JSON type, and do not imply it.
const NARROWING: &[&str] = &[
    "format",
    "minimum",
    "maximum",
    "exclusiveMinimum",
    "exclusiveMaximum",
    "multipleOf",
    "minLength",
    "maxLength",
    "pattern",
    "minItems",
    "maxItems",
    "uniqueItems",
    "contains",
    "unevaluatedItems",
    "required",
    "minProperties",
    "maxProperties",
    "propertyNames",
    "dependentRequired",
    "unevaluatedProperties",
    "discriminator",
];

/// Keywords that no Rust type follows from.
const UNREAD: &[&str] = &["not", "then", "else", "dependentSchemas", "$recursiveRef"];

/// Keywords that give a type.
const TYPING: &[&str] = &[
    "type",
    "properties",
    "items",
    "enum",
    "const",
    "allOf",
    "oneOf",
    "anyOf",
    "$dynamicRef",
];

/// Keys whose values are data, and so may look like schemas.
const DATA: &[&str] = &[
    "example",
    "examples",
    "default",
    "$defs",
    "definitions",
    "properties",
];

/// Keywords that say something of an object's keys.
const KEYED: [&str; 4] = [
    "additionalProperties",
    "patternProperties",
    "properties",
    "propertyNames",
];

const ONLY_NULL: &str = "null alone has no Rust type";

/// Whether a keyword with this value says anything. `required: true` is a misplaced flag.
fn is_stated(value: &Value) -> bool {
    match value {
        Value::Object(entries) => !entries.is_empty(),
        Value::Array(items) => !items.is_empty(),
        Value::Null | Value::Bool(_) => false,
        _ => true,
    }
}

fn first_stated(node: &Value, keywords: &[&'static str]) -> Option<&'static str> {
    let mut keywords = keywords.iter().copied();
    keywords.find(|key| node.at(key).is_some_and(is_stated))
}

/// What one node says that has no type, in a schema that got none.
fn untyped_keyword(node: &Value) -> Option<String> {
    let Some(entries) = node.as_object() else {
        return is_stated(node).then(|| "a schema must be an object".to_owned());
    };
    let is_misplaced = |(key, value): &(&String, &Value)| {
        let is_schema = value.text("type").or(value.text("$ref")).is_some();
        is_schema && !key.starts_with("x-") && !DATA.contains(&key.as_str()) && *key != "if"
    };
    let is_no_list = |it: &Value| is_stated(it) && !it.is_array();
    let is_malformed = |key: &&str| node.at(key).is_some_and(is_no_list);
    let lists = ["allOf", "oneOf", "anyOf", "enum"];
    Some(if constants(node).is_some() {
        "an enum cannot have lists or objects as its values".to_owned()
    } else if let Some(key) = first_stated(node, UNREAD) {
        format!("no type follows from `{key}`")
    } else if let Some(key) = lists.into_iter().find(is_malformed) {
        format!("`{key}` must be a list")
    } else if node.at("type").is_some_and(is_stated) && type_names(node).next().is_none() {
        "`type` must be a name or a list of names".to_owned()
    } else if node.at("properties").is_some_and(is_stated) {
        "`properties` must be an object".to_owned()
    } else if node.text("ref").is_some() {
        "`ref` lacks its `$`".to_owned()
    } else if let Some(key) = first_stated(node, NARROWING) {
        format!("`{key}` stands without a `type`")
    } else {
        let (key, _) = entries.iter().find(is_misplaced)?;
        format!("`{key}` holds a schema, but is no keyword")
    })
}

fn says_something<'a>(tree: &Tree<'a>, schema: &'a Value) -> bool {
    let schema = tree.resolve(schema);
    let states = |keywords| first_stated(schema, keywords).is_some();
    states(TYPING) || states(NARROWING) || states(UNREAD)
}

/// `what` is the part of a value that has no type, with its verb: `the items are`.
fn explain(cx: &Context<'_>, what: &str, node: &Value, reason: &str) {
    let message = format!("{reason}, so {what} plain JSON");
    cx.report.fall_back_with_caution(node.id(), message);
}

fn explain_unread<'a>(cx: &Context<'a>, what: &str, merged: &Merged<'a>, keywords: &[&str]) {
    for key in keywords {
        if let Some(schema) = merged.first(key).filter(|it| says_something(cx.tree, it)) {
            explain(cx, what, schema, &format!("no type follows from `{key}`"));
        }
    }
}

/// For a schema whose type is [`Type::Any`].
pub(super) fn explain_untyped<'a>(cx: &Context<'a>, merged: &Merged<'a>) {
    let is_unknown = |name| name != "null" && Kind::named(name).is_none();
    // Reading its kinds has reported that.
    if merged.any(|node| type_names(node).any(is_unknown)) {
        return;
    }
    let why = |part: &Part<'a>| Some((part.node, why_untyped(cx, merged, part)?));
    if let Some((node, reason)) = merged.parts.iter().find_map(why) {
        explain(cx, "this is", node, &reason);
    }
}

fn why_untyped<'a>(cx: &Context<'a>, merged: &Merged<'a>, part: &Part<'a>) -> Option<String> {
    let node = part.node;
    if let Some(reference) = node.text("$dynamicRef") {
        if cx.config.dynamic_refs() == DynamicRefs::Untyped {
            cx.report.could_improve(Key::DynamicRefs);
            let why = r#"`$dynamicRef` is followed only with `dynamic-refs = "followed"`"#;
            return Some(why.to_owned());
        }
        if cx.merger.dynamic_referent(part).is_none() {
            return Some(format!("no one anchor here has the name in `{reference}`"));
        }
    }
    if cx.merger.only_narrows(merged) && type_names(node).any(|name| name != "null") {
        cx.report.could_improve(Key::NarrowedTypes);
        let why = r#"a `type` apart from its union counts only with `narrowed-types = "kept"`"#;
        return Some(why.to_owned());
    }
    let says_null = node.has("type") || constants(node).is_some();
    if says_null && merged.is_only_null() && merged.is_nullable() {
        return Some(ONLY_NULL.to_owned());
    }
    let has_type = merged.any(|it| type_names(it).any(|name| name != "null"));
    match merged.open_union() {
        Some((union, branches)) if union.id() == node.id() && !has_type => {
            why_no_branch_is_typed(cx, merged, branches)
        }
        _ => untyped_keyword(node),
    }
}

fn why_no_branch_is_typed<'a>(
    cx: &Context<'a>,
    merged: &Merged<'a>,
    branches: &'a [Value],
) -> Option<String> {
    let mut pending: Vec<_> = branches.iter().rev().map(|it| merged.inner(it)).collect();
    let mut seen = HashSet::default();
    let mut otherwise = Some("the union has no branch but itself");
    while let Some(branch) = pending.pop() {
        let alone = cx.merger.merge(&[branch]);
        if let Some((node, inner)) = alone.open_union() {
            if seen.insert(node.id()) {
                pending.extend(inner.iter().rev().map(|it| alone.inner(it)));
            }
        } else if alone.is_only_null() && alone.node().is_some() {
            otherwise = otherwise.and(Some(ONLY_NULL));
        } else {
            let mut parts = alone.parts.iter();
            if let Some(reason) = parts.find_map(|part| why_untyped(cx, &alone, part)) {
                return Some(reason);
            }
            // This branch allows anything, and so does the union.
            otherwise = None;
        }
    }
    otherwise.map(str::to_owned)
}

/// For a list whose items are [`Type::Any`].
pub(super) fn explain_untyped_items<'a>(cx: &Context<'a>, merged: &Merged<'a>) {
    let what = "the items are";
    let is_malformed = |it: &&Value| it.is_string() || it.is_number();
    let mut positions = merged.positions().iter();
    if let Some(schema) = merged.last("items").filter(is_malformed) {
        explain(cx, what, schema, "a schema must be an object");
    } else if positions.any(|it| says_something(cx.tree, it)) {
        let node = merged.node().unwrap_or_default();
        explain(
            cx,
            what,
            node,
            "any value may follow the declared positions",
        );
    } else if let Some(stray) = merged.first("properties").filter(|it| is_stated(it)) {
        explain(cx, what, stray, "an array has no `properties`");
    } else {
        explain_unread(cx, what, merged, &["contains", "unevaluatedItems"]);
    }
}

/// For a map whose values are [`Type::Any`].
pub(super) fn explain_untyped_values<'a>(cx: &Context<'a>, merged: &Merged<'a>) {
    let what = "the values are";
    let stated = |it: &Part<'a>| it.node.at("properties").filter(|it| is_stated(it));
    if let Some(malformed) = merged.parts.iter().find_map(stated) {
        explain(cx, what, malformed, "`properties` must be an object");
    }
    explain_unread(cx, what, merged, &["unevaluatedProperties", "items"]);
    explain_conditional_properties(cx, merged, |_| None);
}

/// For a struct: what its schema declares of the keys that end up in `extra`, or as JSON.
pub(super) fn explain_untyped_keys<'a>(cx: &Context<'a>, merged: &Merged<'a>, object: &Struct) {
    let type_of = |key: &str| Some(&object.fields.iter().find(|it| it.key == key)?.ty);
    explain_conditional_properties(cx, merged, type_of);
    if object.extra != Type::Any {
        return;
    }
    let what = "the values in `extra` are";
    explain_unread(cx, what, merged, &["unevaluatedProperties"]);
    let Some(patterns) = merged.last("patternProperties") else {
        return;
    };
    let mut schemas = crate::json::values(patterns).chain(merged.last("additionalProperties"));
    if schemas.any(|it| says_something(cx.tree, it)) {
        explain(
            cx,
            what,
            patterns,
            "`patternProperties` stands beside `properties`",
        );
    }
}

/// Properties that have a type only under a condition, or in a branch that is no variant.
fn explain_conditional_properties<'a, 't>(
    cx: &Context<'a>,
    merged: &Merged<'a>,
    type_of: impl Fn(&str) -> Option<&'t Type>,
) {
    for &Part { node, .. } in &merged.parts {
        let outcomes = ["then", "else"].into_iter().filter_map(|key| node.at(key));
        let conditional = outcomes.chain(node.entries("dependentSchemas").map(|(_, it)| it));
        let applies = |branch: &'a Value| {
            let target = cx.tree.resolve(branch).id();
            merged.any(|it| it.id() == target)
        };
        let unions = [node.list("oneOf"), node.list("anyOf")].into_iter();
        // Each variant of a large union comes here, so the known members are tried first.
        let is_settled = |all: &'a [Value]| {
            let members = cx.merger.members(all);
            merged.any(|it| members.contains(&it.id())) || all.iter().any(applies)
        };
        let open = unions.filter(|all| !all.is_empty() && !is_settled(all));
        for schema in conditional.chain(open.flatten()) {
            let mut properties = cx.tree.resolve(schema).entries("properties");
            let found = properties.find(|(key, property)| {
                type_of(key).is_none_or(|ty| *ty == Type::Any) && says_something(cx.tree, property)
            });
            if let Some((key, property)) = found {
                let reason = format!("`{key}` has this schema only in some cases");
                explain(cx, "it is", property, &reason);
            }
        }
    }
}

/// Whether a schema is a nullable object that says no more, and is to take any JSON.
pub(in crate::lower) fn is_any_value(cx: &Context<'_>, merged: &Merged<'_>, ty: &Type) -> bool {
    let is_bare = matches!(ty, Type::Nullable(it) if matches!(&**it, Type::Map(it) if **it == Type::Any))
        && merged.open_union().is_none()
        && !merged.is_shaped_by(&KEYED);
    let Some(node) = merged.node().filter(|_| is_bare) else {
        return false;
    };
    if cx.config.nullable_objects() == NullableObjects::Map {
        cx.report.could_improve(Key::NullableObjects);
        return false;
    }
    let message =
        "some frameworks declare anything nullable as an object, so this is any JSON value";
    let hint = "an overlay can give it its real type, with `update: {type: string}` or the like";
    cx.report.note(node.id(), message, hint);
    true
}
