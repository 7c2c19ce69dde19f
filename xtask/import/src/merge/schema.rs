//! Merges two schemas into one that reads the values of both.

use std::cell::RefCell;

use serde_json::{Value, json};
use xtask_material::openapi::{
    elements, is_nullable, members, or_null, push, referent, retain_required, take,
};

use super::absorb::absorb;

/// Marks a schema of which another edition has another kind, and holds that edition's schema.
pub const DISAGREEMENT: &str = "x-editions-disagree";

const BOUNDS: &str =
    "minimum maximum minLength maxLength pattern minItems maxItems minProperties maxProperties";

/// Merges schemas that refer to the components of several editions.
pub struct SchemaMerger<'a> {
    editions: Vec<&'a Value>,
    /// The pairs of references being merged, so that recursive schemas come to an end.
    open: RefCell<Vec<(Value, Value)>>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
enum Kind<'a> {
    Unstated,
    Union(&'static str),
    AllOf,
    Type(&'a str),
}

fn kind(schema: &Value) -> Kind<'_> {
    let has = |key| schema.get(key).is_some();
    match schema["type"].as_str() {
        _ if has("properties") => Kind::Type("object"),
        _ if has("oneOf") => Kind::Union("oneOf"),
        _ if has("anyOf") => Kind::Union("anyOf"),
        _ if has("allOf") => Kind::AllOf,
        Some(name) => Kind::Type(name),
        None => Kind::Unstated,
    }
}

impl<'a> SchemaMerger<'a> {
    /// Takes each edition's `components.schemas`.
    pub fn new(editions: impl IntoIterator<Item = &'a Value>) -> Self {
        Self {
            editions: editions.into_iter().collect(),
            open: RefCell::default(),
        }
    }

    /// A component, merged over the editions that have it.
    pub fn component(&self, name: &str) -> Value {
        let mut merged = Value::Null;
        for next in self.editions.iter().filter_map(|it| it.get(name)) {
            absorb(&mut merged, next, |first| self.merge(first, next));
        }
        merged
    }

    /// The union of properties, branches and values, with only what both require.
    pub fn merge(&self, first: &Value, next: &Value) -> Value {
        let merged = match (referent(first), referent(next), kind(first), kind(next)) {
            _ if first == next => first.clone(),
            (Some(ours), Some(theirs), ..) if ours == theirs => first.clone(),
            (Some(_), None, _, Kind::AllOf) => self.all_of(&json!({ "allOf": [first] }), next),
            (None, Some(_), Kind::AllOf, _) => self.all_of(first, &json!({ "allOf": [next] })),
            (Some(_), ..) | (_, Some(_), ..) => self.through_references(first, next),
            (.., Kind::Unstated) => first.clone(),
            (.., Kind::Unstated, _) => next.clone(),
            (.., Kind::AllOf, Kind::AllOf) => self.all_of(first, next),
            (.., Kind::Union(ours), Kind::Union(theirs)) => self.union(first, ours, &next[theirs]),
            (.., ours, theirs) if ours == theirs => self.same_type(first, next),
            _ => {
                let mut marked = first.clone();
                marked[DISAGREEMENT] = next.clone();
                marked
            }
        };
        or_null(merged, is_nullable(first) || is_nullable(next))
    }

    /// Keeps a reference whose target already reads the other side, and else merges in place.
    fn through_references(&self, first: &Value, next: &Value) -> Value {
        let pair = (first.clone(), next.clone());
        if self.open.borrow().contains(&pair) {
            return first.clone();
        }
        self.open.borrow_mut().push(pair);
        let target = |it: &Value| referent(it).map_or_else(|| it.clone(), |it| self.component(it));
        let (ours, theirs) = (target(first), target(next));
        let merged = self.merge(&ours, &theirs);
        let merged = if referent(first).is_some() && merged == ours {
            first.clone()
        } else if referent(next).is_some() && self.merge(&theirs, &ours) == theirs {
            next.clone()
        } else {
            merged
        };
        self.open.borrow_mut().pop();
        merged
    }

    fn same_type(&self, first: &Value, next: &Value) -> Value {
        let mut merged = first.clone();
        for (name, theirs) in members(&next["properties"]) {
            absorb(&mut merged["properties"][name], theirs, |ours| {
                self.merge(ours, theirs)
            });
        }
        retain_required(&mut merged, |name| {
            elements(&next["required"]).contains(name)
        });
        for key in ["items", "additionalProperties"] {
            if let Some(theirs @ Value::Object(_)) = next.get(key) {
                absorb(&mut merged[key], theirs, |ours| match ours {
                    Value::Object(_) => self.merge(ours, theirs),
                    _ => theirs.clone(),
                });
            }
        }
        let added = elements(&next["enum"]).iter();
        for value in added.filter(|it| !elements(&first["enum"]).contains(it)) {
            push(&mut merged, "enum", value.clone());
        }
        if let Some(format) = next.get("format") {
            absorb(&mut merged["format"], format, Value::clone);
        }
        for bound in BOUNDS.split(' ').filter(|it| first[it] != next[it]) {
            take(&mut merged, bound);
        }
        merged
    }

    fn union(&self, first: &Value, keyword: &str, theirs: &Value) -> Value {
        let mut merged = first.clone();
        merged[keyword] = self.branches(&first[keyword], theirs, |it| it.clone());
        merged
    }

    fn all_of(&self, first: &Value, next: &Value) -> Value {
        let mut merged = first.clone();
        merged["allOf"] = self.branches(&first["allOf"], &next["allOf"], |part| {
            let mut part = referent(part).map_or_else(|| part.clone(), |it| self.component(it));
            take(&mut part, "required");
            part
        });
        merged
    }

    /// Merges the branches that stand for the same thing. The others pass through `unpaired`.
    fn branches(&self, ours: &Value, theirs: &Value, unpaired: impl Fn(&Value) -> Value) -> Value {
        let mut theirs: Vec<_> = elements(theirs).iter().collect();
        let mut merged = Vec::new();
        for branch in elements(ours) {
            let partner = theirs.iter().position(|it| *it == branch);
            let partner = partner.or_else(|| theirs.iter().position(|it| is_same_case(branch, it)));
            merged.push(match partner {
                Some(index) => self.merge(branch, theirs.remove(index)),
                None => unpaired(branch),
            });
        }
        merged.extend(theirs.into_iter().map(unpaired));
        merged.into()
    }
}

/// Whether two branches have the same reference, title and kind, and no constants that differ.
fn is_same_case(a: &Value, b: &Value) -> bool {
    let constants_agree = members(&a["properties"]).all(|(name, ours)| {
        match (
            elements(&ours["enum"]),
            elements(&b["properties"][name]["enum"]),
        ) {
            ([ours], [theirs]) => ours == theirs,
            _ => true,
        }
    });
    let leading = |it: &'_ Value| it["allOf"][0]["$ref"].clone();
    a["$ref"] == b["$ref"]
        && a["title"] == b["title"]
        && kind(a) == kind(b)
        && leading(a) == leading(b)
        && constants_agree
}
