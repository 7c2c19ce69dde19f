//! Dates as mail and HTTP write them: RFC 5322, with its obsolete forms.
//!
//! jiff reads these too, but its parser would add over 100 KiB to each program.

use std::ops::RangeInclusive;

use jiff::civil::{Date, DateTime, Time};
use jiff::tz::Offset;

const DAYS: [&str; 7] = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"];
const MONTHS: [&str; 12] = [
    "jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec",
];

/// Reads `[Mon,] 2 Jan 2006 15:04[:05] -0700 [(comment)]`.
#[cold]
pub(super) fn parse(text: &str) -> Option<(DateTime, Offset)> {
    let text = text.to_ascii_lowercase();
    let (text, comment) = text.split_at(text.find('(').unwrap_or(text.len()));
    (comment.is_empty() || comment.ends_with(')')).then_some(())?;
    let (weekday, text) = match text.split_once(',') {
        Some((name, rest)) => (Some(position(&DAYS, name.trim_ascii())?), rest),
        None => (None, text),
    };
    let mut words = text.split_ascii_whitespace();
    let date = date(words.next()?, words.next()?, words.next()?)?;
    let offset = offset(words.next_back()?)?;
    let is_that_day = weekday.is_none_or(|it| it == date.weekday().to_monday_zero_offset());
    let time = time(&words.collect::<String>()).filter(|_| is_that_day)?;
    Some((date.to_datetime(time), offset))
}

fn position(names: &[&str], name: &str) -> Option<i8> {
    names.iter().position(|it| *it == name)?.try_into().ok()
}

fn figures(text: &str, length: RangeInclusive<usize>) -> Option<i16> {
    let is_fit = length.contains(&text.len()) && text.bytes().all(|it| it.is_ascii_digit());
    text.parse().ok().filter(|_| is_fit)
}

fn date(day: &str, month: &str, year: &str) -> Option<Date> {
    let year = match (figures(year, 2..=4)?, year.len()) {
        (year, 4) => year,
        (year @ ..50, 2) => year + 2000,
        (year, _) => year + 1900,
    };
    let day = figures(day, 1..=2)?.try_into().ok()?;
    Date::new(year, position(&MONTHS, month)? + 1, day).ok()
}

fn time(text: &str) -> Option<Time> {
    let pair = |text| i8::try_from(figures(text, 2..=2)?).ok();
    let (hour, rest) = text.split_once(':')?;
    let (minute, second) = rest.split_once(':').unwrap_or((rest, "00"));
    let second = if second == "60" { 59 } else { pair(second)? };
    Time::new(pair(hour)?, pair(minute)?, second, 0).ok()
}

fn offset(zone: &str) -> Option<Offset> {
    let (hours, minutes) = match (zone, zone.split_at_checked(1)?) {
        (_, (sign @ ("+" | "-"), rest)) => {
            let both = figures(rest, 4..=4).filter(|it| it % 100 < 60)?;
            let both = if sign == "-" { -both } else { both };
            (both / 100, both % 100)
        }
        ("edt", _) => (-4, 0),
        ("est" | "cdt", _) => (-5, 0),
        ("cst" | "mdt", _) => (-6, 0),
        ("mst" | "pdt", _) => (-7, 0),
        ("pst", _) => (-8, 0),
        // The RFC has any other name, and the military letters, taken for UTC.
        _ if zone.len() <= 5 && zone.bytes().all(|it| it.is_ascii_lowercase()) => {
            (zone == "ut" || zone != "j" && zone.len() != 2).then_some((0, 0))?
        }
        _ => return None,
    };
    Offset::from_seconds(i32::from(hours) * 3600 + i32::from(minutes) * 60).ok()
}
