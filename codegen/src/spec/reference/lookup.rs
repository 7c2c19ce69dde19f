//! From the text of a reference to the value that it names.

use std::path::{Path, PathBuf};

use foldhash::HashMap;
use serde_json::Value;

use super::identifier::{self, Identifiers, is_url};
use crate::diagnostic::{Diagnostic, nearest};
use crate::json::keys;
use crate::load::{self, Origin, SourceId, pointer};
use crate::spec::draft::Draft;
use crate::spec::session::Session;
use crate::spec::shape::{self, Dialect};
use crate::spec::swagger;

/// How many references a pointer may pass through on its way.
const MOST_HOPS: usize = 16;
/// Looking for a similar name takes time, and no one reads more suggestions than this.
const MOST_SUGGESTIONS: usize = 200;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Tree {
    Draft,
    /// A file, or the part of an input, that has not been merged.
    File(SourceId),
}

impl Tree {
    pub fn at(self, pointer: impl Into<String>) -> Referent {
        let (tree, pointer) = (self, pointer.into());
        Referent { tree, pointer }
    }
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(super) struct Referent {
    pub tree: Tree,
    pub pointer: String,
}

/// Why a reference leads nowhere.
#[derive(Debug, Clone)]
pub(super) enum LookupError {
    Broken(Diagnostic),
    /// It follows from an error that has been reported.
    Consequence,
}

impl From<Diagnostic> for LookupError {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::Broken(diagnostic)
    }
}

pub(super) struct Lookup<'a> {
    pub draft: &'a mut Draft,
    pub session: &'a mut Session,
    pub dialect: Dialect,
    trees: HashMap<SourceId, Value>,
    files: HashMap<(SourceId, String), Result<SourceId, LookupError>>,
    identifiers: HashMap<Tree, Identifiers>,
    suggestions: usize,
}

impl<'a> Lookup<'a> {
    pub fn new(draft: &'a mut Draft, dialect: Dialect, session: &'a mut Session) -> Self {
        Self {
            draft,
            session,
            dialect,
            trees: HashMap::default(),
            files: HashMap::default(),
            identifiers: HashMap::default(),
            suggestions: 0,
        }
    }

    /// The file that a reference at `pointer` is relative to. An overlay writes as its target does.
    pub fn base(&self, pointer: &str) -> Option<SourceId> {
        let sources = || self.draft.origins.around(pointer).map(|it| it.source);
        let document = sources().find(|source| !self.session.overlays.contains(source));
        document.or_else(|| sources().next())
    }

    pub fn value(&self, target: &Referent) -> Option<&Value> {
        let tree = self.tree(target.tree);
        pointer::keys(&target.pointer).try_fold(tree, |value, key| pointer::child(value, &key))
    }

    pub fn copy(&self, target: &Referent) -> Draft {
        let root = self.value(target).cloned().unwrap_or_default();
        match target.tree {
            Tree::File(source) => {
                Draft::from_file(root, Origin::root(source, 0).at(&target.pointer))
            }
            Tree::Draft => Draft {
                root,
                origins: self.draft.origins.copy(&target.pointer),
            },
        }
    }

    /// `scope` is the pointer in the draft of the schema whose `$id` is in force.
    pub fn find(
        &mut self,
        text: &str,
        base: SourceId,
        scope: Option<&str>,
    ) -> Result<Referent, LookupError> {
        let (address, fragment) = text.split_once('#').unwrap_or((text, ""));
        let decoded = pointer::percent_decode(fragment);
        // Some authors do not encode, and then a `%` stands for itself.
        let as_written = (decoded != fragment).then_some(fragment);
        let mut first_miss = None;
        for fragment in [&*decoded].into_iter().chain(as_written) {
            for candidate in self.candidates(address, fragment, base, scope)? {
                match self.reach(candidate) {
                    Ok(target) => return Ok(target),
                    Err(target) => first_miss = first_miss.or(Some(target)),
                }
            }
        }
        Err(self.explain(text, &decoded, first_miss))
    }

    fn tree(&self, tree: Tree) -> &Value {
        match tree {
            Tree::Draft => &self.draft.root,
            Tree::File(source) => self.trees.get(&source).unwrap_or_default(),
        }
    }

    /// Makes sure of the tree of a file that has been read before.
    fn parse(&mut self, file: SourceId) {
        let source = self.session.sources.get(file);
        let parse = || source.first_document().unwrap_or_default();
        self.trees.entry(file).or_insert_with(parse);
    }

    fn identifiers(&mut self, tree: Tree) -> &Identifiers {
        if !self.identifiers.contains_key(&tree) {
            if let Tree::File(source) = tree {
                self.parse(source);
            }
            self.identifiers
                .insert(tree, Identifiers::of(self.tree(tree)));
        }
        &self.identifiers[&tree]
    }

    /// The tree in which `$id` and `$anchor` of a file are found.
    fn home(&self, source: SourceId) -> Tree {
        match self.session.inputs.contains(&source) {
            true => Tree::Draft,
            false => Tree::File(source),
        }
    }

    /// Where the value may be, likeliest first.
    fn candidates(
        &mut self,
        address: &str,
        fragment: &str,
        base: SourceId,
        scope: Option<&str>,
    ) -> Result<Vec<Referent>, LookupError> {
        // The schema that the fragment is relative to.
        let resource = match address {
            "" => scope.map(|scope| Tree::Draft.at(scope)),
            _ => self.resource(address, base, scope),
        };
        let file = match address.is_empty() || resource.is_some() {
            true => base,
            false => self.file(address, base)?,
        };
        if !fragment.is_empty() && !fragment.starts_with('/') {
            let home = self.home(file);
            let scope = resource.unwrap_or(home.at(""));
            let anchor = [scope.tree, home].into_iter().find_map(|tree| {
                Some(tree.at(self.identifiers(tree).anchor(fragment, &scope.pointer)?))
            });
            return Ok(Vec::from_iter(anchor));
        }
        let in_resource = resource.map(|it| it.tree.at(it.pointer + fragment));
        if in_resource.is_some() && !address.is_empty() {
            return Ok(Vec::from_iter(in_resource));
        }

        let section = pointer::keys(fragment).next().unwrap_or_default();
        let is_shared = shape::is_shared(&section, self.dialect);
        let is_input = self.session.inputs.contains(&file);
        let is_mixed = self.session.is_mixed(self.dialect);
        let gave_section =
            || !section.is_empty() && self.base(&pointer::join("", &section)) == Some(file);
        let in_draft = Some(match fragment.strip_prefix("/x-webhooks/") {
            Some(rest) => Tree::Draft.at(format!("/webhooks/{rest}")),
            None => Tree::Draft.at(fragment),
        });
        let in_file = Some(Tree::File(file).at(fragment));
        let moved = swagger::new_pointer(fragment).filter(|_| is_mixed);
        let moved = moved.map(|it| Tree::Draft.at(it));
        let order = if is_mixed && self.session.converted.contains(&file) && section != "components"
        {
            // Conversion rearranges all else, so that is taken from the file.
            self.parse(file);
            vec![in_resource, moved, in_file, in_draft]
        } else if is_input && is_shared {
            vec![in_draft, in_resource]
        } else if is_input && gave_section() {
            vec![in_resource, in_draft]
        } else {
            self.parse(file);
            let is_local = address.is_empty();
            let may_be_merged = !section.is_empty() && (is_input || is_shared && is_local);
            let in_draft = in_draft.filter(|_| may_be_merged);
            vec![in_resource, in_file, in_draft, moved.filter(|_| is_local)]
        };
        Ok(order.into_iter().flatten().collect())
    }

    /// The schema whose `$id` is `address`.
    fn resource(&mut self, address: &str, base: SourceId, scope: Option<&str>) -> Option<Referent> {
        // Indexing takes a pass over the tree, which a plain file name does not call for.
        if scope.is_none() && !is_url(address) && self.file(address, base).is_ok() {
            return None;
        }
        let scope = scope.unwrap_or_default();
        let origin = self.draft.origins.get(scope);
        [self.home(base), Tree::Draft].into_iter().find_map(|tree| {
            let in_file = origin.as_ref().filter(|_| tree != Tree::Draft);
            let scope = in_file.map_or(scope, |it| &it.pointer);
            Some(tree.at(self.identifiers(tree).resource(address, scope)?))
        })
    }

    fn file(&mut self, address: &str, base: SourceId) -> Result<SourceId, LookupError> {
        let key = (base, address.to_owned());
        if let Some(known) = self.files.get(&key) {
            return known.clone();
        }
        let outcome = match self.input_at(address, base) {
            Some(input) => Ok(input),
            None => self.open(address, base),
        };
        self.files.insert(key, outcome.clone());
        outcome
    }

    /// The input whose `$self` is `address`, which is relative to that of `base`.
    fn input_at(&self, address: &str, base: SourceId) -> Option<SourceId> {
        let addresses = &self.session.addresses;
        let own = addresses.iter().find(|(source, _)| *source == base);
        let wanted = identifier::join(own.map_or("", |(_, uri)| uri), address);
        let is_wanted = |(_, uri): &&(SourceId, String)| identifier::join("", uri) == wanted;
        let from = &self.session.sources.get(base).path;
        let is_file = || file_beside(from, address).1.is_file();
        let (source, _) = addresses.iter().find(is_wanted)?;
        (is_url(address) || !is_file()).then_some(*source)
    }

    fn open(&mut self, address: &str, base: SourceId) -> Result<SourceId, LookupError> {
        if is_url(address) {
            let error = Diagnostic::error(format!("`{address}` is a URL, which is never fetched"));
            let hint = "save a copy beside this file, and refer to that by its path";
            return Err(error.with_hint(hint).into());
        }
        let (path, canonical) = file_beside(&self.session.sources.get(base).path, address);
        if let Some(known) = self.session.files.get(&canonical) {
            return known.ok_or(LookupError::Consequence);
        }
        self.session.project.admit(&path)?;
        if !canonical.is_file() {
            return Err(self.no_such_file(&path, address).into());
        }
        let loaded = load::load(&path, &mut self.session.budget);
        let admitted = self.session.admit(canonical, loaded);
        let (source, documents) = admitted.ok_or(LookupError::Consequence)?;
        let tree = documents.into_iter().next().unwrap_or_default();
        self.trees.insert(source, tree);
        Ok(source)
    }

    fn no_such_file(&mut self, path: &Path, address: &str) -> Diagnostic {
        let error = Diagnostic::error(format!("there is no file `{}`", path.display()));
        if !self.may_suggest() {
            return error;
        }
        let folder = std::fs::read_dir(path.with_file_name("."));
        let names: Vec<String> = (folder.into_iter().flatten().flatten())
            .map(|entry| entry.file_name().to_string_lossy().into_owned())
            .collect();
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let local = ["", "components/schemas/", "definitions/"]
            .map(|section| format!("/{section}{}", address.trim_start_matches('/')))
            .into_iter()
            .find(|local| self.draft.root.pointer(local).is_some());
        let similar =
            nearest(&name, names.iter().map(String::as_str)).filter(|similar| *similar != name);
        error.with_hint(match (local, similar) {
            (Some(local), _) => format!("did you mean `#{local}`?"),
            (None, Some(similar)) => format!("did you mean `{similar}`?"),
            (None, None) => "a path is relative to the file that holds the reference".to_owned(),
        })
    }

    /// Checks that a target exists. Its pointer may lead through local references.
    fn reach(&self, mut target: Referent) -> Result<Referent, Referent> {
        for _ in 0..MOST_HOPS {
            let (reached, value) = self.deepest(&target);
            if reached == target.pointer {
                return Ok(target);
            }
            let Some(onward) = value["$ref"].as_str().and_then(|it| it.strip_prefix('#')) else {
                break;
            };
            target.pointer =
                pointer::percent_decode(onward).into_owned() + &target.pointer[reached.len()..];
        }
        Err(target)
    }

    /// As much of a target's pointer as exists, and the value there.
    fn deepest(&self, target: &Referent) -> (String, &Value) {
        let mut value = self.tree(target.tree);
        let mut length = 0;
        let tokens = target.pointer.split('/').skip(1);
        for (token, key) in tokens.zip(pointer::keys(&target.pointer)) {
            // An index has one spelling, so that later stages find it too.
            let is_odd = value.is_array() && token.len() > 1 && token.starts_with(['0', '+']);
            let Some(inner) = pointer::child(value, &key).filter(|_| !is_odd) else {
                break;
            };
            value = inner;
            length += 1 + token.len();
        }
        let reached = target.pointer.get(..length).unwrap_or_default();
        (reached.to_owned(), value)
    }

    fn may_suggest(&mut self) -> bool {
        self.suggestions += 1;
        self.suggestions <= MOST_SUGGESTIONS
    }

    fn explain(&mut self, text: &str, fragment: &str, missed: Option<Referent>) -> LookupError {
        let name = pointer::keys(fragment).last().unwrap_or(fragment.into());
        if self.session.unusable.iter().any(|it| it.contains(&*name)) {
            return LookupError::Consequence;
        }
        let suggestion = self.may_suggest().then(|| self.suggest(fragment, missed));
        let address = text.split('#').next().unwrap_or_default();
        let hint = match suggestion.flatten() {
            Some(fragment) => format!("did you mean `{address}#{fragment}`?"),
            None => "define it, or add the file that defines it to the inputs".to_owned(),
        };
        let error = Diagnostic::error(format!("`{text}` refers to nothing"));
        error.with_hint(hint).into()
    }

    fn suggest(&mut self, fragment: &str, missed: Option<Referent>) -> Option<String> {
        let Some(missed) = missed else {
            let with_slash = format!("/{fragment}");
            if self.draft.root.pointer(&with_slash).is_some() {
                return Some(with_slash);
            }
            return nearest(fragment, self.identifiers(Tree::Draft).anchor_names())
                .map(str::to_owned);
        };
        // The right name in the wrong section, or in the other version's.
        let name = pointer::keys(fragment).last()?;
        let elsewhere = keys(&self.draft.root["components"])
            .map(|section| pointer::from_keys(["components", section, &name]))
            .chain([pointer::from_keys(["definitions", &name])])
            .find(|at| missed.tree == Tree::Draft && self.draft.root.pointer(at).is_some());
        let (reached, value) = self.deepest(&missed);
        let mut rest = pointer::keys(&missed.pointer[reached.len()..]);
        let similar = nearest(&rest.next()?, keys(value));
        elsewhere.or_else(|| Some(pointer::join(&reached, similar?) + &pointer::from_keys(rest)))
    }
}

/// The file at `address` as seen from the file `from`: a path to show, and the canonical one.
pub(in crate::spec) fn file_beside(from: &Path, address: &str) -> (PathBuf, PathBuf) {
    let address = pointer::percent_decode(address).replace('\\', "/");
    // Windows would take `//host/share` for another machine, and sign in there to look.
    let address =
        &address[(address.len() - address.trim_start_matches('/').len()).saturating_sub(1)..];
    let beside = |file: &Path| file.parent().unwrap_or(file).join(address);
    let shown = load::tidy(&beside(from));
    let canonical = load::canonical(&shown);
    // Where `from` is reached through a link, its neighbours are beside what the link leads to.
    let real = load::canonical(&beside(&load::canonical(from)));
    match real != canonical && real.exists() {
        true => (real.clone(), real),
        false => (shown, canonical),
    }
}
