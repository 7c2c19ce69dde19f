//! The front of the generator, for this workspace's own tools. It has no stability promise.

use std::path::PathBuf;

use serde_json::Value;

use super::assembly::{self, Options};
use super::draft::{CopyBudget, Draft};
use super::overlay;
use super::session::Session;
use crate::config::Config;
use crate::diagnostic::Diagnostic;
use crate::load::{Project, pointer};

/// The one tree that `inputs` and `overlays` make. No configuration is read.
pub fn assemble(inputs: &[PathBuf], overlays: &[PathBuf]) -> Result<Value, Vec<Diagnostic>> {
    let (document, diagnostics) =
        assembly::assemble(inputs, overlays, &Config::default(), &Options::default());
    document
        .map(|document| document.draft.root)
        .ok_or(diagnostics)
}

/// What one action of an overlay did.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Outcome {
    /// The overlay file.
    pub file: PathBuf,
    /// The action's position in that file, from 0.
    pub index: usize,
    /// The action's target.
    pub target: String,
    /// How many values the target selected.
    pub matched: usize,
    /// Whether the tree is different for it.
    pub changed: bool,
}

/// Applies overlay files and folders to `tree`. An action that matches nothing is no error here.
pub fn apply_overlays(
    tree: &mut Value,
    overlays: &[PathBuf],
) -> Result<Vec<Outcome>, Vec<Diagnostic>> {
    let mut session = Session::new(Project::unbounded());
    let mut draft = Draft {
        root: tree.take(),
        ..Draft::default()
    };
    let actions = overlay::read(overlays.iter(), &mut session);
    let (mut budget, mut index) = (CopyBudget::default(), overlay::index_for(&actions));
    let mut outcomes = Vec::new();
    for action in actions {
        let last_key = pointer::keys(&action.origin.pointer).last();
        let position = last_key.and_then(|key| key.parse().ok()).unwrap_or(0);
        match action.apply(&mut draft, &mut budget, &mut index, &session.sources) {
            Ok(effect) => outcomes.push(Outcome {
                file: session.sources.get(action.origin.source).path.clone(),
                index: position,
                target: action.text,
                matched: effect.matched,
                changed: effect.has_changed,
            }),
            Err(problem) => session.report(problem),
        }
    }
    *tree = draft.root;
    let (_, diagnostics) = session.finish();
    match diagnostics.iter().any(Diagnostic::is_error) {
        true => Err(diagnostics),
        false => Ok(outcomes),
    }
}
