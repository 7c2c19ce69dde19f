//! How the generator speaks of paging, in its notes and in the docs of a method.

use std::fmt;

use super::paging::{Next, RequestField, ResponseField};

impl Next {
    /// What a run calls this style when it counts lists.
    pub fn style(&self) -> &'static str {
        match self {
            Next::Link => "the `Link` header",
            Next::Url(..) => "a URL",
            Next::Cursor(..) | Next::After(..) => "a cursor",
            Next::Offset(..) => "an offset",
            Next::Page(..) => "a page number",
            Next::Unusable(_) => "nothing",
        }
    }
}

impl fmt::Display for Next {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Next::Link | Next::Unusable(_) => f.write_str(self.style()),
            Next::Url(field, _) => write!(f, "the URL in {field}"),
            Next::Cursor(parameter, field) => {
                write!(f, "the cursor in {field}, sent as {parameter}")
            }
            Next::After(parameter, keys) if keys.is_empty() => {
                write!(f, "the last item, sent as {parameter}")
            }
            Next::After(parameter, keys) => {
                write!(
                    f,
                    "the last item's `{}`, sent as {parameter}",
                    keys.join(".")
                )
            }
            Next::Offset(parameter, _) => write!(f, "the offset in {parameter}"),
            Next::Page(parameter, _) => write!(f, "the page number in {parameter}"),
        }
    }
}

impl fmt::Display for ResponseField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            ResponseField::Body(keys) => write!(f, "`{}`", keys.join(".")),
            ResponseField::Header(name) => write!(f, "the header `{name}`"),
        }
    }
}

impl fmt::Display for RequestField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            RequestField::Query(name) => write!(f, "`{name}`"),
            RequestField::Header(name) => write!(f, "the header `{name}`"),
            RequestField::Body(keys) => write!(f, "the body's `{}`", keys.join(".")),
            RequestField::Form(name) | RequestField::Part(name) => write!(f, "the body's `{name}`"),
            RequestField::Path(name, _) => write!(f, "the path's `{name}`"),
            RequestField::Json(name, keys) => write!(f, "`{name}.{}`", keys.join(".")),
        }
    }
}
