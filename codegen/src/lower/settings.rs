//! Looks up what configuration says about a model or operation, and reports what matched nothing.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

use serde_json::{Value, json};

use super::draft::Drafts;
use super::report::{Report, did_you_mean};
use crate::config::{self, Config};
use crate::extensions::VARIANT_BY;

/// An entry of `[models]`, with its key.
pub(super) type ModelSettings<'a> = (&'a str, &'a config::Model);

pub(super) struct Settings<'a> {
    config: &'a Config,
    /// `variant-by` by model and property, in the form of the extension that says the same.
    sibling_rules: BTreeMap<(&'a str, &'a str), Value>,
    used_models: RefCell<BTreeSet<&'a str>>,
    /// For each used entry, the properties or values that it may speak of.
    members: RefCell<BTreeMap<&'a str, Vec<String>>>,
}

impl<'a> Settings<'a> {
    pub fn new(config: &'a Config) -> Self {
        let mut sibling_rules = BTreeMap::new();
        for (model, settings) in &config.models {
            for (key, rule) in &settings.variant_by {
                let rule = json!({"property": rule.property, "mapping": rule.mapping});
                sibling_rules.insert((&**model, &**key), json!({VARIANT_BY: rule}));
            }
        }
        Self {
            config,
            sibling_rules,
            used_models: RefCell::default(),
            members: RefCell::default(),
        }
    }

    pub fn model(&self, name: &str) -> Option<ModelSettings<'a>> {
        let (key, settings) = self.config.models.get_key_value(name)?;
        self.used_models.borrow_mut().insert(key);
        Some((key, settings))
    }

    /// Pairs each member with the name that the entry gives it.
    pub fn members<'m>(
        &self,
        settings: Option<ModelSettings<'a>>,
        members: impl Iterator<Item = &'m str>,
    ) -> Vec<(&'m str, Option<&'a str>)> {
        let chosen = |member| Some(settings?.1.members.get(member)?.as_str());
        let pairs: Vec<_> = members.map(|member| (member, chosen(member))).collect();
        if let Some((key, _)) = settings {
            let known = pairs.iter().map(|(member, _)| (*member).to_owned());
            let mut members = self.members.borrow_mut();
            members.entry(key).or_default().extend(known);
        }
        pairs
    }

    pub fn sibling_rule(&self, model: Option<ModelSettings<'a>>, key: &'a str) -> Option<&Value> {
        self.sibling_rules.get(&(model?.0, key))
    }

    pub fn check(&self, drafts: &Drafts, components: &[&str], report: &Report) {
        let config = self.config;
        let (used_models, members) = (self.used_models.borrow(), self.members.borrow());
        let expect = |under: &[&str], what: &str, name: &str, known: &[&str]| {
            if !known.contains(&name) {
                let message =
                    format!("the configuration names {what} `{name}`, which does not exist");
                let hint = did_you_mean(name, known.iter().copied());
                report.config_error(&[under, &[name]].concat(), message, &hint);
            }
        };
        let ids = Vec::from_iter(drafts.operations.iter().map(|it| &*it.operation.id));
        for id in config.operations.keys() {
            expect(&["operations"], "the operation", id, &ids);
        }
        for id in &config.keep.operations {
            expect(&["keep", "operations"], "the operation", id, &ids);
        }
        let tags = drafts.operations.iter().flat_map(|it| &it.tags);
        let tags: Vec<_> = tags.map(String::as_str).collect();
        for tag in &config.keep.tags {
            expect(&["keep", "tags"], "the tag", tag, &tags);
        }
        let areas: Vec<_> = drafts.areas.iter().map(|area| &*area.feature).collect();
        for area in config.default_areas.iter().flatten() {
            expect(&["default-areas"], "the area", area, &areas);
        }
        let models = drafts.models.iter().map(|draft| &*draft.model.name);
        let mut models: Vec<_> = models.chain(components.iter().copied()).collect();
        models.retain(|name| !config.models.contains_key(*name));
        models.extend(&*used_models);
        for (name, settings) in &config.models {
            expect(&["models"], "the model", name, &models);
            if used_models.contains(&**name) {
                let members = members.get(&**name).into_iter().flatten();
                let members: Vec<_> = members.map(String::as_str).collect();
                let what = format!("in `{name}` the member");
                for member in settings.members.keys() {
                    expect(&["models", name, "members"], &what, member, &members);
                }
                for member in settings.variant_by.keys() {
                    expect(&["models", name, "variant-by"], &what, member, &members);
                }
            }
        }
        self.check_paths(report);
    }

    /// Derives and replacements go into the output as code, so each must be exactly a path.
    fn check_paths(&self, report: &Report) {
        let check = |under: &[&str], paths: &[String]| {
            let is_bad = |path: &&String| syn::parse_str::<syn::Path>(path).is_err();
            for path in paths.iter().filter(is_bad) {
                let message = format!("`{path}` in the configuration is not a Rust path");
                let hint = "write it as in a `use`, such as `uuid::Uuid`";
                report.config_error(&[under, &[path.as_str()]].concat(), message, hint);
            }
        };
        for (name, model) in &self.config.models {
            check(&["models", name, "derives"], &model.derives);
            check(&["models", name, "replace"], model.replace.as_slice());
        }
        check(&["derives"], &self.config.derives);
    }
}
