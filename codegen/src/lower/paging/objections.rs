//! What in a document speaks against a guess that its names suggest.

use super::facts::Facts;
use super::outline::Output;
use super::shapes::Kind;
use super::words::*;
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

pub(super) fn find(facts: &Facts<'_>, paging: &Paging) -> Option<Objection> {
    if facts.items.is_some_and(|it| is_about_page(facts, it)) {
        return Some(Objection::NotItems);
    }
    let Some(parameter) = paging.next.parameter() else {
        // Some APIs put the same links around every answer.
        let is_one = facts.is_asked_by_id() && is_attribute(facts, facts.items?, "");
        return is_one.then_some(Objection::OneThing);
    };
    // A cursor that the server hands out needs no more support.
    let input =
        (facts.inputs.iter()).find(|it| it.field == *parameter && paging.next.is_counted())?;
    let prose = input.prose();
    let is_name = prose.has("lexicograph alphabetic whose_name");
    let is_uncounted =
        input.word == "position" && !prose.has("number index zero skip offset integer");
    let subject = prose.strip_prefix("the ").unwrap_or(&prose);
    let is_id = subject.starts_with("identifier of") || subject.starts_with("id of");
    let counts_nothing = is_id || input.kind == Kind::Text && (is_name || is_uncounted);
    if matches!(paging.next, Next::Offset(..)) && counts_nothing {
        Some(Objection::NoNumber)
    } else if paging.pages.is_some() || facts.has_flag() {
        // A page says where the list ends.
        None
    } else if filters_pages(&facts.endpoint.prose()) {
        Some(Objection::FiltersPages)
    } else {
        is_attribute(facts, facts.items?, &prose).then_some(Objection::OneThing)
    }
}

/// Whether a text has the name of an array, in the plural or not.
fn names(text: &str, array: &Output<'_>) -> bool {
    let stem = array.word.trim_end_matches('s');
    stem.len() > 2 && word(text).contains(stem)
}

/// Whether an array stands beside the items, and is not what the path asks for.
fn is_about_page(facts: &Facts<'_>, array: &Output<'_>) -> bool {
    let (shapes, path) = (facts.endpoint.shapes, &facts.endpoint.operation.path);
    let are_links = array.word.is(LINKS)
        && (array.item()).is_some_and(|it| shapes.relation_key(it).is_some())
        && (facts.outputs_of(&[Kind::List]))
            .any(|other| other.field != array.field && !other.word.has("error warning"));
    let are_related = array.word.starts_with("related") && !path.contains("related");
    (array.word.has("metadata paging pagination") || are_links || are_related)
        && !names(path, array)
}

/// Whether a sentence has the server take a range first, and leave some of it out afterwards.
fn filters_pages(prose: &str) -> bool {
    let cuts = |text: &str| text.has("range window slice pagina paging offset");
    let filters = |text: &str| text.has("filter only_the only_those removes discards");
    prose.split(". ").any(|sentence| {
        let then = (sentence.split_once(" then "))
            .is_some_and(|(first, rest)| cuts(first) && !filters(first) && filters(rest));
        let after = sentence.split_once(" after ").is_some_and(|(rest, first)| {
            rest.has("filter") && rest.has("applied filtered") && first.has("pagina paging slic")
        });
        then || after
    })
}

/// Whether the array is an attribute of one thing, since nothing says that it is a page's items.
/// `position` is the description of the input that would count them.
fn is_attribute(facts: &Facts<'_>, items: &Output<'_>, position: &str) -> bool {
    let path = facts.endpoint.operation.path.trim_end_matches('/');
    let last = path.rsplit('/').next().unwrap_or_default();
    let is_asked_by_id = last.contains('{');
    let around = (facts.outputs.iter())
        .filter(|it| it.keys().len() == 1 || (it.parent == items.parent && !it.keys().is_empty()));
    let is_about_list = |it: &Output<'_>| {
        let usual = Any(&[
            COUNTER,
            Has("perpage pagesize paging pagination"),
            Is("limit"),
        ]);
        it.word.is(usual) || (it.word.has("total count") && names(&it.word, items))
    };
    let is_supported = items.keys().is_empty()
        || (items.word.is(USUAL_ITEMS) && items.keys().len() < 3)
        || (!is_asked_by_id && names(last, items))
        || names(position, items)
        || around.clone().any(is_about_list);
    // One thing may well have a long list of objects, which its page numbers are for.
    let may_be_paged = items.holds_objects()
        && !items.word.is(ASIDE)
        && (facts.has_size || facts.has_input(COUNTER))
        && (is_asked_by_id || names(&facts.endpoint.prose(), items));
    let has_identity = around.clone().any(|it| it.word.is("id uuid uri"));
    let is_wrapped = |it: &Output<'_>| it.kind == Kind::Object && it.word.is(WRAPPER);
    let is_beside_thing = items.word.is(ASIDE) && around.clone().any(is_wrapped);
    let is_thing = has_identity || is_beside_thing || around.count() > MANY_VALUES;
    is_thing && !is_supported && !may_be_paged
}
