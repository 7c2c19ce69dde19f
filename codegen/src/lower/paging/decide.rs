//! Asks each source of knowledge about an operation's paging in turn.

use serde::Deserialize;

use super::advice;
use super::described;
use super::endpoint::Endpoint;
use super::extensions::{self, ExtensionPaging};
use super::guess::Guess;
use super::metadata;
use super::notes::{self, Lists};
use super::outline::Outline;
use super::rare_places;
use super::shapes::Shapes;
use super::stated::{self, Fit, Flaw};
use super::words;
use crate::config::{Config, PagingPart, PagingRule, PagingStyle};
use crate::ir::{Next, Operation, PagedList, Paging, Sign, Type};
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
        let is_setter = |name: &&str| {
            operation
                .parameters
                .iter()
                .any(|it| !it.required && it.name == *name)
        };
        paging.taken_by_setters = METHODS.into_iter().filter(is_setter).collect();
        if let Next::Unusable(why) = &paging.next {
            let about = format!("A walk of this list fails with `Paging`: {why}.");
            operation.docs.paragraphs.push(about);
        } else if paging.is_guessed {
            let others = paging.ways().skip(1);
            let others: String = others
                .map(|it| format!(", or else by {}", it.next))
                .collect();
            let limits = notes::limits(&paging);
            let about = format!("The list is paged by {}{others}{limits}.", paging.next);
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
    let (node, path_item) = (route.node, route.item);
    let (shapes, operation) = (Shapes(drafts), &draft.operation);
    let with_page = |page| Endpoint {
        tree: cx.tree,
        shapes,
        operation,
        node,
        path_item,
        page,
    };
    let endpoint = shapes.page(operation).map(with_page);
    let mut resolver = Resolver {
        config: cx.config,
        report: cx.report,
        lists,
    };
    let extension = node.at(crate::extensions::PAGING);
    let configured = cx
        .config
        .operations
        .get(&operation.id)
        .and_then(|it| it.paging.clone());
    let Some(stated) = configured
        .map(Ok)
        .or(extension.map(PagingRule::deserialize))
    else {
        if let Some(endpoint) = endpoint {
            return resolver.unstated(&endpoint);
        }
        resolver.check_rules(shapes, operation);
        let is_off =
            |rule: &PagingRule| rule.style == PagingStyle::None && applies(shapes, operation, rule);
        let page = shapes
            .first_json(operation)
            .filter(|_| !cx.config.paging.iter().any(is_off));
        return resolver.guessed(&with_page(page?));
    };
    let at = extension.unwrap_or(node).id();
    let result = stated.map_err(|error| error.to_string());
    let result = result.and_then(|rule| resolver.stated(endpoint.as_ref(), &rule, at));
    // A twin that asks for a file shares the statement, and is no list.
    result.unwrap_or_else(|why| {
        if !is_twin {
            let message = format!("`{}` cannot be paged as stated: {why}", operation.id);
            cx.report.error(at, message, "");
        }
        None
    })
}

struct Resolver<'j> {
    config: &'j Config,
    report: &'j Report,
    lists: &'j mut Lists,
}

impl Resolver<'_> {
    fn stated(
        &mut self,
        endpoint: Option<&Endpoint<'_, '_>>,
        rule: &PagingRule,
        at: NodeId,
    ) -> Result<Option<List>, String> {
        if rule.style == PagingStyle::None {
            return Ok(None);
        }
        let endpoint = endpoint.ok_or("its response is not JSON")?;
        let mut fit = stated::fit(endpoint, rule, Age::Newer)?;
        if let (Some(path), None) = (&rule.total, &fit.list.total) {
            fit.flaws.push(Flaw::Doubtful(format!(
                "its response has no total at `{path}`"
            )));
        }
        Ok(Some(self.accept(endpoint, fit, at, Age::Older)))
    }

    fn accept(&mut self, endpoint: &Endpoint<'_, '_>, fit: Fit, at: NodeId, age: Age) -> List {
        let id = &endpoint.operation.id;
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
                    let hint = "correct the paging, or the document with an overlay";
                    self.report
                        .caution(at, format!("`{id}` may not page as stated: {why}"), hint);
                }
            }
        }
        let mut list = fit.list;
        complete(endpoint, &mut list.paging);
        List { list, age }
    }

    /// A rule that is incomplete is an error even if it is tried only on what is no JSON.
    fn check_rules(&mut self, shapes: Shapes<'_>, operation: &Operation) {
        let rules = self.config.paging.iter().enumerate();
        let tried = rules.filter(|(_, rule)| applies(shapes, operation, rule));
        for (index, rule) in tried.take_while(|(_, rule)| rule.style != PagingStyle::None) {
            if let Err(why) = stated::check(rule) {
                self.incomplete(index, &why);
            }
        }
    }

    fn incomplete(&mut self, index: usize, why: &str) {
        let message = format!("a `[[paging]]` rule is incomplete: {why}");
        self.report
            .config_error(&["paging", &index.to_string()], message, "");
    }

    fn unstated(&mut self, endpoint: &Endpoint<'_, '_>) -> Option<List> {
        // A rule that fits plainly beats an earlier one that does not, since released lists are so.
        for age in Age::CLAIM_ORDER {
            let declares_link = endpoint
                .headers()
                .any(|(name, _)| name.eq_ignore_ascii_case("link"));
            let by_header = declares_link.then(PagingRule::default);
            let rules = self.config.paging.iter().chain(&by_header).enumerate();
            for (index, rule) in
                rules.filter(|(_, rule)| applies(endpoint.shapes, endpoint.operation, rule))
            {
                if let Err(why) = stated::check(rule) {
                    self.incomplete(index, &why);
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
                        let outline = Outline::of(endpoint);
                        let found = Guess::new(endpoint, &outline).metadata;
                        fit.list.paging.total =
                            found.total.filter(|_| found.items == fit.list.items);
                    }
                    return Some(self.accept(endpoint, fit, endpoint.node.id(), age));
                }
            }
        }
        self.guessed(endpoint)
    }

    fn guessed(&mut self, endpoint: &Endpoint<'_, '_>) -> Option<List> {
        let mut list = self.found(endpoint)?;
        if list.is_usable() {
            list.paging.envelope = metadata::envelope(endpoint, &list);
        }
        Some(List {
            list,
            age: Age::Newer,
        })
    }

    fn found(&mut self, endpoint: &Endpoint<'_, '_>) -> Option<PagedList> {
        let (operation, at) = (endpoint.operation, endpoint.node.id());
        if !matches!(&*operation.method, "GET" | "POST" | "QUERY") {
            return None;
        }
        let mut outline = Outline::of(endpoint);
        let unfit = match extensions::read(endpoint, &outline) {
            Some(ExtensionPaging::Paged(paging)) => return Some(*paging),
            Some(ExtensionPaging::Whole) => return None,
            Some(ExtensionPaging::Unfit(name, why)) => Some((name, why)),
            None => None,
        };
        let guess = Guess::new(endpoint, &outline);
        match guess.list() {
            Some((list, None)) => {
                if let Some((message, hint)) = advice::deprecation(endpoint, outline, &list) {
                    self.lists.advise(operation, at, message, hint);
                }
                return Some(list);
            }
            // It keeps the methods of a list, since programs may have been compiled with them.
            Some((list, Some(objection))) => {
                let (message, hint) = advice::objection(endpoint, &outline, &list, objection);
                self.lists.advise(operation, at, message, hint);
                let next = Next::Unusable(objection.reason().to_owned());
                let paging = Paging {
                    next,
                    items: list.items.clone(),
                    ..Paging::default()
                };
                return Some(PagedList { paging, ..list });
            }
            None => {}
        }
        let read = || described::introduction(endpoint.tree.root);
        let introduction = self.lists.introduction.get_or_insert_with(read);
        if let Some(position) = guess.undeclared(&introduction.positions) {
            outline.inputs.push(position);
            if let Some((list, None)) = Guess::new(endpoint, &outline).list() {
                return Some(list);
            }
            outline.inputs.pop();
        }
        if rare_places::widen(endpoint, &mut outline) {
            let guess = Guess::new(endpoint, &outline);
            let list = guess.list().filter(|_| !guess.is_one_thing());
            if let Some((list @ PagedList { item: Some(_), .. }, None)) = list {
                return Some(list);
            }
        }
        let suggestion = advice::suggestion(endpoint, &outline, introduction);
        let advice = match unfit {
            Some((name, why)) => {
                let message = format!("`{}` is not paged by its `{name}`: {why}", operation.id);
                (message, suggestion.unwrap_or_default().1)
            }
            None => suggestion?,
        };
        self.lists.advise(operation, at, advice.0, advice.1);
        None
    }
}

/// Adds to configured paging what a walk needs and configuration has no key for.
fn complete(endpoint: &Endpoint<'_, '_>, paging: &mut Paging) {
    paging.envelope = metadata::envelope(endpoint, paging);
    let has_ceiling =
        (endpoint.operation.cut_offs.iter()).any(|it| matches!(it.sign, Sign::Ceiling(..)));
    let has_counts = paging.total.is_some() || paging.pages.is_some() || has_ceiling;
    if paging.next.is_counted() || !(has_counts || paging.more.is_some()) {
        return;
    }
    let outline = Outline::of(endpoint);
    if has_counts {
        paging.other_positions = metadata::other_positions(&outline, &paging.next);
    }
    // Where a flag says that more follow and no `Link` header comes, the page number leads on.
    let number = outline
        .inputs
        .iter()
        .find(|it| words::is_page_number(&it.word));
    if let (Next::Link, Some(_), Some(number)) = (&paging.next, &paging.more, number) {
        let next = Next::Page(
            number.field.clone(),
            Some(endpoint.docs_of_input(&number.field).first().unwrap_or(1)),
        );
        paging.fallback = Some(Box::new(Paging {
            next,
            other_positions: Vec::new(),
            ..paging.clone()
        }));
    }
}

/// A rule is for GETs, unless it is about a body or only turns paging off.
fn applies<'t>(shapes: Shapes<'t>, operation: &'t Operation, rule: &PagingRule) -> bool {
    let part = rule.within.unwrap_or(PagingPart::Query);
    let is_for_any = part == PagingPart::Body || rule.style == PagingStyle::None;
    let has = |key: &str| stated::input(shapes, operation, key, &[part]).is_some();
    let method = &*operation.method;
    (method == "GET" || (is_for_any && matches!(method, "POST" | "QUERY")))
        && match &rule.when[..] {
            [] => rule.parameter.as_deref().is_none_or(has),
            any => any.iter().any(|key| has(key)),
        }
}

/// Whether a page with no one array of items still looks like part of a list.
fn holds_list(endpoint: &Endpoint<'_, '_>) -> bool {
    let inner = endpoint.shapes.shape(endpoint.page).map(|it| it.types());
    inner
        .into_iter()
        .flatten()
        .any(|ty| matches!(ty.non_null(), Type::List(_)))
}
