//! The OAuth 2 client credentials grant (RFC 6749, section 4.4).

use std::time::Duration;

use super::super::base::{Api, Error, ErrorKind, Scheme, Url, debug_fields};
use super::super::credentials::{Credential, CredentialSource, Issuer};
use super::super::replies::Reply;
use super::super::sending::{Client, Servers};
use super::super::transport::BoxFuture;
use super::issuer::{Registration, TOKEN, check_token_type, issuer_url};

/// How long a token is kept whose issuer states no lifetime. A 401 ends it sooner.
const DEFAULT_LIFETIME: Duration = Duration::from_secs(3600);

/// An OAuth 2 client's id and secret, which the client exchanges for tokens as it needs them.
#[derive(Clone)]
#[must_use]
pub struct ClientCredentials {
    registration: Registration,
    token_url: Option<String>,
}

impl ClientCredentials {
    /// Credentials for the token URL that the API declares.
    pub fn new(client_id: impl Into<String>, client_secret: impl Into<String>) -> Self {
        ClientCredentials {
            registration: Registration {
                id: client_id.into(),
                secret: Some(client_secret.into()),
                ..Registration::default()
            },
            token_url: None,
        }
    }

    /// The scopes to ask for. The default is to name none.
    pub fn scopes(mut self, scopes: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.registration.scopes = scopes.into_iter().map(Into::into).collect();
        self
    }

    /// Adds a parameter to each request for a token, such as `audience` or `resource`.
    pub fn parameter(mut self, name: impl Into<String>, value: impl Into<String>) -> Self {
        (self.registration.parameters).push((name.into(), value.into()));
        self
    }

    /// Where to ask for tokens, in place of the URL that the API declares.
    pub fn token_url(mut self, url: impl Into<String>) -> Self {
        self.token_url = Some(url.into());
        self
    }

    /// Sends the id and secret as form fields, for an issuer that lacks basic authentication.
    #[inline]
    pub fn in_body(mut self) -> Self {
        self.registration.is_in_body = true;
        self
    }

    #[inline]
    pub(crate) fn credential_source(
        self,
        api: &Api,
        servers: &Servers,
    ) -> Result<CredentialSource<Client>, Error> {
        let declared = api.schemes.iter().find_map(|it| match it.1.bare() {
            Scheme::OAuth2(url) => url,
            _ => None,
        });
        let url = issuer_url(servers, self.token_url.as_deref(), declared)?;
        let missing = "client credentials need a valid `token_url`: the API declares none for \
                       this base URL";
        let url = url.ok_or_else(|| Error::new(ErrorKind::Configuration, missing))?;
        let registration = self.registration;
        Ok(CredentialSource::issued(TokenEndpoint {
            url,
            registration,
        }))
    }
}

debug_fields!(ClientCredentials, |it| { scopes: it.registration.scopes });

struct TokenEndpoint {
    url: Url,
    registration: Registration,
}

impl Issuer<Client> for TokenEndpoint {
    #[inline]
    fn issue<'a>(&'a self, client: &'a Client) -> BoxFuture<'a, Result<Credential, Error>> {
        let scope = self.registration.scopes.join(" ");
        let mut fields = vec![("grant_type", "client_credentials")];
        fields.extend(self.registration.opening_fields(&scope));
        let mut call = (self.registration).post(client, &TOKEN, self.url.clone(), &fields);
        // A token that nobody receives does no harm.
        call.is_repeatable = true;
        Box::pin(async move { Ok(call.send(read_token).await?.into_inner()) })
    }
}

#[inline]
fn read_token(reply: &mut Reply) -> Result<Credential, Error> {
    let fields = reply.fields();
    check_token_type(fields.text(&["token_type"]).as_deref())?;
    let token = fields.text(&["access_token"]);
    let missing = || Error::new(ErrorKind::Decode, "the answer has no `access_token`");
    let token = token.ok_or_else(missing)?;
    let lifetime = fields.number(&["expires_in"]).map(Duration::from_secs);
    Ok(Credential::token(token).expires_in(lifetime.unwrap_or(DEFAULT_LIFETIME)))
}
