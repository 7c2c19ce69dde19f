//! The file of one area: its trait, its router, and the types of its operations.

use proc_macro2::TokenStream;
use quote::quote;

use super::{calls, description, replies, tokens};
use crate::emit::Source;
use crate::emit::code::{ident, prose};
use crate::ir::{Api, Endpoint, HandlerGroup};
use crate::text::code;

pub(super) fn write(api: &Api, group: &HandlerGroup, source: &mut Source) {
    let types = &api.speller();
    source.item(quote! { use std::future::Future; });
    source.item(quote! {
        use super::super::prelude::*;
        use super::super::runtime::{Secret, Upload};
        use super::super::runtime::server::internal::{self as rt, Absence, Location, Style};
        use super::{Error, Events, Lines, Parts, StatusCode};
    });
    source.item(handlers(group));
    mounting(group, source);
    for endpoint in &group.endpoints {
        calls::write(types, endpoint, source);
        replies::write(types, endpoint, source);
        source.item(description::operation(endpoint));
    }
}

fn handlers(group: &HandlerGroup) -> TokenStream {
    let methods = group.endpoints.iter().map(method);
    let bounds = match group.is_secured() {
        true => quote!(super::Authenticate),
        false => quote!(Send + Sync + 'static),
    };
    quote! {
        /// The service's own code for these operations. Write each method as an `async fn`.
        pub trait Handlers: #bounds {
            #(#methods)*
        }
    }
}

fn method(endpoint: &Endpoint) -> TokenStream {
    let route = code(&format!("{} {}", endpoint.method, endpoint.path));
    let docs = prose(&[&endpoint.docs.paragraphs[..], &[route]].concat());
    let name = ident(&endpoint.name);
    let [call, reply] = ["Call", "Reply"].map(|it| tokens::type_name(endpoint, it));
    let identity = endpoint.identity().map(|_| quote!(<Self::Identity>));
    quote! {
        #docs
        fn #name(&self, call: #call #identity) -> impl Future<Output = Result<#reply, Error>> + Send;
    }
}

fn mounting(group: &HandlerGroup, source: &mut Source) {
    let setter = ident(&group.setter);
    let authenticate = group
        .is_secured()
        .then(|| quote!(area.authenticate(super::authenticate);));
    let names = group.endpoints.iter().map(|it| ident(&it.name));
    let operations = group.endpoints.iter().map(tokens::operation);
    let about = match &group.module {
        Some(module) => format!(" Serves the operations of [`{module}`](mod@super::{module})."),
        None => " Serves the operations that have no tag.".to_owned(),
    };
    source.item(quote! {
        /// A router that serves these operations, and answers 501 to the document's others. To serve
        /// several areas, or to set limits, use [`builder`](super::builder()).
        pub fn router(handlers: impl Handlers) -> rt::axum::Router {
            super::builder().#setter(handlers).build()
        }
    });
    source.item(quote! {
        impl super::Builder {
            #[doc = #about]
            pub fn #setter(mut self, handlers: impl Handlers) -> Self {
                let mut area = self.0.area(handlers);
                #authenticate
                #(area.serve(&#operations, |it, call| async move { Handlers::#names(&*it, call).await });)*
                self
            }
        }
    });
}
