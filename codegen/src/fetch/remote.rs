//! A document at a URL, and the walk over its references.

use std::collections::{BTreeMap, HashSet, VecDeque};
use std::fmt;
use std::time::Duration;

use ureq::http::{HeaderMap, HeaderName, HeaderValue};

use super::address::{Address, is_absolute};
use super::download::{Download, Fetched};
use super::session::{Reach, Session};
use crate::diagnostic::Level;
use crate::spec::Excerpt;
use crate::{Diagnostic, Error, load};

const MOST_FILES: usize = 5000;
const LONGEST_TIMEOUT: Duration = Duration::from_secs(24 * 60 * 60);

/// A document at an `http` or `https` URL. It needs the feature `fetch`.
///
/// ```no_run
/// let remote = refsmith::Remote::new("https://pets.example.com/openapi.json");
/// let document = remote.fetch()?.write("openapi")?;
/// refsmith::Generator::new(document).generate()?.write("api")?;
/// # Ok::<(), refsmith::Error>(())
/// ```
#[derive(Clone)]
#[must_use]
pub struct Remote {
    url: String,
    headers: Vec<(String, String)>,
    timeout: Duration,
}

impl Remote {
    /// Nothing is asked of the server until [`fetch`](Self::fetch).
    pub fn new(url: impl Into<String>) -> Self {
        Self {
            url: url.into(),
            headers: Vec::new(),
            timeout: Duration::from_secs(60),
        }
    }

    /// Adds a header, which goes to the URL's own origin and to no other.
    pub fn header(mut self, name: impl Into<String>, value: impl Into<String>) -> Self {
        self.headers.push((name.into(), value.into()));
        self
    }

    /// Limits the time for the whole download, to at most a day. The default is a minute.
    pub fn timeout(mut self, timeout: Duration) -> Self {
        self.timeout = timeout.min(LONGEST_TIMEOUT);
        self
    }

    /// Fetches the document, and each file on its origin that it refers to.
    ///
    /// # Errors
    ///
    /// Fails if the document cannot be fetched, if a limit on time or size is reached, or if a
    /// reference would lead from the copy to some other file of this machine.
    pub fn fetch(&self) -> Result<Download, Error> {
        let start = Address::parse(&self.url)
            .map_err(|why| Diagnostic::error(format!("cannot fetch the document: {why}")))?;
        let mut session = Session::new(&start, self.header_map()?, self.timeout);
        let document = fetched(session.get(&start, Reach::Anywhere)?);
        let excerpts = document.documents.iter().flat_map(Excerpt::all_of);
        let mut pending: VecDeque<_> = excerpts.map(|it| (0, it)).collect();
        let mut seen: HashSet<_> = pending.iter().cloned().collect();
        let mut files = Files {
            session,
            known: BTreeMap::from([(document.address.clone(), 0)]),
            failed: BTreeMap::new(),
            all: vec![document],
        };
        while let Some((index, excerpt)) = pending.pop_front() {
            let documents = files.all[index].documents.iter();
            let references: Vec<_> = documents.flat_map(|it| excerpt.references(it)).collect();
            for (reference, excerpt) in references {
                let next = files.follow(index, &reference)?.map(|it| (it, excerpt));
                pending.extend(next.filter(|it| seen.insert(it.clone())));
            }
        }
        let warnings = files
            .failed
            .into_values()
            .map(|it| it.with_level(Level::Warning));
        Ok(Download::new(
            &start,
            files.all,
            &files.known,
            warnings.collect(),
        ))
    }

    fn header_map(&self) -> Result<HeaderMap, Diagnostic> {
        let header = |(name, value): &(String, String)| {
            let parsed = HeaderName::try_from(name)
                .ok()
                .zip(HeaderValue::try_from(value).ok());
            let (name, mut value) = parsed.ok_or_else(|| {
                Diagnostic::error("a header is not valid")
                    .with_hint("write it as `Name: value`, on one line")
            })?;
            value.set_sensitive(true);
            Ok((name, value))
        };
        self.headers.iter().map(header).collect()
    }
}

/// Leaves out the query and the headers' values.
impl fmt::Debug for Remote {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Remote")
            .field("url", &Address::parse(&self.url).map(|it| it.to_string()))
            .field("timeout", &self.timeout)
            .finish_non_exhaustive()
    }
}

fn fetched((address, bytes): (Address, Vec<u8>)) -> Fetched {
    Fetched {
        documents: load::documents_in(bytes.clone()),
        address,
        bytes,
    }
}

/// The files of one download so far. The first is the document.
struct Files {
    session: Session,
    all: Vec<Fetched>,
    /// From each address that was asked for or reached to its place in `all`.
    known: BTreeMap<Address, usize>,
    failed: BTreeMap<Address, Diagnostic>,
}

impl Files {
    /// The place of the file that `reference` names in the one at `from`, if it can be had.
    fn follow(&mut self, from: usize, reference: &str) -> Result<Option<usize>, Diagnostic> {
        if reference.is_empty() {
            return Ok(Some(from));
        }
        let base = self.all[from].address.clone();
        let target = base
            .join(reference)
            .ok()
            .filter(|it| it.origin == base.origin);
        if let Some(target) = &target {
            self.fetch(target)?;
        }
        let index = target.as_ref().and_then(|it| self.known.get(it)).copied();
        if index.is_none() && leaves_the_copy(reference) {
            let failure = target.and_then(|it| self.failed.remove(&it));
            let message = format!("{base} refers to `{reference}`, which is not on its origin");
            return Err(failure.unwrap_or_else(|| Diagnostic::error(message)));
        }
        Ok(index)
    }

    /// Asks for a file once. Only a limit that is reached is an error.
    fn fetch(&mut self, target: &Address) -> Result<(), Diagnostic> {
        if self.known.contains_key(target) || self.failed.contains_key(target) {
            return Ok(());
        }
        if self.known.len() + self.failed.len() >= MOST_FILES {
            let document = &self.all[0].address;
            let message = format!("{document} refers to more than {MOST_FILES} files");
            return Err(Diagnostic::error(message));
        }
        match self.session.get(target, Reach::SameOrigin) {
            Ok(answer) => {
                let new = self.all.len();
                let index = *self.known.entry(answer.0.clone()).or_insert(new);
                self.all.extend((index == new).then(|| fetched(answer)));
                self.known.insert(target.clone(), index);
            }
            Err(error) if self.session.is_spent() => return Err(error),
            Err(error) => drop(self.failed.insert(target.clone(), error)),
        }
        Ok(())
    }
}

/// Whether a reference that stays as it is written could name a file outside the copy's folder.
/// The generator refuses other URLs by itself, unless a `$id` in the document answers to them.
fn leaves_the_copy(reference: &str) -> bool {
    let path = percent_encoding::percent_decode_str(reference).decode_utf8_lossy();
    let scheme = path
        .split(':')
        .next()
        .unwrap_or_default()
        .to_ascii_lowercase();
    match is_absolute(&path) {
        true => scheme == "file" || scheme.len() == 1,
        false => {
            path.starts_with('/') || path.contains('\\') || path.split('/').any(|it| it == "..")
        }
    }
}
