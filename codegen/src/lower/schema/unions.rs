//! `oneOf`, `anyOf`, lists of types and inheritance to unions.

use foldhash::HashSet;
use serde_json::Value;

use super::enums;
use super::subject::Subject;
use super::variants::{self, Branch};
use crate::ir::{EnumKind, JsonKind, Scalar, Shape, Tag, Type, Union, Variant};
use crate::lower::draft::Place;
use crate::lower::merged::{Kind, Merged, Part};
use crate::lower::settings::VARIANT_BY;
use crate::lower::tree::Node;
use crate::lower::{Lowerer, docs};

impl<'a> Lowerer<'a> {
    pub(super) fn union(&mut self, subject: &Subject<'_, 'a>) -> Option<Type> {
        let merged = subject.merged;
        let Some((node, schemas)) = merged.open_union() else {
            return self.union_of_heirs(subject);
        };
        let alone: Vec<_> = schemas
            .iter()
            .map(|it| self.merge(&[merged.inner(it)]))
            .collect();
        let rest = merged.without_union();
        if self.only_constrain(&rest, &alone) {
            let subject = Subject {
                merged: &rest,
                place: subject.place.clone(),
                ..*subject
            };
            let ty = self.shape(&subject);
            return Some(nullable_if(ty, alone.iter().any(Merged::is_only_null)));
        }
        let is_nullable = alone.iter().any(Merged::is_nullable);
        if let Some(ty) = self.enum_of_branches(subject, &alone) {
            return Some(nullable_if(ty, is_nullable));
        }

        let mut branches = Vec::new();
        // What stands beside the union applies to each branch, and keeps outer unions settled.
        let beside = &merged.parts;
        for (schema, alone) in schemas
            .iter()
            .zip(alone)
            .filter(|(_, it)| !it.is_only_null())
        {
            let whole = self.merge(&[&beside[..], &[merged.inner(schema)]].concat());
            let is_object = |kinds: Vec<Kind>| kinds.is_empty() || kinds.contains(&Kind::Object);
            let inherits = !rest.has_properties() || is_object(self.kinds(&alone));
            branches.push(self.branch(schema, if inherits { whole } else { alone }));
        }
        let discriminated = merged.significant().map(|part| part.node);
        let discriminator = node
            .at("discriminator")
            .or_else(|| discriminated.filter_map(|it| it.at("discriminator")).next());
        let tag = self.tag_branches(merged.last(VARIANT_BY), discriminator, &mut branches);
        Some(nullable_if(
            self.union_of(subject, tag, branches),
            is_nullable,
        ))
    }

    /// Whether the branches say only which of the declared keys or values go together.
    fn only_constrain(&mut self, rest: &Merged<'a>, branches: &[Merged<'a>]) -> bool {
        let declared: Vec<_> = rest.properties().into_iter().map(|(key, ..)| key).collect();
        let own_kinds = self.kinds(rest);
        branches
            .iter()
            .filter(|it| !it.is_only_null())
            .all(|branch| {
                let kinds = self.kinds(branch);
                let is_named =
                    branch.parts.iter().any(|it| it.is_component) && branch.has_properties();
                let shapes = ["enum", "const", "items", "format", "additionalProperties"];
                let adds_shape =
                    declared.is_empty() && shapes.iter().any(|key| branch.last(key).is_some());
                let adds_keys = branch.properties().iter().any(|(key, _, schemas)| {
                    !declared.contains(key) || self.merge(schemas).has_properties()
                });
                (kinds.is_empty() || kinds == own_kinds)
                    && !is_named
                    && !adds_shape
                    && !adds_keys
                    && branch.open_union().is_none()
            })
    }

    /// Branches that are each a constant are an enum with a description for each value.
    fn enum_of_branches(
        &mut self,
        subject: &Subject<'_, 'a>,
        branches: &[Merged<'a>],
    ) -> Option<Type> {
        let (mut values, mut sources) = (Vec::new(), Vec::new());
        for branch in branches.iter().filter(|it| !it.is_only_null()) {
            let own = enums::allowed(branch)
                .filter(|_| !branch.parts.iter().any(|it| it.is_component))?;
            let text = |key| {
                branch
                    .first(key)
                    .and_then(Value::as_str)
                    .filter(|_| own.len() == 1)
            };
            let name = text("title").filter(|_| !own[0].is_string());
            sources.extend(
                own.iter()
                    .map(|_| (name, docs::prose(text("description").or(text("title"))))),
            );
            values.extend(own);
        }
        self.enum_of(subject, values, &[], &sources)
    }

    /// A schema with a discriminator and no union stands for any schema that extends it.
    fn union_of_heirs(&mut self, subject: &Subject<'_, 'a>) -> Option<Type> {
        let component = self.component_for(subject.merged)?;
        let (base, key) = (component.node, component.key);
        let mut own = std::iter::once(base).chain(base.list("allOf"));
        let holder = own.find(|node| node.at("discriminator").is_some())?;
        let heirs = self.schemas.heirs.get(&holder.id())?.clone();
        let mut branches = Vec::new();
        for index in heirs {
            let merged = self.merge_component(index);
            let heir = &self.schemas.components[index];
            branches.push(self.named_branch(heir.node, heir.key, merged));
        }
        branches.push(self.named_branch(base, key, subject.merged.clone()));
        let tag = self.tag_branches(None, holder.at("discriminator"), &mut branches);

        let about = format!("What all kinds of `{}` have.", subject.place.name);
        let place = Place::inline(
            format!("{}Base", subject.place.name),
            subject.place.scope,
            about,
        );
        let plain = self.shape_of_kind(&Subject { place, ..*subject }, Kind::Object);
        for branch in branches
            .iter_mut()
            .filter(|it| it.merged.key == subject.merged.key)
        {
            branch.ty = Some(plain.clone());
        }
        Some(self.union_of(subject, tag, branches))
    }

    pub(super) fn union_of_kinds(&mut self, subject: &Subject<'_, 'a>, kinds: &[Kind]) -> Type {
        let branch = |&kind| {
            let mut branch = Branch::of_kind(kind);
            let place = subject.place.variant(variants::kind_name(kind));
            branch.ty = Some(self.shape_of_kind(
                &Subject {
                    place,
                    settings: None,
                    ..*subject
                },
                kind,
            ));
            branch
        };
        let branches = kinds.iter().map(branch).collect();
        self.union_of(subject, Tag::None, branches)
    }

    /// The type of a value that fits any of the schemas.
    pub(in crate::lower) fn union_of_schemas(
        &mut self,
        schemas: &[Part<'a>],
        place: &Place,
    ) -> Type {
        let all: Vec<_> = schemas
            .iter()
            .map(|&it| (it.node, self.merge(&[it])))
            .collect();
        let is_nullable = all.iter().any(|(_, merged)| merged.is_nullable());
        let all = all.into_iter().filter(|(_, merged)| !merged.is_only_null());
        let branches = all
            .map(|(schema, merged)| self.branch(schema, merged))
            .collect();
        let subject = Subject {
            merged: &Merged::default(),
            place: place.clone(),
            settings: None,
        };
        nullable_if(self.union_of(&subject, Tag::None, branches), is_nullable)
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
        let names = variants::names(&branches);
        let constants = variants::constants(&branches);
        let mut marks = self.marks(&tag, &branches).into_iter();
        let is_sole = branches.len() == 1;
        let mut variants: Vec<Variant> = Vec::new();
        let mut is_nullable = false;
        let mut taken: HashSet<_> = branches.iter().flat_map(|it| it.tags.clone()).collect();
        for ((mut branch, name), constants) in branches.into_iter().zip(names).zip(constants) {
            let marks = marks.next().unwrap_or_default();
            let place = if is_sole && tag == Tag::None {
                subject.place.clone()
            } else {
                subject.place.variant(&name)
            };
            let ty = branch
                .ty
                .unwrap_or_else(|| self.bare_type_of(&branch.merged, &place));
            let ty = match is_sole && !subject.merged.parts.is_empty() {
                true => ty,
                false => self.as_declared(&branch.merged, ty),
            };
            is_nullable |= matches!(ty, Type::Nullable(_) | Type::Any);
            let ty = ty.non_null().clone();
            let inherited = self.inner_tags(&tag, &ty).into_iter();
            branch
                .tags
                .extend(inherited.filter(|it| taken.insert(it.clone())));
            if branch.tags.is_empty()
                && !branch.is_default
                && variants.iter().any(|earlier| earlier.ty == ty)
            {
                continue;
            }
            let mut docs = docs::prose(branch.description);
            if !branch.tags.is_empty() {
                let tags: Vec<_> = branch.tags.iter().map(|it| docs::code(it)).collect();
                docs.paragraphs
                    .push(format!("Named by {}.", tags.join(" or ")));
            }
            if branch.is_default {
                docs.paragraphs
                    .push("Also any value whose tag is absent or unknown.".to_owned());
            }
            // A branch that is one of a list of types has no schema of its own.
            let described = match branch.merged.parts.is_empty() {
                true => subject.merged,
                false => &branch.merged,
            };
            variants.push(Variant {
                name,
                kind: self.json_kind(&ty),
                constraints: self.constraints(described, &ty),
                ty,
                tags: branch.tags,
                constants,
                marks,
                holds_decimals: false,
                is_default: branch.is_default,
                docs,
            });
        }
        match &variants[..] {
            [] => return Type::Any,
            [only] if only.tags.is_empty() => return nullable_if(only.ty.clone(), is_nullable),
            _ => {}
        }
        let renamed = self
            .settings
            .members(subject.settings, variants.iter().map(|it| &*it.name));
        let renamed = variants::unique(&renamed);
        for (variant, name) in variants.iter_mut().zip(renamed) {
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
        nullable_if(Type::Model(id), is_nullable)
    }

    pub(super) fn is_union(&self, ty: &Type) -> bool {
        ty.as_model()
            .is_some_and(|id| matches!(self.drafts.model(id).shape, Shape::Union(_)))
    }

    /// The values of the tag that name a variant of a union inside the tagged one.
    fn inner_tags(&self, tag: &Tag, ty: &Type) -> Vec<String> {
        let shape = ty.as_model().map(|id| &self.drafts.model(id).shape);
        let (Tag::Property(key), Some(Shape::Union(inner))) = (tag, shape) else {
            return Vec::new();
        };
        let mut tags = Vec::new();
        for variant in &inner.variants {
            let constant = variant.constants.iter().find(|(it, _)| it == key);
            match constant {
                _ if inner.tag == *tag && !variant.tags.is_empty() => {
                    tags.extend_from_slice(&variant.tags)
                }
                Some((_, values)) => tags.extend_from_slice(values),
                None => tags.push(variant.name.clone()),
            }
        }
        tags
    }

    fn json_kind(&self, ty: &Type) -> Option<JsonKind> {
        Some(match ty {
            Type::Scalar(Scalar::Bool) => JsonKind::Bool,
            Type::Scalar(Scalar::Integer(_) | Scalar::Float | Scalar::Decimal) => JsonKind::Number,
            Type::Scalar(_) => JsonKind::String,
            Type::List(_) | Type::Tuple(_) => JsonKind::Array,
            Type::Map(_) => JsonKind::Object,
            _ => match &self.drafts.model(ty.as_model()?).shape {
                Shape::Struct(_) => JsonKind::Object,
                Shape::Enum(it) if it.kind == EnumKind::String => JsonKind::String,
                Shape::Enum(it) if it.kind == EnumKind::Integer => JsonKind::Number,
                Shape::Union(Union { variants, .. }) => {
                    let first = variants.first()?.kind;
                    first.filter(|_| variants.iter().all(|it| it.kind == first))?
                }
                _ => return None,
            },
        })
    }
}

fn nullable_if(ty: Type, is_nullable: bool) -> Type {
    if is_nullable { ty.nullable() } else { ty }
}
