//! The one loop that sends every request.

use std::pin::pin;
use std::sync::Arc;
use std::time::Duration;

use bytes::Bytes;
use http::response::Parts;
use http::{HeaderMap, Method, StatusCode};

use super::super::super::log::Entry;
use super::super::super::platform::{sleep, timeout_at};
use super::super::base::{
    CallTask, Error, ErrorKind, fingerprint, from_now, header_text, lock, urls,
};
use super::super::cache::Lookup;
use super::super::credentials::Grant;
use super::super::policy::{
    Limit, Redirect, Scope, is_idempotent, is_safe, is_transient, retry_after,
};
use super::super::replies::{LastScripted, Reply, choose, message};
use super::super::transport::{
    Body, Coding, Fetched, Head, Next, Timeouts, TransportError, decode, open,
};
use super::admission::Admission;
use super::call::Call;
use super::client::{Client, Shared};
use super::idempotency::{add_key, has_key};
use super::request::{MAX_REDIRECTS, Request};

/// How much of a failure's body is kept.
const MAX_ERROR_BODY: usize = 1 << 20;

pub(super) async fn send(
    call: &Call,
    task: &Arc<CallTask>,
    span: &tracing::Span,
) -> Result<Box<Reply>, Error> {
    let shared = &*call.client.shared;
    let timeouts = Timeouts {
        // A call that is given longer may also be silent for longer.
        idle: (call.timeout.unwrap_or_default()).max(shared.limits.read_timeout),
        deadline: call.timeout.or(shared.limits.timeout).map(from_now),
    };
    #[cfg(target_family = "wasm")]
    if !call.follows_redirects && shared.transport.hides_redirects() {
        let why = "a browser does not show a redirect, so `follow_redirects(false)` cannot work";
        return Err(Error::new(ErrorKind::InvalidRequest, why));
    }
    let mut request = call.prepare()?;
    // Not in `prepare`, which must give the same each time for a mock to match it.
    add_key(call.operation, &mut request.headers)
        .map_err(|why| Error::new(ErrorKind::InvalidRequest, why))?;
    let mut sender = Sender {
        call,
        shared,
        span,
        timeouts,
        admission: Admission {
            call,
            task,
            deadline: timeouts.deadline,
        },
        request,
        uncertain: None,
        retries: 0,
        redirects: 0,
        polls: 0,
        has_renewed: false,
        has_let_settle: false,
    };
    let attempts = async {
        loop {
            match sender.attempt().await? {
                Step::Done(reply) => return Ok(reply),
                Step::Again(wait) if wait.is_zero() => {}
                Step::Again(wait) => sleep(wait).await,
            }
        }
    };
    let result = match timeouts.deadline {
        Some(deadline) => timeout_at(deadline, attempts)
            .await
            .unwrap_or_else(|_| Err(timeouts.stalled().into_error(call.operation.id))),
        None => attempts.await,
    };
    result.map_err(|error| error.after(sender.uncertain))
}

enum Step {
    Done(Box<Reply>),
    Again(Duration),
}

/// One call on its way.
struct Sender<'a> {
    call: &'a Call,
    shared: &'a Shared,
    span: &'a tracing::Span,
    timeouts: Timeouts,
    admission: Admission<'a>,
    /// It moves on with each redirect, so a retry never repeats a hop that has been answered.
    request: Request,
    /// The first failure of a write after which the server may have acted.
    uncertain: Option<Error>,
    retries: u32,
    redirects: u32,
    polls: u32,
    has_renewed: bool,
    has_let_settle: bool,
}

impl Sender<'_> {
    async fn attempt(&mut self) -> Result<Step, Error> {
        // The place is kept to the end, so that whoever is next knows of a limit or a refusal.
        let (grant, mut permit) = self.admission.admit(self.request.is_trusted).await?;
        let shared = self.shared;
        let work = pin!(self.attempt_with(grant));
        // Only HTTP/1 alone shares nothing between requests, and so needs no timer here.
        match shared.transport.is_plain() && shared.cache.is_none() && shared.middleware.is_empty()
        {
            true => work.await,
            false => permit.watch(work).await,
        }
    }

    async fn attempt_with(&mut self, grant: Grant<'_, Client>) -> Result<Step, Error> {
        let mut url = self.request.url.clone();
        let mut headers = urls::with_room(&self.request.headers);
        grant.apply(&mut url, &mut headers)?;
        let mut lookup = None;
        if self.shared.cache.is_some() && self.is_cacheable() {
            let (call, request) = (self.call, &self.request);
            lookup = call
                .lookup(request, &url, &mut headers, grant.secrets())
                .await;
        }
        let head = (self.request.method.clone(), url, headers);
        let (mut head, mut body) = match self.exchange(head).await {
            Ok(response) => self.decoded(response).into_parts(),
            Err(why) => return self.after_transport_error(why, None),
        };
        #[cfg(target_family = "wasm")]
        self.request.note_redirects(&head, &grant.parameters());
        self.observe(&head);
        if let Some(kept) = lookup.as_mut().and_then(|it| it.revalidate(&mut head)) {
            body = kept.into();
        }

        let is_no = self.call.operation.check && head.status == StatusCode::NOT_FOUND;
        if head.status.is_success() || is_no && self.request.is_trusted {
            return self.after_success(head, body, &grant, lookup).await;
        }
        let is_redirect = head.status.is_redirection() && head.status != StatusCode::NOT_MODIFIED;
        if is_redirect && !self.call.follows_redirects {
            // A walk would take it for a page.
            if self.call.operation.paging.is_some() && !self.call.is_raw {
                return Err(Error::unfollowed(head.status, head.headers));
            }
            return self.after_success(head, body, &grant, None).await;
        }
        if let Some(step) = self.redirect(&head, &grant)? {
            return Ok(step);
        }
        let limit = MAX_ERROR_BODY.min(self.shared.limits.max_body_size);
        let (mut body, _) = self.timeouts.read(body, limit).await;
        body.truncate(limit);
        if head.extensions.get::<LastScripted>().is_some() {
            (self.has_let_settle, self.has_renewed) = (true, true);
        }
        let failure = self.describe(head, body, &grant);
        if failure.status() != Some(StatusCode::UNAUTHORIZED) {
            let may_be_unsettled = self.shared.policy.may_be_unsettled(&failure);
            let step = may_be_unsettled.then(|| self.let_settle(&grant)).flatten();
            return step.map_or_else(|| self.after_refusal(failure), Ok);
        }
        self.after_401(failure, &grant)
    }

    /// A caller who reads bytes, and says which encodings will do, gets them as they were sent.
    fn coding(&self) -> Coding {
        let gives_bytes = self.call.is_raw || self.call.operation.is_download;
        match gives_bytes && self.call.has_header("accept-encoding") {
            true => Coding::Kept,
            false => Coding::Undone,
        }
    }

    /// Even then, the client must be able to read the bodies that it does not hand on.
    fn decoded(&self, response: http::Response<Body>) -> http::Response<Body> {
        let status = response.status();
        let is_handed_on = || status.is_success() && self.streams(status, response.headers());
        match self.coding() == Coding::Undone || is_handed_on() {
            true => response,
            false => decode(response),
        }
    }

    /// Whether the body of this success is left for the caller to read.
    fn streams(&self, status: StatusCode, headers: &HeaderMap) -> bool {
        let operation = self.call.operation;
        self.call.is_raw
            || choose(operation, status, headers).is_some_and(|it| operation.replies[it].streamed)
    }

    fn is_cacheable(&self) -> bool {
        self.request.method == Method::GET
            && self.request.payload.is_none()
            && self.request.is_trusted
            && !self.call.is_raw
    }

    async fn exchange(&self, mut head: Head) -> Result<http::Response<Body>, TransportError> {
        let (shared, request) = (self.shared, &self.request);
        let (timeouts, coding) = (self.timeouts, self.coding());
        let body = open(&mut head, request.payload.as_ref())?;
        let Some(outermost) = shared.middleware.last() else {
            return timeouts
                .exchange(&shared.transport, head, body, coding)
                .await;
        };
        // If another origin redirects to ours, it has chosen the path.
        let is_home = request.is_trusted
            || !request.has_changed_origin && urls::same_origin(&request.url, &shared.servers.base);
        let next = Next {
            remaining: shared.middleware.clone(),
            transport: shared.transport.clone(),
            timeouts,
            coding,
            operation: self.call.operation,
            foreign: (!is_home).then(|| head.2.clone()),
        };
        outermost.start(next, head, body).await
    }

    fn observe(&self, head: &Parts) {
        let (shared, operation) = (self.shared, self.call.operation);
        self.span.record("status", head.status.as_u16());
        if !self.request.is_trusted {
            return;
        }
        let policy = &shared.policy;
        if let Some(wait) = policy.exhausted(operation, head.status, &head.headers) {
            shared.gate.pause(Some(policy.quota(operation)), wait);
        }
        let deprecation = header_text(&head.headers, "deprecation");
        let sunset = header_text(&head.headers, "sunset");
        if deprecation.or(sunset).is_some()
            && lock(&shared.warned).insert(fingerprint(operation.id))
        {
            let operation = operation.id;
            shared.api.log.write(Entry::Deprecated {
                operation,
                deprecation,
                sunset,
            });
        }
    }

    async fn after_success(
        &mut self,
        head: Parts,
        body: Body,
        grant: &Grant<'_, Client>,
        lookup: Option<Box<dyn Lookup>>,
    ) -> Result<Step, Error> {
        let (operation, policy) = (self.call.operation, &*self.shared.policy);
        let poll = policy.poll(operation, head.status, self.polls);
        if let Some(wait) = poll.filter(|wait| self.admission.is_before_deadline(*wait)) {
            self.polls += 1;
            return Ok(Step::Again(wait));
        }
        let limit = self.shared.limits.max_body_size;
        let (body, stream) = if self.streams(head.status, &head.headers) {
            let stream = self.timeouts.stream(operation.id, body, limit);
            (Bytes::new(), Some(stream))
        } else {
            let (body, failure) = self.timeouts.read(body, limit).await;
            if let Some(why) = failure {
                return self.after_transport_error(why, Some(head));
            }
            if body.len() > limit {
                let error = Error::too_large(operation.id, limit);
                return Err(error.with_head(head.status, head.headers));
            }
            if policy.is_failure(operation, &body) {
                return self.after_refusal(self.describe(head, body, grant));
            }
            if let Some(lookup) = lookup {
                lookup.store(&head, &body).await;
            }
            (body, None)
        };
        let fetched = head.extensions.get::<Fetched>();
        let hides_headers = fetched.is_some_and(|it| it.hides_headers);
        let mut reply = Reply::new(operation, head, limit, self.shared.tolerance.clone());
        (reply.body, reply.stream) = (body, stream);
        (reply.url, reply.secrets) = (self.request.url.to_string(), self.secrets(grant));
        self.call
            .read_page_info(&mut reply, &self.request, &grant.parameters());
        if hides_headers {
            self.call.doubt_missing_header(&mut reply);
        }
        Ok(Step::Done(Box::new(reply)))
    }

    fn redirect(&mut self, head: &Parts, grant: &Grant<'_, Client>) -> Result<Option<Step>, Error> {
        let operation = self.call.operation;
        let redirect = self.shared.policy.redirect(operation, head.status);
        let (Some(redirect), Some(location)) = (redirect, head.headers.get("location")) else {
            return Ok(None);
        };
        let refuse = |why: &str| {
            Error::new(ErrorKind::Redirect, why).with_head(head.status, head.headers.clone())
        };
        self.redirects += 1;
        if self.redirects > MAX_REDIRECTS {
            return Err(refuse("too many redirects"));
        }
        let location = String::from_utf8_lossy(location.as_bytes());
        let mut target = urls::resolve(&self.request.url, &location)
            .ok_or_else(|| refuse("the redirect does not lead to an http or https URL"))?;
        for name in grant.parameters() {
            urls::set_parameter(&mut target, name, None);
        }
        let has_written = redirect == Redirect::Fetch && !is_safe(&self.request.method);
        self.request.follow(redirect, target).map_err(refuse)?;
        if has_written {
            self.uncertain = Some(refuse("the result is elsewhere").during(operation.id));
        }
        let host = self.request.url.host_str();
        self.shared.api.log.write(Entry::Redirect { host });
        Ok(Some(Step::Again(Duration::ZERO)))
    }

    /// What the request holds that a server may echo, and no error may show.
    fn secrets(&self, grant: &Grant<'_, Client>) -> Vec<String> {
        let mut secrets = grant.secrets();
        secrets.extend_from_slice(&self.call.secrets);
        secrets.extend(own_authorization(&self.request.headers));
        secrets
    }

    /// Makes the error for a response that is no success.
    fn describe(&self, head: Parts, body: Bytes, grant: &Grant<'_, Client>) -> Error {
        let secrets = self.secrets(grant);
        let sanitize = |text: &str| message::sanitize(text, &secrets);
        let said = message::find(&head.headers, &body).map(|it| sanitize(&it));
        let kind = match head.status {
            StatusCode::NOT_MODIFIED => ErrorKind::NotModified,
            _ => ErrorKind::Status,
        };
        let reason = head.status.canonical_reason();
        let mut text = said.clone().filter(|it| Some(&**it) != reason);
        let failure = Error::new(kind, "")
            .with_head(head.status, head.headers)
            .with_body(body)
            .with_message(said);
        let mut details = self.shared.policy.details(&failure);
        details.extend(self.call.withheld(self.request.is_trusted, head.status));
        for detail in details {
            let before = text.map(|it| it + "; ").unwrap_or_default();
            text = Some(before + &sanitize(&detail));
        }
        failure.with_text(text.unwrap_or_default())
    }

    /// Goes again at most twice: once a new credential has settled, and with a renewed one.
    fn after_401(&mut self, failure: Error, grant: &Grant<'_, Client>) -> Result<Step, Error> {
        if let Some(step) = self.let_settle(grant) {
            return Ok(step);
        }
        let is_replayable = self.request.is_replayable();
        if grant.discard() && is_replayable && !self.has_renewed {
            self.has_renewed = true;
            return Ok(Step::Again(Duration::ZERO));
        }
        Err(failure)
    }

    /// Waits, once, until every server should know a credential that is new.
    fn let_settle(&mut self, grant: &Grant<'_, Client>) -> Option<Step> {
        let may_wait = self.request.is_replayable() && !self.has_let_settle;
        let wait = grant
            .unsettled()
            .filter(|it| may_wait && self.admission.can_wait(*it))?;
        self.has_let_settle = true;
        Some(Step::Again(wait))
    }

    fn after_refusal(&mut self, failure: Error) -> Result<Step, Error> {
        let (shared, operation) = (self.shared, self.call.operation);
        let backoff = shared.limits.backoff.delay(self.retries);
        let limit = if self.request.is_trusted {
            shared.policy.limit(&failure, self.retries)
        } else {
            Limit::usual(&failure)
        };
        if let Some(limit) = limit {
            let wait = limit.wait.unwrap_or(backoff);
            if self.request.is_trusted {
                let quota = (limit.scope == Scope::Quota).then(|| shared.policy.quota(operation));
                shared.gate.pause(quota, wait);
            }
            let failure = failure.with_kind(ErrorKind::RateLimited);
            return self.retry(failure.with_retry_after(wait), backoff);
        }
        let is_transient = failure.status().is_some_and(is_transient);
        let failure = match retry_after(failure.headers()) {
            Some(wait) => failure.with_retry_after(wait),
            None => failure,
        };
        if is_transient && self.is_repeatable() {
            return self.repeat(failure, backoff);
        }
        Err(failure)
    }

    fn after_transport_error(
        &mut self,
        why: TransportError,
        head: Option<Parts>,
    ) -> Result<Step, Error> {
        let is_permanent = why.is_permanent;
        let mut failure = why.into_error(self.call.operation.id);
        let is_unsent = failure.kind() == ErrorKind::Connect && head.is_none();
        // A write that was answered with a place to fetch has happened, whatever fails there.
        if is_unsent && self.request.method != self.call.operation.method {
            failure = failure.with_kind(ErrorKind::Transport);
        }
        if let Some(head) = head {
            failure = failure.with_head(head.status, head.headers);
        }
        let backoff = self.shared.limits.backoff.delay(self.retries);
        match is_permanent {
            false if is_unsent => self.retry(failure, backoff),
            false if self.is_repeatable() => self.repeat(failure, backoff),
            _ => Err(failure),
        }
    }

    fn is_repeatable(&self) -> bool {
        self.call.is_repeatable
            || is_idempotent(&self.request.method)
            || has_key(self.call.operation, &self.request.headers)
    }

    /// Retries a request that the server may have acted on. If that was a write, the next attempt
    /// can be refused just because it worked, so the caller must hear of it.
    fn repeat(&mut self, failure: Error, backoff: Duration) -> Result<Step, Error> {
        let is_write = !is_safe(&self.request.method) && !self.call.is_repeatable;
        let uncertain = is_write.then(|| failure.clone());
        let step = self.retry(failure, backoff)?;
        self.uncertain = self.uncertain.take().or(uncertain);
        Ok(step)
    }

    /// Goes again after the backoff or the wait that the server asked for, if the limits allow.
    fn retry(&mut self, failure: Error, backoff: Duration) -> Result<Step, Error> {
        let asked = failure.retry_after().unwrap_or_default();
        let wait = asked.max(backoff);
        if self.retries >= self.shared.limits.max_retries
            || self.call.is_poll
            || !self.request.is_replayable()
            || !self.admission.can_wait(asked)
            || !self.admission.is_before_deadline(wait)
        {
            return Err(failure);
        }
        self.retries += 1;
        self.span.record("retries", self.retries);
        let failure = &failure;
        self.shared.api.log.write(Entry::Retry { wait, failure });
        Ok(Step::Again(wait))
    }
}

/// The secret part of an `Authorization` header that the caller set.
fn own_authorization(headers: &HeaderMap) -> Option<String> {
    let value = header_text(headers, "authorization")?;
    value.rsplit(' ').next().map(str::to_owned)
}
