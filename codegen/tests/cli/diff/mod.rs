//! `refsmith diff`.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::{Value, json};

use crate::sandbox::Sandbox;

const FILES: [(&str, &str); 2] = [
    ("api.yaml", include_str!("base.yaml")),
    ("refsmith.toml", include_str!("refsmith.toml")),
];

#[derive(Deserialize)]
struct Case {
    edits: BTreeMap<String, String>,
    report: Vec<String>,
}

fn cases() -> BTreeMap<String, Case> {
    serde_yaml::from_str(include_str!("cases.yaml")).unwrap()
}

impl Case {
    /// A sandbox with the folders `old` and `new`.
    fn lay_out(&self) -> Sandbox {
        let sandbox = Sandbox::new();
        for old in self.edits.keys() {
            let found: usize = FILES
                .iter()
                .map(|(_, text)| text.matches(old).count())
                .sum();
            assert_eq!(found, 1, "{old}");
        }
        for (name, text) in FILES {
            let edit = |text: String, (old, new): (&String, &String)| text.replace(old, new);
            sandbox.write(&format!("old/{name}"), text);
            sandbox.write(
                &format!("new/{name}"),
                &self.edits.iter().fold(text.to_owned(), edit),
            );
        }
        sandbox
    }
}

#[test]
fn each_case_gets_its_report_and_exit_status() {
    let mut wrong = Vec::new();
    for (name, case) in cases() {
        let run = case.lay_out().run("diff old new --fail-on-breaking");
        let mut lines: Vec<_> = run.stdout.lines().collect();
        lines.pop();
        let is_breaking = case.report.iter().any(|line| line.starts_with("breaking"));
        if lines != case.report || run.status != i32::from(is_breaking) {
            wrong.push(format!(
                "{name} ({}):\n{}{}",
                run.status, run.stdout, run.stderr
            ));
        }
    }
    assert!(wrong.is_empty(), "\n{}", wrong.join("\n"));
}

#[test]
fn a_constant_that_new_fills_in_is_no_argument() {
    let report = |edits: &[(&str, &str)]| {
        let edits = edits.iter().map(|&(old, new)| (old.into(), new.into()));
        let case = Case {
            edits: edits.collect(),
            report: Vec::new(),
        };
        case.lay_out().ok("diff old new --edition 2").stdout
    };
    assert_eq!(
        report(&[
            ("[name, breed]", "[name, breed, tame]"),
            (
                "age: {type: integer}",
                "age: {type: integer}\n        tame: {type: boolean, enum: [true]}"
            ),
        ]),
        "additive: added field models::NewPet::tame: `bool`\n1 change: 0 breaking, 1 additive.\n"
    );
    let widened = report(&[("[checkup]", "[checkup, surgery]")]);
    let line = "breaking: changed field models::VisitInput::kind: was filled in by `new`, is an argument of `new`";
    assert_eq!(widened.lines().next(), Some(line));
}

#[test]
fn two_types_that_become_one_are_breaking_and_so_is_the_reverse() {
    let sandbox = Sandbox::new();
    let operation = |name: &str, more: &str, header: &str| {
        let failure = "{description: '', content: {application/json: {schema: {type: string}}}}";
        let success = format!("{{description: '', headers: {{{header}}}}}");
        let responses = format!("{{204: {success}, 404: {failure}, {more}}}");
        format!("  /{name}: {{get: {{operationId: {name}, tags: [t], responses: {responses}}}}}\n")
    };
    let (gone, one) = ("410: {description: ''}", "A: {schema: {type: integer}}");
    let two = format!("{one}, B: {{schema: {{type: integer}}}}");
    let first = format!("openapi: 3.1.0\npaths:\n{}", operation("a", gone, &two));
    sandbox.write("apart.yaml", &(first.clone() + &operation("b", "", one)));
    sandbox.write("one.yaml", &(first + &operation("b", gone, &two)));
    for (files, words) in [
        ("apart.yaml one.yaml", "now"),
        ("one.yaml apart.yaml", "no longer"),
    ] {
        let report = sandbox
            .run(&format!("diff {files} --fail-on-breaking"))
            .exits(1)
            .stdout;
        for kind in ["Failure", "Headers"] {
            let line = format!(
                "breaking: changed type operations::t::B{kind}: is {words} the same type as `operations::t::A{kind}`"
            );
            assert!(report.lines().any(|it| it == line), "{report}");
        }
    }

    let cat = "openapi: 3.1.0\ncomponents:\n  schemas:\n    Cat: {properties: {a: {type: string}}}";
    sandbox.write(
        "apart.yaml",
        &format!("{cat}\n    Dog: {{properties: {{a: {{type: string}}}}}}"),
    );
    sandbox.write(
        "one.yaml",
        &format!("{cat}\n    Dog: {{$ref: '#/components/schemas/Cat'}}"),
    );
    let report = sandbox
        .run("diff apart.yaml one.yaml --fail-on-breaking")
        .exits(1)
        .stdout;
    assert!(
        report.contains("models::Dog: is now the same type as `models::Cat`"),
        "{report}"
    );
}

#[test]
fn with_a_server_it_says_what_the_handlers_must_change() {
    let report = |name: &str| {
        let run = cases()[name].lay_out().ok("diff old new --server");
        let lines = run.stdout.lines().filter(|it| it.contains(" server::"));
        lines.map(str::to_owned).collect::<Vec<_>>()
    };
    for (case, line) in [
        (
            "operation added",
            "breaking: added handler server::toys::Handlers::fix_toy: `PUT /toys`",
        ),
        (
            "required parameter added",
            "additive: added field server::pets::GetPetCall::lang: `String`",
        ),
        (
            "parameter becomes required",
            "breaking: changed field server::pets::GetPetCall::fields: type was `Option<String>`, is `String`",
        ),
    ] {
        assert_eq!(report(case), [line]);
    }
    assert!(report("route changed").is_empty());
    assert!(report("JSON result becomes the text of its alias").is_empty());
}

#[test]
fn the_three_formats() {
    let sandbox = cases()["operation renamed"].lay_out();
    let report = |format| {
        sandbox
            .ok(&format!("diff old new --format {format}"))
            .stdout
    };
    assert_eq!(
        report("text"),
        "\
breaking: removed operation toys().delete_toy(): `DELETE /toys`
additive: added operation toys().drop_toy(): `DELETE /toys`
2 changes: 1 breaking, 1 additive.
"
    );
    assert_eq!(
        report("markdown"),
        "\
## API changes

2 changes: 1 breaking, 1 additive.

### Breaking

- removed operation `toys().delete_toy()`: `DELETE /toys`

<details><summary>Additive</summary>

- added operation `toys().drop_toy()`: `DELETE /toys`

</details>
"
    );
    let change = |kind, path, breaking| json!({"kind": kind, "item": "operation", "path": path, "breaking": breaking, "detail": "`DELETE /toys`"});
    let changes = [
        change("removed", "toys().delete_toy()", true),
        change("added", "toys().drop_toy()", false),
    ];
    assert_eq!(
        serde_json::from_str::<Value>(&report("json")).unwrap(),
        json!({"breaking": 1, "additive": 1, "changes": changes})
    );
    assert_eq!(sandbox.ok("diff old old").stdout, "No changes.\n");
}

#[test]
fn a_document_cannot_put_markup_in_the_report() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "new.yaml",
        &sandbox.read("pets.yaml").replace("/pet:", r#""/`<b>\n":"#),
    );
    let report = sandbox
        .ok("diff pets.yaml new.yaml --format markdown")
        .stdout;
    let line =
        r"- changed operation `pets().get_pet()`: route was `GET /pet`, is `GET /\u{60}<b>\u{a}`";
    assert!(report.lines().any(|it| it == line), "{report}");
}
