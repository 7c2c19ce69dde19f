//! Whether a value from the document is one that a Rust type of the runtime can hold.

use serde_json::Number;

/// `name` is that of a Rust integer, such as `u16`.
pub(super) fn is_integer(number: &Number, name: &str) -> bool {
    let bits: u32 = name[1..].parse().unwrap_or(64);
    let range = match name.starts_with('u') {
        true => 0..1_i128 << bits,
        false => -(1_i128 << (bits - 1))..1 << (bits - 1),
    };
    let whole = number.as_i64().map(i128::from);
    let whole = whole.or(number.as_u64().map(i128::from));
    whole.is_some_and(|it| range.contains(&it))
}

/// Three numbers of these widths, with `separator` between them.
fn triple(text: &str, separator: char, widths: [usize; 3]) -> Option<[u32; 3]> {
    let parts: [&str; 3] = text.split(separator).collect::<Vec<_>>().try_into().ok()?;
    let number = |index: usize| {
        let part = Some(parts[index]).filter(|it| it.bytes().all(|byte| byte.is_ascii_digit()));
        part.filter(|it| it.len() == widths[index])?.parse().ok()
    };
    Some([number(0)?, number(1)?, number(2)?])
}

/// A day of the calendar, as `1970-01-01`.
pub(super) fn is_date(text: &str) -> bool {
    triple(text, '-', [4, 2, 2]).is_some_and(|[year, month, day]| {
        let is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
        let days = match month {
            2 => 28 + u32::from(is_leap),
            4 | 6 | 9 | 11 => 30,
            1..=12 => 31,
            _ => 0,
        };
        (1..=days).contains(&day)
    })
}

/// A whole second in UTC, as `1970-01-01T00:00:00Z`.
pub(super) fn is_time(text: &str) -> bool {
    let parts = text.strip_suffix('Z').and_then(|it| it.split_once('T'));
    parts.is_some_and(|(date, time)| {
        let time = triple(time, ':', [2; 3]);
        is_date(date) && matches!(time, Some([..24, ..60, ..60]))
    })
}

/// Printable ASCII.
pub(super) fn is_header_value(text: &str) -> bool {
    text.bytes().all(|it| matches!(it, b' '..=b'~'))
}
