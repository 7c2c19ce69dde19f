//! `client.rs`: what all operations share, and the way from `Client` to each area.

use proc_macro2::TokenStream;
use quote::quote;

use super::source::{Source, attributes, ident};
use crate::ir::{Api, Client, Gate, Location, Scheme, Server};

pub(super) fn server(server: &Server) -> TokenStream {
    let url = &server.url;
    let variables = server
        .variables
        .iter()
        .map(|(name, default)| quote!((#name, #default)));
    quote!(rt::Server { url: #url, variables: &[#(#variables),*] })
}

fn scheme(scheme: &Scheme) -> TokenStream {
    match scheme {
        Scheme::ApiKey(Location::Query, name) => quote!(Query(#name)),
        Scheme::ApiKey(Location::Cookie, name) => quote!(Cookie(#name)),
        Scheme::ApiKey(Location::Header | Location::Path, name) => quote!(Header(#name)),
        Scheme::Basic => quote!(Basic),
        Scheme::Bearer => quote!(Bearer),
        Scheme::OAuth2(Some(token_url)) => quote!(OAuth2(Some(#token_url))),
        Scheme::OAuth2(None) => quote!(OAuth2(None)),
    }
}

pub(super) fn write(api: &Api, client: &Client, source: &mut Source) {
    let always = &Gate::new();
    source.paragraph("use super::prelude::*;");

    let server = client
        .server
        .as_ref()
        .map(server)
        .map_or(quote!(None), |it| quote!(Some(#it)));
    let headers = client
        .headers
        .iter()
        .map(|(name, value)| quote!((#name, #value)));
    let (names, schemes): (Vec<_>, Vec<_>) = client
        .schemes
        .iter()
        .map(|(name, it)| (name, scheme(it)))
        .unzip();
    source.begin(always).items(quote! {
        static API: rt::Api = rt::Api {
            user_agent: concat!(env!("CARGO_PKG_NAME"), "/", env!("CARGO_PKG_VERSION")),
            server: #server,
            headers: &[#(#headers),*],
            schemes: &[#((#names, rt::Scheme::#schemes)),*],
        };
    });
    let mut builder = quote!(rt::ClientBuilder::new(&API));
    if client.configure {
        builder = quote!(super::super::configure_client(#builder));
    }
    source.begin(always).items(quote! {
        impl Client {
            /// Starts to configure a client.
            pub fn builder() -> rt::ClientBuilder { #builder }
        }
    });
    for area in &api.areas {
        let (docs, method) = (attributes(&area.docs), ident(&area.name));
        let (module, name) = (ident(&area.module), ident(&area.type_name));
        let ty = quote!(super::operations::#module::#name);
        source.begin(&area.gate()).items(quote! {
            impl Client {
                #docs
                #[inline]
                pub fn #method(&self) -> #ty { #ty(Clone::clone(self)) }
            }
        });
    }
}
