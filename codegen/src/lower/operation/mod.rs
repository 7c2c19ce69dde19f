//! Paths to operations.

mod bodies;
mod media;
mod naming;
mod paging;
mod parameters;
mod responses;
mod routes;

use serde_json::Value;

use super::draft::{OperationDraft, Place};
use super::tree::Node;
use super::way::Way;
use super::{Lowerer, client, docs, ident};
use crate::ir::{Operation, Output, Webhook};
use media::Media;
use routes::Route;

/// An operation that waits for its structs' fields, which its paging depends on.
pub(super) struct Unfinished<'a> {
    node: &'a Value,
    /// The id that configuration knows it by.
    id: String,
    draft: OperationDraft,
}

/// What an operation's parts are named for.
struct Owner {
    id: String,
    /// Its name is the start of each inline type's.
    place: Place,
}

impl Owner {
    fn place(&self, suffix: &str, what: &str) -> Place {
        let about = format!("The {what} of {}.", docs::code(&self.id));
        Place::inline(
            format!("{}{suffix}", self.place.name),
            self.place.scope,
            about,
        )
    }
}

impl<'a> Lowerer<'a> {
    pub(super) fn lower_operations(&mut self) {
        let routes = self.routes();
        let names = self.name_routes(&routes);
        for (route, named) in routes.iter().zip(names) {
            let family = named
                .area
                .as_ref()
                .map_or("operations".to_owned(), |area| format!("{area}_operations"));
            let place = Place::inline(named.type_prefix, self.drafts.scope(&family), String::new());
            let owner = Owner {
                id: named.id,
                place,
            };
            let mut operation = self.operation(route, &owner);
            operation.area = named.area;
            operation.name = named.name;

            let mut twins = self.media_twins(route.node, &operation, &owner);
            twins.extend(
                route
                    .node
                    .strings("x-refsmith-aliases")
                    .map(|old| naming::former(&operation, old)),
            );
            for operation in [operation].into_iter().chain(twins) {
                let tags = route.node.strings("tags").map(str::to_owned).collect();
                let draft = OperationDraft {
                    operation,
                    scope: owner.place.scope,
                    tags,
                };
                self.unfinished_operations.push(Unfinished {
                    node: route.node,
                    id: owner.id.clone(),
                    draft,
                });
            }
        }
    }

    fn operation(&mut self, route: &Route<'a>, owner: &Owner) -> Operation {
        let node = route.node;
        let (path, parameters) = self.parameters(route, owner);
        let body = self.body(node, owner);
        let responses = self.responses(route, owner);
        let (security, scopes) = self.security(node);
        let own_server = client::server(node).or_else(|| client::server(route.item));
        let prose = ["summary", "description"]
            .into_iter()
            .filter_map(|key| node.text(key).or(route.item.text(key)));
        let mut docs = docs::prose(prose.chain(node.strings("x-refsmith-notes")));
        docs.deprecated = docs::deprecation(node);
        Operation {
            id: owner.id.clone(),
            area: None,
            name: String::new(),
            builder: String::new(),
            method: route.method.clone(),
            path,
            parameters,
            body,
            output: responses.output,
            accept: responses.accept,
            statuses: responses.statuses,
            paging: None,
            server: own_server.filter(|own| client::server(self.tree.root).as_ref() != Some(own)),
            security,
            scopes,
            labels: node
                .strings("x-refsmith-labels")
                .map(str::to_owned)
                .collect(),
            docs,
            docs_url: node
                .at("externalDocs")
                .and_then(|it| it.text("url"))
                .map(str::to_owned),
        }
    }

    /// The same request asking for each of the media types that the operation sets apart.
    fn media_twins(
        &mut self,
        node: &'a Value,
        operation: &Operation,
        owner: &Owner,
    ) -> Vec<Operation> {
        let mut twins = Vec::new();
        for (media_type, suffix) in node.entries("x-refsmith-media-types") {
            let Some(suffix) = suffix.as_str() else {
                self.report
                    .error(suffix.id(), "expected the suffix of a method's name", "");
                continue;
            };
            let mut twin = operation.clone();
            twin.name = ident::snake(&format!("{} {suffix}", operation.name));
            twin.accept = Some(media_type.to_owned());
            twin.output = Output::Always(self.twin_content(node, media_type, suffix, owner));
            let note = format!("This form asks for {}.", docs::code(media_type));
            twin.docs
                .paragraphs
                .insert(twin.docs.paragraphs.len().min(1), note);
            twins.push(twin);
        }
        twins
    }

    pub(super) fn finish_operations(&mut self) {
        for mut unfinished in std::mem::take(&mut self.unfinished_operations) {
            unfinished.draft.operation.paging = self.paging(&unfinished);
            self.name_parameters(&mut unfinished);
            self.drafts.operations.push(unfinished.draft);
        }
        naming::settle_methods(&mut self.drafts);
    }

    pub(super) fn lower_webhooks(&mut self) {
        for (name, item) in self.tree.root.sorted("webhooks") {
            for (_, node) in routes::methods(self.tree.resolve(item)) {
                self.webhook(name, node);
            }
        }
        for route in self.routes() {
            for (name, callback) in route.node.entries("callbacks") {
                let items = self
                    .tree
                    .resolve(callback)
                    .as_object()
                    .into_iter()
                    .flatten();
                let name = format!(
                    "{} {name}",
                    route.node.text("operationId").unwrap_or(route.path)
                );
                for (_, item) in items {
                    for (_, node) in routes::methods(self.tree.resolve(item)) {
                        self.webhook(&name, node);
                    }
                }
            }
        }
    }

    fn webhook(&mut self, name: &str, node: &'a Value) {
        let Some(holder) = node.at("requestBody") else {
            return;
        };
        let offered = Media::all(&self.tree, self.tree.resolve(holder));
        let Some(media) = offered.iter().find(|it| it.is_json()).or(offered.first()) else {
            return;
        };
        let about = format!("The body of the webhook {}.", docs::code(name));
        let place = Place::inline(
            ident::pascal(name) + "Body",
            self.drafts.scope("webhook_bodies"),
            about,
        );
        let payload = self.type_in_component(media.schema, holder, "Body", &place);
        if media.is_json() {
            self.media_examples(media.node, &payload, &place, Way::Received);
        }
        self.drafts.webhooks.push(Webhook {
            name: name.to_owned(),
            payload,
        });
    }
}
