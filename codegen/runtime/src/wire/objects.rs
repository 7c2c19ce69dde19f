//! Reading structs. Each supplies a table of its fields; the work is done here, once.

use serde_json::{Map, Value};

use super::collections::Collection;
use super::error::{Decoded, Failure, Outcome};
use super::extra::Extra;
use super::fields::{Irregular, Key, Member};
use super::flaws;
use super::input::{Decode, Dest, Input, InputKind, Sink};
use super::memory::{self, A_VALUE};
use super::notes::Note;
use super::path::Step;
use super::recovery::Recovery;
use super::table::{Cursor, Mode, Rule, Table};
use super::tree::{Fit, Probe, Tree};
use super::unions::tag_text;
use super::view;

/// Most structs have no more fields than this, and are read with no allocation of their own.
const USUAL_FIELDS: usize = 128;

/// Fills every destination, unless the outcome is a refusal.
#[inline]
pub fn read_object<T: Decode>(
    input: &mut dyn Input,
    table: &'static Table,
    dests: &mut [&mut dyn Dest],
    extra: &mut Extra<T>,
) -> Decoded<()> {
    read_in_any_form(input, table, dests, &mut extra.map, &mut extra.notes)
}

fn read_in_any_form(
    input: &mut dyn Input,
    table: &'static Table,
    dests: &mut [&mut dyn Dest],
    extra: &mut dyn Collection,
    notes: &mut Box<[Note]>,
) -> Decoded<()> {
    let bare_key = table.bare_key();
    let Some(key) = bare_key.filter(|_| !matches!(input.input_kind(), InputKind::Blank(_))) else {
        return read_fields(input, table, dests, extra, notes);
    };
    let came = input.json()?;
    let wrapped = came.is_array().then(|| {
        let mut object = Map::new();
        object.insert(key.to_owned(), came.clone());
        object.into()
    });
    let mut tree = Tree::new(wrapped.as_ref().unwrap_or(&came));
    tree.probe = input.input_kind().probe();
    let outcome = read_fields(&mut tree, table, dests, extra, notes);
    if wrapped.is_some() {
        Note::BARE.add_to(notes);
    }
    memory::as_streamed(outcome, came)
}

fn read_fields(
    input: &mut dyn Input,
    table: &'static Table,
    dests: &mut [&mut dyn Dest],
    extra: &mut dyn Collection,
    notes: &mut Box<[Note]>,
) -> Decoded<()> {
    let input_kind = input.input_kind();
    if let Some(key) = missing_in_probe(table, input_kind) {
        return Err(Failure::missing(A_VALUE).at(Step::Field(key.into())));
    }
    let (mut usual, mut many) = ([false; USUAL_FIELDS], Vec::new());
    let mut sink = StructSink {
        table,
        dests,
        extra,
        seen: usual.get_mut(..table.fields.len()).unwrap_or_else(|| {
            many.resize(table.fields.len(), false);
            &mut many
        }),
        has_readings: table.has_readings(),
        cursor: Cursor::START,
        current: None,
        unknown_key: String::new(),
        unknown_keys: 0,
        recovery: Recovery::of(input_kind),
        postponed: Vec::new(),
        irregular: None,
    };
    input.read(&mut sink)?;
    if !sink.postponed.is_empty() {
        sink.read_postponed(input.tree())?;
    }
    let input_kind = input.input_kind();
    sink.fill_unseen(input_kind);
    let outcome = match sink.irregular.take() {
        None => Ok(()),
        Some(irregular) => sink.conclude(*irregular, notes),
    };
    match input_kind {
        InputKind::Memory(tree) if tree.flaw().is_some() => {
            let object = flaws::Object {
                table,
                dests: sink.dests,
                extra: sink.extra,
                notes,
            };
            flaws::note(object, tree, outcome)
        }
        _ => outcome,
    }
}

/// Most variants that a union tries lack a required key, which is cheaper to see than to decode.
/// Even with stand-ins, a variant must have most of them.
#[inline]
fn missing_in_probe(table: &Table, input_kind: InputKind<'_>) -> Option<&'static str> {
    let InputKind::Memory(tree) = input_kind else {
        return None;
    };
    let (probe, object) = (tree.probe?, tree.value.as_object()?);
    let required = || table.fields.iter().filter(|field| table.demands(field));
    let mut missing = required().filter(|field| !object.contains_key(field.key()));
    let first = missing.next()?.key();
    (probe.fit == Fit::Exact || (1 + missing.count()) * 2 >= required().count()).then_some(first)
}

struct StructSink<'a, 'dest> {
    table: &'static Table,
    dests: &'a mut [&'dest mut dyn Dest],
    extra: &'a mut dyn Collection,
    /// For each field, whether its key has come.
    seen: &'a mut [bool],
    has_readings: bool,
    cursor: Cursor,
    /// The field that the last key named.
    current: Option<usize>,
    unknown_key: String,
    unknown_keys: usize,
    recovery: Recovery,
    /// The fields that depend on a sibling, which may come later. Those of a stream have
    /// their values with them.
    postponed: Vec<(usize, Option<Value>)>,
    irregular: Option<Box<Irregular>>,
}

impl Sink for StructSink<'_, '_> {
    fn expected(&self) -> &'static str {
        "an object"
    }

    fn takes_object(&self) -> bool {
        true
    }

    #[inline(always)]
    fn key(&mut self, key: &str) {
        self.current = self.cursor.step(self.table.fields, key);
        match self.current.and_then(|index| self.seen.get_mut(index)) {
            Some(seen) => *seen = true,
            None => self.look_up(key),
        }
    }

    fn dest_for(&mut self, key: &str) -> Option<&mut dyn Dest> {
        self.key(key);
        let index = self.current.filter(|_| !self.has_readings)?;
        Some(&mut **self.dests.get_mut(index)?)
    }

    fn misfit(&mut self, failure: Failure) -> Decoded<()> {
        match self.current {
            // Like a stream, it has no value in memory.
            Some(index) => self.recover_or_postpone(index, failure, &memory::Absent),
            None => Err(failure),
        }
    }

    fn value(&mut self, input: &mut dyn Input) -> Decoded<()> {
        match self.current {
            Some(index) if !self.has_readings => match self.dests[index].fill(input) {
                Ok(()) => Ok(()),
                Err(failure) => self.recover_or_postpone(index, failure, input),
            },
            Some(index) => self.read_by_rule(index, input),
            None => self.read_undeclared(input),
        }
    }
}

impl StructSink<'_, '_> {
    /// Apart from `key`, which then has no registers to save.
    #[inline(never)]
    fn look_up(&mut self, key: &str) {
        self.current = self.cursor.find(self.table.fields, key);
        match self.current {
            Some(index) => self.seen[index] = true,
            None => key.clone_into(&mut self.unknown_key),
        }
    }

    #[cold]
    fn recover_or_postpone(
        &mut self,
        index: usize,
        failure: Failure,
        input: &dyn Input,
    ) -> Decoded<()> {
        let is_null = match input.tree() {
            Some(tree) => tree.value.is_null(),
            None => matches!(failure.0.state, Outcome::Refused(Some(Value::Null))),
        };
        if is_null && self.table.same_as(self.table.fields[index].key()).is_some() {
            self.postponed.push((index, Some(Value::Null)));
            return Ok(());
        }
        self.recover(index, failure, input)
    }

    #[cold]
    fn recover(&mut self, index: usize, failure: Failure, input: &dyn Input) -> Decoded<()> {
        let recovery = self.recovery;
        let (member, irregular) = self.member(index);
        irregular
            .recover(member, failure, input, recovery)
            .map(drop)
    }

    /// A field, and the record of what has gone wrong with the object.
    #[cold]
    fn member(&mut self, index: usize) -> (Member<'_>, &mut Irregular) {
        let member = Member {
            same_as: self.same_as(index),
            table: self.table,
            key: Key::Declared(&self.table.fields[index]),
            dest: self.dests[index],
        };
        (member, self.irregular.get_or_insert_default())
    }

    #[inline(never)]
    fn read_undeclared(&mut self, input: &mut dyn Input) -> Decoded<()> {
        self.unknown_keys += 1;
        self.extra.add(&self.unknown_key, &mut |dest| {
            let Err(failure) = dest.fill(input) else {
                return Ok(true);
            };
            let member = Member {
                same_as: None,
                table: self.table,
                key: Key::Undeclared(&self.unknown_key),
                dest,
            };
            let irregular = self.irregular.get_or_insert_default();
            irregular.recover(member, failure, input, self.recovery)
        })
    }

    #[inline(never)]
    fn read_by_rule(&mut self, index: usize, input: &mut dyn Input) -> Decoded<()> {
        let key = self.table.fields[index].key();
        if self.table.sibling(key).is_some() {
            let is_streamed = self.recovery == Recovery::ToTheEnd;
            let value = is_streamed.then(|| input.json()).transpose();
            let value = value.map_err(|failure| failure.at(Step::Field(key.into())))?;
            self.postponed.push((index, value));
            return Ok(());
        }
        let outcome = match self.table.has(key, Rule::OrEmpty) {
            true => self.fill_unless_empty(index, input),
            false => self.dests[index].fill(input),
        };
        outcome.or_else(|failure| self.recover_or_postpone(index, failure, input))
    }

    fn fill_unless_empty(&mut self, index: usize, input: &mut dyn Input) -> Decoded<()> {
        let value = input.json()?;
        // What is inside does not count towards the variant that a union may be trying.
        let probe = input.input_kind().probe();
        let probe = probe.inspect(|it| it.is_provisional.set(true));
        let probe = probe.map(|it| Probe::new(it.depth, it.fit));
        let is_empty = value.as_object().is_some_and(Map::is_empty);
        let outcome = self.dests[index].fill(&mut Tree {
            value: if is_empty { &Value::Null } else { &value },
            tag: None,
            probe: probe.as_ref(),
            spellings: None,
        });
        if is_empty && outcome.is_ok() && self.table.mode == Mode::Tolerant {
            // It is no mismatch, but the field would write it in another way.
            let (member, irregular) = self.member(index);
            irregular.notes.push(member.note(Some(value), Vec::new()));
            return Ok(());
        }
        memory::as_streamed(outcome, value)
    }

    fn read_postponed(&mut self, whole: Option<Tree<'_>>) -> Decoded<()> {
        for (index, value) in std::mem::take(&mut self.postponed) {
            let key = self.table.fields[index].key();
            // The key came twice, and once with a value.
            if self.table.same_as(key).is_some() && self.dests[index].held().is_some() {
                continue;
            }
            let Some(value) = value.as_ref().or_else(|| whole?.value.get(key)) else {
                continue;
            };
            let tag = self.table.sibling(key).and_then(|it| self.text_of(it));
            let mut tree = Tree {
                value,
                tag: tag.as_deref(),
                probe: whole.and_then(|whole| whole.probe),
                spellings: whole.and_then(|whole| whole.spellings),
            };
            if let Err(failure) = self.dests[index].fill(&mut tree) {
                self.recover(index, failure, &tree)?;
            }
        }
        Ok(())
    }

    /// A field that has been read, as a tag. What stands in for null names no variant.
    fn text_of(&self, key: &str) -> Option<String> {
        tag_text(&self.value_of(key)?).map(String::from)
    }

    /// What stands in for a field that is the same as a sibling. No stand-in of that one does.
    #[cold]
    fn same_as(&self, index: usize) -> Option<Value> {
        let sibling = self.table.same_as(self.table.fields[index].key())?;
        self.value_of(sibling).filter(|it| !it.is_null())
    }

    /// What came for a field that has been read.
    fn value_of(&self, key: &str) -> Option<Value> {
        let mut notes = self.irregular.iter().flat_map(|it| &it.notes);
        match notes.rfind(|note| note.key.key() == Some(key)) {
            Some(note) => note.came.clone(),
            None => {
                let index = self.table.fields.iter().position(|it| it.key() == key)?;
                view::to_value(self.dests[index].held()?).ok()
            }
        }
    }

    #[inline]
    fn fill_unseen(&mut self, input_kind: InputKind<'_>) {
        let (table, mut unseen) = (self.table, 0);
        // Many objects have every key, and this looks at many at once.
        let is_whole = self.seen.iter().fold(true, |all, seen| all & seen);
        let seen = if is_whole { &[] } else { &*self.seen };
        for (index, _) in seen.iter().enumerate().filter(|(_, seen)| !**seen) {
            unseen += 1;
            let field = &table.fields[index];
            if field.is_required() || !self.dests[index].leave_out() {
                let member = Member {
                    same_as: self.same_as(index),
                    table,
                    key: Key::Declared(field),
                    dest: self.dests[index],
                };
                let irregular = self.irregular.get_or_insert_default();
                irregular.fill_missing(member, input_kind);
                // A blank has nothing to keep, and its failures would multiply with each level.
                if self.recovery != Recovery::ToTheEnd && irregular.faults.has_refusal() {
                    return;
                }
            }
        }
        if let Some(probe) = input_kind.probe() {
            let count = |count: usize| i32::try_from(count).unwrap_or(i32::MAX);
            let known = table.fields.len() - unseen;
            probe.add(count(known * 2), count(unseen + self.unknown_keys));
        }
    }

    #[cold]
    fn conclude(&self, mut irregular: Irregular, notes: &mut Box<[Note]>) -> Decoded<()> {
        let fields = self.table.fields.iter().zip(&*self.seen);
        let required = fields.filter(|(field, _)| self.table.demands(field));
        let first = required.clone().next();
        if let Some((field, _)) = first.filter(|_| required.clone().all(|(_, seen)| !seen)) {
            // With none of its required keys, it may be something else, such as an error.
            let mut failure = Failure::missing(A_VALUE).at(Step::Field(field.key().into()));
            failure.0.is_strict = self.table.mode == Mode::Strict;
            irregular.faults.add(failure, Outcome::Unheld(Vec::new()));
        }
        let is_streamed = self.recovery == Recovery::ToTheEnd;
        let rest = &mut || is_streamed.then(|| self.read_so_far(&irregular.notes))?;
        let outcome = irregular.faults.finish(rest);
        *notes = irregular.notes.into();
        outcome
    }

    /// The keys that came, as JSON again. Those that were refused are left to the caller.
    fn read_so_far(&self, notes: &[Note]) -> Option<Value> {
        let mut object = Map::new();
        for (index, field) in self.table.fields.iter().enumerate() {
            let (dest, true) = (&self.dests[index], self.seen[index]) else {
                continue;
            };
            let value = dest.held().map_or(Some(Value::Null), view::as_read)?;
            object.insert(field.key().to_owned(), value);
        }
        if let Value::Object(mut undeclared) = view::as_read(self.extra)? {
            for (key, value) in &mut undeclared {
                object.insert(key.clone(), value.take());
            }
        }
        for note in notes {
            if let (Some(key), Some(came)) = (note.key.key(), &note.came) {
                object.insert(key.to_owned(), came.clone());
            }
        }
        Some(object.into())
    }
}
