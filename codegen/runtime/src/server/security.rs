//! Finds the credentials in a request, and has the service check them.

use std::any::Any;
use std::future::Future;
use std::sync::Arc;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use futures_util::future::BoxFuture;
use http::header::WWW_AUTHENTICATE;
use http::request::Parts;
use http::{HeaderMap, StatusCode};

use super::super::scalar::Secret;
use super::description::{Document, Operation, Requirement, Scheme};
use super::error::Error;
use super::problem::Problem;
use super::request::RawParameters;

type Identity = Box<dyn Any + Send>;

/// What a good credential gives: who the caller is, and the scopes that it grants.
///
/// The server compares the scopes with those that the operation asks for, and answers 403 if any
/// is missing.
#[derive(Debug, Clone)]
#[must_use]
pub struct Grant<I> {
    identity: I,
    /// `None` stands for all.
    scopes: Option<Vec<String>>,
}

impl<I> Grant<I> {
    /// This caller, with no scope.
    pub fn new(identity: I) -> Self {
        let scopes = Some(Vec::new());
        Self { identity, scopes }
    }

    /// Adds scopes.
    pub fn scopes(mut self, scopes: impl IntoIterator<Item = impl Into<String>>) -> Self {
        if let Some(granted) = &mut self.scopes {
            granted.extend(scopes.into_iter().map(Into::into));
        }
        self
    }

    /// Grants whatever scope an operation asks for.
    pub fn all_scopes(mut self) -> Self {
        self.scopes = None;
        self
    }

    fn has(&self, scope: &str) -> bool {
        let granted = self.scopes.as_ref();
        granted.is_none_or(|all| all.iter().any(|it| it == scope))
    }
}

/// What a request has for one scheme.
#[derive(Clone)]
pub struct Credential {
    pub scheme: &'static str,
    /// Empty but for basic authentication.
    pub user: String,
    pub secret: Secret,
}

/// What the service makes of a credential.
pub type Verdict<'a> = BoxFuture<'a, Result<Grant<Identity>, Error>>;

pub fn verdict<'a, I: Send + 'static>(
    grant: impl Future<Output = Result<Grant<I>, Error>> + Send + 'a,
) -> Verdict<'a> {
    Box::pin(async move {
        let Grant { identity, scopes } = grant.await?;
        let identity = Box::new(identity) as Identity;
        Ok(Grant { identity, scopes })
    })
}

/// Calls the method of `H` for a credential's scheme.
pub(super) type Dispatch<H> = for<'a> fn(&'a H, Credential, &'a Parts) -> Verdict<'a>;

pub(super) trait Authenticator: Send + Sync {
    fn check<'a>(&'a self, credential: Credential, parts: &'a Parts) -> Verdict<'a>;
}

impl<H: Send + Sync> Authenticator for (Arc<H>, Dispatch<H>) {
    fn check<'a>(&'a self, credential: Credential, parts: &'a Parts) -> Verdict<'a> {
        (self.1)(&self.0, credential, parts)
    }
}

/// The schemes that an operation names, each once.
fn schemes(
    document: &Document,
    operation: &Operation,
) -> impl Iterator<Item = (&'static str, Scheme)> {
    let named = operation.security.iter().copied().flatten();
    let all = document.schemes.iter().copied();
    all.filter(move |(name, _)| named.clone().any(|it| it.0 == *name))
}

/// The credentials that the request has for the operation. They are taken out of `sources`, so
/// that no parameter can hold one.
pub(super) fn take_credentials(
    document: &Document,
    operation: &Operation,
    sources: &mut RawParameters<'_>,
) -> Vec<Credential> {
    let mut found = Vec::new();
    for (name, scheme) in schemes(document, operation) {
        // The operation may declare it as a parameter too.
        let is_declared = |key| operation.parameters.iter().any(|it| it.name == key);
        let (user, secret) = match scheme {
            Scheme::Header(key, prefix) => (None, header(sources.headers, key, prefix)),
            Scheme::Query(key) if is_declared(key) => (None, sources.query.clone().take_only(key)),
            Scheme::Query(key) => (None, sources.query.take_only(key)),
            Scheme::Cookie(key) if is_declared(key) => {
                (None, sources.cookies.clone().take_only(key))
            }
            Scheme::Cookie(key) => (None, sources.cookies.take_only(key)),
            Scheme::Basic => basic(sources.headers).unzip(),
            Scheme::Other => (Some(String::new()), Some(String::new())),
        };
        if let Some(secret) = secret.filter(|it| user.is_some() || !it.is_empty()) {
            found.push(Credential {
                scheme: name,
                user: user.unwrap_or_default(),
                secret: secret.into(),
            });
        }
    }
    found
}

/// What follows `prefix` in a header that came exactly once.
fn header(headers: &HeaderMap, name: &str, prefix: &str) -> Option<String> {
    let mut lines = headers.get_all(name).iter();
    let line = lines.next().filter(|_| lines.next().is_none())?;
    let line = std::str::from_utf8(line.as_bytes()).ok()?;
    let (start, rest) = line.split_at_checked(prefix.len())?;
    start
        .eq_ignore_ascii_case(prefix)
        .then(|| rest.trim().to_owned())
}

fn basic(headers: &HeaderMap) -> Option<(String, String)> {
    let encoded = header(headers, "authorization", "Basic ")?;
    let pair = String::from_utf8(STANDARD.decode(encoded).ok()?).ok()?;
    let (user, password) = pair.split_once(':')?;
    Some((user.to_owned(), password.to_owned()))
}

/// The identity from the first alternative that the request meets. There is none if the operation
/// allows that, and the request has no credential for it.
pub(super) async fn authenticate(
    document: &Document,
    operation: &Operation,
    authenticator: Option<&dyn Authenticator>,
    credentials: &[Credential],
    parts: &Parts,
) -> Result<Option<Identity>, Problem> {
    let mut refusal: Option<Error> = None;
    for requirements in operation.security {
        let has = |it: &Requirement| credentials.iter().any(|own| own.scheme == it.0);
        let is_offered = !requirements.is_empty() && requirements.iter().all(has);
        let Some(authenticator) = authenticator.filter(|_| is_offered) else {
            continue;
        };
        match meet(requirements, authenticator, credentials, parts).await {
            Ok(identity) => return Ok(identity),
            // That the caller is known says more than that another credential is not.
            Err(error) if error.status() == StatusCode::FORBIDDEN => refusal = Some(error),
            Err(error) if error.status() == StatusCode::UNAUTHORIZED => {
                refusal.get_or_insert(error);
            }
            Err(error) => return Err(error.into_problem()),
        }
    }
    let is_open =
        operation.security.is_empty() || operation.security.iter().any(|it| it.is_empty());
    let is_found = |it: &Credential| !document.schemes.contains(&(it.scheme, Scheme::Other));
    if is_open && (refusal.is_none() || !credentials.iter().any(is_found)) {
        return Ok(None);
    }
    let problem = refusal.unwrap_or_else(Error::unauthorized).into_problem();
    Err(with_challenges(problem, document, operation))
}

/// The identity is that of the first scheme.
async fn meet(
    requirements: &[Requirement],
    authenticator: &dyn Authenticator,
    credentials: &[Credential],
    parts: &Parts,
) -> Result<Option<Identity>, Error> {
    let (mut identity, mut lacking) = (None, None);
    for &(scheme, scopes) in requirements {
        let own = credentials.iter().find(|it| it.scheme == scheme);
        let own = own.ok_or_else(Error::unauthorized)?;
        let grant = authenticator.check(own.clone(), parts).await?;
        lacking = lacking.or(scopes.iter().find(|it| !grant.has(it)));
        identity.get_or_insert(grant.identity);
    }
    match lacking {
        Some(scope) => {
            let detail = format!("The credential lacks the scope `{scope}`.");
            Err(Error::new(StatusCode::FORBIDDEN, detail))
        }
        None => Ok(identity),
    }
}

fn with_challenges(mut problem: Problem, document: &Document, operation: &Operation) -> Problem {
    if problem.status() != StatusCode::UNAUTHORIZED {
        return problem;
    }
    for (_, scheme) in schemes(document, operation) {
        let challenge = match scheme {
            Scheme::Basic => r#"Basic realm="api", charset="UTF-8""#,
            Scheme::Header(name, prefix) if name.eq_ignore_ascii_case("authorization") => {
                prefix.trim()
            }
            _ => "",
        };
        let mut given = problem.headers().get_all(WWW_AUTHENTICATE).iter();
        if !challenge.is_empty() && given.all(|it| it != challenge) {
            problem = problem.with_header(WWW_AUTHENTICATE, challenge);
        }
    }
    problem
}
