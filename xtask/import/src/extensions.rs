//! Says GitHub's own facts in the extensions that the generator reads.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::Value;
use xtask_material::github::{Edition, Product};
use xtask_material::openapi::{
    elements, elements_mut, members_mut, operations, operations_mut, push, take, text,
};

/// Rewrites every operation and parameter. `editions` say where each operation is available.
pub fn translate(document: &mut Value, editions: &[Edition]) {
    let mut available: BTreeMap<&str, BTreeMap<Product, &Value>> = BTreeMap::new();
    for edition in editions {
        for (.., operation) in operations(&edition.document) {
            let products = available
                .entry(text(&operation["operationId"]))
                .or_default();
            products.entry(edition.product).or_insert(operation);
        }
    }
    let mut taken: BTreeSet<String> = available.keys().map(|&id| id.to_owned()).collect();

    for operation in operations_mut(document, "paths") {
        let id = text(&operation["operationId"]).to_owned();
        if let Some(products) = available.get(id.as_str()) {
            // Most readers want the page for github.com.
            if let Some(link) = products
                .get(&Product::Public)
                .and_then(|it| it.get("externalDocs"))
            {
                operation["externalDocs"] = link.clone();
            }
            let note = availability(products.keys().copied());
            push(operation, "x-refsmith-notes", note);
        }
        let facts = take(operation, "x-github").unwrap_or_default();
        github_facts(operation, &facts);
        let renames = take(operation, "x-octokit").unwrap_or_default();
        aliases(operation, &renames["changes"], &mut taken);
        elements_mut(operation, "parameters")
            .iter_mut()
            .for_each(style);
    }
    members_mut(&mut document["components"], "parameters").for_each(|(_, it)| style(it));
}

/// A sentence that lists products.
pub fn availability(products: impl IntoIterator<Item = Product>) -> String {
    let products: BTreeSet<_> = products.into_iter().collect();
    let hosted = [Product::Public, Product::Cloud].into_iter();
    let hosted = hosted.filter(|it| products.contains(it));
    let mut names: Vec<_> = hosted.map(|it| it.to_string()).collect();
    let servers = products.iter().filter_map(|product| match product {
        Product::Server(major, minor) => Some(format!("{major}.{minor}")),
        Product::Cloud | Product::Public => None,
    });
    let servers: Vec<_> = servers.collect();
    if !servers.is_empty() {
        names.push(format!("Enterprise Server {}", servers.join("/")));
    }
    format!("Available on {}.", names.join(", "))
}

fn github_facts(operation: &mut Value, facts: &Value) {
    let apps = match facts["enabledForGitHubApps"].as_bool() {
        Some(true) => Some("Enabled for GitHub Apps."),
        Some(false) => Some("Not marked as enabled for GitHub Apps."),
        None => None,
    };
    if let Some(note) = apps {
        push(operation, "x-refsmith-notes", note);
    }
    if facts["triggersNotification"] == true {
        push(operation, "x-refsmith-labels", "triggers-notification");
        let note = "It notifies people, so quick repeats can meet a secondary rate limit.";
        push(operation, "x-refsmith-notes", note);
    }
    let dates = [
        ("deprecationDate", "Deprecated on"),
        ("removalDate", "Removal date:"),
    ];
    let dates = dates
        .iter()
        .filter_map(|(key, words)| facts[key].as_str().map(|date| format!("{words} {date}.")));
    let dates: Vec<_> = dates.collect();
    if !dates.is_empty() {
        operation["deprecated"] = true.into();
        operation["x-refsmith-deprecation"] = dates.join(" ").into();
    }
}

/// Former operation ids stay as deprecated twins, unless another operation has the name now.
fn aliases(operation: &mut Value, changes: &Value, taken: &mut BTreeSet<String>) {
    let area = format!("{}/", text(&operation["tags"][0]));
    for change in elements(changes) {
        // A twin lives in the operation's own area, so a move between areas needs none.
        if let Some(former) = change["before"]["operationId"].as_str()
            && former.starts_with(&area)
            && taken.insert(former.to_owned())
        {
            push(operation, "x-refsmith-aliases", former);
        }
    }
}

fn style(parameter: &mut Value) {
    let mut is_multi_segment = take(parameter, "x-multi-segment").is_some_and(|it| it == true);
    let Some(schema) = parameter.get_mut("schema") else {
        return;
    };
    is_multi_segment |= take(schema, "x-multi-segment").is_some_and(|it| it == true);
    let schema = &*schema;
    let forms = elements(&schema["oneOf"])
        .iter()
        .chain(elements(&schema["anyOf"]));
    let is_list = forms.chain([schema]).any(|it| it["type"] == "array");
    let has_brackets = text(&parameter["name"]).ends_with("[]");
    let is_styled = has_brackets
        || ["style", "explode"]
            .iter()
            .any(|it| parameter.get(it).is_some());
    let style = match text(&parameter["in"]) {
        "path" if is_multi_segment => "segments",
        // GitHub reads `name[]=a&name[]=b`, though its description implies `name=a&name=b`.
        "query" if is_list && !is_styled => "brackets",
        _ => return,
    };
    parameter["x-refsmith-style"] = style.into();
}
