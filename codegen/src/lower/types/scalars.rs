//! `type` and `format` to a scalar.

use serde_json::Value;

use super::numbers;
use crate::config::{Config, Key, Uuids};
use crate::ir::{Scalar, Type};
use crate::lower::context::Context;
use crate::lower::draft::Drafts;
use crate::lower::report::Report;
use crate::lower::schema::{Kind, Merged};
use crate::lower::tree::Node;

/// The type that a string's `format` calls for, or else the key that withholds it.
pub(super) fn of_format(config: &Config, format: &str) -> Option<Result<Scalar, Key>> {
    // Pydantic adds the version.
    let stem = format.trim_end_matches(|it: char| it.is_ascii_digit());
    let is_uuid = matches!(stem, "uuid" | "guid");
    Some(match format {
        "date-time" => Ok(Scalar::DateTime),
        "date" => Ok(Scalar::Date),
        _ if is_uuid && config.uuids() == Uuids::Uuid => Ok(Scalar::Uuid),
        _ if is_uuid => Err(Key::Uuids),
        _ => return None,
    })
}

pub(super) fn scalar<'a>(cx: &Context<'a>, merged: &Merged<'a>, kind: Kind) -> Scalar {
    let text = |key| merged.last_text(key);
    let format = text("format").unwrap_or_default();
    let formatted = of_format(cx.config, format);
    match (format, text("contentEncoding"), text("contentMediaType")) {
        _ if kind == Kind::Bool => return Scalar::Bool,
        _ if kind != Kind::String => return numbers::number(cx, kind, format),
        ("date-time" | "date", ..) => {}
        ("password", ..) => return Scalar::Secret,
        ("byte", ..) | (_, Some("base64"), _) => return Scalar::Base64,
        ("binary", ..) | (_, Some("binary"), _) => return Scalar::Binary,
        (_, None, Some(media)) if !media.contains("json") => return Scalar::Binary,
        _ if text("type") == Some("file") => return Scalar::Binary,
        _ => {}
    }
    let is_number =
        || numbers::kind_of_format(format).is_some() && cx.merger.kinds(merged).len() == 1;
    let typed = match formatted {
        Some(typed) => typed.map_err(|key| cx.report.could_improve(key)).ok(),
        None if is_number() => numbers::number_in_string(cx, format),
        None => None,
    };
    typed.unwrap_or(Scalar::String)
}

/// Turns the strings in a type into secrets, as `marked` asks.
pub(in crate::lower) fn make_secret(
    report: &Report,
    drafts: &Drafts,
    ty: &mut Type,
    marked: &Value,
) {
    for plain in [Scalar::String, Scalar::Base64, Scalar::Binary, Scalar::Uuid] {
        ty.replace_scalar(plain, Scalar::Secret);
    }
    // A union's variants have each been through here.
    if ty.any_leaf(|leaf| !leaf.has(Scalar::Secret) && !drafts.is_union(leaf)) {
        let message = "only strings can be secrets, so `Debug` prints this value";
        let hint = "put `x-sensitive` on the strings inside it";
        report.warn(marked.id(), message, hint);
    }
}
