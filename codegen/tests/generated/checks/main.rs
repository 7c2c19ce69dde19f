//! Uses the generated crates as a caller would. There is a module for each.

mod configured;
mod edition;
mod hostile;
#[allow(dead_code, reason = "its `main` needs a server")]
mod library {
    include!(concat!(env!("CARGO_MANIFEST_DIR"), "/tutorial.rs"));
}
mod modern;
mod random;
mod service;
mod shapes;
mod support;
mod tiny;
