//! Works out from one page what follows it.

use http::HeaderMap;
use serde_json::Value;

use super::super::base::{Next, NextMethod, Paging, RequestField, ResponseField, Url, urls};
use super::super::policy::{Fields, elements};
use super::link;
use super::page_link::{Fragment, link_at, unquoted};

/// Why a walk has ended. Whatever else stops one is an error.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum EndReason {
    /// The last page has no link or cursor for a next one.
    NoNext,
    /// A flag says that the page is the last.
    Flag,
    /// The server's count of items or pages is reached.
    Total,
    /// A page has no items, or the server says that the list has none.
    EmptyPage,
    /// After a short page, the server has answered two further positions as past the end: with
    /// 404 or 416, or with that page again.
    PastEnd,
}

/// Why the next page cannot be reached.
type Why = &'static str;

/// What follows a page.
#[derive(Clone)]
pub(crate) enum NextPage {
    End(EndReason),
    Link(String),
    /// Nothing, if the page's counts are what they are taken for. Otherwise this link.
    Unlikely(String),
    /// Something, but it cannot be reached.
    Fail(Why),
}

impl Default for NextPage {
    fn default() -> Self {
        NextPage::End(EndReason::NoNext)
    }
}

impl NextPage {
    pub fn link(&self) -> Option<&str> {
        match self {
            NextPage::Link(link) => Some(link),
            _ => None,
        }
    }
}

const EMPTY: NextPage = NextPage::End(EndReason::EmptyPage);

/// Reads a page as one way of paging says.
pub(crate) struct PageReader<'a, 'body> {
    pub paging: &'a Paging,
    /// The URL that it was asked for at, and the cursor, offset or page number that was sent.
    pub url: &'a Url,
    pub position: Option<String>,
    /// The query parameters that hold credentials, which a server may copy into its links.
    pub hidden: &'a [&'a str],
    pub headers: &'a HeaderMap,
    pub fields: &'a Fields<'body>,
}

impl PageReader<'_, '_> {
    /// The JSON of a field, unless it is null. A header's value is a string.
    fn json(&self, field: ResponseField) -> Option<String> {
        match field {
            ResponseField::Body(keys) => {
                Some(String::from_utf8_lossy(self.fields.json(keys)?).into_owned())
            }
            ResponseField::Header(name) => {
                let text = String::from_utf8_lossy(self.headers.get(name)?.as_bytes());
                Some(Value::from(text.trim()).to_string()).filter(|it| it != "\"null\"")
            }
        }
    }

    pub fn number(&self, field: Option<ResponseField>) -> Option<u64> {
        let text = unquoted(&self.json(field?)?);
        text.strip_suffix(".0").unwrap_or(&text).parse().ok()
    }

    pub fn flag(&self, field: Option<ResponseField>) -> Option<bool> {
        match &*unquoted(&self.json(field?)?).to_lowercase() {
            "true" | "1" => Some(true),
            "false" | "0" => Some(false),
            _ => None,
        }
    }

    /// Whether pages follow, if a flag says.
    pub fn has_more(&self) -> Option<bool> {
        (self.flag(self.paging.more)).or_else(|| self.flag(self.paging.last).map(|it| !it))
    }

    pub fn next_page(&self) -> NextPage {
        let next = self.follow().unwrap_or_else(NextPage::Fail);
        match (self.has_more(), next) {
            (Some(false), _) => NextPage::End(EndReason::Flag),
            (Some(true), NextPage::End(_)) => {
                NextPage::Fail("the server says that the list goes on, but not where")
            }
            (Some(true), NextPage::Unlikely(link)) => NextPage::Link(link),
            (_, next) => next,
        }
    }

    fn follow(&self) -> Result<NextPage, Why> {
        let paging = self.paging;
        let link = match paging.next {
            Next::Link => self.linked()?,
            Next::Url(field, method) => {
                let link = self.token(field).map(|it| self.resolve(&address(&it)));
                link.transpose()?.map(|it| match method {
                    NextMethod::Get => Fragment::Get.on(&it),
                    NextMethod::ByPath | NextMethod::Own => it,
                })
            }
            Next::Cursor(parameter, field) => match self.token(field) {
                Some(it) if self.stands_still(&it) => return Ok(EMPTY),
                Some(token) => Some(self.cursor(parameter, &token)?),
                None => None,
            },
            Next::After(parameter, keys) => {
                let items = self.fields.json(paging.items).and_then(elements);
                let Some(last) = items.unwrap_or_default().pop() else {
                    return Ok(EMPTY);
                };
                let key = Fields::new(last.get().as_bytes()).json(keys);
                let key = key.ok_or("the page's last item has nothing to go on from")?;
                Some(self.cursor(parameter, &String::from_utf8_lossy(key))?)
            }
            Next::Offset(at, first) | Next::Page(at, first) => return self.counted(at, first),
            Next::Unusable(why) => return Err(why),
        };
        Ok(link.map_or(NextPage::End(EndReason::NoNext), NextPage::Link))
    }

    /// The JSON of a cursor or URL, unless it is one of the ways to say that there is none.
    fn token(&self, field: ResponseField) -> Option<String> {
        self.json(field).filter(|json| {
            let bare: String = json.split_ascii_whitespace().collect();
            let is_guessed = self.paging.is_guessed;
            let is_none = matches!(&**json, "\"\"" | "false") || matches!(&*bare, "{}" | "[]");
            !(is_none || is_guessed && matches!(json.trim_matches('"'), "0" | "-1"))
        })
    }

    /// A list that may yet grow ends with an empty page and the cursor that it was asked with.
    fn stands_still(&self, json: &str) -> bool {
        self.paging.is_guessed
            && self.position == Some(unquoted(json))
            && self.fields.length(self.paging.items) == Some(0)
    }

    fn linked(&self) -> Result<Option<String>, Why> {
        let is_own = |anchor: &str| {
            let anchor = self.url.join(anchor).ok();
            anchor.is_some_and(|it| self.conceal(it) == self.url.as_str())
        };
        for header in self.headers.get_all("link") {
            let header = String::from_utf8_lossy(header.as_bytes());
            let next = link::next(&header, &is_own);
            if let Some(next) = next.map_err(|_| "the Link header cannot be read")? {
                return self.resolve(next).map(Some);
            }
        }
        Ok(None)
    }

    fn resolve(&self, reference: &str) -> Result<String, Why> {
        let is_guessed = self.paging.is_guessed;
        let url = urls::resolve(self.url, reference);
        let url = url.filter(|_| !is_guessed || reference.contains(['/', '?']));
        let mut url = url.ok_or("the next page's link is not a URL")?;
        // Some servers write the path from their base URL on.
        let is_shortened = reference.starts_with('/') && self.url.path().ends_with(url.path());
        if is_guessed && is_shortened && url.path() != "/" {
            url.set_path(self.url.path());
        }
        Ok(self.conceal(url))
    }

    fn cursor(&self, parameter: RequestField, json: &str) -> Result<String, Why> {
        if json.starts_with(['{', '[', 't']) && !matches!(parameter, RequestField::Body(_)) {
            return Err("the next page's cursor is neither text nor a number");
        }
        // A name such as `next` does not say whether it is a cursor or a whole URL.
        let text = unquoted(json);
        let is_url = ["http://", "https://", "/", "?"]
            .iter()
            .any(|it| text.starts_with(it));
        if self.paging.is_guessed
            && matches!(parameter, RequestField::Query(_))
            && is_url
            && text.contains('?')
            && text.contains('=')
        {
            return self.resolve(&text);
        }
        let mut url = self.url.clone();
        for (name, field) in self.paging.cursor_parts {
            let part = self.json(*field).map(|it| unquoted(&it));
            urls::set_parameter(&mut url, name, part.as_deref());
        }
        Ok(link_at(&url, parameter, json))
    }

    /// What follows a page of a list whose offsets or page numbers start at `first`.
    fn counted(&self, parameter: RequestField, first: Option<u64>) -> Result<NextPage, Why> {
        let (paging, sent) = (self.paging, self.position.as_deref());
        let position = sent.map(str::parse).transpose();
        let position = position.map_err(|_| "the page's position is no number")?;
        // A first page that calls itself anything but 0 or 1 is stating something else.
        let stated = || self.number(paging.current).filter(|it| *it <= 1);
        let position: u64 = position.or(first).or_else(stated).unwrap_or(0);
        let (count, total) = (self.fields.count(paging.items), self.number(paging.total));
        let is_numbered = matches!(paging.next, Next::Page(..));
        let (step, usual_first, length) = match is_numbered {
            true => (1, 1, self.number(paging.pages)),
            false => (count, 0, total),
        };
        // Where counting may start at 0 or 1, asking for 1 can repeat a page but never skip one.
        let next = position.saturating_add(step);
        let passed = sent.map_or(step, |_| next.saturating_sub(first.unwrap_or(usual_first)));
        let has_more = length.map(|it| passed < it);
        let is_promised = is_numbered && (self.has_more().is_some() || has_more == Some(true));
        let is_whole = sent.is_none() && total.is_some_and(|it| count >= it) && !is_promised;
        let link = link_at(self.url, parameter, &next.to_string());
        Ok(match is_whole || has_more == Some(false) {
            _ if count == 0 && !is_promised => EMPTY,
            true => NextPage::Unlikely(link),
            false => NextPage::Link(link),
        })
    }

    /// A URL without the credentials that the server may have copied into it.
    fn conceal(&self, mut url: Url) -> String {
        for name in self.hidden {
            urls::set_parameter(&mut url, name, None);
        }
        url.into()
    }
}

/// The URL in a JSON string, or in an object that stands for a link.
fn address(json: &str) -> String {
    let link = Fields::new(json.as_bytes());
    let inner = link.text(&["href"]).or_else(|| link.text(&["url"]));
    inner.unwrap_or_else(|| unquoted(json))
}
