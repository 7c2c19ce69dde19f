//! The state that all of lowering shares.

use super::draft::Drafts;
use super::report::Report;
use super::settings::Settings;
use super::tree::Tree;
use super::{operation, paging, schema_state};
use crate::config::Config;

/// What reading the document needs and makes.
pub(super) struct Lowerer<'a> {
    pub tree: Tree<'a>,
    pub config: &'a Config,
    pub settings: Settings<'a>,
    pub report: Report,
    pub schemas: schema_state::State<'a>,
    pub lists: paging::Lists,
    pub drafts: Drafts,
    pub unfinished_operations: Vec<operation::Unfinished<'a>>,
}
