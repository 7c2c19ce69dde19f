//! Path items and operations: parameters are sorted into those that stay and a request body.

use serde_json::Value;

use super::components::servers;
use super::converter::{Converter, Object, into_section};
use super::parameter::BodyPart;
use crate::json::list;
use crate::load::pointer;
use crate::spec::shape::METHODS;

impl<'a> Converter<'a> {
    pub(super) fn path_item(&mut self, item: &mut Object, at: &str) {
        let listed = item.shift_remove("parameters").unwrap_or_default();
        let shared = self.sort_parameters(&listed, item, at);
        for method in METHODS {
            if let Some(Value::Object(operation)) = item.get_mut(method) {
                self.operation(operation, &shared, &pointer::join(at, method));
            }
        }
    }

    fn operation(&mut self, operation: &mut Object, shared: &[BodyPart<'_>], at: &str) {
        let settings = self.settings;
        let [consumes, produces, schemes] = ["consumes", "produces", "schemes"].map(|key| {
            operation
                .shift_remove(key)
                .unwrap_or_else(|| settings[key].clone())
        });
        let own_servers = servers(settings, &schemes);
        if own_servers[0] != servers(settings, &settings["schemes"])[0] {
            operation.entry("servers").or_insert(own_servers);
        }

        let listed = operation.shift_remove("parameters").unwrap_or_default();
        let own = self.sort_parameters(&listed, operation, at);
        let overrides = |own: &BodyPart<'_>, part: &BodyPart<'_>| {
            is_body(part) || is_body(own) || own.definition["name"] == part.definition["name"]
        };
        let is_inherited = |part: &&BodyPart<'_>| !own.iter().any(|own| overrides(own, part));
        let parts: Vec<_> = shared.iter().filter(is_inherited).chain(&own).collect();
        if let Some(body) = self.request_body(&parts, &consumes, &format!("{at}/requestBody")) {
            operation.insert("requestBody".into(), body);
        }

        let responses = operation
            .get_mut("responses")
            .and_then(Value::as_object_mut);
        for (status, response) in responses.into_iter().flatten() {
            if !status.starts_with("x-") {
                let at = pointer::join(&format!("{at}/responses"), status);
                *response = self.response(response, &produces, &at, &at);
            }
        }
    }

    /// Gives `owner` the parameters that OpenAPI 3 still has, and returns the others.
    fn sort_parameters<'v>(
        &mut self,
        listed: &'v Value,
        owner: &mut Object,
        at: &str,
    ) -> Vec<BodyPart<'v>>
    where
        'a: 'v,
    {
        let (mut parameters, mut parts) = (Vec::new(), Vec::new());
        for (index, written) in list(listed).iter().enumerate() {
            let from = format!("{at}/parameters/{index}");
            let (definition, defined_at) = self.follow(written, &from);
            if matches!(definition["in"].as_str(), Some("body" | "formData")) {
                parts.push(BodyPart {
                    written,
                    definition,
                    at: defined_at,
                });
            } else {
                let to = format!("{at}/parameters/{}", parameters.len());
                self.moved(&from, &to);
                parameters.push(self.parameter(written, &from, &to));
            }
        }
        if !parameters.is_empty() {
            owner.insert("parameters".into(), parameters.into());
        }
        parts
    }

    fn request_body(
        &mut self,
        parts: &[&BodyPart<'_>],
        consumes: &Value,
        to: &str,
    ) -> Option<Value> {
        let body = parts.iter().position(|it| is_body(it));
        let first = parts.get(body.unwrap_or(0))?;
        self.moved(&first.at, to);
        let Some(body) = body else {
            return Some(self.form(parts, consumes, to));
        };
        for (_, extra) in parts.iter().enumerate().filter(|(index, _)| *index != body) {
            let message = "this parameter is left out: the operation has a body already";
            let hint = "an operation has one `body` parameter, or else `formData` parameters";
            self.warn(&extra.at, message, hint);
        }
        let shared = into_section(first.written, "requestBodies")
            .filter(|_| *consumes == self.settings["consumes"]);
        Some(shared.unwrap_or_else(|| self.body(first.definition, consumes, &first.at, to)))
    }
}

fn is_body(part: &BodyPart<'_>) -> bool {
    part.definition["in"] == "body"
}
