//! What configuration says about lists.

use serde::Deserialize;

/// How a list goes on to its next page. Paths into a body are keys joined by dots.
#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub(crate) struct Paging {
    pub style: PagingStyle,
    /// For a rule: it applies to operations that have any of these query parameters.
    /// Absent means `parameter`.
    pub when: Vec<String>,
    /// The query parameter that carries the cursor, offset or page number.
    pub parameter: Option<String>,
    /// Where the items are. Absent means the body, or its only array.
    pub items: Option<String>,
    /// Where the next cursor or URL is.
    pub next: Option<String>,
    /// Where the number of items in the whole list is.
    pub total: Option<String>,
    /// The first offset or page number. Absent means 0 for offsets and 1 for pages.
    pub first: Option<u64>,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum PagingStyle {
    /// The `Link` header's `rel="next"`.
    #[default]
    Link,
    /// A URL in the body.
    Url,
    Cursor,
    Offset,
    Page,
    /// Not paged, whatever the rules say.
    None,
}
