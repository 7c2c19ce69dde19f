use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};
use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag};

fn written(text: &str) -> String {
    super::lines(&[text.to_owned()]).join("\n")
}

#[test]
fn code_is_fenced_as_text() {
    assert_eq!(written("a\n\n    b()"), "a\n\n```text\nb()\n```");
    assert_eq!(written("~~~rust\n```\n~~~"), "````text\n```\n````");
    assert_eq!(
        written("- a\n\n  ```\n  open"),
        "- a\n\n  ```text\n  open\n  ```"
    );
}

#[test]
fn only_absolute_links_stay() {
    assert_eq!(
        written("[a](https://a.test/x) [b](/b) [c]"),
        r"[a](https://a.test/x) b \[c\]"
    );
    assert_eq!(
        written("See https://a.test/x_y."),
        "See <https://a.test/x_y>."
    );
}

#[test]
fn html_keeps_its_words() {
    assert_eq!(
        written("<p>One <b>two</b></p><p>List<Pet></p>"),
        "One two\n\nList\\<Pet\\>"
    );
}

#[test]
fn lists_and_tables_keep_their_form() {
    assert_eq!(written("1. a\n2. b\n   * c"), "1. a\n2. b\n\n   - c");
    assert_eq!(written("a|b\n-|-\n1|2"), "| a | b |\n|---|---|\n| 1 | 2 |");
}

#[test]
fn an_empty_item_keeps_the_markers_around_it() {
    assert_eq!(
        written("Go.\n\n1. - + <!-- -->\n\n     exit();"),
        "Go.\n\n1. - exit();"
    );
}

#[test]
fn what_would_still_be_run_is_shown_as_text() {
    // The span is too long for one line, and its first line would open a fence.
    let span = format!("```rust {} ``x`` ```", "word ".repeat(30));
    let text = written(&format!("<br>{span}\n\n- <br>{span}"));
    assert_eq!(languages(&text), ["text"], "{text}");
}

/// Of each code block; an indented one has none, and so is Rust.
fn languages(text: &str) -> Vec<String> {
    let language = |event| match event {
        Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(it))) => Some(it.to_string()),
        Event::Start(Tag::CodeBlock(CodeBlockKind::Indented)) => Some(String::new()),
        _ => None,
    };
    let options = Options::ENABLE_TABLES | Options::ENABLE_FOOTNOTES;
    Parser::new_ext(text, options)
        .filter_map(language)
        .collect()
}

const PIECES: &[&str] = &[
    "\n",
    "\n",
    "\n\n",
    " ",
    "  ",
    "    ",
    "\t",
    "\r",
    "- ",
    "+ ",
    "* ",
    "1. ",
    "10) ",
    "> ",
    "# ",
    "```",
    "````",
    "~~~",
    "`",
    "``",
    "rust",
    "run();",
    "<!-- -->",
    "<br>",
    "<pre>",
    "</pre>",
    "<p>",
    "|",
    "|-|",
    "---",
    "===",
    "*",
    "**",
    "_",
    "[",
    "]",
    "](https://a.test)",
    "[^1]: ",
    "![",
    "\\",
    "&#10;",
    "&#96;",
    "&#9;",
    "&nbsp;",
    "\u{a0}",
    "\u{1f}",
    "\u{2028}",
    "\u{202e}",
    "*/",
    "https://a.test/",
    "a word and more words that are enough to fill most of one line of a comment by themselves now ",
];

proptest! {
    #![proptest_config(Config {
        rng_seed: RngSeed::Fixed(0),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn fuzz_no_text_becomes_a_doctest(paragraphs in vec(vec(select(PIECES), 0..24), 1..3)) {
        let paragraphs: Vec<_> = paragraphs.iter().map(|it| it.concat()).collect();
        let lines = super::lines(&paragraphs);
        let text = lines.join("\n");
        prop_assert!(!lines.concat().contains(char::is_control), "{text:?}");
        prop_assert!(languages(&text).iter().all(|it| it == "text"), "{text}");
        // The generator's own paragraphs may follow.
        let followed = languages(&format!("{text}\n\n```own\n```"));
        prop_assert_eq!(followed.last().map(String::as_str), Some("own"), "{}", text);
    }
}
