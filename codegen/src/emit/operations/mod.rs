//! The `operations` module: a file for each area, with its methods and their builders.

mod cut_offs;
mod description;
mod docs;
mod paging;
mod readers;
mod results;

use proc_macro2::TokenStream;
use quote::quote;

use super::Job;
use super::source::{Source, attributes, ident};
use super::types::{self, Argument, Types};
use crate::ir::{
    Api, Area, Body, BodyForm, Flag, FlagPlace, Gate, Location, Operation, Parameter, Scalar, Type,
};

/// Each area with its module's name. The operations on `Client` itself have no area.
fn modules(api: &Api) -> Vec<(Option<&Area>, String)> {
    let areas = api.areas.iter().map(|it| (Some(it), it.module.clone()));
    let untagged = api.untagged_module.clone().map(|module| (None, module));
    areas.chain(untagged).collect()
}

pub(super) fn jobs(api: &Api) -> Vec<Job<'_>> {
    if api.client.is_none() {
        return Vec::new();
    }
    let index = Job::new("operations/mod.rs", |source| {
        source
            .paragraph("//! The request builders, by area. [`Client`](super::Client) makes them.");
        // No area has this name, which is that of a method of `Client`.
        source.paragraph(
            "/// What all request builders share.\npub mod builder {\n    \
             pub use super::super::runtime::client::{Paged, Request, Untyped};\n}",
        );
        for (area, module) in modules(api) {
            source
                .begin(&area.map(Area::gate).unwrap_or_default())
                .line(&format!("pub mod {module};"));
        }
    });
    let files = modules(api).into_iter().map(|(area, module)| {
        Job::new(format!("operations/{module}.rs"), move |source| {
            write_area(api, area, source)
        })
    });
    [index].into_iter().chain(files).collect()
}

fn write_area(api: &Api, area: Option<&Area>, source: &mut Source) {
    let types = &Types::new(api, []);
    let is_here = |it: &&Operation| it.area.as_ref() == area.map(|area| &area.name);
    let operations: Vec<_> = api.operations.iter().filter(is_here).collect();
    let always = &Gate::new();
    source.paragraph(&match area {
        Some(area) => format!(
            "//! The operations of [`{}`], and their builders.",
            area.type_name
        ),
        None => "//! The builders of the operations that are on [`Client`] itself.".to_owned(),
    });
    source.paragraph("use super::super::prelude::*;");

    let (owner, client) = match area {
        Some(area) => {
            let (docs, name) = (attributes(&area.docs), ident(&area.type_name));
            source
                .begin(always)
                .items(quote!(#docs #[derive(Debug, Clone)] pub struct #name(pub(crate) Client);));
            (name, quote!(&self.0))
        }
        None => (ident("Client"), quote!(self)),
    };
    let methods = operations
        .iter()
        .map(|operation| methods(types, operation, &client));
    source
        .begin(always)
        .items(quote!(impl #owner { #(#methods)* }));
    let mut readers = readers::Readers::default();
    for operation in &operations {
        builder(types, operation, &owner.to_string(), source);
        readers.write(
            types,
            operation,
            &format!("{owner}::{}", operation.name),
            source,
        );
    }
    source.paragraph("/// What tells each builder's type from the others.\nmod kind {");
    for operation in operations {
        source.line(&format!("    pub enum {} {{}}", operation.builder));
    }
    source.line("}");
}

/// The statement that puts a parameter in `call`.
fn set_parameter(call: &TokenStream, parameter: &Parameter, value: &TokenStream) -> TokenStream {
    let method = ident(match parameter.location {
        Location::Path => "path",
        Location::Query => "query",
        Location::Header => "header",
        Location::Cookie => "cookie",
    });
    let (key, style) = (&parameter.key, description::style(parameter.style));
    let rounding = parameter.whole_seconds.then(|| quote!(.in_whole_seconds()));
    quote!(#call.#method(#key, #style, &#value #rounding);)
}

/// With no value, the body is the operation's flag alone.
fn set_body(
    call: &TokenStream,
    operation: &Operation,
    form: &BodyForm,
    value: Option<&TokenStream>,
) -> TokenStream {
    let (media_type, encoding) = (&form.media_type, description::encoding(&form.encoding));
    let value = match operation
        .flag
        .as_ref()
        .filter(|it| it.place == FlagPlace::Body)
    {
        Some(Flag {
            key, value: flag, ..
        }) => {
            let body = value.map_or(quote!(None), |value| quote!(Some(&#value)));
            quote!(rt::Flagged::new(#key, #flag, #body))
        }
        None => quote!(#value),
    };
    quote!(#call.body(#media_type, #encoding, &#value);)
}

/// The statement that sets the operation's flag, unless a required body will carry it.
fn set_flag(call: &TokenStream, operation: &Operation) -> Option<TokenStream> {
    let Flag { key, place, value } = operation.flag.as_ref()?;
    if *place == FlagPlace::Query {
        return Some(quote!(#call.query(#key, Style::Form, &#value);));
    }
    let body = operation.body.as_ref().filter(|body| !body.required)?;
    Some(set_body(call, operation, body.forms.first()?, None))
}

/// The operation's method, and one more for each other media type of a required body.
fn methods(types: &Types<'_>, operation: &Operation, client: &TokenStream) -> TokenStream {
    let Some(Body {
        required: true,
        forms,
        ..
    }) = &operation.body
    else {
        return method(types, operation, &operation.name, None, client);
    };
    let named = forms.iter().enumerate().map(|(index, form)| {
        let name = if index == 0 {
            &operation.name
        } else {
            &form.name
        };
        method(types, operation, name, Some(form), client)
    });
    named.collect()
}

fn method(
    types: &Types<'_>,
    operation: &Operation,
    name: &str,
    body: Option<&BodyForm>,
    client: &TokenStream,
) -> TokenStream {
    let call = &quote!(call);
    let (mut names, mut arguments, mut statements) = (Vec::new(), Vec::new(), Vec::new());
    for parameter in operation.parameters.iter().filter(|it| it.required) {
        let name = ident(&parameter.name);
        let argument = types.argument(&name, &parameter.ty);
        statements.push(set_parameter(call, parameter, &argument.value));
        names.push(name);
        arguments.push(argument);
    }
    if let Some(form) = body {
        let argument = types.argument(&ident("body"), &form.ty);
        statements.push(set_body(call, operation, form, Some(&argument.value)));
        names.push(ident("body"));
        arguments.push(argument);
    }
    statements.extend(set_flag(call, operation));
    let docs = attributes(&docs::of_method(types.api, operation, name, body));
    let (name, builder, inline) = (
        ident(name),
        ident(&operation.builder),
        types::inline(&arguments),
    );
    let argument_types = arguments.iter().map(|it| &it.ty);
    let description = description::operation(types.api, operation);
    let reader = types::path(&results::reader(types.api, &operation.output));
    let mutable = (!statements.is_empty()).then(|| quote!(mut));
    quote! {
        #docs #inline
        pub fn #name(&self, #(#names: #argument_types),*) -> #builder {
            const OPERATION: rt::Operation = #description;
            let #mutable call = rt::Call::new(#client, &OPERATION);
            #(#statements)*
            rt::request(call, #reader)
        }
    }
}

fn setter(
    docs: &crate::ir::Docs,
    name: &str,
    parameter: &str,
    argument: &Argument,
    statement: TokenStream,
) -> TokenStream {
    let (docs, inline, ty) = (attributes(docs), types::inline([argument]), &argument.ty);
    let (name, parameter) = (ident(name), ident(parameter));
    quote!(#docs #inline pub fn #name(mut self, #parameter: #ty) -> Self { #statement self })
}

/// The setter that sends a text in place of a value of the parameter's type.
fn text_setter(types: &Types<'_>, parameter: &Parameter) -> Option<TokenStream> {
    let twin = parameter.text_setter.as_ref()?;
    let as_text = Parameter {
        whole_seconds: false,
        ..parameter.clone()
    };
    let argument = types.argument(&ident("text"), &Type::Scalar(Scalar::String));
    let statement = set_parameter(&quote!(self.call), &as_text, &argument.value);
    let docs = docs::of_text_setter(parameter, twin);
    Some(setter(&docs, &twin.name, "text", &argument, statement))
}

fn builder(types: &Types<'_>, operation: &Operation, owner: &str, source: &mut Source) {
    let (api, always, call) = (types.api, &Gate::new(), &quote!(self.call));
    let name = ident(&operation.builder);
    let mut setters = Vec::new();
    for parameter in operation.parameters.iter().filter(|it| !it.required) {
        let argument = types.argument(&ident(&parameter.name), &parameter.ty);
        let statement = set_parameter(call, parameter, &argument.value);
        setters.push(setter(
            &docs::of_setter(parameter),
            &parameter.name,
            &parameter.name,
            &argument,
            statement,
        ));
    }
    setters.extend(
        operation
            .parameters
            .iter()
            .filter_map(|it| text_setter(types, it)),
    );
    for body in operation.body.iter().filter(|body| !body.required) {
        for form in &body.forms {
            let argument = types.argument(&ident("body"), &form.ty);
            let statement = set_body(call, operation, form, Some(&argument.value));
            setters.push(setter(
                &docs::of_body(body, form),
                &form.name,
                "body",
                &argument,
                statement,
            ));
        }
    }
    setters.extend(paging::own_methods(api, operation));

    let (method, output) = (&operation.name, api.spell_output(&operation.output));
    let list = paging::mark(api, operation).map(|it| format!(", {it}"));
    source.paragraph(&format!(
        "/// The request that [`{owner}::{method}`] makes. Await it to send it.\n\
         pub type {name} = rt::Request<kind::{name}, {output}{}>;",
        list.unwrap_or_default()
    ));
    if !setters.is_empty() {
        source
            .begin(always)
            .items(quote!(impl #name { #(#setters)* }));
    }
}
