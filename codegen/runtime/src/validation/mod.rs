//! Checks values against the constraints of their schemas.

mod messages;
#[cfg(feature = "client")]
mod requests;
mod schemas;
mod validate;
mod violation;

#[cfg(feature = "client")]
pub use requests::Requests;
pub use schemas::Schemas;
pub(crate) use schemas::{Direction, WRITE_ONLY, referenced};
pub(crate) use validate::instance;
pub use validate::{Validate, validate_model};
pub use violation::{Location, Violation, Violations};

#[cfg(test)]
mod tests;
