//! The steps that make the document, in their order.

use std::path::{Path, PathBuf};

use serde_json::Value;

use super::draft::Draft;
use super::session::Session;
use super::shape::Dialect;
use super::swagger::{self, SchemaReferences};
use super::{extensions, fragment, gather, keywords, merge, mixed, overlay, reference, version};
use crate::config::{self, Config};
use crate::diagnostic::{About, Diagnostic, Finding};
use crate::load::{Problem, Project, Sources};

#[derive(Debug, Clone, Default)]
pub(crate) struct Options {
    /// Follow references and links to files outside the inputs' project folder.
    pub allow_outside_refs: bool,
    /// Keep a copy of the tree that overlays address.
    pub keep_written: bool,
}

/// The inputs as one tree, and where each part of it came from.
#[derive(Debug)]
pub(crate) struct Document {
    pub(super) draft: Draft,
    #[cfg_attr(not(feature = "verify"), allow(dead_code))]
    pub(super) written: Option<Draft>,
    sources: Sources,
    config_file: Option<config::File>,
}

impl Document {
    /// An OpenAPI 3 tree. Each `$ref` and discriminator mapping in it is a local pointer that
    /// resolves and is not percent-encoded, and no `$ref` leads back to itself.
    pub fn root(&self) -> &Value {
        &self.draft.root
    }

    /// Every file that contributed: inputs, overlays and those reached by `$ref`.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        self.sources.paths()
    }

    /// The findings, and a note for each `x-refsmith-` extension that has no effect.
    pub fn with_extension_notes(&self, mut findings: Vec<Finding>) -> Vec<Finding> {
        extensions::check(self.root(), &mut findings);
        findings
    }

    /// Traces findings back to the files. Each call parses the files concerned once.
    pub fn locate(&self, findings: Vec<Finding>) -> Vec<Diagnostic> {
        let problem = |finding: Finding| {
            let mut diagnostic = Diagnostic::new(finding.level, finding.message);
            if let Some(hint) = finding.hint {
                diagnostic = diagnostic.with_hint(hint);
            }
            match (finding.about, &self.config_file) {
                (About::Document(pointer), _) => self.draft.problem(diagnostic, &pointer),
                (About::Setting(keys), Some(file)) => file.locate(diagnostic, &keys).into(),
                (About::Setting(_), None) | (About::Run, _) => diagnostic.into(),
            }
        };
        let problems: Vec<Problem> = findings.into_iter().map(problem).collect();
        self.sources.locate(problems)
    }
}

/// Reads `inputs`, and applies the overlays of `config` and then `overlays`.
///
/// There is a document unless one of the diagnostics is an error.
pub(crate) fn assemble(
    inputs: &[PathBuf],
    overlays: &[PathBuf],
    config: &Config,
    options: &Options,
) -> (Option<Document>, Vec<Diagnostic>) {
    let mut session = Session::new(match options.allow_outside_refs {
        true => Project::unbounded(),
        false => Project::of(inputs),
    });
    let overlays = overlay::read(config.overlays.iter().chain(overlays), &mut session);
    let (resolved, overlays): (Vec<_>, _) = overlays.into_iter().partition(|it| it.is_resolved);
    let mut gathered = gather::gather(inputs, &mut session);
    let documents = mixed::in_one_dialect(&mut gathered, &mut session);
    let mut draft = merge::merge(documents, gathered.dialect, &mut session);
    fragment::refine(&mut draft, gathered.fragments, config, &mut session);
    overlay::apply_all(&overlays, &mut draft, &mut session);
    let written = options.keep_written.then(|| draft.clone());
    merge::adopt_webhooks(&mut draft, &mut session);
    reference::resolve(&mut draft, gathered.dialect, &mut session);
    gather::report_unused(gathered.set_aside, inputs, &mut session);
    match gathered.dialect {
        Dialect::Swagger => swagger::convert(&mut draft, SchemaReferences::Resolved, &mut session),
        Dialect::OpenApi => version::downgrade_examples(&mut draft),
    }
    overlay::apply_all(&resolved, &mut draft, &mut session);
    overlay::check_references(&resolved, &draft, &mut session);
    keywords::normalize(&mut draft, &mut session);

    let (sources, diagnostics) = session.finish();
    let document = (!diagnostics.iter().any(Diagnostic::is_error)).then(|| Document {
        draft,
        written,
        sources,
        config_file: config.file.clone(),
    });
    (document, diagnostics)
}
