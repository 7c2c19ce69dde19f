//! The library API.

use std::path::Path;
use std::thread;

use refsmith::{
    ApiDiff, ChangeKind, Drift, DriftKind, Error, Generated, Generator, ItemKind, Severity, Stage,
};

use crate::sandbox::{Sandbox, faults};

#[test]
fn it_writes_what_the_command_writes() {
    let sandbox = Sandbox::generated();
    let generator = Generator::new(sandbox.path("pets.yaml")).spec(sandbox.path("toys.yaml"));
    let mut stages = Vec::new();
    let generated = generator
        .generate_with_progress(|stage| stages.push(stage))
        .unwrap();
    assert_eq!(stages, [Stage::Load, Stage::Lower, Stage::Emit]);
    assert_eq!((generated.operations(), generated.models()), (2, 1));
    assert_eq!(generated.fallbacks(), 0);

    let folder = sandbox.path("other/api");
    let foreseen = generated.check(&folder).unwrap();
    let first = &foreseen.files()[0];
    assert_eq!(
        (first.path(), first.kind()),
        (Path::new(".gitattributes"), DriftKind::Missing)
    );
    assert_eq!(generated.write(&folder).unwrap(), foreseen);
    assert_eq!(sandbox.tree("other/api"), sandbox.tree("api"));
    generator.assert_up_to_date(folder);
}

#[test]
#[should_panic(expected = "leftover: src/generated/operations/toys.rs")]
fn the_assertion_fails_on_drift() {
    let sandbox = Sandbox::generated();
    Generator::new(sandbox.path("pets.yaml")).assert_up_to_date(sandbox.path("api"));
}

#[test]
#[should_panic(expected = "absent.yaml")]
fn the_assertion_fails_on_bad_input() {
    let sandbox = Sandbox::generated();
    Generator::new(sandbox.path("absent.yaml")).assert_up_to_date(sandbox.path("api"));
}

#[test]
fn an_error_holds_every_diagnostic_and_prints_the_first_fifty() {
    let sandbox = Sandbox::new();
    sandbox.write("faults.yaml", &faults(60));
    let generator = Generator::new(sandbox.path("pets.yaml")).spec(sandbox.path("faults.yaml"));
    let error = generator.strict(true).generate().unwrap_err();
    let severities: Vec<_> = error.diagnostics().iter().map(|it| it.severity()).collect();
    assert_eq!(severities, [Severity::Error; 60]);
    assert!(error.to_string().ends_with("\n\n... and 10 more errors"));
    assert_eq!(format!("{error:?}"), error.to_string());
}

#[test]
fn a_deep_document_needs_no_stack_of_the_caller() {
    let sandbox = Sandbox::new();
    let link = |index: usize| {
        let next = format!("{{$ref: '#/components/schemas/S{}'}}", index + 1);
        format!("    S{index}: {{type: object, required: [next], properties: {{next: {next}}}}}\n")
    };
    let chain: String = (0..1000).map(link).collect();
    sandbox.write(
        "deep.yaml",
        &(sandbox.read("pets.yaml") + &chain + "    S1000: {type: string}"),
    );
    let generator = Generator::new(sandbox.path("deep.yaml"));
    let small = thread::Builder::new().stack_size(128 << 10);
    let generated = small
        .spawn(move || generator.generate())
        .unwrap()
        .join()
        .unwrap();
    assert_eq!(generated.unwrap().models(), 1001);
}

#[test]
fn a_diff_can_be_read_change_by_change() {
    let sandbox = Sandbox::new();
    let pets = Generator::new(sandbox.path("pets.yaml"));
    let both = pets.clone().spec(sandbox.path("toys.yaml"));
    assert!(!refsmith::diff(&pets, &both).unwrap().is_breaking());
    let diff = refsmith::diff(&both, &pets).unwrap();
    let changes = diff.changes().iter();
    let changes: Vec<_> = changes
        .map(|it| (it.kind(), it.item(), it.path(), it.detail()))
        .collect();
    let removed = |item, path, detail| (ChangeKind::Removed, item, path, detail);
    let area = removed(ItemKind::Area, "toys()", "the feature `toys`");
    let operation = removed(ItemKind::Operation, "toys().delete_toy()", "`DELETE /toy`");
    assert_eq!(changes, [area, operation]);
}

#[test]
fn a_module_stays_inside_the_build_folder() {
    for module in ["", "..", "/api", "a/b"] {
        let error = Generator::new("unread.yaml")
            .build_module(module)
            .unwrap_err();
        let expected = format!("`{module}` is not a plain folder name");
        assert_eq!(error.diagnostics()[0].message(), expected);
    }
}

const _: () = {
    const fn is_shareable<T: Send + Sync + std::fmt::Debug>() {}
    is_shareable::<(Generator, Generated, Drift, ApiDiff, Error)>();
};
