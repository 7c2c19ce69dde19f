//! Chooses an operation's credentials and puts them in a request.

use std::sync::Arc;
use std::time::Duration;

use base64::Engine;
use http::HeaderMap;
use tokio::time::Instant;

use super::super::base::{Api, Error, ErrorKind, Operation, Scheme, Url, urls};
use super::credential::Credential;
use super::renewal::Supply;

/// What a configured credential is for.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Role {
    /// The operations with this label, before any other credential.
    Label(&'static str),
    /// The security scheme of this name.
    Named(String),
    /// Bearer and OAuth 2 schemes.
    Token,
    Basic,
    /// Header, query and cookie schemes.
    Key,
    /// Any scheme that has nothing else.
    Any,
}

impl Role {
    pub(crate) fn of(scheme: Scheme) -> Role {
        match scheme {
            Scheme::Bearer | Scheme::OAuth2(_) => Role::Token,
            Scheme::Basic => Role::Basic,
            Scheme::Header(_) | Scheme::Query(_) | Scheme::Cookie(_) => Role::Key,
        }
    }
}

/// A client's credentials.
pub(crate) struct Keyring<C>(Vec<(Role, Supply<C>)>);

type Choice<'a, C> = Vec<(Scheme, &'a Supply<C>)>;

impl<C: 'static> Keyring<C> {
    pub fn new() -> Self {
        Keyring(Vec::new())
    }

    pub fn set(&mut self, role: Role, supply: Supply<C>) {
        self.0.retain(|(it, _)| *it != role);
        self.0.push((role, supply));
    }

    fn get(&self, role: &Role) -> Option<&Supply<C>> {
        let found = self.0.iter().find(|(it, _)| it == role);
        found.map(|(_, supply)| supply)
    }

    /// Refuses credentials that could never be sent.
    pub fn check(&self, api: &Api) -> Result<(), String> {
        for (role, supply) in &self.0 {
            let scheme = match role {
                Role::Named(name) => api.scheme(name).ok_or_else(|| {
                    let names: Vec<_> = api.schemes.iter().map(|(name, _)| *name).collect();
                    format!("the API has no security scheme `{name}`; it has {names:?}")
                })?,
                Role::Key => first_key(api)
                    .ok_or("the API declares no API key; use `token` or `default_header`")?,
                _ => Scheme::Bearer,
            };
            if let Supply::Fixed(credential) = supply {
                if credential.user.is_none() && credential.secret.is_empty() {
                    return Err("the token or key is empty".to_owned());
                }
                present(scheme, credential, &mut HeaderMap::new())?;
            }
        }
        Ok(())
    }

    /// Gets an operation's credentials. The `preferred` scheme is used if it has one.
    pub async fn grant(
        &self,
        client: &C,
        api: &Api,
        operation: &Operation,
        preferred: Option<Scheme>,
    ) -> Result<Grant<'_, C>, Error> {
        let mut grant = Vec::new();
        for (scheme, supply) in self.choose(api, operation, preferred) {
            grant.push((scheme, supply, supply.get(client).await?));
        }
        Ok(Grant(grant))
    }

    fn choose(&self, api: &Api, operation: &Operation, preferred: Option<Scheme>) -> Choice<'_, C> {
        let mut labels = operation.labels.iter();
        if let Some(supply) = labels.find_map(|label| self.get(&Role::Label(label))) {
            return vec![(Scheme::Bearer, supply)];
        }
        if let Some(choice) = preferred.and_then(|it| Some((it, self.get(&Role::of(it))?))) {
            return vec![choice];
        }
        let Some(alternatives) = operation.security else {
            return self.everything(api);
        };
        let mut demands = alternatives.iter().filter(|names| !names.is_empty());
        if let Some(choice) = demands.find_map(|names| self.satisfy(api, names)) {
            return choice;
        }
        // An operation that needs something else is still sent: documents are often wrong here.
        if alternatives.is_empty() || alternatives.iter().any(|names| names.is_empty()) {
            Vec::new()
        } else {
            self.everything(api)
        }
    }

    /// A credential for each of these schemes. One that has no name fills only one of them.
    fn satisfy(&self, api: &Api, names: &[&str]) -> Option<Choice<'_, C>> {
        let mut choice: Choice<'_, C> = Vec::new();
        for name in names {
            let scheme = api.scheme(name)?;
            let stand_in = (token_scheme(api) == scheme).then_some(Role::Token);
            let roles = [Role::Named((*name).to_owned()), Role::of(scheme)];
            let roles = roles.into_iter().chain(stand_in).chain([Role::Any]);
            let supply = roles
                .filter_map(|role| self.get(&role))
                .find(|supply| !choice.iter().any(|(_, it)| std::ptr::eq(*it, *supply)))?;
            choice.push((scheme, supply));
        }
        Some(choice)
    }

    /// Of two that want one header, the earlier here wins: a token before a password, and
    /// otherwise the one that was set last.
    fn everything(&self, api: &Api) -> Choice<'_, C> {
        let schemes = self.0.iter().rev().filter_map(|(role, supply)| {
            let scheme = match role {
                Role::Label(_) => None,
                Role::Named(name) => api.scheme(name),
                Role::Token | Role::Any => Some(token_scheme(api)),
                Role::Basic => Some(Scheme::Basic),
                Role::Key => first_key(api),
            };
            Some((scheme?, supply))
        });
        let (passwords, others): (Vec<_>, _) = schemes.partition(|it| it.0 == Scheme::Basic);
        [others, passwords].concat()
    }
}

fn first_key(api: &Api) -> Option<Scheme> {
    let mut schemes = api.schemes.iter().map(|(_, scheme)| *scheme);
    schemes.find(|scheme| Role::of(*scheme) == Role::Key)
}

/// Where a plain token goes: in an API with keys and no bearer scheme, it is the key.
fn token_scheme(api: &Api) -> Scheme {
    let mut schemes = api.schemes.iter();
    let has_bearer = schemes.any(|(_, scheme)| Role::of(*scheme) == Role::Token);
    let key = first_key(api).filter(|_| !has_bearer);
    key.unwrap_or(Scheme::Bearer)
}

/// The credentials of one attempt.
pub(crate) struct Grant<'a, C>(Vec<(Scheme, &'a Supply<C>, Arc<Credential>)>);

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
        let names = self.0.iter().filter_map(|(scheme, ..)| match scheme {
            Scheme::Query(name) => Some(*name),
            _ => None,
        });
        names.collect()
    }

    /// Each spelling in which a server may echo the credentials.
    pub fn secrets(&self) -> Vec<String> {
        let spellings = self
            .0
            .iter()
            .flat_map(|(_, _, it)| [basic(it), urls::escape(&it.secret), it.secret.clone()]);
        spellings.collect()
    }

    /// How long until every server should know the credentials, if they are that new.
    pub fn unsettled(&self) -> Option<Duration> {
        let settled_at = self.0.iter().filter_map(|(_, _, it)| it.settled_at).max()?;
        let wait = settled_at.saturating_duration_since(Instant::now());
        (!wait.is_zero()).then_some(wait)
    }

    /// Forgets the credentials after a 401, and says whether any can be renewed.
    pub async fn discard(&self) -> bool {
        let mut is_renewable = false;
        for (_, supply, credential) in &self.0 {
            is_renewable |= supply.discard(credential).await;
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
    let (name, value) = match scheme {
        Scheme::Query(_) => return Ok(()),
        Scheme::Cookie(name) => return urls::add_cookie(headers, name, secret),
        Scheme::Header(name) if credential.user.is_none() => (name, secret.clone()),
        Scheme::Header(name) => (name, format!("Basic {}", basic(credential))),
        Scheme::Bearer | Scheme::OAuth2(_) if credential.user.is_none() => {
            ("authorization", format!("Bearer {secret}"))
        }
        _ => ("authorization", format!("Basic {}", basic(credential))),
    };
    let (name, mut value) = urls::header(name, value.as_bytes())?;
    value.set_sensitive(true);
    headers.entry(name).or_insert(value);
    Ok(())
}
