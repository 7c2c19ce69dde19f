//! Finds values in a JSON body, without decoding the rest.

use std::cell::OnceCell;
use std::fmt;

use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::super::super::wire;

/// An object's members in their order, which a server may need to find a tag.
type Object<'a> = Vec<(String, &'a RawValue)>;

/// A JSON body whose values are found by path. Only an object is scanned, and only when asked.
pub struct Fields<'a> {
    body: &'a [u8],
    root: OnceCell<Object<'a>>,
}

impl<'a> Fields<'a> {
    pub fn new(body: &'a [u8]) -> Self {
        Fields {
            body: without_bom(body),
            root: OnceCell::new(),
        }
    }

    /// The JSON text at the end of these keys, unless it is null.
    pub fn json(&self, path: &[&str]) -> Option<&'a [u8]> {
        let found = match path.split_first() {
            Some((key, rest)) => {
                let mut found = value_of(self.root(), key)?;
                for key in rest {
                    found = member(found, key)?;
                }
                found
            }
            None => self.body.trim_ascii(),
        };
        (found != b"null").then_some(found)
    }

    /// A string that is not empty, or a number as it is written.
    pub fn text(&self, path: &[&str]) -> Option<String> {
        let json = self.json(path)?;
        let text = match json.first()? {
            b'-' | b'0'..=b'9' => String::from_utf8_lossy(json).into_owned(),
            _ => string(json)?,
        };
        (!text.is_empty()).then_some(text)
    }

    pub fn number(&self, path: &[&str]) -> Option<u64> {
        self.text(path)?.parse().ok()
    }

    /// The length of the array at the end of these keys.
    pub(crate) fn length(&self, path: &[&str]) -> Option<u64> {
        Some(elements(self.json(path)?)?.len() as u64)
    }

    /// How many items a page has. Where they are in several arrays, the longest counts.
    pub(crate) fn count(&self, path: &[&str]) -> u64 {
        if let Some(length) = self.length(path) {
            return length;
        }
        let mut longest = 0;
        for json in Fields::new(self.json(path).unwrap_or_default()).collections() {
            longest = longest.max(elements(json).unwrap_or_default().len());
        }
        longest as u64
    }

    /// The JSON text of each array and object in the body's own object that is not empty.
    pub(crate) fn collections(&self) -> Vec<&'a [u8]> {
        let mut collections = Vec::new();
        for (_, value) in self.root() {
            let json = value.get().as_bytes();
            if matches!(json, [b'[' | b'{', inner @ .., _] if !inner.trim_ascii().is_empty()) {
                collections.push(json);
            }
        }
        collections
    }

    fn root(&self) -> &Object<'a> {
        (self.root).get_or_init(|| members(self.body).unwrap_or_default())
    }
}

/// Half of a surrogate pair is read as in a model, so that it hides no field.
fn string(json: &[u8]) -> Option<String> {
    json.starts_with(b"\"")
        .then(|| wire::from_slice(json).ok())?
}

/// A key that comes twice has its last value.
fn value_of<'a>(object: &Object<'a>, key: &str) -> Option<&'a [u8]> {
    let (_, value) = object.iter().rfind(|(it, _)| it == key)?;
    Some(value.get().as_bytes())
}

/// The value of a key in an object, or the link with that relation in a list.
fn member<'a>(json: &'a [u8], key: &str) -> Option<&'a [u8]> {
    if !json.starts_with(b"[") {
        return value_of(&members(json)?, key);
    }
    for link in elements(json)? {
        let link = Fields::new(link.get().as_bytes());
        let relation = link.text(&["rel"]).or_else(|| link.text(&["relation"]));
        if relation.is_some_and(|it| it.eq_ignore_ascii_case(key)) {
            return Some(link.body);
        }
    }
    None
}

pub(crate) fn members(json: &[u8]) -> Option<Object<'_>> {
    let mut reader = serde_json::Deserializer::from_slice(json);
    let members = reader.deserialize_map(Members).ok()?;
    reader.end().ok().and(Some(members))
}

struct Members;

impl<'de> Visitor<'de> for Members {
    type Value = Object<'de>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        let mut members = Vec::new();
        while let Some((key, value)) = map.next_entry::<&RawValue, _>()? {
            members.push((string(key.get().as_bytes()).unwrap_or_default(), value));
        }
        Ok(members)
    }
}

pub(crate) fn elements(json: &[u8]) -> Option<Vec<&RawValue>> {
    serde_json::from_slice(json).ok()
}

pub(crate) fn without_bom(text: &[u8]) -> &[u8] {
    text.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(text)
}

#[cfg(test)]
mod tests {
    use super::Fields;

    #[test]
    fn half_of_a_pair_hides_no_field() {
        let fields = Fields::new(br#"{"\ud83d": 1e400, "n\u0065xt": "a\ud83d", "more": true}"#);
        assert_eq!(fields.text(&["next"]).unwrap(), "a\u{fffd}");
        assert_eq!(fields.text(&["more"]), None);
    }
}
