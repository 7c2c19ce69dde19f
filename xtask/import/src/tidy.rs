//! Makes the merged tree a valid OpenAPI document with nothing spare in it.

use serde_json::{Value, json};
use xtask_material::openapi::{
    elements_mut, is_nullable, members_mut, operations, operations_mut, take, visit_schemas,
};

use super::facts::Prose;

/// Adds the document's head and the response descriptions that OpenAPI demands, and drops what
/// only the earlier steps needed.
pub fn finish(document: &mut Value, prose: Prose) {
    visit_schemas(document, &mut |schema| {
        take(schema, "x-multi-segment");
        wrap_nullable_reference(schema);
    });
    if prose == Prose::Drop {
        drop_titles(document);
    }
    for operation in operations_mut(document, "paths") {
        for (status, response) in members_mut(operation, "responses") {
            let status = status.parse::<http::StatusCode>().ok();
            describe(
                response,
                status
                    .and_then(|it| it.canonical_reason())
                    .unwrap_or("Other"),
            );
        }
    }
    for (name, response) in members_mut(&mut document["components"], "responses") {
        let words = name.replace(['_', '-'], " ");
        let (initial, rest) = words.split_at_checked(1).unwrap_or_default();
        describe(response, &format!("{}{rest}", initial.to_uppercase()));
    }

    let tags = operations(document).flat_map(|(.., it)| it["tags"][0].as_str());
    let tags: std::collections::BTreeSet<_> = tags.collect();
    document["tags"] = tags
        .into_iter()
        .map(|name| json!({ "name": name }))
        .collect();
    document["openapi"] = "3.0.3".into();
    document["info"] = json!({ "title": "GitHub REST API", "version": "1" });
    document["servers"] = json!([{ "url": "https://api.github.com" }]);
}

fn describe(response: &mut Value, description: &str) {
    if let Value::Object(response) = response
        && !response.contains_key("$ref")
        && !response.contains_key("description")
    {
        response.shift_insert(0, "description".to_owned(), description.into());
    }
}

/// OpenAPI 3.0 ignores `nullable` beside `$ref`.
fn wrap_nullable_reference(schema: &mut Value) {
    if is_nullable(schema)
        && let Some(target) = take(schema, "$ref")
    {
        schema["allOf"] = json!([{ "$ref": target }]);
    }
}

/// A title is a fact only on a union's branch, where it names the variant.
fn drop_titles(document: &mut Value) {
    const NAMING: &str = "x-branch-title";
    visit_schemas(document, &mut |schema| {
        for keyword in ["oneOf", "anyOf"] {
            for branch in elements_mut(schema, keyword) {
                if let Some(title) = take(branch, "title") {
                    branch[NAMING] = title;
                }
            }
        }
    });
    visit_schemas(document, &mut |schema| {
        take(schema, "title");
        if let (Some(title), Value::Object(schema)) = (take(schema, NAMING), schema) {
            schema.shift_insert(0, "title".to_owned(), title);
        }
    });
}
