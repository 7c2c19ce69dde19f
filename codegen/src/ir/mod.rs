//! The intermediate representation: plain data, with every Rust name decided.
//!
//! It holds no reference to the document. The emitter and the API diff read nothing else.

mod model;
mod operation;
mod spelling;

use std::collections::{BTreeMap, BTreeSet};

pub use model::*;
pub use operation::*;

/// A whole generated crate.
#[derive(Debug, Clone, Default)]
pub struct Api {
    /// The document's title.
    pub title: String,
    /// The document's description.
    pub docs: Docs,
    /// The arena that [`ModelId`] indexes.
    pub models: Vec<Model>,
    /// Other names of types, sorted by name.
    pub aliases: Vec<Alias>,
    /// Groups of operations, sorted by name.
    pub areas: Vec<Area>,
    /// Sorted by area and name. Empty for a crate of models only.
    pub operations: Vec<Operation>,
    /// Requests that the API sends to its user.
    pub webhooks: Vec<Webhook>,
    /// Absent for a crate of models only.
    pub client: Option<Client>,
    /// The document's examples, if tests of them were asked for.
    pub examples: Vec<Example>,
    /// How many places have a declared type.
    pub typed_places: usize,
    /// How many of those fell back to JSON or bytes.
    pub fallbacks: usize,
}

impl Api {
    /// The model with this id.
    pub fn model(&self, id: ModelId) -> &Model {
        &self.models[id.0]
    }
}

/// Prose for a doc comment, as the document wrote it.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Docs {
    /// Markdown paragraphs.
    pub paragraphs: Vec<String>,
    /// Present if the item is deprecated; the note may be empty.
    pub deprecated: Option<String>,
}

/// The Cargo features of which any one compiles an item. Empty means always.
pub type Gate = BTreeSet<String>;

/// The operations that share a first tag.
#[derive(Debug, Clone)]
pub struct Area {
    /// The method on `Client`, and the module.
    pub name: String,
    /// The type that the method returns.
    pub type_name: String,
    /// The Cargo feature.
    pub feature: String,
    /// Whether that feature is a default one.
    pub default: bool,
    /// The tag's description.
    pub docs: Docs,
}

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

/// A request that the API sends to its user.
#[derive(Debug, Clone)]
pub struct Webhook {
    /// Its key in the document.
    pub name: String,
    /// Its body.
    pub payload: Type,
}

/// A value that the document says fits a type.
#[derive(Debug, Clone)]
pub struct Example {
    /// The name of its test.
    pub name: String,
    /// The type that it should decode as.
    pub ty: Type,
    /// The value as JSON text.
    pub json: String,
}
