//! Turns a link to a page into the request for it.

use http::Method;
use http::header::CONTENT_TYPE;

use super::super::base::{
    Error, ErrorKind, Next, NextMethod, Operation, Paging, RequestField, Url, urls,
};
use super::super::policy::Policy;
use super::super::replies::Fragment;
use super::request::Request;

/// A link to another origin is refused: it would get no credentials there, and might be answered
/// with the public part of a list. With `rebase`, its path and query are asked of `server`.
pub(super) fn follow(server: &Url, link: &str, rebase: bool) -> Result<Url, Error> {
    let link = link.trim();
    let is_rooted = link.starts_with('/') || link.contains("://");
    let why = match urls::resolve(server, link).filter(|_| is_rooted) {
        Some(url) if urls::same_origin(&url, server) => return Ok(url),
        Some(url) if rebase => {
            let mut rebased = server.clone();
            rebased.set_path(url.path());
            rebased.set_query(url.query());
            return Ok(rebased);
        }
        Some(url) => format!(
            "the page link leads to another origin, {}; if that is this server behind a proxy, \
             build the client with `rebase_links(true)`",
            url.origin().ascii_serialization()
        ),
        None => "the page link is not a URL".to_owned(),
    };
    Err(Error::new(ErrorKind::Paging, why))
}

/// Refuses a saved link that shows itself to be another list's. `own` is this list's first page.
pub(super) fn check_list(
    operation: &Operation,
    policy: &dyn Policy,
    own: &Url,
    link: &Url,
) -> Result<(), Error> {
    let is_other = policy.is_other_list(own, link);
    if !is_other.unwrap_or_else(|| is_other_list(operation, own, link)) {
        return Ok(());
    }
    let why = "the page link is of another list, or of this one with other values in its path";
    Err(Error::new(ErrorKind::Paging, why))
}

/// A server may hand out any URL, and may redirect to another prefix or write an id for a name.
fn is_other_list(operation: &Operation, own: &Url, link: &Url) -> bool {
    fn from_end(path: &str) -> impl Iterator<Item = &str> {
        path.trim_end_matches('/').rsplit('/')
    }
    let is_id = |text: &str| text.contains(|it: char| it.is_ascii_digit());
    let decoded = |text| urls::unescape(text).to_lowercase();
    let parameter = operation.paging.and_then(|it| it.next.parameter());
    let is_own_link = parameter.is_some();
    let is_position = |index| matches!(parameter, Some(RequestField::Path(_, it)) if *it == index);
    let segments = from_end(own.path()).zip(from_end(link.path()));
    let segments = from_end(operation.path).zip(segments);
    let segments = (0..).zip(segments).filter(|(at, _)| !is_position(*at));
    let mut is_other = false;
    for (index, (_, (template, (own, other)))) in segments.enumerate() {
        if template.is_empty() || decoded(own) == decoded(other) {
            continue;
        }
        if !template.contains('{') {
            return is_own_link && index == 0;
        }
        let is_alias = matches!(own, "me" | "self" | "-" | "~") || (is_id(other) && !is_id(own));
        is_other |= !is_alias && (is_own_link || index > 0);
    }
    is_other
}

impl Request {
    /// Applies what a link says beside its URL. `own` gives the URL of the list's first page.
    pub(super) fn turn_to(
        &mut self,
        link: &str,
        paging: &Paging,
        own: impl FnOnce() -> Option<Url>,
    ) -> Result<(), Error> {
        let is_elsewhere =
            |own: Url| own.path().trim_end_matches('/') != self.url.path().trim_end_matches('/');
        let is_fetched = match (Fragment::of(link), paging.next) {
            (Some(Fragment::At(json)), next) => {
                let set = (next.parameter()).map_or(Ok(()), |it| self.set_position(*it, &json));
                return set.map_err(|why| Error::new(ErrorKind::Paging, why));
            }
            _ if self.method == Method::GET => false,
            (Some(fragment), Next::Url(..)) => fragment == Fragment::Get,
            (None, Next::Url(_, NextMethod::ByPath | NextMethod::Get)) => {
                own().is_none_or(is_elsewhere)
            }
            _ => false,
        };
        if is_fetched {
            (self.method, self.payload) = (Method::GET, None);
            self.headers.remove(CONTENT_TYPE);
        }
        Ok(())
    }
}
