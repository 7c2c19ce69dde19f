//! Component schemas: their names, and the places that references into them stand for.

use serde_json::Value;

use crate::config;
use crate::ir::{Enum, EnumKind, Shape, Type};
use crate::load::pointer;
use crate::lower::docs::{self, code};
use crate::lower::draft::{Origin, Place, Scope};
use crate::lower::ident::{self, Case, Names};
use crate::lower::lowerer::Lowerer;
use crate::lower::merged::{Merged, Part};
use crate::lower::schema_names;
use crate::lower::schema_state::Component;
use crate::lower::tree::{self, Node};

impl<'a> Lowerer<'a> {
    pub(in crate::lower) fn lower_components(&mut self) {
        self.name_components();
        let count = self.schemas.components.len();
        let merged: Vec<_> = (0..count)
            .map(|index| self.merge_component(index))
            .collect();
        self.index_components(&merged);
        self.lower_shared();
        for (index, merged) in merged.iter().enumerate() {
            let Component { node, place, .. } = &self.schemas.components[index];
            let (node, place) = (*node, place.clone());
            let ty = self.type_of(merged, &place);
            match ty.as_model() {
                Some(id) if self.drafts.model(id).name == place.name => {
                    self.constrain_model(id, merged)
                }
                _ => {
                    let docs = self.schemas.components[index].docs();
                    let constraints = self.constraints(merged, &ty);
                    self.add_alias(&place, docs, ty.clone(), constraints);
                }
            }
            match node.text("x-refsmith-feature") {
                Some("webhooks") => self.drafts.feature_roots.push(ty.clone()),
                Some(_) => {
                    self.report
                        .error(node.id(), "`x-refsmith-feature` can only be `webhooks`", "")
                }
                None => {}
            }
            let key = self.schemas.components[index].key.to_owned();
            self.drafts
                .components
                .extend(ty.as_model().map(|id| (key, id)));
            let ty = self.as_declared(merged, ty);
            self.schema_examples(node, &ty, &place);
        }
    }

    fn name_components(&mut self) {
        let schemas = self.tree.components("schemas");
        let settings: Vec<_> = schemas
            .iter()
            .map(|(key, _)| {
                self.settings
                    .model(key)
                    .or_else(|| self.settings.model(&ident::pascal(key)))
            })
            .collect();
        let wanted = schemas
            .iter()
            .zip(&settings)
            .map(|(&(key, node), settings)| {
                let renamed = settings.and_then(|(_, it)| it.rename.as_deref());
                (key, renamed.or(node.text("x-refsmith-name")))
            });
        let mut wanted: Vec<_> = wanted.collect();
        for (index, (key, chosen)) in wanted.iter().enumerate() {
            let Some(name) = chosen.map(|it| Case::Pascal.chosen(it)) else {
                continue;
            };
            let has_it = |(other, chosen): &&(&str, Option<&str>)| {
                other != key
                    && name
                        == chosen.map_or_else(|| ident::pascal(other), |it| Case::Pascal.chosen(it))
            };
            if let Some((other, _)) = wanted.iter().find(has_it) {
                let message =
                    format!("`{key}` cannot be named `{name}`, which is the name of `{other}`");
                let hint = "choose another name";
                match settings[index].filter(|(_, it)| it.rename.is_some()) {
                    Some((entry, _)) => {
                        self.report
                            .config_error(&["models", entry, "rename"], message, hint);
                    }
                    None => self.report.error(schemas[index].1.id(), message, hint),
                }
            }
        }
        let short = schema_names::shortened(self.tree.root, &wanted);
        if self.config.names() == config::Names::Short {
            for ((_, chosen), short) in wanted.iter_mut().zip(&short) {
                *chosen = chosen.or(short.as_deref());
            }
        } else if short.iter().any(Option::is_some) {
            self.report.could_improve(config::Key::Names);
        }
        let names = Names::new(Case::Pascal, &[]).claim_all(&wanted, "");
        for (((key, node), name), settings) in schemas.into_iter().zip(names).zip(settings) {
            let scope = self.drafts.scope(&name);
            let place = Place {
                origin: Origin::Component,
                ..Place::inline(name, scope, format!("The {} schema.", code(key)))
            };
            if settings.is_some_and(|(_, it)| it.replace.is_some()) {
                self.tree.stops.insert(node.id());
            }
            self.settings.component_names.push(key);
            self.schemas
                .component_at
                .insert(node.id(), self.schemas.components.len());
            self.schemas.components.push(Component {
                key,
                node,
                place,
                settings,
            });
        }
    }

    pub(super) fn merge_component(&mut self, index: usize) -> Merged<'a> {
        self.merge(&[self.schemas.components[index].node.into()])
    }

    fn index_components(&mut self, all: &[Merged<'a>]) {
        // One that only refers to another must not take that one's name, so it comes last.
        let rank = |index: &usize| {
            let mut own = all[*index].parts.iter().filter(|part| part.via.is_none());
            let first = all[*index].node().map(Node::id);
            let defines = own.any(|part| Some(part.node.id()) == first);
            (!defines, all[*index].parts.len())
        };
        let mut order: Vec<usize> = (0..all.len()).collect();
        order.sort_by_cached_key(rank);
        for index in order {
            let key = all[index].key.clone();
            self.schemas.component_for.entry(key).or_insert(index);
        }
        for (index, merged) in all.iter().enumerate() {
            let is_alias = merged
                .parts
                .first()
                .is_some_and(|it| it.node.at("allOf").is_none());
            let bases = merged.parts.iter().skip(1).filter(|_| !is_alias);
            for base in bases.filter(|it| it.via.is_some() && it.node.at("discriminator").is_some())
            {
                self.schemas
                    .heirs
                    .entry(base.node.id())
                    .or_default()
                    .push(index);
            }
        }
    }

    /// Makes the types that configuration's `share` names. A later pass merges their equals.
    fn lower_shared(&mut self) {
        for (name, share) in &self.config.share {
            let name = Case::Pascal.chosen(name);
            let scope = self.drafts.scope(if share.like.is_some() {
                &name
            } else {
                "shared"
            });
            let about = "A type that several schemas and operations have in common.".to_owned();
            let place = Place {
                origin: Origin::Shared,
                ..Place::inline(name, scope, about)
            };
            let like = share.like.as_deref().map(|it| it.trim_start_matches('#'));
            let is_made = match (like, &share.values[..]) {
                (None, [_, ..]) => {
                    let values: Vec<Value> = share.values.iter().map(|it| (&**it).into()).collect();
                    let values = self.enum_values(values, &[], None);
                    let shape = Shape::Enum(Enum {
                        kind: EnumKind::String,
                        values,
                    });
                    self.add_draft(&place, self.tree.root, docs::prose([&*place.about]), shape);
                    true
                }
                (Some(pointer), []) => {
                    let ty = self.type_at(self.tree.root.pointer(pointer), &place);
                    ty.as_model()
                        .is_some_and(|id| self.drafts.models[id.0].scope == scope)
                }
                _ => false,
            };
            if !is_made {
                let message = format!("`share.{}` describes no inline type", place.name);
                let hint = "give either `values`, or in `like` the JSON pointer of an inline object, enum or union";
                self.report
                    .config_error(&["share", &place.name], message, hint);
            }
        }
    }

    pub(super) fn component_for(&self, merged: &Merged<'a>) -> Option<&Component<'a>> {
        let index = self.schemas.component_for.get(&merged.key)?;
        self.schemas.components.get(*index)
    }

    pub(super) fn component_named(&self, key: &str) -> Option<&Component<'a>> {
        let components = &self.schemas.components;
        components.get(components.binary_search_by_key(&key, |it| it.key).ok()?)
    }

    fn components_in(&self, merged: &Merged<'a>) -> impl Iterator<Item = &Component<'a>> {
        let parts = merged.parts.iter().filter(|part| part.is_component);
        parts.filter_map(|part| {
            let index = self.schemas.component_at.get(&part.node.id())?;
            self.schemas.components.get(*index)
        })
    }

    /// The user's type for a schema that is nothing more than a replaced component.
    pub(super) fn replacement(&self, merged: &Merged<'a>) -> Option<&'a str> {
        let adds_nothing = merged
            .parts
            .iter()
            .take_while(|part| !part.is_component)
            .all(|part| merged.node().is_none_or(|node| node.id() != part.node.id()));
        let is_whole = self.component_for(merged).is_some();
        let component = self
            .components_in(merged)
            .next()
            .filter(|_| adds_nothing && is_whole)?;
        component.settings?.1.replace.as_deref()
    }

    pub(super) fn note_mentions(&mut self, merged: &Merged<'a>, scope: Scope) {
        let mentioned: Vec<_> = self
            .components_in(merged)
            .map(|it| it.place.scope)
            .collect();
        // One that is only extended has no part in the result.
        let is_whole = self.component_for(merged).is_some();
        if is_whole && !mentioned.is_empty() {
            self.drafts
                .mentions
                .entry(scope)
                .or_default()
                .extend(mentioned);
        }
    }

    /// Where a schema is defined, which for a reference is not where it is used.
    pub(super) fn own_place(&self, merged: &Merged<'a>, used_at: &Place) -> Place {
        if let Some(component) = self.component_for(merged) {
            return component.place.clone();
        }
        let mut references = merged.significant().map(|part| part.via);
        let first = references.next().flatten();
        let sole = first.filter(|_| references.all(|via| via == first));
        let defined_at = sole.and_then(|reference| self.place_of_reference(reference));
        let is_inside = |place: &Place| place.origin != Origin::Component;
        defined_at
            .filter(is_inside)
            .unwrap_or_else(|| used_at.clone())
    }

    /// The place of a part that a reference brought in.
    pub(super) fn place_of_part(&self, part: &Part<'a>) -> Option<Place> {
        self.place_of_reference(part.via?)
    }

    fn place_of_reference(&self, reference: &str) -> Option<Place> {
        let segments = pointer::keys(reference).collect::<Vec<_>>();
        let mut keys = segments.iter().map(|key| &**key);
        (keys.next()? == "components" && keys.next()? == "schemas").then_some(())?;
        let mut place = self.component_named(keys.next()?)?.place.clone();
        while let Some(keyword) = keys.next() {
            place = match keyword {
                "properties" | "$defs" | "definitions" => place.property(keys.next()?),
                "items" => place.item(),
                "additionalProperties" => place.value(),
                "allOf" => keys.next().map(|_| place)?,
                _ => return None,
            };
        }
        Some(place)
    }

    /// The type of a schema inside a shared parameter, body or response: it is named for that
    /// component, and for each operation's place by an alias.
    pub(in crate::lower) fn type_in_component(
        &mut self,
        schema: Option<&'a Value>,
        holder: &'a Value,
        suffix: &str,
        place: &Place,
    ) -> Type {
        let merged = self.merge(&schema.into_iter().map(Part::from).collect::<Vec<_>>());
        if let Some(key) = tree::referenced_name(holder)
            && !self.schemas.types.contains_key(&merged.key)
        {
            let name = ident::pascal(&key);
            let name = if name.ends_with(suffix) {
                name
            } else {
                name + suffix
            };
            let about = format!("The shared {} {}.", suffix.to_lowercase(), code(&key));
            let scope = self.drafts.scope("shared");
            self.memoized(&merged, &Place::inline(name, scope, about));
        }
        let ty = self.type_of(&merged, place);
        match suffix {
            // It is text whatever its type.
            "Parameter" => ty,
            _ => self.as_declared(&merged, ty),
        }
    }
}
