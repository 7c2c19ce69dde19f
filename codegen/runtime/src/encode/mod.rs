//! Turns values into the parts of a request: parameters and bodies.

#[cfg(feature = "multipart")]
mod attachments;
mod body;
mod escape;
#[cfg(not(target_family = "wasm"))]
mod file;
mod flagged;
mod flat;
mod form;
mod media;
#[cfg(all(feature = "client", feature = "multipart"))]
mod multipart;
mod parameters;
mod payload;
#[cfg(all(feature = "server", not(target_family = "wasm")))]
mod received;
mod style;
mod upload;
mod values;

#[cfg(feature = "multipart")]
pub use attachments::WithFiles;
#[cfg(feature = "multipart")]
pub(crate) use attachments::has_upload;
pub(crate) use body::{body, json};
pub(crate) use escape::{component as escape, quoted};
pub use flagged::Flagged;
pub use media::Encoding;
pub(crate) use media::{essence, is_json};
pub(crate) use parameters::{cookie_pairs, header_value, path_value, query_pairs, quoted_value};
pub(crate) use payload::{Opened, Payload};
#[cfg(all(feature = "server", not(target_family = "wasm")))]
pub(crate) use received::{upload_token, with_uploads};
pub use style::Style;
pub use upload::Upload;
pub(crate) use values::{Invalid, gather_secrets};
