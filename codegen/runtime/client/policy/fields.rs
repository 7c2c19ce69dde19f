//! Finds values in a JSON body, without decoding the rest.

use std::cell::OnceCell;
use std::collections::BTreeMap;

use serde_json::value::RawValue;

type Object<'a> = BTreeMap<String, &'a RawValue>;

/// A JSON body whose values are found by path. Only an object is scanned, and only when asked.
pub(crate) struct Fields<'a> {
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
                let root = self.root.get_or_init(|| object(self.body));
                let first = root.get(*key)?.get().as_bytes();
                rest.iter().try_fold(first, |json, key| {
                    Some(object(json).get(*key)?.get().as_bytes())
                })?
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
            _ => serde_json::from_slice(json).ok()?,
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
        let longest = || {
            let holder = Fields::new(self.json(path)?);
            let arrays = holder.collections().filter_map(elements);
            arrays.map(|it| it.len() as u64).max()
        };
        self.length(path).or_else(longest).unwrap_or(0)
    }

    /// The JSON text of each array and object in the body's own object that is not empty.
    pub(crate) fn collections(&self) -> impl Iterator<Item = &'a [u8]> + '_ {
        let root = self.root.get_or_init(|| object(self.body));
        root.values()
            .map(|it| it.get().as_bytes())
            .filter(|json| match json {
                [b'[' | b'{', inner @ .., _] => !inner.trim_ascii().is_empty(),
                _ => false,
            })
    }
}

fn object(json: &[u8]) -> Object<'_> {
    serde_json::from_slice(json).unwrap_or_default()
}

pub(crate) fn elements(json: &[u8]) -> Option<Vec<&RawValue>> {
    serde_json::from_slice(json).ok()
}

pub(crate) fn without_bom(text: &[u8]) -> &[u8] {
    text.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(text)
}
