//! The types of the formats that Rust has no type for.

/// Equality and a hash by one field or method, so that a value's spelling takes no part in them.
#[allow(unused_macros, reason = "each scalar is a feature")]
macro_rules! equal_by {
    ($name:ident, $($key:tt)+) => {
        impl PartialEq for $name {
            fn eq(&self, other: &Self) -> bool {
                self.$($key)+ == other.$($key)+
            }
        }

        impl Eq for $name {}

        impl std::hash::Hash for $name {
            fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
                std::hash::Hash::hash(&self.$($key)+, state);
            }
        }
    };
}

/// For a type that has `Ord` and `Display`: the `PartialOrd` and the `Debug` that agree with those.
#[cfg(any(feature = "date", feature = "date-time", feature = "decimal"))]
macro_rules! ordered_and_shown {
    ($name:ident) => {
        impl PartialOrd for $name {
            fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
                Some(self.cmp(other))
            }
        }

        impl std::fmt::Debug for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                std::fmt::Display::fmt(self, f)
            }
        }
    };
}

#[cfg(feature = "base64")]
mod base64;
#[cfg(feature = "date")]
mod date;
#[cfg(feature = "date-time")]
mod date_time;
#[cfg(feature = "decimal")]
mod decimal;
mod secret;
#[cfg(feature = "uuid")]
mod uuid;

use super::wire;

#[cfg(feature = "base64")]
pub use self::base64::Base64;
#[cfg(feature = "date")]
pub use self::date::Date;
#[cfg(feature = "date-time")]
pub use self::date_time::DateTime;
#[cfg(feature = "decimal")]
pub use self::decimal::Decimal;
pub use self::secret::Secret;
#[cfg(feature = "uuid")]
pub use self::uuid::Uuid;

#[cfg(any(feature = "testing", feature = "server"))]
macro_rules! examples {
    ($($(#[$gate:meta])? $name:ident = $text:literal;)*) => {$(
        $(#[$gate])?
        impl super::example::Example for $name {
            fn example() -> Self {
                super::example::decoded(&[("", concat!('"', $text, '"'))], "")
            }
        }
    )*};
}

#[cfg(any(feature = "testing", feature = "server"))]
examples! {
    #[cfg(feature = "base64")]
    Base64 = "YWJj";
    #[cfg(feature = "date")]
    Date = "2025-01-01";
    #[cfg(feature = "date-time")]
    DateTime = "2025-01-01T12:00:00Z";
    #[cfg(feature = "decimal")]
    Decimal = "1.5";
    Secret = "example";
    #[cfg(feature = "uuid")]
    Uuid = "00000000-0000-4000-8000-000000000001";
}
