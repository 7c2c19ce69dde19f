//! Puts each operation together from its parts.

use super::context::OperationContext;
use super::{additions, bodies, cut_offs, events, headers, parameters, responses, streaming};
use crate::extensions;
use crate::ir::{Operation, Output};
use crate::lower::age::Age;
use crate::lower::draft::OperationDraft;
use crate::lower::paging::{self, Lists};
use crate::lower::tree::Node;
use crate::lower::types::{self, TypeBuilder};
use crate::lower::{client, docs, ident, naming, routes};

/// Lowers every operation and webhook, and finishes every struct.
pub(in crate::lower) fn lower_operations(types: &mut TypeBuilder<'_>, lists: &mut Lists) {
    let cx = types.cx;
    let routes = routes::routes(cx.tree, cx.report);
    let names = naming::name_routes(cx, &mut types.drafts, &routes);
    let mut planned = Vec::new();
    for (route, names) in routes.iter().zip(&names) {
        if cx.report.is_stopped() {
            return;
        }
        let op = &mut OperationContext::new(types, route, names);
        let methods = (route.age == Age::Older).then(|| own_and_twins(op));
        planned.push((route, names, methods.unwrap_or_default()));
    }
    bodies::lower_webhooks(types, &routes);
    types::finish_structs(types);
    for (route, names, methods) in planned.iter_mut().filter(|it| it.0.age == Age::Newer) {
        *methods = own_and_twins(&mut OperationContext::new(types, route, names));
    }
    // Paging depends on the fields of structs.
    types::finish_structs(types);
    for (route, _, methods) in &mut planned {
        for (index, draft) in methods.iter_mut().enumerate() {
            let list = paging::list(cx, &types.drafts, lists, route, draft, index > 0);
            let reserved = list.as_ref().map_or(&[][..], |it| it.reserved_names());
            naming::name_parameters(cx, &mut draft.operation, reserved);
            if let Some(list) = list {
                list.settle(&mut draft.operation);
            }
        }
    }
    for (route, names, mut methods) in planned {
        let op = &mut OperationContext::new(types, route, names);
        let own = &mut methods[0];
        additions::add_query_string(op, &mut own.operation);
        additions::add_sequences(op, &mut own.operation);
        let twins = streaming::stream_twins(op, own);
        methods.splice(1..1, twins);
        types.drafts.operations.extend(methods);
    }
    types::finish_structs(types);
    naming::settle_methods(&mut types.drafts);
}

/// The operation's own method, then those for other media types and for its former ids.
fn own_and_twins(op: &mut OperationContext<'_, '_>) -> Vec<OperationDraft> {
    let (report, node) = (op.cx.report, op.route.node);
    let before = report.copied.get();
    let operation = operation(op);
    let size = report.copied.get() - before;
    let mut twins = media_twins(op, &operation, size);
    let aliases = node.strings(extensions::ALIASES);
    let aliases = aliases.filter(|_| report.affords(size));
    twins.extend(aliases.map(|old| naming::deprecated_alias(&operation, old)));
    let draft = |operation: Operation| OperationDraft {
        declared_forms: operation.body_forms().len(),
        operation,
        scope: op.names.scope,
        tags: node.strings("tags").map(str::to_owned).collect(),
        age: op.route.age,
    };
    [operation].into_iter().chain(twins).map(draft).collect()
}

fn operation(op: &mut OperationContext<'_, '_>) -> Operation {
    let (cx, route, node) = (op.cx, op.route, op.route.node);
    let (path, parameters) = parameters::parameters(op);
    let body = bodies::body(op);
    let responses = responses::responses(op);
    let (security, scopes) = client::security(cx, route);
    let own_server = client::server(node).or_else(|| client::server(route.item));
    let notes = node.strings(extensions::NOTES);
    let mut docs = docs::shared(cx.report, route.prose().chain(notes));
    docs.deprecated = docs::deprecation(node);
    let labels = node.strings(extensions::LABELS);
    let docs_url = node.at("externalDocs").and_then(|it| it.text("url"));
    Operation {
        id: op.names.id.clone(),
        area: op.names.area.clone(),
        name: op.names.name.clone(),
        builder: String::new(),
        method: route.method.clone(),
        path,
        parameters,
        body,
        output: responses.output,
        has_error_events: events::describes_errors(cx, node),
        accept: responses.accept,
        headers: headers::headers(op, &responses.statuses),
        statuses: responses.statuses,
        failure_type: None,
        headers_type: None,
        flag: None,
        paging: None,
        cut_offs: cut_offs::cut_offs(cx.report, node),
        server: own_server.filter(|own| client::server(cx.tree.root).as_ref() != Some(own)),
        security,
        scopes,
        labels: labels.map(str::to_owned).collect(),
        docs,
        docs_url: docs_url.map(str::to_owned),
    }
}

/// The same request asking for each of the media types that the operation sets apart.
fn media_twins(
    op: &mut OperationContext<'_, '_>,
    operation: &Operation,
    size: usize,
) -> Vec<Operation> {
    let mut twins = Vec::new();
    for (media_type, suffix) in op.route.node.entries(extensions::MEDIA_TYPES) {
        let Some(suffix) = suffix.as_str() else {
            let message = "expected the suffix of a method's name";
            op.cx.report.error(suffix.id(), message, "");
            continue;
        };
        if !op.cx.report.affords(size) {
            break;
        }
        let mut twin = operation.clone();
        twin.name = ident::snake(&format!("{} {suffix}", operation.name));
        twin.accept = Some(media_type.to_owned());
        twin.output = Output::Always(responses::twin_content(op, media_type, suffix));
        let note = format!("This form asks for {}.", docs::code(media_type));
        docs::insert_after_summary(&mut twin.docs, note);
        twins.push(twin);
    }
    twins
}
