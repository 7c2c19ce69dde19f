//! The server's side of an API: what handlers take, and what they give.

use serde_json::Value;

use super::client::{Location, Scheme};
use super::content::Content;
use super::docs::Docs;
use super::operation::StatusRange;
use super::style::Style;
use super::types::Type;

/// The module `server`.
#[derive(Debug, Clone, Default)]
pub struct Service {
    /// One for each area, and one for the operations that are in none.
    pub groups: Vec<HandlerGroup>,
    /// The security schemes that an operation names, sorted by name.
    pub schemes: Vec<ServiceScheme>,
}

impl Service {
    /// Every operation.
    pub fn endpoints(&self) -> impl Iterator<Item = &Endpoint> {
        self.groups.iter().flat_map(|it| &it.endpoints)
    }
}

/// A trait `Handlers`.
#[derive(Debug, Clone)]
pub struct HandlerGroup {
    /// The module in `server`. Absent for the operations that are in no area.
    pub module: Option<String>,
    /// The builder's method that takes it.
    pub setter: String,
    /// The area's description.
    pub docs: Docs,
    /// Its methods.
    pub endpoints: Vec<Endpoint>,
}

impl HandlerGroup {
    /// Whether its handlers must also implement `Authenticate`.
    pub fn is_secured(&self) -> bool {
        self.endpoints.iter().any(|it| it.identity().is_some())
    }
}

/// A method of the trait `Authenticate`.
#[derive(Debug, Clone)]
pub struct ServiceScheme {
    /// Its name in the document.
    pub key: String,
    /// The method, without `r#`.
    pub method: String,
    /// Absent if only the service itself can find the credential.
    pub scheme: Option<Scheme>,
    /// Its description.
    pub docs: Docs,
}

/// One operation.
#[derive(Debug, Clone)]
pub struct Endpoint {
    /// The `operationId`, or method and path where there is none.
    pub id: String,
    /// The handler, without `r#`. In upper case, it is the static that describes the operation.
    pub name: String,
    /// What the names of its types start with.
    pub type_prefix: String,
    /// The HTTP method.
    pub method: String,
    /// The path template, without a query.
    pub path: String,
    /// Its parameters.
    pub parameters: Vec<EndpointParameter>,
    /// The bodies that it takes.
    pub bodies: Vec<EndpointBody>,
    /// Whether a request must have a body.
    pub requires_body: bool,
    /// Alternative sets of schemes, each with its scopes.
    pub security: Vec<Vec<(String, Vec<String>)>>,
    /// The variants of its reply.
    pub replies: Vec<ReplyVariant>,
    /// Its doc comment.
    pub docs: Docs,
}

impl Endpoint {
    /// Whether its call has an `identity`, and if so whether that is always there.
    pub fn identity(&self) -> Option<Presence> {
        let is_open = self.security.iter().any(Vec::is_empty);
        let presence = if is_open {
            Presence::Optional
        } else {
            Presence::Required
        };
        self.security
            .iter()
            .any(|it| !it.is_empty())
            .then_some(presence)
    }

    /// The type that all its bodies have. Where they differ, an enum holds them.
    pub fn sole_body_type(&self) -> Option<&Type> {
        let first = &self.bodies.first()?.ty;
        self.bodies
            .iter()
            .all(|it| it.ty == *first)
            .then_some(first)
    }
}

/// Whether a value must be there.
#[derive(Debug, Clone, PartialEq)]
pub enum Presence {
    /// It must.
    Required,
    /// It need not, so its type is an `Option`.
    Optional,
    /// It need not, and then has this value.
    Default(Value),
}

/// A parameter of a request, or a header of a reply.
#[derive(Debug, Clone)]
pub struct EndpointParameter {
    /// Its field, without `r#`. Absent if the path template fixes its value.
    pub field: Option<String>,
    /// Its name on the wire.
    pub key: String,
    /// Where it is.
    pub location: Location,
    /// How it is written.
    pub style: Style,
    /// Its type, never nullable.
    pub ty: Type,
    /// Whether it must be there.
    pub presence: Presence,
    /// Whether it has `allowEmptyValue`.
    pub may_be_empty: bool,
    /// Its name in [`Validation::schemas`](super::Validation::schemas).
    pub schema: Option<String>,
    /// A valid value, which may refer to samples. The mock sends those of required headers.
    pub example: Option<Value>,
    /// Its doc comment.
    pub docs: Docs,
}

/// A request body under some media types.
#[derive(Debug, Clone)]
pub struct EndpointBody {
    /// Its variant, if the operation has an enum of bodies.
    pub variant: String,
    /// In lower case and without parameters.
    pub media_types: Vec<String>,
    /// How it is read.
    pub format: BodyFormat,
    /// Its type.
    pub ty: Type,
    /// Its name in [`Validation::schemas`](super::Validation::schemas).
    pub schema: Option<String>,
    /// A valid value, which may refer to samples.
    pub example: Option<Value>,
}

/// How a request body, or a part of one, is read.
#[derive(Debug, Clone, PartialEq)]
pub enum BodyFormat {
    /// As JSON.
    Json,
    /// As a list, from one JSON value to a line.
    Lines,
    /// As text.
    Text,
    /// As an upload with one of these media types, or with any if there are none.
    File(Vec<String>),
    /// As URL-encoded fields, with the styles that are not the default.
    Form(Vec<(String, Style)>),
    /// As parts, with their styles and formats: by name, by position, or under `*` for the rest.
    Multipart(Vec<(String, Style)>, Vec<(String, BodyFormat)>),
}

/// One way to reply.
#[derive(Debug, Clone)]
pub struct ReplyVariant {
    /// Its Rust name.
    pub name: String,
    /// The statuses that it stands for.
    pub statuses: StatusRange,
    /// Its body.
    pub content: Content,
    /// Its `Content-Type`.
    pub media_type: String,
    /// The schema of its body, or of each item of a stream.
    pub schema: Option<String>,
    /// Whether that has a `writeOnly` property at any depth.
    pub has_write_only: bool,
    /// The headers that it declares.
    pub headers: Vec<EndpointParameter>,
    /// What the mock may send, the best first. They may refer to samples.
    pub examples: Vec<Value>,
    /// Its doc comment.
    pub docs: Docs,
}
