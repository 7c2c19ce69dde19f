//! The rules of HTTP that the client goes by, and the hooks for an API's own.

mod explanation;
mod fields;
mod hooks;
mod redirect;
mod retry;

pub(crate) use explanation::Explanation;
pub(crate) use fields::{Fields, elements, members, without_bom};
pub(crate) use hooks::{IssuerSite, Limit, Plain, Policy, Scope};
pub(crate) use redirect::Redirect;
pub(crate) use retry::{Backoff, is_idempotent, is_safe, is_transient, retry_after};
