//! A value as the pieces of text that a style arranges.

use super::super::wire::{Encode, View};
use super::style::Style;
use super::values::{self, Invalid, with_view};

pub(super) type Escape = fn(&str) -> String;

impl Style {
    /// Whether each piece is a pair of its own, under the parameter's name or an object's key.
    pub(crate) fn has_pairs(self) -> bool {
        matches!(
            self,
            Self::FormExploded | Self::FormReserved | Self::MatrixExploded | Self::CookieExploded
        )
    }

    /// Whether each scalar is a pair under its whole path, such as `name[key][0]`.
    pub(crate) fn is_nested(self) -> bool {
        matches!(self, Self::DeepObject | Self::Brackets)
    }

    /// What stands between the pieces of one text.
    pub(crate) fn delimiter(self) -> char {
        match self {
            Self::LabelExploded => '.',
            Self::SpaceDelimited => ' ',
            Self::PipeDelimited => '|',
            Self::TabDelimited => '\t',
            Self::Segments | Self::SegmentsOrEmpty => '/',
            _ => ',',
        }
    }

    /// Whether one text has `=` between a key and its value, and not the delimiter.
    pub(crate) fn assigns_keys(self) -> bool {
        matches!(self, Self::SimpleExploded | Self::LabelExploded)
    }
}

pub(super) struct Flat {
    style: Style,
    escape: Escape,
    /// All escaped. Only those of an object have keys.
    pieces: Vec<(Option<String>, String)>,
}

impl Flat {
    pub fn of(value: &dyn Encode, style: Style, escape: Escape) -> Result<Self, Invalid> {
        let mut pieces = Vec::new();
        let mut add = |key: Option<&str>, text: Result<String, Invalid>| {
            text.map(|text| pieces.push((key.map(escape), escape(&text))))
        };
        with_view(value, &mut |view| match view {
            _ if style == Style::Json => add(None, values::json(value)),
            View::Absent => Ok(()),
            View::List(items) => items.iter().try_for_each(|it| add(None, values::text(*it))),
            View::Object(entries) => entries.iter().try_for_each(|&(key, value)| {
                // A list inside repeats its key, as it would its name if it stood alone.
                with_view(value, &mut |view| match view {
                    View::List(items) if style.has_pairs() => {
                        (items.iter()).try_for_each(|it| add(Some(key), values::text(*it)))
                    }
                    _ => add(Some(key), values::text(value)),
                })
            }),
            _ => add(None, values::text(value)),
        })?;
        Ok(Self {
            style,
            escape,
            pieces,
        })
    }

    pub fn is_empty(&self) -> bool {
        self.pieces.is_empty()
    }

    /// The pieces as one text.
    pub fn joined(self) -> String {
        let delimiter = match self.style.delimiter() {
            plain @ (',' | '.' | '/') => plain.to_string(),
            other => (self.escape)(&other.to_string()),
        };
        let pieces = self.pieces.into_iter().map(|(key, text)| match key {
            Some(key) if self.style.assigns_keys() => format!("{key}={text}"),
            Some(key) => format!("{key}{delimiter}{text}"),
            None => text,
        });
        let joined = pieces.reduce(|all, piece| all + &delimiter + &piece);
        joined.unwrap_or_default()
    }

    /// A pair for each piece if the style has that, and else one pair for all.
    pub fn into_pairs(self, name: &str) -> Vec<(String, String)> {
        let escape = self.escape;
        if !self.style.has_pairs() {
            return vec![(escape(name), self.joined())];
        }
        let pair = |(key, text): (Option<_>, _)| (key.unwrap_or_else(|| escape(name)), text);
        self.pieces.into_iter().map(pair).collect()
    }
}
