//! Names that come to stand for one type, or cease to.
//!
//! A caller's trait may be implemented for each of two types, and the two impls clash once the
//! types are one. Code that passes one type for the other fails once they are two.

use std::collections::BTreeMap;

use super::ItemKind;
use super::comparison::Verdict::Breaking;
use super::comparison::{Comparison, Item, code, names};
use super::readers::path;
use crate::ir::{Api, Readers, Type};

/// By the path of a name: the path of the type that it stands for.
type Targets = BTreeMap<String, String>;

impl Comparison<'_> {
    pub(super) fn aliases(&mut self) {
        let [old, new] = [self.old, self.new].map(readers);
        self.merged(&old, &new, "is now the same type as");
        self.merged(&new, &old, "is no longer the same type as");
        // An alias that becomes a model is reported with its definition.
        let [old, new] = [self.old, self.new].map(models);
        self.merged(&old, &new, "is now the same type as");
    }

    /// Records the names that are apart in one crate and `together` in the other.
    fn merged(&mut self, apart: &Targets, together: &Targets, words: &str) {
        let mut first = BTreeMap::new();
        let definitions = together.iter().filter(|(name, target)| name == target);
        for (name, target) in definitions.chain(together) {
            let Some(own) = apart.get(name) else { continue };
            let other = *first.entry(target).or_insert(name);
            if apart.get(other) != Some(own) {
                let item = Item::new(ItemKind::Type, name);
                self.changed(&item, Breaking, format!("{words} {}", code(other)));
            }
        }
    }
}

fn models(api: &Api) -> Targets {
    let mut targets = Targets::new();
    for (name, named) in names(api) {
        if let Type::Model(_) = named.ty {
            targets.insert(format!("models::{name}"), api.spell(&named.ty));
        }
    }
    targets
}

fn readers(api: &Api) -> Targets {
    let (mut targets, mut by_area) = (Targets::new(), BTreeMap::<_, Readers<'_>>::new());
    for operation in &api.operations {
        let readers = by_area.entry(&operation.area).or_default();
        let own = [readers.failures(operation), readers.headers(operation)];
        for (name, first) in own.into_iter().flatten() {
            targets.insert(path(api, operation, name), path(api, operation, first));
        }
    }
    targets
}
