//! GitHub's `nullable-x` components, each a copy of `x` that may be null.

use serde_json::Value;
use xtask_material::openapi::{
    is_nullable, members, members_mut, or_null, reference, referent, take, visit_schemas,
};

use super::merge::SchemaMerger;

/// Turns each twin into a nullable reference to `x`, which takes in whatever the twin says.
pub fn fold(document: &mut Value) {
    let before = document["components"]["schemas"].clone();
    let merger = SchemaMerger::new([&before]);
    let mut were_nullable = Vec::new();
    for (twin, copy) in members(&before) {
        let Some(name) = twin.strip_prefix("nullable-") else {
            continue;
        };
        let mut plain = merger.merge(before.get(name).unwrap_or(copy), copy);
        take(&mut plain, "nullable");
        if is_nullable(&before[name]) {
            were_nullable.push(name);
        }
        document["components"]["schemas"][name] = plain;
        document["components"]["schemas"][twin] = or_null(reference(name), true);
    }
    // Where `x` itself was nullable, the fields that hold it still are.
    visit_schemas(document, &mut |schema| {
        for (_, property) in members_mut(schema, "properties") {
            if let Some(name) = referent(property).filter(|it| were_nullable.contains(it)) {
                property["$ref"] = reference(&format!("nullable-{name}"))["$ref"].take();
            }
        }
    });
}
