//! A union's branches, and their names.

use foldhash::HashSet;
use serde_json::Value;

use super::scalars;
use crate::extensions;
use crate::ir::Type;
use crate::lower::context::Context;
use crate::lower::ident::{self, Case, Names};
use crate::lower::schema::{Kind, Merged, Property};
use crate::lower::tree::{self, Node, NodeId, scalar_text};
use crate::order::Order;

#[derive(Default)]
pub(super) struct Branch<'a> {
    pub merged: Merged<'a>,
    /// Its type, if that does not follow from `merged`.
    pub ty: Option<Type>,
    pub tags: Vec<String>,
    /// How many of `tags`, which come first, the discriminator maps to it.
    pub mapped: usize,
    pub is_default: bool,
    pub description: Option<&'a str>,
    /// The schema that it refers to, or those that its `allOf` does.
    pub targets: Vec<NodeId>,
    /// The component that it is, which is its implicit tag.
    pub component: Option<String>,
    /// Names from the document, best first.
    given_names: Vec<String>,
    /// Names from its JSON type, plainest first.
    kind_names: Vec<String>,
    /// Required keys first.
    keys: Vec<&'a str>,
    /// The properties that are enums, with their values.
    pub listed: Vec<(&'a str, Vec<String>)>,
    pub required: HashSet<&'a str>,
    /// The constants of its properties' properties.
    nested_constants: Vec<String>,
}

pub(super) fn kind_name(kind: Kind) -> String {
    ident::pascal(kind.name())
}

impl Branch<'_> {
    pub fn of_kind(kind: Kind, ty: Type) -> Self {
        Self {
            ty: Some(ty),
            kind_names: vec![kind_name(kind)],
            ..Self::default()
        }
    }

    /// Gives it a tag that a mapping states.
    pub fn map_from(&mut self, tag: &str) {
        self.tags.push(tag.to_owned());
        self.mapped += 1;
    }

    pub fn values(&self, key: &str) -> Option<&[String]> {
        let (_, values) = self.listed.iter().find(|(listed, _)| *listed == key)?;
        Some(values)
    }
}

pub(super) fn branch<'a>(cx: &Context<'a>, schema: &'a Value, merged: Merged<'a>) -> Branch<'a> {
    let mut branch = describe(cx, merged);
    let references = std::iter::once(schema).chain(schema.list("allOf"));
    let targets = references.filter_map(|node| cx.tree.referent(node));
    branch.targets = targets.map(|node| cx.tree.resolve(node).id()).collect();
    branch.component = tree::referenced_name(schema);
    branch.description = schema.text("description");

    let chosen = schema.text(extensions::NAME);
    let extended = schema.list("allOf").iter().map(tree::referenced_name);
    let names = &mut branch.given_names;
    names.extend(chosen.map(|it| Case::Pascal.chosen(it)));
    names.extend(branch.component.as_deref().map(|it| variant_name(cx, it)));
    names.extend(schema.text("title").map(ident::pascal));
    names.extend(extended.flatten().map(|it| variant_name(cx, &it)));
    branch
}

/// A branch that is a component, although the union does not list it.
pub(super) fn named_branch<'a>(
    cx: &Context<'a>,
    node: &'a Value,
    name: &str,
    merged: Merged<'a>,
) -> Branch<'a> {
    Branch {
        targets: vec![cx.tree.resolve(node).id()],
        component: Some(name.to_owned()),
        given_names: vec![variant_name(cx, name)],
        ..describe(cx, merged)
    }
}

fn variant_name(cx: &Context<'_>, component: &str) -> String {
    let known = cx.components.get(component);
    known.map_or_else(|| ident::pascal(component), |it| it.place.name.clone())
}

fn describe<'a>(cx: &Context<'a>, merged: Merged<'a>) -> Branch<'a> {
    let mut branch = Branch::default();
    for Property { key, schemas, .. } in merged.properties() {
        branch.keys.push(key);
        let property = cx.merger.merge(&schemas);
        if let Some(values) = property.allowed() {
            let texts = values.iter().map(scalar_text).collect();
            branch.listed.push((key, texts));
        }
        if property.parts.iter().all(|part| !part.is_component) {
            for nested in property.properties() {
                let values = cx.merger.merge(&nested.schemas).allowed();
                if let Some([Value::String(only)]) = values.as_deref() {
                    branch.nested_constants.push(ident::pascal(only));
                }
            }
        }
    }
    branch.required = merged.required();
    branch.keys.order_by_key(|it| !branch.required.contains(it));
    branch.kind_names = kind_names(cx, &merged);
    Branch { merged, ..branch }
}

fn kind_names<'a>(cx: &Context<'a>, merged: &Merged<'a>) -> Vec<String> {
    let values = merged.allowed().unwrap_or_default();
    let first_kind = |merged: &Merged<'a>| cx.merger.kinds(merged).first().copied();
    let kind = first_kind(merged).or(values.first().and_then(Kind::of));
    let format = merged.last_text("format");
    let formatted = format.and_then(|it| scalars::of_format(cx.config, it)?.ok());
    let plain = kind.map_or("Other".to_owned(), kind_name);
    match (kind, &values[..], formatted) {
        (_, [only], _) if !only.is_boolean() => vec![ident::pascal(&scalar_text(only)), plain],
        (Some(Kind::String | Kind::Integer), [_, ..], _) => vec!["Enum".to_owned(), plain],
        (Some(Kind::String), _, Some(scalar)) => vec![scalar.name().to_owned()],
        (Some(Kind::Object), ..) if !merged.has_properties() => vec!["Map".to_owned()],
        (Some(Kind::Array), ..) => {
            let items = merged.all("items");
            let item = match items.first().and_then(|it| tree::referenced_name(it.node)) {
                Some(name) => Some(ident::pascal(&name)),
                None => first_kind(&cx.merger.merge(&items)).map(kind_name),
            };
            let detailed = item.map(|it| format!("ArrayOf{it}"));
            [plain].into_iter().chain(detailed).collect()
        }
        _ => vec![plain],
    }
}

/// Each branch takes the first of its possible names that no other branch could have.
pub(super) fn names(branches: &[Branch<'_>]) -> Vec<String> {
    let objects = branches.iter().filter(|it| !it.keys.is_empty()).count();
    let possible = |branch: &Branch<'_>| {
        let constants = branch.listed.iter().filter_map(|it| match &it.1[..] {
            [only] if only != "true" && only != "false" => Some(only),
            _ => None,
        });
        let constants = branch.tags.iter().take(1).chain(constants);
        let keys = branch.keys.iter().filter(|_| objects > 1);
        let mut names = branch.given_names.clone();
        names.extend(constants.map(|it| ident::pascal(it)));
        names.extend_from_slice(&branch.nested_constants);
        names.extend(keys.map(|it| ident::pascal(it)));
        names.extend_from_slice(&branch.kind_names);
        names
    };
    let possible: Vec<Vec<String>> = branches.iter().map(possible).collect();
    let wanted_by = ident::counts(possible.iter().flat_map(HashSet::from_iter));
    let picked = branches.iter().zip(&possible).map(|(branch, names)| {
        let own = names.first().filter(|_| branch.component.is_some());
        let distinct = own.or_else(|| names.iter().find(|name| wanted_by[name] == 1));
        let fallback = branch.given_names.first().or(branch.kind_names.first());
        (distinct.or(fallback).map_or("", String::as_str), None)
    });
    unique(&picked.collect::<Vec<_>>())
}

/// Variant names that differ, from `(name, name in the configuration)`.
pub(super) fn unique(wanted: &[(&str, Option<&str>)]) -> Vec<String> {
    let mut names = Names::new(Case::Pascal, &["Unrecognized"]);
    let claim = |&(name, chosen): &(&str, Option<&str>)| {
        let name = Case::Pascal.chosen(chosen.unwrap_or(name));
        let otherwise = (name == "Unrecognized").then(|| format!("{name}Value"));
        names.claim(&name, otherwise)
    };
    wanted.iter().map(claim).collect()
}
