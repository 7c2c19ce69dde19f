//! What is found in the assembled document, before its file and line are known.

use super::level::Level;

/// What a stage that sees only the assembled document has to say about it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Finding {
    pub level: Level,
    pub about: About,
    pub message: String,
    pub hint: Option<String>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum About {
    /// A JSON pointer into the assembled document.
    Document(String),
    /// The keys that lead to an entry of the configuration.
    Setting(Vec<String>),
    /// No one place.
    Run,
}
