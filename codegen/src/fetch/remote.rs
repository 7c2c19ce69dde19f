//! A document at a URL.

use std::fmt;
use std::time::Duration;

use ureq::http::{HeaderMap, HeaderName, HeaderValue};

use super::address::Address;
use super::client::HttpClient;
use super::download::Download;
use super::walk;
use crate::{Diagnostic, Error};

const LONGEST_TIMEOUT: Duration = Duration::from_secs(24 * 60 * 60);

/// A document at an `http` or `https` URL. It needs the feature `fetch`.
///
/// At most ten redirects are followed, and none from https to http. A `$ref` reaches no local file.
/// One that would not find its copy is rewritten, and that file is saved as JSON. A relative first
/// server, or a `basePath` with no `host`, is relative to the URL that served the document.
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
        let client = HttpClient::new(&start, self.header_map()?, self.timeout);
        Ok(walk::download(client, &start)?)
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
