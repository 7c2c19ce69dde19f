use std::fmt::Debug;

use ::random::{Mismatch, mismatches};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::support::{decode, encode};

/// What goes wrong with the cases in this JSON array, each a value and the places where it was
/// damaged; and how many such places there are.
fn losses<T: Debug + Serialize + DeserializeOwned>(
    cases: &str,
    mismatches: fn(&T) -> Vec<Mismatch>,
) -> (Vec<String>, usize) {
    let cases: Vec<(Value, Vec<String>)> = serde_json::from_str(cases).unwrap();
    let loss = |(value, places): &(Value, Vec<String>)| {
        let what = match decode::<T>(value) {
            Ok(model) => fault(value, places, &encode(&model), &model, &mismatches(&model))?,
            Err(why) => format!("was refused {why}"),
        };
        Some(format!("{}: {value} {what}", std::any::type_name::<T>()))
    };
    let places = cases.iter().map(|(_, places)| places.len()).sum();
    (cases.iter().filter_map(loss).collect(), places)
}

fn fault(
    value: &Value,
    places: &[String],
    back: &Value,
    model: &dyn Debug,
    found: &[Mismatch],
) -> Option<String> {
    let mut paths: Vec<_> = found.iter().map(Mismatch::path).collect();
    let mut places: Vec<_> = places.iter().map(String::as_str).collect();
    paths.sort_unstable();
    places.sort_unstable();
    let (model, shown) = (format!("{model:?}"), format!("{found:?}"));
    let stand_in = if places.is_empty() {
        "none"
    } else {
        r#"Unrecognized("")"#
    };
    if back != value {
        Some(format!("came back as {back}"))
    } else if paths != places {
        Some(format!(
            "has mismatches at {paths:?}, and not at {places:?}"
        ))
    } else if model.replace(stand_in, "").contains("Unrecognized(") {
        Some(format!("was read as {model}"))
    } else if ["text", "2030", "undeclared"]
        .iter()
        .any(|it| shown.contains(it))
    {
        Some(format!("shows in {shown}"))
    } else {
        None
    }
}

#[test]
fn every_value_survives_and_its_damage_is_reported() {
    let results = include!(concat!(env!("CARGO_MANIFEST_DIR"), "/random.rs"));
    let places: usize = results.iter().map(|(_, places)| places).sum();
    assert!(places > 500, "only {places} places were damaged");
    let losses = results.map(|(losses, _)| losses).concat();
    assert!(losses.is_empty(), "{}", losses.join("\n"));
}
