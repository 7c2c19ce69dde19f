//! Turns faults into the actions of an overlay, and adds those to its file.

mod action;
mod corrections;
mod file;
mod schemas;
mod target;
mod writer;
mod yaml;

pub(super) use corrections::{Corrections, corrections};
pub(super) use file::OverlayFile;
