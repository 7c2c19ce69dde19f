//! A server that answers every operation with an example.

use std::sync::Arc;

use axum::extract::Request;
use axum::middleware::{self, Next};
use axum::response::{IntoResponse, Response};
use futures_util::{TryStreamExt, stream};
use http::header::{self, HeaderMap, HeaderValue};
use http::{Method, StatusCode};
use serde_json::{Map, Value};

use super::super::encode::Upload;
use super::super::example::{self, Samples};
use super::super::validation::{Direction, Schemas};
use super::builder::Builder;
use super::description::{self, Content, Document, Operation, Statuses};
use super::error::Error;
use super::problem::{self, Problem};
use super::reply::{Events, Outgoing, remove_write_only};
use super::request::Incoming;
use super::security::{Grant, verdict};

/// What the mock answers with for one response. All values are JSON.
pub struct Example {
    /// The first that is valid is sent, or else the first that can be trimmed to be.
    pub bodies: &'static [&'static str],
    pub headers: &'static [(&'static str, &'static str)],
}

/// The examples of each operation's responses, in the order of both.
pub type Examples = &'static [&'static [Example]];

/// The examples may refer to `samples`.
pub fn mock(document: &'static Document, examples: Examples, samples: Samples) -> axum::Router {
    let mut builder = Builder::new(document);
    let mocks = examples.iter().map(move |&examples| Mock {
        schemas: document.schemas,
        examples,
        samples,
    });
    let mocks = document.operations.iter().copied().zip(mocks);
    let all = mocks.clone();
    builder.on_problem = Some(Box::new(move |problem, operation| {
        let own = operation.and_then(|own| all.clone().find(|it| std::ptr::eq(it.0, own)));
        let declared = own.and_then(|(operation, mock)| mock.refusal(operation, problem));
        declared.unwrap_or_else(|| problem.clone().into_response())
    }));
    let mut area = builder.area(());
    area.authenticate(|(), _, _| verdict(async { Ok(Grant::new(()).all_scopes()) }));
    for (operation, mock) in mocks {
        let handler = move |request| Ok(Box::pin(mock.answer(request)) as _);
        area.serve_erased(operation, Arc::new(handler));
    }
    builder.build().layer(middleware::from_fn(allow_any_origin))
}

#[derive(Clone, Copy)]
struct Mock {
    schemas: &'static Schemas,
    examples: &'static [Example],
    samples: Samples,
}

impl Mock {
    async fn answer(self, request: Incoming) -> Result<Outgoing, Error> {
        // A client may fail if the answer comes while it is still sending.
        for upload in request.body.into_iter().flat_map(|it| it.uploads) {
            let mut chunks = upload.into_stream();
            while chunks.try_next().await?.is_some() {}
        }
        let (index, status) = choose(request.operation, &request.parts.headers)?;
        let (declared, example) = (&request.operation.responses[index], &self.examples[index]);
        let mut outgoing = Outgoing::new(index).status(StatusCode::from_u16(status)?);
        for (name, json) in example.headers {
            outgoing = outgoing.header(name, &serde_json::from_str::<Value>(json)?);
        }
        let body = self.body(declared, example);
        Ok(match declared.content {
            Content::Empty => outgoing,
            Content::Json | Content::Text => outgoing.body(body?),
            Content::File if declared.media_type.contains("json") => {
                outgoing.file(Upload::from(r#""example""#))
            }
            Content::File => outgoing.file(Upload::from("example")),
            Content::JsonEvents | Content::TextEvents | Content::Lines => {
                outgoing.events(Events::<Value>::new(stream::iter([body?])))
            }
        })
    }

    /// A refusal in the shape that the operation declares for its status, if a problem lacks that.
    /// The problem's members stay beside the example's, where the schema allows them.
    fn refusal(self, operation: &Operation, problem: &Problem) -> Option<Response> {
        let statuses = operation.statuses_of(problem.status().as_u16())?;
        let mut responses = operation.responses.iter().zip(self.examples);
        let (declared, example) =
            responses.find(|(it, _)| it.statuses == statuses && it.content == Content::Json)?;
        let schema = declared.schema?;
        let is_valid = |it: &Value| self.schemas.is_valid(schema, Direction::Reply, it);
        let plain = Some(problem.to_json()).filter(|it| !is_valid(it))?;
        let example = self.body(declared, example).ok()?;
        let members = [&example, &plain].into_iter().filter_map(Value::as_object);
        let both = members.flat_map(Map::clone).collect();
        let (media_type, body) = match is_valid(&both) {
            true => (problem::MEDIA_TYPE, both),
            false => (declared.media_type, example),
        };
        let media_type = [(header::CONTENT_TYPE, media_type)];
        Some((problem.status(), media_type, body.to_string()).into_response())
    }

    fn body(self, declared: &description::Response, example: &Example) -> Result<Value, Error> {
        let filled = |json: &&str| example::filled(self.samples, json);
        let all = example.bodies.iter().map(filled);
        let mut all = all.collect::<Result<Vec<_>, _>>()?;
        let found = match declared.schema {
            None => all.into_iter().next(),
            Some(schema) => {
                (all.iter_mut()).for_each(|it| remove_write_only(self.schemas, schema, it));
                let is_valid = |it: &&Value| self.schemas.is_valid(schema, Direction::Reply, it);
                let whole = all.iter().find(is_valid).cloned();
                whole.or_else(|| all.into_iter().find_map(|it| self.trimmed(schema, it)))
            }
        };
        let detail = "No valid example of this reply could be made. Give it one in the document.";
        found.ok_or_else(|| Error::new(StatusCode::NOT_IMPLEMENTED, detail))
    }

    /// The value without the parts that break the schema, if it can do without them.
    fn trimmed(self, schema: &str, mut value: Value) -> Option<Value> {
        let check = |it: &Value| self.schemas.check_up_to(1, schema, Direction::Reply, it);
        while let Err(violations) = check(&value) {
            let (holder, key) = violations.iter().next()?.pointer().rsplit_once('/')?;
            match value.pointer_mut(holder)? {
                Value::Array(items) => {
                    items.remove(key.parse().ok().filter(|it| *it < items.len())?)
                }
                other => other
                    .as_object_mut()?
                    .remove(&key.replace("~1", "/").replace("~0", "~"))?,
            };
        }
        Some(value)
    }
}

/// The response to give, and its status.
fn choose(operation: &Operation, headers: &HeaderMap) -> Result<(usize, u16), Error> {
    let preferred = words(headers, "prefer").find_map(|it| it.strip_prefix("code="));
    let status = match preferred.map(|code| code.trim_matches('"').parse()) {
        Some(code) => code.ok().filter(|it| (200..600).contains(it)),
        None => first_success(operation),
    };
    let statuses = status.and_then(|it| operation.statuses_of(it));
    let fitting =
        (operation.responses.iter().enumerate()).filter(|it| Some(it.1.statuses) == statuses);
    let place_in_accept = |media_type: &str| {
        let essence = media_type.split(';').next().unwrap_or_default();
        let place = words(headers, "accept").position(|it| it == essence);
        place.unwrap_or(usize::MAX)
    };
    let index = fitting.min_by_key(|it| place_in_accept(it.1.media_type));
    let chosen = index.map(|it| it.0).zip(status);
    chosen.ok_or_else(|| Error::bad_request("The operation does not declare the preferred status."))
}

/// What stands between the commas and semicolons of a header.
fn words<'a>(headers: &'a HeaderMap, name: &'static str) -> impl Iterator<Item = &'a str> {
    let lines = headers.get_all(name).iter().flat_map(HeaderValue::to_str);
    lines.flat_map(|it| it.split([',', ';'])).map(str::trim)
}

/// A success, or failing that the first status that is declared.
fn first_success(operation: &Operation) -> Option<u16> {
    let first_of = |statuses| match statuses {
        Statuses::One(only) => Some(only),
        range => (200..600).find(|it| operation.statuses_of(*it) == Some(range)),
    };
    // `default` is a success only where no other is declared.
    let ranked = |statuses| {
        let status = first_of(statuses)?;
        let is_failure = !(200..400).contains(&status);
        Some((is_failure, statuses == Statuses::Rest, status))
    };
    let all = operation.responses.iter().map(|it| it.statuses);
    all.filter_map(ranked).min().map(|(.., status)| status)
}

async fn allow_any_origin(request: Request, next: Next) -> Response {
    let asked = [
        header::ORIGIN,
        header::ACCESS_CONTROL_REQUEST_METHOD,
        header::ACCESS_CONTROL_REQUEST_HEADERS,
    ];
    let [Some(origin), method, names] = asked.map(|it| request.headers().get(it).cloned()) else {
        return next.run(request).await;
    };
    let mut response = match method.filter(|_| request.method() == Method::OPTIONS) {
        Some(method) => {
            let names = names.map(|it| [(header::ACCESS_CONTROL_ALLOW_HEADERS, it)]);
            let methods = [(header::ACCESS_CONTROL_ALLOW_METHODS, method)];
            (StatusCode::NO_CONTENT, methods, names, ()).into_response()
        }
        None => next.run(request).await,
    };
    let headers = response.headers_mut();
    // With credentials, a browser takes `*` for a name.
    let names: Vec<_> = headers.keys().map(|it| it.as_str()).collect();
    let exposed = HeaderValue::try_from(names.join(", ")).ok();
    headers.extend(exposed.map(|it| (header::ACCESS_CONTROL_EXPOSE_HEADERS, it)));
    headers.insert(header::ACCESS_CONTROL_ALLOW_ORIGIN, origin);
    let yes = HeaderValue::from_static("true");
    headers.insert(header::ACCESS_CONTROL_ALLOW_CREDENTIALS, yes);
    headers.append(header::VARY, header::ORIGIN.into());
    response
}
