//! Strings that keep a schema's rules.

use super::patterns::{self, Patterns};
use crate::ir::{Count, Rules, Scalar};
use crate::lower::values::is_date;

const LONGEST: u64 = 1 << 16;
const DATE: &str = r"\d{4}-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])";
const TIME: &str = r"([01]\d|2[0-3]):[0-5]\d:[0-5]\d(\.\d{1,9})?(Z|[+-]([01]\d|2[0-3]):[0-5]\d)";

/// A format's example, in which `#` stands for a digit, and the pattern of its values.
fn format(name: &str) -> Option<(&'static str, String)> {
    let (example, pattern) = match name {
        "date-time" | "google-datetime" => {
            return Some(("2025-01-0#T12:00:00Z", format!("^{DATE}T{TIME}$")));
        }
        "date" => ("2025-01-0#", DATE),
        "time" => ("12:00:0#Z", TIME),
        "duration" => ("PT#M", r"P[0-9YMWDTHS.]+"),
        "google-duration" => ("#s", r"-?[0-9.]+s"),
        "email" | "idn-email" => ("user#@example.com", r"[^@ ]+@[^@ ]+\.[^@ ]+"),
        "hostname" | "idn-hostname" => ("host#.example.com", r"[a-zA-Z0-9.-]+"),
        "ipv4" => ("192.0.2.#", r"\d{1,3}(\.\d{1,3}){3}"),
        "ipv6" => ("2001:db8::#", r"[0-9a-fA-F.]*:[0-9a-fA-F:.]+"),
        "uri" | "url" | "iri" => (
            "https://example.com/#",
            r"[a-zA-Z][a-zA-Z0-9+.-]*:[^ {}<>]+",
        ),
        "uri-reference" | "iri-reference" | "uri-template" => ("https://example.com/#", "[^ ]*"),
        "uuid" | "guid" | "uuid4" => (
            "00000000-0000-4000-8000-00000000000#",
            "[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}",
        ),
        "json-pointer" => ("/#", "(/.*)?"),
        "byte" => (
            "YWJ#",
            "([A-Za-z0-9+/]{4})*([A-Za-z0-9+/][AQgw]==|[A-Za-z0-9+/]{2}[AEIMQUYcgkosw048]=)?",
        ),
        "int32" | "int64" | "integer" => ("#", r"-?\d{1,18}"),
        "uint32" | "uint64" => ("#", r"\d{1,18}"),
        "decimal" | "double" | "float" | "number" => ("#.5", r"-?\d+(\.\d+)?"),
        _ => return None,
    };
    Some((example, format!("^{pattern}$")))
}

/// The format that the Rust type insists on, or else the schema's.
fn format_name(scalar: Scalar, rules: &Rules) -> &str {
    let name = scalar.format().or(rules.format.as_deref());
    name.unwrap_or_default()
}

pub(super) fn within(count: Count, number: usize) -> bool {
    (count.least..=count.most.unwrap_or(u64::MAX)).contains(&(number as u64))
}

/// A pattern that cannot be checked is taken to match.
pub(super) fn fits(text: &str, scalar: Scalar, rules: &Rules, patterns: &Patterns) -> bool {
    let name = format_name(scalar, rules);
    let own = format(name).map(|(_, pattern)| pattern);
    let mut all = rules.patterns.iter().chain(&own);
    within(rules.length, text.chars().count())
        && all.all(|pattern| patterns.matches(pattern, text) != Some(false))
        && (!name.starts_with("date") || own.is_none() || is_on_the_calendar(text))
}

/// The first and the last year are left out, since an offset can carry a time out of them.
fn is_on_the_calendar(text: &str) -> bool {
    text.get(..10).is_some_and(is_date) && !text.starts_with("0000") && !text.starts_with("9999")
}

/// A text for the property `key`. Each `nth` gives another, as far as the rules leave room.
pub(super) fn make(
    key: &str,
    scalar: Scalar,
    rules: &Rules,
    patterns: &Patterns,
    nth: usize,
) -> Option<String> {
    let least = (rules.length.least <= LONGEST).then_some(rules.length.least as usize)?;
    let most = rules.length.most.map(|it| it.min(LONGEST) as usize);
    let digit = (nth % 9 + 1).to_string();
    // A token that has expired would not pass for a fresh one in a test.
    let expires = key.to_ascii_lowercase().contains("expir");
    let year = if expires { "2099-" } else { "2025-" };
    let example = |name| Some(format(name)?.0.replace('#', &digit).replace("2025-", year));
    let word = match (key, nth) {
        ("", 0) => "example".to_owned(),
        (_, 0) => key.to_owned(),
        _ => format!("{nth}{key}"),
    };
    let sized = |text: String| {
        let length = text.chars().count().max(least);
        let padded = text.chars().chain(std::iter::repeat('a'));
        String::from_iter(padded.take(length.min(most.unwrap_or(length))))
    };
    let is_fit = |text: &String| fits(text, scalar, rules, patterns);
    let formatted = example(format_name(scalar, rules)).or_else(|| example(format_by_name(key)?));
    let is_checked = |pattern: &String| patterns.matches(pattern, "").is_some();
    let resized = formatted.iter().cloned().chain([word]).map(sized);
    let plain = formatted.iter().cloned().chain(resized);
    let mut plain = plain.filter(|_| rules.patterns.iter().all(is_checked));
    plain.find(is_fit).or_else(|| {
        let own = format(format_name(scalar, rules)).map(|(_, pattern)| pattern);
        let made = rules.patterns.iter().chain(&own);
        let made = made.flat_map(|pattern| patterns::candidates(pattern, least.max(1), nth));
        // A pattern may speak of only the end of a formatted value.
        let start = formatted.as_deref().unwrap_or_default();
        made.flat_map(|text| [text.clone(), format!("{start}{text}"), sized(text)])
            .find(is_fit)
    })
}

/// What a program will expect of a string with this name, though its schema does not say.
fn format_by_name(key: &str) -> Option<&'static str> {
    let ends = |endings: &[&str]| endings.iter().any(|it| key.ends_with(it));
    match () {
        () if ends(&["_at", "edAt"]) => Some("date-time"),
        () if ends(&["url", "Url", "URL", "href"]) => Some("uri"),
        () if ends(&["email", "Email"]) => Some("email"),
        () => None,
    }
}
