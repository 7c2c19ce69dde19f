//! What sending does for lists: it reads each page, and judges which ones a cache may answer for.

use http::HeaderMap;

use super::super::base::{Paging, ResponseField, Url};
use super::super::cache::{Entry, Lookup};
use super::super::policy::Fields;
use super::super::replies::{EndReason, NextPage, PageInfo, PageReader, Reply};
use super::call::Call;
use super::request::Request;

impl Call {
    /// Finds where the list goes on. `hidden` names the query parameters that hold credentials.
    pub(super) fn read_page_info(&self, reply: &mut Reply, request: &Request, hidden: &[&str]) {
        if reply.page_info.is_scripted {
            return;
        }
        let paging = self.paging();
        let page = PageReader {
            paging,
            url: &request.url,
            position: request.position(paging),
            hidden,
            headers: &reply.headers,
            fields: &reply.fields(),
        };
        let shared = &self.client.shared;
        let mut info = PageInfo::read(self.operation, &page, &*shared.policy, &shared.api.log);
        // A server that has been sent a cursor, or says that the list ends, has made itself plain.
        let is_plain = !self.is_first_page() || page.position.is_some();
        if !is_plain && info.next.link().is_none() && info.has_more.unwrap_or(paging.is_guessed) {
            self.fall_back(&mut info, &page, request);
        }
        reply.page_info = info;
    }

    /// Where a browser hides headers, a page without the one that leads on may only seem the last.
    pub(super) fn doubt_missing_header(&self, reply: &mut Reply) {
        let Some(paging) = self.paging.or(self.operation.paging) else {
            return;
        };
        let is_missing = |it: &&str| !reply.headers.contains_key(*it);
        let Some(header) = paging.next.header().filter(is_missing) else {
            return;
        };
        let (info, length) = (&reply.page_info, reply.fields().length(paging.items));
        // An earlier page of this walk had it.
        let is_exposed = self.longest_page > 0 || self.client.shared.servers.exposes(header);
        let is_whole = length == Some(0) || info.total.is_some() && info.total == length;
        if matches!(info.next, NextPage::End(EndReason::NoNext)) && !is_exposed && !is_whole {
            reply.page_info.partial.get_or_insert(format!(
                "the browser may be hiding the header `{header}`, which leads to further pages; the \
                 server must list it in Access-Control-Expose-Headers, and `exposed_headers` say so"
            ));
        }
    }

    /// Goes on by the first of the document's other ways that leads on from this page.
    fn fall_back(&self, info: &mut PageInfo, page: &PageReader<'_, '_>, request: &Request) {
        let first = page.paging;
        let is_start = self.link().is_none() && !request.has_any(first.other_positions);
        for paging in std::iter::successors(first.fallback, |it| it.fallback) {
            let page = PageReader {
                paging,
                position: request.position(paging),
                ..*page
            };
            let NextPage::Link(link) = page.next_page() else {
                continue;
            };
            let is_counted = paging.next.is_counted();
            if is_counted && !is_start && page.position.is_none() {
                continue;
            }
            let is_promised = info.has_more.is_some()
                || page.number(paging.pages).is_some()
                || (info.total.is_some() && page.position.is_none());
            info.next = match is_counted && !is_promised {
                true => NextPage::Unlikely(link),
                false => NextPage::Link(link),
            };
            info.fallback = Some(paging);
            return;
        }
    }

    /// Makes a request conditional if the cache has an answer for it. `url` and `headers` are the
    /// request's with its credentials, and `secrets` has each spelling of those.
    pub(super) async fn lookup(
        &self,
        request: &Request,
        url: &Url,
        headers: &mut HeaderMap,
        mut secrets: Vec<String>,
    ) -> Option<Box<dyn Lookup>> {
        let cache = self.client.shared.cache.clone()?;
        secrets.extend_from_slice(&self.secrets);
        let mut lookup = cache.look_up(url, headers, secrets).await?;
        let paging = self.operation.paging;
        lookup.condition(headers, &|entry| {
            paging.is_none_or(|it| self.shows_growth(it, request, entry))
        });
        Some(lookup)
    }

    /// Whether more items in the list would change this page's body, or else be reached anyway.
    ///
    /// A validator often covers the body alone. A full last page then stays unchanged while its
    /// headers gain the way to a next one, which a 304 need not carry.
    fn shows_growth(&self, paging: &Paging, request: &Request, entry: &Entry) -> bool {
        let mut signs = [paging.total, paging.pages, paging.more, paging.last].into_iter();
        if signs.any(|it| matches!(it, Some(ResponseField::Header(_)))) {
            return false;
        }
        if paging.next.header().is_none() {
            return true;
        }
        let fields = &Fields::new(entry.body());
        let page = PageReader {
            paging,
            url: &request.url,
            position: request.position(paging),
            hidden: &[],
            headers: entry.headers(),
            fields,
        };
        if page.next_page().link().is_some() || page.number(paging.total).is_some() {
            return true;
        }
        let Some(count) = fields.length(paging.items) else {
            return false;
        };
        let policy = &self.client.shared.policy;
        // Pages of one item each are as likely thinned out by a filter as full.
        let is_like_earlier = count == self.longest_page && count > 1;
        count == 0
            || count < self.longest_page
            || !(is_like_earlier || policy.may_fill_page(&request.url, count))
    }
}
