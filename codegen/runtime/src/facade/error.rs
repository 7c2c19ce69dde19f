//! A generated crate's `Error`.

#[cfg_attr(not(copy), macro_export)]
#[doc(hidden)]
macro_rules! error_type {
    () => {
        /// Why a call failed.
        ///
        /// It prints as one line: what was called and what the server said. `{:#}` adds the chain
        /// of `source`. Neither `Display` nor `Debug` shows a URL's query, a credential or the body.
        ///
        /// What the server said has up to ten reasons, from the usual shapes of JSON, XML, HTML or
        /// prose. An input that is a `Secret`, or whose name ends like `password`, `secret`,
        /// `token` or `api_key`, is redacted there. One of under six bytes is redacted only where
        /// it stands in quotes.
        #[derive(Clone)]
        pub struct Error(
            pub(crate) runtime::Error,
            // The earlier attempt, and a source that is an `Error`, as this crate's type.
            Option<Box<Error>>,
            Option<Box<Error>>,
        );

        impl Error {
            runtime::facade::getters! {
                /// What went wrong, in a form to match on.
                kind() -> ErrorKind;
                /// The id of the operation that failed.
                operation() -> Option<&str>;
                /// The response's status, if there was a response.
                status() -> Option<StatusCode>;
                /// The response's headers. Empty if there was no response.
                headers() -> &HeaderMap;
                /// As much of the response's body as could be read, or the item that did not decode.
                body() -> &[u8];
                /// The server's own words, on one line, if the body has any.
                message() -> Option<&str>;
                /// Where in [`body`](Self::body) decoding failed, such as `$.items[3].id`.
                json_path() -> Option<&str>;
                /// How long to stay away, counted from when the error arose.
                retry_after() -> Option<Duration>;
            }

            /// Reads [`body`](Self::body) as JSON, such as one of the operation's error models.
            ///
            /// # Errors
            ///
            /// If the body is not a `T`, as when a proxy answered in the server's place.
            pub fn decode<T: ::serde::de::DeserializeOwned>(
                &self,
            ) -> Result<T, ::serde_json::Error> {
                self.0.decode()
            }

            /// The first error of the type `E` along `source`, such as that of your own transport
            /// or credential provider.
            pub fn find_cause<E: std::error::Error + 'static>(&self) -> Option<&E> {
                let first = std::error::Error::source(self);
                std::iter::successors(first, |it| it.source()).find_map(|it| it.downcast_ref())
            }

            /// The failure of an earlier attempt at this write, if that attempt may have taken effect
            /// all the same. A 404, 409 or 422 may then only mean that the work was already done.
            #[inline]
            pub fn earlier_attempt(&self) -> Option<&Error> {
                self.1.as_deref()
            }

            // With a `From` for this, a caller's `?` could no longer infer its error type.
            pub(crate) fn wrap(error: runtime::Error) -> Self {
                let wrap = |it: &runtime::Error| Box::new(Self::wrap(it.clone()));
                let earlier = error.earlier_attempt().map(wrap);
                let source = std::error::Error::source(&error).and_then(|it| it.downcast_ref());
                let source = source.map(wrap);
                Self(error, earlier, source)
            }
        }

        #[doc(hidden)]
        impl inner::AsError for Error {
            #[inline]
            fn as_error(&self) -> &runtime::Error {
                &self.0
            }
        }

        impl From<Error> for runtime::Error {
            #[inline]
            fn from(error: Error) -> Self {
                error.0
            }
        }

        impl fmt::Display for Error {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Display::fmt(&self.0, f)
            }
        }

        runtime::facade::same_debug!(Error);

        impl std::error::Error for Error {
            fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
                match &self.2 {
                    Some(own) => Some(&**own),
                    None => self.0.source(),
                }
            }
        }
    };
}

#[cfg(not(copy))]
pub use error_type;
#[cfg(copy)]
pub(crate) use error_type;
