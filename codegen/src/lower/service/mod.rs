//! The server's side of each operation. It makes no types, and takes those that the client has.

mod bodies;
mod parameters;
mod replies;
mod scope;
mod security;

use std::collections::{BTreeMap, BTreeSet};

use scope::EndpointScope;

use super::ident::{self, Case, Names};
use super::routes::Route;
use super::samples;
use super::tree::Node;
use super::validation::{Provenance, Translator};
use crate::ir::{Api, Docs, Endpoint, HandlerGroup, Operation, Service, Validation};
use crate::order::Order;

/// The builder's own methods.
const BUILDER_METHODS: [&str; 7] = [
    "build",
    "check_replies",
    "handlers",
    "layer",
    "layer_on",
    "limits",
    "on_problem",
];
/// The modules that `server` has of its own.
const FILES: [&str; 4] = ["axum", "handlers", "mock", "rt"];

pub(super) fn lower_service<'a>(
    translator: &mut Translator<'a>,
    provenance: &Provenance<'a>,
    validation: &Validation,
    api: &Api,
) -> Service {
    let sampler = samples::sampler(api);
    let mut by_route: BTreeMap<usize, Vec<(usize, &Operation)>> = BTreeMap::new();
    for operation in &api.operations {
        if let Some((route, place)) = provenance.position(operation) {
            by_route.entry(route).or_default().push((place, operation));
        }
    }
    let mut by_area: BTreeMap<Option<&str>, Vec<Endpoint>> = BTreeMap::new();
    let mut paths = BTreeSet::new();
    for mut methods in by_route.into_values() {
        methods.order_by_key(|it| it.0);
        let methods: Vec<_> = methods.into_iter().map(|it| it.1).collect();
        let Some(route) = provenance.route(methods[0]) else {
            continue;
        };
        let endpoint = endpoint(&mut EndpointScope {
            translator,
            sampler: &sampler,
            api,
            validation,
            route,
            methods: &methods,
        });
        report_twin(translator, route, &endpoint, &mut paths);
        by_area
            .entry(methods[0].area.as_deref())
            .or_default()
            .push(endpoint);
    }

    let mut modules = Names::new(Case::Snake, &FILES);
    let mut setters = Names::new(Case::Snake, &BUILDER_METHODS);
    let mut groups = Vec::new();
    for (area, mut endpoints) in by_area {
        endpoints.order_by(|a, b| a.name.cmp(&b.name));
        let mut prefixes = Names::new(Case::Pascal, &[]);
        for endpoint in &mut endpoints {
            endpoint.type_prefix = prefixes.claim(&ident::pascal(&endpoint.name), []);
        }
        let area = api.areas.iter().find(|it| Some(&*it.name) == area);
        let claim = |names: &mut Names, name: &str| names.claim(name, [format!("{name}_api")]);
        groups.push(HandlerGroup {
            module: area.map(|it| claim(&mut modules, &it.module)),
            setter: area.map_or("handlers".to_owned(), |it| claim(&mut setters, &it.name)),
            docs: area.map_or_else(Docs::default, |it| it.docs.clone()),
            endpoints,
        });
    }
    let schemes = security::schemes(translator.cx, api, &groups);
    Service { groups, schemes }
}

/// Says which replies have a schema with one of these names.
pub(super) fn mark_write_only(service: &mut Service, schemas: &BTreeSet<String>) {
    let endpoints = service.groups.iter_mut().flat_map(|it| &mut it.endpoints);
    for reply in endpoints.flat_map(|it| &mut it.replies) {
        reply.has_write_only = reply.schema.as_ref().is_some_and(|it| schemas.contains(it));
    }
}

fn endpoint(scope: &mut EndpointScope<'_, '_>) -> Endpoint {
    let (operation, node) = (scope.operation(), scope.route.node);
    let (path, parameters) = parameters::parameters(scope);
    let prose = ["summary", "description"].map(|key| node.text(key).or(scope.route.item.text(key)));
    Endpoint {
        id: operation.id.clone(),
        name: operation.name.clone(),
        type_prefix: String::new(),
        method: operation.method.clone(),
        path,
        parameters,
        bodies: bodies::bodies(scope),
        requires_body: operation.body.as_ref().is_some_and(|it| it.required),
        security: security::alternatives(scope.cx().tree.root, node),
        replies: replies::replies(scope),
        docs: crate::lower::docs::prose(prose.into_iter().flatten()),
    }
}

/// Warns of an operation whose method and path do not tell it from an earlier one.
fn report_twin(
    translator: &Translator<'_>,
    route: &Route<'_>,
    endpoint: &Endpoint,
    seen: &mut BTreeSet<(String, String)>,
) {
    let mut pieces = endpoint.path.split('{');
    let texts = pieces
        .next()
        .into_iter()
        .chain(pieces.filter_map(|it| Some(it.split_once('}')?.1)));
    let shape = texts.collect::<Vec<_>>().join("{}");
    if !seen.insert((endpoint.method.clone(), shape)) {
        let message =
            "another operation has this method and path, so only parameters tell them apart";
        let hint = "a request goes to the one that it has the most required parameters of, or else to the first";
        translator.cx.report.warn(route.node.id(), message, hint);
    }
}
