//! The two directions of a value.

/// The way that a value travels.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Way {
    Sent,
    Received,
}
