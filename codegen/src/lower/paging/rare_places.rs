//! What is looked at only for a list that its outline does not explain: positions in rare places,
//! and values that only an example shows. So none of it changes a list that is found without it.

use serde_json::Value;

use super::outline::{Input, MOST_KEYS, MOST_OUTPUTS, Outline, Output};
use super::shapes::Kind;
use super::words::*;
use super::{inputs, items};
use crate::ir::Type;

/// Adds these to an outline, and says whether there were any.
pub(super) fn widen(outline: &mut Outline<'_>) -> bool {
    let endpoint = outline.endpoint;
    let (shapes, operation) = (endpoint.shapes, endpoint.operation);
    let before = outline.inputs.len() + outline.outputs.len();
    let input = |place| Input::new(endpoint, place);
    let in_path = inputs::in_path(shapes, operation).into_iter().map(input);
    outline.inputs.extend(in_path.filter(|it| {
        // A number after `pages` names one of those, as it would any other thing.
        let as_thing = format!("pages/{{{}}}", inputs::name(&it.field));
        it.word.is(COUNTER) && !operation.path.contains(&as_thing)
    }));
    let packed = inputs::packed(shapes, operation);
    outline.inputs.extend(packed.into_iter().map(input));
    // Where the schema says that the answer is an array, no object would decode.
    let is_array = shapes.kind(&[endpoint.page]) == Kind::List;
    if let Some(example) = endpoint.docs.example().filter(|_| !is_array) {
        add_shown(outline, example, &[]);
    }
    if outline.inputs.len() + outline.outputs.len() == before {
        return false;
    }
    // Where so little is known, plain values that nothing names yield to any array of objects.
    let ranked = items::ranked(outline);
    if let Some(&(items::UNNAMED, first)) = ranked.first()
        && ranked.iter().any(|(_, it)| it.holds_objects())
        && !first.holds_objects()
    {
        (outline.outputs).retain(|it| it.kind != Kind::List || it.holds_objects());
    }
    true
}

/// Adds the values that an example has at `outer` and in its envelopes, where the schema has none.
fn add_shown(outline: &mut Outline<'_>, example: &Value, outer: &[String]) {
    for (key, value) in example.as_object().into_iter().flatten().take(MOST_OUTPUTS) {
        let keys = [outer, std::slice::from_ref(key)].concat();
        // Items come with the type that the schema gives them, unless it gives the page none.
        let is_usable = !value.is_array() || *outline.endpoint.page == Type::Any;
        if outline.outputs.len() >= MOST_OUTPUTS {
            return;
        } else if is_usable && outline.outputs.iter().all(|it| it.keys() != keys) {
            let mut output = Output::new(outline.endpoint, keys.clone(), vec![&Type::Any]);
            output.kind = Kind::of(value);
            outline.outputs.push(output);
        }
        if word(key).is(ENVELOPE) && keys.len() < MOST_KEYS {
            add_shown(outline, value, &keys);
        }
    }
}
