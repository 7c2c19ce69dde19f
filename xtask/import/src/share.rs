//! Gives one component to each object that webhook payloads repeat inline.
//!
//! The copies differ a little, so they are merged by the rules for editions.

use serde_json::Value;
use xtask_material::openapi::{
    children_mut, elements, is_nullable, members, members_mut, or_null, reference, referent, take,
    text, visit_schema,
};

use super::merge::SchemaMerger;

/// The title that the copies have, and their component. Each comes after those that it contains.
/// The list is fixed, since a name that depended on counts could move with a release.
const SHARED: &[(&str, &str)] = &[
    ("AuthorAssociation", "webhook-author-association"),
    ("Link", "webhook-link"),
    ("User", "webhook-user"),
    ("Committer", "webhook-committer"),
    ("License", "webhook-license"),
    ("Reactions", "webhook-reactions"),
    ("Label", "webhook-label"),
    ("Team", "webhook-team"),
    ("App", "webhook-app"),
    ("Milestone", "webhook-milestone"),
    ("Repo Ref", "webhook-repository-ref"),
    ("Repository Lite", "webhook-repository-lite"),
    ("Repository", "webhook-repository"),
    ("SimpleCommit", "webhook-simple-commit"),
    ("PullRequestAutoMerge", "webhook-auto-merge"),
    ("Check Run Pull Request", "webhook-pull-request-ref"),
    ("Simple Pull Request", "webhook-simple-pull-request"),
    ("Pull Request", "webhook-pull-request"),
    ("Pull Request Review Comment", "webhook-review-comment"),
    ("Issue", "webhook-issue"),
    ("issue comment", "webhook-issue-comment"),
    ("Release Asset", "webhook-release-asset"),
    ("Release", "webhook-release"),
    ("Project Card", "webhook-project-card"),
    ("Deployment", "webhook-deployment"),
    ("Deployment Workflow Run", "webhook-deployment-workflow-run"),
    ("Workflow Run", "webhook-workflow-run"),
    ("Workflow Step", "webhook-workflow-step"),
    ("Workflow Job", "webhook-workflow-job"),
    ("Alert Instance", "webhook-alert-instance"),
    ("Marketplace Purchase", "webhook-marketplace-purchase"),
    (
        "Repository Vulnerability Alert Alert",
        "webhook-vulnerability-alert",
    ),
];

/// Replaces the copies in webhook components by references.
pub fn hoist(document: &mut Value) -> anyhow::Result<()> {
    let components = &mut document["components"];
    for_each_payload_schema(components, &mut flatten_refinement);
    for (title, name) in SHARED {
        let mut copies = Vec::new();
        for_each_payload_schema(components, &mut |schema| {
            if text(&schema["title"]) == *title && referent(schema).is_none() {
                let shared = or_null(reference(name), is_nullable(schema));
                copies.push(std::mem::replace(schema, shared));
            }
        });
        let schemas = &mut components["schemas"];
        let merger = SchemaMerger::new([&*schemas]);
        let merged = copies
            .into_iter()
            .reduce(|all, next| merger.merge(&all, &next));
        if let Some(mut merged) = merged {
            anyhow::ensure!(schemas.get(name).is_none(), "the name {name} is taken");
            take(&mut merged, "nullable");
            take(&mut merged, "title");
            schemas[name] = merged;
        }
    }
    Ok(())
}

fn for_each_payload_schema(components: &mut Value, visit: &mut dyn FnMut(&mut Value)) {
    for (name, schema) in members_mut(components, "schemas") {
        if name.starts_with("webhooks_") {
            visit_schema(schema, visit);
        } else if name.starts_with("webhook-") {
            let parts = children_mut(schema).into_iter();
            parts.for_each(|part| visit_schema(part, visit));
        }
    }
}

/// `allOf: [shared object, sketch]` becomes the shared object. The sketch lists the same
/// properties with less detail, so only what it adds and what it lets be null is taken from it.
fn flatten_refinement(schema: &mut Value) {
    let parts = Value::from(schema.get("allOf").cloned());
    if let [object, sketch] = elements(&parts)
        && SHARED.iter().any(|(title, _)| object["title"] == *title)
        && referent(sketch).is_none()
    {
        *schema = or_null(object.clone(), is_nullable(schema));
        for (name, sketched) in members(&sketch["properties"]) {
            let property = &mut schema["properties"][name];
            *property = match property.take() {
                Value::Null => sketched.clone(),
                detailed => or_null(detailed, is_nullable(sketched)),
            };
        }
    }
}
