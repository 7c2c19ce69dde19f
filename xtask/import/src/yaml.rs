//! Writes JSON as compact YAML: whatever fits on a line is written on one.
//!
//! serde_yaml writes block style only, which gives these files three times the lines.

use serde_json::Value;

const WIDTH: usize = 110;

/// The members of an object as a YAML document.
pub fn to_string(document: &Value) -> String {
    let mut out = String::new();
    for (key, value) in xtask_material::openapi::members(document) {
        out.push_str(&format!("{}:", string(key)));
        block(value, 2, &mut out);
    }
    out
}

/// Writes a value after its `key:` or `-`, on that line if it fits.
fn value_after_marker(value: &Value, indent: usize, out: &mut String) {
    let column = out.len() - out.rfind('\n').map_or(0, |it| it + 1);
    let mut line = String::new();
    let is_leaf = match value {
        Value::Array(items) => items.is_empty(),
        Value::Object(members) => members.is_empty(),
        _ => true,
    };
    let room = if is_leaf {
        usize::MAX
    } else {
        WIDTH.saturating_sub(column + 1)
    };
    if flow(value, room, &mut line) {
        out.extend([" ", &line, "\n"]);
    } else {
        block(value, indent, out);
    }
}

fn block(value: &Value, indent: usize, out: &mut String) {
    let margin = " ".repeat(indent);
    let is_word = |it: &Value| it.as_str().is_some_and(|it| !it.contains(' ')) || it.is_null();
    match value {
        Value::Object(members) if !members.is_empty() => {
            // In a list, the first key goes on the dash's line.
            let mut lead = if out.ends_with('-') {
                " ".to_owned()
            } else {
                format!("\n{margin}")
            };
            for (key, value) in members {
                out.extend([&lead, &string(key), ":"]);
                value_after_marker(value, indent + 2, out);
                lead.clone_from(&margin);
            }
        }
        Value::Array(words) if words.len() > 3 && words.iter().all(is_word) => {
            wrapped_words(words, &margin, out);
        }
        Value::Array(items) if !items.is_empty() => {
            out.push('\n');
            for item in items {
                out.extend([&margin, "-"]);
                value_after_marker(item, indent + 2, out);
            }
        }
        leaf => value_after_marker(leaf, indent, out),
    }
}

fn wrapped_words(words: &[Value], margin: &str, out: &mut String) {
    let mut line = format!("\n{margin}[");
    for (index, word) in words.iter().enumerate() {
        let mut text = String::new();
        flow(word, usize::MAX, &mut text);
        if index > 0 && line.len() + text.len() + 2 > WIDTH {
            out.extend([&line, ","]);
            line = format!("\n{margin} ");
        } else if index > 0 {
            line.push_str(", ");
        }
        line.push_str(&text);
    }
    out.extend([&line, "]\n"]);
}

/// Appends a value in flow style, and says whether the line is still within `room`.
fn flow(value: &Value, room: usize, line: &mut String) -> bool {
    let (entries, open, close): (Vec<(Option<&String>, &Value)>, _, _) = match value {
        Value::Array(items) => (items.iter().map(|it| (None, it)).collect(), '[', ']'),
        Value::Object(all) => (
            all.iter().map(|(key, it)| (Some(key), it)).collect(),
            '{',
            '}',
        ),
        scalar => {
            line.push_str(&scalar.as_str().map_or_else(|| scalar.to_string(), string));
            return line.len() <= room;
        }
    };
    line.push(open);
    for (index, (key, value)) in entries.into_iter().enumerate() {
        line.push_str(if index > 0 { ", " } else { "" });
        line.extend(key.map(|key| string(key) + ": "));
        if !flow(value, room, line) {
            return false;
        }
    }
    line.push(close);
    line.len() <= room
}

/// Plain where no YAML version could read it as anything else, and otherwise quoted as in JSON.
fn string(text: &str) -> String {
    const RESERVED: [&str; 9] = ["true", "false", "null", "yes", "no", "on", "off", "y", "n"];
    let is_plain = text.starts_with(|it: char| it.is_ascii_alphabetic() || "$/".contains(it))
        && !text.ends_with(' ')
        && text
            .chars()
            .all(|it| it.is_ascii_alphanumeric() || " _-./$+()".contains(it))
        && !RESERVED.iter().any(|it| it.eq_ignore_ascii_case(text));
    if is_plain {
        text.to_owned()
    } else {
        Value::from(text).to_string()
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn every_value_reads_back() {
        let awkward = [
            "+1", "200", "no", "a: b", "a #b", "", " a", "1e3", "-", "{a}", "é\n", "~",
        ];
        let long: Vec<_> = (0..40).map(|it| format!("word{it}")).collect();
        let document = json!({
            "empty": {}, "scalar": 1.5,
            "nested": { "200": awkward, "words": long, "lists": [[long], { "a-": long, "b": [] }] },
        });
        let text = to_string(&document);
        assert_eq!(
            serde_yaml::from_str::<Value>(&text).unwrap(),
            document,
            "{text}"
        );
        assert!(text.lines().all(|line| line.len() <= WIDTH), "{text}");
    }

    #[test]
    fn a_short_schema_takes_one_line() {
        let document = json!({ "schemas": { "id": { "type": "string", "enum": ["a", null] } } });
        let expected = "schemas:\n  id: {type: string, enum: [a, null]}\n";
        assert_eq!(to_string(&document), expected);
    }
}
