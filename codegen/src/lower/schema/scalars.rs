//! `type` and `format` to a scalar.

use serde_json::Value;

use crate::config::Integers;
use crate::ir::{Scalar, Type};
use crate::lower::lowerer::Lowerer;
use crate::lower::merged::{Kind, Merged};
use crate::lower::tree::Node;

pub(super) fn scalar(merged: &Merged<'_>, kind: Kind, integers: Integers) -> Scalar {
    let text = |key| merged.last(key).and_then(Value::as_str);
    let format = text("format").unwrap_or_default();
    match kind {
        Kind::Bool => Scalar::Bool,
        Kind::Number => Scalar::Float,
        Kind::Integer if integers == Integers::I64 => Scalar::Integer("i64"),
        Kind::Integer => Scalar::Integer(match format {
            "int8" => "i8",
            "int16" => "i16",
            "int32" => "i32",
            "uint8" => "u8",
            "uint16" => "u16",
            "uint32" => "u32",
            "uint64" => "u64",
            _ => "i64",
        }),
        _ => match (format, text("contentEncoding"), text("contentMediaType")) {
            ("date-time", ..) => Scalar::DateTime,
            ("date", ..) => Scalar::Date,
            ("password", ..) => Scalar::Secret,
            ("byte", ..) | (_, Some("base64"), _) => Scalar::Base64,
            ("binary", ..) | (_, Some("binary"), _) => Scalar::Binary,
            (_, None, Some(media)) if !media.contains("json") => Scalar::Binary,
            _ if text("type") == Some("file") => Scalar::Binary,
            _ => Scalar::String,
        },
    }
}

impl Lowerer<'_> {
    /// Turns the strings in a type into secrets, as `marked` asks.
    pub(in crate::lower) fn conceal(&mut self, ty: &mut Type, marked: &Value) {
        for plain in [Scalar::String, Scalar::Base64, Scalar::Binary] {
            ty.replace_scalar(plain, Scalar::Secret);
        }
        // A union's variants have each been through here.
        let mut is_concealed = true;
        ty.for_each_leaf(&mut |leaf| {
            is_concealed &= *leaf == Type::Scalar(Scalar::Secret) || self.is_union(leaf)
        });
        if !is_concealed {
            let message = "only strings can be secrets, so `Debug` prints this value";
            self.report.warn(
                marked.id(),
                message,
                "put `x-sensitive` on the strings inside it",
            );
        }
    }
}
