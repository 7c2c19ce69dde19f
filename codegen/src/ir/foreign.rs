//! The types that configuration supplies.

use super::api::Api;
use super::types::Type;

impl Type {
    /// The types in it that the runtime cannot read and write by itself.
    pub fn foreign_types(&self) -> Vec<String> {
        let mut found = Vec::new();
        self.for_each_leaf(&mut |leaf| {
            if let Type::Foreign(path) = leaf {
                found.push(innermost(path).to_owned());
            }
        });
        found.retain(|it| !is_built_in(it));
        found
    }
}

impl Api {
    /// Whether a value of this type is read and written by serde. Beside a shared runtime, the
    /// orphan rules forbid giving a supplied type the runtime's traits.
    pub fn needs_serde(&self, ty: &Type) -> bool {
        self.shares_runtime && !ty.foreign_types().is_empty()
    }
}

/// The user's own type inside any standard containers: `Id` in `Vec<Option<Id>>`.
fn innermost(path: &str) -> &str {
    let Some((container, rest)) = path.split_once('<').filter(|_| is_built_in(path)) else {
        return path.trim();
    };
    let arguments = rest.trim_end().strip_suffix('>').unwrap_or(rest);
    let value = arguments
        .split_once(',')
        .filter(|_| container.trim_end().ends_with("Map"));
    innermost(value.map_or(arguments, |(_, value)| value))
}

/// Whether the runtime already reads and writes a type that configuration names.
fn is_built_in(path: &str) -> bool {
    let (outermost, _) = path.split_once('<').unwrap_or((path, ""));
    let outermost = outermost.trim().trim_start_matches("::");
    let (home, name) = outermost.rsplit_once("::").unwrap_or(("", outermost));
    let plain = [
        "bool", "f64", "i8", "i16", "i32", "i64", "u8", "u16", "u32", "u64",
    ];
    let standard = ["String", "Vec", "Option", "Box", "BTreeMap"];
    let is_standard = (home.is_empty() || home.starts_with("std"))
        && (plain.contains(&name) || standard.contains(&name));
    is_standard || outermost == "serde_json::Value"
}
