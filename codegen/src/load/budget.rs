//! Refuses text whose tree would take too much memory, before any of it is built.

use super::limits;
use super::syntax::Syntax;
use crate::diagnostic::Diagnostic;
use crate::text::count_bytes;

/// How many values the files of one run have held so far.
#[derive(Debug, Default)]
pub(crate) struct Budget(usize);

impl Budget {
    /// Accounts for a text. One that is refused costs nothing.
    pub(super) fn spend(&mut self, text: &str, syntax: Syntax) -> Result<(), Diagnostic> {
        let total = self.0 + values(text, syntax).max(limits::weight_of_text(text));
        if total > limits::VALUES {
            let millions = limits::VALUES / 1_000_000;
            let message = format!("the input is past the limit of {millions} million values");
            let hint = "leave out large examples, or generate from a part of the document";
            return Err(Diagnostic::error(message).with_hint(hint));
        }
        self.0 = total;
        Ok(())
    }
}

/// The marks that can bring in a value. The YAML parser holds a whole document before it gives
/// the first, so they cannot be counted as they come.
fn values(text: &str, syntax: Syntax) -> usize {
    let flow = count_bytes(text, |it| (it == b',') | (it == b'[') | (it == b'{'));
    let block = |pair: &&[u8]| matches!(pair, [b':', _] | [b'-' | b'?', ..=b' ' | 0xc2 | 0xe2]);
    match syntax {
        Syntax::Json => flow,
        Syntax::Yaml => flow + text.as_bytes().windows(2).filter(block).count(),
    }
}
