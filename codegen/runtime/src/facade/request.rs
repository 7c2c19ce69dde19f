//! A generated crate's `Request`, the one type behind every operation's builder.
//!
//! Its methods are checked once, however many operations there are, and each forwards to code that
//! is compiled once.

#[cfg_attr(not(copy), macro_export)]
#[doc(hidden)]
macro_rules! request_type {
    () => {
        /// A request that is being built. Await it to send it.
        ///
        /// Each operation's builder is an alias of this type, and adds a setter for each optional
        /// parameter. `Kind` tells one operation from another, `T` is its result, and `List` is
        /// [`Paged`] if it is a list.
        #[must_use = "a request is only sent when it is awaited"]
        pub struct Request<Kind, T, List = ()> {
            pub(crate) call: Call,
            decode: fn(&mut Reply) -> Result<T, runtime::Error>,
            marks: std::marker::PhantomData<fn(Kind, List)>,
        }

        // These are no methods, since operations and setters may have any name but the public ones.
        #[inline]
        pub fn call(client: &Client, operation: &'static inner::Operation) -> Call {
            Call::new(&client.0, operation)
        }

        pub fn request<Kind, T, List>(
            call: Call,
            decode: fn(&mut Reply) -> Result<T, runtime::Error>,
        ) -> Request<Kind, T, List> {
            let marks = std::marker::PhantomData;
            Request {
                call,
                decode,
                marks,
            }
        }

        /// For a list that has only some of a list's methods, since setters have the others' names.
        pub fn as_list<Kind, T, List>(plain: Request<Kind, T>) -> Request<Kind, T, List> {
            request(plain.call, plain.decode)
        }

        impl<Kind, T, List> Request<Kind, T, List> {
            /// Sets a header, in place of any other of that name.
            pub fn header(mut self, name: impl AsRef<str>, value: impl AsRef<[u8]>) -> Self {
                self.call.raw_header(name.as_ref(), value.as_ref());
                self
            }

            /// Adds a query parameter. The name and the value are percent-encoded.
            pub fn query(mut self, name: impl AsRef<str>, value: impl fmt::Display) -> Self {
                self.call.raw_query(name.as_ref(), &value);
                self
            }

            /// Asks for another media type. Read one of another shape with `send_raw`.
            pub fn accept(self, media_type: impl AsRef<str>) -> Self {
                self.header("accept", media_type.as_ref())
            }

            /// Limits the time for the call, or for each page, with its retries and waits.
            pub fn timeout(mut self, timeout: Duration) -> Self {
                self.call.timeout = Some(timeout);
                self
            }

            /// Sends the request, and gives the body of a success as a stream of bytes.
            pub fn send_raw(self) -> ResponseFuture<ByteStream> {
                ResponseFuture(self.call.send_raw(|it| it.bytes().map(ByteStream)))
            }
        }

        impl<Kind, T, Item, How> Request<Kind, T, Paged<Item, How>> {
            /// Streams every page of the list.
            pub fn pages(self) -> Pages<T> {
                Pages(inner::paging::Pages::new(self.call, self.decode))
            }

            /// Starts at a saved page link, which takes the place of the path and the query.
            pub fn resume(mut self, link: impl AsRef<str>) -> Self {
                self.call.resume(link.as_ref());
                self
            }

            /// Lets a walk end without an error though the server left items out.
            pub fn allow_partial(mut self) -> Self {
                self.call.allow_partial = true;
                self
            }
        }

        impl<Kind, T: 'static, Item, How: runtime::wire::Via<Item>>
            Request<Kind, T, Paged<Item, How>>
        {
            /// Streams the items of every page, with one page in memory at a time.
            pub fn items(self) -> Items<Item> {
                let decode = self.decode;
                let try_decode = move |page: &mut Reply| decode(page).err();
                Items(inner::paging::Items::via::<How>(self.call, try_decode))
            }

            /// Collects the items of every page.
            pub fn all(self) -> All<Item> {
                PagedRequest::all(self)
            }
        }

        impl<Kind, T: 'static, Item, How: runtime::wire::Via<Item>> PagedRequest
            for Request<Kind, T, Paged<Item, How>>
        {
            type Item = Item;

            fn items(self) -> Items<Item> {
                Self::items(self)
            }
        }

        impl<Kind, T, List> IntoFuture for Request<Kind, T, List> {
            type Output = Result<Response<T>, Error>;
            type IntoFuture = ResponseFuture<T>;

            fn into_future(self) -> ResponseFuture<T> {
                ResponseFuture(self.call.send(self.decode))
            }
        }

        impl<Kind, T, List> Clone for Request<Kind, T, List> {
            fn clone(&self) -> Self {
                request(self.call.clone(), self.decode)
            }
        }

        /// Shows the operation, and the arguments that are no secret.
        impl<Kind, T, List> fmt::Debug for Request<Kind, T, List> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Debug::fmt(&self.call, f)
            }
        }
    };
}

/// A method of every request. It stands apart since a parameter's setter may have its usual name.
#[cfg_attr(not(copy), macro_export)]
#[doc(hidden)]
macro_rules! redirect_setter {
    ($name:ident) => {
        /// With `false`, a redirect is the answer, with its status and headers.
        ///
        /// If its body cannot be this operation's result, the call fails with the kind `Redirect`,
        /// and that error has the headers. `send_raw` takes any redirect.
        pub fn $name(mut self, follow: bool) -> Self {
            self.call.follows_redirects = follow;
            self
        }
    };
}

#[cfg(not(copy))]
pub use {redirect_setter, request_type};
#[cfg(copy)]
pub(crate) use {redirect_setter, request_type};
