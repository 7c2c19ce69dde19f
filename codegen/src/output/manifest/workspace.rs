//! How a folder stands to the Cargo workspace above it, by Cargo's own rules.

use std::collections::BTreeSet;
use std::path::{Component, Path, PathBuf};

use glob::{MatchOptions, Pattern};
use toml_edit::{DocumentMut, Item};

use super::edit::{entries, strings};

const DEPENDENCY_TABLES: [&str; 3] = ["dependencies", "dev-dependencies", "build-dependencies"];

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Membership {
    /// No workspace is above it, or those that are exclude it.
    Alone,
    /// It is listed in `members`, or a member depends on it by path.
    Member,
    /// It is inside a workspace that says nothing of it.
    Unlisted,
}

pub(super) fn membership(folder: &Path) -> Membership {
    let folder = resolve(folder);
    for root in folder.ancestors().skip(1) {
        let manifest = read(root);
        let Some(workspace) = manifest.get("workspace") else {
            continue;
        };
        let members = strings(workspace.get("members"));
        let covers = |path: &String| folder.starts_with(resolve(&root.join(path)));
        if strings(workspace.get("exclude")).iter().any(covers) && !members.iter().any(covers) {
            continue;
        }
        let patterns: Vec<_> = members.iter().map(|it| pattern(root, it)).collect();
        let is_member = patterns.iter().any(|pattern| matches(pattern, &folder))
            || path_dependencies(root, workspace, &patterns).contains(&folder);
        return if is_member {
            Membership::Member
        } else {
            Membership::Unlisted
        };
    }
    Membership::Alone
}

/// The absolute path of a folder that may not exist yet, without links or `..`.
pub(super) fn resolve(path: &Path) -> PathBuf {
    let mut resolved = PathBuf::new();
    let absolute = std::path::absolute(path);
    for component in absolute.as_deref().unwrap_or(path).components() {
        if component == Component::ParentDir {
            resolved.pop();
        } else {
            resolved.push(component);
            // `C:` alone is that drive's current folder. Globs cannot start with `\\?\`.
            if resolved.has_root() {
                resolved = dunce::canonicalize(&resolved).unwrap_or(resolved);
            }
        }
    }
    resolved
}

/// The path from one folder to another, with forward slashes. It is relative where it can be.
pub(in crate::output) fn relative_path(from: &Path, to: &Path) -> String {
    crate::system::relative(&resolve(from), &resolve(to))
}

/// A manifest that is absent or broken counts as empty: Cargo is the one to complain of it.
fn read(folder: &Path) -> DocumentMut {
    crate::system::read_toml(&folder.join("Cargo.toml"))
}

fn pattern(root: &Path, member: &str) -> String {
    let root = PathBuf::from(Pattern::escape(&root.to_string_lossy()));
    resolve(&root.join(member)).to_string_lossy().into_owned()
}

fn matches(pattern: &str, folder: &Path) -> bool {
    let options = MatchOptions {
        require_literal_separator: true,
        ..MatchOptions::new()
    };
    Pattern::new(pattern).is_ok_and(|pattern| pattern.matches_path_with(folder, options))
}

/// The listed members' folders, and those inside the workspace that they reach by path.
fn path_dependencies(root: &Path, workspace: &Item, patterns: &[String]) -> BTreeSet<PathBuf> {
    let listed = patterns.iter().flat_map(|it| glob::glob(it)).flatten();
    let mut pending: Vec<PathBuf> = listed.flatten().chain([root.to_owned()]).collect();
    let mut reached = BTreeSet::new();
    while let Some(member) = pending.pop() {
        if !reached.insert(member.clone()) {
            continue;
        }
        let manifest = read(&member);
        let targets = entries(manifest.get("target")).map(|(_, target)| target);
        let holders = targets.chain([manifest.as_item()]);
        let tables = holders.flat_map(|holder| DEPENDENCY_TABLES.map(|name| holder.get(name)));
        for (name, entry) in tables.flat_map(entries) {
            let (base, entry) = match entry.get("workspace") {
                Some(_) => (
                    root,
                    workspace.get("dependencies").and_then(|it| it.get(name)),
                ),
                None => (member.as_path(), Some(entry)),
            };
            let path = entry.and_then(|entry| entry.get("path")?.as_str());
            let folder = path.map(|path| resolve(&base.join(path)));
            pending.extend(folder.filter(|folder| folder.starts_with(root)));
        }
    }
    reached
}
