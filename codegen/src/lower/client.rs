//! Servers and security schemes.

use openapiv3::{APIKeyLocation, SecurityScheme};
use serde::Deserialize;
use serde_json::{Map, Value};

use super::Lowerer;
use super::report::did_you_mean;
use super::tree::{Node, scalar_text};
use crate::ir::{Client, Location, Scheme, Server};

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

fn scheme(node: &Value) -> Result<Scheme, String> {
    // Flows are left out: real documents often lack their required keys, and only one is of use.
    let keys = ["type", "name", "in", "scheme"].into_iter();
    let mut core: Map<_, _> = keys
        .filter_map(|key| Some((key.to_owned(), node.at(key)?.clone())))
        .collect();
    core.insert("flows".to_owned(), Map::new().into());
    core.insert("openIdConnectUrl".to_owned(), "".into());
    Ok(
        match SecurityScheme::deserialize(Value::Object(core)).map_err(|error| error.to_string())? {
            SecurityScheme::APIKey { location, name, .. } => match location {
                APIKeyLocation::Query => Scheme::ApiKey(Location::Query, name),
                APIKeyLocation::Header => Scheme::ApiKey(Location::Header, name),
                APIKeyLocation::Cookie => Scheme::ApiKey(Location::Cookie, name),
            },
            SecurityScheme::HTTP { scheme, .. } => match &*scheme.to_ascii_lowercase() {
                "basic" => Scheme::Basic,
                "bearer" => Scheme::Bearer,
                other => return Err(format!("HTTP `{other}` authentication is not built in")),
            },
            SecurityScheme::OAuth2 { .. } => {
                let flow = node.pointer("/flows/clientCredentials");
                Scheme::OAuth2(flow.and_then(|it| it.text("tokenUrl")).map(str::to_owned))
            }
            SecurityScheme::OpenIDConnect { .. } => Scheme::Bearer,
        },
    )
}

impl<'a> Lowerer<'a> {
    pub(super) fn lower_client(&mut self) -> Client {
        let settings = &self.config.client;
        let configured = settings.base_url.clone().map(|url| Server {
            url,
            variables: Default::default(),
        });
        let mut client = Client {
            server: configured.or_else(|| server(self.tree.root)),
            headers: settings.headers.clone(),
            configure: settings.configure,
            ..Client::default()
        };
        for (name, node) in self.tree.components("securitySchemes") {
            match scheme(self.tree.resolve(node)) {
                Ok(scheme) => drop(client.schemes.insert(name.to_owned(), scheme)),
                Err(why) => {
                    let hint = "callers can send its credential as a header of their own";
                    self.report.warn(
                        node.id(),
                        format!("this security scheme is left out: {why}"),
                        hint,
                    );
                }
            }
        }
        client
    }

    /// An operation's alternative sets of schemes, and the scopes that they ask for.
    pub(super) fn security(
        &mut self,
        operation: &'a Value,
    ) -> (Option<Vec<Vec<String>>>, Vec<String>) {
        let holders = [operation, self.tree.root];
        let Some(requirements) = holders
            .into_iter()
            .find_map(|it| it.at("security")?.as_array())
        else {
            return (None, Vec::new());
        };
        let declared = self.tree.components("securitySchemes");
        let (mut alternatives, mut scopes) = (Vec::new(), Vec::new());
        let mut is_usable = true;
        for requirement in requirements {
            let names: Vec<_> = requirement
                .as_object()
                .into_iter()
                .flatten()
                .map(|(name, _)| name.clone())
                .collect();
            for name in &names {
                scopes.extend(requirement.strings(name).map(str::to_owned));
                if declared.iter().all(|(known, _)| known != name) {
                    let hint = did_you_mean(name, declared.iter().map(|(known, _)| *known));
                    self.report.warn(
                        requirement.id(),
                        format!("there is no security scheme `{name}`, so any credential is sent"),
                        &hint,
                    );
                    is_usable = false;
                }
            }
            if !alternatives.contains(&names) {
                alternatives.push(names);
            }
        }
        scopes.sort();
        scopes.dedup();
        (is_usable.then_some(alternatives), scopes)
    }
}
