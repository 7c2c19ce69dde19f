//! The document and the program of docs/tutorial.md, which are built like any other.

const PAGE: &str = include_str!("../../../docs/tutorial.md");

/// The page's blocks in one language, joined.
pub fn blocks(language: &str) -> String {
    let blocks = PAGE.split("```").skip(1).step_by(2);
    blocks.filter_map(|it| it.strip_prefix(language)).collect()
}
