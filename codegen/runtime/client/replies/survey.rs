//! Reads what a page says about its list, without decoding its items.

use http::HeaderMap;

use super::super::base::{Next, Operation, Paging, Url, urls};
use super::super::policy::{Fields, Policy};
use super::cut_offs::{Extent, is_cut_off};
use super::link;

/// What a response says about the list that it is part of.
#[derive(Clone, Default)]
pub(crate) struct Survey {
    pub next: Sequel,
    pub total: Option<u64>,
    /// Why items are missing.
    pub partial: Option<String>,
    /// Whether something is missing that no other page has. A walk over the items may be whole.
    pub is_cut_off: bool,
}

/// What follows a page.
#[derive(Clone, Default)]
pub(crate) enum Sequel {
    #[default]
    End,
    Link(String),
    /// Something, but it cannot be reached: why.
    Lost(&'static str),
}

impl Sequel {
    pub fn link(&self) -> Option<&str> {
        match self {
            Sequel::Link(link) => Some(link),
            Sequel::End | Sequel::Lost(_) => None,
        }
    }
}

pub(crate) fn survey(
    operation: &Operation,
    headers: &HeaderMap,
    fields: &Fields<'_>,
    policy: &dyn Policy,
    url: &Url,
    hidden: &[&str],
) -> Survey {
    let paging = operation.paging.as_ref();
    let total = paging.and_then(|it| fields.number(it.total?));
    let next = match paging.map(|it| next_url(headers, it, fields, url, total)) {
        Some(Ok(Some(mut next))) => {
            for name in hidden {
                urls::set_parameter(&mut next, name, None);
            }
            Sequel::Link(next.into())
        }
        Some(Err(why)) => Sequel::Lost(why),
        Some(Ok(None)) | None => Sequel::End,
    };
    let partial = policy.partial(operation, headers, fields);
    // A walk speaks for the pages of a list.
    if let (Some(why), None) = (&partial, paging) {
        tracing::warn!(operation = operation.id, why, "the answer is partial");
    }
    let extent = match next {
        _ if operation.cut_offs.is_empty() || paging.is_none() => Extent::Alone,
        Sequel::End if policy.starts_list(url) => Extent::Alone,
        _ => Extent::OneOfSeveral,
    };
    Survey {
        next,
        total,
        partial,
        is_cut_off: is_cut_off(operation, fields, extent),
    }
}

fn next_url(
    headers: &HeaderMap,
    paging: &Paging,
    fields: &Fields<'_>,
    url: &Url,
    total: Option<u64>,
) -> Result<Option<Url>, &'static str> {
    let resolve = |next: &str| urls::resolve(url, next).ok_or("the next page's link is not a URL");
    let with = |name: &str, value: String| {
        let mut next = url.clone();
        urls::set_parameter(&mut next, name, Some(&value));
        next
    };
    let position = |name: &str, first: u64| match urls::parameter(url, name) {
        Some(text) => text.parse().map_err(|_| "the page's position is no number"),
        None => Ok(first),
    };
    match paging.next {
        Next::Link => {
            for header in headers.get_all("link") {
                let header = String::from_utf8_lossy(header.as_bytes());
                let next = link::next(&header).map_err(|_| "the Link header cannot be read")?;
                if let Some(next) = next {
                    return resolve(next).map(Some);
                }
            }
            Ok(None)
        }
        Next::Url(path) => fields.text(path).as_deref().map(resolve).transpose(),
        Next::Cursor(name, path) => Ok(fields.text(path).map(|cursor| with(name, cursor))),
        Next::Offset(name, first) => {
            let count = fields.count(paging.items);
            let next = position(name, first)?.saturating_add(count);
            let has_more = count > 0 && total.is_none_or(|it| next.saturating_sub(first) < it);
            Ok(has_more.then(|| with(name, next.to_string())))
        }
        Next::Page(name, first) => {
            let next = position(name, first)?.saturating_add(1);
            Ok((fields.count(paging.items) > 0).then(|| with(name, next.to_string())))
        }
    }
}
