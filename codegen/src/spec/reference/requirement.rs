//! Security requirements that name a scheme by a reference, as OpenAPI 3.2 allows.

use serde_json::Value;

use super::site::{RefHandling, RefSite, is_path_or_pointer};
use crate::json::keys;
use crate::load::pointer;
use crate::spec::draft::Draft;
use crate::spec::shape::{self, Kind, Shape};
use crate::spec::version;

/// A site for each key of a requirement that looks like a reference, and is no scheme's name.
pub(super) fn sites(root: &Value) -> Vec<RefSite> {
    let mut sites = Vec::new();
    if !version::is_newest(root) {
        return sites;
    }
    let schemes = &root["components"]["securitySchemes"];
    let is_reference = |name: &&str| is_path_or_pointer(name) && schemes.get(name).is_none();
    shape::walk_document(root, &mut |at, shape, object| {
        let (Shape::One(Kind::Document | Kind::Operation), Some(Value::Array(requirements))) =
            (shape, object.get("security"))
        else {
            return;
        };
        for (index, requirement) in requirements.iter().enumerate() {
            sites.extend(keys(requirement).filter(is_reference).map(|name| RefSite {
                pointer: pointer::join(&format!("{at}/security/{index}"), name),
                shape: Shape::One(Kind::SecurityScheme),
                handling: RefHandling::Mapping,
                text: Some(name.to_owned()),
                is_padded: false,
                scope: None,
            }));
        }
    });
    sites
}

/// Puts the name of the scheme at `target` in the place of the site's key.
pub(super) fn rename(draft: &mut Draft, site: &RefSite, target: &str) {
    if let Some((requirement, _)) = pointer::split_last(&site.pointer)
        && let Some(("/components/securitySchemes", name)) = pointer::split_last(target)
        && let Some(scopes) = draft.remove(&site.pointer)
    {
        draft.put(&pointer::join(requirement, &name), scopes);
    }
}
