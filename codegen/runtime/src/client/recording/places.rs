//! The places in an exchange that hold secrets: as the document declares them, and by their names.

use super::super::super::wire::names_a_secret;
use super::super::base::{Api, Operation, Scheme};

/// How the names of secrets end, beside those that every model knows.
const ENDINGS: [&str; 12] = [
    "access_key",
    "accesskey",
    "assertion",
    "authorization",
    "code_verifier",
    "cookie",
    "credential",
    "device_code",
    "jwt",
    "secret_key",
    "secretkey",
    "sessionid",
];
/// A `next_page_token` is a position in a list.
const CURSORS: [&str; 4] = ["continu", "cursor", "next", "page"];
/// The fields of a request to an issuer of tokens that are no secret.
const PUBLIC: [&str; 4] = ["client_id", "grant_type", "redirect_uri", "scope"];

/// A part of an exchange. Its name is the first key of a path in [`Api::secrets`].
#[derive(Clone, Copy, PartialEq)]
pub(super) enum ExchangePart {
    Parameter,
    Request,
    Header,
    Response,
}

#[derive(Clone, Copy)]
pub(super) struct Places {
    pub api: &'static Api,
    pub operation: &'static Operation,
}

impl Places {
    /// Whether the value that `keys` lead to is a secret.
    pub fn hold_secret(self, part: ExchangePart, keys: &[impl AsRef<str>]) -> bool {
        let first = match part {
            ExchangePart::Parameter => "parameter",
            ExchangePart::Request => "request",
            ExchangePart::Header => "header",
            ExchangePart::Response => "response",
        };
        let mut path = vec![first];
        path.extend(keys.iter().map(AsRef::as_ref));
        let name = keys.last().map_or("", AsRef::as_ref).to_ascii_lowercase();
        let is_named = names_a_secret(&name) || ENDINGS.iter().any(|it| name.ends_with(it));
        let is_grant = part == ExchangePart::Request && self.operation.id.starts_with("oauth2/");
        is_named && !CURSORS.iter().any(|it| name.contains(it))
            || is_grant && !PUBLIC.contains(&&*name)
            || self.is_declared(&path)
    }

    /// Whether a header or a query parameter of this name is for a credential.
    pub fn take_credential(self, name: &str) -> bool {
        let mut schemes = self.api.schemes.iter().map(|it| it.1.bare());
        schemes.any(|scheme| match scheme {
            Scheme::Header(own) | Scheme::Query(own) => own.eq_ignore_ascii_case(name),
            _ => false,
        })
    }

    fn is_declared(self, path: &[&str]) -> bool {
        let all = self.api.secrets;
        // Each operation or model that has been reached, with how many keys led there.
        let mut reached = vec![(self.operation.id, 0)];
        let mut next = 0;
        while let Some(&(owner, taken)) = reached.get(next) {
            next += 1;
            let own = all[all.partition_point(|it| it.0 < owner)..].iter();
            for &(_, keys, model) in own.take_while(|it| it.0 == owner) {
                let is_same =
                    |(key, sent): (&&str, &&str)| *key == "*" || key.eq_ignore_ascii_case(sent);
                let end = taken + keys.len();
                if end > path.len() || !keys.iter().zip(&path[taken..]).all(is_same) {
                    continue;
                }
                if model.is_empty() && end == path.len() {
                    return true;
                }
                if !reached.contains(&(model, end)) {
                    reached.push((model, end));
                }
            }
        }
        false
    }
}
