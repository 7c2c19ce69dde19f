//! The unit of parallel work.

use super::source::Source;

/// A file that is yet to be written. Tokens cannot cross threads, so each is made where it runs.
pub(super) struct Job<'a> {
    /// Relative to the generated module.
    pub path: String,
    pub write: Box<dyn Fn(&mut Source) + Send + Sync + 'a>,
}

impl<'a> Job<'a> {
    pub fn new(path: impl Into<String>, write: impl Fn(&mut Source) + Send + Sync + 'a) -> Self {
        Self {
            path: path.into(),
            write: Box::new(write),
        }
    }
}
