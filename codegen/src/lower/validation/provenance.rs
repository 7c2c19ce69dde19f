//! Where in the document each model and operation came from. The IR itself does not say.

use foldhash::HashMap;
use serde_json::Value;

use crate::ir::{Api, Operation};
use crate::lower::context::Context;
use crate::lower::draft::{Drafts, NameOrigin};
use crate::lower::routes::{self, Route};
use crate::lower::tree::{Node, NodeId};
use crate::order::Order;

/// A method's area and name.
type MethodKey = (Option<String>, String);

pub(in crate::lower) struct Provenance<'a> {
    routes: Vec<Route<'a>>,
    /// The index of each method's route, and its place among the methods of that route.
    methods: HashMap<MethodKey, (usize, usize)>,
    /// By the name of a model, the nodes that apply at each place that has it.
    models: HashMap<String, Vec<Vec<NodeId>>>,
    nodes: HashMap<NodeId, &'a Value>,
}

impl<'a> Provenance<'a> {
    /// The drafts have their final names, and none has been filtered out.
    pub fn of(cx: &Context<'a>, drafts: &Drafts) -> Self {
        let mut methods = HashMap::default();
        // The methods of one route are neighbours, in the order of the routes.
        let by_route = drafts.operations.chunk_by(|a, b| a.scope == b.scope);
        for (route, drafts) in by_route.enumerate() {
            let keys = drafts.iter().map(|it| key(&it.operation));
            methods.extend(keys.zip((0..).map(|place| (route, place))));
        }
        let models = drafts.models.iter();
        let models = models.filter(|it| it.origin != NameOrigin::Merged);
        let models = models.map(|it| (it.model.name.clone(), it.schemas.clone()));
        let mut nodes = HashMap::default();
        let mut pending = vec![cx.tree.root];
        while let Some(node) = pending.pop() {
            pending.extend(crate::json::children(node));
            nodes.extend(node.is_object().then(|| (node.id(), node)));
        }
        Self {
            routes: routes::routes(cx.tree, cx.report),
            methods,
            models: models.collect(),
            nodes,
        }
    }

    pub fn route(&self, operation: &Operation) -> Option<&Route<'a>> {
        self.routes.get(self.methods.get(&key(operation))?.0)
    }

    /// The routes that have methods in `api`, in order, each with its own method first.
    pub fn by_route<'m>(&self, api: &'m Api) -> Vec<(&Route<'a>, Vec<&'m Operation>)> {
        let positioned = |it: &'m Operation| Some((*self.methods.get(&key(it))?, it));
        let mut all: Vec<_> = api.operations.iter().filter_map(positioned).collect();
        all.order_by_key(|(position, _)| *position);
        let mut routes: Vec<_> = self.routes.iter().map(|it| (it, Vec::new())).collect();
        for ((route, _), operation) in all {
            routes[route].1.push(operation);
        }
        routes.retain(|(_, methods)| !methods.is_empty());
        routes
    }

    pub fn places(&self, model: &str) -> impl Iterator<Item = Vec<&'a Value>> {
        let node = |id: &NodeId| self.nodes.get(id).copied();
        let nodes = move |ids: &Vec<NodeId>| ids.iter().filter_map(node).collect();
        self.models.get(model).into_iter().flatten().map(nodes)
    }
}

fn key(operation: &Operation) -> MethodKey {
    (operation.area.clone(), operation.name.clone())
}
