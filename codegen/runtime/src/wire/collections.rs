//! Options, boxes, lists, maps and tuples on the wire.
//!
//! What is generic here is compiled for each element type, so it hands off at once.

use std::collections::BTreeMap;

use serde_json::Value;

use super::error::{Decoded, Failure, Outcome};
use super::input::{Decode, Dest, Input, Sink, wrapped};
use super::path::Step;
use super::recovery::{self, Faults, Recovery};
use super::table::Table;
use super::view::{self, Encode, Entry, View};

impl<T: Decode> Decode for Option<T> {
    #[inline]
    fn decode_into(dest: &mut Option<Self>, input: &mut dyn Input) -> Decoded<()> {
        T::decode_unless_null(dest.insert(None), input)
    }

    fn leave_out(dest: &mut Option<Self>) -> bool {
        *dest = Some(None);
        true
    }
}

impl<T: Encode> Encode for Option<T> {
    fn view(&self) -> View<'_> {
        match self {
            Some(value) => value.view(),
            None => View::Null,
        }
    }

    fn is_unset(&self) -> bool {
        self.is_none()
    }
}

impl<T: Decode> Decode for Box<T> {
    const TABLE: &'static Table = T::TABLE;

    fn decode_into(dest: &mut Option<Self>, input: &mut dyn Input) -> Decoded<()> {
        wrapped(dest, input, Box::new)
    }
}

impl<T: Encode> Encode for Box<T> {
    fn view(&self) -> View<'_> {
        (**self).view()
    }
}

/// Reads one part into a destination, and says whether the destination is to be kept.
pub(super) type ReadPart<'a> = &'a mut dyn FnMut(&mut dyn Dest) -> Decoded<bool>;

/// A list or a map that is being read.
pub(super) trait Collection: Encode {
    /// Adds what `read` gives. A map takes `key` for it.
    fn add(&mut self, key: &str, read: ReadPart<'_>) -> Decoded<()>;
}

/// Up to this many bytes, room for a few items too many costs less than growing does.
const SMALL_ITEM: usize = 128;

impl<T: Decode> Collection for Vec<T> {
    fn add(&mut self, _: &str, read: ReadPart<'_>) -> Decoded<()> {
        let mut dest = None;
        if !read(&mut dest)? {
            return Ok(());
        }
        if let Some(item) = dest {
            // `push` would start with room for four, and most lists in a model are shorter.
            if size_of::<T>() > SMALL_ITEM && self.len() < 2 {
                self.reserve_exact(1);
            }
            self.push(item);
        }
        Ok(())
    }
}

/// Where the next part goes.
enum Position {
    Index(usize),
    Key(String),
}

struct CollectionSink<'a> {
    whole: &'a mut dyn Collection,
    position: Position,
    recovery: Recovery,
    faults: Option<Box<Faults>>,
}

impl Sink for CollectionSink<'_> {
    fn expected(&self) -> &'static str {
        match self.position {
            Position::Index(_) => "an array",
            Position::Key(_) => "an object",
        }
    }

    fn takes_list(&self) -> bool {
        matches!(self.position, Position::Index(_))
    }

    fn takes_object(&self) -> bool {
        !self.takes_list()
    }

    fn key(&mut self, key: &str) {
        if let Position::Key(current) = &mut self.position {
            key.clone_into(current);
        }
    }

    fn value(&mut self, input: &mut dyn Input) -> Decoded<()> {
        let key = match &self.position {
            Position::Index(_) => "",
            Position::Key(key) => key,
        };
        self.whole.add(key, &mut |dest| {
            let Err(failure) = dest.fill(input) else {
                return Ok(true);
            };
            let step = match &self.position {
                Position::Index(index) => Step::Index(*index),
                Position::Key(key) => Step::Key(key.clone().into()),
            };
            let faults = self.faults.get_or_insert_default();
            faults.recover_part((step, failure), dest, input, self.recovery)
        })?;
        if let Position::Index(index) = &mut self.position {
            *index += 1;
        }
        Ok(())
    }
}

fn read_parts(input: &mut dyn Input, whole: &mut dyn Collection, start: Position) -> Decoded<()> {
    let mut parts = CollectionSink {
        whole,
        position: start,
        recovery: Recovery::of(input.input_kind()),
        faults: None,
    };
    input.read(&mut parts)?;
    match parts.faults {
        None => Ok(()),
        Some(faults) => faults.finish(&mut || view::as_read(parts.whole)),
    }
}

impl<T: Decode> Decode for Vec<T> {
    fn decode_into(dest: &mut Option<Self>, input: &mut dyn Input) -> Decoded<()> {
        read_parts(input, dest.insert(Vec::new()), Position::Index(0))
    }
}

impl<T: Encode> Encode for Vec<T> {
    fn view(&self) -> View<'_> {
        self.as_slice().view()
    }
}

impl<T: Encode> Encode for [T] {
    fn view(&self) -> View<'_> {
        // A loop compiles to far less than an iterator chain.
        let mut items: Vec<&dyn Encode> = Vec::with_capacity(self.len());
        for item in self {
            items.push(item);
        }
        View::List(items)
    }
}

/// A list from a caller's items, such as strings from `&str`s.
pub fn converted<T, Item: Into<T>>(items: impl IntoIterator<Item = Item>) -> Vec<T> {
    items.into_iter().map(Into::into).collect()
}

fn read_map(input: &mut dyn Input, map: &mut dyn Collection) -> Decoded<()> {
    read_parts(input, map, Position::Key(String::new()))
}

macro_rules! map {
    ($map:ty) => {
        impl<T: Decode> Collection for $map {
            fn add(&mut self, key: &str, read: ReadPart<'_>) -> Decoded<()> {
                let mut dest = None;
                if !read(&mut dest)? {
                    return Ok(());
                }
                if let Some(value) = dest {
                    self.insert(key.to_owned(), value);
                }
                Ok(())
            }
        }

        impl<T: Decode> Decode for $map {
            fn decode_into(dest: &mut Option<Self>, input: &mut dyn Input) -> Decoded<()> {
                read_map(input, dest.insert(Self::new()))
            }
        }

        impl<T: Encode> Encode for $map {
            fn view(&self) -> View<'_> {
                let mut entries: Vec<Entry<'_>> = Vec::with_capacity(self.len());
                for (key, value) in self {
                    entries.push((key, value));
                }
                View::Object(entries.into())
            }
        }
    };
}

map!(BTreeMap<String, T>);
#[cfg(feature = "ordered-maps")]
map!(indexmap::IndexMap<String, T>);

/// A tuple that is being read.
struct Tuple<'a, 'dest> {
    /// Each with whether it is kept.
    dests: &'a mut [(&'dest mut dyn Dest, bool)],
    count: usize,
    surplus: Vec<Value>,
}

impl Collection for Tuple<'_, '_> {
    fn add(&mut self, key: &str, read: ReadPart<'_>) -> Decoded<()> {
        self.count += 1;
        match self.dests.get_mut(self.count - 1) {
            Some((dest, is_kept)) => read(*dest).map(|keep| *is_kept = keep),
            None => self.surplus.add(key, read),
        }
    }
}

impl Encode for Tuple<'_, '_> {
    fn view(&self) -> View<'_> {
        let kept = self.dests.iter().filter(|(_, is_kept)| *is_kept);
        let surplus = self.surplus.iter().map(|it| it as &dyn Encode);
        let items = kept.filter_map(|(dest, _)| dest.held()).chain(surplus);
        View::List(items.collect())
    }
}

fn read_tuple(input: &mut dyn Input, dests: &mut [(&mut dyn Dest, bool)]) -> Decoded<()> {
    let length = dests.len();
    let mut tuple = Tuple {
        dests,
        count: 0,
        surplus: Vec::new(),
    };
    let state = match read_parts(input, &mut tuple, Position::Index(0)) {
        Err(failure) if failure.is_refusal() => return Err(failure),
        outcome if tuple.count == length => return outcome,
        Ok(()) => Outcome::Noted,
        Err(mut failure) => failure.take_state(),
    };
    let mut failure = Failure::new(format!("expected an array of {length} items"));
    if tuple.count > length {
        failure = failure.at(Step::Index(length));
    }
    let came = recovery::as_it_came(Some(&tuple), state);
    Err(failure.in_state(Outcome::Refused(came)))
}

macro_rules! tuples {
    ($(($($item:ident: $ty:ident),*))*) => {$(
        impl<$($ty: Decode),*> Decode for ($($ty),*) {
            fn decode_into(dest: &mut Option<Self>, input: &mut dyn Input) -> Decoded<()> {
                $(let mut $item = None::<$ty>;)*
                let outcome = read_tuple(input, &mut [$((&mut $item, false)),*]);
                if let ($(Some($item)),*) = ($($item),*) {
                    *dest = Some(($($item),*));
                }
                outcome
            }
        }

        impl<$($ty: Encode),*> Encode for ($($ty),*) {
            fn view(&self) -> View<'_> {
                let ($($item),*) = self;
                View::List(vec![$($item),*])
            }
        }
    )*};
}

tuples! {
    (a: A, b: B)
    (a: A, b: B, c: C)
    (a: A, b: B, c: C, d: D)
    (a: A, b: B, c: C, d: D, e: E)
    (a: A, b: B, c: C, d: D, e: E, f: F)
}
