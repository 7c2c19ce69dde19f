//! Puts placeholders in the place of secrets, and of each later echo of them.

use std::collections::{HashMap, VecDeque};

use super::super::base::{placeholder, urls};

/// Echoes are sought of this many secrets, the latest first.
const MOST_SOUGHT: usize = 500;

#[derive(Default)]
pub(super) struct Redactor {
    /// Equal secrets get equal placeholders, so that one answer still leads to the next request.
    placeholders: HashMap<String, String>,
    /// Spellings of secrets, each with its placeholder.
    sought: VecDeque<(String, String)>,
}

impl Redactor {
    pub fn knows(&self, secret: &str) -> bool {
        self.placeholders.contains_key(secret)
    }

    /// The placeholder of a secret.
    pub fn hide(&mut self, secret: &str) -> String {
        if secret.is_empty() {
            return String::new();
        }
        let number = self.placeholders.len() + 1;
        let hidden = self.placeholders.entry(secret.to_owned());
        let hidden = hidden.or_insert_with(|| placeholder(secret, number));
        for spelling in [secret.to_owned(), urls::escape(secret)] {
            self.sought.retain(|it| it.0 != spelling);
            self.sought.push_front((spelling, hidden.clone()));
        }
        self.sought.truncate(MOST_SOUGHT);
        hidden.clone()
    }

    /// Replaces the secrets that are known.
    pub fn hide_echoes(&self, text: &str) -> String {
        let is_echoed = |secret: &str| {
            secret.len() >= 6 && text == secret || is_distinct(secret) && text.contains(secret)
        };
        let mut found = Vec::from_iter(self.sought.iter().filter(|it| is_echoed(&it.0)));
        // One secret may be part of another.
        found.sort_by_key(|it| std::cmp::Reverse(it.0.len()));
        let mut text = text.to_owned();
        for (secret, hidden) in found {
            text = text.replace(secret, hidden);
        }
        text
    }

    /// Hides the values in `a=1&b=2` whose names pass the test, which is given their keys.
    pub fn hide_pairs(&mut self, text: &str, is_secret: &dyn Fn(&[&str]) -> bool) -> String {
        let mut pairs = Vec::new();
        for pair in text.split('&') {
            let (written, value) = pair.split_once('=').unwrap_or((pair, ""));
            let name = urls::unescape_form(written);
            pairs.push(match !value.is_empty() && is_secret(&keys(&name)) {
                true => format!("{written}={}", self.hide(&urls::unescape_form(value))),
                false => pair.to_owned(),
            });
        }
        pairs.join("&")
    }
}

/// Whether a text that holds this secret is unlikely to do so by chance, as it might `test`.
fn is_distinct(secret: &str) -> bool {
    secret.len() >= 12 || secret.len() >= 6 && !secret.bytes().all(|it| it.is_ascii_lowercase())
}

/// The keys in the name of a field, such as `user[password]`, less any indices.
pub(super) fn keys(name: &str) -> Vec<&str> {
    let is_key = |it: &&str| !it.bytes().all(|it| it.is_ascii_digit());
    name.split(['[', ']']).filter(is_key).collect()
}
