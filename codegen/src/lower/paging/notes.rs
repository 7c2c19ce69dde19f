//! What a run says about its lists: which are paged and how, and the advice for the rest.

use std::collections::{BTreeMap, BTreeSet};

use foldhash::HashSet;

use super::advice::Note;
use super::described::Introduction;
use crate::config::{Config, PagingStyle};
use crate::ir::{Api, PagedList};
use crate::lower::report::Report;
use crate::lower::tree::NodeId;

/// With more lists than this, a run only counts them.
const MOST_NAMED: usize = 20;

/// What was noticed while operations were lowered. It is told once it is known which are kept.
#[derive(Default)]
pub(in crate::lower) struct Lists {
    /// Each with the id and the node of its operation.
    pub(super) advice: Vec<(String, NodeId, Note)>,
    /// The indices of the `[[paging]]` rules that decided for some operation.
    pub(super) used_rules: BTreeSet<usize>,
    /// Absent until a list needs it.
    pub(super) introduction: Option<Introduction>,
}

impl Lists {
    pub fn report(self, api: &Api, config: &Config, report: &Report) {
        let kept: HashSet<_> = api.operations.iter().map(|it| &*it.id).collect();
        for (id, at, (message, hint)) in self.advice {
            if kept.contains(&*id) {
                report.note(at, message, &hint);
            }
        }
        for (index, rule) in config.paging.iter().enumerate() {
            let is_unused = !self.used_rules.contains(&index) && rule.style != PagingStyle::None;
            if is_unused && !kept.is_empty() {
                let number = index + 1;
                let message = format!("the `[[paging]]` rule number {number} pages no operation");
                let hint = "none that is left for it has its parameter and a response that fits";
                report.remark(message, hint);
            }
        }
        summarize(api, report);
    }
}

fn summarize(api: &Api, report: &Report) {
    let operations = api.operations.iter();
    let lists: BTreeMap<_, _> = operations
        .filter_map(|it| Some((&*it.id, it.paging.as_ref().filter(|it| it.is_usable())?)))
        .collect();
    let mut message = match lists.len() {
        0 => return,
        1 => "1 list is paged".to_owned(),
        count => format!("{count} lists are paged"),
    };
    if lists.len() <= MOST_NAMED {
        message.push(':');
        for (id, list) in lists {
            message += &format!("\n  `{id}` by {}{}", list.next, limits(list));
        }
        return report.remark(message, "");
    }
    let mut counts = BTreeMap::new();
    for paging in lists.values() {
        *counts.entry(paging.next.style()).or_insert(0) += 1;
    }
    let counts = Vec::from_iter(counts.iter().map(|(it, count)| format!("{count} by {it}")));
    let hint = match lists.values().any(|it| it.is_guessed) {
        true => "the docs of each method say what was found for it",
        false => "",
    };
    report.remark(format!("{message}: {}", counts.join(", ")), hint);
}

/// What a list's builder lacks.
pub(super) fn limits(paging: &PagedList) -> String {
    let whole = (paging.item.is_none()).then(|| "; by whole pages only".to_owned());
    let taken = (paging.taken_by_setters.iter()).map(|name| format!("; `{name}` is a setter"));
    whole.into_iter().chain(taken).collect()
}
