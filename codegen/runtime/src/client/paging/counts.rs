//! Counts what a walk has been given, to hold it to what the server says that the list has.

use super::super::replies::{EndReason, PageInfo};

const FEWER_PAGES: &str = "the server counts more pages than it gave";

#[derive(Default)]
pub(super) struct Counts {
    /// How many items stand before the first page, if that is known.
    pub items_before: Option<u64>,
    /// Where the server ends the list without saying so, as `Operation::ceiling` gives it.
    pub ceiling: Option<(u64, &'static [&'static str], &'static str)>,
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

    /// How many items the walk should give, if the server has said.
    pub fn due_items(&self) -> Option<u64> {
        self.binding(self.total.max(self.first_total))
    }

    pub fn is_short(&self) -> bool {
        self.latest < self.longest
    }

    /// Whether a list that has ended is short of its count of pages, where it has no other.
    pub fn lacks_pages(&self, reason: EndReason) -> bool {
        self.binding(self.first_total).is_none()
            && self.binding(self.first_pages) > Some(self.pages)
            && (reason != EndReason::Flag || self.latest == 0)
    }

    /// Holds a list that has ended to what the server has said of it, and says why it is partial.
    pub fn close(&mut self, reason: EndReason) -> Option<String> {
        let items = self.items;
        let missing = match self.binding(self.first_total).filter(|it| items < *it) {
            Some(total) => Some(format!("the server counts {total} items but gave {items}")),
            None if self.lacks_pages(reason) => Some(FEWER_PAGES.to_owned()),
            None => self.reached_ceiling().map(str::to_owned),
        };
        self.partial = self.partial.take().or(missing);
        self.partial.clone()
    }

    fn reached_ceiling(&self) -> Option<&'static str> {
        let (ceiling, _, why) = self.ceiling?;
        let reached = self.items_before?.saturating_add(self.items);
        let past = reached.checked_sub(ceiling)?;
        // A ceiling that is no multiple of the length of a page ends with the page that has it.
        let is_at = past == 0 || (past < self.latest && !self.is_short());
        (is_at && self.total != Some(reached)).then_some(why)
    }
}
