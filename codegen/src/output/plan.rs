//! Works out what must change in a folder, without changing anything.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::path::{Component, Path};

use super::folder::{self, Entry};
use super::manifest::CrateNames;
use super::step::{Action, Step, WriteConflict};
use super::{Bundle, Drift, Lock, manifest, transaction};
use crate::order::Order;
use crate::{Diagnostic, Error};

const MANIFEST: &str = "Cargo.toml";
const README: &str = "README.md";
const ATTRIBUTES: &str = ".gitattributes";
const LIBRARY_ROOT: &str = "src/lib.rs";

/// Written once, for a new crate. With other line ends, a fresh clone would fail the drift check.
const GENERATED_FILES: &str = "\
# Review tools fold the generated files, and Git leaves their line ends as refsmith wrote them.
/src/generated/** linguist-generated text eol=lf
/src/lib.rs text eol=lf
/README.md text eol=lf
";

/// The folders of a crate in which files of an earlier run can be left. The rest of it, with
/// `target` and any nested packages, is never searched.
const SOURCE_FOLDERS: &[&str] = &["src", "tests"];

/// What the output folder is.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum OutputKind {
    /// A package, with a `Cargo.toml`.
    Crate,
    /// A module of some other package.
    Module,
    /// The runtime's package, all of which is ours.
    Runtime,
}

impl OutputKind {
    fn searched(self) -> &'static [&'static str] {
        match self {
            Self::Crate | Self::Runtime => SOURCE_FOLDERS,
            Self::Module => &[""],
        }
    }
}

/// Waits for its turn at the folder `root`, and clears away what a killed run left there.
pub(crate) fn prepare(root: &Path, target: OutputKind) -> Result<Lock, Diagnostic> {
    let lock = Lock::to_write(root);
    let top = std::fs::read_dir(root.join(".")).into_iter().flatten();
    let top = top.flatten().map(|entry| entry.path());
    transaction::recover(top.filter(|path| path.is_file()))?;
    for start in target.searched() {
        let files = folder::files(root, Path::new(start))?;
        transaction::recover(files.iter().map(|path| root.join(path)))?;
    }
    Ok(lock)
}

/// The differences between a folder and a [`Bundle`].
#[derive(Debug)]
pub(crate) struct Plan<'a> {
    root: &'a Path,
    target: OutputKind,
    command: &'a str,
    steps: Vec<Step<'a>>,
    pub warnings: Vec<Diagnostic>,
}

/// Compares `bundle` with the folder `root`, which need not exist.
pub(crate) fn plan<'a>(
    bundle: &'a Bundle,
    root: &'a Path,
    target: OutputKind,
) -> Result<Plan<'a>, Diagnostic> {
    if root.exists() && !root.is_dir() {
        let message = format!("{} is not a folder", root.display());
        return Err(Diagnostic::error(message).with_hint("name a folder to hold the output"));
    }
    let mut plan = Plan {
        root,
        target,
        command: &bundle.command,
        steps: Vec::new(),
        warnings: Vec::new(),
    };
    let names = match target {
        OutputKind::Crate => plan.compare_manifest(bundle)?,
        OutputKind::Module | OutputKind::Runtime => CrateNames::default(),
    };
    for (path, text) in &bundle.output.files {
        let text = match &**path {
            README | LIBRARY_ROOT => names.put_in(text).into(),
            _ => text.into(),
        };
        plan.compare_source(Path::new(path), text)?;
    }
    let wanted: BTreeSet<&Path> = bundle.output.files.keys().map(Path::new).collect();
    for start in target.searched() {
        for path in folder::our_files(root, Path::new(start))? {
            if !wanted.contains(path.as_path()) {
                plan.push(&path, Action::Delete);
            }
        }
    }
    plan.steps.order_by(|a, b| a.path.cmp(&b.path));
    Ok(plan)
}

/// Carries out the plans in turn, each whole or not at all, unless a file is in the way of any.
pub(crate) fn apply(plans: &[Plan<'_>]) -> Result<(), Error> {
    let refusals: Vec<_> = plans.iter().flat_map(Plan::refusals).collect();
    if !refusals.is_empty() {
        return Err(Error::new(refusals));
    }
    let commit = |plan: &Plan<'_>| transaction::commit(plan.root, &plan.steps);
    Ok(plans.iter().try_for_each(commit)?)
}

impl<'a> Plan<'a> {
    pub fn drift(&self) -> Drift {
        Drift::new(&self.steps, self.command, self.warnings.clone())
    }

    /// Why it cannot be applied.
    fn refusals(&self) -> impl Iterator<Item = Diagnostic> {
        self.steps.iter().filter_map(|Step { path, action }| {
            let Action::Refuse(conflict) = action else {
                return None;
            };
            let message = format!("cannot write {}: {}", path.display(), conflict.describe());
            let error = Diagnostic::error(message).in_file(self.root.join(path));
            Some(error.with_hint("move it away, or generate into another folder"))
        })
    }

    fn compare_source(&mut self, path: &Path, text: Cow<'a, str>) -> Result<(), Diagnostic> {
        let is_name = |it: Component| matches!(it, Component::Normal(_));
        if !path.components().all(is_name) {
            let message = format!("{} would be outside the output folder", path.display());
            return Err(Diagnostic::error(message));
        }
        match folder::read(&self.root.join(path))? {
            // A README that is not plainly ours is the user's.
            _ if path == Path::new(README) && self.root.join(path).is_symlink() => {}
            Entry::File(old) if folder::is_ours(&old) => self.update(path, old, text),
            Entry::File(_) | Entry::Other if path == Path::new(README) => {}
            Entry::File(own)
                if path == Path::new(LIBRARY_ROOT) && self.target != OutputKind::Runtime =>
            {
                self.check_own_root(&own, &text)
            }
            Entry::File(_) => self.push(path, Action::Refuse(WriteConflict::HandWritten)),
            Entry::Other => self.push(path, Action::Refuse(WriteConflict::NoFile)),
            Entry::Absent => self.push(path, Action::Create(text)),
        }
        Ok(())
    }

    fn compare_manifest(&mut self, bundle: &Bundle) -> Result<CrateNames, Diagnostic> {
        let path = Path::new(MANIFEST);
        let mut names = CrateNames::default();
        match folder::read(&self.root.join(path))? {
            Entry::File(old) => {
                let new = manifest::update(bundle, self.root, &old)?;
                names = CrateNames::of(&new);
                self.update(path, old, new.into());
            }
            Entry::Other => self.push(path, Action::Refuse(WriteConflict::NoFile)),
            Entry::Absent => {
                let new = manifest::create(bundle, self.root)?;
                names = CrateNames::of(&new);
                self.push(path, Action::Create(new.into()));
                if let Entry::Absent = folder::read(&self.root.join(ATTRIBUTES))? {
                    let action = Action::Create(GENERATED_FILES.into());
                    self.push(Path::new(ATTRIBUTES), action);
                }
            }
        }
        Ok(names)
    }

    fn update(&mut self, path: &Path, old: Vec<u8>, new: Cow<'a, str>) {
        if old != new.as_bytes() {
            self.push(path, Action::Replace { old, new });
        }
    }

    fn push(&mut self, path: &Path, action: Action<'a>) {
        let action = match folder::first_link(self.root, path) {
            Some(link) => Action::Refuse(WriteConflict::Link(link)),
            None => action,
        };
        let path = path.to_owned();
        self.steps.push(Step { path, action });
    }

    /// A hand-written crate root stays, but must take in the generated module.
    fn check_own_root(&mut self, own: &[u8], generated: &str) {
        fn code(text: &str) -> Vec<&str> {
            let lines = text.lines().filter_map(|line| line.split("//").next());
            lines.map(str::trim).filter(|it| !it.is_empty()).collect()
        }
        let own = code(&String::from_utf8_lossy(own)).join(" ");
        let words = own.split(|c: char| !c.is_alphanumeric() && c != '_');
        let words: Vec<_> = words.filter(|word| !word.is_empty()).collect();
        if words.windows(2).any(|pair| pair == ["mod", "generated"]) {
            return;
        }
        let message =
            "src/lib.rs is hand-written and lacks `mod generated`, so nothing is compiled";
        let hint = format!(
            "delete the file to have one generated, or add:\n{}",
            code(generated).join("\n")
        );
        let warning = Diagnostic::warning(message).in_file(self.root.join(LIBRARY_ROOT));
        self.warnings.push(warning.with_hint(hint));
    }
}
