//! The one interface that all models are written through: as JSON, parameters or forms.

use std::any::Any;
use std::borrow::Cow;
use std::fmt;
use std::ops::{Deref, DerefMut};

use serde::ser::{Error, Serialize, SerializeStruct, Serializer};
use serde_json::{Map, Value};

use super::notes::Note;
use super::scalar::{EXACT_INTEGERS, RAW_VALUE, word_of_number};

/// A value that can be written as JSON: a model, or a list, map or option of models.
pub trait Encode {
    #[doc(hidden)]
    fn view(&self) -> View<'_>;

    /// Whether an optional field with this value is left out.
    #[inline]
    #[doc(hidden)]
    fn is_unset(&self) -> bool {
        false
    }
}

/// The top level of a value.
pub enum View<'a> {
    Absent,
    Null,
    Bool(bool),
    Int(i64),
    UInt(u64),
    Float(f64),
    /// A number, as JSON writes it.
    Digits(&'a str),
    Text(Cow<'a, str>),
    Secret(&'a str),
    List(Vec<&'a dyn Encode>),
    Object(Entries<'a>),
    Owned(Value),
    /// An upload, with its bytes if they are in memory.
    Opaque(&'a dyn Any, Option<&'a [u8]>),
    /// Why it cannot be written.
    Invalid(String),
}

pub type Entry<'a> = (&'a str, &'a dyn Encode);

/// An object's keys and values in order: without the fields that are unset, and with what came in
/// the place of each stand-in. It derefs to a list of them.
pub struct Entries<'a> {
    pub(super) list: Vec<Entry<'a>>,
    /// How many at the end have a key that the document does not declare.
    pub(super) undeclared: usize,
    /// The notes that still stand, each with what its field holds.
    pub(super) notes: Vec<(&'a Note, Option<&'a dyn Encode>)>,
    /// By key, the lists and maps that have been changed, and may still hold stand-ins.
    pub(super) restored: Vec<(&'a str, Restored<'a>)>,
    /// Whether it fits no variant of its union, so that none of its secrets is marked.
    pub(super) is_unrecognized: bool,
}

impl Entries<'_> {
    /// Whether the document declares the key at this index.
    pub(super) fn is_declared(&self, index: usize) -> bool {
        index + self.undeclared < self.list.len()
    }

    /// The entries to send or store, in which nothing is made up.
    pub fn written(&self) -> impl Iterator<Item = Entry<'_>> {
        self.list.iter().map(|&(key, value)| {
            let restored = self.restored.iter().find(|(it, _)| *it == key);
            (key, restored.map_or(value, |(_, it)| it))
        })
    }
}

/// A value, some of whose parts have been replaced.
pub(super) enum Restored<'a> {
    Whole(&'a dyn Encode),
    List(Vec<Restored<'a>>),
    Map(Vec<(&'a str, Restored<'a>)>),
}

impl Encode for Restored<'_> {
    fn view(&self) -> View<'_> {
        match self {
            Restored::Whole(value) => value.view(),
            Restored::List(items) => View::List(items.iter().map(|it| it as _).collect()),
            Restored::Map(entries) => view_map(entries.iter().map(|(key, it)| (*key, it as _))),
        }
    }
}

/// The entries of a map.
impl<'a> From<Vec<Entry<'a>>> for Entries<'a> {
    fn from(list: Vec<Entry<'a>>) -> Self {
        Self {
            undeclared: list.len(),
            list,
            notes: Vec::new(),
            restored: Vec::new(),
            is_unrecognized: false,
        }
    }
}

impl<'a> Deref for Entries<'a> {
    type Target = Vec<Entry<'a>>;

    fn deref(&self) -> &Self::Target {
        &self.list
    }
}

impl DerefMut for Entries<'_> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.list
    }
}

impl<'a> IntoIterator for Entries<'a> {
    type Item = Entry<'a>;
    type IntoIter = std::vec::IntoIter<Entry<'a>>;

    fn into_iter(self) -> Self::IntoIter {
        self.list.into_iter()
    }
}

pub fn to_vec(value: &dyn Encode) -> Result<Vec<u8>, serde_json::Error> {
    serde_json::to_vec(&Serialized(value))
}

pub fn to_value(value: &dyn Encode) -> Result<Value, serde_json::Error> {
    serde_json::to_value(Serialized(value))
}

/// The JSON that a value was read from. Unlike [`to_value`], it has words for NaN and infinity.
pub(super) fn as_read(value: &dyn Encode) -> Option<Value> {
    Some(match value.view() {
        View::Float(number) if !number.is_finite() => word_of_number(number)?.into(),
        View::List(items) => {
            let mut list = Vec::with_capacity(items.len());
            for item in items {
                list.push(as_read(item)?);
            }
            list.into()
        }
        View::Object(entries) => {
            let mut object = Map::new();
            for (key, value) in entries {
                object.insert(key.to_owned(), as_read(value)?);
            }
            object.into()
        }
        _ => to_value(value).ok()?,
    })
}

pub(crate) fn view_map<'a>(entries: impl Iterator<Item = Entry<'a>>) -> View<'a> {
    View::Object(Vec::from_iter(entries).into())
}

/// The view of a result's body, or null if it has none.
pub fn view_first<'a>(body: &[&'a dyn Encode]) -> View<'a> {
    body.first().map_or(View::Null, |&body| body.view())
}

/// The view of a union's value that fits no variant.
pub fn view_unrecognized(value: &Value) -> View<'_> {
    let mut view = value.view();
    if let View::Object(entries) = &mut view {
        entries.is_unrecognized = true;
    }
    view
}

/// The view of a type that has only serde's traits.
pub fn foreign_view<T: Serialize>(value: &T) -> View<'static> {
    serde_json::to_value(value).map_or_else(|error| View::Invalid(error.to_string()), View::Owned)
}

/// The body of every model's `Serialize`.
pub fn serialize<S: Serializer>(value: &dyn Encode, serializer: S) -> Result<S::Ok, S::Error> {
    serialize_view(value.view(), serializer)
}

pub fn serialize_view<S: Serializer>(view: View<'_>, serializer: S) -> Result<S::Ok, S::Error> {
    match view {
        View::Absent | View::Null => serializer.serialize_none(),
        View::Bool(flag) => serializer.serialize_bool(flag),
        View::Int(number) => serializer.serialize_i64(number),
        View::UInt(number) => serializer.serialize_u64(number),
        // A `number` that came as `5` goes back as `5`.
        View::Float(number) if number.fract() == 0.0 && number.abs() <= EXACT_INTEGERS => {
            serializer.serialize_i64(number as i64)
        }
        View::Float(number) if number.is_finite() => serializer.serialize_f64(number),
        View::Float(_) => Err(Error::custom("JSON has no NaN or infinity")),
        View::Digits(digits) => serialize_digits(digits, serializer),
        View::Text(text) => serializer.serialize_str(&text),
        View::Secret(text) => serializer.serialize_str(text),
        View::List(items) => serializer.collect_seq(items.into_iter().map(Serialized)),
        View::Object(entries) => {
            serializer.collect_map(entries.written().map(|(key, it)| (key, Serialized(it))))
        }
        View::Owned(value) => value.serialize(serializer),
        View::Opaque(_, bytes) => match bytes.map(std::str::from_utf8) {
            Some(Ok(text)) => serializer.serialize_str(text),
            _ => Err(Error::custom(
                "an upload has no JSON form unless it is text in memory",
            )),
        },
        View::Invalid(why) => Err(Error::custom(why)),
    }
}

/// Every digit is kept: as a number where the format can, and otherwise in a string.
fn serialize_digits<S: Serializer>(digits: &str, serializer: S) -> Result<S::Ok, S::Error> {
    if std::any::type_name::<S>().contains("serde_json") {
        let mut raw = serializer.serialize_struct(RAW_VALUE, 1)?;
        raw.serialize_field(RAW_VALUE, digits)?;
        return raw.end();
    }
    match (digits.parse::<i64>(), digits.parse::<f64>()) {
        (Ok(whole), _) => serializer.serialize_i64(whole),
        (_, Ok(float)) if float.to_string() == digits => serializer.serialize_f64(float),
        _ => serializer.serialize_str(digits),
    }
}

struct Serialized<'a>(&'a dyn Encode);

impl Serialize for Serialized<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serialize(self.0, serializer)
    }
}

/// Prints JSON of unknown meaning without its values, any of which may be a secret.
pub struct KeysOnly<'a>(pub &'a Value);

impl fmt::Debug for KeysOnly<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Value::Object(entries) => f.debug_set().entries(entries.keys()).finish(),
            Value::Array(items) => f.debug_list().entries(items.iter().map(KeysOnly)).finish(),
            Value::Null => f.write_str("null"),
            _ => f.write_str(".."),
        }
    }
}
