//! What most webhook payloads have, whatever their event.

use serde_json::Value;

use crate::generated::runtime::wire::{self, Encode, View};
use crate::models::WebhookEvent;

/// The repository that an event happened in.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct EventRepository {
    /// Its id, which stays the same when it is renamed.
    pub id: i64,
    /// The login of its owner.
    pub owner: String,
    /// Its name, without the owner.
    pub name: String,
}

/// A user, bot or organization that an event names.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct EventAccount {
    /// Its id, which stays the same when it is renamed.
    pub id: i64,
    /// Its login.
    pub login: String,
}

/// These read any event, also one that is `Unrecognized`.
impl WebhookEvent {
    /// What happened, such as `opened`, if the event has actions.
    #[inline]
    pub fn action(&self) -> Option<String> {
        text(self, &["action"])
    }

    /// The App's installation that the event was sent for. Pass it to
    /// [`Client::installation`](crate::Client::installation) to answer as that installation.
    #[inline]
    pub fn installation_id(&self) -> Option<i64> {
        find(self, &["installation", "id"])?.as_i64()
    }

    /// The repository that the event happened in, if any.
    #[inline]
    pub fn repository(&self) -> Option<EventRepository> {
        let full_name = text(self, &["repository", "full_name"]).unwrap_or_default();
        let (owner, name) = match full_name.split_once('/') {
            Some((owner, name)) => (owner.to_owned(), name.to_owned()),
            // An example's has no slash.
            None => (
                text(self, &["repository", "owner", "login"])?,
                text(self, &["repository", "name"])?,
            ),
        };
        Some(EventRepository {
            id: find(self, &["repository", "id"])?.as_i64()?,
            owner,
            name,
        })
    }

    /// The organization that the event happened in, if any.
    #[inline]
    pub fn organization(&self) -> Option<EventAccount> {
        account(self, "organization")
    }

    /// Who caused the event, if GitHub says.
    #[inline]
    pub fn sender(&self) -> Option<EventAccount> {
        account(self, "sender")
    }
}

fn account(event: &dyn Encode, key: &str) -> Option<EventAccount> {
    Some(EventAccount {
        id: find(event, &[key, "id"])?.as_i64()?,
        login: text(event, &[key, "login"])?,
    })
}

fn text(event: &dyn Encode, path: &[&str]) -> Option<String> {
    find(event, path)?.as_str().map(str::to_owned)
}

/// The JSON at a path of keys. Unlike writing the whole payload, it copies only that value.
fn find(value: &dyn Encode, path: &[&str]) -> Option<Value> {
    let [key, rest @ ..] = path else {
        return wire::to_value(value).ok();
    };
    match value.view() {
        View::Object(entries) => find(entries.iter().find(|it| it.0 == *key)?.1, rest),
        View::Owned(json) => find(json.get(key)?, rest),
        _ => None,
    }
}
