//! Holds a client's credentials and puts them in a request.

use std::sync::Arc;
use std::time::Duration;

use base64::Engine;
use http::{HeaderMap, StatusCode};

use super::super::super::log::Entry;
use super::super::super::platform::Instant;
use super::super::base::{Api, CallTask, Error, ErrorKind, Operation, Scheme, Url, urls};
use super::credential::Credential;
use super::placing::{Choice, Placing, Role, key_scheme};
use super::renewal::CredentialSource;

/// A client's credentials.
#[derive(Clone)]
pub(crate) struct Keyring<C> {
    placing: Placing,
    /// One for each role.
    sources: Vec<CredentialSource<C>>,
}

impl<C: 'static> Keyring<C> {
    pub fn new(api: &'static Api) -> Self {
        let (roles, sources) = (Vec::new(), Vec::new());
        let placing = Placing { api, roles };
        Keyring { placing, sources }
    }

    pub fn set(&mut self, role: Role, source: CredentialSource<C>) {
        if let Some(at) = self.placing.position(&role) {
            self.placing.roles.remove(at);
            self.sources.remove(at);
        }
        self.placing.roles.push(role);
        self.sources.push(source);
    }

    /// Refuses credentials that could never be sent, and warns of those that never will be.
    pub fn check(&self) -> Result<(), String> {
        let Placing { api, roles } = &self.placing;
        for (role, source) in roles.iter().zip(&self.sources) {
            let scheme = match role {
                Role::Named(name) => api.scheme(name).ok_or_else(|| {
                    let names: Vec<_> = api.schemes.iter().map(|(name, _)| *name).collect();
                    format!("the API has no security scheme `{name}`; it has {names:?}")
                })?,
                Role::Key => key_scheme(api)
                    .ok_or("the API declares no API key; use `token` or `default_header`")?,
                _ => Scheme::Bearer,
            };
            if let CredentialSource::Fixed(credential) = source {
                if credential.user.is_none() && credential.secret.is_empty() {
                    return Err("the token or key is empty".to_owned());
                }
                present(scheme, credential, &mut HeaderMap::new())?;
            }
        }
        for at in self.placing.unused() {
            let title = &roles[at].title();
            api.log.write(Entry::UnusedCredential { title });
        }
        Ok(())
    }

    /// The credential that the crate's own code picks, whatever the document says.
    fn dictated(&self, operation: &Operation, preferred: Option<Scheme>) -> Option<Choice> {
        let fill = |scheme, role| Some(vec![(scheme, self.placing.position(&role)?)]);
        let mut labels = operation.labels.iter();
        let labelled = labels.find_map(|label| fill(Scheme::Bearer, Role::Label(label)));
        labelled.or_else(|| fill(preferred?, Role::of(preferred?)))
    }

    /// Gets the credentials for one attempt at an operation.
    pub async fn grant(
        &self,
        client: &C,
        task: &Arc<CallTask>,
        operation: &Operation,
        preferred: Option<Scheme>,
    ) -> Result<Grant<'_, C>, Error> {
        let choice = self.dictated(operation, preferred);
        let choice = choice.unwrap_or_else(|| self.placing.choose(operation.security));
        let mut grant = Vec::with_capacity(choice.len());
        for (scheme, at) in choice {
            let source = &self.sources[at];
            grant.push((scheme, source, source.get(client, task).await?));
        }
        Ok(Grant(grant))
    }

    /// What to say of the credentials that a request went without, if that may be why it was
    /// refused with `status`.
    pub fn withheld(
        &self,
        operation: &Operation,
        preferred: Option<Scheme>,
        is_trusted: bool,
        status: StatusCode,
    ) -> Option<String> {
        let placing = &self.placing;
        let (choice, why) = match is_trusted {
            true if self.dictated(operation, preferred).is_some() => return None,
            true => (
                placing.choose(operation.security),
                "the API's document does not ask for it here",
            ),
            false => (Choice::new(), "this server is on another origin"),
        };
        // Some servers answer 403 to a stranger.
        let is_anonymous = status == StatusCode::FORBIDDEN && choice.is_empty();
        let at = *placing.left_out(&choice).first()?;
        (status == StatusCode::UNAUTHORIZED || is_anonymous)
            .then(|| format!("{} was not sent, since {why}", placing.roles[at].title()))
    }
}

/// The credentials of one attempt.
pub(crate) struct Grant<'a, C>(Vec<(Scheme, &'a CredentialSource<C>, Arc<Credential>)>);

impl<C: 'static> Grant<'_, C> {
    pub fn none() -> Self {
        Grant(Vec::new())
    }

    /// Adds the credentials. A header that the caller set is left as it is.
    pub fn apply(&self, url: &mut Url, headers: &mut HeaderMap) -> Result<(), Error> {
        for (scheme, _, credential) in &self.0 {
            if let Scheme::Query(name) = scheme {
                urls::set_parameter(url, name, Some(&credential.secret));
            }
            present(*scheme, credential, headers)
                .map_err(|why| Error::new(ErrorKind::Credentials, why))?;
        }
        Ok(())
    }

    /// The query parameters that hold credentials, which a server may copy into its links.
    pub fn parameters(&self) -> Vec<&'static str> {
        let mut names = Vec::new();
        for (scheme, ..) in &self.0 {
            if let Scheme::Query(name) = scheme {
                names.push(*name);
            }
        }
        names
    }

    /// Each spelling in which a server may echo the credentials.
    pub fn secrets(&self) -> Vec<String> {
        let mut spellings = Vec::new();
        for (_, _, it) in &self.0 {
            spellings.extend([basic(it), urls::escape(&it.secret), it.secret.clone()]);
        }
        spellings
    }

    /// How long until every server should know the credentials, if they are that new.
    pub fn unsettled(&self) -> Option<Duration> {
        let settled_at = self.0.iter().filter_map(|(_, _, it)| it.settled_at).max()?;
        let wait = settled_at.saturating_duration_since(Instant::now());
        (!wait.is_zero()).then_some(wait)
    }

    /// Whether a credential has been refused or replaced, or is due, since it was obtained.
    pub fn is_stale(&self) -> bool {
        self.0.iter().any(|(_, source, it)| source.is_stale(it))
    }

    /// Forgets the credentials after a 401, and says whether any can be renewed.
    pub fn discard(&self) -> bool {
        let mut is_renewable = false;
        for (_, source, credential) in &self.0 {
            is_renewable |= source.discard(credential);
        }
        is_renewable
    }
}

pub(crate) fn basic(credential: &Credential) -> String {
    let pair = match &credential.user {
        Some(user) => format!("{user}:{}", credential.secret),
        None => format!("{}:", credential.secret),
    };
    base64::engine::general_purpose::STANDARD.encode(pair)
}

fn present(scheme: Scheme, credential: &Credential, headers: &mut HeaderMap) -> Result<(), String> {
    let secret = &credential.secret;
    let (name, usual_prefix) = match scheme.bare() {
        Scheme::Query(_) => return Ok(()),
        Scheme::Cookie(name) => return urls::add_cookie(headers, name, secret),
        Scheme::Header(name) => (name, ""),
        _ => ("authorization", "Bearer "),
    };
    let value = match scheme {
        _ if credential.user.is_some() || scheme == Scheme::Basic => {
            format!("Basic {}", basic(credential))
        }
        Scheme::Prefixed(prefix, _) if has_prefix(secret, prefix) => secret.clone(),
        Scheme::Prefixed(prefix, _) => format!("{prefix}{secret}"),
        _ => [usual_prefix, secret].concat(),
    };
    let (name, mut value) = urls::header(name, value.as_bytes())?;
    value.set_sensitive(true);
    headers.entry(name).or_insert(value);
    Ok(())
}

/// Whether the caller wrote the header's whole value. A key itself holds no space.
fn has_prefix(secret: &str, prefix: &str) -> bool {
    secret.contains(' ') || secret.starts_with(prefix)
}
