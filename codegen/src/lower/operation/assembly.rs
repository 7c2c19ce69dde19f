//! Puts each operation together from its parts.

use serde_json::Value;

use super::owner::Owner;
use super::{
    additions, bodies, corrections, cut_offs, events, headers, negotiation, parameters, responses,
    streaming, webhooks,
};
use crate::extensions;
use crate::ir::{Operation, Output};
use crate::lower::age::Age;
use crate::lower::draft::{OperationDraft, TypePlace};
use crate::lower::paging::{self, Lists};
use crate::lower::routes::{self, Route};
use crate::lower::tree::Node;
use crate::lower::types::{self, TypeBuilder};
use crate::lower::{client, docs, ident, naming};

/// Lowers every operation and webhook, and finishes every struct.
pub(in crate::lower) fn lower_operations(types: &mut TypeBuilder<'_>, lists: &mut Lists) {
    let cx = types.cx;
    let routes = routes::routes(cx.tree, cx.report);
    let names = naming::name_routes(cx.tree, cx.config, cx.report, &mut types.drafts, &routes);
    let mut planned = Vec::new();
    for (route, named) in routes.iter().zip(names) {
        if cx.report.is_stopped() {
            return;
        }
        let area = named.area.as_ref();
        let family = area.map_or("operations".to_owned(), |it| format!("{it}_operations"));
        let scope = types.drafts.scope(&family);
        let place = TypePlace::inline(named.type_prefix, scope, String::new());
        let owner = Owner {
            id: named.id,
            area: named.area,
            name: named.name,
            place,
        };
        let methods = (route.age == Age::Older).then(|| own_and_twins(types, route, &owner));
        planned.push((route, owner, methods.unwrap_or_default()));
    }
    webhooks::lower_webhooks(types, &routes);
    types::finish_structs(types);
    for (route, owner, methods) in planned.iter_mut().filter(|it| it.0.age == Age::Newer) {
        *methods = own_and_twins(types, route, owner);
    }
    // Paging depends on the fields of structs.
    types::finish_structs(types);
    for (route, _, methods) in &mut planned {
        for (index, draft) in methods.iter_mut().enumerate() {
            let list = paging::list(cx, &types.drafts, lists, route, draft, index > 0);
            let reserved = list.as_ref().map_or(&[][..], |it| it.reserved_names());
            naming::name_parameters(cx.config, cx.report, &mut draft.operation, reserved);
            if let Some(list) = list {
                list.settle(&mut draft.operation);
            }
            corrections::name_text_setters(&mut draft.operation.parameters);
        }
    }
    for (route, owner, mut methods) in planned {
        let own = &mut methods[0];
        additions::add_query_string(types, own, route, &owner);
        additions::add_sequences(types, own, route.node, &owner);
        let twins = streaming::stream_twins(types, own, route.node, &owner);
        methods.splice(1..1, twins);
        types.drafts.operations.extend(methods);
    }
    types::finish_structs(types);
    naming::settle_methods(&mut types.drafts);
}

/// The operation's own method, then those for other media types and for its former ids.
fn own_and_twins<'a>(
    types: &mut TypeBuilder<'a>,
    route: &Route<'a>,
    owner: &Owner,
) -> Vec<OperationDraft> {
    let (report, before) = (types.cx.report, types.cx.report.copied.get());
    let operation = operation(types, route, owner);
    let size = report.copied.get() - before;
    let mut twins = media_twins(types, route.node, &operation, size, owner);
    let aliases = route
        .node
        .strings(extensions::ALIASES)
        .filter(|_| report.affords(size));
    twins.extend(aliases.map(|old| naming::former(&operation, old)));
    let draft = |operation: Operation| OperationDraft {
        declared_forms: operation.body_forms().len(),
        operation,
        scope: owner.place.scope,
        tags: route.node.strings("tags").map(str::to_owned).collect(),
        age: route.age,
    };
    [operation].into_iter().chain(twins).map(draft).collect()
}

fn operation<'a>(types: &mut TypeBuilder<'a>, route: &Route<'a>, owner: &Owner) -> Operation {
    let cx = types.cx;
    let node = route.node;
    let (path, parameters) = parameters::parameters(types, route, owner);
    let mut body = bodies::body(types, route, owner);
    if let Some(body) = &mut body {
        negotiation::negotiate_content_type(cx.tree, route, body);
    }
    let responses = responses::responses(types, route, owner);
    let (security, scopes) = client::security(cx, node);
    let own_server = client::server(node).or_else(|| client::server(route.item));
    let text = |key| node.text(key).or(route.item.text(key));
    let prose = text("summary").into_iter().chain(text("description"));
    let mut docs = docs::shared(cx.report, prose.chain(node.strings(extensions::NOTES)));
    docs.deprecated = docs::deprecation(node);
    let labels = node.strings(extensions::LABELS);
    let docs_url = node.at("externalDocs").and_then(|it| it.text("url"));
    Operation {
        id: owner.id.clone(),
        area: owner.area.clone(),
        name: owner.name.clone(),
        builder: String::new(),
        method: route.method.clone(),
        path,
        parameters,
        body,
        output: responses.output,
        has_error_events: events::describes_errors(cx, node),
        accept: responses.accept,
        headers: headers::headers(types, node, &responses.statuses, owner),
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
fn media_twins<'a>(
    types: &mut TypeBuilder<'a>,
    node: &'a Value,
    operation: &Operation,
    size: usize,
    owner: &Owner,
) -> Vec<Operation> {
    let mut twins = Vec::new();
    for (media_type, suffix) in node.entries(extensions::MEDIA_TYPES) {
        let Some(suffix) = suffix.as_str() else {
            let message = "expected the suffix of a method's name";
            types.cx.report.error(suffix.id(), message, "");
            continue;
        };
        if !types.cx.report.affords(size) {
            break;
        }
        let mut twin = operation.clone();
        twin.name = ident::snake(&format!("{} {suffix}", operation.name));
        twin.accept = Some(media_type.to_owned());
        let content = responses::twin_content(types, node, media_type, suffix, owner);
        twin.output = Output::Always(content);
        let note = format!("This form asks for {}.", docs::code(media_type));
        twin.docs
            .paragraphs
            .insert(twin.docs.paragraphs.len().min(1), note);
        twins.push(twin);
    }
    twins
}
