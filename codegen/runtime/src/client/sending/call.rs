//! One use of an operation: the values given so far, and the request that they make.

use std::borrow::Cow;
use std::fmt;
use std::time::Duration;

use http::header::ACCEPT;
use http::{HeaderMap, HeaderName, HeaderValue, Method};

use super::super::super::encode::{self, Encoding, Payload, Style};
#[cfg(feature = "validation")]
use super::super::super::validation::Location;
use super::super::super::wire::{Encode, REDACTED};
use super::super::base::{Error, ErrorKind, IdempotencyKey, Operation, Paging, Url, urls};
use super::super::replies::Fragment;
use super::client::Client;
use super::page_request::{check_list, follow};
use super::request::Request;
use super::servers::Route;

/// What a request builder holds. A value that cannot be sent is reported on sending.
#[derive(Clone)]
pub struct Call {
    pub(crate) client: Client,
    pub(crate) operation: &'static Operation,
    pub timeout: Option<Duration>,
    pub allow_partial: bool,
    /// If not, a redirect is the answer.
    pub follows_redirects: bool,
    /// Whether sending it twice is harmless, whatever its method.
    pub is_repeatable: bool,
    /// Whether its caller sends it again at a pace that the server sets, so that it is not retried.
    pub(crate) is_poll: bool,
    /// Values in the request to keep out of error messages, beside the client's credentials.
    pub(crate) secrets: Vec<String>,
    /// Whether the body of a success is streamed, whatever the operation declares.
    pub(super) is_raw: bool,
    /// Whether it is for a page of a walk, and not awaited alone.
    pub(crate) is_walked: bool,
    /// The most items that an earlier page of this walk had.
    pub(crate) longest_page: u64,
    /// How the server pages, once the first page of this walk has shown it.
    pub(crate) paging: Option<&'static Paging>,
    target: RequestTarget,
    arguments: Vec<Argument>,
    payload: Option<Result<Payload, String>>,
}

#[derive(Clone)]
enum RequestTarget {
    /// The operation's path, with the arguments.
    Operation,
    /// A page link, which must be on the operation's server.
    Link(String),
    /// A URL that gets none of the client's credentials.
    External(Box<Url>),
}

#[derive(Clone)]
struct Argument {
    name: Cow<'static, str>,
    location: RequestPart,
    value: Result<Value, String>,
}

#[derive(Clone, Copy, PartialEq)]
enum RequestPart {
    Path,
    Query,
    /// A query parameter that the operation does not declare.
    RawQuery,
    Header,
    Cookie,
}

#[derive(Clone)]
enum Value {
    Text(String),
    Pairs(Vec<(String, String)>),
    Header(HeaderName, HeaderValue),
}

impl Call {
    pub fn new(client: &Client, operation: &'static Operation) -> Self {
        Call {
            client: client.clone(),
            operation,
            timeout: None,
            allow_partial: false,
            follows_redirects: true,
            is_repeatable: false,
            is_poll: false,
            secrets: Vec::new(),
            is_raw: false,
            is_walked: false,
            longest_page: 0,
            paging: None,
            target: RequestTarget::Operation,
            arguments: Vec::new(),
            payload: None,
        }
    }

    /// A call to any URL, without the client's credentials or the caller's default headers.
    pub fn external(client: &Client, operation: &'static Operation, url: Url) -> Self {
        Call {
            target: RequestTarget::External(Box::new(url)),
            ..Call::new(client, operation)
        }
    }

    pub fn path(&mut self, name: &'static str, style: Style, value: &dyn Encode) {
        encode::gather_secrets(name, value, &mut self.secrets);
        #[cfg(feature = "validation")]
        if let Err(why) = self.validate(Location::Path, name, value) {
            return self.set(RequestPart::Path, name.into(), Err(why));
        }
        let value = match style == Style::Simple && is_quoted(self.operation.path, name) {
            true => encode::quoted_value(value),
            false => encode::path_value(name, style, value),
        };
        let value = value.map_err(describe(name));
        self.set(RequestPart::Path, name.into(), value.map(Value::Text));
    }

    pub fn query(&mut self, name: &'static str, style: Style, value: &dyn Encode) {
        encode::gather_secrets(name, value, &mut self.secrets);
        #[cfg(feature = "validation")]
        if let Err(why) = self.validate(Location::Query, name, value) {
            return self.set(RequestPart::Query, name.into(), Err(why));
        }
        let value = encode::query_pairs(name, style, value).map_err(describe(name));
        self.set(RequestPart::Query, name.into(), value.map(Value::Pairs));
    }

    /// As [`Self::path`]. Converting here spares the compiler that work in every operation.
    pub fn path_text(&mut self, name: &'static str, style: Style, text: impl Into<String>) {
        self.path(name, style, &text.into());
    }

    /// As [`Self::query`], for the same reason.
    pub fn query_text(&mut self, name: &'static str, style: Style, text: impl Into<String>) {
        self.query(name, style, &text.into());
    }

    pub fn cookie(&mut self, name: &'static str, style: Style, value: &dyn Encode) {
        encode::gather_secrets(name, value, &mut self.secrets);
        #[cfg(feature = "validation")]
        if let Err(why) = self.validate(Location::Cookie, name, value) {
            return self.set(RequestPart::Cookie, name.into(), Err(why));
        }
        let value = encode::cookie_pairs(name, style, value).map_err(describe(name));
        self.set(RequestPart::Cookie, name.into(), value.map(Value::Pairs));
    }

    pub fn header(&mut self, name: &'static str, style: Style, value: &dyn Encode) {
        encode::gather_secrets(name, value, &mut self.secrets);
        #[cfg(feature = "validation")]
        if let Err(why) = self.validate(Location::Header, name, value) {
            return self.set_header(name, Err(why));
        }
        match encode::header_value(style, value).map_err(describe(name)) {
            Ok(value) => self.raw_header(name, value.as_bytes()),
            Err(why) => self.set_header(name, Err(why)),
        }
    }

    pub fn json(&mut self, media_type: &str, value: &dyn Encode) {
        self.set_body(value, encode::json(media_type, value));
        #[cfg(feature = "validation")]
        self.validate_body(media_type, value);
    }

    #[inline]
    pub fn body(&mut self, media_type: &str, encoding: Encoding, value: &dyn Encode) {
        self.set_body(value, encode::body(media_type, encoding, value));
        #[cfg(feature = "validation")]
        self.validate_body(media_type, value);
    }

    #[cfg(feature = "validation")]
    fn validate(&self, location: Location, name: &str, value: &dyn Encode) -> Result<(), String> {
        let Some(requests) = self.client.shared.requests else {
            return Ok(());
        };
        let operation = self.operation;
        let key = (operation.id, operation.method, operation.path);
        let checked = requests.check(key, location, name, value);
        checked.map_err(|it| it.to_string())
    }

    #[cfg(feature = "validation")]
    fn validate_body(&mut self, media_type: &str, value: &dyn Encode) {
        if let Err(why) = self.validate(Location::Body, media_type, value) {
            self.payload = Some(Err(why));
        }
    }

    /// The plain encoding, unless the value holds a file, which only the parts can carry.
    #[cfg(feature = "multipart")]
    #[inline]
    pub fn body_or_parts(&mut self, [plain, parts]: [(&str, Encoding); 2], value: &dyn Encode) {
        match encode::has_upload(value) {
            true => self.body(parts.0, parts.1, value),
            false => self.body(plain.0, plain.1, value),
        }
    }

    fn set_body(&mut self, value: &dyn Encode, payload: Result<Payload, encode::Invalid>) {
        encode::gather_secrets("", value, &mut self.secrets);
        self.payload = Some(payload.map_err(|why| format!("cannot send the body: {why}")));
    }

    pub(crate) fn payload(&mut self, payload: Payload) {
        self.payload = Some(Ok(payload));
    }

    pub fn raw_header(&mut self, name: &str, value: &[u8]) {
        let value = urls::header(name, value).map(|(name, value)| Value::Header(name, value));
        self.set_header(name, value);
    }

    fn set_header(&mut self, name: &str, value: Result<Value, String>) {
        self.set(RequestPart::Header, name.to_ascii_lowercase().into(), value);
    }

    /// Adds to earlier raw values of this name, and replaces a declared parameter's.
    pub fn raw_query(&mut self, name: &str, value: &dyn fmt::Display) {
        self.unset(RequestPart::Query, name);
        let pair = (urls::escape(name), urls::escape(&value.to_string()));
        self.arguments.push(Argument {
            name: name.to_owned().into(),
            location: RequestPart::RawQuery,
            value: Ok(Value::Pairs(vec![pair])),
        });
    }

    pub fn resume(&mut self, link: &str) {
        self.target = RequestTarget::Link(link.to_owned());
    }

    /// Lets the client make the idempotency key, since the caller's belongs to another request.
    pub(crate) fn forget_key(&mut self) {
        if let Some(IdempotencyKey::Made(name)) = self.operation.idempotency_key {
            self.unset(RequestPart::Header, &name.to_ascii_lowercase());
        }
    }

    /// Whether the caller has set this header on the request itself. `name` is in lower case.
    pub(crate) fn has_header(&self, name: &str) -> bool {
        self.given(RequestPart::Header).any(|it| it.name == name)
    }

    fn given(&self, location: RequestPart) -> impl Iterator<Item = &Argument> {
        let arguments = self.arguments.iter();
        arguments.filter(move |it| it.location == location)
    }

    /// The page link that takes the place of the path and the query.
    pub(crate) fn link(&self) -> Option<&str> {
        match &self.target {
            RequestTarget::Link(link) => Some(link),
            _ => None,
        }
    }

    /// How its list is paged, as far as is known.
    pub(crate) fn paging(&self) -> &'static Paging {
        (self.paging.or(self.operation.paging)).unwrap_or(&Paging::LINKED)
    }

    /// Whether no earlier page of a walk has come.
    pub(crate) fn is_first_page(&self) -> bool {
        self.paging.is_none()
    }

    /// The page link that leads to `request`, which is this call's.
    pub(crate) fn link_to(&self, request: &Request) -> String {
        let fragment = self.link().and_then(Fragment::of);
        fragment.map_or_else(|| request.url.to_string(), |it| it.on(request.url.as_str()))
    }

    /// Names a credential whose absence may be why the call was refused with `status`.
    pub(crate) fn withheld(&self, is_trusted: bool, status: http::StatusCode) -> Option<String> {
        if matches!(self.target, RequestTarget::External(_)) {
            return None;
        }
        let shared = &*self.client.shared;
        let preferred = shared.policy.scheme(self.operation);
        (shared.keyring).withheld(self.operation, preferred, is_trusted, status)
    }

    fn set(
        &mut self,
        location: RequestPart,
        name: Cow<'static, str>,
        value: Result<Value, String>,
    ) {
        self.unset(location, &name);
        self.arguments.push(Argument {
            name,
            location,
            value,
        });
    }

    fn unset(&mut self, location: RequestPart, name: &str) {
        self.arguments
            .retain(|it| it.location != location || it.name != name);
    }

    pub(crate) fn prepare(&self) -> Result<Request, Error> {
        let Route { url, is_trusted } = self.route()?;
        let method = Method::from_bytes(self.operation.method.as_bytes());
        let payload = self.payload.clone().or_else(|| {
            let json = self.client.shared.policy.unset_body(self.operation)?;
            Some(encode::json("application/json", &json).map_err(|why| why.to_string()))
        });
        let payload = payload.transpose().map_err(invalid)?;
        let headers = self.headers(is_trusted, payload.as_ref());
        let mut request = Request {
            headers: headers.map_err(invalid)?,
            method: method.map_err(|_| invalid("the method is not valid"))?,
            url,
            payload,
            is_trusted,
            has_changed_origin: false,
        };
        if let (RequestTarget::Link(link), Some(paging)) = (&self.target, self.operation.paging) {
            let shared = &*self.client.shared;
            let own = || {
                let server = shared.servers.route(self.operation, &*shared.policy).ok()?;
                self.url(server.url).ok()
            };
            // Past its first page, a walk follows whatever the server gives.
            if let Some(own) = self.is_first_page().then(own).flatten() {
                check_list(self.operation, &*shared.policy, &own, &request.url)?;
            }
            request.turn_to(link, paging, own)?;
        }
        let walked = self.operation.paging.filter(|_| self.is_walked);
        if let Some(flag) = walked.and_then(|it| it.from_start) {
            request.set_position(flag, "true").map_err(invalid)?;
        }
        Ok(request)
    }

    fn route(&self) -> Result<Route, Error> {
        let link = match &self.target {
            RequestTarget::External(url) => {
                let (url, is_trusted) = (Url::clone(url), false);
                return Ok(Route { url, is_trusted });
            }
            RequestTarget::Link(link) => Some(link),
            RequestTarget::Operation => None,
        };
        let shared = &*self.client.shared;
        let mut route = shared.servers.route(self.operation, &*shared.policy)?;
        route.url = match link {
            Some(link) => follow(&route.url, link, shared.servers.settings.rebases_links)?,
            None => self.url(route.url).map_err(invalid)?,
        };
        Ok(route)
    }

    fn url(&self, server: Url) -> Result<Url, String> {
        // Room for most URLs, so that it need not grow piece by piece.
        let mut url = String::with_capacity(256) + server.as_str().trim_end_matches('/');
        let mut rest = self.operation.path;
        if !rest.is_empty() && !rest.starts_with('/') {
            url.push('/');
        }
        let mut is_in_quotes = false;
        while let Some((literal, name, tail)) = placeholder(rest) {
            let argument = self.given(RequestPart::Path).find(|it| it.name == name);
            let value = match argument.map(|it| &it.value) {
                Some(Ok(Value::Text(value))) => value,
                Some(Err(why)) => return Err(why.clone()),
                _ => return Err(format!("the path parameter `{name}` has no value")),
            };
            url += literal;
            // An empty last value names the folder itself, which has no trailing slash.
            let names_folder = value.is_empty() && tail.is_empty();
            if (names_folder || value.starts_with('/')) && url.ends_with('/') {
                url.pop();
            }
            is_in_quotes ^= quotes(literal) % 2 == 1;
            // The server undoes escapes before it looks for the closing quote, as in OData.
            match is_in_quotes && quotes(tail) % 2 == 1 {
                true => url += &value.replace('\'', "%27").replace("%27", "%27%27"),
                false => url += value,
            }
            rest = tail;
        }
        url += rest;
        let is_query =
            |it: &&Argument| matches!(it.location, RequestPart::Query | RequestPart::RawQuery);
        for argument in self.arguments.iter().filter(is_query) {
            if let Value::Pairs(pairs) = argument.value.as_ref()? {
                for (name, value) in pairs {
                    url.push(if url.contains('?') { '&' } else { '?' });
                    // A parameter with no name is the whole query.
                    let is_whole =
                        argument.location == RequestPart::Query && argument.name.is_empty();
                    let assign = if is_whole && name.is_empty() { "" } else { "=" };
                    url.extend([name, assign, value]);
                }
            }
        }
        urls::parse_below(server, &url)
    }

    fn headers(&self, is_trusted: bool, payload: Option<&Payload>) -> Result<HeaderMap, String> {
        let shared = &*self.client.shared;
        let mut headers = urls::with_room(match is_trusted {
            true => &shared.all_headers,
            false => &shared.api_headers,
        });
        if let Some(accept) = self.operation.accept {
            headers.insert(ACCEPT, urls::constant(&ACCEPT, accept)?);
        }
        if let Some(payload) = payload {
            let (name, value) = urls::header("content-type", payload.content_type().as_bytes())?;
            headers.insert(name, value);
        }
        for argument in self.given(RequestPart::Header) {
            if let Value::Header(name, value) = argument.value.as_ref()? {
                headers.insert(name, value.clone());
            }
        }
        for argument in self.given(RequestPart::Cookie) {
            if let Value::Pairs(pairs) = argument.value.as_ref()? {
                for (name, value) in pairs {
                    urls::add_cookie(&mut headers, name, value)?;
                }
            }
        }
        Ok(headers)
    }
}

/// Splits a template around its first `{name}`.
fn placeholder(template: &str) -> Option<(&str, &str, &str)> {
    let (before, rest) = template.split_once('{')?;
    let (name, after) = rest.split_once('}')?;
    Some((before, name, after))
}

/// Whether each segment with `{name}` also has quotes, so that no value can make it a blank or a dot.
fn is_quoted(template: &str, name: &str) -> bool {
    let has_name = |it: &&str| it.split(['{', '}']).skip(1).step_by(2).any(|it| it == name);
    let mut segments = template.split('/').filter(has_name);
    quotes(template) > 0 && segments.all(|it| quotes(it) > 0)
}

fn quotes(template: &str) -> usize {
    template.matches('\'').count() + template.matches("%27").count()
}

fn describe(name: &'static str) -> impl Fn(encode::Invalid) -> String {
    move |why| format!("cannot send `{name}`: {why}")
}

fn invalid(why: impl Into<String>) -> Error {
    Error::new(ErrorKind::InvalidRequest, why)
}

/// Shows the values in the URL that are not known to be secret, and the names of the others.
impl fmt::Debug for Call {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (operation, mut fields) = (self.operation, f.debug_struct("Request"));
        fields.field("operation", &operation.id);
        let route = format!("{} {}", operation.method, operation.path);
        fields.field("route", &route);
        for argument in &self.arguments {
            let (name, location) = (&argument.name, argument.location);
            let shown = |text: &str| {
                let text = urls::unescape(text);
                let is_public = matches!(location, RequestPart::Path | RequestPart::Query)
                    && !self.secrets.iter().any(|it| text.contains(it));
                String::from(if is_public { &text } else { REDACTED })
            };
            match &argument.value {
                Ok(Value::Text(text)) => _ = fields.field(name, &shown(text)),
                Ok(Value::Header(..)) => _ = fields.field(name, &REDACTED),
                Ok(Value::Pairs(pairs)) => {
                    for (_, text) in pairs {
                        fields.field(name, &shown(text));
                    }
                }
                Err(_) => _ = fields.field(name, &"[invalid]"),
            }
        }
        fields.finish_non_exhaustive()
    }
}
