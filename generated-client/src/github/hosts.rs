//! The servers beside the REST API's own.

use super::graphql;
use super::rt::{Operation, Url};

/// The servers that the caller named.
#[derive(Clone, Default)]
pub(super) struct Hosts {
    pub uploads: Option<Url>,
    pub management: Option<Url>,
}

impl Hosts {
    /// Where an operation goes, if not to the base URL.
    pub fn server(&self, operation: &Operation, base: &Url) -> Option<Url> {
        if operation.has_label("manage-api") {
            Some(self.management.clone().unwrap_or_else(|| management(base)))
        } else if operation.server.is_some() {
            // The upload host is the only other server that the description has.
            Some(self.uploads.clone().unwrap_or_else(|| uploads(base)))
        } else if operation.path == graphql::PATH {
            Some(beside_enterprise_api(base, "/api"))
        } else {
            None
        }
    }
}

/// Whether GitHub runs this server: github.com or GHE.com.
pub(super) fn is_hosted(base: &Url) -> bool {
    hosted_domain(base).is_some()
}

/// The web site that the API belongs to. Any other base URL is taken to serve both.
pub(super) fn web(base: &Url) -> Url {
    let hosted = hosted_domain(base).and_then(|it| format!("https://{it}").parse().ok());
    hosted.unwrap_or_else(|| beside_enterprise_api(base, ""))
}

fn hosted_domain(base: &Url) -> Option<&str> {
    let domain = base.domain()?.strip_prefix("api.")?;
    (domain == "github.com" || domain.ends_with(".ghe.com")).then_some(domain)
}

fn uploads(base: &Url) -> Url {
    let hosted = hosted_domain(base).and_then(|it| format!("https://uploads.{it}").parse().ok());
    hosted.unwrap_or_else(|| beside_enterprise_api(base, "/api/uploads"))
}

/// Enterprise Server has a port for management. A base URL that names a port or has no `/api/v3`
/// is taken for a proxy's, whose other ports cannot be guessed.
fn management(base: &Url) -> Url {
    let mut url = beside_enterprise_api(base, "");
    if url != *base && url.port().is_none() {
        let port = if url.scheme() == "https" { 8443 } else { 8080 };
        // This fails only for a URL with no host, which a base URL is not.
        let _ = url.set_port(Some(port));
    }
    url
}

/// Puts `path` in place of Enterprise Server's `/api/v3`. Any other base URL stays as it is.
fn beside_enterprise_api(base: &Url, path: &str) -> Url {
    let mut url = base.clone();
    if let Some(root) = base.path().trim_end_matches('/').strip_suffix("/api/v3") {
        url.set_path(&format!("{root}{path}"));
    }
    url
}
