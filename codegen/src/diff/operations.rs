//! Changes in the client, its areas and its operations.

use std::collections::BTreeSet;

use super::ItemKind;
use super::comparison::Verdict::{self, Additive, Breaking};
use super::comparison::{Comparison, Item, Pair, code, pairs};
use super::settings::{address, describe};
use crate::ir::{Api, Area, Docs, Location, Operation, PagedList, Scheme, Type};

/// An argument or a setter: a parameter, or a body under one media type.
struct Input<'a> {
    name: &'a str,
    ty: &'a Type,
    role: Role,
    /// Absent for a body.
    location: Option<Location>,
    /// A parameter's name on the wire, or a body's media type.
    key: &'a str,
    /// A second setter or method, which takes any text, or files.
    text_setter: Option<&'a str>,
    docs: &'a Docs,
}

/// How a caller gives an input.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Argument,
    Setter,
    /// A required body under another media type has a method beside the operation's own.
    Method,
}

impl Comparison<'_> {
    pub(super) fn client(&mut self) {
        let item = Item::new(ItemKind::Client, "Client");
        let (old, new) = (self.old.client.as_ref(), self.new.client.as_ref());
        if let Some((old, new)) = self.both(&item, old, new) {
            self.settings(&item, old, new);
        }
        let item = |area: &Area| Item::new(ItemKind::Area, format!("{}()", area.name));
        let feature = |_: &Api, area: &Area| format!("the feature {}", code(&area.feature));
        let all = pairs(&self.old.areas, &self.new.areas, |area| &area.name);
        for (item, old, new) in self.kept(all, item, feature) {
            self.aspect(&item, Breaking, "feature", &old.feature, &new.feature);
            self.aspect(&item, Breaking, "type", &old.type_name, &new.type_name);
            match (old.default, new.default) {
                (true, false) => self.changed(&item, Breaking, "is off by default"),
                (false, true) => self.changed(&item, Additive, "is on by default"),
                _ => {}
            }
        }
    }

    pub(super) fn operations(&mut self) {
        let item = |operation: &Operation| {
            let area = operation.area.as_ref().map(|area| format!("{area}()."));
            let path = format!("{}{}()", area.unwrap_or_default(), operation.name);
            Item::new(ItemKind::Operation, path)
        };
        let (old, new) = (&self.old.operations, &self.new.operations);
        let all = pairs(old, new, |it| (&it.area, &it.name));
        for (item, old, new) in self.kept(all, item, |_, it| code(it.route())) {
            self.operation(&item, old, new);
        }
    }

    fn operation(&mut self, item: &Item, old: &Operation, new: &Operation) {
        self.aspect(item, Breaking, "builder", &old.builder, &new.builder);
        self.aspect(item, Additive, "route", old.route(), new.route());
        let (was, is) = (address(old.server.as_ref()), address(new.server.as_ref()));
        // `base_url` does not move such a server, and `replace_server` names it by its URL.
        self.aspect(item, Breaking, "server", was, is);
        self.security(item, old, new);
        self.deprecation(item, &old.docs, &new.docs);
        let (was, is) = (&old.output, &new.output);
        self.spelled(item, "result", |it| it.output(was), |it| it.output(is));
        self.paging(item, old.paging.as_ref(), new.paging.as_ref());
        self.inputs(item, &inputs(old), &inputs(new));
        self.readers(old, new);
    }

    /// A caller's credentials still work only if every way to be let in remains.
    fn security(&mut self, item: &Item, old: &Operation, new: &Operation) {
        let (was, is) = (accepted_schemes(old), accepted_schemes(new));
        let verdict = Verdict::breaking_if(!was.is_subset(&is));
        let [was, is] = [was, is].map(|ways| Vec::from_iter(ways).join(" or "));
        self.aspect(item, verdict, "security", was, is);
        // A new alternative takes nothing away, unless the caller's key then goes there.
        if let (Some(was), Some(is)) = (key_scheme(self.old, old), key_scheme(self.new, new))
            && was.0 != is.0
            && let [was, is] = [was.1, is.1].map(describe)
            && was != is
        {
            let detail = format!("moves `api_key`: was {was}, is {is}");
            self.changed(item, Breaking, detail);
        }
    }

    fn paging(&mut self, item: &Item, old: Option<&PagedList>, new: Option<&PagedList>) {
        match (old.map(|it| &it.item), new.map(|it| &it.item)) {
            (Some(_), None) => self.changed(item, Breaking, "is no longer paged"),
            (None, Some(_)) => self.changed(item, Additive, "is paged"),
            (Some(Some(_)), Some(None)) => self.changed(item, Breaking, "loses `items` and `all`"),
            (Some(None), Some(Some(_))) => self.changed(item, Additive, "gains `items` and `all`"),
            (Some(Some(old)), Some(Some(new))) => self.ty(item, "item", old, new),
            (Some(None), Some(None)) | (None, None) => {}
        }
        let Some((old, new)) = old.zip(new) else {
            return;
        };
        let is_new = |it: &&_| !old.taken_by_setters.contains(*it);
        for name in new.taken_by_setters.iter().filter(is_new) {
            self.changed(item, Breaking, format!("loses `{name}` to a setter"));
        }
        if old.is_usable() && !new.is_usable() {
            self.changed(item, Breaking, "can no longer be walked");
        } else if old.next != new.next {
            self.changed(item, Additive, "finds its next page in another way");
        }
    }

    fn inputs(&mut self, operation: &Item, old: &[Input], new: &[Input]) {
        let item = |it: &Input| {
            Item::new(
                ItemKind::Parameter,
                format!("{}.{}", operation.path, it.name),
            )
        };
        let renames = renamed_arguments(old, new);
        let renamed = |name| renames.iter().find(|it| it.0 == name);
        let current = |name| renamed(name).map_or(name, |it| it.1);
        let was: Vec<_> = arguments(old).map(|it| current(it.name)).collect();
        let is: Vec<_> = arguments(new).map(|it| it.name).collect();
        self.order(operation, "it", &was, &is);
        for pair in pairs(old, new, |input| current(input.name)) {
            match pair {
                Pair::Removed(it) => {
                    let detail = format!("{}, {}", code(self.old.spell(it.ty)), it.role());
                    self.removed(&item(it), detail);
                }
                Pair::Added(it) => {
                    let detail = format!("{}, {}", code(self.new.spell(it.ty)), it.role());
                    let verdict = Verdict::breaking_if(it.role == Role::Argument);
                    self.added(&item(it), verdict, detail);
                }
                Pair::Kept(old, new) => {
                    let item = item(old);
                    if old.role != new.role {
                        let detail = format!("was {}, is {}", old.role(), new.role());
                        self.changed(&item, Breaking, detail);
                    }
                    self.ty(&item, "type", old.ty, new.ty);
                    self.method(&item, old.text_setter, new.text_setter);
                    self.aspect(&item, Additive, "place", old.place(), new.place());
                    self.deprecation(&item, old.docs, new.docs);
                }
            }
        }
    }
}

impl Input<'_> {
    fn role(&self) -> &'static str {
        match self.role {
            Role::Argument => "an argument",
            Role::Setter => "a setter",
            Role::Method => "a method of its own",
        }
    }

    fn place(&self) -> String {
        let location = self.location.map_or("body", Location::name);
        format!("{location} {}", self.key)
    }
}

fn inputs(operation: &Operation) -> Vec<Input<'_>> {
    let given = operation.parameters.iter();
    let given = given.filter(|it| it.constant.is_none());
    let parameters = given.map(|parameter| Input {
        name: &parameter.name,
        ty: &parameter.ty,
        role: match parameter.required {
            true => Role::Argument,
            false => Role::Setter,
        },
        location: Some(parameter.location),
        key: &parameter.key,
        text_setter: parameter.text_setter.as_ref().map(|it| &*it.name),
        docs: &parameter.docs,
    });
    let bodies = operation.body.iter().flat_map(|body| {
        body.forms.iter().enumerate().map(|(index, form)| Input {
            name: &form.name,
            ty: &form.ty,
            role: match (body.required, index) {
                (true, 0) => Role::Argument,
                (true, _) => Role::Method,
                (false, _) => Role::Setter,
            },
            location: None,
            key: &form.media_type,
            text_setter: form.with_files.as_deref(),
            docs: &body.docs,
        })
    });
    parameters.chain(bodies).collect()
}

fn arguments<'a, 'b>(inputs: &'a [Input<'b>]) -> impl Iterator<Item = &'a Input<'b>> {
    inputs.iter().filter(|input| input.role == Role::Argument)
}

/// The old and new names of arguments that kept their position and meaning. No caller spells them.
fn renamed_arguments<'a>(old: &[Input<'a>], new: &[Input<'a>]) -> Vec<(&'a str, &'a str)> {
    let lacks = |inputs: &[Input], name: &str| inputs.iter().all(|input| input.name != name);
    arguments(old)
        .zip(arguments(new))
        .filter(|(was, is)| lacks(new, was.name) && lacks(old, is.name))
        .filter(|(was, is)| was.location == is.location)
        .filter(|(was, is)| was.location == Some(Location::Path) || was.key == is.key)
        .map(|(was, is)| (was.name, is.name))
        .collect()
}

/// Each set of schemes that an operation accepts, in words.
fn accepted_schemes(operation: &Operation) -> BTreeSet<String> {
    let way = |names: &Vec<String>| match Vec::from_iter(BTreeSet::from_iter(names.clone())) {
        names if names.is_empty() => "none".to_owned(),
        names => names.join(" and "),
    };
    match &operation.security {
        None => ["any credential".to_owned()].into(),
        Some(alternatives) if alternatives.is_empty() => [way(&Vec::new())].into(),
        Some(alternatives) => alternatives.iter().map(way).collect(),
    }
}

/// The scheme that gets a key which was given without a name: the first in the best place.
fn key_scheme<'a>(api: &'a Api, operation: &Operation) -> Option<(&'a String, &'a Scheme)> {
    let client = api.client.as_ref()?;
    let places = &client.key_places;
    let names: Vec<_> = match &operation.security {
        Some(ways) => ways.iter().filter(|it| it.len() == 1).flatten().collect(),
        None => places.keys().collect(),
    };
    let placed = names.into_iter().filter_map(|it| places.get_key_value(it));
    let (name, _) = placed.min_by_key(|it| it.1)?;
    client.schemes.get_key_value(name)
}
