//! Which requests a line of the script answers, and how another differs from them.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use bytes::Bytes;
use http::{HeaderName, HeaderValue, Request};
use serde_json::Value;

use super::super::base::{Scheme, Url, fits, urls};
use super::super::sending::Call;

#[derive(Default)]
pub(super) struct Matcher {
    pub method: String,
    pub path: String,
    pub query: Option<String>,
    /// Whether it was written by hand. It then takes any query, or only its own as it is written.
    pub is_route: bool,
    /// Those that the call sets itself.
    pub headers: Vec<(HeaderName, HeaderValue)>,
    /// Absent if it cannot be read without using it up, or is not to be compared.
    pub body: Option<Vec<u8>>,
    /// The query parameters that hold credentials.
    pub ignored: Vec<String>,
}

impl Matcher {
    pub fn route(method: &str, target: &str) -> Self {
        let split = target.split_once('?');
        Matcher {
            method: method.to_owned(),
            path: split.map_or(target, |it| it.0).to_owned(),
            query: split.map(|it| it.1.to_owned()),
            is_route: true,
            ..Matcher::default()
        }
    }

    /// For this method and URL, with any headers and body.
    pub fn at(method: &str, url: &Url) -> Self {
        Matcher {
            method: method.to_owned(),
            path: url.path().to_owned(),
            query: url.query().filter(|it| !it.is_empty()).map(str::to_owned),
            ..Matcher::default()
        }
    }

    /// For the request that a call makes.
    #[track_caller]
    pub fn of(call: &Call) -> Self {
        let request = match call.prepare() {
            Ok(request) => request,
            Err(why) => panic!("cannot script `{}`: {why}", call.operation.id),
        };
        let shared = &call.client.shared;
        let is_own = |(name, value): &(&HeaderName, &HeaderValue)| {
            shared.all_headers.get(*name) != Some(value) && *name != "content-type"
        };
        let headers = request.headers.iter().filter(is_own);
        let credentials = (shared.api.schemes.iter()).filter_map(|(_, it)| match it.bare() {
            Scheme::Query(name) => Some(name.to_owned()),
            _ => None,
        });
        let body = request.payload.as_ref().map_or(Some(Vec::new()), |it| {
            Some(without_boundary(&it.in_memory()?, it.content_type()))
        });
        Matcher {
            headers: headers.map(|it| (it.0.clone(), it.1.clone())).collect(),
            body,
            ignored: credentials.collect(),
            ..Matcher::at(request.method.as_str(), &request.url)
        }
    }

    /// Why it does not answer this request. It does if there is nothing to say.
    pub fn differences(&self, request: &Request<Bytes>) -> Vec<String> {
        let (uri, query) = (request.uri(), self.query.as_deref());
        let difference = if !pieces_fit(&self.path, uri.path(), '/') {
            "the path differs"
        } else if !self.has_method_of(request) {
            "the method differs"
        } else if !self.is_route {
            return self.differences_in_detail(request);
        } else if query.is_some() && query != uri.query() {
            "the query differs"
        } else {
            return Vec::new();
        };
        vec![difference.to_owned()]
    }

    fn has_method_of(&self, request: &Request<Bytes>) -> bool {
        self.method.eq_ignore_ascii_case(request.method().as_str())
    }

    fn differences_in_detail(&self, request: &Request<Bytes>) -> Vec<String> {
        let mut found = Vec::new();
        let own = parameters(self.query.as_deref().unwrap_or_default());
        let other = parameters(request.uri().query().unwrap_or_default());
        let is_ignored = |name| self.ignored.iter().any(|it| *it == urls::unescape(name));
        let names: BTreeSet<_> = own.keys().chain(other.keys()).collect();
        for name in names.into_iter().filter(|it| !is_ignored(it)) {
            found.extend(match (own.get(name), other.get(name)) {
                (Some(own), Some(other)) if all_fit(own, other) => None,
                (None, None) => None,
                (_, None) => Some(format!("the request lacks `{name}`")),
                (_, Some(values)) => Some(format!("the request has `{name}={}`", values.join(","))),
            });
        }
        for (name, value) in &self.headers {
            // The client adds its credentials to the call's cookies.
            let agrees = |it: &HeaderValue| {
                it == value || name == "cookie" && it.as_bytes().starts_with(value.as_bytes())
            };
            if !request.headers().get_all(name).iter().any(agrees) {
                found.push(format!("the header `{name}` differs"));
            }
        }
        let media_type = request.headers().get("content-type");
        let media_type = media_type.and_then(|it| it.to_str().ok());
        if let Some(own) = &self.body {
            let body = without_boundary(request.body(), media_type.unwrap_or_default());
            found.extend(body_difference(own, &body));
        }
        found
    }

    /// Less is nearer.
    pub fn distance(&self, request: &Request<Bytes>) -> (usize, bool, usize) {
        let (own, other) = (self.path.split('/'), request.uri().path().split('/'));
        let longest = own.clone().count().max(other.clone().count());
        let alike = own.zip(other).filter(|it| fits(it.0, it.1)).count();
        let differences = self.differences(request).len();
        (longest - alike, !self.has_method_of(request), differences)
    }
}

impl fmt::Display for Matcher {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.method, self.path)?;
        self.query.iter().try_for_each(|it| write!(f, "?{it}"))
    }
}

fn all_fit(own: &[&str], other: &[&str]) -> bool {
    own.len() == other.len() && own.iter().zip(other).all(|it| fits(it.0, it.1))
}

/// A recording's placeholder stands for one segment of a path, or one value of a form.
fn pieces_fit(own: &str, other: &str, separator: char) -> bool {
    let [own, other] = [own, other].map(|it| Vec::from_iter(it.split(separator)));
    all_fit(&own, &other)
}

/// By name, so that the order of setters does not matter.
fn parameters(query: &str) -> BTreeMap<&str, Vec<&str>> {
    let mut all = BTreeMap::<_, Vec<_>>::new();
    for (name, value) in urls::raw_pairs(query) {
        all.entry(name).or_default().push(value);
    }
    all
}

/// Each multipart body has a random boundary.
pub(super) fn without_boundary(mut body: &[u8], media_type: &str) -> Vec<u8> {
    let boundary = media_type.split_once("boundary=");
    let boundary = boundary.map_or("", |it| it.1).as_bytes();
    let mut kept = Vec::with_capacity(body.len());
    while let [first, rest @ ..] = body {
        body = match body.strip_prefix(boundary).filter(|_| !boundary.is_empty()) {
            Some(after) => after,
            None => {
                kept.push(*first);
                rest
            }
        };
    }
    kept
}

/// It names keys and no values, any of which may be a secret.
fn body_difference(own: &[u8], other: &[u8]) -> Option<String> {
    let json = |body: &[u8]| match body {
        [] => Some(Value::Object(serde_json::Map::new())),
        _ => serde_json::from_slice(body).ok(),
    };
    let (Some(own_json), Some(other_json)) = (json(own), json(other)) else {
        let texts = str::from_utf8(own).ok().zip(str::from_utf8(other).ok());
        let is_same = own == other || texts.is_some_and(|it| pieces_fit(it.0, it.1, '&'));
        return (!is_same).then(|| "the body differs".to_owned());
    };
    first_difference(&own_json, &other_json).map(|path| match path.is_empty() {
        true => "the body differs".to_owned(),
        false => format!("the body differs at `{}`", path.join(".")),
    })
}

fn first_difference<'a>(own: &'a Value, other: &'a Value) -> Option<Vec<&'a str>> {
    let (Value::Object(own), Value::Object(other)) = (own, other) else {
        let is_same = match (own, other) {
            (Value::String(own), Value::String(other)) => fits(own, other),
            (Value::Array(own), Value::Array(other)) if own.len() == other.len() => {
                (own.iter().zip(other)).all(|it| first_difference(it.0, it.1).is_none())
            }
            _ => own == other,
        };
        return (!is_same).then(Vec::new);
    };
    let mut keys = own.keys().chain(other.keys());
    keys.find_map(|key| {
        let mut path = match (own.get(key), other.get(key)) {
            (Some(own), Some(other)) => first_difference(own, other)?,
            _ => Vec::new(),
        };
        path.insert(0, key);
        Some(path)
    })
}
