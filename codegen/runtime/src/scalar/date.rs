//! `format: date`.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

use jiff::civil;
use jiff::fmt::temporal::Pieces;

use super::wire::{self, Decode, Decoded, Encode, Input, View};

/// A day of the calendar, such as `2031-04-05`. It compares by that day.
///
/// It also reads a date that a time follows, and is written back as it came.
#[derive(Clone)]
pub struct Date {
    date: civil::Date,
    /// The text that it came as, unless that is the standard one.
    verbatim: Option<Box<str>>,
}

impl Date {
    /// The day, for arithmetic and formatting.
    pub fn date(&self) -> civil::Date {
        self.date
    }

    /// Its start in UTC, as HTTP's own headers have it.
    #[inline]
    pub fn to_http_date(&self) -> String {
        self.date.strftime("%a, %d %b %Y 00:00:00 GMT").to_string()
    }

    fn text(&self) -> Cow<'_, str> {
        match &self.verbatim {
            Some(text) => Cow::Borrowed(text),
            None => self.date.to_string().into(),
        }
    }
}

impl From<civil::Date> for Date {
    fn from(date: civil::Date) -> Self {
        Self {
            date,
            verbatim: None,
        }
    }
}

impl From<Date> for civil::Date {
    fn from(date: Date) -> Self {
        date.date
    }
}

impl FromStr for Date {
    type Err = jiff::Error;

    fn from_str(text: &str) -> Result<Self, jiff::Error> {
        let is_standard = matches!(text.as_bytes(), [_, _, _, _, b'-', _, _, b'-', _, _]);
        Ok(Self {
            date: Pieces::parse(text)?.date(),
            verbatim: (!is_standard).then(|| text.into()),
        })
    }
}

equal_by!(Date, date);
ordered_and_shown!(Date);

impl Ord for Date {
    fn cmp(&self, other: &Self) -> Ordering {
        self.date.cmp(&other.date)
    }
}

impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text())
    }
}

impl Decode for Date {
    fn decode(input: &mut dyn Input) -> Decoded<Self> {
        let date: Self = input.scalar("a date", |it| it.as_text()?.parse().ok())?;
        // In a union, the standard form beats a plain string or a time.
        input.score(date.verbatim.is_none().into());
        Ok(date)
    }
}

impl Encode for Date {
    fn view(&self) -> View<'_> {
        View::Text(self.text())
    }
}

wire::serde_traits!(Date);

#[cfg(test)]
mod tests;
