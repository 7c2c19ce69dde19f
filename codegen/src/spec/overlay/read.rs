//! Reads overlay files into actions.

use std::collections::HashSet;
use std::path::PathBuf;

use serde_json::Value;

use super::action::{Action, Change, Version};
use super::target::Target;
use crate::diagnostic::{Diagnostic, Level, nearest};
use crate::extensions::RESOLVED;
use crate::json::keys;
use crate::load::{self, Origin, Problem, Project};
use crate::spec::session::Session;
use crate::text::scalar_text;

/// The actions of the files and folders in `paths`, in that order. A file counts once.
pub(in crate::spec) fn read<'a>(
    paths: impl Iterator<Item = &'a PathBuf>,
    session: &mut Session,
) -> Vec<Action> {
    let mut diagnostics = Vec::new();
    let mut seen = HashSet::new();
    let anywhere = Project::unbounded();
    let files: Vec<_> = paths
        .flat_map(|it| load::discover(std::slice::from_ref(it), &anywhere, &mut diagnostics))
        .filter(|file| file.is_named || load::is_data_file(&file.path))
        .filter(|file| seen.insert(file.canonical.clone()))
        .collect();
    session.report_all(diagnostics);
    let loaded = load::load_all(&files, &mut session.budget);

    let mut actions = Vec::new();
    for (file, loaded) in files.into_iter().zip(loaded) {
        let Some((source, mut documents)) = session.admit(file.canonical, loaded) else {
            continue;
        };
        session.overlays.insert(source);
        // An empty file is refused, but not the empty document after a closing `---`.
        documents.resize(documents.len().max(1), Value::Null);
        for (number, document) in documents.into_iter().enumerate() {
            if number == 0 || !document.is_null() {
                let origin = Origin::root(source, number);
                read_document(document, &origin, &mut actions, session);
            }
        }
    }
    actions
}

fn read_document(
    mut document: Value,
    origin: &Origin,
    actions: &mut Vec<Action>,
    session: &mut Session,
) {
    let version = scalar_text(&document["overlay"]);
    let listed = document.get_mut("actions").map(Value::take);
    let Some(Value::Array(listed)) = listed.filter(|_| version.split('.').next() == Some("1"))
    else {
        let error = Diagnostic::error("this is not an OpenAPI Overlay 1 document")
            .with_hint("an overlay has `overlay: 1.0.0`, `info`, and a list of `actions`");
        return session.report(Problem::new(error, origin.child("overlay")));
    };
    let version = match version.trim().split('.').nth(1) {
        None | Some("0") => Version::V1_0,
        Some(_) => Version::V1_1,
    };
    // A file with no `copy` has always been applied by the rules of 1.0, and must go on working.
    let type_error_level = match listed.iter().any(|it| it.get("copy").is_some()) {
        true => Level::Error,
        false => Level::Caution,
    };
    for (index, action) in listed.into_iter().enumerate() {
        let origin = origin.at(&format!("/actions/{index}"));
        match read_action(action, origin, version, type_error_level) {
            Ok(action) => actions.push(action),
            Err(problem) => session.report(problem),
        }
    }
}

fn read_action(
    mut action: Value,
    origin: Origin,
    version: Version,
    type_error_level: Level,
) -> Result<Action, Problem> {
    const KEYS: [&str; 5] = ["target", "description", "update", "copy", "remove"];
    let at_key = |key: &str, error| Problem::new(error, origin.child(key));
    if let Some(key) = keys(&action).find(|key| !KEYS.contains(key) && !key.starts_with("x-")) {
        let all = "an action has `target`, `description`, and `update`, `copy` or `remove`";
        let hint = nearest(key, KEYS).map_or(all.into(), |it| format!("did you mean `{it}`?"));
        let error = Diagnostic::error(format!("unknown key `{key}` in an action"));
        return Err(at_key(key, error.with_hint(hint)));
    }
    let Some(text) = action["target"].as_str().map(str::to_owned) else {
        let error = Diagnostic::error("the action has no `target`")
            .with_hint("give a JSONPath, such as `$.paths['/pets'].get`");
        return Err(Problem::new(error, origin));
    };
    let target = Target::parse(&text, "the target").map_err(|it| at_key("target", it))?;
    let update = action.get_mut("update").map(Value::take);
    let change = match (action.get("copy"), update) {
        _ if action["remove"] == true => Change::Remove,
        (Some(copy), update) => {
            read_copy(copy, update.is_some(), version).map_err(|it| at_key("copy", it))?
        }
        (None, Some(update)) => Change::Update(update),
        (None, None) => {
            let error = Diagnostic::error("the action does nothing")
                .with_hint("give it an `update`, or `remove: true`");
            return Err(Problem::new(error, origin));
        }
    };
    Ok(Action {
        origin,
        text,
        is_resolved: action[RESOLVED] == true,
        target,
        change,
        version,
        type_error_level,
    })
}

fn read_copy(copy: &Value, has_update: bool, version: Version) -> Result<Change, Diagnostic> {
    if version == Version::V1_0 {
        Err(Diagnostic::error("Overlay 1.0 has no `copy`").with_hint("write `overlay: 1.1.0`"))
    } else if has_update {
        let error = Diagnostic::error("the action has both `copy` and `update`");
        Err(error.with_hint("make two actions of it"))
    } else {
        Target::parse(copy.as_str().unwrap_or_default(), "`copy`").map(Change::Copy)
    }
}
