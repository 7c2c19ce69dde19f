//! The result of a handler.

use proc_macro2::TokenStream;
use quote::quote;

use super::tokens;
use crate::emit::Source;
use crate::emit::code::ident;
use crate::emit::constant::Constant;
use crate::ir::{Content, Endpoint, ReplyVariant, Speller, StatusRange};
use crate::text::code;

pub(super) fn write(types: &Speller<'_>, endpoint: &Endpoint, source: &mut Source) {
    let all = endpoint.replies.iter().enumerate();
    let (variants, arms): (Vec<_>, Vec<_>) =
        all.map(|(index, it)| variant(types, index, it)).unzip();
    let name = tokens::type_name(endpoint, "Reply");
    let about = format!(" What [`Handlers::{}`] can answer.", endpoint.name);
    source.item(quote! {
        #[doc = #about]
        #[derive(Debug)]
        pub enum #name {
            #(#variants,)*
            #[doc(hidden)]
            WithHeader(Box<Self>, String, Secret),
        }
    });
    source.item(quote! {
        impl #name {
            /// Adds a header that the document does not declare, such as a cookie.
            #[must_use]
            pub fn with_header(self, name: impl AsRef<str>, value: impl AsRef<str>) -> Self {
                Self::WithHeader(Box::new(self), name.as_ref().into(), value.as_ref().into())
            }
        }
    });
    source.item(quote! {
        impl rt::Reply for #name {
            #[inline]
            fn into_outgoing(self) -> rt::Outgoing {
                match self {
                    #(#arms,)*
                    Self::WithHeader(reply, name, value) => reply.into_outgoing().header(&name, &value),
                }
            }
        }
    });
}

/// The variant, and the arm that writes it. Its fields have names only if it has headers.
fn variant(types: &Speller<'_>, index: usize, reply: &ReplyVariant) -> (TokenStream, TokenStream) {
    // Each with its docs, its name and its type.
    let (mut fields, mut steps) = (Vec::new(), Vec::new());
    if !matches!(reply.statuses, StatusRange::One(_)) {
        let docs = quote!(#[doc = " A status that no other variant stands for."]);
        fields.push((docs, ident("status"), types.known("StatusCode")));
        steps.push(quote!(status(status)));
    }
    if let Some(ty) = types.reply_body(&reply.content) {
        fields.push((quote!(#[doc = " The body."]), ident("body"), ty));
        let content = &reply.content;
        let body = match content.ty().is_some_and(|it| types.api.needs_serde(it)) {
            true if content.is_streamed() => quote!(body.adapted()),
            true => quote!([[[body]]]),
            false => quote!(body),
        };
        steps.push(match content {
            Content::Binary => quote!(file(#body)),
            Content::Events(_) => quote!(events(#body)),
            Content::Lines(_) => quote!(lines(#body)),
            _ => quote!(body(#body)),
        });
    }
    for header in &reply.headers {
        let (name, key) = (ident(header.field.as_deref().unwrap_or("_")), &header.key);
        let docs = tokens::docs(&header.docs, &format!("The header {}.", code(key)));
        steps.push(quote!(header(#key, &#name)));
        fields.push((docs, name, types.parameter(header)));
    }
    let docs = fields.iter().map(|it| &it.0);
    let names: Vec<_> = fields.iter().map(|it| &it.1).collect();
    let field_types = fields.iter().map(|it| &it.2);
    let (definition, pattern) = match (fields.is_empty(), reply.headers.is_empty()) {
        (true, _) => (quote!(), quote!()),
        (_, true) => (quote!((#(#field_types),*)), quote!((#(#names),*))),
        _ => (
            quote!({ #(#docs #names: #field_types),* }),
            quote!({ #(#names),* }),
        ),
    };
    let (name, index) = (ident(&reply.name), index.constant());
    let docs = tokens::docs(&reply.docs, "200");
    (
        quote!(#docs #name #definition),
        quote!(Self::#name #pattern => rt::Outgoing::new(#index) #(.#steps)*),
    )
}
