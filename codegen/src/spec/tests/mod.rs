//! Files go in, and a tree or diagnostics come out.

mod copying;
mod extensions;
mod files;
mod folders;
mod fragments;
mod limits;
mod manual;
mod merging;
mod mixing;
mod overlays;
mod positions;
mod properties;
mod references;
mod swagger;
mod versions;

use std::path::PathBuf;

use serde_json::Value;
use tempfile::TempDir;

use super::assembly::{Document, Options, assemble};
use crate::config::Config;
use crate::diagnostic::{About, Diagnostic, Finding, Level};

/// A scratch folder, and how to assemble what is in it.
struct Case {
    folder: TempDir,
    overlays: Vec<PathBuf>,
    config: Config,
    options: Options,
}

impl Case {
    fn new() -> Self {
        Self {
            folder: TempDir::new().unwrap(),
            overlays: Vec::new(),
            config: Config::default(),
            options: Options::default(),
        }
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    fn file(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), content).unwrap();
        self
    }

    /// Adds an overlay whose actions start on its third line.
    fn overlay(mut self, name: &str, actions: &str) -> Self {
        self.overlays.push(self.path(name));
        self.file(name, format!("overlay: 1.0.0\nactions:\n{actions}"))
    }

    fn assemble(&self, inputs: &[&str]) -> (Option<Document>, Vec<Diagnostic>) {
        let inputs: Vec<_> = inputs.iter().map(|name| self.path(name)).collect();
        assemble(&inputs, &self.overlays, &self.config, &self.options)
    }

    /// The tree, which must come without any diagnostic.
    #[track_caller]
    fn root(&self, inputs: &[&str]) -> Value {
        let (root, warnings) = self.root_and_warnings(inputs);
        assert_eq!(warnings, [""; 0]);
        root
    }

    #[track_caller]
    fn root_and_warnings(&self, inputs: &[&str]) -> (Value, Vec<String>) {
        let (document, diagnostics) = self.assemble(inputs);
        let briefs = self.briefs(&diagnostics);
        let Some(document) = document else {
            panic!("{briefs:#?}");
        };
        (document.root().clone(), briefs)
    }

    #[track_caller]
    fn errors(&self, inputs: &[&str]) -> Vec<String> {
        let (document, diagnostics) = self.assemble(inputs);
        assert!(document.is_none(), "no error among {diagnostics:?}");
        self.briefs(&diagnostics)
    }

    /// The messages of a run that must fail.
    #[track_caller]
    fn messages(&self, inputs: &[&str]) -> Vec<String> {
        let (document, diagnostics) = self.assemble(inputs);
        assert!(document.is_none(), "no error among {diagnostics:?}");
        diagnostics.iter().map(|it| it.message().into()).collect()
    }

    /// Each pointer into the tree comes with where it is traced to, as `file:line:column`.
    #[track_caller]
    fn assert_places(&self, inputs: &[&str], expected: &[(&str, &str)]) {
        let (document, diagnostics) = self.assemble(inputs);
        let document = document.unwrap_or_else(|| panic!("{diagnostics:#?}"));
        let located = document.locate(expected.iter().map(|it| finding(it.0)).collect());
        assert_eq!(located.len(), expected.len());
        for ((pointer, place), found) in expected.iter().zip(&located) {
            assert!(document.root().pointer(pointer).is_some(), "{pointer}");
            assert_eq!(self.place(found), *place, "{pointer}");
        }
    }

    fn place(&self, diagnostic: &Diagnostic) -> String {
        let file = diagnostic.file().unwrap().display();
        self.relative(&match (diagnostic.line(), diagnostic.column()) {
            (Some(line), Some(column)) => format!("{file}:{line}:{column}"),
            _ => file.to_string(),
        })
    }

    /// Each as `file:line:column: severity: message [hint]`.
    fn briefs(&self, diagnostics: &[Diagnostic]) -> Vec<String> {
        let brief = |one: &Diagnostic| {
            let hint = one.hint().map_or(String::new(), |it| format!(" [{it}]"));
            let (place, severity, message) = (self.place(one), one.severity(), one.message());
            self.relative(&format!("{place}: {severity}: {message}{hint}"))
        };
        diagnostics.iter().map(brief).collect()
    }

    fn relative(&self, text: &str) -> String {
        text.replace(&self.path("").display().to_string(), "")
    }
}

#[track_caller]
fn assert_first_says(briefs: &[String], part: &str) {
    assert!(briefs[0].contains(part), "no `{part}` first in {briefs:?}");
}

fn finding(pointer: &str) -> Finding {
    Finding {
        level: Level::Warning,
        about: About::Document(pointer.to_owned()),
        message: "look".to_owned(),
        hint: None,
    }
}

/// The one file `api.yaml`.
fn api(content: impl AsRef<[u8]>) -> Case {
    Case::new().file("api.yaml", content)
}

const API: &[&str] = &["api.yaml"];

/// `api.yaml` with these component schemas, which start on its fourth line.
fn schemas(lines: &str) -> Case {
    let indented: String = lines.lines().map(|line| format!("    {line}\n")).collect();
    api(format!(
        "openapi: 3.1.0\ncomponents:\n  schemas:\n{indented}"
    ))
}
