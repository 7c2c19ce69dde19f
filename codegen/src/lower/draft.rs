//! The IR while it is being made, with the facts that only the passes need.

use std::collections::{BTreeMap, BTreeSet};

use foldhash::HashMap;

use super::age::Age;
use super::docs::code;
use super::ident;
use super::tree::NodeId;
use crate::config::Direction;
use crate::ir::{Alias, Area, Example, Model, ModelId, Operation, Shape, Struct, Type, Webhook};

/// A component or operation. Equal inline types are one type within it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Scope(usize);

/// Whether a value goes to the server or comes from it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Transfer {
    Sent,
    Received,
}

#[derive(Default)]
pub(super) struct Drafts {
    pub models: Vec<ModelDraft>,
    pub aliases: Vec<AliasDraft>,
    /// By its key, the model that a component is.
    pub components: BTreeMap<String, ModelId>,
    pub operations: Vec<OperationDraft>,
    pub areas: Vec<Area>,
    pub webhooks: Vec<Webhook>,
    /// Components that a feature asks for although no operation does.
    pub feature_roots: Vec<Type>,
    pub examples: Vec<ExampleDraft>,
    /// How many examples there are of each model.
    example_counts: HashMap<(ModelId, Transfer), u8>,
    /// Which scope refers to which component. Aliases leave no other trace of their use.
    pub mentions: BTreeMap<Scope, BTreeSet<Scope>>,
    families: Vec<String>,
    pub models_in: HashMap<Scope, usize>,
}

impl Drafts {
    /// Whether one more example could serve as a sample. A few are kept, since some are invalid.
    pub fn wants_example(&mut self, ty: &Type, transfer: Transfer) -> bool {
        let [model] = ty.models()[..] else {
            return false;
        };
        let count = self.example_counts.entry((model, transfer)).or_default();
        *count = count.saturating_add(1);
        *count <= 3
    }

    pub fn scope(&mut self, family: &str) -> Scope {
        self.families.push(ident::module(family));
        Scope(self.families.len() - 1)
    }

    pub fn family(&self, scope: Scope) -> String {
        self.families[scope.0].clone()
    }

    pub fn model(&self, id: ModelId) -> &Model {
        &self.models[id.0].model
    }

    pub fn origin(&self, id: ModelId) -> NameOrigin {
        self.models[id.0].origin
    }

    /// The shape of the model that a non-null value of `ty` is.
    pub fn shape(&self, ty: &Type) -> Option<&Shape> {
        Some(&self.model(ty.as_model()?).shape)
    }

    pub fn structs_mut(&mut self) -> impl Iterator<Item = &mut Struct> {
        let shapes = self.models.iter_mut().map(|it| &mut it.model.shape);
        shapes.filter_map(|shape| match shape {
            Shape::Struct(object) => Some(object),
            _ => None,
        })
    }

    pub fn is_union(&self, ty: &Type) -> bool {
        matches!(self.shape(ty), Some(Shape::Union(_)))
    }

    pub fn ids(&self) -> impl Iterator<Item = ModelId> + use<> {
        (0..self.models.len()).map(ModelId)
    }

    /// The models directly inside this one.
    pub fn children(&self, id: ModelId) -> Vec<ModelId> {
        Type::models_in(self.model(id).shape.types())
    }

    /// For each model, those directly inside it.
    pub fn edges(&self) -> Vec<Vec<ModelId>> {
        self.ids().map(|id| self.children(id)).collect()
    }

    /// For each model that has a second form for sending, that form.
    pub fn inputs(&self) -> BTreeMap<ModelId, ModelId> {
        let pair = |id| match self.origin(id) {
            NameOrigin::Input(whole) => Some((whole, id)),
            _ => None,
        };
        self.ids().filter_map(pair).collect()
    }

    /// The models that the API sends unasked.
    pub fn webhook_models(&self) -> Vec<ModelId> {
        let payloads = self.webhooks.iter().map(|it| &it.payload);
        Type::models_in(payloads.chain(&self.feature_roots))
    }

    /// Points each mention of a model at another.
    pub fn remap(&mut self, to: &[ModelId]) {
        for ty in self.types_mut() {
            ty.remap(&|id| to[id.0]);
        }
    }

    /// Every type that is mentioned anywhere.
    pub fn types_mut(&mut self) -> Vec<&mut Type> {
        let (mut inner, outer) = self.inner_and_outer_types();
        inner.extend(outer);
        inner
    }

    /// The models that something other than a model mentions.
    pub fn outer_models(&mut self) -> Vec<ModelId> {
        let (_, outer) = self.inner_and_outer_types();
        outer.iter().flat_map(|ty| ty.models()).collect()
    }

    fn inner_and_outer_types(&mut self) -> (Vec<&mut Type>, Vec<&mut Type>) {
        let models = self.models.iter_mut();
        let inner = models.flat_map(|it| it.model.shape.types_mut());
        let mut types = Vec::new();
        for draft in &mut self.operations {
            let (sent, received) = draft.operation.types_mut();
            types.extend(sent.into_iter().chain(received));
        }
        types.extend(self.aliases.iter_mut().map(|it| &mut it.alias.ty));
        types.extend(self.webhooks.iter_mut().map(|it| &mut it.payload));
        types.extend(self.examples.iter_mut().map(|it| &mut it.example.ty));
        types.extend(&mut self.feature_roots);
        (inner.collect(), types)
    }
}

#[derive(Clone)]
pub(super) struct ModelDraft {
    pub model: Model,
    pub origin: NameOrigin,
    pub scope: Scope,
    pub pinned: Option<Direction>,
    /// The schema that messages about it point at.
    pub node: NodeId,
    /// For each place that has it, the schemas that apply there. Only validation fills it.
    pub schemas: Vec<Vec<NodeId>>,
    /// The keys of the read-only fields that a request names it by.
    pub naming_keys: Vec<String>,
    /// The keys of those that name it only when it has nothing else to send.
    pub fallback_keys: Vec<String>,
}

/// Where a name comes from. Earlier ones win a clash.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum NameOrigin {
    Component,
    /// Configuration's `share`.
    Shared,
    /// An inline type that configuration or an extension speaks of.
    Chosen,
    /// The form of this model that is sent.
    Input(ModelId),
    Inline,
    /// Merged into an equal type.
    Merged,
}

pub(super) struct AliasDraft {
    pub alias: Alias,
    pub origin: NameOrigin,
    pub scope: Scope,
}

#[derive(Clone)]
pub(super) struct OperationDraft {
    pub operation: Operation,
    pub scope: Scope,
    pub tags: Vec<String>,
    pub age: Age,
    /// How many forms its body had before any was added. Those that were added are newer.
    pub declared_forms: usize,
}

impl OperationDraft {
    /// The models that it makes ones to send, and those that it makes ones to receive.
    pub fn directed_models(&mut self) -> (Vec<ModelId>, Vec<ModelId>) {
        if !self.age.may_change_models() {
            return (Vec::new(), Vec::new());
        }
        let operation = &mut self.operation;
        let parameters = operation.parameters.iter();
        let parameters = parameters.filter(|it| !it.is_whole_query());
        let forms = operation.body_forms().iter();
        let forms = forms.take(self.declared_forms).map(|it| &it.ty);
        let sent = parameters.map(|it| &it.ty).chain(forms);
        let sent = sent.flat_map(Type::models).collect();
        let (_, received) = operation.types_mut();
        (sent, received.iter().flat_map(|ty| ty.models()).collect())
    }
}

pub(super) struct ExampleDraft {
    pub example: Example,
    pub scope: Scope,
    pub transfer: Transfer,
}

/// Where a schema stands, which is what names its type.
#[derive(Debug, Clone)]
pub(super) struct TypePlace {
    pub name: String,
    pub scope: Scope,
    pub origin: NameOrigin,
    /// A sentence that says where it is.
    pub about: String,
    /// What the names of its items start with, if not `name`.
    pub item_stem: Option<String>,
}

impl TypePlace {
    pub fn inline(name: String, scope: Scope, about: String) -> Self {
        Self {
            name: ident::shortened(name),
            scope,
            origin: NameOrigin::Inline,
            about,
            item_stem: None,
        }
    }

    pub fn property(&self, key: &str) -> Self {
        let about = ["The ", &code(key), " of `", &self.name, "`."].concat();
        self.part(&self.name, &ident::capitalized(key), about)
    }

    pub fn item(&self) -> Self {
        let stem = self.item_stem.as_ref().unwrap_or(&self.name);
        self.part(stem, "Item", self.within("An item of"))
    }

    pub fn value(&self) -> Self {
        self.part(&self.name, "Value", self.within("A value in"))
    }

    pub fn variant(&self, name: &str) -> Self {
        let about = format!("What `{}::{name}` holds.", self.name);
        self.part(&self.name, name, about)
    }

    fn part(&self, stem: &str, suffix: &str, about: String) -> Self {
        Self::inline([stem, suffix].concat(), self.scope, about)
    }

    fn within(&self, relation: &str) -> String {
        let (first, rest) = self.about.split_at_checked(1).unwrap_or_default();
        format!("{relation} {}{rest}", first.to_lowercase())
    }
}
