//! Reads what a document tells other generators about its lists: Azure's, Speakeasy's and Fern's.

use serde_json::Value;

use super::endpoint::Endpoint;
use super::guess::Guess;
use super::outline::Outline;
use super::stated::{self, Flaw};
use super::{metadata, words};
use crate::config::{PagingMethod, PagingPart, PagingRule, PagingStyle};
use crate::ir::{Next, PagedList};
use crate::lower::age::Age;
use crate::lower::tree::Node;

/// What another generator's extension says of an operation.
pub(super) enum ExtensionPaging {
    Paged(Box<PagedList>),
    /// The extension says that the whole list comes at once.
    Whole,
    /// The extension of this name cannot be used, for this reason.
    Unfit(&'static str, String),
}

pub(super) fn read(endpoint: &Endpoint<'_, '_>, outline: &Outline<'_>) -> Option<ExtensionPaging> {
    type Reader = fn(&Endpoint<'_, '_>, &Value) -> Option<PagingRule>;
    let readers: [(_, Reader); 3] = [
        ("x-ms-pageable", azure),
        ("x-speakeasy-pagination", speakeasy),
        ("x-fern-pagination", fern),
    ];
    let mut present = readers
        .iter()
        .filter_map(|(name, read)| Some((*name, read, endpoint.node.at(name)?)));
    let (name, read, extension) = present.next()?;
    let paging = match read(endpoint, extension) {
        Some(rule) if rule.style == PagingStyle::None => return Some(ExtensionPaging::Whole),
        Some(rule) => fit(endpoint, outline, rule),
        None => Err("it does not say how the next page is found".to_owned()),
    };
    Some(paging.map_or_else(
        |why| ExtensionPaging::Unfit(name, why),
        |it| ExtensionPaging::Paged(Box::new(it)),
    ))
}

/// Adds what the extension leaves out, and the checks that a guess gets.
fn fit(
    endpoint: &Endpoint<'_, '_>,
    outline: &Outline<'_>,
    mut rule: PagingRule,
) -> Result<PagedList, String> {
    let guess = Guess::new(endpoint, outline);
    let found_items = || Some(guess.items?.keys().join("."));
    rule.items = rule.items.or_else(found_items);
    let fit = stated::fit(endpoint, &rule, Age::Newer)?;
    if let Some(Flaw::Fatal(why)) = fit
        .flaws
        .into_iter()
        .find(|it| matches!(it, Flaw::Fatal(_)))
    {
        return Err(why);
    }
    let PagedList {
        mut paging, item, ..
    } = fit.list;
    // None of the three says where counting starts.
    paging.next = match (paging.next, guess.counted()) {
        (Next::Page(field, _), Some(Next::Page(same, first))) if field == same => {
            Next::Page(field, first)
        }
        (Next::Page(field, _), _) => Next::Page(field, None),
        (Next::Offset(field, _), Some(Next::Offset(same, first))) if field == same => {
            Next::Offset(field, first.or(Some(0)))
        }
        (next, _) => next,
    };
    let has_same_items = found_items() == rule.items;
    let found = guess.metadata;
    paging.pages = paging.pages.or(found.pages);
    paging.more = paging.more.or(found.more);
    paging.total = found.total.filter(|_| has_same_items);
    (paging.last, paging.partial) = (found.last, found.partial);
    Ok(PagedList::new(
        metadata::equip(paging, endpoint, outline),
        item.as_ref(),
    ))
}

fn azure(endpoint: &Endpoint<'_, '_>, extension: &Value) -> Option<PagingRule> {
    let mut rule = PagingRule {
        style: PagingStyle::None,
        ..Default::default()
    };
    if extension.at("nextLinkName").is_some_and(Value::is_null) {
        return Some(rule);
    }
    let next = extension.text("nextLinkName").unwrap_or("nextLink");
    let has_value = || {
        endpoint
            .shapes
            .find(endpoint.page, "value", Age::Newer)
            .map(|_| "value")
    };
    rule.style = PagingStyle::Url;
    rule.items = extension
        .text("itemName")
        .or_else(has_value)
        .map(str::to_owned);
    rule.next = Some(next.to_owned());
    rule.method = Some(PagingMethod::Get);
    if let Some(id) = extension.text("operationName") {
        let mut posts = endpoint
            .tree
            .root
            .entries("paths")
            .filter_map(|(_, it)| it.at("post"));
        let is_post = posts.any(|it| it.text("operationId") == Some(id));
        rule.method = is_post.then_some(PagingMethod::Post);
    }
    // Some name a token here, which the document's own names tell more about.
    (!words::is_cursor(&words::word(next))).then_some(rule)
}

fn speakeasy(_: &Endpoint<'_, '_>, extension: &Value) -> Option<PagingRule> {
    let output = |key| Some(dotted(extension.at("outputs")?.text(key)?));
    let input = |kind| {
        extension
            .list("inputs")
            .iter()
            .find(|it| it.text("type") == Some(kind))
    };
    let (style, input, next) = match extension.text("type")? {
        "url" => (PagingStyle::Url, None, output("nextUrl")),
        "cursor" => (PagingStyle::Cursor, input("cursor"), output("nextCursor")),
        "offsetLimit" if input("page").is_some() => (PagingStyle::Page, input("page"), None),
        "offsetLimit" => (PagingStyle::Offset, input("offset"), None),
        _ => return None,
    };
    let mut rule = PagingRule {
        style,
        parameter: input.and_then(|it| it.text("name")).map(str::to_owned),
        within: input
            .filter(|it| it.text("in") == Some("requestBody"))
            .map(|_| PagingPart::Body),
        items: output("results"),
        next,
        pages: output("numPages"),
        ..Default::default()
    };
    let of_last_item = rule.next.as_deref().and_then(|path| {
        let mut split = ["[-1]", "[-1:]", "[(@.length-1)]"]
            .into_iter()
            .filter_map(|it| path.split_once(it));
        split
            .next()
            .map(|(list, key)| (list.to_owned(), key.to_owned()))
    });
    if let Some((list, key)) = of_last_item {
        (rule.style, rule.items, rule.next) = (PagingStyle::After, Some(list), Some(key));
    }
    Some(rule)
}

fn fern(endpoint: &Endpoint<'_, '_>, extension: &Value) -> Option<PagingRule> {
    let extension = match extension.as_bool() {
        Some(true) => endpoint.tree.root.at("x-fern-pagination")?,
        Some(false) => {
            return Some(PagingRule {
                style: PagingStyle::None,
                ..Default::default()
            });
        }
        None => extension,
    };
    let path = |key| {
        let text = extension.text(key)?;
        let path = text
            .strip_prefix("$request")
            .or(text.strip_prefix("$response"))?;
        Some(path.trim_start_matches('.').to_owned())
    };
    let url = path("next_uri").or_else(|| path("next_path"));
    let (style, parameter, next) = match (path("cursor"), path("offset")) {
        _ if url.is_some() => (PagingStyle::Url, None, url),
        (Some(cursor), _) => (PagingStyle::Cursor, Some(cursor), path("next_cursor")),
        (None, Some(offset)) => {
            // Its `offset` counts pages as often as items.
            let word = words::parameter_word(&offset);
            let counts_items = !words::is_page_number(&word)
                && (words::is_offset(&word)
                    || words::may_be_offset(&word)
                    || path("step").is_some());
            let style = if counts_items {
                PagingStyle::Offset
            } else {
                PagingStyle::Page
            };
            (style, Some(offset), None)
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
