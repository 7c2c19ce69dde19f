//! The methods that start operations, and their builders.

use super::bodies::{BodyMethod, set_flag};
use super::construct::Construct;
use super::{description, results};
use crate::emit::Source;
use crate::emit::code::{Code, literal, rust, word};
use crate::emit::operations::{docs, paging};
use crate::emit::types::{Argument, Types};
use crate::ir::{Docs, Location, Operation, Parameter, Scalar, TimeForm, Type};

/// The statement that puts a parameter in `call`.
fn set_parameter(
    types: &Types<'_>,
    call: &str,
    parameter: &Parameter,
    argument: &Argument,
) -> Code {
    let (method, name) = (parameter.location.name(), &argument.name);
    let (key, style) = (literal(&parameter.key), description::style(parameter.style));
    let is_in_url = matches!(parameter.location, Location::Path | Location::Query);
    if is_in_url && parameter.ty == Type::Scalar(Scalar::String) {
        return rust!("{call}.{method}_text({key}, {style}, {name});");
    }
    let value = types.written(&parameter.ty, &argument.value);
    let form = match parameter.time_form {
        TimeForm::AsGiven => "",
        TimeForm::WholeSeconds => ".in_whole_seconds()",
        TimeForm::HttpDate => ".to_http_date()",
    };
    rust!("{call}.{method}({key}, {style}, {value}{form});")
}

/// The `impl` of `owner`, whose client is the expression `client`. Each operation has a method,
/// and one more for each other media type of a required body.
pub(in crate::emit) fn all(
    types: &Types<'_>,
    operations: &[&Operation],
    owner: &str,
    client: &str,
    source: &mut Source,
) {
    source.line("").open(format_args!("impl {owner}"));
    for operation in operations {
        match operation.body.as_ref().filter(|it| it.required) {
            Some(body) => {
                for giving in BodyMethod::all(operation, body) {
                    method(types, operation, Some(giving), client, source);
                }
            }
            None => method(types, operation, None, client, source),
        }
    }
    source.close();
}

fn method(
    types: &Types<'_>,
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
            statements.push(set_parameter(types, "call", parameter, &argument));
            continue;
        }
        let argument = types.argument(&parameter.name, &parameter.ty);
        statements.push(set_parameter(types, "call", parameter, &argument));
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

/// A method of a builder that runs one statement.
struct Setter<'a> {
    docs: Docs,
    name: &'a str,
    arguments: Vec<Argument>,
    statement: Code,
}

impl<'a> Setter<'a> {
    /// The setter `name`, whose one argument is for `parameter`.
    fn of(types: &Types<'_>, parameter: &Parameter, name: &'a str, docs: Docs) -> Self {
        let argument = types.argument(&parameter.name, &parameter.ty);
        Self {
            docs,
            name,
            statement: set_parameter(types, "self.call", parameter, &argument),
            arguments: vec![argument],
        }
    }

    fn write(&self, source: &mut Source) {
        source.method().docs(&self.docs).inline(&self.arguments);
        source
            .signature(self.name, Some("mut self"), &self.arguments, "Self")
            .code(Construct::Statement, &self.statement)
            .put("self")
            .close();
    }
}

/// The setter that sends a text in place of a value of the parameter's type.
fn text_setter<'a>(types: &Types<'_>, parameter: &'a Parameter) -> Option<Setter<'a>> {
    let twin = parameter.text_setter.as_ref()?;
    let as_text = Parameter {
        name: "text".to_owned(),
        ty: Type::Scalar(Scalar::String),
        time_form: TimeForm::AsGiven,
        ..parameter.clone()
    };
    let docs = docs::of_text_setter(parameter, twin);
    Some(Setter::of(types, &as_text, &twin.name, docs))
}

pub(in crate::emit) fn builder(
    types: &Types<'_>,
    operation: &Operation,
    owner: &str,
    source: &mut Source,
) {
    let (api, name) = (types.api, word(&operation.builder));
    let parameters = operation.parameters.iter();
    let optional = parameters.clone().filter(|it| !it.required);
    let optional = optional.map(|it| Setter::of(types, it, &it.name, docs::of_setter(it)));
    let as_text = parameters.filter_map(|it| text_setter(types, it));
    let mut setters: Vec<_> = optional.chain(as_text).collect();
    for body in operation.body.iter().filter(|body| !body.required) {
        for giving in BodyMethod::all(operation, body) {
            let (arguments, statement) = giving.code(types, "self.call", operation);
            let mut docs = docs::of_body(body, giving.form);
            docs.paragraphs.extend(giving.note(api, operation));
            setters.push(Setter {
                docs,
                name: giving.name,
                arguments,
                statement,
            });
        }
    }
    let own_methods = paging::own_methods(api, operation);

    let (method, output) = (&operation.name, api.spell_output(&operation.output));
    let list = paging::mark(api, operation).map(|it| format!(", {it}"));
    source.paragraph(&format!(
        "/// The request that [`{owner}::{method}`] makes. Await it to send it.\n\
         pub type {name} = rt::Request<kind::{name}, {output}{}>;",
        list.unwrap_or_default()
    ));
    if !setters.is_empty() || !own_methods.is_empty() {
        source.line("").open(format_args!("impl {name}"));
        setters.iter().for_each(|setter| setter.write(source));
        for method in own_methods {
            source.method().laid_out(Construct::Method, method);
        }
        source.close();
    }
    for block in paging::own_traits(api, operation) {
        source.item(block);
    }
}

/// The types that tell the builders of these operations apart.
pub(in crate::emit) fn kinds(operations: &[&Operation], source: &mut Source) {
    source.paragraph("/// What tells each builder's type from the others.\nmod kind {");
    for operation in operations {
        source.line(&format!("    pub enum {} {{}}", operation.builder));
    }
    source.line("}");
}
