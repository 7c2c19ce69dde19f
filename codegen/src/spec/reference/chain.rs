//! References that lead to references.

use std::rc::Rc;

use foldhash::HashMap;
use serde_json::Value;

use super::site::{RefHandling, RefSite};
use crate::diagnostic::Diagnostic;
use crate::load::Problem;
use crate::spec::draft::Draft;

/// A longer run of bare references is cut short, so that no later stage has to walk it.
const LONGEST: usize = 16;

/// A site and the pointer in the draft that it resolves to.
pub(super) struct Resolved {
    pub site: RefSite,
    pub target: Rc<str>,
}

#[derive(Clone)]
enum Resolution {
    Unseen,
    Open,
    /// Where the bare references that start here end, and how many there are.
    Ends(Rc<str>, usize),
}

/// Finds cycles, and points the links of very long chains at their ends.
pub(super) fn check_and_shorten(links: &mut [Resolved], draft: &Draft) -> Vec<Problem> {
    let by_site: HashMap<&str, usize> = (links.iter().zip(0..))
        .filter(|(link, _)| link.site.handling != RefHandling::Mapping)
        .map(|(link, index)| (link.site.pointer.as_str(), index))
        .collect();
    let next: Vec<Option<usize>> = links
        .iter()
        .map(|link| by_site.get(&*link.target).copied())
        .collect();
    let is_bare =
        |at: &str| matches!(draft.root.pointer(at), Some(Value::Object(it)) if it.len() == 1);

    let mut problems = Vec::new();
    let mut states = vec![Resolution::Unseen; links.len()];
    let mut trail = Vec::new();
    for start in 0..links.len() {
        let mut current = Some(start);
        while let Some(index) = current.filter(|&index| matches!(states[index], Resolution::Unseen))
        {
            states[index] = Resolution::Open;
            trail.push(index);
            current = next[index];
        }
        if let Some(index) = current.filter(|&index| matches!(states[index], Resolution::Open)) {
            problems.push(draft.problem(cycle(), &links[index].site.text_pointer()));
        }
        while let Some(index) = trail.pop() {
            let link = &mut links[index];
            let (end, length) = match next[index].map(|next| &states[next]) {
                Some(Resolution::Ends(end, length)) if is_bare(&link.target) => {
                    (end.clone(), length + 1)
                }
                _ => (link.target.clone(), 1),
            };
            if length > LONGEST && link.site.handling != RefHandling::Mapping {
                link.target = end.clone();
            }
            states[index] = Resolution::Ends(end, length);
        }
    }
    problems
}

pub(super) fn cycle() -> Diagnostic {
    Diagnostic::error("this reference leads back to itself without reaching a definition")
        .with_hint("replace one `$ref` of the cycle by the definition")
}
