//! What every request to an issuer of OAuth 2 tokens shares.

use super::super::super::encode::{Payload, escape};
use super::super::base::{Error, ErrorKind, Operation, Url, urls};
use super::super::credentials::{Credential, basic};
use super::super::sending::{Call, Client, Servers};

pub(crate) static TOKEN: Operation = Operation {
    id: "oauth2/token",
    method: "POST",
    accept: Some("application/json"),
    ..Operation::DEFAULT
};

/// The fields of a request whose values are no secret.
const PUBLIC: [&str; 7] = [
    "audience",
    "client_id",
    "code_challenge_method",
    "grant_type",
    "redirect_uri",
    "resource",
    "scope",
];

/// A program as its issuer knows it, and what it asks for.
#[derive(Clone, Default)]
pub(crate) struct Registration {
    pub id: String,
    pub secret: Option<String>,
    /// Whether the secret is a form field, and not basic authentication.
    pub is_in_body: bool,
    pub scopes: Vec<String>,
    pub parameters: Vec<(String, String)>,
}

impl Registration {
    /// What the first step of each flow says. `scope` is the scopes, joined by spaces.
    #[inline]
    pub fn opening_fields<'a>(&'a self, scope: &'a str) -> Vec<(&'a str, &'a str)> {
        let scope = (!scope.is_empty()).then_some(("scope", scope));
        let own = self.parameters.iter().map(|(name, it)| (&**name, &**it));
        scope.into_iter().chain(own).collect()
    }

    /// A call that posts `fields`, with the program's id and secret and no other credential.
    #[inline]
    pub fn post(
        &self,
        client: &Client,
        operation: &'static Operation,
        url: Url,
        fields: &[(&str, &str)],
    ) -> Call {
        let mut call = Call::external(client, operation, url);
        let mut fields = fields.to_vec();
        match &self.secret {
            Some(secret) if self.is_in_body => {
                fields.extend([("client_id", &*self.id), ("client_secret", secret)]);
            }
            Some(secret) => {
                let pair = basic(&Credential::basic(escape(&self.id), escape(secret)));
                call.raw_header("authorization", format!("Basic {pair}").as_bytes());
                call.secrets = vec![pair, escape(secret), secret.clone()];
            }
            None if self.id.is_empty() => {}
            None => fields.push(("client_id", &self.id)),
        }
        let mut form = String::new();
        for (name, value) in fields {
            let separator = if form.is_empty() { "" } else { "&" };
            form.extend([separator, &escape(name), "=", &escape(value)]);
            if !PUBLIC.contains(&name) {
                call.secrets.extend([escape(value), value.to_owned()]);
            }
        }
        let media_type = "application/x-www-form-urlencoded";
        call.payload(Payload::bytes(media_type, form.into()));
        call
    }
}

/// The URL that the caller gave, or else the declared one if it is meant for this base URL.
#[inline]
pub(crate) fn issuer_url(
    servers: &Servers,
    given: Option<&str>,
    declared: Option<&str>,
) -> Result<Option<Url>, Error> {
    Ok(match (given, declared) {
        (Some(url), _) => Url::parse(url).ok().and_then(|it| urls::resolve(&it, url)),
        (None, Some(url)) => {
            let route = servers.locate(url, url)?;
            route.is_trusted.then_some(route.url)
        }
        (None, None) => None,
    })
}

/// Refuses a token that needs proof of a key. Issuers have many other words for a bearer token.
#[inline]
pub(crate) fn check_token_type(token_type: Option<&str>) -> Result<(), Error> {
    let is_it = |it: &&str| token_type.is_some_and(|given| it.eq_ignore_ascii_case(given.trim()));
    match ["DPoP", "MAC", "PoP", "N_A"].into_iter().find(is_it) {
        Some(name) => {
            let why = format!("the issuer gave a token of the type {name}, not a bearer token");
            Err(Error::new(ErrorKind::Credentials, why))
        }
        None => Ok(()),
    }
}
