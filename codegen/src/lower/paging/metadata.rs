//! Finds what a page says of its list, by which a walk knows its end and checks itself.

use super::endpoint::Endpoint;
use super::outline::{Input, Outline, Output};
use super::shapes::Kind;
use super::words::{self, has, is};
use crate::ir::{Next, Paging, RequestField, ResponseField, Type};

/// What does not depend on how the list is paged.
pub(super) fn find(
    endpoint: &Endpoint<'_, '_>,
    outline: &Outline<'_>,
    items: Option<&Output<'_>>,
) -> Paging {
    let of_kinds = |kinds: &[Kind], test: &dyn Fn(&Output<'_>) -> bool| {
        let mut outputs = outline.outputs.iter().filter(|it| kinds.contains(&it.kind));
        outputs.find(|it| test(it)).map(|it| it.field.clone())
    };
    let number = |test| of_kinds(&[Kind::Number, Kind::Text, Kind::Unknown], test);
    let flag = |test| of_kinds(&[Kind::Flag, Kind::Unknown], test);
    let prose = |output: &Output<'_>| endpoint.docs_of_output(&output.field).prose();
    let is_exact = |output: &Output<'_>| !has(&prose(output), "estimat approx byte amount price");
    let is_page_count = |it: &Output<'_>| {
        words::is_page_count(&it.word)
            || (words::joins(&it.word, "- page pages", "total")
                && words::counts_only_pages(&prose(it)))
    };
    let is_total = |it: &Output<'_>| {
        let counts_items =
            items.is_some_and(|items| it.word.strip_prefix("total") == Some(&items.word));
        (words::is_total(&it.word) || counts_items) && !is_page_count(it) && is_exact(it)
    };
    // As often as not, a plain `count` is of the items on this page.
    let counts_all = |it: &Output<'_>| {
        let has_company = || outline.has_output(|it| it == "previous" || words::is_page_count(it));
        it.word == "count" && (has_company() || has(&prose(it), "total")) && is_exact(it)
    };
    let is_more = |it: &Output<'_>| {
        let things = it.word.strip_prefix("hasmore");
        words::is_more(&it.word) || items.is_some_and(|items| things == Some(&items.word))
    };
    let is_last = |it: &Output<'_>| it.kind == Kind::Flag && words::is_last(&it.word);
    let partial = |it: &Output<'_>| match &*it.word {
        _ if it.kind != Kind::Flag => None,
        word if words::joins(word, "job query search", "complete") => {
            Some((it.field.clone(), false))
        }
        word if words::joins(word, "incomplete partial", "results search")
            || word == "timedout" =>
        {
            Some((it.field.clone(), true))
        }
        _ => None,
    };
    Paging {
        items: items.map(|it| it.keys().to_vec()).unwrap_or_default(),
        partial: outline.outputs.iter().find_map(partial),
        total: items.and_then(|_| number(&is_total).or_else(|| number(&counts_all))),
        pages: number(&is_page_count),
        more: flag(&is_more),
        last: flag(&is_last),
        ..Paging::default()
    }
}

/// Makes `paging` a guess, with all that a walk needs to check it against the server.
pub(super) fn equip(
    mut paging: Paging,
    endpoint: &Endpoint<'_, '_>,
    outline: &Outline<'_>,
) -> Paging {
    let next = &paging.next;
    let input = outline
        .inputs
        .iter()
        .find(|it| Some(&it.field) == next.parameter());
    paging.current = input.and_then(|it| current(endpoint, outline, next, it));
    paging.pages.take_if(|_| matches!(next, Next::Offset(..)));
    if paging.total.is_some() || (paging.pages.is_some() && next.field().is_some()) {
        paging.other_positions = other_positions(outline, next);
    }
    let starts =
        |it: &&Input| it.kind == Kind::Flag && has(&it.word, "fromhead fromstart frombeginning");
    paging.from_start = outline
        .inputs
        .iter()
        .find(starts)
        .filter(|_| next.field().is_some())
        .map(|it| it.field.clone());
    if let (Some(input), Next::Cursor(..) | Next::After(..)) = (input, next) {
        let mirrors = outline.inputs.iter();
        let mirrors = mirrors.filter(|it| words::is_mirror(&input.word, &it.word));
        paging.backward = mirrors.map(|it| it.field.clone()).collect();
    }
    if matches!(next, Next::Offset(..) | Next::Page(..)) {
        let mut sizes = outline.inputs.iter().filter(|it| words::is_size(&it.word));
        let length = sizes.find_map(|it| endpoint.docs_of_input(&it.field).number("default"));
        paging.default_size = length.filter(|it| *it > 0);
    }
    paging.is_guessed = true;
    paging
}

/// The keys that show a page to be one if it comes without its items. A page that cannot has none.
pub(super) fn envelope(endpoint: &Endpoint<'_, '_>, paging: &Paging) -> Vec<String> {
    let mut own = endpoint.shapes.own_fields(endpoint.page).iter();
    if own.any(|it| paging.items == [&*it.key] && it.required && matches!(it.ty, Type::List(_))) {
        return Vec::new();
    }
    // These count by their values.
    let read = [
        paging.next.field(),
        paging.total.as_ref(),
        paging.more.as_ref(),
    ];
    let is_read = |key: &str| {
        paging.items.first().is_some_and(|it| it == key)
            || (read.iter())
                .any(|it| matches!(it, Some(ResponseField::Body(keys)) if *keys == [key]))
    };
    let keys = endpoint
        .shapes
        .fields(&[endpoint.page])
        .into_iter()
        .map(|(key, _)| key);
    let keys = keys
        .filter(|key| !is_read(key) && !is(&words::word(key), "error errors message detail fault"));
    keys.map(str::to_owned).collect()
}

/// Where a page gives its own position, counted as `input` counts.
fn current(
    endpoint: &Endpoint<'_, '_>,
    outline: &Outline<'_>,
    next: &Next,
    input: &Input,
) -> Option<ResponseField> {
    // A page may call itself 1 though it is asked for as 0.
    let is_from_zero = endpoint.docs_of_input(&input.field).first() == Some(0);
    let is_current = |output: &&Output<'_>| match next {
        Next::Page(_, None) if !is_from_zero => {
            output.word == input.word
                || words::is_page_number(&output.word)
                || (output.word == "number" && outline.has_output(|it| it == "size"))
        }
        Next::Offset(_, None) => output.word == input.word,
        _ => false,
    };
    let mut numbers = outline.outputs.iter().filter(|it| it.kind == Kind::Number);
    numbers.find(is_current).map(|it| it.field.clone())
}

/// The other inputs that leave items out, so that a walk cannot be held to the counts.
pub(super) fn other_positions(outline: &Outline<'_>, next: &Next) -> Vec<RequestField> {
    let skips = |it: &&Input| {
        let tests = [
            words::is_cursor,
            words::may_take_cursor,
            words::is_offset,
            words::may_be_offset,
            words::is_page_number,
        ];
        let is_position = tests.iter().any(|test| test(&it.word));
        // `token` is more often a credential, which every request has.
        (is_position && it.word != "token" || is(&it.word, "before endingbefore top"))
            && Some(&it.field) != next.parameter()
    };
    let inputs = outline.inputs.iter();
    inputs.filter(skips).map(|it| it.field.clone()).collect()
}
