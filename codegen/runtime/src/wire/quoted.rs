//! Fields whose numbers travel, or may travel, in strings.

use std::array;
use std::collections::BTreeMap;

use serde_json::Value;

use super::error::Decoded;
use super::input::{Decode, Dest, Input, InputKind, Sink};
use super::nullable::Nullable;
use super::scalar::{Scalar, word_of_number};
use super::spelled::Spelled;
use super::view::{Encode, View, view_map};

/// When a number is written as a string.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Quoting {
    Always,
    /// Only if JSON has no such number.
    IfNeeded,
}

/// A number, or a list, map or option of numbers.
pub trait Quote: Encode + Sized {
    fn quoted(&self, quoting: Quoting) -> View<'_> {
        match (self.view(), quoting) {
            (View::Int(number), Quoting::Always) => View::Text(number.to_string().into()),
            (View::UInt(number), Quoting::Always) => View::Text(number.to_string().into()),
            (View::Digits(digits), Quoting::Always) => View::Text(digits.into()),
            (View::Float(number), _) => match (word_of_number(number), quoting) {
                (Some(word), _) => View::Text(word.into()),
                (None, Quoting::Always) => View::Text(number.to_string().into()),
                (None, Quoting::IfNeeded) => View::Float(number),
            },
            (view, _) => view,
        }
    }
}

// A view only borrows, so the quoted form of a value must be that value under another type. An
// array of one is the only such type that safe code can make.
impl Quoting {
    fn apply<T: Quote>(self, value: &T) -> &dyn Encode {
        match self {
            Self::Always => array::from_ref(value),
            Self::IfNeeded => array::from_ref(array::from_ref(value)),
        }
    }
}

impl<T: Quote> Encode for [T; 1] {
    fn view(&self) -> View<'_> {
        self[0].quoted(Quoting::Always)
    }

    fn is_unset(&self) -> bool {
        self[0].is_unset()
    }
}

impl<T: Quote> Encode for [[T; 1]; 1] {
    fn view(&self) -> View<'_> {
        self[0][0].quoted(Quoting::IfNeeded)
    }

    fn is_unset(&self) -> bool {
        self[0].is_unset()
    }
}

macro_rules! numbers {
    ($($ty:ty)*) => {$(impl Quote for $ty {})*};
}

numbers!(i8 i16 i32 i64 u8 u16 u32 u64 f64);

impl<T: Quote> Quote for Option<T> {
    fn quoted(&self, quoting: Quoting) -> View<'_> {
        self.as_ref().map_or(View::Null, |it| it.quoted(quoting))
    }
}

impl<T: Quote> Quote for Nullable<T> {
    fn quoted(&self, quoting: Quoting) -> View<'_> {
        self.as_option()
            .map_or_else(|| self.view(), |it| it.quoted(quoting))
    }
}

impl<T: Quote> Quote for Vec<T> {
    fn quoted(&self, quoting: Quoting) -> View<'_> {
        View::List(self.iter().map(|it| quoting.apply(it)).collect())
    }
}

impl<T: Quote> Quote for BTreeMap<String, T> {
    fn quoted(&self, quoting: Quoting) -> View<'_> {
        view_map(self.iter().map(|(key, it)| (&**key, quoting.apply(it))))
    }
}

#[cfg(feature = "ordered-maps")]
impl<T: Quote> Quote for indexmap::IndexMap<String, T> {
    fn quoted(&self, quoting: Quoting) -> View<'_> {
        view_map(self.iter().map(|(key, it)| (&**key, quoting.apply(it))))
    }
}

/// What a row of a struct's table says after `as`.
macro_rules! adapters {
    ($($name:ident = $quoting:ident),*) => {$(
        pub struct $name;

        impl $name {
            pub fn view<T: Quote>(value: &T) -> &dyn Encode {
                Quoting::$quoting.apply(value)
            }

            pub fn dest<T: Quote + Decode>(dest: &mut Option<T>) -> impl Dest + '_ {
                QuotedDest(dest, Quoting::$quoting)
            }
        }
    )*};
}

adapters!(Quoted = Always, MayBeQuoted = IfNeeded);

struct QuotedDest<'a, T>(&'a mut Option<T>, Quoting);

impl<T: Quote + Decode> Dest for QuotedDest<'_, T> {
    fn fill(&mut self, input: &mut dyn Input) -> Decoded<()> {
        self.0.fill(&mut Unquoting(input))
    }

    fn leave_out(&mut self) -> bool {
        self.0.leave_out()
    }

    fn held(&self) -> Option<&dyn Encode> {
        self.0.as_ref().map(|it| self.1.apply(it))
    }
}

/// An input, destination or sink through which a string that is refused is offered again as a number.
struct Unquoting<'a, T: ?Sized>(&'a mut T);

impl Input for Unquoting<'_, dyn Input + '_> {
    fn read(&mut self, sink: &mut dyn Sink) -> Decoded<()> {
        self.0.read(&mut Unquoting(sink))
    }

    fn optional(&mut self, dest: &mut dyn Dest) -> Decoded<()> {
        self.0.optional(&mut Unquoting(dest))
    }

    fn json(&mut self) -> Decoded<Value> {
        self.0.json()
    }

    fn spelled(&mut self) -> Decoded<Spelled> {
        self.0.spelled()
    }

    fn input_kind(&self) -> InputKind<'_> {
        self.0.input_kind()
    }
}

impl Dest for Unquoting<'_, dyn Dest + '_> {
    fn fill(&mut self, input: &mut dyn Input) -> Decoded<()> {
        self.0.fill(&mut Unquoting(input))
    }

    fn leave_out(&mut self) -> bool {
        self.0.leave_out()
    }

    fn held(&self) -> Option<&dyn Encode> {
        self.0.held()
    }
}

impl Sink for Unquoting<'_, dyn Sink + '_> {
    fn expected(&self) -> &'static str {
        self.0.expected()
    }

    fn scalar(&mut self, scalar: Scalar<'_>) -> Decoded<()> {
        self.0.scalar(scalar).or_else(|failure| {
            let number = number_in(scalar);
            number.and_then(|it| self.0.scalar(it).ok()).ok_or(failure)
        })
    }

    fn takes_list(&self) -> bool {
        self.0.takes_list()
    }

    fn takes_object(&self) -> bool {
        self.0.takes_object()
    }

    fn key(&mut self, key: &str) {
        self.0.key(key);
    }

    fn value(&mut self, input: &mut dyn Input) -> Decoded<()> {
        self.0.value(&mut Unquoting(input))
    }
}

fn number_in(scalar: Scalar<'_>) -> Option<Scalar<'static>> {
    let text = scalar.as_text()?;
    let float = || text.parse().ok().filter(|it: &f64| it.is_finite());
    let whole = text.parse().map(Scalar::Int);
    whole
        .or_else(|_| text.parse().map(Scalar::UInt))
        .ok()
        .or_else(|| float().map(Scalar::Float))
}
