//! Passes over the drafts, in the order that they run.

mod boxing;
mod constants;
mod direction;
mod features;
pub(super) mod graph;
mod loops;
mod names;
mod read_only;
mod sharing;
mod uploads;

use super::draft::Drafts;
use super::report::Report;
pub(super) use features::select;

/// Everything that decides a type or a name. It comes before [`select`], so that no filter can
/// change either.
pub(super) fn run(drafts: &mut Drafts, report: &mut Report) {
    loops::cut(drafts);
    uploads::mark(drafts);
    sharing::merge_equal(drafts);
    direction::split(drafts);
    read_only::leave_out(drafts, report);
    constants::settle(drafts, report);
    boxing::insert(drafts);
    names::settle(drafts, report);
}
