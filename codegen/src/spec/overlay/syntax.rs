//! The text of a JSONPath, taken apart. Each piece is then parsed by the library.

/// Splits off `.name`, `['name']`, `["name"]` or `[0]`.
pub(super) fn plain_key(text: &str) -> Option<(&str, &str)> {
    if let Some(text) = text.strip_prefix('.') {
        let (name, rest) = text.split_at(text.find(|c| !is_in_name(c)).unwrap_or(text.len()));
        return (!name.is_empty()).then_some((name, rest));
    }
    let text = text.strip_prefix('[')?;
    if let Some((name, rest)) = plain_string(text) {
        return Some((name, rest.strip_prefix(']')?));
    }
    let (index, rest) = text.split_once(']')?;
    let is_index = !index.is_empty() && index.bytes().all(|byte| byte.is_ascii_digit());
    is_index.then_some((index, rest))
}

/// Splits off as many plain keys as there are.
pub(super) fn plain_keys(mut text: &str) -> (Vec<String>, &str) {
    let mut keys = Vec::new();
    while let Some((key, rest)) = plain_key(text) {
        keys.push(key.to_owned());
        text = rest;
    }
    (keys, text)
}

/// Splits off a string in quotes that has no escape.
pub(super) fn plain_string(text: &str) -> Option<(&str, &str)> {
    let quote = text.chars().next().filter(|c| matches!(c, '\'' | '"'))?;
    text[1..]
        .split_once(quote)
        .filter(|it| !it.0.contains('\\'))
}

fn is_in_name(character: char) -> bool {
    let is_foreign = !character.is_ascii() && !character.is_whitespace();
    character.is_alphanumeric() || matches!(character, '_' | '-' | '$') || is_foreign
}

/// The characters outside quotes, each with its offset and the number of brackets around it.
pub(super) fn marks(text: &str) -> impl Iterator<Item = (usize, char, usize)> {
    let (mut quote, mut is_escaped, mut depth) = (None, false, 0_usize);
    text.char_indices().filter_map(move |(at, character)| {
        match (quote, character) {
            _ if is_escaped => is_escaped = false,
            (Some(_), '\\') => is_escaped = true,
            (Some(open), _) => quote = Some(open).filter(|it| *it != character),
            (None, '\'' | '"') => quote = Some(character),
            (None, _) => {
                depth = depth.saturating_sub(usize::from(matches!(character, ')' | ']')));
                let around = depth;
                depth += usize::from(matches!(character, '(' | '['));
                return Some((at, character, around));
            }
        }
        None
    })
}

/// Puts each name or `*` after a dot in brackets. People write `.x-internal`, `.200` and `.$ref`,
/// which RFC 9535 allows only there.
pub(super) fn bracketed(text: &str) -> String {
    let (mut result, mut done) = (String::new(), 0);
    for (at, ..) in marks(text).filter(|it| it.1 == '.') {
        let before = &text[done.min(at)..at];
        let in_number = before.ends_with(|it: char| it.is_ascii_digit());
        let (selector, rest) = match plain_key(&text[at..]) {
            _ if in_number => continue,
            Some((name, rest)) => (format!("['{name}']"), rest),
            None if text[at..].starts_with(".*") => ("[*]".to_owned(), &text[at + 2..]),
            None => continue,
        };
        let second_dot = if before.ends_with('.') { "." } else { "" };
        result.extend([before, second_dot, &selector]);
        done = text.len() - rest.len();
    }
    result + &text[done..]
}

/// A segment of a valid, [`bracketed`] path.
pub(super) struct Segment<'a> {
    pub is_descendant: bool,
    pub selectors: Vec<&'a str>,
    /// The offset of its end.
    pub end: usize,
}

pub(super) fn segments(path: &str) -> Vec<Segment<'_>> {
    let (mut segments, mut selectors) = (Vec::new(), Vec::new());
    let (mut start, mut is_descendant) = (0, false);
    for (at, mark, depth) in marks(path) {
        match (mark, depth) {
            ('.', 0) => is_descendant = true,
            ('[', 0) => start = at + 1,
            (',', 1) | (']', 0) => {
                selectors.push(path[start..at].trim());
                start = at + 1;
            }
            _ => {}
        }
        if (mark, depth) == (']', 0) {
            segments.push(Segment {
                is_descendant: std::mem::take(&mut is_descendant),
                selectors: std::mem::take(&mut selectors),
                end: at + 1,
            });
        }
    }
    segments
}

/// How many `..` a path has, and the product of the numbers of selectors in its brackets. Each
/// multiplies how often the library can find one value.
pub(super) fn multipliers(path: &str) -> (usize, usize) {
    let (mut descents, mut product, mut open) = (0, 1_usize, Vec::new());
    for (at, mark, _) in marks(path) {
        match mark {
            '.' => descents += usize::from(path[at..].starts_with("..")),
            '[' | '(' => open.push(1_usize),
            ',' => open.last_mut().into_iter().for_each(|it| *it += 1),
            ')' => drop(open.pop()),
            ']' => product = product.saturating_mul(open.pop().unwrap_or(1)),
            _ => {}
        }
    }
    (descents, product)
}

/// Texts of which a selected value must have one, as a key, a string or a number. Each comes with
/// how many levels below that value it is.
pub(super) type Clue = Vec<(String, usize)>;

/// The same text for numbers that are equal, however they are written.
pub(super) fn number_text(number: f64) -> String {
    (number + 0.0).to_string()
}

/// The clues to what any of `selectors` selects. Each of them holds by itself.
pub(super) fn clues(selectors: &[&str]) -> Vec<Clue> {
    either(selectors, |selector| match plain_string(selector) {
        Some((name, _)) => vec![vec![(name.to_owned(), 0)]],
        None => selector.strip_prefix('?').map_or(Vec::new(), clues_to_test),
    })
}

fn either(parts: &[&str], clues: impl Fn(&str) -> Vec<Clue>) -> Vec<Clue> {
    if let [only] = parts {
        return clues(only);
    }
    let each: Option<Vec<_>> = parts.iter().map(|it| clues(it).pop()).collect();
    Vec::from_iter(each.map(|it| it.concat()))
}

fn clues_to_test(test: &str) -> Vec<Clue> {
    let test = test.trim();
    let inside = |start| test.strip_prefix(start)?.strip_suffix(')');
    if let parts @ [_, _, ..] = &split(test, "||")[..] {
        either(parts, clues_to_test)
    } else if let parts @ [_, _, ..] = &split(test, "&&")[..] {
        parts.iter().flat_map(|it| clues_to_test(it)).collect()
    } else if let [one, other] = split(test, "==")[..] {
        Vec::from_iter(equality(one, other).or_else(|| equality(other, one)))
    } else if marks(test).any(|it| matches!(it, (_, '!' | '<' | '>', 0))) {
        Vec::new()
    } else if let Some(inner) = inside("(") {
        clues_to_test(inner)
    } else if let Some([path, pattern]) = inside("match(").map(|it| split(it, ",")).as_deref() {
        let is_plain = !pattern.contains(|it| r"\.+*?()|[]{}^$".contains(it));
        Vec::from_iter(equality(path, pattern).filter(|_| is_plain))
    } else {
        let path = test.strip_prefix('@').map_or(Vec::new(), segments);
        let mut found = Vec::new();
        for (levels, segment) in (1..).zip(path.iter().take_while(|it| !it.is_descendant)) {
            let deeper = |clue: Clue| clue.into_iter().map(|it| (it.0, it.1 + levels)).collect();
            found.extend(clues(&segment.selectors).into_iter().map(deeper));
        }
        found
    }
}

fn equality(path: &str, literal: &str) -> Option<Clue> {
    let text = plain_string(literal).map(|it| it.0.to_owned());
    let text = text.or_else(|| literal.parse().ok().map(number_text))?;
    Some(vec![(text, segments(path.strip_prefix('@')?).len())])
}

/// Splits at each `operator` that is outside quotes and brackets.
fn split<'a>(text: &'a str, operator: &str) -> Vec<&'a str> {
    let (mut parts, mut start) = (Vec::new(), 0);
    for (at, _, depth) in marks(text) {
        if depth == 0 && at >= start && text[at..].starts_with(operator) {
            parts.push(text[start..at].trim());
            start = at + operator.len();
        }
    }
    parts.push(text[start..].trim());
    parts
}
