//! Reads a file, and parses it as whatever it looks like.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use rayon::prelude::*;
use serde_json::Value;

use super::budget::Budget;
use super::discover::InputFile;
use super::project::{has_extension, unreadable};
use super::reader::SyntaxError;
use super::source::Loaded;
use super::syntax::{Block, Syntax};
use super::value::Parsed;
use super::{encoding, json, limits, markdown, recognize, value};
use crate::diagnostic::{Diagnostic, Place, Span};

/// A file that could not be loaded.
#[derive(Debug)]
pub(crate) struct LoadError {
    pub diagnostics: Vec<Diagnostic>,
    /// As much of the text as could be made out.
    pub text: String,
}

/// Reads a file and parses it as whatever it looks like.
pub(crate) fn load(path: &Path, budget: &mut Budget) -> Result<Loaded, LoadError> {
    parse(path, read_within(path, budget)?)
}

/// The same for many files, which are parsed side by side.
pub(crate) fn load_all(files: &[InputFile], budget: &mut Budget) -> Vec<Result<Loaded, LoadError>> {
    let texts: Vec<_> = files
        .iter()
        .map(|it| read_within(&it.path, budget))
        .collect();
    let files = files.par_iter().zip(texts);
    files.map(|(file, text)| parse(&file.path, text?)).collect()
}

fn read_within(path: &Path, budget: &mut Budget) -> Result<String, LoadError> {
    let text = read_text(path)?;
    match budget.spend(&text, Syntax::of(&text)) {
        Ok(()) => Ok(text),
        Err(error) => Err(LoadError::new(path, text, vec![error.into()])),
    }
}

/// Reads a text file in any Unicode encoding. Its lines end in LF.
pub(crate) fn read_text(path: &Path) -> Result<String, LoadError> {
    let bytes = read_bytes(path).map_err(|diagnostic| LoadError {
        diagnostics: vec![diagnostic],
        text: String::new(),
    })?;
    encoding::decode(bytes).map_err(|(error, text)| LoadError::new(path, text, vec![error]))
}

impl LoadError {
    fn new(path: &Path, text: String, errors: Vec<SyntaxError>) -> Self {
        let ranges: Vec<_> = errors.iter().filter_map(|it| it.range.clone()).collect();
        let mut spans = Span::all(&text, &ranges).into_iter();
        let locate = |error: SyntaxError| {
            error.diagnostic.at(Place {
                file: path.to_owned(),
                span: error.range.and_then(|_| spans.next()),
            })
        };
        Self {
            diagnostics: errors.into_iter().map(locate).collect(),
            text,
        }
    }
}

fn read_bytes(path: &Path) -> Result<Vec<u8>, Diagnostic> {
    let unreadable = |error| unreadable(path, &error);
    let too_large = || {
        let mebibytes = limits::FILE_BYTES >> 20;
        let message = format!("the file is larger than the limit of {mebibytes} MiB");
        Diagnostic::error(message).in_file(path)
    };
    let file = File::open(path).map_err(unreadable)?;
    let size = file.metadata().map_err(unreadable)?.len();
    if size > limits::FILE_BYTES {
        return Err(too_large());
    }
    // A pipe has no size, so the limit is checked again.
    let mut bytes = Vec::with_capacity(size as usize);
    let mut limited = file.take(limits::FILE_BYTES + 1);
    if limited.read_to_end(&mut bytes).map_err(unreadable)? as u64 > limits::FILE_BYTES {
        return Err(too_large());
    }
    Ok(bytes)
}

pub(super) fn parse(path: &Path, text: String) -> Result<Loaded, LoadError> {
    let parsed = match parse_documents(path, &text) {
        // Prose is often valid YAML, so only a mapping settles that a file is not Markdown.
        Ok(parsed) if parsed.documents.iter().all(Value::is_object) => Ok(parsed),
        other => markdown::parse(&text).unwrap_or(other.map_err(|error| vec![error])),
    };
    match parsed {
        Ok(parsed) => Ok(Loaded::new(path, text, parsed)),
        Err(errors) => Err(LoadError::new(path, text, errors)),
    }
}

fn parse_documents(path: &Path, text: &str) -> Result<Parsed, SyntaxError> {
    let parse_as = |syntax| value::build(&Block::whole(text, syntax), text);
    let syntax = Syntax::of(text);
    let mut result = parse_as(syntax);
    let may_be_yaml = || has_extension(path, &["yaml", "yml"]) || !json::has_quoted_first_key(text);
    if result.is_err() && syntax == Syntax::Json && may_be_yaml() {
        // YAML's flow style starts as JSON does.
        result = parse_as(Syntax::Yaml).or(result);
    }
    match result {
        Ok(parsed) if !matches!(parsed.documents[..], [Value::String(_)]) => Ok(parsed),
        prose_or_error => recognize::explain(path, text).map_or(prose_or_error, Err),
    }
}

/// JSON text that a document holds in a string, read as the document itself is.
pub(crate) fn embedded_json(text: &str) -> Option<Value> {
    let block = Block::whole(text, Syntax::Json);
    value::build(&block, text).ok()?.documents.pop()
}

/// The documents in a file's content, or none if it is not JSON or YAML.
#[cfg(feature = "fetch")]
pub(crate) fn documents_in(bytes: Vec<u8>, budget: &mut Budget) -> Result<Vec<Value>, Diagnostic> {
    let Ok(text) = encoding::decode(bytes) else {
        return Ok(Vec::new());
    };
    budget.spend(&text, Syntax::of(&text))?;
    let loaded = parse(Path::new("file.yaml"), text);
    Ok(loaded.map(|it| it.documents).unwrap_or_default())
}
