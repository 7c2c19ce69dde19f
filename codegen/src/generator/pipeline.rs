//! The stages, in their order.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::generated::only_warnings;
use super::worker::{self, Worker};
use super::{Generated, Generator, Stage};
use crate::config::{self, Config};
use crate::output::{Bundle, Package, check_name};
use crate::{Diagnostic, Error, Severity, emit, ir, lower, spec, workspace};

const CONFIG_FILE: &str = "refsmith.toml";

/// It names no path, since the output must not depend on where its inputs are.
const DEFAULT_COMMAND: &str = "refsmith generate";

/// What is known before any code is written.
pub(super) struct Lowered {
    pub api: ir::Api,
    pub warnings: Vec<Diagnostic>,
    pub notes: Vec<Diagnostic>,
    config: Config,
    /// Every file that was read, and the configured folders of overlays.
    sources: Vec<PathBuf>,
}

impl Generator {
    pub(super) fn lowered(&self) -> Result<Lowered, Error> {
        let generator = self.clone();
        worker::run(&mut |_| {}, move |worker| generator.load_and_lower(worker))
    }

    pub(super) fn run(
        &self,
        layout: emit::Layout,
        progress: &mut dyn FnMut(Stage),
    ) -> Result<Generated, Error> {
        let generator = self.clone();
        worker::run(progress, move |worker| generator.all_stages(layout, worker))
    }

    fn all_stages(&self, layout: emit::Layout, worker: &mut Worker) -> Result<Generated, Error> {
        let Lowered {
            api,
            warnings,
            notes,
            config,
            sources,
        } = self.load_and_lower(worker)?;
        worker.begin(Stage::Emit);
        let command = config.command.unwrap_or_else(|| DEFAULT_COMMAND.to_owned());
        let options = emit::Options {
            command: command.clone(),
            layout,
        };
        let output = emit::emit(&api, &options).map_err(Diagnostic::error)?;
        let package = Package {
            name: config.name,
            dependencies: config.dependencies,
            is_member: false,
            runtime: config.runtime,
        };
        let generated = Generated {
            bundle: Bundle {
                output,
                package,
                command,
            },
            warnings,
            notes,
            sources,
            strict: self.strict,
            operations: api.operations.len(),
            models: api.models.len(),
            fallbacks: api.fallbacks,
        };
        worker.discard(api);
        Ok(generated)
    }

    fn load_and_lower(&self, worker: &mut Worker) -> Result<Lowered, Error> {
        worker.begin(Stage::Load);
        let config_file = self.config_file()?;
        let config = self.read_config(config_file.as_deref())?;
        let mut sources = [config_file.as_slice(), &config.overlays].concat();
        let options = spec::Options {
            allow_outside_refs: self.allow_outside_refs,
            keep_written: false,
        };
        let (document, mut diagnostics) =
            spec::assemble(&self.specs, &self.overlays, &config, &options);
        if let Some(file) = &config_file {
            diagnostics.extend(workspace::check(file, &self.specs)?);
        }
        let Some(document) = document else {
            return Err(Error::new(diagnostics));
        };
        worker.begin(Stage::Lower);
        let locate = |findings| document.locate(document.with_extension_notes(findings));
        let (api, located) = lower::lower(document.root(), &config, locate);
        diagnostics.extend(located);
        sources.extend(document.files().map(Path::to_owned));
        worker.discard(document);
        let is_note = |it: &Diagnostic| it.severity() == Severity::Note;
        let (notes, diagnostics) = diagnostics.into_iter().partition(is_note);
        Ok(Lowered {
            api,
            notes,
            warnings: only_warnings(diagnostics, self.strict)?,
            config,
            sources,
        })
    }

    pub(super) fn config_file(&self) -> Result<Option<PathBuf>, Diagnostic> {
        if self.config.is_some() {
            return Ok(self.config.clone());
        }
        let candidates = self.specs.iter().map(|spec| spec.join(CONFIG_FILE));
        // One folder may be given twice, by different paths.
        let found: BTreeMap<_, _> = candidates
            .filter_map(|file| Some((file.canonicalize().ok()?, file)))
            .collect();
        let mut found = found.into_values();
        match (found.next(), found.next()) {
            (Some(first), Some(second)) => {
                let (first, second) = (first.display(), second.display());
                let message = format!("there are two configurations, {first} and {second}");
                Err(Diagnostic::error(message).with_hint("choose one with --config"))
            }
            (only, _) => Ok(only),
        }
    }

    /// The configuration, with what this run's options override.
    pub(super) fn read_config(&self, file: Option<&Path>) -> Result<Config, Error> {
        let mut config = match file {
            Some(file) => config::read(file).map_err(Error::new)?,
            None => Config::default(),
        };
        let stated = self.moved_to.clone().unwrap_or(config.client.base_url);
        config.client.base_url = stated.or_else(|| self.base_url.clone());
        config.edition = self.edition.or(config.edition);
        let written = self.runtime.clone().map(config::Runtime::written_to);
        config.runtime = written.or(config.runtime);
        config.example_tests |= self.example_tests;
        config.server |= self.server;
        config.validation |= self.validation || config.server;
        config.name = self.name.clone().or(config.name);
        if let Some(name) = &config.name {
            check_name(name)?;
        }
        // It goes into comments, where a second line would be code.
        let command = config.command.as_ref();
        let command = command.filter(|it| it.contains(char::is_control));
        let command = command.map(|_| ("command", "`command` must be one line of plain text"));
        let runtime = config.runtime.as_ref().and_then(config::Runtime::fault);
        if let Some((key, why)) = command.or(runtime.map(|it| ("runtime", it))) {
            let locate = |error, file: &config::File| file.locate(error, &[key]);
            let error = config.file.iter().fold(Diagnostic::error(why), locate);
            return Err(error.into());
        }
        Ok(config)
    }
}
