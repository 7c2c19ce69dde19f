//! The settings of the default transport that depend on a feature.

use super::settings::ClientBuilder;

impl ClientBuilder {
    /// Trusts the certificates in this PEM text, beside the system's: authorities, or a server's
    /// own self-signed one.
    #[cfg(any(feature = "tls", feature = "tls-no-provider"))]
    pub fn root_certificates(mut self, pem: impl AsRef<[u8]>) -> Self {
        self.network.certificates.push(pem.as_ref().to_owned());
        self
    }

    /// Speaks HTTP/2 to the base URL's origin without asking, as a server without TLS needs. Over
    /// TLS the client offers HTTP/2 anyway.
    #[cfg(feature = "http2")]
    pub fn http2_prior_knowledge(mut self) -> Self {
        self.network.home.is_http2 = true;
        self
    }

    /// Reaches the base URL's origin through the socket at `path`. Unless `base_url` is set, that
    /// is `http://localhost`, with the path of the API's server.
    #[cfg(all(unix, feature = "unix-socket"))]
    pub fn unix_socket(mut self, path: impl Into<std::path::PathBuf>) -> Self {
        self.network.home.socket = Some(path.into());
        self
    }
}
