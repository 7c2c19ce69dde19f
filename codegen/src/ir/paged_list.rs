//! Lists that come in pages.

use std::ops::Deref;

use refsmith_runtime::source::paging::{Next, Paging};

use super::types::Type;

/// A list's paging, which it derefs to, and what its builder makes of that.
#[derive(Debug, Clone, PartialEq)]
pub struct PagedList {
    /// How it is walked.
    pub paging: Paging,
    /// An item's type. Absent if the body holds no one array, so that only pages can be walked.
    pub item: Option<Type>,
    /// The methods of a list that the builder lacks, because a setter has the name.
    pub taken_by_setters: Vec<&'static str>,
}

impl PagedList {
    /// The methods that the builder of every list has, unless a setter has the name.
    pub const PAGE_METHODS: [&'static str; 3] = ["pages", "resume", "allow_partial"];
    /// Those that it has if its items have a type.
    pub const ITEM_METHODS: [&'static str; 2] = ["items", "all"];

    /// A list that has all of its methods.
    pub fn new(paging: Paging, item: Option<&Type>) -> Self {
        PagedList {
            paging,
            item: item.cloned(),
            taken_by_setters: Vec::new(),
        }
    }

    /// Its way of paging, and the others in the order in which they are tried.
    pub fn ways(&self) -> impl Iterator<Item = &Paging> {
        std::iter::successors(Some(&self.paging), |it| it.fallback.as_deref())
    }

    /// Whether a walk can give the list. If not, it has a list's methods only to fail.
    pub fn is_usable(&self) -> bool {
        !matches!(self.next, Next::Unusable(_))
    }
}

impl Deref for PagedList {
    type Target = Paging;

    fn deref(&self) -> &Paging {
        &self.paging
    }
}
