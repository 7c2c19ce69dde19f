//! Loads the inputs, and sorts them into documents, fragments and the rest.

use std::path::PathBuf;

use super::draft::InputDocument;
use super::session::Session;
use super::shape::Dialect;
use super::version;
use crate::diagnostic::{Diagnostic, Level};
use crate::load::{self, InputFile, LoadError, Loaded, Origin, Problem, Role};

#[derive(Default)]
pub(super) struct Gathered {
    pub dialect: Dialect,
    pub documents: Vec<InputDocument>,
    pub fragments: Vec<InputDocument>,
    /// The files that are no documents, by canonical path, and what to say of each unless a `$ref`
    /// turns out to use it.
    pub set_aside: Vec<(PathBuf, Diagnostic)>,
}

pub(super) fn gather(inputs: &[PathBuf], session: &mut Session) -> Gathered {
    let mut diagnostics = Vec::new();
    let mut found = load::discover(inputs, &session.project, &mut diagnostics);
    session.report_all(diagnostics);
    // An overlay that is applied may lie among the inputs.
    found.retain(|file| file.is_named || !session.files.contains_key(&file.canonical));
    let loaded = load::load_all(&found, &mut session.budget);

    let mut gathered = Gathered::default();
    let mut documents = loaded.iter().flatten().flat_map(|it| &it.documents);
    if documents.any(|it| Dialect::stated_by(it) == Some(Dialect::Swagger)) {
        gathered.dialect = Dialect::Swagger;
    }
    for (file, loaded) in found.into_iter().zip(loaded) {
        let complaint = match &loaded {
            Ok(it) if !is_input(it, gathered.dialect) => why_no_input(&file, it),
            Err(it) if !file.is_named && !load::mentions_openapi(&file.path, &it.text) => {
                why_not_loaded(&file, it)
            }
            _ => {
                gathered.add(file, loaded, session);
                continue;
            }
        };
        let entry = complaint.map(|it| (file.canonical, it));
        gathered.set_aside.extend(entry);
    }
    gathered
}

fn is_input(loaded: &Loaded, dialect: Dialect) -> bool {
    let mut roles = loaded.documents.iter().map(load::role);
    loaded.source.is_fragment() || roles.any(|role| is_document(role, dialect))
}

fn is_document(role: Role, dialect: Dialect) -> bool {
    role == Role::Document || role == Role::SwaggerPart && dialect == Dialect::Swagger
}

/// `None` for a file that only lies in a folder, and has nothing to do with OpenAPI.
fn why_no_input(file: &InputFile, loaded: &Loaded) -> Option<Diagnostic> {
    let mut roles = loaded.documents.iter().map(load::role);
    let complaint = match roles.find(|&it| it != Role::Empty).unwrap_or(Role::Empty) {
        role if file.is_named => not_openapi(Level::Error, role),
        Role::Empty | Role::Foreign(_) => return None,
        role => not_openapi(Level::Warning, role),
    };
    Some(complaint.at(loaded.source.start()))
}

/// `None` for a file that does not claim to be JSON or YAML.
fn why_not_loaded(file: &InputFile, failure: &LoadError) -> Option<Diagnostic> {
    // Nothing can be told of a file that was not read at all.
    let level = match failure.text.is_empty() {
        true => Level::Error,
        false => Level::Warning,
    };
    let first = failure.diagnostics.first()?;
    load::is_data_file(&file.path).then(|| first.clone().with_level(level))
}

fn not_openapi(level: Level, role: Role) -> Diagnostic {
    let (reason, hint) = match role {
        Role::Overlay => (
            "it is an overlay",
            "to apply it, pass it with --overlay, or list it under `overlays` in the configuration",
        ),
        Role::SwaggerPart => (
            "it has sections of Swagger 2.0, but no input says `swagger: \"2.0\"`",
            "add that line, or name the main document too",
        ),
        Role::Piece => (
            "it looks like one part of a document, and no `$ref` names it",
            "name the main document, or put the definition under `components` or `paths`",
        ),
        Role::Foreign(reason) => (reason, EXPECTED),
        Role::Empty | Role::Document => ("it is empty", EXPECTED),
    };
    let message = match level {
        Level::Error => format!("this is not an OpenAPI document: {reason}"),
        _ => format!("this is skipped: {reason}"),
    };
    Diagnostic::new(level, message).with_hint(hint)
}

const EXPECTED: &str = "an input is OpenAPI 3 or Swagger 2.0 in JSON or YAML, or a Markdown fragment with an \"Operation Object\" block";

impl Gathered {
    fn add(&mut self, file: InputFile, loaded: Result<Loaded, LoadError>, session: &mut Session) {
        let Some((source, documents)) = session.admit(file.canonical, loaded) else {
            return;
        };
        session.inputs.insert(source);
        for (number, value) in documents.into_iter().enumerate() {
            let origin = Origin::root(source, number);
            let mut part = InputDocument { value, origin };
            match load::role(&part.value) {
                _ if session.sources.get(source).is_fragment() => self.fragments.push(part),
                role if is_document(role, self.dialect) => {
                    version::check(&mut part, session);
                    let address = part.value["$self"].as_str().map(str::to_owned);
                    session.addresses.extend(address.map(|it| (source, it)));
                    self.documents.push(part);
                }
                Role::Empty => {}
                role => {
                    let skipped = not_openapi(Level::Warning, role);
                    session.report(Problem::new(skipped, part.origin));
                }
            }
        }
    }
}

/// Speaks of the files that nothing has used, or of there being no input at all.
pub(super) fn report_unused(
    set_aside: Vec<(PathBuf, Diagnostic)>,
    inputs: &[PathBuf],
    session: &mut Session,
) {
    let mut is_explained = !session.inputs.is_empty() || !session.unusable.is_empty();
    for (canonical, complaint) in set_aside {
        let is_no_overlay = |it: &Option<_>| it.is_none_or(|it| !session.overlays.contains(&it));
        let is_used = session.files.get(&canonical).is_some_and(is_no_overlay);
        if !is_used {
            is_explained |= complaint.is_error();
            session.report(complaint);
        }
    }
    if !is_explained {
        let error = Diagnostic::error("no OpenAPI document was found").with_hint(EXPECTED);
        session.report(match inputs.iter().min() {
            Some(folder) => error.in_file(folder),
            None => error,
        });
    }
}
