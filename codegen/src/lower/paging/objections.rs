//! What in a document speaks against a guess that its names suggest.

use super::endpoint::Endpoint;
use super::items::holds_objects;
use super::outline::{Outline, Output};
use super::shapes::Kind;
use super::words::{self, has, is};
use crate::ir::{Next, Paging};

/// With more values than this and none about a list, an answer is one thing.
const MANY_VALUES: usize = 8;

/// Why a way of paging would not give the list.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Objection {
    OneThing,
    NotItems,
    NoNumber,
    FiltersPages,
}

impl Objection {
    pub fn reason(self) -> &'static str {
        match self {
            Objection::OneThing => "its answer is described as one thing, not as a page of a list",
            Objection::NotItems => "the array that would be taken for its items is about the page",
            Objection::NoNumber => "its position is described as something that counts nothing",
            Objection::FiltersPages => {
                "it filters each page after cutting it, so no page shows where the list ends"
            }
        }
    }
}

pub(super) fn find(
    endpoint: &Endpoint<'_, '_>,
    outline: &Outline<'_>,
    paging: &Paging,
    items: Option<&Output<'_>>,
) -> Option<Objection> {
    let are_links = |it: &Output<'_>| {
        let link = endpoint.shapes.item(&it.types);
        let mut arrays = outline.outputs.iter().filter(|it| it.kind == Kind::List);
        is(&it.word, "links link")
            && link.is_some_and(|it| endpoint.shapes.relation_key(it).is_some())
            && arrays.any(|other| other.field != it.field && !has(&other.word, "error warning"))
    };
    let is_beside = |it: &Output<'_>| {
        has(&it.word, "metadata paging pagination")
            || are_links(it)
            || (it.word.starts_with("related") && !endpoint.operation.path.contains("related"))
    };
    if items.is_some_and(|it| is_beside(it) && !names(&endpoint.operation.path, it)) {
        return Some(Objection::NotItems);
    }
    let Some(parameter) = paging.next.parameter() else {
        // Some APIs put the same links around every answer.
        let is_asked_by_id =
            endpoint.operation.path.ends_with('}') && !outline.has_input(words::is_size);
        let is_one = is_asked_by_id && is_one_thing(endpoint, outline, items?, "");
        return is_one.then_some(Objection::OneThing);
    };
    // A cursor that the server hands out needs no more support.
    let input = outline
        .inputs
        .iter()
        .find(|it| it.field == *parameter && paging.next.is_counted())?;
    let prose = endpoint.docs_of_input(parameter).prose();
    let says_end = paging.pages.is_some() || paging.more.is_some() || paging.last.is_some();
    let is_name = has(&prose, "lexicograph alphabetic whose_name");
    let is_uncounted =
        input.word == "position" && !has(&prose, "number index zero skip offset integer");
    let subject = prose.strip_prefix("the ").unwrap_or(&prose);
    let is_id = subject.starts_with("identifier of") || subject.starts_with("id of");
    if matches!(paging.next, Next::Offset(..))
        && (is_id || input.kind == Kind::Text && (is_name || is_uncounted))
    {
        Some(Objection::NoNumber)
    } else if !says_end && filters_pages(&endpoint.prose()) {
        Some(Objection::FiltersPages)
    } else {
        let is_one = !says_end && is_one_thing(endpoint, outline, items?, &prose);
        is_one.then_some(Objection::OneThing)
    }
}

/// Whether a text has the name of an array, in the plural or not.
fn names(text: &str, array: &Output<'_>) -> bool {
    let stem = array.word.trim_end_matches('s');
    stem.len() > 2 && words::word(text).contains(stem)
}

/// Whether a sentence has the server take a range first, and leave some of it out afterwards.
fn filters_pages(prose: &str) -> bool {
    prose.split(". ").any(|sentence| {
        let cuts = |text: &str| has(text, "range window slice pagina paging offset");
        let filters = |text: &str| has(text, "filter only_the only_those removes discards");
        let then = sentence
            .split_once(" then ")
            .is_some_and(|(first, rest)| cuts(first) && !filters(first) && filters(rest));
        let after = sentence.split_once(" after ").is_some_and(|(rest, first)| {
            has(rest, "filter") && has(rest, "applied filtered") && has(first, "pagina paging slic")
        });
        then || after
    })
}

/// Whether the array is an attribute of one thing, since nothing says that it is a page's items.
fn is_one_thing(
    endpoint: &Endpoint<'_, '_>,
    outline: &Outline<'_>,
    items: &Output<'_>,
    parameter: &str,
) -> bool {
    let path = endpoint.operation.path.trim_end_matches('/');
    let last = path.rsplit('/').next().unwrap_or_default();
    let is_asked_by_id = last.contains('{');
    let around = outline
        .outputs
        .iter()
        .filter(|it| it.keys().len() == 1 || (it.parent == items.parent && !it.keys().is_empty()));
    let is_about_list = |it: &Output<'_>| {
        words::is_offset(&it.word)
            || words::is_page_number(&it.word)
            || has(&it.word, "perpage pagesize paging pagination")
            || it.word == "limit"
            || (has(&it.word, "total count") && names(&it.word, items))
    };
    let is_supported = items.keys().is_empty()
        || (words::is_usual_items(&items.word) && items.keys().len() < 3)
        || (!is_asked_by_id && names(last, items))
        || names(parameter, items)
        || around.clone().any(is_about_list);
    // One thing may well have a long list of objects, which its page numbers are for.
    let may_be_paged = holds_objects(endpoint, items)
        && !words::is_aside(&items.word)
        && outline.has_input(|it| {
            words::is_offset(it) || words::is_page_number(it) || words::is_size(it)
        })
        && (is_asked_by_id || names(&endpoint.prose(), items));
    let has_identity = around.clone().any(|it| is(&it.word, "id uuid uri"));
    let is_wrapped = |it: &Output<'_>| it.kind == Kind::Object && words::is_wrapper(&it.word);
    let is_beside_thing = words::is_aside(&items.word) && around.clone().any(is_wrapped);
    !is_supported
        && !may_be_paged
        && (has_identity || is_beside_thing || around.count() > MANY_VALUES)
}
