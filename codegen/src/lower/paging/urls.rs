//! Finds the URL of the next page in an answer.

use super::facts::Facts;
use super::outline::Output;
use super::shapes::Kind;
use super::words::*;
use crate::ir::{Next, NextMethod, ResponseField};

/// Whether an output is known to hold the whole URL of a next page.
pub(super) fn is_certain(output: &Output<'_>) -> bool {
    let is_described = || output.docs().is_url() || output.prose().has("url uri_ link");
    output.word.is(NEXT_URL)
        || (output.parent.is(NEXT) && output.word.is("href url uri link"))
        || (output.word.is(NEXT) && (output.parent.has("link") || is_described()))
}

pub(super) fn certain(facts: &Facts<'_>) -> Option<Next> {
    first(facts, is_certain)
}

/// A `next` beside a `previous`, which is described as a page and not as what asks for one.
pub(super) fn described_as_page(facts: &Facts<'_>) -> Option<Next> {
    first(facts, |it| {
        (it.word == "next" && it.parent.is_empty() && facts.has_output(Is("previous")))
            && it.prose().has("page")
            && !(it.prose()).has("cursor token marker key offset number _id param value")
    })
}

pub(super) fn possible(facts: &Facts<'_>) -> Option<Next> {
    first(facts, |it| {
        let has_company = || {
            it.parent.is(ENVELOPE)
                || facts.has_metadata()
                || facts.has_input(PAGING_INPUT)
                || facts.has_output(Is("previous prev count"))
                || it.prose().has("page")
        };
        it.word == "nextpage" || (it.word == "next" && has_company())
    })
}

/// The first text that passes the test, if the answer is a list.
fn first(facts: &Facts<'_>, test: impl Fn(&Output<'_>) -> bool) -> Option<Next> {
    let output = (facts.outputs_of(&[Kind::Text, Kind::Unknown])).find(|it| test(it))?;
    let names_pages = output.word.has("page odata")
        || output.parent.has("pag")
        || output.keys().iter().any(|it| word(it).is(PAGING));
    let is_list = names_pages || facts.has_input(PAGING_INPUT) || facts.is_list();
    is_list.then(|| Next::Url(output.field.clone(), NextMethod::ByPath))
}

/// The link whose relation is `next`, in a list of links. Many answers have such a list only to
/// name themselves, so the document must speak of a next link or take what only one can supply.
pub(super) fn in_list_of_links(facts: &Facts<'_>) -> Option<Next> {
    let (endpoint, items) = (facts.endpoint, facts.items?);
    let outputs = facts.outputs.iter();
    let mut lists = outputs.filter(|it| it.word.is(LINKS) && it.keys() != items.keys());
    lists.find_map(|list| {
        let link = list.item()?;
        let relation = endpoint.shapes.relation_key(link)?;
        let has_next = (endpoint.docs.of_list(list.keys(), relation)).mentions("next");
        let is_paged = if facts.has_input(PAGING_INPUT) {
            has_next
                || facts.has_total()
                || facts.metadata.more.is_some()
                || facts.has_input(CURSOR)
        } else {
            // The type of a link is often shared by every answer of an API.
            has_next && facts.has_metadata() && !facts.is_one_thing
        };
        let url = (endpoint.shapes.keys(link).into_iter()).find(|it| it.is("href url uri"))?;
        let keys = [list.keys(), &["next".to_owned(), url.to_owned()]].concat();
        is_paged.then_some(Next::Url(ResponseField::Body(keys), NextMethod::ByPath))
    })
}
