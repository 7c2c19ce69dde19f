use super::*;

#[test]
fn prose_goes_and_properties_with_its_names_stay() {
    let schemas = "thing: {title: Prose, description: Prose, example: Prose, readOnly: true, x-new: Prose,
        properties: {description: {type: string, description: Prose}, example: {}, title: {oneOf: [{title: Name}]}}}";
    let source = with_operation(
        description(schemas),
        "{summary: Get it, description: Prose}",
    );
    let document = import(std::slice::from_ref(&source));
    let expected =
        "properties: {description: {type: string}, example: {}, title: {oneOf: [{title: Name}]}}";
    assert_schema(&document, "thing", expected);
    assert_eq!(document["paths"]["/thing"]["get"]["summary"], "Get it");
    assert!(!document.to_string().contains("Prose"));

    let document = describe(editions(&[source]), &[], Prose::Keep).unwrap();
    assert_eq!(document["paths"]["/thing"]["get"]["description"], "Prose");
    assert_eq!(
        document["components"]["schemas"]["thing"]["example"],
        "Prose"
    );
}

#[test]
fn a_nullable_twin_becomes_a_reference() {
    let document = import(&[description(
        "{thing: {}, nullable-user: {type: object, nullable: true}}",
    )]);
    assert_schema(&document, "user", "type: object");
    assert_schema(
        &document,
        "nullable-user",
        "{nullable: true, allOf: [{$ref: '@user'}]}",
    );
}

#[test]
fn facts_become_extensions() {
    let source = with_operation(
        description("thing: {}"),
        "
        parameters:
          - {name: path, in: path, x-multi-segment: true, schema: {type: string}}
          - {name: owner, in: query, schema: {type: array}}
          - {name: q, in: query, x-multi-segment: true, schema: {type: string}}
        x-github: {enabledForGitHubApps: true, triggersNotification: true, removalDate: '2030-01-01'}
        x-octokit: {changes: [{before: {operationId: things/fetch}}, {before: {operationId: others/get}}]}",
    );
    let absent = json!({ "paths": {}, "components": {} });
    let document = import(&[source.clone(), absent, source]);
    let operation = &document["paths"]["/thing"]["get"];
    let styles = [0, 1, 2].map(|index| operation["parameters"][index]["x-refsmith-style"].as_str());
    assert_eq!(styles, [Some("segments"), Some("brackets"), None]);
    let notes = &operation["x-refsmith-notes"];
    assert_eq!(
        notes[0],
        "Available on Enterprise Cloud, Enterprise Server 3.19."
    );
    assert_eq!(notes[1], "Enabled for GitHub Apps.");
    assert_eq!(
        operation["x-refsmith-labels"],
        json!(["triggers-notification"])
    );
    assert_eq!(
        operation["x-refsmith-deprecation"],
        "Removal date: 2030-01-01."
    );
    assert_eq!(operation["x-refsmith-aliases"], json!(["things/fetch"]));
}

#[test]
fn webhooks_become_unions_that_share_their_users() {
    let mut source = description(
        "
        thing: {}
        webhook-push:
          properties:
            by: {title: User, required: [id, login], properties: {id: {}, login: {}}}
            at: {oneOf: [{type: integer}, {type: string, format: date-time}]}
        webhook-added:
          properties:
            action: {enum: [added]}
            by: {title: User, nullable: true, required: [id], properties: {id: {}}}",
    );
    for (event, payload) in [("push", "webhook-push"), ("sub-issues", "webhook-added")] {
        let schema = xtask_material::openapi::reference(payload);
        source["x-webhooks"][payload] = json!({ "post": {
            "operationId": payload,
            "x-github": { "subcategory": event },
            "requestBody": { "content": { "application/json": { "schema": schema } } },
        } });
    }
    let document = import(&[source]);
    let schemas = &document["components"]["schemas"];
    assert_eq!(
        schemas["webhook-event"]["x-refsmith-variant-by"]["mapping"],
        yaml("{push: webhook-push, sub_issues: webhook-sub-issues-event}")
    );
    assert_eq!(
        schemas["webhook-event"]["oneOf"][1]["x-refsmith-name"],
        "SubIssues"
    );
    assert_eq!(
        schemas["webhook-sub-issues-event"]["discriminator"],
        yaml("{propertyName: action, mapping: {added: '#/components/schemas/webhook-added'}}")
    );
    assert_schema(
        &document,
        "webhook-user",
        "{required: [id], properties: {id: {}, login: {}}}",
    );
    let push = "properties: {by: {$ref: '@webhook-user'}, at: {type: string, format: date-time}}";
    assert_schema(&document, "webhook-push", push);
    assert_eq!(
        schemas["webhook-added"]["properties"]["by"]["nullable"],
        true
    );
}
