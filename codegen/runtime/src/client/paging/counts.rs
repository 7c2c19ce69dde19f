//! Counts what a walk has been given, to hold it to what the server says that the list has.

use super::super::base::ErrorKind;
use super::super::replies::{EndReason, PageInfo};

#[derive(Default)]
pub(super) struct Counts {
    /// How many items stand before the first page, if that is known.
    pub items_before: Option<u64>,
    /// The length at which the server ends the list without saying so, and what to say of that.
    pub ceiling: Option<(u64, &'static str)>,
    pub items: u64,
    pub pages: u64,
    /// The lengths of the latest page and of the longest.
    pub latest: u64,
    pub longest: u64,
    /// Whether the latest page has said that more follow.
    pub is_promised: bool,
    /// The length of the list, as last stated.
    pub total: Option<u64>,
    /// The first counts that the server stated. Later pages cannot take them back.
    pub first_total: Option<u64>,
    pub first_pages: Option<u64>,
    /// Why items are missing.
    pub partial: Option<String>,
}

impl Counts {
    /// Counts a page of this length, of whose items some may have come before.
    pub fn add(&mut self, info: &PageInfo, length: u64, repeats: u64) {
        self.items += length.saturating_sub(repeats);
        // An empty page that takes the count of pages back is none of them.
        self.pages += u64::from(length > 0 || info.pages >= self.first_pages);
        (self.latest, self.longest) = (length, self.longest.max(length));
        self.is_promised = info.has_more == Some(true);
        let total = info.total.filter(|it| *it > 0);
        self.total = total.or(self.total).or(info.total);
        self.first_total = self.first_total.or(total);
        self.first_pages = self.first_pages.or(info.pages);
    }

    /// A count of the whole list, which binds only a walk from its start.
    pub fn binding(&self, count: Option<u64>) -> Option<u64> {
        count.filter(|_| self.items_before == Some(0))
    }

    pub fn is_short(&self) -> bool {
        self.latest < self.longest
    }

    /// Holds a list that has ended to what the server has said of it.
    pub fn check_end(&mut self, reason: EndReason) -> Result<(), (ErrorKind, String)> {
        let (items, total) = (self.items, self.binding(self.first_total));
        let has_pages_left = total.is_none()
            && self.binding(self.first_pages) > Some(self.pages)
            && (reason != EndReason::Flag || self.latest == 0);
        if has_pages_left && reason == EndReason::NoNext {
            let why = "the server counts more pages, but does not say where the next one is";
            return Err((ErrorKind::Paging, why.to_owned()));
        }
        let missing = match total.filter(|total| items < *total) {
            Some(total) => Some(format!("the server counts {total} items but gave {items}")),
            None if has_pages_left => Some("the server counts more pages than it gave".to_owned()),
            None => self.reached_ceiling().map(str::to_owned),
        };
        self.partial = self.partial.take().or(missing);
        match &self.partial {
            Some(why) => Err((ErrorKind::Incomplete, why.clone())),
            None => Ok(()),
        }
    }

    fn reached_ceiling(&self) -> Option<&'static str> {
        let (ceiling, why) = self.ceiling?;
        let reached = self.items_before?.saturating_add(self.items);
        let past = reached.checked_sub(ceiling)?;
        // A ceiling that is no multiple of the length of a page ends with the page that has it.
        let is_at = past == 0 || (past < self.latest && !self.is_short());
        (is_at && self.total != Some(reached)).then_some(why)
    }
}
