//! What all operations share: servers and ways to sign in.

use std::collections::BTreeMap;

/// What all operations share.
#[derive(Debug, Clone, Default)]
pub struct Client {
    /// The default server.
    pub server: Option<Server>,
    /// Security schemes by name.
    pub schemes: BTreeMap<String, Scheme>,
    /// Headers sent with every request.
    pub headers: BTreeMap<String, String>,
    /// Whether new builders pass through the crate root's `configure_client`.
    pub configure: bool,
}

/// A base URL, which may hold `{variables}`.
#[derive(Debug, Clone, PartialEq)]
pub struct Server {
    /// The URL template.
    pub url: String,
    /// Each variable's default.
    pub variables: BTreeMap<String, String>,
}

/// A way to present a credential.
#[derive(Debug, Clone, PartialEq)]
pub enum Scheme {
    /// A key in the header, query parameter or cookie of this name.
    ApiKey(Location, String),
    /// HTTP basic authentication.
    Basic,
    /// A bearer token.
    Bearer,
    /// A bearer token, with the token URL of the client-credentials flow if there is one.
    OAuth2(Option<String>),
}

/// Where a parameter goes.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[allow(missing_docs, reason = "the names are OpenAPI's own")]
pub enum Location {
    Path,
    Query,
    Header,
    Cookie,
}
