//! What a recording has in the place of a secret. Stored recordings depend on these spellings.

const WORD: &str = "REDACTED";
/// Keeps a UUID one, so that the answer can still be decoded.
const UUID: &str = "dededede-0000-4000-8000-00000000";
const DIGITS: usize = 4;

/// The placeholder for the secret with this number. It is valid base64, and needs no escaping.
pub(crate) fn placeholder(secret: &str, number: usize) -> String {
    let is_uuid = secret.split('-').map(str::len).eq([8, 4, 4, 4, 12]);
    let stem = if is_uuid { UUID } else { WORD };
    format!("{stem}{:0DIGITS$}", number % 10_000)
}

/// The text before the first placeholder, and that after it.
fn split(text: &str) -> Option<(&str, &str)> {
    let around = |(at, stem): (usize, &str)| {
        let (digits, after) = text[at + stem.len()..].split_at_checked(DIGITS)?;
        let is_number = digits.bytes().all(|it| it.is_ascii_digit());
        is_number.then_some((&text[..at], after))
    };
    let first = |stem| text.match_indices(stem).find_map(around);
    let found = [WORD, UUID].into_iter().filter_map(first);
    found.min_by_key(|it| it.0.len())
}

pub(crate) fn is_placeholder(text: &str) -> bool {
    split(text) == Some(("", ""))
}

/// Whether `actual` is `recorded`, with any text in the place of each placeholder.
pub(crate) fn fits(recorded: &str, actual: &str) -> bool {
    let Some((start, mut recorded)) = split(recorded) else {
        return recorded == actual;
    };
    let mut rest = actual.strip_prefix(start);
    while let Some((between, after)) = split(recorded) {
        rest = rest.and_then(|it| Some(it.split_once(between)?.1));
        recorded = after;
    }
    rest.is_some_and(|it| it.ends_with(recorded))
}
