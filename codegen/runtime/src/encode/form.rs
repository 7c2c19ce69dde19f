//! `application/x-www-form-urlencoded`.

use super::super::wire::{Encode, View};
use super::media::{ByField, declared_for};
use super::parameters::query_pairs;
use super::style::Style;
use super::values::{self, Invalid};

pub(super) const URLENCODED: &str = "application/x-www-form-urlencoded";

#[inline]
pub(super) fn form(styles: ByField<Style>, value: &dyn Encode) -> Result<String, Invalid> {
    values::with_view(value, &mut |view| {
        let fields = match view {
            View::Object(fields) => fields,
            // A schema that is a string leaves the encoding to the caller.
            View::Text(_) | View::Secret(_) | View::Null => return values::text(value),
            _ => return Err("a form must be an object".into()),
        };
        let mut pairs = Vec::new();
        for (name, value) in fields {
            let style = declared_for(name, styles).unwrap_or_else(|| default_style(value));
            let field = query_pairs(name, style, value)?.into_iter();
            pairs.extend(field.map(|(name, value)| format!("{name}={value}")));
        }
        Ok(pairs.join("&"))
    })
}

/// With no style declared, OpenAPI sends an object as JSON and repeats the name for a list.
#[inline]
fn default_style(value: &dyn Encode) -> Style {
    values::with_view(value, &mut |view| match view {
        View::Object(_) => Style::Json,
        _ => Style::FormExploded,
    })
}
