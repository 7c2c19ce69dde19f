//! The OAuth 2 client credentials grant (RFC 6749, section 4.4).

use std::fmt;
use std::time::Duration;

use super::super::super::encode::{Payload, escape};
use super::super::base::{Api, Error, ErrorKind, Operation, Scheme, Url, urls};
use super::super::credentials::{Credential, Issuer, basic};
use super::super::replies::Reply;
use super::super::sending::{Call, Client, Servers};
use super::super::transport::BoxFuture;

/// How long a token is kept whose issuer states no lifetime. A 401 ends it sooner.
const DEFAULT_LIFETIME: Duration = Duration::from_secs(3600);

/// An OAuth 2 client's id and secret, which the client exchanges for tokens as it needs them.
#[derive(Clone)]
#[must_use]
pub struct ClientCredentials {
    id: String,
    secret: String,
    scopes: Vec<String>,
    token_url: Option<String>,
    is_in_body: bool,
}

impl ClientCredentials {
    /// Credentials for the token URL that the API declares.
    pub fn new(client_id: impl Into<String>, client_secret: impl Into<String>) -> Self {
        ClientCredentials {
            id: client_id.into(),
            secret: client_secret.into(),
            scopes: Vec::new(),
            token_url: None,
            is_in_body: false,
        }
    }

    /// The scopes to ask for. The default is to name none.
    pub fn scopes(mut self, scopes: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.scopes = scopes.into_iter().map(Into::into).collect();
        self
    }

    /// Where to ask for tokens, in place of the URL that the API declares.
    pub fn token_url(mut self, url: impl Into<String>) -> Self {
        self.token_url = Some(url.into());
        self
    }

    /// Sends the id and secret as form fields, for an issuer that lacks basic authentication.
    pub fn in_body(mut self) -> Self {
        self.is_in_body = true;
        self
    }

    pub(crate) fn issuer(self, api: &Api, servers: &Servers) -> Result<TokenEndpoint, Error> {
        let declared = api
            .schemes
            .iter()
            .find_map(|(_, scheme)| match scheme.bare() {
                Scheme::OAuth2(url) => url,
                _ => None,
            });
        let url = match (&self.token_url, declared) {
            (Some(url), _) => Url::parse(url).ok().and_then(|it| urls::resolve(&it, url)),
            (None, Some(url)) => {
                let route = servers.locate(url, url)?;
                route.is_trusted.then_some(route.url)
            }
            (None, None) => None,
        };
        let missing = "client credentials need a valid `token_url`: the API declares none for \
                       this base URL";
        let url = url.ok_or_else(|| Error::new(ErrorKind::Configuration, missing))?;
        Ok(TokenEndpoint { url, client: self })
    }
}

impl fmt::Debug for ClientCredentials {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ClientCredentials")
            .field("scopes", &self.scopes)
            .finish_non_exhaustive()
    }
}

pub(crate) struct TokenEndpoint {
    url: Url,
    client: ClientCredentials,
}

impl Issuer<Client> for TokenEndpoint {
    fn issue<'a>(&'a self, client: &'a Client) -> BoxFuture<'a, Result<Credential, Error>> {
        static OPERATION: Operation = Operation {
            id: "oauth2/token",
            method: "POST",
            accept: Some("application/json"),
            ..Operation::DEFAULT
        };
        let mut call = Call::external(client, &OPERATION, self.url.clone());
        // A token that nobody receives does no harm.
        call.is_repeatable = true;
        let (id, secret) = (escape(&self.client.id), escape(&self.client.secret));
        let mut form = "grant_type=client_credentials".to_owned();
        if !self.client.scopes.is_empty() {
            form += &format!("&scope={}", escape(&self.client.scopes.join(" ")));
        }
        let pair = basic(&Credential::basic(&id, &secret));
        if self.client.is_in_body {
            form += &format!("&client_id={id}&client_secret={secret}");
        } else {
            call.raw_header("authorization", format!("Basic {pair}").as_bytes());
        }
        call.secrets = vec![pair, secret, self.client.secret.clone()];
        let media_type = "application/x-www-form-urlencoded";
        call.payload(Payload::bytes(media_type, form.into()));
        Box::pin(async move { Ok(call.send(read_token).await?.into_inner()) })
    }
}

fn read_token(reply: &mut Reply) -> Result<Credential, Error> {
    let fields = reply.fields();
    let token = fields.text(&["access_token"]);
    let missing = || Error::new(ErrorKind::Decode, "the answer has no `access_token`");
    let token = token.ok_or_else(missing)?;
    let lifetime = fields.number(&["expires_in"]).map(Duration::from_secs);
    Ok(Credential::token(token).expires_in(lifetime.unwrap_or(DEFAULT_LIFETIME)))
}
