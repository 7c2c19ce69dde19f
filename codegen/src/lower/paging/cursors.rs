//! Pairs an input with the value in a page that feeds it.

use super::endpoint::Endpoint;
use super::outline::{Input, Outline, Output};
use super::shapes::Kind;
use super::words::{self, has, is};
use crate::ir::{Next, RequestField, ResponseField};

/// Whether an output is known to hold a whole URL.
type IsUrl<'f> = &'f dyn Fn(&Output<'_>) -> bool;

#[derive(Clone, Copy)]
pub(super) struct Cursors<'g, 't, 'a> {
    pub endpoint: &'g Endpoint<'t, 'a>,
    pub outline: &'g Outline<'t>,
}

impl Cursors<'_, '_, '_> {
    /// Each input that passes `takes`, with each output that `feeds` it.
    fn pairs(
        &self,
        takes: impl Fn(&str) -> bool,
        feeds: impl Fn(&Input, &Output<'_>) -> bool,
    ) -> Vec<Next> {
        let mut pairs = Vec::new();
        let inputs = self.outline.inputs.iter();
        for input in inputs.filter(|it| it.kind != Kind::Flag && takes(&it.word)) {
            let outputs = self.outline.outputs.iter();
            let outputs = outputs.filter(|it| can_carry(input, it) && feeds(input, it));
            pairs.extend(outputs.map(|it| Next::Cursor(input.field.clone(), it.field.clone())));
        }
        pairs
    }

    fn pair(
        &self,
        takes: impl Fn(&str) -> bool,
        feeds: impl Fn(&Input, &Output<'_>) -> bool,
    ) -> Option<Next> {
        self.pairs(takes, feeds).into_iter().next()
    }

    /// An input such as `marker`, and `next_marker` or `next.marker`.
    pub fn named(&self, takes: impl Fn(&str) -> bool) -> Option<Next> {
        self.pair(takes, is_named_for)
    }

    fn prose(&self, output: &Output<'_>) -> String {
        self.endpoint.docs_of_output(&output.field).prose()
    }

    /// A page may only repeat the cursor that it was asked for.
    fn leads_on(&self, output: &Output<'_>) -> bool {
        let prose = self.prose(output);
        has(&prose, "next more subsequent")
            || !has(&prose, "current supplied provided requested echo was_used")
    }

    fn is_any_cursor(&self, output: &Output<'_>) -> bool {
        words::is_cursor(&output.word)
            && !has(&output.word, "start first current self url link")
            && self.leads_on(output)
    }

    pub fn likeliest(&self, is_url: IsUrl<'_>) -> Option<Next> {
        let is_same =
            |input: &Input, output: &Output<'_>| input.word == output.word && self.leads_on(output);
        let is_handed_out = |input: &Input, output: &Output<'_>| {
            let prose = || self.endpoint.docs_of_input(&input.field).prose() + &self.prose(output);
            output.kind == Kind::Text
                && is_same(input, output)
                && has(&prose(), "token cursor opaque previous_re")
        };
        let is_cited = |input: &Input, it: &Output<'_>| {
            let prose = || self.endpoint.docs_of_input(&input.field).prose();
            (input.kind, it.kind) == (Kind::Text, Kind::Text)
                && words::joins(&it.word, "last next", "key id")
                && (it.keys().last()).is_some_and(|key| words::cites(&prose(), key))
        };
        let is_numeric_next = |_: &Input, it: &Output<'_>| {
            it.kind == Kind::Number && (is_next(it) || it.word == "nextpagenumber")
        };
        let is_next_offset = |_: &Input, it: &Output<'_>| {
            it.kind == Kind::Number && it.word == "next" && !has(&self.prose(it), "page_number")
        };
        let is_onward = |it: &Output<'_>| words::is_next_cursor(&it.word);
        self.pair(takes_cursor, |input, it| {
            is_onward(it) && input.word == it.word
        })
        .or_else(|| self.pair(takes_cursor, |_, it| is_onward(it) && has(&it.word, "next")))
        .or_else(|| self.pair(takes_cursor, |_, it| is_onward(it)))
        .or_else(|| self.named(may_take_named))
        .or_else(|| self.pair(takes_cursor, |_, it| is_next(it) && !is_url(it)))
        .or_else(|| self.pair(takes_cursor, is_same))
        .or_else(|| {
            self.pair(takes_cursor, |_, it| {
                self.is_any_cursor(it) || it.word == "after"
            })
        })
        .or_else(|| self.pair(words::is_after, |_, it| it.word == "lastid"))
        .or_else(|| self.pair(|it| is(it, "position token") || counts(it), is_handed_out))
        .or_else(|| self.pair(words::is_offset, is_cited))
        .or_else(|| self.pair(words::is_page_number, is_numeric_next))
        .or_else(|| self.pair(words::is_offset, is_next_offset))
    }

    /// A `position` that is text at both ends is the server's own mark, and no count.
    pub fn echoed_position(&self) -> Option<Next> {
        self.pair(
            |it| it == "position",
            |input, it| (input.kind, it.kind) == (Kind::Text, Kind::Text) && it.word == input.word,
        )
    }

    /// A value such as `next_post_date` or `last_offset` that is said to lead on, and an input of
    /// the same name.
    pub fn namesake(&self) -> Option<Next> {
        let is_plain = |it: &str| it == "lastoffset" || words::joins(it, "search page", "pointer");
        let is_place = |it: &str| it.starts_with("next") || it.starts_with("last") || is_plain(it);
        self.pair(is_place, |input, it| {
            let prose = || self.endpoint.docs_of_input(&input.field).prose() + &self.prose(it);
            input.word == it.word
                && (is_plain(&it.word) || has(&prose(), "pagina next_page continu"))
        })
    }

    /// An input of any name, whose description names the cursor that it takes.
    pub fn cited(&self) -> Option<Next> {
        let goes_forward = |it: &str| !words::is_size(it) && !has(it, "prev before sort order");
        self.pair(goes_forward, |input, it| {
            let prose = || self.endpoint.docs_of_input(&input.field).prose();
            (words::is_next_cursor(&it.word) || is(&it.word, "lastid nextid"))
                && input.kind == it.kind
                && (it.keys().last()).is_some_and(|key| words::cites(&prose(), key))
        })
    }

    /// The cursors that a page has only while another follows it.
    pub fn spares(&self, is_url: IsUrl<'_>) -> Vec<Next> {
        let is_spare = |it: &Output<'_>| {
            is_next(it) || (self.is_any_cursor(it) && !has(&it.word, "last end after"))
        };
        let mut spares = self.pairs(may_take_named, is_named_for);
        spares.extend(self.pairs(takes_cursor, |input, it| {
            is_spare(it) && !is_url(it) && !self.is_another_inputs(input, it)
        }));
        spares
    }

    /// Whether an output is named for an input other than this one.
    fn is_another_inputs(&self, input: &Input, output: &Output<'_>) -> bool {
        let is_for = |it: &Input| it.word == output.word || is_named_for(it, output);
        !is_for(input) && self.outline.inputs.iter().any(is_for)
    }

    /// The markers that go with the one in `next`, since either alone may skip items. There is no
    /// answer if a link cannot carry them.
    pub fn other_parts(&self, next: &Next) -> Option<Vec<(String, ResponseField)>> {
        let mut parts = self.pairs(|it| it.ends_with("marker"), is_named_for);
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
}

fn counts(word: &str) -> bool {
    words::is_page_number(word) || words::is_offset(word) || words::may_be_offset(word)
}

/// Whether an input takes a cursor if the page has one that is named for it.
fn may_take_named(word: &str) -> bool {
    words::may_take_cursor(word) || counts(word)
}

fn takes_cursor(word: &str) -> bool {
    words::is_cursor(word) || words::is_after(word) || is(word, "next nextpage")
}

fn is_next(output: &Output<'_>) -> bool {
    is(&output.word, "next nextpage")
}

fn is_named_for(input: &Input, output: &Output<'_>) -> bool {
    let word = &output.word;
    let bare = [
        word.strip_prefix("next"),
        word.strip_prefix("nextpage"),
        word.strip_suffix("next"),
    ];
    bare.contains(&Some(&input.word))
        || (*word == input.word && is(&output.parent, "next nextpage"))
}

fn can_carry(input: &Input, output: &Output<'_>) -> bool {
    match output.kind {
        Kind::Flag => false,
        // Only a JSON body can carry these back.
        Kind::List | Kind::Object => {
            matches!(input.field, RequestField::Body(_))
                && input.kind == output.kind
                && words::is_cursor(&input.word)
        }
        _ => !matches!(input.kind, Kind::List | Kind::Object),
    }
}
