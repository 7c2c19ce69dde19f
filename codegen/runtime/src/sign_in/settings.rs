//! The program that users sign in to, and where its issuer is.

use super::super::client::{
    Client, Flow, FlowKind, IssuerSite, Operation, Registration, TOKEN, Url, debug_fields,
    issuer_url,
};
use super::super::error::{Error, ErrorKind};
use super::answer::Answer;
use super::future::SignInFuture;
use super::identity::Identity;
use super::tokens::Tokens;

#[derive(Clone)]
#[must_use]
pub struct SignIn {
    pub(super) client: Client,
    pub(super) registration: Registration,
    scheme: Option<String>,
    pub(super) authorization_url: Option<String>,
    pub(super) device_url: Option<String>,
    pub(super) token_url: Option<String>,
    metadata_url: Option<String>,
    pub(super) identity: Identity,
}

/// One of an issuer's URLs.
#[derive(Clone, Copy)]
pub(super) enum Endpoint {
    Authorization,
    Device,
    Metadata,
    Token(FlowKind),
    /// For tokens from this flow, if that is known.
    Refresh(Option<FlowKind>),
}

impl SignIn {
    pub fn new(client: &Client, client_id: impl Into<String>) -> Self {
        SignIn {
            client: client.clone(),
            registration: Registration {
                id: client_id.into(),
                is_in_body: site(client).is_some(),
                ..Registration::default()
            },
            scheme: None,
            authorization_url: None,
            device_url: None,
            token_url: None,
            metadata_url: None,
            identity: Identity::default(),
        }
    }

    pub fn secret(mut self, client_secret: impl Into<String>) -> Self {
        self.registration.secret = Some(client_secret.into());
        self
    }

    #[inline]
    pub fn in_body(mut self) -> Self {
        self.registration.is_in_body = true;
        self
    }

    pub fn scopes(mut self, scopes: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.registration.scopes = scopes.into_iter().map(Into::into).collect();
        self
    }

    pub fn parameter(mut self, name: impl Into<String>, value: impl Into<String>) -> Self {
        (self.registration.parameters).push((name.into(), value.into()));
        self
    }

    pub fn scheme(mut self, name: impl Into<String>) -> Self {
        self.scheme = Some(name.into());
        self
    }

    pub fn authorization_url(mut self, url: impl Into<String>) -> Self {
        self.authorization_url = Some(url.into());
        self
    }

    pub fn device_url(mut self, url: impl Into<String>) -> Self {
        self.device_url = Some(url.into());
        self
    }

    pub fn token_url(mut self, url: impl Into<String>) -> Self {
        self.token_url = Some(url.into());
        self
    }

    pub fn metadata_url(mut self, url: impl Into<String>) -> Self {
        self.metadata_url = Some(url.into());
        self
    }

    pub fn issuer(mut self, issuer: impl Into<String>) -> Self {
        self.identity.issuer = Some(issuer.into());
        self
    }

    #[inline]
    pub fn password(&self, user: &str, password: &str) -> SignInFuture<Tokens> {
        let (this, user, password) = (self.clone(), user.to_owned(), password.to_owned());
        SignInFuture::new(async move {
            let scope = this.registration.scopes.join(" ");
            let mut fields = vec![
                ("grant_type", "password"),
                ("username", &user),
                ("password", &password),
            ];
            fields.extend(this.registration.opening_fields(&scope));
            this.first_tokens(FlowKind::Password, &fields).await
        })
    }

    #[inline]
    pub(super) async fn first_tokens(
        &self,
        flow: FlowKind,
        fields: &[(&str, &str)],
    ) -> Result<Tokens, Error> {
        let answer = self.post(&TOKEN, Endpoint::Token(flow), fields).await?;
        Tokens::first(flow, &self.registration.scopes, &answer).map_err(|why| why.during(TOKEN.id))
    }

    /// Gives the issuer's answer, unless that states an error, whatever its status. It is sent
    /// again only if the issuer cannot have seen it: a code or a refresh token works once.
    #[inline]
    pub(super) async fn post(
        &self,
        operation: &'static Operation,
        endpoint: Endpoint,
        fields: &[(&str, &str)],
    ) -> Result<Answer, Error> {
        let url = self.url(endpoint)?;
        let mut call = self.registration.post(&self.client, operation, url, fields);
        call.is_poll = matches!(endpoint, Endpoint::Token(FlowKind::Device));
        let secrets = call.secrets.clone();
        let refusal = |answer: &Answer| Some(self.refusal(answer, &secrets)?.during(operation.id));
        match call.send(|reply| Ok(Answer::from_body(&reply.body))).await {
            Ok(answer) => refusal(&answer).map_or_else(|| Ok(answer.into_inner()), Err),
            Err(failure) => {
                let status = failure.status().filter(|it| it.is_client_error());
                let stated = status.zip(refusal(&Answer::from_body(failure.body())));
                Err(match stated {
                    Some((status, it)) => it.with_head(status, failure.headers().clone()),
                    None => failure,
                })
            }
        }
    }

    #[inline]
    pub(super) fn refusal(&self, answer: &Answer, secrets: &[String]) -> Option<Error> {
        let synonyms = site(&self.client).map(|it| it.synonyms);
        answer.refusal(synonyms.unwrap_or_default(), secrets)
    }

    #[inline]
    pub(super) fn url(&self, endpoint: Endpoint) -> Result<Url, Error> {
        let site = site(&self.client);
        let (setter, given, known) = match endpoint {
            Endpoint::Authorization => {
                let known = site.map(|it| it.authorization_url);
                ("authorization_url", &self.authorization_url, known)
            }
            Endpoint::Device => ("device_url", &self.device_url, site.map(|it| it.device_url)),
            Endpoint::Metadata => ("metadata_url", &self.metadata_url, None),
            Endpoint::Token(_) | Endpoint::Refresh(_) => {
                ("token_url", &self.token_url, site.map(|it| it.token_url))
            }
        };
        if let (None, Some(url)) = (given, known) {
            return Ok(url);
        }
        let servers = &self.client.shared.servers;
        let declared = self.declared(endpoint);
        // By the rules of URLs, `token` would take the place of the server's last segment.
        let below = declared.filter(|it| !it.starts_with(['/', '.']) && !it.contains("://"));
        let below = below.map(|it| format!("{}/{it}", servers.base.as_str().trim_end_matches('/')));
        issuer_url(servers, given.as_deref().or(below.as_deref()), declared)?.ok_or_else(|| {
            let or = match (endpoint, self.declared(Endpoint::Metadata)) {
                (Endpoint::Metadata, _) | (_, None) => "",
                _ => "; `discover` may find it",
            };
            let why = format!(
                "signing in needs a valid `{setter}`: the API declares none for this flow, \
                 scheme and base URL{or}"
            );
            Error::new(ErrorKind::Configuration, why)
        })
    }

    #[inline]
    fn declared(&self, endpoint: Endpoint) -> Option<&'static str> {
        let flow = |kind: Option<FlowKind>| {
            let is_chosen = |it: &&Flow| self.scheme.as_ref().is_none_or(|name| name == it.scheme);
            let mut flows = self.client.shared.api.flows.iter().filter(is_chosen);
            flows.find(|it| kind.map_or(it.kind != FlowKind::Discovered, |kind| kind == it.kind))
        };
        // Documents before OpenAPI 3.2 cannot declare the device flow, which then shares a URL.
        let like = |kind| flow(kind).or_else(|| flow(None));
        match endpoint {
            Endpoint::Authorization => flow(Some(FlowKind::Code))?.start_url,
            Endpoint::Device => flow(Some(FlowKind::Device))?.start_url,
            Endpoint::Metadata => flow(Some(FlowKind::Discovered))?.start_url,
            Endpoint::Token(FlowKind::Device) => like(Some(FlowKind::Device))?.token_url,
            Endpoint::Token(kind) => flow(Some(kind))?.token_url,
            Endpoint::Refresh(kind) => like(kind).and_then(|it| it.refresh_url.or(it.token_url)),
        }
    }
}

#[inline]
fn site(client: &Client) -> Option<IssuerSite> {
    client.shared.policy.issuer(&client.shared.servers.base)
}

debug_fields!(SignIn, |it| { client_id: it.registration.id, scopes: it.registration.scopes });
