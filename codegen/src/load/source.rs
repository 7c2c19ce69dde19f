//! The texts that have been read, kept so that a diagnostic can be given its place.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde_json::Value;

use super::pointer;
use super::position::PositionIndex;
use super::syntax::Block;
use super::value::{self, Parsed, ValueWarning, WarningKind};
use crate::diagnostic::{Diagnostic, Level, Place, Span};

#[derive(Debug)]
pub(crate) struct SourceFile {
    /// The path through which the file was reached.
    pub path: PathBuf,
    text: String,
    blocks: Vec<Block>,
}

impl SourceFile {
    /// Whether it is Markdown, whose one document holds its front matter, operation and components.
    pub fn is_fragment(&self) -> bool {
        self.blocks.first().is_some_and(|it| it.mount.is_some())
    }

    /// The place for what concerns the file as a whole.
    pub fn start(&self) -> Place {
        Place::in_text(&self.path, &self.text, 0..1)
    }

    /// The first document, parsed again, since trees are moved and never copied.
    pub fn first_document(&self) -> Option<Value> {
        let whole = self.blocks.first().filter(|_| !self.is_fragment())?;
        let built = value::build(whole, &self.text).ok()?;
        built.documents.into_iter().next()
    }

    fn key(&self, origin: &Origin) -> String {
        match self.is_fragment() {
            true => origin.pointer.clone(),
            false => format!("/{}{}", origin.document, origin.pointer),
        }
    }

    /// One pass over the text, however many are asked for.
    fn spans(&self, wanted: &[(&Origin, Occurrence)]) -> Vec<Span> {
        let keys: Vec<String> = wanted.iter().map(|(origin, _)| self.key(origin)).collect();
        let mut index = PositionIndex::default();
        keys.iter().for_each(|key| index.want(key));
        index.search(&self.text, &self.blocks);
        let range = |(key, (_, occurrence)): (&String, &(_, Occurrence))| {
            let all = index.ranges(key);
            let chosen = match occurrence {
                Occurrence::First => all.first(),
                Occurrence::Last => all.last(),
            };
            chosen.cloned().unwrap_or(0..1)
        };
        let ranges: Vec<_> = keys.iter().zip(wanted).map(range).collect();
        Span::all(&self.text, &ranges)
    }
}

/// Which of the places of a repeated key is meant.
#[derive(Clone, Copy)]
enum Occurrence {
    First,
    Last,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct SourceId(usize);

/// A value in a file.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Origin {
    pub source: SourceId,
    /// Which of a YAML file's documents.
    pub document: usize,
    pub pointer: String,
}

impl Origin {
    pub fn root(source: SourceId, document: usize) -> Self {
        Self {
            source,
            document,
            pointer: String::new(),
        }
    }

    /// The value at the relative pointer `below`.
    pub fn at(&self, below: &str) -> Self {
        Self {
            pointer: format!("{}{below}", self.pointer),
            ..*self
        }
    }

    pub fn child(&self, key: &str) -> Self {
        self.at(&pointer::join("", key))
    }
}

/// A diagnostic whose line and column have not been looked up yet.
#[derive(Debug)]
pub(crate) struct Problem {
    diagnostic: Diagnostic,
    origin: Option<Origin>,
    other: Option<Origin>,
}

impl Problem {
    pub fn new(diagnostic: Diagnostic, origin: impl Into<Option<Origin>>) -> Self {
        Self {
            diagnostic,
            origin: origin.into(),
            other: None,
        }
    }

    /// Adds the second party to a clash.
    pub fn against(mut self, other: impl Into<Option<Origin>>) -> Self {
        self.other = other.into();
        self
    }
}

impl From<Diagnostic> for Problem {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::new(diagnostic, None)
    }
}

/// A file that has been parsed.
#[derive(Debug)]
pub(crate) struct Loaded {
    pub source: SourceFile,
    pub documents: Vec<Value>,
    warnings: Vec<ValueWarning>,
}

impl Loaded {
    pub(super) fn new(path: &Path, text: String, parsed: Parsed) -> Self {
        let (path, blocks) = (path.to_owned(), parsed.blocks);
        Self {
            source: SourceFile { path, text, blocks },
            documents: parsed.documents,
            warnings: parsed.warnings,
        }
    }
}

#[derive(Debug, Default)]
pub(crate) struct Sources {
    all: Vec<SourceFile>,
    bytes: usize,
}

impl Sources {
    /// Keeps a file's text, and adds what was odd in it to `problems`.
    pub fn add(&mut self, loaded: Loaded, problems: &mut Vec<Problem>) -> (SourceId, Vec<Value>) {
        let id = SourceId(self.all.len());
        self.bytes += loaded.source.text.len();
        self.all.push(loaded.source);
        problems.extend(loaded.warnings.into_iter().map(|it| problem(id, it)));
        (id, loaded.documents)
    }

    pub fn get(&self, id: SourceId) -> &SourceFile {
        &self.all[id.0]
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }

    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.all.iter().map(|source| source.path.as_path())
    }

    /// Gives each problem its place, keeping their order.
    pub fn locate(&self, problems: Vec<Problem>) -> Vec<Diagnostic> {
        let mut wanted = BTreeMap::<SourceId, Vec<_>>::new();
        for problem in &problems {
            let origin = problem.origin.iter().map(|at| (at, Occurrence::Last));
            let other = problem.other.iter().map(|at| (at, Occurrence::First));
            for entry in origin.chain(other) {
                wanted.entry(entry.0.source).or_default().push(entry);
            }
        }
        let mut spans: BTreeMap<_, _> = wanted
            .into_iter()
            .map(|(id, wanted)| (id, self.get(id).spans(&wanted).into_iter()))
            .collect();
        let mut next_place = |origin: &Origin| Place {
            file: self.get(origin.source).path.clone(),
            span: spans.get_mut(&origin.source).and_then(Iterator::next),
        };
        let locate = |problem: Problem| {
            let mut diagnostic = problem.diagnostic;
            if let Some(origin) = problem.origin {
                diagnostic = diagnostic.at(next_place(&origin));
                diagnostic = diagnostic.with_pointer(origin.pointer);
            }
            match problem.other {
                Some(other) => diagnostic.also_at(next_place(&other)),
                None => diagnostic,
            }
        };
        problems.into_iter().map(locate).collect()
    }
}

fn problem(source: SourceId, warning: ValueWarning) -> Problem {
    let origin = Origin::root(source, warning.document).at(&warning.pointer);
    let key = pointer::keys(&warning.pointer).last().unwrap_or_default();
    let repeated = match warning.kind {
        WarningKind::RepeatedKey => Diagnostic::warning(format!("the key `{key}` is given twice")),
        WarningKind::ConflictingKey => Diagnostic::error(format!(
            "the key `{key}` is given twice, with different values"
        )),
        WarningKind::FurtherDocuments => {
            let message = "only the first YAML document of this block is read";
            let hint = "remove the `---`, or give each definition a heading";
            return Problem::new(
                Diagnostic::new(Level::Caution, message).with_hint(hint),
                origin,
            );
        }
        WarningKind::Tag(tag) => {
            let ignored = Diagnostic::warning(format!("the YAML tag `!{tag}` is ignored"));
            return Problem::new(ignored.with_hint("to include a file, use `$ref`"), origin);
        }
    };
    Problem::new(repeated.with_hint("remove one of them"), origin.clone()).against(origin)
}
