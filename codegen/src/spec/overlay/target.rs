//! An action's target: a JSONPath (RFC 9535).

use serde_json::Value;
use serde_json_path::{JsonPath, PathElement};

use crate::diagnostic::{Diagnostic, nearest};
use crate::load::{limits, pointer};

/// The keys that a target starts with are looked up directly. That is fast, lets names have
/// hyphens as people write them, and shows which key is missing.
#[derive(Debug)]
pub(super) struct Target {
    plain: Vec<String>,
    rest: Option<JsonPath>,
}

/// One step to a match. Indexes sort as numbers.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Step {
    Index(usize),
    Key(String),
}

impl Target {
    /// `role` is what a message calls the text.
    pub fn parse(text: &str, role: &str) -> Result<Self, Diagnostic> {
        let invalid = |reason: &str| {
            Diagnostic::error(format!("{role} is not a JSONPath: {reason}"))
                .with_hint("write it as in `$.paths['/pets'].get.parameters[?@.name == 'id']`")
        };
        let whole = text.trim().strip_prefix('$');
        let whole = whole.ok_or_else(|| invalid("it must start with `$`"))?;
        let (mut plain, mut rest) = (Vec::new(), whole);
        while let Some((key, after)) = plain_key(rest) {
            plain.push(key.to_owned());
            rest = after;
        }
        let syntax = outside_quotes(rest);
        if nesting(&syntax) > limits::TARGET_DEPTH {
            return Err(invalid("it is nested too deeply"));
        }
        if syntax.contains('$') {
            // A filter refers to the root, so the query must start there.
            (plain, rest) = (Vec::new(), whole);
        }
        let rest = (!rest.is_empty())
            .then(|| JsonPath::parse(&format!("${rest}")))
            .transpose()
            .map_err(|error| invalid(error.message()))?;
        Ok(Self { plain, rest })
    }

    /// The pointers of the matches, sorted so that parents and earlier entries come first.
    pub fn find(&self, root: &Value) -> Vec<String> {
        let start = pointer::from_keys(&self.plain);
        let Some(value) = root.pointer(&start) else {
            return Vec::new();
        };
        let Some(query) = &self.rest else {
            return vec![start];
        };
        let step = |element: &PathElement<'_>| match *element {
            PathElement::Name(name) => Step::Key(name.to_owned()),
            PathElement::Index(index) => Step::Index(index),
        };
        let matches = query.query_located(value);
        let mut paths: Vec<Vec<Step>> = matches
            .locations()
            .map(|path| path.iter().map(step).collect())
            .collect();
        paths.sort();
        paths.dedup();
        let key = |step| match step {
            Step::Index(index) => index.to_string(),
            Step::Key(key) => key,
        };
        let to_pointer =
            |path: Vec<Step>| start.clone() + &pointer::from_keys(path.into_iter().map(key));
        paths.into_iter().map(to_pointer).collect()
    }

    /// Says how far a target that matches nothing gets.
    pub fn explain_miss(&self, root: &Value) -> String {
        let mut value = root;
        for (depth, key) in self.plain.iter().enumerate() {
            let Some(inner) = pointer::child(value, key) else {
                let reached = pointer::from_keys(&self.plain[..depth]);
                let keys = value
                    .as_object()
                    .into_iter()
                    .flatten()
                    .map(|(key, _)| key.as_str());
                let advice = match nearest(key, keys) {
                    _ if value["$ref"].is_string() => {
                        "; it is a `$ref`, which targets do not follow".to_owned()
                    }
                    Some(similar) => format!("; did you mean `{similar}`?"),
                    None => String::new(),
                };
                return format!("`#{reached}` has no `{key}`{advice}");
            };
            value = inner;
        }
        let reached = pointer::from_keys(&self.plain);
        format!("`#{reached}` exists, but the rest of the target selects nothing in it")
    }
}

/// Splits off `.name`, `['name']`, `["name"]` or `[0]`.
fn plain_key(text: &str) -> Option<(&str, &str)> {
    if let Some(text) = text.strip_prefix('.') {
        let is_name = |c: char| c.is_alphanumeric() || matches!(c, '_' | '-');
        let (name, rest) = text.split_at(text.find(|c| !is_name(c)).unwrap_or(text.len()));
        return (!name.is_empty()).then_some((name, rest));
    }
    let text = text.strip_prefix('[')?;
    if let Some(quote) = text.chars().next().filter(|c| matches!(c, '\'' | '"')) {
        let (name, rest) = text[1..].split_once(quote)?;
        return (!name.contains('\\')).then_some((name, rest.strip_prefix(']')?));
    }
    let (index, rest) = text.split_once(']')?;
    let is_index = !index.is_empty() && index.bytes().all(|byte| byte.is_ascii_digit());
    is_index.then_some((index, rest))
}

fn outside_quotes(text: &str) -> String {
    let mut outside = String::new();
    let mut open = None;
    let mut characters = text.chars();
    while let Some(character) = characters.next() {
        match (open, character) {
            (None, '\'' | '"') => open = Some(character),
            (None, _) => outside.push(character),
            (Some(_), '\\') => drop(characters.next()),
            (Some(quote), _) if quote == character => open = None,
            (Some(_), _) => {}
        }
    }
    outside
}

fn nesting(syntax: &str) -> usize {
    let depths = syntax.bytes().scan(0_usize, |depth, byte| {
        match byte {
            b'(' | b'[' => *depth += 1,
            b')' | b']' => *depth = depth.saturating_sub(1),
            _ => {}
        }
        Some(*depth)
    });
    depths.max().unwrap_or(0)
}
