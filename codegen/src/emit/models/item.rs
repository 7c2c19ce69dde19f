//! What the writers of each kind of model share.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::source::attributes;
use crate::emit::types::{self, Types};
use crate::ir::{Decoding, Gate, Model, Shape};

/// A model being written, with the features that it needs beyond those of its file.
pub(super) struct Item<'a> {
    pub model: &'a Model,
    pub gate: &'a Gate,
    pub types: &'a Types<'a>,
}

impl Item<'_> {
    /// How its table starts.
    pub fn name_and_mode(&self) -> String {
        let mode = match self.model.decoding {
            Decoding::Tolerant => "Tolerant",
            Decoding::Strict => "Strict",
            Decoding::Sent => "Sent",
        };
        format!("{} as {mode}", self.model.name)
    }

    /// Docs and derives.
    pub fn head(&self, derives: &[&str]) -> TokenStream {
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
