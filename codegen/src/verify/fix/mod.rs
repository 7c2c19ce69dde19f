//! Turns faults into the actions of an overlay, and adds those to its file.

mod action;
mod corrections;
mod file;
mod operations;
mod requests;
mod schemas;
mod target;
mod yaml;

pub(super) use corrections::{Corrections, corrections};
pub(super) use file::OverlayFile;
