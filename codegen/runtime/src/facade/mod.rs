//! The types that each generated crate has of its own, as thin wrappers of the runtime's.
//!
//! Only the crate that defines a type can give it methods. Operations are methods of `Client`,
//! setters are methods of `Request`, and hand-written code extends `ClientBuilder`, `Response` and
//! `Error`. So macros write those, and whatever gives one of them, into the generated crate.
//!
//! All expand in one module, which has `runtime` in scope. The features that they test are those of
//! that crate.

mod blocking;
mod builder;
mod error;
mod paging;
mod request;
mod response;
#[cfg(feature = "sign-in")]
mod sign_in;
mod streams;
mod testing;

/// Writes the client's types. Its arguments test for the features whose names differ by crate.
#[cfg_attr(not(copy), macro_export)]
#[doc(hidden)]
macro_rules! client_types {
    (tls: $tls:meta, http2: $http2:meta, unix_socket: $unix_socket:meta $(,)?) => {
        use std::fmt;
        use std::future::{Future, IntoFuture};
        use std::pin::Pin;
        use std::task::{Context, Poll};
        use std::time::Duration;

        use runtime::client::reexports::{Bytes, HeaderMap, StatusCode, Stream, http};
        use runtime::client::{Call, Paged, Reply, transport};
        use runtime::wire::DeserializeOwned;
        use runtime::{ErrorKind, client as inner};

        runtime::facade::builder_types!($tls, $http2, $unix_socket);
        runtime::facade::error_type!();
        runtime::facade::paging_types!();
        runtime::facade::request_type!();
        runtime::facade::response_types!();
        runtime::facade::stream_types!();
        #[cfg(all(feature = "blocking", not(target_family = "wasm")))]
        runtime::facade::blocking_methods!();
        #[cfg(feature = "testing")]
        runtime::facade::scripting_impls!();

        /// What the crate's root exports.
        pub mod public {
            pub use super::inner::reexports::{Bytes, HeaderMap, StatusCode, http, reqwest};
            #[cfg(feature = "testing")]
            pub use super::runtime::testing;
            #[cfg(not(target_family = "wasm"))]
            pub use super::runtime::transport::reqwest_builder;
            pub use super::runtime::{
                ClientCredentials, Credential, ErrorKind, Event, Upload, cache, transport,
            };
            pub use super::{
                ByteStream, Client, ClientBuilder, Error, EventStream, JsonLines, Response,
                ResponseFuture,
            };

            /// The same operations from synchronous code.
            ///
            /// A request has `send_blocking()`. Every future and stream of this crate has
            /// `blocking()`, which waits for a future and turns a stream into an
            /// [`Iter`](blocking::Iter).
            ///
            /// One background thread, started at first use, drives the connections. Calling these
            /// from async code does not panic, but stalls that thread's other tasks like any
            /// blocking call.
            #[cfg(all(feature = "blocking", not(target_family = "wasm")))]
            pub mod blocking {
                pub use super::super::Iter;
            }

            /// Walks over lists that come in pages.
            ///
            /// A walk gives every item or an error. It ends with
            /// [`Incomplete`](ErrorKind::Incomplete) if the server left items out, and after any
            /// error but one of decoding.
            pub mod paging {
                pub use super::super::inner::paging::EndReason;
                pub use super::super::{All, Items, PagedRequest, Pages};
            }
        }

        /// What generated and hand-written code use: the runtime, with this crate's types in place
        /// of those that they wrap.
        pub mod rt {
            pub use super::inner::*;
            pub use super::public::paging;
            pub(crate) use super::runtime::facade::redirect_setter;
            use super::runtime::log;
            pub use super::{Client, ClientBuilder, Error, Request, as_list, call, request};

            pub const LOG: log::Log = log::log_here!(log);
        }
    };
}

/// Writes methods that take `self` and give it back, each by the wrapped type's of the same name.
#[cfg_attr(not(copy), macro_export)]
#[doc(hidden)]
macro_rules! setters {
    ($($(#[$attribute:meta])* $name:ident($($argument:ident: $ty:ty),* $(,)?);)*) => {$(
        $(#[$attribute])*
        #[inline]
        pub fn $name(self, $($argument: $ty),*) -> Self {
            Self(self.0.$name($($argument),*))
        }
    )*};
}

/// The same for methods that borrow `self`.
#[cfg_attr(not(copy), macro_export)]
#[doc(hidden)]
macro_rules! getters {
    ($($(#[$attribute:meta])* $name:ident() -> $ty:ty;)*) => {$(
        $(#[$attribute])*
        #[inline]
        pub fn $name(&self) -> $ty {
            self.0.$name()
        }
    )*};
}

/// Gives each type the `Debug` of the one that it wraps.
#[cfg_attr(not(copy), macro_export)]
#[doc(hidden)]
macro_rules! same_debug {
    ($($name:ident $(<$item:ident>)?),*) => {$(
        impl $(<$item>)? fmt::Debug for $name $(<$item>)? {
            #[inline]
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Debug::fmt(&self.0, f)
            }
        }
    )*};
}

/// Makes each type a stream of the items of the one that it wraps, with this crate's `Error`.
#[cfg_attr(not(copy), macro_export)]
#[doc(hidden)]
macro_rules! same_stream {
    ($($name:ident $(<$item:ident>)? => $output:ty),*) => {$(
        impl $(<$item>)? Stream for $name $(<$item>)? {
            type Item = Result<$output, Error>;

            #[inline]
            fn poll_next(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<Option<Self::Item>> {
                Pin::new(&mut self.0).poll_next(cx).map_err(Error::wrap)
            }
        }
    )*};
}

#[cfg(feature = "sign-in")]
pub use sign_in::*;
pub use {blocking::*, builder::*, error::*, paging::*, request::*, response::*};
#[cfg(not(copy))]
pub use {client_types, getters, same_debug, same_stream, setters};
#[cfg(copy)]
pub(crate) use {client_types, getters, same_debug, same_stream, setters};
pub use {streams::*, testing::*};
