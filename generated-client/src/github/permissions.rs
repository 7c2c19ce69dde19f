//! The fine-grained permissions that GitHub's answers name, and the least that covers them all.

use std::collections::HashSet;
use std::fmt;
use std::sync::Mutex;

use http::HeaderMap;

use super::rt::{self, header_text};

const HEADER: &str = "x-accepted-github-permissions";

/// The header says this too, of an operation that can do without a permission.
const PERMISSIONLESS: &str = "allows_permissionless_access";

/// Each includes those before it.
const LEVELS: [&str; 3] = ["read", "write", "admin"];

/// The sets of permissions that a response names. Any one of them is enough.
pub(super) fn accepted(headers: &HeaderMap) -> Vec<Vec<&str>> {
    alternatives(header_text(headers, HEADER).unwrap_or_default())
}

fn alternatives(header: &str) -> Vec<Vec<&str>> {
    let mut sets = Vec::new();
    for listed in header.split(';') {
        let mut set = Vec::new();
        for permission in listed.split(',') {
            let permission = permission.trim();
            if !permission.is_empty() && !permission.starts_with(PERMISSIONLESS) {
                set.push(permission);
            }
        }
        if !set.is_empty() {
            sets.push(set);
        }
    }
    sets
}

/// Each value that the header has had.
#[derive(Default)]
pub(super) struct Seen(Mutex<HashSet<String>>);

impl Seen {
    pub fn note(&self, headers: &HeaderMap) {
        if let Some(header) = header_text(headers, HEADER) {
            let mut seen = rt::lock(&self.0);
            if !seen.contains(header) {
                seen.insert(header.to_owned());
            }
        }
    }

    #[inline]
    pub fn least(&self) -> PermissionsNeeded {
        let set = |set: Vec<&str>| set.into_iter().map(NeededPermission::read).collect();
        let choice = |header: &String| alternatives(header).into_iter().map(set).collect();
        PermissionsNeeded::reduced(rt::lock(&self.0).iter().map(choice).collect())
    }
}

/// A fine-grained permission at some level. It prints as `members=write`.
#[derive(Debug, Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub struct NeededPermission {
    /// Such as `members`, as [`App::permission`](super::App::permission) takes it.
    pub name: String,
    /// `read`, `write` or `admin`.
    pub level: String,
}

impl NeededPermission {
    #[inline]
    fn read(text: &str) -> Self {
        let (name, level) = text.split_once('=').unwrap_or((text, ""));
        let (name, level) = (name.trim().to_owned(), level.trim().to_owned());
        NeededPermission { name, level }
    }

    #[inline]
    fn includes(&self, other: &Self) -> bool {
        let rank = |it: &Self| LEVELS.iter().position(|level| *level == it.level);
        let is_higher = rank(self).zip(rank(other)).is_some_and(|(a, b)| a > b);
        self.name == other.name && (self.level == other.level || is_higher)
    }
}

impl fmt::Display for NeededPermission {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}={}", self.name, self.level)
    }
}

/// Permissions that are needed together.
type Set = Vec<NeededPermission>;

/// Sets of which any one is enough.
type Choice = Vec<Set>;

/// The least that a token needs for the calls made so far: see
/// [`Client::permissions_needed`](crate::Client::permissions_needed).
///
/// It prints a line for each permission that is required, and then one for each choice:
///
/// ```text
/// members=write
/// issues=read or pull_requests=read
/// ```
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct PermissionsNeeded {
    required: Set,
    choices: Vec<Choice>,
}

impl PermissionsNeeded {
    /// The permissions that nothing can replace, by name, each at the highest level that was needed.
    pub fn required(&self) -> &[NeededPermission] {
        &self.required
    }

    /// What is needed beside those. A choice is met by all the permissions of any one of its lists.
    pub fn choices(&self) -> &[Vec<Vec<NeededPermission>>] {
        &self.choices
    }

    /// Whether no answer has named a permission.
    pub fn is_empty(&self) -> bool {
        self.required.is_empty() && self.choices.is_empty()
    }

    #[inline]
    fn reduced(mut choices: Vec<Choice>) -> Self {
        // What every set of a choice has is required, whichever is chosen.
        let mut required = Set::new();
        for choice in &choices {
            let is_common = |it: &&NeededPermission| choice.iter().all(|set| grants(set, it));
            required.extend(choice.iter().flatten().filter(is_common).cloned());
        }
        for choice in &mut choices {
            for set in choice.iter_mut() {
                set.retain(|it| !grants(&required, it));
                prune(set, |it, other| other.includes(it));
            }
            prune(choice, |it, other| covers(it, other));
        }
        choices.retain(|choice| !choice.is_empty() && !choice.iter().any(Set::is_empty));
        // Taking out what is required can leave a choice with one set, which is then required too.
        if choices.iter().any(|choice| choice.len() == 1) {
            choices.push(vec![required]);
            return Self::reduced(choices);
        }
        prune(&mut required, |it, other| other.includes(it));
        prune(&mut choices, |it, other| {
            let meets_it = |set: &Set| it.iter().any(|needed| covers(set, needed));
            other.iter().all(meets_it)
        });
        PermissionsNeeded { required, choices }
    }
}

#[inline]
fn grants(set: &[NeededPermission], permission: &NeededPermission) -> bool {
    set.iter().any(|it| it.includes(permission))
}

#[inline]
fn covers(set: &[NeededPermission], other: &[NeededPermission]) -> bool {
    other.iter().all(|it| grants(set, it))
}

/// Sorts the items, and takes out each that another one makes needless.
fn prune<T: Ord>(items: &mut Vec<T>, is_needless_beside: impl Fn(&T, &T) -> bool) {
    items.sort();
    for index in (0..items.len()).rev() {
        let item = items.remove(index);
        if !items.iter().any(|other| is_needless_beside(&item, other)) {
            items.insert(index, item);
        }
    }
}

impl fmt::Display for PermissionsNeeded {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let texts = |set: &Set| set.iter().map(ToString::to_string).collect::<Vec<_>>();
        let mut lines = texts(&self.required);
        for choice in &self.choices {
            let sets: Vec<_> = choice.iter().map(|it| texts(it).join(" and ")).collect();
            let is_simple = choice.iter().all(|set| set.len() == 1);
            lines.push(sets.join(if is_simple { " or " } else { ", or " }));
        }
        f.write_str(&lines.join("\n"))
    }
}
