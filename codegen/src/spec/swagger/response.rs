//! Responses, with their headers and examples.

use serde_json::Value;

use super::converter::{Converter, into_section, keep};
use super::parameter::plain_schema;
use crate::json::entries;
use crate::load::pointer;

impl Converter<'_> {
    pub(super) fn response(
        &mut self,
        written: &Value,
        produces: &Value,
        from: &str,
        to: &str,
    ) -> Value {
        let (old, from) = self.follow(written, from);
        // A shared response is converted with the document's media types, which may not be these.
        let fits = *produces == self.settings["produces"] || old.get("schema").is_none();
        if let Some(reference) = into_section(written, "responses").filter(|_| fits) {
            return reference;
        }
        self.moved(&from, to);
        let mut new = Value::Object(keep(old, &["description"]));
        for (name, header) in entries(&old["headers"]) {
            let mut converted = keep(header, &["description"]);
            converted.insert("schema".into(), plain_schema(header));
            new["headers"][name] = converted.into();
        }
        // Without a schema there is no body, unless an example shows one.
        if let Some(schema) = old.get("schema").filter(|schema| !schema.is_null()) {
            new["content"] = self.content(schema, produces, &from, to);
        }
        for (media_type, example) in entries(&old["examples"]) {
            let is_described = new["content"].get(media_type).is_some();
            if is_described || old.get("schema").is_none() && media_type.contains('/') {
                new["content"][media_type]["example"] = parse_example(media_type, example, old);
                let media = pointer::join(&format!("{to}/content"), media_type);
                let from = pointer::join(&format!("{from}/examples"), media_type);
                self.moved(&from, &format!("{media}/example"));
            }
        }
        new
    }
}

/// Examples of JSON are often given as its text.
fn parse_example(media_type: &str, example: &Value, response: &Value) -> Value {
    let is_text_of_json = media_type.contains("json") && response["schema"]["type"] != "string";
    let text = example.as_str().filter(|_| is_text_of_json);
    text.and_then(crate::load::embedded_json)
        .unwrap_or_else(|| example.clone())
}
