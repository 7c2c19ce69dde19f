//! Passes over the drafts, in the order that they run.

mod boxing;
mod conversions;
mod direction;
mod features;
mod names;
mod pruning;
mod read_only;
mod readers;
mod sharing;
mod tolerance;
mod unions;
mod uploads;

use super::draft::Drafts;
use super::report::Report;
use crate::config::Config;
pub(super) use features::select;
pub(super) use readers::add_readers;

/// Everything that decides a type or a name. It comes before [`select`], so that no filter can
/// change either.
pub(super) fn run(drafts: &mut Drafts, config: &Config, report: &Report) {
    unions::cut_loops(drafts);
    uploads::mark(drafts, config, report);
    sharing::merge_equal(drafts, report);
    direction::split(drafts);
    read_only::leave_out(drafts, report);
    direction::settle_constructors(drafts, config.server, report);
    tolerance::apply(drafts, config.decoding());
    unions::mark_decimals(drafts);
    boxing::insert(drafts);
    names::settle(drafts, report);
    conversions::add(drafts, config, report);
}
