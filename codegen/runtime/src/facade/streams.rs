//! A generated crate's bodies that are read as they arrive.

#[cfg_attr(not(copy), macro_export)]
#[doc(hidden)]
macro_rules! stream_types {
    () => {
        /// A response body that is read as it arrives: a `Stream` of chunks, which ends after an error.
        #[must_use = "the body is not read unless the stream is"]
        pub struct ByteStream(pub(crate) runtime::stream::ByteStream);

        impl ByteStream {
            /// The next chunk, or `None` at the end.
            ///
            /// # Errors
            ///
            /// If the connection fails or stalls.
            #[inline]
            pub async fn chunk(&mut self) -> Result<Option<Bytes>, Error> {
                self.0.chunk().await.map_err(Error::wrap)
            }

            /// The rest of the body.
            ///
            /// # Errors
            ///
            /// As [`chunk`](Self::chunk), and if it is longer than the client's limit on buffered
            /// bodies.
            #[inline]
            pub async fn bytes(self) -> Result<Bytes, Error> {
                self.0.bytes().await.map_err(Error::wrap)
            }

            /// The rest of the body as UTF-8, with U+FFFD for what is not.
            ///
            /// # Errors
            ///
            /// As [`bytes`](Self::bytes).
            #[inline]
            pub async fn text(self) -> Result<String, Error> {
                self.0.text().await.map_err(Error::wrap)
            }

            /// Reads the body as server-sent events, whatever its label. Their data is JSON, or the text as
            /// it is if `T` is `String`. A body that is no events gives one `Decode` error.
            ///
            /// `T` is a model or any other type that serde reads. A model inside another type is read
            /// through serde too, so the client neither logs nor refuses its mismatches.
            pub fn events<T: DeserializeOwned + 'static>(self) -> EventStream<T> {
                EventStream(self.0.events())
            }

            /// Reads the body as JSON values in a row, whatever its label. They may span lines or share one.
            /// `T` is as for [`events`](Self::events).
            pub fn json_values<T: DeserializeOwned + 'static>(self) -> JsonLines<T> {
                JsonLines(self.0.json_values())
            }
        }

        // What takes the stream by value cannot be reached through `Deref`.
        impl Response<ByteStream> {
            /// The whole body.
            ///
            /// # Errors
            ///
            /// As [`ByteStream::bytes`].
            #[inline]
            pub async fn bytes(self) -> Result<Bytes, Error> {
                self.into_inner().bytes().await
            }

            /// The whole body as UTF-8, with U+FFFD for what is not.
            ///
            /// # Errors
            ///
            /// As [`ByteStream::text`].
            #[inline]
            pub async fn text(self) -> Result<String, Error> {
                self.into_inner().text().await
            }

            /// As [`ByteStream::events`].
            pub fn events<T: DeserializeOwned + 'static>(self) -> EventStream<T> {
                self.into_inner().events()
            }

            /// As [`ByteStream::json_values`].
            pub fn json_values<T: DeserializeOwned + 'static>(self) -> JsonLines<T> {
                self.into_inner().json_values()
            }
        }

        runtime::facade::same_stream!(ByteStream => Bytes);

        /// A `Stream` of server-sent events. It does not reconnect.
        ///
        /// An event whose data does not decode is an `Err`, and the stream goes on. So is an event named
        /// `error` that the document does not describe, and data that has the key `error` and none of its
        /// model's; those have the kind `Status` and the server's reason. The stream ends after any other
        /// error, such as an event longer than the client's limit on buffered bodies. Where the data is
        /// JSON, events with none are skipped and the customary `[DONE]` ends the stream.
        #[must_use = "the body is not read unless the stream is"]
        pub struct EventStream<T>(pub(crate) runtime::stream::EventStream<T>);

        runtime::facade::same_stream!(EventStream<T> => runtime::Event<T>);

        /// A `Stream` of the values in a JSON Lines or `application/json-seq` body.
        ///
        /// A value that does not decode is an `Err`, and the stream goes on. So is one that has the key
        /// `error` and none of its model's. The stream ends after any other error, such as a value longer
        /// than the client's limit on buffered bodies.
        #[must_use = "the body is not read unless the stream is"]
        pub struct JsonLines<T>(pub(crate) runtime::stream::JsonLines<T>);

        runtime::facade::same_stream!(JsonLines<T> => T);
        runtime::facade::same_debug!(ByteStream, EventStream<T>, JsonLines<T>);
    };
}

#[cfg(not(copy))]
pub use stream_types;
#[cfg(copy)]
pub(crate) use stream_types;
