//! The methods that request builders share. Each forwards to code that is compiled once.

/// The methods of every builder. `$decode` is a `fn(&mut Reply) -> Result<$output, Error>`.
macro_rules! request {
    ($builder:ident, $output:ty, $decode:expr $(,)?) => {
        impl $builder {
            const DECODE: fn(&mut rt::Reply) -> ::core::result::Result<$output, rt::Error> =
                $decode;

            /// Sets a header, in place of any other of that name.
            #[inline]
            pub fn header(
                mut self,
                name: impl ::core::convert::AsRef<str>,
                value: impl ::core::convert::AsRef<[u8]>,
            ) -> Self {
                self.0.raw_header(name.as_ref(), value.as_ref());
                self
            }

            /// Adds a query parameter. The name and the value are percent-encoded.
            #[inline]
            pub fn query(
                mut self,
                name: impl ::core::convert::AsRef<str>,
                value: impl ::core::fmt::Display,
            ) -> Self {
                self.0.raw_query(name.as_ref(), &value);
                self
            }

            /// Asks for another media type. Read one of another shape with `send_raw`.
            #[inline]
            pub fn accept(self, media_type: impl ::core::convert::AsRef<str>) -> Self {
                self.header("accept", media_type.as_ref())
            }

            /// Limits the time for the call, or for each page, with its retries and waits.
            #[inline]
            pub fn timeout(mut self, timeout: ::core::time::Duration) -> Self {
                self.0.timeout = ::core::option::Option::Some(timeout);
                self
            }

            /// Sends the request, and gives the body of a success as a stream of bytes.
            #[inline]
            pub fn send_raw(self) -> rt::ResponseFuture<rt::ByteStream> {
                self.0.send_raw()
            }

            /// Sends the request from synchronous code.
            #[cfg(feature = "blocking")]
            #[inline]
            pub fn send_blocking(self) -> ::core::result::Result<rt::Response<$output>, rt::Error> {
                self.0.send(Self::DECODE).blocking()
            }
        }

        #[cfg(feature = "testing")]
        impl rt::testing::Request for $builder {
            type Result = $output;

            #[inline]
            fn scripted(self) -> rt::testing::Scripted {
                rt::testing::Scripted(self.0)
            }
        }

        impl ::core::future::IntoFuture for $builder {
            type Output = ::core::result::Result<rt::Response<$output>, rt::Error>;
            type IntoFuture = rt::ResponseFuture<$output>;

            #[inline]
            fn into_future(self) -> Self::IntoFuture {
                self.0.send(Self::DECODE)
            }
        }
    };
}

/// The methods of a list's builder: all, or those that no setter has taken the name of.
macro_rules! pages {
    ($builder:ident, $page:ty $(,)?) => {
        rt::pages!($builder, $page, [pages, resume, allow_partial]);
    };
    ($builder:ident, $page:ty, [$($method:ident),*]) => {
        impl $builder {
            $(rt::pages!(@$method $page);)*
        }
    };
    (@pages $page:ty) => {
        /// Streams every page of the list.
        #[inline]
        pub fn pages(self) -> rt::paging::Pages<$page> {
            rt::paging::Pages::new(self.0, Self::DECODE)
        }
    };
    (@resume $page:ty) => {
        /// Starts at a saved page link, which takes the place of the path and the query.
        #[inline]
        pub fn resume(mut self, link: impl ::core::convert::AsRef<str>) -> Self {
            self.0.resume(link.as_ref());
            self
        }
    };
    (@allow_partial $page:ty) => {
        /// Lets a walk end without an error though the server left items out.
        #[inline]
        pub fn allow_partial(mut self) -> Self {
            self.0.allow_partial = true;
            self
        }
    };
}

/// The same for a list whose items have a type.
macro_rules! items {
    ($builder:ident, $item:ty $(,)?) => {
        rt::items!($builder, $item, [items, all]);
    };
    ($builder:ident, $item:ty, [$($method:ident),*]) => {
        impl $builder {
            $(rt::items!(@$method $item);)*
        }
    };
    (@items $item:ty) => {
        /// Streams the items of every page, with one page in memory at a time.
        #[inline]
        pub fn items(self) -> rt::paging::Items<$item> {
            rt::paging::Items::new(self.0, |page| Self::DECODE(page).err())
        }
    };
    (@all $item:ty) => {
        /// Collects the items of every page.
        #[inline]
        pub fn all(self) -> rt::paging::All<$item> {
            let items = rt::paging::Items::new(self.0, |page| Self::DECODE(page).err());
            rt::paging::All::new(items)
        }
    };
}

pub(crate) use {items, pages, request};
