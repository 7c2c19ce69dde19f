//! Bytes to text: UTF-8, UTF-16 and UTF-32, and line ends.

use super::reader::SyntaxError;
use crate::diagnostic::Diagnostic;

/// An error, and as much of the text as can be made out.
type DecodeError = (SyntaxError, String);

pub(super) fn decode(bytes: Vec<u8>) -> Result<String, DecodeError> {
    // Without a byte-order mark, the zeros of a first ASCII character tell the encoding.
    let text = match bytes.as_slice() {
        [0xFF, 0xFE, 0, 0, ..] | [1..=0x7F, 0, 0, 0, ..] => utf32(&bytes, u32::from_le_bytes),
        [0, 0, 0xFE, 0xFF, ..] | [0, 0, 0, 1..=0x7F, ..] => utf32(&bytes, u32::from_be_bytes),
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => utf16(&bytes, u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => utf16(&bytes, u16::from_be_bytes),
        [0x1F, 0x8B, ..] | [b'P', b'K', 3, 4, ..] => {
            let error = Diagnostic::error("the file is compressed").with_hint("unpack it first");
            return Err((error.into(), String::new()));
        }
        _ => String::from_utf8(bytes).map_err(|error| {
            let text = String::from_utf8_lossy(error.as_bytes()).into_owned();
            invalid("UTF-8", text, error.utf8_error().valid_up_to())
        }),
    };
    text.map(normalize)
}

/// `offset` is where in `text` the first replacement character is.
fn invalid(encoding: &str, text: String, offset: usize) -> DecodeError {
    let offset = normalize(text[..offset].to_owned()).len();
    let text = normalize(text);
    if text.contains('\0') {
        return (Diagnostic::error("the file is not text").into(), text);
    }
    let hint = match encoding {
        "UTF-8" => {
            "it may be in a legacy code page such as Windows-1252, which a file does not \
             declare; save it as UTF-8"
        }
        _ => "it may have been cut short; save it again as UTF-8",
    };
    let error = Diagnostic::error(format!("the file is not valid {encoding}"));
    (SyntaxError::at(offset, error.with_hint(hint)), text)
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, DecodeError> {
    let (units, rest) = bytes.as_chunks();
    let characters = char::decode_utf16(units.iter().copied().map(unit));
    collect("UTF-16", characters.map(Result::ok), rest)
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<String, DecodeError> {
    let (units, rest) = bytes.as_chunks();
    let characters = units.iter().copied().map(unit).map(char::from_u32);
    collect("UTF-32", characters, rest)
}

fn collect(
    encoding: &str,
    characters: impl Iterator<Item = Option<char>>,
    left_over: &[u8],
) -> Result<String, DecodeError> {
    let mut text = String::new();
    let mut damage = None;
    for character in characters.chain(left_over.first().map(|_| None)) {
        if character.is_none() {
            damage.get_or_insert(text.len());
        }
        text.push(character.unwrap_or(char::REPLACEMENT_CHARACTER));
    }
    match damage {
        None => Ok(text),
        Some(offset) => Err(invalid(encoding, text, offset)),
    }
}

/// Drops byte-order marks and DOS's end-of-file mark, and ends every line in LF.
fn normalize(mut text: String) -> String {
    text.truncate(text.trim_end_matches('\u{1a}').len());
    text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
    if !text.contains('\r') {
        return text;
    }
    // A file that was converted twice has CR CR LF.
    text.replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace('\r', "\n")
}
