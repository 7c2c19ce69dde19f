//! GitHub's published descriptions, as import and conformance read them.

use std::fmt;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use rayon::prelude::*;
use serde_json::Value;

use crate::npm::Package;
use crate::openapi::text;

/// The release that specs/ is made from.
pub const RELEASE: Package = Package {
    name: "@octokit/openapi",
    version: "24.0.0",
    integrity: "sha512-KIpEIm6oND1tyTT3m/xyJZVJuduifs9BKLevaIjm+MBheg4ossTzLrx2leNgJoXccoIx5SjGGH/Esu/yecjirg==",
};

/// The release of January 2023. A response field that it did not promise is optional.
pub const HISTORY: Package = Package {
    name: "@octokit/openapi",
    version: "10.0.0",
    integrity: "sha512-lgHnDMGpPRBwqAY7V7IpjeARuAuNj0jNY7QgdcyWdr3QwQgWkLrb8Cu9qBMXTDXBNTJT9K8lrfYxQpmk9ypN3Q==",
};

/// A GitHub product. Earlier ones take precedence in a merge: Enterprise Cloud has the most.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Product {
    /// Enterprise Cloud.
    Cloud,
    /// github.com.
    Public,
    /// Enterprise Server, by major and minor version.
    Server(u32, u32),
}

impl Product {
    fn of_file(name: &str) -> Option<Self> {
        match name.strip_suffix(".json")? {
            "ghec" => Some(Self::Cloud),
            "api.github.com" => Some(Self::Public),
            other => {
                let (major, minor) = other.strip_prefix("ghes-")?.split_once('.')?;
                Some(Self::Server(major.parse().ok()?, minor.parse().ok()?))
            }
        }
    }

    /// Sorts newer servers before older ones.
    fn precedence(self) -> impl Ord {
        (self.min(Self::Server(0, 0)), std::cmp::Reverse(self))
    }
}

impl fmt::Display for Product {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Cloud => f.write_str("Enterprise Cloud"),
            Self::Public => f.write_str("github.com"),
            Self::Server(major, minor) => write!(f, "Enterprise Server {major}.{minor}"),
        }
    }
}

/// The description of one product.
#[derive(Debug, Clone)]
pub struct Edition {
    /// What it describes.
    pub product: Product,
    /// The description, as published.
    pub document: Value,
}

/// Every edition in an unpacked release, in order of precedence.
pub fn editions(package: &Path) -> Result<Vec<Edition>> {
    let folder = package.join("generated");
    let mut files = Vec::new();
    for entry in fs::read_dir(&folder).with_context(|| format!("{}", folder.display()))? {
        let entry = entry?;
        let product = Product::of_file(&entry.file_name().to_string_lossy());
        files.extend(product.map(|product| (product, entry.path())));
    }
    anyhow::ensure!(!files.is_empty(), "no description in {}", folder.display());
    files.sort_by_key(|(product, _)| product.precedence());
    files
        .into_par_iter()
        .map(|(product, path)| {
            let document = serde_json::from_slice(&fs::read(&path)?)
                .with_context(|| format!("{} is not JSON", path.display()))?;
            Ok(Edition { product, document })
        })
        .collect()
}

/// The value of the `X-GitHub-Event` header. A few subcategories have hyphens, the header never.
pub fn event_name(webhook: &Value) -> String {
    text(&webhook["post"]["x-github"]["subcategory"]).replace('-', "_")
}
