//! Tells how a list is paged from the names and descriptions in its document.
//!
//! Each way needs evidence from two sides, such as an input and the value that feeds it. What the
//! document leaves open, such as where counting starts, is left for a walk to find out.

use heck::ToSnakeCase;

use super::cursors::Cursors;
use super::endpoint::Endpoint;
use super::objections::{self, Objection};
use super::outline::{Input, Outline, Output};
use super::shapes::Kind;
use super::words::{self, has, is};
use super::{described, items, metadata};
use crate::ir::{Next, NextMethod, PagedList, Paging, RequestField, ResponseField};
use crate::lower::age::Age;
use crate::lower::tree::Node;

/// Whether an operation may be sent again and again.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Effect {
    Reads,
    Writes,
    Unknown,
}

/// The method says so, or else the first verb in what the operation is called.
pub(super) fn effect(endpoint: &Endpoint<'_, '_>) -> Effect {
    let operation = endpoint.operation;
    match &*operation.method {
        "GET" | "QUERY" => return Effect::Reads,
        "POST" if operation.statuses.iter().all(|it| it.code != "201") => {}
        "POST" => {
            // Some frameworks answer every POST with 201.
            let last = words::word(operation.path.rsplit('/').next().unwrap_or_default());
            let summary = endpoint
                .node
                .text("summary")
                .unwrap_or_default()
                .to_snake_case();
            let is_query = is(
                summary.split('_').next().unwrap_or_default(),
                "query search list",
            ) && !summary.split('_').any(words::is_writing);
            return if is_query || words::is_reading(&last) {
                Effect::Reads
            } else {
                Effect::Writes
            };
        }
        _ => return Effect::Writes,
    }
    // Where an id has parts, the last says what is done, and the others to what.
    let action = operation
        .id
        .rsplit(['.', '/', ':'])
        .next()
        .unwrap_or_default();
    let summary = endpoint.node.text("summary").unwrap_or_default();
    let names = [action, summary, &operation.id, &operation.path].map(|it| it.to_snake_case());
    let mut verbs = names.iter().flat_map(|it| it.split('_'));
    match verbs.find(|it| words::is_reading(it) || words::is_writing(it)) {
        Some(verb) if words::is_reading(verb) => Effect::Reads,
        Some(_) => Effect::Writes,
        None if endpoint.prose().split(". ").take(2).any(starts_reading) => Effect::Reads,
        None => Effect::Unknown,
    }
}

fn starts_reading(sentence: &str) -> bool {
    sentence
        .split_whitespace()
        .next()
        .is_some_and(words::is_reading)
}

pub(super) struct Guess<'g, 't, 'a> {
    pub endpoint: &'g Endpoint<'t, 'a>,
    pub outline: &'g Outline<'t>,
    pub items: Option<&'g Output<'t>>,
    /// What a page says of its list, in any way of paging.
    pub metadata: Paging,
}

impl<'g, 't, 'a> Guess<'g, 't, 'a> {
    pub fn new(endpoint: &'g Endpoint<'t, 'a>, outline: &'g Outline<'t>) -> Self {
        let items = items::find(endpoint, outline);
        let metadata = metadata::find(endpoint, outline, items);
        Guess {
            endpoint,
            outline,
            items,
            metadata,
        }
    }

    /// How the list is paged, and what speaks against that if nothing else is left.
    pub fn list(&self) -> Option<(PagedList, Option<Objection>)> {
        let next = self.next()?;
        let others = self.others(&next).into_iter().filter_map(|it| self.way(it));
        let objection = |it: &Paging| objections::find(self.endpoint, self.outline, it, self.items);
        let mut paging = self.way(next)?;
        for other in others.rev().filter(|it| objection(it).is_none()) {
            let fallback = paging.fallback.take();
            paging.fallback = Some(Box::new(Paging { fallback, ..other }));
        }
        // Where another array is counted, the items keep the type that a release gave them.
        let item = items::likeliest(self.endpoint, self.outline)
            .and_then(|it| self.endpoint.shapes.item(&it.types));
        let objection = objection(&paging);
        Some((PagedList::new(paging, item), objection))
    }

    /// The position of a list that declares none, since its document says once how all lists page.
    /// The operation must show that it is one of them: by a count of its items or pages, or a page size.
    pub fn undeclared(&self, introduced: &[String]) -> Option<Input> {
        let (operation, outline) = (self.endpoint.operation, self.outline);
        let is_position =
            |it: &str| words::is_cursor(it) || words::is_offset(it) || words::is_page_number(it);
        let mut declared = operation.parameters.iter();
        if operation.method != "GET"
            || self.is_one_thing()
            || declared.any(|it| is_position(&words::parameter_word(&it.key)))
        {
            return None;
        }
        let states = |test: fn(&str) -> bool| self.has_metadata() && outline.has_output(test);
        let name = introduced
            .iter()
            .find(|it| match words::is_offset(&words::word(it)) {
                // A whole list ends at its total, and is never asked for a second page.
                true => states(words::is_offset) || self.metadata.total.is_some(),
                false => states(words::is_page_number) || outline.has_input(words::is_page_size),
            })?;
        Some(Input {
            field: RequestField::Query(name.clone()),
            word: words::word(name),
            kind: Kind::Number,
        })
    }

    fn way(&self, next: Next) -> Option<Paging> {
        let paging = Paging {
            cursor_parts: self.cursors().other_parts(&next)?,
            next,
            ..self.metadata.clone()
        };
        Some(metadata::equip(paging, self.endpoint, self.outline))
    }

    /// The other ways that the document declares, in case the server does not take `first`.
    fn others(&self, first: &Next) -> Vec<Next> {
        if first.field().is_none() {
            // These go on until a page is empty, whatever else the server offers.
            return Vec::new();
        }
        let url = self.url(Self::is_surely_url);
        let is_unsure = url.as_ref() != Some(first);
        let url = url.filter(|_| self.endpoint.operation.method == "GET");
        let counted = self.counted().filter(|_| self.items.is_some());
        let is_url = |it: &Output<'_>| self.is_surely_url(it);
        let mut others: Vec<Next> = Vec::new();
        let cursors = self.cursors().spares(&is_url);
        for other in url.into_iter().chain(cursors).chain(counted) {
            // A link has room to name only the first way's position in a body or a header.
            let can_link = matches!(other.parameter(), None | Some(RequestField::Query(_)))
                || (other.parameter() == first.parameter() && other.field().is_some());
            let is_new = (others.iter().chain([first])).all(|it| it.field() != other.field());
            // What was taken for a URL may turn out to be a cursor.
            let is_rereading =
                first.parameter().is_none() && first.field() == other.field() && is_unsure;
            if can_link && (is_new || is_rereading) {
                others.push(other);
            }
        }
        others
    }

    fn cursors(&self) -> Cursors<'g, 't, 'a> {
        Cursors {
            endpoint: self.endpoint,
            outline: self.outline,
        }
    }

    fn cursor(&self) -> Option<Next> {
        self.cursors().likeliest(&|it| self.is_surely_url(it))
    }

    /// What the server hands out is surer than what the client counts.
    fn next(&self) -> Option<Next> {
        let holds_many = |it: &Output<'_>| {
            it.kind == Kind::List
                || (it.kind == Kind::Object
                    && !it.keys().is_empty()
                    && !words::is_envelope(&it.word))
        };
        let effect = effect(self.endpoint);
        if effect == Effect::Writes || !self.outline.outputs.iter().any(holds_many) {
            return None;
        }
        let is_vouched_for = effect == Effect::Reads || self.has_metadata();
        let counted = || {
            self.counted()
                .filter(|_| is_vouched_for && self.items.is_some())
        };
        // A URL cannot say what becomes of a position in the body.
        let in_body = |next: &Next| {
            matches!(
                next.parameter(),
                Some(RequestField::Body(_) | RequestField::Form(_))
            )
        };
        // A flag such as `usemarker` shows that the server counts unless it is told otherwise.
        let is_opt_in = |it: &Input| it.kind == Kind::Flag && words::is_cursor(&it.word);
        let counts_by_default = self.outline.inputs.iter().any(is_opt_in);
        let is_read_list = effect == Effect::Reads && self.items.is_some() && !self.is_one_thing();
        (counts_by_default.then(counted).flatten())
            .or_else(|| self.cursors().named(words::is_cursor))
            .or_else(|| self.cursor().filter(in_body))
            .or_else(|| self.url(Self::is_surely_url))
            .or_else(|| self.url(Self::is_said_to_be_page))
            .or_else(|| self.cursor())
            .or_else(|| self.url(Self::may_be_url))
            .or_else(|| self.after())
            .or_else(|| described::last_item(self.endpoint, self.outline, self.items?))
            .or_else(|| self.cursors().echoed_position())
            .or_else(counted)
            .or_else(|| self.listed_link())
            .or_else(|| self.cursors().namesake())
            .or_else(|| described::way(self.endpoint, self.outline).filter(|_| is_read_list))
    }

    /// The link whose relation is `next`, in a list of links. Many answers have such a list only to
    /// name themselves, so the document must speak of a next link or take what only one can supply.
    fn listed_link(&self) -> Option<Next> {
        let (shapes, items) = (self.endpoint.shapes, self.items?);
        let is_links = |it: &&Output<'_>| is(&it.word, "links link") && it.keys() != items.keys();
        let mut lists = self.outline.outputs.iter().filter(is_links);
        lists.find_map(|list| {
            let link = shapes.item(&list.types)?;
            let docs = self
                .endpoint
                .docs_of_list(&list.field, shapes.relation_key(link)?);
            let is_paged = match self.outline.has_paging_input() {
                true => {
                    docs.mentions("next")
                        || self.metadata.total.is_some()
                        || self.metadata.more.is_some()
                        || self.outline.has_input(words::is_cursor)
                }
                // The type of a link is often shared by every answer of an API.
                false => docs.mentions("next") && self.has_metadata() && !self.is_one_thing(),
            };
            let mut keys = shapes.fields(&[link]).into_iter().map(|(key, _)| key);
            let url = keys
                .find(|key| is(key, "href url uri"))
                .filter(|_| is_paged)?;
            let path = [list.keys(), &["next".to_owned(), url.to_owned()]].concat();
            Some(Next::Url(ResponseField::Body(path), NextMethod::ByPath))
        })
    }

    fn has_metadata(&self) -> bool {
        let Paging {
            total,
            pages,
            more,
            last,
            ..
        } = &self.metadata;
        [total, pages, more, last].iter().any(|it| it.is_some())
    }

    fn prose(&self, output: &Output<'_>) -> String {
        self.endpoint.docs_of_output(&output.field).prose()
    }

    /// Whether the answer is one thing that happens to hold an array.
    pub fn is_one_thing(&self) -> bool {
        let Some(items) = self.items else {
            return false;
        };
        let mut outputs = self.outline.outputs.iter();
        !words::is_usual_items(&items.word)
            && outputs.any(|it| it.parent == items.parent && is(&it.word, "id uuid name title"))
    }

    fn url(&self, test: fn(&Self, &Output<'_>) -> bool) -> Option<Next> {
        let outputs = self.outline.outputs.iter();
        let mut texts = outputs.filter(|it| matches!(it.kind, Kind::Text | Kind::Unknown));
        let output = texts.find(|it| test(self, it))?;
        let names_pages = has(&output.word, "page odata")
            || has(&output.parent, "pag")
            || (output.keys().iter()).any(|it| has(&words::word(it), "pagina paging"));
        let is_list = names_pages
            || self.outline.has_paging_input()
            || (self.items.is_some() && !self.is_one_thing());
        is_list.then(|| Next::Url(output.field.clone(), NextMethod::ByPath))
    }

    fn is_surely_url(&self, output: &Output<'_>) -> bool {
        let is_next = |word| is(word, "next nextpage");
        let is_described = || {
            let docs = self.endpoint.docs_of_output(&output.field);
            docs.is_url() || has(&docs.prose(), "url uri_ link")
        };
        words::is_next_url(&output.word)
            || (is_next(&output.parent) && is(&output.word, "href url uri link"))
            || (is_next(&output.word) && (has(&output.parent, "link") || is_described()))
    }

    /// A `next` beside a `previous`, which is described as a page and not as what asks for one.
    fn is_said_to_be_page(&self, output: &Output<'_>) -> bool {
        let is_page = |prose: &str| {
            has(prose, "page")
                && !has(
                    prose,
                    "cursor token marker key offset number _id param value",
                )
        };
        output.word == "next"
            && output.parent.is_empty()
            && self.outline.has_output(|it| it == "previous")
            && is_page(&self.prose(output))
    }

    fn may_be_url(&self, output: &Output<'_>) -> bool {
        let has_company = || {
            words::is_envelope(&output.parent)
                || self.has_metadata()
                || self.outline.has_paging_input()
                || self.outline.has_output(|it| is(it, "previous prev count"))
                || has(&self.prose(output), "page")
        };
        output.word == "nextpage" || (output.word == "next" && has_company())
    }

    fn after(&self) -> Option<Next> {
        let shapes = self.endpoint.shapes;
        let item = shapes.item(&self.items?.types)?;
        let has_flag = self.metadata.more.is_some();
        let mut inputs = self.outline.inputs.iter();
        inputs.find_map(|input| {
            let prose = || self.endpoint.docs_of_input(&input.field).prose();
            let keys: &[&str] = match &*input.word {
                _ if !matches!(input.kind, Kind::Text | Kind::Number) => &[],
                // A bare `after` is as often a time, or gives the newest items first.
                "after" if !has_flag || has(&prose(), "timestamp _date") => &[],
                // More than an id, so the item must hand it out.
                "afterid" if has(&prose(), "tuple") => &["cursor", "afterId", "after_id"],
                word if words::is_after(word) => &["cursor", "id", "uuid", "data.id"],
                word if word.starts_with("exclusivestart")
                    && shapes.kind(&[item]) == Kind::Text =>
                {
                    &[""]
                }
                word if words::is_cursor(word) => &["cursor"],
                _ => &[],
            };
            let is_scalar = |types: &[_]| matches!(shapes.kind(types), Kind::Text | Kind::Number);
            let mut found = keys
                .iter()
                .filter_map(|key| shapes.find(item, key, Age::Newer));
            let (keys, _) = found.find(|(_, types)| is_scalar(types))?;
            Some(Next::After(input.field.clone(), keys))
        })
    }

    /// An offset or a page number, whether or not it is plain where the items are.
    pub fn counted(&self) -> Option<Next> {
        let has_size = self.outline.has_input(words::is_size);
        if self.is_one_thing() && !has_size && !self.has_metadata() {
            return None;
        }
        let inputs = self.outline.inputs.iter();
        let numbers = inputs.clone().filter(|it| it.kind == Kind::Number);
        let inputs =
            numbers.chain(inputs.filter(|it| matches!(it.kind, Kind::Text | Kind::Unknown)));
        let found: Vec<_> = inputs.filter_map(|it| self.counter(it, has_size)).collect();
        // Offsets do not depend on the length of a page, but a count of pages needs their numbers.
        let is_preferred =
            |it: &&Next| matches!(it, Next::Page(..)) == self.metadata.pages.is_some();
        found.iter().find(is_preferred).or(found.first()).cloned()
    }

    fn counter(&self, input: &Input, has_size: bool) -> Option<Next> {
        let word = &*input.word;
        let is_page_described = || {
            self.endpoint
                .docs_of_input(&input.field)
                .prose()
                .contains("page")
        };
        let is_page =
            words::is_page_number(word) || (is(word, "p pg") && (has_size || is_page_described()));
        if !is_page && !words::is_offset(word) && !words::may_be_offset(word) {
            return None;
        }
        let docs = self.endpoint.docs_of_input(&input.field);
        let prose = docs.prose();
        let is_number = input.kind == Kind::Number;
        let has_company = has_size || self.has_metadata();
        let is_described = has(
            &prose,
            "skip pagina paging page_ result record item offset_of index row_number",
        );
        let is_other = has(
            &prose,
            "token cursor opaque timestamp epoch unix _date timezone time_zone second byte utc",
        );
        let is_counter = match () {
            () if is_other && !(is_number && is_page) && !prose.starts_with("index of") => false,
            () if is_page => is_number || has_company || has(&prose, "number pagina result"),
            () if words::is_offset(word) => {
                has_company || is_described || (is_number && words::is_skip(word))
            }
            () => {
                let is_range = self
                    .outline
                    .has_input(|it| is(it, "to end until stop endat"));
                has_company
                    && if is_number {
                        !is_range || is_described
                    } else {
                        is_described && !is_range
                    }
            }
        };
        let counts_pages = is_page
            || has(
                &prose,
                "page_number pages_to_skip number_of_the_page page_index",
            );
        // Were the document wrong that counting starts at 1, only a total would show the loss.
        let first = match docs.first() {
            Some(1) => self.metadata.total.as_ref().map(|_| 1),
            _ if counts_pages => None,
            Some(0) => Some(0),
            _ => (words::is_skip(word) || has(&prose, "skip")).then_some(0),
        };
        let field = input.field.clone();
        is_counter.then_some(if counts_pages {
            Next::Page(field, first)
        } else {
            Next::Offset(field, first)
        })
    }
}
