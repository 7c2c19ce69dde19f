//! Decides which server an operation goes to, and whether credentials may follow it there.

use super::super::super::platform::page_url;
use super::super::base::{Api, Error, ErrorKind, Operation, Server, Url, parse_base, urls};
use super::super::policy::Policy;

/// What the caller said about servers.
#[derive(Clone, Default)]
pub(crate) struct ServerSettings {
    pub base_url: Option<String>,
    pub variables: Vec<(String, String)>,
    /// Declared URLs, and those to use in their place.
    pub replacements: Vec<(String, Url)>,
    pub rebases_links: bool,
    /// Those that the caller knows CORS to expose.
    pub exposed_headers: Vec<String>,
}

impl ServerSettings {
    /// Unless there is a base URL, makes it the path of the API's server on `http://localhost`.
    pub fn default_to_localhost(&mut self, api: &Api) {
        let declared = api.server.map(|it| self.expand(&it)).unwrap_or_default();
        let path = match declared.split_once("//") {
            Some((_, rest)) => rest.split_once('/').map_or("", |(_, path)| path),
            None => declared.trim_start_matches('/'),
        };
        (self.base_url).get_or_insert_with(|| format!("http://localhost/{path}"));
    }

    pub fn expand(&self, server: &Server) -> String {
        let mut url = server.url.to_owned();
        for (name, default) in server.variables {
            let given = self.variables.iter().rfind(|(it, _)| it == name);
            let value = given.map_or(*default, |(_, value)| value);
            url = url.replace(&format!("{{{name}}}"), value);
        }
        url
    }
}

/// A URL, and whether the client's credentials and default headers are meant for it.
pub(crate) struct Route {
    pub url: Url,
    pub is_trusted: bool,
}

impl Route {
    pub fn trusted(url: Url) -> Self {
        Route {
            url,
            is_trusted: true,
        }
    }
}

#[derive(Clone)]
pub(crate) struct Servers {
    pub base: Url,
    /// The API's own server. A relative one is on the base URL's origin.
    declared: Url,
    pub settings: ServerSettings,
}

impl Servers {
    pub fn new(api: &Api, settings: ServerSettings) -> Result<Self, Error> {
        let declared = api.server.map(|it| settings.expand(&it));
        let declared = declared.as_deref().unwrap_or("/");
        // In a browser, a URL may be relative to the page.
        let page = page_url().and_then(|it| Url::parse(&it).ok());
        let parse = |what, url: &str| match page.as_ref().and_then(|it| it.join(url).ok()) {
            Some(whole) => parse_base(what, whole.as_str()),
            None => parse_base(what, url),
        };
        let is_whole = declared.contains("://") || page.is_some() && api.server.is_some();
        let base = match &settings.base_url {
            Some(url) => parse("the base URL", url)?,
            None if is_whole && !declared.contains('{') => parse("the API's server", declared)?,
            None => {
                let why = "the API does not say where its server is; set `base_url`";
                return Err(Error::new(ErrorKind::Configuration, why));
            }
        };
        Ok(Servers {
            declared: urls::resolve(&base, declared).unwrap_or_else(|| base.clone()),
            base,
            settings,
        })
    }

    pub fn exposes(&self, header: &str) -> bool {
        let mut exposed = self.settings.exposed_headers.iter();
        exposed.any(|it| it.eq_ignore_ascii_case(header))
    }

    /// The caller's word counts first, then the policy's, then the document's.
    pub fn route(&self, operation: &Operation, policy: &dyn Policy) -> Result<Route, Error> {
        let preferred = policy.server(operation, &self.base);
        let Some(server) = operation.server else {
            return Ok(Route::trusted(
                preferred.unwrap_or_else(|| self.base.clone()),
            ));
        };
        let url = self.settings.expand(&server);
        match preferred.filter(|_| self.replacement(server.url, &url).is_none()) {
            Some(preferred) => Ok(Route::trusted(preferred)),
            None => self.locate(server.url, &url),
        }
    }

    fn replacement(&self, template: &str, expanded: &str) -> Option<&Url> {
        let names = [template, expanded].map(|it| it.trim_end_matches('/'));
        let mut replacements = self.settings.replacements.iter();
        let found = replacements.rfind(|(it, _)| names.contains(&it.trim_end_matches('/')));
        found.map(|(_, url)| url)
    }

    /// Where a URL of the API's document is for this client.
    pub fn locate(&self, template: &str, expanded: &str) -> Result<Route, Error> {
        if let Some(url) = self.replacement(template, expanded) {
            return Ok(Route::trusted(url.clone()));
        }
        let url = urls::resolve(&self.declared, expanded).ok_or_else(|| {
            let why = format!("the server `{template}` is not a URL; use `replace_server`");
            Error::new(ErrorKind::Configuration, why)
        })?;
        if urls::same_origin(&url, &self.declared) {
            return Ok(Route::trusted(self.rebase(&url)));
        }
        // With another base URL, the credentials are another deployment's.
        let [base, declared] =
            [&self.base, &self.declared].map(|it| it.as_str().trim_end_matches('/'));
        let is_at_home = base == declared;
        let is_trusted = is_at_home || urls::same_origin(&url, &self.base);
        Ok(Route { url, is_trusted })
    }

    /// Moves a URL on the declared server's origin to the like place under the base URL.
    fn rebase(&self, url: &Url) -> Url {
        let declared = self.declared.path().trim_end_matches('/');
        let base = self.base.path().trim_end_matches('/');
        let below = url.path().strip_prefix(declared);
        let path = match below.filter(|rest| rest.is_empty() || rest.starts_with('/')) {
            Some(rest) => format!("{base}{rest}"),
            None => [base.strip_suffix(declared).unwrap_or(""), url.path()].concat(),
        };
        let mut moved = self.base.clone();
        moved.set_path(&path);
        moved.set_query(url.query());
        moved
    }
}
