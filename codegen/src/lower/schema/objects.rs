//! Objects to structs.

use serde_json::Value;

use super::subject::Subject;
use crate::ir::{Access, Docs, Field, Reading, Shape, Struct, Type};
use crate::lower::draft::Origin;
use crate::lower::dynamic::Bindings;
use crate::lower::ident::{Case, Names};
use crate::lower::merged::{Merged, Part};
use crate::lower::report::did_you_mean;
use crate::lower::schema_state::Unfinished;
use crate::lower::settings::VARIANT_BY;
use crate::lower::tree::Node;
use crate::lower::{Lowerer, docs};

impl<'a> Lowerer<'a> {
    pub(super) fn object(&mut self, subject: &Subject<'_, 'a>) -> Type {
        let empty = Struct {
            fields: Vec::new(),
            implying_constructor: None,
            extra: Type::Any,
        };
        let id = self.add_model(subject, Shape::Struct(empty));
        self.schemas.unfinished.push_back(Unfinished {
            id,
            merged: subject.merged.clone(),
            place: subject.place.clone(),
            settings: subject.settings,
        });
        Type::Model(id)
    }

    pub(in crate::lower) fn finish_structs(&mut self) {
        while let Some(unfinished) = self.schemas.unfinished.pop_front() {
            if self.report.is_stopped() {
                return;
            }
            let fields = self.fields(&unfinished);
            let object = Struct {
                implying_constructor: self.implying_constructor(&fields),
                fields,
                extra: self.extra(&unfinished),
            };
            self.explain_untyped_keys(&unfinished.merged, &object);
            self.drafts.models[unfinished.id.0].model.shape = Shape::Struct(object);
        }
    }

    fn extra(&mut self, Unfinished { merged, place, .. }: &Unfinished<'a>) -> Type {
        let schemas = merged.all("additionalProperties");
        match schemas.is_empty() || merged.last("patternProperties").is_some() {
            true => Type::Any,
            false => self.type_outside_field(&schemas, &place.value()),
        }
    }

    fn fields(&mut self, object: &Unfinished<'a>) -> Vec<Field> {
        let mut properties = object.merged.properties();
        // `false` forbids the key, and anything else that is no object is no schema.
        properties.retain(|(_, _, schemas)| schemas.iter().all(|it| *it.node != false));
        let required = object.merged.required();
        let keys: Vec<_> = properties.iter().map(|(key, ..)| *key).collect();
        let chosen = self.settings.members(object.settings, keys.iter().copied());
        let names = Names::new(Case::Snake, &["extra"]).claim_all(&chosen, "_field");

        let mut fields = Vec::with_capacity(properties.len());
        let mut all_merged = Vec::with_capacity(properties.len());
        for ((key, declarer, mut schemas), name) in properties.into_iter().zip(names) {
            let is_inherited = schemas.len() == 1 && declarer.via.is_some();
            schemas.extend(
                self.settings
                    .sibling_rule(object.settings, key)
                    .map(Part::from),
            );
            let merged = self.merge(&schemas);
            let place = object.place.property(key);
            // What depends on a `$dynamicRef` is a different type for each heir.
            let is_generic = merged
                .parts
                .iter()
                .any(|it| it.bindings != Bindings::default());
            if is_inherited
                && !is_generic
                && let Some(base) = self.place_of_part(&declarer)
                && base.scope != place.scope
            {
                // Its type is named for the schema that declares it, whichever is lowered first.
                self.memoized(&merged, &base.property(key));
            }
            let reading = self.reading(&merged, &keys);
            let ty = match self.type_of(&merged, &place) {
                ty if reading == Reading::EmptyIsNull => ty.nullable(),
                ty => ty,
            };
            let reading = match reading {
                Reading::Plain if self.is_bare(&merged, &ty, &fields) => Reading::Bare,
                Reading::Plain => self
                    .quoting(&merged, &ty)
                    .map_or(Reading::Plain, Reading::Quoted),
                other => other,
            };
            let access = match (
                merged.any(|it| it.flag("readOnly")),
                merged.any(|it| it.flag("writeOnly")),
            ) {
                (true, false) => Access::ReadOnly,
                (false, true) => Access::WriteOnly,
                _ => Access::Both,
            };
            fields.push(Field {
                setter: name.clone(),
                name,
                key: key.to_owned(),
                required: required.contains(key),
                access,
                reading,
                constant: required
                    .contains(key)
                    .then(|| self.constant(&merged, &ty))
                    .flatten(),
                stand_in: self.stand_in(&merged, &ty).map(Box::new),
                omissible: self.is_omissible(&merged, &ty, required.contains(key)),
                reader: None,
                holds_page_items: false,
                constraints: self.constraints(&merged, &ty),
                docs: self.value_docs(&merged, &ty),
                ty,
            });
            all_merged.push(merged);
        }
        for (merged, field) in all_merged.iter().zip(&fields) {
            self.check_twin(merged, field, &fields);
        }
        fields
    }

    fn reading(&mut self, merged: &Merged<'a>, keys: &[&str]) -> Reading {
        if merged.any(|node| node.flag("x-refsmith-empty-is-null")) {
            return Reading::EmptyIsNull;
        }
        let rule = merged.first(VARIANT_BY);
        let Some((rule, sibling)) = rule.and_then(|it| Some((it, it.text("property")?))) else {
            return Reading::Plain;
        };
        if !keys.contains(&sibling) {
            let message =
                format!("`{sibling}` is to name the variant, but the object has no such property");
            self.report.error(
                rule.id(),
                message,
                &did_you_mean(sibling, keys.iter().copied()),
            );
        }
        Reading::VariantBy(sibling.to_owned())
    }

    /// The docs of a field or parameter. A component's own type carries that component's prose.
    pub(in crate::lower) fn value_docs(&mut self, merged: &Merged<'a>, ty: &Type) -> Docs {
        let has_own_docs = ty
            .as_model()
            .is_some_and(|id| self.drafts.models[id.0].origin == Origin::Component);
        let own = || merged.parts.iter().filter(|part| part.via.is_none());
        let parts = merged
            .parts
            .iter()
            .filter(|part| !has_own_docs || part.via.is_none());
        let description = parts
            .filter_map(|part| part.node.text("description"))
            .next();
        let mut docs = docs::prose(description);
        docs.deprecated = own().find_map(|part| docs::deprecation(part.node));
        if let Some(default) = merged.first("default").filter(|it| !Value::is_null(it)) {
            docs.paragraphs.push(docs::default_note(default));
        }
        docs
    }
}
