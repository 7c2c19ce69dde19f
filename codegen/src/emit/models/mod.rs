//! The `models` module: a file for each family of types.

mod constructors;
mod corrections;
mod enums;
mod index;
mod structs;

use std::collections::BTreeMap;

use proc_macro2::TokenStream;
use quote::quote;

use super::Job;
use super::source::{Source, attributes, ident};
use super::types::{self, Types};
use crate::ir::{Alias, Api, Decoding, Gate, Model, Shape};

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

/// A model being written, with the features that it needs beyond those of its file.
struct Item<'a> {
    model: &'a Model,
    gate: &'a Gate,
    types: &'a Types<'a>,
}

impl Item<'_> {
    /// How its table starts.
    fn name_and_mode(&self) -> String {
        let mode = match self.model.decoding {
            Decoding::Tolerant => "Tolerant",
            Decoding::Strict => "Strict",
            Decoding::Sent => "Sent",
        };
        format!("{} as {mode}", self.model.name)
    }

    /// Docs and derives.
    fn head(&self, derives: &[&str]) -> TokenStream {
        let docs = attributes(&self.model.docs);
        let mut derives = derives.to_vec();
        for derive in &self.model.derives {
            // No variant is the default one: defaults are the server's to apply.
            let is_possible = derive != "Default" || matches!(self.model.shape, Shape::Struct(_));
            let name = derive.rsplit("::").next().unwrap_or_default();
            let is_there =
                derives.contains(&name) || matches!(name, "Debug" | "Serialize" | "Deserialize");
            if is_possible && !is_there && !matches!(self.model.shape, Shape::Outcome(_)) {
                derives.push(derive);
            }
        }
        let derives = derives.into_iter().map(types::path);
        quote!(#docs #[derive(#(#derives),*)])
    }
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
    }
    for alias in &family.aliases {
        let (docs, name, ty) = (
            attributes(&alias.docs),
            ident(&alias.name),
            types.of(&alias.ty),
        );
        let gate = if alias.gate == file_gate {
            &always
        } else {
            &alias.gate
        };
        source
            .begin(gate)
            .items(quote!(#docs pub type #name = #ty;));
    }
}
