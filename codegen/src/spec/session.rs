//! What the steps of one assembly share: the files read so far and the problems found.

use std::collections::{HashMap, HashSet};
use std::path::PathBuf;

use serde_json::Value;

use super::shape::Dialect;
use crate::diagnostic::Diagnostic;
use crate::load::{Budget, LoadError, Loaded, Problem, Project, SourceId, Sources};
use crate::order::Order;

#[derive(Default)]
pub(super) struct Session {
    pub project: Project,
    pub sources: Sources,
    pub budget: Budget,
    /// By canonical path. `None` for a file whose failure to load has been reported.
    pub files: HashMap<PathBuf, Option<SourceId>>,
    /// The documents and fragments that make up the draft.
    pub inputs: HashSet<SourceId>,
    /// The inputs in Swagger 2.0 that were converted in order to merge with OpenAPI 3.
    pub converted: HashSet<SourceId>,
    /// The inputs that give their own URI in `$self`.
    pub addresses: Vec<(SourceId, String)>,
    pub overlays: HashSet<SourceId>,
    /// The texts of files that could not be used. What they would define is not reported missing.
    pub unusable: Vec<String>,
    problems: Vec<Problem>,
}

impl Session {
    pub fn new(project: Project) -> Self {
        Self {
            project,
            ..Self::default()
        }
    }

    /// Whether a draft in `dialect` holds inputs that were converted from Swagger 2.0.
    pub fn is_mixed(&self, dialect: Dialect) -> bool {
        dialect == Dialect::OpenApi && !self.converted.is_empty()
    }

    pub fn report(&mut self, problem: impl Into<Problem>) {
        self.problems.push(problem.into());
    }

    pub fn report_all(&mut self, problems: impl IntoIterator<Item = impl Into<Problem>>) {
        self.problems.extend(problems.into_iter().map(Into::into));
    }

    /// Takes in the outcome of loading a file.
    pub fn admit(
        &mut self,
        canonical: PathBuf,
        loaded: Result<Loaded, LoadError>,
    ) -> Option<(SourceId, Vec<Value>)> {
        let added = match loaded {
            Ok(loaded) => Some(self.sources.add(loaded, &mut self.problems)),
            Err(failure) => {
                self.report_all(failure.diagnostics);
                self.unusable.push(failure.text);
                None
            }
        };
        self.files
            .insert(canonical, added.as_ref().map(|(id, _)| *id));
        added
    }

    /// The diagnostics, in the order of files and lines. A copied value is reported on once.
    pub fn finish(self) -> (Sources, Vec<Diagnostic>) {
        let mut diagnostics = self.sources.locate(self.problems);
        let mut seen = HashSet::new();
        diagnostics.retain(|diagnostic| seen.insert(diagnostic.clone()));
        diagnostics.order_by(|a, b| {
            (a.file(), a.line(), a.column()).cmp(&(b.file(), b.line(), b.column()))
        });
        (self.sources, diagnostics)
    }
}
