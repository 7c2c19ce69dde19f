//! Which of an operation's successes an answer is.

use http::{HeaderMap, StatusCode};

use super::super::base::Operation;
use super::media_type::MediaType;

/// The best match among an operation's successes: by status, then by media type.
pub(crate) fn choose(
    operation: &Operation,
    status: StatusCode,
    headers: &HeaderMap,
) -> Option<usize> {
    let replies = operation.replies;
    if replies.is_empty() {
        return None;
    }
    let exact = Some(status.as_u16());
    let status = exact.filter(|_| replies.iter().any(|it| it.status == exact));
    if let [only] = replies {
        return (only.status == status).then_some(0);
    }
    let actual = MediaType::of(headers);
    let candidates = replies.iter().enumerate();
    let candidates = candidates.filter(|(_, it)| it.status == status);
    let best = candidates.min_by_key(|(_, it)| match it.media_type {
        Some(declared) => distance(&MediaType::new(declared), &actual),
        None if actual.is_absent() => Distance::Same,
        None => Distance::Unrelated,
    });
    best.map(|(index, _)| index)
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Distance {
    Same,
    BothJson,
    SameFamily,
    Wildcard,
    BothText,
    Unrelated,
}

fn distance(declared: &MediaType, actual: &MediaType) -> Distance {
    let family = declared.essence.strip_suffix('*');
    if declared.essence == actual.essence {
        Distance::Same
    } else if declared.is_json() && actual.is_json() {
        Distance::BothJson
    } else if family.is_some_and(|it| actual.essence.starts_with(it)) {
        Distance::SameFamily
    } else if declared.essence == "*/*" {
        Distance::Wildcard
    } else if declared.is_prose() && actual.is_prose() && !actual.is_default() {
        Distance::BothText
    } else {
        Distance::Unrelated
    }
}
