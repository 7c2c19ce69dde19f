//! Pieces of Rust, as text.

use std::ops::Deref;

use crate::emit::code::literal;
use crate::ir::Code;
use crate::text::is_keyword;

/// `format!` for [`Code`].
macro_rules! rust {
    ($($arguments:tt)*) => { $crate::ir::Code(format!($($arguments)*)) };
}
pub(super) use rust;

/// A name as it is written, with `r#` if it needs that.
pub(super) fn word(name: &str) -> Code {
    Code([if is_keyword(name) { "r#" } else { "" }, name].concat())
}

pub(super) fn with_commas(items: impl IntoIterator<Item = impl Deref<Target = str>>) -> Code {
    let mut text = String::new();
    for item in items {
        text.extend([if text.is_empty() { "" } else { ", " }, &item]);
    }
    Code(text)
}

/// A slice of string literals.
pub(super) fn strings(texts: &[impl AsRef<str>]) -> Code {
    let literals = texts.iter().map(|it| literal(it.as_ref()));
    rust!("&[{}]", with_commas(literals))
}

/// A slice of keys, each with its value.
pub(super) fn pairs<T>(all: &[(String, T)], value: impl Fn(&T) -> Code) -> Code {
    let pair = |(key, it): &(String, T)| rust!("({}, {})", literal(key), value(it));
    rust!("&[{}]", with_commas(all.iter().map(pair)))
}
