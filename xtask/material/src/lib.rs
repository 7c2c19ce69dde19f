//! Outside material that several tasks read: how it is fetched, and ways around it.

pub mod github;
pub mod npm;
pub mod openapi;
