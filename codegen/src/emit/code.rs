//! Pieces of Rust, as text and as tokens.

use std::fmt;
use std::ops::Deref;

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote};
use serde_json::Value;

use super::markdown;
use crate::ir::Docs;
use crate::text::is_keyword;

/// A type or an expression, spaced as prettyplease spaces it on one line. One whose spacing is not
/// known holds a line break.
#[derive(Clone, PartialEq)]
pub(super) struct Code(pub String);

/// `format!` for [`Code`].
macro_rules! rust {
    ($($arguments:tt)*) => { $crate::emit::code::Code(format!($($arguments)*)) };
}
pub(super) use rust;

impl Code {
    /// A path from the configuration, which lowering has checked.
    pub fn foreign(path: &str) -> Self {
        let is_plain = |it: u8| it.is_ascii_alphanumeric() || matches!(it, b'_' | b':');
        match path.bytes().all(is_plain) {
            true => Self(path.to_owned()),
            false => rust!("{path}\n"),
        }
    }

    /// The items with commas between them.
    pub fn list(items: impl IntoIterator<Item = impl Deref<Target = str>>) -> Self {
        let mut text = String::new();
        for item in items {
            text.extend([if text.is_empty() { "" } else { ", " }, &item]);
        }
        Self(text)
    }

    /// A slice of string literals.
    pub fn strings(texts: &[String]) -> Self {
        rust!("&[{}]", Self::list(texts.iter().map(|it| literal(it))))
    }
}

impl Deref for Code {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self)
    }
}

impl ToTokens for Code {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(self.parse::<TokenStream>());
    }
}

/// A name as it is written, with `r#` if it needs that.
pub(super) fn word(name: &str) -> Code {
    Code([if is_keyword(name) { "r#" } else { "" }, name].concat())
}

/// The same as a token.
pub(super) fn ident(name: &str) -> Ident {
    match is_keyword(name) {
        true => Ident::new_raw(name, Span::call_site()),
        false => Ident::new(name, Span::call_site()),
    }
}

/// `Some(..)` or `None`, as an expression.
pub(super) fn option(value: Option<impl ToTokens>) -> TokenStream {
    value.map_or(quote!(None), |value| quote!(Some(#value)))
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
        Some(end) if is_plain => rust!("r{}\"{json}{end}", &end[1..]),
        _ => Code(literal(&json)),
    }
}

/// A number with no suffix.
pub(super) fn number(value: impl fmt::Display) -> TokenStream {
    Code(value.to_string()).to_token_stream()
}

/// The name of a variant that has no fields, and that the runtime's enum has too.
pub(super) fn variant(value: &impl fmt::Debug) -> Ident {
    ident(&format!("{value:?}"))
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
