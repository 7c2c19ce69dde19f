//! Checks the manifest of a package that includes a generated module. It is never written.

use std::fs;
use std::path::Path;

use toml_edit::{DocumentMut, Item};

use super::edit::{self, entry, is_optional};
use super::update::{apply, parse};
use crate::Diagnostic;
use crate::emit::{Platform, RUNTIME_PACKAGE};
use crate::output::Bundle;
use crate::output::folder::io_error;

/// Fails if the module cannot compile in the package in the folder `root`, and warns if it would
/// lack a feature that a generated crate has by default. The package is being built for `platform`.
pub(crate) fn check_host(
    bundle: &Bundle,
    root: &Path,
    platform: Platform,
) -> Result<Option<Diagnostic>, Diagnostic> {
    let path = root.join("Cargo.toml");
    let text = fs::read_to_string(&path).map_err(|error| io_error("read", &path, &error))?;
    let own = parse(root, &text)?;
    let mut complete = own.clone();
    let mut manifest = bundle.output.manifest.clone();
    // What the package has for every platform, it has for this one.
    for (name, dependency) in &mut manifest.dependencies {
        if entry(&own, Platform::Any.table(), name).is_some() {
            dependency.platform = Platform::Any;
        }
    }
    apply(&manifest, &bundle.package, root, &mut complete)?;

    let mut lacking = DocumentMut::new();
    let mut compiles = true;
    for section in [&["features"], Platform::Any.table(), platform.table()] {
        for (name, wanted) in edit::entries(edit::at(&complete, section)) {
            let present = entry(&own, section, name);
            // What the workspace's entry says cannot be seen from here.
            if present.is_some_and(|it| it.get("workspace").is_some() || same(it, wanted)) {
                continue;
            }
            // The package may have the runtime from anywhere, if it has the features.
            let features = |entry: &Item| edit::strings(entry.get("features"));
            let needed = features(wanted);
            let has_all = |it| needed.iter().all(|one| features(it).contains(one));
            if name == RUNTIME_PACKAGE && present.is_some_and(has_all) {
                continue;
            }
            compiles &= section == ["features"] || is_optional(wanted);
            edit::nested(&mut lacking, section)?.insert(name, wanted.clone());
        }
    }
    if !compiles {
        let lacking = lacking.to_string();
        let hint = format!("it needs these entries:\n{}", lacking.trim_end());
        let message = "Cargo.toml lacks dependencies that the generated module needs";
        return Err(Diagnostic::error(message).in_file(path).with_hint(hint));
    }
    let mut defaults = manifest.features.get("default").into_iter().flatten();
    let absent = defaults.find(|name| entry(&own, &["features"], name).is_none());
    Ok(absent.map(|name| {
        let entries = edit::strings(entry(&complete, &["features"], name));
        let message = format!("the generated module is built without `{name}`");
        let message = format!("{message}; declare the feature as `{name} = {entries:?}`");
        Diagnostic::warning(message).in_file(path)
    }))
}

/// An update leaves the text of an entry alone if the entry will do.
fn same(present: &Item, wanted: &Item) -> bool {
    present.to_string() == wanted.to_string()
}
