//! Makes the samples, each after those of the models that it holds.

use std::collections::BTreeSet;

use foldhash::HashMap;
use serde_json::{Map, Value, json};

use super::check::Checker;
use super::pages::Pages;
use super::{numbers, texts};
use crate::ir::{
    Api, Field, JsonKind, Model, ModelId, Quoting, Reading, Rules, SAMPLE_REFERENCE, Scalar, Shape,
    Struct, Tag, Type, Union, Variant,
};
use crate::load::embedded_json;
use crate::lower::graph;
use crate::lower::tree::scalar_text;

/// A model that could be left out, as null or by an empty list, is held only if it is this small.
const MODEST: Size = Size {
    values: 200,
    depth: 12,
};
/// No sample is larger. The JSON parser stops at a depth of 128.
const LARGEST: Size = Size {
    values: 1 << 20,
    depth: 120,
};
const MOST_ITEMS: u64 = 1000;

/// Of a sample with its references filled in.
#[derive(Clone, Copy, Default)]
struct Size {
    values: usize,
    depth: usize,
}

impl Size {
    fn is_within(self, limit: Size) -> bool {
        self.values <= limit.values && self.depth <= limit.depth
    }
}

/// The sample of each model, by its id. A model that must hold itself has none.
pub(in crate::lower) fn samples(api: &Api) -> Vec<Option<Value>> {
    let made = sampler(api).made.into_iter();
    made.map(|it| Some(it?.0)).collect()
}

/// One that has made the sample of every model, and so can make a value of any type.
pub(in crate::lower) fn sampler(api: &Api) -> Sampler<'_> {
    let names = api.models.iter().map(|it| &*it.name);
    let mut sampler = Sampler {
        checker: Checker::new(api),
        ids: names.zip((0..).map(ModelId)).collect(),
        made: vec![None; api.models.len()],
        outside_tags: HashMap::default(),
        pages: Pages::of(api),
    };
    let mut examples = vec![Vec::new(); api.models.len()];
    for example in &api.examples {
        let (ty, value) = match (example.ty.non_null(), &example.value) {
            (Type::List(item), Value::Array(items)) if !items.is_empty() => (&**item, &items[0]),
            other => other,
        };
        if let Some(id) = ty.as_model() {
            examples[id.0].push(value);
        }
    }
    let children = |model: &Model| Type::models_in(model.shape.types());
    let edges: Vec<Vec<_>> = api.models.iter().map(children).collect();
    for group in graph::cycles(&edges) {
        // Within a cycle, a model is tried again when one that it holds has been made.
        let mut holders = HashMap::<_, Vec<_>>::default();
        for id in &group {
            for held in &edges[id.0] {
                holders.entry(*held).or_default().push(*id);
            }
        }
        let mut pending = BTreeSet::from_iter(group);
        while let Some(id) = pending.pop_first() {
            if sampler.made[id.0].is_none() && sampler.make(id, &examples[id.0]) {
                pending.extend(holders.get(&id).into_iter().flatten());
            }
        }
    }
    sampler
}

pub(in crate::lower) struct Sampler<'a> {
    checker: Checker<'a>,
    ids: HashMap<&'a str, ModelId>,
    made: Vec<Option<(Value, Size)>>,
    /// For a union that a sibling field decides: what that must be for its sample.
    outside_tags: HashMap<ModelId, &'a [String]>,
    pages: Pages<'a>,
}

/// Where a value is wanted.
#[derive(Clone, Copy)]
struct Position<'p> {
    key: &'p str,
    /// Values for different numbers differ, as the items of a set must.
    nth: usize,
}

impl<'a> Sampler<'a> {
    /// A value for the place named `key`. It may refer to the samples of models.
    pub fn value_at(&self, ty: &Type, rules: &Rules, key: &str) -> Option<Value> {
        self.value(ty, rules, Position { key, nth: 0 })
    }

    /// The value, if the type can hold it.
    pub fn fitting(&self, value: &Value, ty: &Type) -> Option<Value> {
        self.checker.valid(value, ty, Rules::none())
    }

    fn make(&mut self, id: ModelId, examples: &[&Value]) -> bool {
        let model = self.checker.api.model(id);
        let rules = &model.constraints;
        let is_outside = matches!(&model.shape, Shape::Union(it) if it.tag == Tag::Outside);
        let own = rules.examples.iter().chain(examples.iter().copied());
        let valid = |it| self.fitting(it, &Type::Model(id));
        let own = own.filter(|_| !is_outside).find_map(valid);
        let value = own.or_else(|| match &model.shape {
            Shape::Struct(object) => self.object(id, object, rules),
            Shape::Enum(all) => all.values.first().map(|it| it.value.clone()),
            Shape::Newtype(inner) => self.value_at(inner, rules, ""),
            Shape::Union(union) => {
                let (variant, value) = self.variant(union)?;
                self.outside_tags.insert(id, &variant.tags);
                Some(value)
            }
            Shape::Outcome(_) => None,
        });
        let Some(value) = value else { return false };
        let size = self.size(&value);
        self.made[id.0] = size.is_within(LARGEST).then_some((value, size));
        self.made[id.0].is_some()
    }

    fn referred(&self, value: &Value) -> Option<&(Value, Size)> {
        let id = self.ids.get(value.get(SAMPLE_REFERENCE)?.as_str()?)?;
        self.made[id.0].as_ref()
    }

    fn size(&self, value: &Value) -> Size {
        let parts = Vec::from_iter(crate::json::children(value).map(|it| self.size(it)));
        let referred = self.referred(value).map(|it| it.1).unwrap_or_default();
        let depths = parts.iter().map(|it| it.depth);
        Size {
            values: 1 + referred.values + parts.iter().map(|it| it.values).sum::<usize>(),
            depth: 1 + depths.fold(referred.depth, usize::max),
        }
    }

    /// A key's value in an object, or in the sample that it refers to.
    fn entry<'v>(&'v self, object: &'v Value, key: &str) -> Option<&'v Value> {
        let mut layers = std::iter::successors(Some(object), |it| Some(&self.referred(it)?.0));
        layers.find_map(|it| it.get(key))
    }

    fn value(&self, ty: &Type, rules: &Rules, position: Position<'_>) -> Option<Value> {
        let own = rules.examples.iter().chain(&rules.default);
        let own = own.chain(&rules.allowed).filter(|it| !it.is_null());
        let mut own = own.filter_map(|it| self.checker.valid(it, ty, rules));
        let own = match position.nth {
            0 => own.next(),
            nth => rules.allowed.get(nth).cloned(),
        };
        own.or_else(|| self.by_type(ty, rules, position))
    }

    fn by_type(&self, ty: &Type, rules: &Rules, position: Position<'_>) -> Option<Value> {
        let patterns = &self.checker.patterns;
        let text = |scalar, rules| {
            texts::make(position.key, scalar, rules, patterns, position.nth).map(Value::from)
        };
        match ty {
            Type::Nullable(inner) => {
                let value = self.by_type(inner, rules, position);
                Some(self.modest(value).unwrap_or_default())
            }
            Type::Scalar(Scalar::Bool) => Some((position.nth % 2 == 1).into()),
            Type::Scalar(scalar) if scalar.kind() == JsonKind::Number => {
                numbers::make(*scalar, rules, position.nth).or(Some(1.into()))
            }
            // Rules that nothing keeps must not cost every model above this one its sample.
            Type::Scalar(scalar) => text(*scalar, rules).or_else(|| text(*scalar, Rules::none())),
            Type::Any | Type::Foreign(_) => match rules.kind {
                Some(JsonKind::String) => text(Scalar::String, rules),
                Some(JsonKind::Number) => numbers::make(Scalar::Float, rules, position.nth),
                Some(JsonKind::Bool) => Some(false.into()),
                Some(JsonKind::Array) => Some(json!([])),
                Some(JsonKind::Object) | None => (*ty == Type::Any).then(|| json!({})),
            },
            Type::List(item) => {
                let own = rules.part(0);
                // An own example would be the first item, and might be one of the others too.
                let skips_examples =
                    rules.unique && rules.items.least > 1 && own.allowed.is_empty();
                let make = |index: usize| {
                    let nth = position.nth + index * usize::from(rules.unique);
                    match skips_examples {
                        true => self.by_type(item, own, Position { nth, ..position }),
                        false => self.value(item, own, Position { nth, ..position }),
                    }
                };
                match (rules.items.least, rules.items.most) {
                    (_, Some(0)) => Some(json!([])),
                    (0, _) => Some(Value::from_iter(self.modest(make(0)))),
                    (least, _) => (0..least.min(MOST_ITEMS) as usize).map(make).collect(),
                }
            }
            Type::Tuple(types) => {
                let item = |(index, ty)| self.value(ty, rules.part(index), position);
                types.iter().enumerate().map(item).collect()
            }
            Type::Map(item) => {
                let mut entries = Map::new();
                let value = || self.value(item, rules.part(0), position);
                self.add_lacking_keys(&mut entries, rules, value)?;
                Some(entries.into())
            }
            Type::Model(id) | Type::Boxed(id) => self.reference(*id, position),
        }
    }

    fn modest(&self, value: Option<Value>) -> Option<Value> {
        value.filter(|it| self.size(it).is_within(MODEST))
    }

    /// An object stands for itself by name, so that the samples do not repeat each other.
    fn reference(&self, id: ModelId, position: Position<'_>) -> Option<Value> {
        let model = self.checker.api.model(id);
        let sample = &self.made[id.0].as_ref()?.0;
        let mut value = match sample.is_object() {
            true => json!({SAMPLE_REFERENCE: model.name}),
            false => sample.clone(),
        };
        match (&model.shape, position.nth) {
            (_, 0) => {}
            (Shape::Enum(all), nth) => {
                value = all.values.get(nth).map_or(value, |it| it.value.clone())
            }
            (Shape::Struct(object), _) => {
                let is_plain = |it: &&Field| matches!(it.ty.non_null(), Type::Scalar(_));
                for field in object.fields.iter().filter(is_plain) {
                    value[&field.key] = self.field(field, position.nth)?;
                }
            }
            _ => {}
        }
        Some(value)
    }

    fn add_lacking_keys(
        &self,
        entries: &mut Map<String, Value>,
        rules: &Rules,
        value: impl Fn() -> Option<Value>,
    ) -> Option<()> {
        for key in &rules.required_keys {
            if !entries.contains_key(key) {
                entries.insert(key.clone(), value()?);
            }
        }
        for index in entries.len() as u64..rules.keys.least.min(MOST_ITEMS) {
            entries.insert(format!("key{index}"), value()?);
        }
        Some(())
    }

    fn field(&self, field: &Field, nth: usize) -> Option<Value> {
        let key = &field.key;
        let value = self.value(&field.ty, &field.constraints, Position { key, nth })?;
        Some(match field.reading {
            Reading::Quoted(Quoting::Always) => quoted(value),
            _ => value,
        })
    }

    /// What is sent has the fields that it must have, and what is only received all plain ones too.
    fn object(&self, id: ModelId, object: &Struct, rules: &Rules) -> Option<Value> {
        let is_sendable = self.checker.api.model(id).sendable;
        let leads_onward = |field: &Field| self.pages.onward.contains(&(id, &field.key));
        let optional = |field| self.modest(self.field(field, 0)).filter(|it| !it.is_null());
        let mut entries = Map::new();
        for field in &object.fields {
            let is_needed = field.required || rules.required_keys.contains(&field.key);
            let own = &field.constraints.examples;
            let is_plain = matches!(field.ty.non_null(), Type::Scalar(_))
                || matches!(self.checker.api.shape(&field.ty), Some(Shape::Enum(_)));
            let is_shown = (is_plain && !is_sendable || !own.is_empty())
                && !leads_onward(field) && field.docs.deprecated.is_none()
                && rules.keys.most.is_none()
                // Keys are required apart from their fields where only one of several may be there.
                && rules.required_keys.is_empty();
            let value = match (&field.ty, is_needed) {
                (Type::Nullable(_), true) if leads_onward(field) => Some(Value::Null),
                (_, true) => Some(self.field(field, 0)?),
                _ if is_shown || (entries.len() as u64) < rules.keys.least => optional(field),
                _ => None,
            };
            entries.extend(value.map(|value| (field.key.clone(), value)));
        }
        // With undeclared keys alone, a union would not know the value for this variant.
        if entries.is_empty() && !rules.required_keys.is_empty() && rules.keys.most.is_none() {
            let mut fields = object.fields.iter().filter(|it| !leads_onward(it));
            entries.extend(fields.find_map(|it| Some((it.key.clone(), optional(it)?))));
        }
        for field in &object.fields {
            if let (Reading::VariantBy(sibling), Some(_)) =
                (&field.reading, entries.get(&field.key))
            {
                let union = field.ty.as_model();
                let tags = union.and_then(|id| self.outside_tags.get(&id));
                let tag = tags.and_then(|tags| self.tag(&object.fields, sibling, tags));
                entries.extend(tag.map(|tag| (sibling.clone(), tag)));
            }
        }
        self.end_list(id, object, &mut entries);
        self.replace_keys(object, rules, &mut entries);
        let extra = || self.value_at(&object.extra, Rules::none(), "");
        self.add_lacking_keys(&mut entries, rules, extra)?;
        Some(entries.into())
    }

    /// Applies `x-refsmith-example`, in which null leaves an optional field out and `{}` asks for
    /// the example of the field's own type. As with any example, a value that is not valid is unused.
    fn replace_keys(&self, object: &Struct, rules: &Rules, entries: &mut Map<String, Value>) {
        for (key, wanted) in &rules.example_keys {
            let Some(field) = object.fields.iter().find(|it| it.key == *key) else {
                continue;
            };
            let rules = &field.constraints;
            let value = match wanted {
                Value::Null if !field.required => {
                    entries.shift_remove(key);
                    None
                }
                Value::Object(keys) if keys.is_empty() => self.field(field, 0),
                _ => self.checker.valid(wanted, &field.ty, rules),
            };
            entries.extend(value.map(|value| (key.clone(), value)));
        }
    }

    /// Has a page say that it is the whole list, where its schema allows that.
    fn end_list(&self, id: ModelId, object: &Struct, entries: &mut Map<String, Value>) {
        for field in &object.fields {
            let member = (id, &*field.key);
            let value = match self.pages.totals.get(&member) {
                Some(items) => {
                    let items = entries.get(*items).and_then(Value::as_array);
                    items.map_or(0, Vec::len).into()
                }
                None if self.pages.last.contains(&member) => Value::Bool(true),
                None => continue,
            };
            let rules = &field.constraints;
            let value = self.checker.valid(&value, &field.ty, rules);
            if let (Some(held), Some(value)) = (entries.get_mut(&field.key), value) {
                *held = value;
            }
        }
    }

    /// The first variant that can be made, with all that tells it from the others.
    fn variant(&self, union: &'a Union) -> Option<(&'a Variant, Value)> {
        union.variants.iter().find_map(|variant| {
            let mut value = self.value_at(variant.ty.non_null(), &variant.constraints, "")?;
            let shape = self.checker.api.shape(&variant.ty);
            let fields = shape.map_or(&[][..], Shape::fields);
            let tag = match &union.tag {
                Tag::Property(key) => Some((key, &variant.tags)),
                Tag::None | Tag::Outside => None,
            };
            let constants = variant.constants.iter().map(|it| (&it.0, &it.1));
            for (key, allowed) in constants.chain(tag) {
                let held = self.entry(&value, key).map(scalar_text);
                if held.is_none_or(|it| !allowed.contains(&it))
                    && let Some(entries) = value.as_object_mut()
                    && let Some(tag) = self.tag(fields, key, allowed)
                {
                    entries.insert(key.clone(), tag);
                }
            }
            Some((variant, value))
        })
    }

    /// One of `allowed`, in the JSON type that the field `key` has.
    fn tag(&self, fields: &[Field], key: &str, allowed: &[String]) -> Option<Value> {
        let field = fields.iter().find(|it| it.key == key);
        let spell = |text: &String| [Some(Value::from(&**text)), embedded_json(text)];
        let is_valid = |value: &Value| field.is_none_or(|it| self.fitting(value, &it.ty).is_some());
        let mut spellings = allowed.iter().flat_map(spell).flatten();
        spellings.clone().find(is_valid).or(spellings.next())
    }
}

/// With each number as a string.
fn quoted(value: Value) -> Value {
    match value {
        Value::Number(number) => number.to_string().into(),
        Value::Array(items) => items.into_iter().map(quoted).collect(),
        Value::Object(entries) => entries
            .into_iter()
            .map(|(key, it)| (key, quoted(it)))
            .collect(),
        other => other,
    }
}
