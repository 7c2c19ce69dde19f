//! The dependencies and features that the generated code needs.

use super::Layout;
use super::runtime::{self, Features, Manifest};
use crate::ir::Api;

pub(super) fn manifest(api: &Api, features: &Features, layout: Layout) -> Result<Manifest, String> {
    let mut manifest = match api.shares_runtime {
        false => runtime::of_copy(features, layout)?,
        true => runtime::of_shared(features, layout)?,
    };
    if api.client.is_some() {
        manifest
            .features
            .insert("default".into(), vec!["tls".into()]);
    }
    if layout == Layout::Crate && (api.client.is_some() || api.omits_client) {
        add_areas(api, &mut manifest);
        for &name in &features.no_ops {
            manifest.features.insert(name.into(), Vec::new());
            manifest.no_ops.insert(name.into());
        }
    }
    if layout == Layout::Crate {
        add_sides(api, &mut manifest);
    }
    Ok(manifest)
}

/// Turns validation, the client and the server on by default, where each is a feature.
fn add_sides(api: &Api, manifest: &mut Manifest) {
    let Manifest {
        features, no_ops, ..
    } = manifest;
    let mut add = |key: &str, entry: &str| {
        no_ops.retain(|it| it != key && it != entry);
        features.entry(key.into()).or_default().push(entry.into());
    };
    if api.service.is_some() {
        add("default", "client");
        add("default", "server");
        // One router serves the whole document, and the mock transport is the client's.
        add("server", "full");
        add("testing", "client");
    } else if api.validation.is_some() {
        add("default", "validation");
    }
}

fn add_areas(api: &Api, manifest: &mut Manifest) {
    let Manifest {
        features, no_ops, ..
    } = manifest;
    let areas = || api.areas.iter().map(|area| area.feature.clone());
    features.extend(areas().map(|name| (name, Vec::new())));
    features.insert("webhooks".into(), Vec::new());
    features.insert("full".into(), areas().collect());
    let by_default = api.areas.iter().filter(|it| it.default);
    let default = features.entry("default".into()).or_default();
    match by_default.clone().count() == api.areas.len() {
        true => default.extend(api.client.iter().map(|_| "full".into())),
        false => default.extend(by_default.map(|it| it.feature.clone())),
    }
    let mut gates = api.models.iter().map(|it| &it.gate);
    let has_webhooks =
        areas().any(|it| it == "webhooks") || gates.any(|it| it.contains("webhooks"));
    let is_no_op = [
        ("default", default.is_empty()),
        ("full", api.areas.is_empty()),
        ("webhooks", !has_webhooks),
    ];
    no_ops.extend(is_no_op.iter().filter(|it| it.1).map(|it| it.0.to_owned()));
}
