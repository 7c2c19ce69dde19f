//! Reads one security scheme.

use openapiv3::{APIKeyLocation, SecurityScheme};
use serde::Deserialize;
use serde_json::{Map, Value};

use super::prefix;
use crate::ir::{Flow, FlowKind, Location, Scheme};
use crate::lower::tree::Node;

pub(super) fn scheme(node: &Value) -> Result<Scheme, String> {
    // Flows are read by hand: real documents often lack their required keys.
    let keys = ["type", "name", "in", "scheme"].into_iter();
    let mut core: Map<_, _> = keys
        .filter_map(|key| Some((key.to_owned(), node.at(key)?.clone())))
        .collect();
    core.insert("flows".to_owned(), Map::new().into());
    core.insert("openIdConnectUrl".to_owned(), "".into());
    let core = SecurityScheme::deserialize(Value::Object(core));
    Ok(match core.map_err(|error| error.to_string())? {
        SecurityScheme::APIKey { location, name, .. } => match location {
            APIKeyLocation::Query => Scheme::ApiKey(Location::Query, name),
            APIKeyLocation::Cookie => Scheme::ApiKey(Location::Cookie, name),
            APIKeyLocation::Header => {
                let description = node.text("description").unwrap_or_default();
                let prefix = prefix::described(description, &name);
                let scheme = Scheme::ApiKey(Location::Header, name);
                match prefix {
                    Some(prefix) => Scheme::Prefixed(prefix, Box::new(scheme)),
                    None => scheme,
                }
            }
        },
        SecurityScheme::HTTP { scheme, .. } => match &*scheme.to_ascii_lowercase() {
            "basic" => Scheme::Basic,
            "bearer" => Scheme::Bearer,
            other if prefix::is_plain_scheme(other) => {
                // Servers that know no better compare the word's case, and expect `Token`.
                let word = scheme[..1].to_ascii_uppercase() + &scheme[1..];
                Scheme::Prefixed(prefix::spaced(&word), Box::new(Scheme::Bearer))
            }
            other => return Err(format!("HTTP `{other}` authentication is not built in")),
        },
        SecurityScheme::OAuth2 { .. } => {
            let flow = node.pointer("/flows/clientCredentials");
            Scheme::OAuth2(flow.and_then(|it| it.text("tokenUrl")).map(str::to_owned))
        }
        SecurityScheme::OpenIDConnect { .. } => Scheme::Bearer,
    })
}

/// The scheme with a prefix that the user stated, in place of any that was found.
pub(super) fn with_prefix(scheme: &Scheme, prefix: &str) -> Result<Scheme, &'static str> {
    if !prefix.bytes().all(|it| matches!(it, b' '..=b'~')) {
        return Err("a prefix can hold only printable ASCII");
    }
    match scheme.bare() {
        key @ Scheme::ApiKey(Location::Header, _) if prefix.is_empty() => Ok(key.clone()),
        bare @ (Scheme::ApiKey(Location::Header, _) | Scheme::Bearer | Scheme::OAuth2(_)) => Ok(
            Scheme::Prefixed(prefix::spaced(prefix), Box::new(bare.clone())),
        ),
        _ => Err("only a token, or a key in a header, can have a prefix"),
    }
}

/// The ways in which a user can sign in by the scheme `name`.
pub(super) fn flows(name: &str, node: &Value) -> Vec<Flow> {
    let kinds = [
        (FlowKind::Code, "authorizationCode", "authorizationUrl"),
        (
            FlowKind::Device,
            "deviceAuthorization",
            "deviceAuthorizationUrl",
        ),
        (FlowKind::Password, "password", "tokenUrl"),
    ];
    let flow = |(kind, key, start): (FlowKind, &str, &str)| {
        let flow = node.at("flows")?.at(key)?;
        let url = |key| Some(flow.text(key)?.trim().to_owned()).filter(|it| !it.is_empty());
        Some(Flow {
            scheme: name.to_owned(),
            kind,
            start_url: url(start),
            token_url: url("tokenUrl"),
            refresh_url: url("refreshUrl"),
        })
    };
    kinds.into_iter().filter_map(flow).collect()
}

/// The flows that the issuer's metadata at `url` will name.
pub(super) fn discovered(name: &str, url: &str) -> Flow {
    Flow {
        scheme: name.to_owned(),
        kind: FlowKind::Discovered,
        start_url: Some(url.trim().to_owned()),
        token_url: None,
        refresh_url: None,
    }
}
