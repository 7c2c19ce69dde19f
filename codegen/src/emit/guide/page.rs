//! A page that is written once and shown in two forms.

use crate::emit::markdown;

/// These stand for names that are settled only when the crate meets its `Cargo.toml`. No text of a
/// document can hold them, since prose loses its control characters and literals escape them.
pub(crate) const CRATE_NAME: &str = "\u{1}crate\u{1}";
pub(crate) const PACKAGE_NAME: &str = "\u{1}package\u{1}";

#[derive(Default)]
pub(in crate::emit) struct Page {
    pub(super) title: String,
    blocks: Vec<Block>,
}

enum Block {
    Heading(&'static str),
    Prose(Vec<String>),
    Toml(String),
    /// With the features that it needs.
    Rust(Vec<String>, String),
}

impl Page {
    pub(super) fn heading(&mut self, text: &'static str) -> &mut Self {
        self.blocks.push(Block::Heading(text));
        self
    }

    /// Markdown, which may hold a document's text.
    pub(super) fn prose(&mut self, paragraphs: &[String]) -> &mut Self {
        let lines = markdown::lines(paragraphs);
        self.blocks
            .extend((!lines.is_empty()).then_some(Block::Prose(lines)));
        self
    }

    pub(super) fn say(&mut self, text: impl Into<String>) -> &mut Self {
        self.prose(&[text.into()])
    }

    pub(super) fn toml(&mut self, text: String) -> &mut Self {
        self.blocks.push(Block::Toml(text));
        self
    }

    /// Items that hold no part of a document but identifiers and literals.
    pub(super) fn rust(&mut self, features: Vec<String>, code: String) -> &mut Self {
        self.blocks.push(Block::Rust(features, code));
        self
    }

    pub fn readme(&self) -> String {
        let title = markdown::lines(std::slice::from_ref(&self.title)).join(" ");
        let body = self.text("##", |_, code| format!("```rust\n{code}\n```"));
        format!("# {title}\n\n{body}")
    }

    /// The examples are compiled and not run, and only where their features are on.
    pub fn crate_docs(&self) -> String {
        self.text("#", |features, code| {
            let gate = |feature: &String| format!("# #[cfg(feature = {feature:?})]\n");
            let gates: String = features.iter().map(gate).collect();
            format!("```no_run\n{gates}# #[allow(deprecated)] mod example {{\n{code}\n# }}\n```")
        })
    }

    fn text(&self, level: &str, rust: impl Fn(&[String], &str) -> String) -> String {
        let blocks = self.blocks.iter().map(|block| match block {
            Block::Heading(text) => format!("{level} {text}"),
            Block::Prose(lines) => lines.join("\n"),
            Block::Toml(text) => format!("```toml\n{text}\n```"),
            Block::Rust(features, code) => rust(features, code),
        });
        blocks.collect::<Vec<_>>().join("\n\n")
    }
}
