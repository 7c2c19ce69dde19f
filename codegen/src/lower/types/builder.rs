//! The type of a schema. All recursion over schemas that makes types is in this file.
//!
//! A type is made once for each distinct combination of schemas, which is also what ends cycles.
//! A struct gets its id at once and its fields later, so no chain of references deepens the stack.

use std::collections::VecDeque;
use std::iter::zip;

use foldhash::HashMap;
use serde_json::Value;

use super::branches::{self, Branch};
use super::models::{self, Subject};
use super::{constraints, enums, fallbacks, numbers, scalars, tags, unions};
use crate::ir::{ModelId, Shape, Struct, Tag, Type, Union};
use crate::lower::context::Context;
use crate::lower::draft::{Drafts, NameOrigin, TypePlace};
use crate::lower::schema::{Kind, Merged, Part, TypeKey, constants};
use crate::lower::settings::ModelSettings;
use crate::lower::tree::Node;

/// Lists, maps and unions nested deeper than this fall back to JSON.
const DEEPEST: usize = 48;

/// The runtime implements tuples of these lengths.
const TUPLE_LENGTHS: std::ops::RangeInclusive<usize> = 2..=6;

/// Makes types, and adds the models that they need to the drafts.
pub(in crate::lower) struct TypeBuilder<'a> {
    pub cx: &'a Context<'a>,
    pub drafts: Drafts,
    /// How many places have been given a type.
    pub typed_places: usize,
    pub(super) unfinished: VecDeque<Unfinished<'a>>,
    known: HashMap<TypeKey, Progress>,
    depth: usize,
}

enum Progress {
    /// With the model that a schema inside it was promised, if one referred back.
    Started(Box<TypePlace>, Option<ModelId>),
    Done(Type),
}

/// A struct that has an id and no fields yet.
pub(super) struct Unfinished<'a> {
    pub id: ModelId,
    pub merged: Merged<'a>,
    pub place: TypePlace,
    pub settings: Option<ModelSettings<'a>>,
}

impl<'a> TypeBuilder<'a> {
    pub fn new(cx: &'a Context<'a>, drafts: Drafts) -> Self {
        Self {
            cx,
            drafts,
            typed_places: 0,
            unfinished: VecDeque::new(),
            known: HashMap::default(),
            depth: 0,
        }
    }

    /// The type of the schema at a place. A missing schema allows anything.
    pub fn type_at(&mut self, schema: Option<&'a Value>, place: &TypePlace) -> Type {
        self.type_outside_field(schema.map(Part::from).as_slice(), place)
    }

    /// The type at a place that cannot say that its numbers are quoted.
    pub(super) fn type_outside_field(&mut self, parts: &[Part<'a>], place: &TypePlace) -> Type {
        let merged = self.cx.merger.merge(parts);
        let ty = self.type_of_value(&merged, place);
        numbers::as_declared(self.cx, &merged, ty)
    }

    /// The type of a whole value, which a union's branch is not.
    pub(super) fn type_of_value(&mut self, merged: &Merged<'a>, place: &TypePlace) -> Type {
        let ty = self.type_of(merged, place);
        match fallbacks::is_any_value(self.cx, merged, &ty) {
            true => Type::Any,
            false => ty,
        }
    }

    pub fn type_of(&mut self, merged: &Merged<'a>, place: &TypePlace) -> Type {
        let ty = self.bare_type_of(merged, place);
        ty.nullable_if(merged.is_nullable())
    }

    /// The type before `nullable` is applied. A union's branches can still make it nullable.
    fn bare_type_of(&mut self, merged: &Merged<'a>, place: &TypePlace) -> Type {
        self.typed_places += 1;
        for component in self.cx.components.mentioned_in(merged) {
            let mentions = self.drafts.mentions.entry(place.scope).or_default();
            mentions.insert(component.place.scope);
        }
        let mut ty = match self.cx.components.replacement(merged) {
            Some(path) => Type::Foreign(path.to_owned()),
            None => self.memoized(merged, place),
        };
        for part in merged.parts.iter().filter(|it| it.node.flag("x-sensitive")) {
            ty = numbers::as_declared(self.cx, merged, ty);
            scalars::make_secret(self.cx.report, &self.drafts, &mut ty, part.node);
        }
        ty
    }

    pub(super) fn memoized(&mut self, merged: &Merged<'a>, place: &TypePlace) -> Type {
        if self.cx.report.is_stopped() {
            return Type::Any;
        }
        let Some(node) = merged.node() else {
            fallbacks::explain_untyped(self.cx, merged);
            return Type::Any;
        };
        if let Some(scalar) = self.plain_scalar(merged, place) {
            return scalar;
        }
        let ty = match self.known.get(&merged.key) {
            Some(Progress::Done(ty)) => ty.clone(),
            Some(Progress::Started(_, Some(promised))) => Type::Model(*promised),
            Some(Progress::Started(own_place, None)) => {
                let place = own_place.clone();
                let subject = models::subject(self.cx, merged, &place);
                let id = self.add_model(&subject, Shape::Newtype(Type::Any));
                let promise = Progress::Started(place, Some(id));
                self.known.insert(merged.key.clone(), promise);
                Type::Model(id)
            }
            None if self.depth >= DEEPEST => {
                let message = format!(
                    "lists, maps and unions are nested over {DEEPEST} deep here, so the rest is plain JSON"
                );
                self.cx.report.fall_back(node.id(), message);
                return Type::Any;
            }
            None => self.make_type(merged, place),
        };
        if ty == Type::Any {
            fallbacks::explain_untyped(self.cx, merged);
        }
        models::keep_place_name(&mut self.drafts, &ty, merged, place);
        ty
    }

    /// Most schemas are a scalar that nothing else speaks of, and need no bookkeeping.
    fn plain_scalar(&mut self, merged: &Merged<'a>, place: &TypePlace) -> Option<Type> {
        let [only] = merged.parts[..] else {
            return None;
        };
        let is_special = only.is_component || self.cx.config.models.contains_key(&place.name);
        if is_special || merged.open_union().is_some() || constants(only.node).is_some() {
            return None;
        }
        match self.cx.merger.kinds(merged)[..] {
            [Kind::Array | Kind::Object] => None,
            [kind] => Some(Type::Scalar(scalars::scalar(self.cx, merged, kind))),
            _ => None,
        }
    }

    fn make_type(&mut self, merged: &Merged<'a>, place: &TypePlace) -> Type {
        let own_place = self.cx.components.own_place(merged, place);
        let subject = models::subject(self.cx, merged, &own_place);
        let started = Progress::Started(Box::new(own_place), None);
        self.known.insert(merged.key.clone(), started);

        self.depth += 1;
        let mut ty = match subject.settings.and_then(|(_, it)| it.replace.clone()) {
            Some(path) => Type::Foreign(path),
            None => self.shape(&subject),
        };
        self.depth -= 1;

        if let Some(promised) = self.promised(merged)
            && ty.as_model() != Some(promised)
        {
            self.drafts.models[promised.0].model.shape = Shape::Newtype(ty);
            ty = Type::Model(promised);
        }
        // A component's constraints are those of its own schema, not of a place that uses it.
        if let Some(id) = ty.as_model()
            && subject.place.origin != NameOrigin::Component
            && self.drafts.model(id).name == subject.place.name
        {
            constraints::constrain_model(&self.cx.merger, &mut self.drafts, id, merged);
        }
        let done = Progress::Done(ty.clone());
        self.known.insert(merged.key.clone(), done);
        ty
    }

    pub(super) fn is_known(&self, merged: &Merged<'a>) -> bool {
        self.known.contains_key(&merged.key)
    }

    fn add_model(&mut self, subject: &Subject<'_, 'a>, shape: Shape) -> ModelId {
        models::add_model(self.cx, &mut self.drafts, subject, shape)
    }

    fn promised(&self, merged: &Merged<'a>) -> Option<ModelId> {
        match self.known.get(&merged.key)? {
            Progress::Started(_, promised) => *promised,
            Progress::Done(_) => None,
        }
    }

    fn shape(&mut self, subject: &Subject<'_, 'a>) -> Type {
        let number = numbers::number_or_string(self.cx, subject.merged);
        if let Some(ty) = number.or_else(|| self.union(subject)) {
            return ty;
        }
        let kinds = self.cx.merger.kinds(subject.merged);
        if let Some(members) = enums::listed(self.cx.report, subject.merged, &kinds)
            && let Some(ty) = enums::enum_of(self.cx, &mut self.drafts, subject, members, &kinds)
        {
            return ty;
        }
        match kinds[..] {
            [] => Type::Any,
            [kind] => self.shape_of_kind(subject, kind),
            _ => self.union_of_kinds(subject, &kinds),
        }
    }

    fn shape_of_kind(&mut self, subject: &Subject<'_, 'a>, kind: Kind) -> Type {
        match kind {
            Kind::Object if subject.merged.has_properties() => self.object(subject),
            Kind::Object => self.map(subject),
            Kind::Array => self.array(subject),
            scalar => Type::Scalar(scalars::scalar(self.cx, subject.merged, scalar)),
        }
    }

    fn object(&mut self, subject: &Subject<'_, 'a>) -> Type {
        let empty = Struct {
            fields: Vec::new(),
            implying_constructor: None,
            extra: Type::Any,
        };
        let id = self.add_model(subject, Shape::Struct(empty));
        self.unfinished.push_back(Unfinished {
            id,
            merged: subject.merged.clone(),
            place: subject.place.clone(),
            settings: subject.settings,
        });
        Type::Model(id)
    }

    fn array(&mut self, subject: &Subject<'_, 'a>) -> Type {
        let merged = subject.merged;
        let rest = merged.all("items");
        let positions = merged.positions();
        if positions.is_empty() {
            let item = self.type_of_value(&self.cx.merger.merge(&rest), &subject.place.item());
            if item == Type::Any {
                fallbacks::explain_untyped_items(self.cx, merged);
            }
            return Type::List(Box::new(self.bounded(subject, item)));
        }
        let bound = |key| merged.first(key).and_then(Value::as_u64);
        let length = positions.len() as u64;
        let forbids = |key| merged.first(key) == Some(&Value::Bool(false));
        let is_closed = forbids("items")
            || forbids("additionalItems")
            || forbids("unevaluatedItems")
            || bound("maxItems") == Some(length);
        let is_fixed = is_closed && bound("minItems") == Some(length);
        if is_fixed && TUPLE_LENGTHS.contains(&positions.len()) {
            let item = |(index, schema): (usize, &'a Value)| {
                let mut place = subject.place.item();
                place.name += &index.to_string();
                self.type_outside_field(&[merged.inner(schema)], &place)
            };
            let tuple = Type::Tuple(positions.iter().enumerate().map(item).collect());
            return self.bounded(subject, tuple);
        }
        let positions = positions.iter().map(|it| merged.inner(it));
        let schemas: Vec<_> = positions.chain(rest.iter().copied()).collect();
        let item = self.union_of_schemas(&schemas, &subject.place.item());
        // A union keeps an item that fits no position; a single type would refuse it.
        let is_open = !is_closed && rest.is_empty();
        if is_open && !self.drafts.is_union(&item) {
            fallbacks::explain_untyped_items(self.cx, merged);
            return Type::List(Box::new(Type::Any));
        }
        Type::List(Box::new(self.bounded(subject, item)))
    }

    fn map(&mut self, subject: &Subject<'_, 'a>) -> Type {
        let (merged, place) = (subject.merged, subject.place.value());
        let nodes = merged.shaping_nodes();
        let patterns = nodes.flat_map(|node| node.entries("patternProperties"));
        let mut schemas: Vec<_> = patterns.map(|(_, it)| merged.inner(it)).collect();
        let others = merged.all("additionalProperties");
        let value = if schemas.is_empty() {
            self.type_of_value(&self.cx.merger.merge(&others), &place)
        } else {
            schemas.extend(others);
            self.union_of_schemas(&schemas, &place)
        };
        if value == Type::Any {
            fallbacks::explain_untyped_values(self.cx, merged);
        }
        Type::Map(Box::new(self.bounded(subject, value)))
    }

    fn bounded(&mut self, subject: &Subject<'_, 'a>, ty: Type) -> Type {
        match subject.merged.node() {
            Some(node) if part_count(&ty) > DEEPEST => {
                let message = format!(
                    "this type would be made of over {DEEPEST} others, so its parts are plain JSON"
                );
                self.cx.report.fall_back(node.id(), message);
                Type::Any
            }
            _ => ty,
        }
    }

    fn union(&mut self, subject: &Subject<'_, 'a>) -> Option<Type> {
        let merged = subject.merged;
        let Some((node, schemas)) = merged.open_union() else {
            return self.union_of_subtypes(subject);
        };
        let alone = self.cx.merger.branches(merged);
        let rest = merged.without_union();
        if unions::only_constrain(&self.cx.merger, &rest, &alone) {
            let ty = self.shape(&Subject {
                merged: &rest,
                ..subject.clone()
            });
            return Some(ty.nullable_if(alone.iter().any(Merged::is_only_null)));
        }
        let is_nullable = alone.iter().any(Merged::is_nullable);
        if let Some(members) = enums::of_branches(self.cx.report, &alone)
            && let Some(ty) = enums::enum_of(self.cx, &mut self.drafts, subject, members, &[])
        {
            return Some(ty.nullable_if(is_nullable));
        }
        let listed = schemas.iter().zip(alone);
        let (tag, branches) = unions::listed_branches(self.cx, merged, node, listed);
        let ty = self.union_of(subject, tag, branches);
        Some(ty.nullable_if(is_nullable))
    }

    /// A schema with a discriminator and no union stands for any schema that extends it.
    fn union_of_subtypes(&mut self, subject: &Subject<'_, 'a>) -> Option<Type> {
        let (tag, mut branches) = unions::subtype_branches(self.cx, subject.merged)?;
        let TypePlace { name, scope, .. } = &subject.place;
        let about = format!("What all kinds of `{name}` have.");
        let place = TypePlace::inline(format!("{name}Base"), *scope, about);
        let plain = self.shape_of_kind(&Subject { place, ..*subject }, Kind::Object);
        for branch in &mut branches {
            branch.ty = (branch.merged.key == subject.merged.key).then(|| plain.clone());
        }
        Some(self.union_of(subject, tag, branches))
    }

    fn union_of_kinds(&mut self, subject: &Subject<'_, 'a>, kinds: &[Kind]) -> Type {
        let branch = |&kind| {
            let place = subject.place.variant(&branches::kind_name(kind));
            let subject = Subject::new(subject.merged, place);
            Branch::of_kind(kind, self.shape_of_kind(&subject, kind))
        };
        let branches = kinds.iter().map(branch).collect();
        self.union_of(subject, Tag::None, branches)
    }

    /// The type of a value that fits any of the schemas.
    pub fn union_of_schemas(&mut self, schemas: &[Part<'a>], place: &TypePlace) -> Type {
        let (mut branches, mut is_nullable) = (Vec::new(), false);
        for &schema in schemas {
            let merged = self.cx.merger.merge(&[schema]);
            is_nullable |= merged.is_nullable();
            if !merged.is_only_null() {
                branches.push(branches::branch(self.cx, schema.node, merged));
            }
        }
        let anything = Merged::default();
        let ty = self.union_of(&Subject::new(&anything, place.clone()), Tag::None, branches);
        ty.nullable_if(is_nullable)
    }

    fn union_of(
        &mut self,
        subject: &Subject<'_, 'a>,
        tag: Tag,
        mut branches: Vec<Branch<'a>>,
    ) -> Type {
        // A mapping may name the union itself, which would make it its own variant.
        branches.retain(|it| {
            it.ty.is_some() || it.merged.node().is_none() || it.merged.key != subject.merged.key
        });
        let is_sole = branches.len() == 1;
        let (mut typed, mut is_nullable) = (Vec::new(), false);
        let marks = tags::marks(&self.cx.merger, &tag, &branches);
        for (branch, (name, marks)) in zip(&branches, zip(branches::names(&branches), marks)) {
            let place = match is_sole && tag == Tag::None {
                true => subject.place.clone(),
                false => subject.place.variant(&name),
            };
            let given = branch.ty.clone();
            let mut ty = given.unwrap_or_else(|| self.bare_type_of(&branch.merged, &place));
            if !is_sole || subject.merged.parts.is_empty() {
                ty = numbers::as_declared(self.cx, &branch.merged, ty);
            }
            is_nullable |= matches!(ty, Type::Nullable(_) | Type::Any);
            typed.push((name, ty.non_null().clone(), marks));
        }
        let (merger, union) = (&self.cx.merger, subject.merged);
        let mut variants = unions::variants(merger, &self.drafts, union, &tag, &branches, typed);
        match &variants[..] {
            [] => return Type::Any,
            [only] if only.tags.is_empty() => return only.ty.clone().nullable_if(is_nullable),
            _ => {}
        }
        let names = variants.iter().map(|it| &*it.name);
        let names = branches::unique(&self.cx.settings.members(subject.settings, names));
        for (variant, name) in variants.iter_mut().zip(names) {
            variant.name = name;
        }
        let shape = Shape::Union(Union { tag, variants });
        let id = match self.promised(subject.merged) {
            Some(id) if self.drafts.model(id).name == subject.place.name => {
                self.drafts.models[id.0].model.shape = shape;
                id
            }
            _ => self.add_model(subject, shape),
        };
        Type::Model(id).nullable_if(is_nullable)
    }
}

/// How many types a type is made of. Aliases are expanded, so this can grow with each level.
fn part_count(ty: &Type) -> usize {
    1 + match ty {
        Type::Nullable(inner) | Type::List(inner) | Type::Map(inner) => part_count(inner),
        Type::Tuple(items) => items.iter().map(part_count).sum(),
        _ => 0,
    }
}
