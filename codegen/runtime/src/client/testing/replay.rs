//! Reads a HAR file into a script.

use std::io;
use std::path::Path;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde_json::Value;

use super::super::base::{Url, is_placeholder, urls};
use super::super::policy::without_bom;
use super::super::transport::TransportError;
use super::matcher::{Matcher, without_boundary};
use super::mock::MockTransport;
use super::reply::MockReply;

/// HAR has the body decoded and whole, so these no longer describe it.
const OUTDATED: [&str; 3] = ["content-encoding", "content-length", "transfer-encoding"];

impl MockTransport {
    /// A transport whose script is the exchanges in a HAR file, such as one that
    /// `ClientBuilder::record` wrote.
    ///
    /// A request matches if it has the same method, path, query and body, on any host. What the
    /// recording left out as a secret matches anything. Each exchange answers once, and those that
    /// match the same request do so in their order.
    ///
    /// # Errors
    ///
    /// If the file cannot be read, or is not HAR.
    pub fn replay(path: impl AsRef<Path>) -> io::Result<Self> {
        let path = path.as_ref();
        let invalid = |why| io::Error::new(io::ErrorKind::InvalidData, why);
        let mock = std::fs::read(path).and_then(|it| script(&it).map_err(invalid));
        mock.map_err(|why| {
            let text = format!("cannot replay {}: {why}", path.display());
            io::Error::new(why.kind(), text)
        })
    }
}

fn script(text: &[u8]) -> Result<MockTransport, String> {
    let har = serde_json::from_slice(without_bom(text));
    let har: Value = har.map_err(|why| format!("it is not HAR: {why}"))?;
    let entries = har["log"]["entries"].as_array();
    let entries = entries.ok_or("it is not HAR: it has no list at `log.entries`")?;

    let mut lines = Vec::new();
    for (index, entry) in entries.iter().enumerate() {
        let line = line(&entry["request"], &entry["response"]);
        lines.push(line.map_err(|why| format!("/log/entries/{index}: {why}"))?);
    }
    // The client that replays may have other credentials, or none.
    let queries = lines.iter().filter_map(|it| it.0.query.as_deref());
    let hidden = queries
        .flat_map(urls::raw_pairs)
        .filter(|it| is_placeholder(it.1));
    let names = hidden.map(|it| urls::unescape(it.0).into_owned());
    let ignored: std::collections::BTreeSet<_> = names.collect();

    let mock = MockTransport::new();
    for (mut matcher, reply) in lines {
        matcher.ignored.extend(ignored.iter().cloned());
        mock.push(matcher, reply);
    }
    Ok(mock)
}

fn line(request: &Value, response: &Value) -> Result<(Matcher, MockReply), &'static str> {
    let method = request["method"].as_str().ok_or("it has no method")?;
    let url = request["url"].as_str().and_then(|it| Url::parse(it).ok());
    let url = url.ok_or("it has no valid URL")?;
    let sent = &request["postData"];
    let media_type = sent["mimeType"].as_str().unwrap_or_default();
    let mut matcher = Matcher::at(method, &url);
    matcher.body = match sent {
        Value::Null => Some(Vec::new()),
        _ => bytes(sent)?.map(|it| without_boundary(&it, media_type)),
    };
    Ok((matcher, reply(response, url)?))
}

fn reply(response: &Value, url: Url) -> Result<MockReply, &'static str> {
    let status = response["status"]
        .as_u64()
        .filter(|it| (100..1000).contains(it));
    let failure = response["_error"].as_str().filter(|it| !it.is_empty());
    let Some(status) = status.filter(|_| failure.is_none()) else {
        let error = match failure {
            Some("cannot connect") => TransportError::connect("as recorded"),
            Some("timed out") => TransportError::timeout("as recorded"),
            _ => TransportError::other("as recorded"),
        };
        return Ok(MockReply::error(match response["_permanent"] == true {
            true => error.permanent(),
            false => error,
        }));
    };
    let content = &response["content"];
    let is_empty = content["size"] == 0 || matches!(status, 204 | 300..=399);
    let Some(body) = bytes(content)?.or(is_empty.then(Vec::new)) else {
        let why = format!("the recording leaves out the answer to {}", url.path());
        return Ok(MockReply::mistake(why));
    };
    let mut reply = MockReply::new(status as u16).body(body);
    let mut media_type = content["mimeType"].as_str().filter(|it| it.contains('/'));
    for header in response["headers"].as_array().into_iter().flatten() {
        let name = header["name"].as_str().unwrap_or(":").to_ascii_lowercase();
        media_type = media_type.filter(|_| name != "content-type");
        // Browsers list HTTP/2's own fields, and join the values of one name with line feeds.
        if !name.starts_with(':') && !OUTDATED.contains(&&*name) {
            for value in header["value"].as_str().unwrap_or_default().split('\n') {
                reply = reply.header(&name, value);
            }
        }
    }
    if let Some(media_type) = media_type {
        reply = reply.header("content-type", media_type);
    }
    reply.recorded_at = Some(url);
    Ok(reply)
}

/// Absent if the file leaves the body out.
fn bytes(content: &Value) -> Result<Option<Vec<u8>>, &'static str> {
    let decode = |text: &str| match content["encoding"] == "base64" {
        true => STANDARD.decode(text).map_err(|_| "its body is not base64"),
        false => Ok(text.into()),
    };
    content["text"].as_str().map(decode).transpose()
}
