//! The link to a page: a URL, with what a URL cannot say in its fragment, which is never sent.

use super::super::base::{RequestField, Url, urls};

/// What a link says beside its URL.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Fragment {
    /// `#get`: the page is asked for with `GET` and no body.
    Get,
    /// `#same`: it is asked for with the operation's own method and body.
    Own,
    /// `#at=JSON`: its position, which goes in the body, a header or a parameter's JSON.
    At(String),
}

impl Fragment {
    pub fn of(link: &str) -> Option<Fragment> {
        match link.trim().split('#').nth(1)? {
            "get" => Some(Fragment::Get),
            "same" => Some(Fragment::Own),
            other => Some(Fragment::At(
                urls::unescape(other.strip_prefix("at=")?).into(),
            )),
        }
    }

    /// A link with this fragment in place of any other.
    pub fn on(&self, link: &str) -> String {
        let url = link.split('#').next().unwrap_or_default();
        match self {
            Fragment::Get => format!("{url}#get"),
            Fragment::Own => format!("{url}#same"),
            Fragment::At(json) => format!("{url}#at={}", urls::escape(json)),
        }
    }
}

/// The link to the page of the list at `url` whose position is this JSON.
pub(crate) fn link_at(url: &Url, parameter: RequestField, position: &str) -> String {
    let mut url = url.clone();
    match parameter {
        RequestField::Query(name) => urls::set_parameter(&mut url, name, Some(&unquoted(position))),
        // Only a count goes here, so nothing needs escaping.
        RequestField::Path(_, after) => {
            let mut path = url.path().to_owned();
            if let Some(segment) = urls::segment(&path, after) {
                path.replace_range(segment, position);
            }
            url.set_path(&path);
        }
        _ => return Fragment::At(position.to_owned()).on(url.as_str()),
    }
    url.into()
}

/// The position that [`link_at`] put in a link.
pub(crate) fn position_in(link: &str, parameter: RequestField) -> Option<String> {
    match (parameter, Fragment::of(link)) {
        (RequestField::Query(name), _) => urls::parameter(&Url::parse(link).ok()?, name),
        (RequestField::Path(_, after), _) => {
            let url = Url::parse(link).ok()?;
            Some(url.path()[urls::segment(url.path(), after)?].to_owned())
        }
        (_, Some(Fragment::At(json))) => Some(unquoted(&json)),
        _ => None,
    }
}

/// What a JSON string holds, or any other JSON as it is.
pub(crate) fn unquoted(json: &str) -> String {
    serde_json::from_str(json).unwrap_or_else(|_| json.to_owned())
}
