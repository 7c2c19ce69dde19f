//! The dependencies and features that the generated code needs.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::Layout;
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
    features: BTreeMap<String, Vec<String>>,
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
    // Without `float_roundtrip`, a float can come back differing in its last digit.
    all.extend([
        Dependency::new("serde", "1", &[]),
        Dependency::new("serde_json", "1", &["float_roundtrip"]),
    ]);
    if uses.time() {
        all.push(Dependency {
            default_features: false,
            ..Dependency::new("jiff", "1", &["std"])
        });
    }
    if uses.scalar(Scalar::Base64) {
        all.push(Dependency::new("base64", "0.23", &[]));
    }
    if api.client.is_some() {
        let needs: ClientNeeds = toml_edit::de::from_str(root::runtime_file("dependencies.toml"))
            .map_err(|error| error.to_string())?;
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
        features = needs.features;
        if layout == Layout::Crate {
            add_areas(api, &mut features);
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
