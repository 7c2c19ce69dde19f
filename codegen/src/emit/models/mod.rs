//! The `models` module: a file for each family of types.

mod constructors;
mod conversions;
mod corrections;
mod enums;
mod index;
mod item;
mod structs;

use std::collections::BTreeMap;

use super::Job;
use super::code::word;
use super::part::Part;
use super::source::Source;
use super::types::Types;
use crate::ir::{Alias, Api, Gate, Model, Shape};
use item::Item;

#[derive(Default)]
struct Family<'a> {
    models: Vec<&'a Model>,
    aliases: Vec<&'a Alias>,
}

impl Family<'_> {
    /// The features that compile any of it.
    fn gate(&self) -> Gate {
        let gates = || {
            self.models
                .iter()
                .map(|it| &it.gate)
                .chain(self.aliases.iter().map(|it| &it.gate))
        };
        match gates().any(Gate::is_empty) {
            true => Gate::new(),
            false => gates().flatten().cloned().collect(),
        }
    }
}

pub(super) fn jobs(api: &Api) -> Vec<Job<'_>> {
    let mut families: BTreeMap<&str, Family<'_>> = BTreeMap::new();
    for model in &api.models {
        families
            .entry(&model.family)
            .or_default()
            .models
            .push(model);
    }
    for alias in &api.aliases {
        let family = families.entry(&alias.family).or_default();
        family.aliases.push(alias);
    }
    let gates: Vec<_> = families
        .iter()
        .map(|(name, family)| (*name, family.gate()))
        .collect();
    let index = Job::new("models/mod.rs", move |source| index::write(&gates, source));
    let files = families.into_iter().map(|(name, family)| {
        Job::new(format!("models/{name}.rs"), move |source| {
            write_family(api, &family, source)
        })
    });
    [index].into_iter().chain(files).collect()
}

fn write_family(api: &Api, family: &Family<'_>, source: &mut Source) {
    let names = family
        .models
        .iter()
        .map(|it| &*it.name)
        .chain(family.aliases.iter().map(|it| &*it.name));
    let types = &Types::new(api, names);
    let (file_gate, always) = (family.gate(), Gate::new());
    source.paragraph("use super::super::prelude::*;");
    for model in &family.models {
        let gate = if model.gate == file_gate {
            &always
        } else {
            &model.gate
        };
        let item = Item { model, gate, types };
        match &model.shape {
            Shape::Struct(object) => structs::object(&item, object, source),
            Shape::Newtype(inner) => structs::newtype(&item, inner, source),
            Shape::Enum(listed) => enums::constants(&item, listed, source),
            Shape::Union(union) => enums::union(&item, union, source),
            Shape::Outcome(outcomes) => enums::outcomes(&item, outcomes, source),
        }
        conversions::write(&item, source);
    }
    for alias in &family.aliases {
        let (name, ty) = (word(&alias.name), types.of(&alias.ty));
        let gate = if alias.gate == file_gate {
            &always
        } else {
            &alias.gate
        };
        source
            .begin(gate)
            .docs(&alias.docs)
            .code(Part::Item, format_args!("pub type {name} = {ty};"));
    }
}
