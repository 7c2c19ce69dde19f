//! Writes code as prettyplease lays it out. Only a line that is too long goes through prettyplease.

use std::fmt::{Display, Write};
use std::iter::repeat_n;

use proc_macro2::TokenStream;

use super::arguments::Argument;
use super::code::{rust, with_commas, word};
use super::construct::Construct;
use super::source::{INDENT, Source};
use crate::emit::code::{deprecation_note, literal};
use crate::emit::markdown;
use crate::ir::{Code, Docs};

/// The longest line, in bytes, that prettyplease does not try to break.
const MARGIN: usize = 89;

/// The longest struct expression that it keeps on one line.
const SHORT_STRUCT: usize = 35;

impl Source {
    /// A line that has nowhere to break.
    pub(super) fn put(&mut self, line: impl Display) -> &mut Self {
        self.text.extend(repeat_n(INDENT, self.depth));
        let _ = writeln!(self.text, "{line}");
        self
    }

    /// Code that stays on one line if it fits: it has no block and no struct expression.
    pub(super) fn code(&mut self, construct: Construct, code: impl Display) -> &mut Self {
        match self.unless_it_fits(code) {
            Some(code) => self.formatted(construct, code),
            None => self,
        }
    }

    /// Writes the line if it fits, and otherwise gives it back.
    fn unless_it_fits(&mut self, code: impl Display) -> Option<String> {
        let start = self.text.len();
        self.put(code);
        let line = &self.text[start..self.text.len() - 1];
        (line.len() > MARGIN || line.contains('\n')).then(|| self.text.split_off(start))
    }

    /// Any code, however it is spaced.
    pub(super) fn formatted(&mut self, construct: Construct, code: impl Display) -> &mut Self {
        match construct.formatted(&code.to_string(), self.depth) {
            Ok(lines) => self.text.push_str(&lines),
            Err(error) => drop(self.error.get_or_insert(error)),
        }
        self
    }

    /// Goes into the block that the last line opened.
    pub(super) fn enter(&mut self) -> &mut Self {
        self.depth += 1;
        self
    }

    /// Opens a block whose head has nowhere to break.
    pub(super) fn open(&mut self, head: impl Display) -> &mut Self {
        self.put(format_args!("{head} {{")).enter()
    }

    pub(super) fn close(&mut self) -> &mut Self {
        self.close_with("}")
    }

    pub(super) fn close_with(&mut self, end: &str) -> &mut Self {
        self.depth -= 1;
        self.put(end)
    }

    /// An `impl` with the methods that `write` adds, if it adds any.
    pub(super) fn impl_unless_empty(&mut self, name: &str, write: impl FnOnce(&mut Self)) {
        let start = self.text.len();
        let body = self.blank().open(format_args!("impl {name}")).text.len();
        write(self);
        let is_empty = self.text.len() == body;
        self.close();
        if is_empty {
            self.text.truncate(start);
        }
    }

    /// Starts a method, which a blank line sets apart from the one before.
    pub(super) fn method(&mut self) -> &mut Self {
        if self.text.ends_with("\n    }\n") {
            self.text.push('\n');
        }
        self
    }

    /// `#[inline]` for a function with these arguments, unless it is generic. Either way, machine
    /// code is made only where it is called.
    pub(super) fn inline(&mut self, arguments: &[Argument]) -> &mut Self {
        match arguments.iter().any(|it| it.ty.starts_with("impl ")) {
            true => self,
            false => self.put("#[inline]"),
        }
    }

    /// Opens the body of a public method.
    pub(super) fn signature(
        &mut self,
        name: &str,
        receiver: Option<&str>,
        arguments: &[Argument],
        result: &str,
    ) -> &mut Self {
        let typed = arguments.iter().map(|it| rust!("{}: {}", it.name, it.ty));
        let receiver = receiver.map(|it| rust!("{it}"));
        let parameters: Vec<_> = receiver.into_iter().chain(typed).collect();
        let (name, list) = (word(name), with_commas(parameters.iter().map(|it| &**it)));
        let whole = format!("pub fn {name}({list}) -> {result} {{");
        let Some(whole) = self.unless_it_fits(whole) else {
            return self.enter();
        };
        let room = MARGIN - INDENT.len() * (self.depth + 1);
        let fits = |it: &Code| it.len() < room && !it.contains('\n');
        let is_unbreakable = !result.contains(['<', '(', '\n']);
        if parameters.is_empty() || !is_unbreakable || !parameters.iter().all(fits) {
            return self.formatted(Construct::Signature, whole).enter();
        }
        self.put(format_args!("pub fn {name}(")).enter();
        for parameter in parameters {
            self.put(format_args!("{parameter},"));
        }
        self.close_with(&format!(") -> {result} {{")).enter()
    }

    /// A public method that runs one statement, and gives `self` back.
    pub(super) fn setter(&mut self, name: &str, arguments: &[Argument], statement: &Code) {
        self.signature(name, Some("mut self"), arguments, "Self")
            .code(Construct::Statement, statement)
            .put("self")
            .close();
    }

    /// `Self { .. }` as the value of a function. The last field is a short one.
    pub(super) fn own_value(&mut self, fields: &[Code]) -> &mut Self {
        let list = with_commas(fields.iter().map(|it| &**it));
        if list.len() + "Self {  }".len() <= SHORT_STRUCT {
            return self.code(Construct::Statement, format_args!("Self {{ {list} }}"));
        }
        self.open("Self");
        for field in fields {
            self.code(Construct::FieldValue, format_args!("{field},"));
        }
        self.close()
    }

    /// Doc comments, and `#[deprecated]` if it applies.
    pub(super) fn docs(&mut self, docs: &Docs) -> &mut Self {
        self.prose(&docs.paragraphs).deprecation(docs)
    }

    /// Doc comments.
    pub(super) fn prose(&mut self, paragraphs: &[String]) -> &mut Self {
        for line in markdown::lines(paragraphs) {
            let marker = if line.is_empty() { "///" } else { "/// " };
            self.text.extend(repeat_n(INDENT, self.depth));
            self.text.extend([marker, &line, "\n"]);
        }
        self
    }

    pub(super) fn deprecation(&mut self, docs: &Docs) -> &mut Self {
        match deprecation_note(docs).as_deref() {
            None => self,
            Some("") => self.put("#[deprecated]"),
            Some(note) => self.code(
                Construct::Attribute,
                format_args!("#[deprecated(note = {})]", literal(note)),
            ),
        }
    }

    /// Fills the braces of a macro's call with `name: value` pairs, one to a line.
    pub(in crate::emit) fn macro_with_fields(&mut self, call: TokenStream, fields: TokenStream) {
        self.unclosed(call)
            .formatted(Construct::MacroFields, fields)
            .line("}");
    }

    /// A call of one of the runtime's macros, a row to a line. prettyplease cannot lay these out.
    pub(super) fn table(&mut self, name: &str, head: &str, rows: impl IntoIterator<Item = String>) {
        self.line(&format!("wire::{name}!({head} {{"));
        for row in rows {
            self.text.extend(["    ", &row, ",\n"]);
        }
        self.line("});");
    }
}
