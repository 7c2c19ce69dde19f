//! Writes and builds the program that has handlers for a crate, and calls them through its client.

use std::path::PathBuf;

use anyhow::Result;
use refsmith::ir::{
    Api, Encoding, Endpoint, FlagPlace, HandlerGroup, Operation, ReplyVariant, SAMPLE_REFERENCE,
    Scalar, Scheme, Service, StatusRange, Type,
};
use serde_json::{Value, json};

use super::workspace::{Workspace, runtime_path};

const UPLOAD: Type = Type::Scalar(Scalar::Upload);

/// Whatever a document may need of the runtime, so that it is built once for all of them.
const FEATURES: [&str; 7] = [
    "base64",
    "date",
    "date-time",
    "decimal",
    "multipart",
    "sign-in",
    "uuid",
];

/// The program for the crate `name`. Without calls it compiles faster.
pub fn build(workspace: &Workspace, name: &str, api: &Api, with_calls: bool) -> Result<PathBuf> {
    let service = api.service.clone().unwrap_or_default();
    let mut source = include_str!("harness.rs.in").to_owned();
    source += &credentials(api, &service);
    let mut setters = String::new();
    for group in &service.groups {
        source += &handlers(group);
        setters += &format!(".r#{}(Recorder)", group.setter);
    }
    source += &format!("fn recorder() -> Router {{ server::builder(){setters}.build() }}\n");
    source += "static CALLS: &[(&str, &[u16], Call)] = &[\n";
    for endpoint in service.endpoints().filter(|_| with_calls) {
        let is_it = |it: &&Operation| (&it.id, &it.name) == (&endpoint.id, &endpoint.name);
        let call = api
            .operations
            .iter()
            .find(is_it)
            .and_then(|it| call(api, it, endpoint));
        let call = call.unwrap_or_else(|| "Err(\"an argument has no example\".into())".to_owned());
        let (id, failures) = (&endpoint.id, only_failures(endpoint));
        source += &format!("    ({id:?}, &{failures:?}, |client, sent| {{ {call} }}),\n");
    }
    source += "];\n";
    let dependencies = format!(
        "api = {{ package = {name:?}, path = \"../../crates/{name}\", default-features = false, features = [\"client\", \"server\"] }}\n\
         refsmith-runtime = {{ path = {}, features = {FEATURES:?} }}\n\
         tokio = {{ version = \"1\", features = [\"macros\", \"rt-multi-thread\"] }}\n",
        runtime_path()
    );
    workspace.program(&format!("{name}-harness"), &dependencies, &source)
}

/// The statuses of an operation that declares no success, so that the mock can give none.
fn only_failures(endpoint: &Endpoint) -> Vec<u16> {
    let failure = |reply: &ReplyVariant| match reply.statuses {
        StatusRange::One(status @ 400..) => Some(status),
        _ => None,
    };
    let all: Option<_> = endpoint.replies.iter().map(failure).collect();
    all.unwrap_or_default()
}

/// A client that has every credential, and a service that takes any.
fn credentials(api: &Api, service: &Service) -> String {
    let (mut methods, mut settings) = (String::new(), String::new());
    for scheme in &service.schemes {
        let (arguments, credential) = match scheme.scheme.as_ref().map(Scheme::bare) {
            Some(Scheme::Basic) => ("_: String, _: Secret,", "basic(\"a\", \"example-secret\")"),
            Some(_) => ("_: Secret,", "token(\"example-secret\")"),
            None => ("", ""),
        };
        methods += &format!(
            "    async fn r#{}(&self, {arguments} _: &Parts) -> Result<Grant<()>, server::Error> {{ Ok(Grant::new(()).all_scopes()) }}\n",
            scheme.method
        );
        if !credential.is_empty() {
            settings += &format!(".credential({:?}, Credential::{credential})", scheme.key);
        }
    }
    let mut servers: Vec<_> = api
        .operations
        .iter()
        .flat_map(|it| &it.server)
        .map(|it| &it.url)
        .collect();
    servers.sort();
    servers.dedup();
    settings.extend(
        servers
            .iter()
            .map(|url| format!(".replace_server({url:?}, BASE)")),
    );
    let mut source =
        format!("fn configured(builder: ClientBuilder) -> ClientBuilder {{ builder{settings} }}\n");
    if !methods.is_empty() {
        source += &format!(
            "impl server::Authenticate for Recorder {{\n    type Identity = ();\n{methods}}}\n"
        );
    }
    source
}

fn handlers(group: &HandlerGroup) -> String {
    let module: String = group.module.iter().map(|it| format!("::{it}")).collect();
    let mut source = format!("impl server{module}::Handlers for Recorder {{\n");
    for endpoint in &group.endpoints {
        let prefix = format!("server{module}::{}", endpoint.type_prefix);
        let fields = endpoint.parameters.iter().flat_map(|it| &it.field);
        let mut values: Vec<_> = fields
            .map(|it| format!("({it:?}, shown(&call.r#{it}))"))
            .collect();
        if let Some(first) = endpoint.bodies.first() {
            let mut body = if endpoint.requires_body {
                "Some(call.body)"
            } else {
                "call.body"
            }
            .to_owned();
            if endpoint.sole_body_type().is_none() {
                let variant = format!("{prefix}Body::{}", first.variant);
                body = format!("match {body} {{ Some({variant}(it)) => Some(it), _ => None }}");
            }
            values.push(match first.ty == UPLOAD {
                true => format!("(\"body\", content({body}).await?)"),
                false => format!("(\"body\", shown(&{body}))"),
            });
        }
        let identity = endpoint.identity().map_or("", |_| "<()>");
        source += &format!(
            "    async fn r#{}(&self, call: {prefix}Call{identity}) -> Result<{prefix}Reply, server::Error> {{ Err(arrived(&[{}])) }}\n",
            endpoint.name,
            values.join(", ")
        );
    }
    source + "}\n"
}

/// The statements that call with an example of every parameter and of the body.
fn call(api: &Api, operation: &Operation, endpoint: &Endpoint) -> Option<String> {
    let argument = |name: &str, ty: &Type, example: &Option<Value>| {
        let json = filled(api, example.clone()?).to_string();
        let ty = api.spell(&ty.as_model().map_or(ty.clone(), Type::Model));
        Some(format!("argument::<{ty}>(sent, {name:?}, {json:?})?"))
    };
    let (mut arguments, mut setters) = (Vec::new(), String::new());
    let mut add = |name: &str, is_required, value: Option<String>| match is_required {
        true => value.map(|it| arguments.push(it)),
        false => {
            setters.extend(value.map(|it| format!(".r#{name}({it})")));
            Some(())
        }
    };
    for (own, served) in operation
        .parameters
        .iter()
        .zip(&endpoint.parameters)
        .filter(|it| it.0.constant.is_none())
    {
        // An optional list or object that is empty has no form on the wire.
        let is_empty = |it: Value| it == json!([]) || it == json!({});
        if !own.required
            && served
                .example
                .clone()
                .is_some_and(|it| is_empty(filled(api, it)))
        {
            continue;
        }
        add(
            &own.name,
            own.required,
            argument(served.field.as_ref()?, &own.ty, &served.example),
        )?;
    }
    if let Some((body, served)) = operation.body.as_ref().zip(endpoint.bodies.first()) {
        let form = body.forms.first()?;
        let mut example = served.example.clone();
        // The method that does not stream says so in the body.
        let flag = operation
            .flag
            .as_ref()
            .filter(|it| it.place != FlagPlace::Query);
        if let (Some(flag), Some(Value::Object(entries))) = (flag, &mut example) {
            entries.insert(flag.key.clone(), false.into());
        }
        let value = argument("body", &form.ty, &example).filter(|_| form.ty == served.ty);
        // A range of media types is no label.
        let range = form
            .media_type
            .split_once('*')
            .filter(|_| form.encoding == Encoding::Binary);
        let label = range.map_or(String::new(), |_| {
            format!(".content_type({:?})", form.media_type.replace('*', "x"))
        });
        add("body", body.required, value.map(|it| it + &label))?;
    }
    let area: String = operation
        .area
        .iter()
        .map(|it| format!(".r#{it}()"))
        .collect();
    let arguments = arguments.join(", ");
    Some(format!(
        "sending(client{area}.r#{}({arguments}){setters})",
        operation.name
    ))
}

/// The value with the samples that it refers to put in.
fn filled(api: &Api, value: Value) -> Value {
    match value {
        Value::Array(items) => items.into_iter().map(|it| filled(api, it)).collect(),
        Value::Object(mut entries) => {
            let name = entries.remove(SAMPLE_REFERENCE).unwrap_or_default();
            let index = api.models.iter().position(|it| name == *it.name);
            let referred = index
                .and_then(|it| api.samples[it].clone())
                .map(|it| filled(api, it));
            let mut all = referred
                .and_then(|it| it.as_object().cloned())
                .unwrap_or_default();
            all.extend(entries.into_iter().map(|(key, it)| (key, filled(api, it))));
            all.into()
        }
        other => other,
    }
}
