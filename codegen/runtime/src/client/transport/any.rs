//! Hands a request to the network, or to a transport of the caller's own.

use std::sync::Arc;

use super::Network;
use super::interface::{
    Body, BoxFuture, Coding, Exchanged, Head, Transport, TransportError, unsendable,
};

pub(crate) enum AnyTransport {
    Network(Box<Network>),
    Own(Arc<dyn Transport>),
}

impl AnyTransport {
    /// Whether it is the network over HTTP/1, where no request waits for what another has begun.
    pub fn is_plain(&self) -> bool {
        !cfg!(feature = "http2") && matches!(self, AnyTransport::Network(_))
    }

    #[cfg(target_family = "wasm")]
    pub fn hides_redirects(&self) -> bool {
        matches!(self, AnyTransport::Network(_))
            && super::super::super::platform::page_url().is_some()
    }

    /// The network is no [`Transport`], since that would have each URL parsed twice more.
    pub fn send(
        &self,
        head: Head,
        body: Body,
        coding: Coding,
    ) -> Result<BoxFuture<'_, Exchanged>, TransportError> {
        match self {
            AnyTransport::Network(network) => network.send(head, body, coding),
            AnyTransport::Own(transport) => {
                let mut request = request(head, body)?;
                if coding == Coding::Kept {
                    request.extensions_mut().insert(coding);
                }
                Ok(transport.send(request))
            }
        }
    }
}

pub(super) fn request(
    (method, url, headers): Head,
    body: Body,
) -> Result<http::Request<Body>, TransportError> {
    let mut request = http::Request::new(body);
    *request.uri_mut() = url.as_str().parse::<http::Uri>().map_err(unsendable)?;
    *request.method_mut() = method;
    *request.headers_mut() = headers;
    Ok(request)
}
