//! A document at a URL, and the walk over its references.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::time::Duration;

use ureq::http::{HeaderMap, HeaderName, HeaderValue};

use super::address::{Address, is_absolute};
use super::download::{Download, Fetched};
use super::references;
use super::session::{Reach, Session};
use crate::diagnostic::Level;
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
        let origin = document.address.origin.clone();
        let mut known = BTreeMap::from([(document.address.clone(), 0)]);
        let mut failed = BTreeMap::new();
        let mut all = vec![document];
        let mut next = 0;
        while let Some(file) = all.get_mut(next) {
            let base = file.address.clone();
            for reference in references_of(file) {
                let target = base.join(&reference).ok().filter(|it| it.origin == origin);
                if let Some(target) = target
                    .clone()
                    .filter(|it| !known.contains_key(it) && !failed.contains_key(it))
                {
                    if known.len() + failed.len() >= MOST_FILES {
                        return Err(Diagnostic::error(format!(
                            "{start} refers to more than {MOST_FILES} files"
                        ))
                        .into());
                    }
                    match session.get(&target, Reach::SameOrigin) {
                        Ok(answer) => {
                            let index = *known.entry(answer.0.clone()).or_insert(all.len());
                            all.extend((index == all.len()).then(|| fetched(answer)));
                            known.insert(target, index);
                        }
                        Err(error) if session.is_spent() => return Err(error.into()),
                        Err(error) => drop(failed.insert(target, error)),
                    }
                }
                let is_copied = target.as_ref().is_some_and(|it| known.contains_key(it));
                if !is_copied && leaves_the_copy(&reference) {
                    let failure = target.and_then(|it| failed.remove(&it));
                    let message =
                        format!("{base} refers to `{reference}`, which is not on its origin");
                    return Err(failure.unwrap_or_else(|| Diagnostic::error(message)).into());
                }
            }
            next += 1;
        }
        let warnings = failed.into_values().map(|it| it.with_level(Level::Warning));
        Ok(Download::new(all, &known, warnings.collect()))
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

fn references_of(file: &mut Fetched) -> BTreeSet<String> {
    let mut found = BTreeSet::new();
    for document in &mut file.documents {
        references::rewrite(document, &mut |reference| {
            found.insert(reference.to_owned());
            None
        });
    }
    found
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
