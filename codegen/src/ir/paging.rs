//! Lists that come in pages.

use super::types::Type;

/// How a list is walked.
#[derive(Debug, Clone, PartialEq)]
pub struct Paging {
    /// The keys that lead from the body to the items.
    pub items: Vec<String>,
    /// An item's type. Absent if the body holds no one array, so that only pages can be walked.
    pub item: Option<Type>,
    /// The keys that lead to the number of items in the whole list.
    pub total: Option<Vec<String>>,
    /// How the next page is found.
    pub next: Next,
}

/// How a list's next page is found.
#[derive(Debug, Clone, PartialEq)]
pub enum Next {
    /// In the `Link` header.
    Link,
    /// At the URL that these keys lead to.
    Url(Vec<String>),
    /// By setting this query parameter to the value that these keys lead to.
    Cursor(String, Vec<String>),
    /// By counting items in this query parameter, from this number.
    Offset(String, u64),
    /// By counting pages in this query parameter, from this number.
    Page(String, u64),
}
