use ::shapes::models;
use serde_json::json;

use crate::support::{encode, round_trip};

#[test]
fn any_key_gets_a_field_and_keeps_its_spelling() {
    let packet: models::Packet = round_trip(json!({
        "type": "a", "self": "b", "extra": "c", "@id": "d", "种子": "e", "": "f",
        "+1": 1, "-1": 2, "seed_count": 3, "seedCount": 4, "3d": true,
    }));
    assert!(packet.extra.is_empty());
    let texts = [
        packet.r#type,
        packet.self_,
        packet.extra_field,
        packet.id,
        packet.chong_zi,
        packet.empty,
    ];
    assert_eq!(texts.map(Option::unwrap), ["a", "b", "c", "d", "e", "f"]);
    let numbers = [
        packet.plus_1,
        packet.minus_1,
        packet.seed_count,
        packet.seed_count_2,
    ];
    assert_eq!(numbers.map(Option::unwrap), [1, 2, 3, 4]);
    assert_eq!(packet._3d, Some(true));
}

#[test]
fn enum_values_that_look_alike_stay_apart() {
    let grades = json!(["a", "A", "A+", "A-", "", "*", "1-x", "1_x", "1.10", "11.0"]);
    let grades: Vec<models::PacketGradesItem> = round_trip(grades);
    assert!(
        !format!("{grades:?}").contains("Unrecognized"),
        "{grades:?}"
    );
    assert_eq!(grades[2], models::PacketGradesItem::APlus);
}

#[test]
fn a_component_keeps_its_name_against_an_inline_type() {
    let _: i64 = models::PacketSize::MAX;
    let packet: models::Packet = round_trip(json!({"size": {"grams": 5}}));
    assert_eq!(packet.size, Some(models::PacketSizeInline::new().grams(5)));
    assert_eq!(
        encode(&models::SeedTray::new().lid(true)),
        json!({"lid": true})
    );
    assert_eq!(
        encode(&models::SeedTray2::new().cells(6)),
        json!({"cells": 6})
    );
    assert_eq!(encode(&models::Grosse::new().hohe(2)), json!({"höhe": 2}));
}

#[test]
fn a_model_may_be_named_like_anything_in_scope() {
    let nested: models::Box = round_trip(json!({"vec": [{"box": {}}]}));
    assert_eq!(nested.vec.unwrap()[0].r#box, Some(models::Box::new()));
    let result: models::Result = round_trip(json!({"option": "None"}));
    assert_eq!(result.option, Some(models::Option::None));
    let default: models::Default = round_trip(json!({"new": "a", "default": "b"}));
    assert_eq!(
        (default.new.unwrap(), default.default.unwrap()),
        ("a".into(), "b".into())
    );
    assert_eq!(encode(&models::Into::new("a")), json!({"input": "a"}));
    assert_eq!(
        encode(&models::SelfValue::new().super_("a")),
        json!({"super": "a"})
    );
    assert!(
        round_trip::<models::Nullable>(json!({"wire": null}))
            .wire
            .is_null()
    );
    let time: models::DateTime = round_trip(json!({"at": 0}));
    assert_eq!(time.at.unwrap().to_string(), "1970-01-01T00:00:00Z");
}

#[test]
fn yaml_is_read_as_version_1_2_with_merge_keys() {
    let tap: models::Tap = round_trip(json!({"n": 1, "off": 2, "200": 3}));
    assert_eq!((tap.n, tap.off, tap._200), (1, 2, Some(3)));
    let answers: Vec<models::TapAnswer> =
        round_trip(json!(["no", "Yes", "6:45", "2030-01-02", "2_000"]));
    assert!(
        !format!("{answers:?}").contains("Unrecognized"),
        "{answers:?}"
    );
}
