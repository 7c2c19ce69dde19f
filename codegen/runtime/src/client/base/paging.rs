//! How a list is paged. The generator works this out, and generated code states it.
//!
//! Both compile this file, each with its own `storage`.

use super::storage::{Boxed, List, Text};

/// The keys that lead to a value in JSON.
type Keys = List<Text>;

/// How a list is walked.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Paging {
    /// Where the items are in a page.
    pub items: Keys,
    /// How the next page is found.
    pub next: Next,
    /// The number of items in the whole list.
    pub total: Option<ResponseField>,
    /// The number of pages.
    pub pages: Option<ResponseField>,
    /// The page's own number or offset.
    pub current: Option<ResponseField>,
    /// A flag that is true while pages follow.
    pub more: Option<ResponseField>,
    /// A flag that is true on the last page.
    pub last: Option<ResponseField>,
    /// A flag, and the value by which it says that the server left items out.
    pub partial: Option<(ResponseField, bool)>,
    /// The other keys of a page that may lack its items, by which it is told from an error.
    pub envelope: Keys,
    /// Parameters beside that of `next` by which a caller can start in the middle of the list.
    pub other_positions: List<RequestField>,
    /// Parameters by which a caller asks for the items before a place.
    pub backward: List<RequestField>,
    /// A flag that a walk sets, since the server otherwise starts at the list's last page.
    pub from_start: Option<RequestField>,
    /// The other parts of a cursor that has several, each with its query parameter.
    pub cursor_parts: List<(Text, ResponseField)>,
    /// The length of a page, if the request gives none.
    pub default_size: Option<u64>,
    /// Another way that the document declares, for a server that does not take this one.
    pub fallback: Option<Boxed<Paging>>,
    /// Whether this comes from the document's names or another tool's extension, so that a walk
    /// checks it against the server.
    pub is_guessed: bool,
}

/// How a list's next page is found.
#[derive(Debug, Clone, Default, PartialEq)]
pub enum Next {
    /// In the `Link` header.
    #[default]
    Link,
    /// At the URL that stands here.
    Url(ResponseField, NextMethod),
    /// By sending back the value that stands here.
    Cursor(RequestField, ResponseField),
    /// By sending back what these keys lead to in the last item.
    After(RequestField, Keys),
    /// By counting items, from this number if it is known.
    Offset(RequestField, Option<u64>),
    /// By counting pages, from this number if it is known.
    Page(RequestField, Option<u64>),
    /// In no way that gives the whole list, for this reason.
    Unusable(Text),
}

impl Next {
    /// Where a request says which page it wants.
    pub fn parameter(&self) -> Option<&RequestField> {
        match self {
            Next::Link | Next::Url(..) | Next::Unusable(_) => None,
            Next::Cursor(parameter, _) | Next::After(parameter, _) => Some(parameter),
            Next::Offset(parameter, _) | Next::Page(parameter, _) => Some(parameter),
        }
    }

    /// Where a response hands out a URL or a cursor.
    pub fn field(&self) -> Option<&ResponseField> {
        match self {
            Next::Url(field, _) | Next::Cursor(_, field) => Some(field),
            _ => None,
        }
    }

    /// The header that has the way to the next page.
    pub fn header(&self) -> Option<&str> {
        match self.field() {
            Some(ResponseField::Header(name)) => Some(name),
            _ => (*self == Next::Link).then_some("link"),
        }
    }

    /// Whether the client works out the next position, so that no link can repeat or end.
    pub fn is_counted(&self) -> bool {
        matches!(self, Next::Offset(..) | Next::Page(..))
    }
}

/// A place in a response.
#[derive(Debug, Clone, PartialEq)]
pub enum ResponseField {
    /// Where these keys lead from the body.
    Body(Keys),
    /// The header of this name.
    Header(Text),
}

/// A place in a request.
#[derive(Debug, Clone, PartialEq)]
pub enum RequestField {
    /// The query parameter of this name.
    Query(Text),
    /// The header of this name.
    Header(Text),
    /// Where these keys lead from a JSON body.
    Body(Keys),
    /// This field of a URL-encoded body.
    Form(Text),
    /// The path parameter of this name: a whole segment, which this many others follow.
    Path(Text, u64),
    /// Where these keys lead from the JSON in the query parameter of this name.
    Json(Text, Keys),
    /// This part of a multipart body that holds only text.
    Part(Text),
}

/// The method that a next page's URL is asked with.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum NextMethod {
    /// The operation's own at its own path, and `GET` at any other.
    ByPath,
    /// `GET`, with no body.
    Get,
    /// The operation's own, with its body.
    Own,
}
