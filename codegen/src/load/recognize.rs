//! Tells OpenAPI from the other things that people pass by mistake or keep beside it.

use std::path::Path;

use serde_json::{Map, Value};

use super::project::has_extension;
use super::reader::SyntaxError;
use crate::diagnostic::Diagnostic;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Role {
    /// It states its version, or holds paths, webhooks or components.
    Document,
    /// It holds only sections of a Swagger 2.0 document.
    SwaggerPart,
    Overlay,
    /// A schema, a path item or the like, which a `$ref` may name.
    Piece,
    Empty,
    /// Something else, as described.
    Foreign(&'static str),
}

pub(crate) fn role(value: &Value) -> Role {
    let object = match value {
        Value::Object(object) if !object.is_empty() => object,
        Value::Null | Value::Object(_) => return Role::Empty,
        Value::Array(_) => return Role::Foreign("it is a list"),
        _ => return Role::Foreign("it is plain text"),
    };
    let has = |key: &str| object.contains_key(key);
    let states = |key| matches!(object.get(key), Some(Value::String(_) | Value::Number(_)));
    let holds = |key, is_entry: fn(&str, &Value) -> bool| {
        let section = object.get(key).and_then(Value::as_object);
        section.is_some_and(|all| all.is_empty() || all.iter().any(|(k, v)| is_entry(k, v)))
    };
    let objects = |key| holds(key, |_, value| value.is_object());
    let is_path_item =
        |path: &str, item: &Value| path.starts_with('/') || item.get("$ref").is_some();
    let sections = ["components", "webhooks", "x-webhooks"];
    if states("openapi") || states("swagger") {
        Role::Document
    } else if states("overlay") {
        Role::Overlay
    } else if has("asyncapi") {
        Role::Foreign("it is an AsyncAPI document")
    } else if has("arazzo") {
        Role::Foreign("it is an Arazzo document")
    } else if has("swaggerVersion") {
        Role::Foreign("it is Swagger 1, and the oldest version that is read is 2.0")
    } else if value["info"].get("_postman_id").is_some() || has("info") && has("item") {
        Role::Foreign("it is a Postman collection")
    } else if holds("paths", is_path_item) || sections.into_iter().any(objects) {
        Role::Document
    } else if objects("definitions") && !is_piece(object) || objects("securityDefinitions") {
        Role::SwaggerPart
    } else if is_piece(object) || object.values().filter_map(Value::as_object).any(is_piece) {
        Role::Piece
    } else {
        Role::Foreign("it has no `openapi`, `swagger`, `paths` or `components`")
    }
}

fn is_piece(object: &Map<String, Value>) -> bool {
    let is_object = |key| object.get(key).is_some_and(Value::is_object);
    let is_list = |key| object.get(key).is_some_and(Value::is_array);
    let has_responses = |value: &Value| value["responses"].is_object();
    let types = ["object", "array", "string", "integer", "number", "boolean"];
    let is_type = |value: &Value| types.iter().any(|it| value == it);
    ["properties", "schema", "content", "responses"]
        .into_iter()
        .any(is_object)
        || ["allOf", "oneOf", "anyOf", "enum"].into_iter().any(is_list)
        || object.get("type").is_some_and(is_type)
        || object.values().any(has_responses)
}

/// Whether a text that cannot be parsed was evidently meant as a document or a fragment.
pub(crate) fn mentions_openapi(path: &Path, text: &str) -> bool {
    const VERSIONS: [&str; 2] = ["openapi", "swagger"];
    const SECTIONS: [&str; 4] = ["paths", "components", "webhooks", "definitions"];
    let is_json = text.trim_start().starts_with(['{', '/']);
    let mut keys = VERSIONS.iter().chain(&SECTIONS);
    if is_json && keys.any(|key| text.contains(&format!("\"{key}\":"))) {
        return true;
    }
    let is_heading = |line: &str| {
        let title = line.trim_matches(['#', ' ', '`']);
        line.starts_with('#')
            && (title.eq_ignore_ascii_case("operation object") || title.starts_with("/components/"))
    };
    let is_key = |line: &str| {
        let (key, value) = line.split_once(':').unwrap_or_default();
        let value = value.trim_matches([' ', '"', '\'']);
        VERSIONS.contains(&key) && value.starts_with(|c: char| c.is_ascii_digit())
            || SECTIONS.contains(&key) && (value.is_empty() || value.starts_with('{'))
    };
    // What is in a fenced block is some page's example.
    let mut is_fenced = false;
    text.lines().any(|line| {
        is_fenced ^= line.starts_with("```") || line.starts_with("~~~");
        !is_fenced && (is_heading(line) || is_key(line) && !is_markdown(path))
    })
}

fn is_markdown(path: &Path) -> bool {
    has_extension(path, &["md", "markdown", "mdx"])
}

/// A better reason than the parser's, for text that is neither JSON nor YAML.
pub(super) fn explain(path: &Path, text: &str) -> Option<SyntaxError> {
    let start = text.trim_start();
    let offset = text.len() - start.len();
    let at = |offset, message: &str, hint: &str| {
        let error = Diagnostic::error(message).with_hint(hint);
        Some(SyntaxError::at(offset, error))
    };
    if let Some(before) = text.find("\n<<<<<<< ") {
        let message = "the file has merge conflict markers";
        at(before + 1, message, "resolve the conflict")
    } else if start.starts_with('<') && !is_markdown(path) {
        let message = "the file is HTML or XML, not OpenAPI";
        at(offset, message, "save the raw JSON or YAML document")
    } else if start.starts_with("//") || start.starts_with("/*") {
        let message = "the file starts with a comment, which JSON does not allow";
        at(offset, message, "remove the comment")
    } else if start.starts_with("```") {
        let message = "the file is wrapped in a Markdown code fence";
        at(offset, message, "remove its first and last lines")
    } else if is_markdown(path) {
        let hint = "a fragment has a code block under the heading \"Operation Object\"";
        at(offset, "the file is Markdown, but no fragment", hint)
    } else {
        None
    }
}
