//! Takes the lines of a record apart.

/// The positions in `text` that no bracket encloses. A bracket itself is outside what it encloses.
fn outer(text: &str) -> impl Iterator<Item = usize> {
    let mut depth = 0_usize;
    text.char_indices().filter_map(move |(at, letter)| {
        let opens = "<([{".contains(letter);
        let closes = ">)]}".contains(letter) && !text[..=at].ends_with("->");
        depth = depth.saturating_sub(closes.into());
        let is_outer = depth == 0;
        depth += usize::from(opens);
        is_outer.then_some(at)
    })
}

/// What comes before and after the first `separator` outside all brackets, if there is one.
fn cut<'a>(text: &'a str, separator: &str) -> (&'a str, &'a str) {
    let at = outer(text).find(|&at| text[at..].starts_with(separator));
    at.map_or((text, ""), |at| {
        (&text[..at], &text[at + separator.len()..])
    })
}

/// The parts of a list with commas.
pub fn parts(mut text: &str) -> Vec<&str> {
    let mut parts = Vec::new();
    while !text.is_empty() {
        let (first, rest) = cut(text, ", ");
        parts.push(first);
        text = rest;
    }
    parts
}

/// The list in the brackets that `text` starts with, and what follows them.
fn bracketed(text: &str, opening: char) -> (Vec<&str>, &str) {
    match outer(text).nth(1) {
        Some(end) if text.starts_with(opening) => (parts(&text[1..end]), &text[end + 1..]),
        _ => (Vec::new(), text),
    }
}

/// The type for which a member holds, and on what conditions.
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Context<'a> {
    pub parameters: Vec<&'a str>,
    pub ty: &'a str,
    pub predicates: Vec<&'a str>,
}

impl<'a> Context<'a> {
    /// The context of a member of the item at `path`, and the member without it.
    pub fn of(path: &'a str, member: &'a str) -> (Self, &'a str) {
        let (context, member) = member.split_once(" => ").unwrap_or(("Self", member));
        let (parameters, rest) = bracketed(context, '<');
        let (ty, predicates) = cut(rest.trim_start(), " where ");
        let context = Context {
            parameters,
            ty: if ty == "Self" { path } else { ty },
            predicates: parts(predicates),
        };
        (context, member)
    }

    /// `fn _name<…>(inputs) -> output where …`
    pub fn declare(&self, name: &str, inputs: &str, output: &str) -> String {
        let mut parameters = self.parameters.clone();
        parameters.sort_by_key(|it| !it.starts_with('\''));
        let (parameters, predicates) = (parameters.join(", "), self.predicates.join(", "));
        format!("fn {name}<{parameters}>({inputs}) -> {output} where {predicates}")
    }

    /// `code` with the type in place of each `Self`.
    pub fn resolve(&self, code: &str) -> String {
        let is_word = |it: char| it.is_alphanumeric() || it == '_';
        let mut resolved = String::new();
        let mut done = 0;
        for (at, word) in code.match_indices("Self") {
            let end = at + word.len();
            if !code[..at].ends_with(is_word) && !code[end..].starts_with(is_word) {
                resolved.extend([&code[done..at], self.ty]);
                done = end;
            }
        }
        resolved + &code[done..]
    }
}

#[derive(Debug, PartialEq)]
pub struct Signature<'a> {
    pub is_const: bool,
    pub name: &'a str,
    pub parameters: Vec<&'a str>,
    /// Types, but for the receiver.
    pub inputs: Vec<&'a str>,
    pub output: &'a str,
    pub predicates: Vec<&'a str>,
}

impl<'a> Signature<'a> {
    pub fn parse(member: &'a str) -> Option<Self> {
        let unqualified = member.strip_prefix("const ");
        let rest = unqualified.unwrap_or(member).strip_prefix("fn ")?;
        let (name, rest) = rest.split_at(rest.find(['<', '('])?);
        let (parameters, rest) = bracketed(rest, '<');
        let (inputs, rest) = bracketed(rest, '(');
        let (output, predicates) = cut(rest, " where ");
        Some(Signature {
            is_const: unqualified.is_some(),
            name,
            parameters,
            inputs,
            output: output.strip_prefix(" -> ").unwrap_or("()"),
            predicates: parts(predicates),
        })
    }
}

/// The type of an input that is the receiver.
pub fn receiver(input: &str) -> Option<String> {
    match input {
        "self" | "&self" | "&mut self" => Some(input.replace("self", "Self")),
        _ => input.strip_prefix("self: ").map(str::to_owned),
    }
}

/// `code` with `lifetime` wherever one is elided.
pub fn name_lifetimes(code: &str, lifetime: &str) -> String {
    let named = code
        .replace("'_", lifetime)
        .replace('&', &format!("&{lifetime} "));
    named.replace(&format!("&{lifetime} '"), "&'")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn commas_and_arrows_inside_brackets_do_not_split_a_signature() {
        let text =
            "fn on<F, T>(&self, impl Fn(u8, u8) -> T, F) -> Map<u8, T> where F: Fn() -> T, T: Eq";
        let expected = Signature {
            is_const: false,
            name: "on",
            parameters: vec!["F", "T"],
            inputs: vec!["&self", "impl Fn(u8, u8) -> T", "F"],
            output: "Map<u8, T>",
            predicates: vec!["F: Fn() -> T", "T: Eq"],
        };
        assert_eq!(Signature::parse(text), Some(expected));
    }
}
