//! A generated crate's walks over lists.

#[cfg_attr(not(copy), macro_export)]
#[doc(hidden)]
macro_rules! paging_types {
    () => {
        /// The request of any list that has items, for code that treats all lists alike.
        ///
        /// A function `async fn count(list: impl PagedRequest) -> Result<usize, Error>` can give
        /// `Ok(list.all().await?.len())` for each of them.
        pub trait PagedRequest: Sized {
            /// What the list holds.
            type Item;

            /// Streams the items of every page, with one page in memory at a time.
            fn items(self) -> Items<Self::Item>;

            /// Collects the items of every page.
            fn all(self) -> All<Self::Item> {
                All(self.items().0.collect_all())
            }
        }

        /// The pages of a list, fetched as they are asked for. It needs no pinning.
        #[must_use = "a stream does nothing until it is polled"]
        pub struct Pages<T>(inner::paging::Pages<T>);

        impl<T> Pages<T> {
            runtime::facade::getters! {
                /// The link for `resume` to go on with the first page not yet given, after an error
                /// too. `None` after the last page.
                resume_link() -> Option<&str>;
                /// Why the walk has ended. It is `None` until then, and after any error that stops
                /// a walk before the list's end.
                end_reason() -> Option<inner::paging::EndReason>;
            }
        }

        impl<T> Stream for Pages<T> {
            type Item = Result<Response<T>, Error>;

            fn poll_next(
                mut self: Pin<&mut Self>,
                cx: &mut Context<'_>,
            ) -> Poll<Option<Self::Item>> {
                let page = Pin::new(&mut self.0).poll_next(cx);
                page.map(|it| it.map(respond))
            }
        }

        /// The items of a list, with one page in memory at a time. It needs no pinning.
        ///
        /// An item that does not decode is an error whose [`body`](Error::body) is that item's JSON,
        /// and the stream goes on after it.
        #[must_use = "a stream does nothing until it is polled"]
        pub struct Items<T>(pub(crate) inner::paging::Items<T>);

        impl<T> Items<T> {
            runtime::facade::getters! {
                /// The length of the whole list, once a page has stated it.
                total_count() -> Option<u64>;
                /// Whether the server has left items out so far.
                is_partial() -> bool;
                /// The link for `resume` to go on with no item missed, after an error too. In the
                /// middle of a page it is that page's link, so its first items come again. `None`
                /// after the last item.
                resume_link() -> Option<&str>;
                /// A link for `resume` to go on with just the items not yet given. It is there after
                /// the last item too, so a list that grows at its end can be followed. It is `None`
                /// only if the request cannot be made.
                ///
                /// It is the link of the latest page with items, and a digest of each that was given
                /// from it. Only `items` and `all` leave those out; `pages` gives that page again.
                checkpoint() -> Option<String>;
                /// Why the walk has ended. It is `None` until the last item has been given, and
                /// after any error that stops a walk before the list's end.
                end_reason() -> Option<inner::paging::EndReason>;
            }
        }

        runtime::facade::same_stream!(Items<T> => T);

        /// Every item of a list, as a future. It fails at the first error.
        #[must_use = "a list is not fetched until it is awaited"]
        pub struct All<T>(inner::paging::All<T>);

        impl<T> Future for All<T> {
            type Output = Result<Vec<T>, Error>;

            fn poll(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<Self::Output> {
                Pin::new(&mut self.0).poll(cx).map_err(Error::wrap)
            }
        }

        impl<T> fmt::Debug for All<T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct("All").finish_non_exhaustive()
            }
        }

        runtime::facade::same_debug!(Pages<T>, Items<T>);
    };
}

#[cfg(not(copy))]
pub use paging_types;
#[cfg(copy)]
pub(crate) use paging_types;
