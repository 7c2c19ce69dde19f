//! Bytes that travel as text.

use std::borrow::Cow;
use std::fmt;
use std::ops::Deref;
use std::str::FromStr;

use ::base64::Engine;
use ::base64::alphabet;
use ::base64::engine::general_purpose::STANDARD;
use ::base64::engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig};

use super::wire::{self, Decode, DecodeError, Decoded, Encode, Failure, Input, View};

const LENIENT: GeneralPurpose = GeneralPurpose::new(
    &alphabet::STANDARD,
    GeneralPurposeConfig::new()
        .with_decode_padding_mode(DecodePaddingMode::Indifferent)
        .with_decode_allow_trailing_bits(true),
);

/// Bytes that travel as Base64. It derefs to them, and compares by them.
///
/// It reads the standard and the URL-safe alphabet, with or without padding and line breaks, and
/// is written back as it came. `Display` gives that text; `Debug` gives only the length.
#[derive(Clone, Default)]
pub struct Base64 {
    bytes: Vec<u8>,
    /// The text that it came as, unless that is the standard one.
    verbatim: Option<Box<str>>,
}

impl Base64 {
    /// The decoded bytes.
    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The decoded bytes, by value.
    pub fn into_bytes(self) -> Vec<u8> {
        self.bytes
    }

    fn parse(text: &str) -> Option<Self> {
        if let Ok(bytes) = STANDARD.decode(text) {
            return Some(bytes.into());
        }
        let standard = |symbol| match symbol {
            b'-' => b'+',
            b'_' => b'/',
            other => other,
        };
        let symbols = text.bytes().filter(|it| !it.is_ascii_whitespace());
        let symbols: Vec<u8> = symbols.map(standard).collect();
        Some(Self {
            bytes: LENIENT.decode(symbols).ok()?,
            verbatim: Some(text.into()),
        })
    }

    fn text(&self) -> Cow<'_, str> {
        match &self.verbatim {
            Some(text) => Cow::Borrowed(text),
            None => STANDARD.encode(&self.bytes).into(),
        }
    }
}

impl From<Vec<u8>> for Base64 {
    fn from(bytes: Vec<u8>) -> Self {
        Self {
            bytes,
            verbatim: None,
        }
    }
}

impl From<&[u8]> for Base64 {
    fn from(bytes: &[u8]) -> Self {
        bytes.to_vec().into()
    }
}

impl<const N: usize> From<&[u8; N]> for Base64 {
    fn from(bytes: &[u8; N]) -> Self {
        bytes.to_vec().into()
    }
}

impl FromStr for Base64 {
    type Err = DecodeError;

    fn from_str(text: &str) -> Result<Self, DecodeError> {
        Self::parse(text).ok_or_else(|| Failure::mismatch("Base64", "other text").into())
    }
}

impl Deref for Base64 {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &self.bytes
    }
}

impl AsRef<[u8]> for Base64 {
    fn as_ref(&self) -> &[u8] {
        &self.bytes
    }
}

equal_by!(Base64, bytes);

impl fmt::Debug for Base64 {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Base64({} bytes)", self.bytes.len())
    }
}

impl fmt::Display for Base64 {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text())
    }
}

impl Decode for Base64 {
    fn decode(input: &mut dyn Input) -> Decoded<Self> {
        input.scalar("Base64", |it| Self::parse(it.as_text()?))
    }
}

impl Encode for Base64 {
    fn view(&self) -> View<'_> {
        View::Text(self.text())
    }
}

wire::serde_traits!(Base64);
