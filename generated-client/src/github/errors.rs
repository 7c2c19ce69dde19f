//! What GitHub says about a failure beside its message.

use std::fmt;

use http::StatusCode;
use serde_json::Value;

use super::permissions;
use super::rt::header_text;
use crate::Error;

/// How many field errors `Display` shows.
const MAX_SHOWN: usize = 10;

/// One entry of a failure's `errors`. The rejected value is left out, since it may be a secret.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct FieldError {
    /// The kind of thing that was sent, such as `Issue`.
    pub resource: Option<String>,
    /// The field at fault.
    pub field: Option<String>,
    /// The kind of fault, such as `missing_field`, `invalid` or `already_exists`.
    pub code: Option<String>,
    /// The fault in words.
    pub message: Option<String>,
}

impl FieldError {
    /// An entry is an object, or only its message.
    fn read(entry: &Value) -> FieldError {
        let text = |key: &str| entry[key].as_str().map(str::to_owned);
        FieldError {
            resource: text("resource"),
            field: text("field"),
            code: text("code"),
            message: text("message").or_else(|| entry.as_str().map(str::to_owned)),
        }
    }
}

impl fmt::Display for FieldError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let place = match (&self.resource, &self.field) {
            (Some(resource), Some(field)) => Some(format!("{resource}.{field}")),
            (resource, field) => resource.as_ref().or(field.as_ref()).cloned(),
        };
        let mut separator = "";
        for part in [&place, &self.code, &self.message] {
            if let Some(part) = part
                && !part.is_empty()
            {
                write!(f, "{separator}{part}")?;
                separator = ": ";
            }
        }
        Ok(())
    }
}

impl Error {
    /// What GitHub found wrong with the request's fields.
    pub fn field_errors(&self) -> Vec<FieldError> {
        let body: Value = self.decode().unwrap_or_default();
        match &body["errors"] {
            Value::Array(entries) => entries.iter().map(FieldError::read).collect(),
            Value::Null => Vec::new(),
            entry => vec![FieldError::read(entry)],
        }
    }

    /// The id by which GitHub's support finds the request.
    pub fn request_id(&self) -> Option<&str> {
        header_text(self.headers(), "x-github-request-id")
    }

    /// The fine-grained permissions that the operation needs, such as `contents=read`. Any one of
    /// the inner lists is enough.
    pub fn needed_permissions(&self) -> Vec<Vec<&str>> {
        permissions::accepted(self.headers())
    }

    /// Where to authorize the token for an organization's SAML single sign-on.
    pub fn sso_url(&self) -> Option<&str> {
        let header = header_text(self.headers(), "x-github-sso")?;
        let mut parts = header.split(';');
        parts.find_map(|it| it.trim().strip_prefix("url="))
    }
}

/// What a failure's `Display` adds to the message.
pub(super) fn details(failure: &Error) -> Vec<String> {
    let fields = failure.field_errors();
    let mut details = Vec::new();
    for field in &fields[..fields.len().min(MAX_SHOWN)] {
        let text = field.to_string();
        if !text.is_empty() && Some(&*text) != failure.message() {
            details.push(text);
        }
    }
    if fields.len() > MAX_SHOWN {
        details.push(format!("and {} more", fields.len() - MAX_SHOWN));
    }
    // These headers come with every answer, but explain only a refusal.
    if let Some(StatusCode::FORBIDDEN | StatusCode::NOT_FOUND) = failure.status() {
        let permissions = failure.needed_permissions();
        let permissions: Vec<_> = permissions.iter().map(|it| it.join(" and ")).collect();
        if !permissions.is_empty() {
            details.push(format!("needs {}", permissions.join(", or ")));
        }
        let scopes = header_text(failure.headers(), "x-accepted-oauth-scopes");
        let scopes = scopes.filter(|it| !it.is_empty());
        details.extend(scopes.map(|it| format!("needs one of the scopes {it}")));
    }
    details.extend(failure.sso_url().map(|it| format!("authorize SSO at {it}")));
    details.extend(failure.request_id().map(|it| format!("request id {it}")));
    details
}
