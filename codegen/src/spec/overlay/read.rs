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
    let version = match &document["overlay"] {
        Value::String(version) => version.clone(),
        other => other.to_string(),
    };
    let listed = document.get_mut("actions").map(Value::take);
    let Some(Value::Array(listed)) = listed.filter(|_| version.split('.').next() == Some("1"))
    else {
        let error = Diagnostic::error("this is not an OpenAPI Overlay 1 document")
            .with_hint("an overlay has `overlay: 1.0.0`, `info`, and a list of `actions`");
        return session.report(Problem::new(error, origin.child("overlay")));
    };
    let version = match version.trim().split('.').nth(1) {
        None | Some("0") => Version::First,
        Some(_) => Version::WithCopy,
    };
    // A file with no `copy` has always been applied by the rules of 1.0, and must go on working.
    let misfit_level = match listed.iter().any(|it| it.get("copy").is_some()) {
        true => Level::Error,
        false => Level::Caution,
    };
    for (index, action) in listed.into_iter().enumerate() {
        let origin = origin.at(&format!("/actions/{index}"));
        match read_action(action, origin, version, misfit_level) {
            Ok(action) => actions.push(action),
            Err(problem) => session.report(problem),
        }
    }
}

fn read_action(
    mut action: Value,
    origin: Origin,
    version: Version,
    misfit_level: Level,
) -> Result<Action, Problem> {
    const KEYS: [&str; 5] = ["target", "description", "update", "copy", "remove"];
    if let Some(key) = keys(&action).find(|key| !KEYS.contains(key) && !key.starts_with("x-")) {
        let hint = match nearest(key, KEYS) {
            Some(right) => format!("did you mean `{right}`?"),
            None => {
                "an action has `target`, `description`, and `update`, `copy` or `remove`".to_owned()
            }
        };
        let error = Diagnostic::error(format!("unknown key `{key}` in an action"));
        return Err(Problem::new(error.with_hint(hint), origin.child(key)));
    }
    let Some(text) = action["target"].as_str() else {
        let error = Diagnostic::error("the action has no `target`")
            .with_hint("give a JSONPath, such as `$.paths['/pets'].get`");
        return Err(Problem::new(error, origin));
    };
    let text = text.to_owned();
    let target = Target::parse(&text, "the target")
        .map_err(|error| Problem::new(error, origin.child("target")))?;
    let copy = action.get("copy").cloned();
    let change = match (action["remove"] == true, action.get_mut("update")) {
        (true, _) => Change::Remove,
        (false, update) if copy.is_some() => read_copy(&copy.unwrap_or_default(), update, version)
            .map_err(|error| Problem::new(error, origin.child("copy")))?,
        (false, Some(update)) => Change::Update(update.take()),
        (false, None) => {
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
        misfit_level,
    })
}

fn read_copy(
    copy: &Value,
    update: Option<&mut Value>,
    version: Version,
) -> Result<Change, Diagnostic> {
    let (message, hint) = match (version, update) {
        (Version::First, _) => ("Overlay 1.0 has no `copy`", "write `overlay: 1.1.0`"),
        (_, Some(_)) => (
            "the action has both `copy` and `update`",
            "make two actions of it",
        ),
        (Version::WithCopy, None) => {
            return Target::parse(copy.as_str().unwrap_or_default(), "`copy`").map(Change::Copy);
        }
    };
    Err(Diagnostic::error(message).with_hint(hint))
}
