use std::process::ExitCode;

use super::*;
use crate::{Args, install, store};

const BEFORE: &str = "thing: {required: [id, old], properties: {id: {type: integer}, old: {type: string, enum: [a, b]}}}";
const AFTER: &str = "thing: {required: [id], properties: {id: {type: integer}}}";

struct Specs(tempfile::TempDir);

impl Specs {
    fn of(source: Value) -> Self {
        let specs = Self(tempfile::tempdir().unwrap());
        assert_eq!(specs.take(source, &Args::default()).1, ExitCode::SUCCESS);
        specs
    }

    fn take(&self, source: Value, args: &Args) -> (String, ExitCode) {
        install(self.0.path(), import(&[source]), args).unwrap()
    }

    fn overlay(&self, actions: &str) {
        let overlay =
            format!("{{overlay: 1.0.0, info: {{title: t, version: '1'}}, actions: {actions}}}");
        store::write(&self.0.path().join("overlays/a.yaml"), &overlay).unwrap();
        store::write(
            &self.0.path().join("refsmith.toml"),
            "overlays = ['overlays']",
        )
        .unwrap();
    }

    fn document(&self) -> Value {
        store::join(&store::read(&self.0.path().join("github")).unwrap()).unwrap()
    }
}

#[test]
fn a_breaking_change_is_refused_until_it_is_accepted() {
    let specs = Specs::of(description(BEFORE));
    let before = specs.document();
    let (report, status) = specs.take(description(AFTER), &Args::default());
    assert!(report.contains("Thing::old"), "{report}");
    assert_eq!((status, specs.document()), (ExitCode::from(1), before));

    let accept = Args {
        accept_breaking: true,
        ..Args::default()
    };
    assert_eq!(specs.take(description(AFTER), &accept).1, ExitCode::SUCCESS);
    assert_schema(&specs.document(), "thing", &AFTER["thing: ".len()..]);
}

#[test]
fn an_overlay_can_absorb_a_breaking_change() {
    let specs = Specs::of(description(AFTER));
    let loosened = || description("thing: {properties: {id: {type: integer}}}");
    assert_eq!(
        specs.take(loosened(), &Args::default()).1,
        ExitCode::from(1)
    );
    specs.overlay("[{target: $.components.schemas.thing, update: {required: [id]}}]");
    assert_eq!(
        specs.take(loosened(), &Args::default()).1,
        ExitCode::SUCCESS
    );
}

#[test]
fn what_was_removed_can_stay_and_later_imports_keep_it() {
    let old = description(
        "thing: {properties: {kind: {type: string, enum: [a, b]}, old: {type: string}}}",
    );
    let mut old = with_operation(
        old,
        "parameters: [{name: q, in: query, schema: {type: string}}]",
    );
    old["paths"]["/gone"]["delete"] =
        yaml("{operationId: things/drop, tags: [things], responses: {'204': {}}}");
    let specs = Specs::of(old);
    let new = description("thing: {properties: {kind: {type: string, enum: [a]}}}");
    let new = with_operation(new, "operationId: things/read");

    let keep = Args {
        keep_removed: true,
        ..Args::default()
    };
    let (report, status) = specs.take(new.clone(), &keep);
    assert_eq!(status, ExitCode::SUCCESS, "{report}");
    let document = specs.document();
    let properties = &document["components"]["schemas"]["thing"]["properties"];
    assert_eq!(properties["old"]["deprecated"], true);
    assert_eq!(properties["kind"]["enum"], json!(["a", "b"]));
    assert_eq!(document["paths"]["/gone"]["delete"]["deprecated"], true);
    let renamed = &document["paths"]["/thing"]["get"];
    assert_eq!(renamed["x-refsmith-aliases"], json!(["things/get"]));
    assert_eq!(renamed["parameters"][0]["deprecated"], true);

    assert_eq!(specs.take(new, &Args::default()).0, "specs/ is up to date");
}

#[test]
fn a_disagreement_fails_until_an_overlay_settles_it() {
    let specs = Specs(tempfile::tempdir().unwrap());
    let editions = ["thing: {type: string}", "thing: {type: integer}"].map(description);
    let attempt = || install(specs.0.path(), import(&editions), &Args::default());
    let error = attempt().unwrap_err().to_string();
    assert!(
        error.contains("#/components/schemas/thing is also described as"),
        "{error}"
    );
    assert!(!specs.0.path().join("github").exists());

    specs.overlay("[{target: $.components.schemas.thing.x-editions-disagree, remove: true}]");
    assert_eq!(attempt().unwrap().1, ExitCode::SUCCESS);
}

#[test]
fn a_check_names_the_files_and_writes_none() {
    let specs = Specs::of(description(BEFORE));
    let (before, check) = (
        specs.document(),
        Args {
            check: true,
            ..Args::default()
        },
    );
    assert_eq!(specs.take(description(BEFORE), &check).1, ExitCode::SUCCESS);
    let (report, status) = specs.take(description(AFTER), &check);
    assert!(
        report.starts_with("changed: specs/github/components/schemas/other.yaml"),
        "{report}"
    );
    assert_eq!((status, specs.document()), (ExitCode::from(1), before));
}

#[test]
fn a_file_that_import_did_not_write_is_not_deleted() {
    let specs = Specs::of(description(AFTER));
    let own = specs.0.path().join("github/own.yaml");
    store::write(&own, "components: {}").unwrap();
    let error = install(
        specs.0.path(),
        import(&[description(AFTER)]),
        &Args::default(),
    )
    .unwrap_err();
    assert!(
        error.to_string().contains("import did not write"),
        "{error}"
    );
    assert!(own.exists());
}
