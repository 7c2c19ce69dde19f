//! What the steps of a conversion share.

use serde_json::Value;

use crate::diagnostic::Diagnostic;

pub(super) struct Converter<'a> {
    /// The top-level keys that operations draw on.
    pub settings: &'a Value,
    /// Old and new pointers, outer values before those within them.
    pub moves: Vec<(String, String)>,
    /// With their old pointers.
    pub warnings: Vec<(Diagnostic, String)>,
}

impl<'a> Converter<'a> {
    pub fn moved(&mut self, from: impl Into<String>, to: impl Into<String>) {
        self.moves.push((from.into(), to.into()));
    }

    /// The parameter or response that `value` is or refers to, and its pointer.
    pub fn follow<'v>(&self, value: &'v Value, at: &str) -> (&'v Value, String)
    where
        'a: 'v,
    {
        let next = |(value, _): &(&'v Value, String)| {
            let target = value["$ref"].as_str()?.strip_prefix('#')?;
            Some((self.settings.pointer(target)?, target.to_owned()))
        };
        // A cycle has been reported, but is still there.
        let chain = std::iter::successors(Some((value, at.to_owned())), next);
        chain.take(64).last().unwrap_or((value, at.to_owned()))
    }
}
