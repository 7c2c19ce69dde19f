//! Ways of paging that a description spells out, for a list whose names say too little.

use serde_json::Value;

use super::cursors::Cursors;
use super::endpoint::Endpoint;
use super::outline::{Input, Outline, Output};
use super::shapes::Kind;
use super::words::{self, has, is};
use crate::ir::{Next, ResponseField};
use crate::lower::tree::Node;

pub(super) fn way(endpoint: &Endpoint<'_, '_>, outline: &Outline<'_>) -> Option<Next> {
    let cursors = Cursors { endpoint, outline };
    let has_size = outline.has_input(words::is_size);
    let inputs = outline.inputs.iter();
    let mut inputs = inputs.filter(|it| !words::is_size(&it.word) || has(&it.word, "skip"));
    let is_linked = || {
        let sizes = outline.inputs.iter().filter(|it| words::is_size(&it.word));
        let sizes = sizes.map(|it| endpoint.docs_of_input(&it.field).prose());
        let says_so = |it: &str| names_link_header(it) && has(it, "next pagina");
        sizes
            .chain([endpoint.prose()])
            .any(|it| it.split(". ").any(says_so))
    };
    (cursors.named(|_| has_size))
        .or_else(|| inputs.find_map(|it| of_input(endpoint, it, has_size)))
        .or_else(|| cursors.cited())
        .or_else(|| is_linked().then_some(Next::Link))
}

fn of_input(endpoint: &Endpoint<'_, '_>, input: &Input, has_size: bool) -> Option<Next> {
    let field = input.field.clone();
    let prose = endpoint.docs_of_input(&field).prose();
    let is_cursor = words::is_cursor(&input.word) || has(&prose, "cursor");
    if names_link_header(&prose) && (is_cursor || has(&prose, "pagina")) {
        return Some(Next::Link);
    } else if is_cursor {
        if let Some(header) = next_header(&prose) {
            return Some(Next::Cursor(field, header));
        } else if has(&prose, "cursor token") {
            return None;
        }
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
pub(super) fn last_item<'t>(
    endpoint: &Endpoint<'t, '_>,
    outline: &Outline<'t>,
    items: &Output<'t>,
) -> Option<Next> {
    let shapes = endpoint.shapes;
    let fields = shapes.fields(&[shapes.item(&items.types)?]);
    let inputs = outline.inputs.iter();
    let mut inputs = inputs.filter(|it| {
        words::is_offset(&it.word) || words::is_after(&it.word) || is(&it.word, "marker")
    });
    inputs.find_map(|input| {
        let prose = endpoint.docs_of_input(&input.field).prose();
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

/// What a document says once of all its lists.
pub(super) struct Introduction {
    /// The page numbers and offsets that it shows in a query, as in `?page=2`, or calls parameters.
    pub positions: Vec<String>,
    pub speaks_of_pages: bool,
}

pub(super) fn introduction(root: &Value) -> Introduction {
    let text = root.at("info").and_then(|it| it.text("description"));
    let text = text.unwrap_or_default();
    let in_queries = text.split(['?', '&']).skip(1);
    let in_queries = in_queries.filter_map(|it| Some(it.split_once('=')?.0));
    let called = text.split_inclusive("` parameter");
    let called = called.filter_map(|it| it.strip_suffix("` parameter")?.rsplit('`').next());
    let mut names: Vec<String> = Vec::new();
    for name in in_queries.chain(called) {
        let word = words::word(name);
        let is_position = words::is_page_number(&word) || words::is_offset(&word);
        let is_name = name
            .chars()
            .all(|it| it.is_ascii_alphanumeric() || it == '_');
        if is_position && is_name && names.iter().all(|it| words::word(it) != word) {
            names.push(name.to_owned());
        }
    }
    Introduction {
        speaks_of_pages: !names.is_empty() || words::affirms(&text.to_lowercase(), "paginat"),
        positions: names,
    }
}
