//! From the merged document to the IR.
//!
//! `schema` resolves and merges schemas, `types` chooses their types, and `operation` reads the
//! paths with the help of `naming` and `paging`. All add to drafts, and `passes` work on those alone.

mod age;
mod client;
mod context;
mod discriminator;
mod docs;
mod draft;
mod graph;
mod ident;
mod naming;
mod operation;
mod paging;
mod passes;
mod report;
mod routes;
mod samples;
mod schema;
mod service;
mod settings;
#[cfg(test)]
mod tests;
mod tree;
mod types;
mod validation;
mod values;

use std::borrow::Cow;

use serde_json::Value;

use crate::config::{self, Config, EmptyClient, Key, Maps};
use crate::diagnostic::Finding;
use crate::ir::{Api, Client, Decoding, Model, Shape};
use context::Context;
use draft::Drafts;
use report::Report;
use schema::{Components, Merger};
use settings::Settings;
use tree::{Node, Tree};
use types::TypeBuilder;
use validation::{Provenance, Translator};

/// Lowers a document whose references all resolve. `take` gets the findings while the samples,
/// which add none, are still being made.
pub(crate) fn lower<T: Send>(
    root: &Value,
    config: &Config,
    take: impl FnOnce(Vec<Finding>) -> T + Send,
) -> (Api, T) {
    let report = Report::default();
    let mut api = without_samples(root, config, &report);
    let (samples, taken) = rayon::join(
        || samples::samples(&api),
        || take(report.into_findings(root)),
    );
    api.samples = samples;
    if !config.example_tests {
        api.examples.clear();
    }
    (api, taken)
}

fn without_samples(root: &Value, config: &Config, report: &Report) -> Api {
    if config.server && config.models_only {
        let message = "a server needs the operations, which `models-only` leaves out".to_owned();
        let hint = "remove `models-only`, and turn off the crate's feature `client` instead";
        report.config_error(&["models-only"], message, hint);
    }
    let settings = Settings::new(config);
    let mut drafts = Drafts::default();
    let mut components = Components::new(root, config, &settings, report, &mut drafts);
    let tree = &Tree::new(root, components.replaced());
    let merger = Merger::new(tree, config, report);
    let merged = components.index(&merger);
    let cx = Context {
        tree,
        config,
        settings,
        report,
        merger,
        components,
    };

    let mut types = TypeBuilder::new(&cx, drafts);
    let mut lists = paging::Lists::default();
    types::lower_components(&mut types, &merged);
    operation::lower_operations(&mut types, &mut lists);
    let mut drafts = types.drafts;
    let mut client = (!config.models_only).then(|| client::lower_client(&cx, &mut drafts));
    if report.is_stopped() {
        return Api::default();
    }
    // Code of the user's own, or signing in, is a use for a client.
    let is_idle = |it: &Client| drafts.operations.is_empty() && !it.configure && !it.sign_in;
    let has_idle_client = client.as_ref().is_some_and(is_idle);
    let omits_client = has_idle_client && config.empty_client() == EmptyClient::Omitted;
    let mut config = Cow::Borrowed(config);
    if omits_client {
        client = None;
        config.to_mut().models_only = true;
    }
    let config = &*config;
    passes::run(&mut drafts, config, report);
    passes::add_readers(&mut drafts, &config.read_as, report);
    cx.settings.check(&drafts, &cx.components.keys(), report);
    naming::name_readers(&mut drafts);
    let provenance = config.validation.then(|| Provenance::of(&cx, &drafts));
    let mut api = passes::select(drafts, config);
    naming::name_modules(&mut api);
    operation::avoid_header_dependencies(&mut api);

    let info = root.at("info").unwrap_or(&Value::Null);
    api.title = info.text("title").unwrap_or("The API").to_owned();
    api.docs = docs::prose(info.text("description"));
    api.client = client;
    api.omits_client = omits_client;
    api.shares_runtime = config.runtime.is_some();
    api.is_tolerant = config.decoding() == config::Decoding::Tolerant;
    api.has_ordered_maps = config.maps == Maps::Ordered;
    if let Some(provenance) = &provenance {
        add_validation_and_service(&cx, provenance, &mut api);
    }
    api.typed_places = types.typed_places;
    api.fallbacks = report.fallbacks.get();
    let is_strict =
        |it: &Model| matches!(it.shape, Shape::Struct(_)) && it.decoding == Decoding::Strict;
    if api.models.iter().any(is_strict) {
        report.could_improve(Key::Decoding);
        if has_idle_client {
            report.could_improve(Key::EmptyClient);
        }
    }
    lists.report(&api, config, report);
    report.recommend_edition(config);
    api
}

fn add_validation_and_service<'a>(cx: &'a Context<'a>, provenance: &Provenance<'a>, api: &mut Api) {
    let mut translator = Translator::new(cx);
    let mut validation = validation::lower_validation(&mut translator, provenance, api);
    if cx.config.server && api.client.is_some() {
        let service = service::lower_service(&mut translator, provenance, &validation, api);
        api.service = Some(service);
    }
    let (schemas, with_write_only) = translator.finish();
    validation.schemas = schemas;
    api.validation = Some(validation);
    if let Some(service) = &mut api.service {
        service::mark_write_only(service, &with_write_only);
    }
}
