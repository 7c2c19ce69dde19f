//! Changes in a struct: its fields, constructors and methods.

use super::ItemKind;
use super::comparison::Verdict::{self, Additive, Breaking};
use super::comparison::{Comparison, Item, Pair, code, pairs};
use crate::ir::{Constant, Field, Model, Struct};

/// A struct, with the model that it is the shape of.
type Object<'a> = (&'a Model, &'a Struct);

/// How a field gets its value from one constructor.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Argument,
    Setter,
    Filled,
}

impl Role {
    fn of(object: &Struct, constructor: &str, field: &Field) -> Self {
        let implies = object.implying_constructor.as_deref() == Some(constructor);
        match field.required {
            true if implies && field.constant.is_some() => Self::Filled,
            true => Self::Argument,
            false => Self::Setter,
        }
    }

    fn describe(self, constructor: &str) -> String {
        match self {
            Self::Argument => format!("an argument of `{constructor}`"),
            Self::Setter => "a setter".to_owned(),
            Self::Filled => format!("filled in by `{constructor}`"),
        }
    }
}

impl Comparison<'_> {
    pub(super) fn object(&mut self, parent: &Item, old: Object<'_>, new: Object<'_>) {
        let had = self.old.has_constructor(old.0);
        let has = self.new.has_constructor(new.0);
        let constructed = had && has;
        match (had, has) {
            (true, false) => self.changed(parent, Breaking, "loses `new` and its setters"),
            (false, true) => self.changed(parent, Additive, "gains `new` and setters"),
            (true, true) => {
                self.order(parent, "`new`", &arguments(old.1), &arguments(new.1));
                self.method(parent, second_constructor(old.1), second_constructor(new.1));
            }
            (false, false) => {}
        }
        self.ty(parent, "value in `extra`", &old.1.extra, &new.1.extra);
        let item = |field: &Field| parent.member(ItemKind::Field, &field.name);
        for pair in pairs(&old.1.fields, &new.1.fields, |field| &field.name) {
            match pair {
                Pair::Removed(field) => {
                    self.removed(&item(field), code(self.old.spell_field(old.0, field)));
                }
                Pair::Added(field) => {
                    let is_argument =
                        constructed && Role::of(new.1, "new", field) == Role::Argument;
                    let mut detail = code(self.new.spell_field(new.0, field));
                    if is_argument {
                        detail += ", an argument of `new`";
                    }
                    self.added(&item(field), Verdict::breaking_if(is_argument), detail);
                }
                Pair::Kept(was, is) => self.field(&item(was), (old, was), (new, is)),
            }
        }
    }

    fn field(&mut self, item: &Item, old: (Object<'_>, &Field), new: (Object<'_>, &Field)) {
        let (((old_model, old_object), old), ((new_model, new_object), new)) = (old, new);
        let same_wrapper = old.wrapper(old_model) == new.wrapper(new_model);
        if !same_wrapper || !self.same_type(old.ty.non_null(), new.ty.non_null()) {
            let was = self.old.spell_field(old_model, old);
            let is = self.new.spell_field(new_model, new);
            self.aspect(item, Breaking, "type", was, is);
        }
        if self.old.has_constructor(old_model) && self.new.has_constructor(new_model) {
            self.construction(item, (old_object, old), (new_object, new));
        } else if same_wrapper && old.required != new.required {
            let detail = match new.required {
                true => "is always present",
                false => "may be absent",
            };
            self.changed(item, Additive, detail);
        }
        let [was, is] = [old, new].map(|it| it.reader.as_ref().map(|reader| &*reader.name));
        self.method(item, was, is);
        self.aspect(item, Breaking, "key", &old.key, &new.key);
        self.deprecation(item, &old.docs, &new.docs);
    }

    /// Compares the ways in which a caller gives a field its value.
    fn construction(&mut self, item: &Item, old: (&Struct, &Field), new: (&Struct, &Field)) {
        let second = second_constructor(old.0).filter(|it| second_constructor(new.0) == Some(it));
        let mut roles = ["new"].into_iter().chain(second).map(|constructor| {
            let role = |(object, field)| Role::of(object, constructor, field);
            (constructor, role(old), role(new))
        });
        if let Some((constructor, was, is)) = roles.find(|(_, was, is)| was != is) {
            let (was, is) = (was.describe(constructor), is.describe(constructor));
            self.changed(item, Breaking, format!("was {was}, is {is}"));
        }
        if !old.1.required && !new.1.required {
            self.aspect(item, Breaking, "setter", &old.1.setter, &new.1.setter);
        }
        if let (Some(Constant::Bool(was)), Some(Constant::Bool(is))) =
            (old.1.constant, new.1.constant)
        {
            self.aspect(item, Breaking, "value", was, is);
        }
        let (was, is) = (old.0.omitter(old.1), new.0.omitter(new.1));
        self.method(item, was.as_deref(), is.as_deref());
    }
}

fn arguments(object: &Struct) -> Vec<&str> {
    let fields = object.fields.iter();
    let asked = fields.filter(|field| Role::of(object, "new", field) == Role::Argument);
    asked.map(|field| field.name.as_str()).collect()
}

/// The one beside `new` that fills in constants.
fn second_constructor(object: &Struct) -> Option<&str> {
    let name = object.implying_constructor.as_deref();
    name.filter(|it| *it != "new")
}
