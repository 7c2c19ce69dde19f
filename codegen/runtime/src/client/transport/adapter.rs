//! Makes one exchange with a reqwest client.

use std::error::Error as _;
use std::future::Future;
use std::io;
use std::pin::Pin;
use std::sync::Mutex;
use std::task::{Context, Poll, ready};

use bytes::Bytes;
use futures_util::{FutureExt, StreamExt, stream};
use http::HeaderValue;
use http::header::{ACCEPT_ENCODING, RANGE};
use http_body::Frame;

use super::super::base::{ErrorKind, lock};
use super::interface::{Body, BoxFuture, Coding, Exchanged, Transport, TransportError, unsendable};

const PROXY_LOGIN: &str = "check the user and password in the proxy's URL";
const UNKNOWN_ISSUER: &str =
    "to trust the server's certificate, give it or its authority to `root_certificates`";

/// Failures to connect that trying again cannot mend, with what can. They are known by their words,
/// since their types are private.
const LASTING: [(&str, &str); 7] = [
    ("proxy authorization required", PROXY_LOGIN),
    ("credentials not accepted", PROXY_LOGIN),
    ("user/pass authentication", PROXY_LOGIN),
    (
        "unsupported scheme",
        "SOCKS needs reqwest's `socks` feature",
    ),
    ("scheme is not http", "this proxy needs the `tls` feature"),
    ("UnknownIssuer", UNKNOWN_ISSUER),
    ("CaUsedAsEndEntity", UNKNOWN_ISSUER),
];

/// Failures to connect that may pass. The cause is left to `source`, so the text says where to look.
const PASSING: [(&str, &str); 2] = [
    ("dns error", "the host's name does not resolve"),
    ("refused", "nothing listens at that address"),
];

/// Start the client with `reqwest_builder()`, which follows no redirects. One that follows a
/// redirect itself may pass an API key on or turn a write into a `GET`, so the call then fails
/// with the kind [`Redirect`](ErrorKind::Redirect).
impl Transport for reqwest::Client {
    fn send(&self, request: http::Request<Body>) -> BoxFuture<'_, Exchanged> {
        Box::pin(async move {
            let coding = request.extensions().get().copied();
            let request = reqwest::Request::try_from(request.map(outgoing)).map_err(classify)?;
            let url = request.url().clone();
            let response = self.execute(negotiate(request)).await.map_err(classify)?;
            if *response.url() != url {
                let why = "the reqwest client followed a redirect; give it `Policy::none()`";
                return Err(TransportError::new(ErrorKind::Redirect, why.into()).permanent());
            }
            Ok(incoming(response, coding.unwrap_or(Coding::Undone)))
        })
    }
}

/// Sends a request with a client that follows no redirects.
pub(super) fn execute(
    client: &reqwest::Client,
    mut request: reqwest::Request,
    body: Body,
    coding: Coding,
) -> Pin<Box<dyn Future<Output = Exchanged> + Send>> {
    *request.body_mut() = Some(outgoing(body));
    let response = client.execute(negotiate(request));
    Box::pin(response.map(move |it| it.map(|it| incoming(it, coding)).map_err(classify)))
}

/// A range counts the bytes as they are sent, so those must be the file's own.
fn negotiate(mut request: reqwest::Request) -> reqwest::Request {
    let headers = request.headers_mut();
    let coding = match headers.contains_key(RANGE) {
        true => const { HeaderValue::from_static("identity") },
        false => const { HeaderValue::from_static("gzip") },
    };
    headers.entry(ACCEPT_ENCODING).or_insert(coding);
    request
}

fn outgoing(body: Body) -> reqwest::Body {
    match body.as_bytes() {
        Some(whole) => reqwest::Body::from(whole.clone()),
        None => reqwest::Body::wrap(Outgoing(Mutex::new(body))),
    }
}

fn incoming(response: reqwest::Response, coding: Coding) -> http::Response<Body> {
    let (head, mut body) = http::Response::from(response).into_parts();
    let chunks = stream::poll_fn(move |cx| {
        let frame = ready!(http_body::Body::poll_frame(Pin::new(&mut body), cx));
        let chunk = |frame: Frame<Bytes>| frame.into_data().unwrap_or_default();
        Poll::Ready(frame.map(|frame| frame.map(chunk).map_err(classify)))
    });
    let response = http::Response::from_parts(head, Body::from_stream(chunks));
    match coding {
        Coding::Undone => super::decode(response),
        Coding::Kept => response,
    }
}

/// The mutex is there because reqwest wants a body that is `Sync`.
struct Outgoing(Mutex<Body>);

impl http_body::Body for Outgoing {
    type Data = Bytes;
    type Error = TransportError;

    fn poll_frame(
        self: Pin<&mut Self>,
        cx: &mut Context<'_>,
    ) -> Poll<Option<Result<Frame<Bytes>, TransportError>>> {
        lock(&self.0).poll_next_unpin(cx).map_ok(Frame::data)
    }
}

fn classify(error: reqwest::Error) -> TransportError {
    // The URL may hold an API key or a signature.
    let error = error.without_url();
    if error.is_connect() {
        not_connected(error)
    } else if error.is_timeout() {
        TransportError::timeout(error)
    } else if error.is_builder() {
        unsendable(error).quoting_root()
    } else if causes(&error).any(|it| it.is::<TransportError>()) {
        // The request's own body failed.
        TransportError::other(error).quoting_root()
    } else {
        TransportError::other(error)
    }
}

fn causes(error: &reqwest::Error) -> impl Iterator<Item = &(dyn std::error::Error + 'static)> {
    std::iter::successors(error.source(), |&it| it.source())
}

fn not_connected(error: reqwest::Error) -> TransportError {
    let said: String = causes(&error).map(|it| format!("{it}\n")).collect();
    let advice = |table: &[(&str, &'static str)]| {
        let row = table.iter().find(|(words, _)| said.contains(words));
        row.map(|(_, advice)| *advice)
    };
    let is_refusal = is_handshake_refusal(&error);
    let error = TransportError::connect(error);
    match (advice(&LASTING), advice(&PASSING)) {
        (Some(advice), _) => error.with_advice(advice).permanent(),
        _ if is_refusal => error.quoting_root().permanent(),
        (None, Some(advice)) => error.with_advice(advice),
        (None, None) => error.quoting_root(),
    }
}

/// rustls reports a bad certificate as invalid data, inside other I/O errors.
fn is_handshake_refusal(error: &(dyn std::error::Error + 'static)) -> bool {
    match error.downcast_ref::<io::Error>() {
        Some(error) if error.kind() == io::ErrorKind::InvalidData => true,
        Some(error) => error.get_ref().is_some_and(|it| is_handshake_refusal(it)),
        None => error.source().is_some_and(is_handshake_refusal),
    }
}
