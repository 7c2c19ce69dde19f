//! The names of component schemas, less what their server's framework added.

use foldhash::HashMap;
use serde_json::Value;

use super::frameworks;
use crate::config::{self, Config, Key};
use crate::lower::ident::{self, Case, Names};
use crate::lower::report::Report;
use crate::lower::settings::ModelSettings;
use crate::lower::tree::Node;
use crate::{extensions, json};

/// A name for each component, given as its key, its schema and its entry in `[models]`.
pub(in crate::lower) fn name_schemas(
    root: &Value,
    schemas: &[(&str, &Value, Option<ModelSettings<'_>>)],
    config: &Config,
    report: &Report,
) -> Vec<String> {
    let mut wanted = Vec::new();
    for &(key, node, settings) in schemas {
        let renamed = settings.and_then(|(_, it)| it.rename.as_deref());
        wanted.push((key, renamed.or(node.text(extensions::NAME))));
    }
    for (own, &(key, node, settings)) in wanted.iter().zip(schemas).filter(|(it, _)| it.1.is_some())
    {
        let name = whole(own);
        if let Some((other, _)) = wanted.iter().find(|it| it.0 != key && whole(it) == name) {
            let message =
                format!("`{key}` cannot be named `{name}`, which is the name of `{other}`");
            let hint = "choose another name";
            match settings.filter(|(_, it)| it.rename.is_some()) {
                Some((entry, _)) => {
                    report.config_error(&["models", entry, "rename"], message, hint)
                }
                None => report.error(node.id(), message, hint),
            }
        }
    }
    let titles = schemas.iter().map(|&(key, node, _)| {
        let title = node.text("title").filter(|_| is_numbered(key));
        title.map(|it| beside_prelude(ident::pascal(it)))
    });
    let titles = uncontested(&wanted, titles.collect());
    let is_titled = config.numbered_schemas() == config::NumberedSchemas::Titled;
    for ((_, chosen), title) in wanted.iter_mut().zip(&titles) {
        if title.is_some() && report.suggest_unless(Key::NumberedSchemas, is_titled) {
            *chosen = chosen.or(title.as_deref());
        }
    }
    let short = shortened(root, &wanted);
    for ((_, chosen), short) in wanted.iter_mut().zip(&short) {
        if short.is_some()
            && report.suggest_unless(Key::Names, config.names() == config::Names::Short)
        {
            *chosen = chosen.or(short.as_deref());
        }
    }
    Names::new(Case::Pascal, &[]).claim_all(&wanted, "")
}

fn whole((key, chosen): &(&str, Option<&str>)) -> String {
    chosen.map_or_else(|| ident::pascal(key), |it| Case::Pascal.chosen(it))
}

/// For each `(key, chosen name)`, the shorter name if it has one. A name that someone chose is
/// left alone, and so is one whose short form another schema has or wants.
fn shortened(root: &Value, schemas: &[(&str, Option<&str>)]) -> Vec<Option<String>> {
    let has_bodies = schemas.iter().any(|(key, _)| key.starts_with("Body_"));
    let paths = match has_bodies {
        true => paths_by_id(root),
        false => HashMap::default(),
    };
    let short = schemas.iter().map(|&(key, chosen)| {
        let short = shorten(key, &paths).filter(|_| chosen.is_none())?;
        Some(beside_prelude(ident::pascal(&short))).filter(|it| *it != ident::pascal(key))
    });
    uncontested(schemas, short.collect())
}

/// The proposed names, less those that another schema has or is proposed.
fn uncontested(
    schemas: &[(&str, Option<&str>)],
    proposed: Vec<Option<String>>,
) -> Vec<Option<String>> {
    if proposed.iter().all(Option::is_none) {
        return proposed;
    }
    let whole = schemas.iter().map(whole);
    let claims = ident::counts(whole.chain(proposed.iter().flatten().cloned()));
    let alone = |name: Option<String>| name.filter(|it| claims.get(it) == Some(&1));
    proposed.into_iter().map(alone).collect()
}

/// Whether a key only counts the schemas, as `def-0` and `Model1` do, and so changes with their order.
fn is_numbered(key: &str) -> bool {
    let stem = key.trim_end_matches(|it: char| it.is_ascii_digit());
    let word = stem.trim_matches(['-', '_', ' ']).to_ascii_lowercase();
    stem.len() < key.len() && matches!(&*word, "def" | "model" | "schema")
}

/// A name that a glob import of the models would not take from the standard library.
fn beside_prelude(name: String) -> String {
    match &*name {
        "Box" | "Option" | "Result" | "String" | "Vec" => name + "Model",
        _ => name,
    }
}

fn paths_by_id(root: &Value) -> HashMap<&str, &str> {
    let mut paths = HashMap::default();
    for (path, item) in root.sorted("paths") {
        paths.extend(json::values(item).filter_map(|it| Some((it.text("operationId")?, path))));
    }
    paths
}

fn shorten(key: &str, paths: &HashMap<&str, &str>) -> Option<String> {
    // FastAPI names a form after its operation's id.
    if let Some(id) = key.strip_prefix("Body_")
        && let Some(path) = paths.get(id)
    {
        return Some(format!("{} body", frameworks::handler_name(id, path)?));
    }
    if let Some(rest) = after_version(key) {
        return Some(rest.to_owned());
    }
    // A generic type has several names in it, and .NET's have an assembly after each.
    let names = key.split(['[', ']', '<', '>', '«', '»', '`']);
    let is_dot_net = key.contains('`');
    let names = names.flat_map(|it| it.split(',').take(if is_dot_net { 1 } else { usize::MAX }));
    let names = names.filter(|it| !is_dot_net || it.starts_with(char::is_alphabetic));
    Some(names.map(without_namespace).collect::<Vec<_>>().join(" "))
}

/// `Boat` in `com.harbour.Boat` or `app__models__Boat`. A last part in lower case, as in
/// `checkout.session`, is half of a name.
fn without_namespace(name: &str) -> &str {
    let last = name.rsplit(['.', '\\', '/']).next().unwrap_or(name);
    let is_module =
        |it: &str| it.starts_with(char::is_lowercase) && !it.contains(char::is_uppercase);
    let last = match last.rsplit_once("__") {
        Some((module, rest)) if is_module(module) => rest,
        _ => last,
    };
    match last.starts_with(char::is_uppercase) {
        true => last,
        false => name,
    }
}

/// `Boat` in Google's `GoogleCloudHarbourV1beta1Boat` or grpc-gateway's `v1Boat`.
fn after_version(key: &str) -> Option<&str> {
    let mut word = 0;
    for (start, _) in key.match_indices(char::is_uppercase) {
        if frameworks::is_version(&key[word..start]) {
            return Some(&key[start..]).filter(|_| word == 0 || key.starts_with("Google"));
        }
        word = start;
    }
    None
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    fn names(keys: &[&str]) -> Vec<String> {
        let root = json!({"paths": {"/logs/": {"post": {"operationId": "send_log_logs__post"}}}});
        let schemas: Vec<_> = keys.iter().map(|key| (*key, None)).collect();
        let short = shortened(&root, &schemas).into_iter();
        short.map(Option::unwrap_or_default).collect()
    }

    #[test]
    fn namespaces_go() {
        for (key, expected) in [
            ("org.harbour.v2.Boat", "Boat"),
            ("Harbour.Models.Boat+Mast", "BoatMast"),
            (
                "Harbour.Page`1[[Harbour.Boat, Harbour, Version=1.0.0.0]]",
                "PageBoat",
            ),
            ("org.Pair«org.Boat,org.Mast»", "PairBoatMast"),
            ("app__models__Boat", "Boat"),
            ("GoogleCloudHarbourV1beta1Boat", "Boat"),
            ("v1Boat", "Boat"),
            ("Vec", "VecModel"),
            ("org.harbour.Result", "ResultModel"),
            ("Body_send_log_logs__post", "SendLogBody"),
        ] {
            assert_eq!(names(&[key]), [expected], "{key}");
        }
    }

    #[test]
    fn what_is_no_namespace_stays() {
        for key in [
            "checkout.session",
            "BoatV2Plan",
            "Page_Boat_",
            "Boat__Input",
            "Body_x",
            "v1",
        ] {
            assert_eq!(names(&[key]), [""], "{key}");
        }
    }

    #[test]
    fn a_contested_name_goes_to_nobody_new() {
        let keys = ["a.Boat", "b.Boat", "a.Mast", "Mast", "a.Keel"];
        assert_eq!(names(&keys), ["", "", "", "", "Keel"]);
    }
}
