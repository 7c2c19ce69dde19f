//! However a document is damaged, the generator gives a crate or says where the fault is.

use std::fs;
use std::panic::catch_unwind;
use std::path::Path;

use refsmith::Generator;
use serde_json::{Value, json};

use crate::dice::Dice;
use crate::workspace::{SPECS, files, sources};

const ROUNDS: usize = 40;

const KEYWORDS: &[&str] = &[
    "$ref",
    "additionalProperties",
    "allOf",
    "anyOf",
    "const",
    "content",
    "default",
    "discriminator",
    "enum",
    "format",
    "in",
    "items",
    "name",
    "nullable",
    "oneOf",
    "parameters",
    "prefixItems",
    "properties",
    "readOnly",
    "required",
    "schema",
    "style",
    "tags",
    "type",
    "x-refsmith-name",
    "x-refsmith-paging",
];

/// The JSON pointer of every value.
fn pointers(value: &Value, at: String, found: &mut Vec<String>) {
    for (key, child) in value.as_object().into_iter().flatten() {
        let key = key.replace('~', "~0").replace('/', "~1");
        pointers(child, format!("{at}/{key}"), found);
    }
    for (index, child) in value.as_array().into_iter().flatten().enumerate() {
        pointers(child, format!("{at}/{index}"), found);
    }
    found.push(at);
}

fn mutate_tree(dice: &mut Dice, document: &mut Value) {
    let mut places = Vec::new();
    pointers(document, String::new(), &mut places);
    let other = dice.pick(&places);
    let reference = json!({"$ref": format!("#{other}")});
    let oddities = json!([
        null,
        true,
        -1,
        1e308,
        "",
        "{",
        "é/~",
        "array",
        "object",
        [],
        [[]],
        {}
    ]);
    let replacement = match dice.below(4) {
        0 => reference,
        1 => json!([reference]),
        2 => document.pointer(other).unwrap().clone(),
        _ => dice.pick(oddities.as_array().unwrap()).clone(),
    };
    let place = dice.pick(&places);
    match (document.pointer_mut(place).unwrap(), dice.below(4)) {
        (Value::Object(entries), 0) if !entries.is_empty() => {
            let key = entries.keys().nth(dice.below(entries.len())).cloned();
            entries.shift_remove(&key.unwrap());
        }
        (Value::Object(entries), 1 | 2) => {
            entries.insert((*dice.pick(KEYWORDS)).to_owned(), replacement);
        }
        (value, _) => *value = replacement,
    }
}

fn mutate_bytes(dice: &mut Dice, text: &mut Vec<u8>) {
    let at = dice.below(text.len());
    match dice.below(3) {
        0 => text.truncate(at + 1),
        1 => text[at] = *dice.pick(b"\0\t\n \"#&'*,-:[]{}\xff"),
        _ => drop(text.drain(at + 1..text.len().min(at + 20))),
    }
}

fn mutated(dice: &mut Dice, text: &str) -> Vec<u8> {
    // Integers past 64 bits have no JSON tree, so a document with one is damaged as text.
    match serde_yaml::from_str::<Value>(text) {
        Ok(mut document) if !dice.one_in(5) => {
            (0..=dice.below(3)).for_each(|_| mutate_tree(dice, &mut document));
            serde_json::to_vec_pretty(&document).unwrap()
        }
        _ => {
            let mut bytes = text.as_bytes().to_vec();
            mutate_bytes(dice, &mut bytes);
            bytes
        }
    }
}

/// Whether a crate came of it.
fn generates(folder: &Path) -> Result<bool, String> {
    let result = catch_unwind(|| Generator::new(folder).example_tests(true).generate());
    let Err(error) = result.map_err(|_| "the generator panicked")? else {
        return Ok(true);
    };
    match error.diagnostics().iter().any(|it| it.file().is_some()) {
        true => Ok(false),
        false => Err(format!("the error names no file: {error}")),
    }
}

#[test]
fn no_mutation_of_a_document_causes_a_panic() {
    let mut dice = Dice::new(crate::random::seed());
    let mut crates = 0;
    for name in SPECS {
        let mut originals = files(&sources().join("specs").join(name));
        originals.retain(|path, _| {
            path.ends_with(".yaml") && !path.contains('/') || path.ends_with(".json")
        });
        let paths: Vec<_> = originals.keys().collect();
        for _ in 0..ROUNDS {
            let folder = tempfile::tempdir().unwrap();
            for (path, text) in &originals {
                fs::write(folder.path().join(path), text).unwrap();
            }
            let path = *dice.pick(&paths);
            fs::write(
                folder.path().join(path),
                mutated(&mut dice, &originals[path]),
            )
            .unwrap();
            match generates(folder.path()) {
                Ok(is_crate) => crates += usize::from(is_crate),
                Err(why) => panic!("{why}\nThe input is {}", folder.keep().join(path).display()),
            }
        }
    }
    // Otherwise the later stages would hardly be tested.
    assert!(
        crates > SPECS.len() * ROUNDS / 4,
        "only {crates} mutants gave a crate"
    );
}
