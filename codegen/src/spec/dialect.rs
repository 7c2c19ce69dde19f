//! The two families of documents, which keep their definitions in different places.

use serde_json::Value;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Dialect {
    Swagger,
    OpenApi,
}

impl Dialect {
    pub fn stated_by(document: &Value) -> Option<Self> {
        let states = |key| document[key].is_string() || document[key].is_number();
        match (states("openapi"), states("swagger")) {
            (true, _) => Some(Self::OpenApi),
            (false, true) => Some(Self::Swagger),
            (false, false) => None,
        }
    }
}
