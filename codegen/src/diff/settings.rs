//! Changes in where the client sends calls and credentials.

use super::comparison::Verdict::{self, Additive, Breaking};
use super::comparison::{Comparison, Item, Pair, code, pairs};
use crate::ir::{Client, Flow, FlowKind, Location, Scheme, Server};

impl Comparison<'_> {
    pub(super) fn settings(&mut self, item: &Item, old: &Client, new: &Client) {
        // A program that sets no `base_url` calls another server, or none.
        let verdict = Verdict::breaking_if(old.server.is_some());
        let (was, is) = (address(old.server.as_ref()), address(new.server.as_ref()));
        if was.trim_end_matches('/') != is.trim_end_matches('/') {
            self.aspect(item, verdict, "server", was, is);
        }
        if old.headers != new.headers {
            self.changed(item, Additive, "sends other headers by default");
        }
        for pair in pairs(&old.schemes, &new.schemes, |(name, _)| name) {
            let scheme = |name| format!("the security scheme {}", code(name));
            match pair {
                Pair::Removed((name, _)) => {
                    self.changed(item, Breaking, format!("loses {}", scheme(name)))
                }
                Pair::Added((name, _)) => {
                    self.changed(item, Additive, format!("gains {}", scheme(name)))
                }
                Pair::Kept((name, old), (_, new)) => {
                    let only_gains =
                        matches!((old, new), (Scheme::OAuth2(None), Scheme::OAuth2(_)));
                    let (was, is) = (describe(old), describe(new));
                    if was != is {
                        let detail = format!("changes {}: was {was}, is {is}", scheme(name));
                        self.changed(item, Verdict::breaking_if(!only_gains), detail);
                    }
                }
            }
        }
        match (old.sign_in, new.sign_in) {
            (true, true) => self.flows(item, old, new),
            (true, false) => self.changed(item, Breaking, "loses `sign_in`"),
            (false, true) => self.changed(item, Additive, "gains `sign_in`"),
            (false, false) => {}
        }
    }

    fn flows(&mut self, item: &Item, old: &Client, new: &Client) {
        let name = |flow: &Flow| {
            let kind = match flow.kind {
                FlowKind::Code => "authorization code",
                FlowKind::Device => "device",
                FlowKind::Password => "password",
                FlowKind::Discovered => "discovered",
            };
            format!("the {kind} flow of {}", code(&flow.scheme))
        };
        for pair in pairs(&old.flows, &new.flows, |it| (&it.scheme, it.kind)) {
            match pair {
                Pair::Removed(it) => self.changed(item, Breaking, format!("loses {}", name(it))),
                Pair::Added(it) => self.changed(item, Additive, format!("gains {}", name(it))),
                Pair::Kept(old, new) => {
                    for (role, was, is) in [
                        ("first", &old.start_url, &new.start_url),
                        ("token", &old.token_url, &new.token_url),
                        ("refresh", &old.refresh_url, &new.refresh_url),
                    ] {
                        let aspect = format!("the {role} URL of {}", name(old));
                        let [was, is] = [was, is].map(|it| it.as_deref().unwrap_or("none"));
                        self.aspect(item, Breaking, &aspect, was, is);
                    }
                }
            }
        }
    }
}

/// What a scheme sends, and where. The case of a header's name counts for nothing.
pub(super) fn describe(scheme: &Scheme) -> String {
    match scheme {
        Scheme::ApiKey(Location::Header, name) => {
            format!("a key in the header {}", code(name.to_ascii_lowercase()))
        }
        Scheme::ApiKey(Location::Cookie, name) => format!("a key in the cookie {}", code(name)),
        Scheme::ApiKey(_, name) => format!("a key in the query parameter {}", code(name)),
        Scheme::Basic => "basic authentication".to_owned(),
        Scheme::Bearer => "a bearer token".to_owned(),
        Scheme::OAuth2(None) => "an OAuth 2 token".to_owned(),
        Scheme::OAuth2(Some(url)) => format!("an OAuth 2 token from {}", code(url)),
        Scheme::Prefixed(prefix, scheme) => format!("{} after {}", describe(scheme), code(prefix)),
    }
}

/// A server's URL, with the defaults of its variables filled in.
pub(super) fn address(server: Option<&Server>) -> String {
    let Some(server) = server else {
        return "none".to_owned();
    };
    let fill =
        |url: String, (name, value): (&String, &String)| url.replace(&format!("{{{name}}}"), value);
    server.variables.iter().fold(server.url.clone(), fill)
}
