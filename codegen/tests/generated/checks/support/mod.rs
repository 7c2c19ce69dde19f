//! What the checks share.

mod server;

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

pub use server::{Reply, Request, Server};

/// Decodes from text, as a response would be.
pub fn decode<T: DeserializeOwned>(json: &Value) -> Result<T, String> {
    serde_json::from_str(&json.to_string()).map_err(|error| error.to_string())
}

pub fn encode(model: &impl Serialize) -> Value {
    serde_json::from_str(&serde_json::to_string(model).unwrap()).unwrap()
}

/// The model for this JSON, which must encode as the same JSON again.
#[track_caller]
pub fn round_trip<T: Serialize + DeserializeOwned>(json: Value) -> T {
    let model = decode(&json).unwrap();
    assert_eq!(encode(&model), json);
    model
}

/// Why this JSON is no `T`.
#[track_caller]
pub fn refusal<T: DeserializeOwned + std::fmt::Debug>(json: Value) -> String {
    decode::<T>(&json).unwrap_err()
}
