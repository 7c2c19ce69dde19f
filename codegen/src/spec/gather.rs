//! Loads the inputs, and sorts them into documents, fragments and the rest.

use std::path::PathBuf;

use serde_json::Value;

use super::draft::InputDocument;
use super::session::Session;
use super::shape::Dialect;
use super::version;
use crate::diagnostic::{Diagnostic, Level};
use crate::load::{self, Content, InputFile, LoadError, Loaded, Origin, Problem, Reached, Role};

pub(super) struct Gathered {
    pub dialect: Dialect,
    pub documents: Vec<InputDocument>,
    pub fragments: Vec<InputDocument>,
    pub set_aside: Vec<SkippedFile>,
}

/// A file that is no document, and what to say unless a `$ref` turns out to use it.
pub(super) struct SkippedFile {
    canonical: PathBuf,
    complaint: Diagnostic,
}

pub(super) fn gather(inputs: &[PathBuf], session: &mut Session) -> Gathered {
    let mut diagnostics = Vec::new();
    let mut found = load::discover(inputs, &session.project, &mut diagnostics);
    session.report_all(diagnostics);
    // An overlay that is applied may lie among the inputs.
    found.retain(|file| {
        file.reached == Reached::ByName || !session.files.contains_key(&file.canonical)
    });
    let paths: Vec<_> = found.iter().map(|file| &*file.path).collect();
    let loaded = load::load_all(&paths, &mut session.budget);

    let dialect = match loaded.iter().flatten().flat_map(documents).any(is_swagger) {
        true => Dialect::Swagger,
        false => Dialect::OpenApi,
    };
    let mut gathered = Gathered {
        dialect,
        documents: Vec::new(),
        fragments: Vec::new(),
        set_aside: Vec::new(),
    };
    for (file, loaded) in found.into_iter().zip(loaded) {
        match verdict(&file, &loaded, dialect) {
            Admission::Use => gathered.add(file, loaded, session),
            Admission::Skip => {}
            Admission::SetAside(complaint) => gathered.set_aside.push(SkippedFile {
                canonical: file.canonical,
                complaint,
            }),
        }
    }
    gathered
}

fn documents(loaded: &Loaded) -> &[Value] {
    match &loaded.content {
        Content::Documents(documents) => documents,
        Content::Fragment(_) => &[],
    }
}

fn is_swagger(document: &Value) -> bool {
    Dialect::stated_by(document) == Some(Dialect::Swagger)
}

fn is_document(role: Role, dialect: Dialect) -> bool {
    role == Role::Document || role == Role::SwaggerPart && dialect == Dialect::Swagger
}

enum Admission {
    Use,
    SetAside(Diagnostic),
    Skip,
}

fn verdict(file: &InputFile, loaded: &Result<Loaded, LoadError>, dialect: Dialect) -> Admission {
    let loaded = match loaded {
        Ok(loaded) if matches!(loaded.content, Content::Fragment(_)) => return Admission::Use,
        Ok(loaded) => loaded,
        Err(failure) => return verdict_on_failure(file, failure),
    };
    let roles = || documents(loaded).iter().map(load::role);
    if roles().any(|role| is_document(role, dialect)) {
        return Admission::Use;
    }
    let role = roles().find(|&role| role != Role::Empty);
    let complaint = match (file.reached, role.unwrap_or(Role::Empty)) {
        (Reached::ByName, role) => not_openapi(Level::Error, role),
        (Reached::InFolder, Role::Empty | Role::Foreign(_)) => return Admission::Skip,
        (Reached::InFolder, role) => not_openapi(Level::Warning, role),
    };
    Admission::SetAside(complaint.at(loaded.source.start()))
}

fn verdict_on_failure(file: &InputFile, failure: &LoadError) -> Admission {
    if file.reached == Reached::ByName || load::mentions_openapi(&file.path, &failure.text) {
        return Admission::Use;
    }
    match failure.diagnostics.first() {
        Some(first) if load::has_extension(&file.path, load::DATA_EXTENSIONS) => {
            // Nothing can be told of a file that was not read at all.
            Admission::SetAside(first.clone().with_level(match failure.text.is_empty() {
                true => Level::Error,
                false => Level::Warning,
            }))
        }
        _ => Admission::Skip,
    }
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
        let Some((source, content)) = session.admit(file.canonical, loaded) else {
            return;
        };
        session.inputs.insert(source);
        let part = |(number, value)| InputDocument {
            value,
            origin: Origin::root(source, number),
        };
        let documents = match content {
            Content::Fragment(value) => return self.fragments.push(part((0, value))),
            Content::Documents(documents) => documents,
        };
        for mut part in documents.into_iter().enumerate().map(part) {
            match load::role(&part.value) {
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
    set_aside: Vec<SkippedFile>,
    inputs: &[PathBuf],
    session: &mut Session,
) {
    let mut is_explained = !session.inputs.is_empty() || !session.unusable.is_empty();
    for file in set_aside {
        let is_used = session
            .files
            .get(&file.canonical)
            .is_some_and(|source| source.is_none_or(|source| !session.overlays.contains(&source)));
        if !is_used {
            is_explained |= file.complaint.is_error();
            session.report(file.complaint);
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
