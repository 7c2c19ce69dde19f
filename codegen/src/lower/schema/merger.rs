//! `allOf` and `$ref`, flattened, so that the rest of lowering sees one schema.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use foldhash::{HashMap, HashSet};
use serde_json::Value;

use super::dynamic::DynamicScopes;
use super::merged::{Kind, Merged, Part, Role, TypeKey, type_names};
use crate::config::{Config, DynamicRefs, NarrowedTypes};
use crate::extensions::VARIANT_BY;
use crate::lower::report::Report;
use crate::lower::tree::{self, Node, NodeId, Tree};

/// The most schemas that may apply to one value, and that may be merged in all.
const MOST_PARTS: usize = 2_000;
const MOST_WORK: usize = 20_000_000;

/// The keywords that decide a type, other than `type` and those of unions.
const SHAPING: &[&str] = &[
    "properties",
    "additionalProperties",
    "patternProperties",
    "items",
    "prefixItems",
    "enum",
    "const",
    "x-extensible-enum",
    "format",
    "contentEncoding",
    "contentMediaType",
];

pub(in crate::lower) struct Merger<'a> {
    tree: &'a Tree<'a>,
    config: &'a Config,
    pub report: &'a Report,
    components: HashSet<NodeId>,
    dynamic: RefCell<DynamicScopes<'a>>,
    /// By the first branch of each union. A union is merged once with each of its branches.
    members: RefCell<HashMap<NodeId, Rc<HashSet<NodeId>>>>,
    /// Schemas merged so far, against a limit.
    work: Cell<usize>,
}

impl<'a> Merger<'a> {
    pub fn new(tree: &'a Tree<'a>, config: &'a Config, report: &'a Report) -> Self {
        let schemas = tree::components(tree.root, "schemas");
        Self {
            tree,
            config,
            report,
            components: schemas.iter().map(|(_, node)| node.id()).collect(),
            dynamic: RefCell::default(),
            members: RefCell::default(),
            work: Cell::default(),
        }
    }

    /// One schema by itself. A missing one allows anything.
    pub fn schema(&self, schema: Option<&'a Value>) -> Merged<'a> {
        self.merge(schema.map(Part::from).as_slice())
    }

    /// Each branch of the outermost union, by itself.
    pub fn branches(&self, merged: &Merged<'a>) -> Vec<Merged<'a>> {
        let branches = merged.open_union().into_iter().flat_map(|it| it.1);
        branches.map(|it| self.merge(&[merged.inner(it)])).collect()
    }

    /// A schema together with one branch of its union.
    pub fn with_branch(&self, merged: &Merged<'a>, branch: &'a Value) -> Merged<'a> {
        self.merge(&[&merged.parts[..], &[merged.inner(branch)]].concat())
    }

    /// The schema with the first branch of its outermost union that is not null.
    pub fn with_first_branch(&self, merged: &Merged<'a>) -> Option<Merged<'a>> {
        let mut branches = merged.open_union()?.1.iter();
        let first = branches.find(|it| !self.merge(&[merged.inner(it)]).is_only_null())?;
        Some(self.with_branch(merged, first))
    }

    pub fn property(&self, object: &Merged<'a>, key: &str) -> Merged<'a> {
        let found = object.properties().into_iter().find(|it| it.key == key);
        self.merge(&found.map(|it| it.schemas).unwrap_or_default())
    }

    pub fn merge(&self, roots: &[Part<'a>]) -> Merged<'a> {
        enum Step<'a> {
            Enter(Part<'a>),
            Leave(usize),
        }
        let mut merged = Merged::default();
        let is_dynamic = self.config.dynamic_refs() == DynamicRefs::Followed;
        let mut seen = HashSet::default();
        let mut steps: Vec<_> = roots.iter().rev().copied().map(Step::Enter).collect();
        while let Some(step) = steps.pop() {
            let mut part = match step {
                Step::Enter(part) if seen.insert(part.node.id()) => part,
                Step::Enter(_) => continue,
                Step::Leave(index) => {
                    merged.bases_first.push(index);
                    continue;
                }
            };
            self.work.update(|work| work + 1);
            if seen.len() > MOST_PARTS || self.work.get() > MOST_WORK {
                let message = format!(
                    "`allOf` and `$ref` combine too many schemas here: the limits are {MOST_PARTS} for one value and {MOST_WORK} in all"
                );
                self.report.stop(roots[0].node.id(), message);
                return Merged::default();
            }
            part.is_component = self.components.contains(&part.node.id());
            if is_dynamic {
                let mut dynamic = self.dynamic.borrow_mut();
                part.bindings =
                    dynamic.enter(self.tree, part.node, part.bindings, part.is_component);
            }
            steps.push(Step::Leave(merged.parts.len()));
            merged.parts.push(part);
            let members = part.node.list("allOf").iter().rev();
            steps.extend(members.map(|node| Step::Enter(Part { node, ..part })));
            if let Some(node) = self.tree.referent(part.node) {
                let via = part.node.text("$ref");
                steps.push(Step::Enter(Part { node, via, ..part }));
            }
            if is_dynamic {
                steps.extend(self.dynamic_referent(&part).map(Step::Enter));
            }
        }
        self.assign_roles(&mut merged, &seen);
        merged
    }

    pub fn dynamic_referent(&self, part: &Part<'a>) -> Option<Part<'a>> {
        let reference = part.node.text("$dynamicRef")?;
        let mut dynamic = self.dynamic.borrow_mut();
        let (node, bindings) = dynamic.follow(self.tree, reference, part.bindings)?;
        Some(Part {
            node,
            via: Some(reference),
            bindings,
            ..*part
        })
    }

    /// Whether its union says nothing of the type, but only narrows the values of one.
    pub fn only_narrows(&self, merged: &Merged<'a>) -> bool {
        let narrows = |branch: &'a Value| {
            let branch = self.tree.resolve(branch);
            let is_typed =
                branch.has_any(SHAPING) || branch.has_any(&["type", "allOf", "oneOf", "anyOf"]);
            !is_typed || branch.text("type") == Some("null")
        };
        let union = merged.open_union();
        union.is_some_and(|(node, branches)| !node.has("type") && branches.iter().all(narrows))
    }

    /// The branches of a union, and what those that only refer to a schema refer to.
    pub fn members(&self, union: &'a [Value]) -> Rc<HashSet<NodeId>> {
        let find = || {
            let bare = union.iter().filter(|it| !it.has_any(SHAPING));
            let targets = bare.filter_map(|it| self.tree.referent(it));
            Rc::new(union.iter().chain(targets).map(Node::id).collect())
        };
        let mut known = self.members.borrow_mut();
        known.entry(union[0].id()).or_insert_with(find).clone()
    }

    fn assign_roles(&self, merged: &mut Merged<'a>, applying: &HashSet<NodeId>) {
        let is_open =
            |union: &'a [Value]| !union.is_empty() && self.members(union).is_disjoint(applying);
        for part in &mut merged.parts {
            part.role = Role::default();
            for (key, value) in crate::json::entries(part.node) {
                match &**key {
                    "oneOf" => part.role.open_one_of = is_open(part.node.list(key)),
                    "anyOf" => part.role.open_any_of = is_open(part.node.list(key)),
                    "required" => part.role.shapes |= !part.node.list(key).is_empty(),
                    "properties" | "additionalProperties" => {
                        part.role.shapes |= value.as_object().is_some_and(|it| !it.is_empty())
                    }
                    key => part.role.shapes |= SHAPING.contains(&key),
                }
            }
        }
        let has_union = merged.open_union().is_some();
        // A bare `type` adds nothing to a schema that has one: `allOf: [Pet, {type: object}]` is Pet.
        let types =
            |part: &Part<'_>| part.role.shapes && part.node.has_any(&["type", "properties"]);
        let is_typed = merged.significant().any(types);
        // A sibling names a variant of the outermost union only, not of a union in that variant.
        let is_settled = |part: &Part<'_>| {
            let has_union = part.node.has_any(&["oneOf", "anyOf"]);
            has_union && !part.role.open_one_of && !part.role.open_any_of
        };
        let is_outermost = has_union && !merged.parts.iter().any(is_settled);
        let keeps_narrowed = self.config.narrowed_types() == NarrowedTypes::Kept;
        let needs_type = !is_typed && (!has_union || keeps_narrowed && self.only_narrows(merged));
        for Part { node, role, .. } in &mut merged.parts {
            role.shapes |= (needs_type && node.has("type"))
                || (is_outermost && node.has(VARIANT_BY))
                || (has_union && node.has("x-sensitive"));
        }
        let key = merged.significant();
        let mut key: Vec<_> = key.map(|it| (it.node.id(), it.role, it.bindings)).collect();
        key.sort_unstable();
        merged.key = TypeKey(key);
    }

    /// The JSON types that a value may have. Empty if the schema does not say.
    pub fn kinds(&self, merged: &Merged<'a>) -> Vec<Kind> {
        let mut kinds: Vec<Kind> = Vec::new();
        for node in merged.shaping_nodes() {
            let mut own = Vec::new();
            for name in type_names(node).filter(|name| *name != "null") {
                let Some(kind) = Kind::named(name) else {
                    let message = format!("`{name}` is no JSON type, so this is plain JSON");
                    self.report.fall_back(node.id(), message);
                    return Vec::new();
                };
                if !own.contains(&kind) {
                    own.push(kind);
                }
            }
            if own.contains(&Kind::Number) {
                own.retain(|kind| *kind != Kind::Integer);
            }
            let meet = |kind: &Kind| kinds.iter().find_map(|it| it.meet(*kind));
            let common: Vec<_> = own.iter().filter_map(meet).collect();
            if !common.is_empty() {
                kinds = common;
            } else if !own.is_empty() {
                if !kinds.is_empty() {
                    let message = "this `type` contradicts another that applies to the same value";
                    let hint = "the later one is used";
                    self.report.warn(node.id(), message, hint);
                }
                kinds = own;
            }
        }
        if kinds.is_empty() {
            kinds.extend(merged.implied_kind());
        }
        kinds
    }
}
