//! Which array of a page holds its items.

use super::endpoint::Endpoint;
use super::outline::{Outline, Output};
use super::shapes::Kind;
use super::words::{self, word};
use crate::ir::Type;
use crate::order::Order;

/// The arrays that might, the likeliest first, each with a number that says how likely.
pub(super) fn ranked<'o, 't>(
    endpoint: &Endpoint<'t, '_>,
    outline: &'o Outline<'t>,
) -> Vec<(u8, &'o Output<'t>)> {
    let operation = endpoint.operation;
    let mut segments = operation.path.rsplit('/');
    let segment = word(
        segments
            .find(|it| !it.is_empty() && !it.contains('{'))
            .unwrap_or_default(),
    );
    let id = word(&operation.id);
    let arrays = || {
        let arrays = outline.outputs.iter().filter(|it| it.kind == Kind::List);
        arrays.filter(|it| !words::is_envelope(&it.parent))
    };
    let score = |output: &Output<'t>| {
        let word = &*output.word;
        let is_named = word.len() > 2 && (segment.contains(word) || id.contains(word));
        // These are the items of some lists, and stand beside those of others.
        let may_be_items = words::is(word, "messages links fields columns filters schemas");
        if words::is_aside(word) && !is_named && !may_be_items {
            return None;
        }
        let item = endpoint.shapes.item(&output.types);
        let holds_objects = item.is_some_and(|it| endpoint.shapes.kind(&[it]) == Kind::Object);
        Some(
            match () {
                () if words::is_usual_items(word) => 10,
                () if is_named && segment == word => 8,
                () if is_named => 6,
                // Where each array is a column, this one has a value for every row.
                () if word == "ids" => 4,
                () if words::is_aside(word) => 0,
                () => 2,
            } + u8::from(holds_objects),
        )
    };
    let mut ranked: Vec<_> = arrays().filter_map(|it| Some((score(it)?, it))).collect();
    ranked.order_by_key(|(score, _)| std::cmp::Reverse(*score));
    ranked
}

/// The array that does.
pub(super) fn find<'o, 't>(
    endpoint: &Endpoint<'t, '_>,
    outline: &'o Outline<'t>,
) -> Option<&'o Output<'t>> {
    let likeliest = likeliest(endpoint, outline)?;
    // A usual name means less than a total, if nothing is said of what the array holds.
    let item = endpoint.shapes.item(&likeliest.types);
    let is_shapeless = matches!(item, Some(Type::Map(value)) if **value == Type::Any);
    let holds_objects = |it: &&Output<'t>| {
        (endpoint.shapes.item(&it.types))
            .is_some_and(|it| endpoint.shapes.kind(&[it]) == Kind::Object)
    };
    let counted = is_shapeless.then(|| counted(endpoint, outline, &ranked(endpoint, outline)));
    counted.flatten().filter(holds_objects).or(Some(likeliest))
}

/// The array that its name speaks for. Of several, it is the one that the page counts, or
/// else the one with a name such as `report_items`.
pub(super) fn likeliest<'o, 't>(
    endpoint: &Endpoint<'t, '_>,
    outline: &'o Outline<'t>,
) -> Option<&'o Output<'t>> {
    let ranked = ranked(endpoint, outline);
    match ranked.chunk_by(|one, other| one.0 == other.0).next()? {
        [(_, array)] => Some(array),
        several => counted(endpoint, outline, several).or_else(|| {
            let is_usual = |it: &str| ["items", "results"].iter().any(|end| it.ends_with(end));
            only(several, |it| {
                is_usual(&it.word) && outline.has_paging_input()
            })
        }),
    }
}

/// The one of these arrays that a total names, in its key or its description.
fn counted<'o, 't>(
    endpoint: &Endpoint<'t, '_>,
    outline: &Outline<'t>,
    arrays: &[(u8, &'o Output<'t>)],
) -> Option<&'o Output<'t>> {
    let counts = |number: &Output<'_>, array: &Output<'_>| {
        let prose = || word(&endpoint.docs_of_output(&number.field).prose());
        number.word.strip_prefix("total") == Some(&array.word)
            || (words::is_total(&number.word)
                && prose().contains(&format!("numberof{}", array.word)))
    };
    let numbers = || outline.outputs.iter().filter(|it| it.kind == Kind::Number);
    only(arrays, |array| numbers().any(|it| counts(it, array)))
}

/// The array that passes the test, unless another does too.
fn only<'o, 't>(
    arrays: &[(u8, &'o Output<'t>)],
    test: impl Fn(&Output<'t>) -> bool,
) -> Option<&'o Output<'t>> {
    let mut passed = arrays.iter().filter(|(_, it)| test(it));
    let (_, array) = passed.next()?;
    passed.next().is_none().then_some(array)
}
