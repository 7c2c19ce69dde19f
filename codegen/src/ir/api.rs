//! A whole generated crate.

use std::collections::BTreeSet;

use super::client::Client;
use super::content::Outcome;
use super::docs::Docs;
use super::gate::Gate;
use super::model::{Alias, Model, Shape};
use super::operation::Operation;
use super::scalar::Scalar;
use super::service::Service;
use super::types::{ModelId, Type};
use super::validation::Validation;

/// The key by which one of [`Api::samples`] refers to another.
pub const SAMPLE_REFERENCE: &str = "$example";

/// A whole generated crate.
#[derive(Debug, Clone, Default)]
pub struct Api {
    /// The document's title.
    pub title: String,
    /// The document's description.
    pub docs: Docs,
    /// The arena that [`ModelId`] indexes.
    pub models: Vec<Model>,
    /// Other names of types, sorted by name.
    pub aliases: Vec<Alias>,
    /// Groups of operations, sorted by name.
    pub areas: Vec<Area>,
    /// The module in `operations` for those that are in no area, if there are any.
    pub untagged_module: Option<String>,
    /// Sorted by area and name. Empty for a crate of models only.
    pub operations: Vec<Operation>,
    /// Requests that the API sends to its user.
    pub webhooks: Vec<Webhook>,
    /// Absent for a crate of models only.
    pub client: Option<Client>,
    /// Whether the client is absent only because there are no operations.
    pub omits_client: bool,
    /// Whether the runtime is a crate that it depends on, and not a copy.
    pub shares_runtime: bool,
    /// Whether an answer that does not fit may be read with a stand-in.
    pub is_tolerant: bool,
    /// Whether maps keep the order of their keys.
    pub has_ordered_maps: bool,
    /// Present if values can be checked against their constraints.
    pub validation: Option<Validation>,
    /// Present if the crate has a server.
    pub service: Option<Service>,
    /// The document's examples, if tests of them were asked for.
    pub examples: Vec<Example>,
    /// By [`ModelId`]: a valid value of the model, if it has a finite one. Within it, an object with
    /// the key [`SAMPLE_REFERENCE`] stands for the sample of the model named there, with the
    /// object's other keys put in.
    pub samples: Vec<Option<serde_json::Value>>,
    /// How many places have a declared type.
    pub typed_places: usize,
    /// How many of those fell back to JSON or bytes.
    pub fallbacks: usize,
}

impl Api {
    /// The models that have a sample, each with it.
    pub fn sampled(&self) -> impl Iterator<Item = (&Model, &serde_json::Value)> {
        let all = self.models.iter().zip(&self.samples);
        all.filter_map(|(model, sample)| Some((model, sample.as_ref()?)))
    }

    /// Whether `example()` can make a value of the type.
    pub fn has_sample(&self, ty: &Type) -> bool {
        !ty.any_leaf(|leaf| match leaf.as_model() {
            Some(id) => self.samples[id.0].is_none(),
            None => matches!(leaf, Type::Foreign(_)),
        })
    }

    /// The shape of the model that a non-null value of the type is.
    pub fn shape(&self, ty: &Type) -> Option<&Shape> {
        Some(&self.model(ty.as_model()?).shape)
    }

    /// The outcomes of the result with this type.
    pub fn outcomes(&self, ty: &Type) -> &[Outcome] {
        self.shape(ty).map_or(&[], Shape::outcomes)
    }

    /// Whether the type holds a file at any depth, within the models that `enters` lets in.
    pub fn holds_upload(&self, ty: &Type, enters: impl Fn(&Model) -> bool) -> bool {
        let (mut pending, mut seen) = (vec![ty], BTreeSet::new());
        while let Some(ty) = pending.pop() {
            if ty.has(Scalar::Upload) {
                return true;
            }
            let unseen = ty.models().into_iter().filter(|id| seen.insert(*id));
            let models = unseen.map(|id| self.model(id)).filter(|it| enters(it));
            pending.extend(models.flat_map(|it| it.shape.types()));
        }
        false
    }

    /// Whether a struct has a constructor and setters. A server must make what a client only reads.
    pub fn has_constructor(&self, model: &Model) -> bool {
        model.sendable || self.service.is_some()
    }

    /// The feature that compiles the client. It needs one only beside a server.
    pub fn client_gate(&self) -> Gate {
        self.service.iter().map(|_| "client".to_owned()).collect()
    }

    /// The model with this id.
    pub fn model(&self, id: ModelId) -> &Model {
        &self.models[id.0]
    }
}

/// The operations that share a first tag.
#[derive(Debug, Clone)]
pub struct Area {
    /// The method on `Client`.
    pub name: String,
    /// The module in `operations`.
    pub module: String,
    /// The type that the method returns.
    pub type_name: String,
    /// The Cargo feature.
    pub feature: String,
    /// Whether that feature is a default one.
    pub default: bool,
    /// The tag's description.
    pub docs: Docs,
}

impl Area {
    /// The area that `operation` is on, among `areas`, which are sorted by name.
    pub fn of<'a>(operation: &Operation, areas: &'a [Area]) -> Option<&'a Area> {
        let name = operation.area.as_ref()?;
        areas.get(areas.binary_search_by(|it| it.name.cmp(name)).ok()?)
    }

    /// The feature that compiles it.
    pub fn gate(&self) -> Gate {
        Gate::from_iter([self.feature.clone()])
    }
}

/// A request that the API sends to its user.
#[derive(Debug, Clone)]
pub struct Webhook {
    /// Its key in the document.
    pub name: String,
    /// Its body.
    pub payload: Type,
}

/// A value that the document says fits a type.
#[derive(Debug, Clone)]
pub struct Example {
    /// The name of its test.
    pub name: String,
    /// The type that it should decode as.
    pub ty: Type,
    /// The value.
    pub value: serde_json::Value,
}
