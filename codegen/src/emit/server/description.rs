//! The plain data that tells the runtime how to serve an operation.

use proc_macro2::TokenStream;
use quote::quote;

use super::tokens;
use crate::emit::code::{ident, json_literal};
use crate::emit::constant::{Constant, variant, variant_name};
use crate::ir::{
    BodyFormat, Content, Endpoint, EndpointBody, EndpointParameter, Presence, ReplyVariant,
    StatusRange, Style,
};

/// The static, with only the fields that differ from the usual ones.
pub(super) fn operation(endpoint: &Endpoint) -> TokenStream {
    let (id, method, path) = (&endpoint.id, &endpoint.method, &endpoint.path);
    let parameters = list("parameters", &endpoint.parameters);
    let bodies = list("bodies", &endpoint.bodies);
    let requires_body = endpoint.requires_body.then(|| quote!(requires_body: true,));
    let security = list("security", &endpoint.security);
    let responses = list("responses", &endpoint.replies);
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
fn list(field: &str, items: &[impl Constant]) -> Option<TokenStream> {
    let (field, constants) = (ident(field), items.iter().map(Constant::constant));
    (!items.is_empty()).then(|| quote!(#field: &[#(#constants),*],))
}

impl Constant for Style {
    fn constant(&self) -> TokenStream {
        let name = variant_name(self);
        quote!(Style::#name)
    }
}

impl Constant for EndpointParameter {
    fn constant(&self) -> TokenStream {
        let (location, style) = (variant_name(&self.location), self.style.constant());
        let (key, schema) = (&self.key, self.schema.constant());
        let absence = match &self.presence {
            Presence::Required => quote!(Refused),
            Presence::Optional => quote!(Allowed),
            Presence::Default(value) => {
                let json = json_literal(value);
                quote!(Default(#json))
            }
        };
        let or_empty = self.may_be_empty.then(|| quote!(.or_empty()));
        quote! {
            rt::Parameter::new(Location::#location, #key, #style, #schema, Absence::#absence)
                #or_empty
        }
    }
}

impl Constant for EndpointBody {
    fn constant(&self) -> TokenStream {
        let (media_types, format) = (self.media_types.constant(), self.format.constant());
        let schema = self.schema.constant();
        quote!(rt::Body { media_types: #media_types, format: #format, schema: #schema })
    }
}

impl Constant for BodyFormat {
    fn constant(&self) -> TokenStream {
        let fields: &[&dyn Constant] = match self {
            Self::Json | Self::Lines | Self::Text => &[],
            Self::File(allowed) => &[allowed],
            Self::Form(styles) => &[styles],
            Self::Multipart(styles, parts) => &[styles, parts],
        };
        variant("Format", self, fields)
    }
}

impl Constant for ReplyVariant {
    fn constant(&self) -> TokenStream {
        let statuses = match self.statuses {
            StatusRange::One(number) | StatusRange::Class(number) => {
                variant("Statuses", &self.statuses, &[&u64::from(number)])
            }
            StatusRange::Rest => quote!(rt::Statuses::Rest),
        };
        let content = match &self.content {
            Content::Text => Some(quote!(Text)),
            Content::Binary => Some(quote!(File)),
            Content::Events(None) => Some(quote!(TextEvents)),
            Content::Events(Some(_)) => Some(quote!(JsonEvents)),
            Content::Lines(_) => Some(quote!(Lines)),
            _ => None,
        };
        let content = content.map(|it| quote!(content: rt::Content::#it,));
        let media_type = match &*self.media_type {
            "" | "application/json" => None,
            other => Some(quote!(media_type: #other,)),
        };
        let schema = self.schema.as_ref().map(|it| quote!(schema: Some(#it),));
        let has_write_only = self.has_write_only.then(|| quote!(has_write_only: true,));
        let headers = list("headers", &self.headers);
        let usual = match self.content {
            Content::Empty => quote!(EMPTY),
            _ => quote!(JSON),
        };
        quote!(rt::Response {
            statuses: #statuses,
            #content #media_type #schema #has_write_only #headers
            ..rt::Response::#usual
        })
    }
}
