//! What makes the sample of a page a whole list, so that a walk ends with it.

use std::collections::{BTreeMap, BTreeSet};

use crate::ir::{Api, ModelId, Output, ResponseField, Type};

/// A field, by its model and its key.
type Member<'a> = (ModelId, &'a str);

#[derive(Default)]
pub(super) struct Pages<'a> {
    /// The fields that would promise another page.
    pub onward: BTreeSet<Member<'a>>,
    /// The flags that say that none follows.
    pub last: BTreeSet<Member<'a>>,
    /// Each total that stands beside the items, with their key.
    pub totals: BTreeMap<Member<'a>, &'a str>,
}

impl<'a> Pages<'a> {
    pub fn of(api: &'a Api) -> Self {
        let mut pages = Self::default();
        for operation in &api.operations {
            let (Some(paging), Output::Always(content) | Output::Optional(content)) =
                (&operation.paging, &operation.output)
            else {
                continue;
            };
            let page = content.ty().and_then(Type::as_model);
            let at = |field: &'a ResponseField| match field {
                ResponseField::Body(path) => member(api, page?, path),
                ResponseField::Header(_) => None,
            };
            let fields = paging.ways().filter_map(|it| it.next.field());
            pages.onward.extend(fields.filter_map(at));
            pages.last.extend(paging.last.as_ref().and_then(at));
            let items = page.and_then(|it| member(api, it, &paging.items));
            let both = paging.total.as_ref().and_then(at).zip(items);
            let beside = both.filter(|(total, items)| total.0 == items.0);
            pages
                .totals
                .extend(beside.map(|(total, items)| (total, items.1)));
        }
        pages
    }
}

fn member<'a>(api: &Api, page: ModelId, path: &'a [String]) -> Option<Member<'a>> {
    let (last, way) = path.split_last()?;
    let inner = |id, key: &String| api.model(id).shape.field(key)?.ty.as_model();
    Some((way.iter().try_fold(page, inner)?, last))
}
