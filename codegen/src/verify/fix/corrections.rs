//! The actions for one round of faults, each with its evidence.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use foldhash::{HashMap, HashSet};
use serde_json::{Value, json};

use super::action::{Action, Edit, Version};
use super::schemas::{self, Widening};
use super::target::{OverlayTarget, Targets};
use super::writer::Dialect;
use crate::json::children;
use crate::order::Order;
use crate::spec::{Document, METHODS};
use crate::verify::fault::{Fault, Problem, Side};
use crate::verify::findings::{LocatedFault, evidence};
use crate::verify::node::{Node, entries, list, named};
use crate::verify::router::placeholders;
use crate::verify::spec::Spec;
use crate::verify::tally::Declaration;

#[derive(Default)]
pub(in crate::verify) struct Corrections {
    pub actions: Vec<Action>,
    /// A sentence for each correction of a response that also loosens a request.
    pub loosened: Vec<String>,
}

pub(in crate::verify) fn corrections<'a>(
    document: &'a Document,
    spec: &Spec<'a>,
    cases: &[LocatedFault<'a, '_>],
    version: Version,
) -> Corrections {
    let mut editor = Editor {
        spec,
        targets: Targets {
            document,
            words: &spec.words,
            version,
        },
        faults: cases.iter().map(|it| it.fault).collect(),
        edited: BTreeSet::new(),
        dropped: HashMap::default(),
    };
    // A change of type may move a schema, so it comes after those within it, the deepest first.
    let mut cases = Vec::from_iter(cases);
    cases.order_by_key(|it| {
        let widens = matches!(it.fault.problem, Problem::Null | Problem::Type);
        widens.then(|| Reverse(it.at.matches('/').count()))
    });
    let sent = sent(spec);
    let mut corrections = Corrections::default();
    for case in cases {
        let edits = editor.edits(case);
        // Swagger 2.0 writes once what OpenAPI 3 has under each media type.
        let is_made = |edit: &Edit| corrections.actions.iter().any(|it| it.edit == *edit);
        if edits.first().is_none_or(is_made) {
            continue;
        }
        editor.edited.insert(format!("{}/", case.at));
        let mut description = format!("In {}, {}.", evidence(&case.seen_in), case.message);
        if let Some(operation) = loosened_request(case, &sent) {
            let name = &spec.operations[operation].name;
            let sentence = format!("also loosens requests, such as that of {name}");
            description += &format!(" This {sentence}.");
            (corrections.loosened).push(format!("A correction {sentence}: {}.", case.message));
        }
        let action = |edit| Action {
            edit,
            description: description.clone(),
        };
        corrections.actions.extend(edits.into_iter().map(action));
    }
    corrections
}

/// Each object that a parameter or a request body leads to, with the first operation that has it.
fn sent<'a>(spec: &Spec<'a>) -> HashMap<Node<'a>, usize> {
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
            pending.extend(references.filter_map(|it| named(spec.root, it)));
            pending.extend(children(value).filter(|it| it.is_object() || it.is_array()));
        }
    }
    reached
}

/// An operation that could then send what only responses have been seen to hold.
fn loosened_request<'a>(
    case: &LocatedFault<'a, '_>,
    sent: &HashMap<Node<'a>, usize>,
) -> Option<usize> {
    let is_sent = match case.fault.problem {
        Problem::MissingProperty { declared, .. } => {
            declared.is_none_or(|it| it.0["readOnly"] != true)
        }
        _ => case.fault.is_error(),
    };
    let is_of_responses = case.seen_in.iter().all(|it| it.side == Side::Response);
    let operation = sent.get(&case.fault.node).copied();
    operation.filter(|_| is_sent && is_of_responses)
}

/// Whether Swagger 2.0 has no way to say the correction at `written`, the fault's place in it.
fn swagger_lacks(case: &LocatedFault<'_, '_>, written: &Value) -> bool {
    // It has one list of media types for all of an operation, which is left as it is.
    let is_other = |media_type: &str| media_type != "application/json";
    let has_other_type = case.evidence.declarations.keys().any(|it| match it {
        Declaration::Request(name) | Declaration::Response(_, Some(name)) => is_other(name),
        _ => false,
    });
    match &case.fault.problem {
        Problem::Null | Problem::Type => written["in"].is_string(),
        Problem::Status(_) | Problem::Body => has_other_type,
        Problem::MediaType { name, .. } => {
            written.get("schema").or(written.get("in")).is_some() || is_other(name)
        }
        Problem::MissingBody | Problem::MissingParameter => written["in"] == "formData",
        Problem::Route { method, .. } => {
            has_other_type || !METHODS.contains(&&*method.to_ascii_lowercase())
        }
        _ => false,
    }
}

struct Editor<'a, 'e> {
    spec: &'e Spec<'a>,
    targets: Targets<'e>,
    faults: HashSet<&'e Fault<'a>>,
    /// The pointers of what this round has edited, each with a slash at its end.
    edited: BTreeSet<String>,
    /// By schema, the names that have been taken out of its `required`.
    dropped: HashMap<Node<'a>, Vec<&'a str>>,
}

impl<'a, 'e> Editor<'a, 'e> {
    /// There are none for what an overlay cannot mend, or must leave to the next round.
    fn edits(&mut self, case: &LocatedFault<'a, '_>) -> Vec<Edit> {
        let (targets, shape) = (self.targets, &case.evidence.shape);
        let target = targets.written(&case.at);
        // What Swagger 2.0 cannot say is said of the converted document.
        let target = match target.writer.dialect {
            Dialect::Swagger if swagger_lacks(case, target.value) => targets.resolved(&case.at),
            _ => target,
        };
        let writer = target.writer;
        let update = match &case.fault.problem {
            Problem::InvalidJson => return Vec::new(),
            Problem::MissingProperty { name, .. } => {
                return vec![self.make_optional(case, &target, name)];
            }
            Problem::Null | Problem::Type => return self.widen(case, &target),
            Problem::EnumValue => return schemas::extend_enum(&target, case.evidence),
            Problem::MediaType { name, .. } => {
                return vec![self.add_media_type(case, target, name)];
            }
            Problem::Property(_) if self.is_mended_in_base(case.fault) => return Vec::new(),
            Problem::Property(None) => {
                let key = "additionalProperties";
                return target.replace(key, json!({ key: writer.schema(shape) }));
            }
            Problem::Property(Some(name)) => json!({"properties": { name: writer.schema(shape) }}),
            Problem::Variant {
                keyword,
                property,
                tag,
            } => {
                json!({ *keyword: [schemas::variant(&target, shape, property, tag)] })
            }
            Problem::Status(_) | Problem::Body => {
                writer.operation(Vec::new(), &case.evidence.declarations)
            }
            Problem::MissingBody | Problem::MissingParameter => json!({"required": false}),
            Problem::Parameter(name) => json!({"parameters": [writer.parameter(name, "query")]}),
            Problem::Route { method, path } => {
                let in_path = self.undeclared_placeholders(path);
                let in_path = in_path.map(|name| writer.parameter(name, "path"));
                let operation = writer.operation(in_path.collect(), &case.evidence.declarations);
                match method.to_ascii_lowercase() {
                    key if METHODS.contains(&&*key) => json!({ path: { key: operation } }),
                    _ => json!({ path: {"additionalOperations": { method: operation }} }),
                }
            }
        };
        vec![target.update(update)]
    }

    fn make_optional(
        &mut self,
        case: &LocatedFault<'a, '_>,
        target: &OverlayTarget<'_>,
        name: &'a str,
    ) -> Edit {
        // In Swagger 2.0, the field of a form is a parameter.
        let property = case.other.as_ref().map(|it| self.targets.written(it));
        if let Some(field) = property.filter(|it| it.value["in"] == "formData") {
            return field.update(json!({"required": false}));
        }
        let dropped = self.dropped.entry(case.fault.node).or_default();
        dropped.push(name);
        // Before 3.1, the list must not be empty.
        let mut required = list(&target.value["required"]).iter();
        match required.all(|it| dropped.iter().any(|name| it == name)) {
            true => target.remove(&["required"]),
            false => target.remove_entry("required", name),
        }
    }

    fn widen(&self, case: &LocatedFault<'a, '_>, target: &OverlayTarget<'_>) -> Vec<Edit> {
        let at = format!("{}/", case.at);
        let next = self.edited.range(at.clone()..).next();
        let is_edited =
            |is_moved: bool| next.is_some_and(|it| *it == at || is_moved && it.starts_with(&at));
        match schemas::widen(target, &case.evidence.shape) {
            Widening::InPlace(edits) if !is_edited(false) => edits,
            Widening::Wrapped(edits) if !is_edited(true) => edits,
            _ => Vec::new(),
        }
    }

    /// Whether a schema that this one extends is to gain the same property.
    fn is_mended_in_base(&self, fault: &Fault<'a>) -> bool {
        let schema = self.spec.schemas.get(fault.node.0);
        let in_base = |base: &Node<'a>| Fault::new(base.0, fault.problem.clone());
        let mut faults = schema.parts.iter().skip(1).map(in_base);
        !fault.is_error() && faults.any(|it| self.faults.contains(&it))
    }

    fn add_media_type(
        &self,
        case: &LocatedFault<'a, '_>,
        mut target: OverlayTarget<'e>,
        name: &str,
    ) -> Edit {
        let other = case.other.as_deref();
        let mut like = other.map(|it| self.targets.written(it));
        // A reference reads differently in the written document and in the resolved one.
        if like.iter().any(|it| it.is_resolved || target.is_resolved) {
            target = self.targets.resolved(&case.at);
            like = other.map(|it| self.targets.resolved(it));
        }
        let schema = match like {
            Some(like) => like.value.clone(),
            None => target.writer.body(name, &case.evidence.shape),
        };
        let mut update = json!({});
        target.writer.add_content(&mut update, name, schema);
        target.update(update)
    }

    /// Those of a template that its path item, if it has one, does not declare.
    fn undeclared_placeholders<'p>(&self, path: &'p str) -> impl Iterator<Item = &'p str> {
        let spec = self.spec;
        let shared = list(&spec.resolve(&spec.root["paths"][path])["parameters"]);
        placeholders(path).filter(move |name| {
            let mut all = shared.iter().map(|it| spec.resolve(it));
            !all.any(|it| it["in"] == "path" && it["name"] == *name)
        })
    }
}
