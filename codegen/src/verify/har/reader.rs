//! Walks down to `log.entries`, and hands over each entry as it is read.

use std::fmt;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

use serde::de::{self, DeserializeSeed, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde_json::error::Category;

use super::clipped::{Clipped, LONGEST};
use super::entry::Entry;
use crate::diagnostic::Diagnostic;
use crate::verify::exchange::Exchange;

const BUFFER: usize = 256 << 10;
const EXPECTED: &str = "a HAR file is JSON with a list at `log.entries`, as a browser's \
                        network panel, a proxy or `ClientBuilder::record` writes it";

/// Calls `take` for each entry, with nothing if that is no answered HTTP request, and `advance`
/// with each count of bytes that has been read.
pub(in crate::verify) fn read(
    path: &Path,
    advance: &mut dyn FnMut(u64),
    take: &mut dyn FnMut(Option<Exchange>),
) -> Result<(), Diagnostic> {
    let unreadable =
        |error: io::Error| Diagnostic::error(format!("cannot read this: {error}")).in_file(path);
    let inner = File::open(path).map_err(unreadable)?;
    let counted = Counted { inner, advance };
    let mut text = BufReader::with_capacity(BUFFER, Clipped::new(counted, LONGEST));
    let refusal = match text.fill_buf().map_err(unreadable)? {
        [] => Some(("it is empty", EXPECTED)),
        [0x1f, 0x8b, ..] | [b'P', b'K', ..] => Some(("it is compressed", "unpack it first")),
        [0xff, 0xfe, ..] | [0xfe, 0xff, ..] => Some(("it is in UTF-16", "save it as UTF-8")),
        [0xef, 0xbb, 0xbf, ..] => {
            text.consume(3);
            None
        }
        _ => None,
    };
    if let Some((reason, hint)) = refusal {
        let error = Diagnostic::error(format!("this is not a HAR file: {reason}"));
        return Err(error.with_hint(hint).at_line(path, 1, 1));
    }

    let mut entries = None;
    let mut deserializer = serde_json::Deserializer::from_reader(text);
    let seed = EntriesVisitor {
        keys: &["log", "entries"],
        entries: &mut entries,
        take,
    };
    let outcome = seed.deserialize(&mut deserializer);
    let outcome = outcome.and_then(|()| deserializer.end());
    outcome.map_err(|error| explain(&error, entries, path))
}

/// `entry` is the index of the one that was being read.
fn explain(error: &serde_json::Error, entry: Option<usize>, path: &Path) -> Diagnostic {
    let text = error.to_string();
    let reason = text.rsplit_once(" at line ").map_or(&*text, |it| it.0);
    // serde quotes the value that it did not expect, which may be anything that was recorded.
    let reason = match reason.rsplit_once(", expected ") {
        Some((_, expected)) => format!("expected {expected}"),
        None => reason.to_owned(),
    };
    let diagnostic = match error.classify() {
        Category::Io => Diagnostic::error(format!("cannot read this: {reason}")),
        Category::Eof => Diagnostic::error("the file is cut short")
            .with_hint("export it again, and wait until it is written"),
        Category::Syntax | Category::Data => {
            Diagnostic::error(format!("this is not a HAR file: {reason}")).with_hint(EXPECTED)
        }
    };
    let diagnostic = diagnostic.at_line(path, error.line(), error.column().max(1));
    match entry {
        Some(index) => diagnostic.with_pointer(format!("/log/entries/{index}")),
        None => diagnostic,
    }
}

struct Counted<'a> {
    inner: File,
    advance: &'a mut dyn FnMut(u64),
}

impl Read for Counted<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.inner.read(buffer)?;
        (self.advance)(count as u64);
        Ok(count)
    }
}

struct EntriesVisitor<'a> {
    /// Those that still lead to the list.
    keys: &'a [&'static str],
    /// How many have been read, while the list is open.
    entries: &'a mut Option<usize>,
    take: &'a mut dyn FnMut(Option<Exchange>),
}

impl<'de> DeserializeSeed<'de> for EntriesVisitor<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        match self.keys {
            [] => deserializer.deserialize_seq(self),
            _ => deserializer.deserialize_map(self),
        }
    }
}

impl<'de> Visitor<'de> for EntriesVisitor<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.keys.first() {
            Some(key) => write!(f, "an object with `{key}`"),
            None => f.write_str("a list of entries"),
        }
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<(), A::Error> {
        let Some((wanted, keys)) = self.keys.split_first() else {
            return Err(de::Error::invalid_type(de::Unexpected::Map, &self));
        };
        let mut is_found = false;
        while let Some(key) = map.next_key::<String>()? {
            if key != *wanted {
                map.next_value::<IgnoredAny>()?;
                continue;
            }
            is_found = true;
            map.next_value_seed(EntriesVisitor {
                keys,
                entries: self.entries,
                take: self.take,
            })?;
        }
        match is_found {
            true => Ok(()),
            false => Err(de::Error::missing_field(wanted)),
        }
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<(), A::Error> {
        let count = self.entries.insert(0);
        while let Some(entry) = list.next_element::<Entry>()? {
            (self.take)(entry.into_exchange());
            *count += 1;
        }
        *self.entries = None;
        Ok(())
    }
}
