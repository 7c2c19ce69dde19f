//! What configuration says about lists.

use serde::Deserialize;

/// How a list goes on to its next page. Paths into a body are keys joined by dots.
#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub(crate) struct PagingRule {
    pub style: PagingStyle,
    /// For a rule: it applies to operations that have any of these parameters.
    /// Absent means `parameter`.
    pub when: Vec<String>,
    /// What carries the cursor, offset or page number.
    pub parameter: Option<String>,
    /// Where `parameter` is. Absent means wherever the operation has it; for a rule, the query.
    #[serde(rename = "in")]
    pub within: Option<PagingPart>,
    /// Where the items are. Absent means the body, or its only array.
    pub items: Option<String>,
    /// Where the next cursor or URL is; for `after`, in the last item.
    pub next: Option<String>,
    /// The header that has the next cursor or URL.
    pub next_header: Option<String>,
    /// The method that the next URL is asked with.
    pub method: Option<PagingMethod>,
    /// Where the number of items in the whole list is.
    pub total: Option<String>,
    /// The header that has that number.
    pub total_header: Option<String>,
    /// Where the number of pages is.
    pub pages: Option<String>,
    /// Where a flag is true while pages follow.
    pub more: Option<String>,
    /// Where a flag is true on the last page.
    pub last: Option<String>,
    /// The first offset or page number. Absent means 0 for offsets and 1 for pages.
    pub first: Option<u64>,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum PagingStyle {
    /// The `Link` header's `rel="next"`.
    #[default]
    Link,
    /// A URL in the body or in a header.
    Url,
    Cursor,
    /// A cursor that the last item holds.
    After,
    Offset,
    Page,
    /// Not paged, whatever the rules and the document say.
    None,
}

/// A part of a request.
#[derive(Debug, Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum PagingPart {
    Query,
    Header,
    Body,
    Path,
}

#[derive(Debug, Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "UPPERCASE")]
pub(crate) enum PagingMethod {
    Get,
    Post,
}
