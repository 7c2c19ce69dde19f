//! URLs of documents.

use std::fmt;

use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};
use ureq::http::Uri;

/// What people write bare in a `$ref`, and a request cannot hold.
const UNSAFE: &AsciiSet = &CONTROLS
    .add(b' ')
    .add(b'"')
    .add(b'<')
    .add(b'>')
    .add(b'`')
    .add(b'\\');

/// An `http` or `https` URL with no dot segments, user name or fragment.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Address {
    /// In small letters, without a default port.
    pub origin: String,
    /// Still percent-encoded. The last is the file's name, and may be empty.
    pub segments: Vec<String>,
    query: Option<String>,
}

impl Address {
    pub fn parse(text: &str) -> Result<Self, &'static str> {
        let text = text.split('#').next().unwrap_or_default();
        let uri: Uri = escaped(text).parse().map_err(|_| "it is not a valid URL")?;
        let scheme = uri.scheme_str().unwrap_or_default().to_ascii_lowercase();
        let default_port = match &*scheme {
            "http" => ":80",
            "https" => ":443",
            _ => return Err("only http and https URLs are fetched"),
        };
        let authority = uri.authority().ok_or("it names no host")?.as_str();
        if authority.contains('@') {
            return Err("it holds a user name, which belongs in a header");
        }
        let host = authority.strip_suffix(default_port).unwrap_or(authority);
        let root = Self {
            origin: format!("{scheme}://{}", host.to_ascii_lowercase()),
            segments: Vec::new(),
            query: None,
        };
        Ok(root.with_path(uri.path(), uri.query()))
    }

    /// Resolves a reference that has no fragment, as RFC 3986 says.
    pub fn join(&self, reference: &str) -> Result<Self, &'static str> {
        if reference.starts_with("//") {
            let scheme = self.origin.split("//").next().unwrap_or_default();
            return Self::parse(&format!("{scheme}{reference}"));
        }
        if is_absolute(reference) {
            return Self::parse(reference);
        }
        let reference = escaped(reference);
        Ok(match reference.split_once('?') {
            Some(("", query)) => Self {
                query: Some(query.to_owned()),
                ..self.clone()
            },
            Some((path, query)) => self.with_path(path, Some(query)),
            None => self.with_path(&reference, None),
        })
    }

    fn with_path(&self, path: &str, query: Option<&str>) -> Self {
        let (mut segments, path) = match path.strip_prefix('/') {
            Some(rooted) => (Vec::new(), rooted),
            None => (self.folder().to_vec(), path),
        };
        for segment in path.split('/') {
            match segment {
                "." => {}
                ".." => drop(segments.pop()),
                _ => segments.push(segment.to_owned()),
            }
        }
        if matches!(path.rsplit('/').next(), Some("." | "..")) {
            segments.push(String::new());
        }
        Self {
            origin: self.origin.clone(),
            segments,
            query: query.map(str::to_owned),
        }
    }

    pub fn folder(&self) -> &[String] {
        self.segments.split_last().map_or(&[], |it| it.1)
    }

    pub fn is_secure(&self) -> bool {
        self.origin.starts_with("https:")
    }

    /// With its query, which `Display` leaves out since it may hold a token.
    pub fn whole(&self) -> String {
        let query = self.query.as_ref().map(|it| format!("?{it}"));
        format!("{self}{}", query.unwrap_or_default())
    }
}

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.origin, self.segments.join("/"))
    }
}

/// Whether it starts with a scheme.
pub(super) fn is_absolute(reference: &str) -> bool {
    let first = reference.split(['/', '?']).next().unwrap_or_default();
    first.contains(':')
}

fn escaped(text: &str) -> String {
    utf8_percent_encode(text, UNSAFE).to_string()
}

#[test]
fn references_resolve_as_in_a_browser() {
    let base = Address::parse("HTTPS://Docs.test:443/a/b/api.yaml?v=1#top").unwrap();
    for (reference, expected) in [
        ("c d.yaml", "https://docs.test/a/b/c%20d.yaml"),
        ("./../c/./d", "https://docs.test/a/c/d"),
        ("../../../../c", "https://docs.test/c"),
        ("/c?x", "https://docs.test/c?x"),
        ("?v=2", "https://docs.test/a/b/api.yaml?v=2"),
        ("..", "https://docs.test/a/"),
        ("//other.test", "https://other.test/"),
        ("http://docs.test:8443/c", "http://docs.test:8443/c"),
    ] {
        assert_eq!(base.join(reference).unwrap().whole(), expected);
    }
    for (refused, why) in [
        ("file:///etc/hosts", "it is not a valid URL"),
        ("ftp://docs.test/a", "only http and https URLs are fetched"),
        (
            "https://me:secret@docs.test/",
            "it holds a user name, which belongs in a header",
        ),
        ("C:\\a", "it is not a valid URL"),
    ] {
        assert_eq!(base.join(refused), Err(why), "{refused}");
    }
}
