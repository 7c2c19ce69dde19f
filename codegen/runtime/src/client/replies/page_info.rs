//! Reads what a page says about its list, without decoding its items.

use super::super::super::log::{Entry, Log};
use super::super::base::{Operation, Paging};
use super::super::policy::Policy;
use super::cut_offs::is_cut_off;
use super::next_page::{NextPage, PageReader};

/// What a response says about the list that it is part of.
#[derive(Clone, Default)]
pub(crate) struct PageInfo {
    pub next: NextPage,
    /// The way of paging that gave `next`, if it is not the one that was tried first.
    pub fallback: Option<&'static Paging>,
    pub total: Option<u64>,
    pub pages: Option<u64>,
    /// Whether pages follow, if a flag says.
    pub has_more: Option<bool>,
    /// Why items are missing.
    pub partial: Option<String>,
    /// Whether something is missing that no other page has. A walk over the items may be whole.
    pub is_cut_off: bool,
    /// Whether the transport knows what follows, so that nothing need be read or checked.
    pub is_scripted: bool,
}

/// An extension of a response, by which a scripted page says what follows it in any style.
#[derive(Clone)]
pub(crate) struct ScriptedNext(pub Option<String>);

impl PageInfo {
    pub(super) fn scripted(script: Option<&ScriptedNext>) -> Self {
        let link = script.and_then(|it| it.0.clone());
        PageInfo {
            next: link.map(NextPage::Link).unwrap_or_default(),
            is_scripted: script.is_some(),
            ..PageInfo::default()
        }
    }

    pub fn read(
        operation: &Operation,
        page: &PageReader<'_, '_>,
        policy: &dyn Policy,
        log: &Log,
    ) -> Self {
        let (paging, fields, is_list) = (page.paging, page.fields, operation.paging.is_some());
        let mut info = PageInfo {
            partial: policy.partial(operation, page.headers, fields),
            ..PageInfo::default()
        };
        if is_list {
            info.next = page.next_page();
            (info.total, info.pages) = (page.number(paging.total), page.number(paging.pages));
            info.has_more = page.has_more();
            let is_raised = |(flag, value)| page.flag(Some(flag)) == Some(value);
            if paging.partial.is_some_and(is_raised) {
                info.partial = Some("the server says that its results are not complete".to_owned());
            }
            if let Some((length, total @ [_, ..], why)) = operation.ceiling() {
                let is_past = fields.number(total).is_some_and(|it| it > length);
                info.partial = info.partial.or(is_past.then(|| why.to_owned()));
            }
        } else if let Some(why) = &info.partial {
            // A walk speaks for the pages of a list.
            let operation = operation.id;
            log.write(Entry::PartialAnswer { operation, why });
        }
        if !operation.cut_offs.is_empty() {
            let is_last = matches!(info.next, NextPage::End(_) | NextPage::Unlikely(_));
            let is_alone = !is_list || (is_last && policy.items_before(page.url) == Some(0));
            info.is_cut_off = is_cut_off(operation, fields, is_alone, log);
        }
        info
    }
}
