//! No call waits for another's caller.

use std::convert::Infallible;
use std::future::Future;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use futures_util::FutureExt;
use futures_util::future::{join_all, try_join_all};
use tokio::time::{Instant, sleep, timeout};

use crate::client::{Call, Operation, Policy, Reply, Url};
use crate::fixture::{self, Answer, GET, POST, response};
use crate::transport::Transport;
use crate::{Client, ClientBuilder, Credential, Error, Response, ResponseFuture};

const SECOND: Duration = Duration::from_secs(1);

/// Takes a second over each request. It limits one named `limited`, and refuses `token-0` to one
/// named `refused`.
#[derive(Clone)]
struct Server {
    start: Instant,
    /// The name and token of each request, and the second in which it came.
    seen: Arc<Mutex<Vec<(String, String, u64)>>>,
    /// Each request that is being served holds a clone.
    busy: Arc<()>,
    most_at_once: Arc<AtomicUsize>,
}

impl Server {
    fn start(settings: impl FnOnce(ClientBuilder) -> ClientBuilder) -> (Server, Client) {
        let server = Server {
            start: Instant::now(),
            seen: Arc::default(),
            busy: Arc::default(),
            most_at_once: Arc::default(),
        };
        let it = server.clone();
        let transport = Answer(move |request: http::Request<_>| {
            let name = request.uri().query().unwrap().replace("name=", "");
            let token = request.headers().get("authorization");
            let token = token.map_or("", |it| &it.to_str().unwrap()[7..]).to_owned();
            let answer = match (&*name, &*token) {
                ("limited", _) => response(429, &[("retry-after", "30")], ""),
                ("refused", "token-0") => response(401, &[], ""),
                _ => response(200, &[], &name),
            };
            let second = it.start.elapsed().as_secs();
            it.seen.lock().unwrap().push((name, token, second));
            let busy = it.busy.clone();
            it.most_at_once.fetch_max(it.at_once(), Ordering::SeqCst);
            async move {
                sleep(SECOND).await;
                drop(busy);
                answer
            }
        });
        let client = settings(fixture::builder(transport)).build();
        (server, client.unwrap())
    }

    fn at_once(&self) -> usize {
        // The test and the transport hold one each.
        Arc::strong_count(&self.busy) - 2
    }

    fn times(&self) -> String {
        let seen = self.seen.lock().unwrap();
        let each = seen.iter().map(|(name, _, at)| format!("{name}@{at}"));
        each.collect::<Vec<_>>().join(" ")
    }

    fn tokens(&self) -> Vec<String> {
        let seen = self.seen.lock().unwrap();
        seen.iter().map(|it| it.1.clone()).collect()
    }
}

fn limited(transport: impl Transport, max_in_flight: usize) -> Client {
    let builder = fixture::builder(transport).max_in_flight(max_in_flight);
    builder.build().unwrap()
}

fn call(client: &Client, operation: &'static Operation, name: &str) -> ResponseFuture<String> {
    let mut call = Call::new(client, operation);
    call.raw_query("name", &name);
    call.send(Reply::text)
}

/// Polls once, as the losing branch of a `select!` is.
fn park(mut call: ResponseFuture<String>) -> ResponseFuture<String> {
    assert!((&mut call).now_or_never().is_none());
    call
}

async fn ends(call: impl Future<Output = Result<Response<String>, Error>>) -> String {
    let result = timeout(SECOND * 1000, call).await.expect("the call hangs");
    result.unwrap().into_inner()
}

/// Takes a second to give `token-0`, `token-1` and so on, each good for 45 seconds of 60.
fn renewing(builder: ClientBuilder) -> ClientBuilder {
    let count = AtomicUsize::new(0);
    builder.credential_provider(move || {
        let token = format!("token-{}", count.fetch_add(1, Ordering::SeqCst));
        async move {
            sleep(SECOND).await;
            Ok::<_, Infallible>(Credential::token(token).expires_in(SECOND * 60))
        }
    })
}

#[derive(Default)]
struct Spaced;

impl Policy for Spaced {
    fn spacing(&self, operation: &Operation, _: &Url) -> Duration {
        SECOND * 5 * u32::from(operation.method == "POST")
    }
}

fn spaced(builder: ClientBuilder) -> ClientBuilder {
    builder.policy(|_: &mut Spaced| {})
}

#[tokio::test(start_paused = true)]
async fn a_parked_request_keeps_its_place_until_it_is_answered_and_no_longer() {
    let (server, client) = Server::start(|it| it.max_in_flight(1));
    let parked = park(call(&client, &GET, "a"));
    assert_eq!(ends(call(&client, &GET, "b")).await, "b");
    assert_eq!(ends(parked).await, "a");
    assert_eq!(server.times(), "a@0 b@1");
    assert_eq!(server.most_at_once.load(Ordering::SeqCst), 1);
}

#[tokio::test(start_paused = true)]
async fn calls_parked_in_the_queue_are_passed_and_send_nothing() {
    let (server, client) = Server::start(|it| it.max_in_flight(1));
    let [a, b, c] = ["a", "b", "c"].map(|name| park(call(&client, &POST, name)));
    ends(call(&client, &GET, "d")).await;
    sleep(SECOND * 8).await;
    drop(b);
    assert_eq!(join_all([a, c].map(ends)).await, ["a", "c"]);
    assert_eq!(server.times(), "a@0 d@1 c@10");
}

#[tokio::test(start_paused = true)]
async fn a_parked_renewal_is_finished_for_those_who_wait() {
    let (server, client) = Server::start(renewing);
    let parked = ["a", "b"].map(|name| park(call(&client, &GET, name)));
    ends(call(&client, &GET, "c")).await;
    join_all(parked.map(ends)).await;
    assert_eq!(server.times(), "c@1 a@2 b@2");
    assert_eq!(server.tokens(), ["token-0"; 3]);
}

#[tokio::test(start_paused = true)]
async fn a_dropped_renewal_is_begun_again() {
    let (server, client) = Server::start(renewing);
    let [first, second] = ["a", "b"].map(|name| park(call(&client, &GET, name)));
    drop(first);
    ends(second).await;
    assert_eq!(server.tokens(), ["token-1"]);
}

#[tokio::test(start_paused = true)]
async fn a_parked_write_passes_its_turn_on_and_is_still_spaced() {
    let (server, client) = Server::start(spaced);
    ends(call(&client, &POST, "a")).await;
    let parked = ["b", "c"].map(|name| park(call(&client, &POST, name)));
    ends(call(&client, &POST, "d")).await;
    join_all(parked.map(ends)).await;
    assert_eq!(server.times(), "a@0 d@5 b@10 c@15");
}

#[tokio::test(start_paused = true)]
async fn writes_that_queued_for_a_place_do_not_leave_together() {
    let (server, client) = Server::start(|it| spaced(it).max_in_flight(1));
    let reads = (0..12).map(|_| call(&client, &GET, "read"));
    let writes = ["a", "b", "c"].map(|name| call(&client, &POST, name));
    try_join_all(reads.chain(writes)).await.unwrap();
    let times = server.times();
    assert!(times.ends_with("a@12 b@17 c@22"), "{times}");
}

#[tokio::test(start_paused = true)]
async fn a_limit_that_a_parked_request_meets_holds_back_the_next() {
    let (server, client) = Server::start(|it| it.max_in_flight(1));
    let _parked = park(call(&client, &GET, "limited"));
    ends(call(&client, &GET, "b")).await;
    assert_eq!(server.times(), "limited@0 b@31");
}

#[tokio::test(start_paused = true)]
async fn dropping_a_call_that_a_background_task_took_over_cancels_it_at_once() {
    let (server, client) = Server::start(|it| it.max_in_flight(1));
    let [a, b] = ["a", "b"].map(|name| park(call(&client, &GET, name)));
    sleep(SECOND / 2).await;
    assert_eq!(server.at_once(), 1);
    drop(a);
    assert_eq!(server.at_once(), 0);
    ends(b).await;
    assert_eq!(server.times(), "a@0 b@0");
    sleep(SECOND).await;
    assert_eq!(tasks(), 0);
}

fn tasks() -> usize {
    tokio::runtime::Handle::current()
        .metrics()
        .num_alive_tasks()
}

#[tokio::test(start_paused = true)]
async fn calls_that_nobody_waits_for_start_no_task() {
    let (_server, client) = Server::start(|it| it.max_in_flight(2));
    let _parked = ["a", "b"].map(|name| park(call(&client, &GET, name)));
    assert_eq!(tasks(), 0);
}

#[tokio::test(start_paused = true)]
async fn a_caller_that_is_always_late_gets_through() {
    let (server, client) = Server::start(|it| it.max_in_flight(1));
    let mut late = None;
    let others = async {
        loop {
            join_all(["x", "y"].map(|name| ends(call(&client, &GET, name)))).await;
        }
    };
    let dawdle = async {
        loop {
            sleep(SECOND * 5 / 2 + SECOND / 7).await;
            let late = late.get_or_insert_with(|| call(&client, &GET, "late"));
            if let Some(result) = late.now_or_never() {
                return result;
            }
        }
    };
    tokio::select! { text = ends(dawdle) => assert_eq!(text, "late"), () = others => {} }
    assert_eq!(server.times().matches("late").count(), 1);
}

#[tokio::test(start_paused = true)]
async fn queued_requests_do_not_send_a_credential_that_was_refused_or_is_due() {
    let (server, client) = Server::start(|it| renewing(it).max_in_flight(1));
    let names = ["refused"].into_iter().chain(["queued"; 60]);
    join_all(names.map(|name| ends(call(&client, &GET, name)))).await;
    let tokens = server.tokens();
    let uses = |token| tokens.iter().filter(|it| *it == token).count();
    assert_eq!(["token-0", "token-1", "token-2"].map(uses), [1, 45, 16]);
}

#[tokio::test(start_paused = true)]
async fn a_lock_in_the_callers_own_code_is_not_kept_by_a_parked_call() {
    let one_at_a_time = Arc::new(tokio::sync::Mutex::new(()));
    let (server, client) = Server::start(|builder| {
        builder.middleware(move |request, next| {
            let turn = one_at_a_time.clone().lock_owned();
            async move {
                let _turn = turn.await;
                next.run(request).await
            }
        })
    });
    let _parked = ["a", "b"].map(|name| park(call(&client, &GET, name)));
    ends(call(&client, &GET, "c")).await;
    assert_eq!(server.times(), "a@0 b@1 c@2");
}

tokio::task_local! {
    static TENANT: usize;
}

#[tokio::test(start_paused = true)]
async fn a_transport_runs_in_its_callers_task_though_calls_queue() {
    let transport = Answer(|_| async {
        let before = TENANT.get();
        sleep(SECOND).await;
        response(200, &[], &format!("{before} {}", TENANT.get()))
    });
    let client = limited(transport, 2);
    let calls = (0..9).map(|it| tokio::spawn(TENANT.scope(it, fixture::send(&client, &GET))));
    for (tenant, result) in join_all(calls).await.into_iter().enumerate() {
        assert_eq!(*result.unwrap().unwrap(), format!("{tenant} {tenant}"));
    }
}

#[tokio::test(start_paused = true)]
async fn a_panic_while_parked_reaches_its_own_caller_alone() {
    let transport = Answer(|request: http::Request<_>| async move {
        sleep(SECOND).await;
        assert!(request.method() == "GET", "the transport's own");
        response(200, &[], "fine")
    });
    let client = limited(transport, 1);
    let parked = park(fixture::send(&client, &POST));
    assert_eq!(ends(fixture::send(&client, &GET)).await, "fine");
    let panic = tokio::spawn(parked).await.unwrap_err().into_panic();
    assert_eq!(panic.downcast_ref(), Some(&"the transport's own"));
}

#[test]
fn no_wake_up_is_lost_between_threads() {
    let transport = Answer(|_| async {
        tokio::task::yield_now().await;
        response(200, &[], "fine")
    });
    let client = limited(transport, 3);
    let task = |number: usize| {
        let client = client.clone();
        tokio::spawn(async move {
            let mut parked = Vec::new();
            for round in 0..100 {
                let mut call = fixture::send(&client, &GET);
                match (number + round) % 25 {
                    0 | 1 if (&mut call).now_or_never().is_some() => {}
                    0 => parked.push(call),
                    1 => drop(call),
                    _ => assert_eq!(ends(call).await, "fine"),
                }
            }
            join_all(parked.into_iter().map(ends)).await.len()
        })
    };
    let mut runtime = tokio::runtime::Builder::new_multi_thread();
    let runtime = runtime.worker_threads(4).enable_time().build().unwrap();
    let resumed = runtime.block_on(async { try_join_all((0..8).map(task)).await });
    assert!(resumed.unwrap().iter().sum::<usize>() > 0);
}
