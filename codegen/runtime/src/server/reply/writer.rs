//! Writes a reply as its operation declares it.

use axum::body::Body;
use futures_util::StreamExt;
use http::header::{CACHE_CONTROL, CONTENT_LENGTH, CONTENT_TYPE};
use http::{HeaderMap, HeaderValue, StatusCode};

use super::super::super::validation::{Direction, Location, Violation, instance};
use super::super::super::wire::{self, Encode, View};
use super::super::description::{Content, Operation, Response, Statuses};
use super::super::error::Error;
use super::super::problem::Problem;
use super::super::request::{RawParameters, Rules, read_parameters};
use super::outgoing::{Erased, Outgoing, Payload};
use super::streams::Event;
use super::write_only::{Masked, remove_write_only};

#[derive(Clone, Copy)]
pub(crate) struct Writer {
    pub rules: Rules,
    /// Whether replies are held against their schemas.
    pub checks: bool,
}

impl Writer {
    pub fn write(
        self,
        operation: &'static Operation,
        outgoing: Outgoing,
    ) -> Result<axum::response::Response, Error> {
        let declared = &operation.responses[outgoing.index];
        let status = status(operation, declared.statuses, outgoing.status)?;
        let mut headers = outgoing.headers?;
        if self.checks {
            let sources = RawParameters::new(&[], "", &headers);
            read_parameters(declared.headers, sources, &self.rules).map_err(off_schema)?;
        }
        let mut own_type = None;
        let body = match outgoing.payload {
            Payload::None => Body::empty(),
            Payload::Value(value) => self.encode(declared, &*value)?.into(),
            Payload::File(file) => {
                let (length, chunks) = file.open()?;
                own_type = file.content_type;
                headers.extend(length.map(|it| (CONTENT_LENGTH, HeaderValue::from(it))));
                Body::from_stream(chunks)
            }
            Payload::Items(items) => {
                unbuffered(&mut headers);
                Body::from_stream(items.map(move |item| {
                    let frame = item.and_then(|it| self.frame(declared, it));
                    frame.map_err(Error::into_problem)
                }))
            }
        };
        if declared.content != Content::Empty && !headers.contains_key(CONTENT_TYPE) {
            let media_type = own_type.as_deref().unwrap_or(declared.media_type);
            headers.insert(CONTENT_TYPE, media_type.try_into()?);
        }
        let mut response = axum::response::Response::new(body);
        (*response.status_mut(), *response.headers_mut()) = (status, headers);
        Ok(response)
    }

    fn frame(self, declared: &Response, event: Event<Erased>) -> Result<String, Error> {
        let data = String::from_utf8(self.encode(declared, &*event.data)?)?;
        match declared.content {
            // RFC 7464 puts a record separator before each value.
            Content::Lines if declared.media_type.contains("json-seq") => {
                Ok(format!("\x1e{data}\n"))
            }
            Content::Lines => Ok(data + "\n"),
            _ => event.fields.frame(&data),
        }
    }

    /// The body, or one item of it.
    fn encode(self, declared: &Response, value: &dyn Encode) -> Result<Vec<u8>, Error> {
        let needs_schema = self.checks || declared.has_write_only;
        let mut kept = None;
        if let Some(schema) = declared.schema.filter(|_| needs_schema) {
            let (schemas, kept) = (self.rules.schemas, kept.insert(instance(value)));
            if declared.has_write_only {
                remove_write_only(schemas, schema, kept);
            }
            if self.checks {
                let most = self.rules.limits.violations;
                let checked = schemas.check_up_to(most, schema, Direction::Reply, kept);
                checked.map_err(|it| off_schema(it.located(Location::Body, "")))?;
            }
        }
        if let (Content::Text | Content::TextEvents, View::Text(text)) =
            (declared.content, value.view())
        {
            return Ok(text.into_owned().into());
        }
        Ok(match &kept {
            Some(kept) => serde_json::to_vec(&Masked { value, kept })?,
            None => wire::to_vec(value)?,
        })
    }
}

/// The status of a variant. One for a range may not have a status that is declared apart.
fn status(
    operation: &Operation,
    declared: Statuses,
    given: Option<StatusCode>,
) -> Result<StatusCode, Error> {
    match (declared, given) {
        (Statuses::One(only), _) => Ok(StatusCode::from_u16(only)?),
        (_, Some(given)) if operation.statuses_of(given.as_u16()) == Some(declared) => Ok(given),
        _ => Err("the reply has a status that its variant does not stand for".into()),
    }
}

/// Asks proxies to pass each item on at once.
fn unbuffered(headers: &mut HeaderMap) {
    let no_cache = HeaderValue::from_static("no-cache");
    headers.entry(CACHE_CONTROL).or_insert(no_cache);
    headers.insert("x-accel-buffering", HeaderValue::from_static("no"));
}

fn off_schema(violations: impl IntoIterator<Item = Violation>) -> Problem {
    let detail = "The reply does not fit the API's description.";
    let problem =
        Problem::new(StatusCode::INTERNAL_SERVER_ERROR, detail).with_violations(violations);
    for violation in problem.violations() {
        tracing::error!(%violation, "the reply does not fit its schema");
    }
    problem
}
