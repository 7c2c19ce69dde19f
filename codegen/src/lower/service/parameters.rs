//! The parameters that a handler is given.

use serde_json::{Value, json};

use super::scope::EndpointScope;
use crate::extensions::NAME;
use crate::ir::{
    Docs, EndpointParameter, FlagPlace, Location, Parameter, Presence, Scalar, Style, TimeForm,
    Type,
};
use crate::lower::ident::{Case, Names};
use crate::lower::tree::Node;
use crate::lower::validation::{parameter_node, parameter_schema};

/// The path without its query, and the parameters.
pub(super) fn parameters(scope: &mut EndpointScope<'_, '_>) -> (String, Vec<EndpointParameter>) {
    let operation = scope.operation();
    // The client's method sets this one itself.
    let flag = operation
        .flag
        .iter()
        .filter(|it| it.place == FlagPlace::Query);
    let flag = flag.map(|it| Parameter {
        name: Case::Snake.apply(&it.key),
        ..Parameter::new(
            &it.key,
            Location::Query,
            Style::FormExploded,
            Type::Scalar(Scalar::Bool),
        )
    });
    let declared: Vec<_> = operation.parameters.iter().cloned().chain(flag).collect();

    let tree = scope.cx().tree;
    let nodes: Vec<_> = declared
        .iter()
        .map(|it| parameter_node(tree, scope.route, it))
        .collect();
    let mut names = Names::new(Case::Snake, &["body", "identity", "parts"]);
    let mut all = Vec::new();
    for (parameter, node) in declared.iter().zip(nodes) {
        // The client's name gives way to methods that a call does not have.
        let own = node.and_then(|it| it.text(NAME)).unwrap_or(&parameter.key);
        let own = match parameter.location == Location::Path || own.is_empty() {
            true => parameter.name.clone(),
            false => Case::Snake.chosen(own),
        };
        let field = names.claim(&own, [parameter.name.clone(), format!("{own}_param")]);
        let schema = node.and_then(|it| parameter_schema(tree, it));
        let is_required = parameter.required || node.is_some_and(|it| it.flag("required"));
        all.push(EndpointParameter {
            field: Some(field),
            key: parameter.key.clone(),
            location: parameter.location,
            style: parameter.style,
            ty: parameter.ty.clone(),
            presence: match is_required {
                true => Presence::Required,
                false => default(scope, schema, &parameter.ty)
                    .map_or(Presence::Optional, Presence::Default),
            },
            may_be_empty: node.is_some_and(|it| it.flag("allowEmptyValue")),
            // An HTTP date has no format of JSON Schema. Its type checks it.
            schema: scope.schema(
                schema.filter(|_| parameter.time_form != TimeForm::HttpDate),
                &parameter.key,
            ),
            example: scope.sample(&parameter.ty, schema, &parameter.key),
            docs: Docs {
                deprecated: None,
                ..parameter.docs.clone()
            },
        });
    }
    let (path, query) = operation
        .path
        .split_once('?')
        .unwrap_or((&operation.path, ""));
    for pair in query.split('&').filter(|it| !it.is_empty()) {
        add_from_template(scope, pair, &mut all);
    }
    (path.to_owned(), all)
}

/// The schema's default, if the type can hold it. It need not keep the constraints.
fn default<'a>(
    scope: &EndpointScope<'_, 'a>,
    schema: Option<&'a Value>,
    ty: &Type,
) -> Option<Value> {
    let cx = scope.cx();
    let default = cx
        .merger
        .schema(schema)
        .first("default")
        .filter(|it| !it.is_null())?;
    let fitting = scope.sampler.fitting(default, ty);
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
    scope: &mut EndpointScope<'_, '_>,
    pair: &str,
    all: &mut Vec<EndpointParameter>,
) {
    let (key, value) = pair.split_once('=').unwrap_or((pair, ""));
    let name = value.strip_prefix('{').and_then(|it| it.strip_suffix('}'));
    let is_it =
        |it: &&mut EndpointParameter| it.location == Location::Path && Some(&*it.key) == name;
    if let Some(parameter) = all.iter_mut().find(is_it) {
        (parameter.location, parameter.style) = (Location::Query, Style::Form);
        key.clone_into(&mut parameter.key);
    } else if pair.contains('{') {
        let message =
            format!("the server cannot read `{pair}` in this path, so it refuses every request");
        scope.cx().report.warn(
            scope.route.node.id(),
            message,
            "declare it as a query parameter",
        );
    } else if !all
        .iter()
        .any(|it| it.location == Location::Query && it.key == key)
    {
        let value = percent_encoding::percent_decode_str(value).decode_utf8_lossy();
        let wanted = format!("{}.{key}", scope.operation().id);
        all.push(EndpointParameter {
            field: None,
            key: key.to_owned(),
            location: Location::Query,
            style: Style::Form,
            ty: Type::Scalar(Scalar::String),
            presence: Presence::Required,
            may_be_empty: false,
            schema: Some(scope.translator.define(json!({"const": value}), &wanted)),
            example: None,
            docs: Docs::default(),
        });
    }
}
