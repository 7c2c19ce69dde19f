//! The walk over a document's references, which fetches what they name.

use std::collections::{BTreeMap, HashSet, VecDeque};

use super::address::{Address, is_absolute};
use super::client::{HttpClient, Redirects};
use super::download::{Download, Fetched, FilePointer, Link};
use super::references;
use crate::diagnostic::Level;
use crate::spec::Subtree;
use crate::{Diagnostic, load};

const MOST_FILES: usize = 5000;

pub(super) fn download(mut client: HttpClient, start: &Address) -> Result<Download, Diagnostic> {
    let answer = client.get(start, Redirects::Anywhere)?;
    let mut files = Files {
        client,
        all: Vec::new(),
        known: BTreeMap::new(),
        failed: BTreeMap::new(),
        resources: BTreeMap::new(),
        links: BTreeMap::new(),
        warnings: Vec::new(),
        budget: load::Budget::default(),
    };
    files.add(answer)?;
    let subtrees = files.all[0].documents.iter().flat_map(Subtree::all_of);
    let mut pending: VecDeque<_> = subtrees.map(|it| (0, it)).collect();
    let mut seen: HashSet<_> = pending.iter().cloned().collect();
    // A file that is fetched later may turn out to hold what one of these names.
    let mut open: Vec<(Link, Subtree)> = Vec::new();
    while !pending.is_empty() {
        let mut links = std::mem::take(&mut open);
        for (index, subtree) in pending.drain(..) {
            links.extend(files.links_in(index, &subtree));
        }
        for (link, subtree) in links {
            match files.follow(&link)? {
                Some(place) => {
                    let next = (place.file, subtree.below(&place.pointer));
                    pending.extend(seen.insert(next.clone()).then_some(next));
                }
                None => open.push((link, subtree)),
            }
        }
    }
    for (link, _) in &open {
        files.give_up(link)?;
    }
    let (all, warnings) = (files.all, files.warnings);
    Ok(Download::new(start, all, &files.links, warnings))
}

/// The files of one download so far. The first is the document.
struct Files {
    client: HttpClient,
    all: Vec<Fetched>,
    /// From each address that was asked for or reached to its place in `all`.
    known: BTreeMap<Address, usize>,
    failed: BTreeMap<Address, Diagnostic>,
    /// What has given itself a URL.
    resources: BTreeMap<Address, FilePointer>,
    links: BTreeMap<Link, FilePointer>,
    warnings: Vec<Diagnostic>,
    budget: load::Budget,
}

impl Files {
    fn links_in(&self, index: usize, subtree: &Subtree) -> Vec<(Link, Subtree)> {
        let (file, mut links) = (&self.all[index], Vec::new());
        for document in &file.documents {
            for (at, reference, subtree) in subtree.references(document) {
                let link = Link {
                    file: index,
                    base: references::base(document, &at, &file.address),
                    reference,
                };
                links.push((link, subtree));
            }
        }
        links
    }

    /// What a reference names, as Appendix F of OpenAPI 3.2 says, if it can be had.
    fn follow(&mut self, link: &Link) -> Result<Option<FilePointer>, Diagnostic> {
        if link.reference.is_empty() {
            return Ok(Some(FilePointer::whole(link.file)));
        }
        if let Some(known) = self.links.get(link) {
            return Ok(Some(known.clone()));
        }
        let Ok(target) = link.base.join(&link.reference) else {
            return Ok(None);
        };
        let place = match self.resources.get(&target) {
            Some(place) => Some(place.clone()),
            None => match self.fetch(&target)? {
                Some(file) => Some(FilePointer::whole(file)),
                None => self.guess(link, &target)?,
            },
        };
        self.links
            .extend(place.clone().map(|it| (link.clone(), it)));
        Ok(place)
    }

    /// A set of files that is served elsewhere than it says most often keeps its layout.
    fn guess(&mut self, link: &Link, target: &Address) -> Result<Option<FilePointer>, Diagnostic> {
        let from = self.all[link.file].address.clone();
        let Ok(guess) = from.join(&link.reference) else {
            return Ok(None);
        };
        let Some(file) = self.fetch(&guess)? else {
            return Ok(None);
        };
        if !self.resources.contains_key(target) {
            let message = format!("{from} refers to {target}, and {guess} is taken for that");
            let why = match self.failed.get(target) {
                Some(failure) => failure.message(),
                None => "`$self` or `$id` leads to another origin, from which nothing is fetched",
            };
            self.warnings
                .push(Diagnostic::new(Level::Caution, message).with_hint(why));
        }
        let resource = self.resources.get(target).cloned();
        Ok(resource.or(Some(FilePointer::whole(file))))
    }

    /// Reports a reference that leads nowhere. Generating fails on it, if it matters.
    fn give_up(&mut self, link: &Link) -> Result<(), Diagnostic> {
        let (from, reference) = (&self.all[link.file].address, &link.reference);
        let target = link.base.join(reference).ok();
        let failure = target.as_ref().and_then(|it| self.failed.get(it)).cloned();
        let elsewhere = |name: &dyn std::fmt::Display| {
            Diagnostic::error(format!(
                "{from} refers to `{name}`, which is not on its origin"
            ))
        };
        if leaves_the_copy(reference) {
            return Err(failure.unwrap_or_else(|| elsewhere(reference)));
        }
        let moved = target.filter(|_| !is_absolute(reference));
        let warning = failure.or(moved.map(|it| elsewhere(&it)));
        let warning = warning.map(|it| it.with_level(Level::Warning));
        let warning = warning.filter(|it| !self.warnings.contains(it));
        self.warnings.extend(warning);
        Ok(())
    }

    /// Asks once for a file on the document's origin. Only a limit that is reached is an error.
    fn fetch(&mut self, target: &Address) -> Result<Option<usize>, Diagnostic> {
        let document = &self.all[0].address;
        let is_new = !self.known.contains_key(target) && !self.failed.contains_key(target);
        if is_new && target.origin == document.origin {
            if self.known.len() + self.failed.len() >= MOST_FILES {
                let message = format!("{document} refers to more than {MOST_FILES} files");
                return Err(Diagnostic::error(message));
            }
            match self.client.get(target, Redirects::SameOrigin) {
                Ok(answer) => {
                    let index = self.add(answer)?;
                    self.known.insert(target.clone(), index);
                }
                Err(error) if self.client.is_spent() => return Err(error),
                Err(error) => drop(self.failed.insert(target.clone(), error)),
            }
        }
        Ok(self.known.get(target).copied())
    }

    fn add(&mut self, (address, bytes): (Address, Vec<u8>)) -> Result<usize, Diagnostic> {
        let file = *self.known.entry(address.clone()).or_insert(self.all.len());
        if file == self.all.len() {
            let documents = load::documents_in(bytes.clone(), &mut self.budget)?;
            let resources = documents
                .iter()
                .flat_map(|it| references::resources(it, &address));
            for (url, pointer) in resources {
                self.resources
                    .entry(url)
                    .or_insert(FilePointer { file, pointer });
            }
            self.all.push(Fetched {
                address,
                bytes,
                documents,
            });
        }
        Ok(file)
    }
}

/// Whether a reference that stays as it is written could name a file outside the copy's folder.
/// The generator refuses other URLs by itself, unless a `$id` in the document answers to them.
fn leaves_the_copy(reference: &str) -> bool {
    let path = percent_encoding::percent_decode_str(reference).decode_utf8_lossy();
    let scheme = path.split(':').next().unwrap_or_default();
    match is_absolute(&path) {
        true => scheme.eq_ignore_ascii_case("file") || scheme.len() == 1,
        false => {
            path.starts_with('/') || path.contains('\\') || path.split('/').any(|it| it == "..")
        }
    }
}
