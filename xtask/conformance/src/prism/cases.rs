//! The calls to make of one operation, from its description's schemas and examples.

use anyhow::Result;
use refsmith::ir::{Location, Operation};
use serde_json::Value;
use xtask_material::openapi::{elements, members, resolve, text};

use super::values::{flattened, least};
use crate::calls::Call;

/// One call, with what it should put in its request.
pub struct Case {
    pub name: String,
    pub call: Call,
    /// The names of its query parameters, sorted.
    pub query: Vec<String>,
    pub body: Option<Value>,
}

/// An operation as one edition describes it.
pub struct Described<'a> {
    pub document: &'a Value,
    pub path: &'a str,
    pub operation: &'a Value,
}

#[derive(Clone, Copy, PartialEq)]
enum Parameters {
    /// The required ones, made from their schemas.
    Required,
    /// Every one, with its example where it has one.
    All,
}

/// What an overlay has the client send where the caller sets no body.
fn unset_body(operation: &Operation) -> Option<Value> {
    let needs_object = operation.labels.iter().any(|it| it == "needs-object");
    needs_object.then(|| Value::Object(serde_json::Map::new()))
}

impl Described<'_> {
    /// The least call, one with every parameter, and one for each example of the body.
    pub fn cases(&self, operation: &Operation) -> Result<Vec<Case>> {
        let body = resolve(self.document, &self.operation["requestBody"]);
        let media = members(&body["content"]).next().map(|(_, it)| it);
        let made = media.map(|it| least(self.document, &it["schema"]));
        let is_needed = operation.body.as_ref().is_some_and(|it| it.required);
        let needed = made
            .clone()
            .filter(|_| is_needed || body["required"] == true);
        let least = self.case(operation, "least", Parameters::Required, needed)?;
        let full = self.case(operation, "every parameter", Parameters::All, made)?;
        let full = Some(full).filter(|it| it.call != least.call);
        let mut cases: Vec<_> = [least].into_iter().chain(full).collect();
        for (name, example) in media.into_iter().flat_map(|it| self.examples(it)) {
            let (name, body) = (format!("example {name}"), Some(example.clone()));
            cases.push(self.case(operation, &name, Parameters::Required, body)?);
        }
        Ok(cases)
    }

    fn case(
        &self,
        operation: &Operation,
        name: &str,
        which: Parameters,
        body: Option<Value>,
    ) -> Result<Case> {
        let (mut call, mut query) = (Call::new(operation), Vec::new());
        for parameter in elements(&self.operation["parameters"]) {
            let parameter = resolve(self.document, parameter);
            let mut key = text(&parameter["name"]);
            if which == Parameters::Required && parameter["required"] != true {
                continue;
            }
            let location = match text(&parameter["in"]) {
                "path" => Location::Path,
                "query" => Location::Query,
                "header" => Location::Header,
                _ => Location::Cookie,
            };
            match location {
                Location::Query => query.push(key.to_owned()),
                // Editions may name the same variable differently.
                Location::Path => {
                    let mut pairs = variables(self.path).zip(variables(&operation.path));
                    key = pairs.find(|it| it.0 == key).map_or(key, |it| it.1);
                }
                Location::Header | Location::Cookie => {}
            }
            call.set(operation, (location, key), self.value(parameter, which))?;
        }
        if let Some(body) = &body {
            call.set_body(body.clone());
        }
        query.sort();
        Ok(Case {
            name: name.to_owned(),
            call,
            query,
            body: body.or_else(|| unset_body(operation)),
        })
    }

    fn value(&self, parameter: &Value, which: Parameters) -> Value {
        // Prism finds that `1` is both a number and a string, and so not one of the two.
        let mut forms = elements(&parameter["schema"]["oneOf"]).iter();
        let as_text = forms.find(|it| parameter["in"] == "path" && it["type"] == "string");
        let schema = flattened(self.document, as_text.unwrap_or(&parameter["schema"]));
        let made = least(self.document, &schema);
        // Some examples show a query's text, where the schema has a list.
        let is_same_type =
            |it: &&Value| std::mem::discriminant(*it) == std::mem::discriminant(&made);
        let examples = self.examples(parameter).map(|(_, it)| it);
        let example = examples.chain(schema.get("example")).find(is_same_type);
        let example = example.filter(|_| which == Parameters::All).cloned();
        example.unwrap_or(made)
    }

    fn examples<'a>(&'a self, owner: &'a Value) -> impl Iterator<Item = (&'a str, &'a Value)> {
        let named = members(&owner["examples"]).filter_map(|(name, example)| {
            Some((name.as_str(), resolve(self.document, example).get("value")?))
        });
        let all = named.chain(owner.get("example").map(|it| ("example", it)));
        all.filter(|(_, it)| !it.is_null())
    }
}

fn variables(path: &str) -> impl Iterator<Item = &str> {
    path.split(['{', '}']).skip(1).step_by(2)
}

/// A path with its variables' names left out.
pub fn shape(path: &str) -> String {
    path.split(['{', '}'])
        .step_by(2)
        .collect::<Vec<_>>()
        .join("{}")
}
