//! The package's name.

use crate::{Diagnostic, emit};

/// What a program calls the crate, in its manifest and in its code.
#[derive(Default)]
pub(in crate::output) struct CrateNames {
    package: String,
    library: String,
}

impl CrateNames {
    pub fn of(manifest: &str) -> Self {
        let manifest: toml_edit::DocumentMut = manifest.parse().unwrap_or_default();
        let name = |table| {
            let name = manifest.get(table)?.get("name")?.as_str();
            name.filter(|it| !it.contains(char::is_control))
        };
        let package = name("package").unwrap_or("api");
        Self {
            package: package.to_owned(),
            library: name("lib").unwrap_or(package).replace('-', "_"),
        }
    }

    pub fn put_in(&self, text: &str) -> String {
        text.replace(emit::CRATE_NAME, &self.library)
            .replace(emit::PACKAGE_NAME, &self.package)
    }
}

/// Names that Cargo or the standard library have taken, and the one keyword that syn lets through.
const TAKEN: &[&str] = &[
    "alloc",
    "build",
    "core",
    "deps",
    "examples",
    "gen",
    "incremental",
    "proc_macro",
    "std",
    "test",
];

/// Refuses a name that the user gave if no crate could be used under it.
pub(crate) fn check_name(name: &str) -> Result<(), Diagnostic> {
    if name.is_ascii() && !name.starts_with('-') && is_identifier(name) {
        return Ok(());
    }
    let valid = valid_name(name, |_| false);
    let message = format!("`{name}` cannot be the name of a crate");
    Err(Diagnostic::error(message).with_hint(format!("try `{valid}`")))
}

/// A name like `text` that is valid and for which `is_taken` is false.
pub(super) fn valid_name(text: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let mut name = String::new();
    for character in deunicode::deunicode(text).chars() {
        if character.is_ascii_alphanumeric() {
            name.push(character.to_ascii_lowercase());
        } else if name.ends_with(|last: char| last.is_ascii_alphanumeric()) {
            name.push(if character == '_' { '_' } else { '-' });
        }
    }
    let name = name.trim_end_matches(['-', '_']);
    if name.is_empty() {
        "api".to_owned()
    } else if name.starts_with(|first: char| first.is_ascii_digit()) {
        format!("api-{name}")
    } else if !is_identifier(name) || TAKEN.contains(&&*name.replace('-', "_")) || is_taken(name) {
        format!("{name}-api")
    } else {
        name.to_owned()
    }
}

fn is_identifier(name: &str) -> bool {
    name.chars()
        .all(|it| it.is_ascii_alphanumeric() || it == '-' || it == '_')
        && syn::parse_str::<syn::Ident>(&name.replace('-', "_")).is_ok()
}
