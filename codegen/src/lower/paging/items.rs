//! Which array of a page holds its items.

use super::endpoint::Endpoint;
use super::outline::{Outline, Output};
use super::shapes::Kind;
use super::words::{self, has, word};
use crate::ir::Type;
use crate::order::Order;

/// The rank of an array of plain values whose name says nothing.
pub(super) const UNNAMED: u8 = 2;

pub(super) fn holds_objects<'t>(endpoint: &Endpoint<'t, '_>, array: &Output<'t>) -> bool {
    let item = endpoint.shapes.item(&array.types);
    item.is_some_and(|it| endpoint.shapes.kind(&[it]) == Kind::Object)
}

/// The last segment of the path that is no parameter.
fn subject(endpoint: &Endpoint<'_, '_>) -> String {
    let mut segments = endpoint.operation.path.rsplit('/');
    word(
        segments
            .find(|it| !it.is_empty() && !it.contains('{'))
            .unwrap_or_default(),
    )
}

/// The arrays that might, the likeliest first, each with a number that says how likely.
pub(super) fn ranked<'o, 't>(
    endpoint: &Endpoint<'t, '_>,
    outline: &'o Outline<'t>,
) -> Vec<(u8, &'o Output<'t>)> {
    let (segment, id) = (subject(endpoint), word(&endpoint.operation.id));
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
        Some(
            match () {
                () if words::is_usual_items(word) => 10,
                () if is_named && segment == word => 8,
                () if is_named => 6,
                // Where each array is a column, this one has a value for every row.
                () if word == "ids" => 4,
                () if words::is_aside(word) => 0,
                () => UNNAMED,
            } + u8::from(holds_objects(endpoint, output)),
        )
    };
    let mut ranked: Vec<_> = arrays().filter_map(|it| Some((score(it)?, it))).collect();
    // A page that counts what it holds, and holds only `import_errors`, is a list of those.
    let is_counted = outline.has_output(|it| has(it, "total")) && outline.has_paging_input();
    let lists = outline.outputs.iter().filter(|it| it.kind == Kind::List);
    if is_counted && ranked.is_empty() && lists.count() == 1 {
        let lists_errors = |it: &&Output<'t>| it.word.ends_with("errors") && it.word != "errors";
        ranked.extend(arrays().filter(lists_errors).map(|it| (0, it)));
    }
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
    let counted = is_shapeless.then(|| counted(endpoint, outline, &ranked(endpoint, outline)));
    counted
        .flatten()
        .filter(|it| holds_objects(endpoint, it))
        .or(Some(likeliest))
}

/// The array that its name speaks for. Of several, it is the one that the page counts, or
/// else the one with a name such as `report_items`, or with the path's in it, or that holds no links.
pub(super) fn likeliest<'o, 't>(
    endpoint: &Endpoint<'t, '_>,
    outline: &'o Outline<'t>,
) -> Option<&'o Output<'t>> {
    let ranked = ranked(endpoint, outline);
    match ranked.chunk_by(|one, other| one.0 == other.0).next()? {
        [(_, array)] => Some(array),
        several => counted(endpoint, outline, several).or_else(|| {
            let is_usual = |it: &str| ["items", "results"].iter().any(|end| it.ends_with(end));
            let subject = subject(endpoint);
            let tests: [&dyn Fn(&Output<'t>) -> bool; 3] = [
                &|it| is_usual(&it.word),
                &|it| subject.len() > 2 && it.word.contains(&subject),
                &|it| !words::is(&it.word, "links link"),
            ];
            let found = tests.iter().find_map(|test| only(several, test));
            found.filter(|_| outline.has_paging_input())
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
