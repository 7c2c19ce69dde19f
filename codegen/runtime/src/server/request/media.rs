//! Media types, and the other headers that have parameters.

use super::super::super::encode;

/// A media type in lower case, without its parameters.
pub(super) fn essence(media_type: &str) -> String {
    encode::essence(media_type).to_ascii_lowercase()
}

/// Whether a declared media type, or a range such as `image/*`, holds an [`essence`].
pub(super) fn holds(declared: &str, essence: &str) -> bool {
    match declared.split_once('*') {
        _ if declared == "*/*" => true,
        Some((start, end)) => essence.starts_with(start) && essence.ends_with(end),
        None => declared == essence,
    }
}

/// The value of a header's parameter, such as the `name` in `form-data; name="file"`.
pub(super) fn parameter(header: &str, wanted: &str) -> Option<String> {
    let mut rest = header.split_once(';')?.1;
    loop {
        let (name, after) = rest.split_once('=')?;
        let (value, after) = match after.trim_start().strip_prefix('"') {
            Some(quoted) => unquoted(quoted)?,
            None => {
                let (token, after) = after.split_once(';').unwrap_or((after, ""));
                (token.trim().to_owned(), after)
            }
        };
        let name = name.rsplit(';').next().unwrap_or_default();
        if name.trim().eq_ignore_ascii_case(wanted) {
            return Some(value);
        }
        rest = after;
    }
}

/// The text up to the closing quote, and what follows that.
fn unquoted(quoted: &str) -> Option<(String, &str)> {
    let (mut text, mut rest) = (String::new(), quoted.chars());
    loop {
        match rest.next()? {
            '"' => return Some((text, rest.as_str())),
            '\\' if rest.as_str().starts_with(['"', '\\']) => text.extend(rest.next()),
            other => text.push(other),
        }
    }
}
