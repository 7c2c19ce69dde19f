//! Choosing a union's variant: by tag, else JSON type, else constants, else the best fit of keys.

use std::borrow::Cow;
use std::cell::Cell;
use std::fmt;

use serde_json::Value;

use super::tree::{Probe, Tree};
use super::{Decoded, Encode, Input, View};

/// What names the variant.
pub enum Tag {
    /// Nothing does.
    Fit,
    Property(&'static str),
    Outside,
}

type Constants = &'static [(&'static str, &'static [&'static str])];

/// How to know a variant.
pub struct Case {
    has_type: fn(&Value) -> bool,
    tags: &'static [&'static str],
    constants: Constants,
    adds_tag: bool,
}

impl Case {
    pub const ANY: Case = Case::of(|_| true);
    pub const BOOL: Case = Case::of(Value::is_boolean);
    pub const NUMBER: Case = Case::of(Value::is_number);
    pub const STRING: Case = Case::of(Value::is_string);
    pub const ARRAY: Case = Case::of(Value::is_array);
    pub const OBJECT: Case = Case::of(Value::is_object);

    const fn of(has_type: fn(&Value) -> bool) -> Case {
        Case {
            has_type,
            tags: &[],
            constants: &[],
            adds_tag: false,
        }
    }

    pub const fn tags(self, tags: &'static [&'static str]) -> Case {
        Case { tags, ..self }
    }

    pub const fn constants(self, constants: Constants) -> Case {
        Case { constants, ..self }
    }

    /// The variant's model has no field for the tag, so the union writes it.
    pub const fn adds_tag(self) -> Case {
        Case {
            adds_tag: true,
            ..self
        }
    }

    /// How many of its constants the value has, unless it contradicts one.
    fn matched_constants(&self, value: &Value) -> Option<usize> {
        let mut matched = 0;
        for (key, allowed) in self.constants {
            if let Some(text) = value.get(key).and_then(tag_text) {
                allowed.contains(&&*text).then_some(())?;
                matched += 1;
            }
        }
        Some(matched)
    }
}

pub(super) fn tag_text(value: &Value) -> Option<Cow<'_, str>> {
    match value {
        Value::String(text) => Some(text.into()),
        Value::Bool(_) | Value::Number(_) => Some(value.to_string().into()),
        _ => None,
    }
}

/// Decodes one variant. Each is a function of its own, so that their locals do not add up.
pub type Decoder<T> = fn(&mut dyn Input) -> Decoded<T>;

type Attempt<'a> = &'a mut dyn FnMut(usize, &mut dyn Input) -> Decoded<()>;

pub fn read<T>(
    input: &mut dyn Input,
    tag: Tag,
    cases: &[Case],
    decoders: &[Decoder<T>],
    unrecognized: fn(Value) -> T,
) -> Decoded<T> {
    let mut decoded = None;
    let rest = choose(input, tag, cases, &mut |index, input| {
        decoded = Some(decoders[index](input)?);
        Ok(())
    })?;
    Ok(match (rest, decoded) {
        (None, Some(variant)) => variant,
        (value, _) => unrecognized(value.unwrap_or_default()),
    })
}

/// Runs `attempt` last on the chosen variant, or gives back the value that fits none.
fn choose(
    input: &mut dyn Input,
    tag: Tag,
    cases: &[Case],
    attempt: Attempt<'_>,
) -> Decoded<Option<Value>> {
    if let Some(tree) = input.tree() {
        if choose_in(tree, tag, cases, attempt)? {
            return Ok(None);
        }
        input.score(-1);
        return Ok(Some(match tree.probe {
            Some(probe) => {
                // Like an unknown constant, this loses to a branch that knows the value.
                probe.add(-i32::from(probe.depth < PROBE_DEPTH), 0);
                // What a probe decodes is thrown away.
                Value::Null
            }
            None => tree.value.clone(),
        }));
    }
    let value = input.json()?;
    let chosen = choose_in(Tree::new(&value), tag, cases, attempt)?;
    Ok((!chosen).then_some(value))
}

/// Unions nested deeper than this under one that is trying its variants are not looked into.
/// Without a limit, recursive unions would take time exponential in the value's depth.
const PROBE_DEPTH: u8 = 3;

fn choose_in(tree: Tree<'_>, tag: Tag, cases: &[Case], attempt: Attempt<'_>) -> Decoded<bool> {
    let depth = tree.probe.map_or(0, |probe| probe.depth);
    if depth >= PROBE_DEPTH {
        return Ok(false);
    }
    let named = match tag {
        Tag::Fit => None,
        Tag::Property(key) => tree.value.get(key).and_then(tag_text),
        Tag::Outside => tree.tag.map(Cow::from),
    };
    let mut tree = Tree { tag: None, ..tree };
    let mut fitting: Vec<usize> = (0..cases.len()).collect();
    if let Some(name) = named {
        let is_named = |index: &usize| cases[*index].tags.contains(&&*name);
        let is_known = fitting.iter().any(is_named);
        fitting.retain(|index| match is_known {
            true => is_named(index),
            false => cases[*index].tags.is_empty(),
        });
        if let (true, [only]) = (is_known, &fitting[..]) {
            // The value says what it is, so a misfit is an error with a path, not a new kind.
            return attempt(*only, &mut tree).map(|()| true);
        }
    }
    fitting.retain(|&index| (cases[index].has_type)(tree.value));
    let has_rivals = cases.iter().filter(|it| (it.has_type)(tree.value)).count() > 1;
    if !has_rivals {
        return Ok(fitting
            .first()
            .is_some_and(|&only| attempt(only, &mut tree).is_ok()));
    }

    let mut best = None;
    for index in fitting {
        let Some(constants) = cases[index].matched_constants(tree.value) else {
            continue;
        };
        let probe = Probe {
            depth: depth + 1,
            points: Cell::new(0),
            gaps: Cell::new(0),
        };
        let mut trial = Tree {
            probe: Some(&probe),
            ..tree
        };
        if attempt(index, &mut trial).is_err() {
            continue;
        }
        let (points, gaps) = (probe.points.get(), probe.gaps.get());
        // A struct of optional fields takes any object, but one that shares no key is no fit.
        let has_keys = tree.value.as_object().is_some_and(|keys| !keys.is_empty());
        let fit = (constants, points, -gaps);
        if !(has_keys && points == 0 && gaps > 0) && best.is_none_or(|(best, _)| fit > best) {
            best = Some((fit, index));
        }
    }
    Ok(best.is_some_and(|(_, index)| attempt(index, &mut tree).is_ok()))
}

/// A variant's view, with its tag added if its case asks for that.
pub fn view<'a>(tag: Tag, case: &Case, value: &'a dyn Encode) -> View<'a> {
    let mut view = value.view();
    match (tag, case.tags, &mut view) {
        (Tag::Property(key), [name, ..], View::Object(entries))
            if case.adds_tag && entries.iter().all(|(taken, _)| *taken != key) =>
        {
            entries.insert(0, (key, name));
        }
        _ => {}
    }
    view
}

pub fn debug(f: &mut fmt::Formatter<'_>, variant: &str, value: &dyn fmt::Debug) -> fmt::Result {
    f.debug_tuple(variant).field(value).finish()
}
