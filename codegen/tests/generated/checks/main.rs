//! Uses the generated crates as a caller would. There is a module for each.

mod configured;
mod edition;
mod hostile;
mod modern;
mod random;
mod service;
mod shapes;
mod support;
mod tiny;
