//! JSON Schema's `$id` and `$anchor`, which name a schema wherever it is.

use foldhash::HashMap;
use serde_json::Value;

use super::site::is_resource_id;
use crate::load::pointer;

/// The names that one tree declares.
#[derive(Debug, Default)]
pub(super) struct Identifiers {
    /// URI to pointer.
    resources: HashMap<String, String>,
    /// Pointer to URI.
    uris: HashMap<String, String>,
    /// Name to the pointers of its resource and of the schema.
    anchors: HashMap<String, Vec<(String, String)>>,
}

impl Identifiers {
    pub fn of(tree: &Value) -> Self {
        let mut identifiers = Self::default();
        identifiers.collect(tree, &mut String::new(), "");
        identifiers
    }

    /// The pointer of the schema that `uri` names, seen from the schema at `scope`.
    pub fn resource(&self, uri: &str, scope: &str) -> Option<&String> {
        let absolute = self.resources.get(&self.resolve(uri, scope));
        absolute.or_else(|| self.resources.get(uri))
    }

    /// The pointer of the anchor `name`, in the resource at `scope` if it has one.
    pub fn anchor(&self, name: &str, scope: &str) -> Option<&String> {
        let all = self.anchors.get(name)?;
        let in_scope = all.iter().find(|(resource, _)| resource == scope);
        in_scope.or(all.first()).map(|(_, schema)| schema)
    }

    pub fn anchor_names(&self) -> impl Iterator<Item = &str> {
        self.anchors.keys().map(String::as_str)
    }

    fn resolve(&self, uri: &str, scope: &str) -> String {
        let base = self.uris.get(scope).map_or("", String::as_str);
        join(base, uri.trim_end_matches('#'))
    }

    fn collect(&mut self, value: &Value, at: &mut String, scope: &str) {
        let root_id = || value.get("$self").filter(|_| at.is_empty());
        let id = value.get("$id").or_else(root_id).and_then(Value::as_str);
        let own_scope = id.filter(|id| is_resource_id(id)).map(|id| {
            let uri = self.resolve(id, scope);
            self.resources.entry(uri.clone()).or_insert(at.clone());
            self.uris.insert(at.clone(), uri);
            at.clone()
        });
        let scope = own_scope.as_deref().unwrap_or(scope);
        // Older drafts write an anchor as an `$id` that is only a fragment.
        let as_id = id.and_then(|id| id.strip_prefix('#'));
        let declared = ["$anchor", "$dynamicAnchor"].map(|key| value[key].as_str());
        for name in declared.into_iter().chain([as_id]).flatten() {
            let all = self.anchors.entry(name.to_owned()).or_default();
            all.push((scope.to_owned(), at.clone()));
        }
        pointer::each_nested(value, at, |_, inner, at| self.collect(inner, at, scope));
    }
}

/// Whether `text` starts with a scheme or a host. One letter is a drive, not a scheme.
pub(super) fn is_url(text: &str) -> bool {
    let (scheme, _) = text.split_once(':').unwrap_or_default();
    let is_in_scheme = |byte: u8| byte.is_ascii_alphanumeric() || b"+-.".contains(&byte);
    matches!(text.as_bytes(), [b'/' | b'\\', b'/' | b'\\', ..])
        || scheme.len() > 1 && scheme.bytes().all(is_in_scheme)
}

/// Resolves a URI reference against a base, which may itself be relative.
pub(super) fn join(base: &str, reference: &str) -> String {
    if is_url(reference) {
        return reference.to_owned();
    }
    let authority = base.find("://").map_or(0, |scheme| {
        let host = scheme + "://".len();
        base[host..]
            .find('/')
            .map_or(base.len(), |path| host + path)
    });
    let (origin, path) = base.split_at(authority);
    let mut segments: Vec<&str> = match path.rsplit_once('/') {
        Some((folder, _)) if !reference.starts_with('/') => folder.split('/').collect(),
        _ => Vec::new(),
    };
    for segment in reference.split('/') {
        match segment {
            "." => {}
            ".." => drop(segments.pop()),
            _ => segments.push(segment),
        }
    }
    segments.retain(|segment| !segment.is_empty());
    format!("{origin}/{}", segments.join("/"))
}
