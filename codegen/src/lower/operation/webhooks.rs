//! The bodies of webhooks and callbacks.

use serde_json::Value;

use super::bodies;
use super::media::Media;
use crate::ir::Webhook;
use crate::lower::age::Age;
use crate::lower::draft::{Transfer, TypePlace};
use crate::lower::routes::{self, Route};
use crate::lower::tree::Node;
use crate::lower::types::TypeBuilder;
use crate::lower::{docs, ident};

pub(super) fn lower_webhooks<'a>(types: &mut TypeBuilder<'a>, routes: &[Route<'a>]) {
    let cx = types.cx;
    for (name, item) in cx.tree.root.sorted("webhooks") {
        for (_, node) in routes::methods(cx.tree.resolve(item)) {
            webhook(types, name, node);
        }
    }
    for route in routes.iter().filter(|it| it.age == Age::Older) {
        for (name, callback) in route.node.entries("callbacks") {
            let id = route.node.text("operationId").unwrap_or(route.path);
            let name = format!("{id} {name}");
            for item in crate::json::values(cx.tree.resolve(callback)) {
                for (_, node) in routes::methods(cx.tree.resolve(item)) {
                    webhook(types, &name, node);
                }
            }
        }
    }
}

fn webhook<'a>(types: &mut TypeBuilder<'a>, name: &str, node: &'a Value) {
    let cx = types.cx;
    let Some(holder) = node.at("requestBody") else {
        return;
    };
    let offered = Media::all(cx.tree, cx.tree.resolve(holder));
    let Some(media) = offered.iter().find(|it| it.is_json()).or(offered.first()) else {
        return;
    };
    let about = format!("The body of the webhook {}.", docs::code(name));
    let scope = types.drafts.scope("webhook_bodies");
    let place = TypePlace::inline(ident::pascal(name) + "Body", scope, about);
    let payload = bodies::typed(types, media, holder, "Body", &place, Transfer::Received);
    types.drafts.webhooks.push(Webhook {
        name: name.to_owned(),
        payload,
    });
}
