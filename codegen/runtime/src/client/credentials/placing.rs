//! Decides which of a client's credentials an operation gets, and where each one goes.

use super::super::base::{Api, KeyPlace, Scheme, Security};

/// What a configured credential is for.
#[derive(Debug, Clone, PartialEq)]
pub enum Role {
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
#[derive(Clone)]
pub(super) struct Placing {
    pub api: &'static Api,
    pub roles: Vec<Role>,
}

impl Placing {
    pub fn position(&self, role: &Role) -> Option<usize> {
        self.roles.iter().position(|it| it == role)
    }

    pub fn choose(&self, security: Security) -> Choice {
        let Some(alternatives) = security else {
            return self.everything();
        };
        let usual = token_scheme(self.api);
        let is_usual = |scheme| scheme == usual || self.named_for_tokens() == Some(scheme);
        // In an API that has only keys, a token is whichever key the operation needs.
        let is_key = |scheme| Role::of(usual) == Role::Key && Role::of(scheme) == Role::Key;
        let is_open = alternatives.is_empty() || alternatives.iter().any(|names| names.is_empty());
        (self.best(alternatives, &is_usual))
            .or_else(|| self.best(alternatives, &is_key))
            .or_else(|| is_open.then(Vec::new))
            // An operation that needs something else is still sent: documents are often wrong here.
            .unwrap_or_else(|| self.everything())
    }

    /// In an API that has only keys, the one that alone is called a token, if the client has both a
    /// token and a key to place.
    fn named_for_tokens(&self) -> Option<Scheme> {
        let has_both = self.roles.contains(&Role::Token) && self.roles.contains(&Role::Key);
        if !has_both || Role::of(token_scheme(self.api)) != Role::Key {
            return None;
        }
        let says_token = |name: &str| name.to_ascii_lowercase().contains("token");
        let mut named = (self.api.schemes.iter()).filter(|(name, scheme)| match scheme.bare() {
            Scheme::Header(key) | Scheme::Query(key) => says_token(name) || says_token(key),
            _ => false,
        });
        let (_, only) = named.next().filter(|_| named.next().is_none())?;
        (key_schemes(self.api).count() > 1).then_some(*only)
    }

    /// The roles that none of the API's operations would use.
    pub fn unused(&self) -> Vec<usize> {
        let mut used = Choice::new();
        for security in self.api.securities {
            used.append(&mut self.choose(*security));
        }
        self.left_out(&used)
    }

    pub fn left_out(&self, choice: &[(Scheme, usize)]) -> Vec<usize> {
        let is_left_out = |at: &usize| {
            !matches!(self.roles[*at], Role::Label(_)) && choice.iter().all(|it| it.1 != *at)
        };
        (0..self.roles.len()).filter(is_left_out).collect()
    }

    /// The first alternative that can be met, unless its keys have a better place in another. A
    /// cookie that the caller did not name, or an auxiliary scheme, comes after all others.
    fn best(
        &self,
        alternatives: &[&[&str]],
        takes_token: &dyn Fn(Scheme) -> bool,
    ) -> Option<Choice> {
        let is_named = |at: usize| matches!(self.roles[at], Role::Named(_));
        let place = |&(scheme, at): &(Scheme, usize)| match place(self.api, scheme) {
            KeyPlace::Cookie if is_named(at) => KeyPlace::Header,
            place => place,
        };
        let (mut best, mut auxiliary) = (None::<(KeyPlace, KeyPlace, Choice)>, Choice::new());
        for names in alternatives {
            let Some(choice) = self.satisfy(names, takes_token) else {
                continue;
            };
            let places = || choice.iter().map(place);
            let (Some(first), Some(last)) = (places().min(), places().max()) else {
                continue;
            };
            if first == KeyPlace::Auxiliary && choice.iter().all(|it| is_named(it.1)) {
                auxiliary.extend(choice);
                continue;
            }
            let is_better = best.as_ref().is_none_or(|(its_first, its_last, other)| {
                let has_role = |it: &(Scheme, usize)| other.iter().any(|own| own.1 == it.1);
                let is_same = choice.len() == other.len() && choice.iter().all(has_role);
                *its_first >= KeyPlace::Cookie && first < *its_first || is_same && last < *its_last
            });
            if is_better {
                best = Some((first, last, choice));
            }
        }
        // Alone they do nothing, and without them the call would be another user's.
        let mut choice = best?.2;
        choice.append(&mut auxiliary);
        Some(choice)
    }

    /// A credential for each of these schemes. One that has no name fills only one of them.
    fn satisfy(&self, names: &[&str], takes_token: &dyn Fn(Scheme) -> bool) -> Option<Choice> {
        let mut choice = Choice::new();
        for name in names {
            let scheme = self.api.scheme(name)?;
            let mut roles = [
                Some(Role::Named((*name).to_owned())),
                Some(Role::of(scheme)),
                takes_token(scheme).then_some(Role::Token),
                Some(Role::Any),
            ];
            let is_for_tokens = is_authorization(scheme) || self.named_for_tokens() == Some(scheme);
            if is_for_tokens && key_schemes(self.api).count() > 1 {
                // That leaves the API key for the other scheme.
                roles.swap(1, 2);
            }
            let at = roles.iter().find_map(|role| {
                let at = self.position(role.as_ref()?)?;
                choice.iter().all(|it| it.1 != at).then_some(at)
            })?;
            choice.push((scheme, at));
        }
        Some(choice)
    }

    /// Of two that want one header, the earlier here wins: a token before a password, and
    /// otherwise the one that was set last.
    fn everything(&self) -> Choice {
        let (mut choice, mut passwords) = (Choice::new(), Choice::new());
        let for_tokens = self.named_for_tokens();
        for (at, role) in self.roles.iter().enumerate() {
            let scheme = match role {
                Role::Token if for_tokens.is_some() => for_tokens,
                Role::Key if for_tokens.is_some() => {
                    key_schemes(self.api).find(|it| Some(*it) != for_tokens)
                }
                Role::Label(_) => None,
                Role::Named(name) => self.api.scheme(name),
                Role::Token | Role::Any => Some(token_scheme(self.api)),
                Role::Basic => Some(Scheme::Basic),
                Role::Key => key_scheme(self.api),
            };
            match scheme {
                Some(Scheme::Basic) => passwords.insert(0, (Scheme::Basic, at)),
                Some(scheme) => choice.insert(0, (scheme, at)),
                None => {}
            }
        }
        choice.append(&mut passwords);
        choice
    }
}

fn is_authorization(scheme: Scheme) -> bool {
    matches!(scheme.bare(), Scheme::Header(name) if name.eq_ignore_ascii_case("authorization"))
}

fn key_schemes(api: &Api) -> impl Iterator<Item = Scheme> {
    let schemes = api.schemes.iter().map(|(_, scheme)| *scheme);
    schemes.filter(|scheme| Role::of(*scheme) == Role::Key)
}

fn place(api: &Api, scheme: Scheme) -> KeyPlace {
    let mut places = api.key_places.iter();
    let stated = places.find(|it| api.scheme(it.0) == Some(scheme));
    match (stated, scheme) {
        (Some((_, place)), _) => *place,
        (None, Scheme::Query(_)) => KeyPlace::Query,
        (None, Scheme::Cookie(_)) => KeyPlace::Cookie,
        (None, _) => KeyPlace::Header,
    }
}

/// Where an API key goes if the operation does not say.
pub(super) fn key_scheme(api: &Api) -> Option<Scheme> {
    key_schemes(api).min_by_key(|it| place(api, *it))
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
