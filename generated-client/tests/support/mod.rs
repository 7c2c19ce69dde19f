//! A scripted HTTP server on loopback, which can misbehave.

#![allow(dead_code, reason = "each test binary uses a part of it")]

mod in_memory;

use std::collections::VecDeque;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use generated_client::transport::{Body, BoxFuture, Transport, TransportError};
use generated_client::{Client, ClientBuilder, http};
use tokio::io::{AsyncRead, AsyncWrite};
use tokio::net::TcpListener;
use tokio::task::JoinSet;
use tokio::time::{Instant, sleep};

pub use test_server::{Fault, Reply, Request};

/// The token of [`Server::client`].
pub const TOKEN: &str = "token-of-the-tests";

type Handler = Box<dyn FnMut(&Request) -> Reply + Send>;

/// Answers requests, and records them. As a [`Transport`] it does so in memory.
#[derive(Clone)]
pub struct Peer {
    url: String,
    state: Arc<Mutex<(Handler, Vec<Request>)>>,
    started: Instant,
}

impl Peer {
    /// A peer that has no socket. On a paused clock, the times of its requests are exact.
    pub fn new(handler: impl FnMut(&Request) -> Reply + Send + 'static) -> Peer {
        Peer {
            url: "https://api.example.test".to_owned(),
            state: Arc::new(Mutex::new((Box::new(handler), Vec::new()))),
            started: Instant::now(),
        }
    }

    pub fn script(replies: impl IntoIterator<Item = Reply>) -> Peer {
        Peer::new(in_order(replies))
    }

    pub fn builder(&self) -> ClientBuilder {
        let builder = Client::builder().base_url(&self.url);
        builder.transport(self.clone())
    }

    pub fn client(&self) -> Client {
        self.builder().token(TOKEN).build().unwrap()
    }

    pub fn url(&self) -> &str {
        &self.url
    }

    pub fn requests(&self) -> Vec<Request> {
        self.state.lock().unwrap().1.clone()
    }

    /// One part of each request so far.
    pub fn each<T>(&self, part: impl Fn(&Request) -> T) -> Vec<T> {
        self.requests().iter().map(part).collect()
    }

    /// The method, path and query of each request so far.
    pub fn lines(&self) -> Vec<String> {
        self.each(|it| format!("{} {}", it.method, it.target))
    }

    /// The second in which each request came.
    pub fn seconds(&self) -> Vec<u64> {
        self.each(|it| it.at.as_secs())
    }

    async fn answer(&self, mut request: Request) -> Reply {
        request.at = self.started.elapsed();
        let reply = {
            let (handler, requests) = &mut *self.state.lock().unwrap();
            requests.push(request.clone());
            handler(&request)
        };
        reply.given_by(&self.url).await
    }
}

impl Transport for Peer {
    fn send(
        &self,
        request: http::Request<Body>,
    ) -> BoxFuture<'_, Result<http::Response<Body>, TransportError>> {
        Box::pin(async move {
            let request = in_memory::request(request).await?;
            in_memory::response(self.answer(request).await)
        })
    }
}

/// A [`Peer`] behind a socket. It stops when it is dropped.
pub struct Server {
    peer: Peer,
    tasks: JoinSet<()>,
}

impl Server {
    pub async fn start(handler: impl FnMut(&Request) -> Reply + Send + 'static) -> Server {
        Server::layered("http", handler, |socket| async { Ok(socket) }).await
    }

    /// Gives these replies in order, and then 418.
    pub async fn script(replies: impl IntoIterator<Item = Reply>) -> Server {
        Server::start(in_order(replies)).await
    }

    /// Puts a layer, such as TLS, on each connection.
    pub async fn layered<S, F>(
        scheme: &str,
        handler: impl FnMut(&Request) -> Reply + Send + 'static,
        layer: impl Fn(tokio::net::TcpStream) -> F + Send + 'static,
    ) -> Server
    where
        F: Future<Output = std::io::Result<S>> + Send + 'static,
        S: AsyncRead + AsyncWrite + Unpin + Send,
    {
        let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
        let peer = Peer {
            url: format!("{scheme}://{}", listener.local_addr().unwrap()),
            ..Peer::new(handler)
        };
        let mut tasks = JoinSet::new();
        let shared = peer.clone();
        tasks.spawn(async move {
            let mut connections = JoinSet::new();
            while let Ok((socket, _)) = listener.accept().await {
                socket.set_nodelay(true).unwrap();
                let (socket, peer) = (layer(socket), shared.clone());
                connections.spawn(async move {
                    test_server::serve(socket.await?, |it| peer.answer(it)).await
                });
            }
        });
        // A paused clock jumps to the next timer whenever every task waits, even for a socket.
        // This keeps the jumps short.
        tasks.spawn(async {
            loop {
                sleep(Duration::from_millis(10)).await;
            }
        });
        Server { peer, tasks }
    }

    /// A builder whose timeouts a paused clock does not reach by accident.
    pub fn builder(&self) -> ClientBuilder {
        let day = Duration::from_secs(24 * 3600);
        let builder = Client::builder().base_url(self.url());
        builder.connect_timeout(day).read_timeout(day)
    }

    pub fn client(&self) -> Client {
        self.builder().token(TOKEN).build().unwrap()
    }
}

impl std::ops::Deref for Server {
    type Target = Peer;

    fn deref(&self) -> &Peer {
        &self.peer
    }
}

pub fn in_order(replies: impl IntoIterator<Item = Reply>) -> Handler {
    let mut replies: VecDeque<_> = replies.into_iter().collect();
    Box::new(move |_| {
        let ended = || Reply::status(418).body("the script has ended");
        replies.pop_front().unwrap_or_else(ended)
    })
}
