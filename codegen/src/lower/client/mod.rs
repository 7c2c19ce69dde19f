//! Servers and security schemes.

mod prefix;
mod schemes;

use serde_json::Value;

use super::context::Context;
use super::draft::Drafts;
use super::report::did_you_mean;
use super::routes::Route;
use super::tree::{self, Node, scalar_text};
use crate::ir::{Client, Server};
use crate::json;
use crate::order::Order;

/// The first of a node's servers.
pub(super) fn server(node: &Value) -> Option<Server> {
    let server = node.list("servers").first()?;
    let default = |(name, variable): (&str, &Value)| {
        let value = variable.at("default").or(variable.list("enum").first())?;
        Some((name.to_owned(), scalar_text(value)))
    };
    Some(Server {
        url: server.text("url")?.trim().to_owned(),
        variables: server.entries("variables").filter_map(default).collect(),
    })
}

pub(super) fn lower_client(cx: &Context<'_>, drafts: &mut Drafts) -> Client {
    let settings = &cx.config.client;
    let configured = settings.base_url.clone().map(|url| Server {
        url,
        variables: Default::default(),
    });
    let mut client = Client {
        server: configured.or_else(|| server(cx.tree.root)),
        headers: settings.headers.clone(),
        configure: settings.configure,
        ..Client::default()
    };
    for (name, node) in tree::components(cx.tree.root, "securitySchemes") {
        let resolved = cx.tree.resolve(node);
        match schemes::scheme(resolved) {
            Ok(scheme) => {
                if let Some(place) = schemes::key_place(name, resolved, &scheme) {
                    client.key_places.insert(name.to_owned(), place);
                }
                client.schemes.insert(name.to_owned(), scheme);
            }
            Err(why) => {
                let hint = "callers can send its credential as a header of their own";
                let message = format!("this security scheme is left out: {why}");
                cx.report.warn(node.id(), message, hint);
            }
        }
        let flows = schemes::flows(name, resolved, settings.sign_in == Some(true));
        client.flows.extend(flows);
        if schemes::is_deprecated(resolved) {
            client.deprecated_schemes.push(name.to_owned());
        }
    }
    client.sign_in = settings.sign_in.unwrap_or(!client.flows.is_empty());
    set_prefixes(cx, &mut client);
    if client.schemes.is_empty() {
        ignore_blanket_open_security(drafts);
    }
    client
}

fn set_prefixes(cx: &Context<'_>, client: &mut Client) {
    for (name, prefix) in &cx.config.client.prefixes {
        let keys = ["client", "prefixes", name];
        let Some(scheme) = client.schemes.get_mut(name) else {
            let hint = did_you_mean(name, client.schemes.keys().map(|it| &**it));
            let message = format!("there is no security scheme `{name}`");
            cx.report.config_error(&keys, message, &hint);
            continue;
        };
        match schemes::with_prefix(scheme, prefix) {
            Ok(prefixed) => *scheme = prefixed,
            Err(why) => cx.report.config_error(&keys, why.to_owned(), ""),
        }
    }
}

/// Some frameworks mark every operation as open when they were told of no scheme. Such marks
/// say nothing, and must not keep a caller's credential from the server.
fn ignore_blanket_open_security(drafts: &mut Drafts) {
    let is_open =
        |security: &Vec<Vec<String>>| security.iter().any(Vec::is_empty) || security.is_empty();
    let drafts = &mut drafts.operations;
    if (drafts.iter()).all(|it| it.operation.security.as_ref().is_some_and(is_open)) {
        for draft in drafts {
            draft.operation.security = None;
        }
    }
}

/// An operation's alternative sets of schemes, and the scopes that they ask for.
pub(super) fn security<'a>(
    cx: &Context<'a>,
    route: &Route<'a>,
) -> (Option<Vec<Vec<String>>>, Vec<String>) {
    let Some(requirements) = route.security(cx.tree) else {
        return (None, Vec::new());
    };
    let declared = tree::components(cx.tree.root, "securitySchemes");
    let (mut alternatives, mut scopes) = (Vec::new(), Vec::new());
    let mut is_usable = true;
    for requirement in requirements {
        let names: Vec<_> = json::keys(requirement).map(str::to_owned).collect();
        for name in &names {
            scopes.extend(requirement.strings(name).map(str::to_owned));
            if declared.iter().all(|(known, _)| known != name) {
                let hint = did_you_mean(name, declared.iter().map(|(known, _)| *known));
                let message =
                    format!("there is no security scheme `{name}`, so any credential is sent");
                cx.report.warn(requirement.id(), message, &hint);
                is_usable = false;
            }
        }
        if !alternatives.contains(&names) {
            alternatives.push(names);
        }
    }
    scopes.order();
    scopes.dedup();
    (is_usable.then_some(alternatives), scopes)
}
