//! A document's schemas, each compiled when it is first needed.
//!
//! The generator has rewritten them as JSON Schema 2020-12, in which `#/$defs/NAME` refers to
//! another. Two names are not in the table, since they depend on the direction: `readOnly` is
//! `false` in a request, and `writeOnly` is `false` in a reply.

use std::collections::HashSet;
use std::fmt;
use std::sync::OnceLock;

use jsonschema::json::Json;
#[cfg(feature = "server")]
use jsonschema::json::{JsonText, JsonTextNode};
use jsonschema::{Draft, PatternOptions, Validator};
use serde_json::{Map, Number, Value, json};

use super::messages;
use super::violation::{Violation, Violations};

const READ_ONLY: &str = "readOnly";
pub(crate) const WRITE_ONLY: &str = "writeOnly";

/// The steps that a pattern with a lookaround or a backreference may take. Others take linear time.
const BACKTRACK_LIMIT: usize = 100_000;

const INTEGER_FORMATS: [(&str, i128, i128); 8] = [
    ("int8", i8::MIN as i128, i8::MAX as i128),
    ("int16", i16::MIN as i128, i16::MAX as i128),
    ("int32", i32::MIN as i128, i32::MAX as i128),
    ("int64", i64::MIN as i128, i64::MAX as i128),
    ("uint8", 0, u8::MAX as i128),
    ("uint16", 0, u16::MAX as i128),
    ("uint32", 0, u32::MAX as i128),
    ("uint64", 0, u64::MAX as i128),
];

/// The way that a value travels, which decides what `readOnly` and `writeOnly` ask of it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Direction {
    Request,
    Reply,
    /// Such properties are neither required nor forbidden.
    Either,
}

/// The schemas of a document.
#[doc(hidden)]
pub struct Schemas {
    /// Each name with its JSON, sorted by name.
    table: &'static [(&'static str, &'static str)],
    cache: OnceLock<Vec<Cached>>,
}

#[derive(Default)]
struct Cached {
    json: OnceLock<Option<Value>>,
    /// By [`Direction`]. One that does not compile is `None`.
    validators: [OnceLock<Option<Box<Validator>>>; 3],
    #[cfg(feature = "server")]
    text_validators: [OnceLock<Option<Box<Validator<JsonText>>>>; 3],
}

impl Schemas {
    pub const fn new(table: &'static [(&'static str, &'static str)]) -> Self {
        let cache = OnceLock::new();
        Self { table, cache }
    }

    pub(crate) fn json(&self, name: &str) -> Option<&Value> {
        let (text, cached) = self.entry(name)?;
        let json = cached.json.get_or_init(|| serde_json::from_str(text).ok());
        json.as_ref()
    }

    pub(crate) fn is_valid(&self, name: &str, direction: Direction, value: &Value) -> bool {
        let validator = self.validator(name, direction);
        validator.is_some_and(|it| it.is_valid(value))
    }

    /// The same for JSON that is still text, which spares a server from building a `Value`.
    #[cfg(feature = "server")]
    pub(crate) fn is_valid_text(
        &self,
        name: &str,
        direction: Direction,
        text: JsonTextNode<'_>,
    ) -> bool {
        let validator = self.entry(name).and_then(|(_, cached)| {
            let slot = &cached.text_validators[direction as usize];
            slot.get_or_init(|| compile(&self.bundle(name, direction)))
                .as_deref()
        });
        validator.is_some_and(|it| it.is_valid(text))
    }

    /// Finds every violation.
    pub(crate) fn check(
        &self,
        name: &str,
        direction: Direction,
        value: &Value,
    ) -> Result<(), Violations> {
        self.check_up_to(usize::MAX, name, direction, value)
    }

    /// Only with a `most` of 1 does the search end at the first violation.
    pub(crate) fn check_up_to(
        &self,
        most: usize,
        name: &str,
        direction: Direction,
        value: &Value,
    ) -> Result<(), Violations> {
        let Some(validator) = self.validator(name, direction) else {
            let message = "cannot be checked, since its schema does not compile";
            return Err(Violation::new("$schema", message).into());
        };
        if validator.is_valid(value) {
            return Ok(());
        }
        let errors = match most {
            0 | 1 => Vec::from_iter(validator.validate(value).err()),
            _ => validator.iter_errors(value).collect(),
        };
        // Schemas that extend each other can say the same thing twice.
        let mut seen = HashSet::new();
        let found = errors.iter().flat_map(messages::violations);
        let found = found.filter(|it| seen.insert(it.clone())).take(most.max(1));
        Violations::unless_empty(found.collect())?;
        Err(Violation::new("$schema", "must fit its schema").into())
    }

    fn entry(&self, name: &str) -> Option<(&'static str, &Cached)> {
        let index = self.table.binary_search_by_key(&name, |it| it.0).ok()?;
        let empty = || self.table.iter().map(|_| Cached::default()).collect();
        Some((self.table[index].1, &self.cache.get_or_init(empty)[index]))
    }

    fn validator(&self, name: &str, direction: Direction) -> Option<&Validator> {
        let slot = &self.entry(name)?.1.validators[direction as usize];
        let compiled = slot.get_or_init(|| compile(&self.bundle(name, direction)));
        compiled.as_deref()
    }

    /// The schema with all that it refers to.
    fn bundle(&self, name: &str, direction: Direction) -> Value {
        let mut definitions = Map::new();
        definitions.insert(READ_ONLY.into(), (direction != Direction::Request).into());
        definitions.insert(WRITE_ONLY.into(), (direction != Direction::Reply).into());
        let root = json!({ "$ref": format!("#/$defs/{name}") });
        let mut pending = vec![&root];
        while let Some(node) = pending.pop() {
            let name = referenced(node).filter(|it| !definitions.contains_key(*it));
            if let Some((name, schema)) = name.and_then(|it| Some((it, self.json(it)?))) {
                definitions.insert(name.to_owned(), schema.clone());
                pending.push(schema);
            }
            pending.extend(node.as_array().into_iter().flatten());
            pending.extend(node.as_object().into_iter().flat_map(Map::values));
        }
        let mut bundle = root;
        bundle["$defs"] = definitions.into();
        bundle
    }
}

impl fmt::Debug for Schemas {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Schemas").finish_non_exhaustive()
    }
}

/// The name of the schema that this one refers to.
pub(crate) fn referenced(schema: &Value) -> Option<&str> {
    schema.get("$ref")?.as_str()?.strip_prefix("#/$defs/")
}

fn compile<F: Json>(schema: &Value) -> Option<Box<Validator<F>>> {
    let mut options = jsonschema::options_for()
        .with_draft(Draft::Draft202012)
        .should_validate_formats(true)
        .with_format("byte", is_base64)
        .with_pattern_options(PatternOptions::fancy_regex().backtrack_limit(BACKTRACK_LIMIT));
    for (format, least, most) in INTEGER_FORMATS {
        let fits = move |number: &Number| (least..=most).contains(&whole_part(number));
        options = options.with_number_format(format, fits);
    }
    options.build(schema).ok().map(Box::new)
}

fn whole_part(number: &Number) -> i128 {
    // An integer just below the least of 64 bits is parsed as a float that equals that least.
    let of_float = |it: f64| (it as i128).saturating_sub((it == i64::MIN as f64).into());
    let rounded = || number.as_f64().map_or(i128::MAX, of_float);
    number.as_i128().unwrap_or_else(rounded)
}

/// In either alphabet, with or without padding, as models read it.
fn is_base64(text: &str) -> bool {
    let digits = text.trim_end_matches('=').bytes();
    let mut digits = digits.filter(|it| !matches!(it, b'\r' | b'\n'));
    let is_whole = digits.clone().count() % 4 != 1;
    is_whole && digits.all(|it| it.is_ascii_alphanumeric() || b"+/-_".contains(&it))
}
