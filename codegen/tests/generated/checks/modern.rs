use std::collections::BTreeMap;

use ::modern::Nullable;
use ::modern::models::*;
use serde_json::{Value, json};

use crate::support::{refusal, round_trip};

fn with(key: &str, value: Value) -> Value {
    let mut flight = json!({"kind": "flight", "gate": null, "position": [1.5, -2, "N"]});
    flight[key] = value;
    flight
}

#[test]
fn type_lists_and_const_have_types() {
    let flight: Flight = round_trip(with("number", json!("7b")));
    assert_eq!((flight.kind, flight.gate), (FlightKind::Flight, None));
    assert_eq!(flight.number, Some(FlightNumber::String("7b".to_owned())));
    assert_eq!(round_trip::<Cabin>(json!("back")), Cabin::Back);
}

#[test]
fn closed_prefix_items_are_a_tuple() {
    let flight: Flight = round_trip(with("gate", json!("B")));
    assert_eq!(flight.position, (1.5, -2.0, "N".to_owned()));
    for position in [json!([1, 2]), json!([1, 2, "N", 4])] {
        let why = refusal::<Flight>(with("position", position));
        assert!(why.contains("expected an array of 3 items"), "{why}");
    }
}

#[test]
fn prefix_items_that_may_end_early_are_a_list() {
    for (stops, length) in [(json!([]), 0), (json!(["OSL"]), 1), (json!(["OSL", 40]), 2)] {
        let flight: Flight = round_trip(with("stops", stops));
        assert_eq!(flight.stops.unwrap().len(), length);
    }
}

#[test]
fn definitions_and_keywords_beside_a_reference_apply() {
    let flight: Flight = round_trip(with("crew", json!({"size": 4})));
    assert_eq!(flight.crew, Some(FlightCrew::new(4)));
    let flight: Flight = round_trip(with("captain", json!({"name": "ida", "stripes": 4})));
    assert_eq!(flight.captain, Some(FlightCaptain::new("ida", 4)));
}

#[test]
fn a_union_with_null_is_only_nullable() {
    let flight: Flight = round_trip(with("relief", json!(null)));
    assert_eq!(flight.relief, Nullable::<Pilot>::Null);
}

#[test]
fn content_encoding_boolean_schemas_and_patterns_have_types() {
    let flight: Flight = round_trip(with("chart", json!("bWFw")));
    assert_eq!(flight.chart.unwrap().as_bytes(), b"map");
    let flight: Flight = round_trip(with("remarks", json!([1])));
    assert_eq!(flight.remarks.into_option(), Some(json!([1])));
    let flight: Flight = round_trip(with("forbidden", json!(1)));
    assert_eq!(flight.extra["forbidden"], 1);
    let fares: BTreeMap<String, f64> = round_trip::<Fares>(json!({"Y": 9.5}));
    assert_eq!(fares["Y"], 9.5);
}

#[test]
fn a_webhook_has_its_payload_and_configuration_widens_integers() {
    let landing: Landing = round_trip(json!({"runway": 1_i64 << 40}));
    assert_eq!(landing.runway, 1_i64 << 40);
}
