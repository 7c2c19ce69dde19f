//! Changes in `models`.

use super::ItemKind;
use super::comparison::Verdict::{self, Additive, Breaking};
use super::comparison::{Comparison, Item, Named, Pair, code, names, pairs};
use crate::ir::{
    Api, Enum, EnumKind, Field, Model, ModelId, Outcome, Shape, Struct, Tag, Type, Union,
};

impl Comparison<'_> {
    pub(super) fn types(&mut self) {
        let (old_names, new_names) = (names(self.old), names(self.new));
        let item = |name: &str| Item(ItemKind::Type, format!("models::{name}"));
        for pair in pairs(&old_names, &new_names, |(name, _)| name) {
            match pair {
                Pair::Removed((name, _)) => self.removed(&item(name), String::new()),
                Pair::Added((name, _)) => self.added(&item(name), Additive, String::new()),
                Pair::Kept((name, old), (_, new)) => {
                    let item = item(name);
                    self.deprecation(&item, old.docs, new.docs);
                    self.gate(&item, old.gate, new.gate);
                    if let Some((old, new)) = self.definitions(&item, old, new) {
                        self.model(&item, self.old.model(old), self.new.model(new));
                    }
                }
            }
        }
    }

    /// Compares what a name stands for, and gives the models whose insides remain to be compared.
    fn definitions(&mut self, item: &Item, old: &Named, new: &Named) -> Option<(ModelId, ModelId)> {
        let (was, is) = (describe(self.old, old), describe(self.new, new));
        let detail = format!("was {was}, is {is}");
        match (&old.ty, &new.ty) {
            (Type::Model(old_id), Type::Model(new_id)) if !old.is_alias => {
                if new.is_alias {
                    self.changed(item, Additive, detail);
                }
                return Some((*old_id, *new_id));
            }
            _ if was == is || (old.is_alias && self.same_type(&old.ty, &new.ty)) => {}
            _ => self.changed(item, Breaking, detail),
        }
        None
    }

    fn model(&mut self, item: &Item, old: &Model, new: &Model) {
        for pair in pairs(&old.derives, &new.derives, |derive| derive) {
            match pair {
                Pair::Removed(it) => {
                    self.changed(item, Breaking, format!("no longer derives {}", code(it)));
                }
                Pair::Added(it) => self.changed(item, Additive, format!("derives {}", code(it))),
                Pair::Kept(..) => {}
            }
        }
        match (&old.shape, &new.shape) {
            (Shape::Struct(was), Shape::Struct(is)) => self.object(item, (old, was), (new, is)),
            (Shape::Enum(old), Shape::Enum(new)) if old.kind == new.kind => {
                self.constants(item, old, new);
            }
            (Shape::Union(old), Shape::Union(new)) => self.union(item, old, new),
            (Shape::Newtype(old), Shape::Newtype(new)) => self.ty(item, "content", old, new),
            (Shape::Outcome(old), Shape::Outcome(new)) => self.outcomes(item, old, new),
            (old, new) => {
                let detail = format!("was {}, is {}", sort_of(old), sort_of(new));
                self.changed(item, Breaking, detail);
            }
        }
    }

    fn object(&mut self, parent: &Item, old: (&Model, &Struct), new: (&Model, &Struct)) {
        let ((old_model, old), (new_model, new)) = (old, new);
        let constructed = old_model.sendable && new_model.sendable;
        match (old_model.sendable, new_model.sendable) {
            (true, false) => self.changed(parent, Breaking, "loses `new` and its setters"),
            (false, true) => self.changed(parent, Additive, "gains `new` and setters"),
            (true, true) => self.order(parent, "`new`", &arguments(old), &arguments(new)),
            (false, false) => {}
        }
        self.ty(parent, "value in `extra`", &old.extra, &new.extra);
        let item = |field: &Field| member(ItemKind::Field, parent, &field.name);
        for pair in pairs(&old.fields, &new.fields, |field| &field.name) {
            match pair {
                Pair::Removed(field) => {
                    self.removed(&item(field), code(self.old.spell_field(old_model, field)));
                }
                Pair::Added(field) => {
                    let is_argument = constructed && field.required;
                    let mut detail = code(self.new.spell_field(new_model, field));
                    if is_argument {
                        detail += ", an argument of `new`";
                    }
                    self.added(&item(field), Verdict::breaking_if(is_argument), detail);
                }
                Pair::Kept(old, new) => self.field(&item(old), (old_model, old), (new_model, new)),
            }
        }
    }

    fn field(&mut self, item: &Item, old: (&Model, &Field), new: (&Model, &Field)) {
        let ((old_model, old), (new_model, new)) = (old, new);
        let same_wrapper = old.wrapper(old_model) == new.wrapper(new_model);
        if !same_wrapper || !self.same_type(old.ty.non_null(), new.ty.non_null()) {
            let was = self.old.spell_field(old_model, old);
            let is = self.new.spell_field(new_model, new);
            self.aspect(item, Breaking, "type", was, is);
        }
        if old.required != new.required {
            match (old_model.sendable && new_model.sendable, new.required) {
                (true, true) => {
                    self.changed(item, Breaking, "was a setter, is an argument of `new`")
                }
                (true, false) => {
                    self.changed(item, Breaking, "was an argument of `new`, is a setter");
                }
                (false, true) if same_wrapper => self.changed(item, Additive, "is always present"),
                (false, false) if same_wrapper => self.changed(item, Additive, "may be absent"),
                (false, _) => {}
            }
        }
        self.aspect(item, Breaking, "key", &old.key, &new.key);
        self.deprecation(item, &old.docs, &new.docs);
    }

    fn constants(&mut self, parent: &Item, old: &Enum, new: &Enum) {
        let item = |name: &str| member(ItemKind::Variant, parent, name);
        for pair in pairs(&old.values, &new.values, |value| &value.name) {
            match pair {
                Pair::Removed(it) => self.removed(&item(&it.name), code(&it.value)),
                Pair::Added(it) => self.added(&item(&it.name), Additive, code(&it.value)),
                Pair::Kept(old, new) => {
                    self.aspect(&item(&old.name), Breaking, "value", &old.value, &new.value);
                    self.deprecation(&item(&old.name), &old.docs, &new.docs);
                }
            }
        }
    }

    fn union(&mut self, parent: &Item, old: &Union, new: &Union) {
        if old.tag != new.tag {
            let detail = format!("picks its variant by {}", picker(&new.tag));
            self.changed(parent, Additive, detail);
        }
        let item = |name: &str| member(ItemKind::Variant, parent, name);
        for pair in pairs(&old.variants, &new.variants, |variant| &variant.name) {
            match pair {
                Pair::Removed(it) => self.removed(&item(&it.name), code(self.old.spell(&it.ty))),
                Pair::Added(it) => {
                    self.added(&item(&it.name), Additive, code(self.new.spell(&it.ty)));
                }
                Pair::Kept(was, is) => {
                    let item = item(&was.name);
                    self.ty(&item, "type", &was.ty, &is.ty);
                    self.deprecation(&item, &was.docs, &is.docs);
                    if old.tag == new.tag {
                        let lost = was.tags.iter().any(|tag| !is.tags.contains(tag));
                        let (was, is) = (sorted(&was.tags), sorted(&is.tags));
                        self.aspect(&item, Verdict::breaking_if(lost), "tag", was, is);
                    }
                }
            }
        }
    }

    fn outcomes(&mut self, parent: &Item, old: &[Outcome], new: &[Outcome]) {
        let is_streamed = |all: &[Outcome]| all.iter().any(|it| it.content.is_streamed());
        if is_streamed(new) && !is_streamed(old) {
            let detail = "holds a stream, so it loses `Clone`, `PartialEq` and `Serialize`";
            self.changed(parent, Breaking, detail);
        }
        let item = |name: &str| member(ItemKind::Variant, parent, name);
        for pair in pairs(old, new, |outcome| &outcome.name) {
            match pair {
                Pair::Removed(it) => {
                    self.removed(&item(&it.name), code(self.old.spell_content(&it.content)));
                }
                Pair::Added(it) => {
                    let content = code(self.new.spell_content(&it.content));
                    self.added(&item(&it.name), Additive, content);
                }
                Pair::Kept(old, new) if !self.same_content(&old.content, &new.content) => {
                    let was = self.old.spell_content(&old.content);
                    let is = self.new.spell_content(&new.content);
                    self.aspect(&item(&old.name), Breaking, "type", was, is);
                }
                Pair::Kept(..) => {}
            }
        }
    }

    /// Records that the arguments which both versions of a function take are in another order.
    pub(super) fn order(&mut self, item: &Item, function: &str, old: &[&str], new: &[&str]) {
        let was = old.iter().filter(|name| new.contains(name));
        let is = new.iter().filter(|name| old.contains(name));
        if !was.eq(is) {
            let (was, is) = (code(old.join(", ")), code(new.join(", ")));
            self.changed(item, Breaking, format!("{function} took {was}, takes {is}"));
        }
    }
}

fn member(kind: ItemKind, parent: &Item, name: &str) -> Item {
    Item(kind, format!("{}::{name}", parent.1))
}

fn arguments(object: &Struct) -> Vec<&str> {
    let required = object.fields.iter().filter(|field| field.required);
    required.map(|field| field.name.as_str()).collect()
}

fn sorted(tags: &[String]) -> String {
    let mut tags = tags.to_vec();
    tags.sort();
    tags.join(" | ")
}

fn describe(api: &Api, named: &Named) -> String {
    match named.ty {
        Type::Model(id) if !named.is_alias => sort_of(&api.model(id).shape).to_owned(),
        _ => format!("an alias of {}", code(api.spell(&named.ty))),
    }
}

fn sort_of(shape: &Shape) -> &'static str {
    match shape {
        Shape::Struct(_) => "a struct",
        Shape::Enum(constants) => match constants.kind {
            EnumKind::String => "an enum of strings",
            EnumKind::Integer => "an enum of integers",
            EnumKind::Mixed => "an enum of JSON values",
        },
        Shape::Union(_) => "a union",
        Shape::Newtype(_) => "a newtype",
        Shape::Outcome(_) => "an enum of responses",
    }
}

fn picker(tag: &Tag) -> String {
    match tag {
        Tag::None => "the value's shape".to_owned(),
        Tag::Property(key) => format!("the key {}", code(key)),
        Tag::Outside => "a value outside it".to_owned(),
    }
}
