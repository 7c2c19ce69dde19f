//! The places where a document refers to something.

use std::collections::VecDeque;

use serde_json::{Map, Value};

use crate::json::entries;
use crate::load::{is_data_file, pointer};
use crate::spec::shape::{self, Dialect, Kind, Shape};

const SCHEMA: Shape = Shape::One(Kind::Schema);

#[derive(Debug, Clone)]
pub(super) struct RefSite {
    /// The object that has the `$ref`, or the entry of a discriminator's mapping.
    pub pointer: String,
    pub shape: Shape,
    pub handling: RefHandling,
    /// `None` if the `$ref` is not text.
    pub text: Option<String>,
    /// Whether the document has white space around `text`.
    pub is_padded: bool,
    /// The pointer of the nearest schema around it that has an `$id`.
    pub scope: Option<String>,
}

/// In the order in which they are dealt with, since each makes places that the next may name.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum RefHandling {
    /// OpenAPI has no reference here, or none that later stages follow: the target is copied in.
    Inline,
    /// A component that only refers to another file takes in what is there, and so names it.
    Adopt,
    Refer,
    Mapping,
    /// In an extension: it is only checked.
    Check,
}

impl RefSite {
    /// The pointer of the string itself.
    pub fn text_pointer(&self) -> String {
        match self.handling {
            RefHandling::Mapping => self.pointer.clone(),
            _ => format!("{}/$ref", self.pointer),
        }
    }

    /// Whether a client can be made without what this refers to.
    pub fn is_dispensable(&self) -> bool {
        use Kind::*;
        self.handling == RefHandling::Mapping
            || matches!(self.shape.kind(), Example | Link | Tag | Extension)
    }
}

/// The sites that wait, by their handling.
#[derive(Default)]
pub(super) struct RefQueue([VecDeque<RefSite>; 5]);

impl RefQueue {
    pub fn next(&mut self) -> Option<RefSite> {
        self.0.iter_mut().find_map(VecDeque::pop_front)
    }

    pub fn push(&mut self, site: RefSite) {
        self.0[site.handling as usize].push_back(site);
    }

    /// Adds the sites in `value`, which is at `pointer`.
    pub fn scan(&mut self, value: &Value, pointer: &str, shape: Shape, dialect: Dialect) {
        let mut scopes: Vec<String> = Vec::new();
        let start = &mut pointer.to_owned();
        shape::walk(value, start, shape, dialect, &mut |at, shape, object| {
            let is_within =
                |scope: &str| at.strip_prefix(scope).is_some_and(|it| it.starts_with('/'));
            while scopes.pop_if(|scope| !is_within(scope)).is_some() {}
            let mut text = None;
            for (key, value) in object.iter().filter(|(key, _)| key.starts_with('$')) {
                match (key.as_str(), value) {
                    ("$ref", _) => text = Some(value),
                    ("$id", Value::String(id)) if shape == SCHEMA && is_resource_id(id) => {
                        scopes.push(at.to_owned());
                    }
                    _ => {}
                }
            }
            let mut add = |pointer, shape, handling, text: &Value| {
                self.push(RefSite {
                    pointer,
                    shape,
                    handling,
                    text: text.as_str().map(|text| text.trim().to_owned()),
                    is_padded: text.as_str().is_some_and(|text| text.trim() != text),
                    scope: scopes.last().cloned(),
                });
            };
            if let Some(text) = text.filter(|text| is_reference(shape, text)) {
                let handling = handling(at, shape, object, dialect);
                add(at.to_owned(), shape, handling, text);
            }
            if shape == Shape::One(Kind::Discriminator) {
                for (tag, text) in entries(object.get("mapping").unwrap_or_default()) {
                    let entry = pointer::join(&format!("{at}/mapping"), tag);
                    add(entry, SCHEMA, RefHandling::Mapping, text);
                }
                if let Some(text) = object.get("defaultMapping") {
                    let entry = format!("{at}/defaultMapping");
                    add(entry, SCHEMA, RefHandling::Mapping, text);
                }
            }
        });
    }
}

pub(super) fn is_resource_id(id: &str) -> bool {
    !id.is_empty() && !id.starts_with('#')
}

/// Whether text that may also be a component's name is a reference.
pub(super) fn is_path_or_pointer(text: &str) -> bool {
    text.contains(['#', '/']) || is_data_file(text)
}

/// Among names, and in an extension, a `$ref` that is not text is just an entry.
fn is_reference(shape: Shape, text: &Value) -> bool {
    match shape {
        Shape::One(Kind::Document) => false,
        Shape::One(Kind::Extension) | Shape::Named(_) => text.is_string(),
        _ => true,
    }
}

fn handling(at: &str, shape: Shape, object: &Map<String, Value>, dialect: Dialect) -> RefHandling {
    let kind = match shape {
        Shape::One(Kind::Extension) => return RefHandling::Check,
        Shape::One(Kind::PathItem) if at.matches('/').count() == 2 => return RefHandling::Inline,
        Shape::One(Kind::MediaType | Kind::SecurityScheme) => return RefHandling::Inline,
        Shape::One(kind) => kind,
        _ => return RefHandling::Inline,
    };
    let Some(section) = kind.section(dialect) else {
        return RefHandling::Inline;
    };
    let is_component = pointer::split_last(at).is_some_and(|(parent, _)| parent == section);
    let only_annotates = || object.values().all(Value::is_string);
    match is_component && only_annotates() {
        true => RefHandling::Adopt,
        false => RefHandling::Refer,
    }
}
