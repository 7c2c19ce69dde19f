//! The plain data that tells the runtime how to serve an operation.

use proc_macro2::TokenStream;
use quote::quote;

use super::tokens;
use crate::emit::code::{ident, json_literal, number, option, variant};
use crate::ir::{
    BodyFormat, Content, Endpoint, EndpointBody, EndpointParameter, Presence, ReplyVariant,
    StatusRange, Style,
};

/// The static, with only the fields that differ from the usual ones.
pub(super) fn operation(endpoint: &Endpoint) -> TokenStream {
    let Endpoint {
        id, method, path, ..
    } = endpoint;
    let alternative = |requirements: &Vec<(String, Vec<String>)>| {
        let each = requirements
            .iter()
            .map(|(name, scopes)| quote!((#name, &[#(#scopes),*])));
        quote!(&[#(#each),*])
    };
    let parameters = list("parameters", endpoint.parameters.iter().map(parameter));
    let bodies = list("bodies", endpoint.bodies.iter().map(body));
    let requires_body = endpoint.requires_body.then(|| quote!(requires_body: true,));
    let security = list("security", endpoint.security.iter().map(alternative));
    let responses = list("responses", endpoint.replies.iter().map(response));
    let name = tokens::operation(endpoint);
    let about = format!(" The operation of [`Handlers::{}`].", endpoint.name);
    quote! {
        #[doc = #about]
        pub static #name: rt::Operation = rt::Operation {
            id: #id,
            method: #method,
            path: #path,
            #parameters #bodies #requires_body #security #responses
            ..rt::Operation::DEFAULT
        };
    }
}

/// A field that is a slice, unless that is empty.
fn list(field: &str, items: impl ExactSizeIterator<Item = TokenStream>) -> Option<TokenStream> {
    let field = ident(field);
    (items.len() > 0).then(|| quote!(#field: &[#(#items),*],))
}

fn parameter(parameter: &EndpointParameter) -> TokenStream {
    let (location, style) = (variant(&parameter.location), variant(&parameter.style));
    let (key, schema) = (&parameter.key, option(parameter.schema.as_ref()));
    let absence = match &parameter.presence {
        Presence::Required => quote!(Refused),
        Presence::Optional => quote!(Allowed),
        Presence::Default(value) => {
            let json = json_literal(value);
            quote!(Default(#json))
        }
    };
    let or_empty = parameter.may_be_empty.then(|| quote!(.or_empty()));
    quote! {
        rt::Parameter::new(Location::#location, #key, Style::#style, #schema, Absence::#absence)
            #or_empty
    }
}

fn body(body: &EndpointBody) -> TokenStream {
    let (media_types, format) = (&body.media_types, format(&body.format));
    let schema = option(body.schema.as_ref());
    quote!(rt::Body { media_types: &[#(#media_types),*], format: #format, schema: #schema })
}

fn format(format: &BodyFormat) -> TokenStream {
    let styles = |fields: &[(String, Style)]| {
        let keys = fields.iter().map(|it| &it.0);
        let styles = fields.iter().map(|it| variant(&it.1));
        quote!(&[#((#keys, Style::#styles)),*])
    };
    match format {
        BodyFormat::Json => quote!(rt::Format::Json),
        BodyFormat::Lines => quote!(rt::Format::Lines),
        BodyFormat::Text => quote!(rt::Format::Text),
        BodyFormat::File(allowed) => quote!(rt::Format::File(&[#(#allowed),*])),
        BodyFormat::Form(fields) => {
            let styles = styles(fields);
            quote!(rt::Format::Form(#styles))
        }
        BodyFormat::Multipart(fields, parts) => {
            let (styles, keys) = (styles(fields), parts.iter().map(|it| &it.0));
            let formats = parts.iter().map(|it| self::format(&it.1));
            quote!(rt::Format::Multipart(#styles, &[#((#keys, #formats)),*]))
        }
    }
}

fn response(reply: &ReplyVariant) -> TokenStream {
    let statuses = match reply.statuses {
        StatusRange::One(status) => {
            let status = number(status);
            quote!(One(#status))
        }
        StatusRange::Class(digit) => {
            let digit = number(digit);
            quote!(Class(#digit))
        }
        StatusRange::Rest => quote!(Rest),
    };
    let content = match &reply.content {
        Content::Text => Some(quote!(Text)),
        Content::Binary => Some(quote!(File)),
        Content::Events(None) => Some(quote!(TextEvents)),
        Content::Events(Some(_)) => Some(quote!(JsonEvents)),
        Content::Lines(_) => Some(quote!(Lines)),
        _ => None,
    };
    let content = content.map(|it| quote!(content: rt::Content::#it,));
    let media_type =
        Some(&reply.media_type).filter(|it| !["", "application/json"].contains(&it.as_str()));
    let media_type = media_type.map(|it| quote!(media_type: #it,));
    let schema = reply.schema.as_ref().map(|it| quote!(schema: Some(#it),));
    let has_write_only = reply.has_write_only.then(|| quote!(has_write_only: true,));
    let headers = list("headers", reply.headers.iter().map(parameter));
    let usual = if reply.content == Content::Empty {
        quote!(EMPTY)
    } else {
        quote!(JSON)
    };
    quote!(rt::Response {
        statuses: rt::Statuses::#statuses,
        #content #media_type #schema #has_write_only #headers
        ..rt::Response::#usual
    })
}
