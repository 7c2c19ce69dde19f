//! What a file's name says, and why it cannot be read.

use std::path::Path;

use crate::diagnostic::Diagnostic;

/// The extensions of files that are meant to be JSON or YAML.
pub(crate) const DATA_EXTENSIONS: &[&str] = &["json", "yaml", "yml"];

pub(crate) fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    let actual = path.extension().unwrap_or_default();
    extensions
        .iter()
        .any(|extension| actual.eq_ignore_ascii_case(extension))
}

pub(super) fn unreadable(path: &Path, error: &std::io::Error) -> Diagnostic {
    let name = path.to_string_lossy();
    if name.starts_with("http://") || name.starts_with("https://") {
        return Diagnostic::error(format!("`{name}` is a URL, and only files are read"))
            .with_hint("download the document and name the copy; `refsmith generate` and `Remote` can fetch one");
    }
    let reason = match error.kind() {
        std::io::ErrorKind::NotFound => "no such file or folder".to_owned(),
        _ => error.to_string(),
    };
    Diagnostic::error(format!("cannot read `{name}`: {reason}")).in_file(path)
}
