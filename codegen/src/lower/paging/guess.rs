//! Tells how a list is paged from the names and descriptions in its document.
//!
//! Each way needs evidence from two sides, such as an input and the value that feeds it. What the
//! document leaves open, such as where counting starts, is left for a walk to find out.

use super::endpoint::Effect;
use super::facts::Facts;
use super::objections::{self, Objection};
use super::shapes::Kind;
use super::words::*;
use super::{counters, cursors, described, items, metadata, urls};
use crate::ir::{Next, PagedList, Paging, RequestField};

/// The first of these that is found is the guess. What the server hands out is surer than what the
/// client counts.
const WAYS: &[fn(&Facts<'_>) -> Option<Next>] = &[
    counted_by_default,
    |facts| cursors::named(facts, CURSOR),
    cursor_in_body,
    urls::certain,
    urls::described_as_page,
    cursors::likeliest,
    urls::possible,
    cursors::in_last_item,
    described::last_item,
    cursors::echoed_position,
    counted,
    urls::in_list_of_links,
    cursors::namesake,
    described::way,
];

/// How the list is paged, and what speaks against that if nothing else is left.
pub(super) fn list(facts: &Facts<'_>) -> Option<(PagedList, Option<Objection>)> {
    let holds_many = facts.outputs.iter().any(|it| {
        it.kind == Kind::List
            || (it.kind == Kind::Object && !it.keys().is_empty() && !it.word.is(ENVELOPE))
    });
    if facts.effect == Effect::Writes || !holds_many {
        return None;
    }
    let next = WAYS.iter().find_map(|way| way(facts))?;
    let others = (others(facts, &next).into_iter()).filter_map(|it| paging(facts, it));
    let mut paging = paging(facts, next)?;
    for other in (others.rev()).filter(|it| objections::find(facts, it).is_none()) {
        let fallback = paging.fallback.take();
        paging.fallback = Some(Box::new(Paging { fallback, ..other }));
    }
    // Where another array is counted, the items keep the type that a release gave them.
    let item = items::likeliest(facts, &facts.arrays).and_then(|it| it.item());
    let objection = objections::find(facts, &paging);
    Some((PagedList::new(paging, item), objection))
}

fn paging(facts: &Facts<'_>, next: Next) -> Option<Paging> {
    let paging = Paging {
        cursor_parts: cursors::other_parts(facts, &next)?,
        next,
        ..facts.metadata.clone()
    };
    Some(metadata::complete_guess(facts, paging))
}

fn counted(facts: &Facts<'_>) -> Option<Next> {
    let is_vouched_for = facts.effect == Effect::Reads || facts.has_metadata();
    counters::find(facts).filter(|_| is_vouched_for && facts.items.is_some())
}

/// A flag such as `usemarker` shows that the server counts unless it is told otherwise.
fn counted_by_default(facts: &Facts<'_>) -> Option<Next> {
    let flag = facts.inputs_named(CURSOR).find(|it| it.kind == Kind::Flag);
    flag.and_then(|_| counted(facts))
}

/// A URL cannot say what becomes of a position in the body.
fn cursor_in_body(facts: &Facts<'_>) -> Option<Next> {
    let next = cursors::likeliest(facts)?;
    matches!(
        next.parameter()?,
        RequestField::Body(_) | RequestField::Form(_)
    )
    .then_some(next)
}

/// The other ways that the document declares, in case the server does not take `first`.
fn others(facts: &Facts<'_>, first: &Next) -> Vec<Next> {
    if first.field().is_none() {
        // These go on until a page is empty, whatever else the server offers.
        return Vec::new();
    }
    let url = urls::certain(facts);
    let is_unsure = url.as_ref() != Some(first);
    let url = url.filter(|_| facts.endpoint.operation.method == "GET");
    let counted = counters::find(facts).filter(|_| facts.items.is_some());
    let mut others: Vec<Next> = Vec::new();
    for other in url.into_iter().chain(cursors::spares(facts)).chain(counted) {
        // A link has room to name only the first way's position in a body or a header.
        let can_link = matches!(other.parameter(), None | Some(RequestField::Query(_)))
            || (other.parameter() == first.parameter() && other.field().is_some());
        let is_new = (others.iter().chain([first])).all(|it| it.field() != other.field());
        // What was taken for a URL may turn out to be a cursor.
        let is_rereading =
            first.parameter().is_none() && first.field() == other.field() && is_unsure;
        if can_link && (is_new || is_rereading) {
            others.push(other);
        }
    }
    others
}
