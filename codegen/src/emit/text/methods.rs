//! The methods that start operations, and their builders.

use super::arguments::{Argument, argument};
use super::bodies::{BodyMethod, set_flag};
use super::code::{rust, word};
use super::construct::Construct;
use super::{description, results};
use crate::emit::Source;
use crate::emit::code::literal;
use crate::emit::operations::{docs, paging};
use crate::ir::{Api, Code, Docs, Location, Operation, Parameter, Scalar, Speller, TimeForm, Type};

/// The statement that puts a parameter in `call`.
fn set_parameter(api: &Api, call: &str, parameter: &Parameter, argument: &Argument) -> Code {
    let (method, name) = (parameter.location.name(), &argument.name);
    let (key, style) = (literal(&parameter.key), parameter.style);
    let is_in_url = matches!(parameter.location, Location::Path | Location::Query);
    if is_in_url && parameter.ty == Type::Scalar(Scalar::String) {
        return rust!("{call}.{method}_text({key}, Style::{style:?}, {name});");
    }
    let value = argument.written(api, &parameter.ty);
    let form = match parameter.time_form {
        TimeForm::AsGiven => "",
        TimeForm::WholeSeconds => ".in_whole_seconds()",
        TimeForm::HttpDate => ".to_http_date()",
    };
    rust!("{call}.{method}({key}, Style::{style:?}, {value}{form});")
}

/// The `impl` of `owner`, whose client is the expression `client`. Each operation has a method,
/// and one more for each other media type of a required body.
pub(in crate::emit) fn all(
    types: &Speller<'_>,
    operations: &[&Operation],
    owner: &str,
    client: &str,
    source: &mut Source,
) {
    source.blank().open(format_args!("impl {owner}"));
    for operation in operations {
        match operation.body.as_ref().filter(|it| it.required) {
            Some(body) => {
                for body in BodyMethod::all(operation, body) {
                    method(types, operation, Some(body), client, source);
                }
            }
            None => method(types, operation, None, client, source),
        }
    }
    source.close();
}

fn method(
    types: &Speller<'_>,
    operation: &Operation,
    body: Option<BodyMethod<'_>>,
    client: &str,
    source: &mut Source,
) {
    let (mut arguments, mut statements) = (Vec::new(), Vec::new());
    for parameter in operation.parameters.iter().filter(|it| it.required) {
        if let Some(constant) = &parameter.constant {
            let value = match (constant.as_str(), &parameter.ty) {
                (Some(text), _) => rust!("{}", literal(text)),
                (None, Type::Scalar(Scalar::Integer(name))) => rust!("{constant}{name}"),
                (None, _) => rust!("{constant}"),
            };
            let (ty, name) = (types.of(&parameter.ty), value.clone());
            let argument = Argument { name, ty, value };
            statements.push(set_parameter(types.api, "call", parameter, &argument));
            continue;
        }
        let argument = argument(types, &parameter.name, &parameter.ty);
        statements.push(set_parameter(types.api, "call", parameter, &argument));
        arguments.push(argument);
    }
    if let Some((given, statement)) = body.map(|it| it.code(types, "call", operation)) {
        statements.push(statement);
        arguments.extend(given);
    }
    statements.extend(set_flag(types.api, operation));
    let name = body.map_or(&*operation.name, |it| it.name);
    let mut docs = docs::of_method(types.api, operation, name, body.map(|it| it.form));
    docs.paragraphs
        .extend(body.and_then(|it| it.note(types.api, operation)));
    source.method().docs(&docs).inline(&arguments);
    source.signature(name, Some("&self"), &arguments, &word(&operation.builder));
    description::write(types.api, operation, source);
    let mutable = if statements.is_empty() { "" } else { "mut " };
    source.put(format_args!(
        "let {mutable}call = rt::call({client}, &OPERATION);"
    ));
    for statement in statements {
        source.code(Construct::Statement, statement);
    }
    let reader = results::reader(types.api, &operation.output);
    source
        .code(
            Construct::Statement,
            format_args!("rt::request(call, {reader})"),
        )
        .close();
}

/// The setter `name`, whose one argument is for `parameter`.
fn setter(types: &Speller<'_>, parameter: &Parameter, name: &str, docs: Docs, source: &mut Source) {
    let arguments = &[argument(types, &parameter.name, &parameter.ty)];
    let statement = set_parameter(types.api, "self.call", parameter, &arguments[0]);
    source.method().docs(&docs).inline(arguments);
    source.setter(name, arguments, &statement);
}

/// Those for optional parameters, those that take a text in place of a value, and those for a body.
fn setters(types: &Speller<'_>, operation: &Operation, source: &mut Source) {
    for it in operation.parameters.iter().filter(|it| !it.required) {
        setter(types, it, &it.name, docs::of_setter(it), source);
    }
    for parameter in &operation.parameters {
        if let Some(text_setter) = &parameter.text_setter {
            let as_text = Parameter {
                name: "text".to_owned(),
                ty: Type::Scalar(Scalar::String),
                time_form: TimeForm::AsGiven,
                ..parameter.clone()
            };
            let docs = docs::of_text_setter(parameter, text_setter);
            setter(types, &as_text, &text_setter.name, docs, source);
        }
    }
    for body in operation.body.iter().filter(|body| !body.required) {
        for method in BodyMethod::all(operation, body) {
            let (arguments, statement) = method.code(types, "self.call", operation);
            let mut docs = docs::of_body(body, method.form);
            docs.paragraphs.extend(method.note(types.api, operation));
            source.method().docs(&docs).inline(&arguments);
            source.setter(method.name, &arguments, &statement);
        }
    }
}

pub(in crate::emit) fn builder(
    types: &Speller<'_>,
    operation: &Operation,
    owner: &str,
    source: &mut Source,
) {
    let (api, name) = (types.api, word(&operation.builder));
    let (method, output) = (&operation.name, api.speller().output(&operation.output));
    let list = paging::marker(api, operation).map(|it| format!(", {it}"));
    source.paragraph(&format!(
        "/// The request that [`{owner}::{method}`] makes. Await it to send it.\n\
         pub type {name} = rt::Request<kind::{name}, {output}{}>;",
        list.unwrap_or_default()
    ));
    source.impl_unless_empty(&name, |source| {
        setters(types, operation, source);
        for method in paging::own_methods(api, operation) {
            source.method().formatted(Construct::Method, method);
        }
    });
}

/// The types that tell the builders of these operations apart.
pub(in crate::emit) fn kinds(operations: &[&Operation], source: &mut Source) {
    source.paragraph("/// What tells each builder's type from the others.\nmod kind {");
    for operation in operations {
        source.line(&format!("    pub enum {} {{}}", operation.builder));
    }
    source.line("}");
}
