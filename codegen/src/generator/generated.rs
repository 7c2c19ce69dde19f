//! A crate that is generated, and not yet on the disk.

use std::fmt;
use std::path::{Path, PathBuf};

use crate::diagnostic::Level;
use crate::output::{self, Bundle, Lock, OutputKind, WrittenRuntime};
use crate::text::count;
use crate::{Diagnostic, Drift, Error};

/// A crate in memory, made by [`Generator::generate`](crate::Generator::generate).
///
/// `Display` gives its counts of operations, models and fallbacks.
#[must_use = "nothing is on the disk until `write` is called"]
pub struct Generated {
    pub(super) bundle: Bundle,
    pub(super) warnings: Vec<Diagnostic>,
    pub(super) notes: Vec<Diagnostic>,
    /// Every file that was read, and the configured folders of overlays.
    pub(super) sources: Vec<PathBuf>,
    pub(super) strict: bool,
    pub(super) operations: usize,
    pub(super) models: usize,
    pub(super) fallbacks: usize,
}

impl Generated {
    /// Brings the crate in `folder` up to date, and returns how it differed.
    ///
    /// Only files that start with the generator's `@generated` line are changed or deleted, and in
    /// `Cargo.toml` only the generator's own entries. A file that is up to date is not touched.
    /// Runs on one folder take turns.
    ///
    #[doc = include_str!("details/output.md")]
    ///
    /// # Errors
    ///
    /// Fails if a hand-written file or a symbolic link is in the way, if `Cargo.toml` is invalid,
    /// or if the disk refuses. The folder is then as it was.
    pub fn write(&self, folder: impl AsRef<Path>) -> Result<Drift, Error> {
        self.compare(folder.as_ref(), OutputKind::Crate, Mode::Write)
    }

    /// Returns what [`write`](Self::write) would change in `folder`, and writes nothing.
    ///
    /// # Errors
    ///
    /// Fails if the folder cannot be read, or if its `Cargo.toml` is invalid. Drift is no error.
    pub fn check(&self, folder: impl AsRef<Path>) -> Result<Drift, Error> {
        self.compare(folder.as_ref(), OutputKind::Crate, Mode::Check)
    }

    /// What was left out of the input, or approximated.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// Advice, and what the generator decided by itself, such as which lists it paged.
    pub fn notes(&self) -> &[Diagnostic] {
        &self.notes
    }

    /// How many operations the crate has.
    pub fn operations(&self) -> usize {
        self.operations
    }

    /// How many structs and enums `models` has.
    pub fn models(&self) -> usize {
        self.models
    }

    /// How many places got JSON or bytes because no Rust type fits what the document declares.
    pub fn fallbacks(&self) -> usize {
        self.fallbacks
    }

    /// Takes the crate for a member of the workspace above, which `refsmith init` then makes it.
    #[doc(hidden)]
    pub fn into_member(mut self) -> Self {
        self.bundle.package.is_member = true;
        self
    }

    /// Checks or writes `folder`, and with it the runtime's folder if there is one.
    pub(super) fn compare(
        &self,
        folder: &Path,
        kind: OutputKind,
        mode: Mode,
    ) -> Result<Drift, Error> {
        let lock = |folder, kind| match mode {
            Mode::Check => Ok(Lock::to_read(folder)),
            Mode::Write => output::prepare(folder, kind),
        };
        let runtime = match kind {
            OutputKind::Crate => WrittenRuntime::of(&self.bundle, folder)?,
            _ => None,
        };
        let _lock = lock(folder, kind)?;
        let mut plan = output::plan(&self.bundle, folder, kind)?;
        plan.warnings = only_warnings(plan.warnings, self.strict)?;
        let mut drift = plan.drift();
        let mut plans = vec![plan];
        let _runtime_lock;
        if let Some(runtime) = &runtime {
            _runtime_lock = lock(&runtime.folder, OutputKind::Runtime)?;
            let first = output::plan(&runtime.bundle, &runtime.folder, OutputKind::Runtime)?;
            drift.include(first.drift(), &runtime.relative);
            plans.insert(0, first);
        }
        if let Mode::Write = mode {
            output::apply(&plans)?;
        }
        Ok(drift)
    }
}

#[derive(Clone, Copy)]
pub(super) enum Mode {
    Check,
    Write,
}

impl fmt::Display for Generated {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let operations = count(self.operations, "operation");
        let models = count(self.models, "model");
        let fallbacks = count(self.fallbacks, "fallback");
        write!(f, "{operations}, {models}, {fallbacks}")
    }
}

/// Leaves out the source text, which can be many megabytes.
impl fmt::Debug for Generated {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Generated")
            .field("operations", &self.operations)
            .field("models", &self.models)
            .field("fallbacks", &self.fallbacks)
            .field("warnings", &self.warnings)
            .finish_non_exhaustive()
    }
}

/// Fails if any of the diagnostics is an error, as warnings are in a strict run.
pub(super) fn only_warnings(
    diagnostics: Vec<Diagnostic>,
    strict: bool,
) -> Result<Vec<Diagnostic>, Error> {
    let promote = |diagnostic: Diagnostic| match diagnostic.level() {
        Level::Warning if strict => diagnostic.with_level(Level::Error),
        _ => diagnostic,
    };
    let diagnostics: Vec<_> = diagnostics.into_iter().map(promote).collect();
    match diagnostics.iter().any(Diagnostic::is_error) {
        true => Err(Error::new(diagnostics)),
        false => Ok(diagnostics),
    }
}
