//! What a run asks of the emitter.

pub(crate) struct Options {
    /// The command that each file's first line names.
    pub command: String,
    pub layout: Layout,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Layout {
    /// `src/lib.rs` and `src/generated/`.
    Crate,
    /// A `mod.rs` to include in another crate, whose features know nothing of areas.
    Module,
}
