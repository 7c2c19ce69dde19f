//! What holds of an operation in any way of paging. Every guess and all advice starts from this.

use std::ops::Deref;

use super::endpoint::Effect;
use super::items::{self, Ranked};
use super::metadata;
use super::outline::{Outline, Output};
use super::words::*;
use crate::ir::Paging;

/// An outline, which it derefs to, and what is plain from that.
pub(super) struct Facts<'t> {
    outline: &'t Outline<'t>,
    /// The arrays that might hold the items, the likeliest first.
    pub arrays: Vec<Ranked<'t>>,
    pub items: Option<&'t Output<'t>>,
    /// What a page says of its list.
    pub metadata: Paging,
    pub effect: Effect,
    /// Whether an input limits the length of a page.
    pub has_size: bool,
    /// Whether one may do so, which is enough for a note.
    pub has_length: bool,
    /// Whether the answer is one thing that happens to hold an array.
    pub is_one_thing: bool,
}

impl<'t> Facts<'t> {
    pub fn of(outline: &'t Outline<'t>) -> Self {
        let arrays = items::ranked(outline);
        let items = items::find(outline, &arrays);
        let is_one_thing = items.is_some_and(|items| {
            let mut beside = (outline.outputs.iter()).filter(|it| it.parent == items.parent);
            !items.word.is(USUAL_ITEMS) && beside.any(|it| it.word.is("id uuid name title"))
        });
        let has_size = outline.has_input(SIZE);
        Facts {
            outline,
            arrays,
            items,
            metadata: metadata::find(outline, items),
            effect: outline.endpoint.effect(),
            has_size,
            has_length: has_size || outline.has_input(Is("maxlength recordsnumber")),
            is_one_thing,
        }
    }

    /// Whether a page has a flag that tells if it is the last.
    pub fn has_flag(&self) -> bool {
        self.metadata.more.is_some() || self.metadata.last.is_some()
    }

    pub fn has_total(&self) -> bool {
        self.metadata.total.is_some()
    }

    pub fn has_metadata(&self) -> bool {
        self.has_flag() || self.has_total() || self.metadata.pages.is_some()
    }

    /// Whether it has items, and is no one thing.
    pub fn is_list(&self) -> bool {
        self.items.is_some() && !self.is_one_thing
    }

    pub fn is_asked_by_id(&self) -> bool {
        self.endpoint.operation.path.ends_with('}') && !self.has_size
    }
}

impl<'t> Deref for Facts<'t> {
    type Target = Outline<'t>;

    fn deref(&self) -> &Outline<'t> {
        self.outline
    }
}
