//! The dependencies and features that the generated code needs.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::Layout;
use super::fitting;
use super::root::{self, Uses};
use crate::ir::{Api, Scalar};

#[derive(Debug, Clone, Default)]
pub(crate) struct Manifest {
    /// Sorted by name.
    pub dependencies: Vec<Dependency>,
    pub features: BTreeMap<String, Vec<String>>,
}

#[derive(Debug, Clone)]
pub(crate) struct Dependency {
    pub name: String,
    pub version: String,
    pub default_features: bool,
    pub features: Vec<String>,
    pub optional: bool,
}

impl Dependency {
    fn new(name: &str, version: &str, features: &[&str]) -> Self {
        Self {
            name: name.to_owned(),
            version: version.to_owned(),
            default_features: true,
            features: features.iter().map(|&it| it.to_owned()).collect(),
            optional: false,
        }
    }
}

/// `runtime/dependencies.toml`: what the client needs beyond the models.
#[derive(Deserialize)]
struct ClientNeeds {
    dependencies: BTreeMap<String, Requirement>,
    #[serde(default)]
    features: BTreeMap<String, Vec<String>>,
}

impl ClientNeeds {
    fn of(layout: Layout) -> Result<Self, String> {
        let read = |file| {
            toml_edit::de::from_str::<Self>(root::runtime_file(file)).map_err(|it| it.to_string())
        };
        let mut needs = read("dependencies.toml")?;
        if layout == Layout::Module {
            needs.dependencies = read("dependencies.module.toml")?.dependencies;
            // There rustls is optional.
            let with_rustls = needs
                .features
                .iter_mut()
                .filter(|it| it.0.starts_with("tls"));
            with_rustls.for_each(|(_, entries)| entries.insert(1, "dep:rustls".to_owned()));
        }
        Ok(needs)
    }
}

#[derive(Deserialize)]
#[serde(untagged, rename_all_fields = "kebab-case")]
enum Requirement {
    Version(String),
    Table {
        version: String,
        default_features: Option<bool>,
        #[serde(default)]
        features: Vec<String>,
        #[serde(default)]
        optional: bool,
    },
}

pub(super) fn manifest(api: &Api, uses: &Uses, layout: Layout) -> Result<Manifest, String> {
    let mut all = Vec::new();
    let mut features = BTreeMap::new();
    // The package around a module cannot be made to ask for more than it once had to.
    let serde_json = match layout {
        Layout::Crate => "1.0.131",
        Layout::Module => "1",
    };
    // Without `float_roundtrip`, a float can come back differing in its last digit.
    all.extend([
        Dependency::new("serde", "1", &[]),
        Dependency::new("serde_json", serde_json, &["float_roundtrip"]),
    ]);
    if uses.time() {
        all.push(Dependency {
            default_features: false,
            ..Dependency::new("jiff", "1", &["std"])
        });
    }
    if uses.scalar(Scalar::Decimal) && api.client.is_none() {
        let json = all.iter_mut().filter(|it| it.name == "serde_json");
        json.for_each(|it| it.features.push("raw_value".to_owned()));
    }
    if uses.scalar(Scalar::Uuid) {
        all.push(Dependency::new("uuid", "1.1", &["serde"]));
    }
    if uses.scalar(Scalar::Base64) {
        all.push(Dependency::new("base64", "0.23", &[]));
    }
    if api.client.is_some() {
        let needs = ClientNeeds::of(layout)?;
        for (name, requirement) in needs.dependencies {
            let dependency = match requirement {
                Requirement::Version(version) => Dependency::new(&name, &version, &[]),
                Requirement::Table {
                    version,
                    default_features,
                    features,
                    optional,
                } => Dependency {
                    name,
                    version,
                    default_features: default_features.unwrap_or(true),
                    features,
                    optional,
                },
            };
            match all.iter_mut().find(|it| it.name == dependency.name) {
                Some(known) => known.features.extend(dependency.features),
                None => all.push(dependency),
            }
        }
        let named = |(name, entries): (String, _)| (fitting::feature(&name, api, layout), entries);
        features = needs.features.into_iter().map(named).collect();
        if layout == Layout::Crate {
            add_areas(api, &mut features);
        }
    } else if layout == Layout::Crate {
        features.insert("testing".to_owned(), Vec::new());
        // What a dependent may turn on must not depend on whether there are operations yet.
        if api.omits_client {
            let of_client = ClientNeeds::of(layout)?.features.into_keys();
            let names = of_client.chain(["full", "webhooks"].map(str::to_owned));
            features.extend(names.map(|name| (name, Vec::new())));
        }
    }
    all.sort_by(|a, b| a.name.cmp(&b.name));
    Ok(Manifest {
        dependencies: all,
        features,
    })
}

fn add_areas(api: &Api, features: &mut BTreeMap<String, Vec<String>>) {
    let areas = || api.areas.iter().map(|area| area.feature.clone());
    let mut default = vec!["tls".to_owned()];
    match api.areas.iter().all(|area| area.default) {
        true => default.push("full".to_owned()),
        false => default.extend(
            api.areas
                .iter()
                .filter(|it| it.default)
                .map(|it| it.feature.clone()),
        ),
    }
    features.extend(
        areas()
            .chain(["webhooks".to_owned()])
            .map(|name| (name, Vec::new())),
    );
    features.insert("full".to_owned(), areas().collect());
    features.insert("default".to_owned(), default);
}
