//! Writing a model without its secrets.

use std::collections::{BTreeMap, HashMap};
use std::fmt;
use std::marker::PhantomData;

use serde::ser::{Serialize, Serializer};
use serde_json::Value;

use super::mismatch::Received;
use super::view::{self, Encode, Entries, View, view_map};

/// What is shown in a secret's place.
pub(crate) const REDACTED: &str = "[redacted]";

/// How the names of secrets end, for the many documents that do not mark them.
const ENDINGS: [&str; 10] = [
    "password",
    "passwd",
    "passphrase",
    "secret",
    "token",
    "apikey",
    "api_key",
    "api-key",
    "privatekey",
    "private_key",
];

pub(crate) fn names_a_secret(name: &str) -> bool {
    ENDINGS.iter().any(|ending| {
        let tail = name.get(name.len().saturating_sub(ending.len())..);
        tail.is_some_and(|it| it.eq_ignore_ascii_case(ending))
    })
}

/// Serializes a model, a response, or a list, map or option of models, with `"[redacted]"` in the
/// place of every `Secret`. `Display` and `Debug` print the same as JSON.
///
/// What has no declared type may be a secret too. So it also hides an object or a list that could
/// not be read as its field's type, the values of an object that fits no variant of its union, and
/// each string under an undeclared key or a map's key that ends like `password`, `secret`, `token`
/// or `api_key`.
pub fn redacted<T: Redactable<How> + ?Sized, How: 'static>(
    value: &T,
) -> impl Serialize + fmt::Display + fmt::Debug + '_ {
    Redacted(value, PhantomData)
}

/// What [`redacted`] takes: all that is [`Received`], and a `HashMap` or `BTreeMap` of models by
/// texts or integers. The compiler infers `How`.
// `How` only keeps the impls apart: it is `()` for all that is `Received`, and `Keyed` for maps.
// Without it they would overlap wherever configuration gives `Encode` to a map.
pub trait Redactable<How> {
    #[doc(hidden)]
    fn redact<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error>;
}

impl<T: Received + ?Sized> Redactable<()> for T {
    fn redact<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        write(self.body(), false, serializer)
    }
}

#[derive(Debug)]
pub enum Keyed {}

/// A caller's own maps. They cannot have `Encode`, since configuration may give it to one of them.
macro_rules! maps {
    ($([$($generics:tt)*] $map:ty),*) => {$(
        impl<T: Encode, $($generics)*> Redactable<Keyed> for $map {
            fn redact<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let all = Vec::from_iter(self.iter().map(|(key, it)| (key.to_string(), it)));
                let view = view_map(all.iter().map(|(key, it)| (&**key, *it as _)));
                write(view, false, serializer)
            }
        }
    )*};
}

maps!(
    [Key: fmt::Display, Hasher] HashMap<Key, T, Hasher>,
    [] BTreeMap<&str, T>,
    [] BTreeMap<i32, T>,
    [] BTreeMap<i64, T>,
    [] BTreeMap<u32, T>,
    [] BTreeMap<u64, T>,
    [] BTreeMap<usize, T>
);

struct Redacted<'a, T: ?Sized, How>(&'a T, PhantomData<How>);

impl<T: Redactable<How> + ?Sized, How> Serialize for Redacted<'_, T, How> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.redact(serializer)
    }
}

impl<T: Redactable<How> + ?Sized, How> fmt::Display for Redacted<'_, T, How> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let json = match f.alternate() {
            true => serde_json::to_string_pretty(self),
            false => serde_json::to_string(self),
        };
        // `to_string` would panic at an error.
        f.write_str(&json.unwrap_or_else(|why| format!("[{why}]")))
    }
}

impl<T: Redactable<How> + ?Sized, How> fmt::Debug for Redacted<'_, T, How> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

struct RedactedValue<'a> {
    value: &'a dyn Encode,
    has_secret_name: bool,
}

impl Serialize for RedactedValue<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        write(self.value.view(), self.has_secret_name, serializer)
    }
}

fn write<S: Serializer>(
    view: View<'_>,
    has_secret_name: bool,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let part = |value, has_secret_name| RedactedValue {
        value,
        has_secret_name,
    };
    match view {
        View::Secret(_) => serializer.serialize_str(REDACTED),
        View::Text(_) if has_secret_name => serializer.serialize_str(REDACTED),
        View::Owned(json) if !json.is_number() => write(json.view(), has_secret_name, serializer),
        View::List(items) => {
            serializer.collect_seq(items.into_iter().map(|it| part(it, has_secret_name)))
        }
        View::Object(entries) if entries.is_unrecognized => {
            serializer.collect_map(entries.iter().map(|(key, _)| (key, REDACTED)))
        }
        View::Object(entries) => {
            let typed = in_place_of_what_came(&entries);
            serializer.collect_map(entries.iter().enumerate().map(|(index, &(key, value))| {
                let is_secret = !entries.is_declared(index) && names_a_secret(key);
                (key, part(*typed.get(key).unwrap_or(&value), is_secret))
            }))
        }
        other => view::serialize_view(other, serializer),
    }
}

/// What came for a stand-in is plain JSON, in which no secret is marked.
#[inline]
fn in_place_of_what_came<'a>(entries: &Entries<'a>) -> BTreeMap<&'a str, &'a dyn Encode> {
    let mut typed = BTreeMap::new();
    for &(note, held) in &entries.notes {
        let held = held.filter(|it| !matches!(it.view(), View::Null | View::Absent));
        let shown = match (&note.came, held) {
            (None | Some(Value::Null), _) => continue,
            (Some(Value::Array(_) | Value::Object(_)), held) => held.unwrap_or(&REDACTED),
            (Some(_), Some(held)) if matches!(held.view(), View::Secret(_)) => held,
            (Some(_), _) => continue,
        };
        typed.insert(note.key.key().unwrap_or_default(), shown);
    }
    typed
}
