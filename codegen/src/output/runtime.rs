//! The runtime's crate, where refsmith is to write it beside a generated one.

use std::path::{Path, PathBuf};

use super::bundle::{Bundle, Package};
use super::manifest::relative_path;
use crate::{Diagnostic, emit};

pub(crate) struct WrittenRuntime {
    pub bundle: Bundle,
    pub folder: PathBuf,
    /// The path to that folder from the generated crate's.
    pub relative: PathBuf,
}

impl WrittenRuntime {
    /// The one that the crate `bundle`, in the folder `root`, depends on, if there is one.
    pub fn of(bundle: &Bundle, root: &Path) -> Result<Option<Self>, Diagnostic> {
        let runtime = bundle.package.runtime.as_ref();
        let Some(folder) = runtime.and_then(|it| it.write.as_ref()) else {
            return Ok(None);
        };
        let (there, back) = (relative_path(root, folder), relative_path(folder, root));
        let overlaps = |path: &str| matches!(path.split('/').next(), Some("" | "src" | "tests"));
        if overlaps(&there) || overlaps(&back) {
            let message = format!("{} is no place for the runtime", folder.display());
            let hint = "give it a folder of its own, beside the generated crate's";
            return Err(Diagnostic::error(message).with_hint(hint));
        }
        let output = emit::Output {
            files: emit::runtime_package().map_err(Diagnostic::error)?,
            manifest: emit::Manifest::default(),
        };
        Ok(Some(Self {
            bundle: Bundle {
                output,
                package: Package::default(),
                command: bundle.command.clone(),
            },
            folder: folder.clone(),
            relative: there.into(),
        }))
    }
}
