//! Finds corrections that are no longer needed.

use std::collections::{HashMap, HashSet};
use std::path::PathBuf;

use anyhow::{Result, anyhow, ensure};
use refsmith::tree;
use serde_json::Value;
use xtask_material::openapi::{
    elements, is_nullable, members, operations, resolve, text, visit_objects,
};

use super::collect::{Example, Place};
use super::walk::walk;

/// The overlay whose every change some example must show.
const SHOWN: &str = "examples.yaml";

/// Actions that change nothing, and changes in [`SHOWN`] that none of `examples` needs.
pub fn needless<'a>(examples: impl Iterator<Item = &'a Example<'a>>) -> Result<Vec<String>> {
    let specs = xtask::workspace_root().join("specs");
    let unreadable = |errors| anyhow!("specs/ cannot be read: {errors:?}");
    let files = std::fs::read_dir(specs.join("overlays"))?.map(|entry| Ok(entry?.path()));
    let mut files = files.collect::<Result<Vec<PathBuf>>>()?;
    files.sort();
    ensure!(
        files.iter().any(|it| it.ends_with(SHOWN)),
        "specs/overlays has no {SHOWN}"
    );

    let mut document = tree::assemble(&[specs.join("github")], &[]).map_err(unreadable)?;
    let (mut failures, mut relaxations) = (Vec::new(), Vec::new());
    for file in files {
        let before = file.ends_with(SHOWN).then(|| document.clone());
        let outcomes = tree::apply_overlays(&mut document, &[file]).map_err(unreadable)?;
        for idle in outcomes.iter().filter(|it| !it.changed) {
            failures.push(format!(
                "{}: `{}` changes nothing",
                idle.file.display(),
                idle.target
            ));
        }
        relaxations.extend(before.iter().flat_map(|before| relaxed(before, &document)));
    }

    let shown = shown(&document, examples);
    for (at, relaxation) in relaxations {
        let schema = document.pointer(&at).map(std::ptr::from_ref);
        if !schema.is_some_and(|it| shown.contains(&(it, relaxation))) {
            failures.push(format!("{SHOWN}: no example needs the change to {at}"));
        }
    }
    Ok(failures)
}

/// What a property may be that it could not be before.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Relaxation {
    Absent,
    Null,
}

/// Each relaxed property, by its JSON pointer.
fn relaxed(before: &Value, after: &Value) -> Vec<(String, Relaxation)> {
    let mut found = Vec::new();
    visit_objects(before, &mut |at, old| {
        let new = after.pointer(at).unwrap_or(old);
        let required = elements(&old["required"]).iter();
        for key in required.filter(|key| !elements(&new["required"]).contains(key)) {
            found.push((format!("{at}/properties/{}", text(key)), Relaxation::Absent));
        }
        if is_nullable(new) && !is_nullable(old) {
            found.push((at.to_owned(), Relaxation::Null));
        }
    });
    found
}

/// The properties that are absent or null in some example, each known by its schema's address.
fn shown<'a>(
    document: &Value,
    examples: impl Iterator<Item = &'a Example<'a>>,
) -> HashSet<(*const Value, Relaxation)> {
    let by_id = operations(document).map(|(.., it)| (text(&it["operationId"]), it));
    let by_id: HashMap<_, _> = by_id.collect();
    let mut shown = HashSet::new();
    for example in examples {
        let message = match (&example.place, by_id.get(example.owner.as_str())) {
            (Place::Request, Some(operation)) => &operation["requestBody"],
            (Place::Response(status), Some(operation)) => &operation["responses"][status],
            _ => &Value::Null,
        };
        let schema = match example.place {
            // A payload has the same name here as in GitHub's description.
            Place::Webhook => example.schema,
            _ => &resolve(document, message)["content"][&example.media_type]["schema"],
        };
        walk(
            document,
            schema,
            &example.value,
            "",
            &mut |schema, value, _| {
                for (key, property) in members(&schema["properties"]).filter(|_| value.is_object())
                {
                    let relaxation = match value.get(key) {
                        None => Relaxation::Absent,
                        Some(Value::Null) => Relaxation::Null,
                        Some(_) => continue,
                    };
                    shown.insert((std::ptr::from_ref(property), relaxation));
                }
            },
        );
    }
    shown
}
