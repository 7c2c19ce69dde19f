//! Which array of a page holds its items.

use super::outline::{Outline, Output};
use super::shapes::Kind;
use super::words::*;
use crate::ir::Type;
use crate::order::Order;

/// An array, with a number that says how likely it is to hold the items.
pub(super) type Ranked<'t> = (u8, &'t Output<'t>);

/// The rank of an array of plain values whose name says nothing.
pub(super) const UNNAMED: u8 = 2;

/// The last segment of the path that is no parameter.
fn subject(outline: &Outline<'_>) -> String {
    let mut segments = outline.endpoint.operation.path.rsplit('/');
    let last = segments.find(|it| !it.is_empty() && !it.contains('{'));
    word(last.unwrap_or_default())
}

/// The arrays that might, the likeliest first.
pub(super) fn ranked<'t>(outline: &'t Outline<'t>) -> Vec<Ranked<'t>> {
    let (subject, id) = (subject(outline), word(&outline.endpoint.operation.id));
    let lists = || outline.outputs_of(&[Kind::List]);
    let arrays = || lists().filter(|it| !it.parent.is(ENVELOPE));
    let rank = |array: &'t Output<'t>| {
        let word = &*array.word;
        let is_named = word.len() > 2 && (subject.contains(word) || id.contains(word));
        let by_name = match word {
            _ if word.is(USUAL_ITEMS) => 10,
            _ if is_named && subject == word => 8,
            _ if is_named => 6,
            // Where each array is a column, this one has a value for every row.
            "ids" => 4,
            // These are the items of some lists, and stand beside those of others.
            "messages" | "links" | "fields" | "columns" | "filters" | "schemas" => 0,
            _ if word.is(ASIDE) => return None,
            _ => UNNAMED,
        };
        Some((by_name + u8::from(array.holds_objects()), array))
    };
    let mut ranked: Vec<_> = arrays().filter_map(rank).collect();
    // A page that counts what it holds, and holds only `import_errors`, is a list of those.
    let is_counted = || outline.has_output(Has("total")) && outline.has_input(PAGING_INPUT);
    if ranked.is_empty() && lists().count() == 1 && is_counted() {
        let errors = arrays().filter(|it| it.word.ends_with("errors") && it.word != "errors");
        ranked.extend(errors.map(|it| (0, it)));
    }
    ranked.order_by_key(|(rank, _)| std::cmp::Reverse(*rank));
    ranked
}

/// The array that does.
pub(super) fn find<'t>(outline: &Outline<'_>, ranked: &[Ranked<'t>]) -> Option<&'t Output<'t>> {
    let likeliest = likeliest(outline, ranked)?;
    // A usual name means less than a total, if nothing is said of what the array holds.
    let is_shapeless = matches!(likeliest.item(), Some(Type::Map(value)) if **value == Type::Any);
    let counted = is_shapeless.then(|| counted(outline, ranked)).flatten();
    counted.filter(|it| it.holds_objects()).or(Some(likeliest))
}

/// The array that its name speaks for. Of several, it is the one that the page counts, or
/// else the one with a name such as `report_items`, or with the path's in it, or that holds no links.
pub(super) fn likeliest<'t>(outline: &Outline<'_>, all: &[Ranked<'t>]) -> Option<&'t Output<'t>> {
    match all.chunk_by(|one, other| one.0 == other.0).next()? {
        [(_, array)] => Some(array),
        several => counted(outline, several).or_else(|| {
            let subject = subject(outline);
            only(several, |it| it.is(Ends("items results")))
                .or_else(|| only(several, |it| subject.len() > 2 && it.contains(&subject)))
                .or_else(|| only(several, |it| !it.is(LINKS)))
                .filter(|_| outline.has_input(PAGING_INPUT))
        }),
    }
}

/// The one of these arrays that a total names, in its key or its description.
fn counted<'t>(outline: &Outline<'_>, arrays: &[Ranked<'t>]) -> Option<&'t Output<'t>> {
    only(arrays, |array| {
        outline.outputs_of(&[Kind::Number]).any(|it| {
            it.word.strip_prefix("total") == Some(array)
                || (it.word.is(TOTAL) && word(&it.prose()).contains(&format!("numberof{array}")))
        })
    })
}

/// The array whose word passes the test, unless another's does too.
fn only<'t>(arrays: &[Ranked<'t>], test: impl Fn(&str) -> bool) -> Option<&'t Output<'t>> {
    let mut passed = arrays.iter().filter(|(_, it)| test(&it.word));
    let (_, array) = passed.next()?;
    passed.next().is_none().then_some(array)
}
