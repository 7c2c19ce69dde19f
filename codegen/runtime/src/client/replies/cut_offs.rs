//! Finds the signs that a server cut an answer short.

use super::super::super::log::{Entry, Log};
use super::super::base::{CutOff, Operation, Sign};
use super::super::policy::{Fields, elements, members};

/// Says whether the answer is cut short, and warns of each way in which it is. `is_alone` says that
/// it is all that the server will give, and not one page among others.
pub(super) fn is_cut_off(
    operation: &Operation,
    body: &Fields<'_>,
    is_alone: bool,
    log: &Log,
) -> bool {
    let mut is_cut_off = false;
    for cut_off in operation.cut_offs {
        // A walk speaks for the ceiling of a list.
        let is_for_walks = matches!(cut_off.sign, Sign::Ceiling(..)) && operation.paging.is_some();
        if !is_for_walks && applies(cut_off, body, is_alone) {
            let (operation, why) = (operation.id, cut_off.reason);
            log.write(Entry::PartialAnswer { operation, why });
            is_cut_off = true;
        }
    }
    is_cut_off
}

fn applies(cut_off: &CutOff, body: &Fields<'_>, is_alone: bool) -> bool {
    let length = |json: &[u8]| elements(json).map(|it| it.len() as u64);
    any_at(body, cut_off.at, &|json| match cut_off.sign {
        Sign::Is(text) => json == text.as_bytes(),
        Sign::Reaches(limit) | Sign::Ceiling(limit, _) => {
            length(json).is_some_and(|it| it >= limit)
        }
        // Any one page is shorter than its list.
        Sign::ShortOf(_) if !is_alone => false,
        Sign::ShortOf(total) => {
            let counts = length(json).zip(body.number(total));
            counts.is_some_and(|(length, total)| length < total)
        }
    })
}

/// Whether any of the values that the path leads to passes the test.
fn any_at(body: &Fields<'_>, path: &[&str], test: &dyn Fn(&[u8]) -> bool) -> bool {
    let Some(star) = path.iter().position(|key| *key == "*") else {
        return body.json(path).is_some_and(test);
    };
    let json = body.json(&path[..star]).unwrap_or_default();
    let mut children = elements(json).unwrap_or_default();
    for (_, value) in members(json).unwrap_or_default() {
        children.push(value);
    }
    let rest = &path[star + 1..];
    (children.iter()).any(|it| any_at(&Fields::new(it.get().as_bytes()), rest, test))
}
