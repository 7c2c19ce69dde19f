//! Holds JSON against a schema: its types, required keys, enums and unions, but no constraints.

use std::rc::Rc;

use foldhash::{HashMap, HashSet};
use serde_json::{Map, Value};

use crate::verify::fault::{Fault, Problem, Side};
use crate::verify::node::{Node, entries, named, resolve};
use crate::verify::schema::{Schema, Schemas, Union, constants};
use crate::verify::types::Types;
use crate::verify::words::{is_label, is_placeholder};

/// A value in the JSON that is checked.
#[derive(Clone, Copy)]
pub(super) struct At<'v> {
    pub value: &'v Value,
    /// How deep it lies. For a missing or undeclared property, that of its object.
    pub depth: usize,
}

impl<'v> At<'v> {
    fn inner(self, value: &'v Value) -> Self {
        let depth = self.depth + 1;
        At { value, depth }
    }
}

/// A fault, with the value that showed it.
type Found<'a, 'v> = (Fault<'a>, At<'v>);

pub(super) fn check<'a, 'v>(
    schemas: &Schemas<'a>,
    side: Side,
    schema: &'a Value,
    value: &'v Value,
) -> Vec<Found<'a, 'v>> {
    let mut checker = Checker {
        schemas,
        side,
        chosen: HashMap::default(),
        found: Vec::new(),
    };
    checker.value(&[schema], At { value, depth: 0 });
    checker.found
}

struct Checker<'a, 'v, 's> {
    schemas: &'s Schemas<'a>,
    side: Side,
    /// By union and value. Without it, unions within unions would take exponential time.
    chosen: HashMap<(Node<'a>, Node<'v>), Choice<'a>>,
    found: Vec<Found<'a, 'v>>,
}

/// The schemas that apply to one value.
#[derive(Clone)]
struct Applied<'a> {
    /// The most specific last.
    schemas: Vec<Rc<Schema<'a>>>,
    /// The unions whose branches are among them.
    settled: Vec<Node<'a>>,
}

#[derive(Clone)]
enum Choice<'a> {
    /// The best last.
    Branches(Vec<&'a Value>),
    Unknown(Problem<'a>),
}

/// How badly a value fits a branch. The fields are in the order of their weight.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Penalty {
    /// Constants that the value contradicts.
    tags: usize,
    /// What is wrong with its own keys. One that the branch knows costs least.
    keys: usize,
    errors: usize,
    faults: usize,
}

impl<'a, 'v> Checker<'a, 'v, '_> {
    fn report(&mut self, node: &'a Value, problem: Problem<'a>, at: At<'v>) {
        self.found.push((Fault::new(node, problem), at));
    }

    fn value(&mut self, written: &[&'a Value], at: At<'v>) {
        let (schemas, own) = (self.schemas, Types::of(at.value));
        let is_nullable = |it: &&'a Value| schemas.types(it).names_null() || it["nullable"] == true;
        if own == Types::NULL && written.iter().any(is_nullable) {
            return;
        }
        let before = self.found.len();
        for &schema in written.iter().filter(|it| !schemas.types(it).meets(own)) {
            match own {
                Types::NULL => self.report(schema, Problem::Null, at),
                _ => self.report(schemas.owner_of_type(schema), Problem::Type, at),
            }
        }
        if self.found.len() == before && own != Types::NULL {
            let applied = Applied {
                schemas: written.iter().map(|it| schemas.get(it)).collect(),
                settled: Vec::new(),
            };
            self.apply(applied, at);
        }
    }

    fn apply(&mut self, mut applied: Applied<'a>, at: At<'v>) {
        loop {
            let mut unions = applied.schemas.iter().flat_map(|it| &it.unions);
            let Some(&union) = unions.find(|it| !applied.settled.contains(&it.id())) else {
                break;
            };
            applied.settled.push(union.id());
            match self.choose(&applied, union, at) {
                Choice::Branches(branches) => {
                    let branches = branches.into_iter().map(|it| self.schemas.get(it));
                    applied.schemas.extend(branches);
                }
                Choice::Unknown(problem) => return self.report(union.owner, problem, at),
            }
        }
        let all = &applied.schemas;
        match at.value {
            Value::Object(object) => self.object(all, object, at),
            Value::Array(items) => {
                for (index, item) in items.iter().enumerate() {
                    let written = all.iter().flat_map(|it| match it.positions.get(index) {
                        Some(position) => vec![position],
                        None => it.items.clone(),
                    });
                    self.value(&distinct(written), at.inner(item));
                }
            }
            Value::String(text) if is_placeholder(text) => {}
            _ => {
                for &(part, values) in all.iter().flat_map(|it| &it.enums) {
                    if !values.iter().any(|it| is_same(it, at.value)) {
                        self.report(part, Problem::EnumValue, at);
                    }
                }
            }
        }
    }

    fn object(&mut self, all: &[Rc<Schema<'a>>], object: &'v Map<String, Value>, at: At<'v>) {
        let declared = |name: &str| {
            let found = all.iter().filter_map(|it| it.properties.get(name));
            distinct(found.flatten().copied())
        };
        let excuse = match self.side {
            Side::Request => "readOnly",
            Side::Response => "writeOnly",
        };
        let required = all.iter().flat_map(|it| &it.required);
        for &(part, name) in required.filter(|it| !object.contains_key(it.1)) {
            let schemas = declared(name);
            if !(schemas.iter()).any(|it| self.schemas.get(it).has_flag(excuse)) {
                let own = part["properties"].get(name);
                let declared = own.or(schemas.first().copied()).map(Node);
                let problem = Problem::MissingProperty { name, declared };
                self.report(part, problem, at);
            }
        }
        for (key, inner) in object {
            let mut written = declared(key);
            let patterns = all.iter().flat_map(|it| &it.patterns);
            written.extend(patterns.filter(|it| it.0.is_match(key)).map(|it| it.1));
            if written.is_empty() {
                written = distinct(all.iter().flat_map(|it| &it.rest).copied());
            }
            if !written.is_empty() {
                self.value(&written, at.inner(inner));
            } else if let Some(owner) = self.owner_of_properties(all) {
                let problem = Problem::Property(Some(key.clone()));
                self.report(owner, problem, At { value: inner, ..at });
            }
        }
    }

    /// Absent for an object that declares no properties, whose keys are data.
    fn owner_of_properties(&self, all: &[Rc<Schema<'a>>]) -> Option<&'a Value> {
        all.iter().rev().find_map(|it| it.closed_by).or_else(|| {
            let last = all.iter().rfind(|it| !it.properties.is_empty())?;
            Some(self.schemas.owner_of_properties(last.parts.first()?.0))
        })
    }

    fn choose(&mut self, applied: &Applied<'a>, union: Union<'a>, at: At<'v>) -> Choice<'a> {
        // A variant that extends its union has chosen already.
        let extends_union = |part: &'a Value| {
            Node(part) != Node(union.owner)
                && self.schemas.get(part).parts.contains(&Node(union.owner))
        };
        let is_chosen = |branch: &'a Value| {
            let target = resolve(self.schemas.root, branch);
            let mut all = applied.schemas.iter();
            all.any(|it| it.parts.contains(&Node(target))) && extends_union(target)
        };
        if union.branches().iter().any(is_chosen) {
            return Choice::Branches(Vec::new());
        }
        let key = (union.id(), Node(at.value));
        if let Some(choice) = self.chosen.get(&key) {
            return choice.clone();
        }
        let choice = match self.tagged(union, at.value) {
            Some(branch) => Choice::Branches(vec![branch]),
            None => self.best_fit(applied, union, at),
        };
        self.chosen.insert(key, choice.clone());
        choice
    }

    /// The branch that the discriminator names.
    fn tagged(&self, union: Union<'a>, value: &Value) -> Option<&'a Value> {
        let (root, property) = (self.schemas.root, union.tag_property()?);
        let discriminator = &union.owner["discriminator"];
        let tag = value[property].as_str();
        let has_constant = |branch: &&'a Value| {
            let narrowest = (self.enums(branch, property).into_iter()).min_by_key(|it| it.len());
            narrowest.is_some_and(|values| values.contains(&value[property]))
        };
        let by_constant = || {
            let mut fitting = union.branches().iter().filter(has_constant);
            fitting.next().filter(|_| fitting.next().is_none())
        };
        let by_name = || {
            let mut components = entries(&root["components"]["schemas"]);
            let is_variant = |schema: &'a Value| match union.branches() {
                [] => self.schemas.get(schema).parts.contains(&Node(union.owner)),
                all => (all.iter()).any(|it| self.schemas.get(it).parts.contains(&Node(schema))),
            };
            let tag = tag?;
            let found = components.find(|it| it.0.eq_ignore_ascii_case(tag) && is_variant(it.1));
            found.map(|it| it.1)
        };
        let mapped = tag.and_then(|tag| named(root, &discriminator["mapping"][tag]));
        let found = mapped.or_else(by_constant).or_else(by_name);
        found.or_else(|| named(root, &discriminator["defaultMapping"]))
    }

    fn best_fit(&mut self, applied: &Applied<'a>, union: Union<'a>, at: At<'v>) -> Choice<'a> {
        let (value, mut branches) = (at.value, Vec::from_iter(union.branches()));
        branches.retain(|it| self.schemas.types(it).meets(Types::of(value)));
        let stated = union.tag_property().filter(|it| value[it].is_string());
        if branches.is_empty() || branches.len() == 1 && stated.is_none() {
            return Choice::Branches(branches);
        }
        let mut trials = Vec::new();
        for branch in branches {
            let (mut applied, before) = (applied.clone(), self.found.len());
            applied.schemas.push(self.schemas.get(branch));
            self.apply(applied, at);
            let (penalty, tag) = weigh(&self.found.split_off(before), at.depth);
            trials.push((penalty, tag, branch));
            if penalty == Penalty::default() {
                break;
            }
        }
        let Some(&(penalty, tag, best)) = trials.iter().min_by_key(|it| it.0) else {
            return Choice::Branches(Vec::new());
        };

        // A tag that no branch has is a new variant, and no reason to loosen an old one.
        let mapping = &union.owner["discriminator"]["mapping"];
        let is_listed = trials.iter().any(|it| it.0.tags == 0)
            && (penalty.keys == 0 && mapping.is_null() || self.lists_tag(best, stated, value));
        let contradicted = || entries(value).find(|it| Some(Node(it.1)) == tag);
        let property = (stated.filter(|_| !is_listed)).or_else(|| Some(contradicted()?.0));
        let tag = property.filter(|it| is_label(&value[it]));
        if let Some((property, tag)) = tag.and_then(|it| Some((it, value[it].as_str()?))) {
            return Choice::Unknown(Problem::Variant {
                keyword: union.keyword,
                property: property.to_owned(),
                tag: tag.to_owned(),
            });
        }

        // A value may be several branches of an `anyOf` at once, and then has the keys of all.
        let is_also = |it: &&(Penalty, _, &'a Value)| {
            let is_other = union.keyword == "anyOf" && Node(it.2) != Node(best);
            is_other && it.0.errors == 0 && penalty.errors == 0 && penalty.faults > 0
        };
        let others = trials.iter().filter(is_also).map(|it| it.2);
        Choice::Branches(others.chain([best]).collect())
    }

    /// Whether the branch has an enum for its tag. Several branches may then share a value.
    fn lists_tag(&self, branch: &'a Value, property: Option<&str>, value: &Value) -> bool {
        let property = property.unwrap_or_default();
        let enums = self.enums(branch, property);
        enums.iter().any(|it| it.contains(&value[property]))
    }

    /// Each list of values that a branch has for one of its properties.
    fn enums(&self, branch: &'a Value, property: &str) -> Vec<&'a [Value]> {
        let schema = self.schemas.get(branch);
        let written = schema.properties.get(property).into_iter().flatten();
        let enums = written.flat_map(|it| self.schemas.get(it).enums.clone());
        enums.map(|it| it.1).collect()
    }
}

/// The penalty that the faults of a value at `depth` make, and its first tag that was contradicted.
fn weigh<'v>(found: &[Found<'_, 'v>], depth: usize) -> (Penalty, Option<Node<'v>>) {
    let (mut penalty, mut tag) = (Penalty::default(), None);
    let mut seen = HashSet::default();
    for (fault, at) in found.iter().filter(|(fault, _)| seen.insert(fault)) {
        let is_constant = || constants(fault.node.0).is_some_and(|it| it.1.len() == 1);
        match (&fault.problem, at.depth - depth) {
            (Problem::EnumValue, 1) if is_constant() => {
                penalty.tags += 1;
                tag = tag.or(Some(Node(at.value)));
            }
            (Problem::Variant { .. }, 0) => penalty.tags += 1,
            (Problem::MissingProperty { .. } | Problem::Property(_), 0) => penalty.keys += 2,
            (Problem::EnumValue | Problem::Type | Problem::Null, 1) => penalty.keys += 1,
            _ => {}
        }
        penalty.errors += usize::from(fault.is_error());
        penalty.faults += 1;
    }
    (penalty, tag)
}

/// Documents often list `1` for the string `"1"`.
fn is_same(listed: &Value, value: &Value) -> bool {
    match (listed, value) {
        _ if listed == value => true,
        (Value::Number(a), Value::Number(b)) => {
            (a.is_f64() || b.is_f64()) && a.as_f64() == b.as_f64()
        }
        (Value::Number(_) | Value::Bool(_), Value::String(text)) => {
            text.parse::<Value>().is_ok_and(|it| it == *listed)
        }
        _ => false,
    }
}

fn distinct<'a>(all: impl Iterator<Item = &'a Value>) -> Vec<&'a Value> {
    let mut kept: Vec<&Value> = Vec::new();
    for schema in all {
        if !kept.iter().any(|it| Node(it) == Node(schema)) {
            kept.push(schema);
        }
    }
    kept
}
