//! What a generated crate's manifest needs for the runtime, by the runtime's own manifest.

use std::collections::{BTreeMap, BTreeSet};

use refsmith_runtime::source;
use serde::{Deserialize, Serialize};

use super::features::Features;
use crate::emit::Layout;

/// The runtime's name as a dependency.
pub(crate) const PACKAGE: &str = "refsmith-runtime";

/// The crates that generated code names itself, beside those that supply a scalar.
const NAMED: [&str; 4] = ["indexmap", "jiff", "serde", "serde_json"];

/// The tables of a `Cargo.toml` that code depends on.
#[derive(Debug, Clone, Default)]
pub(crate) struct Manifest {
    pub dependencies: BTreeMap<String, Dependency>,
    pub features: BTreeMap<String, Vec<String>>,
    /// The features that do nothing, which only a manifest that already has them keeps.
    pub no_ops: BTreeSet<String>,
}

#[derive(Debug, Clone, Deserialize, Serialize)]
#[serde(default, rename_all = "kebab-case")]
pub(crate) struct Dependency {
    pub version: String,
    #[serde(skip_serializing_if = "Clone::clone")]
    pub default_features: bool,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub features: Vec<String>,
    pub optional: bool,
    #[serde(skip)]
    pub platform: Platform,
}

/// Where a dependency is needed.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Platform {
    Any,
    Native,
    Wasm,
}

impl Platform {
    pub const ALL: [Self; 3] = [Self::Any, Self::Native, Self::Wasm];

    /// The keys of its table in a manifest.
    pub fn table(self) -> &'static [&'static str] {
        match self {
            Self::Any => &["dependencies"],
            Self::Native => &[
                "target",
                r#"cfg(not(target_family = "wasm"))"#,
                "dependencies",
            ],
            Self::Wasm => &["target", r#"cfg(target_family = "wasm")"#, "dependencies"],
        }
    }
}

impl Default for Dependency {
    fn default() -> Self {
        Self {
            version: source::VERSION.to_owned(),
            default_features: true,
            features: Vec::new(),
            optional: false,
            platform: Platform::Any,
        }
    }
}

/// The runtime's own, in which every dependency is optional.
pub(super) fn own() -> Result<Manifest, String> {
    let read = || -> Result<Manifest, Box<dyn std::error::Error>> {
        let toml: serde_json::Value = toml_edit::de::from_str(source::MANIFEST)?;
        let mut own = Manifest {
            features: Deserialize::deserialize(&toml["features"])?,
            ..Manifest::default()
        };
        for platform in Platform::ALL {
            let table = platform.table().iter().fold(&toml, |it, key| &it[key]);
            let listed = BTreeMap::<String, Dependency>::deserialize(table)?.into_iter();
            own.dependencies
                .extend(listed.map(|(name, it)| (name, Dependency { platform, ..it })));
        }
        Ok(own)
    };
    read().map_err(|it| it.to_string())
}

/// For a crate or a module that holds a copy of the runtime.
pub(in crate::emit) fn of_copy(features: &Features, layout: Layout) -> Result<Manifest, String> {
    let own = own()?;
    let entries = |feature: &str| own.features.get(feature).into_iter().flatten();
    let mut dependencies = own.dependencies.clone();
    for entry in features.needed.iter().flat_map(|it| entries(it)) {
        let (name, feature) = match (entry.strip_prefix("dep:"), entry.split_once('/')) {
            (Some(name), _) => (name, None),
            (_, Some((name, feature))) => (name, Some(feature.to_owned())),
            _ => continue,
        };
        if let Some(dependency) = dependencies.get_mut(name) {
            dependency.optional = false;
            let new = feature.filter(|it| !dependency.features.contains(it));
            dependency.features.extend(new);
        }
    }
    let is_left = |entry: &&String| match entry.strip_prefix("dep:") {
        Some(name) => dependencies.get(name).is_some_and(|it| it.optional),
        None => entry.contains('/') || features.chosen.contains_key(entry.as_str()),
    };
    let chosen = features.chosen.iter();
    let chosen =
        chosen.map(|(it, name)| (name.clone(), entries(it).filter(is_left).cloned().collect()));
    let mut chosen: BTreeMap<_, Vec<_>> = chosen.collect();
    if let Some(client) = chosen.get_mut("client") {
        let more = features.with_client.iter().flat_map(|it| entries(it));
        client.extend(more.filter(is_left).filter(|it| *it != "client").cloned());
    }
    let optional = chosen.values().flatten();
    let optional: Vec<_> = optional.filter_map(|it| it.strip_prefix("dep:")).collect();
    dependencies.retain(|name, it| !it.optional || optional.contains(&&**name));
    // The package around a module cannot be made to ask for more than it once had to.
    if layout == Layout::Module {
        for dependency in dependencies.values_mut() {
            let numbers: Vec<_> = dependency.version.split('.').take(2).collect();
            dependency.version = numbers.join(".").trim_end_matches(".0").to_owned();
        }
    }
    Ok(Manifest {
        dependencies,
        features: chosen,
        no_ops: BTreeSet::new(),
    })
}

/// For one that depends on the runtime's crate.
pub(in crate::emit) fn of_shared(features: &Features, layout: Layout) -> Result<Manifest, String> {
    let mut manifest = of_copy(features, layout)?;
    let named = [&NAMED, &features.scalar_crates[..]].concat();
    manifest.dependencies.retain(|it, _| named.contains(&&**it));
    let runtime = Dependency {
        default_features: false,
        features: features.needed.iter().map(|&it| it.to_owned()).collect(),
        ..Dependency::default()
    };
    manifest.dependencies.insert(PACKAGE.to_owned(), runtime);
    for (&feature, name) in &features.chosen {
        let entries = manifest.features.entry(name.clone()).or_default();
        entries.retain(|it| features.chosen.contains_key(it.as_str()));
        let more = features.with_client.iter().filter(|_| feature == "client");
        let forwarded = [&feature].into_iter().chain(more);
        entries.extend(forwarded.map(|it| format!("{PACKAGE}/{it}")));
    }
    Ok(manifest)
}
