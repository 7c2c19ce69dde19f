//! What schemas become under each key, and what is said of those that become plain JSON.

use std::fs;

use refsmith::{Generated, Generator};
use tempfile::TempDir;

use crate::workspace::files;

/// For schemas that include `Both`: an operation that sends it, and one that receives it.
const PATHS: &str = "paths:
  /both:
    get: {responses: {200: {content: {application/json: {schema: {$ref: '@Both'}}}}}}
    put: {requestBody: {content: {application/json: {schema: {$ref: '@Both'}}}}}";

/// A run on component schemas that are given in YAML, where `@` starts a reference.
struct Run {
    generated: Generated,
    folder: TempDir,
}

impl Run {
    fn of(schemas: &str, config: &str) -> Self {
        Self::try_of(schemas, config).unwrap_or_else(|error| panic!("{error}"))
    }

    fn try_of(schemas: &str, config: &str) -> Result<Self, String> {
        let folder = tempfile::tempdir().unwrap();
        let paths = if schemas.contains("Both:") { PATHS } else { "" };
        let indented = schemas.replace('\n', "\n    ");
        let document = format!("openapi: 3.1.0\n{paths}\ncomponents:\n  schemas:\n    {indented}");
        let document = document.replace('@', "#/components/schemas/");
        fs::write(folder.path().join("api.yaml"), document).unwrap();
        let config = format!("models-only = true\n{config}");
        fs::write(folder.path().join("refsmith.toml"), config).unwrap();
        let generated = Generator::new(folder.path()).strict(true).generate();
        let generated = generated.map_err(|error| error.to_string())?;
        Ok(Self { generated, folder })
    }

    fn warnings(&self) -> Vec<&str> {
        let warnings = self.generated.warnings().iter();
        warnings.map(|it| it.message()).collect()
    }

    /// The models and the manifest.
    fn text(&self) -> String {
        let out = self.folder.path().join("out");
        self.generated.write(&out).unwrap();
        let models = files(&out.join("src/generated/models")).into_values();
        models
            .chain(fs::read_to_string(out.join("Cargo.toml")))
            .collect()
    }

    #[track_caller]
    fn assert_has(&self, lines: &[&str]) {
        let text = self.text();
        for line in lines {
            assert!(text.contains(line), "no `{line}` in\n{text}");
        }
    }

    /// That `schema` gave one warning, which has these words.
    #[track_caller]
    fn assert_warns(&self, schema: &str, words: &str) {
        let all = self.warnings();
        let is_so = matches!(all[..], [one] if one.contains(words));
        assert!(is_so, "{schema}: {all:?}");
    }

    #[track_caller]
    fn assert_advises(&self, gain: &str) {
        let notes = self.generated.notes();
        assert!(
            notes.iter().any(|it| it.message().contains(gain)),
            "{notes:?}"
        );
    }
}

#[test]
fn each_fallback_has_one_warning_that_a_strict_run_lets_pass() {
    for (schema, reason) in [
        (
            "{allOf: [{type: integer}, {anyOf: [{maximum: 1}, {minimum: 5}]}]}",
            "`narrowed-types",
        ),
        ("{$dynamicRef: '#leaf'}", "`dynamic-refs"),
        (
            "{$recursiveRef: '#'}",
            "no type follows from `$recursiveRef`",
        ),
        ("{not: {type: string}}", "no type follows from `not`"),
        (
            "{if: {type: string}, then: {minLength: 1}}",
            "no type follows from `then`",
        ),
        ("{enum: [[1], [2]]}", "an enum cannot have lists"),
        ("{const: {a: 1}}", "an enum cannot have lists"),
        ("{type: 'null'}", "null alone"),
        ("{oneOf: [{const: null}]}", "null alone"),
        ("{format: email}", "`format` stands without a `type`"),
        ("{required: [a]}", "`required` stands without a `type`"),
        (
            "{oneOf: [{required: [a]}, {required: [b]}]}",
            "`required` stands without",
        ),
        ("{oneOf: {type: string}}", "`oneOf` must be a list"),
        ("{type: {name: string}}", "`type` must be a name"),
        (
            "{properties: [{name: a}]}",
            "`properties` must be an object",
        ),
        (
            "{type: object, properties: [{name: a}]}",
            "`properties` must be an object",
        ),
        ("{properties: {a: string}}", "a schema must be an object"),
        ("{schema: {type: string}}", "`schema` holds a schema"),
        ("{type: array, items: string}", "a schema must be an object"),
        (
            "{type: array, items: {pattern: a}}",
            "`pattern` stands without",
        ),
        (
            "{type: array, prefixItems: [{type: string}]}",
            "any value may follow",
        ),
        ("{type: array, contains: {type: string}}", "from `contains`"),
        (
            "{type: object, unevaluatedProperties: {type: string}}",
            "from `unevaluatedProperties`",
        ),
        (
            "{properties: {a: {}}, patternProperties: {b: {type: string}}}",
            "`patternProperties` stands beside",
        ),
        (
            "{properties: {a: {}}, then: {properties: {b: {type: string}}}}",
            "`b` has this schema only",
        ),
        (
            "{properties: {a: {}}, anyOf: [{properties: {a: {type: string}}}, {}]}",
            "`a` has this schema only",
        ),
    ] {
        let schemas = format!("Odd: {schema}\nUse: {{items: {{$ref: '@Odd'}}}}");
        let run = Run::of(&schemas, "");
        run.assert_warns(schema, reason);
        assert_eq!(run.generated.fallbacks(), 1, "{schema}");
    }
}

#[test]
fn a_schema_that_allows_anything_is_no_fallback() {
    let run = Run::of(
        "A: {}
B: true
C: {description: Anything., nullable: true, example: {type: a}, x-hint: {type: a}}
D: {anyOf: [{}, {type: 'null'}]}
E: {oneOf: [{type: string}, {$ref: '@A'}]}
F: {type: object, additionalProperties: true}
G: {type: array, items: {}}
H: {properties: {a: {required: true}}, patternProperties: {'^x-': {}}}",
        "",
    );
    assert_eq!(run.warnings(), [""; 0]);
    assert_eq!(run.generated.fallbacks(), 0);
}

#[test]
fn a_type_that_a_union_only_narrows_can_be_kept() {
    let schemas = "Ends: {oneOf: [{maximum: 0}, {minimum: 9}, {type: 'null'}], type: number}
Gap: {allOf: [{type: integer}, {oneOf: [{maximum: 0}, {minimum: 9}]}]}
Word: {type: string}
Code: {$ref: '@Word', anyOf: [{pattern: a}, {maxLength: 1}]}";
    let released = Run::of(schemas, "");
    released.assert_has(&["type Gap = serde_json::Value;"]);
    released.assert_advises("types that a union only narrows");
    let kept = Run::of(schemas, "narrowed-types = 'kept'");
    kept.assert_has(&[
        "type Gap = i64;",
        "type Code = String;",
        "type Ends = Option<f64>;",
    ]);
    assert_eq!(kept.warnings(), [""; 0]);
}

const GENERIC: &str = "Oar: {properties: {length: {type: integer}}}
Rack:
  $defs: {held: {$dynamicAnchor: held}}
  properties:
    all: {type: array, items: {$dynamicRef: '#held'}}
    best: {anyOf: [{$dynamicRef: '#held'}, {type: 'null'}]}
    spare: {$ref: '@Oar'}
    hook: {$ref: '@Hook'}
Hook: {properties: {hung: {$dynamicRef: '#held'}}}
OarRack: {$defs: {held: {$dynamicAnchor: held, $ref: '@Oar'}}, $ref: '@Rack'}
TagRack: {$defs: {held: {$dynamicAnchor: held, type: string}}, allOf: [{$ref: '@Rack'}]}
RackRack: {$defs: {held: {$dynamicAnchor: held, $ref: '@OarRack'}}, $ref: '@Rack'}
Knot: {$dynamicAnchor: knot, properties: {loops: {items: {$dynamicRef: '#knot'}}}}
Bend: {$dynamicAnchor: knot, $ref: '@Knot', properties: {name: {type: string}}}";

#[test]
fn a_dynamic_reference_has_the_type_that_its_user_binds() {
    let run = Run::of(GENERIC, "dynamic-refs = 'followed'");
    run.assert_has(&[
        "pub struct OarRack {\n    pub all: Option<Vec<models::Oar>>,\n    pub best: Nullable<models::Oar>,\n    pub spare: Option<models::Oar>,\n    pub hook: Option<OarRackHook>,",
        "pub struct OarRackHook {\n    pub hung: Option<models::Oar>,",
        "pub struct TagRack {\n    pub all: Option<Vec<String>>,",
        "pub struct RackRack {\n    pub all: Option<Vec<models::OarRack>>,",
        "pub struct Rack {\n    pub all: Option<Vec<serde_json::Value>>,",
        "pub struct Knot {\n    pub loops: Option<Vec<Knot>>,",
        "pub struct Bend {\n    pub loops: Option<Vec<Bend>>,",
    ]);
    // Nothing binds the name where a hook stands alone.
    assert_eq!(
        run.warnings(),
        ["no one anchor here has the name in `#held`, so this is plain JSON"]
    );
}

#[test]
fn a_dynamic_reference_is_untyped_unless_asked() {
    let run = Run::of(GENERIC, "");
    run.assert_has(&[
        "pub type OarRack = models::Rack;",
        "pub loops: Option<Vec<serde_json::Value>>,",
    ]);
    run.assert_advises("types behind `$dynamicRef`");
}

#[test]
fn constants_leave_new_only_when_asked() {
    let schemas =
        "Flag: {required: [size, cloth], properties: {size: {type: integer}, cloth: {const: silk}}}
Mast: {required: [wood], properties: {wood: {enum: [fir]}, of: {type: boolean}}}";
    let released = Run::of(schemas, "");
    released.assert_has(&[
        "fn new(size: i64, cloth: FlagCloth)",
        "fn of(size: i64)",
        "fn of(mut self, of: bool)",
        "fn of_fields()",
    ]);
    released.assert_advises("constructors without constants");
    Run::of(schemas, "constants = 'implied'")
        .assert_has(&["fn new(size: i64) ->", "impl Default for Mast"]);
}

#[test]
fn a_warning_says_that_read_only_properties_can_be_set() {
    let run = Run::of(
        "Peg: {required: [id], properties: {id: {type: string, readOnly: true}}}
Unused: {required: [id], properties: {id: {type: string, readOnly: true}}}
Both: {required: [id], properties: {id: {type: string, readOnly: true}, peg: {$ref: '@Peg'}}}",
        "",
    );
    run.assert_warns("Peg", "which `Peg` it means");
    run.assert_has(&[
        "pub struct PegInput",
        "pub fn new() ->",
        "pub fn id(mut self",
    ]);
}

#[test]
fn each_key_for_scalars_works_alone() {
    let schemas = "Bill: {required: [id, sum, tax, serial, count], properties: {
  id: {type: string, format: uuid},
  sum: {type: number, format: decimal},
  tax: {type: string, format: decimal},
  serial: {type: string, format: int64},
  count: {type: [integer, string], format: int32}}}";
    for (config, [id, sum, tax, serial, count], needs) in [
        ("", ["String", "f64", "String", "String", "BillCount"], None),
        (
            "uuids = 'uuid'",
            ["Uuid", "f64", "String", "String", "BillCount"],
            Some("\nuuid = "),
        ),
        (
            "decimals = 'exact'",
            ["String", "Decimal", "Decimal", "String", "BillCount"],
            Some("raw_value"),
        ),
        (
            "quoted-numbers = 'numbers'",
            ["String", "f64", "String", "i64", "i32"],
            None,
        ),
    ] {
        let run = Run::of(schemas, config);
        run.assert_has(&[&format!(
            "id: {id},\n    pub sum: {sum},\n    pub tax: {tax},\n    pub serial: {serial},\n    pub count: {count},"
        )]);
        for dependency in ["\nuuid = ", "raw_value"] {
            assert_eq!(
                run.text().contains(dependency),
                needs == Some(dependency),
                "{config}"
            );
        }
    }
    Run::of(schemas, "").assert_advises("`Uuid`, exact decimals, numbers where strings carry them");
}

#[test]
fn a_conversion_between_components_can_be_asked_for() {
    let schemas = "Log: {properties: {id: {type: integer}, girth: {type: integer}}}
Plank: {properties: {girth: {type: integer}}}";
    let pruned = Run::of(schemas, "models.Plank.from = ['Log']");
    pruned.assert_has(&[
        "TryFrom<models::Log> for Plank",
        r#"by_json(&read, &[(&["id"], &[])])"#,
    ]);
    let whole = Run::of(
        schemas,
        "models.Plank = { from = ['Log'], keep-other-keys = true }",
    );
    whole.assert_has(&["by_json(&read, &[])"]);
    let error = Run::try_of(schemas, "models.Plank.from = ['Lug']")
        .err()
        .unwrap();
    assert!(
        error.contains("no model `Lug`") && error.contains("did you mean `Log`?"),
        "{error}"
    );
}

#[test]
fn a_component_that_no_operation_uses_has_its_form_to_send() {
    let peg = "Peg: {required: [id, wood], properties: {id: {type: string, readOnly: true}, wood: {type: string}}}";
    Run::of(peg, "").assert_has(&[
        "pub struct PegInput",
        "pub fn new(wood:",
        "From<Peg> for PegInput",
    ]);
    assert!(
        !Run::of(peg, "models.Peg.direction = 'receive'")
            .text()
            .contains("fn new")
    );
}

#[test]
fn an_extension_that_is_ignored_has_a_warning_that_a_strict_run_lets_pass() {
    for (schema, extension) in [
        (
            "{properties: {a: {}}, x-refsmith-direction: sned}",
            "`x-refsmith-direction`",
        ),
        (
            "{properties: {a: {}}, x-refsmith-direction: true}",
            "`x-refsmith-direction`",
        ),
        (
            "{enum: [1, 2], x-enum-varnames: [One]}",
            "`x-enum-varnames`",
        ),
        ("{enum: [1], x-enum-varnames: One}", "`x-enum-varnames`"),
    ] {
        Run::of(&format!("Odd: {schema}"), "").assert_warns(schema, extension);
    }
}
