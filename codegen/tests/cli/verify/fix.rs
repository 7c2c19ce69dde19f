//! The overlay that `--fix` writes.

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use serde_json::{Value, json};

use super::support::*;

fn faulty() -> Vec<Value> {
    vec![
        get(
            "/pets/1",
            json!({"id": "a", "owner": null, "status": "lost", "weight": 1.5}),
        ),
        get(
            "/pets/2",
            pet(json!({"home": {"city": "x", "floor": 2}, "toy": {"length": 1}})),
        ),
        get("/owners/ada", json!({"settings": null})),
        get("/payment", json!({"kind": "gift", "amount": 5})),
        entry("GET /payment", 402, json!({"message": "no"})),
    ]
}

#[test]
fn each_fault_is_corrected_in_its_component() {
    assert_eq!(
        mend(&sandbox(SHOP, &faulty())),
        [
            "Named.required[?@ == 'name'] removed",
            "Owner.required[?@ == 'login'] removed",
            "Payment {oneOf:[{type:object,properties:{amount:{type:integer},kind:{type:string,enum:[gift]}},required:[kind]}]}",
            "Pet.allOf[1] {properties:{home:{type:object,properties:{city:{type:string},floor:{type:integer}}}}}",
            "Rope.required[?@ == 'color'] removed",
            "Status {enum:[lost]}",
            "$.paths['/payment'].get {responses:{402:{description:Seen in traffic,content:{application/json:{schema:{type:object,properties:{message:{type:string}}}}}}}}",
            "Pet.allOf[1].properties.owner {nullable:true}",
            "Pet.allOf[1].properties.weight {type:number}",
            "Named.properties.id.type removed",
            "Named.properties.id {anyOf:[{type:integer},{type:string}]}",
            "Owner.properties.settings {nullable:true}",
        ]
    );
}

#[test]
fn null_and_other_types_are_said_as_the_version_says_them() {
    let entries = [get(
        "/pets/1",
        json!({"id": "a", "name": null, "owner": null}),
    )];
    assert_eq!(
        mend(&sandbox(&SHOP.replace("3.0.3", "3.1.0"), &entries)),
        [
            "Pet.allOf[1].properties.owner['$ref'] removed",
            "Pet.allOf[1].properties.owner {anyOf:[{$ref:#/components/schemas/Owner},{type:null}]}",
            "Named.properties.id {type:[integer,string]}",
            "Named.properties.name {type:[string,null]}",
        ]
    );
}

#[test]
fn the_evidence_the_loosened_requests_and_the_changes_for_callers_are_told() {
    let entries = [
        get("/pets/1", json!({"id": 1})),
        get("/payment", json!({"kind": "card"})),
    ];
    let sandbox = sandbox(SHOP, &entries);
    let run = sandbox
        .run("verify api.yaml --traffic day.har --fix fix.yaml")
        .exits(1);
    let (_, told) = run
        .stdout
        .split_once("Added 2 actions to fix.yaml.\n")
        .unwrap();
    assert_eq!(
        told.matches("also loosens requests, such as that of addPet")
            .count(),
        1
    );
    assert!(
        told.contains("breaking: ") && told.contains("Card"),
        "{told}"
    );
    assert_eq!(
        sandbox.read("fix.yaml"),
        "\
overlay: 1.0.0
info: {title: Corrections from traffic, version: \"1\"}
actions:
  - target: $.components.schemas.Card.required[?@ == 'brand']
    description: In 1 response of getPayment, `Card` lacked the required property `brand`.
    remove: true
  - target: $.components.schemas.Named.required[?@ == 'name']
    description: In 1 response of getPet, `Named` lacked the required property `name`. This also loosens requests, such as that of addPet.
    remove: true
"
    );
}

#[test]
fn a_second_run_adds_to_what_a_person_wrote() {
    let own = "\
# Ours.
overlay: 1.1.0
actions:
- target: $.components.schemas.Named.properties.name  # asked for by support
  update: {nullable: true}
";
    let end = "info: {title: Ours, version: '1'}\n";
    let entries = [get(
        "/owners/ada",
        json!({"login": "a", "visits": {"1": {"day": "", "7": 1}}}),
    )];
    let sandbox = sandbox(
        SHOP,
        &[&entries[..], &[get("/pets/1", pet(json!({"name": null})))]].concat(),
    );
    sandbox.write("fix.yaml", &format!("{own}{end}"));
    assert_eq!(mend(&sandbox).len(), 3);
    let first = sandbox.read("fix.yaml");
    assert!(first.starts_with(own) && first.ends_with(end), "{first}");

    report(&sandbox, "--overlay fix.yaml --fix fix.yaml");
    assert_eq!(sandbox.read("fix.yaml"), first);
    sandbox.write("day.har", &har(&faulty()));
    assert_eq!(mend(&sandbox).len(), 15);
    assert!(
        sandbox
            .read("fix.yaml")
            .starts_with(first.strip_suffix(end).unwrap())
    );
}

#[test]
fn a_file_that_is_no_overlay_is_left_alone() {
    let sandbox = sandbox(SHOP, &faulty());
    for file in ["api.yaml", "day.har"] {
        let before = sandbox.read(file);
        sandbox.refused(&format!("verify api.yaml --traffic day.har --fix {file}"));
        assert_eq!(sandbox.read(file), before);
    }
}

#[test]
fn swagger_is_corrected_as_it_is_written() {
    let document = "\
swagger: '2.0'
info: {title: Old, version: '1'}
basePath: /v1
produces: [application/json, application/hal+json]
paths:
  /pets:
    post:
      parameters:
        - {name: name, in: formData, type: string, required: true}
        - {name: age, in: formData, type: integer}
        - {name: dry, in: query, type: string, required: true, enum: ['1']}
      responses:
        '200': {description: It, schema: {$ref: '#/definitions/Pet'}}
        '202': {description: Later}
definitions:
  Pet: {type: object, required: [name], properties: {name: {type: string}, tag: {type: string}}}
";
    let form = |entry| sending(entry, "application/x-www-form-urlencoded", "age=3");
    let entries = [
        form(entry("POST /pets?dry=2", 200, json!({"tag": null}))),
        form(entry("POST /pets", 202, json!([1]))),
        entry("POST /pets", 409, json!("taken")),
        get("/toys/7", json!(true)),
    ];
    let sandbox = sandbox(document, &entries);
    let found = brief(&report(&sandbox, ""));
    assert!(
        found
            .contains(&"error undeclared-null POST /pets /definitions/Pet/properties/tag 1".into())
    );
    assert_eq!(
        mend(&sandbox),
        [
            "$.definitions.Pet.required removed",
            "$.paths {/toys/{id}:{get:{responses:{200:{description:Seen in traffic,schema:{type:boolean}}},parameters:[{name:id,in:path,required:true,type:string}]}}}",
            "$.paths['/pets'].post {responses:{409:{description:Seen in traffic,schema:{type:string}}}}",
            "$.paths['/pets'].post.parameters[?@.name == 'dry' && @.in == 'query'] {required:false}",
            "$.paths['/pets'].post.parameters[?@.name == 'dry' && @.in == 'query'] {enum:[2]}",
            "$.paths['/pets'].post.parameters[?@.name == 'name' && @.in == 'formData'] {required:false}",
            "$.paths['/pets'].post.responses['202'] {schema:{type:array,items:{type:integer}}}",
            "$.definitions.Pet.properties.tag {x-nullable:true}",
        ]
    );
}

#[test]
fn what_only_a_reference_brings_in_is_corrected_once_it_is_resolved() {
    let document = SHOP.replace("'#/components/schemas/Owner'", "people/owner.yaml");
    let entries = [get("/owners/ada", json!({"boss": "bob", "name": null}))];
    let sandbox = sandbox(&document, &entries);
    sandbox.write(
        "people/owner.yaml",
        "required: [login]\nproperties:\n  login: {type: string}\n  name: {type: string}\n  boss: {$ref: owner.yaml}\n",
    );
    let finding = &report(&sandbox, "")["findings"][0];
    assert_eq!(
        (&finding["file"], &finding["line"]),
        (&json!("people/owner.yaml"), &json!(3))
    );
    assert_eq!(
        mend(&sandbox),
        [
            "owner.required removed",
            "owner.properties.boss['$ref'] removed",
            "owner.properties.boss {anyOf:[{$ref:#/components/schemas/owner},{type:string}]}",
            "owner.properties.name {nullable:true}",
        ]
    );

    sandbox.edit(
        "fix.yaml",
        "#/components/schemas/owner",
        "people/owner.yaml",
    );
    let run = sandbox.refused("generate api.yaml --overlay fix.yaml --out api");
    run.assert_says("this leads to no definition");
}

/// JSON made of the shop's own keys and values, in any arrangement.
fn jumble() -> impl Strategy<Value = Value> {
    let keys =
        "id name status owner weight toy login visits day radius length color kind brand new 17";
    let key = prop::sample::select(Vec::from_iter(keys.split(' ')));
    let leaves = json!([null, true, 1, 1.5, "free", "card", "cash", "other"]);
    let leaf = prop::sample::select(leaves.as_array().unwrap().clone());
    leaf.prop_recursive(4, 30, 5, move |inner| {
        prop_oneof![
            1 => prop::collection::vec(inner.clone(), 0..3).prop_map(Value::from),
            5 => prop::collection::vec((key.clone(), inner), 0..6).prop_map(Value::from_iter),
        ]
    })
}

#[test]
fn whatever_the_server_sends_nothing_is_left_to_mend() {
    let (mut runner, jumble) = (TestRunner::deterministic(), jumble());
    let rounds = std::env::var("PROPTEST_CASES").map_or(6, |it| it.parse().unwrap());
    for version in ["3.0.3", "3.1.0"].iter().cycle().take(rounds) {
        let paths = [
            "/pets/1",
            "/pets?limit=1",
            "/owners/ada",
            "/payment",
            "/new",
        ];
        let paths = paths.iter().cycle().take(40);
        let entries = paths.map(|path| get(path, jumble.new_tree(&mut runner).unwrap().current()));
        let sandbox = sandbox(&SHOP.replace("3.0.3", version), &Vec::from_iter(entries));
        assert!(!mend(&sandbox).is_empty());
    }
}
