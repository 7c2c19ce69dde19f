//! What generated code states about a document and its operations.

use std::fmt;

use super::super::encode::Style;
use super::super::validation::{Location, Schemas};

/// A whole API.
pub struct Document {
    pub schemas: &'static Schemas,
    pub schemes: &'static [(&'static str, Scheme)],
    pub operations: &'static [&'static Operation],
}

/// Where a credential is in a request.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scheme {
    /// The header's name, and the text before the credential.
    Header(&'static str, &'static str),
    Query(&'static str),
    Cookie(&'static str),
    Basic,
    /// Only the user's own code can find it.
    Other,
}

/// A scheme's name, and the scopes that it must grant.
pub type Requirement = (&'static str, &'static [&'static str]);

/// One operation of the document.
///
/// A `&'static Operation` is among the extensions of each request that it serves, and of the
/// response.
pub struct Operation {
    #[doc(hidden)]
    pub id: &'static str,
    #[doc(hidden)]
    pub method: &'static str,
    #[doc(hidden)]
    pub path: &'static str,
    #[doc(hidden)]
    pub parameters: &'static [Parameter],
    /// One for each media type.
    #[doc(hidden)]
    pub bodies: &'static [Body],
    #[doc(hidden)]
    pub requires_body: bool,
    /// Alternatives, in each of which all must be met.
    #[doc(hidden)]
    pub security: &'static [&'static [Requirement]],
    /// One for each variant of its reply.
    #[doc(hidden)]
    pub responses: &'static [Response],
}

impl Operation {
    #[doc(hidden)]
    pub const DEFAULT: Self = Self {
        id: "",
        method: "GET",
        path: "/",
        parameters: &[],
        bodies: &[],
        requires_body: false,
        security: &[],
        responses: &[],
    };

    /// Its `operationId`, or its method and path if it has none.
    pub fn id(&self) -> &'static str {
        self.id
    }

    /// Its HTTP method, such as `GET`.
    pub fn method(&self) -> &'static str {
        self.method
    }

    /// Its path template, such as `/pets/{id}`.
    pub fn path(&self) -> &'static str {
        self.path
    }

    /// The closest of the ranges that hold `status`.
    pub(super) fn statuses_of(&self, status: u16) -> Option<Statuses> {
        let declared = self.responses.iter().map(|it| it.statuses);
        declared.filter(|it| it.contains(status)).min()
    }
}

impl fmt::Debug for Operation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Operation").field(&self.id).finish()
    }
}

/// A parameter of a request, or a header of a response.
pub struct Parameter {
    pub location: Location,
    /// Empty if it is the whole query.
    pub name: &'static str,
    pub style: Style,
    pub schema: Option<&'static str>,
    pub absence: Absence,
    /// An empty value that its schema refuses counts as none.
    pub may_be_empty: bool,
}

impl Parameter {
    pub const fn new(
        location: Location,
        name: &'static str,
        style: Style,
        schema: Option<&'static str>,
        absence: Absence,
    ) -> Self {
        Self {
            location,
            name,
            style,
            schema,
            absence,
            may_be_empty: false,
        }
    }

    #[must_use]
    pub const fn or_empty(mut self) -> Self {
        self.may_be_empty = true;
        self
    }
}

/// What it means that a parameter is not there.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Absence {
    Refused,
    Allowed,
    /// It has the value with this JSON.
    Default(&'static str),
}

/// A request body under some media types.
pub struct Body {
    /// In lower case and without parameters. They may be ranges, such as `image/*`.
    pub media_types: &'static [&'static str],
    pub format: Format,
    pub schema: Option<&'static str>,
}

/// How a request body, or a part of one, is read.
#[derive(Clone, Copy)]
pub enum Format {
    Json,
    /// A list, as one JSON value to a line.
    Lines,
    Text,
    /// An upload. If a part, it has one of these media types, unless there are none.
    File(&'static [&'static str]),
    /// URL-encoded fields, with the styles that the document declares.
    Form(&'static [(&'static str, Style)]),
    /// Parts, with their declared styles and formats. Each is listed under its name or its
    /// position, or else under `*`.
    Multipart(
        &'static [(&'static str, Style)],
        &'static [(&'static str, Format)],
    ),
}

/// One way to reply.
pub struct Response {
    pub statuses: Statuses,
    pub content: Content,
    pub media_type: &'static str,
    /// Of the body, or of each item of a stream.
    pub schema: Option<&'static str>,
    /// Whether the schema has a `writeOnly` property at any depth.
    pub has_write_only: bool,
    pub headers: &'static [Parameter],
}

impl Response {
    pub const JSON: Self = Self {
        statuses: Statuses::One(200),
        content: Content::Json,
        media_type: "application/json",
        schema: None,
        has_write_only: false,
        headers: &[],
    };

    pub const EMPTY: Self = Self {
        content: Content::Empty,
        media_type: "",
        ..Self::JSON
    };
}

/// The statuses that a response is declared for. An earlier kind is the closer match.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Statuses {
    One(u16),
    /// Those that start with this digit.
    Class(u16),
    Rest,
}

impl Statuses {
    fn contains(self, status: u16) -> bool {
        match self {
            Self::One(only) => status == only,
            Self::Class(digit) => status / 100 == digit,
            Self::Rest => status >= 200,
        }
    }
}

/// How the body of a response is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Content {
    Empty,
    Json,
    Text,
    File,
    JsonEvents,
    TextEvents,
    Lines,
}
