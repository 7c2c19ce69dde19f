//! What is looked at only for a list that its outline does not explain: positions in rare places,
//! and values that only an example shows. So none of it changes a list that is found without it.

use serde_json::Value;

use super::endpoint::Endpoint;
use super::items;
use super::outline::{Input, MOST_KEYS, MOST_OUTPUTS, Outline, Output};
use super::shapes::{Kind, Shapes};
use super::words::{self, word};
use crate::ir::{Encoding, Location, Operation, RequestField, ResponseField, Style, Type};

/// Adds these to an outline, and says whether there were any.
pub(super) fn widen<'t>(endpoint: &Endpoint<'t, '_>, outline: &mut Outline<'t>) -> bool {
    let (shapes, operation) = (endpoint.shapes, endpoint.operation);
    let before = outline.inputs.len() + outline.outputs.len();
    let is_position = |it: &Input| {
        // A number after `pages` names one of those, as it would any other thing.
        let names_thing = operation.path.contains(&format!("pages/{{{}}}", it.name()));
        (words::is_page_number(&it.word) || words::is_offset(&it.word)) && !names_thing
    };
    let in_path = in_path(shapes, operation).into_iter().filter(is_position);
    outline
        .inputs
        .extend(in_path.chain(packed(shapes, operation)));
    // Where the schema says that the answer is an array, no object would decode.
    let is_array = shapes.kind(&[endpoint.page]) == Kind::List;
    if let Some(example) = endpoint.example().filter(|_| !is_array) {
        add_shown(endpoint, &mut outline.outputs, example, &[]);
    }
    if outline.inputs.len() + outline.outputs.len() == before {
        return false;
    }
    // Where so little is known, plain values that nothing names yield to any array of objects.
    let is_plain = |it: &Output<'t>| !items::holds_objects(endpoint, it);
    let ranked = items::ranked(endpoint, outline);
    if let Some(&(items::UNNAMED, first)) = ranked.first()
        && ranked.iter().any(|(_, it)| !is_plain(it))
        && is_plain(first)
    {
        outline
            .outputs
            .retain(|it| it.kind != Kind::List || !is_plain(it));
    }
    true
}

/// The path parameters that a walk can find again in a URL.
pub(super) fn in_path(shapes: Shapes<'_>, operation: &Operation) -> Vec<Input> {
    let (path, query) = (operation.path.split_once('?')).unwrap_or((&operation.path, ""));
    let parameters = || (operation.parameters.iter()).filter(|it| it.location == Location::Path);
    // Segments are counted from the end, which a value with slashes would upset.
    let plain = parameters().filter(|_| parameters().all(|it| it.style == Style::Simple));
    let inputs = plain.filter_map(|parameter| {
        let (key, place) = (&parameter.key, format!("{{{}}}", parameter.key));
        let mut segments = path.trim_end_matches('/').rsplit('/');
        let field = match segments.position(|it| it == place) {
            Some(after) if query.is_empty() => RequestField::Path(key.clone(), after as u64),
            _ => (query.split('&').any(|it| it == format!("{key}={place}")))
                .then(|| RequestField::Query(key.clone()))?,
        };
        Some(Input::new(field, key, shapes.kind(&[&parameter.ty])))
    });
    inputs.collect()
}

/// The values inside a query parameter that is JSON, and the parts of a multipart body.
pub(super) fn packed(shapes: Shapes<'_>, operation: &Operation) -> Vec<Input> {
    let mut inputs = Vec::new();
    let parameters = operation.parameters.iter();
    for it in parameters.filter(|it| (it.location, it.style) == (Location::Query, Style::Json)) {
        for (key, types) in shapes.fields(&[&it.ty]) {
            let field = RequestField::Json(it.key.clone(), vec![key.to_owned()]);
            inputs.push(Input::new(field, key, shapes.kind(&types)));
        }
    }
    let form = operation.body.iter().flat_map(|it| &it.forms).next();
    if let Some(form) = form.filter(|it| matches!(it.encoding, Encoding::Multipart(..))) {
        for (key, types) in shapes.fields(&[&form.ty]) {
            let field = RequestField::Part(key.to_owned());
            inputs.push(Input::new(field, key, shapes.kind(&types)));
        }
    }
    inputs
}

/// Adds the values that an example has at `outer` and in its envelopes, where the schema has none.
fn add_shown<'t>(
    endpoint: &Endpoint<'t, '_>,
    outputs: &mut Vec<Output<'t>>,
    example: &Value,
    outer: &[String],
) {
    for (key, value) in example.as_object().into_iter().flatten().take(MOST_OUTPUTS) {
        let keys = [outer, std::slice::from_ref(key)].concat();
        let kind = Kind::of(value);
        // Items come with the type that the schema gives them, unless it gives the page none.
        let is_usable = kind != Kind::List || *endpoint.page == Type::Any;
        if outputs.len() >= MOST_OUTPUTS {
            return;
        } else if is_usable && outputs.iter().all(|it| it.keys() != keys) {
            outputs.push(Output {
                field: ResponseField::Body(keys.clone()),
                word: word(key),
                parent: outer.last().map(|it| word(it)).unwrap_or_default(),
                kind,
                types: vec![&Type::Any],
            });
        }
        if words::is_envelope(&word(key)) && keys.len() < MOST_KEYS {
            add_shown(endpoint, outputs, value, &keys);
        }
    }
}
