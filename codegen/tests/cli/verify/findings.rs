//! What is reported, and what is not.

use serde_json::{Value, json};

use super::support::*;

#[test]
fn traffic_that_fits_has_no_findings_and_gives_its_coverage() {
    let owner = json!({"login": "ada", "settings": {"any": 1}, "visits": {"7": {"day": "x"}}});
    let toy = json!({"length": 2, "color": "red"});
    let added = entry("POST /pets", 201, Value::Null);
    let refused = entry("POST /pets", 422, Value::Null);
    let entries = [
        get(
            "/pets?limit=5&sort=age,name",
            json!([pet(json!({"toy": toy}))]),
        ),
        get("/pets/7", pet(json!({"owner": owner, "weight": 5.0}))),
        sending(added, "application/json", r#"{"name": "Rex"}"#),
        sending(refused, "application/json", "{}"),
    ];
    let run = sandbox(SHOP, &entries).run("verify api.yaml --traffic day.har");
    assert_eq!(
        run.exits(0).stdout,
        "4 of 4 exchanges matched, covering 3 of 5 operations: 0 errors, 0 notes.\n"
    );
}

#[test]
fn each_fault_of_a_response_is_counted_at_its_place() {
    let html = json!({"mimeType": "text/html", "text": "<p>"});
    let broken = json!({"mimeType": "application/json", "text": "{'id': 7}"});
    let entries = [
        get("/pets/1", json!({"id": 1})),
        get("/pets/2", json!({"id": 2, "owner": null, "status": "lost"})),
        get(
            "/pets?limit=2",
            json!([{"id": "a", "name": "x"}, {"id": "b", "name": "y"}]),
        ),
        get(
            "/pets/3",
            pet(json!({"color": "red", "toy": {"length": 1}})),
        ),
        entry("GET /pets/4", 404, json!({"message": "none"})),
        with(get("/pets/5", Value::Null), "response", "content", html),
        with(get("/pets/6", Value::Null), "response", "content", broken),
        get(
            "/owners/ada",
            json!({"login": "ada", "visits": {"7": {"day": "", "late": true}}}),
        ),
        get("/payment", json!({"kind": "card"})),
        get("/owners/ada/pets", json!([])),
    ];
    let sandbox = sandbox(SHOP, &entries);
    let report = report(&sandbox, "");
    assert_eq!(
        brief(&report),
        [
            "error invalid-json getPet /paths/~1pets~1{id}/get/responses/200/content/application~1json/schema 1",
            "error wrong-type listPets Named/properties/id 1",
            "error missing-property getPet Named/properties/name 2",
            "error undeclared-null getPet Pet/allOf/1/properties/owner 1",
            "error new-enum-value getPet Status 1",
            "error undeclared-property getOwner Visit 1",
            "error missing-property getPet Rope/properties/color 1",
            "error missing-property getPayment Card/properties/brand 1",
            "note unknown-route null /paths 1",
            "note undeclared-status getPet /paths/~1pets~1{id}/get/responses 1",
            "note undeclared-media-type getPet /paths/~1pets~1{id}/get/responses/200 1",
            "note undeclared-property getPet Pet/allOf/1 1",
        ]
    );
    assert_eq!(
        (&report["exchanges"], &report["matched"]),
        (&json!(10), &json!(9))
    );

    let text = sandbox
        .run("verify api.yaml --traffic day.har")
        .exits(1)
        .stdout;
    let expected = "\
error[missing-property]: `Named` lacked the required property `name`
  --> api.yaml:51
   = at: /components/schemas/Named/properties/name
   = in: 2 responses of getPet
";
    assert!(text.contains(expected), "{text}");
    let markdown = sandbox.run("verify api.yaml --traffic day.har --format markdown");
    let expected =
        "- `api.yaml:4`: the document lacks `GET /owners/{login}/pets`. Seen in 1 response.";
    assert!(markdown.stdout.contains(expected), "{}", markdown.stdout);
}

#[test]
fn a_request_is_judged_if_the_server_accepted_it() {
    let added = || entry("POST /pets", 201, Value::Null);
    let entries = [
        get("/pets?sort=age,color&page=2&_=1", json!([])),
        get("/pets?limit=all", json!([])),
        added(),
        sending(added(), "application/json", "{}"),
        sending(added(), "text/csv", "Rex"),
    ];
    let sandbox = sandbox(SHOP, &entries);
    let report = report(&sandbox, "");
    assert_eq!(
        brief(&report),
        [
            "error missing-parameter listPets /paths/~1pets/get/parameters/0 1",
            "error wrong-type listPets /paths/~1pets/get/parameters/0/schema 1",
            "error new-enum-value listPets /paths/~1pets/get/parameters/1/schema/items 1",
            "error missing-body addPet /paths/~1pets/post/requestBody 1",
            "error missing-property addPet Named/properties/name 1",
            "note undeclared-parameter listPets /paths/~1pets/get 1",
            "note undeclared-media-type addPet /paths/~1pets/post/requestBody 1",
        ]
    );
    let findings = report["findings"].as_array().unwrap();
    assert!(findings.iter().all(|it| it["side"] == "request"));
    mend(&sandbox);
}

#[test]
fn neither_report_nor_overlay_holds_data() {
    let names = ["zelda", "zorro", "zeno", "zita", "zoltan", "zuzana"];
    let mut entries = vec![
        get(
            "/owners/zelda",
            json!({"login": "zelda", "visits": {"zorro": {"day": 4711}}}),
        ),
        get(
            "/pets/4711",
            pet(json!({"scores": {"zelda": 1, "zorro": 2}, "4711": true})),
        ),
        get(
            "/pets/4711",
            pet(json!({"byMail": {"zelda@a.test": {"since": "zeno"}}})),
        ),
        get(
            "/owners/zelda/keys/zorro?token=zeno",
            json!({"note": "zita"}),
        ),
        get("/teams/zita/members/4711", json!([{"4711": 1}])),
        get("/profile/zeno", json!({"zita": {"id": 4711}})),
    ];
    entries.extend(names.map(|it| get("/payment", json!({"kind": "cash", it: 1}))));
    entries.extend((0..30).map(|it| get("/pets/1", pet(json!({"status": format!("zelda{it}")})))));
    let sandbox = sandbox(SHOP, &entries);
    let mut text = String::new();
    for format in ["text", "markdown", "json"] {
        let run = sandbox.run(&format!(
            "verify api.yaml --traffic day.har --format {format}"
        ));
        text += &(run.stdout + &run.stderr);
    }
    let actions = mend(&sandbox).join("\n");
    text += &sandbox.read("fix.yaml");
    for data in names.iter().chain(&["4711"]) {
        assert!(!text.contains(data), "{data} in {text}");
    }
    for expected in [
        "{scores:{type:object,additionalProperties:{type:integer}}}",
        "Cash {additionalProperties:{type:integer}}",
        "/teams/{id}/members/{id2}:",
        "Status.enum removed",
    ] {
        assert!(actions.contains(expected), "no {expected} in {actions}");
    }
}

#[test]
fn the_configuration_that_init_wrote_is_used() {
    let sandbox = sandbox(SHOP, &[get("/pets/1", json!({"id": 1}))]);
    sandbox.write("Cargo.toml", "[workspace]\n");
    sandbox.ok("init api.yaml");
    sandbox.run("verify api.yaml --traffic day.har").exits(1);
    let config = sandbox.read("refsmith.toml") + "[[verify.accept]]\noperation = 'getPet'\n";
    sandbox.write("refsmith.toml", &config);
    sandbox.ok("verify api.yaml --traffic day.har");
}

#[test]
fn the_configuration_accepts_known_findings() {
    let entries = [
        get("/pets/1", json!({"id": 1, "owner": null})),
        get("/pets?limit=1", json!([{"id": 1}])),
    ];
    let sandbox = sandbox(SHOP, &entries);
    let by_place = "[[verify.accept]]\npointer = '/components/schemas/Pet'\nreason = 'Strays.'\n";
    let by_kind = "[[verify.accept]]\nkind = 'missing-property'\n";
    sandbox.write(
        "some.toml",
        &format!("{by_place}{by_kind}operation = 'getPet'"),
    );
    let some = report(&sandbox, "--config some.toml");
    assert_eq!(
        brief(&some),
        ["error missing-property listPets Named/properties/name 1"]
    );
    assert_eq!(some["accepted"], 2);

    sandbox.write("all.toml", &format!("{by_place}{by_kind}"));
    let all = report(&sandbox, "--config all.toml --fix fix.yaml");
    assert_eq!((brief(&all).len(), &all["fix"]["actions"]), (0, &json!(0)));

    sandbox.write("any.toml", "[[verify.accept]]\nreason = 'Tired.'\n");
    let run = sandbox.run("verify api.yaml --traffic day.har --config any.toml");
    assert_eq!(
        run.exits(2).headlines(),
        ["error: this would accept every finding"]
    );
}
