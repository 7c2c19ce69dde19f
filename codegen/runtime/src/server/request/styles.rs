//! Cuts the text of one value into pieces, as its style says.

use std::collections::BTreeMap;

use percent_encoding::percent_decode_str;

use super::super::super::encode::Style;
use super::outline::Outline;
use super::text::{Malformed, Text};

/// How text is escaped where it came from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Escapes {
    None,
    /// None, and spaces around an item mean nothing.
    Header,
    Percent,
    /// Percent signs, and `+` for a space.
    Form,
}

impl Escapes {
    pub fn undo(self, raw: &str) -> Result<String, Malformed> {
        let decoded = |raw: &str| match percent_decode_str(raw).decode_utf8() {
            Ok(text) => Ok(text.into_owned()),
            Err(_) => Err("must be UTF-8"),
        };
        match self {
            Self::None => Ok(raw.to_owned()),
            Self::Header => Ok(raw.trim_matches([' ', '\t']).to_owned()),
            Self::Percent => decoded(raw),
            Self::Form => decoded(&raw.replace('+', " ")),
        }
    }
}

/// The value that is written as `raw`, without its name or any prefix.
pub(super) fn cut(
    raw: &str,
    style: Style,
    escapes: Escapes,
    outline: &Outline,
) -> Result<Text, Malformed> {
    if style == Style::Json {
        return Text::json(escapes.undo(raw)?);
    }
    let delimiter = style.delimiter();
    let (is_list, is_object) = (outline.has("array"), outline.has("object"));
    // Many clients escape a comma that separates. It is kept only where an item could hold it.
    let keeps_escaped = matches!(delimiter, ',' | '.')
        && (raw.contains(delimiter) || (is_list && outline.item(0).has_free_text()));
    let whole = escapes.undo(raw)?;
    let (raw, escapes) = match keeps_escaped || escapes == Escapes::Header {
        true => (raw, escapes),
        false => (&*whole, Escapes::None),
    };
    if !(is_list || is_object) || (outline.has_scalar() && !raw.contains(delimiter)) {
        return Ok(Text::One(whole));
    }
    let mut pieces = raw.split(delimiter).filter(|_| !raw.is_empty());
    if is_list {
        let items = pieces.map(|it| escapes.undo(it).map(Text::One));
        return items.collect::<Result<_, _>>().map(Text::List);
    }
    let mut object = BTreeMap::new();
    while let Some(piece) = pieces.next() {
        let entry = match style.assigns_keys() {
            true => piece.split_once('='),
            false => pieces.next().map(|value| (piece, value)),
        };
        let (key, value) = entry.ok_or("must have a value for each key")?;
        let value = Text::One(escapes.undo(value)?);
        if object.insert(escapes.undo(key)?, value).is_some() {
            return Err("must have no key twice");
        }
    }
    Ok(Text::Object(object))
}
