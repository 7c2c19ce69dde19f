//! The headers that an operation's responses declare.
//!
//! A header makes no model of its own and settles no model's direction, so that declaring one
//! changes no other type.

use foldhash::HashSet;
use serde_json::Value;

use super::media::Media;
use super::owner::Owner;
use crate::extensions;
use crate::ir::{Api, Header, Scalar, Shape, Status, Type};
use crate::lower::docs;
use crate::lower::draft::TypePlace;
use crate::lower::ident::{Case, Names};
use crate::lower::tree::{self, Node, Tree};
use crate::lower::types::TypeBuilder;

const TEXT: Type = Type::Scalar(Scalar::String);

/// Those of all statuses, each once. A success's declaration wins.
pub(super) fn headers<'a>(
    types: &mut TypeBuilder<'a>,
    operation: &'a Value,
    statuses: &[Status],
    owner: &Owner,
) -> Vec<Header> {
    let cx = types.cx;
    if cx.config.models_only {
        return Vec::new();
    }
    let declared_by = |status: &Status| -> Vec<(&'a str, &'a Value)> {
        let response = operation.at("responses").and_then(|it| it.at(&status.code));
        let response = response.map(|it| cx.tree.resolve(it));
        let headers = response.into_iter().flat_map(|it| it.entries("headers"));
        let resolved = headers.map(|(key, it)| (key, cx.tree.resolve(it)));
        resolved.collect()
    };
    let (successes, others): (Vec<_>, Vec<_>) = statuses.iter().partition(|it| it.is_success);
    let successes: Vec<_> = successes.into_iter().map(declared_by).collect();
    let others: Vec<_> = others.into_iter().map(declared_by).collect();

    // OpenAPI says to ignore this one.
    let mut seen = HashSet::from_iter(["content-type".to_owned()]);
    let mut declared: Vec<_> = successes.iter().chain(&others).flatten().collect();
    declared.retain(|(key, _)| seen.insert(key.to_ascii_lowercase()));
    let chosen = declared
        .iter()
        .map(|(key, node)| (*key, node.text(extensions::NAME)));
    let names =
        Names::new(Case::Snake, &["clone", "of"]).claim_all(&chosen.collect::<Vec<_>>(), "_header");

    let mut headers = Vec::new();
    for (&(key, node), name) in declared.into_iter().zip(names) {
        let requires_it = |headers: &Vec<(&str, &Value)>| {
            let mut headers = headers.iter();
            headers.any(|(other, it)| other.eq_ignore_ascii_case(key) && it.flag("required"))
        };
        let media = Media::first(cx.tree, node);
        let schema = node.at("schema").or(media.and_then(|it| it.schema));
        let mut docs = docs::of(cx.report, node);
        let ty = match schema {
            _ if node.flag("x-sensitive") => Type::Scalar(Scalar::Secret),
            Some(schema) => header_type(types, schema, &owner.place("Header", "header")),
            None => TEXT,
        };
        let values = schema.map_or(&[][..], |it| cx.tree.resolve(it).list("enum"));
        if ty.as_model().is_none() && !values.is_empty() {
            let values = values.iter().map(|it| docs::code(&tree::scalar_text(it)));
            let values = values.collect::<Vec<_>>().join(", ");
            if cx.report.affords(values.len()) {
                docs.paragraphs.push(format!("Its values are {values}."));
            }
        }
        headers.push(Header {
            name,
            key: key.to_owned(),
            ty,
            required: !successes.is_empty() && successes.iter().all(requires_it),
            docs,
        });
    }
    headers
}

fn header_type<'a>(types: &mut TypeBuilder<'a>, schema: &'a Value, place: &TypePlace) -> Type {
    let cx = types.cx;
    let schema = unwrapped(cx.tree, schema);
    let ty = match schema.at("items") {
        Some(items) => header_item(types, unwrapped(cx.tree, items), place)
            .map(|item| Type::List(Box::new(item))),
        None => header_item(types, schema, place),
    };
    ty.unwrap_or_else(|| {
        let message = "a header is read as one value or a list of them, so this one is text";
        cx.report.fall_back_with_caution(schema.id(), message);
        TEXT
    })
}

/// A scalar, or an enum that is a component.
fn header_item<'a>(
    types: &mut TypeBuilder<'a>,
    schema: &'a Value,
    place: &TypePlace,
) -> Option<Type> {
    let has = |keys: &[&str]| keys.iter().any(|key| schema.has(key));
    if has(&["properties", "items", "allOf", "oneOf", "anyOf"]) {
        return None;
    }
    let stated = schema.text("type").into_iter();
    let mut kinds = stated.chain(schema.strings("type").filter(|it| *it != "null"));
    let plain = match (kinds.next(), kinds.next()) {
        (None, _) => return Some(TEXT),
        (Some("string"), None) => Scalar::String,
        (Some("integer"), None) => Scalar::Integer("i64"),
        (Some("number"), None) => Scalar::Float,
        (Some("boolean"), None) => Scalar::Bool,
        _ => return None,
    };
    let is_listed = has(&["enum", "const", "x-extensible-enum"]);
    if is_listed && types.cx.components.at(schema).is_none() {
        return Some(Type::Scalar(plain));
    }
    let ty = types.type_at(Some(schema), place).non_null().clone();

    Some(match ty {
        Type::Scalar(_) => ty,
        Type::Model(_) if matches!(types.drafts.shape(&ty), Some(Shape::Enum(_))) => ty,
        _ => Type::Scalar(plain),
    })
}

/// The schema inside a reference, or inside a combination that only adds null to it.
fn unwrapped<'a>(tree: &Tree<'a>, schema: &'a Value) -> &'a Value {
    let schema = tree.resolve(schema);
    let branches = ["allOf", "oneOf", "anyOf"].map(|key| schema.list(key));
    let branches = branches.into_iter().flatten();
    let mut branches = branches.filter(|it| it.text("type") != Some("null"));
    match (branches.next(), branches.next()) {
        (Some(only), None) => tree.resolve(only),
        _ => schema,
    }
}

/// Makes text of each header that alone would bring one of the runtime's scalars into the crate,
/// and with it a name at the root and perhaps a dependency.
pub(in crate::lower) fn spare_dependencies(api: &mut Api) {
    let mut headers: Vec<_> = (api.operations.iter_mut())
        .map(|it| std::mem::take(&mut it.headers))
        .collect();
    let mut used =
        HashSet::from_iter([Scalar::Bool, Scalar::Float, Scalar::String, Scalar::Secret]);
    let types = api.models.iter().flat_map(|it| it.shape.types());
    let types = types.chain(api.aliases.iter().map(|it| &it.ty));
    for ty in types.chain(api.operations.iter().flat_map(|it| it.types())) {
        used.extend(ty.scalars());
    }
    for header in headers.iter_mut().flatten() {
        for scalar in header.ty.scalars() {
            if !used.contains(&scalar) && !matches!(scalar, Scalar::Integer(_)) {
                header.ty.replace_scalar(scalar, Scalar::String);
            }
        }
    }
    for (operation, headers) in api.operations.iter_mut().zip(headers) {
        operation.headers = headers;
    }
}
