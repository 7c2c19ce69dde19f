//! Fetched files, laid out so that their references work on the disk.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use percent_encoding::percent_decode_str;
use serde_json::Value;

use super::address::{Address, is_absolute};
use super::references;
use crate::json::entries;
use crate::load::is_data_file;
use crate::system::is_device;
use crate::{Diagnostic, Error};

/// One file as the server gave it.
pub(super) struct Fetched {
    /// Where it was found, after any redirect.
    pub address: Address,
    pub bytes: Vec<u8>,
    /// Empty if it is not JSON or YAML, which the generator will say in its own words.
    pub documents: Vec<Value>,
}

/// A reference in one of the files, without its fragment.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Link {
    pub file: usize,
    pub base: Address,
    pub reference: String,
}

/// A value in one of the files.
#[derive(Clone)]
pub(super) struct FilePointer {
    pub file: usize,
    pub pointer: String,
}

impl FilePointer {
    pub fn whole(file: usize) -> Self {
        let pointer = String::new();
        Self { file, pointer }
    }
}

/// A document and the files that it refers to, made by [`Remote::fetch`](crate::Remote::fetch).
///
/// Each file is as the server sent it, unless a reference in it had to change to find the copy.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Download {
    document: String,
    files: BTreeMap<String, Vec<u8>>,
    urls: Vec<(String, String)>,
    base_url: Option<String>,
    warnings: Vec<Diagnostic>,
}

impl Download {
    /// The first of `all` is the document, which was asked for at `start`.
    pub(super) fn new(
        start: &Address,
        all: Vec<Fetched>,
        links: &BTreeMap<Link, FilePointer>,
        mut warnings: Vec<Diagnostic>,
    ) -> Self {
        let paths = local_paths(&all);
        let base_url = relative_server(&all[0]);
        let has_moved = all[0].address.origin != start.origin;
        if let Some(url) = base_url.as_ref().filter(|_| has_moved) {
            let message = format!("{start} redirects to another origin, so calls will go to {url}");
            let hint = "if that is not the API's server, set `base-url` under `[client]`";
            warnings.push(Diagnostic::warning(message).with_hint(hint));
        }
        let urls = urls(&all, &paths);
        let copy = |(index, file): (usize, Fetched)| {
            (paths[index].join("/"), relink(file, index, links, &paths))
        };
        Self {
            document: paths[0].join("/"),
            files: all.into_iter().enumerate().map(copy).collect(),
            urls,
            base_url,
            warnings,
        }
    }

    /// The document's own path among the [files](Self::files).
    pub fn document(&self) -> &str {
        &self.document
    }

    /// Each file's relative path, with forward slashes, and its content.
    pub fn files(&self) -> impl Iterator<Item = (&str, &[u8])> {
        self.files.iter().map(|(path, bytes)| (&**path, &**bytes))
    }

    /// Each file's relative path, with the URL that it came from, less any query. Last comes the
    /// empty path, with the URL that their folder stands for.
    pub fn urls(&self) -> impl Iterator<Item = (&str, &str)> {
        self.urls.iter().map(|(path, url)| (&**path, &**url))
    }

    /// The document's first server, if that is relative to the document's own URL.
    pub fn base_url(&self) -> Option<&str> {
        self.base_url.as_deref()
    }

    /// The references that could not be fetched, for which generating fails if they matter, and a
    /// [`base_url`](Self::base_url) that is on another origin than the one asked.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// Writes the files below `folder`, over any that are there, and gives the document's path.
    ///
    /// # Errors
    ///
    /// Fails if the disk refuses.
    pub fn write(&self, folder: impl AsRef<Path>) -> Result<PathBuf, Error> {
        for (path, bytes) in self.files() {
            let path = folder.as_ref().join(path);
            let made = path.parent().map_or(Ok(()), fs::create_dir_all);
            made.and_then(|()| fs::write(&path, bytes))
                .map_err(|error| {
                    Diagnostic::error(format!("cannot write {}: {error}", path.display()))
                })?;
        }
        Ok(folder.as_ref().join(&self.document))
    }
}

/// The content of the file at `index`, in which each reference leads to the copy of its target.
fn relink(
    mut file: Fetched,
    index: usize,
    links: &BTreeMap<Link, FilePointer>,
    paths: &[Vec<String>],
) -> Vec<u8> {
    let named = links.values().filter(|it| it.file == index);
    let ids: BTreeSet<String> = named
        .filter_map(|it| file.documents.first()?.pointer(&it.pointer)?["$id"].as_str())
        .filter(|id| is_absolute(id))
        .map(str::to_owned)
        .collect();
    let to_copy = |base: &Address, reference: &str, fragment: &str| {
        let target = links.get(&Link {
            file: index,
            base: base.clone(),
            reference: reference.to_owned(),
        })?;
        let way = relative(&paths[index], &paths[target.file]);
        let written = percent_decode_str(reference).decode_utf8_lossy();
        let inner = fragment.trim_start_matches('#');
        let is_anchor = !inner.is_empty() && !inner.starts_with('/');
        if target.pointer.is_empty() || is_anchor {
            return (written.trim_start_matches("./") != way).then(|| way + fragment);
        }
        // The generator finds a schema of the same file by its `$id`, if that is a URL.
        let is_found = target.file == index && ids.contains(reference);
        let pointer = target.pointer.replace('%', "%25");
        (!is_found).then(|| format!("{way}#{pointer}{inner}"))
    };
    let mut has_changed = false;
    for document in &mut file.documents {
        references::rewrite(document, &file.address, &mut |base, reference, fragment| {
            to_copy(base, reference, fragment).inspect(|_| has_changed = true)
        });
    }
    if !has_changed {
        return file.bytes;
    }
    // JSON is YAML too, but for the mark that parts several documents.
    let texts = file.documents.iter().map(|it| format!("{it:#}\n"));
    texts.collect::<Vec<_>>().join("---\n").into_bytes()
}

fn urls(all: &[Fetched], paths: &[Vec<String>]) -> Vec<(String, String)> {
    let up = "../".repeat(paths[0].len() - 1);
    let folder = all[0].address.join(&format!("./{up}"));
    let folder = folder.map(|url| (String::new(), url.to_string()));
    let entry = |(file, path): (&Fetched, &Vec<String>)| (path.join("/"), file.address.to_string());
    all.iter().zip(paths).map(entry).chain(folder).collect()
}

/// A document that names no server at all may be on any file host, so it gets none.
fn relative_server(file: &Fetched) -> Option<String> {
    let document = file.documents.first()?;
    let server = &document["servers"][0];
    let base_path = document["basePath"]
        .as_str()
        .filter(|_| document["host"].is_null());
    let mut url = server["url"].as_str().or(base_path)?.trim().to_owned();
    for (name, variable) in entries(&server["variables"]) {
        url = url.replace(&format!("{{{name}}}"), variable["default"].as_str()?);
    }
    let is_relative = !url.contains('{') && !url.split('/').next().is_some_and(is_host);
    let resolved = file.address.join(&url).ok();
    let resolved = resolved.filter(|_| is_relative && !url.is_empty())?;
    Some(resolved.to_string().trim_end_matches('/').to_owned())
}

/// Whether the start of a server's URL is a scheme, or a host that lacks only its scheme, as
/// `api.example.com` does. `v1.0` and `index.php` are paths.
fn is_host(first: &str) -> bool {
    const PROGRAMS: [&str; 8] = ["php", "cgi", "asp", "aspx", "ashx", "asmx", "svc", "jsp"];
    let is_domain = |(name, top): (&str, &str)| {
        let is_word = top.chars().all(char::is_alphabetic) || top.starts_with("xn--");
        let is_program = !name.contains('.') && PROGRAMS.contains(&top);
        !name.is_empty() && top.len() > 1 && is_word && !is_program
    };
    first.contains(':')
        || first.parse::<std::net::Ipv4Addr>().is_ok()
        || first.rsplit_once('.').is_some_and(is_domain)
}

/// The server's own layout below the folder that all share, in names that any system takes.
fn local_paths(all: &[Fetched]) -> Vec<Vec<String>> {
    let in_common = |file: &Fetched| {
        let pairs = all[0].address.folder().iter().zip(file.address.folder());
        pairs.take_while(|(a, b)| a == b).count()
    };
    let shared = all.iter().map(in_common).min().unwrap_or(0);
    let mut taken = BTreeSet::new();
    let path = |file: &Fetched| {
        let folders = file.address.folder()[shared..]
            .iter()
            .map(|it| plain_name(it, "_"));
        let mut name = plain_name(file.address.segments.last().map_or("", |it| it), "openapi");
        if !is_data_file(&name) {
            let is_json = file.bytes.trim_ascii_start().starts_with(b"{");
            name += if is_json { ".json" } else { ".yaml" };
        }
        let mut path: Vec<_> = folders.chain([name]).collect();
        // The name stays, since components are named after their files.
        while !taken.insert(path.join("/").to_lowercase()) {
            path.insert(path.len() - 1, "_".to_owned());
        }
        path
    };
    all.iter().map(path).collect()
}

fn plain_name(segment: &str, default: &str) -> String {
    let is_plain = |it: char| it.is_alphanumeric() || "-_. ".contains(it);
    let name = percent_decode_str(segment)
        .decode_utf8_lossy()
        .replace(|it| !is_plain(it), "_");
    let name = name.trim_start_matches(['.', ' ']);
    let name: String = name.chars().take(60).collect();
    match name.trim_end_matches(['.', ' ']) {
        "" => default.to_owned(),
        // A component that is named after the file keeps its name.
        name if is_device(name) => format!("_{name}"),
        name => name.to_owned(),
    }
}

fn relative(from: &[String], to: &[String]) -> String {
    let folder = from.split_last().map_or(&[][..], |it| it.1);
    let shared = folder.iter().zip(to).take_while(|(a, b)| a == b).count();
    "../".repeat(folder.len() - shared) + &to[shared..].join("/")
}
