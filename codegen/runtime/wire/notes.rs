//! What a struct remembers of the keys that did not come as declared.

use serde_json::Value;

use super::error::Place;
use super::path::Step;

/// A key whose field holds something other than what came. It stands until the field is changed.
#[derive(Clone)]
pub(super) struct Note {
    pub key: Step<'static>,
    /// What came, or nothing if the key was not there.
    pub came: Option<Value>,
    /// What the field would be written as, or nothing if it would be left out.
    pub made: Option<Value>,
    /// The stand-ins, by their paths from the field.
    pub places: Vec<Place>,
}
