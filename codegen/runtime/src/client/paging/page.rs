//! Takes the items out of an answer, once it has shown itself to be a page of the list.

use bytes::Bytes;
use http::StatusCode;

use super::super::base::{Error, ErrorKind, Paging};
use super::super::policy::{Fields, elements, members};
use super::super::replies::Reply;
use super::counts::Counts;
use super::state::State;

/// Decodes a page as the operation declares it, and gives the error if that fails.
pub(super) type TryDecode<'a> = dyn Fn(&mut Reply) -> Option<Error> + Send + Sync + 'a;

/// The JSON of each item, and the page's length. Of a page with no one array, each collection
/// stands for an item.
pub(super) fn items(
    reply: &mut Reply,
    State { paging, counts, .. }: &State,
    try_decode: &TryDecode<'_>,
    by_item: bool,
) -> Result<(Vec<Bytes>, u64), Error> {
    if reply.status == StatusCode::NO_CONTENT {
        return Ok((Vec::new(), 0));
    }
    let body = reply.body.clone();
    let fields = Fields::new(&body);
    let json = fields.json(paging.items);
    if let Some((list, items)) = json.zip(json.and_then(elements)) {
        if by_item && !paging.items.is_empty() {
            decode_around(list, reply, try_decode)?;
        }
        let slices = items.iter().map(|it| body.slice_ref(it.get().as_bytes()));
        return Ok((slices.collect(), items.len() as u64));
    }
    try_decode(reply).map_or(Ok(()), Err)?;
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
    Ok((items.collect(), fields.count(paging.items)))
}

/// Decodes a page without its `list`, so that its own mismatches are logged. Only a strict client
/// gives up the items for what stands around them.
fn decode_around(list: &[u8], reply: &mut Reply, try_decode: &TryDecode<'_>) -> Result<(), Error> {
    let start = list.as_ptr().addr() - reply.body.as_ptr().addr();
    let (before, rest) = reply.body.split_at(start);
    let emptied = [before, b"[]", &rest[list.len()..]].concat();
    let whole = std::mem::replace(&mut reply.body, emptied.into());
    let refusal = try_decode(reply).filter(|_| reply.tolerance.is_strict());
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
    if info.next.link().is_some() && !paging.next.is_counted() {
        return true;
    }
    let speaks_of_list = info.has_more.is_some() || info.total.or(info.pages).is_some();
    let lacks_items =
        (counts.is_promised && !paging.items.is_empty()) || (counts.items > 0 && is_lone_null);
    let has_page_keys =
        members.is_empty() || has(&|key| is_items(key) || paging.envelope.contains(&key));
    !has(&is_complaint) && (speaks_of_list || (has_page_keys && !lacks_items))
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
