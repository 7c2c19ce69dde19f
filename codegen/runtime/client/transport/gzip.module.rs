//! Leaves gzip to reqwest, whose decoder stops at the end of a body's first member. The package
//! that includes this module need not depend on another.

use super::interface::Body;

pub(super) fn configure(builder: reqwest::ClientBuilder) -> reqwest::ClientBuilder {
    builder
}

pub(super) fn decode(response: http::Response<Body>) -> http::Response<Body> {
    response
}
