//! Options, boxes, lists, maps and tuples on the wire.
//!
//! What is generic here is compiled for each element type, so it hands off at once.

use std::collections::BTreeMap;

use super::input::Reader;
use super::objects::{Slot, filled};
use super::{Decode, Decoded, Encode, Failure, Input, Sink, View};

impl<T: Decode> Decode for Option<T> {
    fn decode(input: &mut dyn Input) -> Decoded<Self> {
        let mut value = None;
        Self::decode_into(&mut value, input)?;
        Ok(filled(value))
    }

    fn decode_into(slot: &mut Option<Self>, input: &mut dyn Input) -> Decoded<()> {
        read_optional(slot.insert(None), input)
    }
}

fn read_optional(slot: &mut dyn Slot, input: &mut dyn Input) -> Decoded<()> {
    input.optional(&mut |input| slot.fill(input)).map(drop)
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
    fn decode(input: &mut dyn Input) -> Decoded<Self> {
        T::decode(input).map(Box::new)
    }
}

impl<T: Encode> Encode for Box<T> {
    fn view(&self) -> View<'_> {
        (**self).view()
    }
}

struct Items<'a> {
    index: usize,
    read: Reader<'a>,
}

impl Sink for Items<'_> {
    fn expected(&self) -> &'static str {
        "an array"
    }

    fn takes_list(&self) -> bool {
        true
    }

    fn value(&mut self, input: &mut dyn Input) -> Decoded<()> {
        (self.read)(input).map_err(|failure| failure.in_item(self.index))?;
        self.index += 1;
        Ok(())
    }
}

fn read_items(input: &mut dyn Input, read: Reader<'_>) -> Decoded<()> {
    input.read(&mut Items { index: 0, read })
}

impl<T: Decode> Decode for Vec<T> {
    fn decode(input: &mut dyn Input) -> Decoded<Self> {
        let mut items = Vec::new();
        read_items(input, &mut |input| {
            items.push(T::decode(input)?);
            Ok(())
        })?;
        Ok(items)
    }
}

impl<T: Encode> Encode for Vec<T> {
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

/// Somewhere to put keys that no field declares.
pub trait Bag {
    fn put(&mut self, key: &str, input: &mut dyn Input) -> Decoded<()>;
}

impl<T: Decode> Bag for BTreeMap<String, T> {
    fn put(&mut self, key: &str, input: &mut dyn Input) -> Decoded<()> {
        self.insert(key.to_owned(), T::decode(input)?);
        Ok(())
    }
}

struct Entries<'a> {
    key: String,
    bag: &'a mut dyn Bag,
}

impl Sink for Entries<'_> {
    fn expected(&self) -> &'static str {
        "an object"
    }

    fn takes_object(&self) -> bool {
        true
    }

    fn key(&mut self, key: &str) {
        key.clone_into(&mut self.key);
    }

    fn value(&mut self, input: &mut dyn Input) -> Decoded<()> {
        let result = self.bag.put(&self.key, input);
        result.map_err(|failure| failure.in_key(&self.key))
    }
}

impl<T: Decode> Decode for BTreeMap<String, T> {
    fn decode(input: &mut dyn Input) -> Decoded<Self> {
        let mut map = BTreeMap::new();
        input.read(&mut Entries {
            key: String::new(),
            bag: &mut map,
        })?;
        Ok(map)
    }
}

impl<T: Encode> Encode for BTreeMap<String, T> {
    fn view(&self) -> View<'_> {
        let mut entries: Vec<(&str, &dyn Encode)> = Vec::with_capacity(self.len());
        for (key, value) in self {
            entries.push((key, value));
        }
        View::Object(entries)
    }
}

fn read_tuple(input: &mut dyn Input, slots: &mut [&mut dyn Slot]) -> Decoded<()> {
    let length = slots.len();
    let wrong_length = || Failure::new(format!("expected an array of {length} items"));
    let mut rest = slots.iter_mut();
    read_items(input, &mut |input| {
        rest.next().ok_or_else(wrong_length)?.fill(input)
    })?;
    match rest.next() {
        Some(_) => Err(wrong_length()),
        None => Ok(()),
    }
}

macro_rules! tuples {
    ($(($($item:ident: $ty:ident),*))*) => {$(
        impl<$($ty: Decode),*> Decode for ($($ty),*) {
            fn decode(input: &mut dyn Input) -> Decoded<Self> {
                $(let mut $item = None::<$ty>;)*
                read_tuple(input, &mut [$(&mut $item),*])?;
                Ok(($(filled($item)),*))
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
