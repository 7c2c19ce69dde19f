//! Reads what a document tells other generators about its lists: Azure's, Speakeasy's and Fern's.

use serde_json::Value;

use super::endpoint::Endpoint;
use super::facts::Facts;
use super::stated::{self, Flaw};
use super::words::*;
use super::{counters, metadata};
use crate::config::{PagingMethod, PagingPart, PagingRule, PagingStyle};
use crate::ir::{Next, PagedList};
use crate::lower::age::Age;
use crate::lower::tree::Node;

/// What another generator's extension says of an operation.
pub(super) enum ExtensionPaging {
    Paged(Box<PagedList>),
    /// The extension says that the whole list comes at once.
    Whole,
    /// The extension cannot be used, as this message explains.
    Unfit(String),
}

/// Turns an extension into the rule that says the same.
type Reader = fn(&Endpoint<'_>, &Value) -> Option<PagingRule>;

const READERS: [(&str, Reader); 3] = [
    ("x-ms-pageable", azure),
    ("x-speakeasy-pagination", speakeasy),
    ("x-fern-pagination", fern),
];

pub(super) fn read(facts: &Facts<'_>) -> Option<ExtensionPaging> {
    let (node, id) = (facts.endpoint.node, &facts.endpoint.operation.id);
    let (name, read) = READERS.iter().find(|(name, _)| node.at(name).is_some())?;
    let list = match read(facts.endpoint, node.at(name)?) {
        Some(rule) if rule.style == PagingStyle::None => return Some(ExtensionPaging::Whole),
        Some(rule) => fit(facts, rule),
        None => Err("it does not say how the next page is found".to_owned()),
    };
    Some(match list {
        Ok(list) => ExtensionPaging::Paged(Box::new(list)),
        Err(why) => ExtensionPaging::Unfit(format!("`{id}` is not paged by its `{name}`: {why}")),
    })
}

/// Adds what the extension leaves out, and the checks that a guess gets.
fn fit(facts: &Facts<'_>, mut rule: PagingRule) -> Result<PagedList, String> {
    let found_items = facts.items.map(|it| it.keys().join("."));
    rule.items = rule.items.or(found_items.clone());
    let fit = stated::fit(facts.endpoint, &rule, Age::Newer)?;
    for flaw in fit.flaws {
        if let Flaw::Fatal(why) = flaw {
            return Err(why);
        }
    }
    let mut paging = fit.list.paging;
    // None of the three says where counting starts.
    paging.next = match (paging.next, counters::find(facts)) {
        (Next::Page(field, _), Some(Next::Page(same, first))) if field == same => {
            Next::Page(field, first)
        }
        (Next::Page(field, _), _) => Next::Page(field, None),
        (Next::Offset(field, _), Some(Next::Offset(same, first))) if field == same => {
            Next::Offset(field, first.or(Some(0)))
        }
        (next, _) => next,
    };
    let found = facts.metadata.clone();
    paging.pages = paging.pages.or(found.pages);
    paging.more = paging.more.or(found.more);
    paging.total = found.total.filter(|_| found_items == rule.items);
    (paging.last, paging.partial) = (found.last, found.partial);
    let paging = metadata::complete_guess(facts, paging);
    Ok(PagedList { paging, ..fit.list })
}

fn unpaged() -> PagingRule {
    PagingRule {
        style: PagingStyle::None,
        ..Default::default()
    }
}

fn azure(endpoint: &Endpoint<'_>, extension: &Value) -> Option<PagingRule> {
    if extension.at("nextLinkName").is_some_and(Value::is_null) {
        return Some(unpaged());
    }
    let next = extension.text("nextLinkName").unwrap_or("nextLink");
    let value = endpoint.shapes.find(endpoint.page, "value", Age::Newer);
    let items = extension.text("itemName").or(value.map(|_| "value"));
    let mut posts = (endpoint.root.entries("paths")).filter_map(|(_, it)| it.at("post"));
    let method = match extension.text("operationName") {
        None => Some(PagingMethod::Get),
        id => (posts.any(|it| it.text("operationId") == id)).then_some(PagingMethod::Post),
    };
    // Some name a token here, which the document's own names tell more about.
    (!word(next).is(CURSOR)).then(|| PagingRule {
        style: PagingStyle::Url,
        items: items.map(str::to_owned),
        next: Some(next.to_owned()),
        method,
        ..Default::default()
    })
}

fn speakeasy(_: &Endpoint<'_>, extension: &Value) -> Option<PagingRule> {
    let output = |key| Some(dotted(extension.at("outputs")?.text(key)?));
    let input = |kind| (extension.list("inputs").iter()).find(|it| it.text("type") == Some(kind));
    let (style, input, next) = match extension.text("type")? {
        "url" => (PagingStyle::Url, None, output("nextUrl")),
        "cursor" => (PagingStyle::Cursor, input("cursor"), output("nextCursor")),
        "offsetLimit" if input("page").is_some() => (PagingStyle::Page, input("page"), None),
        "offsetLimit" => (PagingStyle::Offset, input("offset"), None),
        _ => return None,
    };
    let is_in_body = input.is_some_and(|it| it.text("in") == Some("requestBody"));
    let mut rule = PagingRule {
        style,
        parameter: input.and_then(|it| it.text("name")).map(str::to_owned),
        within: is_in_body.then_some(PagingPart::Body),
        items: output("results"),
        next: next.clone(),
        pages: output("numPages"),
        ..Default::default()
    };
    let last_item = ["[-1]", "[-1:]", "[(@.length-1)]"];
    if let Some((list, key)) = last_item
        .iter()
        .find_map(|it| next.as_ref()?.split_once(it))
    {
        rule.style = PagingStyle::After;
        (rule.items, rule.next) = (Some(list.to_owned()), Some(key.to_owned()));
    }
    Some(rule)
}

fn fern(endpoint: &Endpoint<'_>, extension: &Value) -> Option<PagingRule> {
    let extension = match extension.as_bool() {
        Some(true) => endpoint.root.at("x-fern-pagination")?,
        Some(false) => return Some(unpaged()),
        None => extension,
    };
    let path = |key| {
        let text = extension.text(key)?;
        let path = (text.strip_prefix("$request")).or(text.strip_prefix("$response"))?;
        Some(path.trim_start_matches('.').to_owned())
    };
    let url = path("next_uri").or_else(|| path("next_path"));
    let (style, parameter, next) = match (path("cursor"), path("offset")) {
        _ if url.is_some() => (PagingStyle::Url, None, url),
        (Some(cursor), _) => (PagingStyle::Cursor, Some(cursor), path("next_cursor")),
        (None, Some(offset)) => {
            // Its `offset` counts pages as often as items.
            let word = parameter_word(&offset);
            let may_count_items = word.is(MAYBE_COUNTER) || path("step").is_some();
            match may_count_items && !word.is(PAGE_NUMBER) {
                true => (PagingStyle::Offset, Some(offset), None),
                false => (PagingStyle::Page, Some(offset), None),
            }
        }
        (None, None) => return None,
    };
    Some(PagingRule {
        style,
        parameter,
        next,
        items: path("results"),
        more: path("has-next-page"),
        ..Default::default()
    })
}

/// A simple JSONPath as keys joined by dots.
fn dotted(path: &str) -> String {
    let path = path.trim().trim_start_matches('$').replace('"', "'");
    let path = path
        .replace("['", ".")
        .replace("']", "")
        .replace("[*]", "")
        .replace("length - 1", "length-1");
    path.trim_start_matches('.').to_owned()
}
