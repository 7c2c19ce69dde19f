//! Checks that metadata (RFC 8414, section 3.3) and callbacks (RFC 9207) are the right issuer's.

use super::super::client::{Url, sanitize};
use super::super::error::{Error, ErrorKind};
use super::answer::Answer;

/// An issuer's identifier, if that is known.
#[derive(Clone, Default)]
pub(super) struct Identity {
    pub issuer: Option<String>,
    /// Whether it has said that every callback will name it.
    pub is_in_callbacks: bool,
}

impl Identity {
    /// Takes in the metadata that came from `source`.
    #[inline]
    pub fn learn(&mut self, source: &Url, metadata: &Answer) -> Result<(), Error> {
        let Some(named) = metadata.text("issuer") else {
            return Ok(());
        };
        let named_url = Url::parse(named).map_or(named.to_owned(), String::from);
        let wrong = match &self.issuer {
            Some(known) if known == named => None,
            Some(known) => Some(known.clone()).filter(|it| !alike(named, it, is_template)),
            None => issuer_at(source).filter(|it| !alike(&named_url, it, stands_for)),
        };
        if let Some(expected) = wrong {
            let why = format!(
                "the metadata is that of the issuer `{}`, and not of `{expected}`; \
                 if you trust it, name it with `issuer`",
                sanitize(named, &[])
            );
            return Err(Error::new(ErrorKind::Configuration, why));
        }
        self.issuer.get_or_insert_with(|| named.to_owned());
        self.is_in_callbacks = metadata.text(PROMISE).is_some();
        Ok(())
    }

    /// Refuses a callback that another issuer may have sent, whose code must not go to this one.
    #[inline]
    pub fn check(&self, callback: &Answer) -> Result<(), Error> {
        let is_right = match (&self.issuer, callback.text("iss")) {
            (Some(issuer), Some(named)) => alike(issuer, named, is_template),
            (_, None) => !self.is_in_callbacks,
            (None, _) => true,
        };
        let why = "the browser came back with another issuer's `iss`, or none";
        (is_right.then_some(())).ok_or_else(|| Error::new(ErrorKind::Credentials, why))
    }
}

const PROMISE: &str = "authorization_response_iss_parameter_supported";

/// The issuer whose metadata is at a well-known URL. RFC 8414 puts that name before the issuer's
/// path, and OpenID Connect after it.
#[inline]
fn issuer_at(source: &Url) -> Option<String> {
    let (before, rest) = source.path().split_once("/.well-known/")?;
    let after = rest.find('/').map_or("", |at| &rest[at..]);
    let origin = source.origin().ascii_serialization();
    Some([&origin, before, after].concat())
}

/// Whether two URLs are equal, but for a slash at the end and segments of the path that `may_differ`.
#[inline]
fn alike(one: &str, other: &str, may_differ: fn(&str, &str) -> bool) -> bool {
    let [one, other] = [one, other].map(|it| Vec::from_iter(it.trim_end_matches('/').split('/')));
    let mut pairs = one.iter().zip(&other).enumerate();
    one.len() == other.len() && pairs.all(|(at, (a, b))| a == b || at > 2 && may_differ(a, b))
}

/// An issuer for many tenants calls itself by a template, such as `…/{tenantid}/v2.0`.
#[inline]
fn is_template(segment: &str, _: &str) -> bool {
    segment.starts_with('{') || segment.starts_with("%7B")
}

/// Such an issuer also gives a tenant's id where it was asked by the tenant's name.
#[inline]
fn stands_for(named: &str, asked: &str) -> bool {
    let is_id = |it: &str| it.len() == 36 && it.bytes().all(|b| b.is_ascii_hexdigit() || b == b'-');
    is_template(named, asked)
        || is_id(named) && (!is_id(asked) || named.eq_ignore_ascii_case(asked))
}
