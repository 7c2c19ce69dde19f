//! Component schemas, and the places that references into them stand for.

use foldhash::{HashMap, HashSet};
use serde_json::Value;

use super::merged::{Merged, TypeKey};
use super::merger::Merger;
use crate::config::Config;
use crate::ir::Docs;
use crate::load::pointer;
use crate::lower::docs::{self, code};
use crate::lower::draft::{Drafts, NameOrigin, TypePlace};
use crate::lower::report::Report;
use crate::lower::settings::{ModelSettings, Settings};
use crate::lower::tree::{self, Node, NodeId};
use crate::lower::{ident, naming};

pub(in crate::lower) struct Component<'a> {
    pub key: &'a str,
    pub node: &'a Value,
    pub place: TypePlace,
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

#[derive(Default)]
pub(in crate::lower) struct Components<'a> {
    /// By key.
    pub all: Vec<Component<'a>>,
    by_node: HashMap<NodeId, usize>,
    by_combination: HashMap<TypeKey, usize>,
    subtypes: HashMap<NodeId, Vec<usize>>,
}

impl<'a> Components<'a> {
    /// Gives each component its name and its scope.
    pub fn new(
        root: &'a Value,
        config: &Config,
        settings: &Settings<'a>,
        report: &Report,
        drafts: &mut Drafts,
    ) -> Self {
        let schemas = tree::components(root, "schemas").into_iter();
        let by_name = |key| settings.model(&ident::pascal(key));
        let entry = |key| settings.model(key).or_else(|| by_name(key));
        let schemas: Vec<_> = schemas.map(|(key, node)| (key, node, entry(key))).collect();
        let names = naming::name_schemas(root, &schemas, config, report);
        let mut components = Self::default();
        for ((key, node, settings), name) in schemas.into_iter().zip(names) {
            let scope = drafts.scope(&name);
            let mut place = TypePlace::inline(name, scope, format!("The {} schema.", code(key)));
            place.origin = NameOrigin::Component;
            components.by_node.insert(node.id(), components.all.len());
            components.all.push(Component {
                key,
                node,
                place,
                settings,
            });
        }
        components
    }

    /// Those that configuration replaces with a type of the user's.
    pub fn replaced(&self) -> HashSet<NodeId> {
        let is_replaced =
            |it: &&Component<'a>| it.settings.is_some_and(|(_, it)| it.replace.is_some());
        let replaced = self.all.iter().filter(is_replaced);
        replaced.map(|it| it.node.id()).collect()
    }

    /// Merges each component, and notes which combination it names and which components it extends.
    pub fn index(&mut self, merger: &Merger<'a>) -> Vec<Merged<'a>> {
        let all = Vec::from_iter(self.all.iter().map(|it| merger.schema(Some(it.node))));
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
            self.by_combination.entry(key).or_insert(index);
        }
        for (index, merged) in all.iter().enumerate() {
            let own_and_bases = merged.parts.split_first();
            let Some((_, bases)) = own_and_bases.filter(|it| it.0.node.has("allOf")) else {
                continue;
            };
            let bases = bases.iter().filter(|it| it.via.is_some());
            for base in bases.filter(|it| it.node.has("discriminator")) {
                self.subtypes.entry(base.node.id()).or_default().push(index);
            }
        }
        all
    }

    /// The component whose name a combination takes.
    pub fn naming(&self, merged: &Merged<'a>) -> Option<&Component<'a>> {
        self.all.get(*self.by_combination.get(&merged.key)?)
    }

    pub fn get(&self, key: &str) -> Option<&Component<'a>> {
        let index = self.all.binary_search_by_key(&key, |it| it.key).ok()?;
        self.all.get(index)
    }

    pub fn at(&self, node: &Value) -> Option<&Component<'a>> {
        self.all.get(*self.by_node.get(&node.id())?)
    }

    pub fn keys(&self) -> Vec<&'a str> {
        self.all.iter().map(|it| it.key).collect()
    }

    /// The components that extend a schema with a discriminator.
    pub fn subtypes(&self, base: &Value) -> Option<impl Iterator<Item = &Component<'a>>> {
        let indices = self.subtypes.get(&base.id())?;
        Some(indices.iter().map(|&index| &self.all[index]))
    }

    /// The components that a schema is, under any name. One that it only extends is not among them.
    pub fn mentioned_in(&self, merged: &Merged<'a>) -> impl Iterator<Item = &Component<'a>> {
        let parts = self.naming(merged).map_or(&[][..], |_| &merged.parts);
        let components = parts.iter().filter(|part| part.is_component);
        components.filter_map(|part| self.at(part.node))
    }

    /// The user's type for a schema that is nothing more than a replaced component.
    pub fn replacement(&self, merged: &Merged<'a>) -> Option<&'a str> {
        let mut own = merged.parts.iter().take_while(|part| !part.is_component);
        let adds_nothing = own.all(|part| merged.node().map(Node::id) != Some(part.node.id()));
        let component = self.mentioned_in(merged).next().filter(|_| adds_nothing)?;
        component.settings?.1.replace.as_deref()
    }

    /// Where a schema is defined, which for a reference is not where it is used.
    pub fn own_place(&self, merged: &Merged<'a>, used_at: &TypePlace) -> TypePlace {
        if let Some(component) = self.naming(merged) {
            return component.place.clone();
        }
        let mut references = merged.significant().map(|part| part.via);
        let first = references.next().flatten();
        let sole = first.filter(|_| references.all(|via| via == first));
        let defined_at = sole.and_then(|reference| self.place_of_reference(reference));
        let inside = defined_at.filter(|it| it.origin != NameOrigin::Component);
        inside.unwrap_or_else(|| used_at.clone())
    }

    pub fn place_of_reference(&self, reference: &str) -> Option<TypePlace> {
        let segments = pointer::keys(reference).collect::<Vec<_>>();
        let mut keys = segments.iter().map(|key| &**key);
        (keys.next()? == "components" && keys.next()? == "schemas").then_some(())?;
        let mut place = self.get(keys.next()?)?.place.clone();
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
}
