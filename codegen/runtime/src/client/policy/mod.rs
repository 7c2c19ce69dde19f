//! The rules of HTTP that the client goes by, and the hooks for an API's own.

mod explanation;
mod fields;
mod hooks;
mod retry;

pub use fields::Fields;
pub use hooks::{IssuerSite, Limit, Policy, Redirect, Scope};
pub use retry::retry_after;

pub(crate) use explanation::Explanation;
pub(crate) use fields::{elements, members, without_bom};
pub(crate) use hooks::DefaultPolicy;
pub(crate) use retry::{Backoff, is_idempotent, is_safe, is_transient};
