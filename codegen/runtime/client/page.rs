//! Reads what a page says about its list, without decoding its items.

use std::cell::OnceCell;
use std::collections::BTreeMap;

use serde_json::value::RawValue;

use super::reply::without_bom;
use super::urls::{self, Url};
use super::{Next, Paging, Policy, Reply, link};

type Object<'a> = BTreeMap<String, &'a RawValue>;

/// A JSON body whose values are found by path. Only an object is scanned, and only when asked.
pub(crate) struct Fields<'a> {
    body: &'a [u8],
    root: OnceCell<Object<'a>>,
}

impl<'a> Fields<'a> {
    pub fn new(body: &'a [u8]) -> Self {
        Fields {
            body: without_bom(body),
            root: OnceCell::new(),
        }
    }

    /// The JSON text at the end of these keys, unless it is null.
    pub fn json(&self, path: &[&str]) -> Option<&'a [u8]> {
        let found = match path.split_first() {
            Some((key, rest)) => {
                let root = self.root.get_or_init(|| object(self.body));
                let first = root.get(*key)?.get().as_bytes();
                rest.iter().try_fold(first, |json, key| {
                    Some(object(json).get(*key)?.get().as_bytes())
                })?
            }
            None => self.body.trim_ascii(),
        };
        (found != b"null").then_some(found)
    }

    /// A string that is not empty, or a number as it is written.
    pub fn text(&self, path: &[&str]) -> Option<String> {
        let json = self.json(path)?;
        let text = match json.first()? {
            b'-' | b'0'..=b'9' => String::from_utf8_lossy(json).into_owned(),
            _ => serde_json::from_slice(json).ok()?,
        };
        (!text.is_empty()).then_some(text)
    }

    pub fn number(&self, path: &[&str]) -> Option<u64> {
        self.text(path)?.parse().ok()
    }

    /// How many items a page has. Where they are in several arrays, the longest counts.
    pub(super) fn count(&self, path: &[&str]) -> u64 {
        let json = self.json(path).unwrap_or_default();
        let length = |json: &[u8]| elements(json).map(|it| it.len() as u64);
        let longest = || {
            let values = object(json).into_values();
            values.filter_map(|it| length(it.get().as_bytes())).max()
        };
        length(json).or_else(longest).unwrap_or(0)
    }
}

fn object(json: &[u8]) -> Object<'_> {
    serde_json::from_slice(json).unwrap_or_default()
}

pub(super) fn elements(json: &[u8]) -> Option<Vec<&RawValue>> {
    serde_json::from_slice(json).ok()
}

/// What a response says about the list that it is part of.
#[derive(Clone, Default)]
pub(super) struct Survey {
    pub next: Sequel,
    pub total: Option<u64>,
    /// Why items are missing.
    pub partial: Option<String>,
}

/// What follows a page.
#[derive(Clone, Default)]
pub(super) enum Sequel {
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

pub(super) fn survey(reply: &Reply, policy: &dyn Policy, url: &Url, hidden: &[&str]) -> Survey {
    let fields = reply.fields();
    let paging = reply.operation.paging.as_ref();
    let total = paging.and_then(|it| fields.number(it.total?));
    let next = match paging.map(|it| next_url(reply, it, &fields, url, total)) {
        Some(Ok(Some(mut next))) => {
            for name in hidden {
                urls::set_parameter(&mut next, name, None);
            }
            Sequel::Link(next.into())
        }
        Some(Err(why)) => Sequel::Lost(why),
        Some(Ok(None)) | None => Sequel::End,
    };
    Survey {
        next,
        total,
        partial: policy.partial(reply.operation, &reply.headers, &fields),
    }
}

fn next_url(
    reply: &Reply,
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
            for header in reply.headers.get_all("link") {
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
