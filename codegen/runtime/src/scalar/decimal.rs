//! `format: decimal`.

use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

use super::wire::{self, Decode, DecodeError, Decoded, Encode, Failure, Input, View};

/// A decimal number of any size, with every digit that it came with. It compares by its value.
///
/// It does no arithmetic: for that, parse [`as_str`](Self::as_str) into a type that does.
///
/// A `serde_json::Value` holds only floats, so digits are lost on the way through one: in
/// `to_value`, `extra`, `Unrecognized`, and a property under `variant-by`.
#[derive(Clone)]
pub struct Decimal(Box<str>);

/// The pieces of a number's text.
struct Pieces<'a> {
    is_negative: bool,
    whole: &'a str,
    fraction: &'a str,
    exponent: i32,
    /// The exponent as it is written, with its letter.
    suffix: &'a str,
}

impl<'a> Pieces<'a> {
    fn of(text: &'a str) -> Option<Self> {
        let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
        let (figures, suffix) =
            unsigned.split_at(unsigned.find(['e', 'E']).unwrap_or(unsigned.len()));
        let (whole, fraction) = figures.split_once('.').unwrap_or((figures, ""));
        let mut digits = whole.bytes().chain(fraction.bytes()).peekable();
        (digits.peek().is_some() && digits.all(|it| it.is_ascii_digit())).then_some(Self {
            is_negative: text.starts_with('-'),
            whole,
            fraction,
            exponent: suffix.get(1..).map_or(Ok(0), str::parse).ok()?,
            suffix,
        })
    }
}

impl Decimal {
    /// The number as JSON writes it, such as `19.90`.
    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// The nearest float, which is infinite for a number beyond their range.
    pub fn to_f64(&self) -> f64 {
        self.0.parse().unwrap_or(f64::NAN)
    }

    /// Also takes what JSON does not, such as `+1`, `.5` and `007`, and respells that.
    fn parse(text: &str) -> Option<Self> {
        let pieces = Pieces::of(text)?;
        let sign = if pieces.is_negative { "-" } else { "" };
        let whole = Some(pieces.whole.trim_start_matches('0')).filter(|it| !it.is_empty());
        let point = if pieces.fraction.is_empty() { "" } else { "." };
        let text = [
            sign,
            whole.unwrap_or("0"),
            point,
            pieces.fraction,
            pieces.suffix,
        ];
        Some(Self(text.concat().into()))
    }

    /// How it lies to zero, the power of ten above its first significant digit, and those digits.
    fn value(&self) -> (Ordering, i64, String) {
        let zero = (Ordering::Equal, 0, String::new());
        let Some(pieces) = Pieces::of(&self.0) else {
            return zero;
        };
        let all = [pieces.whole, pieces.fraction].concat();
        let digits = all.trim_start_matches('0');
        let power = i64::from(pieces.exponent) + digits.len() as i64 - pieces.fraction.len() as i64;
        match (digits.trim_end_matches('0'), pieces.is_negative) {
            ("", _) => zero,
            (digits, true) => (Ordering::Less, power, digits.to_owned()),
            (digits, false) => (Ordering::Greater, power, digits.to_owned()),
        }
    }
}

impl FromStr for Decimal {
    type Err = DecodeError;

    fn from_str(text: &str) -> Result<Self, DecodeError> {
        Self::parse(text).ok_or_else(|| Failure::mismatch("a decimal", "other text").into())
    }
}

macro_rules! from_integers {
    ($($ty:ty)*) => {$(
        impl From<$ty> for Decimal {
            fn from(number: $ty) -> Self {
                Self(number.to_string().into())
            }
        }
    )*};
}

from_integers!(i32 i64 u32 u64);

/// The fewest digits that give this float. It fails for NaN and the infinities.
impl TryFrom<f64> for Decimal {
    type Error = DecodeError;

    fn try_from(number: f64) -> Result<Self, DecodeError> {
        number.to_string().parse()
    }
}

equal_by!(Decimal, value());
ordered_and_shown!(Decimal);

impl Ord for Decimal {
    fn cmp(&self, other: &Self) -> Ordering {
        match (self.value(), other.value()) {
            (own @ (Ordering::Less, ..), other @ (Ordering::Less, ..)) => other.cmp(&own),
            (own, other) => own.cmp(&other),
        }
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // `pad` would take a precision for a length, and cut the number short.
        let unsigned = self.0.strip_prefix('-');
        f.pad_integral(unsigned.is_none(), "", unsigned.unwrap_or(&self.0))
    }
}

impl Decode for Decimal {
    fn decode(input: &mut dyn Input) -> Decoded<Self> {
        wire::read_digits(input, "a decimal", Self::parse)
    }
}

impl Encode for Decimal {
    fn view(&self) -> View<'_> {
        View::Digits(&self.0)
    }
}

impl wire::Quote for Decimal {}

wire::serde_traits!(Decimal);

#[cfg(test)]
mod tests;
