//! Finds the templates that a path fits, and names a path that fits none.

use foldhash::HashMap;
use regex::Regex;
use serde_json::Value;

use super::operation::Operation;
use super::schema::Schemas;
use super::types::Types;
use super::words::{Words, is_name, is_version};
use crate::load::pointer::percent_decode;

/// A tree of the segments of all path templates.
#[derive(Default)]
pub(super) struct Router<'a> {
    literals: HashMap<String, Router<'a>>,
    patterns: Vec<(Pattern<'a>, Router<'a>)>,
    /// The operations whose templates end here.
    ends: Vec<usize>,
}

/// A segment with a parameter in it.
struct Pattern<'a> {
    written: &'a str,
    name: &'a str,
    takes: Takes,
}

enum Takes {
    Segment,
    Number,
    /// This many segments or more.
    Path(usize),
    /// A segment with text around its parameters, such as `{name}.json`.
    Mixed(Regex),
}

#[derive(Clone, Default)]
pub(super) struct Match<'a> {
    pub operation: usize,
    /// How many segments of the template have text of their own.
    pub literals: usize,
    /// The values of the parameters that are whole segments.
    pub values: Vec<(&'a str, String)>,
}

impl<'a> Router<'a> {
    pub fn new(operations: &[Operation<'a>], schemas: &Schemas<'a>) -> Self {
        let mut root = Self::default();
        for (index, operation) in operations.iter().enumerate() {
            let mut node = &mut root;
            for segment in segments(operation.path) {
                node = match Pattern::new(segment, operation, schemas) {
                    None => (node.literals.entry(percent_decode(segment).into())).or_default(),
                    Some(pattern) => node.child(pattern),
                };
            }
            node.ends.push(index);
        }
        root
    }

    fn child(&mut self, pattern: Pattern<'a>) -> &mut Self {
        let known = self.patterns.iter().position(|it| it.0.is_same(&pattern));
        let index = known.unwrap_or(self.patterns.len());
        (self.patterns).extend(known.is_none().then(|| (pattern, Self::default())));
        &mut self.patterns[index].1
    }

    /// Calls `visit` for each operation whose template `path` fits. `way` is the match so far.
    pub fn walk(
        &self,
        path: &[String],
        words: &Words,
        way: &mut Match<'a>,
        visit: &mut dyn FnMut(&Match<'a>),
    ) {
        let Some((first, rest)) = path.split_first() else {
            let open = (self.patterns.iter()).find(|it| matches!(it.0.takes, Takes::Path(0)));
            for &operation in self
                .ends
                .iter()
                .chain(open.iter().flat_map(|it| &it.1.ends))
            {
                way.operation = operation;
                visit(way);
            }
            return;
        };
        let (literals, values) = (way.literals, way.values.len());
        if let Some(next) = self.literals.get(first) {
            way.literals = literals + 1;
            next.walk(rest, words, way, visit);
        }
        for (pattern, next) in self.patterns.iter().filter(|it| it.0.fits(first, words)) {
            let is_mixed = matches!(pattern.takes, Takes::Mixed(_));
            let most = match pattern.takes {
                Takes::Path(_) => path.len(),
                _ => 1,
            };
            for (taken, rest) in (1..=most).map(|count| path.split_at(count)) {
                way.literals = literals + usize::from(is_mixed);
                way.values.truncate(values);
                (way.values).extend((!is_mixed).then(|| (pattern.name, taken.join("/"))));
                next.walk(rest, words, way, visit);
            }
        }
        way.values.truncate(values);
    }

    /// Whether some template begins with this segment.
    pub fn starts_with(&self, segment: &str) -> bool {
        self.literals.contains_key(segment)
    }

    /// A template for a path that has no operation. It follows the document's own as far as they
    /// go, and after that has a parameter for whatever may be an id.
    pub fn template(&self, path: &[String], operations: &[Operation<'_>], words: &Words) -> String {
        let (mut node, mut template) = (Some(self), Vec::<String>::new());
        for segment in path {
            let literal = node.and_then(|it| it.literals.get(segment));
            let mut patterns = node.into_iter().flat_map(|it| &it.patterns);
            let pattern = patterns.find(|it| it.0.fits(segment, words));
            let before = template.last().map_or("", String::as_str);
            let text = match (literal, pattern) {
                (None, Some((pattern, _))) => pattern.written.to_owned(),
                (None, None) if is_id(segment, before, words) => {
                    let mut names = (1..).map(|number| match number {
                        1 => "{id}".to_owned(),
                        _ => format!("{{id{number}}}"),
                    });
                    names.find(|it| !template.contains(it)).unwrap_or_default()
                }
                _ => segment.clone(),
            };
            template.push(text);
            node = literal.or(pattern.map(|it| &it.1));
        }
        let mut ends = node
            .iter()
            .flat_map(|it| &it.ends)
            .map(|it| &operations[*it]);
        match ends.find(|it| it.constants.is_empty()) {
            Some(end) => end.path.to_owned(),
            None => format!("/{}", template.join("/")),
        }
    }
}

/// What follows a collection's name is one of its members, unless it is a known word.
fn is_id(segment: &str, before: &str, words: &Words) -> bool {
    const SINGULARS: [&str; 6] = ["account", "org", "profile", "token", "u", "user"];
    let is_collection = before.ends_with('s') || SINGULARS.contains(&before);
    let is_word = is_name(segment) && segment.starts_with(char::is_lowercase);
    !is_version(segment) && !words.knows(segment) && (is_collection || !is_word)
}

/// The parts of a template between slashes. A slash within braces belongs to a router's rule.
fn segments(template: &str) -> impl Iterator<Item = &str> {
    let path = template.split(['?', '#']).next().unwrap_or_default();
    let mut is_inside = false;
    let all = path.split(move |it| {
        is_inside = it == '{' || is_inside && it != '}';
        it == '/' && !is_inside
    });
    all.filter(|it| !it.is_empty())
}

/// The names between the braces of a template.
pub(super) fn placeholders(template: &str) -> impl Iterator<Item = &str> {
    let pieces = template.split('{').skip(1);
    pieces.filter_map(|it| Some(it.split_once('}')?.0))
}

impl<'a> Pattern<'a> {
    fn new(written: &'a str, operation: &Operation<'a>, schemas: &Schemas<'a>) -> Option<Self> {
        let inner = placeholders(written).next()?;
        let (name, rule) = inner.split_once([':', '=']).unwrap_or((inner, ""));
        let bare = name.trim().trim_matches(['*', '+']);
        let mut in_path = operation.parameters.iter().filter(|it| it["in"] == "path");
        let parameter = in_path.find(|it| it["name"] == bare || it["name"] == inner);
        let parameter = parameter.copied().unwrap_or(&Value::Null);
        let schema = parameter.get("schema");

        let flags = ["x-multi-segment", "x-ms-skip-url-encoding", "allowReserved"];
        let style = parameter["x-refsmith-style"].as_str().unwrap_or_default();
        let spans = bare != name.trim()
            || matches!(rule.trim(), "path" | "**" | ".*" | ".+")
            || rule.contains("/*")
            || flags.iter().any(|it| parameter[it] == true)
            || style.starts_with("segments")
            || schema.is_some_and(|it| it["format"] == "path");
        let takes = if inner.len() + 2 < written.len() {
            let text = |piece: &str| regex::escape(piece.split_once('}').map_or(piece, |it| it.1));
            let texts = Vec::from_iter(written.split('{').map(text));
            Takes::Mixed(Regex::new(&format!("^{}$", texts.join(".+"))).ok()?)
        } else if spans {
            Takes::Path(usize::from(style != "segments-or-empty"))
        } else if schema.is_some_and(|it| schemas.types(it) - Types::NUMBER == Types::NONE) {
            Takes::Number
        } else {
            Takes::Segment
        };
        Some(Self {
            written,
            name: parameter["name"].as_str().unwrap_or(bare),
            takes,
        })
    }

    fn is_same(&self, other: &Self) -> bool {
        let kind = std::mem::discriminant;
        let takes_alike = match (&self.takes, &other.takes) {
            (Takes::Path(least), Takes::Path(others)) => least == others,
            (own, others) => kind(own) == kind(others),
        };
        self.written == other.written && takes_alike
    }

    fn fits(&self, segment: &str, words: &Words) -> bool {
        match &self.takes {
            Takes::Mixed(pattern) => pattern.is_match(segment),
            // `/pets/search` is another route than `/pets/7`.
            Takes::Number => !words.knows(segment),
            Takes::Segment | Takes::Path(_) => true,
        }
    }
}
