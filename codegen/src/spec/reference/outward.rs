//! Where the references in a file lead, for whoever must bring the other files first.

use serde_json::Value;

use super::site::{RefHandling, RefQueue};
use crate::load::pointer;
use crate::spec::shape::{DOCUMENT, Dialect, Kind, Shape};

/// A part of a file that the generator will read, and what it takes it for.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Subtree {
    /// A pointer, or an anchor.
    fragment: String,
    shape: Shape,
    dialect: Dialect,
}

/// Nothing is known of it, so any reference in it may matter.
const ANYTHING: Shape = Shape::One(Kind::Extension);

impl Subtree {
    /// What is read of a document for its own sake.
    pub fn all_of(document: &Value) -> Vec<Self> {
        let dialect = Dialect::stated_by(document).unwrap_or(Dialect::OpenApi);
        let subtree = |fragment: &str, shape| Self {
            fragment: fragment.to_owned(),
            shape,
            dialect,
        };
        let webhooks = document.get("x-webhooks");
        let webhooks = webhooks.map(|_| subtree("/x-webhooks", Shape::Named(Kind::PathItem)));
        let whole = subtree("", DOCUMENT);
        webhooks.into_iter().chain([whole]).collect()
    }

    /// The same part, of a resource that is at `pointer` in its file.
    pub fn below(mut self, pointer: &str) -> Self {
        if self.fragment.is_empty() || self.fragment.starts_with('/') {
            self.fragment.insert_str(0, pointer);
        }
        self
    }

    /// What this part of `file` refers to: each with the pointer of the reference, a file as it is
    /// written, which is empty for the same one, and a part of that. A `$ref` in an example or an
    /// extension is not followed.
    pub fn references(&self, file: &Value) -> Vec<(String, String, Self)> {
        let is_pointer = self.fragment.is_empty() || self.fragment.starts_with('/');
        let found = is_pointer.then(|| file.pointer(&self.fragment)).flatten();
        let (value, shape) = found.map_or((file, ANYTHING), |it| (it, self.shape));
        let (mut sites, mut references) = (RefQueue::default(), Vec::new());
        let start = if found.is_some() { &*self.fragment } else { "" };
        sites.scan(value, start, shape, self.dialect);
        while let Some(site) = sites.next() {
            let is_followed = site.handling != RefHandling::Check || shape == ANYTHING;
            let is_name = |text: &str| site.handling == RefHandling::Mapping && !names_a_file(text);
            let text = site.text.as_deref();
            if let Some(text) = text.filter(|it| is_followed && !is_name(it)) {
                let (path, fragment) = text.split_once('#').unwrap_or((text, ""));
                let subtree = Self {
                    fragment: pointer::percent_decode(fragment).into_owned(),
                    shape: site.shape,
                    dialect: self.dialect,
                };
                references.push((site.pointer.clone(), path.to_owned(), subtree));
            }
        }
        references
    }
}

/// Whether a value of a discriminator's mapping is a reference. Any other is a component's name.
pub(crate) fn names_a_file(target: &str) -> bool {
    let marks = ["/", "\\", "#", ".json", ".yaml", ".yml"];
    marks.iter().any(|mark| target.contains(mark))
}
