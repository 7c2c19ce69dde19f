//! OpenAPI's parameter styles.

use super::super::wire::{Encode, View};
use super::escape;
use super::flat::{Escape, Flat};
use super::style::Style;
use super::values::{self, Invalid};

/// The percent-encoded text for a path's `{name}`.
pub(crate) fn path_value(name: &str, style: Style, value: &dyn Encode) -> Result<String, Invalid> {
    if style == Style::Reserved {
        return reserved_path(name, value);
    }
    let flat = Flat::of(value, style, escape::component)?;
    let text = match style {
        Style::Segments | Style::SegmentsOrEmpty => flat.joined().replace("%2F", "/"),
        Style::Label | Style::LabelExploded => format!(".{}", flat.joined()),
        Style::Matrix | Style::MatrixExploded => matrix(flat.into_pairs(name)),
        _ => flat.joined(),
    };
    if text.is_empty() && style == Style::SegmentsOrEmpty {
        return Ok(text);
    }
    // Each would send the request to another resource: URLs drop dots, and servers drop blanks.
    if text.split('/').any(|it| matches!(it, "" | "." | "..")) {
        return Err(leads_elsewhere(name));
    }
    Ok(text)
}

/// As [`path_value`] in the simple style, for a place where any text keeps to the route.
pub(crate) fn quoted_value(value: &dyn Encode) -> Result<String, Invalid> {
    Ok(Flat::of(value, Style::Simple, escape::component)?.joined())
}

fn reserved_path(name: &str, value: &dyn Encode) -> Result<String, Invalid> {
    let text = Flat::of(value, Style::Reserved, escape::reserved)?.joined();
    // The caller's escapes are kept, so they can spell a dot or a slash.
    let plain = text.to_ascii_lowercase().replace("%2e", ".");
    let plain = plain.replace("%2f", "/");
    if plain.split('/').all(str::is_empty) || plain.split('/').any(|it| matches!(it, "." | "..")) {
        return Err(leads_elsewhere(name));
    }
    Ok(text.replace('?', "%3F"))
}

fn leads_elsewhere(name: &str) -> Invalid {
    format!("the path parameter `{name}` has a segment that is empty, `.` or `..`").into()
}

fn matrix(pairs: Vec<(String, String)>) -> String {
    let pair = |(name, value): (String, String)| match value.as_str() {
        "" => format!(";{name}"),
        _ => format!(";{name}={value}"),
    };
    pairs.into_iter().map(pair).collect()
}

/// The percent-encoded names and values for a query or a form.
pub(crate) fn query_pairs(
    name: &str,
    style: Style,
    value: &dyn Encode,
) -> Result<Vec<(String, String)>, Invalid> {
    match style {
        Style::FormReserved => pairs(name, style, value, escape::reserved).map(close_names),
        _ => pairs(name, style, value, escape::component),
    }
}

/// The escaped names and values for a `Cookie` header.
pub(crate) fn cookie_pairs(
    name: &str,
    style: Style,
    value: &dyn Encode,
) -> Result<Vec<(String, String)>, Invalid> {
    if !matches!(style, Style::Cookie | Style::CookieExploded) {
        return pairs(name, style, value, escape::cookie).map(close_names);
    }
    // This style has no escapes, so what would start another cookie is refused.
    let pairs = pairs(name, style, value, str::to_owned)?;
    let splits =
        |(name, value): &(String, String)| name.contains([';', '=']) || value.contains(';');
    if pairs.iter().any(splits) {
        return Err("a cookie cannot hold `;`, nor its name `=`".into());
    }
    Ok(pairs)
}

/// Some places allow `=` in a value, but in a name it would start the value.
fn close_names(mut pairs: Vec<(String, String)>) -> Vec<(String, String)> {
    for (name, _) in &mut pairs {
        *name = name.replace('=', "%3D");
    }
    pairs
}

pub(super) fn pairs(
    name: &str,
    style: Style,
    value: &dyn Encode,
    escape: Escape,
) -> Result<Vec<(String, String)>, Invalid> {
    if style.is_nested() {
        let mut nested = Vec::new();
        nest(name, style, value, &mut nested)?;
        let escaped = |(name, text): &(String, String)| (escape(name), escape(text));
        return Ok(nested.iter().map(escaped).collect());
    }
    let flat = Flat::of(value, style, escape)?;
    // An empty list still has its name.
    if flat.is_empty() && matches!(value.view(), View::Absent) {
        return Ok(Vec::new());
    }
    Ok(flat.into_pairs(name))
}

/// Writes each scalar under the path that leads to it, such as `items[0][price]`.
fn nest(
    path: &str,
    style: Style,
    value: &dyn Encode,
    pairs: &mut Vec<(String, String)>,
) -> Result<(), Invalid> {
    values::with_view(value, &mut |view| {
        match view {
            View::Absent => {}
            View::Object(entries) => {
                for (key, value) in entries {
                    nest(&format!("{path}[{key}]"), style, value, pairs)?;
                }
            }
            // The APIs that nest their forms read an empty value as "clear this list".
            View::List(items) if items.is_empty() && style == Style::DeepObject => {
                pairs.push((path.to_owned(), String::new()));
            }
            View::List(items) => {
                let list = path.strip_suffix("[]").unwrap_or(path);
                for (index, item) in items.into_iter().enumerate() {
                    // Without an index, the keys of neighbouring objects would run together.
                    let path = if style == Style::DeepObject || values::has_parts(item) {
                        format!("{list}[{index}]")
                    } else {
                        format!("{list}[]")
                    };
                    nest(&path, style, item, pairs)?;
                }
            }
            _ => pairs.push((path.to_owned(), values::text(value)?)),
        }
        Ok(())
    })
}

/// The text of a header. Headers have no escapes, so what one cannot hold is refused.
pub(crate) fn header_value(style: Style, value: &dyn Encode) -> Result<String, Invalid> {
    let text = Flat::of(value, style, str::to_owned)?.joined();
    check_header(&text)?;
    Ok(text)
}

pub(super) fn check_header(text: &str) -> Result<(), Invalid> {
    if text.bytes().any(|it| it.is_ascii_control() && it != b'\t') {
        return Err("a header cannot hold a control character".into());
    }
    Ok(())
}
