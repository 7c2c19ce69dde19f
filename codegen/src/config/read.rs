//! Reads `refsmith.toml`.

use std::ops::Range;
use std::path::Path;

use toml_edit::{Document, DocumentMut, Item, Table, TableLike, TomlError, de};

use super::{Config, File};
use crate::diagnostic::{Diagnostic, Place, nearest};
use crate::load;
use crate::order::Order;

/// The newest version of the file's format that this program understands.
const FORMAT: i64 = 1;

/// Reads a configuration, with its `overlays` made relative to the working directory.
pub(crate) fn read(path: &Path) -> Result<Config, Vec<Diagnostic>> {
    let text = load::read_text(path).map_err(|failure| failure.diagnostics)?;
    let place = |diagnostic: Diagnostic, span: Option<Range<usize>>| match span {
        Some(span) => diagnostic.at(Place::in_text(path, &text, span)),
        None => diagnostic.in_file(path),
    };
    let document = Document::parse(text.as_str())
        .map_err(|error| vec![place(invalid_toml(&text, &error), error.span())])?;
    // Checked first, since a newer format has keys that are unknown here.
    if let Some(format) = document.get("format")
        && let Some(number) = format.as_integer().filter(|&number| number != FORMAT)
    {
        return Err(vec![place(unknown_format(number), format.span())]);
    }

    let mut config = deserialize(document.into_table()).map_err(|errors| {
        let located = |error: &de::Error| place(explain(error.message()), error.span());
        let mut errors: Vec<_> = errors.iter().map(located).collect();
        errors.order_by_key(|error| (error.line(), error.column()));
        errors
    })?;
    let folder = path.parent().unwrap_or(Path::new(""));
    let runtime = config.runtime.as_mut().and_then(|it| it.write.as_mut());
    for path in config.overlays.iter_mut().chain(runtime) {
        *path = folder.join(&*path);
    }
    let path = path.to_owned();
    config.file = Some(File { path, text });
    Ok(config)
}

/// Deserializing stops at the first mistake, so that entry is removed and the rest tried again.
fn deserialize(mut table: Table) -> Result<Config, Vec<de::Error>> {
    let mut errors = Vec::new();
    loop {
        let error = match de::from_document(DocumentMut::from(table.clone())) {
            Ok(config) if errors.is_empty() => return Ok(config),
            Ok(_) => return Err(errors),
            Err(error) => error,
        };
        let span = error.span();
        errors.push(error);
        if !span.is_some_and(|at| remove_entry(&mut table, at.start)) {
            return Err(errors);
        }
    }
}

fn invalid_toml(text: &str, error: &TomlError) -> Diagnostic {
    let invalid = Diagnostic::error(format!("invalid TOML: {}", error.message().trim_end()));
    let at = error.span().and_then(|it| text.get(it.start..));
    let line = at.and_then(|it| it.lines().next()).unwrap_or_default();
    if text.trim_start().starts_with("```") {
        invalid.with_hint("remove the Markdown code fence around the file")
    } else if line.contains('\u{a0}') {
        invalid.with_hint("there is a no-break space (U+00A0) here; make it a space")
    } else {
        invalid
    }
}

fn unknown_format(number: i64) -> Diagnostic {
    let error = Diagnostic::error(format!(
        "the configuration is in format {number}, and this refsmith reads format {FORMAT}"
    ));
    match number > FORMAT {
        true => error.with_hint("upgrade refsmith"),
        false => error.with_hint(format!("write `format = {FORMAT}`, or leave the key out")),
    }
}

/// Rewords serde's "unknown field `a`, expected one of `b`, `c`".
fn explain(message: &str) -> Diagnostic {
    let unknown = [("unknown field `", "key"), ("unknown variant `", "value")]
        .into_iter()
        .find_map(|(prefix, noun)| Some((noun, message.strip_prefix(prefix)?)))
        .and_then(|(noun, rest)| Some((noun, rest.rsplit_once("`, expected ")?)));
    let Some((noun, (name, expected))) = unknown else {
        let message = message.replace("a sequence", "a list");
        return Diagnostic::error(message.replace("a map", "a table"));
    };
    let known = expected.split('`').skip(1).step_by(2);
    let hint = match nearest(name, known) {
        Some(right) => format!("did you mean `{right}`?"),
        None => format!("expected {expected}"),
    };
    Diagnostic::error(format!("unknown {noun} `{name}`")).with_hint(hint)
}

/// Removes the innermost entry whose key or value is at `offset`, and says whether there was one.
fn remove_entry(table: &mut dyn TableLike, offset: usize) -> bool {
    let inner = |item: &mut Item| match item {
        Item::ArrayOfTables(tables) => tables.iter_mut().any(|table| remove_entry(table, offset)),
        Item::Value(toml_edit::Value::Array(items)) => items
            .iter_mut()
            .filter_map(toml_edit::Value::as_inline_table_mut)
            .any(|table| remove_entry(table, offset)),
        _ => item
            .as_table_like_mut()
            .is_some_and(|table| remove_entry(table, offset)),
    };
    if table.iter_mut().any(|(_, item)| inner(item)) {
        return true;
    }
    let is_here = |span: Option<Range<usize>>| span.is_some_and(|span| span.contains(&offset));
    let found = table.iter().find(|(key, item)| {
        is_here(item.span()) || table.key(key).is_some_and(|key| is_here(key.span()))
    });
    let key = found.map(|(key, _)| key.to_owned());
    key.is_some_and(|key| table.remove(&key).is_some())
}

#[cfg(test)]
mod tests;
