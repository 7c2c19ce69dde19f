//! The one error type.

use std::sync::Arc;
use std::time::{Duration, SystemTime};
use std::{fmt, io};

use bytes::Bytes;
use http::{HeaderMap, StatusCode};

use super::platform;
use super::wire::{self, DecodeError};

pub(crate) type BoxError = Box<dyn std::error::Error + Send + Sync>;

/// Longer than any process runs, and short enough to add to any clock.
pub(crate) const FOREVER: Duration = Duration::from_secs(30 * 365 * 24 * 3600);

/// Why a call failed.
///
/// It prints as one line: what was called and what the server said. `{:#}` adds the chain of
/// `source`. Neither `Display` nor `Debug` shows a URL's query, a credential or the body.
#[derive(Clone)]
pub struct Error(Box<Details>);

#[derive(Clone)]
struct Details {
    kind: ErrorKind,
    operation: Option<&'static str>,
    /// What follows the operation and the status in `Display`.
    text: String,
    message: Option<String>,
    status: Option<StatusCode>,
    headers: HeaderMap,
    body: Bytes,
    json_path: Option<String>,
    retry_after: Option<(Duration, SystemTime)>,
    earlier_attempt: Option<Error>,
    source: Option<Arc<dyn std::error::Error + Send + Sync>>,
    /// Whether this is the source of an error whose text already has its words.
    is_quoted: bool,
}

/// A generated crate's `Error`, or a pointer to one.
pub trait AsError {
    #[doc(hidden)]
    fn as_error(&self) -> &Error;
}

impl AsError for Error {
    fn as_error(&self) -> &Error {
        self
    }
}

impl<P: std::ops::Deref<Target: AsError>> AsError for P {
    fn as_error(&self) -> &Error {
        (**self).as_error()
    }
}

/// The kinds of `Error`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The client's settings cannot work.
    Configuration,
    /// A value cannot be put in a request. Nothing was sent.
    InvalidRequest,
    /// No credential could be obtained. A server's refusal of one is [`Status`](Self::Status).
    Credentials,
    /// No connection could be made, so the server did not see this attempt.
    Connect,
    /// The server did not answer in time. It may have acted.
    Timeout,
    /// The connection failed part of the way through. The server may have acted.
    Transport,
    /// The server answered with a status that is not a success, or with a body that says it failed.
    Status,
    /// A rate limit lasts longer than the client may wait. See `Error::retry_after`.
    RateLimited,
    /// The server answered a conditional request with 304.
    NotModified,
    /// A redirect was not safe to follow, there were too many, or one that was not to be followed
    /// cannot be the operation's result.
    Redirect,
    /// A body is not what the operation declares. `Error::body` has it.
    Decode,
    /// A body is longer than the client buffers.
    TooLarge,
    /// A list's next page cannot be followed: the links loop, or lead to another origin.
    Paging,
    /// The server left items out of a list.
    Incomplete,
}

impl Error {
    /// What went wrong, in a form to match on.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The id of the operation that failed.
    pub fn operation(&self) -> Option<&str> {
        self.0.operation
    }

    /// The response's status, if there was a response.
    pub fn status(&self) -> Option<StatusCode> {
        self.0.status
    }

    /// The response's headers. Empty if there was no response.
    pub fn headers(&self) -> &HeaderMap {
        &self.0.headers
    }

    /// As much of the response's body as could be read, or the item that did not decode.
    pub fn body(&self) -> &[u8] {
        &self.0.body
    }

    /// Reads [`body`](Self::body) as JSON, such as one of the operation's error models.
    ///
    /// # Errors
    ///
    /// If the body is not a `T`, as when a proxy answered in the server's place.
    pub fn decode<T: serde::de::DeserializeOwned>(&self) -> Result<T, serde_json::Error> {
        serde_json::from_slice(self.body()).or_else(|first| {
            // serde_json refuses some text that an answer may have, such as half a surrogate pair.
            // A model passes that on as an error of its own, so `first` does not tell.
            let is_refused = serde_json::from_slice::<serde_json::Value>(self.body()).is_err();
            let value = wire::from_slice::<serde_json::Value>(self.body());
            T::deserialize(value.ok().filter(|_| is_refused).ok_or(first)?)
        })
    }

    /// The server's own words, on one line, if the body has any.
    pub fn message(&self) -> Option<&str> {
        self.0.message.as_deref()
    }

    /// Where in [`body`](Self::body) decoding failed, such as `$.items[3].id`.
    pub fn json_path(&self) -> Option<&str> {
        self.0.json_path.as_deref()
    }

    /// How long to stay away, counted from when the error arose.
    pub fn retry_after(&self) -> Option<Duration> {
        self.0.retry_after.map(|(wait, _)| wait)
    }

    /// The failure of an earlier attempt at this write, if that attempt may have taken effect all
    /// the same. A 404, 409 or 422 may then only mean that the work was already done.
    pub fn earlier_attempt(&self) -> Option<&Error> {
        self.0.earlier_attempt.as_ref()
    }

    /// The first error of the type `E` along `source`, such as that of your own transport or
    /// credential provider.
    pub fn find_cause<E: std::error::Error + 'static>(&self) -> Option<&E> {
        self.causes().find_map(|it| it.downcast_ref())
    }

    fn causes(&self) -> impl Iterator<Item = &(dyn std::error::Error + 'static)> {
        std::iter::successors(std::error::Error::source(self), |it| it.source())
    }

    /// An error that says `what` went wrong. A report prints both the text and the source, so the
    /// cause is in only one: a mere message in the text, and a value that a caller may downcast in
    /// the source. Of an I/O error with a message, the kind is that value.
    #[doc(hidden)]
    pub fn caused(kind: ErrorKind, what: &str, cause: BoxError) -> Self {
        let with_words = || Error::new(kind, format!("{what}: {cause}"));
        match cause.downcast_ref::<io::Error>() {
            Some(io) if io.get_ref().is_some_and(|it| is_message(it)) => {
                with_words().with_source(io::Error::from(io.kind()).into())
            }
            _ if is_message(&*cause) => with_words(),
            _ => Error::new(kind, what).with_source(cause),
        }
    }

    #[doc(hidden)]
    pub fn new(kind: ErrorKind, text: impl Into<String>) -> Self {
        Error(Box::new(Details {
            kind,
            operation: None,
            text: text.into(),
            message: None,
            status: None,
            headers: HeaderMap::new(),
            body: Bytes::new(),
            json_path: None,
            retry_after: None,
            earlier_attempt: None,
            source: None,
            is_quoted: false,
        }))
    }

    pub(crate) fn decode_failure(operation: &'static str, why: DecodeError, body: Bytes) -> Self {
        let mut error = Error::new(ErrorKind::Decode, format!("cannot decode the body: {why}"));
        error.0.json_path = Some(why.path().to_string());
        error.during(operation).with_body(body)
    }

    #[doc(hidden)]
    pub fn too_large(operation: &'static str, limit: usize) -> Self {
        let text = format!(
            "the body is longer than {limit} bytes; raise `max_body_size`, or read it as a stream"
        );
        Error::new(ErrorKind::TooLarge, text).during(operation)
    }

    /// A redirect that the caller chose not to follow cannot be the operation's result.
    pub(crate) fn unfollowed(status: StatusCode, headers: HeaderMap) -> Self {
        let text = "the answer is a redirect, and not this operation's result; `send_raw` gives it";
        Error::new(ErrorKind::Redirect, text).with_head(status, headers)
    }

    /// A failure to get a credential. It has the issuer's status, but not its body or headers,
    /// which would be read as the operation's.
    pub(crate) fn no_credential(mut cause: Error) -> Self {
        let kind = match cause.kind() {
            ErrorKind::Credentials => return cause,
            ErrorKind::RateLimited => ErrorKind::RateLimited,
            _ => ErrorKind::Credentials,
        };
        let mut error = Error::new(kind, format!("cannot get a credential: {cause}"));
        error.0.status = cause.0.status;
        error.0.retry_after = cause.0.retry_after;
        cause.0.is_quoted = true;
        error.with_source(cause.into())
    }

    #[doc(hidden)]
    pub fn during(mut self, operation: &'static str) -> Self {
        self.0.operation = Some(operation);
        self
    }

    pub(crate) fn after(mut self, earlier_attempt: Option<Error>) -> Self {
        self.0.earlier_attempt = earlier_attempt;
        self
    }

    pub(crate) fn with_head(mut self, status: StatusCode, headers: HeaderMap) -> Self {
        self.0.status = Some(status);
        self.0.headers = headers;
        self
    }

    pub(crate) fn with_body(mut self, body: Bytes) -> Self {
        self.0.body = body;
        self
    }

    pub(crate) fn with_message(mut self, message: Option<String>) -> Self {
        self.0.message = message;
        self
    }

    pub(crate) fn with_source(mut self, source: BoxError) -> Self {
        self.0.source = Some(source.into());
        self
    }

    pub(crate) fn with_advice(mut self, advice: Option<&str>) -> Self {
        if let Some(advice) = advice.filter(|it| !self.0.text.ends_with(it)) {
            self.0.text += &format!("; {advice}");
        }
        self
    }

    pub(crate) fn with_retry_after(mut self, wait: Duration) -> Self {
        self.0.retry_after = Some((wait, platform::now() + wait.min(FOREVER)));
        self
    }

    pub(crate) fn with_text(mut self, text: String) -> Self {
        self.0.text = text;
        self
    }

    pub(crate) fn with_kind(mut self, kind: ErrorKind) -> Self {
        self.0.kind = kind;
        self
    }
}

/// Whether the error was made from a string. Its type is private to `std`, but only it prints as a
/// string does.
fn is_message(error: &dyn std::error::Error) -> bool {
    error.source().is_none() && format!("{error:?}") == format!("{:?}", error.to_string())
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.is_quoted {
            true => f.write_str("the request to the issuer failed")?,
            false => self.describe(f)?,
        }
        if f.alternate() {
            self.causes().try_for_each(|it| write!(f, ": {it}"))?;
        }
        Ok(())
    }
}

impl Error {
    fn describe(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let details = &*self.0;
        // The status and the wait of a cause are in the text, after that cause's operation.
        let has_cause = details.source.as_ref().is_some_and(|it| it.is::<Error>());
        let status = details.status.filter(|_| !has_cause).map(|status| {
            let reason = status.canonical_reason().unwrap_or_default();
            format!("{} {reason}", status.as_str())
        });
        let parts = [details.operation, status.as_deref(), Some(&details.text)];
        let mut separator = "";
        for part in parts.into_iter().flatten().filter(|it| !it.is_empty()) {
            write!(f, "{separator}{}", part.trim_end())?;
            separator = ": ";
        }
        if let Some(earlier) = &details.earlier_attempt {
            f.write_str("; an earlier attempt may have worked")?;
            match earlier.status().filter(|it| !it.is_success()) {
                Some(status) => write!(f, ", though it got {}", status.as_str())?,
                None => f.write_str(", though its answer was lost")?,
            }
        }
        if let Some((wait, when)) = details.retry_after.filter(|_| !has_cause) {
            let (seconds, when) = (wait.as_secs_f64().ceil(), httpdate::HttpDate::from(when));
            write!(f, "; try again in {seconds} s, at {when}")?;
        }
        Ok(())
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Error")
            .field("kind", &self.0.kind)
            .field("description", &format!("{self:#}"))
            .finish_non_exhaustive()
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        Some(self.0.source.as_deref()?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_body_is_decoded_as_leniently_as_an_answer() {
        let decoded = |body: &'static str| {
            let error = Error::new(ErrorKind::Status, "").with_body(body.into());
            error.decode::<Vec<String>>().ok()
        };
        assert_eq!(decoded(r#"["cut \ud83d"]"#).unwrap(), ["cut \u{fffd}"]);
        assert_eq!(decoded("<html>"), None);
        assert_eq!(decoded("[1]"), None);
    }

    #[test]
    fn a_cause_is_in_the_text_or_in_the_source() {
        let caused = |cause: BoxError| Error::caused(ErrorKind::Credentials, "no key", cause);

        let message = caused("it is \"sealed\"".into());
        assert_eq!(message.to_string(), "no key: it is \"sealed\"");
        assert_eq!(message.causes().count(), 0);

        let value = caused(fmt::Error.into());
        assert_eq!(value.to_string(), "no key");
        assert_eq!(format!("{value:#}"), format!("no key: {}", fmt::Error));
        assert_eq!(value.find_cause(), Some(&fmt::Error));

        let both = caused(io::Error::new(io::ErrorKind::NotFound, "no vault").into());
        assert_eq!(format!("{both:#}"), "no key: no vault: entity not found");
        let kind = both.find_cause::<io::Error>().map(io::Error::kind);
        assert_eq!(kind, Some(io::ErrorKind::NotFound));

        let wrapped = caused(io::Error::other(fmt::Error).into());
        let inner = wrapped.find_cause::<io::Error>().unwrap().get_ref();
        assert!(inner.unwrap().is::<fmt::Error>());
    }
}
