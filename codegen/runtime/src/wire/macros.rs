//! Turns the short table after each model into its trait implementations.
//!
//! Everything is `#[inline]`, so that machine code is made only for the models that a program
//! uses. Paths are spelt in full because a model may be called `Option` or `Result`. `wire` must
//! be in scope where these are called.

/// `Serialize` and `Deserialize`, for a type that has `Encode` and `Decode`.
#[cfg_attr(not(copy), macro_export)]
#[doc(hidden)]
macro_rules! serde_traits {
    ($name:ident) => {
        impl ::serde::Serialize for $name {
            fn serialize<__S: ::serde::Serializer>(
                &self,
                serializer: __S,
            ) -> ::std::result::Result<__S::Ok, __S::Error> {
                wire::serialize(self, serializer)
            }
        }

        impl<'de> ::serde::Deserialize<'de> for $name {
            fn deserialize<__D: ::serde::Deserializer<'de>>(
                deserializer: __D,
            ) -> ::std::result::Result<Self, __D::Error> {
                wire::deserialize_model(deserializer)
            }
        }
    };
}

/// A row is `field: Required("key") as Quoted + Rule or "stand-in as JSON",`, with any number of rules.
/// The head ends in `with Foreign` if the undeclared keys need that adapter.
#[cfg_attr(not(copy), macro_export)]
#[doc(hidden)]
macro_rules! object {
    ($name:ident as $mode:ident $(with $rest:ident)? { $(
        $field:ident: $presence:ident($key:literal) $(as $quoting:ident)?
        $(+ $rule:ident $(($argument:literal))?)* $(or $stand_in:literal)?,
    )* }) => {
        impl wire::Decode for $name {
            const TABLE: &wire::Table = &wire::Table {
                mode: wire::Mode::$mode,
                fields: &[$(wire::Field::$presence($key)),*],
                rules: &[$($(($key, wire::Rule::$rule $(($argument))?),)*)*],
                stand_ins: &[$($(($key, $stand_in),)?)*],
            };

            #[inline]
            fn decode_into(
                dest: &mut ::std::option::Option<Self>,
                input: &mut dyn wire::Input,
            ) -> wire::Decoded<()> {
                $(let mut $field = ::std::option::Option::None;)*
                let mut extra = wire::Extra::default();
                let outcome = wire$(::$rest)?::read_object(
                    input,
                    Self::TABLE,
                    &mut [$($(&mut wire::$quoting::dest)? (&mut $field)),*],
                    &mut extra,
                );
                if wire::is_filled(&outcome) {
                    *dest = ::std::option::Option::Some(Self { $($field: wire::filled($field),)* extra });
                }
                outcome
            }
        }

        impl wire::Encode for $name {
            #[inline]
            fn view(&self) -> wire::View<'_> {
                wire$(::$rest)?::view_object(
                    <Self as wire::Decode>::TABLE,
                    &[$($(wire::$quoting::view)? (&self.$field)),*],
                    &self.extra,
                )
            }
        }

        wire::serde_traits!($name);
    };
}

#[cfg_attr(not(copy), macro_export)]
#[doc(hidden)]
macro_rules! union {
    ($name:ident as $mode:ident by $tag:ident $(($key:literal))? {
        $($variant:ident $(as $adapter:ident)?: $case:expr,)*
    }) => {
        const _: () = {
            const TAG: wire::unions::Tag = wire::unions::Tag::$tag $(($key))?;

            impl wire::Decode for $name {
                #[inline]
                fn decode_into(
                    dest: &mut ::std::option::Option<Self>,
                    input: &mut dyn wire::Input,
                ) -> wire::Decoded<()> {
                    let union = const {
                        &wire::unions::Union::new(wire::Mode::$mode, TAG, const { &[$($case),*] })
                    };
                    let variants: &[&dyn wire::unions::Variant<Self>] =
                        &[$($(&wire::$adapter::variant)? (&(Self::$variant as fn(_) -> _))),*];
                    wire::unions::read(dest, input, union, variants, Self::Unrecognized)
                }
            }

            impl wire::Encode for $name {
                #[inline]
                fn view(&self) -> wire::View<'_> {
                    match self {
                        $(Self::$variant(value) => wire::unions::view(TAG, &const { $case }, $(wire::$adapter::view)? (value)),)*
                        Self::Unrecognized(value) => wire::view_unrecognized(value),
                    }
                }
            }
        };

        impl ::std::fmt::Debug for $name {
            #[inline]
            fn fmt(&self, f: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
                match self {
                    $(Self::$variant(value) => wire::unions::debug(f, stringify!($variant), value),)*
                    Self::Unrecognized(value) => {
                        wire::unions::debug(f, "Unrecognized", &wire::KeysOnly(value))
                    }
                }
            }
        }

        wire::serde_traits!($name);
    };
}

#[cfg_attr(not(copy), macro_export)]
#[doc(hidden)]
macro_rules! string_enum {
    ($name:ident { $($variant:ident = $value:literal,)* }) => {
        impl $name {
            /// The value on the wire.
            #[inline]
            pub fn as_str(&self) -> &str {
                match self {
                    $(Self::$variant => $value,)*
                    Self::Unrecognized(text) => text,
                }
            }
        }

        impl ::std::convert::From<&str> for $name {
            #[inline]
            fn from(text: &str) -> Self {
                wire::enums::find(text, &[$(($value, Self::$variant)),*], Self::Unrecognized)
            }
        }

        impl ::std::str::FromStr for $name {
            type Err = ::std::convert::Infallible;

            #[inline]
            fn from_str(text: &str) -> ::std::result::Result<Self, ::std::convert::Infallible> {
                ::std::result::Result::Ok(Self::from(text))
            }
        }

        impl ::std::fmt::Display for $name {
            #[inline]
            fn fmt(&self, f: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
                f.pad(self.as_str())
            }
        }

        impl wire::Decode for $name {
            #[inline]
            fn decode(input: &mut dyn wire::Input) -> wire::Decoded<Self> {
                wire::enums::read_string(input, Self::Unrecognized)
            }
        }

        impl wire::Encode for $name {
            #[inline]
            fn view(&self) -> wire::View<'_> {
                wire::Encode::view(self.as_str())
            }
        }

        wire::serde_traits!($name);
    };
}

#[cfg_attr(not(copy), macro_export)]
#[doc(hidden)]
macro_rules! integer_enum {
    ($name:ident { $($variant:ident = $value:literal,)* }) => {
        impl $name {
            /// The value on the wire.
            #[inline]
            pub fn as_i64(&self) -> i64 {
                match self {
                    $(Self::$variant => $value,)*
                    Self::Unrecognized(number) => *number,
                }
            }

            /// The value on the wire, as text.
            #[inline]
            pub fn as_str(&self) -> ::std::borrow::Cow<'static, str> {
                self.as_i64().to_string().into()
            }
        }

        impl ::std::convert::From<i64> for $name {
            #[inline]
            fn from(number: i64) -> Self {
                match number {
                    $($value => Self::$variant,)*
                    _ => Self::Unrecognized(number),
                }
            }
        }

        impl ::std::str::FromStr for $name {
            type Err = ::std::num::ParseIntError;

            #[inline]
            fn from_str(text: &str) -> ::std::result::Result<Self, ::std::num::ParseIntError> {
                text.parse::<i64>().map(Self::from)
            }
        }

        impl ::std::fmt::Display for $name {
            #[inline]
            fn fmt(&self, f: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
                ::std::fmt::Display::fmt(&self.as_i64(), f)
            }
        }

        impl wire::Decode for $name {
            #[inline]
            fn decode(input: &mut dyn wire::Input) -> wire::Decoded<Self> {
                let value = Self::from(<i64 as wire::Decode>::decode(input)?);
                wire::enums::score(input, !matches!(value, Self::Unrecognized(_)));
                ::std::result::Result::Ok(value)
            }
        }

        impl wire::Encode for $name {
            #[inline]
            fn view(&self) -> wire::View<'_> {
                wire::View::Int(self.as_i64())
            }
        }

        wire::serde_traits!($name);
    };
}

/// An enum whose values, given as JSON text, are neither all strings nor all integers.
#[cfg_attr(not(copy), macro_export)]
#[doc(hidden)]
macro_rules! mixed_enum {
    ($name:ident { $($variant:ident = $json:literal,)* }) => {
        impl $name {
            /// The value on the wire.
            #[inline]
            pub fn to_json(&self) -> ::serde_json::Value {
                match self {
                    $(Self::$variant => wire::enums::parse($json),)*
                    Self::Unrecognized(value) => value.clone(),
                }
            }

            /// The value on the wire, as text.
            #[inline]
            pub fn as_str(&self) -> ::std::borrow::Cow<'static, str> {
                wire::enums::text(self.to_json())
            }
        }

        impl ::std::convert::From<::serde_json::Value> for $name {
            #[inline]
            fn from(value: ::serde_json::Value) -> Self {
                $(if wire::enums::is($json, &value) {
                    return Self::$variant;
                })*
                Self::Unrecognized(value)
            }
        }

        impl ::std::str::FromStr for $name {
            type Err = ::std::convert::Infallible;

            #[inline]
            fn from_str(text: &str) -> ::std::result::Result<Self, ::std::convert::Infallible> {
                let known = [$(Self::$variant),*].into_iter().find(|it| it.as_str() == text);
                ::std::result::Result::Ok(known.unwrap_or_else(|| wire::enums::parse(text).into()))
            }
        }

        impl ::std::fmt::Display for $name {
            #[inline]
            fn fmt(&self, f: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
                f.pad(&self.as_str())
            }
        }

        impl ::std::fmt::Debug for $name {
            #[inline]
            fn fmt(&self, f: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
                match self {
                    $(Self::$variant => f.write_str(stringify!($variant)),)*
                    Self::Unrecognized(value) => {
                        wire::unions::debug(f, "Unrecognized", &wire::KeysOnly(value))
                    }
                }
            }
        }

        impl wire::Decode for $name {
            #[inline]
            fn decode(input: &mut dyn wire::Input) -> wire::Decoded<Self> {
                let value = Self::from(input.json()?);
                wire::enums::score(input, !matches!(value, Self::Unrecognized(_)));
                ::std::result::Result::Ok(value)
            }
        }

        impl wire::Encode for $name {
            #[inline]
            fn view(&self) -> wire::View<'_> {
                wire::View::Owned(self.to_json())
            }
        }

        wire::serde_traits!($name);
    };
}

/// An operation's result, which is written as its body alone.
#[cfg_attr(not(copy), macro_export)]
#[doc(hidden)]
macro_rules! outcome {
    ($name:ident { $($variant:ident $(($body:ident $(as $adapter:ident)?))?,)* }) => {
        impl wire::Received for $name {
            #[inline]
            fn body(&self) -> wire::View<'_> {
                match self {
                    $(Self::$variant $(($body))? => wire::view_first(&[$($(wire::$adapter::view)? ($body))?]),)*
                }
            }
        }

        impl ::serde::Serialize for $name {
            fn serialize<__S: ::serde::Serializer>(
                &self,
                serializer: __S,
            ) -> ::std::result::Result<__S::Ok, __S::Error> {
                wire::serialize_view(wire::Received::body(self), serializer)
            }
        }
    };
}

#[cfg_attr(not(copy), macro_export)]
#[doc(hidden)]
macro_rules! newtype {
    ($name:ident as Foreign) => {
        impl wire::Decode for $name {
            fn decode(input: &mut dyn wire::Input) -> wire::Decoded<Self> {
                wire::from_foreign(input).map(Self)
            }
        }

        impl wire::Encode for $name {
            fn view(&self) -> wire::View<'_> {
                wire::foreign_view(&self.0)
            }
        }

        wire::serde_traits!($name);
    };
    ($name:ident) => {
        impl wire::Decode for $name {
            #[inline]
            fn decode_into(
                dest: &mut ::std::option::Option<Self>,
                input: &mut dyn wire::Input,
            ) -> wire::Decoded<()> {
                wire::wrapped(dest, input, Self)
            }
        }

        impl wire::Encode for $name {
            #[inline]
            fn view(&self) -> wire::View<'_> {
                wire::Encode::view(&self.0)
            }
        }

        wire::serde_traits!($name);
    };
}

/// Lets a type of the user's own, which has serde's traits, stand in a model.
#[cfg_attr(not(copy), macro_export)]
#[doc(hidden)]
macro_rules! foreign {
    ($ty:ty) => {
        impl wire::Decode for $ty {
            fn decode(input: &mut dyn wire::Input) -> wire::Decoded<Self> {
                wire::from_foreign(input)
            }
        }

        impl wire::Encode for $ty {
            fn view(&self) -> wire::View<'_> {
                wire::foreign_view(self)
            }
        }
    };
}

#[cfg(not(copy))]
pub use {
    foreign, integer_enum, mixed_enum, newtype, object, outcome, serde_traits, string_enum, union,
};
#[cfg(copy)]
pub(crate) use {
    foreign, integer_enum, mixed_enum, newtype, object, outcome, serde_traits, string_enum, union,
};
