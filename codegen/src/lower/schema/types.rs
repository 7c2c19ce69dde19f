//! The type of a schema.
//!
//! A type is made once for each distinct combination of schemas, which is also what ends cycles.
//! A struct gets its id at once and its fields later, so no chain of references deepens the stack.

use serde_json::Value;

use super::subject::{DEEPEST, Subject};
use crate::config::Direction;
use crate::ir::{Alias, Constraints, Decoding, Docs, Gate, Model, ModelId, Shape, Type};
use crate::lower::docs;
use crate::lower::draft::{AliasDraft, Draft, Origin, Place};
use crate::lower::ident::Case;
use crate::lower::lowerer::Lowerer;
use crate::lower::merged::{Kind, Merged, Part, constants};
use crate::lower::schema_state::Progress;
use crate::lower::tree::Node;

/// Unions under `allOf` multiply; past this many types the run is refused.
const MOST_MODELS: usize = 200_000;
const MOST_MODELS_IN_SCOPE: usize = 10_000;

impl<'a> Lowerer<'a> {
    /// The type of the schema at a place. A missing schema allows anything.
    pub(in crate::lower) fn type_at(&mut self, schema: Option<&'a Value>, place: &Place) -> Type {
        let parts: Vec<_> = schema.into_iter().map(Part::from).collect();
        self.type_outside_field(&parts, place)
    }

    /// The type at a place that cannot say that its numbers are quoted.
    pub(super) fn type_outside_field(&mut self, parts: &[Part<'a>], place: &Place) -> Type {
        let merged = self.merge(parts);
        let ty = self.type_of(&merged, place);
        self.as_declared(&merged, ty)
    }

    pub(super) fn type_of_parts(&mut self, parts: &[Part<'a>], place: &Place) -> Type {
        let merged = self.merge(parts);
        self.type_of(&merged, place)
    }

    pub(in crate::lower) fn type_of(&mut self, merged: &Merged<'a>, place: &Place) -> Type {
        let ty = self.bare_type_of(merged, place);
        match merged.is_nullable() {
            true => ty.nullable(),
            false => ty,
        }
    }

    /// The type before `nullable` is applied. A union's branches can still make it nullable.
    pub(super) fn bare_type_of(&mut self, merged: &Merged<'a>, place: &Place) -> Type {
        self.report.typed_places += 1;
        self.note_mentions(merged, place.scope);
        let mut ty = match self.replacement(merged) {
            Some(path) => Type::Foreign(path.to_owned()),
            None => self.memoized(merged, place),
        };
        for part in merged.parts.iter().filter(|it| it.node.flag("x-sensitive")) {
            ty = self.as_declared(merged, ty);
            self.conceal(&mut ty, part.node);
        }
        ty
    }

    pub(super) fn memoized(&mut self, merged: &Merged<'a>, place: &Place) -> Type {
        if self.report.is_stopped() {
            return Type::Any;
        }
        let Some(node) = merged.node() else {
            self.explain_untyped(merged);
            return Type::Any;
        };
        if let Some(scalar) = self.plain_scalar(merged, place) {
            return scalar;
        }
        let ty = match self.schemas.types.get(&merged.key) {
            Some(Progress::Done(ty)) => ty.clone(),
            Some(Progress::Started(_, Some(promised))) => Type::Model(*promised),
            Some(Progress::Started(own_place, None)) => {
                let place = own_place.clone();
                let subject = self.subject(merged, &place);
                let id = self.add_model(&subject, Shape::Newtype(Type::Any));
                let promise = Progress::Started(place, Some(id));
                self.schemas.types.insert(merged.key.clone(), promise);
                Type::Model(id)
            }
            None if self.schemas.depth >= DEEPEST => {
                let message = format!(
                    "lists, maps and unions are nested over {DEEPEST} deep here, so the rest is plain JSON"
                );
                self.report.fall_back(node.id(), message);
                return Type::Any;
            }
            None => self.make_type(merged, place),
        };
        if ty == Type::Any {
            self.explain_untyped(merged);
        }
        self.keep_place_name(&ty, merged, place);
        ty
    }

    /// Most schemas are a scalar that nothing else speaks of, and need no bookkeeping.
    fn plain_scalar(&mut self, merged: &Merged<'a>, place: &Place) -> Option<Type> {
        let [only] = merged.parts[..] else {
            return None;
        };
        let is_special = only.is_component || self.config.models.contains_key(&place.name);
        if is_special || merged.open_union().is_some() || constants(only.node).is_some() {
            return None;
        }
        match self.kinds(merged)[..] {
            [Kind::Array | Kind::Object] => None,
            [kind] => Some(Type::Scalar(self.scalar(merged, kind))),
            _ => None,
        }
    }

    fn make_type(&mut self, merged: &Merged<'a>, place: &Place) -> Type {
        let own_place = self.own_place(merged, place);
        let subject = self.subject(merged, &own_place);
        let started = Progress::Started(Box::new(own_place), None);
        self.schemas.types.insert(merged.key.clone(), started);

        self.schemas.depth += 1;
        let mut ty = match subject.settings.and_then(|(_, it)| it.replace.clone()) {
            Some(path) => Type::Foreign(path),
            None => self.shape(&subject),
        };
        self.schemas.depth -= 1;

        if let Some(promised) = self.promised(merged)
            && ty.as_model() != Some(promised)
        {
            self.drafts.models[promised.0].model.shape = Shape::Newtype(ty);
            ty = Type::Model(promised);
        }
        // A component's constraints are those of its own schema, not of a place that uses it.
        if let Some(id) = ty.as_model()
            && subject.place.origin != Origin::Component
            && self.drafts.model(id).name == subject.place.name
        {
            self.constrain_model(id, merged);
        }
        let done = Progress::Done(ty.clone());
        self.schemas.types.insert(merged.key.clone(), done);
        ty
    }

    pub(super) fn promised(&self, merged: &Merged<'a>) -> Option<ModelId> {
        match self.schemas.types.get(&merged.key)? {
            Progress::Started(_, promised) => *promised,
            Progress::Done(_) => None,
        }
    }

    fn subject<'m>(&mut self, merged: &'m Merged<'a>, place: &Place) -> Subject<'m, 'a> {
        let mut place = place.clone();
        let settings = match self.component_for(merged) {
            Some(component) => component.settings,
            None => self.settings.model(&place.name),
        };
        if place.origin == Origin::Inline {
            let own = merged.significant().filter(|part| !part.is_component);
            let extension = own
                .filter_map(|part| part.node.text("x-refsmith-name"))
                .next();
            // On a union's branch, the extension names the variant.
            let extension =
                extension.filter(|name| !place.name.ends_with(&Case::Pascal.chosen(name)));
            let renamed = settings.and_then(|(_, it)| it.rename.as_deref());
            if let Some(name) = renamed.or(extension) {
                place.name = Case::Pascal.chosen(name);
            }
            if settings.is_some() || extension.is_some() {
                place.origin = Origin::Chosen;
            }
        }
        Subject {
            merged,
            place,
            settings,
        }
    }

    pub(super) fn shape(&mut self, subject: &Subject<'_, 'a>) -> Type {
        if let Some(ty) = self
            .number_or_string(subject.merged)
            .or_else(|| self.union(subject))
        {
            return ty;
        }
        let kinds = self.kinds(subject.merged);
        if let Some(ty) = self.enumeration(subject, &kinds) {
            return ty;
        }
        match kinds[..] {
            [] => Type::Any,
            [kind] => self.shape_of_kind(subject, kind),
            _ => self.union_of_kinds(subject, &kinds),
        }
    }

    pub(super) fn shape_of_kind(&mut self, subject: &Subject<'_, 'a>, kind: Kind) -> Type {
        match kind {
            Kind::Object if subject.merged.has_properties() => self.object(subject),
            Kind::Object => self.map(subject),
            Kind::Array => self.array(subject),
            scalar => Type::Scalar(self.scalar(subject.merged, scalar)),
        }
    }

    pub(super) fn add_model(&mut self, subject: &Subject<'_, 'a>, shape: Shape) -> ModelId {
        let Subject { merged, place, .. } = subject;
        let node = merged.node().unwrap_or(self.tree.root);
        let component = self
            .component_for(merged)
            .filter(|_| place.origin == Origin::Component);
        let own = component.map_or(node, |component| component.node);
        let mut docs = match component {
            Some(component) => component.docs(),
            None => docs::prose([&*place.about]),
        };
        docs.deprecated = docs.deprecated.filter(|_| component.is_some());
        let settings = subject.settings.map(|(_, settings)| settings);
        let direction = self.stated_direction(own);
        let id = self.add_draft(place, own, docs, shape);
        let draft = &mut self.drafts.models[id.0];
        let derives = settings.into_iter().flat_map(|it| &it.derives);
        draft.model.derives.extend(derives.cloned());
        draft.pinned = settings.and_then(|it| it.direction).or(direction);
        id
    }

    fn stated_direction(&mut self, schema: &Value) -> Option<Direction> {
        let stated = schema.at("x-refsmith-direction")?;
        match stated.as_str() {
            Some("receive") => Some(Direction::Receive),
            Some("send") => Some(Direction::Send),
            _ => {
                let message = "this `x-refsmith-direction` is ignored";
                self.report
                    .caution(stated.id(), message, "write `send` or `receive`");
                None
            }
        }
    }

    pub(in crate::lower) fn add_draft(
        &mut self,
        place: &Place,
        node: &Value,
        docs: Docs,
        shape: Shape,
    ) -> ModelId {
        if self.drafts.models.len() >= MOST_MODELS {
            let message =
                format!("the document needs more than {MOST_MODELS} types, which is the limit");
            self.report.stop(node.id(), message);
        }
        let in_scope = self.schemas.models_in.entry(place.scope).or_default();
        *in_scope += 1;
        if *in_scope > MOST_MODELS_IN_SCOPE {
            let message = format!(
                "one schema needs more than {MOST_MODELS_IN_SCOPE} types, which is the limit"
            );
            self.report.stop(node.id(), message);
        }
        let model = Model {
            name: place.name.clone(),
            family: self.drafts.family(place.scope),
            docs,
            shape,
            constraints: Constraints::default(),
            sendable: false,
            conversions: Vec::new(),
            decoding: Decoding::Sent,
            derives: self.config.derives.clone(),
            gate: Gate::new(),
        };
        self.drafts.models.push(Draft {
            model,
            origin: place.origin,
            scope: place.scope,
            pinned: None,
            node: node.id(),
            naming_keys: Vec::new(),
        });
        ModelId(self.drafts.models.len() - 1)
    }

    /// An inherited or borrowed inline type is named elsewhere; this place's name is an alias.
    fn keep_place_name(&mut self, ty: &Type, merged: &Merged<'a>, place: &Place) {
        let Some(id) = ty.as_model() else { return };
        let draft = &self.drafts.models[id.0];
        let is_inline = matches!(draft.origin, Origin::Inline | Origin::Shared);
        if is_inline
            && place.origin == Origin::Inline
            && draft.model.name != place.name
            && !merged.any(|node| node.at("$ref").is_some())
        {
            let docs = docs::prose([&*place.about]);
            self.add_alias(place, docs, Type::Model(id), Constraints::default());
        }
    }

    pub(in crate::lower) fn add_alias(
        &mut self,
        place: &Place,
        docs: Docs,
        ty: Type,
        constraints: Constraints,
    ) {
        let alias = Alias {
            name: place.name.clone(),
            family: self.drafts.family(place.scope),
            docs,
            ty,
            constraints,
            gate: Gate::new(),
        };
        self.drafts.aliases.push(AliasDraft {
            alias,
            origin: place.origin,
            scope: place.scope,
        });
    }
}
