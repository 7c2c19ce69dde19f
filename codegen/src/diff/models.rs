//! Changes in `models`.

use foldhash::HashSet;

use super::ItemKind;
use super::comparison::Verdict::{self, Additive, Breaking};
use super::comparison::{Comparison, Item, Named, Pair, code, names, pairs};
use crate::ir::{
    Api, Enum, EnumKind, EnumValue, Model, ModelId, Outcome, Shape, Tag, Type, Union, Variant,
};

impl Comparison<'_> {
    pub(super) fn types(&mut self) {
        let (old_names, new_names) = (names(self.old), names(self.new));
        let all = pairs(&old_names, &new_names, |(name, _)| name);
        let item = |(name, _)| Item::new(ItemKind::Type, format!("models::{name}"));
        for (item, (_, old), (_, new)) in self.kept(all, item, |_, _| String::new()) {
            self.deprecation(&item, old.docs, new.docs);
            self.gate(&item, old.gate, new.gate);
            if let Some((old, new)) = self.definitions(&item, old, new) {
                self.model(&item, self.old.model(old), self.new.model(new));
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
        self.conversions(item, old, new);
        match (&old.shape, &new.shape) {
            (Shape::Struct(was), Shape::Struct(is)) => self.object(item, (old, was), (new, is)),
            (Shape::Enum(old), Shape::Enum(new)) if old.kind == new.kind => {
                self.constants(item, old, new);
            }
            (Shape::Union(was), Shape::Union(is)) => self.union(item, (old, was), (new, is)),
            (Shape::Newtype(old), Shape::Newtype(new)) => self.ty(item, "content", old, new),
            (Shape::Outcome(old), Shape::Outcome(new)) => self.outcomes(item, old, new),
            (old, new) => {
                let detail = format!("was {}, is {}", kind_of(old), kind_of(new));
                self.changed(item, Breaking, detail);
            }
        }
    }

    fn conversions(&mut self, item: &Item, old: &Model, new: &Model) {
        let name = |can_fail| if can_fail { "TryFrom" } else { "From" };
        let spell = |api: &Api, from: &Type, can_fail| {
            code(format!("{}<{}>", name(can_fail), api.spell(from)))
        };
        let (before, after) = (sources(old), sources(new));
        for (from, could_fail) in &before[..old.conversions.len()] {
            let was = spell(self.old, from, *could_fail);
            match after.iter().find(|(it, _)| self.same_type(from, it)) {
                None => self.changed(item, Breaking, format!("loses {was}")),
                // The `TryFrom` that `From` brings has another type of error.
                Some((from, can_fail)) if can_fail != could_fail => {
                    let is = spell(self.new, from, *can_fail);
                    self.changed(item, Breaking, format!("had {was}, has {is}"));
                }
                Some(_) => {}
            }
        }
        for (from, can_fail) in &after[..new.conversions.len()] {
            if !before.iter().any(|(it, _)| self.same_type(it, from)) {
                let detail = format!("gains {}", spell(self.new, from, *can_fail));
                self.changed(item, Additive, detail);
            }
        }
    }

    fn constants(&mut self, parent: &Item, old: &Enum, new: &Enum) {
        let all = pairs(&old.values, &new.values, |value| &value.name);
        let item = |it: &EnumValue| parent.member(ItemKind::Variant, &it.name);
        for (item, old, new) in self.kept(all, item, |_, it| code(&it.value)) {
            self.aspect(&item, Breaking, "value", &old.value, &new.value);
            self.deprecation(&item, &old.docs, &new.docs);
        }
    }

    fn union(&mut self, parent: &Item, old: (&Model, &Union), new: (&Model, &Union)) {
        let ((old_model, old), (new_model, new)) = (old, new);
        if old.tag != new.tag {
            let detail = format!("picks its variant by {}", discriminator(&new.tag));
            self.changed(parent, Additive, detail);
        }
        let [had_from, has_from] = [old_model, new_model]
            .map(|it| HashSet::from_iter(it.variants_with_from().iter().map(|it| &it.ty)));
        let all = pairs(&old.variants, &new.variants, |variant| &variant.name);
        let item = |it: &Variant| parent.member(ItemKind::Variant, &it.name);
        for (item, was, is) in self.kept(all, item, |api, it| code(api.spell(&it.ty))) {
            self.ty(&item, "type", &was.ty, &is.ty);
            let (had, has) = (had_from.contains(&was.ty), has_from.contains(&is.ty));
            self.method(&item, had.then_some("From"), has.then_some("From"));
            self.deprecation(&item, &was.docs, &is.docs);
            if old.tag == new.tag {
                let lost = was.tags.iter().any(|tag| !is.tags.contains(tag));
                let (was, is) = (sorted(&was.tags), sorted(&is.tags));
                self.aspect(&item, Verdict::breaking_if(lost), "tag", was, is);
            }
        }
    }

    fn outcomes(&mut self, parent: &Item, old: &[Outcome], new: &[Outcome]) {
        let is_streamed = |all: &[Outcome]| all.iter().any(|it| it.content.is_streamed());
        if is_streamed(new) && !is_streamed(old) {
            let detail = "holds a stream, so it loses `Clone`, `PartialEq` and `Serialize`";
            self.changed(parent, Breaking, detail);
        }
        let all = pairs(old, new, |outcome| &outcome.name);
        let item = |it: &Outcome| parent.member(ItemKind::Variant, &it.name);
        let detail = |api: &Api, it: &Outcome| code(api.speller().content(&it.content));
        for (item, old, new) in self.kept(all, item, detail) {
            let (old, new) = (&old.content, &new.content);
            self.spelled(&item, "type", |it| it.content(old), |it| it.content(new));
        }
    }
}

/// The types that convert into a model, each with whether that can fail. Variants come last.
fn sources(model: &Model) -> Vec<(Type, bool)> {
    let models = model.conversions.iter();
    let models = models.map(|it| (Type::Model(it.from), it.can_fail));
    let variants = model.variants_with_from().into_iter();
    let variants = variants.map(|it| (it.ty.clone(), false));
    models.chain(variants).collect()
}

fn sorted(tags: &[String]) -> String {
    let mut tags = tags.to_vec();
    tags.sort();
    tags.join(" | ")
}

fn describe(api: &Api, named: &Named) -> String {
    match named.ty {
        Type::Model(id) if !named.is_alias => kind_of(&api.model(id).shape).to_owned(),
        _ => format!("an alias of {}", code(api.spell(&named.ty))),
    }
}

fn kind_of(shape: &Shape) -> &'static str {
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

fn discriminator(tag: &Tag) -> String {
    match tag {
        Tag::None => "the value's shape".to_owned(),
        Tag::Property(key) => format!("the key {}", code(key)),
        Tag::Outside => "a value outside it".to_owned(),
    }
}
