//! Pairs an input with the value in a page that feeds it.

use super::facts::Facts;
use super::outline::{Input, Output};
use super::shapes::Kind;
use super::urls;
use super::words::*;
use crate::ir::{Next, RequestField, ResponseField};
use crate::lower::age::Age;

/// An input that takes a cursor, whatever the page calls that.
const TAKES_ANY: Words = Any(&[CURSOR, AFTER, NEXT]);
/// One that takes a cursor if the page has one that is named for it.
const TAKES_NAMED: Words = Any(&[MAYBE_CURSOR, MAYBE_COUNTER]);

/// Whether an output has what an input takes.
type Feeds = fn(&Input<'_>, &Output<'_>) -> bool;

/// What an input is called and what feeds it, the surest first.
const PAIRS: &[(Words, Feeds)] = &[
    (TAKES_ANY, |input, it| {
        it.word.is(NEXT_CURSOR) && it.word == input.word
    }),
    (TAKES_ANY, |_, it| {
        it.word.is(NEXT_CURSOR) && it.word.has("next")
    }),
    (TAKES_ANY, |_, it| it.word.is(NEXT_CURSOR)),
    (TAKES_NAMED, is_named_for),
    (TAKES_ANY, |_, it| it.word.is(NEXT) && !urls::is_certain(it)),
    (TAKES_ANY, |input, it| it.word == input.word && leads_on(it)),
    (TAKES_ANY, |_, it| is_any_cursor(it) || it.word == "after"),
    (AFTER, |_, it| it.word == "lastid"),
    (Any(&[Is("token"), MAYBE_COUNTER]), |input, it| {
        (it.kind == Kind::Text && it.word == input.word && leads_on(it))
            && (input.prose() + &it.prose()).has("token cursor opaque previous_re")
    }),
    (OFFSET, |input, it| {
        let is_key = it.word.is("lastkey lastid nextkey nextid");
        is_key && are_texts(input, it) && is_cited(input, it)
    }),
    (PAGE_NUMBER, |_, it| {
        it.kind == Kind::Number && it.word.is("next nextpage nextpagenumber")
    }),
    (OFFSET, |_, it| {
        it.kind == Kind::Number && it.word == "next" && !it.prose().has("page_number")
    }),
];

/// Each input with one of these names, with each output that feeds it.
fn pairs(
    facts: &Facts<'_>,
    takes: Words,
    feeds: impl Fn(&Input<'_>, &Output<'_>) -> bool,
) -> Vec<Next> {
    let mut pairs = Vec::new();
    for input in facts.inputs_named(takes).filter(|it| it.kind != Kind::Flag) {
        let outputs = (facts.outputs.iter()).filter(|it| can_carry(input, it) && feeds(input, it));
        pairs.extend(outputs.map(|it| Next::Cursor(input.field.clone(), it.field.clone())));
    }
    pairs
}

fn pair(facts: &Facts<'_>, takes: Words, feeds: Feeds) -> Option<Next> {
    pairs(facts, takes, feeds).into_iter().next()
}

pub(super) fn likeliest(facts: &Facts<'_>) -> Option<Next> {
    (PAIRS.iter()).find_map(|&(takes, feeds)| pair(facts, takes, feeds))
}

/// An input such as `marker`, and `next_marker` or `next.marker`.
pub(super) fn named(facts: &Facts<'_>, takes: Words) -> Option<Next> {
    pair(facts, takes, is_named_for)
}

/// A `position` that is text at both ends is the server's own mark, and no count.
pub(super) fn echoed_position(facts: &Facts<'_>) -> Option<Next> {
    pair(facts, Is("position"), |input, it| {
        are_texts(input, it) && it.word == input.word
    })
}

/// A value such as `next_post_date` or `last_offset` that is said to lead on, and an input of
/// the same name.
pub(super) fn namesake(facts: &Facts<'_>) -> Option<Next> {
    const PLAIN: Words = Is("lastoffset searchpointer pagepointer");
    pair(facts, Any(&[Starts("next last"), PLAIN]), |input, it| {
        let says_so = || (input.prose() + &it.prose()).has("pagina next_page continu");
        it.word == input.word && (it.word.is(PLAIN) || says_so())
    })
}

/// An input of any name, whose description names the cursor that it takes.
pub(super) fn cited(facts: &Facts<'_>) -> Option<Next> {
    let goes_forward = Not(&Any(&[SIZE, Has("prev before sort order")]));
    pair(facts, goes_forward, |input, it| {
        let is_cursor = it.word.is(NEXT_CURSOR) || it.word.is("lastid nextid");
        is_cursor && input.kind == it.kind && is_cited(input, it)
    })
}

/// The cursors that a page has only while another follows it.
pub(super) fn spares(facts: &Facts<'_>) -> Vec<Next> {
    let mut spares = pairs(facts, TAKES_NAMED, is_named_for);
    spares.extend(pairs(facts, TAKES_ANY, |input, output| {
        let word = &output.word;
        let is_spare = word.is(NEXT) || (is_any_cursor(output) && !word.has("last end after"));
        let is_for = |it: &Input<'_>| it.word == *word || is_named_for(it, output);
        let is_for_another = || !is_for(input) && facts.inputs.iter().any(is_for);
        is_spare && !urls::is_certain(output) && !is_for_another()
    }));
    spares
}

/// The markers that go with the one in `next`, since either alone may skip items. There is no
/// answer if a link cannot carry them.
pub(super) fn other_parts(facts: &Facts<'_>, next: &Next) -> Option<Vec<(String, ResponseField)>> {
    let mut parts = pairs(facts, Ends("marker"), is_named_for);
    if !parts.contains(next) {
        return Some(Vec::new());
    }
    parts.retain(|it| it.parameter() != next.parameter());
    let in_query = |part| match part {
        Next::Cursor(RequestField::Query(name), field) => Some((name, field)),
        _ => None,
    };
    parts.into_iter().map(in_query).collect()
}

/// An input that takes the last item's id or cursor.
pub(super) fn in_last_item(facts: &Facts<'_>) -> Option<Next> {
    let (shapes, item) = (facts.endpoint.shapes, facts.items?.item()?);
    let is_scalar = |kind| matches!(kind, Kind::Text | Kind::Number);
    let mut inputs = facts.inputs.iter().filter(|it| is_scalar(it.kind));
    inputs.find_map(|input| {
        let paths: &[&str] = match &*input.word {
            // A bare `after` is as often a time, or gives the newest items first.
            "after" if facts.metadata.more.is_none() || input.prose().has("timestamp _date") => &[],
            // More than an id, so the item must hand it out.
            "afterid" if input.prose().has("tuple") => &["cursor", "afterId", "after_id"],
            word if word.is(AFTER) => &["cursor", "id", "uuid", "data.id"],
            word if word.is(Starts("exclusivestart")) && shapes.kind(&[item]) == Kind::Text => {
                &[""]
            }
            word if word.is(CURSOR) => &["cursor"],
            _ => &[],
        };
        let mut found = (paths.iter()).filter_map(|path| shapes.find(item, path, Age::Newer));
        let (keys, _) = found.find(|(_, types)| is_scalar(shapes.kind(types)))?;
        Some(Next::After(input.field.clone(), keys))
    })
}

/// A page may only repeat the cursor that it was asked for.
fn leads_on(output: &Output<'_>) -> bool {
    let prose = output.prose();
    prose.has("next more subsequent")
        || !prose.has("current supplied provided requested echo was_used")
}

fn is_any_cursor(output: &Output<'_>) -> bool {
    let word = &output.word;
    word.is(CURSOR) && !word.has("start first current self url link") && leads_on(output)
}

fn is_named_for(input: &Input<'_>, output: &Output<'_>) -> bool {
    let word = &output.word;
    let bare = [
        word.strip_prefix("next"),
        word.strip_prefix("nextpage"),
        word.strip_suffix("next"),
    ];
    bare.contains(&Some(&input.word)) || (*word == input.word && output.parent.is(NEXT))
}

fn is_cited(input: &Input<'_>, output: &Output<'_>) -> bool {
    (output.keys().last()).is_some_and(|key| cites(&input.prose(), key))
}

fn are_texts(input: &Input<'_>, output: &Output<'_>) -> bool {
    (input.kind, output.kind) == (Kind::Text, Kind::Text)
}

fn can_carry(input: &Input<'_>, output: &Output<'_>) -> bool {
    match output.kind {
        Kind::Flag => false,
        // Only a JSON body can carry these back.
        Kind::List | Kind::Object => {
            let is_in_body = matches!(input.field, RequestField::Body(_));
            is_in_body && input.kind == output.kind && input.word.is(CURSOR)
        }
        _ => !matches!(input.kind, Kind::List | Kind::Object),
    }
}
