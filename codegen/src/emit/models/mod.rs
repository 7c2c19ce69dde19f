//! The `models` module: a file for each family of types.

mod conversions;
mod impls;

use std::collections::BTreeMap;

use quote::quote;

use super::code::{ident, speller};
use super::text::{self, Item, enums, structs};
use super::{Job, Source};
use crate::ir::{Alias, Api, Gate, Model, Shape};

#[derive(Default)]
struct Family<'a> {
    models: Vec<&'a Model>,
    aliases: Vec<&'a Alias>,
}

impl Family<'_> {
    /// The features that compile any of it.
    fn gate(&self) -> Gate {
        let models = self.models.iter().map(|it| &it.gate);
        let gates = models.chain(self.aliases.iter().map(|it| &it.gate));
        let mut all = Gate::new();
        if !gates.clone().any(Gate::is_empty) {
            gates.for_each(|it| all.join(it));
        }
        all
    }
}

pub(super) fn jobs(api: &Api) -> Vec<Job<'_>> {
    let mut families: BTreeMap<&str, Family<'_>> = BTreeMap::new();
    for model in &api.models {
        let family = families.entry(&model.family).or_default();
        family.models.push(model);
    }
    for alias in &api.aliases {
        let family = families.entry(&alias.family).or_default();
        family.aliases.push(alias);
    }
    let gates: Vec<_> = families
        .iter()
        .map(|(name, family)| (*name, family.gate()))
        .collect();
    let index = Job::new("models/mod.rs", move |source| write_index(&gates, source));
    let files = families.into_iter().map(|(name, family)| {
        Job::new(format!("models/{name}.rs"), move |source| {
            write_family(api, &family, source)
        })
    });
    [index].into_iter().chain(files).collect()
}

/// What an item must say for itself of the features that it needs.
fn gate_within_file<'a>(own: &'a Gate, file: &Gate) -> &'a Gate {
    static ALWAYS: std::sync::LazyLock<Gate> = std::sync::LazyLock::new(Gate::new);
    if own == file { &ALWAYS } else { own }
}

fn write_family(api: &Api, family: &Family<'_>, source: &mut Source) {
    let models = family.models.iter().map(|it| &*it.name);
    let types = &speller(api, models.chain(family.aliases.iter().map(|it| &*it.name)));
    let file_gate = family.gate();
    source.item(quote! { use super::super::prelude::*; });
    for model in &family.models {
        let gate = gate_within_file(&model.gate, &file_gate);
        let item = Item { model, gate, types };
        match &model.shape {
            Shape::Struct(object) => {
                structs::object(&item, object, source);
                let corrections = impls::corrections(&item, object);
                for block in corrections.into_iter().chain(impls::default(&item, object)) {
                    source.begin(gate).items(block);
                }
                structs::table(&item, object, source);
            }
            Shape::Newtype(inner) => structs::newtype(&item, inner, source),
            Shape::Enum(listed) => enums::constants(&item, listed, source),
            Shape::Union(union) => enums::union(&item, union, source),
            Shape::Outcome(outcomes) => enums::outcomes(&item, outcomes, source),
        }
        conversions::write(&item, source);
    }
    for alias in &family.aliases {
        source.begin(gate_within_file(&alias.gate, &file_gate));
        text::alias(types, alias, source);
    }
}

/// `models/mod.rs`: the files, grouped by the features that compile them.
fn write_index(files: &[(&str, Gate)], source: &mut Source) {
    source.item(quote! {
        //! The values that the API sends and receives.
    });
    // What one feature alone needs comes before what several share.
    let mut groups = BTreeMap::<_, Vec<&str>>::new();
    for (name, gate) in files {
        groups.entry((gate.len(), gate)).or_default().push(name);
    }
    if !groups.is_empty() {
        source.item(quote! {
            /// Declares each file, and makes its types this module's own.
            macro_rules! files {
                ($($file:ident,)*) => {$(
                    mod $file;
                    pub use self::$file::*;
                )*};
            }
        });
    }
    for ((_, gate), names) in groups {
        let names = names.into_iter().map(ident);
        source.begin(gate).items(quote!(files! { #(#names,)* }));
    }
}
