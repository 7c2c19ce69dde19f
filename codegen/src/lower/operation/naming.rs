//! Names for areas, methods, builders and parameters.

use std::collections::{BTreeMap, HashSet};

use super::owner::Unfinished;
use super::routes::{self, Piece, Route};
use crate::ir::{Area, Operation};
use crate::lower::draft::Drafts;
use crate::lower::ident::{self, Case, Names};
use crate::lower::report::did_you_mean;
use crate::lower::tree::Node;
use crate::lower::{Lowerer, docs};

const CLIENT_METHODS: &[&str] = &["builder", "clone"];
const BUILDER_METHODS: &[&str] = &[
    "accept",
    "clone",
    "header",
    "into_future",
    "query",
    "send_blocking",
    "send_raw",
    "timeout",
];
const LIST_METHODS: &[&str] = &["all", "allow_partial", "items", "pages", "resume"];
const OWN_FEATURES: &[&str] = &["blocking", "default", "full", "testing", "tls", "webhooks"];

pub(super) struct Named {
    pub id: String,
    pub area: Option<String>,
    pub name: String,
    pub type_prefix: String,
}

/// `GET /pets/{id}` gives `get pets by id`.
fn words_of_route(route: &Route<'_>) -> String {
    let mut words = route.method.to_ascii_lowercase();
    for piece in routes::pieces(route.path) {
        match piece {
            Piece::Text(text) => words.extend([" ", text]),
            Piece::Placeholder(name) => words.extend([" by ", name]),
        }
    }
    words
}

fn method_name(id: &str, area: Option<&str>) -> String {
    match id.split_once('/') {
        Some((prefix, rest)) if Some(&*area_name(prefix)) == area => ident::snake(rest),
        _ => ident::snake(id),
    }
}

fn area_name(tag: &str) -> String {
    let name = ident::snake(tag);
    if CLIENT_METHODS.contains(&&*name) {
        name + "_api"
    } else {
        name
    }
}

/// The operation under an id that it used to have.
pub(super) fn former(operation: &Operation, old_id: &str) -> Operation {
    let mut twin = operation.clone();
    twin.name = method_name(old_id, operation.area.as_deref());
    twin.docs.deprecated = Some(format!("use `{}`", operation.name));
    twin
}

impl<'a> Lowerer<'a> {
    pub(super) fn name_routes(&mut self, routes: &[Route<'a>]) -> Vec<Named> {
        let mut tags = BTreeMap::new();
        let mut ids = HashSet::new();
        let mut methods: BTreeMap<Option<String>, Names> = BTreeMap::new();
        let mut prefixes = Names::new(Case::Pascal, &[]);
        let mut named = Vec::new();
        for route in routes {
            let written = route.node.text("operationId");
            let id =
                written.map_or_else(|| format!("{} {}", route.method, route.path), str::to_owned);
            let settings = self.config.operations.get(&id);
            let first_tag = route
                .node
                .strings("tags")
                .find(|tag| !tag.trim().is_empty());
            let tag = settings.and_then(|it| it.area.as_deref()).or(first_tag);
            let area = tag.map(area_name);
            if let Some((area, tag)) = area.clone().zip(tag) {
                tags.entry(area).or_insert(tag);
            }
            let by_route = words_of_route(route);
            let chosen = settings
                .and_then(|it| it.rename.as_deref())
                .or(route.node.text("x-refsmith-name"));
            let wanted = match chosen {
                Some(name) => ident::snake(name),
                None => method_name(written.unwrap_or(&by_route), area.as_deref()),
            };
            let with_method = ident::snake(&format!("{wanted} {}", route.method));
            let names = methods
                .entry(area.clone())
                .or_insert_with(|| Names::new(Case::Snake, &[]));
            let name = names.claim(&wanted, [with_method, ident::snake(&by_route)]);
            if !ids.insert(id.clone()) {
                let hint =
                    format!("its method is `{name}`; give it an id of its own to choose the name");
                self.report.warn(
                    route.node.id(),
                    format!("another operation has the id `{id}`"),
                    &hint,
                );
            }
            let in_full = format!("{} {name}", area.as_deref().unwrap_or_default());
            let prefix = ident::pascal(written.unwrap_or(&by_route));
            let type_prefix = prefixes.claim(&prefix, [ident::pascal(&in_full)]);
            named.push(Named {
                id,
                area,
                name,
                type_prefix,
            });
        }
        self.add_areas(tags);
        named
    }

    fn add_areas(&mut self, tags: BTreeMap<String, &str>) {
        let mut features = Names::new(Case::Snake, OWN_FEATURES);
        let mut type_names = Names::new(Case::Pascal, &[]);
        for (name, tag) in tags {
            let bare = name.trim_matches('_');
            let feature = features
                .claim(bare, [format!("{bare}_api")])
                .replace('_', "-");
            let declared = self
                .tree
                .root
                .list("tags")
                .iter()
                .find(|it| it.text("name") == Some(tag));
            let defaults = self.config.default_areas.as_ref();
            let about = format!("The operations tagged {}.", docs::code(tag));
            self.drafts.areas.push(Area {
                type_name: type_names.claim(&(ident::pascal(&name) + "Api"), []),
                default: defaults.is_none_or(|areas| areas.contains(&feature)),
                docs: docs::prose([declared
                    .and_then(|it| it.text("description"))
                    .unwrap_or(&about)]),
                name,
                module: String::new(),
                feature,
            });
        }
    }

    pub(super) fn name_parameters(&mut self, unfinished: &mut Unfinished<'a>) {
        let operation = &mut unfinished.draft.operation;
        let renames = self
            .config
            .operations
            .get(&unfinished.id)
            .map(|it| &it.parameters);
        for key in renames.into_iter().flat_map(BTreeMap::keys) {
            let keys = || operation.parameters.iter().map(|it| &*it.key);
            if keys().all(|known| known != key) {
                let message = format!(
                    "the configuration names the parameter `{key}`, which `{}` does not have",
                    unfinished.id
                );
                let at = ["operations", &unfinished.id, "parameters", key];
                self.report
                    .config_error(&at, message, &did_you_mean(key, keys()));
            }
        }
        // `call` is a local variable of the generated method.
        let (mut arguments, mut setters) = (vec!["call"], BUILDER_METHODS.to_vec());
        if operation.paging.is_some() {
            setters.extend(LIST_METHODS);
        }
        match &operation.body {
            Some(body) if body.required => arguments.push("body"),
            Some(body) => setters.extend(body.forms.iter().map(|form| &*form.name)),
            None => {}
        }
        for (reserved, required) in [(arguments, true), (setters, false)] {
            let mut group: Vec<_> = operation
                .parameters
                .iter_mut()
                .filter(|it| it.required == required)
                .collect();
            let mut seen = HashSet::new();
            let texts: Vec<_> = group
                .iter()
                .map(|it| match seen.insert(&it.key) {
                    true => it.key.clone(),
                    false => format!("{} {:?}", it.key, it.location),
                })
                .collect();
            let wanted = group.iter().zip(&texts).map(|(it, text)| {
                let renamed = renames.and_then(|renames| renames.get(&it.key));
                (
                    &**text,
                    Some(renamed.unwrap_or(&it.name).as_str()).filter(|name| !name.is_empty()),
                )
            });
            let names =
                Names::new(Case::Snake, &reserved).claim_all(&wanted.collect::<Vec<_>>(), "_param");
            for (parameter, name) in group.iter_mut().zip(names) {
                parameter.name = name;
            }
        }
    }
}

/// Makes the methods and builders of each area differ. Declared operations come before twins.
pub(super) fn settle_methods(drafts: &mut Drafts) {
    let areas: Vec<_> = drafts.areas.iter().map(|area| &*area.name).collect();
    let on_client = [&areas[..], CLIENT_METHODS].concat();
    let mut scopes = HashSet::new();
    let mut order: Vec<_> = drafts
        .operations
        .iter_mut()
        .map(|it| (!scopes.insert(it.scope), &mut it.operation))
        .collect();
    order.sort_by_key(|(is_twin, _)| *is_twin);

    let mut taken: BTreeMap<Option<String>, (Names, Names)> = BTreeMap::new();
    for (_, operation) in &mut order {
        let reserved = if operation.area.is_some() {
            &["clone"]
        } else {
            &on_client[..]
        };
        let fresh = || {
            (
                Names::new(Case::Snake, reserved),
                Names::new(Case::Pascal, &[]),
            )
        };
        let (methods, builders) = taken.entry(operation.area.clone()).or_insert_with(fresh);
        operation.name = methods.claim(&operation.name, [format!("{}_operation", operation.name)]);
        operation.builder = builders.claim(&(ident::pascal(&operation.name) + "Request"), []);
    }
    for (_, operation) in order {
        let (Some((methods, _)), Some(body)) =
            (taken.get_mut(&operation.area), &mut operation.body)
        else {
            continue;
        };
        for form in body.forms.iter_mut().skip(1).filter(|_| body.required) {
            let stem = operation.name.trim_end_matches('_');
            form.name = methods.claim(&form.name.replacen("body", stem, 1), []);
        }
    }
}
