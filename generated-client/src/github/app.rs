//! Authentication as a GitHub App.

use std::fmt;
use std::sync::Arc;
use std::time::{Duration, SystemTime};

use serde_json::{Map, Value};

use super::encode::{Encoding, Style};
use super::jwt::{self, APP_JWT, Clock, JwtIssuer, Signer};
use super::policy::GitHub;
use super::rt::{self, Call, Operation, Reply, Role, Supply};
use super::{JSON, misconfigured};
use crate::transport::BoxFuture;
use crate::{Client, ClientBuilder, Credential, Error};

/// How long an installation token lasts, by GitHub's documentation.
const TOKEN_LIFETIME: Duration = Duration::from_secs(3600);

/// How long some of GitHub's servers may still refuse a new installation token.
const REPLICATION_DELAY: Duration = Duration::from_secs(5);

/// A GitHub App's identity, for [`ClientBuilder::app`].
///
/// With an installation, the client gets that installation's tokens and renews them early, once
/// however many requests are waiting. Operations about the App itself always get its JWT.
#[derive(Clone)]
#[must_use]
pub struct App {
    id: String,
    signer: Signer,
    installation: Option<Installation>,
    /// The body of the request for a token.
    narrowing: Map<String, Value>,
}

#[derive(Debug, Clone)]
enum Installation {
    Id(i64),
    Organization(String),
}

impl App {
    /// An App with this client id or app id, and this RSA key in PEM form (PKCS#1 or PKCS#8).
    ///
    /// # Errors
    ///
    /// If the key cannot be read.
    pub fn new(id: impl fmt::Display, private_key: impl AsRef<[u8]>) -> Result<App, Error> {
        Ok(App::signed_by(&id, jwt::signer(private_key.as_ref())?))
    }

    /// An App whose key is kept elsewhere, such as in a vault. `sign` gives the RS256 signature
    /// (RSASSA-PKCS1-v1_5 with SHA-256) of a message.
    pub fn with_signer<F, Fut, E>(id: impl fmt::Display, sign: F) -> App
    where
        F: Fn(Vec<u8>) -> Fut + Send + Sync + 'static,
        Fut: Future<Output = Result<Vec<u8>, E>> + Send + 'static,
        E: Into<Box<dyn std::error::Error + Send + Sync>>,
    {
        let signer: Signer = Arc::new(move |message| {
            let signature = sign(message);
            Box::pin(async move { signature.await.map_err(Into::into) })
        });
        App::signed_by(&id, signer)
    }

    /// Acts as the installation with this id.
    pub fn installation(mut self, id: i64) -> App {
        self.installation = Some(Installation::Id(id));
        self
    }

    /// Acts as the App's installation in this organization, which is looked up for each token.
    pub fn organization(mut self, login: impl Into<String>) -> App {
        self.installation = Some(Installation::Organization(login.into()));
        self
    }

    /// Narrows the installation's tokens to the repositories with these names, without the owner.
    pub fn repositories(mut self, names: impl IntoIterator<Item = impl Into<String>>) -> App {
        let names = names.into_iter().map(Into::<String>::into).collect();
        self.narrowing.insert("repositories".to_owned(), names);
        self
    }

    /// Narrows the installation's tokens to the repositories with these ids.
    pub fn repository_ids(mut self, ids: impl IntoIterator<Item = i64>) -> App {
        let ids = ids.into_iter().collect();
        self.narrowing.insert("repository_ids".to_owned(), ids);
        self
    }

    /// Narrows the installation's tokens to the permissions named by this and like calls, such as
    /// `("contents", "read")`.
    pub fn permission(mut self, name: impl AsRef<str>, level: impl Into<String>) -> App {
        let permissions = self.narrowing.entry("permissions").or_insert(Value::Null);
        permissions[name.as_ref()] = level.into().into();
        self
    }

    fn signed_by(id: &dyn fmt::Display, signer: Signer) -> App {
        App {
            id: id.to_string().trim().to_owned(),
            signer,
            installation: None,
            narrowing: Map::new(),
        }
    }

    pub(super) fn install(self, builder: ClientBuilder) -> ClientBuilder {
        if let Some(why) = self.fault() {
            return builder.refuse(misconfigured(why));
        }
        let clock = Arc::new(Clock::default());
        let jwt = Supply::issued(JwtIssuer {
            app_id: self.id,
            signer: self.signer,
            clock: clock.clone(),
        });
        let builder = builder
            .policy(|github: &mut GitHub| github.clock = Some(clock))
            .supply(Role::Label(APP_JWT), jwt.clone());
        let Some(installation) = self.installation else {
            return builder.supply(Role::Any, jwt);
        };
        let issuer = TokenIssuer {
            installation,
            narrowing: self.narrowing.into(),
        };
        builder.supply(Role::Token, Supply::issued(issuer))
    }

    fn fault(&self) -> Option<&'static str> {
        let mut lists = self.narrowing.values().filter_map(Value::as_array);
        if self.id.is_empty() {
            Some("the App's id is empty")
        } else if self.installation.is_none() && !self.narrowing.is_empty() {
            Some("only an installation's tokens can be narrowed; set `installation`")
        } else if lists.any(Vec::is_empty) {
            Some("an empty list of repositories would not narrow the App's tokens")
        } else {
            None
        }
    }
}

impl fmt::Debug for App {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("App")
            .field("id", &self.id)
            .field("installation", &self.installation)
            .finish_non_exhaustive()
    }
}

// Described here, so that Apps work without the `apps` feature and its models.
static CREATE_TOKEN: Operation = Operation {
    id: "apps/create-installation-access-token",
    method: "POST",
    path: "/app/installations/{installation_id}/access_tokens",
    accept: Some(JSON),
    labels: &[APP_JWT],
    ..Operation::DEFAULT
};

static FIND_INSTALLATION: Operation = Operation {
    id: "apps/get-org-installation",
    path: "/orgs/{org}/installation",
    accept: Some(JSON),
    labels: &[APP_JWT],
    ..Operation::DEFAULT
};

struct TokenIssuer {
    installation: Installation,
    narrowing: Value,
}

impl rt::Issuer<Client> for TokenIssuer {
    fn issue<'a>(&'a self, client: &'a Client) -> BoxFuture<'a, Result<Credential, Error>> {
        Box::pin(async {
            let id = match &self.installation {
                Installation::Id(id) => id.to_string(),
                Installation::Organization(login) => {
                    let mut call = Call::new(client, &FIND_INSTALLATION);
                    call.path("org", Style::Simple, login);
                    call.send(|reply| field(reply, "id")).await?.into_inner()
                }
            };
            let mut call = Call::new(client, &CREATE_TOKEN);
            call.path("installation_id", Style::Simple, &id);
            call.body("application/json", Encoding::Json, &self.narrowing);
            // A token that nobody receives does no harm.
            call.is_repeatable = true;
            Ok(call.send(read_token).await?.into_inner())
        })
    }
}

fn field(reply: &Reply, name: &str) -> Result<String, Error> {
    let text = reply.fields().text(&[name]);
    text.ok_or_else(|| reply.failure(&format!("the answer has no `{name}`")))
}

fn read_token(reply: &mut Reply) -> Result<Credential, Error> {
    let expiry = reply.fields().text(&["expires_at"]);
    let expiry = expiry.and_then(|it| it.parse::<jiff::Timestamp>().ok());
    let expiry = expiry.and_then(|it| SystemTime::try_from(it).ok());
    let lifetime = expiry.map_or(TOKEN_LIFETIME, |expiry| {
        let left = expiry.duration_since(rt::server_time(&reply.headers));
        left.unwrap_or_default()
    });
    let token = Credential::token(field(reply, "token")?);
    Ok(token.expires_in(lifetime).settles_in(REPLICATION_DELAY))
}
