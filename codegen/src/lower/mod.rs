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
mod way;

use serde_json::Value;

use crate::config::{Config, Key};
use crate::diagnostic::Finding;
use crate::ir::{Api, Decoding, Model, Shape};
use draft::Drafts;
use lowerer::Lowerer;
use report::Report;
use settings::Settings;
use tree::{Node, Tree};

/// Lowers a document whose references all resolve.
pub(crate) fn lower(root: &Value, config: &Config) -> (Api, Vec<Finding>) {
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
    let client = (!config.models_only).then(|| lowerer.lower_client());

    let Lowerer {
        settings,
        lists,
        mut report,
        mut drafts,
        ..
    } = lowerer;
    if report.is_stopped() {
        return (Api::default(), report.into_findings(root));
    }
    passes::run(&mut drafts, config, &mut report);
    passes::add_readers(&mut drafts, &config.read_as, &mut report);
    settings.check(&drafts, &mut report);
    operation::name_readers(&mut drafts);
    let mut api = passes::select(drafts, config);
    api.samples = samples::samples(&api);
    if !config.example_tests {
        api.examples.clear();
    }
    operation::name_modules(&mut api);
    operation::spare_dependencies(&mut api);

    let info = root.at("info").unwrap_or(&Value::Null);
    api.title = info.text("title").unwrap_or("The API").to_owned();
    api.docs = docs::prose(info.text("description"));
    api.client = client;
    api.typed_places = report.typed_places;
    api.fallbacks = report.fallbacks;
    let is_strict =
        |it: &Model| matches!(it.shape, Shape::Struct(_)) && it.decoding == Decoding::Strict;
    if api.models.iter().any(is_strict) {
        report.could_improve(Key::Decoding);
    }
    lists.report(&api, config, &mut report);
    report.recommend_edition(config);
    (api, report.into_findings(root))
}
