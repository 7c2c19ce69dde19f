//! Pieces of Rust, for `quote!`.

use foldhash::HashSet;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote};
use serde_json::Value;

use super::markdown;
use crate::ir::{Api, Code, Docs, Speller, TypeName};
use crate::text::is_keyword;

impl ToTokens for Code {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(self.parse::<TokenStream>());
    }
}

/// A path from the configuration, which lowering has checked.
pub(super) fn configured_path(path: &str) -> Code {
    let is_plain = |it: u8| it.is_ascii_alphanumeric() || matches!(it, b'_' | b':');
    match path.bytes().all(is_plain) {
        true => Code(path.to_owned()),
        false => Code(format!("{path}\n")),
    }
}

/// Spells types inside a file that defines the names `local`, which hide any others, even `Option`.
pub(super) fn speller<'a>(api: &'a Api, local: impl IntoIterator<Item = &'a str>) -> Speller<'a> {
    let local = HashSet::from_iter(local);
    Speller::new(api, move |name| match name {
        TypeName::Model(name) if local.contains(name) => name.to_owned(),
        TypeName::Library(name) if local.contains(name) => match name {
            "Option" | "Some" | "None" | "Vec" | "String" | "Box" | "Default" | "From" | "Into"
            | "IntoIterator" | "Ok" => format!("std::prelude::v1::{name}"),
            _ => format!("super::super::prelude::{name}"),
        },
        TypeName::Foreign(path) => configured_path(path).0,
        _ => name.path(),
    })
}

/// A name, with `r#` if it needs that.
pub(super) fn ident(name: &str) -> Ident {
    match is_keyword(name) {
        true => Ident::new_raw(name, Span::call_site()),
        false => Ident::new(name, Span::call_site()),
    }
}

/// Any text as a string literal.
pub(super) fn literal(text: &str) -> String {
    let is_plain = |it: u8| matches!(it, b' '..=b'~') && !matches!(it, b'"' | b'\\');
    match text.bytes().all(is_plain) {
        true => ["\"", text, "\""].concat(),
        false => Literal::string(text).to_string(),
    }
}

/// JSON as a string literal: raw where that is safe, since JSON is full of quotes.
pub(super) fn json_literal(json: &Value) -> Code {
    let json = json.to_string();
    let is_plain = json.is_ascii() && !json.contains('\u{7f}');
    match ["\"#", "\"##"].iter().find(|end| !json.contains(*end)) {
        Some(end) if is_plain => Code(format!("r{}\"{json}{end}", &end[1..])),
        _ => Code(literal(&json)),
    }
}

/// What follows the slashes of a doc comment.
pub(super) fn doc_line(line: &str) -> String {
    [if line.is_empty() { "" } else { " " }, line].concat()
}

/// Doc comments.
pub(super) fn prose(paragraphs: &[String]) -> TokenStream {
    let lines = markdown::lines(paragraphs)
        .into_iter()
        .map(|it| doc_line(&it));
    quote!(#(#[doc = #lines])*)
}

/// Doc comments and `#[deprecated]`.
pub(super) fn attributes(docs: &Docs) -> TokenStream {
    let mut tokens = prose(&docs.paragraphs);
    tokens.extend(deprecation_note(docs).map(|note| match &*note {
        "" => quote!(#[deprecated]),
        note => quote!(#[deprecated(note = #note)]),
    }));
    tokens
}

pub(super) fn deprecation_note(docs: &Docs) -> Option<String> {
    let note = docs.deprecated.as_ref()?;
    Some(markdown::lines(std::slice::from_ref(note)).join(" "))
}
