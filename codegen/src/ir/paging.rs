//! Lists that come in pages. The runtime has types of the same names.

use std::fmt;

use super::types::Type;

/// How a list is walked.
#[derive(Debug, Clone, PartialEq)]
pub struct Paging {
    /// The keys that lead from the body to the items.
    pub items: Vec<String>,
    /// An item's type. Absent if the body holds no one array, so that only pages can be walked.
    pub item: Option<Type>,
    /// How the next page is found.
    pub next: Next,
    /// What else a page says of its list.
    pub signs: Signs,
    /// Inputs beside that of `next` by which a caller can start in the middle of the list.
    pub skips: Vec<Slot>,
    /// Inputs by which a caller asks for the items before a place.
    pub backward: Vec<Slot>,
    /// The other parts of a cursor that has several, each with its query parameter.
    pub also: Vec<(String, Spot)>,
    /// The length of a page, if the request gives none.
    pub length: Option<u64>,
    /// Another way that the document declares, for a server that does not take this one.
    pub otherwise: Option<Box<Paging>>,
    /// How far all this can be trusted.
    pub basis: Basis,
    /// The methods of a list that the builder lacks, because a setter has the name.
    pub displaced: Vec<&'static str>,
}

impl Paging {
    /// The methods that the builder of every list has, unless they are displaced.
    pub const PAGE_METHODS: [&'static str; 3] = ["pages", "resume", "allow_partial"];
    /// Those that it has if its items have a type.
    pub const ITEM_METHODS: [&'static str; 2] = ["items", "all"];

    /// A list that is paged as someone has stated.
    pub fn stated(items: Vec<String>, item: Option<Type>, next: Next, signs: Signs) -> Self {
        Paging {
            items,
            item,
            next,
            signs,
            skips: Vec::new(),
            backward: Vec::new(),
            also: Vec::new(),
            length: None,
            otherwise: None,
            basis: Basis::Stated,
            displaced: Vec::new(),
        }
    }

    /// This way of paging, and the others in the order in which they are tried.
    pub fn ways(&self) -> impl Iterator<Item = &Paging> {
        std::iter::successors(Some(self), |it| it.otherwise.as_deref())
    }
}

/// How a list's next page is found.
#[derive(Debug, Clone, PartialEq)]
pub enum Next {
    /// In the `Link` header.
    Link,
    /// At the URL that stands here.
    Url(Spot, Verb),
    /// By sending back the value that stands here.
    Cursor(Slot, Spot),
    /// By sending back what these keys lead to in the last item.
    After(Slot, Vec<String>),
    /// By counting items, from this number if it is known.
    Offset(Slot, Option<u64>),
    /// By counting pages, from this number if it is known.
    Page(Slot, Option<u64>),
}

impl Next {
    /// Where a request says which page it wants.
    pub fn slot(&self) -> Option<&Slot> {
        match self {
            Next::Link | Next::Url(..) => None,
            Next::Cursor(slot, _) | Next::After(slot, _) => Some(slot),
            Next::Offset(slot, _) | Next::Page(slot, _) => Some(slot),
        }
    }

    /// Where a response hands out the way to the next page.
    pub fn spot(&self) -> Option<&Spot> {
        match self {
            Next::Url(spot, _) | Next::Cursor(_, spot) => Some(spot),
            Next::Link | Next::After(..) | Next::Offset(..) | Next::Page(..) => None,
        }
    }
}

/// What a page says of its list, beside where it goes on.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Signs {
    /// The number of items in the whole list.
    pub total: Option<Spot>,
    /// The number of pages.
    pub pages: Option<Spot>,
    /// The page's own number or offset.
    pub current: Option<Spot>,
    /// A flag that is true while pages follow.
    pub more: Option<Spot>,
    /// A flag that is true on the last page.
    pub last: Option<Spot>,
}

/// A place in a response.
#[derive(Debug, Clone, PartialEq)]
pub enum Spot {
    /// Where these keys lead from the body.
    Body(Vec<String>),
    /// The header of this name.
    Header(String),
}

/// A place in a request.
#[derive(Debug, Clone, PartialEq)]
pub enum Slot {
    /// The query parameter of this name.
    Query(String),
    /// The header of this name.
    Header(String),
    /// Where these keys lead from a JSON body.
    Body(Vec<String>),
    /// This field of a URL-encoded body.
    Form(String),
}

/// The method that a next page's URL is asked with.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Verb {
    /// The operation's own at its own path, and `GET` at any other.
    ByPath,
    /// `GET`, with no body.
    Get,
    /// The operation's own, with its body.
    Own,
}

/// Where the knowledge of a list's paging comes from.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Basis {
    /// Configuration, or a declared `Link` header.
    Stated,
    /// The document's names or another tool's extension, which a walk checks against the server.
    Guessed,
}

impl fmt::Display for Next {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Next::Link => write!(f, "the `Link` header"),
            Next::Url(spot, _) => write!(f, "the URL in {spot}"),
            Next::Cursor(slot, spot) => write!(f, "the cursor in {spot}, sent as {slot}"),
            Next::After(slot, keys) if keys.is_empty() => {
                write!(f, "the last item, sent as {slot}")
            }
            Next::After(slot, keys) => {
                write!(f, "the last item's `{}`, sent as {slot}", keys.join("."))
            }
            Next::Offset(slot, _) => write!(f, "the offset in {slot}"),
            Next::Page(slot, _) => write!(f, "the page number in {slot}"),
        }
    }
}

impl fmt::Display for Spot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Spot::Body(keys) => write!(f, "`{}`", keys.join(".")),
            Spot::Header(name) => write!(f, "the header `{name}`"),
        }
    }
}

impl fmt::Display for Slot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Slot::Query(name) => write!(f, "`{name}`"),
            Slot::Header(name) => write!(f, "the header `{name}`"),
            Slot::Body(keys) => write!(f, "the body's `{}`", keys.join(".")),
            Slot::Form(name) => write!(f, "the body's `{name}`"),
        }
    }
}
