//! Rewrites the schemas of any dialect as JSON Schema 2020-12, with only what they assert.
//!
//! A schema that is referred to waits in a queue, so no chain of references deepens the stack.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use foldhash::{HashMap, HashSet};
use serde_json::{Map, Value, json};

use super::discriminators::{TagCases, tag_cases};
use super::keywords::{self, FILE_KEYWORDS, not_enforced};
use super::patterns;
use crate::config::DynamicRefs;
use crate::extensions::OMISSIBLE;
use crate::ir::Access;
use crate::load::pointer;
use crate::lower::context::Context;
use crate::lower::schema::{Bindings, Merged, Part, Property};
use crate::lower::tree::{Node, NodeId, has_one_key};

const PREFIX: &str = "#/$defs/";
/// The runtime defines these two, as `false` in the direction that forbids them.
const READ_ONLY: &str = "readOnly";
const WRITE_ONLY: &str = "writeOnly";
/// How many bases deep a subtype's `readOnly` can lift a `required`.
const MOST_COPIES: usize = 8;
/// Unions that hold themselves would multiply the copies.
const MOST_COPIES_IN_ALL: usize = 10_000;

/// What is known of the value that a schema applies to, from the schemas around it.
#[derive(Clone, Default)]
struct Inherited<'a> {
    /// What the names of new schemas start with.
    name: String,
    /// The properties that travel in one direction, each with the schema that says which.
    one_way: BTreeMap<&'a str, &'static str>,
    /// The properties that a server does without, although they are required.
    omissible: BTreeSet<&'a str>,
    copies: usize,
}

impl Inherited<'_> {
    fn named(name: &str) -> Self {
        let name = name.to_owned();
        Self {
            name,
            ..Self::default()
        }
    }
}

pub(in crate::lower) struct Translator<'a> {
    pub cx: &'a Context<'a>,
    schemas: BTreeMap<String, Value>,
    names: HashMap<(NodeId, Bindings), String>,
    pending: VecDeque<(Part<'a>, String)>,
    /// For each name that several have wanted, how many.
    counts: HashMap<String, usize>,
    patterns: HashMap<&'a str, bool>,
    copies: usize,
    /// The schemas of inner values that are being translated.
    open: HashSet<NodeId>,
}

fn reference_to(name: &str) -> Value {
    json!({"$ref": format!("{PREFIX}{name}")})
}

fn referenced(schema: &Value) -> Option<&str> {
    schema.text("$ref")?.strip_prefix(PREFIX)
}

impl<'a> Translator<'a> {
    pub fn new(cx: &'a Context<'a>) -> Self {
        Self {
            cx,
            schemas: BTreeMap::new(),
            names: HashMap::default(),
            pending: VecDeque::new(),
            counts: HashMap::default(),
            patterns: HashMap::default(),
            copies: 0,
            open: HashSet::default(),
        }
    }

    /// The name of the schema at `node`. One that is no component is named `wanted`.
    pub fn named(&mut self, node: &'a Value, wanted: &str) -> String {
        self.enqueue(node.into(), wanted)
    }

    pub fn reference(&mut self, node: &'a Value, wanted: &str) -> Value {
        reference_to(&self.named(node, wanted))
    }

    /// The name of a schema that asks for all that `nodes` do.
    pub fn all_of(&mut self, nodes: &[&'a Value], wanted: &str) -> String {
        let (mut covered, mut roots) = (HashSet::default(), Vec::new());
        for &node in nodes {
            if !covered.contains(&node.id()) {
                let parts = self.cx.merger.schema(Some(node)).parts;
                covered.extend(parts.iter().map(|it| it.node.id()));
                roots.push(node);
            }
        }
        if let [only] = roots[..] {
            return self.named(only, wanted);
        }
        let all: Vec<_> = roots.iter().map(|it| self.reference(it, wanted)).collect();
        let schema = (!all.is_empty()).then(|| json!({"allOf": all}));
        self.define(schema.unwrap_or(true.into()), wanted)
    }

    /// The name of a schema that a value fits if it fits one of those with these names.
    pub fn any_of(&mut self, names: &[String], wanted: &str) -> Option<String> {
        let all: Vec<_> = names.iter().map(|it| reference_to(it)).collect();
        match names {
            [] | [_] => names.first().cloned(),
            _ => Some(self.define(json!({"anyOf": all}), wanted)),
        }
    }

    /// Names a schema that is already translated.
    pub fn define(&mut self, schema: Value, wanted: &str) -> String {
        if let Some(name) = referenced(&schema).filter(|_| has_one_key(&schema)) {
            return name.to_owned();
        }
        let name = self.claim(wanted);
        self.schemas.insert(name.clone(), schema);
        name
    }

    /// Every schema that has been named, and the names of those with a `writeOnly` at any depth.
    pub fn finish(mut self) -> (BTreeMap<String, Value>, BTreeSet<String>) {
        while let Some((part, name)) = self.pending.pop_front() {
            let schema = self.translate(part, &Inherited::named(&name));
            self.schemas.insert(name, schema);
        }
        let mut users: HashMap<&str, Vec<&str>> = HashMap::default();
        for (name, schema) in &self.schemas {
            let mut pending = vec![schema];
            while let Some(node) = pending.pop() {
                if let Some(used) = referenced(node) {
                    users.entry(used).or_default().push(name);
                }
                pending.extend(crate::json::list(node));
                // A condition only asks for the direction.
                let entries = crate::json::entries(node);
                let asks = |key: &str, it| key == "if" && referenced(it) == Some(WRITE_ONLY);
                pending.extend(entries.filter(|(key, it)| !asks(key, it)).map(|it| it.1));
            }
        }
        let (mut with_write_only, mut pending) = (BTreeSet::new(), vec![WRITE_ONLY]);
        while let Some(name) = pending.pop() {
            let new = users.get(name).into_iter().flatten();
            pending.extend(new.filter(|it| with_write_only.insert(it.to_string())));
        }
        (self.schemas, with_write_only)
    }

    fn claim(&mut self, wanted: &str) -> String {
        let is_kept = |it: char| it.is_ascii_alphanumeric() || "._-".contains(it);
        let stem = wanted.replace(|it| !is_kept(it), "_");
        let mut name = stem.clone();
        while self.schemas.contains_key(&name) || ["", READ_ONLY, WRITE_ONLY].contains(&&*name) {
            let count = self.counts.entry(stem.clone()).or_insert(1);
            *count += 1;
            name = format!("{stem}.{count}");
        }
        self.schemas.insert(name.clone(), Value::Null);
        name
    }

    fn enqueue(&mut self, mut part: Part<'a>, wanted: &str) -> String {
        let target = self.cx.tree.referent(part.node);
        if let Some(target) = target.filter(|_| has_one_key(part.node)) {
            part = part.inner(target);
        }
        // Merging drops the bindings that nothing in it can ask for.
        let merged = self.cx.merger.merge(&[part]);
        let part = merged.parts.first().copied().unwrap_or(part);
        let key = (part.node.id(), part.bindings);
        if let Some(name) = self.names.get(&key) {
            return name.clone();
        }
        let name = self.claim(self.cx.components.at(part.node).map_or(wanted, |it| it.key));
        self.names.insert(key, name.clone());
        self.pending.push_back((part, name.clone()));
        name
    }

    fn translate(&mut self, part: Part<'a>, inherited: &Inherited<'a>) -> Value {
        let (node, report) = (part.node, self.cx.report);
        if !node.is_object() {
            return node.as_bool().unwrap_or(true).into();
        }
        let merged = self.cx.merger.merge(&[part]);
        let part = merged.parts.first().copied().unwrap_or(part);
        let inherited = &mut inherited.clone();
        self.add_properties(&merged, inherited);

        let (mut schema, mut all) = (Map::new(), Vec::new());
        keywords::copy(report, node, &mut schema);
        all.extend(keywords::reconcile_enum(report, node, &mut schema));
        if let Some(pattern) = node.at("pattern")
            && self.is_enforceable(pattern, pattern.as_str())
        {
            schema.insert("pattern".into(), pattern.clone());
        }
        if node.text("format") == Some("binary") {
            keywords::not_enforced_for_files(report, node);
            schema.retain(|key, _| !FILE_KEYWORDS.contains(&&**key));
        }
        self.references(part, inherited, &mut all);
        for member in node.list("allOf") {
            all.push(self.translate(part.inner(member), inherited));
        }
        self.alternatives(part, inherited, &mut schema, &mut all);
        self.array(part, &inherited.name, &mut schema);
        self.object(part, inherited, &mut schema);
        required(node, inherited, &mut schema, &mut all);

        all.retain(|it| *it != true && *it != json!({}));
        match &all[..] {
            [] => {}
            [only] if has_one_key(only) && referenced(only).is_some() => {
                schema.insert("$ref".into(), only["$ref"].clone());
            }
            _ => drop(schema.insert("allOf".into(), all.into())),
        }
        let says_null = |it: &Value| it.flag("nullable") || it.flag("x-nullable");
        match says_null(node) || node.list("allOf").iter().any(says_null) {
            true => keywords::or_null(schema),
            false => schema.into(),
        }
    }

    fn add_properties(&self, merged: &Merged<'a>, inherited: &mut Inherited<'a>) {
        for Property { key, schemas, .. } in merged.properties() {
            let property = self.cx.merger.merge(&schemas);
            inherited.one_way.extend(match property.access() {
                Access::ReadOnly => Some((key, READ_ONLY)),
                Access::WriteOnly => Some((key, WRITE_ONLY)),
                Access::Both => None,
            });
            inherited
                .omissible
                .extend(property.flag(OMISSIBLE).then_some(key));
        }
    }

    fn is_enforceable(&mut self, at: &Value, pattern: Option<&'a str>) -> bool {
        let is_enforceable = pattern.is_some_and(|pattern| {
            let known = self.patterns.entry(pattern);
            *known.or_insert_with(|| patterns::is_enforceable(pattern))
        });
        if !is_enforceable {
            let why =
                "it is no regular expression of ECMA-262, stands between slashes, or is too large";
            not_enforced(self.cx.report, at, "pattern", why);
        }
        is_enforceable
    }

    fn references(&mut self, part: Part<'a>, inherited: &Inherited<'a>, all: &mut Vec<Value>) {
        if let Some(target) = self.cx.tree.referent(part.node) {
            let keys = pointer::keys(part.node.text("$ref").unwrap_or_default());
            let wanted = keys.skip(2).collect::<Vec<_>>().join(".");
            all.push(self.referred(part.inner(target), &wanted, inherited));
        }
        if let Some(reference) = part.node.at("$dynamicRef") {
            let why = if self.cx.config.dynamic_refs() != DynamicRefs::Followed {
                r#"it is followed only with `dynamic-refs = "followed"`"#
            } else if let Some(target) = self.cx.merger.dynamic_referent(&part) {
                return all.push(reference_to(&self.enqueue(target, &inherited.name)));
            } else {
                "nothing binds it"
            };
            not_enforced(self.cx.report, reference, "$dynamicRef", why);
        }
    }

    /// A reference; or a copy, if the target requires what only its subtype makes one-way.
    fn referred(&mut self, target: Part<'a>, wanted: &str, inherited: &Inherited<'a>) -> Value {
        let may_copy = inherited.copies < MOST_COPIES && self.copies < MOST_COPIES_IN_ALL;
        if may_copy && !inherited.one_way.is_empty() {
            let merged = self.cx.merger.merge(&[target]);
            let mut own = Inherited::default();
            self.add_properties(&merged, &mut own);
            let differs = |key: &str| inherited.one_way.get(key) != own.one_way.get(key);
            if merged.required().into_iter().any(differs) {
                let mut inherited = inherited.clone();
                inherited.copies += 1;
                self.copies += 1;
                return self.translate(target, &inherited);
            }
        }
        reference_to(&self.enqueue(target, wanted))
    }

    /// A schema for the same value, by reference, so that the runtime can ask about it alone.
    fn branch(&mut self, part: Part<'a>, inherited: &Inherited<'a>) -> Value {
        let schema = self.translate(part, inherited);
        reference_to(&self.define(schema, &inherited.name))
    }

    fn alternatives(
        &mut self,
        part: Part<'a>,
        inherited: &Inherited<'a>,
        schema: &mut Map<String, Value>,
        all: &mut Vec<Value>,
    ) {
        let node = part.node;
        let discriminator = tag_cases(self.cx, node);
        let tag_decides = discriminator.as_ref().is_some_and(|it| it.decides);
        for keyword in ["anyOf", "oneOf"] {
            if tag_decides || node.list(keyword).is_empty() {
                continue;
            }
            let branches = node.list(keyword).iter().map(|it| {
                // In 3.0, a branch that says only `nullable` is the way to write null.
                match it.flag("nullable") && self.cx.merger.schema(Some(it)).is_only_null() {
                    true => reference_to(&self.define(json!({"type": "null"}), &inherited.name)),
                    false => self.branch(part.inner(it), inherited),
                }
            });
            schema.insert(keyword.into(), branches.collect());
        }
        if let Some(discriminator) = discriminator {
            all.extend(self.by_tag(part, &discriminator, &inherited.name));
        }
        if let Some(condition) = node.at("if") {
            schema.insert("if".into(), self.branch(part.inner(condition), inherited));
        }
        for keyword in ["not", "then", "else"] {
            if let Some(inner) = node.at(keyword) {
                schema.insert(keyword.into(), self.translate(part.inner(inner), inherited));
            }
        }
    }

    fn by_tag(&mut self, part: Part<'a>, union: &TagCases<'a>, name: &str) -> Vec<Value> {
        let (property, mut all) = (union.property, Vec::new());
        let tagged = |tags: Vec<&Value>| {
            let properties = json!({property: {"enum": tags}});
            json!({"type": "object", "required": [property], "properties": properties})
        };
        if union.decides {
            let named = tagged(union.cases.iter().flat_map(|it| &it.1).collect());
            all.push(match union.has_null {
                true => json!({"if": {"type": "null"}, "else": named}),
                false => named,
            });
        }
        for (target, tags) in union.cases.iter().filter(|it| it.0.id() != part.node.id()) {
            let condition = self.define(tagged(tags.iter().collect()), name);
            let target = self.enqueue(part.inner(target), name);
            all.push(json!({"if": reference_to(&condition), "then": reference_to(&target)}));
        }
        all
    }

    /// The schema of another value, which is inside this one.
    fn inner(&mut self, part: Part<'a>, node: &'a Value, name: &str) -> Value {
        // A copy of a schema that holds this one leads back here, and would do so again.
        if !self.open.insert(node.id()) {
            return reference_to(&self.enqueue(part.inner(node), name));
        }
        let schema = self.translate(part.inner(node), &Inherited::named(name));
        self.open.remove(&node.id());
        schema
    }

    fn array(&mut self, part: Part<'a>, name: &str, schema: &mut Map<String, Value>) {
        let node = part.node;
        // Before 3.1, a list under `items` said what `prefixItems` says.
        let (positions, rest) = match node.at("items") {
            Some(Value::Array(positions)) => (&positions[..], node.at("additionalItems")),
            rest => (node.list("prefixItems"), rest),
        };
        if !positions.is_empty() {
            let positions = positions.iter().map(|it| self.inner(part, it, name));
            schema.insert("prefixItems".into(), positions.collect());
        }
        let others = ["contains", "unevaluatedItems"].map(|it| (it, node.at(it)));
        for (keyword, inner) in [("items", rest)].into_iter().chain(others) {
            schema.extend(inner.map(|it| (keyword.into(), self.inner(part, it, name))));
        }
    }

    fn object(
        &mut self,
        part: Part<'a>,
        inherited: &Inherited<'a>,
        schema: &mut Map<String, Value>,
    ) {
        let (node, name) = (part.node, &*inherited.name);
        let mut put = |keyword: &str, key: &str, value| {
            schema.entry(keyword).or_insert_with(|| json!({}))[key] = value;
        };
        for (key, property) in node.entries("properties") {
            let own = self.inner(part, property, &format!("{name}.{key}"));
            let mark = inherited.one_way.get(key);
            let marked = mark.map(|it| json!({"allOf": [reference_to(it), own]}));
            put("properties", key, marked.unwrap_or(own));
        }
        // Without one of its patterns, there is no telling which keys are left.
        let mut knows_the_rest = true;
        for (pattern, inner) in node.entries("patternProperties") {
            match self.is_enforceable(inner, Some(pattern)) {
                true => put("patternProperties", pattern, self.inner(part, inner, name)),
                false => knows_the_rest = false,
            }
        }
        // Before 3.1, `dependencies` had both kinds.
        let keywords = ["dependencies", "dependentRequired", "dependentSchemas"];
        for (key, inner) in keywords.into_iter().flat_map(|it| node.entries(it)) {
            match inner.as_array() {
                Some(keys) => put("dependentRequired", key, distinct(keys).into()),
                None => put(
                    "dependentSchemas",
                    key,
                    self.translate(part.inner(inner), inherited),
                ),
            }
        }
        if let Some(inner) = node.at("propertyNames") {
            schema.insert("propertyNames".into(), self.inner(part, inner, name));
        }
        for keyword in ["additionalProperties", "unevaluatedProperties"] {
            let Some(inner) = node.at(keyword) else {
                continue;
            };
            if knows_the_rest {
                schema.insert(keyword.into(), self.inner(part, inner, name));
            } else {
                not_enforced(self.cx.report, inner, keyword, "a pattern beside it is not");
            }
        }
    }
}

fn distinct(keys: &[Value]) -> Vec<&str> {
    let mut seen = HashSet::default();
    let keys = keys.iter().filter_map(Value::as_str);
    keys.filter(|it| seen.insert(*it)).collect()
}

/// A property that travels one way is required only in the direction that forbids the other kind.
fn required(
    node: &Value,
    inherited: &Inherited<'_>,
    schema: &mut Map<String, Value>,
    all: &mut Vec<Value>,
) {
    let mut keys = distinct(node.list("required"));
    keys.retain(|it| !inherited.omissible.contains(it));
    let with = |mark: Option<&str>| -> Vec<&str> {
        let keys = keys.iter().copied();
        keys.filter(|it| inherited.one_way.get(it).copied() == mark)
            .collect()
    };
    if !with(None).is_empty() {
        schema.insert("required".into(), with(None).into());
    }
    for (mark, other) in [(READ_ONLY, WRITE_ONLY), (WRITE_ONLY, READ_ONLY)] {
        let keys = with(Some(mark));
        if !keys.is_empty() {
            all.push(json!({"if": reference_to(other), "else": {"required": keys}}));
        }
    }
}
