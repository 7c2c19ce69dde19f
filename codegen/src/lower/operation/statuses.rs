//! Names for statuses.

use crate::ir::{Failure, StatusRange};
use crate::lower::ident;

pub(in crate::lower) fn status_range(code: &str) -> Option<StatusRange> {
    match code.to_ascii_uppercase().as_bytes() {
        b"DEFAULT" => Some(StatusRange::Rest),
        [digit @ b'1'..=b'5', b'X', b'X'] => Some(StatusRange::Class((digit - b'0').into())),
        [b'1'..=b'9', _, _] => code.parse().ok().map(StatusRange::One),
        _ => None,
    }
}

/// The variant for a declared status, if that is one of a failure.
pub(super) fn failure(code: &str) -> Option<Failure> {
    let statuses = status_range(code)?;
    let name = match statuses {
        StatusRange::One(400..600) | StatusRange::Class(4 | 5) => variant_name(code),
        StatusRange::Rest => "Other".to_owned(),
        _ => return None,
    };
    Some(Failure { name, statuses })
}

/// What a status adds to the name of its body's type, and the variant of a result.
pub(super) fn status_name(code: &str) -> String {
    match status_range(code) {
        Some(StatusRange::One(300..) | StatusRange::Class(3)) => numbered(code),
        _ => variant_name(code),
    }
}

fn numbered(code: &str) -> String {
    format!("Status{}", ident::capitalized(code))
}

/// Single statuses are named as the constants of `http::StatusCode` are.
pub(in crate::lower) fn variant_name(code: &str) -> String {
    let name = match &*code.to_ascii_uppercase() {
        "200" => "Ok",
        "201" => "Created",
        "202" => "Accepted",
        "204" => "NoContent",
        "205" => "ResetContent",
        "206" => "PartialContent",
        "207" => "MultiStatus",
        "2XX" => "Success",
        "301" => "MovedPermanently",
        "302" => "Found",
        "303" => "SeeOther",
        "304" => "NotModified",
        "307" => "TemporaryRedirect",
        "308" => "PermanentRedirect",
        "3XX" => "Redirection",
        "400" => "BadRequest",
        "401" => "Unauthorized",
        "402" => "PaymentRequired",
        "403" => "Forbidden",
        "404" => "NotFound",
        "405" => "MethodNotAllowed",
        "406" => "NotAcceptable",
        "408" => "RequestTimeout",
        "409" => "Conflict",
        "410" => "Gone",
        "411" => "LengthRequired",
        "412" => "PreconditionFailed",
        "413" => "PayloadTooLarge",
        "414" => "UriTooLong",
        "415" => "UnsupportedMediaType",
        "416" => "RangeNotSatisfiable",
        "417" => "ExpectationFailed",
        "422" => "UnprocessableEntity",
        "423" => "Locked",
        "424" => "FailedDependency",
        "428" => "PreconditionRequired",
        "429" => "TooManyRequests",
        "451" => "UnavailableForLegalReasons",
        "4XX" => "ClientError",
        "500" => "InternalServerError",
        "501" => "NotImplemented",
        "502" => "BadGateway",
        "503" => "ServiceUnavailable",
        "504" => "GatewayTimeout",
        "507" => "InsufficientStorage",
        "5XX" => "ServerError",
        "DEFAULT" => "Default",
        _ => return numbered(code),
    };
    name.to_owned()
}
