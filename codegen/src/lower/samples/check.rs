//! Whether an example of the document's own is valid.

use std::cell::Cell;

use serde_json::{Map, Value};

use super::numbers;
use super::patterns::Patterns;
use super::texts::{self, within};
use crate::ir::{
    Api, JsonKind, Model, Reading, Rules, SAMPLE_REFERENCE, Scalar, Shape, Struct, Tag, Type, Union,
};
use crate::load::embedded_json;
use crate::lower::tree::scalar_text;

/// The values looked at for one example, since unions within unions multiply them.
const MOST_VALUES: usize = 20_000;
/// Well within what the JSON parser takes, with room for the models that hold this one.
const DEEPEST: usize = 48;

/// Judges values by the IR.
pub(super) struct Checker<'a> {
    pub api: &'a Api,
    pub patterns: Patterns,
    /// What is left for the example at hand.
    values: Cell<usize>,
    depth: Cell<usize>,
}

impl<'a> Checker<'a> {
    pub fn new(api: &'a Api) -> Self {
        Self {
            api,
            patterns: Patterns::default(),
            values: Cell::default(),
            depth: Cell::default(),
        }
    }

    /// The value if it is valid. What is to be sent loses the keys that it does not declare, which
    /// are those that only the server may set.
    pub fn valid(&self, value: &Value, ty: &Type, rules: &Rules) -> Option<Value> {
        self.values.set(MOST_VALUES);
        self.depth.set(DEEPEST);
        self.value(value, ty, rules)
    }

    fn value(&self, value: &Value, ty: &Type, rules: &Rules) -> Option<Value> {
        self.values.set(self.values.get().checked_sub(1)?);
        self.depth.set(self.depth.get().checked_sub(1)?);
        let checked = self.by_type(value, ty, rules);
        self.depth.update(|depth| depth + 1);
        checked
    }

    fn by_type(&self, value: &Value, ty: &Type, rules: &Rules) -> Option<Value> {
        let is_allowed = rules.allowed.is_empty() || rules.allowed.contains(value);
        match (ty, value) {
            (Type::Nullable(_), Value::Null) => Some(Value::Null),
            (Type::Nullable(inner), _) => self.by_type(value, inner, rules),
            _ if !is_allowed || value.get(SAMPLE_REFERENCE).is_some() => None,
            (Type::Any | Type::Foreign(_), _) => Some(value.clone()),
            (Type::Scalar(scalar), _) => self.scalar(value, *scalar, rules).then(|| value.clone()),
            (Type::List(item), Value::Array(items)) if within(rules.items, items.len()) => {
                let repeats = |(index, it)| items[..index].contains(it);
                if rules.unique
                    && (items.len() > MOST_VALUES.isqrt() || items.iter().enumerate().any(repeats))
                {
                    return None;
                }
                let checked = items.iter().map(|it| self.value(it, item, rules.part(0)));
                checked.collect()
            }
            (Type::Tuple(types), Value::Array(items)) if types.len() == items.len() => {
                let check = |(index, (it, ty))| self.value(it, ty, rules.part(index));
                items.iter().zip(types).enumerate().map(check).collect()
            }
            (Type::Map(item), Value::Object(entries)) if has_keys(entries, rules) => {
                let entry = |(key, it): (&String, _)| {
                    Some((key.clone(), self.value(it, item, rules.part(0))?))
                };
                let checked: Option<Map<_, _>> = entries.iter().map(entry).collect();
                checked.map(Value::Object)
            }
            (Type::Model(id) | Type::Boxed(id), _) => self.model(value, self.api.model(*id)),
            _ => None,
        }
    }

    fn scalar(&self, value: &Value, scalar: Scalar, rules: &Rules) -> bool {
        match (scalar.kind(), value) {
            (JsonKind::Bool, Value::Bool(_)) => true,
            (JsonKind::Number, Value::Number(it)) => numbers::fits(it, scalar, rules),
            (JsonKind::String, Value::String(it)) => texts::fits(it, scalar, rules, &self.patterns),
            _ => false,
        }
    }

    fn model(&self, value: &Value, model: &Model) -> Option<Value> {
        let rules = &model.constraints;
        match &model.shape {
            Shape::Struct(object) => {
                let entries = self.object(value.as_object()?, model, object)?;
                has_keys(&entries, rules).then_some(Value::Object(entries))
            }
            Shape::Enum(all) => {
                let mut values = all.values.iter().map(|it| &it.value);
                values.find(|it| *it == value).cloned()
            }
            Shape::Union(union) => {
                let tag = match &union.tag {
                    Tag::Property(key) => Some(scalar_text(value.get(key)?)),
                    Tag::None | Tag::Outside => None,
                };
                self.variant(value, union, tag)
            }
            Shape::Newtype(inner) => self.value(value, inner, rules),
            Shape::Outcome(_) => None,
        }
    }

    /// Only a variant that takes the value whole will do, so that no other is made of it.
    fn variant(&self, value: &Value, union: &Union, tag: Option<String>) -> Option<Value> {
        let agrees = |(key, allowed): &(String, Vec<String>)| {
            let held = value.get(key).map(scalar_text);
            held.is_none_or(|it| allowed.contains(&it))
        };
        let is_taken = union.variants.iter().any(|it| {
            tag.as_ref().is_none_or(|tag| it.tags.contains(tag))
                && it.constants.iter().all(agrees)
                && (tag.is_some() || self.shares_a_key(value, &it.ty))
                && self.value(value, &it.ty, &it.constraints).as_ref() == Some(value)
        });
        is_taken.then(|| value.clone())
    }

    /// A union does not take an object for a struct that has none of its keys.
    fn shares_a_key(&self, value: &Value, ty: &Type) -> bool {
        match (value, self.api.shape(ty)) {
            (Value::Object(entries), Some(Shape::Struct(object))) if !entries.is_empty() => {
                object.fields.iter().any(|it| entries.contains_key(&it.key))
            }
            _ => true,
        }
    }

    fn object(
        &self,
        entries: &Map<String, Value>,
        model: &Model,
        object: &Struct,
    ) -> Option<Map<String, Value>> {
        let mut required = object.fields.iter().filter(|it| it.required);
        if required.any(|it| !entries.contains_key(&it.key)) {
            return None;
        }
        let mut kept = Map::new();
        for (key, value) in entries {
            let Some(field) = model.shape.field(key) else {
                if model.sendable && object.extra == Type::Any && !object.fields.is_empty() {
                    continue;
                }
                if model.constraints.closed {
                    return None;
                }
                let checked = self.value(value, &object.extra, Rules::none());
                kept.insert(key.clone(), checked?);
                continue;
            };
            let shape = self.api.shape(&field.ty);
            let checked = match (&field.reading, shape) {
                (Reading::VariantBy(sibling), Some(Shape::Union(union))) if !value.is_null() => {
                    self.variant(value, union, entries.get(sibling).map(scalar_text))
                }
                (Reading::Quoted(_), _) => {
                    let parsed = value.as_str().and_then(embedded_json);
                    let number = parsed.as_ref().filter(|it| it.is_number()).unwrap_or(value);
                    let checked = self.value(number, &field.ty, &field.constraints);
                    checked.map(|_| value.clone())
                }
                _ => self.value(value, &field.ty, &field.constraints),
            };
            kept.insert(key.clone(), checked?);
        }
        Some(kept)
    }
}

fn has_keys(entries: &Map<String, Value>, rules: &Rules) -> bool {
    let mut required = rules.required_keys.iter();
    within(rules.keys, entries.len()) && required.all(|it| entries.contains_key(it))
}
