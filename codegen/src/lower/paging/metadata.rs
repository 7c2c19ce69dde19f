//! Finds what a page says of its list, by which a walk knows its end and checks itself.

use super::endpoint::Endpoint;
use super::outline::{Input, Outline, Output};
use super::shapes::Kind;
use super::words::*;
use crate::ir::{Next, Paging, RequestField, ResponseField, Sign, Type};

/// What does not depend on how the list is paged.
pub(super) fn find(outline: &Outline<'_>, items: Option<&Output<'_>>) -> Paging {
    let numbers = || outline.outputs_of(&[Kind::Number, Kind::Text, Kind::Unknown]);
    let flags = || outline.outputs_of(&[Kind::Flag]);
    let field = |it: &Output<'_>| it.field.clone();
    // As in `total_pets` beside `pets`.
    let names_items = |it: &Output<'_>, prefix| {
        items.is_some_and(|items| it.word.strip_prefix(prefix) == Some(&*items.word))
    };
    let is_exact = |it: &Output<'_>| !it.prose().has("estimat approx byte amount price");
    let is_total = |it: &&Output<'_>| {
        (it.word.is(TOTAL) || names_items(it, "total")) && !counts_pages(it) && is_exact(it)
    };
    // As often as not, a plain `count` is of the items on this page.
    let counts_all = |it: &&Output<'_>| {
        let has_company = || outline.has_output(Any(&[Is("previous"), PAGE_COUNT]));
        it.word == "count" && (has_company() || it.prose().has("total")) && is_exact(it)
    };
    let total = items.and_then(|_| {
        numbers()
            .find(is_total)
            .or_else(|| numbers().find(counts_all))
    });
    let mut may_be_flags = outline.outputs_of(&[Kind::Flag, Kind::Unknown]);
    let more = may_be_flags.find(|it| it.word.is(MORE) || names_items(it, "hasmore"));
    let partial = flags().find(|it| it.word.is(COMPLETE) || it.word.is(INCOMPLETE));
    Paging {
        items: items.map(|it| it.keys().to_vec()).unwrap_or_default(),
        partial: partial.map(|it| (field(it), it.word.is(INCOMPLETE))),
        total: total.map(field),
        pages: numbers().find(|it| counts_pages(it)).map(field),
        more: more.map(field),
        last: flags().find(|it| it.word.is(LAST)).map(field),
        ..Paging::default()
    }
}

/// Whether it is a number of pages, and not of what they hold.
fn counts_pages(number: &Output<'_>) -> bool {
    let says_so = |prose: String| {
        prose.has("number_of_pages total_pages count_of_pages page_count")
            && !prose.has("across all_pages")
    };
    number.word.is(PAGE_COUNT)
        || (number.word.is("total pagetotal pagestotal") && says_so(number.prose()))
}

/// Makes `paging` a guess, with all that a walk needs to check it against the server.
pub(super) fn complete_guess(outline: &Outline<'_>, mut paging: Paging) -> Paging {
    let next = &paging.next;
    let input = (outline.inputs.iter()).find(|it| Some(&it.field) == next.parameter());
    paging.current = input.and_then(|it| current(outline, next, it));
    paging.pages.take_if(|_| matches!(next, Next::Offset(..)));
    if paging.total.is_some() || (paging.pages.is_some() && next.field().is_some()) {
        paging.other_positions = other_positions(outline, next);
    }
    let mut starts = outline.inputs_named(Has("fromhead fromstart frombeginning"));
    let start = starts.find(|it| it.kind == Kind::Flag && next.field().is_some());
    paging.from_start = start.map(|it| it.field.clone());
    if let (Some(input), Next::Cursor(..) | Next::After(..)) = (input, next)
        && input.word.contains("after")
    {
        let mirror = input.word.replace("after", "before");
        let inputs = outline.inputs.iter();
        let mirrors = inputs.filter(|it| it.word == mirror || it.word.is("endingbefore endbefore"));
        paging.backward = mirrors.map(|it| it.field.clone()).collect();
    }
    if next.is_counted() {
        let length = (outline.inputs_named(SIZE)).find_map(|it| it.docs().number("default"));
        paging.default_size = length.filter(|it| *it > 0);
    }
    paging.is_guessed = true;
    paging
}

/// Adds to configured paging what a walk needs and configuration has no key for.
pub(super) fn complete_stated(endpoint: &Endpoint<'_>, paging: &mut Paging) {
    paging.envelope = envelope(endpoint, paging);
    let has_ceiling =
        (endpoint.operation.cut_offs.iter()).any(|it| matches!(it.sign, Sign::Ceiling(..)));
    let has_counts = paging.total.is_some() || paging.pages.is_some() || has_ceiling;
    if paging.next.is_counted() || !(has_counts || paging.more.is_some()) {
        return;
    }
    let outline = Outline::of(endpoint);
    if has_counts {
        paging.other_positions = other_positions(&outline, &paging.next);
    }
    // Where a flag says that more follow and no `Link` header comes, the page number leads on.
    let number = outline.inputs_named(PAGE_NUMBER).next();
    if let (Next::Link, Some(_), Some(number)) = (&paging.next, &paging.more, number) {
        paging.fallback = Some(Box::new(Paging {
            next: Next::Page(number.field.clone(), number.docs().first().or(Some(1))),
            other_positions: Vec::new(),
            ..paging.clone()
        }));
    }
}

/// The keys that show a page to be one if it comes without its items. A page that cannot has none.
pub(super) fn envelope(endpoint: &Endpoint<'_>, paging: &Paging) -> Vec<String> {
    let mut own = endpoint.shapes.own_fields(endpoint.page).iter();
    if own.any(|it| paging.items == [&*it.key] && it.required && matches!(it.ty, Type::List(_))) {
        return Vec::new();
    }
    // These count by their values.
    let (next, total) = (paging.next.field(), paging.total.as_ref());
    let read = [next, total, paging.more.as_ref()];
    let is_read = |key: &str| {
        let field = ResponseField::Body(vec![key.to_owned()]);
        paging.items.first().is_some_and(|it| it == key) || read.contains(&Some(&field))
    };
    let mut keys = endpoint.shapes.keys(endpoint.page);
    keys.retain(|key| !is_read(key) && !word(key).is("error errors message detail fault"));
    keys.into_iter().map(str::to_owned).collect()
}

/// Where a page gives its own position, counted as `input` counts.
fn current(outline: &Outline<'_>, next: &Next, input: &Input<'_>) -> Option<ResponseField> {
    let mut numbers = outline.outputs_of(&[Kind::Number]);
    let found = match next {
        // A page may call itself 1 though it is asked for as 0.
        Next::Page(_, None) if input.docs().first() != Some(0) => numbers.find(|it| {
            it.word == input.word
                || it.word.is(PAGE_NUMBER)
                || (it.word == "number" && outline.has_output(Is("size")))
        }),
        Next::Offset(_, None) => numbers.find(|it| it.word == input.word),
        _ => None,
    };
    found.map(|it| it.field.clone())
}

/// The other inputs that leave items out, so that a walk cannot be held to the counts.
fn other_positions(outline: &Outline<'_>, next: &Next) -> Vec<RequestField> {
    let skips = Any(&[
        CURSOR,
        MAYBE_CURSOR,
        MAYBE_COUNTER,
        Is("before endingbefore top"),
    ]);
    let inputs = outline.inputs_named(skips);
    // `token` is more often a credential, which every request has.
    let others = inputs.filter(|it| it.word != "token" && Some(&it.field) != next.parameter());
    others.map(|it| it.field.clone()).collect()
}
