//! Where users sign in to an App or an OAuth app.

use super::hosts;
use super::rt::{IssuerSite, Url};

/// GitHub's own error codes, with those of the standard.
const SYNONYMS: &[(&str, &str)] = &[
    ("bad_refresh_token", "invalid_grant"),
    ("bad_verification_code", "invalid_grant"),
    ("incorrect_device_code", "invalid_grant"),
    ("token_expired", "expired_token"),
];

/// The issuer is the web site that the API at `base` belongs to.
#[inline]
pub(super) fn issuer(base: &Url) -> IssuerSite {
    let site = hosts::web(base);
    let page = |path: &str| {
        let mut url = site.clone();
        url.set_path(&format!("{}{path}", site.path().trim_end_matches('/')));
        url
    };
    IssuerSite {
        authorization_url: page("/login/oauth/authorize"),
        device_url: page("/login/device/code"),
        token_url: page("/login/oauth/access_token"),
        synonyms: SYNONYMS,
    }
}
