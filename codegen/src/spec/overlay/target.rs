//! An action's target: a JSONPath (RFC 9535).

use foldhash::HashSet;
use serde_json::Value;
use serde_json_path::JsonPath;

use super::index::FilterIndex;
use super::syntax::{self, Clue, Segment};
use crate::diagnostic::{Diagnostic, nearest};
use crate::json;
use crate::load::{limits, pointer};
use crate::order::Order;

/// How the filter starts in the example of traits in Overlay 1.0.
const TRAIT_FILTER: &str = "@['x-oai-traits']";

/// The keys that a target starts with are looked up directly, which is fast and shows which key is
/// missing. The rest is taken a segment at a time, so that a value which is found in many ways is
/// carried on once.
#[derive(Debug)]
pub(super) struct Target {
    plain: Vec<String>,
    stages: Vec<Stage>,
    /// The trait that the last stage asks for.
    wanted_trait: Option<String>,
}

#[derive(Debug)]
struct Stage {
    is_descendant: bool,
    queries: Vec<JsonPath>,
    form: Form,
    clues: Vec<Clue>,
}

/// As much of a stage's meaning as it takes to use the index.
#[derive(Debug)]
enum Form {
    Any,
    Named(Vec<String>),
    Filter,
    Other,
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
        let parse =
            |path: &str| JsonPath::parse(&format!("${path}")).map_err(|it| invalid(it.message()));
        let bounded = |path: &str| match syntax::multipliers(path) {
            (0..=limits::FILTER_DESCENTS, 0..=limits::FILTER_WAYS) => parse(path),
            _ => {
                let message = format!("{role} has a filter that is past the limit");
                let hint = "use fewer `..` and lists of selectors in it, or before a `$` in it";
                Err(Diagnostic::error(message).with_hint(hint))
            }
        };
        let whole = text.trim().strip_prefix('$');
        let whole = whole.ok_or_else(|| invalid("it must start with `$`"))?;
        let (mut plain, rest) = syntax::plain_keys(whole);
        let mut rest = syntax::bracketed(rest);
        if syntax::marks(&rest).any(|(.., depth)| depth > limits::TARGET_DEPTH) {
            return Err(invalid("it is nested too deeply"));
        }
        let last_root = |path: &str| syntax::marks(path).filter(|it| it.1 == '$').last();
        if last_root(&rest).is_some() {
            // A filter refers to the root, so one query must lead from there to it.
            (plain, rest) = (Vec::new(), syntax::bracketed(whole));
        }
        parse(&rest)?;

        let (mut segments, mut stages) = (syntax::segments(&rest), Vec::new());
        if let Some((at, ..)) = last_root(&rest) {
            let end = segments.iter().map(|it| it.end).find(|end| *end > at);
            let end = end.unwrap_or(rest.len());
            segments.retain(|it| it.end > end);
            stages.push(Stage {
                is_descendant: false,
                queries: vec![bounded(&rest[..end])?],
                form: Form::Other,
                clues: Vec::new(),
            });
        }
        for segment in &segments {
            let selectors = segment.selectors.iter();
            let queries = selectors.map(|it| bounded(&format!("[{it}]")));
            stages.push(Stage {
                is_descendant: segment.is_descendant,
                queries: queries.collect::<Result<_, _>>()?,
                form: Form::of(segment),
                clues: syntax::clues(&segment.selectors),
            });
        }
        Ok(Self {
            plain,
            stages,
            wanted_trait: segments.last().and_then(wanted_trait),
        })
    }

    /// The pointers of the matches, sorted so that parents and earlier entries come first.
    pub fn find(&self, root: &Value, index: &mut FilterIndex) -> Vec<String> {
        let start = pointer::from_keys(&self.plain);
        let Some(value) = root.pointer(&start) else {
            return Vec::new();
        };
        let search = || pointers(select(&self.stages, value), value, &start);
        let mut found = self.by_index(root, &start, index).unwrap_or_else(search);
        // By RFC 9535 the example tests an operation's entries, but it means the operation.
        if found.is_empty()
            && let (Some(name), [stages @ .., _]) = (&self.wanted_trait, &*self.stages)
        {
            let mut holders = select(stages, value);
            holders.retain(|it| match &it["x-oai-traits"] {
                Value::Array(traits) => traits.iter().any(|it| it == name),
                traits => traits.get(name).is_some(),
            });
            found = pointers(holders, value, &start);
        }
        let step =
            |key: std::borrow::Cow<str>| key.parse().map_or(Step::Key(key.into()), Step::Index);
        let keyed = |at: String| (pointer::keys(&at).map(step).collect::<Vec<_>>(), at);
        let mut sorted: Vec<_> = found.into_iter().map(keyed).collect();
        sorted.order();
        sorted.dedup();
        sorted.into_iter().map(|it| it.1).collect()
    }

    /// The first stages, as far as the index can follow them: names and wildcards, then a filter.
    fn indexed(&self) -> &[Stage] {
        let is_simple = |it: &&Stage| matches!(it.form, Form::Any | Form::Named(_));
        let length = self.stages.iter().take_while(is_simple).count();
        let next = self.stages.get(length).map(|it| &it.form);
        &self.stages[..length + usize::from(matches!(next, Some(Form::Filter)))]
    }

    /// The texts that it may ask the index for.
    pub fn texts(&self) -> impl Iterator<Item = &str> {
        let clues = self.indexed().iter().flat_map(|it| &it.clues);
        clues.flatten().map(|it| &*it.0)
    }

    /// The matches, if the index knows where the texts of some clue are. It follows the rarest.
    fn by_index(&self, root: &Value, start: &str, index: &mut FilterIndex) -> Option<Vec<String>> {
        if self.texts().next().is_none() || !index.serves(root, start) {
            return None;
        }
        let count =
            |clue: &Clue| -> Option<usize> { clue.iter().map(|it| index.count(&it.0)).sum() };
        let stages = self.indexed().iter().enumerate();
        let clues = stages.flat_map(|(at, stage)| stage.clues.iter().map(move |it| (at, it)));
        let counted = clues.filter_map(|(at, clue)| Some((count(clue)?, at, clue)));
        let (_, last, clue) = counted.min_by_key(|it| it.0)?;
        let ((earlier, later), stage) = (self.stages.split_at(last + 1), &self.stages[last]);
        let passes = |value: &Value| {
            let alone = Value::Array(vec![value.clone()]);
            stage.queries.iter().any(|it| !it.query(&alone).is_empty())
        };
        let (mut seen, mut found) = (HashSet::default(), Vec::new());
        for (text, levels) in clue {
            for place in index.places(root, start, text) {
                if let Some(at) = pointer::ancestors(&place).nth(*levels)
                    && seen.insert(at.to_owned())
                    && leads_to(earlier, root, start, at)
                    && let Some(value) = root.pointer(at)
                    && (matches!(stage.form, Form::Named(_)) || passes(value))
                {
                    found.extend(pointers(select(later, value), value, at));
                }
            }
        }
        Some(found)
    }

    /// Says how far a target that matches nothing gets.
    pub fn explain_miss(&self, root: &Value) -> String {
        let mut value = root;
        for (depth, key) in self.plain.iter().enumerate() {
            let Some(inner) = pointer::child(value, key) else {
                let reached = pointer::from_keys(&self.plain[..depth]);
                let advice = match nearest(key, json::keys(value)) {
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

fn wanted_trait(segment: &Segment) -> Option<String> {
    let [only] = segment.selectors[..] else {
        return None;
    };
    let test = only.trim_matches(['?', '(', ')', ' ']);
    let (name, rest) = syntax::plain_key(test.strip_prefix(TRAIT_FILTER)?)?;
    rest.is_empty().then(|| name.to_owned())
}

impl Form {
    fn of(segment: &Segment) -> Self {
        let name = |it: &&str| syntax::plain_string(it).map(|it| it.0.to_owned());
        let names = segment.selectors.iter().map(name).collect();
        match (&segment.selectors[..], names) {
            (_, Some(names)) => Self::Named(names),
            (["*"], _) => Self::Any,
            (&[only], _) if only.starts_with('?') => Self::Filter,
            _ => Self::Other,
        }
    }
}

/// Whether the names and wildcards of `stages` can lead from `start` to `at`.
fn leads_to(stages: &[Stage], root: &Value, start: &str, at: &str) -> bool {
    let (Some(way), Some(mut value)) = (at.strip_prefix(start), root.pointer(start)) else {
        return false;
    };
    // How many stages the keys so far may have passed.
    let mut passed = vec![0];
    for key in pointer::keys(way) {
        for count in std::mem::take(&mut passed) {
            let Some(stage) = stages.get(count) else {
                continue;
            };
            let fits = match &stage.form {
                Form::Named(names) => value.is_object() && names.iter().any(|it| *it == key),
                _ => true,
            };
            passed.extend(stage.is_descendant.then_some(count));
            passed.extend(fits.then_some(count + 1));
        }
        passed.order();
        passed.dedup();
        value = pointer::child(value, &key).unwrap_or_default();
    }
    passed.contains(&stages.len())
}

/// What `stages` select in `root`, each value once.
fn select<'a>(stages: &[Stage], root: &'a Value) -> Vec<&'a Value> {
    let mut selected = vec![root];
    let mut starts: HashSet<_> = selected.iter().copied().map(std::ptr::from_ref).collect();
    for stage in stages {
        let (mut pending, mut seen) = (std::mem::take(&mut selected), HashSet::default());
        while let Some(value) = pending.pop() {
            let found = stage.queries.iter().flat_map(|it| it.query(value));
            selected.extend(found.filter(|it| seen.insert(std::ptr::from_ref(*it))));
            // A value that is a start itself has its own turn.
            let is_new = |it: &&Value| {
                (it.is_object() || it.is_array()) && !starts.contains(&std::ptr::from_ref(*it))
            };
            if stage.is_descendant {
                pending.extend(json::children(value).filter(is_new));
            }
        }
        starts = seen;
    }
    selected
}

/// The pointers of `nodes` in `root`, which is at `start`. The library's own search with places
/// copies a path for every value that it passes. This one goes level by level, and so no deeper
/// than it must.
fn pointers(nodes: Vec<&Value>, root: &Value, start: &str) -> Vec<String> {
    let mut wanted: HashSet<_> = nodes.into_iter().map(std::ptr::from_ref).collect();
    // Each value, with its parent's position here, and its key or else its index.
    let mut seen = vec![(root, None)];
    let (mut found, mut next) = (Vec::new(), 0);
    while let Some(&(value, from)) = seen.get(next).filter(|_| !wanted.is_empty()) {
        if wanted.remove(&std::ptr::from_ref(value)) {
            let back = std::iter::successors(from, |&(parent, ..): &(usize, _, _)| seen[parent].1);
            let key = |(_, key, index): (_, Option<&String>, usize)| {
                key.cloned().unwrap_or_else(|| index.to_string())
            };
            let keys: Vec<_> = back.map(key).collect();
            found.push(start.to_owned() + &pointer::from_keys(keys.iter().rev()));
        }
        let mut add = |key, index, child| seen.push((child, Some((next, key, index))));
        match value {
            Value::Object(all) => all.iter().for_each(|(key, it)| add(Some(key), 0, it)),
            Value::Array(all) => (0..).zip(all).for_each(|(at, it)| add(None, at, it)),
            _ => {}
        }
        next += 1;
    }
    found
}

#[cfg(test)]
mod tests;
