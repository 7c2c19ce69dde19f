//! The actions for one round of faults, each with its evidence.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use foldhash::{HashMap, HashSet};
use serde_json::{Value, json};

use super::action::{Action, Edit, Version};
use super::operations::{self, add_content, all_fit_swagger, declaring, fits_swagger, parameter};
use super::requests;
use super::schemas::{self, Widening};
use super::target::OverlayTarget;
use crate::order::Order;
use crate::spec::{Document, METHODS};
use crate::verify::fault::{Fault, Problem, Side};
use crate::verify::findings::{LocatedFault, evidence};
use crate::verify::node::{Node, list, resolve};
use crate::verify::router::placeholders;
use crate::verify::shape::Dialect;
use crate::verify::spec::Spec;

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
        document,
        spec,
        version,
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
    let sent = requests::sent(spec);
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

struct Editor<'a, 'e> {
    document: &'a Document,
    spec: &'e Spec<'a>,
    version: Version,
    faults: HashSet<&'e Fault<'a>>,
    /// The pointers of what this round has edited, each with a slash at its end.
    edited: BTreeSet<String>,
    /// By schema, the names that have been taken out of its `required`.
    dropped: HashMap<Node<'a>, Vec<&'a str>>,
}

impl<'a> Editor<'a, '_> {
    /// There are none for what an overlay cannot mend, or must leave to the next round.
    fn edits(&mut self, case: &LocatedFault<'a, '_>) -> Vec<Edit> {
        let (words, shape) = (&self.spec.words, &case.evidence.shape);
        let target = OverlayTarget::of(self.document, &case.at);
        // What Swagger 2.0 cannot say is said of the converted document.
        let unless_swagger_lacks = |lacks: bool| match target.dialect {
            Dialect::Swagger if lacks => OverlayTarget::resolved(self.document, &case.at),
            _ => OverlayTarget::of(self.document, &case.at),
        };
        let declarations = &case.evidence.declarations;
        match &case.fault.problem {
            Problem::MissingProperty { name, .. } => self.make_optional(case, &target, name),
            Problem::Null | Problem::Type => {
                self.widen(case, &unless_swagger_lacks(target.value["in"].is_string()))
            }
            Problem::EnumValue => schemas::extend_enum(&target, case.evidence),
            Problem::Variant {
                keyword,
                property,
                tag,
            } => {
                let object = shape.branches(target.dialect, words).into_iter().next();
                let variant = schemas::variant(object.unwrap_or_default(), property, tag);
                vec![target.update(json!({ *keyword: [variant] }))]
            }
            Problem::Property(_) if self.is_mended_in_base(case.fault) => Vec::new(),
            Problem::Property(name) => {
                let schema = shape.schema(target.dialect, words);
                schemas::declare(&target, name.as_deref(), schema, self.version)
            }
            Problem::Status(_) | Problem::Body => {
                let target = unless_swagger_lacks(!all_fit_swagger(declarations));
                vec![target.update(declaring(declarations, target.dialect, words))]
            }
            Problem::MediaType { name, .. } => {
                let has_body = ["schema", "in"]
                    .iter()
                    .any(|it| target.value.get(it).is_some());
                let target = unless_swagger_lacks(has_body || !fits_swagger(name));
                vec![self.add_media_type(case, target, name)]
            }
            Problem::MissingBody | Problem::MissingParameter => {
                let target = unless_swagger_lacks(target.value["in"] == "formData");
                vec![target.update(json!({"required": false}))]
            }
            Problem::Parameter(name) => {
                let parameter = parameter(name, "query", target.dialect);
                vec![target.update(json!({ "parameters": [parameter] }))]
            }
            Problem::Route { method, path } => {
                let is_usual = METHODS.contains(&&*method.to_ascii_lowercase());
                let target = unless_swagger_lacks(!is_usual || !all_fit_swagger(declarations));
                vec![self.add_route(case, &target, method, path)]
            }
            Problem::InvalidJson => Vec::new(),
        }
    }

    fn make_optional(
        &mut self,
        case: &LocatedFault<'a, '_>,
        target: &OverlayTarget<'_>,
        name: &'a str,
    ) -> Vec<Edit> {
        // In Swagger 2.0, the field of a form is a parameter.
        let property = case
            .other
            .as_ref()
            .map(|it| OverlayTarget::of(self.document, it));
        if let Some(field) = property.filter(|it| it.value["in"] == "formData") {
            return vec![field.update(json!({"required": false}))];
        }
        let dropped = self.dropped.entry(case.fault.node).or_default();
        dropped.push(name);
        // Before 3.1, the list must not be empty.
        let mut required = list(&target.value["required"]).iter();
        vec![
            match required.all(|it| dropped.iter().any(|name| it == name)) {
                true => target.remove(&["required"]),
                false => target.remove_entry("required", name),
            },
        ]
    }

    fn widen(&self, case: &LocatedFault<'a, '_>, target: &OverlayTarget<'_>) -> Vec<Edit> {
        let at = format!("{}/", case.at);
        let next = self.edited.range(at.clone()..).next();
        let is_edited =
            |is_moved: bool| next.is_some_and(|it| *it == at || is_moved && it.starts_with(&at));
        match schemas::widen(target, &case.evidence.shape, &self.spec.words, self.version) {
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
        mut target: OverlayTarget<'a>,
        name: &str,
    ) -> Edit {
        let other = case.other.as_deref();
        let mut like = other.map(|it| OverlayTarget::of(self.document, it));
        // A reference reads differently in the written document and in the resolved one.
        if like.iter().any(|it| it.is_resolved || target.is_resolved) {
            target = OverlayTarget::resolved(self.document, &case.at);
            like = other.map(|it| OverlayTarget::resolved(self.document, it));
        }
        let (shape, words) = (&case.evidence.shape, &self.spec.words);
        let schema = match like {
            Some(like) => like.value.clone(),
            None => operations::schema(name, shape, target.dialect, words),
        };
        let mut update = json!({});
        add_content(&mut update, name, schema, target.dialect);
        target.update(update)
    }

    fn add_route(
        &self,
        case: &LocatedFault<'a, '_>,
        paths: &OverlayTarget<'_>,
        method: &str,
        path: &str,
    ) -> Edit {
        let root = self.spec.schemas.root;
        let shared = list(&resolve(root, &root["paths"][path])["parameters"]);
        let is_new = |name: &&str| {
            let mut all = shared.iter().map(|it| resolve(root, it));
            !all.any(|it| it["in"] == "path" && it["name"] == *name)
        };
        let mut operation = declaring(&case.evidence.declarations, paths.dialect, &self.spec.words);
        let in_path = placeholders(path).filter(is_new);
        let in_path = in_path.map(|name| parameter(name, "path", paths.dialect));
        let parameters: Vec<Value> = in_path
            .chain(list(&operation["parameters"]).to_vec())
            .collect();
        if !parameters.is_empty() {
            operation["parameters"] = parameters.into();
        }
        let item = match method.to_ascii_lowercase() {
            key if METHODS.contains(&&*key) => json!({ key: operation }),
            _ => json!({"additionalOperations": { method: operation }}),
        };
        paths.update(json!({ path: item }))
    }
}
