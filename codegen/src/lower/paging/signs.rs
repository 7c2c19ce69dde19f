//! Finds what a page says of its list, by which a walk knows its end and checks itself.

use super::outline::{Input, Outline, Place};
use super::shapes::Kind;
use super::site::Site;
use super::words::{self, has, is};
use crate::ir::{Basis, Next, Paging, Signs, Slot, Spot};

/// The signs that do not depend on how the list is paged.
pub(super) fn find(site: &Site<'_, '_>, outline: &Outline<'_>, items: Option<&Place<'_>>) -> Signs {
    let of_kinds = |kinds: &[Kind], test: &dyn Fn(&Place<'_>) -> bool| {
        let mut places = outline.places.iter().filter(|it| kinds.contains(&it.kind));
        places.find(|it| test(it)).map(|it| it.spot.clone())
    };
    let number = |test| of_kinds(&[Kind::Number, Kind::Text, Kind::Unknown], test);
    let flag = |test| of_kinds(&[Kind::Flag, Kind::Unknown], test);
    let prose = |place: &Place<'_>| site.said_of_spot(&place.spot).prose();
    let is_exact = |place: &Place<'_>| !has(&prose(place), "estimat approx byte amount price");
    let is_page_count = |it: &Place<'_>| {
        words::is_page_count(&it.word)
            || (it.word == "total" && words::counts_only_pages(&prose(it)))
    };
    let is_total = |it: &Place<'_>| {
        let counts_items =
            items.is_some_and(|items| it.word.strip_prefix("total") == Some(&items.word));
        (words::is_total(&it.word) || counts_items) && !is_page_count(it) && is_exact(it)
    };
    // As often as not, a plain `count` is of the items on this page.
    let counts_all = |it: &Place<'_>| {
        let has_company = || outline.has_place(|it| it == "previous" || words::is_page_count(it));
        it.word == "count" && (has_company() || has(&prose(it), "total")) && is_exact(it)
    };
    let is_more = |it: &Place<'_>| {
        let things = it.word.strip_prefix("hasmore");
        words::is_more(&it.word) || items.is_some_and(|items| things == Some(&items.word))
    };
    let is_last = |it: &Place<'_>| it.kind == Kind::Flag && words::is_last(&it.word);
    Signs {
        total: items.and_then(|_| number(&is_total).or_else(|| number(&counts_all))),
        pages: number(&is_page_count),
        current: None,
        more: flag(&is_more),
        last: flag(&is_last),
    }
}

/// Makes `paging` a guess, with all that a walk needs to check it against the server.
pub(super) fn equip(mut paging: Paging, site: &Site<'_, '_>, outline: &Outline<'_>) -> Paging {
    let next = &paging.next;
    let input = outline
        .inputs
        .iter()
        .find(|it| Some(&it.slot) == next.slot());
    let signs = &mut paging.signs;
    signs.current = input.and_then(|it| current(site, outline, next, it));
    signs.pages.take_if(|_| matches!(next, Next::Offset(..)));
    if signs.total.is_some() || (signs.pages.is_some() && next.spot().is_some()) {
        paging.skips = skips(outline, next);
    }
    if let (Some(input), Next::Cursor(..) | Next::After(..)) = (input, next) {
        let mirrors = outline.inputs.iter();
        let mirrors = mirrors.filter(|it| words::is_mirror(&input.word, &it.word));
        paging.backward = mirrors.map(|it| it.slot.clone()).collect();
    }
    if matches!(next, Next::Offset(..) | Next::Page(..)) {
        let mut sizes = outline.inputs.iter().filter(|it| words::is_size(&it.word));
        let length = sizes.find_map(|it| site.said_of_slot(&it.slot).number("default"));
        paging.length = length.filter(|it| *it > 0);
    }
    paging.basis = Basis::Guessed;
    paging
}

/// Where a page gives its own position, counted as `input` counts.
fn current(site: &Site<'_, '_>, outline: &Outline<'_>, next: &Next, input: &Input) -> Option<Spot> {
    // A page may call itself 1 though it is asked for as 0.
    let is_from_zero = site.said_of_slot(&input.slot).first() == Some(0);
    let is_current = |place: &&Place<'_>| match next {
        Next::Page(_, None) if !is_from_zero => {
            place.word == input.word
                || words::is_page_number(&place.word)
                || (place.word == "number" && outline.has_place(|it| it == "size"))
        }
        Next::Offset(_, None) => place.word == input.word,
        _ => false,
    };
    let mut numbers = outline.places.iter().filter(|it| it.kind == Kind::Number);
    numbers.find(is_current).map(|it| it.spot.clone())
}

/// The other inputs that leave items out, so that a walk cannot be held to the counts.
fn skips(outline: &Outline<'_>, next: &Next) -> Vec<Slot> {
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
            && Some(&it.slot) != next.slot()
    };
    let inputs = outline.inputs.iter();
    inputs.filter(skips).map(|it| it.slot.clone()).collect()
}
