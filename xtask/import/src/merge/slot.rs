//! The step that every merge is made of.

use serde_json::Value;

/// Fills an empty slot with `next`, and one that differs from it with what `combine` gives.
pub fn absorb(slot: &mut Value, next: &Value, combine: impl FnOnce(&Value) -> Value) {
    if slot.is_null() {
        *slot = next.clone();
    } else if slot != next {
        *slot = combine(slot);
    }
}
