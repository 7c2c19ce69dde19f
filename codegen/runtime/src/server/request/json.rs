//! Parses JSON for the validator, and refuses what a model could read as another value.

use std::borrow::Cow;
use std::cell::Cell;
use std::fmt;

use jsonschema::json::{Array, JsonText, JsonTextDocument, JsonTextNode, Node, Object};
use serde::de::{DeserializeSeed, Deserializer, Error, MapAccess, SeqAccess, Visitor};
use serde_json::{Map, Number, Value};

/// serde_json reads an object with such a key as something else. It hands over each number as one,
/// once any crate has turned on `arbitrary_precision`.
const PRIVATE: &str = "$serde_json::private::";

/// The quick way, for text that [`parse`] would take. It builds no `Value`, and gives no reason.
pub(super) fn skim(json: &[u8], depth: usize) -> Option<JsonTextDocument<'_>> {
    let document = JsonText::parse(json).ok()?;
    // The document hides a key that comes twice, but its colon is still in the text.
    let keys = count_keys(document.root(), depth)?;
    (keys == most_colons(json) || keys == count_colons(json)).then_some(document)
}

/// Absent if the value is too deep, or has a reserved key.
fn count_keys(node: JsonTextNode<'_>, depth: usize) -> Option<usize> {
    if let Some(object) = node.as_object() {
        let depth = depth.checked_sub(1)?;
        let count = |(key, value): (Cow<'_, str>, _)| match key.starts_with(PRIVATE) {
            true => None,
            false => Some(1 + count_keys(value, depth)?),
        };
        return object.members().map(count).sum();
    }
    let Some(list) = node.as_array() else {
        return Some(0);
    };
    let depth = depth.checked_sub(1)?;
    list.elements().map(|it| count_keys(it, depth)).sum()
}

/// At least as many as there are outside strings, and most often just as many. The compiler
/// vectorizes this count, since it needs no state.
fn most_colons(json: &[u8]) -> usize {
    let later = json.get(1..).unwrap_or_default();
    // A byte can hold the count of one block.
    let blocks = json.chunks(128).zip(later.chunks(128));
    let in_block = |(earlier, later): (&[u8], &[u8])| {
        let ends_key = |(&before, &it): (&u8, &u8)| u8::from((it == b':') & (before <= b'"'));
        usize::from(earlier.iter().zip(later).map(ends_key).sum::<u8>())
    };
    blocks.map(in_block).sum()
}

/// Those outside strings.
fn count_colons(json: &[u8]) -> usize {
    let (mut count, mut bytes) = (0, json.iter());
    while let Some(&byte) = bytes.next() {
        count += usize::from(byte == b':');
        while byte == b'"' && bytes.find(|it| matches!(it, b'"' | b'\\')) == Some(&b'\\') {
            bytes.next();
        }
    }
    count
}

/// The error says what is wrong and where, and quotes nothing.
pub(super) fn parse(json: &[u8], depth: usize) -> Result<Value, String> {
    let json = json.strip_prefix("\u{feff}".as_bytes()).unwrap_or(json);
    let text = std::str::from_utf8(json).map_err(|_| "must be UTF-8")?;
    let mut deserializer = serde_json::Deserializer::from_str(text);
    let fault = Cell::new("must be JSON");
    let seed = Strict {
        depth,
        fault: &fault,
    };
    let value = seed.deserialize(&mut deserializer);
    let whole = value.and_then(|it| deserializer.end().map(|()| it));
    let fault = fault.get();
    whole.map_err(|it| format!("{fault} (line {}, column {})", it.line(), it.column()))
}

#[derive(Clone, Copy)]
struct Strict<'a> {
    /// How many more levels there may be.
    depth: usize,
    fault: &'a Cell<&'static str>,
}

impl Strict<'_> {
    fn fail<E: Error>(self, fault: &'static str) -> E {
        self.fault.set(fault);
        E::custom(fault)
    }

    fn inner<E: Error>(self) -> Result<Self, E> {
        let depth = self.depth.checked_sub(1);
        let depth = depth.ok_or_else(|| self.fail("is nested too deep"))?;
        Ok(Self { depth, ..self })
    }
}

impl<'de> DeserializeSeed<'de> for Strict<'_> {
    type Value = Value;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Value, D::Error> {
        deserializer.deserialize_any(self)
    }
}

macro_rules! scalars {
    ($($method:ident($ty:ty))*) => {$(
        fn $method<E>(self, value: $ty) -> Result<Value, E> {
            Ok(value.into())
        }
    )*};
}

impl<'de> Visitor<'de> for Strict<'_> {
    type Value = Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("JSON")
    }

    scalars!(visit_bool(bool) visit_i64(i64) visit_u64(u64) visit_f64(f64) visit_str(&str));

    fn visit_unit<E>(self) -> Result<Value, E> {
        Ok(Value::Null)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Value, A::Error> {
        let (inner, mut list) = (self.inner()?, Vec::new());
        while let Some(item) = items.next_element_seed(inner)? {
            list.push(item);
        }
        Ok(list.into())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<Value, A::Error> {
        let (inner, mut object) = (self.inner()?, Map::new());
        while let Some(key) = entries.next_key::<String>()? {
            if key.starts_with(PRIVATE) {
                let has_any_precision = "1e999".parse::<Number>().is_ok();
                if !(has_any_precision && key.ends_with("::Number") && object.is_empty()) {
                    return Err(self.fail("must have no key that serde_json reserves"));
                }
                let number = entries.next_value::<String>()?.parse::<Number>();
                return number.map(Value::from).map_err(Error::custom);
            }
            let value = entries.next_value_seed(inner)?;
            if object.insert(key, value).is_some() {
                return Err(self.fail("must have no key twice"));
            }
        }
        Ok(object.into())
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    /// JSON text, with few keys so that they repeat, and every character that the count must skip.
    fn texts() -> impl Strategy<Value = String> {
        let string = r#""(a|\\u0061|:|\\"|\\\\|\$serde_json::private::x){0,2}""#;
        prop_oneof![string, "null|-?[1-9](\\.5)?"].prop_recursive(4, 24, 3, move |inner| {
            let entry = (string, "[ \t\r\n]?", inner.clone());
            let entry = entry.prop_map(|(key, space, it)| format!("{key}{space}: {it}"));
            prop_oneof![
                prop::collection::vec(inner, 0..3).prop_map(|it| format!("[{}]", it.join(","))),
                prop::collection::vec(entry, 0..4).prop_map(|it| format!("{{{}}}", it.join(","))),
            ]
        })
    }

    proptest! {
        #![proptest_config(crate::fixture::seeded())]

        #[test]
        fn fuzz_skimming_takes_just_what_parsing_takes(text in texts(), depth in 0..5usize) {
            let skimmed = skim(text.as_bytes(), depth).map(|it| it.root().to_value().into_owned());
            prop_assert_eq!(skimmed, parse(text.as_bytes(), depth).ok());
        }
    }
}
