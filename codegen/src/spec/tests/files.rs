//! Encodings, JSON and YAML.

use serde_json::json;

use super::{API, Case, api, schemas};

const YAML: &str = "openapi: 3.0.3\ninfo:\n  title: Café 🐟\n  description: |\n    one\n    two\n";

#[test]
fn every_unicode_encoding_and_line_end_gives_the_same_tree() {
    let expected =
        json!({"openapi": "3.0.3", "info": {"title": "Café 🐟", "description": "one\ntwo\n"}});
    for text in [YAML.to_owned(), format!("{expected:#}")] {
        for (mark, line_end) in [("", "\n"), ("\u{feff}", "\r\n"), ("", "\r"), ("", "\r\r\n")] {
            let text = format!("{mark}{}", text.replace('\n', line_end));
            let utf32 = || text.chars().map(u32::from);
            let encodings: [Vec<u8>; 5] = [
                text.bytes().collect(),
                text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                utf32().flat_map(u32::to_le_bytes).collect(),
                utf32().flat_map(u32::to_be_bytes).collect(),
            ];
            for bytes in encodings {
                assert_eq!(api(bytes).root(API), expected);
            }
        }
    }
}

#[test]
fn the_content_decides_the_format() {
    for name in ["api", "api.JSON", "api.yml", "api.txt"] {
        for text in [
            "openapi: 3.0.3",
            r#"{"openapi": "3.0.3"}"#,
            "{openapi: 3.0.3}",
        ] {
            let case = Case::new().file(name, text);
            assert_eq!(case.root(&[name]), json!({"openapi": "3.0.3"}));
            assert_eq!(case.root(&[""]), json!({"openapi": "3.0.3"}));
        }
    }
}

#[test]
fn scalars_and_keys_are_read_as_yaml_1_2() {
    let root = api("openapi: 3.0\ninfo: {title: 2024, version: 1.10}\nx-data:\n  200: [no, on, 12:30, 2030-01-02, 1_000, 0x10, .inf, ~, true]\n  1.50: a\n  null: b\n  true: c\n").root(API);
    assert_eq!(
        root,
        json!({
            "openapi": "3.0",
            "info": {"title": "2024", "version": "1.10"},
            "x-data": {
                "200": ["no", "on", "12:30", "2030-01-02", "1_000", 16, ".inf", null, true],
                "1.50": "a", "null": "b", "true": "c",
            },
        })
    );
}

#[test]
fn integers_are_exact_to_64_bits_and_floats_beyond() {
    let numbers =
        "[-9007199254740993, 18446744073709551615, -10000000000000000000, 100000000000000000000]";
    for text in [
        format!("openapi: 3.0.3\nx-n: {numbers}"),
        format!(r#"{{"openapi": "3.0.3", "x-n": {numbers}}}"#),
    ] {
        assert_eq!(
            api(text).root(API)["x-n"],
            json!([-9007199254740993_i64, u64::MAX, -1e19, 1e20])
        );
    }
}

#[test]
fn merge_keys_chain_and_yield_to_own_keys() {
    let root = api("openapi: 3.0.3
x-a: &a {one: a, two: a}
x-b: &b {<<: *a, two: b}
x-c: &c {two: c, three: c, four: c}
x-d: {four: d, <<: [*b, *c], five: d}
x-e: {'<<': *a}
")
    .root(API);
    assert_eq!(
        root["x-d"].to_string(),
        r#"{"four":"d","one":"a","two":"b","three":"c","five":"d"}"#
    );
    assert_eq!(root["x-e"], json!({"<<": {"one": "a", "two": "a"}}));
}

#[test]
fn a_repeated_key_is_an_error_only_if_the_values_differ() {
    assert_eq!(
        schemas("A: {type: string}\nA: {type: string}\nB: {enum: [{x: 1, x: 2}]}").errors(API),
        [
            "api.yaml:5:5: warning: the key `A` is given twice [remove one of them]",
            "api.yaml:6:23: error: the key `x` is given twice, with different values [remove one of them]",
        ]
    );
    assert_eq!(
        api("{\"openapi\": \"3.0.3\",\n \"paths\": {}, \"paths\": {\"/a\": {}}}").errors(API),
        [
            "api.yaml:2:15: error: the key `paths` is given twice, with different values [remove one of them]"
        ]
    );
}

#[test]
fn the_documents_of_one_file_are_merged() {
    let case = api("---\nopenapi: 3.0.3\n---\npaths:\n  /a: {}\n---\n");
    assert_eq!(
        case.root(API),
        json!({"openapi": "3.0.3", "paths": {"/a": {}}})
    );
    case.assert_places(API, &[("/paths/~1a", "api.yaml:5:3")]);
}

#[test]
fn a_tag_is_ignored_with_a_warning() {
    let (root, warnings) = api("openapi: 3.0.3\nx-a: !include a.yaml").root_and_warnings(API);
    assert_eq!(root["x-a"], "a.yaml");
    assert_eq!(
        warnings,
        [
            "api.yaml:2:1: warning: the YAML tag `!include` is ignored [to include a file, use `$ref`]"
        ]
    );
}

#[test]
fn what_cannot_be_parsed_is_explained_at_its_place() {
    let cases: [(&[u8], &str); 17] = [
        (
            b"```yaml\na: 1\n```",
            ":1:1: error: the file is wrapped in a Markdown code fence [remove its first and last lines]",
        ),
        (
            b"{\"a\": NaN}",
            ":1:7: error: invalid JSON: expected value [JSON has no NaN or Infinity; leave the key out]",
        ),
        (
            "a:\u{a0}1\nb: 2".as_bytes(),
            ":2:2: error: invalid YAML: mapping values are not allowed in this context [there is a no-break space (U+00A0) here or just above; make it a space]",
        ),
        (
            b"openapi: 3.0.3\r\ninfo: {title: Caf\xe9}",
            ":2:18: error: the file is not valid UTF-8 [it may be in a legacy code page such as Windows-1252, which a file does not declare; save it as UTF-8]",
        ),
        (
            b"\xff\xfea\0b",
            ":1:2: error: the file is not valid UTF-16 [it may have been cut short; save it again as UTF-8]",
        ),
        (
            b"\x1f\x8b\x08\0",
            ": error: the file is compressed [unpack it first]",
        ),
        (b"\x89PNG\0\0", ": error: the file is not text"),
        (
            b"{\"a\": [1,\n 2,]}x",
            ":2:4: error: invalid JSON: trailing comma [remove the comma before this bracket]",
        ),
        (
            b"{\"a\": 1,\n // note\n \"b\": 2}",
            ":2:2: error: invalid JSON: key must be a string [JSON has no comments; remove this one]",
        ),
        (
            b"{\"a\": {",
            ":1:7: error: invalid JSON: EOF while parsing an object [the file may have been cut short]",
        ),
        (
            "é: é\nb: c: d".as_bytes(),
            ":2:5: error: invalid YAML: mapping values are not allowed in this context [check the indentation, and quote text that holds `: `]",
        ),
        (
            b"a:\n\tb: 1",
            ":2:1: error: invalid YAML: found character that cannot start any token [indent with spaces, not tabs]",
        ),
        (b"a: *missing", ":1:4: error: invalid YAML: unknown anchor"),
        (
            b"a: b\x07",
            ":1:5: error: invalid YAML: the control character U+0007 is not allowed [remove it, or write `\\u0007` between double quotes]",
        ),
        (
            b"a: {{name}}",
            ":1:5: error: a key must be text, not a list or a mapping [put quotes around text that starts with `{` or `[`]",
        ),
        (
            b"<!DOCTYPE html>\n<p>",
            ":1:1: error: the file is HTML or XML, not OpenAPI [save the raw JSON or YAML document]",
        ),
        (
            b"a: 1\n<<<<<<< HEAD\nb: 2\n",
            ":2:1: error: the file has merge conflict markers [resolve the conflict]",
        ),
    ];
    for (bytes, expected) in cases {
        assert_eq!(
            Case::new().file("api", bytes).errors(&["api"]),
            [format!("api{expected}")]
        );
    }
}

#[test]
fn what_is_no_openapi_is_named_for_what_it_is() {
    for (text, reason) in [
        ("", "it is empty"),
        ("hello", "it is plain text"),
        ("[1]", "it is a list"),
        (
            "asyncapi: 3.0.0\ncomponents: {}",
            "it is an AsyncAPI document",
        ),
        ("info: {}\nitem: []", "it is a Postman collection"),
        (
            "swaggerVersion: '1.2'",
            "it is Swagger 1, and the oldest version that is read is 2.0",
        ),
        ("overlay: 1.0.0", "it is an overlay"),
        (
            "type: object",
            "it looks like one part of a document, and no `$ref` names it",
        ),
        (
            "name: x",
            "it has no `openapi`, `swagger`, `paths` or `components`",
        ),
    ] {
        let message = format!("this is not an OpenAPI document: {reason}");
        assert_eq!(api(text).messages(API), [message]);
    }
    assert_eq!(
        Case::new().errors(API),
        ["api.yaml: error: cannot read `api.yaml`: no such file or folder"]
    );
}
