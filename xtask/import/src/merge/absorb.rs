//! The step that every merge is made of.

use serde_json::Value;

/// Fills an empty value with `next`, and one that differs from it with what `combine` gives.
pub fn absorb(merged: &mut Value, next: &Value, combine: impl FnOnce(&Value) -> Value) {
    if merged.is_null() {
        *merged = next.clone();
    } else if merged != next {
        *merged = combine(merged);
    }
}
