//! `format: date-time`.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

use jiff::fmt::rfc2822;
use jiff::fmt::temporal::{DateTimePrinter, Pieces};
use jiff::tz::Offset;
use jiff::{SignedDuration, Timestamp, civil};
use serde_json::Value;

use super::wire::{self, Decode, Decoded, Encode, Input, Scalar, View};

/// An instant, with the offset from UTC that it was given in. It compares by the instant.
///
/// Besides RFC 3339 it reads what servers send in its place: seconds since 1970 (or milliseconds,
/// if too many to be seconds), a time with no zone or a bare date (both taken as UTC), a space for
/// `T`, offsets such as `+0000` and ` UTC`, and HTTP dates. It is written back exactly as it came.
/// `Display` gives that text, or RFC 3339 for a number.
#[derive(Clone)]
pub struct DateTime {
    timestamp: Timestamp,
    offset: Offset,
    spelling: Spelling,
}

#[derive(Clone)]
enum Spelling {
    /// RFC 3339 with this many digits after the second, and `Z`.
    Zulu(u8),
    /// The same, with an offset in figures.
    Offset(u8),
    /// Whole seconds since 1970, as a number.
    Seconds,
    /// Any other string or number.
    Verbatim(Box<Value>),
}

impl DateTime {
    /// The instant. Times after [`Timestamp::MAX`], such as the `9999-12-31` that stands for
    /// "never", give that.
    pub fn timestamp(&self) -> Timestamp {
        self.timestamp
    }

    /// The offset that it was given in, or UTC if it had none.
    pub fn offset(&self) -> Offset {
        self.offset
    }

    /// The same time for a server that reads only a date, or RFC 3339 with no fraction.
    #[doc(hidden)]
    pub fn in_whole_seconds(&self) -> Self {
        let spelling = match &self.spelling {
            Spelling::Verbatim(_)
                if self.text().len() == "2000-01-01".len()
                    && self.text().parse::<civil::Date>().is_ok() =>
            {
                return self.clone();
            }
            Spelling::Offset(_) => Spelling::Offset(0),
            _ => Spelling::Zulu(0),
        };
        Self { spelling, ..*self }
    }

    /// As HTTP's own headers have it. A time before the year 0 has no such form.
    #[inline]
    pub fn to_http_date(&self) -> String {
        let printer = rfc2822::DateTimePrinter::new();
        let text = printer.timestamp_to_rfc9110_string(&self.timestamp);
        text.unwrap_or_else(|_| self.to_string())
    }

    fn verbatim(timestamp: Timestamp, offset: Offset, value: impl Into<Value>) -> Self {
        Self {
            timestamp,
            offset,
            spelling: Spelling::Verbatim(Box::new(value.into())),
        }
    }

    fn from_scalar(scalar: Scalar<'_>) -> Option<Self> {
        match scalar {
            Scalar::Text(text) => text.parse().ok(),
            Scalar::Int(count) => Some(match Timestamp::from_second(count) {
                Ok(timestamp) => Self {
                    timestamp,
                    offset: Offset::UTC,
                    spelling: Spelling::Seconds,
                },
                Err(_) => Self::verbatim(since_epoch(count).ok()?, Offset::UTC, count),
            }),
            Scalar::Float(count) => {
                let timestamp = since_epoch_fractional(count)?;
                Some(Self::verbatim(timestamp, Offset::UTC, count))
            }
            Scalar::Null | Scalar::Bool(_) | Scalar::UInt(_) => None,
        }
    }

    fn text(&self) -> Cow<'_, str> {
        let (digits, offset) = match &self.spelling {
            Spelling::Zulu(digits) => (Some(*digits), None),
            Spelling::Offset(digits) => (Some(*digits), Some(self.offset)),
            Spelling::Verbatim(value) => match &**value {
                Value::String(text) => return text.into(),
                _ => (None, None),
            },
            Spelling::Seconds => (None, None),
        };
        let (printer, mut text) = (DateTimePrinter::new().precision(digits), String::new());
        // Writing to a string cannot fail. `timestamp_to_string` would link all of jiff's errors.
        _ = match offset {
            None => printer.print_timestamp(&self.timestamp, &mut text),
            Some(offset) => printer.print_timestamp_with_offset(&self.timestamp, offset, &mut text),
        };
        text.into()
    }
}

/// The last second of the year 9999 in the zone furthest behind UTC. Servers write "never" so,
/// and that is a little past [`Timestamp::MAX`].
const LAST_SECOND: i64 = 253_402_300_799 + 26 * 3600;

fn is_far_future(seconds: i64) -> bool {
    (Timestamp::MAX.as_second()..=LAST_SECOND).contains(&seconds)
}

fn since_epoch(count: i64) -> Result<Timestamp, jiff::Error> {
    let or_latest = |seconds, error| match is_far_future(seconds) {
        true => Ok(Timestamp::MAX),
        false => Err(error),
    };
    Timestamp::from_second(count)
        .or_else(|error| or_latest(count, error))
        .or_else(|_| Timestamp::from_millisecond(count))
        .or_else(|error| or_latest(count / 1000, error))
}

fn since_epoch_fractional(count: f64) -> Option<Timestamp> {
    let after = |count: f64, units_per_second| {
        let elapsed = SignedDuration::try_from_secs_f64(count).ok()? / units_per_second;
        let latest = is_far_future(elapsed.as_secs()).then_some(Timestamp::MAX);
        Timestamp::from_duration(elapsed).ok().or(latest)
    };
    after(count, 1).or_else(|| after(count, 1000))
}

/// The value of at most nine ASCII digits.
#[inline]
fn number(digits: &[u8]) -> Option<i32> {
    let mut value = 0;
    for digit in digits {
        if !digit.is_ascii_digit() {
            return None;
        }
        value = value * 10 + i32::from(digit - b'0');
    }
    Some(value)
}

/// Reads, without allocating, exactly those texts that a [`Spelling`] other than `Verbatim` writes.
fn parse_standard(text: &[u8]) -> Option<DateTime> {
    let (head, tail) = text.split_first_chunk::<19>()?;
    if [head[4], head[7], head[10], head[13], head[16]] != *b"--T::" {
        return None;
    }
    let (fraction, seconds_east) = match *tail {
        [ref fraction @ .., b'Z'] => (fraction, None),
        // RFC 3339 gives this one a meaning of its own, and an `Offset` has no sign for zero.
        [.., b'-', b'0', b'0', b':', b'0', b'0'] => return None,
        [
            ref fraction @ ..,
            sign @ (b'+' | b'-'),
            h1,
            h2,
            b':',
            m1 @ ..=b'5',
            m2,
        ] => {
            let seconds = number(&[h1, h2])? * 3600 + number(&[m1, m2])? * 60;
            (
                fraction,
                Some(if sign == b'-' { -seconds } else { seconds }),
            )
        }
        _ => return None,
    };
    let (digits, nanosecond) = match fraction {
        [] => (0, 0),
        [b'.', digits @ ..] if matches!(digits.len(), 1..=9) => {
            let scale = 10_i32.pow(9 - digits.len() as u32);
            (digits.len() as u8, number(digits)? * scale)
        }
        _ => return None,
    };
    let pair = |at: usize| number(&head[at..at + 2]).map(|value| value as i8);
    let date = civil::Date::new(number(&head[..4])? as i16, pair(5)?, pair(8)?).ok()?;
    let time = civil::Time::new(pair(11)?, pair(14)?, pair(17)?, nanosecond).ok()?;
    let (offset, spelling) = match seconds_east {
        None => (Offset::UTC, Spelling::Zulu(digits)),
        Some(east) => (Offset::from_seconds(east).ok()?, Spelling::Offset(digits)),
    };
    Some(DateTime {
        timestamp: offset.to_timestamp(date.to_datetime(time)).ok()?,
        offset,
        spelling,
    })
}

#[cold]
fn parse_lenient(text: &str) -> Result<(Timestamp, Offset), jiff::Error> {
    let text = text.trim();
    // Eight digits are a date, and fewer are more likely a year or a mistake than 1970.
    if let (9.., Ok(count)) = (text.len(), text.parse()) {
        return Ok((since_epoch(count)?, Offset::UTC));
    }
    if let Some(timestamp) = parse_fractional_count(text).or_else(|| parse_endless(text)) {
        return Ok((timestamp, Offset::UTC));
    }
    let iso = to_iso_8601(text);
    let pieces = match Pieces::parse(&iso) {
        Ok(pieces) => pieces,
        Err(error) => return parse_http_date(text).ok_or(error),
    };
    let offset = pieces.to_numeric_offset().unwrap_or(Offset::UTC);
    let local = pieces.date().to_datetime(pieces.time().unwrap_or_default());
    let nearest = match local.year() {
        0.. => Timestamp::MAX,
        _ => Timestamp::MIN,
    };
    Ok((offset.to_timestamp(local).unwrap_or(nearest), offset))
}

fn parse_fractional_count(text: &str) -> Option<Timestamp> {
    let (whole, fraction) = text.split_once('.')?;
    let is_figures = |part: &str| part.bytes().all(|it| it.is_ascii_digit());
    (whole.len() >= 9 && is_figures(whole) && is_figures(fraction)).then_some(())?;
    since_epoch_fractional(text.parse().ok()?)
}

/// PostgreSQL's infinities, and the years past 9999 that Java and JavaScript end on.
fn parse_endless(text: &str) -> Option<Timestamp> {
    let (end, rest) = match text.strip_prefix('-') {
        Some(rest) => (Timestamp::MIN, rest),
        None => (Timestamp::MAX, text.strip_prefix('+').unwrap_or(text)),
    };
    if rest.eq_ignore_ascii_case("infinity") {
        return Some(end);
    }
    let (year, in_year) = rest.split_once('-')?;
    (rest.len() < text.len() && year.parse::<u32>().ok()? > 9999).then_some(())?;
    // Any leap year will do to check the rest.
    Pieces::parse(&to_iso_8601(&format!("2000-{in_year}"))).ok()?;
    Some(end)
}

fn parse_http_date(text: &str) -> Option<(Timestamp, Offset)> {
    if let Ok(zoned) = rfc2822::parse(text) {
        return Some((zoned.timestamp(), zoned.offset()));
    }
    // The calendar repeats after 400 years, so this fails too unless only the range was passed.
    let earlier = rfc2822::parse(&text.replacen(" 9999 ", " 9599 ", 1)).ok()?;
    Some((Timestamp::MAX, earlier.offset()))
}

/// Mends slashes in the date, a space before the offset, a named UTC and digits past nanoseconds.
fn to_iso_8601(text: &str) -> String {
    let named = text.strip_suffix("UTC").or(text.strip_suffix("GMT"));
    let mut iso = named.unwrap_or(text).trim_end().to_owned();
    if iso.get(4..5) == Some("/") {
        iso = iso.replacen('/', "-", 2);
    }
    if let Some(point) = iso.find('.') {
        let start = point + 1;
        let digits = iso[start..].bytes().take_while(u8::is_ascii_digit).count();
        iso.replace_range(start + digits.min(9)..start + digits, "");
    }
    iso.replace(" +", "+").replace(" -", "-").replace(" Z", "Z")
}

impl FromStr for DateTime {
    type Err = jiff::Error;

    fn from_str(text: &str) -> Result<Self, jiff::Error> {
        if let Some(standard) = parse_standard(text.as_bytes()) {
            return Ok(standard);
        }
        parse_lenient(text).map(|(timestamp, offset)| Self::verbatim(timestamp, offset, text))
    }
}

/// In UTC, with as many groups of three digits after the second as it needs.
impl From<Timestamp> for DateTime {
    fn from(timestamp: Timestamp) -> Self {
        let digits = match timestamp.subsec_nanosecond() {
            0 => 0,
            nanoseconds if nanoseconds % 1_000_000 == 0 => 3,
            nanoseconds if nanoseconds % 1_000 == 0 => 6,
            _ => 9,
        };
        Self {
            timestamp,
            offset: Offset::UTC,
            spelling: Spelling::Zulu(digits),
        }
    }
}

impl From<DateTime> for Timestamp {
    fn from(time: DateTime) -> Self {
        time.timestamp
    }
}

equal_by!(DateTime, timestamp);
ordered_and_shown!(DateTime);

impl Ord for DateTime {
    fn cmp(&self, other: &Self) -> Ordering {
        self.timestamp.cmp(&other.timestamp)
    }
}

impl fmt::Display for DateTime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text())
    }
}

impl Decode for DateTime {
    fn decode(input: &mut dyn Input) -> Decoded<Self> {
        let time = input.scalar("a date and time", Self::from_scalar)?;
        // In a union, the standard form beats a plain string or a date.
        if let Spelling::Zulu(_) | Spelling::Offset(_) = time.spelling {
            input.score(1);
        }
        Ok(time)
    }
}

impl Encode for DateTime {
    fn view(&self) -> View<'_> {
        match &self.spelling {
            Spelling::Zulu(_) | Spelling::Offset(_) => View::Text(self.text()),
            Spelling::Seconds => View::Int(self.timestamp.as_second()),
            Spelling::Verbatim(value) => value.view(),
        }
    }
}

wire::serde_traits!(DateTime);

#[cfg(test)]
mod tests;
