//! Operations that answer whole or in pieces, as a flag in the request says.

use serde_json::Value;

use super::context::OperationContext;
use crate::config::{Key, Streams};
use crate::ir::{
    Content, Flag, FlagPlace, Location, Operation, Output, Parameter, Scalar, Shape, Type,
};
use crate::lower::age::Age;
use crate::lower::draft::{Drafts, OperationDraft};
use crate::lower::report::Report;
use crate::lower::tree::Node;
use crate::lower::{docs, ident};

const FLAGS: [&str; 2] = ["stream", "streaming"];
const BOOLEAN: Type = Type::Scalar(Scalar::Bool);
const EVENTS: &str = "text/event-stream";

/// One way to answer, and what to ask for to get it.
struct Answer {
    output: Output,
    accept: Option<String>,
}

impl Answer {
    fn always(content: Content, accept: Option<&str>) -> Self {
        Self {
            output: Output::Always(content),
            accept: accept.map(str::to_owned),
        }
    }
}

/// The property or parameter that chooses.
struct Switch {
    key: String,
    place: FlagPlace,
    /// Its description.
    prose: String,
}

/// The methods that each give one kind of answer. With `streams = "split"`, the operation's
/// own becomes the one that answers whole.
pub(super) fn stream_twins(
    op: &mut OperationContext<'_, '_>,
    draft: &mut OperationDraft,
) -> Vec<OperationDraft> {
    let (cx, node) = (op.cx, op.route.node);
    let fern = node.at("x-fern-streaming").filter(|it| **it != false);
    let condition = fern.and_then(|it| it.text("stream-condition"));
    let stated = condition.map(|it| it.trim_start_matches("$request."));
    let switch = switch(&op.types.drafts, &draft.operation, stated);
    if switch.is_none() && fern.is_none() {
        return Vec::new();
    }
    if let (Some(fern), Some(_), None) = (fern, condition, &switch) {
        let message = "this condition names no property of the body and no query parameter";
        cx.report.note(fern.id(), message, "it is left out");
        return Vec::new();
    }
    let (mut whole, mut pieces) = answers(op, &draft.operation);
    let has_both = whole.is_some() && pieces.is_some();
    if let Some(fern) = fern {
        read_fern(op, fern, &mut whole, &mut pieces);
    } else if whole.is_some() && pieces.is_none() {
        pieces = undeclared_events(cx.report, switch.as_ref(), node);
    }
    let (Some(whole), Some(pieces)) = (whole, pieces) else {
        return Vec::new();
    };

    let is_split = cx.config.streams() == Streams::Split;
    let is_whole_already = draft.operation.output == whole.output;
    if has_both || !is_whole_already || switch.is_none() {
        cx.report.could_improve(Key::Streams);
    }
    let twin = |suffix: &str, answer: Answer, streams: bool| {
        let mut twin = draft.clone();
        twin.operation.name = ident::snake(&format!("{} {suffix}", draft.operation.name));
        if !is_split {
            twin.age = Age::Newer;
        }
        settle(&mut twin.operation, answer, switch.as_ref(), streams);
        twin
    };
    let mut twins = vec![twin("stream", pieces, true)];
    let own = match switch {
        // With nothing to choose by, the answer always comes in pieces.
        None if is_split => twins.pop(),
        Some(_) if is_split => Some(twin("json", whole, false)),
        Some(_) if !is_whole_already => {
            twins.push(twin("json", whole, false));
            None
        }
        _ => None,
    };
    if let Some(mut own) = own {
        own.operation.name = std::mem::take(&mut draft.operation.name);
        *draft = own;
    }
    twins
}

fn switch(drafts: &Drafts, operation: &Operation, stated: Option<&str>) -> Option<Switch> {
    let is_it = |key: &str, ty: &Type| match stated {
        Some(stated) => key == stated,
        None => FLAGS.iter().any(|it| it.eq_ignore_ascii_case(key)) && *ty.non_null() == BOOLEAN,
    };
    let switch = |key: &str, place, paragraphs: &[String]| Switch {
        key: key.to_owned(),
        place,
        prose: paragraphs.join(" ").to_lowercase(),
    };
    let form = operation.body_forms().first();
    let types = match form.and_then(|it| drafts.shape(&it.ty)) {
        Some(union @ Shape::Union(_)) => union.types(),
        _ => Vec::from_iter(form.map(|it| &it.ty)),
    };
    let shapes = types.into_iter().filter_map(|ty| drafts.shape(ty));
    let mut fields = shapes.flat_map(Shape::fields);
    if let Some(field) = fields.find(|it| is_it(&it.key, &it.ty)) {
        return Some(switch(&field.key, FlagPlace::Body, &field.docs.paragraphs));
    }
    let is_in_query = |it: &&Parameter| it.location == Location::Query && is_it(&it.key, &it.ty);
    if let Some(found) = operation.parameters.iter().find(is_in_query) {
        return Some(switch(&found.key, FlagPlace::Query, &found.docs.paragraphs));
    }
    // Fern's documents often leave the property out of the schema.
    let stated = stated.filter(|it| form.is_some() && !it.contains('.'));
    stated.map(|key| switch(key, FlagPlace::Body, &[]))
}

/// The operation's JSON answer and its streamed one, as far as its responses declare them.
fn answers(
    op: &OperationContext<'_, '_>,
    operation: &Operation,
) -> (Option<Answer>, Option<Answer>) {
    let is_json = |it: &Content| matches!(it, Content::Json(_) | Content::Shapeless(_));
    let is_pieces = |it: &Content| matches!(it, Content::Events(_) | Content::Lines(_));
    let own = || Answer {
        output: operation.output.clone(),
        accept: operation.accept.clone(),
    };
    let outcomes = match &operation.output {
        Output::Always(it) | Output::Optional(it) => {
            return (is_json(it).then(own), is_pieces(it).then(own));
        }
        Output::ByStatus(ty) => op.types.drafts.shape(ty).map_or(&[][..], Shape::outcomes),
        Output::Check => &[],
    };
    let pieces = outcomes.iter().find(|it| is_pieces(&it.content));
    let pieces = pieces.map(|it| Answer::always(it.content.clone(), it.media_type.as_deref()));
    let Some(first) = outcomes.iter().find(|it| is_json(&it.content)) else {
        return (None, pieces);
    };
    let is_vendors = |it: &&str| it.ends_with("+json") && !it.contains('*');
    let vendors = first.media_type.as_deref().filter(is_vendors);
    let accept = vendors.or(op.cx.config.client.json_accept.as_deref());
    let accept = Some(accept.unwrap_or("application/json").to_owned());
    let others = outcomes.iter().filter(|it| it.status != first.status);
    let mut others = others.map(|it| &it.content);
    let differs = |it: &Content| *it != Content::Empty && *it != first.content && !is_pieces(it);
    let output = if others.clone().any(differs) {
        // Another status has a body of its own, which only the enum can hold.
        operation.output.clone()
    } else if others.any(|it| *it == Content::Empty) {
        Output::Optional(first.content.clone())
    } else {
        Output::Always(first.content.clone())
    };
    (Some(Answer { output, accept }), pieces)
}

/// `x-fern-streaming` has the schema of each answer, and the format of the pieces.
fn read_fern<'a>(
    op: &mut OperationContext<'_, 'a>,
    fern: &'a Value,
    whole: &mut Option<Answer>,
    pieces: &mut Option<Answer>,
) {
    let mut type_of = |key, suffix, what| Some(op.type_at(Some(fern.at(key)?), suffix, what));
    if let Some(ty) = type_of("response", "JsonResponse", "whole response") {
        *whole = Some(Answer::always(Content::Json(ty), Some("application/json")));
    }
    let declared = || match whole.as_ref().map(|it| &it.output) {
        Some(Output::Always(content)) if pieces.is_none() => content.ty().cloned(),
        _ => None,
    };
    let item = type_of("response-stream", "StreamItem", "streamed item").or_else(declared);
    let accept = pieces.as_ref().and_then(|it| it.accept.clone());
    let is_events = match fern.text("format") {
        Some(format) => format == "sse",
        None => accept.as_deref() == Some(EVENTS),
    };
    if let Some(item) = item {
        *pieces = Some(match is_events {
            true => Answer::always(Content::Events(Some(item)), Some(EVENTS)),
            false => Answer::always(Content::Lines(item), accept.as_deref()),
        });
    }
}

/// Events that only the flag's description speaks of.
fn undeclared_events(report: &Report, switch: Option<&Switch>, node: &Value) -> Option<Answer> {
    let switch = switch?;
    let signs = ["server-sent", "server sent", "event-stream"];
    if !signs.iter().any(|it| switch.prose.contains(it)) {
        return None;
    }
    let message = format!(
        "`{}` asks for events that no response declares, so their data is text",
        switch.key
    );
    let hint = "an overlay can add `text/event-stream`, with a schema, to the response";
    report.note(node.id(), message, hint);
    Some(Answer::always(Content::Events(None), Some(EVENTS)))
}

/// Makes an operation give this one answer, and ask for it.
fn settle(operation: &mut Operation, answer: Answer, switch: Option<&Switch>, streams: bool) {
    if operation.output != answer.output {
        operation.paging = None;
    }
    (operation.output, operation.accept) = (answer.output, answer.accept);
    let manner = match streams {
        true => "in pieces, as it is made",
        false => "whole",
    };
    let mut note = format!("The answer comes {manner}.");
    if let Some(Switch { key, place, .. }) = switch {
        let is_flag = |it: &Parameter| it.location == Location::Query && it.key == *key;
        if *place == FlagPlace::Query {
            operation.parameters.retain(|it| !is_flag(it));
        }
        let flag = docs::code(key);
        note += &format!(" This method itself sets {flag} to `{streams}`.");
        operation.flag = Some(Flag {
            key: key.clone(),
            place: *place,
            value: streams,
        });
    }
    docs::insert_after_summary(&mut operation.docs, note);
}
