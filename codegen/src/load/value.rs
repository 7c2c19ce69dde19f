//! Builds JSON trees, with YAML's merge keys applied and repeated keys noticed.

use std::fmt;

use serde::Deserializer;
use serde::de::{self, DeserializeSeed, EnumAccess, MapAccess, SeqAccess, VariantAccess, Visitor};
use serde_json::map::Entry;
use serde_json::{Map, Number, Value};

use super::budget::Budget;
use super::reader::{Reader, SyntaxError, too_deep};
use super::syntax::{Block, MapKey, Syntax, range_within};
use super::{limits, pointer, yaml};

#[derive(Debug, Default)]
pub(super) struct Parsed {
    /// One for JSON or a Markdown fragment, and any number for YAML.
    pub documents: Vec<Value>,
    pub blocks: Vec<Block>,
    pub warnings: Vec<ValueWarning>,
}

/// Something odd about the value at `pointer`.
#[derive(Debug)]
pub(super) struct ValueWarning {
    pub document: usize,
    pub pointer: String,
    pub kind: WarningKind,
}

#[derive(Debug)]
pub(super) enum WarningKind {
    RepeatedKey,
    ConflictingKey,
    Tag(String),
    FurtherDocuments,
}

pub(super) fn build(block: &Block, file: &str) -> Result<Parsed, SyntaxError> {
    if block.syntax == Syntax::Yaml {
        // The file may have been counted as JSON, which has fewer marks.
        if block.range.len() > limits::VALUES {
            Budget::default().spend(&file[block.range.clone()], Syntax::Yaml)?;
        }
        for length in yaml::suspect_prefixes(&file[block.range.clone()]) {
            let prefix = Block {
                range: block.range.start..block.range.start + length,
                ..block.clone()
            };
            match build_unguarded(&prefix, file) {
                Err(error) if error.diagnostic == too_deep() => return Err(error),
                _ => {}
            }
        }
    }
    build_unguarded(block, file)
}

fn build_unguarded(block: &Block, file: &str) -> Result<Parsed, SyntaxError> {
    // Written out, a value takes two bytes at the least.
    let budget = limits::VALUES.min(block.range.len() / 2) + limits::ALIASED_VALUES;
    let mut builder = Builder::new(file, budget);
    block.read(file, &mut builder)?;
    builder.parsed.blocks.push(block.clone());
    Ok(builder.parsed)
}

struct Builder<'de> {
    file: &'de str,
    budget: usize,
    level: Level,
    parsed: Parsed,
    /// The first entries of each open object. Most objects end before they have more, and are then
    /// made at their size.
    buffer: Vec<(String, Value)>,
}

/// How many entries of one object are buffered. Each is compared with those before it.
const MOST_BUFFERED: usize = 24;

/// As much of the position as it takes to know a version number.
#[derive(Clone, Copy, PartialEq)]
enum Level {
    Root,
    Info,
    Below,
}

impl<'de> Reader<'de> for Builder<'de> {
    fn document<D: Deserializer<'de>>(&mut self, document: D) -> Result<(), D::Error> {
        self.level = Level::Root;
        let value = self.deserialize(document)?;
        self.parsed.documents.push(value);
        Ok(())
    }
}

impl<'de> Builder<'de> {
    fn new(file: &'de str, budget: usize) -> Self {
        Self {
            file,
            budget,
            level: Level::Root,
            parsed: Parsed::default(),
            buffer: Vec::new(),
        }
    }

    fn spend<E: de::Error>(&mut self, weight: usize) -> Result<(), E> {
        let left = self.budget.checked_sub(weight);
        self.budget = left.ok_or_else(|| E::custom(yaml::TOO_MANY_ALIASES))?;
        Ok(())
    }

    /// Moves the buffered entries from `first` on into `object`.
    fn flush(&mut self, first: usize, object: &mut Map<String, Value>) {
        if self.buffer.len() > first {
            *object = Map::with_capacity(self.buffer.len() - first);
        }
        for (key, value) in self.buffer.drain(first..) {
            object.insert(key, value);
        }
    }

    fn warn(&mut self, kind: WarningKind) {
        self.parsed.warnings.push(ValueWarning {
            document: self.parsed.documents.len(),
            pointer: String::new(),
            kind,
        });
    }

    /// Pointers are put together on the way out, so that a sound document pays nothing for them.
    fn prefix_warnings(&mut self, first: usize, key: impl fmt::Display) {
        for warning in &mut self.parsed.warnings[first..] {
            let parent = pointer::join("", &key.to_string());
            warning.pointer.insert_str(0, &parent);
        }
    }

    /// Whether `key` is followed by a version without quotes, such as `1.10`, which is not 1.1.
    fn has_bare_version(&self, level: Level, key: &str) -> bool {
        let is_version = matches!(
            (level, key),
            (Level::Root, "openapi" | "swagger" | "overlay") | (Level::Info, "version")
        );
        let scalar = || {
            let rest = self.file[range_within(self.file, key)?.end..].strip_prefix(": ")?;
            rest.split(['\n', ',', '}', '#']).next()
        };
        let is_number = |it: &str| it.trim_start_matches(' ').trim_end().parse::<f64>().is_ok();
        is_version && scalar().is_some_and(is_number)
    }
}

impl<'de> DeserializeSeed<'de> for &mut Builder<'de> {
    type Value = Value;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Value, D::Error> {
        self.spend(1)?;
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for &mut Builder<'de> {
    type Value = Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a value")
    }

    fn visit_unit<E>(self) -> Result<Value, E> {
        Ok(Value::Null)
    }

    fn visit_none<E>(self) -> Result<Value, E> {
        Ok(Value::Null)
    }

    fn visit_bool<E>(self, value: bool) -> Result<Value, E> {
        Ok(value.into())
    }

    fn visit_i64<E>(self, value: i64) -> Result<Value, E> {
        Ok(value.into())
    }

    fn visit_u64<E>(self, value: u64) -> Result<Value, E> {
        Ok(value.into())
    }

    // Past 64 bits an integer becomes the nearest float, as it does in JSON.
    fn visit_i128<E>(self, value: i128) -> Result<Value, E> {
        Ok((value as f64).into())
    }

    fn visit_u128<E>(self, value: u128) -> Result<Value, E> {
        Ok((value as f64).into())
    }

    fn visit_f64<E>(self, value: f64) -> Result<Value, E> {
        Ok(match Number::from_f64(value) {
            Some(number) => number.into(),
            None if value.is_nan() => ".nan".into(),
            None if value < 0.0 => "-.inf".into(),
            None => ".inf".into(),
        })
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Value, E> {
        self.spend(limits::weight_of_text(text))?;
        Ok(text.into())
    }

    fn visit_enum<A: EnumAccess<'de>>(self, tagged: A) -> Result<Value, A::Error> {
        let (MapKey(tag), content) = tagged.variant()?;
        self.warn(WarningKind::Tag(tag.into_owned()));
        content.newtype_variant_seed(self)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut access: A) -> Result<Value, A::Error> {
        let mut items = Vec::new();
        loop {
            let first_warning = self.parsed.warnings.len();
            self.level = Level::Below;
            let Some(item) = access.next_element_seed(&mut *self)? else {
                return Ok(items.into());
            };
            self.prefix_warnings(first_warning, items.len());
            items.push(item);
        }
    }

    fn visit_map<A: MapAccess<'de>>(self, mut access: A) -> Result<Value, A::Error> {
        let (level, first) = (self.level, self.buffer.len());
        let mut object = Map::new();
        // The keys that came by `<<`, which the mapping's own keys override.
        let mut inherited = std::collections::BTreeSet::new();
        while let Some(key) = access.next_key::<MapKey<'de>>()? {
            if key.announces_number(self.file) {
                self.buffer.truncate(first);
                return number(&access.next_value::<String>()?);
            }
            let first_warning = self.parsed.warnings.len();
            self.spend(limits::weight_of_text(&key.0))?;
            self.level = match level == Level::Root && key.0 == "info" {
                true => Level::Info,
                false => Level::Below,
            };
            let value = match self.has_bare_version(level, &key.0) {
                true => access.next_value::<MapKey<'de>>()?.0.into(),
                false => access.next_value_seed(&mut *self)?,
            };
            let (earlier, is_merge) = (&self.buffer[first..], key.is_merge(self.file));
            let has_room = object.is_empty() && earlier.len() < MOST_BUFFERED;
            if has_room && !is_merge && earlier.iter().all(|it| it.0 != key.0) {
                self.prefix_warnings(first_warning, &key.0);
                self.buffer.push((key.0.into_owned(), value));
                continue;
            }
            self.flush(first, &mut object);
            if is_merge {
                for (key, value) in merged_mappings(value)?.into_iter().flatten() {
                    if let Entry::Vacant(entry) = object.entry(key) {
                        inherited.insert(entry.key().clone());
                        entry.insert(value);
                    }
                }
                // These were made at the anchor too, where they have a place.
                self.parsed.warnings.truncate(first_warning);
                continue;
            }
            match object.entry(key.0.as_ref()) {
                Entry::Vacant(entry) => drop(entry.insert(value)),
                Entry::Occupied(mut entry) => {
                    if !inherited.remove(entry.key()) {
                        self.warn(match *entry.get() == value {
                            true => WarningKind::RepeatedKey,
                            false => WarningKind::ConflictingKey,
                        });
                    }
                    entry.insert(value);
                }
            }
            self.prefix_warnings(first_warning, &key.0);
        }
        self.flush(first, &mut object);
        Ok(object.into())
    }
}

/// A number that is no 64-bit integer, as serde_json reads it without `arbitrary_precision`.
fn number<E: de::Error>(text: &str) -> Result<Value, E> {
    let number = text.parse().ok().and_then(Number::from_f64);
    number
        .map(Value::Number)
        .ok_or_else(|| E::custom("number out of range"))
}

/// The mappings that the value of a `<<` names, strongest first.
fn merged_mappings<E: de::Error>(value: Value) -> Result<Vec<Map<String, Value>>, E> {
    let mappings = match value {
        Value::Array(items) => items,
        single => vec![single],
    };
    let object = |mapping| match mapping {
        Value::Object(mapping) => Ok(mapping),
        _ => Err(E::custom("`<<` takes a mapping or a list of mappings")),
    };
    mappings.into_iter().map(object).collect()
}

#[test]
fn a_number_is_the_same_however_serde_json_hands_it_over() {
    use serde::de::value::{Error, MapDeserializer};

    for text in [
        "1.50",
        "1e3",
        "-0",
        "0.1234567890123456789",
        "123456789012345678901234",
    ] {
        let mut builder = Builder::new(text, 10);
        let entry = [("$serde_json::private::Number", text)].into_iter();
        builder
            .document(MapDeserializer::<_, Error>::new(entry))
            .unwrap();
        let plain: Value = serde_json::from_str(text).unwrap();
        assert_eq!(builder.parsed.documents[0].to_string(), plain.to_string());
    }
}

#[test]
fn an_object_of_any_size_keeps_its_order_and_tells_of_a_repeated_key() {
    for size in [
        1,
        2,
        MOST_BUFFERED - 1,
        MOST_BUFFERED,
        MOST_BUFFERED + 1,
        60,
    ] {
        let entries = (0..size).rev().map(|it| format!(r#""k{it}":{{"a":{it}}}"#));
        let entries = entries.collect::<Vec<_>>().join(",");
        let text = format!(r#"{{"first":1,"inner":{{{entries},"k0":null,"z":0}},"last":2}}"#);
        let mut builder = Builder::new(&text, text.len());
        let mut reader = serde_json::Deserializer::from_str(&text);
        builder.document(&mut reader).unwrap();

        let plain: Value = serde_json::from_str(&text).unwrap();
        assert_eq!(builder.parsed.documents[0].to_string(), plain.to_string());
        let [warning] = &builder.parsed.warnings[..] else {
            panic!("{:?}", builder.parsed.warnings);
        };
        assert_eq!(warning.pointer, "/inner/k0");
        assert!(matches!(warning.kind, WarningKind::ConflictingKey));
    }
}
