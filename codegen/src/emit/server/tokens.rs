//! The names and small pieces that several of the server's files write.

use proc_macro2::{Ident, TokenStream};
use quote::format_ident;

use crate::emit::code::prose;
use crate::ir::{Docs, Endpoint, HandlerGroup};

/// The operations that are in no area have a private module, which `server` exports.
pub(super) fn module(group: &HandlerGroup) -> &str {
    group.module.as_deref().unwrap_or("handlers")
}

/// The static that describes an operation.
pub(super) fn operation(endpoint: &Endpoint) -> Ident {
    format_ident!("{}", endpoint.name.to_ascii_uppercase())
}

pub(super) fn type_name(endpoint: &Endpoint, suffix: &str) -> Ident {
    format_ident!("{}{suffix}", endpoint.type_prefix)
}

/// The docs, or `otherwise` if there are none.
pub(super) fn docs(docs: &Docs, otherwise: &str) -> TokenStream {
    match docs.paragraphs.is_empty() {
        true => prose(&[otherwise.to_owned()]),
        false => prose(&docs.paragraphs),
    }
}
