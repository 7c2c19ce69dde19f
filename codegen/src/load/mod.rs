//! Files to JSON trees, and JSON pointers back to places in those files.

mod budget;
mod discover;
mod encoding;
mod file;
#[cfg(test)]
mod fuzz;
mod json;
pub(crate) mod limits;
mod markdown;
pub(crate) mod pointer;
mod position;
mod project;
mod reader;
mod recognize;
mod source;
mod syntax;
mod value;
mod yaml;

pub(crate) use budget::Budget;
pub(crate) use discover::{InputFile, discover};
#[cfg(feature = "fetch")]
pub(crate) use file::documents_in;
pub(crate) use file::{LoadError, embedded_json, load, load_all, read_text};
pub(crate) use markdown::{FRONT_MATTER, OPERATION};
#[cfg(feature = "verify")]
pub(crate) use project::has_extension;
pub(crate) use project::{Project, canonical, is_data_file, tidy};
pub(crate) use reader::too_deep;
pub(crate) use recognize::{Role, mentions_openapi, role};
pub(crate) use source::{Loaded, Origin, Problem, SourceId, Sources};
