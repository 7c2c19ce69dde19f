//! The bound on how much one decoding remembers of what does not fit.
//!
//! A stand-in for three bytes of JSON takes hundreds, so without a bound a small answer could fill
//! any memory. The count is the thread's, since handing it down would cost every good value.

use std::cell::Cell;

use super::error::{Decoded, Failure};

/// How many values may fail to fit in any JSON.
const LEAST: usize = 100_000;

/// One more may for each this many bytes, so that a long answer with a fault in each item is read.
pub(super) const BYTES_FOR_ONE: usize = 128;

/// How many more a strict model reads past, to learn whether tolerance would have helped.
const AFTER_REFUSAL: usize = 1000;

#[derive(Clone, Copy)]
struct Budget {
    /// Nothing, once it has been exceeded.
    left: Option<usize>,
    /// The caller refuses any mismatch.
    is_strict: bool,
}

thread_local! {
    static CURRENT: Cell<Budget> = const {
        Cell::new(Budget {
            left: Some(usize::MAX),
            is_strict: false,
        })
    };
}

fn set_left(left: impl FnOnce(usize) -> Option<usize>) -> bool {
    let current = CURRENT.get();
    let left = current.left.and_then(left);
    CURRENT.set(Budget { left, ..current });
    left.is_some()
}

/// Counts what is about to be remembered, and says whether there is room for it.
pub(super) fn spend(count: usize) -> bool {
    set_left(|left| left.checked_sub(count))
}

/// The outcome is certain to be an error, so little more is worth remembering.
pub(super) fn wind_down() {
    set_left(|left| Some(left.min(AFTER_REFUSAL)));
}

pub(super) fn is_strict() -> bool {
    CURRENT.get().is_strict
}

/// One decoding. It may be inside another, by way of a type of the user's own.
pub(super) struct Decoding {
    outer: Budget,
    most: usize,
}

impl Decoding {
    /// `length` is that of the JSON, or 0 if it is not known.
    pub fn start(length: usize, is_strict: bool) -> Self {
        let most = LEAST + length / BYTES_FOR_ONE;
        let left = Some(most);
        let outer = CURRENT.replace(Budget { left, is_strict });
        Self { outer, most }
    }

    /// An excess is an error even if a union has taken the value as unrecognized.
    pub fn finish(self, outcome: Decoded<()>) -> Decoded<()> {
        if CURRENT.get().left.is_some() || outcome.as_ref().is_err_and(|it| it.0.is_strict) {
            return outcome;
        }
        let why = format!("more than {} values do not fit their schemas", self.most);
        Err(Failure::new(why))
    }
}

impl Drop for Decoding {
    fn drop(&mut self) {
        CURRENT.set(self.outer);
    }
}

/// A union's try of a variant. Its faults are no mismatches unless the variant is kept.
pub(super) struct Trial(Budget);

impl Trial {
    #[inline]
    pub fn start() -> Self {
        let before = CURRENT.get();
        if before.is_strict {
            let is_strict = false;
            CURRENT.set(Budget {
                is_strict,
                ..before
            });
        }
        Self(before)
    }

    #[inline]
    pub fn finish(self, is_kept: bool) {
        let left = match CURRENT.get().left {
            Some(_) if !is_kept => self.0.left,
            left => left,
        };
        CURRENT.set(Budget { left, ..self.0 });
    }
}
