//! Many files to one OpenAPI 3 document: merged, refined, overlaid, resolved and converted.

mod assembly;
mod defaults;
mod draft;
mod extensions;
mod fragment;
mod gather;
mod keywords;
mod merge;
mod mixed;
mod overlay;
mod reference;
mod session;
mod shape;
mod swagger;
#[cfg(test)]
mod tests;
#[cfg(feature = "unstable-ir")]
pub mod tree;
mod version;
#[cfg(feature = "verify")]
mod written;

#[cfg(feature = "verify")]
pub(crate) use assembly::Document;
pub(crate) use assembly::{Options, assemble};
#[cfg(feature = "fetch")]
pub(crate) use reference::outward::{Subtree, names_a_file};
pub(crate) use shape::METHODS;
#[cfg(feature = "fetch")]
pub(crate) use shape::mapping_targets;
