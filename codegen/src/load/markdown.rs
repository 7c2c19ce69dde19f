//! Markdown fragments: an "Operation Object" block, and a block for each reference.

use std::collections::HashSet;
use std::ops::Range;

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};
use serde_json::{Map, Value};

use super::reader::SyntaxError;
use super::syntax::{Block, Syntax};
use super::value::{Parsed, ValueWarning, WarningKind};
use super::{pointer, value};
use crate::diagnostic::Diagnostic;

/// The keys of a fragment's tree, beside `components`.
pub(crate) const FRONT_MATTER: &str = "front-matter";
pub(crate) const OPERATION: &str = "operation";

/// A heading that announces a block, or the front matter.
struct Section {
    heading: Range<usize>,
    mount: String,
    code: Option<Range<usize>>,
}

/// `None` if the text is no fragment.
pub(super) fn parse(text: &str) -> Option<Result<Parsed, Vec<SyntaxError>>> {
    let sections = sections(text);
    let front_matter = pointer::join("", FRONT_MATTER);
    let is_content = |section: &Section| section.mount != front_matter && section.code.is_some();
    let has_operation = |section: &Section| section.mount == pointer::join("", OPERATION);
    if !sections.iter().any(|s| is_content(s) || has_operation(s)) {
        return None;
    }
    let mut tree = Value::Object(Map::new());
    let (mut parsed, mut errors) = (Parsed::default(), Vec::new());
    let mut mounted = HashSet::new();
    for section in sections {
        let at_heading = |diagnostic| SyntaxError {
            diagnostic,
            range: Some(section.heading.clone()),
        };
        let Some(range) = section.code else {
            errors.push(at_heading(
                Diagnostic::error("no code block follows this heading")
                    .with_hint("put the definition in a fenced block of JSON or YAML"),
            ));
            continue;
        };
        let block = Block {
            syntax: Syntax::of(&text[range.clone()]),
            range,
            mount: Some(section.mount.clone()),
        };
        let mut built = match value::build(&block, text) {
            Ok(built) => built,
            Err(error) => {
                errors.push(error);
                continue;
            }
        };
        let mut documents = built.documents.into_iter();
        let value = documents.next().unwrap_or_default();
        built.warnings.retain(|it| it.document == 0);
        if documents.any(|it| !it.is_null()) {
            built.warnings.push(ValueWarning {
                document: 0,
                pointer: String::new(),
                kind: WarningKind::FurtherDocuments,
            });
        }
        if section.mount != front_matter && !value.is_object() && !value.is_boolean() {
            let error = Diagnostic::error("the block under this heading is not an object");
            errors.push(at_heading(error));
        } else if mounted.insert(section.mount.clone()) {
            *pointer::make(&mut tree, &section.mount) = value;
            parsed.blocks.push(block);
            for mut warning in built.warnings {
                warning.pointer.insert_str(0, &section.mount);
                parsed.warnings.push(warning);
            }
        } else if tree.pointer(&section.mount) != Some(&value) {
            errors.push(at_heading(
                Diagnostic::error("this heading is given twice, with different blocks")
                    .with_hint("a fragment holds one operation, and each reference once"),
            ));
        }
    }
    parsed.documents.push(tree);
    Some(errors.is_empty().then_some(parsed).ok_or(errors))
}

fn sections(text: &str) -> Vec<Section> {
    let mut sections: Vec<Section> = Vec::new();
    let mut title = None;
    // Whether text belongs to the last section's block, and whether a block may still begin.
    let (mut is_in_block, mut awaits_block) = (false, false);
    let options = Options::ENABLE_YAML_STYLE_METADATA_BLOCKS;
    for (event, range) in Parser::new_ext(text, options).into_offset_iter() {
        match event {
            Event::Start(Tag::Heading { .. }) => title = Some(String::new()),
            Event::End(TagEnd::Heading(_)) => {
                let mount = title.take().and_then(|title| mount(&title));
                awaits_block = mount.is_some();
                sections.extend(mount.map(|mount| Section {
                    heading: range,
                    mount,
                    code: None,
                }));
            }
            Event::Start(Tag::MetadataBlock(_)) if text[..range.start].trim().is_empty() => {
                is_in_block = true;
                sections.push(Section {
                    code: Some(range.start..range.start),
                    heading: range,
                    mount: pointer::join("", FRONT_MATTER),
                });
            }
            Event::Start(Tag::CodeBlock(_)) => is_in_block = std::mem::take(&mut awaits_block),
            Event::End(TagEnd::CodeBlock | TagEnd::MetadataBlock(_)) => is_in_block = false,
            Event::Text(_) if is_in_block => {
                if let Some(section) = sections.last_mut() {
                    // From the start of the line, since YAML needs its first indentation too.
                    let start = match &section.code {
                        Some(code) if !code.is_empty() => code.start,
                        _ => text[..range.start].trim_end_matches(' ').len(),
                    };
                    section.code = Some(start..range.end);
                }
            }
            Event::Text(part) | Event::Code(part) => {
                if let Some(title) = &mut title {
                    title.push_str(&part);
                }
            }
            _ => {}
        }
    }
    sections
}

/// Where the block under a heading belongs.
fn mount(title: &str) -> Option<String> {
    let title = title.trim().trim_end_matches(':');
    if title.eq_ignore_ascii_case("operation object") {
        return Some(pointer::join("", OPERATION));
    }
    let target = pointer::percent_decode(title.strip_prefix('#')?);
    let is_component = target.starts_with("/components/") && pointer::keys(&target).count() == 3;
    is_component.then(|| target.into_owned())
}
