//! Keeps what GitHub has removed, deprecated, so that callers go on compiling.
//!
//! What is kept carries a mark, and later imports carry marked items over without being asked.

use serde_json::Value;
use xtask_material::openapi::{
    COMBINATORS, elements, elements_mut, members, members_mut, operations, push, resolve, take,
    text,
};

/// On an operation, component, parameter, property or branch.
const RETIRED: &str = "x-retired";
/// On an enum: those of its values that GitHub no longer lists.
const RETIRED_VALUES: &str = "x-retired-values";

/// Which of the items that a release lacks stay.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Keep {
    All,
    /// Those that an earlier import kept.
    Marked,
}

impl Keep {
    /// Copies into `new` what `old` has and `new` lacks.
    pub fn carry_over(self, old: &Value, new: &mut Value) {
        for (section, components) in members(&old["components"]) {
            for (name, before) in members(components) {
                match new["components"]
                    .get_mut(section)
                    .and_then(|it| it.get_mut(name))
                {
                    Some(now) if section == "schemas" => self.schema(before, now),
                    Some(now) => self.message(before, now),
                    // Not deprecated: that would warn at each kept field that names it.
                    None if self.wants(before) => new["components"][section][name] = marked(before),
                    None => {}
                }
            }
        }
        let lookup = serde_json::json!({ "components": { "parameters": new["components"].get("parameters") } });
        let routes: std::collections::HashMap<_, _> = operations(new)
            .map(|(path, method, it)| {
                (
                    text(&it["operationId"]).to_owned(),
                    [path, method].map(String::clone),
                )
            })
            .collect();
        for (path, method, before) in operations(old) {
            let id = text(&before["operationId"]);
            if let Some([path, method]) = routes.get(id) {
                self.operation(before, &mut new["paths"][path][method], &lookup);
            } else if let Some(now) = new["paths"].get_mut(path).and_then(|it| it.get_mut(method)) {
                self.operation(before, now, &lookup);
                self.former_id(before, now, id);
            } else if self.wants(before) {
                let mut kept = deprecated(before);
                kept["x-refsmith-deprecation"] = "GitHub no longer describes it.".into();
                new["paths"][path][method] = kept;
            }
        }
    }

    fn wants(self, item: &Value) -> bool {
        self == Self::All || item[RETIRED] == true
    }

    /// A route with a new operation id is a rename, whether or not GitHub recorded one.
    fn former_id(self, before: &Value, now: &mut Value, id: &str) {
        let is_listed = elements(&now["x-refsmith-aliases"])
            .iter()
            .any(|it| it == id);
        if self.wants(before) && !is_listed && now["operationId"] != id {
            push(now, "x-refsmith-aliases", id);
        }
    }

    fn operation(self, before: &Value, now: &mut Value, components: &Value) {
        let key = |parameter: &Value| {
            let parameter = resolve(components, parameter);
            (parameter["name"].clone(), parameter["in"].clone())
        };
        for parameter in elements(&before["parameters"]) {
            let mut current = elements_mut(now, "parameters").iter_mut();
            match current.find(|it| key(it) == key(parameter)) {
                Some(current) => self.message(parameter, current),
                // A path parameter is an argument, whose name is not part of the API.
                None if self.wants(parameter) && key(parameter).1 != "path" => {
                    push(
                        now,
                        "parameters",
                        deprecated(resolve(components, parameter)),
                    );
                }
                None => {}
            }
        }
        if let Some(body) = now.get_mut("requestBody") {
            self.message(&before["requestBody"], body);
        }
        for (status, response) in members_mut(now, "responses") {
            self.message(&before["responses"][status], response);
        }
        // Last, where a rename puts them, so that the next import writes the same text.
        for alias in elements(&before["x-refsmith-aliases"]) {
            Self::All.former_id(before, now, text(alias));
        }
    }

    /// A parameter, request body or response.
    fn message(self, before: &Value, now: &mut Value) {
        if let Some(schema) = now.get_mut("schema") {
            self.schema(&before["schema"], schema);
        }
        for (media_type, content) in members_mut(now, "content") {
            self.message(&before["content"][media_type], content);
        }
    }

    fn schema(self, before: &Value, now: &mut Value) {
        if now.get("properties").is_some() {
            for (name, property) in members(&before["properties"]) {
                match now["properties"].get_mut(name) {
                    Some(current) => self.schema(property, current),
                    None if self.wants(property) => now["properties"][name] = deprecated(property),
                    None => {}
                }
            }
        }
        for key in ["items", "additionalProperties"] {
            if let Some(inner) = now.get_mut(key) {
                self.schema(&before[key], inner);
            }
        }
        let candidates = if self == Self::All {
            "enum"
        } else {
            RETIRED_VALUES
        };
        for value in elements(&before[candidates]) {
            if now
                .get("enum")
                .and_then(Value::as_array)
                .is_some_and(|it| !it.contains(value))
            {
                push(now, "enum", value.clone());
                push(now, RETIRED_VALUES, value.clone());
            }
        }
        for keyword in COMBINATORS {
            let inline = |it: &&Value| it.get("$ref").is_none();
            let mut earlier = elements(&before[keyword]).iter().filter(inline);
            for branch in elements_mut(now, keyword)
                .iter_mut()
                .filter(|it| inline(&&**it))
            {
                self.schema(earlier.next().unwrap_or(&Value::Null), branch);
            }
            for branch in elements(&before[keyword]).iter().filter(|it| !inline(it)) {
                let lacks = |all: &Vec<Value>| all.iter().all(|it| it["$ref"] != branch["$ref"]);
                if self.wants(branch)
                    && now
                        .get(keyword)
                        .and_then(Value::as_array)
                        .is_some_and(lacks)
                {
                    push(now, keyword, marked(branch));
                    carry_tags(before, now, text(&branch["$ref"]));
                }
            }
        }
    }
}

/// Keeps the tags that name a kept branch.
fn carry_tags(before: &Value, now: &mut Value, target: &str) {
    for rule in ["discriminator", "x-refsmith-variant-by"] {
        for (tag, named) in members(&before[rule]["mapping"]) {
            let names_it = target.rsplit('/').next() == text(named).rsplit('/').next();
            if let Some(rule) = now.get_mut(rule).filter(|_| names_it) {
                rule["mapping"][tag] = named.clone();
            }
        }
    }
}

fn marked(item: &Value) -> Value {
    let mut item = item.clone();
    item[RETIRED] = true.into();
    item
}

fn deprecated(item: &Value) -> Value {
    let mut item = marked(item);
    item["deprecated"] = true.into();
    if item["required"] == true {
        take(&mut item, "required");
    }
    item
}
