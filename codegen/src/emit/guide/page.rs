//! A page that is written once and shown in two forms.

use crate::emit::markdown;

/// These stand for names that are settled only when the crate meets its `Cargo.toml`. No text of a
/// document can hold them, since prose loses its control characters and literals escape them.
pub(crate) const CRATE_NAME: &str = "\u{1}crate\u{1}";
pub(crate) const PACKAGE_NAME: &str = "\u{1}package\u{1}";

/// Each form is a list of Markdown blocks.
pub(in crate::emit) struct Page {
    readme: Vec<String>,
    crate_docs: Vec<String>,
}

impl Page {
    /// Only the README shows the title.
    pub(super) fn new(title: String) -> Self {
        Self {
            readme: vec![format!("# {}", markdown::lines(&[title]).join(" "))],
            crate_docs: Vec::new(),
        }
    }

    fn push(&mut self, in_readme: String, in_crate_docs: String) -> &mut Self {
        self.readme.push(in_readme);
        self.crate_docs.push(in_crate_docs);
        self
    }

    pub(super) fn heading(&mut self, text: &str) -> &mut Self {
        self.push(format!("## {text}"), format!("# {text}"))
    }

    /// Markdown, which may hold a document's text.
    pub(super) fn prose(&mut self, paragraphs: &[String]) -> &mut Self {
        match &markdown::lines(paragraphs)[..] {
            [] => self,
            lines => self.push(lines.join("\n"), lines.join("\n")),
        }
    }

    pub(super) fn say(&mut self, text: impl Into<String>) -> &mut Self {
        self.prose(&[text.into()])
    }

    pub(super) fn toml(&mut self, text: String) -> &mut Self {
        let block = format!("```toml\n{text}\n```");
        self.push(block.clone(), block)
    }

    /// Items that hold no part of a document but identifiers and literals. As a doctest they are
    /// compiled and not run, and only where `features` are on.
    pub(super) fn rust(&mut self, features: &[String], code: String) -> &mut Self {
        let gate = |feature: &String| format!("# #[cfg(feature = {feature:?})]\n");
        let gates: String = features.iter().map(gate).collect();
        self.push(
            format!("```rust\n{code}\n```"),
            format!("```no_run\n{gates}# #[allow(deprecated)] mod example {{\n{code}\n# }}\n```"),
        )
    }

    pub fn readme(&self) -> String {
        self.readme.join("\n\n")
    }

    pub fn crate_docs(&self) -> String {
        self.crate_docs.join("\n\n")
    }
}
