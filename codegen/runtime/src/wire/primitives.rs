//! Booleans, numbers, strings and plain JSON on the wire.

use serde_json::Value;

use super::error::{Decoded, Failure};
use super::input::{Decode, Input};
use super::scalar::{EXACT_INTEGERS, Scalar, number_of_word};
use super::view::{Encode, View, view_map};

impl Decode for bool {
    fn decode(input: &mut dyn Input) -> Decoded<Self> {
        let flag = input.scalar("a boolean", |scalar| match scalar {
            Scalar::Bool(flag) => Some(flag),
            _ => None,
        });
        flag.map_err(Failure::convertible)
    }
}

impl Encode for bool {
    fn view(&self) -> View<'_> {
        View::Bool(*self)
    }
}

#[inline]
fn whole(scalar: Scalar<'_>) -> Option<i128> {
    match scalar {
        Scalar::Int(number) => Some(number.into()),
        Scalar::UInt(number) => Some(number.into()),
        // JSON Schema counts `5.0` as an integer.
        Scalar::Float(number) if number.fract() == 0.0 && number.abs() < EXACT_INTEGERS => {
            Some(number as i128)
        }
        _ => None,
    }
}

macro_rules! integers {
    ($view:ident($wide:ty): $($ty:ident)*) => {$(
        impl Decode for $ty {
            #[inline]
            fn decode(input: &mut dyn Input) -> Decoded<Self> {
                // In a union, an integer is a better fit than a float, which may drop digits.
                input.score(1);
                let expected = concat!("an integer that fits ", stringify!($ty));
                let number = input.scalar(expected, |scalar| whole(scalar)?.try_into().ok());
                number.map_err(Failure::convertible)
            }
        }

        impl Encode for $ty {
            #[inline]
            fn view(&self) -> View<'_> {
                View::$view(<$wide>::from(*self))
            }
        }
    )*};
}

integers!(Int(i64): i8 i16 i32 i64);
integers!(UInt(u64): u8 u16 u32 u64);

impl Decode for f64 {
    fn decode(input: &mut dyn Input) -> Decoded<Self> {
        let number = input.scalar("a number", |scalar| match scalar {
            Scalar::Int(number) => Some(number as f64),
            Scalar::UInt(number) => Some(number as f64),
            Scalar::Float(number) => Some(number),
            Scalar::Text(text) => number_of_word(text),
            _ => None,
        });
        let number = number.map_err(Failure::convertible)?;
        // In a union, a branch that keeps every digit is the better fit.
        if number.abs() >= EXACT_INTEGERS && input.tree().is_some_and(|it| !it.value.is_f64()) {
            input.score(-1);
        }
        Ok(number)
    }
}

impl Encode for f64 {
    fn view(&self) -> View<'_> {
        View::Float(*self)
    }
}

impl Decode for String {
    #[inline]
    fn decode_into(dest: &mut Option<Self>, input: &mut dyn Input) -> Decoded<()> {
        input.text(dest)
    }

    #[inline]
    fn decode_unless_null(dest: &mut Option<Self>, input: &mut dyn Input) -> Decoded<()> {
        input.optional_text(dest)
    }
}

impl Encode for String {
    fn view(&self) -> View<'_> {
        View::Text(self.into())
    }
}

impl Encode for str {
    fn view(&self) -> View<'_> {
        View::Text(self.into())
    }
}

impl<T: Encode + ?Sized> Encode for &T {
    fn view(&self) -> View<'_> {
        (**self).view()
    }
}

impl Decode for Value {
    fn decode(input: &mut dyn Input) -> Decoded<Self> {
        input.json()
    }
}

impl Encode for Value {
    fn view(&self) -> View<'_> {
        match self {
            Value::Null => View::Null,
            Value::Bool(flag) => View::Bool(*flag),
            Value::Number(number) => match Scalar::number(number) {
                Scalar::Int(number) => View::Int(number),
                Scalar::UInt(number) => View::UInt(number),
                // As it came, so that `5.0` stays `5.0`.
                _ => View::Owned(self.clone()),
            },
            Value::String(text) => View::Text(text.into()),
            Value::Array(items) => items.view(),
            Value::Object(entries) => view_map(entries.iter().map(|(key, it)| (&**key, it as _))),
        }
    }
}
