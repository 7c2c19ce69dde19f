//! The default way to a server.

use std::time::Duration;

use super::super::base::{BoxError, ErrorKind, Url, urls};
use super::adapter;
use super::interface::{Body, BoxFuture, Coding, Exchanged, Head, TransportError};
use super::pools::Pools;
use super::settings::{HomeSettings, NetworkSettings};
use super::tls::{self, Tls};

pub(crate) struct Network {
    connect_timeout: Duration,
    tls: Tls,
    pools: Pools,
    /// Present if the base URL's origin has settings of its own.
    home: Option<(Url, HomeSettings, Pools)>,
}

impl Network {
    pub fn new(settings: NetworkSettings, base: &Url) -> Result<Self, String> {
        let tls = Tls::new(&settings.certificates);
        let is_special = settings.home != HomeSettings::default();
        Ok(Network {
            connect_timeout: settings.connect_timeout,
            tls: tls.map_err(|why| format!("cannot read a root certificate: {why}"))?,
            pools: Pools::default(),
            home: is_special.then(|| (base.clone(), settings.home, Pools::default())),
        })
    }

    pub(super) fn send(
        &self,
        (method, url, headers): Head,
        body: Body,
        coding: Coding,
    ) -> Result<BoxFuture<'_, Exchanged>, TransportError> {
        let client = self.client(&url, coding).map_err(|why| {
            let error = TransportError::new(ErrorKind::Configuration, why);
            error.quoting_root().permanent()
        })?;
        let mut request = reqwest::Request::new(method, url);
        *request.headers_mut() = headers;
        Ok(adapter::execute(&client, request, body, coding))
    }

    fn client(&self, url: &Url, coding: Coding) -> Result<reqwest::Client, BoxError> {
        if url.scheme() == "https" {
            self.tls.check()?;
        }
        // Where reqwest undoes gzip, that is a setting of its client.
        let coding = if cfg!(feature = "gzip") {
            Coding::Undone
        } else {
            coding
        };
        match &self.home {
            Some((base, home, pools)) if urls::same_origin(base, url) => {
                pools.get(coding, &|| Ok(home.apply(self.builder(coding)?).build()?))
            }
            _ => self
                .pools
                .get(coding, &|| Ok(self.builder(coding)?.build()?)),
        }
    }

    fn builder(&self, coding: Coding) -> Result<reqwest::ClientBuilder, BoxError> {
        let builder = plain_builder().connect_timeout(self.connect_timeout);
        let builder = match coding {
            Coding::Undone => builder,
            Coding::Kept => builder.no_gzip(),
        };
        // reqwest keeps a copy of each request, to send again if HTTP/2 refuses the stream.
        #[cfg(not(feature = "http2"))]
        let builder = builder.retry(reqwest::retry::never().max_retries_per_request(0));
        self.tls.apply(builder)
    }
}

impl HomeSettings {
    fn apply(&self, builder: reqwest::ClientBuilder) -> reqwest::ClientBuilder {
        #[cfg(all(unix, feature = "unix-socket"))]
        let builder = match &self.socket {
            // A proxy is never used, and must not see its password sent to the socket.
            Some(path) => builder.unix_socket(path.clone()).no_proxy(),
            None => builder,
        };
        #[cfg(feature = "http2")]
        if self.is_http2 {
            return builder.http2_prior_knowledge();
        }
        builder
    }
}

/// A reqwest builder that suits this crate's client: it has TLS, and follows no redirects. Add a
/// proxy or a client certificate, build it, and give it to `ClientBuilder::transport`.
///
/// reqwest takes its cryptography from rustls's default provider. If the process has none yet,
/// this installs one, so call it after installing your own.
pub fn reqwest_builder() -> reqwest::ClientBuilder {
    tls::for_reqwest(plain_builder())
}

pub(super) fn plain_builder() -> reqwest::ClientBuilder {
    let builder = reqwest::Client::builder().redirect(reqwest::redirect::Policy::none());
    // reqwest's 30 seconds would end a slow upload before the read timeout does.
    #[cfg(any(target_os = "android", target_os = "fuchsia", target_os = "linux"))]
    let builder = builder.tcp_user_timeout(None);
    // Responses that nobody is reading must not use up the window that the others share, and a
    // connection that has died must not take every retry with it.
    #[cfg(feature = "http2")]
    let builder = builder
        .http2_initial_connection_window_size(i32::MAX.unsigned_abs())
        .http2_keep_alive_interval(Duration::from_secs(15));
    #[cfg(feature = "gzip")]
    let builder = builder.no_gzip();
    match is_every_host_exempt() {
        true => builder.no_proxy(),
        false => builder,
    }
}

/// reqwest takes `NO_PROXY=*` to cover names but not addresses.
fn is_every_host_exempt() -> bool {
    let hosts = std::env::var("NO_PROXY").or_else(|_| std::env::var("no_proxy"));
    hosts.is_ok_and(|hosts| hosts.split(',').any(|it| it.trim() == "*"))
}
