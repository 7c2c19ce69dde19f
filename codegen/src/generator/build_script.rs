//! Generation from a `build.rs`.

use std::collections::BTreeSet;
use std::path::{Component, Path, PathBuf};

use super::Generator;
use super::generated::{Mode, only_warnings};
use crate::emit::{Layout, Platform};
use crate::output::{OutputKind, check_host};
use crate::text::count;
use crate::{Diagnostic, Error};

/// Cargo repeats a script's warnings at every build.
const MOST_WARNINGS: usize = 10;

impl Generator {
    /// Generates a module from a build script, as `$OUT_DIR/<module>/mod.rs`.
    ///
    /// It tells Cargo to run the script again when any input changes, and passes warnings on. The
    /// package takes the module in with `include!(concat!(env!("OUT_DIR"), "/<module>/mod.rs"));`.
    ///
    /// # Errors
    ///
    /// Fails outside a build script, if the input is invalid, or if the package's `Cargo.toml`
    /// lacks a dependency. The error then lists the entries to add.
    pub fn build_module(&self, module: &str) -> Result<(), Error> {
        let mut components = Path::new(module).components();
        let (Some(Component::Normal(module)), None) = (components.next(), components.next()) else {
            return Err(Diagnostic::error(format!("`{module}` is not a plain folder name")).into());
        };
        let folder = cargo_folder("OUT_DIR")?.join(module);
        let package = cargo_folder("CARGO_MANIFEST_DIR")?;
        let mut generated = self.run(Layout::Module, &mut |_| {})?;
        let families = std::env::var("CARGO_CFG_TARGET_FAMILY").unwrap_or_default();
        let platform = if families.contains("wasm") {
            Platform::Wasm
        } else {
            Platform::Native
        };
        let mut warnings = Vec::from_iter(check_host(&generated.bundle, &package, platform)?);
        warnings.append(&mut generated.warnings);
        let warnings = only_warnings(warnings, self.strict)?;
        generated.compare(&folder, OutputKind::Module, Mode::Write)?;

        // The folders are watched as well, since a new file in one is a new input.
        let given = self.specs.iter().chain(&self.overlays);
        for path in given.chain(&generated.sources).collect::<BTreeSet<_>>() {
            instruct("rerun-if-changed", &path.to_string_lossy());
        }
        for feature in generated.bundle.output.manifest.features.keys() {
            let cfg = format!("cfg(feature, values({feature:?}))");
            instruct("rustc-check-cfg", &cfg);
        }
        for warning in warnings.iter().take(MOST_WARNINGS) {
            let file = warning.file().map(|file| format!("{}:", file.display()));
            let line = warning.line().map(|line| format!("{line}:"));
            let place = [file, line].map(Option::unwrap_or_default).concat();
            let text = format!("{place} {}", warning.message());
            instruct("warning", text.trim_start());
        }
        if let more @ 1.. = warnings.len().saturating_sub(MOST_WARNINGS) {
            let more = count(more, "more warning");
            instruct("warning", &format!("... and {more}"));
        }
        Ok(())
    }
}

fn cargo_folder(variable: &str) -> Result<PathBuf, Diagnostic> {
    std::env::var_os(variable)
        .map(PathBuf::from)
        .ok_or_else(|| {
            let hint = "call `build_module` from build.rs, and `generate` from anywhere else";
            Diagnostic::error(format!("{variable} is not set")).with_hint(hint)
        })
}

/// A line break in a document's text must not start an instruction of its own.
fn instruct(key: &str, value: &str) {
    println!("cargo::{key}={}", value.replace(char::is_control, " "));
}
