use std::fmt::Debug;

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::support::{decode, encode};

/// What goes wrong with the values in this JSON array.
fn losses<T: Debug + Serialize + DeserializeOwned>(values: &str) -> Vec<String> {
    let values: Vec<Value> = serde_json::from_str(values).unwrap();
    let loss = |value: &Value| {
        let back = decode::<T>(value).map(|model| (encode(&model), format!("{model:?}")));
        let name = std::any::type_name::<T>();
        match back {
            Ok((back, _)) if back != *value => Some(format!("{name}: {value} came back as {back}")),
            Ok((_, model)) if model.contains("Unrecognized(") => {
                Some(format!("{name}: {value} was read as {model}"))
            }
            Ok(_) => None,
            Err(why) => Some(format!("{name}: {value} was refused {why}")),
        }
    };
    values.iter().filter_map(loss).collect()
}

#[test]
fn every_value_that_fits_its_schema_survives() {
    let losses = include!(concat!(env!("CARGO_MANIFEST_DIR"), "/random.rs")).concat();
    assert!(losses.is_empty(), "{}", losses.join("\n"));
}
