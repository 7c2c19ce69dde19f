//! The text of a value, from the deserializers that have one.

use std::fmt;

use serde::de::value::SeqAccessDeserializer;
use serde::de::{self, Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::{Map, Value};

use super::scalar::RAW_VALUE;

pub enum Spelled {
    /// JSON, exactly as it came.
    Text(String),
    Parsed(Value),
}

impl<'de> Deserialize<'de> for Spelled {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_newtype_struct(RAW_VALUE, SpelledVisitor)
    }
}

struct SpelledVisitor;

macro_rules! visit_scalars {
    ($($method:ident($ty:ty))*) => {$(
        fn $method<E: de::Error>(self, value: $ty) -> Result<Spelled, E> {
            Ok(Spelled::Parsed(value.into()))
        }
    )*};
}

impl<'de> Visitor<'de> for SpelledVisitor {
    type Value = Spelled;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("any valid JSON value")
    }

    visit_scalars!(visit_bool(bool) visit_i64(i64) visit_u64(u64) visit_f64(f64) visit_str(&str));

    fn visit_unit<E: de::Error>(self) -> Result<Spelled, E> {
        Ok(Spelled::Parsed(Value::Null))
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, inner: D) -> Result<Spelled, D::Error> {
        Value::deserialize(inner).map(Spelled::Parsed)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, items: A) -> Result<Spelled, A::Error> {
        self.visit_newtype_struct(SeqAccessDeserializer::new(items))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<Spelled, A::Error> {
        let mut object = Map::new();
        while let Some(key) = entries.next_key::<String>()? {
            if key == RAW_VALUE {
                return entries.next_value().map(Spelled::Text);
            }
            object.insert(key, entries.next_value()?);
        }
        Ok(Spelled::Parsed(object.into()))
    }
}
