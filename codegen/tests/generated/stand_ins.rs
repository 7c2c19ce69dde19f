//! What the generator makes of `x-refsmith-stand-in`.

use serde_json::{Value, json};

use crate::lowering::generate;

const TOLERANT: &str = "decoding = 'tolerant'";

fn document(mut property: Value, stand_in: Value) -> Value {
    property["x-refsmith-stand-in"] = stand_in;
    let gauge = json!({"required": ["it"], "properties": {"it": property}});
    json!({"components": {"schemas": {"Gauge": gauge}}})
}

fn giving(property: Value, value: Value) -> Result<String, String> {
    let stand_in = json!({"value": value, "reason": "Old gauges lack it."});
    generate(&document(property, stand_in), TOLERANT)
}

#[test]
fn a_stand_in_is_in_the_table_and_its_reason_in_the_docs() {
    let time = json!({"type": "string", "format": "date-time"});
    let text = giving(time, json!("2000-02-29T23:59:59Z")).unwrap();
    assert!(text.contains(r#"it: Required("it") or "\"2000-02-29T23:59:59Z\"","#));
    assert!(text.contains("stands in. Old gauges lack it."));
}

#[test]
fn a_value_of_another_type_is_an_error() {
    let date = json!({"type": "string", "format": "date"});
    let of = |ty: &str| json!({"type": ty});
    let integer = |format: &str| json!({"type": "integer", "format": format});
    let switch = json!({"enum": ["on", "off"]});
    for (property, value, wanted) in [
        (of("boolean"), json!("false"), "must be a boolean"),
        (of("boolean"), Value::Null, "must be a boolean"),
        (
            of("integer"),
            json!(0.5),
            "must be an integer that fits i64",
        ),
        (integer("uint8"), json!(256), "fits u8"),
        (integer("int8"), json!(-129), "fits i8"),
        (date, json!("1900-02-29"), "must be a date"),
        (switch, json!("dim"), "one of the enum's values"),
        (of("array"), json!([]), "is for a boolean, a number"),
    ] {
        let why = giving(property, value).unwrap_err();
        assert!(why.contains(wanted), "{why}");
    }
}

#[test]
fn a_stand_in_needs_a_value_and_a_reason() {
    for (stand_in, wanted) in [
        (json!(false), "has no `value`"),
        (json!({"reason": "r"}), "has no `value`"),
        (json!({"value": false}), "has no `reason`"),
        (json!({"value": false, "reason": " "}), "has no `reason`"),
        (
            json!({"value": false, "reason": "r", "since": 3}),
            "unknown key `since`",
        ),
    ] {
        let why = generate(&document(json!({"type": "boolean"}), stand_in), "").unwrap_err();
        assert!(why.contains(wanted), "{why}");
    }
}

#[test]
fn a_stand_in_does_not_part_two_equal_types() {
    let plain = json!({"required": ["on"], "properties": {"on": {"type": "boolean"}}});
    let mut marked = plain.clone();
    marked["properties"]["on"]["x-refsmith-stand-in"] = json!({"value": false, "reason": "r"});
    let lamp = json!({"properties": {"fore": plain, "aft": marked}});
    let text = generate(
        &json!({"components": {"schemas": {"Lamp": lamp}}}),
        TOLERANT,
    )
    .unwrap();
    assert!(text.contains("pub type LampAft = LampFore;"));
    assert!(text.contains(r#"on: Required("on") or "false","#));
}

#[test]
fn a_sibling_of_the_same_type_can_stand_in() {
    let naming = |mut stand_in: Value| {
        let time = json!({"type": "string", "format": "date-time"});
        stand_in["reason"] = json!("It is new.");
        let mut document = document(time.clone(), stand_in);
        let properties = &mut document["components"]["schemas"]["Gauge"]["properties"];
        properties["made"] = time;
        properties["size"] = json!({"type": "integer"});
        generate(&document, TOLERANT)
    };
    let text = naming(json!({"same-as": "made"})).unwrap();
    assert!(text.contains(r#"it: Required("it") + SameAs("made"),"#));
    assert!(text.contains("`made` stands in. It is new."));
    for key in ["size", "it", "nothing"] {
        let why = naming(json!({"same-as": key})).unwrap_err();
        assert!(why.contains(&format!("`{key}` is none")), "{why}");
    }
    let why = naming(json!({"same-as": "made", "value": 0})).unwrap_err();
    assert!(why.contains("has both"), "{why}");
}

#[test]
fn one_list_of_an_object_may_come_bare() {
    let having = |properties| {
        let schemas = json!({"Tags": {"properties": properties}});
        generate(&json!({"components": {"schemas": schemas}}), "")
    };
    let list = json!({"type": "array", "items": {"type": "string"}, "x-refsmith-bare": true});
    let text = having(json!({"all": list})).unwrap();
    assert!(text.contains(r#"all: Optional("all") + Bare,"#));
    for (properties, wanted) in [
        (json!({"all": list, "more": list}), "is for one property"),
        (
            json!({"all": {"type": "string", "x-refsmith-bare": true}}),
            "is for a list",
        ),
    ] {
        let why = having(properties).unwrap_err();
        assert!(why.contains(wanted), "{why}");
    }
}
