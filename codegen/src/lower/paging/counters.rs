//! Finds an offset or a page number among the inputs.

use super::facts::Facts;
use super::outline::Input;
use super::shapes::Kind;
use super::words::*;
use crate::ir::Next;

/// How a description says that a number is a page's, whatever it is called.
pub(super) const COUNTS_PAGES: &str = "page_number page_index number_of_the_page";
/// How one says that it is a place in a list.
const COUNTS_ITEMS: &str = "skip pagina paging page_ result record item offset_of index row_number";
/// How one says that it is some other place.
const COUNTS_NOTHING: &str =
    "token cursor opaque timestamp epoch unix _date timezone time_zone second byte utc";

/// It is found whether or not it is plain where the items are.
pub(super) fn find(facts: &Facts<'_>) -> Option<Next> {
    if facts.is_one_thing && !facts.has_size && !facts.has_metadata() {
        return None;
    }
    let inputs = || facts.inputs_named(Any(&[MAYBE_COUNTER, Is("p pg")]));
    let numbers = inputs().filter(|it| it.kind == Kind::Number);
    let texts = inputs().filter(|it| matches!(it.kind, Kind::Text | Kind::Unknown));
    let found = Vec::from_iter(numbers.chain(texts).filter_map(|it| counter(facts, it)));
    // Offsets do not depend on the length of a page, but a count of pages needs their numbers.
    let is_preferred = |it: &&Next| matches!(it, Next::Page(..)) == facts.metadata.pages.is_some();
    found.iter().find(is_preferred).or(found.first()).cloned()
}

fn counter(facts: &Facts<'_>, input: &Input<'_>) -> Option<Next> {
    let (word, prose) = (&input.word, input.prose());
    let is_page = word.is(PAGE_NUMBER) || word.is("p pg");
    let is_number = input.kind == Kind::Number;
    if prose.has(COUNTS_NOTHING) && !(is_number && is_page) && !prose.starts_with("index of") {
        return None;
    }
    let has_company = facts.has_size || facts.has_metadata();
    let is_described = prose.has(COUNTS_ITEMS);
    let is_counter = if is_page {
        (word.is(PAGE_NUMBER) || facts.has_size || prose.has("page"))
            && (is_number || has_company || prose.has("number pagina result"))
    } else if word.is(OFFSET) {
        has_company || is_described || (is_number && word.is(SKIP))
    } else if facts.has_input(Is("to end until stop endat")) {
        // It is more likely the start of a range.
        has_company && is_number && is_described
    } else {
        has_company && (is_number || is_described)
    };
    let counts_pages = is_page || prose.has(COUNTS_PAGES) || prose.has("pages_to_skip");
    // Were the document wrong that counting starts at 1, only a total would show the loss.
    let first = match input.docs().first() {
        Some(1) => facts.has_total().then_some(1),
        _ if counts_pages => None,
        Some(0) => Some(0),
        _ => (word.is(SKIP) || prose.has("skip")).then_some(0),
    };
    is_counter.then(|| match counts_pages {
        true => Next::Page(input.field.clone(), first),
        false => Next::Offset(input.field.clone(), first),
    })
}
