//! What all operations share: servers and ways to sign in.

use std::collections::BTreeMap;

/// What all operations share.
#[derive(Debug, Clone, Default)]
pub struct Client {
    /// The default server.
    pub server: Option<Server>,
    /// Security schemes by name.
    pub schemes: BTreeMap<String, Scheme>,
    /// The names of the schemes that are deprecated.
    pub deprecated_schemes: Vec<String>,
    /// What sort of place each scheme for a key is.
    pub key_places: BTreeMap<String, KeyPlace>,
    /// The ways in which a user can sign in, by the names of their schemes.
    pub flows: Vec<Flow>,
    /// Whether the crate has the code for signing in.
    pub sign_in: bool,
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
    /// A token or a key in a header, with this text before it.
    Prefixed(String, Box<Scheme>),
}

impl Scheme {
    /// The scheme without its prefix.
    pub fn bare(&self) -> &Scheme {
        match self {
            Scheme::Prefixed(_, scheme) => scheme,
            scheme => scheme,
        }
    }
}

/// The places for a key that was given without a name, the best first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[allow(
    missing_docs,
    reason = "the runtime's enum of the same name has the reasons"
)]
pub enum KeyPlace {
    Header,
    DeprecatedHeader,
    Query,
    DeprecatedQuery,
    Cookie,
    Auxiliary,
}

/// An OAuth 2 flow that gives a user's tokens. Its URLs may be relative.
#[derive(Debug, Clone, PartialEq)]
pub struct Flow {
    /// The name of its security scheme.
    pub scheme: String,
    /// Which flow it is.
    pub kind: FlowKind,
    /// Where it begins.
    pub start_url: Option<String>,
    /// Where tokens are issued.
    pub token_url: Option<String>,
    /// Where they are renewed, if elsewhere.
    pub refresh_url: Option<String>,
}

/// The OAuth 2 flows that a user takes part in.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum FlowKind {
    /// An authorization code, from a browser.
    Code,
    /// A code that the user enters on another device.
    Device,
    /// The user's name and password.
    Password,
    /// Whichever the issuer's metadata names. It starts at the URL of that.
    Discovered,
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

impl Location {
    /// As a parameter's `in` has it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Path => "path",
            Self::Query => "query",
            Self::Header => "header",
            Self::Cookie => "cookie",
        }
    }
}
