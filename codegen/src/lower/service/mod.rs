//! The server's side of each operation. It makes no types, and takes those that the client has.

mod bodies;
mod context;
mod parameters;
mod replies;
mod security;

use std::collections::{BTreeMap, BTreeSet};

use context::EndpointContext;

use super::ident::{self, Case, Names};
use super::report::Report;
use super::routes::Route;
use super::tree::Node;
use super::validation::{Provenance, Translator};
use super::{docs, samples};
use crate::ir::{Api, Docs, Endpoint, HandlerGroup, Service, Validation};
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
    let mut by_area: BTreeMap<Option<&str>, Vec<Endpoint>> = BTreeMap::new();
    let mut paths = BTreeSet::new();
    for (route, methods) in provenance.by_route(api) {
        let endpoint = endpoint(&mut EndpointContext {
            cx: translator.cx,
            translator,
            sampler: &sampler,
            api,
            validation,
            route,
            operation: methods[0],
            methods: &methods,
        });
        report_duplicate_route(translator.cx.report, route, &endpoint, &mut paths);
        let area = methods[0].area.as_deref();
        by_area.entry(area).or_default().push(endpoint);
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

fn endpoint(op: &mut EndpointContext<'_, '_>) -> Endpoint {
    let operation = op.operation;
    let (path, parameters) = parameters::parameters(op);
    Endpoint {
        id: operation.id.clone(),
        name: operation.name.clone(),
        type_prefix: String::new(),
        method: operation.method.clone(),
        path,
        parameters,
        bodies: bodies::bodies(op),
        requires_body: operation.body.as_ref().is_some_and(|it| it.required),
        security: security::alternatives(op.route.security(op.cx.tree)),
        replies: replies::replies(op),
        docs: docs::prose(op.route.prose()),
    }
}

/// Warns of an operation whose method and path do not tell it from an earlier one.
fn report_duplicate_route(
    report: &Report,
    route: &Route<'_>,
    endpoint: &Endpoint,
    seen: &mut BTreeSet<(String, String)>,
) {
    let mut pieces = endpoint.path.split('{');
    let mut texts = Vec::from_iter(pieces.next());
    texts.extend(pieces.filter_map(|it| Some(it.split_once('}')?.1)));
    if !seen.insert((endpoint.method.clone(), texts.join("{}"))) {
        let message =
            "another operation has this method and path, so only parameters tell them apart";
        let hint = "a request goes to the one that it has the most required parameters of, or else to the first";
        report.warn(route.node.id(), message, hint);
    }
}
