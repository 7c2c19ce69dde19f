//! What the writers of each kind of model share.

use super::code::{with_commas, word};
use super::construct::Construct;
use crate::emit::Source;
use crate::emit::code::configured_path;
use crate::ir::{Alias, Code, Gate, Model, Shape, Speller, Type};

/// A model being written, with the features that it needs beyond those of its file.
pub(in crate::emit) struct Item<'a> {
    pub model: &'a Model,
    pub gate: &'a Gate,
    pub types: &'a Speller<'a>,
}

impl Item<'_> {
    /// What follows a name in its table, for a value of this type.
    pub(super) fn adapter(&self, ty: &Type) -> &'static str {
        match self.types.api.needs_serde(ty) {
            true => " as Foreign",
            false => "",
        }
    }

    /// How its table starts.
    pub(super) fn name_and_mode(&self) -> String {
        format!("{} as {:?}", self.model.name, self.model.decoding)
    }

    /// Whether it is an operation's result that can hold a stream.
    pub(super) fn is_streamed(&self) -> bool {
        let outcomes = self.model.shape.outcomes();
        outcomes.iter().any(|it| it.content.is_streamed())
    }

    /// Starts its definition, with docs and derives.
    pub(super) fn head(&self, derives: &[&str], source: &mut Source) {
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
        let derives = with_commas(derives.into_iter().map(configured_path));
        source.begin(self.gate);
        if self.is_streamed() {
            source.gate(&self.types.api.client_gate());
        }
        source.docs(&self.model.docs);
        source.code(Construct::Attribute, format_args!("#[derive({derives})]"));
    }

    /// Starts its definition as a `struct` or an `enum` that may grow.
    pub(super) fn open(&self, keyword: &str, derives: &[&str], source: &mut Source) {
        self.head(derives, source);
        source.put("#[non_exhaustive]");
        source.open(format_args!("pub {keyword} {}", self.name()));
    }

    pub(super) fn name(&self) -> Code {
        word(&self.model.name)
    }
}

pub(in crate::emit) fn alias(types: &Speller<'_>, alias: &Alias, source: &mut Source) {
    let (name, ty) = (word(&alias.name), types.of(&alias.ty));
    source.docs(&alias.docs);
    source.code(Construct::Item, format_args!("pub type {name} = {ty};"));
}

/// Another name for the type that reads an operation's failures or headers.
pub(in crate::emit) fn reader_alias(
    name: &str,
    first: &str,
    generics: &str,
    about: &str,
    source: &mut Source,
) {
    source.paragraph(&format!(
        "///{about}\npub type {name}{generics} = {first}{generics};"
    ));
}
