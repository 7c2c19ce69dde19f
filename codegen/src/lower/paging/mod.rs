//! Which operations are lists, and how each goes on to its next page.
//!
//! `decide` asks these in turn, and the first with an answer gives a list its rule:
//!
//! 1. What is stated for the operation, the `[[paging]]` rules, and a `Link` header (`stated`).
//! 2. The `extensions` of other generators.
//! 3. The document's own names and descriptions (`guess`), unless there are `objections`.
//! 4. The same, with a position that only the introduction names, and then with `rare_places`.
//!
//! An operation that is left gets `advice` if it shows `signs` of pages, and `notes` tells that.
//!
//! A guess starts from the `outline` of an `endpoint`, which lists its inputs and outputs. `facts`
//! adds which array has the `items`, and the `metadata` beside it. Each row of `guess::WAYS` then
//! looks for one way of paging, in `cursors`, `urls`, `counters` or what is `described`.
//!
//! A new name for a part of paging goes in `words`, a new pair of an input and its cursor in
//! `cursors::PAIRS`, and a new reason for a note in a table of `signs`.

mod advice;
mod counters;
mod cursors;
mod decide;
mod described;
mod docs;
mod endpoint;
mod extensions;
mod facts;
mod guess;
mod inputs;
mod items;
mod metadata;
mod notes;
mod objections;
mod outline;
mod rare_places;
mod shapes;
mod signs;
mod stated;
mod urls;
mod words;

pub(super) use decide::list;
pub(super) use notes::Lists;
