//! Operations: what they send and what comes back.

use super::client::{Location, Server};
use super::content::Content;
use super::cut_off::CutOff;
use super::docs::Docs;
use super::paged_list::PagedList;
use super::style::Style;
use super::types::Type;
use crate::order::Order;

/// A method on an area or on `Client`.
#[derive(Debug, Clone)]
pub struct Operation {
    /// The `operationId`, or method and path where there is none.
    pub id: String,
    /// The [`Area::name`](super::Area::name) that it is on.
    pub area: Option<String>,
    /// The method's name, without `r#`.
    pub name: String,
    /// The builder's type name.
    pub builder: String,
    /// The HTTP method, as it is sent.
    pub method: String,
    /// The path template.
    pub path: String,
    /// Required ones first, in the order of the method's arguments; then those with setters.
    pub parameters: Vec<Parameter>,
    /// The request body.
    pub body: Option<Body>,
    /// A boolean that it sets itself.
    pub flag: Option<Flag>,
    /// What awaiting it gives.
    pub output: Output,
    /// Whether its document describes the events named `error`. If not, they are failures.
    pub has_error_events: bool,
    /// The `Accept` header.
    pub accept: Option<String>,
    /// The declared statuses.
    pub statuses: Vec<Status>,
    /// The name of the enum of its failures, if any of them has a body with a model.
    pub failure_type: Option<String>,
    /// The headers that its responses declare.
    pub headers: Vec<Header>,
    /// The name of the type that reads those headers, if there are any.
    pub headers_type: Option<String>,
    /// How it pages, if it is a list.
    pub paging: Option<PagedList>,
    /// The signs that an answer is not whole.
    pub cut_offs: Vec<CutOff>,
    /// Its own server, in place of the client's.
    pub server: Option<Server>,
    /// Alternative sets of scheme names. Absent if the document says nothing.
    pub security: Option<Vec<Vec<String>>>,
    /// OAuth scopes that it asks for.
    pub scopes: Vec<String>,
    /// Marks that the crate's own code can read at run time.
    pub labels: Vec<String>,
    /// Its doc comment.
    pub docs: Docs,
    /// A link to its documentation.
    pub docs_url: Option<String>,
}

impl Operation {
    /// Its method and path, such as `GET /pets`.
    pub fn route(&self) -> String {
        format!("{} {}", self.method, self.path)
    }

    /// Whether an optional parameter has this name.
    pub fn has_setter(&self, name: &str) -> bool {
        let mut parameters = self.parameters.iter();
        parameters.any(|it| !it.required && it.name == name)
    }

    /// The forms of its body, if it has one.
    pub fn body_forms(&self) -> &[BodyForm] {
        self.body.as_ref().map_or(&[], |it| &it.forms)
    }

    /// The types of its parameters, bodies, errors and headers.
    pub fn types(&self) -> Vec<&Type> {
        let mut types: Vec<_> = self.parameters.iter().map(|it| &it.ty).collect();
        types.extend(self.body_forms().iter().map(|it| &it.ty));
        types.extend(self.output.ty());
        types.extend(self.statuses.iter().filter_map(|it| it.error.as_ref()));
        types.extend(self.headers.iter().map(|it| &it.ty));
        types
    }

    /// The variants of its [`failure_type`](Self::failure_type), the closest match first, each with
    /// the type of its body.
    pub fn failures(&self) -> Vec<(&Failure, Option<&Type>)> {
        let statuses = self.statuses.iter();
        let cases = statuses.filter_map(|it| Some((it.failure.as_ref()?, it.error.as_ref())));
        let mut cases: Vec<_> = cases.collect();
        cases.order_by_key(|(failure, _)| failure.statuses);
        cases.dedup_by_key(|(failure, _)| failure.statuses);
        cases
    }

    /// The types that it sends, and those that it receives, errors included.
    pub fn types_mut(&mut self) -> (Vec<&mut Type>, Vec<&mut Type>) {
        let parameters = self.parameters.iter_mut().map(|it| &mut it.ty);
        let bodies = self.body.iter_mut().flat_map(|body| &mut body.forms);
        let sent = parameters.chain(bodies.map(|it| &mut it.ty)).collect();
        let output = match &mut self.output {
            Output::Always(content) | Output::Optional(content) => content.ty_mut(),
            Output::ByStatus(ty) => Some(ty),
            Output::Check => None,
        };
        let errors = self.statuses.iter_mut().filter_map(|it| it.error.as_mut());
        let items = self.paging.iter_mut().filter_map(|it| it.item.as_mut());
        let headers = self.headers.iter_mut().map(|it| &mut it.ty);
        let received = output.into_iter().chain(errors).chain(items);
        (sent, received.chain(headers).collect())
    }
}

/// A value in the path, query, headers or cookies.
#[derive(Debug, Clone)]
pub struct Parameter {
    /// The argument or setter, without `r#`.
    pub name: String,
    /// Its name on the wire.
    pub key: String,
    /// Where it goes.
    pub location: Location,
    /// How it is written.
    pub style: Style,
    /// Its type, never nullable.
    pub ty: Type,
    /// Whether it is always sent, and so has no setter.
    pub required: bool,
    /// The one value that it allows, if the method sends that itself. It is then required, and no
    /// argument.
    pub constant: Option<serde_json::Value>,
    /// How it is written, if it is a time or a date.
    pub time_form: TimeForm,
    /// Whether it is the header by which a server knows a repeated write.
    pub idempotency_key: Option<IdempotencyKey>,
    /// A second setter, which takes any text.
    pub text_setter: Option<TextSetter>,
    /// Its doc comment.
    pub docs: Docs,
}

/// How a parameter that is a time or a date is written.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TimeForm {
    /// As the caller's value is.
    AsGiven,
    /// With no fraction of a second.
    WholeSeconds,
    /// As HTTP's own headers have it: `Sat, 05 Apr 2031 06:07:08 GMT`.
    HttpDate,
}

impl Parameter {
    /// One with no name or docs yet, which is required only if it is in the path.
    pub(crate) fn new(key: &str, location: Location, style: Style, ty: Type) -> Self {
        Self {
            name: String::new(),
            key: key.to_owned(),
            location,
            style,
            ty,
            required: location == Location::Path,
            constant: None,
            time_form: TimeForm::AsGiven,
            idempotency_key: None,
            text_setter: None,
            docs: Docs::default(),
        }
    }

    /// Whether the caller gives it to the method.
    pub fn is_argument(&self) -> bool {
        self.required && self.constant.is_none()
    }

    /// Whether it has no name on the wire, since it is all of the query.
    pub fn is_whole_query(&self) -> bool {
        self.location == Location::Query && self.key.is_empty()
    }
}

/// A boolean that chooses the kind of answer.
#[derive(Debug, Clone, PartialEq)]
pub struct Flag {
    /// Its name on the wire.
    pub key: String,
    /// Where it goes.
    pub place: FlagPlace,
    /// What is sent.
    pub value: bool,
}

/// Where a [`Flag`] goes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum FlagPlace {
    /// It is a property of the body.
    Body,
    /// It is a query parameter.
    Query,
}

/// Where the value of an idempotency key comes from.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum IdempotencyKey {
    /// The client makes one for each call, unless the caller has.
    Made,
    /// Only the caller can give one.
    Given,
}

/// A setter for the values that a server takes and a parameter's type cannot hold.
#[derive(Debug, Clone)]
pub struct TextSetter {
    /// Its name.
    pub name: String,
    /// What the text may be.
    pub syntax: String,
}

/// A request body.
#[derive(Debug, Clone)]
pub struct Body {
    /// Whether the first form is an argument, not a setter.
    pub required: bool,
    /// One per media type that can be sent, the preferred one first.
    pub forms: Vec<BodyForm>,
    /// Its doc comment.
    pub docs: Docs,
}

/// A body under one media type.
#[derive(Debug, Clone)]
pub struct BodyForm {
    /// `body` for the first form. Each other form has this setter or, if the body is required, a
    /// method of this name beside the operation's own.
    pub name: String,
    /// The `Content-Type`.
    pub media_type: String,
    /// How the value becomes bytes.
    pub encoding: Encoding,
    /// The value's type.
    pub ty: Type,
    /// A second method or setter, which also takes files for properties that are declared as URLs.
    pub with_files: Option<String>,
}

/// How a request body becomes bytes.
#[derive(Debug, Clone, PartialEq)]
pub enum Encoding {
    /// JSON.
    Json,
    /// URL-encoded fields, with the styles that are not the default.
    Form(Vec<(String, Style)>),
    /// Parts, with their declared media types and styles, and the encodings of those that have
    /// parts or fields of their own. Parts with no names are declared by position, and under `*`
    /// for the rest; there an empty media type is the default.
    Multipart(
        Vec<(String, String)>,
        Vec<(String, Style)>,
        Vec<(String, Encoding)>,
    ),
    /// A list, as one JSON value to a line.
    Lines,
    /// A string as it is.
    Text,
    /// An `Upload` as it is.
    Binary,
}

/// What awaiting an operation gives, inside `Response`.
#[derive(Debug, Clone, PartialEq)]
pub enum Output {
    /// `T`.
    Always(Content),
    /// `Option<T>`.
    Optional(Content),
    /// `bool`, from 204 or 404.
    Check,
    /// A model whose shape is [`Shape::Outcome`](super::Shape::Outcome).
    ByStatus(Type),
}

impl Output {
    /// The type of its JSON, or the enum of its outcomes.
    pub fn ty(&self) -> Option<&Type> {
        match self {
            Output::Always(content) | Output::Optional(content) => content.ty(),
            Output::ByStatus(ty) => Some(ty),
            Output::Check => None,
        }
    }
}

/// A declared status.
#[derive(Debug, Clone)]
pub struct Status {
    /// Such as `404`, `4XX` or `default`.
    pub code: String,
    /// What it means.
    pub description: String,
    /// Whether it counts as a success.
    pub is_success: bool,
    /// Whether it is a success with no body.
    pub is_empty_success: bool,
    /// The model of its body, if it is an error that has one.
    pub error: Option<Type>,
    /// Its variant in [`Operation::failure_type`], if it is a failure.
    pub failure: Option<Failure>,
}

/// A variant of the enum of an operation's failures.
#[derive(Debug, Clone, PartialEq)]
pub struct Failure {
    /// Its Rust name.
    pub name: String,
    /// The statuses that it stands for.
    pub statuses: StatusRange,
}

/// The statuses that one response is declared for. An earlier kind is the closer match.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum StatusRange {
    /// This one.
    One(u16),
    /// Those that start with this digit.
    Class(u16),
    /// All others.
    Rest,
}

/// A header that a response declares.
#[derive(Debug, Clone, PartialEq)]
pub struct Header {
    /// The method that reads it, without `r#`.
    pub name: String,
    /// Its name on the wire.
    pub key: String,
    /// A scalar, an enum, or a list of either.
    pub ty: Type,
    /// Whether every success must have it.
    pub required: bool,
    /// Its doc comment.
    pub docs: Docs,
}
