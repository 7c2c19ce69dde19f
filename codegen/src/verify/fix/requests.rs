//! Which schemas requests use.

use foldhash::HashMap;
use serde_json::Value;

use crate::json::children;
use crate::verify::node::{Node, entries, named};
use crate::verify::spec::Spec;

/// Each object that a parameter or a request body leads to, with the first operation that has it.
pub(super) fn sent<'a>(spec: &Spec<'a>) -> HashMap<Node<'a>, usize> {
    let mut reached = HashMap::default();
    for (index, operation) in spec.operations.iter().enumerate() {
        let mut pending: Vec<&Value> = operation.parameters.clone();
        pending.extend(operation.node.get("requestBody"));
        while let Some(value) = pending.pop() {
            if value["readOnly"] == true || reached.contains_key(&Node(value)) {
                continue;
            }
            reached.insert(Node(value), index);
            let mapping = entries(&value["discriminator"]["mapping"]).map(|it| it.1);
            let references = mapping.chain(value.get("$ref"));
            pending.extend(references.filter_map(|it| named(spec.schemas.root, it)));
            pending.extend(children(value).filter(|it| it.is_object() || it.is_array()));
        }
    }
    reached
}
