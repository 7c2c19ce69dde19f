//! From the merged document to the IR.
//!
//! `schema` and `operation` read the tree into drafts; `passes` then work on drafts alone.

mod client;
mod docs;
mod draft;
mod dynamic;
mod examples;
mod ident;
mod lowerer;
mod merged;
mod noise;
mod operation;
mod paging;
mod passes;
mod report;
mod samples;
mod schema;
mod schema_names;
mod schema_state;
mod settings;
mod tree;
mod values;
mod way;

use std::borrow::Cow;

use serde_json::Value;

use crate::config::{Config, EmptyClient, Key};
use crate::diagnostic::Finding;
use crate::ir::{Api, Client, Decoding, Model, Shape};
use draft::Drafts;
use lowerer::Lowerer;
use report::Report;
use settings::Settings;
use tree::{Node, Tree};

/// Lowers a document whose references all resolve. `take` gets the findings while the samples,
/// which add none, are still being made.
pub(crate) fn lower<T: Send>(
    root: &Value,
    config: &Config,
    take: impl FnOnce(Vec<Finding>) -> T + Send,
) -> (Api, T) {
    let (mut api, report) = without_samples(root, config);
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

fn without_samples(root: &Value, config: &Config) -> (Api, Report) {
    let sibling_rules = settings::sibling_rules(config);
    let mut lowerer = Lowerer {
        tree: Tree::new(root),
        config,
        settings: Settings::new(config, &sibling_rules),
        report: Report::default(),
        schemas: schema_state::State::default(),
        lists: paging::Lists::default(),
        drafts: Drafts::default(),
        unfinished_operations: Vec::new(),
    };
    lowerer.lower_components();
    let operations = lowerer.lower_operations();
    lowerer.lower_webhooks();
    lowerer.finish_structs();
    lowerer.finish_operations(&operations);
    let mut client = (!config.models_only).then(|| lowerer.lower_client());

    let Lowerer {
        settings,
        lists,
        mut report,
        mut drafts,
        ..
    } = lowerer;
    if report.is_stopped() {
        return (Api::default(), report);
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
    passes::run(&mut drafts, config, &mut report);
    passes::add_readers(&mut drafts, &config.read_as, &mut report);
    settings.check(&drafts, &mut report);
    operation::name_readers(&mut drafts);
    let mut api = passes::select(drafts, config);
    operation::name_modules(&mut api);
    operation::spare_dependencies(&mut api);

    let info = root.at("info").unwrap_or(&Value::Null);
    api.title = info.text("title").unwrap_or("The API").to_owned();
    api.docs = docs::prose(info.text("description"));
    api.client = client;
    api.omits_client = omits_client;
    api.typed_places = report.typed_places;
    api.fallbacks = report.fallbacks;
    let is_strict =
        |it: &Model| matches!(it.shape, Shape::Struct(_)) && it.decoding == Decoding::Strict;
    if api.models.iter().any(is_strict) {
        report.could_improve(Key::Decoding);
        if has_idle_client {
            report.could_improve(Key::EmptyClient);
        }
    }
    lists.report(&api, config, &mut report);
    report.recommend_edition(config);
    (api, report)
}
