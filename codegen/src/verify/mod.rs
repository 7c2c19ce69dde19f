//! Holds a document against recorded traffic, and writes the corrections as an overlay.
//!
//! `har` reads exchanges, `bases` and `router` find their operations, `check` finds faults and
//! `tally` counts them. `findings` words those for the `report`, and `fix` turns them into actions.

mod bases;
mod check;
mod exchange;
mod fault;
mod findings;
mod fix;
mod har;
mod node;
mod operation;
mod report;
mod router;
mod run;
mod scan;
mod schema;
mod shape;
mod spec;
mod tally;
mod traffic;
mod types;
mod wording;
mod words;

pub use report::Verification;
pub(crate) use run::{Inputs, run};
pub use traffic::Traffic;
