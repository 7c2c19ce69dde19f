//! Finds what a page says of its list, by which a walk knows its end and checks itself.

use super::outline::{Input, Outline, Place};
use super::shapes::Kind;
use super::site::Site;
use super::words::{self, has, is};
use crate::ir::{Next, Signs, Slot};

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
    let is_total = |it: &Place<'_>| {
        let counts_items =
            items.is_some_and(|items| it.word.strip_prefix("total") == Some(&items.word));
        (words::is_total(&it.word) || counts_items)
            && !words::is_page_count(&it.word)
            && is_exact(it)
    };
    // As often as not, a plain `count` is of the items on this page.
    let counts_all = |it: &Place<'_>| {
        let has_company = || outline.has_place(|it| it == "previous" || words::is_page_count(it));
        it.word == "count" && (has_company() || has(&prose(it), "total")) && is_exact(it)
    };
    let is_page_count = |it: &Place<'_>| words::is_page_count(&it.word);
    let is_more = |it: &Place<'_>| words::is_more(&it.word);
    let is_last = |it: &Place<'_>| it.kind == Kind::Flag && words::is_last(&it.word);
    Signs {
        total: items.and_then(|_| number(&is_total).or_else(|| number(&counts_all))),
        pages: number(&is_page_count),
        current: None,
        more: flag(&is_more),
        last: flag(&is_last),
    }
}

/// Keeps the signs that a way of paging can use, and adds the one that only it can.
pub(super) fn fit(mut signs: Signs, outline: &Outline<'_>, next: &Next) -> Signs {
    let input = outline
        .inputs
        .iter()
        .find(|it| Some(&it.slot) == next.slot());
    let is_current = |place: &&Place<'_>| {
        let is_echo = input.is_some_and(|it| it.word == place.word);
        place.kind == Kind::Number
            && match next {
                Next::Page(_, None) => {
                    is_echo || words::is_page_number(&place.word) || place.word == "number"
                }
                Next::Offset(_, None) => is_echo,
                _ => false,
            }
    };
    signs.current = outline
        .places
        .iter()
        .find(is_current)
        .map(|it| it.spot.clone());
    signs.pages = signs.pages.filter(|_| matches!(next, Next::Page(..)));
    signs
}

/// The other inputs that leave items out, so that a walk cannot be held to the total.
pub(super) fn skips(outline: &Outline<'_>, next: &Next, signs: &Signs) -> Vec<Slot> {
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
    let inputs = outline.inputs.iter().filter(|_| signs.total.is_some());
    inputs.filter(skips).map(|it| it.slot.clone()).collect()
}
