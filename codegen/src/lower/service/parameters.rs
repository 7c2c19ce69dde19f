//! The parameters that a handler is given.

use serde_json::{Value, json};

use super::context::EndpointContext;
use crate::extensions::NAME;
use crate::ir::{
    Docs, EndpointParameter, FlagPlace, Location, Parameter, Presence, Scalar, Style, TimeForm,
    Type,
};
use crate::lower::ident::{self, Case, Names};
use crate::lower::operation::value_schema;
use crate::lower::tree::Node;
use crate::lower::validation::parameter_node;

/// The path without its query, and the parameters.
pub(super) fn parameters(op: &mut EndpointContext<'_, '_>) -> (String, Vec<EndpointParameter>) {
    let operation = op.operation;
    // The client's method sets this one itself.
    let flag = operation.flag.as_ref();
    let flag = flag.filter(|it| it.place == FlagPlace::Query).map(|it| {
        let ty = Type::Scalar(Scalar::Bool);
        let mut parameter = Parameter::new(&it.key, Location::Query, Style::FormExploded, ty);
        parameter.name = ident::snake(&it.key);
        parameter
    });
    let tree = op.cx.tree;
    let mut names = Names::new(Case::Snake, &["body", "identity", "parts"]);
    let mut all = Vec::new();
    for parameter in operation.parameters.iter().chain(&flag) {
        let node = parameter_node(tree, op.route, parameter).unwrap_or_default();
        // The client's name gives way to methods that a call does not have.
        let own = node.text(NAME).unwrap_or(&parameter.key);
        let own = match parameter.location == Location::Path || own.is_empty() {
            true => parameter.name.clone(),
            false => Case::Snake.chosen(own),
        };
        let field = names.claim(&own, [parameter.name.clone(), format!("{own}_param")]);
        let schema = value_schema(tree, node);
        let is_required = parameter.required || node.flag("required");
        // An HTTP date has no format of JSON Schema. Its type checks it.
        let checked = schema.filter(|_| parameter.time_form != TimeForm::HttpDate);
        all.push(EndpointParameter {
            field: Some(field),
            key: parameter.key.clone(),
            location: parameter.location,
            style: parameter.style,
            ty: parameter.ty.clone(),
            presence: match is_required {
                true => Presence::Required,
                false => {
                    default(op, schema, &parameter.ty).map_or(Presence::Optional, Presence::Default)
                }
            },
            may_be_empty: node.flag("allowEmptyValue"),
            schema: op.schema(checked, &parameter.key),
            example: op.sample(&parameter.ty, schema, &parameter.key),
            docs: Docs {
                deprecated: None,
                ..parameter.docs.clone()
            },
        });
    }
    let template = &*operation.path;
    let (path, query) = template.split_once('?').unwrap_or((template, ""));
    for pair in query.split('&').filter(|it| !it.is_empty()) {
        add_from_template(op, pair, &mut all);
    }
    (path.to_owned(), all)
}

/// The schema's default, if the type can hold it. It need not keep the constraints.
fn default<'a>(
    op: &EndpointContext<'_, 'a>,
    schema: Option<&'a Value>,
    ty: &Type,
) -> Option<Value> {
    let cx = op.cx;
    let merged = cx.merger.schema(schema);
    let default = merged.first("default").filter(|it| !it.is_null())?;
    let fitting = op.sampler.fitting(default, ty);
    if fitting.is_none() {
        let message = "this default does not have the parameter's type, so it is not filled in";
        cx.report
            .warn(default.id(), message, "the handler gets an `Option`");
    }
    fitting
}

/// Some templates have a query: `?action=list` is a parameter with one value, and `?q={q}` says
/// where a parameter is.
fn add_from_template(
    op: &mut EndpointContext<'_, '_>,
    pair: &str,
    all: &mut Vec<EndpointParameter>,
) {
    let (key, value) = pair.split_once('=').unwrap_or((pair, ""));
    let name = value.strip_prefix('{').and_then(|it| it.strip_suffix('}'));
    let is_it =
        |it: &&mut EndpointParameter| it.location == Location::Path && Some(&*it.key) == name;
    let is_declared = |it: &EndpointParameter| it.location == Location::Query && it.key == key;
    if let Some(parameter) = all.iter_mut().find(is_it) {
        (parameter.location, parameter.style) = (Location::Query, Style::Form);
        key.clone_into(&mut parameter.key);
    } else if pair.contains('{') {
        let message =
            format!("the server cannot read `{pair}` in this path, so it refuses every request");
        let hint = "declare it as a query parameter";
        op.cx.report.warn(op.route.node.id(), message, hint);
    } else if !all.iter().any(is_declared) {
        let value = percent_encoding::percent_decode_str(value).decode_utf8_lossy();
        let wanted = format!("{}.{key}", op.operation.id);
        all.push(EndpointParameter {
            field: None,
            key: key.to_owned(),
            location: Location::Query,
            style: Style::Form,
            ty: Type::Scalar(Scalar::String),
            presence: Presence::Required,
            may_be_empty: false,
            schema: Some(op.translator.define(json!({"const": value}), &wanted)),
            example: None,
            docs: Docs::default(),
        });
    }
}
