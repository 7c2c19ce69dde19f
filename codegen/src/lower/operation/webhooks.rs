//! The bodies of webhooks and callbacks.

use serde_json::Value;

use super::media::Media;
use super::routes;
use crate::ir::Webhook;
use crate::lower::draft::Place;
use crate::lower::tree::Node;
use crate::lower::way::Way;
use crate::lower::{Lowerer, docs, ident};

impl<'a> Lowerer<'a> {
    pub(in crate::lower) fn lower_webhooks(&mut self) {
        for (name, item) in self.tree.root.sorted("webhooks") {
            for (_, node) in routes::methods(self.tree.resolve(item)) {
                self.webhook(name, node);
            }
        }
        for route in self.routes().iter().filter(|it| !it.is_additional) {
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
