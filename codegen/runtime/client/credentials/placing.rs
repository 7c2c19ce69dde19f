//! Decides which of a client's credentials an operation gets, and where each one goes.

use super::super::base::{Api, Scheme, Security};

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
            Scheme::Prefixed(_, scheme) => Role::of(*scheme),
        }
    }

    /// What a message calls it.
    pub(super) fn title(&self) -> String {
        match self {
            Role::Named(name) => format!("the credential for `{name}`"),
            Role::Token => "the token".to_owned(),
            Role::Basic => "the password".to_owned(),
            Role::Key => "the API key".to_owned(),
            Role::Label(_) | Role::Any => "the credential".to_owned(),
        }
    }
}

/// Schemes, each with the position of the role that fills it.
pub(super) type Choice = Vec<(Scheme, usize)>;

/// An API, and the roles for which a client has credentials.
#[derive(Clone, Copy)]
pub(super) struct Placing<'a> {
    pub api: &'a Api,
    pub roles: &'a [Role],
}

impl Placing<'_> {
    pub fn choose(self, security: Security) -> Choice {
        let Some(alternatives) = security else {
            return self.everything();
        };
        let usual = token_scheme(self.api);
        if let Some(choice) = self.best(alternatives, &|scheme| scheme == usual) {
            return choice;
        }
        if alternatives.is_empty() || alternatives.iter().any(|names| names.is_empty()) {
            return Vec::new();
        }
        // In an API that has only keys, a token is whichever key the operation needs.
        let is_key = |scheme| Role::of(usual) == Role::Key && Role::of(scheme) == Role::Key;
        // An operation that needs something else is still sent: documents are often wrong here.
        let choice = self.best(alternatives, &is_key);
        choice.unwrap_or_else(|| self.everything())
    }

    /// The roles that none of the API's operations would use.
    pub fn unused(self) -> Vec<usize> {
        let choices = self.api.securities.iter().flat_map(|it| self.choose(*it));
        self.left_out(&choices.collect::<Choice>())
    }

    pub fn left_out(self, choice: &[(Scheme, usize)]) -> Vec<usize> {
        let is_left_out = |at: &usize| {
            !matches!(self.roles[*at], Role::Label(_)) && choice.iter().all(|it| it.1 != *at)
        };
        (0..self.roles.len()).filter(is_left_out).collect()
    }

    /// The first alternative that can be met. A cookie is most often a browser's session, so one
    /// that the caller did not name comes last.
    fn best(
        self,
        alternatives: &[&[&str]],
        takes_token: &dyn Fn(Scheme) -> bool,
    ) -> Option<Choice> {
        let is_guess = |(scheme, at): &(Scheme, usize)| {
            matches!(scheme, Scheme::Cookie(_)) && !matches!(self.roles[*at], Role::Named(_))
        };
        let demands = alternatives.iter().filter(|names| !names.is_empty());
        let met = demands.filter_map(|names| self.satisfy(names, takes_token));
        met.min_by_key(|choice| choice.iter().all(is_guess))
    }

    /// A credential for each of these schemes. One that has no name fills only one of them.
    fn satisfy(self, names: &[&str], takes_token: &dyn Fn(Scheme) -> bool) -> Option<Choice> {
        let mut choice = Choice::new();
        for name in names {
            let scheme = self.api.scheme(name)?;
            let token = takes_token(scheme).then_some(Role::Token);
            let mut unnamed = [Some(Role::of(scheme)), token];
            if is_authorization(scheme) && key_schemes(self.api).count() > 1 {
                // That leaves the API key for the other scheme.
                unnamed.reverse();
            }
            let roles = [Role::Named((*name).to_owned())].into_iter();
            let at = roles
                .chain(unnamed.into_iter().flatten())
                .chain([Role::Any])
                .filter_map(|role| self.roles.iter().position(|it| *it == role))
                .find(|at| choice.iter().all(|it| it.1 != *at))?;
            choice.push((scheme, at));
        }
        Some(choice)
    }

    /// Of two that want one header, the earlier here wins: a token before a password, and
    /// otherwise the one that was set last.
    fn everything(self) -> Choice {
        let schemes = self
            .roles
            .iter()
            .enumerate()
            .rev()
            .filter_map(|(at, role)| {
                let scheme = match role {
                    Role::Label(_) => None,
                    Role::Named(name) => self.api.scheme(name),
                    Role::Token | Role::Any => Some(token_scheme(self.api)),
                    Role::Basic => Some(Scheme::Basic),
                    Role::Key => key_scheme(self.api),
                };
                Some((scheme?, at))
            });
        let is_password = |it: &(Scheme, usize)| it.0 == Scheme::Basic;
        let others = schemes.clone().filter(|it| !is_password(it));
        others.chain(schemes.filter(is_password)).collect()
    }
}

fn is_authorization(scheme: Scheme) -> bool {
    matches!(scheme.bare(), Scheme::Header(name) if name.eq_ignore_ascii_case("authorization"))
}

fn key_schemes(api: &Api) -> impl Iterator<Item = Scheme> {
    let schemes = api.schemes.iter().map(|(_, scheme)| *scheme);
    schemes.filter(|scheme| Role::of(*scheme) == Role::Key)
}

/// Where an API key goes if the operation does not say.
pub(super) fn key_scheme(api: &Api) -> Option<Scheme> {
    key_schemes(api).min_by_key(|scheme| matches!(scheme, Scheme::Cookie(_)))
}

/// Where a plain token goes. With no bearer scheme, a key with a prefix in `Authorization` is one
/// in all but name; failing that, the token is the API key.
fn token_scheme(api: &Api) -> Scheme {
    let mut schemes = api.schemes.iter().map(|(_, scheme)| *scheme);
    let is_like_bearer = |it: &Scheme| matches!(it, Scheme::Prefixed(..)) && is_authorization(*it);
    schemes
        .find(|scheme| Role::of(*scheme) == Role::Token)
        .or_else(|| key_schemes(api).find(is_like_bearer))
        .or_else(|| key_scheme(api))
        .unwrap_or(Scheme::Bearer)
}

#[cfg(test)]
mod tests;
