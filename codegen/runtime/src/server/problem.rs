//! An answer that refuses a request, as RFC 9457 describes it.

use std::fmt;

use axum::response::{IntoResponse, Response};
use http::header::CONTENT_TYPE;
use http::{HeaderMap, HeaderName, HeaderValue, StatusCode};
use serde_json::{Value, json};

use super::super::validation::Violation;

pub(super) const MEDIA_TYPE: &str = "application/problem+json";

/// Why a request was not served. Unless a hook says otherwise, it is answered as
/// `application/problem+json`. It holds no value of the request.
#[derive(Debug, Clone)]
pub struct Problem(Box<Contents>);

#[derive(Debug, Clone)]
struct Contents {
    status: StatusCode,
    detail: String,
    violations: Vec<Violation>,
    headers: HeaderMap,
}

impl Problem {
    pub(super) fn new(status: StatusCode, detail: impl Into<String>) -> Self {
        Self(Box::new(Contents {
            status,
            detail: detail.into(),
            violations: Vec::new(),
            headers: HeaderMap::new(),
        }))
    }

    /// A request that breaks its document.
    pub(super) fn invalid(violations: impl IntoIterator<Item = Violation>) -> Self {
        let detail = "The request does not fit the API's description.";
        let problem = Self::new(StatusCode::BAD_REQUEST, detail).with_violations(violations);
        let mut keywords = problem.violations().iter().map(Violation::keyword);
        if keywords.any(|it| it == "$schema") {
            return Self::internal(&"a schema of the request cannot be checked");
        }
        problem
    }

    pub(super) fn too_large(limit: impl fmt::Display, unit: &str) -> Self {
        let detail = format!("The body may have at most {limit} {unit}.");
        Self::new(StatusCode::PAYLOAD_TOO_LARGE, detail)
    }

    /// Logs `cause`, of which the caller learns nothing.
    pub(super) fn internal(cause: &dyn fmt::Display) -> Self {
        tracing::error!(%cause, "the request failed");
        let detail = "The server could not complete the request.";
        Self::new(StatusCode::INTERNAL_SERVER_ERROR, detail)
    }

    pub(super) fn with_violations(mut self, more: impl IntoIterator<Item = Violation>) -> Self {
        self.0.violations.extend(more);
        self
    }

    pub(super) fn with_header(mut self, name: HeaderName, value: &str) -> Self {
        if let Ok(value) = HeaderValue::from_str(value) {
            self.0.headers.append(name, value);
        }
        self
    }

    /// The status to answer with.
    pub fn status(&self) -> StatusCode {
        self.0.status
    }

    /// The name of that status, such as `Bad Request`.
    pub fn title(&self) -> &str {
        self.0.status.canonical_reason().unwrap_or("Error")
    }

    /// A sentence for the caller.
    pub fn detail(&self) -> &str {
        &self.0.detail
    }

    /// The constraints that were broken, if that is the reason.
    pub fn violations(&self) -> &[Violation] {
        &self.0.violations
    }

    /// The headers that go with it, such as `Allow`.
    pub(super) fn headers(&self) -> &HeaderMap {
        &self.0.headers
    }

    pub(super) fn to_json(&self) -> Value {
        let mut json = json!({
            "type": "about:blank",
            "title": self.title(),
            "status": self.status().as_u16(),
            "detail": self.detail(),
        });
        if !self.violations().is_empty() {
            json["errors"] = self.violations().iter().map(violation_json).collect();
        }
        json
    }
}

fn violation_json(violation: &Violation) -> Value {
    let mut json = json!({
        "pointer": violation.pointer(),
        "keyword": violation.keyword(),
        "detail": violation.to_string(),
    });
    if let Some(location) = violation.location() {
        json["in"] = location.to_string().into();
    }
    if let Some(name) = violation.parameter() {
        json["name"] = name.into();
    }
    json
}

impl IntoResponse for Problem {
    fn into_response(self) -> Response {
        let body = self.to_json().to_string();
        let media_type = [(CONTENT_TYPE, MEDIA_TYPE)];
        (self.0.status, self.0.headers, media_type, body).into_response()
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.detail())
    }
}

impl std::error::Error for Problem {}
