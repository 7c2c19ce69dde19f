//! Markdown fragments made of random pieces. `PROPTEST_CASES` makes the run longer.

use std::path::Path;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};
use serde_json::json;

use super::file::parse;
use super::{OPERATION, Origin, Problem, Sources};
use crate::Diagnostic;

const PIECES: &[&str] = &[
    "## Operation Object\n",
    "### `#/components/schemas/A`\n",
    "### #/components/schemas/%C3\n",
    "Operation Object\n===\n",
    "```json\n",
    "```yaml\n",
    "```\n",
    "~~~\n",
    "---\n",
    "\n",
    "  ",
    "    ",
    "\t",
    "> ",
    "- ",
    "{\"a\": 1}\n",
    "{\"a\": 1, \"a\": 1}\n",
    "a: é\n",
    "a: [\n",
    "true\n",
    "{",
    "}",
    "\"",
    "route: GET /a\n",
    "<!--",
    "-->",
    "&amp;",
    "\u{0}",
    "\u{1f600}",
    "a: &x [*x]\n",
];

/// Prose that cannot open a block or be a heading.
const PROSE: &[&str] = &[
    "Words.",
    "*a* `b`",
    "- item",
    "> quote",
    "é \u{1f600}",
    "a: b",
    "[a](b)",
];

proptest! {
    #![proptest_config(Config {
        rng_seed: RngSeed::Fixed(0),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn any_text_gives_a_tree_or_a_located_error(pieces in vec(select(PIECES), 0..24)) {
        let text = pieces.concat();
        let diagnostics = match parse(Path::new("a.md"), text.clone()) {
            Err(failure) => failure.diagnostics,
            Ok(loaded) => {
                let (mut sources, mut problems) = (Sources::default(), Vec::new());
                let (source, _) = sources.add(loaded, &mut problems);
                let origin = Origin { source, document: 0, pointer: "/operation/a".to_owned() };
                problems.push(Problem::new(Diagnostic::error("here"), Some(origin)));
                sources.locate(problems)
            }
        };
        prop_assert!(!diagnostics.is_empty());
        for diagnostic in diagnostics {
            let lines = 1..=text.lines().count() + 1;
            prop_assert!(diagnostic.line().is_some_and(|it| lines.contains(&it)), "{}", diagnostic);
            prop_assert_eq!(diagnostic.file(), Some(Path::new("a.md")));
        }
    }

    #[test]
    fn prose_around_a_block_changes_nothing(
        prose in vec(vec(select(PROSE), 0..4), 3),
        fence in select(&["```", "````", "~~~"][..]),
        name in "\\PC{0,12}",
    ) {
        let operation = json!({"operationId": name});
        let [before, between, after] = [0, 1, 2].map(|index| prose[index].join("\n\n"));
        let text = format!(
            "{before}\n\n## Operation Object\n\n{between}\n\n{fence}json\n{operation:#}\n{fence}\n\n{after}\n"
        );
        let loaded = parse(Path::new("a.md"), text).unwrap();
        prop_assert!(loaded.source.is_fragment());
        prop_assert!(matches!(&loaded.documents[..], [tree] if tree[OPERATION] == operation));
    }
}
