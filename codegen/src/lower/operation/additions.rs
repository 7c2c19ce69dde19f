//! OpenAPI 3.2's ways to send a whole query or a sequence.
//!
//! They come after all else has its name, and never change a method's arguments.

use serde_json::Value;

use super::media::{Format, Media};
use super::naming;
use super::owner::Owner;
use super::routes::Route;
use crate::ir::{BodyForm, Location, Parameter, Scalar, Style, Type};
use crate::lower::draft::OperationDraft;
use crate::lower::ident::{self, Case, Names};
use crate::lower::tree::Node;
use crate::lower::{Lowerer, docs};

impl<'a> Lowerer<'a> {
    /// A setter for the parameter that is `in: querystring`.
    pub(super) fn add_query_string(
        &mut self,
        draft: &mut OperationDraft,
        route: &Route<'a>,
        owner: &Owner,
    ) {
        let nodes = route.parameters().map(|it| self.tree.resolve(it));
        let Some(node) = nodes
            .filter(|it| it.text("in") == Some("querystring"))
            .last()
        else {
            return;
        };
        let media = Media::all(&self.tree, node).into_iter().next();
        let place = owner.place("Query", "query");
        let (style, ty) = match media {
            Some(media) if media.is_json() => (Style::Json, self.type_at(media.schema, &place)),
            Some(media) if media.format == Format::Form => {
                let ty = match self.type_at(media.schema, &place) {
                    Type::Any => Type::Map(Box::new(Type::Any)),
                    ty => ty,
                };
                (Style::FormExploded, ty)
            }
            Some(media) if !media.essence.contains("urlencoded") => {
                if media.is_structured {
                    let message = "models cannot be written in this format, so the query is text";
                    self.report.fall_back(media.node.id(), message);
                }
                (Style::Form, Type::Scalar(Scalar::String))
            }
            _ => {
                let message = "this query has no `content` that says what its parts are";
                let hint = "set them with the builder's `query` method";
                return self.report.warn(node.id(), message, hint);
            }
        };
        let name = node.text("x-refsmith-name").or(node.text("name"));
        let name = ident::snake(name.unwrap_or("query_string"));
        let mut docs = docs::prose(node.text("description"));
        docs.deprecated = docs::deprecation(node);
        let warning = node.flag("required").then_some("The server requires it.");
        docs.paragraphs.extend(warning.map(str::to_owned));
        let operation = &mut draft.operation;
        operation.parameters.push(Parameter {
            name: naming::setters(operation).claim(&name, [format!("{name}_param")]),
            key: String::new(),
            location: Location::Query,
            style,
            ty: ty.non_null().clone(),
            required: false,
            whole_seconds: false,
            text_setter: None,
            idempotency_key: None,
            docs,
        });
    }

    /// Beside each body that is a sequence and is taken ready-made, a form that takes its items.
    pub(super) fn add_sequences(
        &mut self,
        draft: &mut OperationDraft,
        operation: &'a Value,
        owner: &Owner,
    ) {
        let Some(holder) = operation.at("requestBody") else {
            return;
        };
        let mut setters = naming::setters(&draft.operation);
        let Some(body) = &mut draft.operation.body else {
            return;
        };
        if body.required {
            setters = Names::new(Case::Snake, &[]);
        }
        for media in Media::all(&self.tree, self.tree.resolve(holder)) {
            let Some(encoding) = media.sequence_encoding(&self.tree) else {
                continue;
            };
            let place = owner.place("BodyItems", "body");
            let ty = match media.node.at("itemSchema") {
                Some(item) => Type::List(Box::new(
                    self.type_at(Some(item), &owner.place("BodyItem", "body's item")),
                )),
                None => self.type_at(media.schema, &place),
            };
            draft.added_forms += 1;
            body.forms.push(BodyForm {
                name: setters.claim("body_items", []),
                media_type: media.header().to_owned(),
                encoding,
                ty,
            });
        }
    }
}
