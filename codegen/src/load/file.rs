//! Reads a file, and parses it as whatever it looks like.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use rayon::prelude::*;
use serde_json::Value;

use super::budget::Budget;
use super::project::{has_extension, unreadable};
use super::reader::SyntaxError;
use super::source::{Loaded, SourceFile};
use super::syntax::{Block, Syntax};
use super::value::{Content, Parsed};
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
    parse(path, afforded(path, budget)?)
}

/// The same for many files, which are parsed side by side.
pub(crate) fn load_all(paths: &[&Path], budget: &mut Budget) -> Vec<Result<Loaded, LoadError>> {
    let texts: Vec<_> = paths.iter().map(|it| (it, afforded(it, budget))).collect();
    let parse = |(path, text): (&&Path, Result<_, _>)| parse(path, text?);
    texts.into_par_iter().map(parse).collect()
}

fn afforded(path: &Path, budget: &mut Budget) -> Result<String, LoadError> {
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
    encoding::decode(bytes).map_err(|(fault, text)| LoadError::new(path, text, vec![fault]))
}

impl LoadError {
    fn new(path: &Path, text: String, faults: Vec<SyntaxError>) -> Self {
        let ranges: Vec<_> = faults.iter().filter_map(|f| f.range.clone()).collect();
        let mut spans = Span::all(&text, &ranges).into_iter();
        let locate = |fault: SyntaxError| {
            fault.diagnostic.at(Place {
                file: path.to_owned(),
                span: fault.range.and_then(|_| spans.next()),
            })
        };
        Self {
            diagnostics: faults.into_iter().map(locate).collect(),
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
    let parsed = parse_documents(path, &text);
    // Prose is often valid YAML, so only a mapping settles that a file is not Markdown.
    let is_mapping = matches!(&parsed, Ok(parsed) if parsed.is_only_mappings());
    let parsed = match is_mapping {
        true => parsed,
        false => markdown::parse(&text).unwrap_or(parsed),
    };
    match parsed {
        Ok(parsed) => Ok(Loaded {
            source: SourceFile::new(path, text, parsed.blocks),
            content: parsed.content,
            remarks: parsed.remarks,
        }),
        Err(faults) => Err(LoadError::new(path, text, faults)),
    }
}

fn parse_documents(path: &Path, text: &str) -> Result<Parsed, Vec<SyntaxError>> {
    let whole = |syntax| Block {
        range: 0..text.len(),
        syntax,
        mount: None,
    };
    let mut block = whole(Syntax::of(text));
    let mut result = value::build(&block, text);
    let may_be_yaml = || has_extension(path, &["yaml", "yml"]) || !json::has_quoted_first_key(text);
    if result.is_err() && block.syntax == Syntax::Json && may_be_yaml() {
        // YAML's flow style starts as JSON does.
        block = whole(Syntax::Yaml);
        result = value::build(&block, text).or(result);
    }
    let built = result.map_err(|fault| vec![recognize::explain(path, text).unwrap_or(fault)])?;
    let is_prose = matches!(built.documents.as_slice(), [Value::String(_)]);
    if let Some(fault) = is_prose.then(|| recognize::explain(path, text)).flatten() {
        return Err(vec![fault]);
    }
    Ok(Parsed {
        content: Content::Documents(built.documents),
        blocks: vec![block],
        remarks: built.remarks,
    })
}

/// JSON text that a document holds in a string, read as the document itself is.
pub(crate) fn embedded_json(text: &str) -> Option<Value> {
    let block = Block {
        range: 0..text.len(),
        syntax: Syntax::Json,
        mount: None,
    };
    value::build(&block, text).ok()?.documents.pop()
}

/// The documents in a file's content, or none if it is not JSON or YAML.
#[cfg(feature = "fetch")]
pub(crate) fn documents_in(bytes: Vec<u8>, budget: &mut Budget) -> Result<Vec<Value>, Diagnostic> {
    let Ok(text) = encoding::decode(bytes) else {
        return Ok(Vec::new());
    };
    budget.spend(&text, Syntax::of(&text))?;
    let content = parse(Path::new("file.yaml"), text).map(|it| it.content);
    Ok(content.map(Content::into_documents).unwrap_or_default())
}
