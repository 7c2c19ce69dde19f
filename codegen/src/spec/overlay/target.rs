//! An action's target: a JSONPath (RFC 9535).

use foldhash::HashSet;
use serde_json::Value;
use serde_json_path::JsonPath;

use crate::diagnostic::{Diagnostic, nearest};
use crate::load::{limits, pointer};
use crate::order::Order;

/// The keys that a target starts with are looked up directly. That is fast, lets names have
/// hyphens as people write them, and shows which key is missing.
#[derive(Debug)]
pub(super) struct Target {
    plain: Vec<String>,
    rest: Option<JsonPath>,
}

/// One step to a match. Indexes sort as numbers.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Step<'a> {
    Index(usize),
    Key(&'a str),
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
        let mut paths = paths_to(query.query(value).all(), value);
        paths.order();
        let key = |step| match step {
            Step::Index(index) => index.to_string(),
            Step::Key(key) => key.to_owned(),
        };
        let to_pointer =
            |path: Vec<_>| start.clone() + &pointer::from_keys(path.into_iter().map(key));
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

/// The way from `root` to each of `nodes`, once. The library's own search with places copies a path
/// for every value that it passes. This one goes level by level, and so no deeper than it must.
fn paths_to<'a>(nodes: Vec<&Value>, root: &'a Value) -> Vec<Vec<Step<'a>>> {
    let mut wanted: HashSet<_> = nodes.into_iter().map(std::ptr::from_ref).collect();
    // Each value, with its parent's position here and the step from there.
    let mut seen = vec![(root, None)];
    let (mut paths, mut next) = (Vec::new(), 0);
    while let Some(&(value, from)) = seen.get(next).filter(|_| !wanted.is_empty()) {
        if wanted.remove(&std::ptr::from_ref(value)) {
            let back = std::iter::successors(from, |&(parent, _): &(usize, _)| seen[parent].1);
            let mut path: Vec<_> = back.map(|(_, step)| step).collect();
            path.reverse();
            paths.push(path);
        }
        let mut add = |step, child| seen.push((child, Some((next, step))));
        match value {
            Value::Object(all) => all.iter().for_each(|(key, it)| add(Step::Key(key), it)),
            Value::Array(all) => (0..).zip(all).for_each(|(at, it)| add(Step::Index(at), it)),
            _ => {}
        }
        next += 1;
    }
    paths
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
