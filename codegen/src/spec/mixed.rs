//! Swagger 2.0 beside OpenAPI 3: the old documents become one new one, which merges as any other.

use serde_json::Value;

use super::draft::Draft;
use super::gather::Gathered;
use super::session::Session;
use super::shape::Dialect;
use super::swagger::{self, SchemaReferences};
use super::{merge, reference};

/// The sections that show a file with no version to be Swagger's.
const OLD_SECTIONS: [&str; 4] = [
    "definitions",
    "securityDefinitions",
    "parameters",
    "responses",
];

/// The gathered documents, all in the dialect that `gathered` then has.
pub(super) fn in_one_dialect(gathered: &mut Gathered, session: &mut Session) -> Vec<Draft> {
    let parts = std::mem::take(&mut gathered.documents);
    let states_new = |root: &Value| Dialect::stated_by(root) == Some(Dialect::OpenApi);
    let has_new_document = parts.iter().any(|part| states_new(&part.value));
    let is_old = |root: &Value| match Dialect::stated_by(root) {
        Some(dialect) => dialect == Dialect::Swagger,
        None if root.get("components").is_some() => false,
        None => !has_new_document || OLD_SECTIONS.iter().any(|key| root.get(key).is_some()),
    };
    let is_mixed = gathered.dialect == Dialect::Swagger
        && (!gathered.fragments.is_empty() || !parts.iter().all(|part| is_old(&part.value)));
    let (mut documents, mut old) = (Vec::new(), Vec::new());
    let mut position = None;
    for part in parts {
        let source = part.origin.source;
        let document = Draft::from_file(part.value, part.origin);
        if !is_mixed || !is_old(&document.root) {
            documents.push(document);
            continue;
        }
        if Dialect::stated_by(&document.root).is_some() {
            position.get_or_insert(documents.len());
        }
        session.converted.insert(source);
        old.push(document);
    }
    if is_mixed {
        let mut draft = merge::merge(old, Dialect::Swagger, session);
        reference::resolve_all_but_schemas(&mut draft, session);
        swagger::convert(&mut draft, SchemaReferences::AsWritten, session);
        documents.insert(position.unwrap_or(0), draft);
        gathered.dialect = Dialect::OpenApi;
    }
    documents
}
