//! All that a client tells `tracing`.
//!
//! Programs filter logs by crate, and a target is fixed where the macro stands. So each generated
//! crate makes a `Log` of its own, even if it shares the runtime.

use std::fmt::{Debug, Display};
use std::time::Duration;

pub use ::tracing;

/// Writes to `tracing` under one target.
#[derive(Debug, Clone, Copy)]
pub struct Log {
    /// Opens the span of a call, from its operation's id, method and path template.
    pub span: fn(&str, &str, &str) -> tracing::Span,
    pub event: fn(Entry<'_>),
}

/// Something that happened. `log_here!` has the words for each.
pub enum Entry<'a> {
    UnusedCredential {
        title: &'a dyn Display,
    },
    TokensNotStored {
        error: &'a dyn Display,
    },
    RateLimit {
        wait: Duration,
    },
    Retry {
        wait: Duration,
        failure: &'a dyn Display,
    },
    Redirect {
        host: Option<&'a str>,
    },
    Deprecated {
        operation: &'a str,
        deprecation: Option<&'a str>,
        sunset: Option<&'a str>,
    },
    PartialAnswer {
        operation: &'a str,
        why: &'a str,
    },
    PartialList {
        operation: &'a str,
        why: &'a str,
    },
    WalkEnded {
        operation: &'a str,
        reason: &'a dyn Debug,
    },
    StandIn {
        operation: &'a str,
        place: &'a str,
        declared: &'a str,
        found: &'a str,
    },
}

/// A `Log` whose target is the module that asks for it. Its argument names this module.
#[cfg_attr(not(copy), macro_export)]
#[doc(hidden)]
macro_rules! log_here {
    ($log:ident) => {{
        use $log::tracing::{debug, field::Empty, info, info_span, warn};
        $log::Log {
            span: |operation, method, route| {
                info_span!("request", operation, method, route, status = Empty, retries = Empty)
            },
            event: |entry| match entry {
                $log::Entry::UnusedCredential { title } => warn!(
                    "{title} is never sent: no operation in the API's document takes it; \
                     `default_header` sends a header with every request"
                ),
                $log::Entry::TokensNotStored { error } => warn!("{error:#}"),
                $log::Entry::RateLimit { wait } => info!(?wait, "waiting for a rate limit"),
                $log::Entry::Retry { wait, failure } => {
                    info!(?wait, failure = %format_args!("{failure:#}"), "retrying")
                }
                $log::Entry::Redirect { host } => debug!(host, "following a redirect"),
                $log::Entry::Deprecated { operation, deprecation, sunset } => {
                    warn!(operation, deprecation, sunset, "the operation is deprecated")
                }
                $log::Entry::PartialAnswer { operation, why } => {
                    warn!(operation, why, "the answer is partial")
                }
                $log::Entry::PartialList { operation, why } => {
                    warn!(operation, why, "the list is partial")
                }
                $log::Entry::WalkEnded { operation, reason } => {
                    debug!(operation, ?reason, "the walk has ended")
                }
                $log::Entry::StandIn { operation, place, declared, found } => warn!(
                    operation,
                    place,
                    declared,
                    found,
                    "the answer does not fit its schema, so a stand-in is used"
                ),
            },
        }
    }};
}

impl Log {
    /// Under the runtime's own name.
    pub const DEFAULT: Log = log_here!(self);

    pub fn write(&self, entry: Entry<'_>) {
        (self.event)(entry);
    }
}

impl Default for Log {
    fn default() -> Self {
        Self::DEFAULT
    }
}

#[cfg(not(copy))]
pub use log_here;
#[cfg(copy)]
pub(crate) use log_here;
