//! Why an issuer gave no tokens.

use std::fmt;

use super::super::error::{AsError, Error, ErrorKind};

/// Why the issuer or the user refused. It is the source of an error of the kind
/// [`Credentials`](ErrorKind::Credentials).
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Refusal {
    /// The user said no.
    Denied,
    /// The device code ran out before the user entered it.
    Expired,
    /// The code, password or refresh token is wrong, used up or revoked. The user must sign in
    /// again.
    InvalidGrant,
    /// Any other of the issuer's error codes, such as `invalid_scope`.
    Other(String),
}

impl Refusal {
    /// The refusal behind the error of a flow, or of a call whose tokens could not be renewed.
    #[inline]
    pub fn of(error: &impl AsError) -> Option<&Refusal> {
        error.as_error().find_cause()
    }

    #[inline]
    pub(super) fn from_code(code: &str) -> Self {
        match code {
            "access_denied" | "authorization_declined" => Refusal::Denied,
            "expired_token" => Refusal::Expired,
            "invalid_grant" => Refusal::InvalidGrant,
            other => Refusal::Other(other.to_owned()),
        }
    }

    /// The text has the issuer's words, and the source has ours, so a chain repeats neither.
    #[inline]
    pub(super) fn into_error(self, description: Option<&str>) -> Error {
        let code = match &self {
            Refusal::Denied => "access_denied",
            Refusal::Expired => "expired_token",
            Refusal::InvalidGrant => "invalid_grant",
            Refusal::Other(code) => code,
        };
        let text = match description {
            Some(description) => format!("cannot sign in ({code}): {description}"),
            None => format!("cannot sign in ({code})"),
        };
        Error::new(ErrorKind::Credentials, text).with_source(self.into())
    }
}

impl fmt::Display for Refusal {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Refusal::Denied => f.write_str("access was denied"),
            Refusal::Expired => f.write_str("the device code has expired"),
            Refusal::InvalidGrant => f.write_str("the user must sign in again"),
            Refusal::Other(code) => write!(f, "the issuer refused with `{code}`"),
        }
    }
}

impl std::error::Error for Refusal {}
