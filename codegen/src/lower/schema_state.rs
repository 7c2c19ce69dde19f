//! What is known of the schemas while they become types.

use std::collections::VecDeque;

use foldhash::HashMap;
use serde_json::Value;

use super::draft::{Place, Scope};
use super::dynamic::DynamicScopes;
use super::merged::{Key, Merged};
use super::settings::ModelSettings;
use super::tree::{Node, NodeId};
use super::{docs, ident};
use crate::ir::{Docs, ModelId, Type};

#[derive(Default)]
pub(super) struct State<'a> {
    pub components: Vec<Component<'a>>,
    pub component_at: HashMap<NodeId, usize>,
    /// The component whose name a combination takes.
    pub component_for: HashMap<Key, usize>,
    /// For a schema with a discriminator, the components that extend it.
    pub heirs: HashMap<NodeId, Vec<usize>>,
    pub types: HashMap<Key, Progress>,
    pub unfinished: VecDeque<Unfinished<'a>>,
    pub models_in: HashMap<Scope, usize>,
    pub dynamic: DynamicScopes<'a>,
    pub depth: usize,
    /// Schemas merged so far, against a limit.
    pub work: usize,
}

pub(super) enum Progress {
    /// With the model that a schema inside it was promised, if one referred back.
    Started(Box<Place>, Option<ModelId>),
    Done(Type),
}

/// A struct that has an id and no fields yet.
pub(super) struct Unfinished<'a> {
    pub id: ModelId,
    pub merged: Merged<'a>,
    pub place: Place,
    pub settings: Option<ModelSettings<'a>>,
}

pub(super) struct Component<'a> {
    pub key: &'a str,
    pub node: &'a Value,
    pub place: Place,
    pub settings: Option<ModelSettings<'a>>,
}

impl Component<'_> {
    pub fn docs(&self) -> Docs {
        let title = self.node.text("title");
        let title = title.filter(|title| ident::pascal(title) != ident::pascal(self.key));
        let mut docs = docs::prose(title.into_iter().chain(self.node.text("description")));
        if docs.paragraphs.is_empty() {
            docs.paragraphs.push(self.place.about.clone());
        }
        docs.deprecated = docs::deprecation(self.node);
        docs
    }
}
