//! Takes the items out of an answer, once it has shown itself to be a page of the list.

use bytes::Bytes;
use http::StatusCode;

use super::super::base::{Error, ErrorKind, Paging};
use super::super::policy::{Fields, elements, members};
use super::super::replies::Reply;
use super::counts::Counts;

/// Decodes a page as the operation declares it, and gives the error if that fails.
pub(super) type Judge<'a> = &'a dyn Fn(&mut Reply) -> Option<Error>;

/// The JSON of each item. Of a page with no one array, each collection stands for an item.
/// `by_item` says that the caller decodes only the items, and not each page that it is given.
pub(super) fn items(
    reply: &mut Reply,
    paging: &Paging,
    judge: Judge<'_>,
    by_item: bool,
    counts: &Counts,
) -> Result<Vec<Bytes>, Error> {
    if reply.status == StatusCode::NO_CONTENT {
        return Ok(Vec::new());
    }
    let body = reply.body.clone();
    let fields = Fields::new(&body);
    let json = fields.json(paging.items);
    if let Some((list, items)) = json.zip(json.and_then(elements)) {
        if by_item && !paging.items.is_empty() {
            judge_around(list, reply, judge)?;
        }
        let items = items.iter().map(|it| body.slice_ref(it.get().as_bytes()));
        return Ok(items.collect());
    }
    judge(reply).map_or(Ok(()), Err)?;
    let is_page = match json {
        None => reply.status == StatusCode::OK && is_envelope(reply, paging, counts),
        Some([b'{', ..]) if !by_item && paging.items.is_empty() => {
            paging.envelope.is_empty() || is_envelope(reply, paging, counts)
        }
        _ => false,
    };
    if json.is_none() && counts.items == 0 && has_other_items(reply, paging) {
        let why = "the page's items are not where the API's document says";
        return Err(Error::new(ErrorKind::Paging, why).during(reply.operation.id));
    }
    if !is_page {
        return Err(reply.failure("the response is not a page of the list"));
    }
    let collections = Fields::new(json.unwrap_or_default()).collections();
    // Without its bracket none passes for an object, which would be known by its id.
    let items = collections.iter().map(|it| body.slice_ref(&it[1..]));
    Ok(items.collect())
}

/// Decodes a page without its `list`, so that its own mismatches are logged. Only a strict client
/// gives up the items for what stands around them.
fn judge_around(list: &[u8], reply: &mut Reply, judge: Judge<'_>) -> Result<(), Error> {
    let start = list.as_ptr().addr() - reply.body.as_ptr().addr();
    let (before, rest) = reply.body.split_at(start);
    let emptied = [before, b"[]", &rest[list.len()..]].concat();
    let whole = std::mem::replace(&mut reply.body, emptied.into());
    let refusal = judge(reply).filter(|_| reply.tolerance.is_strict());
    reply.body = whole;
    refusal.map_or(Ok(()), |it| Err(it.with_body(reply.body.clone())))
}

/// Some APIs leave an empty array out, and where all of a page is optional, any object decodes.
/// So one without the array must say something of the list, or have nothing but a page's keys.
fn is_envelope(reply: &Reply, paging: &Paging, counts: &Counts) -> bool {
    let (info, Some(mut members)) = (&reply.page_info, members(reply.json_text())) else {
        return false;
    };
    let is_items = |key: &str| paging.items.first().is_some_and(|it| *it == key);
    let is_lone_null = matches!(&members[..], [(key, it)] if is_items(key) && it.get() == "null");
    members.retain(|(_, it)| !matches!(it.get(), "null" | "false" | "0" | "\"\"" | "[]" | "{}"));
    let has = |test: &dyn Fn(&str) -> bool| members.iter().any(|(key, _)| test(key));
    let is_complaint = |key: &str| match &*key.to_ascii_lowercase() {
        "error" | "errors" => true,
        "message" => counts.items > 0,
        _ => false,
    };
    let leads_on = info.next.link().is_some() && !paging.next.is_counted();
    match () {
        () if leads_on => true,
        () if has(&is_complaint) => false,
        () if info.has_more.is_some() || info.total.or(info.pages).is_some() => true,
        () if counts.is_promised && !paging.items.is_empty() => false,
        () if counts.items > 0 && is_lone_null => false,
        () => members.is_empty() || has(&|key| is_items(key) || paging.envelope.contains(&key)),
    }
}

/// Whether a guess has picked the wrong array: the page has objects in another.
fn has_other_items(reply: &Reply, paging: &Paging) -> bool {
    let (info, Some((_, outer))) = (&reply.page_info, paging.items.split_last()) else {
        return false;
    };
    let holds_objects =
        |json: &[u8]| json.starts_with(b"[") && json[1..].trim_ascii_start().starts_with(b"{");
    let outer = Fields::new(reply.fields().json(outer).unwrap_or_default());
    paging.is_guessed
        && (paging.next.is_counted() || info.next.link().is_none())
        && info.total != Some(0)
        && outer.collections().into_iter().any(holds_objects)
}
