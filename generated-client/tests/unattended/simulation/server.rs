//! A GitHub in memory that fails at random, and holds the client to its limits.

use std::collections::HashMap;
use std::sync::{Arc, Mutex};
use std::time::{Duration, UNIX_EPOCH};

use fastrand::Rng;
use futures_util::{StreamExt, stream};
use generated_client::transport::{Body, BoxFuture, Transport, TransportError};
use generated_client::{Bytes, http};
use serde_json::{Value, json};
use tokio::time::sleep;

use super::ledger::{Ledger, Shared};
use crate::fixtures::{ALERTS, NOW, alert, seconds};

const PAGE: usize = 3;

/// The longest that the client lets one answer hold it back.
pub const LONGEST_PAUSE: Duration = Duration::from_secs(3600);

/// What the client was told to keep to.
#[derive(Clone, Copy)]
pub struct Limits {
    pub max_in_flight: usize,
    pub write_interval: Duration,
}

#[derive(Clone)]
pub struct Server {
    limits: Limits,
    ledger: Shared,
    state: Arc<Mutex<State>>,
}

#[derive(Default)]
struct State {
    random: Rng,
    /// Of a hundred requests, how many meet a fault.
    faults: u32,
    is_slow: bool,
    in_flight: usize,
    next_write: Duration,
    /// When each token expires.
    tokens: HashMap<String, Duration>,
    /// Until when the client knows that it must send nothing, and nothing with a token.
    all_paused: Duration,
    quota_paused: Duration,
}

/// What the server looks at in a request.
struct Request {
    method: String,
    path: String,
    query: HashMap<String, String>,
    token: String,
    etag: String,
}

impl Request {
    fn read(request: &http::Request<Body>) -> Self {
        let header = |name| {
            request
                .headers()
                .get(name)
                .map_or("", |it| it.to_str().unwrap())
        };
        let pairs = request.uri().query().unwrap_or_default().split('&');
        let pairs = pairs.filter_map(|it| it.split_once('='));
        Request {
            method: request.method().to_string(),
            path: request.uri().path().to_owned(),
            query: pairs
                .map(|(name, value)| (name.into(), value.into()))
                .collect(),
            token: header("authorization").replace("Bearer ", ""),
            etag: header("if-none-match").to_owned(),
        }
    }

    /// The name of the call that sent it. Pages have none, so that walks share the cache.
    fn name(&self) -> &str {
        self.query.get("call").unwrap_or(&self.path)
    }

    fn is_about_the_app(&self) -> bool {
        self.path.ends_with("/access_tokens") || self.path.ends_with("/installation")
    }
}

#[derive(Default)]
struct Answer {
    status: u16,
    headers: Vec<(&'static str, String)>,
    body: String,
    damage: Option<Damage>,
    /// How long it tells the client to send nothing at all, or nothing with a token.
    pauses_all: Duration,
    pauses_quota: Duration,
}

#[derive(Clone, Copy, PartialEq)]
enum Damage {
    Refused,
    Silence,
    Cut,
    Stalled,
}

impl Answer {
    fn new(status: u16, body: Value) -> Self {
        let body = if body.is_null() {
            String::new()
        } else {
            body.to_string()
        };
        Answer {
            status,
            body,
            ..Answer::default()
        }
    }

    fn header(mut self, name: &'static str, value: impl ToString) -> Self {
        self.headers.push((name, value.to_string()));
        self
    }
}

fn epoch(ledger: &Ledger) -> u64 {
    NOW.1 + ledger.now().as_secs()
}

fn date(epoch: u64) -> String {
    httpdate::fmt_http_date(UNIX_EPOCH + seconds(epoch))
}

impl State {
    fn admit(&mut self, request: &Request, limits: Limits, ledger: &mut Ledger) {
        let (name, now) = (request.name(), ledger.now());
        ledger.note("request", &format!("{} {name}", request.method));
        self.in_flight += 1;
        ledger.check(
            self.in_flight <= limits.max_in_flight,
            name,
            "exceeds max_in_flight",
        );
        ledger.check(
            !ledger.closed.contains(name),
            name,
            "is sent after its call is gone",
        );
        ledger.check(now >= self.all_paused, name, "is sent during a limit");
        if request.is_about_the_app() {
            return;
        }
        ledger.check(
            now >= self.quota_paused,
            name,
            "is sent with the quota used up",
        );
        if request.method != "GET" {
            ledger.check(now >= self.next_write, name, "is written too soon");
            self.next_write = now + limits.write_interval;
        }
    }

    fn answer(&mut self, request: &Request, ledger: &mut Ledger) -> Answer {
        let fault = (self.random.u32(0..100) < self.faults).then(|| self.random.u32(0..12));
        let name = request.name();
        // These leave the request undone.
        match fault {
            Some(0) => {
                return Answer {
                    damage: Some(Damage::Refused),
                    ..Answer::default()
                };
            }
            Some(1 | 2) => return self.limit(ledger),
            Some(3) if !request.is_about_the_app() => {
                let refusal = Answer::new(403, json!({"message": "API rate limit exceeded"}));
                return self.use_up_quota(refusal, ledger);
            }
            Some(4) => self.tokens.values_mut().for_each(|it| *it = Duration::ZERO),
            _ => {}
        }
        let is_valid = self
            .tokens
            .get(&request.token)
            .is_some_and(|it| *it > ledger.now());
        if !is_valid && !request.is_about_the_app() {
            ledger.note("token refused", name);
            return Answer::new(401, json!({"message": "Bad credentials"}));
        }
        let mut answer = self.act(request, ledger);
        let (event, damage) = match fault {
            Some(5..=7) => {
                ledger.note("server error", name);
                return Answer::new([500, 502, 503][self.random.usize(..3)], Value::Null);
            }
            Some(8) if answer.status < 400 && !request.is_about_the_app() => {
                return self.use_up_quota(answer, ledger);
            }
            Some(9) => ("silence", Damage::Silence),
            Some(10) => ("body cut", Damage::Cut),
            Some(11) => ("body stalled", Damage::Stalled),
            _ => return answer,
        };
        ledger.note(event, name);
        answer.damage = Some(damage);
        answer
    }

    /// A secondary limit, in each spelling of `Retry-After`. A few are absurd.
    fn limit(&mut self, ledger: &mut Ledger) -> Answer {
        let wait = match self.random.u32(0..40) {
            0 => 900_000_000,
            1..=3 => self.random.u64(100..2000),
            _ => self.random.u64(1..20),
        };
        let end = epoch(ledger) + wait;
        let spellings = [wait.to_string(), end.to_string(), date(end)];
        let spelling = self.random.choice(spellings).unwrap();
        ledger.note("limit", &spelling);
        ledger.longest_wait = ledger.longest_wait.max(seconds(wait));
        let status = if self.random.bool() { 403 } else { 429 };
        let mut answer = Answer::new(status, json!({"message": "A secondary rate limit"}));
        answer.pauses_all = seconds(wait).min(LONGEST_PAUSE);
        answer.header("retry-after", spelling)
    }

    fn use_up_quota(&mut self, mut answer: Answer, ledger: &mut Ledger) -> Answer {
        let wait = self.random.u64(1..90);
        ledger.note("quota used up", &format!("for {wait} s"));
        ledger.longest_wait = ledger.longest_wait.max(seconds(wait));
        answer.pauses_quota = seconds(wait);
        let answer = answer.header("x-ratelimit-remaining", 0);
        answer.header("x-ratelimit-reset", epoch(ledger) + wait)
    }

    fn act(&mut self, request: &Request, ledger: &mut Ledger) -> Answer {
        if request.path.ends_with("/access_tokens") {
            let token = format!("token-{}", self.tokens.len());
            let lifetime = self.random.choice([4, 20, 200, 3600]).unwrap();
            self.tokens
                .insert(token.clone(), ledger.now() + seconds(lifetime));
            let expiry = jiff::Timestamp::try_from(UNIX_EPOCH + seconds(epoch(ledger) + lifetime));
            return Answer::new(
                201,
                json!({"token": token, "expires_at": expiry.unwrap().to_string()}),
            );
        }
        if request.method == "GET" {
            return match &*request.path {
                ALERTS => self.page(request, ledger),
                _ => Answer::new(200, json!({"id": 42, "enforced_repositories": "all"})),
            };
        }
        let effects = ledger.effects.entry(request.name().to_owned()).or_default();
        *effects += 1;
        let is_first = *effects == 1;
        ledger.check(
            is_first || request.method == "PUT",
            request.name(),
            "is written twice",
        );
        match is_first {
            true => Answer::new(204, Value::Null),
            false => Answer::new(422, json!({"message": "It exists already"})),
        }
    }

    /// As at GitHub, the `ETag` is the body's alone, and does not change with the links.
    fn page(&mut self, request: &Request, ledger: &mut Ledger) -> Answer {
        if self.random.u32(0..6) == 0 && ledger.items < 4 * PAGE {
            ledger.items += 1;
            ledger.note("list grew", &ledger.items.to_string());
        }
        let page = request
            .query
            .get("page")
            .map_or(1, |it| it.parse().unwrap());
        let numbers = (page - 1) * PAGE..(page * PAGE).min(ledger.items);
        let etag = format!("\"{}-{}\"", numbers.start, numbers.end);
        if request.etag == etag {
            ledger.note("not modified", &etag);
            return Answer::new(304, Value::Null).header("etag", etag);
        }
        let answer = Answer::new(200, numbers.map(|it| alert(it as i64)).collect());
        let answer = answer.header("etag", etag);
        if page * PAGE >= ledger.items {
            return answer;
        }
        let link = format!("<{ALERTS}?per_page={PAGE}&page={}>; rel=\"next\"", page + 1);
        answer.header("link", link)
    }
}

impl Server {
    pub fn new(mut random: Rng, limits: Limits, ledger: Shared) -> Self {
        let faults = random.choice([0, 10, 25, 50]).unwrap();
        let state = State {
            random,
            faults,
            is_slow: true,
            ..State::default()
        };
        Server {
            limits,
            ledger,
            state: Arc::new(Mutex::new(state)),
        }
    }

    /// Ends the faults and the delays.
    pub fn recover(&self) {
        let mut state = self.state.lock().unwrap();
        (state.faults, state.is_slow) = (0, false);
    }

    fn delay(&self) -> Duration {
        let state = &mut *self.state.lock().unwrap();
        let longest = state.random.choice([1, 50, 3000]).unwrap();
        Duration::from_millis(state.random.u64(..longest) * u64::from(state.is_slow))
    }

    /// Notes that the client has seen what `pause` selects.
    fn heard(&self, wait: Duration, pause: fn(&mut State) -> &mut Duration) {
        let now = self.ledger.lock().unwrap().now();
        let mut state = self.state.lock().unwrap();
        let until = pause(&mut state);
        *until = (now + wait).max(*until);
    }

    /// The body in two halves, which is on the network for as long as `flight` lives.
    fn body(&self, answer: Answer, flight: Option<Flight>) -> Body {
        let mut first = Bytes::from(answer.body);
        let second = first.split_off(first.len() / 2);
        let (server, delay) = (self.clone(), self.delay());
        let rest = async move {
            let _flight = flight;
            sleep(delay).await;
            match answer.damage {
                Some(Damage::Cut) => return Err(TransportError::other("reset")),
                Some(Damage::Stalled) => std::future::pending().await,
                _ => server.heard(answer.pauses_all, |it| &mut it.all_paused),
            }
            Ok(second)
        };
        Body::from_stream(stream::iter([Ok(first)]).chain(stream::once(rest)))
    }
}

/// A request that is on the network.
struct Flight(Arc<Mutex<State>>);

impl Drop for Flight {
    fn drop(&mut self) {
        self.0.lock().unwrap().in_flight -= 1;
    }
}

impl Transport for Server {
    fn send(
        &self,
        request: http::Request<Body>,
    ) -> BoxFuture<'_, Result<http::Response<Body>, TransportError>> {
        let request = Request::read(&request);
        let answer = {
            let ledger = &mut *self.ledger.lock().unwrap();
            let mut state = self.state.lock().unwrap();
            state.admit(&request, self.limits, ledger);
            state
                .answer(&request, ledger)
                .header("date", date(epoch(ledger)))
        };
        let (flight, delay) = (Flight(self.state.clone()), self.delay());
        Box::pin(async move {
            sleep(delay).await;
            match answer.damage {
                Some(Damage::Refused) => return Err(TransportError::connect("refused")),
                Some(Damage::Silence) => std::future::pending().await,
                _ => self.heard(answer.pauses_quota, |it| &mut it.quota_paused),
            }
            let mut response = http::Response::builder().status(answer.status);
            for (name, value) in &answer.headers {
                response = response.header(*name, value);
            }
            // A body that the caller streams is outside the limit.
            let is_streamed = request.query.contains_key("streamed") && answer.status == 200;
            let body = self.body(answer, (!is_streamed).then_some(flight));
            Ok(response.body(body).unwrap())
        })
    }
}
