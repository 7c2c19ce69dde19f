//! Joins documents into one. A definition may be given twice only if both are equal.

use std::path::PathBuf;

use serde_json::{Map, Value};

use super::draft::Draft;
use super::session::Session;
use super::shape::{DOCUMENT, Dialect, Kind, METHODS, Shape, is_collection, shape_of_entry};
use super::{defaults, reference, swagger, version};
use crate::diagnostic::Diagnostic;
use crate::load::{Origin, Problem, SourceId, pointer};
use crate::order::Order;

/// `documents` are in the order of their paths. The first that states a version leads.
pub(super) fn merge(mut documents: Vec<Draft>, dialect: Dialect, session: &mut Session) -> Draft {
    documents.order_by_key(|part| Dialect::stated_by(&part.root).is_none());
    let newest = documents
        .iter()
        .rev()
        .max_by_key(|part| version::minor(&part.root));
    let newest = newest.and_then(|part| part.root.get("openapi").cloned());
    let mut draft = Draft::default();
    let mut merger = DocumentMerger {
        draft: &mut draft,
        dialect,
        session,
    };
    for mut part in documents {
        merger.check_sections(&mut part);
        if merger.draft.root.is_null() {
            *merger.draft = part;
        } else {
            merger.keep_own_defaults(&mut part);
            merger.entries("", DOCUMENT, part);
        }
    }
    if dialect == Dialect::OpenApi {
        draft.root["openapi"] = newest.unwrap_or_else(|| "3.0.3".into());
    }
    draft
}

/// Moves `x-webhooks`, which 3.0 documents use, to where 3.1 has them.
pub(super) fn adopt_webhooks(draft: &mut Draft, session: &mut Session) {
    if draft.root["x-webhooks"].is_object()
        && let Some(webhooks) = draft.remove("/x-webhooks")
    {
        let mut merger = DocumentMerger {
            draft,
            dialect: Dialect::OpenApi,
            session,
        };
        merger.entry("/webhooks", Shape::Named(Kind::PathItem), webhooks);
    }
}

struct DocumentMerger<'a> {
    draft: &'a mut Draft,
    dialect: Dialect,
    session: &'a mut Session,
}

impl DocumentMerger<'_> {
    /// Drops sections that are left empty, and refuses those that are no objects.
    fn check_sections(&mut self, part: &mut Draft) {
        let Some(origin) = part.origins.get("") else {
            return;
        };
        let components = Shape::One(Kind::Components);
        for (at, shape) in [("", DOCUMENT), ("/components", components)] {
            let Some(Value::Object(parent)) = part.root.pointer_mut(at) else {
                continue;
            };
            parent.retain(|key, section| {
                if section.is_object() || !is_collection(shape_of_entry(shape, key, self.dialect)) {
                    return true;
                }
                let is_empty = section.is_null() || section.as_array().is_some_and(Vec::is_empty);
                if !is_empty && !key.starts_with("x-") {
                    let error = Diagnostic::error(format!("`{key}` must be an object"))
                        .with_hint("write each entry as `name: definition`");
                    let origin = origin.at(at).child(key);
                    self.session.report(Problem::new(error, origin));
                }
                false
            });
        }
    }

    /// Gives operations their own document's defaults, where the leading document has others.
    fn keep_own_defaults(&self, part: &mut Draft) {
        let (own, leading) = (&part.root, &self.draft.root);
        let differs =
            |key: &str| !own[key].is_null() && !leading[key].is_null() && own[key] != leading[key];
        let mut defaults: Map<String, Value> = ["servers", "security", "consumes", "produces"]
            .into_iter()
            .filter(|key| differs(key))
            .map(|key| (key.to_owned(), own[key].clone()))
            .collect();
        if self.dialect == Dialect::Swagger {
            // Beside a host, no `basePath` is a base path too.
            let have_hosts = own["host"].is_string() && leading["host"].is_string();
            let has_own_path = have_hosts && own["basePath"] != leading["basePath"];
            if has_own_path || ["host", "basePath"].into_iter().any(differs) {
                defaults.insert("servers".into(), swagger::servers(own, &own["schemes"]));
            }
            if has_own_path {
                part.remove("/basePath");
            }
        }
        for section in ["/paths", "/components/pathItems"] {
            let items = part.root.pointer_mut(section);
            for (name, item) in items.and_then(Value::as_object_mut).into_iter().flatten() {
                let shared = leading.pointer(section).and_then(|it| it.get(name));
                defaults::give(item, shared.unwrap_or(&Value::Null), &defaults);
            }
        }
    }

    fn entries(&mut self, at: &str, shape: Shape, incoming: Draft) {
        let Value::Object(entries) = incoming.root else {
            return;
        };
        for (key, root) in entries {
            let origins = incoming.origins.copy(&pointer::join("", &key));
            let inner = shape_of_entry(shape, &key, self.dialect);
            self.entry(&pointer::join(at, &key), inner, Draft { root, origins });
        }
    }

    fn entry(&mut self, at: &str, shape: Shape, incoming: Draft) {
        let existing = self.draft.root.pointer(at).filter(|value| !value.is_null());
        let Some(existing) = existing else {
            return self.draft.put(at, incoming);
        };
        let (old, new) = (self.draft.origins.get(at), incoming.origins.get(""));
        let (Some(old), Some(new)) = (old, new) else {
            return;
        };
        if incoming.root.is_null() || self.only_forwards(&incoming.root, new.source, at) {
            return;
        }
        if self.only_forwards(existing, old.source, at) {
            return self.draft.put(at, incoming);
        }
        match shape {
            _ if is_collection(shape) && existing.is_object() && incoming.root.is_object() => {
                self.entries(at, shape, incoming);
            }
            Shape::List(Kind::Tag) => self.add_tags(incoming),
            // What describes the API, as opposed to defining it, is the leading document's.
            _ if at.matches('/').count() == 1 => {}
            Shape::One(Kind::Extension | Kind::Data) if !at.ends_with("/$ref") => {}
            _ if self.is_same(existing, &incoming.root, (old.source, new.source)) => {}
            _ => self.session.report(clash(at, new, old)),
        }
    }

    fn add_tags(&mut self, incoming: Draft) {
        let Value::Array(tags) = incoming.root else {
            return;
        };
        for (index, tag) in tags.into_iter().enumerate() {
            if let Some(known) = self.draft.root["tags"].as_array_mut()
                && !known.iter().any(|other| other["name"] == tag["name"])
            {
                let origins = incoming.origins.copy(&format!("/{index}"));
                self.draft
                    .origins
                    .graft(&format!("/tags/{}", known.len()), origins);
                known.push(tag);
            }
        }
    }

    /// Whether `value` is just a reference to the same place in another input.
    fn only_forwards(&self, value: &Value, source: SourceId, at: &str) -> bool {
        let is_bare = value.as_object().map(Map::len) == Some(1);
        let Some(text) = value["$ref"].as_str().filter(|_| is_bare) else {
            return false;
        };
        !text.starts_with('#') && self.referent(text, source) == (None, at.to_owned())
    }

    /// The file that a reference names, unless that is an input, and the pointer in it.
    fn referent(&self, text: &str, source: SourceId) -> (Option<PathBuf>, String) {
        let (file, fragment) = text.split_once('#').unwrap_or((text, ""));
        let file = (!file.is_empty())
            .then(|| reference::file_beside(&self.session.sources.get(source).path, file).1)
            .filter(|canonical| !self.session.files.contains_key(canonical));
        let at = pointer::percent_decode(fragment).into_owned();
        let may_have_moved = file.is_none() && self.session.is_mixed(self.dialect);
        let moved = swagger::new_pointer(&at).filter(|_| may_have_moved);
        (file, moved.unwrap_or(at))
    }

    /// Equality of values from two files, with references compared by what they name.
    fn is_same(&self, a: &Value, b: &Value, sources: (SourceId, SourceId)) -> bool {
        let same = |a, b| self.is_same(a, b, sources);
        match (a, b) {
            (Value::Object(a), Value::Object(b)) => {
                a.len() == b.len()
                    && a.iter().all(|(key, a)| match (a, b.get(key)) {
                        (Value::String(a), Some(Value::String(b))) if key == "$ref" => {
                            self.referent(a, sources.0) == self.referent(b, sources.1)
                        }
                        (_, b) => b.is_some_and(|b| same(a, b)),
                    })
            }
            (Value::Array(a), Value::Array(b)) => {
                a.len() == b.len() && a.iter().zip(b).all(|(a, b)| same(a, b))
            }
            (Value::Number(a), Value::Number(b)) if a.is_f64() != b.is_f64() => {
                a.as_f64() == b.as_f64()
            }
            _ => a == b,
        }
    }
}

pub(super) fn clash(at: &str, new: Origin, old: Origin) -> Problem {
    let keys: Vec<_> = pointer::keys(at).collect();
    let name = match keys.as_slice() {
        [paths, path, method] if paths == "paths" && METHODS.contains(&method.as_ref()) => {
            format!("{} {path}", method.to_uppercase())
        }
        _ => format!("#{at}"),
    };
    let error = Diagnostic::error(format!(
        "`{name}` is defined twice, and the definitions differ"
    ))
    .with_hint("remove or rename one of them; to change a definition, use an overlay");
    Problem::new(error, new).against(old)
}
