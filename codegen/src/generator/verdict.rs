//! Whether a run's diagnostics let it go on.

use crate::diagnostic::Level;
use crate::{Diagnostic, Error};

/// Fails if any of the diagnostics is an error, as warnings are in a strict run.
pub(super) fn only_warnings(
    diagnostics: Vec<Diagnostic>,
    strict: bool,
) -> Result<Vec<Diagnostic>, Error> {
    let weigh = |diagnostic: Diagnostic| match diagnostic.level() {
        Level::Warning if strict => diagnostic.with_level(Level::Error),
        _ => diagnostic,
    };
    let diagnostics: Vec<_> = diagnostics.into_iter().map(weigh).collect();
    match diagnostics.iter().any(Diagnostic::is_error) {
        true => Err(Error::new(diagnostics)),
        false => Ok(diagnostics),
    }
}
