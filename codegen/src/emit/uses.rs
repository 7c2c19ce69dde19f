//! The leaf types that an API mentions anywhere.

use std::collections::BTreeSet;

use foldhash::HashSet;

use crate::ir::{Api, Scalar};

pub(super) struct Uses {
    pub scalars: HashSet<Scalar>,
    foreign: BTreeSet<String>,
}

impl Uses {
    pub fn of(api: &Api) -> Self {
        let mut types: Vec<_> = api.models.iter().flat_map(|it| it.shape.types()).collect();
        let fields = api.models.iter().flat_map(|it| it.shape.fields());
        types.extend(fields.flat_map(|it| &it.reader).map(|it| &it.ty));
        types.extend(api.aliases.iter().map(|it| &it.ty));
        types.extend(api.examples.iter().map(|it| &it.ty));
        types.extend(api.operations.iter().flat_map(|it| it.types()));
        // The client keeps credentials in secrets.
        let mut uses = Self {
            scalars: HashSet::from_iter([Scalar::Secret]),
            foreign: BTreeSet::new(),
        };
        for ty in types {
            uses.scalars.extend(ty.scalars());
            uses.foreign.extend(ty.foreign_types());
        }
        uses
    }

    /// The names of the types that the runtime supplies.
    pub fn runtime_scalars(&self) -> impl Iterator<Item = &'static str> {
        let is_supplied = |it: &&Scalar| it.feature().is_some() || **it == Scalar::Secret;
        self.scalars.iter().filter(is_supplied).map(|it| it.name())
    }

    /// Each other crate whose type the runtime passes on, with that type's name.
    pub fn scalar_crates(&self) -> impl Iterator<Item = (&'static str, &'static str)> {
        let with_crate = |it: &Scalar| Some((it.home_crate()?, it.name()));
        BTreeSet::from_iter(self.scalars.iter().filter_map(with_crate)).into_iter()
    }

    /// The types that configuration names, and that the runtime cannot yet read and write.
    pub fn foreign(&self) -> impl Iterator<Item = &str> {
        let own = self.scalar_crates().map(|it| format!("{}::{}", it.0, it.1));
        let own: Vec<_> = own.collect();
        let paths = self.foreign.iter().map(String::as_str);
        paths.filter(move |path| own.iter().all(|it| it != path.trim_start_matches("::")))
    }
}
