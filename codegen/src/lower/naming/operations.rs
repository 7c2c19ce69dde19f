//! The area that each operation is in, and the names that it and its types ask for.

use std::collections::BTreeMap;

use foldhash::HashSet;
use serde_json::Value;

use super::short_names;
use crate::config::{self, Config, Key};
use crate::extensions;
use crate::ir::Area;
use crate::lower::context::Context;
use crate::lower::docs;
use crate::lower::draft::{Drafts, Scope};
use crate::lower::ident::{self, Case, Names};
use crate::lower::routes::Route;
use crate::lower::tree::Node;

pub(super) const CLIENT_METHODS: &[&str] = &["builder", "clone"];
const OWN_FEATURES: &[&str] = &["blocking", "default", "full", "testing", "tls", "webhooks"];

pub(in crate::lower) struct OperationNames {
    pub id: String,
    pub area: Option<String>,
    /// Its method's.
    pub name: String,
    /// What the names of its inline types start with.
    pub type_prefix: String,
    pub scope: Scope,
}

/// An operation's names before any clash is settled.
struct Wanted {
    /// The tag or other text that names its area.
    group: Option<String>,
    name: String,
    type_prefix: String,
}

impl Wanted {
    fn path(&self) -> (Option<String>, String) {
        (self.group.as_deref().map(area_name), self.name.clone())
    }
}

pub(super) fn method_name(id: &str, area: Option<&str>) -> String {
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

/// The id that configuration knows it by.
fn id(route: &Route<'_>) -> String {
    let written = route.node.text("operationId");
    written.map_or_else(|| format!("{} {}", route.method, route.path), str::to_owned)
}

pub(in crate::lower) fn name_routes<'a>(
    cx: &Context<'a>,
    drafts: &mut Drafts,
    routes: &[Route<'a>],
) -> Vec<OperationNames> {
    let mut groups = BTreeMap::new();
    let mut ids = HashSet::default();
    let mut methods: BTreeMap<Option<String>, Names> = BTreeMap::new();
    let mut prefixes = Names::new(Case::Pascal, &[]);
    let mut named = Vec::new();
    for (route, wanted) in routes.iter().zip(wanted_names(cx, routes)) {
        let (id, (area, name)) = (id(route), wanted.path());
        if let Some((area, group)) = area.clone().zip(wanted.group) {
            // A tag that lost only a suffix still has the area's docs.
            let is_stem = |tag: &&str| short_names::without_controller(tag) == group;
            let tag = route.tags().find(|tag| *tag == group);
            let tag = tag.or(route.tags().find(is_stem));
            let is_inferred = tag.is_none() && chosen_names(cx.config, route).0.is_none();
            let relation = if is_inferred { "of" } else { "tagged" };
            let group = tag.map_or(group, str::to_owned);
            groups.entry(area).or_insert((relation, group));
        }
        let with_method = ident::snake(&format!("{name} {}", route.method));
        let names = methods
            .entry(area.clone())
            .or_insert_with(|| Names::new(Case::Snake, &[]));
        let name = names.claim(&name, [with_method, ident::snake(&route.words(route.path))]);
        if !ids.insert(id.clone()) {
            let message = format!("another operation has the id `{id}`");
            let hint =
                format!("its method is `{name}`; give it an id of its own to choose the name");
            cx.report.warn(route.node.id(), message, &hint);
        }
        let in_full = format!("{} {name}", area.as_deref().unwrap_or_default());
        let type_prefix = prefixes.claim(&wanted.type_prefix, [ident::pascal(&in_full)]);
        let family = area.as_ref().map(|it| format!("{it}_operations"));
        named.push(OperationNames {
            id,
            area,
            name,
            type_prefix: ident::shortened(type_prefix),
            scope: drafts.scope(family.as_deref().unwrap_or("operations")),
        });
    }
    add_areas(cx, drafts, groups);
    named
}

fn wanted_names<'a>(cx: &Context<'a>, routes: &[Route<'a>]) -> Vec<Wanted> {
    let whole: Vec<_> = routes.iter().map(|it| whole_names(cx.config, it)).collect();
    if cx.config.names() == config::Names::Short {
        return short_names(cx, routes, &whole);
    }
    if !cx.config.has_chosen(Key::Names) {
        let short = short_names(cx, routes, &whole);
        let is_same = short.iter().zip(&whole).all(|(a, b)| a.path() == b.path());
        cx.report.suggest_unless(Key::Names, is_same);
    }
    whole
}

/// The area and the name that the user gave it.
fn chosen_names<'a>(config: &'a Config, route: &Route<'a>) -> (Option<&'a str>, Option<String>) {
    let settings = config.operations.get(&id(route));
    let name = settings.and_then(|it| it.rename.as_deref());
    let name = name.or(route.node.text(extensions::NAME));
    let area = settings.and_then(|it| it.area.as_deref());
    (area, name.map(ident::snake))
}

fn whole_names(config: &Config, route: &Route<'_>) -> Wanted {
    let (area, name) = chosen_names(config, route);
    let group = area.or(route.tags().next());
    let written = route.node.text("operationId");
    let text = written.map_or_else(|| route.words(route.path), str::to_owned);
    Wanted {
        group: group.map(str::to_owned),
        name: name.unwrap_or_else(|| method_name(&text, group.map(area_name).as_deref())),
        type_prefix: ident::pascal(&text),
    }
}

/// An id stays whole where shortening would make two alike.
fn short_names<'a>(cx: &Context<'a>, routes: &[Route<'a>], whole: &[Wanted]) -> Vec<Wanted> {
    let ids = routes.iter().filter_map(|it| it.node.text("operationId"));
    let ids = ids.collect();
    let is_label = |tag: &Value| matches!(tag.text("kind"), Some("badge" | "audience"));
    let labels = cx.tree.root.list("tags").iter().filter(|it| is_label(it));
    let labels: Vec<_> = labels.filter_map(|it| it.text("name")).collect();
    let shorten = |route: &Route<'a>| {
        let (area, name) = chosen_names(cx.config, route);
        let tag = route.tags().find(|tag| !labels.contains(tag));
        let short = short_names::shorten(route, tag, &ids);
        let stem = short.group.as_deref().filter(|_| short.needs_group);
        Wanted {
            type_prefix: ident::pascal(&format!("{} {}", stem.unwrap_or_default(), short.name)),
            group: area.map(str::to_owned).or(short.group),
            name: name.unwrap_or(short.name),
        }
    };
    let mut short: Vec<_> = routes.iter().map(shorten).collect();
    // A name that is made whole again can meet another that is still short.
    loop {
        let paths: Vec<_> = short.iter().map(Wanted::path).collect();
        let claims = ident::counts(&paths);
        let mut is_settled = true;
        for ((short, whole), path) in short.iter_mut().zip(whole).zip(&paths) {
            if claims.get(path) > Some(&1) && short.name != whole.name {
                short.name.clone_from(&whole.name);
                short.type_prefix.clone_from(&whole.type_prefix);
                is_settled = false;
            }
        }
        if is_settled {
            return short;
        }
    }
}

fn add_areas(cx: &Context<'_>, drafts: &mut Drafts, groups: BTreeMap<String, (&str, String)>) {
    let config = cx.config;
    let mut own_features = OWN_FEATURES.to_vec();
    own_features.extend(config.validation.then_some("validation"));
    if config.server {
        own_features.extend(["client", "server"]);
    }
    let mut features = Names::new(Case::Snake, &own_features);
    let mut type_names = Names::new(Case::Pascal, &[]);
    // Of two tags with one name, the first counts.
    let mut tags = BTreeMap::new();
    for tag in cx.tree.root.list("tags").iter().rev() {
        tags.extend(tag.text("name").map(|name| (name, tag)));
    }
    for (name, (relation, group)) in groups {
        let bare = name.trim_matches('_');
        let feature = features.claim(bare, [format!("{bare}_api")]);
        let feature = feature.replace('_', "-");
        let declared = tags.get(&*group).copied();
        let text = |key| declared.and_then(|it| it.text(key));
        let mut docs = docs::prose(text("summary").into_iter().chain(text("description")));
        if docs.paragraphs.is_empty() {
            let about = format!("The operations {relation} {}.", docs::code(&group));
            docs.paragraphs.push(about);
        }
        let parent = text("parent").map(|it| format!("It is part of {}.", docs::code(it)));
        docs.paragraphs.extend(parent);
        let defaults = config.default_areas.as_ref();
        drafts.areas.push(Area {
            type_name: type_names.claim(&(ident::pascal(&name) + "Api"), []),
            default: defaults.is_none_or(|areas| areas.contains(&feature)),
            docs,
            name,
            module: String::new(),
            feature,
        });
    }
}
