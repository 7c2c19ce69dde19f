//! Which path parameters span several segments.
//!
//! OpenAPI has no way to say so, and each framework has its own sign. A slash that is merely
//! allowed is none: servers that take one in a single segment want it escaped.

use serde_json::Value;

use crate::extensions;
use crate::ir::Style;
use crate::lower::context::Context;
use crate::lower::tree::Node;

/// What stands between a path template's braces.
pub(super) struct Placeholder<'a> {
    /// What the runtime's template calls it.
    pub key: &'a str,
    /// The name less any router's syntax: `file` in `{file:path}`.
    pub name: &'a str,
    pub spans_segments: bool,
}

impl<'a> Placeholder<'a> {
    pub fn new(written: &'a str) -> Self {
        let or_whole = |part: &'a str| if part.is_empty() { written } else { part };
        let key = or_whole(written.trim_matches('+'));
        let (name, rule) = written.split_once([':', '=']).unwrap_or((written, ""));
        let (name, rule) = (name.trim(), rule.trim());
        let bare = or_whole(name.trim_matches(['*', '+']));
        let is_catch_all = matches!(rule, "path" | "**" | ".*" | ".+") || bare != name;
        Self {
            key,
            name: bare,
            spans_segments: is_catch_all || has_separator(rule),
        }
    }
}

/// The style of a path parameter that says in some way that it spans segments.
pub(super) fn spanning_style<'a>(
    cx: &Context<'a>,
    node: &'a Value,
    path_before: &str,
    is_googles: bool,
) -> Option<Style> {
    let is_stated = node.has_any(&[extensions::STYLE, "content"]);
    if is_stated || node.text("style").is_some_and(|it| it != "simple") {
        return None;
    }
    if node.flag("x-ms-skip-url-encoding") || node.flag("allowReserved") {
        return Some(Style::Reserved);
    }
    let says_so = |schema: &Value| {
        schema.text("format") == Some("path") || schema.text("pattern").is_some_and(has_separator)
    };
    let merged = cx.merger.schema(node.at("schema"));
    let schemas = merged.parts.iter().map(|part| part.node);
    let spans = node.flag("x-multi-segment")
        || merged.any(says_so)
        || is_resource_name(path_before, node, schemas, is_googles);
    spans.then_some(Style::Segments)
}

/// Whether a pattern has a slash of its own, outside any class of characters. One after a colon
/// belongs to a URL or an ARN, which travels as one escaped segment.
fn has_separator(pattern: &str) -> bool {
    let pattern = pattern.replace("(?:", "(");
    let (mut characters, mut in_class) = (pattern.chars(), false);
    while let Some(character) = characters.next() {
        let (character, is_escaped) = match character {
            '\\' => (characters.next().unwrap_or_default(), true),
            plain => (plain, false),
        };
        match character {
            '[' | ']' if !is_escaped => in_class = character == '[',
            ':' if !in_class => return false,
            '/' if !in_class => return true,
            _ => {}
        }
    }
    false
}

/// Whether a value is a resource name in Google's manner, as in `/v1/{name}`: no collection stands
/// between it and the version, and the API is Google's or the document shows such a name.
fn is_resource_name<'a>(
    path_before: &str,
    parameter: &'a Value,
    schemas: impl IntoIterator<Item = &'a Value>,
    is_googles: bool,
) -> bool {
    let last = path_before
        .strip_suffix('/')
        .and_then(|it| it.rsplit('/').next());
    let follows_version = last.is_some_and(|it| matches!(it.as_bytes(), [b'v', b'0'..=b'9', ..]));
    let signs = ["s/{", "s/*", "s/<", "s/["];
    let shows_path = |word: &str| {
        let is_url = word.contains("://") || word.trim_start_matches('`').starts_with('/');
        !is_url && signs.iter().any(|it| word.contains(it))
    };
    let shows_name = |node: &Value| {
        let description = node.text("description").unwrap_or_default();
        let listed = node
            .text("example")
            .into_iter()
            .chain(node.strings("examples"));
        let named = node.entries("examples").filter_map(|it| it.1.text("value"));
        description.split_whitespace().any(shows_path)
            || listed.chain(named).any(has_collections)
            || description.split('`').any(has_collections)
    };
    follows_version && (is_googles || schemas.into_iter().chain([parameter]).any(shows_name))
}

/// Whether a text is collections and ids in turn, as `decks/4/cabins/12` is.
fn has_collections(text: &str) -> bool {
    let segments: Vec<_> = text.split('/').collect();
    let is_pair = |pair: &[&str]| {
        matches!(pair, [collection, id] if collection.ends_with('s')
            && collection.bytes().all(|it| it.is_ascii_alphabetic())
            && !id.is_empty()
            && !id.contains([' ', ':']))
    };
    segments.chunks(2).all(is_pair)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_routers_syntax_says_whether_a_value_spans_segments() {
        for (written, name, spans) in [
            ("id", "id", false),
            ("id:int", "id", false),
            ("id:[^/]+", "id", false),
            ("path:int", "path", false),
            ("name=*", "name", false),
            ("+name", "name", true),
            ("Key+", "Key", true),
            ("file:path", "file", true),
            ("rest: .*", "rest", true),
            ("rest:.+", "rest", true),
            ("*rest", "rest", true),
            ("**slug", "slug", true),
            ("name=decks/*/cabins/*", "name", true),
        ] {
            let placeholder = Placeholder::new(written);
            let found = (placeholder.name, placeholder.spans_segments);
            assert_eq!(found, (name, spans), "{written}");
        }
    }

    #[test]
    fn a_resource_name_is_known_by_its_description_or_example() {
        use serde_json::json;
        for (said, expected) in [
            (json!({"description": "Format: decks/<deck>"}), true),
            (json!({"description": "Such as `decks/4/cabins/12`."}), true),
            (json!({"example": "decks/4"}), true),
            (json!({"examples": ["decks/4/cabins/12"]}), true),
            (json!({"examples": {"one": {"value": "decks/4"}}}), true),
            (json!({"example": "ada/boat"}), false),
            (json!({"example": "https://a.test/decks/4"}), false),
            (
                json!({"description": "Its cabins/holds are listed."}),
                false,
            ),
            (json!({}), false),
        ] {
            assert_eq!(
                is_resource_name("/v1/", &said, [], false),
                expected,
                "{said}"
            );
            let in_schema = is_resource_name("/v1/", &Value::Null, [&said], false);
            assert_eq!(in_schema, expected, "{said}");
            assert!(!is_resource_name("/v1/decks/", &said, [], false), "{said}");
        }
    }

    #[test]
    fn only_a_slash_of_its_own_makes_a_pattern_a_path() {
        for pattern in ["^decks/[^/]+$", r"^(?:decks|holds)\/.+", "[a-z]+(/[a-z]+)*"] {
            assert!(has_separator(pattern), "{pattern}");
        }
        for pattern in ["[^/]+", r"[\w\]/]+", ".*", "^arn:x:role/.+", "^https?://.+"] {
            assert!(!has_separator(pattern), "{pattern}");
        }
    }
}
