//! The headers that an operation's responses declare.
//!
//! A header makes no model of its own and settles no model's direction, so that declaring one
//! changes no other type.

use foldhash::HashSet;
use serde_json::Value;

use super::context::OperationContext;
use super::media::value_schema;
use crate::extensions::NAME;
use crate::ir::{Api, Header, Scalar, Shape, Status, Type};
use crate::lower::docs;
use crate::lower::ident::{Case, Names};
use crate::lower::tree::{self, Node, Tree};

const TEXT: Type = Type::Scalar(Scalar::String);

/// Those of all statuses, each once. A success's declaration wins.
pub(super) fn headers(op: &mut OperationContext<'_, '_>, statuses: &[Status]) -> Vec<Header> {
    let cx = op.cx;
    if cx.config.models_only {
        return Vec::new();
    }
    let declared_by = |status: &Status| -> Vec<_> {
        let response = op.route.response(cx.tree, &status.code).unwrap_or_default();
        let headers = response.entries("headers");
        headers
            .map(|(key, it)| (key, cx.tree.resolve(it)))
            .collect()
    };
    let successes = Vec::from_iter(statuses.iter().filter(|it| it.is_success).map(declared_by));
    let mut declared = successes.concat();
    declared.extend(
        statuses
            .iter()
            .filter(|it| !it.is_success)
            .flat_map(declared_by),
    );

    // OpenAPI says to ignore this one.
    let mut seen = HashSet::from_iter(["content-type".to_owned()]);
    declared.retain(|(key, _)| seen.insert(key.to_ascii_lowercase()));
    let chosen = Vec::from_iter(declared.iter().map(|(key, it)| (*key, it.text(NAME))));
    let names = Names::new(Case::Snake, &["clone", "of"]).claim_all(&chosen, "_header");

    let mut headers = Vec::new();
    for ((key, node), name) in declared.into_iter().zip(names) {
        let requires_it = |headers: &Vec<(&str, &Value)>| {
            let mut headers = headers.iter();
            headers.any(|(other, it)| other.eq_ignore_ascii_case(key) && it.flag("required"))
        };
        let schema = value_schema(cx.tree, node);
        let mut docs = docs::of(cx.report, node);
        let ty = match schema {
            _ if node.flag("x-sensitive") => Type::Scalar(Scalar::Secret),
            Some(schema) => header_type(op, schema),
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

fn header_type<'a>(op: &mut OperationContext<'_, 'a>, schema: &'a Value) -> Type {
    let schema = unwrapped(op.cx.tree, schema);
    let items = schema.at("items").map(|it| unwrapped(op.cx.tree, it));
    match header_item(op, items.unwrap_or(schema)) {
        Some(item) if items.is_some() => Type::List(Box::new(item)),
        Some(ty) => ty,
        None => {
            let message = "a header is read as one value or a list of them, so this one is text";
            op.cx.report.fall_back_with_caution(schema.id(), message);
            TEXT
        }
    }
}

/// A scalar, or an enum that is a component.
fn header_item<'a>(op: &mut OperationContext<'_, 'a>, schema: &'a Value) -> Option<Type> {
    if schema.has_any(&["properties", "items", "allOf", "oneOf", "anyOf"]) {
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
    let is_listed = schema.has_any(&["enum", "const", "x-extensible-enum"]);
    if is_listed && op.cx.components.at(schema).is_none() {
        return Some(Type::Scalar(plain));
    }
    let ty = op.type_at(Some(schema), "Header", "header");
    Some(match (ty.non_null(), op.types.drafts.shape(&ty)) {
        (ty @ Type::Scalar(_), _) | (ty, Some(Shape::Enum(_))) => ty.clone(),
        _ => Type::Scalar(plain),
    })
}

/// The schema inside a reference, or inside a combination that only adds null to it.
fn unwrapped<'a>(tree: &Tree<'a>, schema: &'a Value) -> &'a Value {
    let schema = tree.resolve(schema);
    let branches = schema.list("allOf").iter().chain(schema.branches());
    let mut branches = branches.filter(|it| it.text("type") != Some("null"));
    match (branches.next(), branches.next()) {
        (Some(only), None) => tree.resolve(only),
        _ => schema,
    }
}

/// Makes text of each header that alone would bring one of the runtime's scalars into the crate,
/// and with it a name at the root and perhaps a dependency.
pub(in crate::lower) fn avoid_header_dependencies(api: &mut Api) {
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
