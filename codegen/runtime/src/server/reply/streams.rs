//! Replies that are sent an item at a time.

use std::fmt;
use std::time::Duration;

use futures_util::stream::BoxStream;
use futures_util::{Stream, StreamExt, TryStreamExt};

use super::super::super::wire::Adapted;
use super::super::error::Error;

/// One server-sent event to send.
#[derive(Debug, Clone, PartialEq, Eq)]
#[must_use]
pub struct Event<T> {
    pub(super) data: T,
    pub(super) fields: Fields,
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(super) struct Fields {
    name: Option<String>,
    id: Option<String>,
    retry: Option<Duration>,
}

impl<T> Event<T> {
    /// An event with this data.
    pub fn new(data: T) -> Self {
        let fields = Fields::default();
        Self { data, fields }
    }

    /// Sets its type, which is otherwise `message`.
    pub fn name(mut self, name: impl Into<String>) -> Self {
        self.fields.name = Some(name.into());
        self
    }

    /// Sets the id that a client sends as `Last-Event-ID` when it reconnects.
    pub fn id(mut self, id: impl Into<String>) -> Self {
        self.fields.id = Some(id.into());
        self
    }

    /// Sets how long a client waits before it reconnects.
    pub fn retry(mut self, wait: Duration) -> Self {
        self.fields.retry = Some(wait);
        self
    }
}

impl<T> From<T> for Event<T> {
    fn from(data: T) -> Self {
        Self::new(data)
    }
}

impl Fields {
    /// The whole event as it is sent.
    pub(super) fn frame(&self, data: &str) -> Result<String, Error> {
        let retry = self.retry.map(|it| it.as_millis().to_string());
        let mut frame = String::new();
        for (field, value) in [("event", &self.name), ("id", &self.id), ("retry", &retry)] {
            match value {
                Some(value) if value.contains(['\r', '\n', '\0']) => {
                    return Err(format!("an event's `{field}` must be one line").into());
                }
                Some(value) => frame.extend([field, ": ", value, "\n"]),
                None => {}
            }
        }
        for line in data.replace("\r\n", "\n").split(['\r', '\n']) {
            frame.extend(["data: ", line, "\n"]);
        }
        Ok(frame + "\n")
    }
}

/// A reply of server-sent events. Each is sent as soon as its stream gives it.
#[must_use]
pub struct Events<T>(pub(super) BoxStream<'static, Result<Event<T>, Error>>);

impl<T: 'static> Events<T> {
    /// The items are [`Event`]s, or only their data.
    pub fn new(events: impl Stream<Item = impl Into<Event<T>>> + Send + 'static) -> Self {
        Self(events.map(|it| Ok(it.into())).boxed())
    }

    /// An error is logged, and breaks the connection so that the client sees it.
    pub fn try_new<I: Into<Event<T>>, E: Into<Error>>(
        events: impl Stream<Item = Result<I, E>> + Send + 'static,
    ) -> Self {
        Self(events.map(|it| it.map(I::into).map_err(E::into)).boxed())
    }

    /// For data that only serde can write.
    #[doc(hidden)]
    pub fn adapted(self) -> Events<Adapted<T>> {
        self.map(|it| [[[it]]])
    }

    pub(super) fn map<U: 'static>(self, convert: fn(T) -> U) -> Events<U> {
        let events = self.0.map_ok(move |Event { data, fields }| Event {
            data: convert(data),
            fields,
        });
        Events(events.boxed())
    }
}

/// A reply of JSON values, one to a line. Each is sent as soon as its stream gives it.
#[must_use]
pub struct Lines<T>(pub(super) Events<T>);

impl<T: 'static> Lines<T> {
    /// These values.
    pub fn new(values: impl Stream<Item = T> + Send + 'static) -> Self {
        Self(Events::new(values))
    }

    /// An error is logged, and breaks the connection so that the client sees it.
    pub fn try_new<E: Into<Error>>(
        values: impl Stream<Item = Result<T, E>> + Send + 'static,
    ) -> Self {
        Self(Events::try_new(values))
    }

    /// For values that only serde can write.
    #[doc(hidden)]
    pub fn adapted(self) -> Lines<Adapted<T>> {
        Lines(self.0.adapted())
    }
}

impl<T> fmt::Debug for Events<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Events").finish_non_exhaustive()
    }
}

impl<T> fmt::Debug for Lines<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lines").finish_non_exhaustive()
    }
}
