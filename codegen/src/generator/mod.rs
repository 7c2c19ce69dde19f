//! The library's entry point.

mod build_script;
mod generated;
mod options;
mod pipeline;
mod runs;
#[cfg(feature = "verify")]
mod verify;
mod worker;

pub use generated::Generated;
pub use options::Generator;
pub use runs::diff;
pub use worker::Stage;
