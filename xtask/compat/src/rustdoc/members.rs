//! What a caller can do with each item.

use anyhow::{Result, ensure};
use serde_json::Value;

use super::aliases;
use super::document::Document;
use super::index::{Index, identifier, inner, list, tagged, text};
use super::types::{Generics, angled};
use crate::api::{Api, Item, Kind, Members};

/// The compiler implements these, and stable Rust cannot name them.
const UNSTABLE_TRAITS: [&str; 4] = [
    "Freeze",
    "StructuralPartialEq",
    "TrivialClone",
    "UnsafeUnpin",
];

/// The supertraits that the probe's own implementor has.
const MODEST_BOUNDS: [&str; 6] = [
    "'static",
    "Clone",
    "Send",
    "Sized",
    "Sync",
    "std::fmt::Debug",
];

/// The API that a crate's documentation shows.
pub fn api(document: Document) -> Result<Api> {
    let index = Index::new(document);
    let mut api = Api::default();
    for (path, id) in &index.exports {
        let mut reader = Reader {
            index: &index,
            path,
            members: Members::new(),
        };
        let described_here = index
            .item(id)
            .filter(|_| index.path(id).as_ref() == Some(path));
        let kind = described_here.map_or(Kind::Reexport, |item| reader.item(item));
        let path = path.clone();
        api.0.insert(Item { path, kind }, reader.members);
    }
    ensure!(!api.0.is_empty(), "the crate has no public item");
    Ok(api)
}

struct Reader<'a> {
    index: &'a Index,
    path: &'a str,
    members: Members,
}

impl Reader<'_> {
    fn item(&mut self, item: &Value) -> Kind {
        let (index, (kind, it)) = (self.index, inner(item));
        let context = self.own_context(&it["generics"]);
        let is_open = is_non_exhaustive(item);
        let kind = match kind {
            "struct" => {
                let (fields, is_whole) = self.fields(&it["kind"]);
                for (name, ty) in fields {
                    self.add(&context, ty.map(|ty| format!(".{name}: {ty}")), &name);
                }
                if is_whole && !is_open {
                    self.add(&context, Some("exhaustive".into()), "its shape");
                }
                Kind::Struct
            }
            "enum" => {
                for variant in index.items(&it["variants"]) {
                    self.add(&context, self.variant(variant), text(&variant["name"]));
                }
                if it["has_stripped_variants"] == false && !is_open {
                    self.add(&context, Some("exhaustive".into()), "its shape");
                }
                Kind::Enum
            }
            "trait" => {
                self.of_trait(it);
                Kind::Trait
            }
            "type_alias" => {
                match index.ty(&it["type"]) {
                    Some(target) => self.add(&context, Some(format!("= {target}")), "its target"),
                    None => aliases::impls(index, &it["type"])
                        .iter()
                        .for_each(|(name, items)| self.of_block(&context, name, items.iter())),
                }
                Kind::Alias
            }
            "constant" | "static" => {
                let ty = index.ty(&it["type"]).map(|ty| format!(": {ty}"));
                self.add(&context, ty, "its type");
                Kind::Constant
            }
            "function" => {
                let signature = index.signature(text(&item["name"]), it);
                self.add(&Some(String::new()), signature, "its signature");
                Kind::Function
            }
            "module" => Kind::Module,
            _ => Kind::Reexport,
        };
        index
            .items(&it["impls"])
            .for_each(|it| self.of_impl(inner(it).1));
        kind
    }

    fn add(&mut self, context: &Option<String>, member: Option<String>, what: &str) {
        match context.as_ref().zip(member) {
            Some((context, member)) => drop(self.members.insert(format!("{context}{member}"))),
            None => eprintln!(
                "note: {}: {what} is left out, since no caller can name all of it",
                self.path
            ),
        }
    }

    /// What stands before a member that holds for `ty`.
    fn context(&self, generics: &Generics, ty: &str) -> String {
        let ty = if ty == self.path { "Self" } else { ty };
        if ty == "Self" && generics.parameters.is_empty() {
            return String::new();
        }
        let parameters = generics.parameters.join(", ");
        format!("<{parameters}> {ty}{} => ", generics.where_clause())
    }

    fn own_context(&self, generics: &Value) -> Option<String> {
        let names = list(&generics["params"]).iter();
        let names: Vec<_> = names.map(|it| text(&it["name"]).to_owned()).collect();
        let ty = format!("{}{}", self.path, angled(&names));
        Some(self.context(&self.index.generics(generics)?, &ty))
    }

    /// The public fields of a struct or variant with their types, and whether there are no others.
    fn fields(&self, shape: &Value) -> (Vec<(String, Option<String>)>, bool) {
        let (ids, is_whole) = match tagged(shape) {
            ("tuple", ids) => (ids, !list(ids).contains(&Value::Null)),
            (_, it) => (&it["fields"], it["has_stripped_fields"] != true),
        };
        let field = |it: &Value| (identifier(text(&it["name"])), self.index.ty(inner(it).1));
        (self.index.items(ids).map(field).collect(), is_whole)
    }

    fn variant(&self, variant: &Value) -> Option<String> {
        let (name, shape) = (
            identifier(text(&variant["name"])),
            &inner(variant).1["kind"],
        );
        let (fields, is_whole) = self.fields(shape);
        let is_whole = is_whole && !is_non_exhaustive(variant);
        let is_tuple = is_whole && tagged(shape).0 == "tuple";
        let parts = fields.into_iter().map(|(name, ty)| match is_tuple {
            true => ty,
            false => Some(format!("{name}: {}", ty?)),
        });
        let rest = (!is_whole).then(|| Some("..".to_owned()));
        let parts = parts.chain(rest).collect::<Option<Vec<_>>>()?.join(", ");
        Some(match tagged(shape).0 {
            "plain" if is_whole => format!("::{name}"),
            _ if is_tuple => format!("::{name}({parts})"),
            _ => format!("::{name} {{ {parts} }}"),
        })
    }

    fn of_impl(&mut self, block: &Value) {
        let index = self.index;
        let context = index
            .generics(&block["generics"])
            .zip(index.ty(&block["for"]));
        let context = context.map(|(generics, ty)| self.context(&generics, &ty));
        // The impls for one instance are recorded under its alias.
        let is_instance = block["trait"].is_null() && index.ty(&block["for"]).is_none();
        if block["is_negative"] != true && !is_instance {
            self.of_block(&context, &block["trait"], index.items(&block["items"]));
        }
    }

    /// The items of an impl of the trait `implemented`, which is null for an inherent one.
    fn of_block<'a>(
        &mut self,
        context: &Option<String>,
        implemented: &Value,
        items: impl Iterator<Item = &'a Value>,
    ) {
        let index = self.index;
        if implemented.is_null() {
            return items.for_each(|item| self.of_associated(context, item));
        }
        let is_unstable = UNSTABLE_TRAITS.contains(&text(&implemented["path"]));
        if is_unstable || index.path(&implemented["id"]).is_none() {
            return;
        }
        let types = items.filter(|it| inner(it).0 == "assoc_type");
        let types = types.filter_map(|it| {
            Some(format!(
                "{} = {}",
                text(&it["name"]),
                index.ty(&inner(it).1["type"])?
            ))
        });
        let bound = index.applied(implemented, types.collect());
        let what = format!("an impl of {}", text(&implemented["path"]));
        self.add(context, bound.map(|it| format!("impl {it}")), &what);
    }

    fn of_associated(&mut self, context: &Option<String>, item: &Value) {
        let name = text(&item["name"]);
        let member = match inner(item) {
            ("function", it) => self.index.signature(name, it),
            ("assoc_const", it) => self
                .index
                .ty(&it["type"])
                .map(|ty| format!("const {name}: {ty}")),
            _ => return,
        };
        self.add(context, member, name);
    }

    fn of_trait(&mut self, definition: &Value) {
        let index = self.index;
        for block in index
            .items(&definition["implementations"])
            .map(|it| inner(it).1)
        {
            // The impls for the crate's own types are listed with those.
            if index.item(&block["for"]["resolved_path"]["id"]).is_none() {
                self.of_impl(block);
            }
        }
        let names = list(&definition["generics"]["params"]).iter();
        let names: Vec<_> = names.map(|it| text(&it["name"]).to_owned()).collect();
        let context = index.generics(&definition["generics"]).map(|mut generics| {
            generics.parameters.push("This".into());
            generics
                .predicates
                .push(format!("This: {}{}", self.path, angled(&names)));
            self.context(&generics, "This")
        });
        let items: Vec<_> = index.items(&definition["items"]).collect();
        items.iter().for_each(|it| self.of_associated(&context, it));
        let bounds = index.bounds(&definition["bounds"]);
        for bound in bounds.iter().flatten().filter(|it| !it.starts_with('\'')) {
            self.add(&context, Some(format!("impl {bound}")), bound);
        }

        let is_simple = names.is_empty() && items.iter().all(|it| inner(it).0 == "function");
        if is_simple && definition["is_dyn_compatible"] == true {
            self.members.insert("dyn".into());
        }
        if is_simple
            && bounds.is_some_and(|all| all.iter().all(|it| MODEST_BOUNDS.contains(&&**it)))
        {
            for item in items {
                let (name, function) = (text(&item["name"]), inner(item).1);
                let duty = if function["has_body"] == true {
                    "provided "
                } else {
                    "required "
                };
                self.add(&Some(duty.into()), index.signature(name, function), name);
            }
        }
    }
}

fn is_non_exhaustive(item: &Value) -> bool {
    list(&item["attrs"]).iter().any(|it| it == "non_exhaustive")
}
