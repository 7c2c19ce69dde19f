//! Generates crates, builds them and runs them.
//!
//! Each folder of `specs/` becomes a crate of that name in a scratch workspace under `target/`.
//! `checks/` is a test binary in that workspace, which uses those crates as a caller would, and
//! `run_checks.rs` runs it. To test a feature, add to a document and to its checks:
//! each new crate compiles the runtime again.

mod builds;
mod corrections;
mod damage;
mod dice;
mod lowering;
mod module;
mod mutations;
mod operations;
mod output;
mod paging;
mod random;
mod runtime;
mod schemas;
mod security;
mod server;
mod snapshots;
mod stand_ins;
mod tutorial;
mod workspace;
