//! Reads one security scheme.

use openapiv3::{APIKeyLocation, SecurityScheme};
use serde::Deserialize;
use serde_json::{Map, Value};

use super::prefix;
use crate::ir::{Flow, FlowKind, KeyPlace, Location, Scheme};
use crate::lower::ident;
use crate::lower::tree::Node;
use crate::lower::values::is_header_value;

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
    if !is_header_value(prefix) {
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
pub(super) fn flows(name: &str, node: &Value, wants_sign_in: bool) -> Vec<Flow> {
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
        let url = |key| Some(flow.text(key)?.trim().to_owned());
        Some(Flow {
            scheme: name.to_owned(),
            kind,
            start_url: url(start),
            token_url: url("tokenUrl"),
            refresh_url: url("refreshUrl"),
        })
    };
    // OpenID Connect alone does not bring in the code for signing in.
    let open_id = node.text("openIdConnectUrl").filter(|_| wants_sign_in);
    let discovered = node.text("oauth2MetadataUrl").or(open_id).map(|url| Flow {
        scheme: name.to_owned(),
        kind: FlowKind::Discovered,
        start_url: Some(url.trim().to_owned()),
        token_url: None,
        refresh_url: None,
    });
    let declared = kinds.into_iter().filter_map(flow);
    declared.chain(discovered).collect()
}

/// In the names of headers that say who is meant, or hold a second factor.
const AUXILIARY: [&str; 11] = [
    "sudo",
    "act_as",
    "run_as",
    "on_behalf",
    "impersonate",
    "impersonation",
    "otp",
    "totp",
    "mfa",
    "2fa",
    "one_time_code",
];

/// How fit a scheme is for a key that was given without a name.
pub(super) fn key_place(name: &str, node: &Value, scheme: &Scheme) -> Option<KeyPlace> {
    let Scheme::ApiKey(location, key) = scheme.bare() else {
        return None;
    };
    let words = format!("_{}_{}_", ident::snake(name), ident::snake(key));
    let has_word = |word: &&str| words.contains(&format!("_{word}_"));
    let is_auxiliary = AUXILIARY.iter().any(has_word) || says(node, &["second factor"]);
    Some(match (location, is_deprecated(node)) {
        _ if is_auxiliary && !key.eq_ignore_ascii_case("authorization") => KeyPlace::Auxiliary,
        (Location::Cookie, _) => KeyPlace::Cookie,
        (Location::Query, false) => KeyPlace::Query,
        (Location::Query, true) => KeyPlace::DeprecatedQuery,
        (_, false) => KeyPlace::Header,
        (_, true) => KeyPlace::DeprecatedHeader,
    })
}

/// Before OpenAPI 3.2, a scheme can say so only in its description.
pub(super) fn is_deprecated(node: &Value) -> bool {
    let is_of_another = says(node, &["the deprecated", "not deprecated"]);
    node.flag("deprecated")
        || node.flag("x-deprecated")
        || says(node, &["deprecated"]) && !is_of_another
}

fn says(node: &Value, phrases: &[&str]) -> bool {
    let description = node.text("description").unwrap_or_default().to_lowercase();
    phrases.iter().any(|it| description.contains(it))
}
