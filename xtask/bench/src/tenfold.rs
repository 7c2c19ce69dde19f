//! A description with all its areas, components and webhooks repeated under new names.

use serde_json::Value;
use xtask_material::openapi::{
    elements, elements_mut, members, members_mut, operations_mut, push, text,
};

pub const COPIES: usize = 10;

pub fn repeat(document: &Value) -> Value {
    let mut whole = document.clone();
    for number in 1..COPIES {
        let prefix = format!("copy{number}-");
        let mut copy = document.clone();
        rename_references(&mut copy, &prefix);
        for section in ["paths", "x-webhooks"] {
            for operation in operations_mut(&mut copy, section) {
                prepend(&prefix, &mut operation["operationId"]);
                let tags = elements_mut(operation, "tags").iter_mut();
                tags.for_each(|tag| prepend(&prefix, tag));
            }
        }

        for (path, item) in members_mut(&mut copy, "paths") {
            whole["paths"][format!("/copy{number}{path}")] = item.take();
        }
        for (name, webhook) in members_mut(&mut copy, "x-webhooks") {
            whole["x-webhooks"][format!("{prefix}{name}")] = webhook.take();
        }
        for (kind, _) in members(&document["components"]) {
            for (name, component) in members_mut(&mut copy["components"], kind) {
                whole["components"][kind][format!("{prefix}{name}")] = component.take();
            }
        }
        for mut tag in elements(&document["tags"]).iter().cloned() {
            prepend(&prefix, &mut tag["name"]);
            push(&mut whole, "tags", tag);
        }
    }
    whole
}

fn prepend(prefix: &str, name: &mut Value) {
    *name = format!("{prefix}{}", text(name)).into();
}

/// Looks at every string, since a discriminator's mapping holds references too.
fn rename_references(value: &mut Value, prefix: &str) {
    match value {
        Value::String(text) => {
            let component = text.strip_prefix("#/components/");
            if let Some((kind, name)) = component.and_then(|it| it.split_once('/')) {
                *text = format!("#/components/{kind}/{prefix}{name}");
            }
        }
        Value::Array(items) => items
            .iter_mut()
            .for_each(|it| rename_references(it, prefix)),
        Value::Object(members) => members
            .values_mut()
            .for_each(|it| rename_references(it, prefix)),
        _ => {}
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use xtask_material::openapi::reference;

    #[test]
    fn a_copy_refers_only_to_itself() {
        let route = |prefix: &str| {
            json!({"get": {
                "operationId": format!("{prefix}pets/get"),
                "tags": [format!("{prefix}pets")],
                "schema": reference(&format!("{prefix}pet")),
            }})
        };
        let whole = repeat(&json!({
            "paths": {"/pet": route("")},
            "components": {"schemas": {"pet": {"items": reference("pet")}}},
        }));
        assert_eq!(members(&whole["paths"]).count(), COPIES);
        assert_eq!(whole["paths"]["/pet"], route(""));
        assert_eq!(whole["paths"]["/copy9/pet"], route("copy9-"));
        let schema = &whole["components"]["schemas"]["copy9-pet"];
        assert_eq!(schema["items"], reference("copy9-pet"));
    }
}
