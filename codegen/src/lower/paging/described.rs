//! Ways of paging that a description spells out, for a list whose names say too little.

use serde_json::Value;

use super::counters::COUNTS_PAGES;
use super::cursors;
use super::endpoint::Effect;
use super::facts::Facts;
use super::outline::Input;
use super::shapes::Kind;
use super::words::*;
use crate::ir::{Next, RequestField, ResponseField};
use crate::lower::tree::Node;

pub(super) fn way(facts: &Facts<'_>) -> Option<Next> {
    if facts.effect != Effect::Reads || !facts.is_list() {
        return None;
    }
    let mut inputs = facts.inputs_named(Any(&[Not(&SIZE), Has("skip")]));
    let is_linked = || {
        let sizes = facts.inputs_named(SIZE).map(Input::prose);
        let says_so = |it: &str| names_link_header(it) && it.has("next pagina");
        (sizes.chain([facts.endpoint.prose()])).any(|it| it.split(". ").any(says_so))
    };
    let named = facts.has_size.then(|| cursors::named(facts, ANYTHING));
    (named.flatten())
        .or_else(|| inputs.find_map(|it| of_input(it, facts.has_size)))
        .or_else(|| cursors::cited(facts))
        .or_else(|| is_linked().then_some(Next::Link))
}

fn of_input(input: &Input<'_>, has_size: bool) -> Option<Next> {
    let (field, prose) = (input.field.clone(), input.prose());
    let is_cursor = input.word.is(CURSOR) || prose.has("cursor");
    if names_link_header(&prose) && (is_cursor || prose.has("pagina")) {
        return Some(Next::Link);
    } else if is_cursor {
        if let Some(header) = next_header(&prose) {
            return Some(Next::Cursor(field, header));
        } else if prose.has("cursor token") {
            return None;
        }
    }
    let counts_pages =
        input.word.has("page") && (input.word.has("skip") || prose.has(COUNTS_PAGES));
    let counts_items = prose.starts_with("offset ") || prose.has("to_skip");
    match input.kind {
        Kind::Number | Kind::Text if has_size && counts_pages => Some(Next::Page(field, None)),
        Kind::Number if has_size && counts_items => Some(Next::Offset(field, None)),
        _ => None,
    }
}

fn names_link_header(prose: &str) -> bool {
    prose.replace('`', "").has("link_header")
}

/// The header that is said to have the next cursor. Only code or an `x-` tells a name from words.
fn next_header(prose: &str) -> Option<ResponseField> {
    let is_foreign = |it: char| !it.is_ascii_alphanumeric() && it != '-';
    let bare = prose.split(is_foreign).filter(|it| it.starts_with("x-"));
    let mut names = prose.split('`').chain(bare);
    let name = names.find(|it| it.contains('-') && it.contains("next") && !it.contains(is_foreign));
    (prose.has("header")).then_some(ResponseField::Header(name?.to_owned()))
}

/// A position whose description says which value of the last item it takes.
pub(super) fn last_item(facts: &Facts<'_>) -> Option<Next> {
    let shapes = facts.endpoint.shapes;
    let fields = shapes.fields(&[facts.items?.item()?]);
    let mut inputs = facts.inputs_named(Any(&[OFFSET, AFTER, Is("marker")]));
    inputs.find_map(|input| {
        let prose = input.prose();
        let is_after = prose.has("greater_than largest highest")
            || (input.kind == Kind::Text && prose.has("of_the_last_ last-seen"));
        let mut named = fields.iter().filter(|(key, types)| {
            let is_id = word(key).is(Any(&[Ends("id"), Has("number sequence")]));
            is_id && shapes.kind(types) == input.kind && cites(&prose, key)
        });
        let (key, _) = named.next()?;
        (is_after && named.next().is_none())
            .then(|| Next::After(input.field.clone(), vec![(*key).to_owned()]))
    })
}

/// What a document says once of all its lists.
pub(super) struct Introduction {
    /// The page numbers and offsets that it shows in a query, as in `?page=2`, or calls parameters.
    positions: Vec<String>,
    pub speaks_of_pages: bool,
}

impl Introduction {
    pub fn of(root: &Value) -> Self {
        let text = root.at("info").and_then(|it| it.text("description"));
        let text = text.unwrap_or_default();
        let in_queries = text.split(['?', '&']).skip(1);
        let in_queries = in_queries.filter_map(|it| Some(it.split_once('=')?.0));
        let called = text.split_inclusive("` parameter");
        let called = called.filter_map(|it| it.strip_suffix("` parameter")?.rsplit('`').next());
        let mut positions: Vec<String> = Vec::new();
        for name in in_queries.chain(called) {
            let is_name = (name.chars()).all(|it| it.is_ascii_alphanumeric() || it == '_');
            let own = word(name);
            if own.is(COUNTER) && is_name && positions.iter().all(|it| word(it) != own) {
                positions.push(name.to_owned());
            }
        }
        Introduction {
            speaks_of_pages: !positions.is_empty() || affirms(&text.to_lowercase(), "paginat"),
            positions,
        }
    }

    /// The position of a list that declares none. The operation must show that it is paged like
    /// the others: by a count of its items or pages, or a page size.
    pub fn position(&self, facts: &Facts<'_>) -> Option<RequestField> {
        let operation = facts.endpoint.operation;
        let has_own =
            || (operation.parameters.iter()).any(|it| parameter_word(&it.key).is(POSITION));
        if operation.method != "GET" || facts.is_one_thing || has_own() {
            return None;
        }
        let states = |words| facts.has_metadata() && facts.has_output(words);
        let name = self.positions.iter().find(|it| match word(it).is(OFFSET) {
            // A whole list ends at its total, and is never asked for a second page.
            true => states(OFFSET) || facts.has_total(),
            false => states(PAGE_NUMBER) || facts.has_input(PAGE_SIZE),
        });
        name.cloned().map(RequestField::Query)
    }
}
