//! What a client does about the mismatches in an answer: it logs them, or refuses the answer.

use std::collections::HashSet;
use std::sync::{Mutex, PoisonError};

use super::log::{Entry, Log};
use super::wire::{self, Decode, DecodeError, Mismatch, Read};

/// The most places that one client logs. A recursive model has no end of them.
const MOST_PLACES: usize = 4096;

/// Shared by the clones of a client, and by its streams.
#[derive(Default)]
pub(crate) struct Tolerance {
    is_strict: bool,
    log: Log,
    /// The places that have been logged, each after its operation.
    logged: Mutex<HashSet<String>>,
}

/// Which part of which answer some JSON is.
#[derive(Clone, Copy)]
pub(crate) struct BodyPart<'a> {
    pub operation: &'static str,
    /// For an item of a page, the keys that lead to its list.
    pub list: Option<&'a [&'a str]>,
}

impl BodyPart<'_> {
    /// A whole body, event or line.
    pub fn whole(operation: &'static str) -> Self {
        let list = None;
        Self { operation, list }
    }
}

impl Tolerance {
    pub fn new(is_strict: bool, log: Log) -> Self {
        let logged = Mutex::default();
        Self {
            is_strict,
            log,
            logged,
        }
    }

    pub fn is_strict(&self) -> bool {
        self.is_strict
    }

    /// For a value whose caller finds its mismatches in it.
    pub fn decode<T: Decode>(&self, source: BodyPart<'_>, json: &[u8]) -> Result<T, DecodeError> {
        self.decode_noting(source, json, &mut Vec::new())
    }

    /// Also leaves the value's mismatches in `found`.
    #[inline]
    pub fn decode_noting<T: Decode>(
        &self,
        source: BodyPart<'_>,
        json: &[u8],
        found: &mut Vec<Mismatch>,
    ) -> Result<T, DecodeError> {
        self.read(wire::from_slice_noting, source, json, found)
    }

    /// The same, for a type that need not be a model.
    #[inline]
    pub fn read<T>(
        &self,
        read: Read<T>,
        source: BodyPart<'_>,
        json: &[u8],
        found: &mut Vec<Mismatch>,
    ) -> Result<T, DecodeError> {
        let value = read(json, self.is_strict, found);
        if !found.is_empty() {
            self.judge(source, found)?;
        }
        value
    }

    /// Logs the mismatches, or refuses the first.
    #[cold]
    pub fn judge(
        &self,
        BodyPart { operation, list }: BodyPart<'_>,
        found: &[Mismatch],
    ) -> Result<(), DecodeError> {
        if let Some(first) = found.first().filter(|_| self.is_strict) {
            return Err(first.to_error());
        }
        for mismatch in found {
            let place = mismatch.pattern(list);
            if self.is_new(operation, &place) {
                let (declared, found) = (mismatch.declared(), mismatch.found());
                self.log.write(Entry::StandIn {
                    operation,
                    place: &place,
                    declared,
                    found,
                });
            }
        }
        Ok(())
    }

    fn is_new(&self, operation: &'static str, place: &str) -> bool {
        let mut logged = self.logged.lock().unwrap_or_else(PoisonError::into_inner);
        logged.len() < MOST_PLACES && logged.insert(format!("{operation} {place}"))
    }
}

#[cfg(test)]
mod tests;
