//! Maps that keep the order of their keys.

use indexmap::IndexMap;

use super::collections::{Collection, Reader, read_map};
use super::error::Decoded;
use super::input::{Decode, Input};
use super::view::{Encode, Entry, View};

impl<T: Decode> Collection for IndexMap<String, T> {
    fn add(&mut self, key: &str, read: Reader<'_>) -> Decoded<()> {
        let mut dest = None;
        if let (true, Some(value)) = (read(&mut dest)?, dest) {
            self.insert(key.to_owned(), value);
        }
        Ok(())
    }
}

impl<T: Decode> Decode for IndexMap<String, T> {
    fn decode_into(dest: &mut Option<Self>, input: &mut dyn Input) -> Decoded<()> {
        read_map(input, dest.insert(IndexMap::new()))
    }
}

impl<T: Encode> Encode for IndexMap<String, T> {
    fn view(&self) -> View<'_> {
        let mut entries: Vec<Entry<'_>> = Vec::with_capacity(self.len());
        for (key, value) in self {
            entries.push((key, value));
        }
        View::Object(entries.into())
    }
}
