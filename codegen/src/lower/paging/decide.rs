//! Asks each source of knowledge about an operation's paging in turn.

use serde::Deserialize;

use super::advice::{self, Note};
use super::described::Introduction;
use super::docs::OperationDocs;
use super::endpoint::Endpoint;
use super::extensions::{self, ExtensionPaging};
use super::facts::Facts;
use super::notes::{self, Lists};
use super::outline::{Input, Outline};
use super::shapes::{Kind, Shapes};
use super::stated::{self, Fit, Flaw};
use super::{guess, inputs, metadata, rare_places};
use crate::config::{Config, PagingPart, PagingRule, PagingStyle};
use crate::ir::{Next, Operation, PagedList, Paging, Type};
use crate::lower::age::Age;
use crate::lower::context::Context;
use crate::lower::draft::{Drafts, OperationDraft};
use crate::lower::report::Report;
use crate::lower::routes::Route;
use crate::lower::tree::{Node, NodeId};

const METHODS: [&str; 5] = {
    let ([pages, resume, allow_partial], [items, all]) =
        (PagedList::PAGE_METHODS, PagedList::ITEM_METHODS);
    [all, allow_partial, items, pages, resume]
};

/// A list whose setters are not yet named.
pub(in crate::lower) struct List {
    list: PagedList,
    /// Of its methods. Finding a list that nobody asked for must not rename the setters in use.
    age: Age,
}

impl List {
    /// The names that no setter may take.
    pub fn reserved_names(&self) -> &'static [&'static str] {
        match self.age {
            Age::Older => &METHODS,
            Age::Newer => &[],
        }
    }

    /// Gives the paging to its operation, whose setters have their names.
    pub fn settle(self, operation: &mut Operation) {
        let mut paging = self.list;
        let setters = || operation.parameters.iter().filter(|it| !it.required);
        let is_setter = |name: &&str| setters().any(|it| it.name == *name);
        paging.taken_by_setters = METHODS.into_iter().filter(is_setter).collect();
        if let Next::Unusable(why) = &paging.next {
            let about = format!("A walk of this list fails with `Paging`: {why}.");
            operation.docs.paragraphs.push(about);
        } else if paging.is_guessed {
            let ways = Vec::from_iter(paging.ways().map(|it| it.next.to_string()));
            let (ways, limits) = (ways.join(", or else by "), notes::limits(&paging));
            let about = format!("The list is paged by {ways}{limits}.");
            operation.docs.paragraphs.push(about);
        }
        operation.paging = Some(paging);
    }
}

/// How a method of a route pages, if it does. `is_twin` is false for the route's own method.
pub(in crate::lower) fn list<'a>(
    cx: &Context<'a>,
    drafts: &Drafts,
    lists: &mut Lists,
    route: &Route<'a>,
    draft: &OperationDraft,
    is_twin: bool,
) -> Option<List> {
    let (node, shapes, operation) = (route.node, Shapes(drafts), &draft.operation);
    let docs = OperationDocs {
        tree: cx.tree,
        node,
        path_item: route.item,
    };
    let with_page = |page| Endpoint {
        operation,
        page,
        shapes,
        docs: &docs,
        node,
        root: cx.tree.root,
    };
    let endpoint = shapes.page(operation).map(with_page);
    let mut resolver = Resolver {
        config: cx.config,
        report: cx.report,
        lists,
    };
    let extension = node.at(crate::extensions::PAGING);
    let configured = (cx.config.operations.get(&operation.id)).and_then(|it| it.paging.clone());
    if let Some(rule) = (configured.map(Ok)).or(extension.map(PagingRule::deserialize)) {
        let at = extension.unwrap_or(node).id();
        let rule = rule.map_err(|error| error.to_string());
        let list = rule.and_then(|rule| resolver.stated(endpoint.as_ref(), &rule, at));
        // A twin that asks for a file shares the statement, and is no list.
        if let (Err(why), false) = (&list, is_twin) {
            let message = format!("`{}` cannot be paged as stated: {why}", operation.id);
            cx.report.error(at, message, "");
        }
        return list.ok()?;
    }
    if let Some(endpoint) = endpoint {
        return resolver.by_rules(&endpoint);
    }
    // A rule that is incomplete is an error even if it is tried only on what is no JSON.
    for (index, rule) in cx.config.paging.iter().enumerate() {
        match applies(shapes, operation, rule) {
            true if rule.style == PagingStyle::None => return None,
            true => _ = resolver.check(index, rule),
            false => {}
        }
    }
    resolver.by_document(&with_page(shapes.first_json(operation)?))
}

struct Resolver<'r> {
    config: &'r Config,
    report: &'r Report,
    lists: &'r mut Lists,
}

impl Resolver<'_> {
    /// By what configuration or `x-refsmith-paging` says of this one operation.
    fn stated(
        &self,
        endpoint: Option<&Endpoint<'_>>,
        rule: &PagingRule,
        at: NodeId,
    ) -> Result<Option<List>, String> {
        if rule.style == PagingStyle::None {
            return Ok(None);
        }
        let endpoint = endpoint.ok_or("its response is not JSON")?;
        let mut fit = stated::fit(endpoint, rule, Age::Newer)?;
        if let (Some(path), None) = (&rule.total, &fit.list.total) {
            let why = format!("its response has no total at `{path}`");
            fit.flaws.push(Flaw::Doubtful(why));
        }
        Ok(Some(self.accept(endpoint, fit, at, Age::Older)))
    }

    /// By the first `[[paging]]` rule that fits, or by a `Link` header, or else by the document.
    fn by_rules(&mut self, endpoint: &Endpoint<'_>) -> Option<List> {
        let (shapes, operation) = (endpoint.shapes, endpoint.operation);
        let has_link = (endpoint.docs.headers().iter()).any(|it| it.0.eq_ignore_ascii_case("link"));
        let by_header = has_link.then(PagingRule::default);
        // A rule that fits plainly beats an earlier one that does not, since released lists are so.
        for age in Age::CLAIM_ORDER {
            let rules = self.config.paging.iter().chain(&by_header).enumerate();
            for (index, rule) in rules.filter(|(_, rule)| applies(shapes, operation, rule)) {
                if !self.check(index, rule) {
                    continue;
                } else if rule.style == PagingStyle::None {
                    match age {
                        // The rules before it have yet to be tried as a newer release reads them.
                        Age::Older => break,
                        Age::Newer => return None,
                    }
                } else if let Ok(mut fit) = stated::fit(endpoint, rule, age)
                    && (fit.list.item.is_some() || holds_list(endpoint))
                {
                    self.lists.used_rules.insert(index);
                    // Nobody has said more of this list than that it has the header.
                    if index == self.config.paging.len() {
                        let found = Facts::of(&Outline::of(endpoint)).metadata;
                        let total = found.total.filter(|_| found.items == fit.list.items);
                        fit.list.paging.total = total;
                    }
                    return Some(self.accept(endpoint, fit, endpoint.node.id(), age));
                }
            }
        }
        self.by_document(endpoint)
    }

    /// Says whether a `[[paging]]` rule is complete, and reports it if not.
    fn check(&self, index: usize, rule: &PagingRule) -> bool {
        let Err(why) = stated::check(rule) else {
            return true;
        };
        let message = format!("a `[[paging]]` rule is incomplete: {why}");
        (self.report).config_error(&["paging", &index.to_string()], message, "");
        false
    }

    fn accept(&self, endpoint: &Endpoint<'_>, fit: Fit, at: NodeId, age: Age) -> List {
        let (id, mut list) = (&endpoint.operation.id, fit.list);
        for flaw in fit.flaws {
            match flaw {
                Flaw::Fatal(why) => {
                    let message = format!("`{id}` cannot be paged as stated: {why}");
                    match age {
                        Age::Older => self.report.warn(at, message, ""),
                        // A release passed over this rule in silence.
                        Age::Newer => self.report.caution(at, message, ""),
                    }
                }
                Flaw::Doubtful(why) => {
                    let message = format!("`{id}` may not page as stated: {why}");
                    let hint = "correct the paging, or the document with an overlay";
                    self.report.caution(at, message, hint);
                }
            }
        }
        metadata::complete_stated(endpoint, &mut list.paging);
        List { list, age }
    }

    fn by_document(&mut self, endpoint: &Endpoint<'_>) -> Option<List> {
        let operation = endpoint.operation;
        if !matches!(&*operation.method, "GET" | "POST" | "QUERY") {
            return None;
        }
        let read = || Introduction::of(endpoint.root);
        let (list, note) = infer(endpoint, self.lists.introduction.get_or_insert_with(read));
        let advice = note.map(|it| (operation.id.clone(), endpoint.node.id(), it));
        self.lists.advice.extend(advice);
        let (mut list, age) = (list?, Age::Newer);
        if list.is_usable() {
            list.paging.envelope = metadata::envelope(endpoint, &list);
        }
        Some(List { list, age })
    }
}

/// The paging that the document itself shows, and what a run is to say about that.
fn infer(
    endpoint: &Endpoint<'_>,
    introduction: &Introduction,
) -> (Option<PagedList>, Option<Note>) {
    let mut outline = Outline::of(endpoint);
    let facts = Facts::of(&outline);
    let unfit = match extensions::read(&facts) {
        Some(ExtensionPaging::Paged(list)) => return (Some(*list), None),
        Some(ExtensionPaging::Whole) => return (None, None),
        Some(ExtensionPaging::Unfit(message)) => Some(message),
        None => None,
    };
    if let Some((mut list, objection)) = guess::list(&facts) {
        let Some(objection) = objection else {
            let note = advice::deprecation(outline, &list);
            return (Some(list), note);
        };
        let note = advice::objection(&facts, &list, objection);
        // It keeps the methods of a list, since programs may have been compiled with them.
        list.paging = Paging {
            next: Next::Unusable(objection.reason().to_owned()),
            items: list.paging.items,
            ..Paging::default()
        };
        return (Some(list), Some(note));
    }
    if let Some(field) = introduction.position(&facts) {
        (outline.inputs).push(Input::new(endpoint, (field, Kind::Number)));
        if let Some((list, None)) = guess::list(&Facts::of(&outline)) {
            return (Some(list), None);
        }
        outline.inputs.pop();
    }
    let is_wider = rare_places::widen(&mut outline);
    let facts = Facts::of(&outline);
    if is_wider
        && !facts.is_one_thing
        && let Some((list @ PagedList { item: Some(_), .. }, None)) = guess::list(&facts)
    {
        return (Some(list), None);
    }
    let suggestion = advice::suggestion(&facts, introduction);
    match unfit {
        Some(message) => (None, Some((message, suggestion.unwrap_or_default().1))),
        None => (None, suggestion),
    }
}

/// A rule is for GETs, unless it is about a body or only turns paging off.
fn applies(shapes: Shapes<'_>, operation: &Operation, rule: &PagingRule) -> bool {
    let part = rule.within.unwrap_or(PagingPart::Query);
    let is_for_any = part == PagingPart::Body || rule.style == PagingStyle::None;
    let has = |key: &str| inputs::named(shapes, operation, key, part).is_some();
    let method = &*operation.method;
    (method == "GET" || (is_for_any && matches!(method, "POST" | "QUERY")))
        && match &rule.when[..] {
            [] => rule.parameter.as_deref().is_none_or(has),
            any => any.iter().any(|key| has(key)),
        }
}

/// Whether a page with no one array of items still looks like part of a list.
fn holds_list(endpoint: &Endpoint<'_>) -> bool {
    let inner = endpoint.shapes.shape(endpoint.page).map(|it| it.types());
    (inner.iter().flatten()).any(|ty| matches!(ty.non_null(), Type::List(_)))
}
