//! Ways of paging that a description spells out, for a list whose names say too little.

use super::guess::Guess;
use super::outline::Input;
use super::shapes::Kind;
use super::words::{self, has, is};
use crate::ir::{Next, ResponseField};

pub(super) fn way(guess: &Guess<'_, '_, '_>) -> Option<Next> {
    guess.items.filter(|_| !guess.is_one_thing())?;
    let has_size = guess.outline.has_input(words::is_size);
    let inputs = guess.outline.inputs.iter();
    let mut inputs = inputs.filter(|it| !words::is_size(&it.word) || has(&it.word, "skip"));
    let is_linked = || {
        let prose = guess.endpoint.prose();
        let says_so = |it: &str| names_link_header(it) && has(it, "next pagina");
        guess.has_paging_input() && prose.split(". ").any(says_so)
    };
    (guess.cursors().named(|_| has_size))
        .or_else(|| inputs.find_map(|it| of_input(guess, it, has_size)))
        .or_else(|| guess.cursors().cited())
        .or_else(|| is_linked().then_some(Next::Link))
}

fn of_input(guess: &Guess<'_, '_, '_>, input: &Input, has_size: bool) -> Option<Next> {
    let field = input.field.clone();
    let prose = guess.endpoint.docs_of_input(&field).prose();
    if words::is_cursor(&input.word) || has(&prose, "cursor") {
        return match names_link_header(&prose) {
            true => Some(Next::Link),
            false => Some(Next::Cursor(field, next_header(&prose)?)),
        };
    }
    let counts_pages = has(&input.word, "page")
        && (has(&input.word, "skip") || has(&prose, "page_number page_index number_of_the_page"));
    let counts_items = prose.starts_with("offset ") || has(&prose, "to_skip");
    match input.kind {
        Kind::Number | Kind::Text if has_size && counts_pages => Some(Next::Page(field, None)),
        Kind::Number if has_size && counts_items => Some(Next::Offset(field, None)),
        _ => None,
    }
}

fn names_link_header(prose: &str) -> bool {
    has(&prose.replace('`', ""), "link_header")
}

/// The header that is said to have the next cursor. Only code or an `x-` tells a name from words.
fn next_header(prose: &str) -> Option<ResponseField> {
    let is_foreign = |it: char| !it.is_ascii_alphanumeric() && it != '-';
    let bare = prose.split(is_foreign).filter(|it| it.starts_with("x-"));
    let mut names = prose.split('`').chain(bare);
    let name = names.find(|it| it.contains('-') && it.contains("next") && !it.contains(is_foreign));
    has(prose, "header").then_some(ResponseField::Header(name?.to_owned()))
}

/// A position whose description says which value of the last item it takes.
pub(super) fn last_item(guess: &Guess<'_, '_, '_>) -> Option<Next> {
    let shapes = guess.endpoint.shapes;
    let fields = shapes.fields(&[shapes.item(&guess.items?.types)?]);
    let inputs = guess.outline.inputs.iter();
    let mut inputs = inputs.filter(|it| {
        words::is_offset(&it.word) || words::is_after(&it.word) || is(&it.word, "marker")
    });
    inputs.find_map(|input| {
        let prose = guess.endpoint.docs_of_input(&input.field).prose();
        let is_after = has(&prose, "greater_than largest highest")
            || (input.kind == Kind::Text && has(&prose, "of_the_last_ last-seen"));
        let mut named = fields.iter().filter(|(key, types)| {
            let word = words::word(key);
            (word.ends_with("id") || has(&word, "number sequence"))
                && shapes.kind(types) == input.kind
                && words::cites(&prose, key)
        });
        let (key, _) = named.next()?;
        (is_after && named.next().is_none())
            .then(|| Next::After(input.field.clone(), vec![(*key).to_owned()]))
    })
}
