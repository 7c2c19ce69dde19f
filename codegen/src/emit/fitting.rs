//! Fits the copy of the runtime to its place: a crate or a module, beside this API's features.

use std::collections::BTreeMap;

use super::options::Layout;
use crate::ir::Api;

/// Ends the name of a file that a module gets in place of the one without `.module`.
const STAND_IN: &str = ".module.rs";

/// The features of the runtime whose names an area, or the package around a module, may have too.
const YIELDING: [&str; 3] = ["http2", "tls-no-provider", "unix-socket"];

/// The name in this crate of the runtime's feature `name`. No area's has an underscore.
pub(super) fn feature(name: &str, api: &Api, layout: Layout) -> String {
    let is_taken = layout == Layout::Module || api.areas.iter().any(|it| it.feature == name);
    match is_taken && YIELDING.contains(&name) {
        true => format!("client_{}", name.replace('-', "_")),
        false => name.to_owned(),
    }
}

/// Changes those of `files` that are in the folder `runtime`.
pub(super) fn fit(files: &mut BTreeMap<String, String>, runtime: &str, api: &Api, layout: Layout) {
    let stand_ins = files.keys().filter(|path| path.ends_with(STAND_IN));
    for path in stand_ins.cloned().collect::<Vec<_>>() {
        if let (Some(text), Layout::Module) = (files.remove(&path), layout) {
            files.insert(path.replace(STAND_IN, ".rs"), text);
        }
    }
    let test = |name: &str| format!("feature = \"{name}\"");
    let names = YIELDING.map(|name| (test(name), test(&feature(name, api, layout))));
    for (usual, own) in names.iter().filter(|(usual, own)| usual != own) {
        for (_, text) in files.iter_mut().filter(|it| it.0.starts_with(runtime)) {
            *text = text.replace(usual, own);
        }
    }
}
