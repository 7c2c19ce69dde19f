//! Changes in the types that read an operation's failures and headers.

use super::ItemKind;
use super::comparison::Verdict::{Additive, Breaking};
use super::comparison::{Comparison, Item, code, pairs};
use crate::ir::{Api, Area, Header, Operation, Type};

/// A variant's name, and its body if it has one.
type Case<'a> = (&'a str, Option<&'a Type>);

impl Comparison<'_> {
    pub(super) fn readers(&mut self, old: &Operation, new: &Operation) {
        if let Some(item) = self.reader(old, new, |it| it.failure_type.as_deref()) {
            self.failures(&item, old, new);
        }
        if let Some(item) = self.reader(old, new, |it| it.headers_type.as_deref()) {
            self.headers(&item, &old.headers, &new.headers);
        }
    }

    /// Records that a type came or went, and gives it if both crates have it.
    fn reader(
        &mut self,
        old: &Operation,
        new: &Operation,
        name: fn(&Operation) -> Option<&str>,
    ) -> Option<Item> {
        let was = name(old).map(|name| path(self.old, old, name));
        let is = name(new).map(|name| path(self.new, new, name));
        let all = pairs(was.as_deref(), is.as_deref(), |path| path);
        let item = |path| Item::new(ItemKind::Type, path);
        let (item, ..) = self.kept(all, item, |_, _| String::new()).pop()?;
        Some(item)
    }

    fn failures(&mut self, parent: &Item, old: &Operation, new: &Operation) {
        let item = |(name, _)| parent.member(ItemKind::Variant, name);
        let spell = |api: &Api, body: Option<&Type>| {
            body.map_or("no body".to_owned(), |ty| code(api.spell(ty)))
        };
        let all = pairs(cases(old), cases(new), |(name, _)| name);
        for (item, (_, old), (_, new)) in self.kept(all, item, |api, it| spell(api, it.1)) {
            let (was, is) = (spell(self.old, old), spell(self.new, new));
            if was != is && !old.zip(new).is_some_and(|(a, b)| self.same_type(a, b)) {
                self.changed(&item, Breaking, format!("held {was}, holds {is}"));
            }
        }
    }

    fn headers(&mut self, parent: &Item, old: &[Header], new: &[Header]) {
        let item = |header: &Header| parent.member(ItemKind::Header, &header.name);
        let all = pairs(old, new, |header| &header.name);
        for (item, old, new) in self.kept(all, item, |api, it| code(api.spell(&value(it)))) {
            self.ty(&item, "type", &value(old), &value(new));
            let [was, is] = [old, new].map(|it| it.key.to_ascii_lowercase());
            self.aspect(&item, Additive, "name", was, is);
            self.deprecation(&item, &old.docs, &new.docs);
        }
    }
}

pub(super) fn path(api: &Api, operation: &Operation, name: &str) -> String {
    let area = Area::of(operation, &api.areas);
    let module = area.map(|it| &it.module).or(api.untagged_module.as_ref());
    format!("operations::{}::{name}", module.map_or("", |it| it))
}

fn cases(operation: &Operation) -> Vec<Case<'_>> {
    let failures = operation.failures().into_iter();
    failures.map(|(it, body)| (&*it.name, body)).collect()
}

/// What its method gives, inside `Result`.
fn value(header: &Header) -> Type {
    match header.required {
        true => header.ty.clone(),
        false => Type::Nullable(Box::new(header.ty.clone())),
    }
}
