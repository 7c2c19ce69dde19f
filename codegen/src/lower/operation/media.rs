//! What a media type and its schema say about a body's bytes.

use serde_json::Value;

use crate::config::{ByteBodies, Key};
use crate::lower::context::Context;
use crate::lower::tree::{Node, Tree};
use crate::lower::values::is_header_value;
use crate::order::Order;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::lower) enum Format {
    Json,
    Form,
    Multipart,
    Events,
    Lines,
    Text,
    Binary,
}

impl Format {
    /// Whether a model can be written so. If not, the caller supplies the body ready-made.
    pub fn takes_models(self) -> bool {
        matches!(self, Format::Json | Format::Form | Format::Multipart)
    }

    /// Whether a body is only text or bytes to us.
    pub fn is_opaque(self) -> bool {
        matches!(self, Format::Text | Format::Binary)
    }
}

/// An entry of `content`.
#[derive(Clone)]
pub(in crate::lower) struct Media<'a> {
    /// The body, response or parameter that has it, or a reference to that.
    pub holder: &'a Value,
    pub written: &'a str,
    /// In lower case, without parameters.
    pub essence: String,
    pub format: Format,
    pub node: &'a Value,
    pub schema: Option<&'a Value>,
    /// That of each item of a sequence.
    pub item_schema: Option<&'a Value>,
    /// `schema` past its reference, or null.
    resolved: &'a Value,
    /// Whether the schema describes an object or array.
    pub is_structured: bool,
}

impl<'a> Media<'a> {
    /// The entries of a holder's `content`, the most useful first.
    pub fn all(tree: &Tree<'a>, holder: &'a Value) -> Vec<Self> {
        let entries = tree.resolve(holder).entries("content");
        let media = |(written, node)| Self::new(tree, holder, written, node);
        let mut all: Vec<_> = entries.map(media).collect();
        all.order_by_key(|it| {
            (
                it.format,
                it.essence.contains('*') || it.essence == "text/json",
                it.written.contains("stream="),
                it.essence != "application/json",
            )
        });
        all
    }

    /// The most useful, for a parameter or a header.
    pub fn first(tree: &Tree<'a>, holder: &'a Value) -> Option<Self> {
        Self::all(tree, holder).into_iter().next()
    }

    /// Those of a request's body or of a success, which may be a file.
    pub fn of_body(cx: &Context<'a>, holder: &'a Value) -> Vec<Self> {
        let mut all = Self::all(cx.tree, holder);
        for media in all.iter_mut().filter(|it| it.is_file_of_bytes(cx.tree)) {
            match cx.config.byte_bodies() {
                ByteBodies::AsDeclared => cx.report.could_improve(Key::ByteBodies),
                ByteBodies::Binary => (media.format, media.is_structured) = (Format::Binary, false),
            }
        }
        all.order_by_key(|it| it.format);
        all
    }

    /// Spring declares `byte[]` as a string of `format: byte` or a list of those, and sends no base64.
    fn is_file_of_bytes(&self, tree: &Tree<'a>) -> bool {
        let item = tree.resolve_at(self.resolved, "items");
        let is_bytes = item.unwrap_or(self.resolved).text("format") == Some("byte");
        let is_declared_otherwise = match self.format {
            Format::Json => !self.essence.ends_with("/*"),
            Format::Text => self.essence.starts_with("text/"),
            Format::Binary => !self.is_structured,
            _ => true,
        };
        is_bytes && !is_declared_otherwise
    }

    fn new(tree: &Tree<'a>, holder: &'a Value, written: &'a str, node: &'a Value) -> Self {
        let (essence, node) = (essence(written), tree.resolve(node));
        let resolved = tree.resolve_at(node, "schema").unwrap_or_default();
        let is_file = matches!(resolved.text("format"), Some("binary" | "file"))
            || resolved.text("type") == Some("file");
        let is_string = resolved.text("type") == Some("string");
        let shapes = ["properties", "items", "allOf", "oneOf", "anyOf"];
        let is_structured = !is_string && resolved.has_any(&shapes);

        let (top, sub) = essence.split_once('/').unwrap_or(("", &essence));
        let has = |words: &[&str]| words.iter().any(|word| sub.contains(word));
        let files = [
            "octet-stream",
            "pdf",
            "zip",
            "tar",
            "openxmlformats",
            "excel",
        ];
        let format = match top {
            "multipart" if sub == "form-data" || is_structured => Format::Multipart,
            _ if sub == "event-stream" => Format::Events,
            _ if is_file => Format::Binary,
            _ if sub.ends_with("+json") && !sub.ends_with("stream+json") => Format::Json,
            _ if has(&["ndjson", "jsonl", "json-seq", "stream+json", "json-stream"]) => {
                Format::Lines
            }
            _ if has(&["json"]) => Format::Json,
            _ if has(&["x-www-form-urlencoded"]) && !is_string => Format::Form,
            "text" => Format::Text,
            "image" | "audio" | "video" | "font" => Format::Binary,
            _ if has(&files) => Format::Binary,
            _ if is_string || has(&["xml", "yaml", "csv", "javascript", "graphql"]) => Format::Text,
            _ if sub == "*" && resolved.as_object().is_some_and(|keys| !keys.is_empty()) => {
                Format::Json
            }
            _ => Format::Binary,
        };
        Self {
            holder,
            written,
            essence,
            format,
            node,
            schema: node.at("schema"),
            item_schema: node.at("itemSchema"),
            resolved,
            is_structured,
        }
    }

    /// Whether it is a notation that we do not parse, such as XML, for a value that is no string.
    pub fn is_unparsed(&self) -> bool {
        let is_container = matches!(self.resolved.text("type"), Some("object" | "array"));
        self.is_structured || (self.format == Format::Text && is_container)
    }

    pub fn is_json(&self) -> bool {
        self.format == Format::Json
    }

    /// The value for `Content-Type` or `Accept`.
    pub fn header(&self) -> &str {
        let is_valid = self.essence.contains('/') && is_header_value(self.written);
        match self.format {
            Format::Json if !is_valid || self.essence.contains('*') => "application/json",
            Format::Text if !is_valid => "text/plain",
            _ if !is_valid => "application/octet-stream",
            _ => self.written.split(',').next().unwrap_or_default().trim(),
        }
    }

    /// One word for the format.
    pub fn word(&self) -> &'static str {
        match self.format {
            Format::Json => "json",
            Format::Form => "form",
            Format::Multipart => "multipart",
            Format::Events => "events",
            Format::Lines => "lines",
            Format::Text if self.essence.contains("xml") => "xml",
            Format::Text => "text",
            Format::Binary => "bytes",
        }
    }

    /// Whether it is a sequence of parts with a schema that no other form of the body follows.
    pub fn has_ordered_parts(&self) -> bool {
        self.format.is_opaque()
            && self.essence.starts_with("multipart/")
            && (self.resolved.has("prefixItems") || self.item_schema.is_some())
    }

    pub fn subtype(&self) -> &str {
        self.essence.rsplit('/').next().unwrap_or_default()
    }
}

/// The first media type in a text, in lower case and without parameters.
pub(in crate::lower) fn essence(written: &str) -> String {
    let essence = written.split([';', ',']).next().unwrap_or_default();
    essence.trim().to_ascii_lowercase()
}

/// The schema of a parameter or of a header.
pub(in crate::lower) fn value_schema<'a>(tree: &Tree<'a>, node: &'a Value) -> Option<&'a Value> {
    node.at("schema")
        .or_else(|| Media::first(tree, node)?.schema)
}

/// Reports the shapes that a body or a response has where no reader of OpenAPI looks for them.
pub(super) fn report_misplaced<'a>(cx: &Context<'a>, holder: &'a Value) {
    let is_schema =
        |node: &Value| node.has_any(&["type", "properties", "items", "allOf", "anyOf", "oneOf"]);
    let node = cx.tree.resolve(holder);
    let offered = Media::all(cx.tree, node);
    if offered.is_empty() && (is_schema(node) || node.has("schema")) {
        let message =
            "a body's schema belongs under `content` and a media type, so this one is not read";
        cx.report.fall_back_with_caution(holder.id(), message);
    }
    for media in offered.iter().filter(|it| it.schema.is_none()) {
        let message = if is_schema(media.node) {
            "a media type's schema belongs under `schema`, so this one is not read"
        } else if media.is_json() && media.item_schema.is_some() {
            "`itemSchema` is for sequences, so this body is plain JSON"
        } else {
            continue;
        };
        cx.report.fall_back_with_caution(media.node.id(), message);
    }
}
