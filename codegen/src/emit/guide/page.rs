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
    Rust(Vec<String>, Vec<String>),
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
    pub(super) fn rust(&mut self, features: Vec<String>, lines: Vec<String>) -> &mut Self {
        self.blocks.push(Block::Rust(features, lines));
        self
    }

    pub fn readme(&self) -> Vec<String> {
        let title = markdown::lines(std::slice::from_ref(&self.title)).join(" ");
        let body = self.lines("##", |_, code| fenced("rust", code.to_vec()));
        [vec![format!("# {title}"), String::new()], body].concat()
    }

    /// The examples are compiled and not run, and only where their features are on.
    pub fn crate_docs(&self) -> Vec<String> {
        self.lines("#", |features, code| {
            let gates = features
                .iter()
                .map(|it| format!("# #[cfg(feature = {it:?})]"));
            let open = gates.chain(["# #[allow(deprecated)] mod example {".to_owned()]);
            let lines = open.chain(code.iter().cloned()).chain(["# }".to_owned()]);
            fenced("no_run", lines.collect())
        })
    }

    fn lines(
        &self,
        level: &str,
        rust: impl Fn(&[String], &[String]) -> Vec<String>,
    ) -> Vec<String> {
        let blocks = self.blocks.iter().map(|block| match block {
            Block::Heading(text) => vec![format!("{level} {text}")],
            Block::Prose(lines) => lines.clone(),
            Block::Toml(text) => fenced("toml", text.lines().map(str::to_owned).collect()),
            Block::Rust(features, code) => rust(features, code),
        });
        blocks.collect::<Vec<_>>().join(&String::new())
    }
}

fn fenced(language: &str, lines: Vec<String>) -> Vec<String> {
    [
        vec![format!("```{language}")],
        lines,
        vec!["```".to_owned()],
    ]
    .concat()
}
