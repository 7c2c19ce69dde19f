//! Which operations are lists, and how each goes on to its next page.
//!
//! Configuration decides first (`stated`), then other tools' extensions, then the document's own
//! names (`guess`).

mod advice;
mod cursors;
mod decide;
mod described;
mod endpoint;
mod extensions;
mod guess;
mod items;
mod metadata;
mod notes;
mod objections;
mod outline;
mod rare_places;
mod shapes;
mod stated;
mod words;

pub(super) use decide::list;
pub(super) use notes::Lists;
