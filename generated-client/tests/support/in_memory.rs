//! The server's requests and replies, for a transport that has no socket.

use std::time::Duration;

use futures_util::TryStreamExt;
use generated_client::transport::{Body, TransportError};
use generated_client::{Bytes, http};
use test_server::{Fault, Reply, Request};

pub async fn request(request: http::Request<Body>) -> Result<Request, TransportError> {
    let (head, body) = request.into_parts();
    let chunks: Vec<Bytes> = body.try_collect().await?;
    let (scheme, host) = (head.uri.scheme().unwrap(), head.uri.authority().unwrap());
    Ok(Request {
        method: head.method.to_string(),
        target: head.uri.path_and_query().unwrap().to_string(),
        origin: format!("{scheme}://{host}"),
        headers: head.headers,
        body: chunks.concat(),
        at: Duration::ZERO,
    })
}

pub fn response(reply: Reply) -> Result<http::Response<Body>, TransportError> {
    match reply.fault {
        None => {}
        Some(Fault::Refuse) => return Err(TransportError::connect("refused")),
        Some(fault) => panic!("{fault:?} needs a socket"),
    }
    let mut response = http::Response::builder().status(reply.status);
    for (name, value) in reply.headers {
        response = response.header(name, value);
    }
    Ok(response.body(reply.body.into()).unwrap())
}
