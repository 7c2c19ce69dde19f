//! The overlay that corrections are added to. What it has already stays as it is written.

use std::path::{Path, PathBuf};
use std::{fs, io};

use serde::Deserialize;
use serde_json::Value;

use super::action::{Action, Version};
use super::yaml;
use crate::diagnostic::Diagnostic;
use crate::load;
use crate::system::replace;

const EMPTY: &str = "\
overlay: 1.0.0
info: {title: Corrections from traffic, version: \"1\"}
actions: []
";

/// The file is put back as it was when this is dropped, unless it is kept.
pub(in crate::verify) struct OverlayFile {
    path: PathBuf,
    /// Absent if there was no file.
    original: Option<String>,
    text: String,
    is_kept: bool,
}

impl OverlayFile {
    /// Makes an overlay with no actions if there is none, so that it can be applied from the start.
    pub fn open(path: &Path) -> Result<Self, Diagnostic> {
        let original = match fs::read_to_string(path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => None,
            Err(error) => {
                return Err(Diagnostic::error(format!("cannot read this: {error}")).in_file(path));
            }
            Ok(text) => Some(text),
        };
        let mut file = Self {
            path: path.to_owned(),
            text: original.clone().unwrap_or_default(),
            original,
            is_kept: false,
        };
        if file.text.trim().is_empty() {
            let as_json = |it: &Value| format!("{it:#}\n");
            file.write(match load::has_extension(path, &["json"]) {
                true => documents(EMPTY).iter().map(as_json).collect(),
                false => EMPTY.to_owned(),
            })?;
        }
        Ok(file)
    }

    pub fn version(&self) -> Version {
        let all = documents(&self.text);
        let stated = all.last().map(|it| &it["overlay"]);
        match stated.and_then(|it| it.as_str()?.split('.').nth(1)) {
            Some("0") => Version::First,
            _ => Version::Later,
        }
    }

    pub fn append(&mut self, actions: &[Action]) -> Result<(), Diagnostic> {
        let actions: Vec<_> = actions.iter().map(Action::to_json).collect();
        self.write(with_actions(&self.text, &actions))
    }

    pub fn keep(mut self) -> PathBuf {
        self.is_kept = true;
        self.path.clone()
    }

    fn write(&mut self, text: String) -> Result<(), Diagnostic> {
        let failure = |error| Diagnostic::error(format!("cannot write this: {error}"));
        replace(&self.path, text.as_bytes()).map_err(|error| failure(error).in_file(&self.path))?;
        self.text = text;
        Ok(())
    }
}

impl Drop for OverlayFile {
    fn drop(&mut self) {
        // The run is failing already, and says why.
        let _ = match &self.original {
            _ if self.is_kept || self.text == self.original.as_deref().unwrap_or("") => Ok(()),
            Some(original) => replace(&self.path, original.as_bytes()),
            None => fs::remove_file(&self.path),
        };
    }
}

/// The YAML documents in `text`, up to the first that cannot be read.
fn documents(text: &str) -> Vec<Value> {
    let all = serde_yaml::Deserializer::from_str(text.trim_start_matches('\u{feff}'));
    let all = all.map_while(|it| Value::deserialize(it).ok());
    all.filter(|it| !it.is_null()).collect()
}

fn with_actions(text: &str, actions: &[Value]) -> String {
    let extended = |mut overlay: Value| {
        (overlay.get_mut("actions")?.as_array_mut()?).extend_from_slice(actions);
        Some(overlay)
    };
    let json = text.trim_start_matches('\u{feff}').parse().ok();
    if let Some(overlay) = json.and_then(extended) {
        return format!("{overlay:#}\n");
    }
    let expected = documents(text).pop().and_then(extended);
    let inserted = inserted(text, actions).filter(|it| documents(it).pop() == expected);
    // Where the list is not a plain block, a second YAML document changes none of the first.
    inserted.unwrap_or_else(|| {
        let second = self::inserted(EMPTY, actions).unwrap_or_default();
        format!("{}\n---\n{second}", text.trim_end())
    })
}

/// `text` with `actions` after the last line of its last list of actions.
fn inserted(text: &str, actions: &[Value]) -> Option<String> {
    let mut lines: Vec<String> = text.split_inclusive('\n').map(str::to_owned).collect();
    let start = lines.iter().rposition(|it| it.starts_with("actions:"))?;
    lines[start] = lines[start].replacen(" []", "", 1);
    let is_in_list =
        |it: &&String| it.starts_with([' ', '#', '\r', '\n', '-']) && !it.starts_with("---");
    let list: Vec<_> = lines[start + 1..].iter().take_while(is_in_list).collect();
    let is_content = |it: &&String| !it.trim().is_empty() && !it.starts_with('#');
    let end = start + list.iter().rposition(is_content).map_or(0, |it| it + 1);
    let first = list.iter().find(|it| it.trim_start().starts_with('-'));
    let indent = first.and_then(|it| it.find('-')).unwrap_or(2);

    let mut new: String = actions.iter().map(|it| yaml::entry(it, indent)).collect();
    if !lines[end].ends_with('\n') {
        new.insert(0, '\n');
    }
    if text.contains("\r\n") {
        new = new.replace('\n', "\r\n");
    }
    lines[end] += &new;
    Some(lines.concat())
}

#[test]
fn actions_are_added_after_those_that_a_person_wrote() {
    let new = [serde_json::json!({"target": "$.b", "remove": true})];
    for (before, after) in [
        (
            "actions: [] # none yet\n",
            "actions: # none yet\n  - target: $.b\n    remove: true\n",
        ),
        (
            "actions:\n# mine\n- {target: $.a}\n\n# about us\ninfo: {}",
            "actions:\n# mine\n- {target: $.a}\n- target: $.b\n  remove: true\n\n# about us\ninfo: {}",
        ),
        (
            "actions:\r\n    - target: $.a",
            "actions:\r\n    - target: $.a\r\n    - target: $.b\r\n      remove: true\r\n",
        ),
    ] {
        assert_eq!(with_actions(before, &new), after);
    }
    let flow = "actions: [{target: $.a}] # mine\n";
    let after = with_actions(flow, &new);
    assert!(after.starts_with(flow), "{after}");
    assert_eq!(documents(&after)[1]["actions"][0], new[0]);
}
