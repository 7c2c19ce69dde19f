//! Which features of the runtime a crate or a module has.

use std::collections::{BTreeMap, BTreeSet};

use crate::emit::Layout;
use crate::emit::uses::Uses;
use crate::ir::{Api, Encoding, Operation};

/// Those that a program chooses for its client.
const OF_A_CLIENT: [&str; 6] = [
    "blocking",
    "http2",
    "testing",
    "tls",
    "tls-no-provider",
    "unix-socket",
];

/// Those of them whose names an area, or the package around a module, may have too.
const RENAMED_IF_TAKEN: [&str; 3] = ["http2", "tls-no-provider", "unix-socket"];

/// Those that need dependencies which the package around a module was never asked for.
const BEYOND_A_MODULE: [&str; 3] = ["gzip", "socks", "tls-fallback"];

/// Those that need the client. Beside a server, they come and go with it.
const WITH_A_CLIENT: [&str; 5] = ["gzip", "multipart", "sign-in", "socks", "tls-fallback"];

pub(in crate::emit) struct Features {
    /// On for good, since the generated code needs them.
    pub needed: BTreeSet<&'static str>,
    /// Needed too, but only if the program chooses the client.
    pub with_client: BTreeSet<&'static str>,
    /// Left to the program, each with its name in the generated crate. Any other is off.
    pub chosen: BTreeMap<&'static str, String>,
    /// The names of those that it would have if there were a client.
    pub no_ops: Vec<&'static str>,
    /// The crates that supply the scalars which it uses.
    pub scalar_crates: Vec<&'static str>,
}

impl Features {
    pub fn of(api: &Api, uses: &Uses, layout: Layout) -> Self {
        let client = api.client.as_ref();
        let is_module = layout == Layout::Module;
        let mut forms = api.operations.iter().flat_map(Operation::body_forms);
        let has_parts = forms.any(|it| matches!(it.encoding, Encoding::Multipart(..)));
        let asked = [
            ("models", true),
            ("client", client.is_some()),
            ("multipart", has_parts),
            ("sign-in", client.is_some_and(|it| it.sign_in)),
            ("ordered-maps", api.has_ordered_maps),
            ("example-tests", !api.examples.is_empty()),
        ];
        let mut needed: BTreeSet<_> = asked.iter().filter(|it| it.1).map(|it| it.0).collect();
        needed.extend(uses.scalars.iter().filter_map(|it| it.feature()));
        if client.is_some() && (!is_module || api.shares_runtime) {
            needed.extend(BEYOND_A_MODULE);
        }

        // A module has for good what a crate leaves to the program.
        let mut by_key = Vec::from_iter(api.validation.is_some().then_some("validation"));
        let mut with_client = BTreeSet::new();
        if api.service.is_some() {
            by_key.extend(["client", "server"]);
            needed.insert("encode");
        }
        if is_module {
            needed.extend(by_key.drain(..));
        } else if api.service.is_some() {
            needed.remove("client");
            with_client.extend(WITH_A_CLIENT.into_iter().filter(|it| needed.remove(it)));
        }

        let chosen: &[_] = match client {
            Some(_) => &OF_A_CLIENT,
            // A package's own feature of that name must not change a module that had no use for it.
            None if is_module => &[],
            None => &["testing"],
        };
        // No area's name has an underscore.
        let named = |&name: &&'static str| {
            let is_taken = is_module || api.areas.iter().any(|it| it.feature == name);
            match is_taken && RENAMED_IF_TAKEN.contains(&name) {
                true => (name, format!("client_{}", name.replace('-', "_"))),
                false => (name, name.to_owned()),
            }
        };
        let no_ops = OF_A_CLIENT.into_iter().filter(|it| !chosen.contains(it));
        Self {
            needed,
            with_client,
            chosen: chosen.iter().chain(&by_key).map(named).collect(),
            no_ops: no_ops.collect(),
            scalar_crates: uses.scalar_crates().map(|it| it.0).collect(),
        }
    }

    /// Whether a feature is on, unless that is up to the program.
    pub fn state(&self, feature: &str) -> Option<bool> {
        (!self.chosen.contains_key(feature))
            .then(|| self.needed.contains(feature) || self.with_client.contains(feature))
    }

    /// The name in the generated crate of a feature that is up to the program.
    pub fn name<'a>(&'a self, feature: &'a str) -> &'a str {
        self.chosen.get(feature).map_or(feature, |it| it)
    }
}
