//! A generated crate's `Response`, and the future that gives it.

#[cfg_attr(not(copy), macro_export)]
#[doc(hidden)]
macro_rules! response_types {
    () => {
        /// An operation's result, with the response's status and headers. It derefs to the result.
        #[derive(Clone)]
        pub struct Response<T>(inner::Response<T>);

        impl<T> Response<T> {
            runtime::facade::getters! {
                /// The response's status.
                status() -> StatusCode;
                /// The response's headers.
                headers() -> &HeaderMap;
                /// The URL that answered, after any redirects. It holds none of the client's
                /// credentials, but one that a redirect led to may be signed.
                url() -> &str;
                /// The body that came where the operation declares none. Otherwise it is empty.
                undeclared_body() -> &Bytes;
                /// The places where the body is not what the operation declares, so that the result
                /// holds a stand-in. It is empty for a stream, whose items each have their own.
                mismatches() -> &[runtime::Mismatch];
                /// For a page of a list, the link to the next one, which the list's `resume` takes. It
                /// is a URL that holds none of the client's credentials.
                next_link() -> Option<&str>;
                /// For a page of a list, the length of the whole list, if the server states it.
                total_count() -> Option<u64>;
                /// Whether the server left out something that no further page will bring: it says so,
                /// or the answer is as long as it lets one be.
                is_partial() -> bool;
            }

            /// The result alone.
            pub fn into_inner(self) -> T {
                self.0.into_inner()
            }
        }

        impl<T> std::ops::Deref for Response<T> {
            type Target = T;

            fn deref(&self) -> &T {
                &self.0
            }
        }

        impl<T> std::ops::DerefMut for Response<T> {
            fn deref_mut(&mut self) -> &mut T {
                &mut self.0
            }
        }

        /// So that `mismatches` takes a response as it takes the model inside.
        impl<T: runtime::wire::Received> runtime::wire::Received for Response<T> {
            fn body(&self) -> runtime::wire::View<'_> {
                T::body(self)
            }
        }

        impl<T> IntoIterator for Response<Vec<T>> {
            type Item = T;
            type IntoIter = std::vec::IntoIter<T>;

            fn into_iter(self) -> Self::IntoIter {
                self.into_inner().into_iter()
            }
        }

        impl<'a, T> IntoIterator for &'a Response<Vec<T>> {
            type Item = &'a T;
            type IntoIter = std::slice::Iter<'a, T>;

            fn into_iter(self) -> Self::IntoIter {
                self.iter()
            }
        }

        /// Leaves out the headers, which may hold cookies and signed URLs.
        impl<T: fmt::Debug> fmt::Debug for Response<T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Debug::fmt(&self.0, f)
            }
        }

        /// A request on its way. Nothing is sent until it is polled, and dropping it cancels it.
        #[must_use = "a request is not sent until it is awaited"]
        pub struct ResponseFuture<T>(pub(crate) inner::ResponseFuture<T>);

        impl<T> Future for ResponseFuture<T> {
            type Output = Result<Response<T>, Error>;

            fn poll(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<Self::Output> {
                Pin::new(&mut self.0).poll(cx).map(respond)
            }
        }

        fn respond<T>(
            outcome: Result<inner::Response<T>, runtime::Error>,
        ) -> Result<Response<T>, Error> {
            match outcome {
                Ok(response) => Ok(Response(response)),
                Err(error) => Err(Error::wrap(error)),
            }
        }

        runtime::facade::same_debug!(ResponseFuture<T>);
    };
}

#[cfg(not(copy))]
pub use response_types;
#[cfg(copy)]
pub(crate) use response_types;
