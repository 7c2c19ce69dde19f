//! Random schemas, and values that fit them. Each value must survive its model unchanged, and so
//! must a copy that has lost some of its strings and lists.

use serde_json::{Map, Value, json};

use crate::damage::Vandal;
use crate::dice::Dice;

const COMPONENTS: usize = 80;
const VALUES_EACH: usize = 12;
const DAMAGED_EACH: usize = 6;

/// Keys and constants that collide as Rust names, or are no Rust names at all.
const WORDS: &[&str] = &[
    "id",
    "ID",
    "_id",
    "name",
    "type",
    "self",
    "Self",
    "extra",
    "new",
    "fooBar",
    "foo_bar",
    "foo-bar",
    "1",
    "+1",
    "",
    "é",
    "a b",
    "value",
    "item",
    "unrecognized",
    "$ref",
    "clone",
];

impl Dice {
    /// Between one and `most` different words.
    fn words(&mut self, most: usize) -> Vec<&'static str> {
        let mut words: Vec<_> = (0..=self.below(most)).map(|_| *self.pick(WORDS)).collect();
        words.sort_unstable();
        words.dedup();
        words
    }
}

pub struct Sample {
    pub document: Value,
    /// A Rust expression that checks each value against its model.
    pub checks: String,
}

/// `RANDOM_SEED`, from 0 to 255, gives other choices than the usual ones.
pub fn seed() -> u8 {
    std::env::var("RANDOM_SEED").map_or(0, |seed| seed.parse().unwrap())
}

pub fn sample() -> Sample {
    let mut dice = Dice::new(seed());
    let schemas: Vec<_> = (0..COMPONENTS)
        .map(|index| schema(&mut dice, index, 3))
        .collect();
    let mut other_dice = Dice::new(seed());
    let (mut checks, mut named) = (String::from("[\n"), Map::new());
    for (index, schema) in schemas.iter().enumerate() {
        // A component is nullable only where it is used, and an alias has no encoding of its own.
        let holder = json!({"required": ["it"], "properties": {"it": reference(index)}});
        named.insert(format!("Holder{index}"), holder);
        named.insert(format!("Model{index}"), schema.clone());
        let values = (0..VALUES_EACH).map(|_| json!({"it": value(&mut dice, schema, &schemas, 4)}));
        let mut cases = Vec::new();
        for good in values {
            cases.push(json!([good, []]));
            cases.extend(
                (0..DAMAGED_EACH).filter_map(|_| damaged(&mut other_dice, &good, index, &schemas)),
            );
        }
        let json = Value::from(cases).to_string();
        checks +=
            &format!("    losses::<::random::models::Holder{index}>({json:?}, mismatches),\n");
    }
    checks += "]\n";
    let document = json!({
        "openapi": "3.1.0",
        "info": {"title": "Random", "version": "1"},
        "components": {"schemas": named},
    });
    Sample { document, checks }
}

/// A damaged copy of a holder's value and the places of the damage, if any was done.
fn damaged(dice: &mut Dice, good: &Value, index: usize, components: &[Value]) -> Option<Value> {
    let mut value = good.clone();
    let mut vandal = Vandal {
        dice,
        components,
        places: Vec::new(),
    };
    vandal.value(&components[index], &mut value["it"], "$.it");
    (!vandal.places.is_empty()).then(|| json!([value, vandal.places]))
}

fn reference(index: usize) -> Value {
    json!({"$ref": format!("#/components/schemas/Model{index}")})
}

/// What a value must have refers only to the `earlier` components, so that a finite value exists.
fn schema(dice: &mut Dice, earlier: usize, depth: usize) -> Value {
    if depth == 0 || dice.one_in(4) {
        return leaf(dice, earlier);
    }
    let inner = |dice: &mut Dice| schema(dice, earlier, depth - 1);
    match dice.below(11) {
        0 => json!({"type": "array", "items": inner(dice)}),
        1 => json!({"type": "object", "additionalProperties": inner(dice)}),
        2 => json!({"type": "array", "prefixItems": [inner(dice), inner(dice)], "items": false}),
        3 => json!({"anyOf": [inner(dice), {"type": "null"}]}),
        4 => json!({"oneOf": [inner(dice), inner(dice), inner(dice)]}),
        5 => json!({"anyOf": [inner(dice), inner(dice)]}),
        6 => {
            let mut keys = dice.words(5);
            let others = keys.split_off(keys.len() / 2);
            let parts = [keys, others].map(|keys| object(dice, &keys, earlier, depth));
            json!({"allOf": parts})
        }
        7 => {
            let branches = dice.words(3).into_iter().map(|tag| {
                let keys = dice.words(2);
                let mut branch = object(dice, &keys, earlier, depth);
                branch["properties"]["tag"] = json!({"const": tag});
                branch["required"]
                    .as_array_mut()
                    .unwrap()
                    .push("tag".into());
                branch
            });
            json!({"oneOf": Value::from_iter(branches), "discriminator": {"propertyName": "tag"}})
        }
        _ => {
            let keys = dice.words(5);
            let mut object = object(dice, &keys, earlier, depth);
            if dice.one_in(4) {
                object["additionalProperties"] = inner(dice);
            }
            object
        }
    }
}

fn object(dice: &mut Dice, keys: &[&str], earlier: usize, depth: usize) -> Value {
    let (mut properties, mut required) = (Map::new(), Vec::new());
    for &key in keys {
        let property = if dice.one_in(6) {
            reference(dice.below(COMPONENTS))
        } else {
            required.extend(dice.one_in(2).then_some(key));
            schema(dice, earlier, depth - 1)
        };
        properties.insert(key.to_owned(), property);
    }
    json!({"type": "object", "properties": properties, "required": required})
}

fn leaf(dice: &mut Dice, earlier: usize) -> Value {
    match dice.below(9) {
        0 | 1 if earlier > 0 => reference(dice.below(earlier)),
        2 => json!({"type": "string", "enum": dice.words(5)}),
        3 => json!({"enum": dice.pick(&[json!([-1, 1, 20]), json!([1.5, "1.5", true, null])])}),
        4 => {
            json!({"type": "string", "format": dice.pick(&["date", "date-time", "byte", "password"])})
        }
        5 => {
            json!({"type": dice.pick(&[["string", "null"], ["integer", "string"], ["number", "boolean"]])})
        }
        6 => json!({}),
        _ => json!({"type": dice.pick(&["string", "integer", "number", "boolean"])}),
    }
}

/// A value that fits the schema. Once `fuel` is spent, it has nothing optional.
fn value(dice: &mut Dice, schema: &Value, components: &[Value], fuel: usize) -> Value {
    let inner =
        |dice: &mut Dice, schema: &Value| value(dice, schema, components, fuel.saturating_sub(1));
    let list = |key: &str| schema.get(key).and_then(Value::as_array);
    if let Some(target) = schema["$ref"].as_str() {
        let index: usize = target.rsplit("Model").next().unwrap().parse().unwrap();
        return inner(dice, &components[index]);
    }
    if let Some(constant) = schema.get("const") {
        return constant.clone();
    }
    if let Some(constants) = list("enum") {
        return dice.pick(constants).clone();
    }
    if let Some(branches) = list("oneOf").or(list("anyOf")) {
        let branch = dice.pick(branches);
        return inner(dice, branch);
    }
    if let Some(positions) = list("prefixItems") {
        return positions.iter().map(|it| inner(dice, it)).collect();
    }
    if let Some(parts) = list("allOf") {
        let parts = parts.iter().map(|part| inner(dice, part));
        return parts
            .flat_map(|part| part.as_object().cloned().unwrap())
            .collect();
    }
    let kind = list("type").map_or(&schema["type"], |kinds| dice.pick(kinds));
    let spare = if fuel == 0 { 0 } else { dice.below(3) };
    match kind.as_str() {
        Some("array") => (0..spare).map(|_| inner(dice, &schema["items"])).collect(),
        Some("object") => {
            let mut object = Map::new();
            for (key, property) in schema["properties"].as_object().into_iter().flatten() {
                let is_required = list("required").unwrap().contains(&json!(key));
                if is_required || (fuel > 0 && dice.one_in(2)) {
                    object.insert(key.clone(), inner(dice, property));
                }
            }
            // A union does not recognize an object by undeclared keys alone.
            let is_known = !object.is_empty() || schema.get("properties").is_none();
            for index in (0..spare).filter(|_| is_known) {
                let undeclared = inner(dice, &schema["additionalProperties"]);
                object.insert(format!("undeclared {index}"), undeclared);
            }
            object.into()
        }
        kind => scalar(dice, kind, schema["format"].as_str()),
    }
}

fn scalar(dice: &mut Dice, kind: Option<&str>, format: Option<&str>) -> Value {
    let choices = match (kind, format) {
        (_, Some("date")) => json!(["2030-02-28", "0001-01-01"]),
        (_, Some("date-time")) => json!(["2030-02-28T01:02:03Z", "1960-12-31T23:59:59.120-07:30"]),
        (_, Some("byte")) => json!(["", "AP8=", "c2VlZA=="]),
        (Some("string"), _) => json!(["", "text", "\"\\\n\u{1f331}", "1", "2030-02-28"]),
        (Some("integer"), _) => json!([0, -7, i64::MAX, i64::MIN, 9_007_199_254_740_993_i64]),
        (Some("number"), _) => json!([3, -0.25, 1e300, 0.1 + 0.2, 5e-324, 1.000_000_000_000_000_2]),
        (Some("boolean"), _) => json!([true, false]),
        (Some(_), _) => json!([null]),
        (None, _) => json!([null, 1, 2.5, "any", [1, {}], {"k": null}, u64::MAX]),
    };
    dice.pick(choices.as_array().unwrap()).clone()
}
