//! Example values, for tests.

use std::collections::BTreeMap;

use serde_json::Value;

use super::wire::{self, Decode};

/// A type that has an example: every model, and whatever else an operation can give.
///
/// A model's example is the document's own if that is valid, and otherwise made from its schema.
/// Where a model has a setter named `example`, write `<Model as Example>::example()`.
///
/// A made example keeps each field's bounds, length, format and pattern. It ignores `not`,
/// conditions, `propertyNames`, `contains`, `dependentRequired`, look-aheads, and the rule that
/// only one branch of a `oneOf` may match. A model that must hold itself has none.
pub trait Example: Sized {
    /// The example, which is the same on every run.
    ///
    /// # Panics
    ///
    /// If the model needs a type that configuration supplies, which refuses what was made for it.
    /// An `example` in that type's schema mends that.
    fn example() -> Self;
}

/// The JSON of each model's example, sorted by name. An object with the key `$example` stands for
/// the example named there, with the object's other keys put in.
pub type Samples = &'static [(&'static str, &'static str)];

/// Implements [`Example`] for types that have an entry in `SAMPLES`.
#[cfg_attr(not(copy), macro_export)]
#[doc(hidden)]
macro_rules! sampled {
    ($($model:ident),* $(,)?) => {$(
        impl example::Example for models::$model {
            #[inline]
            fn example() -> Self {
                example::decoded(SAMPLES, stringify!($model))
            }
        }
    )*};
}

#[cfg(not(copy))]
pub use sampled;
#[cfg(copy)]
pub(crate) use sampled;

pub fn decoded<T: Decode>(samples: Samples, name: &str) -> T {
    match wire::from_value(&sample(samples, name).unwrap_or_default()) {
        Ok(model) => model,
        Err(why) => panic!("the example of `{name}` does not decode: {why}"),
    }
}

/// Operations that fail alike: their ids, and the name of the sample for each range of statuses.
/// The closest range comes first, and one with no body has an empty name.
pub type Failures = &'static [(&'static [&'static str], &'static [(u16, u16, &'static str)])];

pub fn failure(samples: Samples, all: Failures, id: &str, status: u16) -> Option<Value> {
    let (_, ranges) = all.iter().find(|(ids, _)| ids.contains(&id))?;
    let mut ranges = ranges.iter();
    let (.., name) = ranges.find(|(first, last, _)| (*first..=*last).contains(&status))?;
    sample(samples, name)
}

fn sample(samples: Samples, name: &str) -> Option<Value> {
    let index = samples.binary_search_by_key(&name, |it| it.0).ok()?;
    let mut value = serde_json::from_str(samples[index].1).ok()?;
    fill(samples, &mut value);
    Some(value)
}

/// The example that `json` is, with the samples that it refers to put in.
#[cfg(feature = "server")]
pub(crate) fn filled(samples: Samples, json: &str) -> serde_json::Result<Value> {
    let mut value = serde_json::from_str(json)?;
    fill(samples, &mut value);
    Ok(value)
}

fn fill(samples: Samples, value: &mut Value) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(|it| fill(samples, it)),
        Value::Object(entries) => {
            entries.values_mut().for_each(|it| fill(samples, it));
            let name = entries.get("$example").and_then(Value::as_str);
            if let Some(Value::Object(referred)) = name.and_then(|it| sample(samples, it)) {
                let own = std::mem::replace(entries, referred);
                entries.extend(own.into_iter().filter(|(key, _)| key != "$example"));
            }
        }
        _ => {}
    }
}

macro_rules! plain {
    ($($($ty:ty),* => $value:expr;)*) => {$($(
        impl Example for $ty {
            fn example() -> Self {
                $value
            }
        }
    )*)*};
}

plain! {
    () => {};
    bool => true;
    i8, i16, i32, i64, u8, u16, u32, u64 => 1;
    f64 => 1.0;
    String => "example".to_owned();
    Value => Value::Object(serde_json::Map::new());
}

impl<T: Example> Example for Option<T> {
    fn example() -> Self {
        Some(T::example())
    }
}

impl<T: Example> Example for Box<T> {
    fn example() -> Self {
        Box::new(T::example())
    }
}

impl<T: Example> Example for Vec<T> {
    fn example() -> Self {
        vec![T::example()]
    }
}

#[cfg(feature = "ordered-maps")]
impl<T: Example> Example for indexmap::IndexMap<String, T> {
    fn example() -> Self {
        Self::from([(String::example(), T::example())])
    }
}

impl<T: Example> Example for BTreeMap<String, T> {
    fn example() -> Self {
        BTreeMap::from([(String::example(), T::example())])
    }
}

macro_rules! tuples {
    ($(($($ty:ident),*))*) => {$(
        impl<$($ty: Example),*> Example for ($($ty),*) {
            fn example() -> Self {
                ($($ty::example()),*)
            }
        }
    )*};
}

tuples!((A, B)(A, B, C)(A, B, C, D)(A, B, C, D, E)(A, B, C, D, E, F));
