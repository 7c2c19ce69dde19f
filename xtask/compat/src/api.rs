//! The public items of a crate, and the text in which they are kept.
//!
//! An item is a line, and each thing that a caller can do with it is an indented line below:
//!
//! ```text
//! struct models::Pet @Clone
//!   .name: String
//!   fn new(impl Into<String>) -> Self
//! enum Nullable
//!   <T> Nullable<T> => ::Value(T)
//!   <T> Nullable<T> where T: Clone => impl Clone
//! ```
//!
//! What stands before `=>` says for which type a member holds, if that is not simply the item.
//! `@Clone` stands for the members of the group of that name, which many items share.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::str::FromStr;

use anyhow::{Context, Error, Result};

/// How many items must share members before those become a group.
const GROUP_HOLDERS: usize = 8;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    /// A Cargo feature. Its members are the features that it turns on.
    Feature,
    Module,
    Struct,
    Enum,
    Trait,
    Alias,
    Function,
    Constant,
    /// A name for something that is described elsewhere.
    Reexport,
}

const KEYWORDS: [(Kind, &str); 9] = [
    (Kind::Feature, "feature"),
    (Kind::Module, "mod"),
    (Kind::Struct, "struct"),
    (Kind::Enum, "enum"),
    (Kind::Trait, "trait"),
    (Kind::Alias, "type"),
    (Kind::Function, "fn"),
    (Kind::Constant, "const"),
    (Kind::Reexport, "use"),
];

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Item {
    /// From the crate's root.
    pub path: String,
    pub kind: Kind,
}

impl fmt::Display for Item {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (_, keyword) = KEYWORDS
            .iter()
            .find(|it| it.0 == self.kind)
            .ok_or(fmt::Error)?;
        write!(f, "{keyword} {}", self.path)
    }
}

pub type Members = BTreeSet<String>;

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Api(pub BTreeMap<Item, Members>);

impl Api {
    pub fn add(&mut self, other: Api) {
        for (item, members) in other.0 {
            self.0.entry(item).or_default().extend(members);
        }
    }

    /// What this has and `other` lacks.
    pub fn without(&self, other: &Api) -> Api {
        let rest = self.0.iter().filter_map(|(item, members)| {
            let rest = match other.0.get(item) {
                Some(others) if members.is_subset(others) => return None,
                Some(others) => members - others,
                None => members.clone(),
            };
            Some((item.clone(), rest))
        });
        Api(rest.collect())
    }

    /// What both have.
    pub fn shared_with(&self, other: &Api) -> Api {
        let both = self.0.iter();
        Api(both
            .filter_map(|(item, members)| Some((item.clone(), members & other.0.get(item)?)))
            .collect())
    }

    /// The number of items and members.
    pub fn size(&self) -> usize {
        self.0.values().map(|members| members.len() + 1).sum()
    }

    /// The methods and impls that always come together, by the name of their group.
    fn groups(&self) -> BTreeMap<String, Vec<&str>> {
        let mut holders = BTreeMap::<&str, Vec<usize>>::new();
        for (index, members) in self.0.values().enumerate() {
            for member in members.iter().filter(|it| short_name(it).is_some()) {
                holders.entry(member).or_default().push(index);
            }
        }
        let mut classes = BTreeMap::<Vec<usize>, Vec<&str>>::new();
        for (member, holders) in holders {
            classes.entry(holders).or_default().push(member);
        }
        classes.retain(|holders, _| holders.len() >= GROUP_HOLDERS);
        let mut classes: Vec<_> = classes.into_values().collect();
        classes.sort();

        let mut groups = BTreeMap::new();
        for members in classes {
            let first = short_name(members[0]).unwrap_or_default();
            let numbered = (2..).map(|number| format!("{first}-{number}"));
            let mut names = [first.to_owned()].into_iter().chain(numbered);
            let name = names.find(|it| !groups.contains_key(it));
            groups.insert(name.unwrap_or_default(), members);
        }
        groups
    }
}

/// The name of a method, or of an implemented trait.
fn short_name(member: &str) -> Option<&str> {
    let member = member.rsplit(" => ").next()?;
    let rest = member
        .strip_prefix("fn ")
        .or(member.strip_prefix("impl "))?;
    rest.split(['<', '(']).next()?.rsplit("::").next()
}

impl fmt::Display for Api {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut group_of = BTreeMap::new();
        let groups = self.groups();
        for (name, members) in &groups {
            writeln!(f, "group @{name}")?;
            for member in members {
                writeln!(f, "  {member}")?;
                group_of.insert(*member, name);
            }
        }
        for (item, members) in &self.0 {
            write!(f, "{item}")?;
            let names: BTreeSet<_> = members
                .iter()
                .filter_map(|it| group_of.get(&**it))
                .collect();
            names.iter().try_for_each(|name| write!(f, " @{name}"))?;
            writeln!(f)?;
            let mut own = members
                .iter()
                .filter(|it| !group_of.contains_key(it.as_str()));
            own.try_for_each(|member| writeln!(f, "  {member}"))?;
        }
        Ok(())
    }
}

impl FromStr for Api {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (mut api, mut groups) = (Api::default(), BTreeMap::<&str, Members>::new());
        let mut lines = text.lines().filter(|it| !it.starts_with('#')).peekable();
        while let Some(head) = lines.next() {
            let below = std::iter::from_fn(|| lines.next_if(|it| it.starts_with("  ")));
            let mut members: Members = below.map(|it| it.trim().to_owned()).collect();
            let mut words = head.split(' ');
            let (keyword, path) = (words.next(), words.next());
            let path = path.with_context(|| format!("`{head}` names no item"))?;
            if keyword == Some("group") {
                groups.insert(path, members);
                continue;
            }
            for name in words {
                let group = groups.get(name);
                let group = group.with_context(|| format!("there is no group {name}"))?;
                members.extend(group.iter().cloned());
            }
            let known = KEYWORDS.iter().find(|it| Some(it.1) == keyword);
            let &(kind, _) = known.with_context(|| format!("`{head}` is no kind of item"))?;
            let path = path.to_owned();
            api.0.insert(Item { path, kind }, members);
        }
        Ok(api)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shared_members_are_written_once_and_read_back() {
        let item = |n| format!("struct S{n}\n  .id: u{n}\n  impl Clone\n  impl Send\n");
        let api: Api = (1..=9).map(item).collect::<String>().parse().unwrap();
        let text = api.to_string();
        let start =
            "group @Clone\n  impl Clone\n  impl Send\nstruct S1 @Clone\n  .id: u1\nstruct S2";
        assert!(text.starts_with(start), "{text}");
        assert_eq!(text.parse::<Api>().unwrap(), api);
    }

    #[test]
    fn what_is_shared_and_what_is_left_make_the_whole() {
        let whole: Api = "mod a\nstruct B\n  .c: u8\n  .d: u8\nmod e"
            .parse()
            .unwrap();
        let mut shared = whole.shared_with(&"mod a\nstruct B\n  .c: u8\nmod f".parse().unwrap());
        let rest = whole.without(&shared);
        assert_eq!(rest.to_string(), "struct B\n  .d: u8\nmod e\n");
        shared.add(rest);
        assert_eq!(shared, whole);
    }
}
