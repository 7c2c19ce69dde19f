//! The middleware that sees each exchange go by, and writes it when its response ends.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, Weak};
use std::task::{Poll, ready};

use futures_util::stream::{self, StreamExt};

use super::super::base::{Api, Error, ErrorKind, lock};
use super::super::transport::{Body, Middleware, Next, TransportError};
use super::body::Cleaner;
use super::entry::{Exchange, Message};
use super::file::{HarFile, locate};
use super::places::Places;
use super::redactor::Redactor;

/// A longer body is left out.
const LONGEST_BODY: usize = 64 << 20;
/// The file is searched for this many credentials that an earlier answer may have given.
const MOST_SEARCHES: usize = 50;

/// Clients that live at the same time and name the same file share it.
static OPEN: Mutex<Vec<(PathBuf, Weak<Mutex<Recording>>)>> = Mutex::new(Vec::new());

struct Recording {
    file: HarFile,
    redactor: Redactor,
    searches: usize,
}

pub(crate) fn recorder(api: &'static Api, path: &Path) -> Result<Middleware, Error> {
    let recording = open(path).map_err(|why| {
        let text = format!("cannot record to {}", path.display());
        Error::caused(ErrorKind::Configuration, &text, why.into())
    })?;
    Ok(Middleware::new(Arc::new(move |request, next| {
        Box::pin(record(api, recording.clone(), request, next))
    })))
}

fn open(path: &Path) -> io::Result<Arc<Mutex<Recording>>> {
    let (path, mut all) = (locate(path)?, lock(&OPEN));
    all.retain(|it| it.1.strong_count() > 0);
    let known = all.iter().find(|it| it.0 == path);
    if let Some(shared) = known.and_then(|it| it.1.upgrade()) {
        return Ok(shared);
    }
    let recording = Arc::new(Mutex::new(Recording {
        file: HarFile::create(path.clone())?,
        redactor: Redactor::default(),
        searches: 0,
    }));
    all.push((path, Arc::downgrade(&recording)));
    Ok(recording)
}

async fn record(
    api: &'static Api,
    recording: Arc<Mutex<Recording>>,
    request: http::Request<Body>,
    next: Next,
) -> Result<http::Response<Body>, TransportError> {
    let (head, mut body) = request.into_parts();
    let sent = Arc::new(Mutex::new(Message {
        headers: head.headers.clone(),
        body: Vec::new(),
        // No secret can be seen in a compressed one.
        is_left_out: head.headers.contains_key("content-encoding"),
    }));
    match body.as_bytes() {
        Some(whole) => keep(&mut lock(&sent), whole),
        None => {
            let sent = sent.clone();
            body = Body::from_stream(body.inspect(move |chunk| {
                chunk.iter().for_each(|it| keep(&mut lock(&sent), it));
            }));
        }
    }
    let mut pending = Pending {
        exchange: Exchange {
            method: head.method.clone(),
            uri: head.uri.clone(),
            ..Exchange::default()
        },
        places: Places {
            api,
            operation: next.operation,
        },
        recording: Some(recording),
        sent,
    };
    let (head, mut body) = match next.run(http::Request::from_parts(head, body)).await {
        Ok(response) => response.into_parts(),
        Err(why) => return Err(pending.fail(why)),
    };
    pending.exchange.status = Some(head.status);
    pending.exchange.response.headers = head.headers.clone();
    let chunks = stream::poll_fn(move |cx| {
        Poll::Ready(match ready!(body.poll_next_unpin(cx)) {
            Some(Ok(chunk)) => {
                keep(&mut pending.exchange.response, &chunk);
                Some(Ok(chunk))
            }
            Some(Err(why)) => Some(Err(pending.fail(why))),
            None => pending.write().err().map(Err),
        })
    });
    Ok(http::Response::from_parts(head, Body::from_stream(chunks)))
}

fn keep(message: &mut Message, chunk: &[u8]) {
    message.is_left_out |= message.body.len() + chunk.len() > LONGEST_BODY;
    match message.is_left_out {
        true => message.body = Vec::new(),
        false => message.body.extend_from_slice(chunk),
    }
}

/// An exchange that is yet to be written. If the caller stops reading, it has what had arrived.
struct Pending {
    exchange: Exchange,
    places: Places,
    /// Absent once it is written.
    recording: Option<Arc<Mutex<Recording>>>,
    sent: Arc<Mutex<Message>>,
}

impl Pending {
    fn fail(&mut self, why: TransportError) -> TransportError {
        self.exchange.failure = Some((why.to_string(), why.is_permanent));
        self.write().err().unwrap_or(why)
    }

    fn write(&mut self) -> Result<(), TransportError> {
        let Some(recording) = self.recording.take() else {
            return Ok(());
        };
        self.exchange.request = std::mem::take(&mut *lock(&self.sent));
        let mut recording = lock(&recording);
        recording.add(&self.exchange, self.places).map_err(|why| {
            let text = format!("cannot record to {}: {why}", recording.file.path.display());
            TransportError::other(text).permanent()
        })
    }
}

impl Drop for Pending {
    fn drop(&mut self) {
        if let Err(why) = self.write() {
            tracing::warn!(
                cause = std::error::Error::source(&why),
                "an exchange is not recorded"
            );
        }
    }
}

impl Recording {
    fn add(&mut self, exchange: &Exchange, places: Places) -> io::Result<()> {
        for credential in exchange.credentials(places) {
            let is_new = !self.redactor.knows(&credential);
            let hidden = self.redactor.hide(&credential);
            let is_token = |it: u8| it.is_ascii_alphanumeric() || b"-._~+/=".contains(&it);
            // A short one may be part of the file's own words and numbers.
            let is_sought = credential.len() >= 16 && credential.bytes().all(is_token);
            if is_new && is_sought && self.searches < MOST_SEARCHES {
                self.searches += 1;
                self.file.replace(&credential, &hidden)?;
            }
        }
        let redactor = &mut self.redactor;
        let mut cleaner = Cleaner { places, redactor };
        // An echo may come before the place that shows it to be of a secret.
        exchange.to_har(&mut cleaner);
        self.file.append(&exchange.to_har(&mut cleaner))
    }
}
