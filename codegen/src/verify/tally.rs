//! Counts faults, and keeps as much of their values as a correction needs.

use std::collections::BTreeMap;

use foldhash::HashMap;
use serde_json::Value;

use super::exchange::Json;
use super::fault::{Fault, Problem, Side};
use super::node::Node;
use super::shape::{Keys, MOST_KEYS, Shape};
use super::words::{Words, is_label, is_name};

/// With more new values than this, a list of them is no enum, and they are data.
const MOST_VALUES: usize = 25;
/// Of one place, such as the routes of `paths`. It bounds the memory.
const MOST_FAULTS: usize = 1000;

#[derive(Default)]
pub(super) struct Tally<'a> {
    pub evidence: HashMap<Fault<'a>, Evidence>,
    /// By operation, how many exchanges it had.
    pub exchanges: HashMap<usize, usize>,
    pub unread_bodies: usize,
    /// How often a place had one fault too many.
    pub overflow: usize,
    places: HashMap<Node<'a>, Place>,
    /// The number of the current exchange, and its operation.
    exchange: usize,
    operation: Option<usize>,
    /// How many keys all shapes together hold.
    keys: usize,
}

#[derive(Default)]
struct Place {
    /// How many different ones it has.
    faults: usize,
    /// The exchanges in which it had an undeclared key.
    objects: Count,
}

#[derive(Default)]
pub(super) struct Evidence {
    /// By operation and side.
    pub counts: BTreeMap<(Option<usize>, Side), Count>,
    pub shape: Shape,
    /// The new values of an enum, unless `has_free_values`.
    pub values: Vec<Value>,
    pub has_free_values: bool,
    pub declarations: Declarations,
}

/// Each with the shape of its bodies.
pub(super) type Declarations = BTreeMap<Declaration, Shape>;

/// Something that an operation would have to declare.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Declaration {
    Query(String),
    /// With its media type.
    Request(String),
    Response(u16, Option<String>),
}

/// Counts each exchange once.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Count {
    pub exchanges: usize,
    last: usize,
}

impl Count {
    fn add(&mut self, exchange: usize) {
        self.exchanges += usize::from(self.last != exchange);
        self.last = exchange;
    }
}

impl<'a> Tally<'a> {
    pub fn begin(&mut self, operation: Option<usize>) {
        (self.exchange, self.operation) = (self.exchange + 1, operation);
        if let Some(operation) = operation {
            *self.exchanges.entry(operation).or_default() += 1;
        }
    }

    pub fn add(&mut self, side: Side, mut fault: Fault<'a>, value: Option<&Value>) {
        let Place { faults, objects } = self.places.entry(fault.node).or_default();
        let is_new = !self.evidence.contains_key(&fault);
        if let Problem::Property(name) = &mut fault.problem {
            objects.add(self.exchange);
            name.take_if(|it| is_new && (*faults >= MOST_KEYS || !is_name(it)));
        } else if is_new && *faults >= MOST_FAULTS {
            self.overflow += 1;
            return;
        }
        let is_enum = fault.problem == Problem::EnumValue;
        let needs_shape = !is_enum && !matches!(fault.problem, Problem::MissingProperty { .. });
        let evidence = self.evidence.entry(fault).or_insert_with(|| {
            *faults += 1;
            Evidence::default()
        });
        let count = evidence.counts.entry((self.operation, side)).or_default();
        count.add(self.exchange);
        match value {
            Some(value) if needs_shape => evidence.shape.add(value, &mut self.keys),
            Some(value) if is_enum && !evidence.values.contains(value) => {
                evidence.has_free_values |=
                    !is_label(value) || evidence.values.len() == MOST_VALUES;
                match evidence.has_free_values {
                    true => evidence.values.clear(),
                    false => evidence.values.push(value.clone()),
                }
            }
            _ => {}
        }
    }

    pub fn add_declaration(
        &mut self,
        side: Side,
        fault: &Fault<'a>,
        declaration: Declaration,
        body: &Json,
    ) {
        self.add(side, fault.clone(), None);
        let evidence = self.evidence.get_mut(fault);
        if let Some(evidence) = evidence.filter(|it| it.declarations.len() < MOST_KEYS) {
            let shape = evidence.declarations.entry(declaration).or_default();
            if let Json::Valid(value) = body {
                shape.add(value, &mut self.keys);
            }
        }
    }

    /// Forgets the names of undeclared properties that, seen together, are the keys of a map.
    pub fn fold_maps(&mut self, words: &Words) {
        let seen = |node| self.places.get(&node).map_or(0, |it| it.objects.exchanges);
        let mut objects = HashMap::<Node<'a>, Keys<'_>>::default();
        for (fault, evidence) in &self.evidence {
            let Problem::Property(name) = &fault.problem else {
                continue;
            };
            let keys = objects.entry(fault.node).or_insert_with(|| Keys {
                named: Vec::new(),
                rest: None,
                objects: seen(fault.node),
            });
            match name {
                Some(name) if words.knows(name) => {}
                Some(name) => keys.named.push((name, &evidence.shape)),
                None => keys.rest = Some(&evidence.shape),
            }
        }
        let mut data = Vec::new();
        for (node, keys) in objects {
            let is_many = keys.named.len() > 4 || keys.rest.is_some();
            if is_many && keys.are_alike() && !keys.are_steady() {
                data.extend(keys.named.iter().map(|it| (node.0, it.0.to_owned())));
            }
        }
        for (node, name) in data {
            let [named, unnamed] =
                [Some(name), None].map(|it| Fault::new(node, Problem::Property(it)));
            let old = self.evidence.remove(&named).unwrap_or_default();
            let new = self.evidence.entry(unnamed).or_default();
            new.shape.merge(&old.shape);
            for (source, count) in old.counts {
                let of_operation = source.0.and_then(|it| self.exchanges.get(&it).copied());
                let most = seen(Node(node)).min(of_operation.unwrap_or(usize::MAX));
                let own = &mut new.counts.entry(source).or_default().exchanges;
                *own = most.min(*own + count.exchanges);
            }
        }
    }
}
