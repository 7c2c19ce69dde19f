//! What shows that an operation is paged, where that is too little for a guess.
//!
//! A sign leads only to a note. A needless note costs less than a page that passes for its list, so
//! any one row of a table is enough.

use super::facts::Facts;
use super::outline::{Input, Output};
use super::shapes::Kind;
use super::words::*;

/// What a value is called, and what else must hold.
type InputSign = (Words, fn(&Facts<'_>, &Input<'_>) -> bool);
type OutputSign = (Words, fn(&Facts<'_>, &Output<'_>) -> bool);

/// Of an input that takes a cursor, though it is not called one.
const OF_CURSOR: &[InputSign] = &[
    (All(&[MAYBE_CURSOR, Not(&Is("from since"))]), |facts, it| {
        let is_credential = it.word == "token" && it.prose().has("auth scope api_key access");
        (facts.has_length || facts.has_flag()) && it.kind == Kind::Text && !is_credential
    }),
    (MAYBE_COUNTER, |_, it| it.prose().has("token cursor opaque")),
    (ANYTHING, |_, it| {
        it.kind == Kind::Text && it.prose().has("pagination_cursor pagination_token")
    }),
];

/// Of an input that takes a value of the last item.
const OF_LAST_ITEM: &[InputSign] = &[
    (All(&[AFTER, Ends("id")]), |_, _| true),
    (Is("sinceid maxid fromid startid beforeid"), |_, _| true),
    (Any(&[AFTER, Is("before last")]), |facts, _| {
        facts.has_length
    }),
    (Ends("id"), |facts, it| {
        facts.has_length
            && (it.word.starts_with("start") || it.prose().has("from_where from_which"))
    }),
    (Is("since"), |facts, it| {
        facts.has_length && it.kind == Kind::Number && !it.prose().has("time")
    }),
    (Is("start"), |facts, it| {
        facts.has_length && it.prose().has("_id_ identifier")
    }),
];

/// Of an input that counts items or pages.
const OF_COUNTER: &[InputSign] = &[
    (COUNTER, |_, _| true),
    (Is("start first index from"), |facts, it| {
        facts.has_length && it.kind == Kind::Number
    }),
];

/// Of an answer that is one page, though no input is a position. A plain limit is none.
const OF_PAGE: &[fn(&Facts<'_>) -> bool] = &[
    |facts| facts.has_flag() || facts.metadata.pages.is_some(),
    |facts| facts.has_size && facts.has_total(),
    |facts| facts.has_input(PAGE_SIZE),
    |facts| facts.has_input(Is("range")) && !is_one_thing(facts),
    |facts| in_output(facts, IN_ANY_ANSWER),
    |facts| !is_one_thing(facts) && in_output(facts, IN_LIST),
    |facts| (facts.endpoint.docs.headers().iter()).any(|(name, _)| word(name).is(PAGING)),
    has_nested_page_number,
    is_called_paged,
];

/// Outputs that show a page, whatever else the answer holds.
const IN_ANY_ANSWER: &[OutputSign] = &[
    (NEXT_CURSOR, |_, _| true),
    (Any(&[Has("continuation"), Is("nextpage")]), |_, _| true),
    (Is("next"), |_, it| it.parent.has("pag")),
    (Is("link"), |_, it| it.is_header()),
    (Is("lastid cursor marker"), |facts, _| facts.has_size),
];

/// Outputs that show a page, unless the answer is one thing.
const IN_LIST: &[OutputSign] = &[
    (Has("exceeded"), |_, it| it.kind == Kind::Flag),
    (Is("page next"), |_, it| it.kind == Kind::Number),
    (All(&[PAGE_NUMBER, Not(&Is("page"))]), |_, _| true),
    (Any(&[OFFSET, MAYBE_OFFSET]), |facts, _| facts.has_total()),
    (All(&[PAGING, Not(&OFFSET)]), |_, _| true),
    (PAGE_SIZE, |_, _| true),
    (ANYTHING, holds_paging),
];

pub(super) fn cursor<'t>(facts: &'t Facts<'t>) -> Option<&'t Input<'t>> {
    let named = facts.inputs_named(CURSOR).find(|it| it.kind != Kind::Flag);
    named.or_else(|| inputs(facts, OF_CURSOR).next())
}

pub(super) fn last_item<'t>(facts: &'t Facts<'t>) -> Option<&'t Input<'t>> {
    inputs(facts, OF_LAST_ITEM).find(|it| it.kind != Kind::Time)
}

pub(super) fn counter<'t>(facts: &'t Facts<'t>) -> Option<&'t Input<'t>> {
    inputs(facts, OF_COUNTER).next()
}

/// An input of any name, whose description speaks of pages.
pub(super) fn described<'t>(facts: &'t Facts<'t>) -> Option<&'t Input<'t>> {
    let signs = "next_page pagination paginate paging page_number number_of_the_page";
    let mut inputs = facts.inputs_named(Not(&SIZE));
    inputs.find(|it| !matches!(it.kind, Kind::Flag | Kind::List) && affirms(&it.prose(), signs))
}

pub(super) fn is_page(facts: &Facts<'_>) -> bool {
    OF_PAGE.iter().any(|sign| sign(facts))
}

pub(super) fn is_called_paged(facts: &Facts<'_>) -> bool {
    affirms(&facts.endpoint.prose(), "paginat _paged next_page")
}

/// Whether it reads a list of objects, to which what is said of all lists would apply.
pub(super) fn is_plain_list(facts: &Facts<'_>) -> bool {
    let is_plain = facts.items.is_some_and(|it| {
        let is_usual = it.keys().len() == 1 && it.word.is(USUAL_ITEMS);
        it.holds_objects() && (it.keys().is_empty() || is_usual || facts.has_total())
    });
    is_plain && facts.endpoint.operation.method == "GET" && !facts.is_one_thing
}

/// The inputs that show one of these signs.
fn inputs<'t>(facts: &'t Facts<'t>, signs: &[InputSign]) -> impl Iterator<Item = &'t Input<'t>> {
    let shows = |it: &Input<'_>| {
        signs
            .iter()
            .any(|(name, test)| it.word.is(*name) && test(facts, it))
    };
    facts.inputs.iter().filter(move |it| shows(it))
}

fn in_output(facts: &Facts<'_>, signs: &[OutputSign]) -> bool {
    let shows = |it: &Output<'_>| {
        signs
            .iter()
            .any(|(name, test)| it.word.is(*name) && test(facts, it))
    };
    facts.outputs.iter().any(shows)
}

fn is_one_thing(facts: &Facts<'_>) -> bool {
    facts.is_one_thing || (facts.is_asked_by_id() && facts.items.is_none())
}

/// A header that is sent as JSON has no input that a walk could set.
fn has_nested_page_number(facts: &Facts<'_>) -> bool {
    let parameters = facts.endpoint.operation.parameters.iter();
    let mut keys = parameters.flat_map(|it| facts.endpoint.shapes.keys(&it.ty));
    keys.any(|it| word(it).is(PAGE_NUMBER))
}

/// An object beside the items is taken for data, so the outline lacks what is in it.
fn holds_paging(facts: &Facts<'_>, object: &Output<'_>) -> bool {
    let has_own_sign = Any(&[MAYBE_COUNTER, Is("link lastid cursor marker next")]);
    if facts.items.is_none() || object.word.is(has_own_sign) {
        return false;
    }
    let shapes = facts.endpoint.shapes;
    (shapes.fields(&object.types).iter()).any(|(key, types)| match &*word(key) {
        "links" => shapes.fields(types).iter().any(|(key, _)| *key == "next"),
        word => word.is("pagination paging"),
    })
}
