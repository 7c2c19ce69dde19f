//! What the feature `testing` adds to a generated crate's types.

#[cfg_attr(not(copy), macro_export)]
#[doc(hidden)]
macro_rules! scripting_impls {
    () => {
        use inner::scripting::{self, Answer, Declared, Streamed};
        use runtime::testing::{Example, MockReply};
        use runtime::wire::{Decode, Encode};

        impl<Kind, T, List> scripting::Request for Request<Kind, T, List> {
            type Result = T;

            fn scripted(self) -> scripting::Scripted {
                scripting::Scripted(self.call)
            }
        }

        impl<Kind, T, Item> scripting::List<Kind, T, Item> for Request<Kind, T, Paged<Item>> {}

        impl ByteStream {
            /// A body with this content, to script.
            pub fn of(content: impl Into<Vec<u8>>) -> Self {
                Self(runtime::stream::ByteStream::of(content))
            }
        }

        impl<T: Decode> EventStream<T> {
            /// A stream of events with this data, to script.
            pub fn of(data: impl IntoIterator<Item = T>) -> Self {
                Self(runtime::stream::EventStream::of(data))
            }
        }

        impl<T: Decode> JsonLines<T> {
            /// A stream of these values, to script.
            pub fn of(values: impl IntoIterator<Item = T>) -> Self {
                Self(runtime::stream::JsonLines::of(values))
            }
        }

        impl Example for ByteStream {
            fn example() -> Self {
                Self::of("example")
            }
        }

        impl<T: Example + Decode> Example for EventStream<T> {
            fn example() -> Self {
                Self::of([T::example()])
            }
        }

        impl<T: Example + Decode> Example for JsonLines<T> {
            fn example() -> Self {
                Self::of([T::example()])
            }
        }

        impl Answer<Streamed> for ByteStream {
            fn into_reply(self, declared: &Declared) -> MockReply {
                self.0.into_reply(declared)
            }
        }

        impl<T: Encode + 'static> Answer<Streamed> for EventStream<T> {
            fn into_reply(self, declared: &Declared) -> MockReply {
                self.0.into_reply(declared)
            }
        }

        impl<T: Decode> Answer<Streamed> for JsonLines<T> {
            fn into_reply(self, declared: &Declared) -> MockReply {
                self.0.into_reply(declared)
            }
        }
    };
}

#[cfg(not(copy))]
pub use scripting_impls;
#[cfg(copy)]
pub(crate) use scripting_impls;
