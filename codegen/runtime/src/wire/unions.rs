//! Choosing a union's variant: by tag, else JSON type, else constants, else the best fit of keys.
//! Only a value that fits no variant exactly is given one that needs stand-ins.

use std::borrow::Cow;
use std::fmt;

use serde_json::{Map, Value};

use super::budget::Trial;
use super::digits;
use super::error::{Decoded, is_whole};
use super::input::{Decode, Dest, Input, wrapped};
use super::memory;
use super::recovery;
use super::table::{Mode, Table};
use super::tree::{Fit, Probe, Tree};
use super::view::{Encode, View};

pub struct Union {
    mode: Mode,
    tag: Tag,
    cases: &'static [Case],
    with_digits: Option<Reading>,
}

/// A way to read a union from a stream. As a pointer, it is compiled only for those that need it.
type Reading = fn(&Union, &mut dyn Choice, &mut dyn Input) -> Decoded<()>;

/// What names the variant.
#[derive(Clone, Copy)]
pub enum Tag {
    /// Nothing does.
    Fit,
    Property(&'static str),
    Outside,
}

type Constants = &'static [(&'static str, &'static [&'static str])];

type Marks = &'static [(&'static str, &'static dyn Encode)];

/// How to know a variant.
pub struct Case {
    has_type: fn(&Value) -> bool,
    tags: &'static [&'static str],
    constants: Constants,
    marks: Marks,
    is_default: bool,
    with_digits: Option<Reading>,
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
            marks: &[],
            is_default: false,
            with_digits: None,
        }
    }

    pub const fn tags(self, tags: &'static [&'static str]) -> Case {
        Case { tags, ..self }
    }

    pub const fn constants(self, constants: Constants) -> Case {
        Case { constants, ..self }
    }

    /// What the union writes for the keys that the variant leaves unset.
    pub const fn marks(self, marks: Marks) -> Case {
        Case { marks, ..self }
    }

    /// It takes an object whose tag is absent or unknown.
    pub const fn by_default(self) -> Case {
        Case {
            is_default: true,
            ..self
        }
    }

    #[inline]
    pub const fn with_decimals(self) -> Case {
        Case {
            with_digits: Some(Union::read_with_digits),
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

/// A variant's constructor, which knows the type to decode.
pub trait Variant<T> {
    fn table(&self) -> &'static Table;
    fn decode(&self, dest: &mut Option<T>, input: &mut dyn Input) -> Decoded<()>;
}

impl<Inner: Decode, T> Variant<T> for fn(Inner) -> T {
    fn table(&self) -> &'static Table {
        Inner::TABLE
    }

    fn decode(&self, dest: &mut Option<T>, input: &mut dyn Input) -> Decoded<()> {
        wrapped(dest, input, *self)
    }
}

/// A union of any type that is being read.
trait Choice {
    fn table(&self, index: usize) -> &'static Table;
    fn attempt(&mut self, index: usize, input: &mut dyn Input) -> Decoded<()>;
    fn keep_unrecognized(&mut self, value: Value);
    fn held(&self) -> Option<&dyn Encode>;
}

struct Choosing<'a, T> {
    dest: &'a mut Option<T>,
    variants: &'a [&'a dyn Variant<T>],
    unrecognized: fn(Value) -> T,
}

impl<T: Decode> Choice for Choosing<'_, T> {
    fn table(&self, index: usize) -> &'static Table {
        self.variants[index].table()
    }

    fn attempt(&mut self, index: usize, input: &mut dyn Input) -> Decoded<()> {
        self.variants[index].decode(self.dest, input)
    }

    fn keep_unrecognized(&mut self, value: Value) {
        *self.dest = Some((self.unrecognized)(value));
    }

    fn held(&self) -> Option<&dyn Encode> {
        self.dest.held()
    }
}

#[inline]
pub fn read<T: Decode>(
    dest: &mut Option<T>,
    input: &mut dyn Input,
    union: &Union,
    variants: &[&dyn Variant<T>],
    unrecognized: fn(Value) -> T,
) -> Decoded<()> {
    let mut choice = Choosing {
        dest,
        variants,
        unrecognized,
    };
    union.read(&mut choice, input)
}

/// Unions nested deeper than this under one that is trying its variants are not looked into.
/// Without a limit, recursive unions would take time exponential in the value's depth.
const PROBE_DEPTH: u8 = 3;

/// The outcome of a variant that was taken, or nothing if the value fits none.
type Chosen = Option<Decoded<()>>;

/// Reads a variant that is only a guess, which is to be taken if it is whole.
fn guess(choice: &mut dyn Choice, index: usize, input: &mut dyn Input) -> Decoded<()> {
    let trial = Trial::start();
    let outcome = choice.attempt(index, input);
    trial.finish(is_whole(&outcome));
    outcome
}

/// The outcome for a value that was taken out of a stream.
fn settle(choice: &mut dyn Choice, chosen: Chosen, value: Value) -> Decoded<()> {
    match chosen {
        Some(outcome) => memory::as_streamed(outcome, value),
        None => {
            choice.keep_unrecognized(value);
            Ok(())
        }
    }
}

/// The only one, if there are no more.
fn sole(mut indices: impl Iterator<Item = usize>) -> Option<usize> {
    indices.next().filter(|_| indices.next().is_none())
}

impl Union {
    pub const fn new(mode: Mode, tag: Tag, cases: &'static [Case]) -> Self {
        let (mut with_digits, mut rest) = (None, cases);
        while let [case, others @ ..] = rest {
            if case.with_digits.is_some() {
                with_digits = case.with_digits;
            }
            rest = others;
        }
        Self {
            mode,
            tag,
            cases,
            with_digits,
        }
    }

    fn cases_where<'a>(
        &'a self,
        test: impl Fn(&Case) -> bool + Clone + 'a,
    ) -> impl Iterator<Item = usize> + Clone + 'a {
        (0..self.cases.len()).filter(move |index| test(&self.cases[*index]))
    }

    fn read(&self, choice: &mut dyn Choice, input: &mut dyn Input) -> Decoded<()> {
        if let Some(tree) = input.tree() {
            if let Some(probe) = tree.probe {
                probe.is_provisional.set(true);
            }
            return self.choose(choice, tree).unwrap_or_else(|| {
                choice.keep_unrecognized(match tree.probe {
                    Some(probe) => {
                        // Like an unknown constant, this loses to a branch that knows the value.
                        probe.add(-1 - i32::from(probe.depth < PROBE_DEPTH), 0);
                        // What a probe decodes is thrown away.
                        Value::Null
                    }
                    None => tree.value.clone(),
                });
                Ok(())
            });
        }
        if let Some(read) = self.with_digits {
            return read(self, choice, input);
        }
        let tag = match self.tag {
            Tag::Property(key) => Some(key),
            Tag::Fit | Tag::Outside => None,
        };
        let object = &mut |name: Option<&Value>, object: &mut dyn Input| {
            self.read_object(choice, name, object)
        };
        match input.open(tag, object)? {
            Some(value) => self.read_whole(choice, value),
            None => Ok(()),
        }
    }

    #[inline]
    fn read_with_digits(&self, choice: &mut dyn Choice, input: &mut dyn Input) -> Decoded<()> {
        let (chosen, value) = digits::with_digits(input, |tree| self.choose(choice, tree))?;
        settle(choice, chosen, value)
    }

    /// Reads an object from a stream: straight into its variant if its start says which that is.
    fn read_object(
        &self,
        choice: &mut dyn Choice,
        name: Option<&Value>,
        object: &mut dyn Input,
    ) -> Decoded<()> {
        let named = |name: Cow<'_, str>| sole(self.cases_where(|it| it.tags.contains(&&*name)));
        if let Some(only) = name.and_then(tag_text).and_then(named) {
            return choice.attempt(only, object);
        }
        let any_object = Value::Object(Map::new());
        let only = sole(self.cases_where(|it| (it.has_type)(&any_object)));
        // A strict variant often fails, and the value must then be kept to the last null.
        let (Some(only), Mode::Tolerant, Tag::Fit) = (only, self.mode, self.tag) else {
            return self.read_whole(choice, object.json()?);
        };
        match guess(choice, only, object) {
            Err(mut failure) if !failure.is_tolerated() => {
                let came = recovery::as_it_came(choice.held(), failure.take_state());
                choice.keep_unrecognized(came.ok_or(failure)?);
                Ok(())
            }
            outcome => outcome,
        }
    }

    fn read_whole(&self, choice: &mut dyn Choice, value: Value) -> Decoded<()> {
        let chosen = self.choose(choice, Tree::new(&value));
        settle(choice, chosen, value)
    }

    fn choose(&self, choice: &mut dyn Choice, tree: Tree<'_>) -> Chosen {
        if tree.probe.is_some_and(|probe| probe.depth >= PROBE_DEPTH) {
            return None;
        }
        let name = match self.tag {
            Tag::Fit => None,
            Tag::Property(key) => tree.value.get(key).and_then(tag_text),
            Tag::Outside => tree.tag.map(Cow::from),
        };
        let mut tree = Tree { tag: None, ..tree };
        let is_named = |case: &Case| name.as_ref().is_some_and(|it| case.tags.contains(&&**it));
        if let Some(only) = sole(self.cases_where(is_named)) {
            // The value says what it is, so a misfit is an error with a path, not a new kind.
            return Some(choice.attempt(only, &mut tree));
        }
        let is_known = self.cases.iter().any(is_named);
        let value = tree.value;
        let default = self.cases_where(|it| it.is_default).next();
        if let Some(default) = default.filter(|_| !is_known && value.is_object()) {
            return Some(guess(choice, default, &mut tree)).filter(is_whole);
        }
        let fitting = self.cases_where(|case| {
            let is_allowed = match is_known {
                true => is_named(case),
                false => name.is_none() || case.tags.is_empty(),
            };
            is_allowed && (case.has_type)(value)
        });
        let has_rivals = self.cases_where(|it| (it.has_type)(value)).count() > 1;
        let index = match has_rivals {
            false => sole(fitting)?,
            true => match self.best(choice, tree, &fitting.collect::<Vec<_>>())? {
                Best::Held => return Some(Ok(())),
                Best::Index(index) => index,
            },
        };
        Some(guess(choice, index, &mut tree)).filter(is_whole)
    }

    /// The best exact fit, or failing that the best with stand-ins.
    fn best(&self, choice: &mut dyn Choice, tree: Tree<'_>, fitting: &[usize]) -> Option<Best> {
        let constants =
            |&index: &usize| Some((index, self.cases[index].matched_constants(tree.value)?));
        let candidates: Vec<_> = fitting.iter().filter_map(constants).collect();
        let exact = best_fit(choice, tree, &candidates, Fit::Exact);
        let must_be_exact = tree.probe.is_some_and(|probe| probe.fit == Fit::Exact);
        if exact.is_some() || must_be_exact || self.mode != Mode::Tolerant {
            return exact;
        }
        let with_constants = candidates.iter().filter(|(_, constants)| *constants > 0);
        sole(with_constants.map(|(index, _)| *index))
            .map(Best::Index)
            .or_else(|| best_fit(choice, tree, &candidates, Fit::WithStandIns))
    }
}

/// The variant that fits best.
enum Best {
    /// Its trial has left in the destination just what decoding it again would.
    Held,
    Index(usize),
}

/// Tries each candidate, given as its index and how many of its constants the value has.
fn best_fit(
    choice: &mut dyn Choice,
    tree: Tree<'_>,
    candidates: &[(usize, usize)],
    fit: Fit,
) -> Option<Best> {
    let depth = tree.probe.map_or(0, |probe| probe.depth) + 1;
    let object = tree.value.as_object();
    let mut keys = Vec::new();
    if let Some(object) = object {
        keys.reserve_exact(object.len());
        for (key, _) in object {
            keys.push(key.as_str());
        }
    }
    let (mut best, mut chosen, mut held) = (None, None, None);
    for &(index, constants) in candidates {
        // Most variants lack a required key, which is cheaper to see than to decode.
        if fit == Fit::Exact && object.is_some() && !choice.table(index).is_met_by(&keys) {
            continue;
        }
        let probe = Probe::new(depth, fit);
        let mut probed = Tree {
            probe: Some(&probe),
            ..tree
        };
        let trial = Trial::start();
        let outcome = choice.attempt(index, &mut probed);
        trial.finish(false);
        let is_final = outcome.is_ok() && tree.probe.is_none() && !probe.is_provisional.get();
        held = is_final.then_some(index);
        if !is_whole(&outcome) {
            continue;
        }
        let (points, gaps) = (probe.points.get(), probe.gaps.get());
        // A struct of optional fields takes any object, but one that shares no key is no fit.
        if !keys.is_empty() && points == 0 && gaps > 0 {
            continue;
        }
        let score = Some((constants, points, -gaps));
        if score > best {
            (best, chosen) = (score, Some(index));
        } else if score == best && probe.is_doubtful.get() {
            // What is amiss may be just what would have told the two apart.
            chosen = None;
        }
    }
    chosen.map(|index| match held == Some(index) {
        true => Best::Held,
        false => Best::Index(index),
    })
}

/// A variant's view with its marks, and its tag first: some servers look no further for it.
pub fn view<'a>(tag: Tag, case: &Case, value: &'a dyn Encode) -> View<'a> {
    let mut view = value.view();
    let View::Object(entries) = &mut view else {
        return view;
    };
    for &(key, mark) in case.marks.iter().rev() {
        if entries.iter().all(|(taken, _)| *taken != key) {
            entries.insert(0, (key, mark));
        }
    }
    let is_tag = |key: &str| matches!(tag, Tag::Property(it) if it == key);
    if let Some(index) = entries.iter().position(|(key, _)| is_tag(key)) {
        if !entries.is_declared(index) {
            entries.undeclared -= 1;
        }
        entries[..=index].rotate_right(1);
    }
    view
}

pub fn debug(f: &mut fmt::Formatter<'_>, variant: &str, value: &dyn fmt::Debug) -> fmt::Result {
    f.debug_tuple(variant).field(value).finish()
}
