//! Numbers that keep a schema's rules.

use serde_json::{Number, Value};

use crate::ir::{Bound, Rules, Scalar};
use crate::lower::values::is_integer;

/// Up to here, every whole `f64` is exactly an integer.
const EXACT: f64 = 9_007_199_254_740_992.0;

fn value_of(bound: &Option<Bound>) -> Option<f64> {
    bound.as_ref()?.value.as_f64()
}

pub(super) fn fits(number: &Number, scalar: Scalar, rules: &Rules) -> bool {
    let Some(value) = number.as_f64() else {
        return false;
    };
    let keeps = |bound: &Option<Bound>, sign: f64| {
        let margin = value_of(bound).map_or(1.0, |limit| (value - limit) * sign);
        margin > 0.0 || margin == 0.0 && bound.iter().all(|it| !it.exclusive)
    };
    let divides = |step: &Number| {
        step.as_f64()
            .is_some_and(|step| (value / step).fract() == 0.0)
    };
    let has_room = match scalar {
        Scalar::Integer(name) => is_integer(number, name),
        _ => true,
    };
    has_room
        && keeps(&rules.minimum, 1.0)
        && keeps(&rules.maximum, -1.0)
        && rules.multiple_of.iter().all(divides)
}

/// The `nth` of some small numbers that fit.
pub(super) fn make(scalar: Scalar, rules: &Rules, nth: usize) -> Option<Value> {
    let steps = rules.multiple_of.iter().filter_map(Number::as_f64);
    let step: f64 = steps.product();
    let (low, high) = (value_of(&rules.minimum), value_of(&rules.maximum));
    let count = nth as i32 + 12;
    let from = |start: Option<f64>, sign: f64| {
        let first = start.map(|it| (it / step).round());
        first
            .into_iter()
            .flat_map(move |first| (0..count).map(move |it| (first + sign * f64::from(it)) * step))
    };
    let between = low.zip(high).map(|(low, high)| low + (high - low) / 2.0);
    let small = (1..=count).map(f64::from);
    let floats = small
        .chain(from(Some(step), 1.0))
        .chain(from(low, 1.0))
        .chain(from(high, -1.0));
    let as_number = |value: f64| match value.fract() == 0.0 && value.abs() <= EXACT {
        true => Some(Number::from(value as i64)),
        false => Number::from_f64(value),
    };
    let bounds = [&rules.minimum, &rules.maximum].into_iter().flatten();
    let mut seen = Vec::new();
    let all = floats
        .chain(between)
        .filter_map(as_number)
        .chain(bounds.map(|it| it.value.clone()));
    let mut fitting = all.filter(|it| {
        let is_new = fits(it, scalar, rules) && !seen.contains(it);
        seen.extend(is_new.then(|| it.clone()));
        is_new
    });
    fitting.nth(nth).map(Value::Number)
}
