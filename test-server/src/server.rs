//! A server on a thread of its own.

use std::io;
use std::net::{Ipv4Addr, TcpListener};
use std::sync::Arc;
use std::thread;

use crate::connection::serve;
use crate::reply::Reply;
use crate::request::Request;

/// The address of a server on loopback, which answers until the process ends.
#[derive(Debug)]
pub struct Server {
    port: u16,
    url: String,
}

impl Server {
    /// Starts to answer on a free port.
    pub fn start(handler: impl Fn(Request) -> Reply + Send + Sync + 'static) -> io::Result<Self> {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0))?;
        listener.set_nonblocking(true)?;
        let address = listener.local_addr()?;
        let url = format!("http://{address}");

        let mut runtime = tokio::runtime::Builder::new_current_thread();
        let runtime = runtime.enable_all().build()?;
        let listener = {
            let _inside = runtime.enter();
            tokio::net::TcpListener::from_std(listener)?
        };
        let shared = Arc::new((handler, url.clone()));
        let accept = async move {
            while let Ok((socket, _)) = listener.accept().await {
                let shared = Arc::clone(&shared);
                // A broken exchange fails the call that made it, which is where it is reported.
                tokio::spawn(async move {
                    let (handler, url) = &*shared;
                    socket.set_nodelay(true)?;
                    serve(socket, |request| handler(request).given_by(url)).await
                });
            }
        };
        thread::spawn(move || runtime.block_on(accept));
        let port = address.port();
        Ok(Server { port, url })
    }

    /// The port that it was given.
    pub fn port(&self) -> u16 {
        self.port
    }

    /// Its scheme, host and port.
    pub fn url(&self) -> &str {
        &self.url
    }
}

#[cfg(test)]
mod tests {
    use std::io::{Read, Write};
    use std::net::TcpStream;

    use super::*;
    use crate::reply::Fault;

    /// The first 200 bytes that come of a request, or all if the connection closes before.
    fn bytes_of(reply: Reply) -> String {
        let server = Server::start(move |_| reply.clone()).unwrap();
        let mut socket = TcpStream::connect((Ipv4Addr::LOCALHOST, server.port())).unwrap();
        socket.write_all(b"GET / HTTP/1.1\r\n\r\n").unwrap();
        let mut text = String::new();
        socket.take(200).read_to_string(&mut text).unwrap();
        text
    }

    #[test]
    fn each_fault_breaks_the_exchange_where_it_says() {
        let broken = |fault| bytes_of(Reply::status(200).body("abcd").fault(fault));
        assert_eq!(broken(Fault::HangUp), "");
        assert_eq!(
            broken(Fault::Truncate),
            "HTTP/1.1 200 OK\r\ncontent-length: 4\r\n\r\nab"
        );
        assert!(broken(Fault::Endless).matches("abcd").count() > 10);
    }

    #[test]
    fn a_request_is_passed_on_whole_with_its_new_length() {
        let echo = |it: Request| {
            let reply = Reply::status(201).header("location", format!("{{base}}{}", it.target));
            reply.body(it.body)
        };
        let server = Server::start(echo).unwrap();
        let mut request = Request {
            method: "PUT".into(),
            target: "/a?b=c".into(),
            body: b"longer".into(),
            ..Request::default()
        };
        request.headers.insert("content-length", 2.into());
        let reply = crate::connection::send(&request, server.port()).unwrap();
        assert_eq!((reply.status, &*reply.body), (201, &b"longer"[..]));
        assert_eq!(reply.headers[0].1, format!("{}/a?b=c", server.url()));
    }
}
