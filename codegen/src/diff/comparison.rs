//! The state of one comparison: both crates, how their types correspond, and what was found.

use std::collections::{BTreeMap, BTreeSet};

use super::{Change, ChangeKind, ItemKind};
use crate::ir::{Api, Code, Docs, Gate, ModelId, Speller, Type, TypeName};

/// The feature that turns on every area's feature.
const ALL_AREAS: &str = "full";

/// What a change means for a caller.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Verdict {
    Breaking,
    Additive,
}

impl Verdict {
    pub fn breaking_if(condition: bool) -> Self {
        if condition {
            Self::Breaking
        } else {
            Self::Additive
        }
    }
}

/// The item that a change is about.
#[derive(Debug)]
pub(super) struct Item {
    kind: ItemKind,
    pub path: String,
}

impl Item {
    pub fn new(kind: ItemKind, path: impl Into<String>) -> Self {
        let path = path.into();
        Self { kind, path }
    }

    /// One of its fields, variants or methods.
    pub fn member(&self, kind: ItemKind, name: &str) -> Self {
        Self::new(kind, format!("{}::{name}", self.path))
    }
}

/// What a name in `models` stands for.
#[derive(Debug)]
pub(super) struct Named<'a> {
    pub ty: Type,
    pub is_alias: bool,
    pub docs: &'a Docs,
    pub gate: &'a Gate,
}

/// Every name in `models`.
pub(super) fn names(api: &Api) -> BTreeMap<&str, Named<'_>> {
    let models = api.models.iter().enumerate().map(|(index, model)| {
        let named = Named {
            ty: Type::Model(ModelId(index)),
            is_alias: false,
            docs: &model.docs,
            gate: &model.gate,
        };
        (model.name.as_str(), named)
    });
    let aliases = api.aliases.iter().map(|alias| {
        let named = Named {
            ty: alias.ty.clone(),
            is_alias: true,
            docs: &alias.docs,
            gate: &alias.gate,
        };
        (alias.name.as_str(), named)
    });
    models.chain(aliases).collect()
}

/// An item in one crate or in both.
pub(super) enum Pair<T> {
    Removed(T),
    Added(T),
    Kept(T, T),
}

/// Lines up the items of two lists by `key`. Items of one list that share a key count as one.
pub(super) fn pairs<T: Copy, K: Ord>(
    old: impl IntoIterator<Item = T>,
    new: impl IntoIterator<Item = T>,
    key: impl Fn(T) -> K,
) -> Vec<Pair<T>> {
    let old: BTreeMap<K, T> = old.into_iter().map(|item| (key(item), item)).collect();
    let mut new: BTreeMap<K, T> = new.into_iter().map(|item| (key(item), item)).collect();
    let old = old.into_iter().map(|(key, old)| match new.remove(&key) {
        Some(new) => Pair::Kept(old, new),
        None => Pair::Removed(old),
    });
    let mut all: Vec<_> = old.collect();
    all.extend(new.into_values().map(Pair::Added));
    all
}

/// Text in backticks. Those of its own, and control characters, are escaped as in Rust.
pub(super) fn code(text: impl ToString) -> String {
    let mut quoted = String::from('`');
    for character in text.to_string().chars() {
        if character == '`' || crate::text::is_unprintable(character) {
            quoted.extend(character.escape_unicode());
        } else {
            quoted.push(character);
        }
    }
    quoted + "`"
}

pub(super) struct Comparison<'a> {
    pub old: &'a Api,
    pub new: &'a Api,
    /// Spells a type of the old crate with each name replaced by what it stands for in the new
    /// one. Code that spells the old type gets that one, through aliases if need be.
    pub translated: Speller<'a>,
    /// The features that gate something in both crates.
    kept_features: BTreeSet<&'a String>,
    area_features: BTreeSet<&'a String>,
    pub changes: Vec<Change>,
}

impl<'a> Comparison<'a> {
    pub fn new(old: &'a Api, new: &'a Api) -> Self {
        let features = |api: &'a Api| -> BTreeSet<&'a String> {
            let gates: BTreeSet<_> = api.models.iter().map(|model| &model.gate).collect();
            let gates = gates.into_iter().flat_map(|it| it.iter());
            let areas = api.areas.iter().map(|area| &area.feature);
            gates.chain(areas).collect()
        };
        let (new_names, areas) = (names(new), old.areas.iter().chain(&new.areas));
        let translate = move |name: TypeName<'_>| match name {
            TypeName::Model(name) if new_names.contains_key(name) => new.spell(&new_names[name].ty),
            _ => name.path(),
        };
        Self {
            old,
            new,
            translated: Speller::new(old, translate),
            kept_features: &features(old) & &features(new),
            area_features: areas.map(|area| &area.feature).collect(),
            changes: Vec::new(),
        }
    }

    pub fn added(&mut self, item: &Item, verdict: Verdict, detail: String) {
        self.record(ChangeKind::Added, item, verdict, detail);
    }

    pub fn removed(&mut self, item: &Item, detail: String) {
        self.record(ChangeKind::Removed, item, Verdict::Breaking, detail);
    }

    pub fn changed(&mut self, item: &Item, verdict: Verdict, detail: impl Into<String>) {
        self.record(ChangeKind::Changed, item, verdict, detail.into());
    }

    /// Records the items that only one crate has, and gives the others. To add one breaks nothing.
    pub fn kept<T: Copy>(
        &mut self,
        pairs: Vec<Pair<T>>,
        item: impl Fn(T) -> Item,
        detail: impl Fn(&Api, T) -> String,
    ) -> Vec<(Item, T, T)> {
        let mut kept = Vec::new();
        for pair in pairs {
            match pair {
                Pair::Removed(it) => self.removed(&item(it), detail(self.old, it)),
                Pair::Added(it) => self.added(&item(it), Verdict::Additive, detail(self.new, it)),
                Pair::Kept(old, new) => kept.push((item(old), old, new)),
            }
        }
        kept
    }

    /// Records that one aspect of an item has a new value, if it has.
    pub fn aspect<T>(&mut self, item: &Item, verdict: Verdict, aspect: &str, old: T, new: T)
    where
        T: PartialEq + ToString,
    {
        if old != new {
            let detail = format!("{aspect} was {}, is {}", code(old), code(new));
            self.changed(item, verdict, detail);
        }
    }

    fn record(&mut self, kind: ChangeKind, item: &Item, verdict: Verdict, detail: String) {
        self.changes.push(Change {
            kind,
            item: item.kind,
            path: item.path.clone(),
            detail,
            breaking: verdict == Verdict::Breaking,
        });
    }

    /// Whether code that spells the old type gets the new one.
    pub fn same_type(&self, old: &Type, new: &Type) -> bool {
        *self.translated.of(old) == self.new.spell(new)
    }

    /// Records that a type is not the same, if it is not.
    pub fn ty(&mut self, item: &Item, aspect: &str, old: &Type, new: &Type) {
        self.spelled(item, aspect, |it| it.of(old), |it| it.of(new));
    }

    /// The same, for the types that `old` and `new` spell.
    pub fn spelled(
        &mut self,
        item: &Item,
        aspect: &str,
        old: impl Fn(&Speller<'_>) -> Code,
        new: impl Fn(&Speller<'_>) -> Code,
    ) {
        let (was, is) = (old(&self.old.speller()), new(&self.new.speller()));
        if was != is && old(&self.translated) != is {
            self.aspect(item, Verdict::Breaking, aspect, was, is);
        }
    }

    /// Records that the arguments which both versions of a function take are in another order.
    pub fn order(&mut self, item: &Item, function: &str, old: &[&str], new: &[&str]) {
        let was = old.iter().filter(|name| new.contains(name));
        let is = new.iter().filter(|name| old.contains(name));
        if !was.eq(is) {
            let (was, is) = (code(old.join(", ")), code(new.join(", ")));
            let detail = format!("{function} took {was}, takes {is}");
            self.changed(item, Verdict::Breaking, detail);
        }
    }

    /// Records that something which only some items have, such as a second setter, came or went.
    pub fn method(&mut self, item: &Item, old: Option<&str>, new: Option<&str>) {
        if let Some(name) = old.filter(|_| old != new) {
            self.changed(item, Verdict::Breaking, format!("loses {}", code(name)));
        }
        if let Some(name) = new.filter(|_| old != new) {
            self.changed(item, Verdict::Additive, format!("gains {}", code(name)));
        }
    }

    /// Records an item that only one crate has, and gives both versions of one that both have.
    pub fn both<T>(&mut self, item: &Item, old: Option<T>, new: Option<T>) -> Option<(T, T)> {
        match (&old, &new) {
            (Some(_), None) => self.removed(item, String::new()),
            (None, Some(_)) => self.added(item, Verdict::Additive, String::new()),
            _ => {}
        }
        old.zip(new)
    }

    pub fn deprecation(&mut self, item: &Item, old: &Docs, new: &Docs) {
        match (&old.deprecated, &new.deprecated) {
            (None, Some(_)) => self.changed(item, Verdict::Additive, "deprecated"),
            (Some(_), None) => self.changed(item, Verdict::Additive, "no longer deprecated"),
            _ => {}
        }
    }

    /// Features that came or went are reported with their areas, not with each of their types.
    pub fn gate(&mut self, item: &Item, old: &Gate, new: &Gate) {
        let only_in = |one: &Gate, other: &Gate| {
            let is_in_an_area = other
                .iter()
                .any(|feature| self.area_features.contains(feature));
            let features = one
                .difference(other)
                .filter(|feature| match feature.as_str() {
                    ALL_AREAS => !is_in_an_area,
                    _ => self.kept_features.contains(feature),
                });
            features.map(code).collect::<Vec<_>>().join(" or ")
        };
        let (lost, gained) = (only_in(old, new), only_in(new, old));
        match (old.is_empty(), new.is_empty()) {
            (true, true) => {}
            (true, false) => {
                let needed: Vec<_> = new.iter().map(code).collect();
                let detail = format!("needs the feature {}", needed.join(" or "));
                self.changed(item, Verdict::Breaking, detail);
            }
            (false, true) => self.changed(item, Verdict::Additive, "needs no feature any more"),
            (false, false) if !lost.is_empty() => {
                let detail = format!("no longer comes with the feature {lost}");
                self.changed(item, Verdict::Breaking, detail);
            }
            (false, false) if !gained.is_empty() => {
                let detail = format!("also comes with the feature {gained}");
                self.changed(item, Verdict::Additive, detail);
            }
            (false, false) => {}
        }
    }
}
