//! `client.rs`: what all operations share, and the way from `Client` to each area.

use std::collections::BTreeSet;

use proc_macro2::TokenStream;
use quote::quote;

use super::Source;
use super::code::{attributes, ident};
use super::constant::{Constant, variant};
use super::runtime::Features;
use crate::ir::{Api, Client, Flow, KeyPlace, Location, Scheme, Server};

impl Constant for Server {
    fn constant(&self) -> TokenStream {
        let (url, variables) = (&self.url, self.variables.constant());
        quote!(rt::Server { url: #url, variables: #variables })
    }
}

impl Constant for Scheme {
    fn constant(&self) -> TokenStream {
        match self {
            Scheme::ApiKey(Location::Query, name) => quote!(rt::Scheme::Query(#name)),
            Scheme::ApiKey(Location::Cookie, name) => quote!(rt::Scheme::Cookie(#name)),
            Scheme::ApiKey(_, name) => quote!(rt::Scheme::Header(#name)),
            Scheme::Basic | Scheme::Bearer => variant("Scheme", self, &[]),
            Scheme::OAuth2(token_url) => variant("Scheme", self, &[token_url]),
            Scheme::Prefixed(prefix, bare) => {
                let bare = bare.constant();
                quote!(rt::Scheme::Prefixed(#prefix, &#bare))
            }
        }
    }
}

impl Constant for KeyPlace {
    fn constant(&self) -> TokenStream {
        variant("KeyPlace", self, &[])
    }
}

impl Constant for Flow {
    fn constant(&self) -> TokenStream {
        let (scheme, kind) = (&self.scheme, variant("FlowKind", &self.kind, &[]));
        let [start_url, token_url, refresh_url] =
            [&self.start_url, &self.token_url, &self.refresh_url].map(Constant::constant);
        quote!(rt::Flow {
            scheme: #scheme,
            kind: #kind,
            start_url: #start_url,
            token_url: #token_url,
            refresh_url: #refresh_url,
        })
    }
}

pub(super) fn write(api: &Api, client: &Client, source: &mut Source) {
    source.item(quote! { use super::prelude::*; });

    let (server, headers) = (client.server.constant(), client.headers.constant());
    let (schemes, flows) = (client.schemes.constant(), client.flows.constant());
    let key_places = client.key_places.constant();
    let key_places = (client.key_places.len() > 1).then(|| quote!(key_places: #key_places,));
    let securities = BTreeSet::from_iter(api.operations.iter().map(|it| &it.security));
    let securities = securities.into_iter().map(Constant::constant);
    source.item(quote! {
        #[allow(clippy::needless_update)]
        static API: rt::Api = rt::Api {
            user_agent: concat!(env!("CARGO_PKG_NAME"), "/", env!("CARGO_PKG_VERSION")),
            log: rt::LOG,
            server: #server,
            headers: #headers,
            schemes: #schemes,
            #key_places
            securities: &[#(#securities),*],
            flows: #flows,
            #[cfg(feature = "testing")]
            failure: super::samples::failure,
            #[cfg(feature = "testing")]
            secrets: super::samples::SECRETS,
            ..rt::Api::DEFAULT
        };
    });
    let mut builder = quote!(rt::ClientBuilder::new(&API));
    if client.configure {
        builder = quote!(super::super::configure_client(#builder));
    }
    source.item(quote! {
        impl Client {
            /// Starts to configure a client.
            pub fn builder() -> rt::ClientBuilder { #builder }
        }
    });
    for area in &api.areas {
        let [method, module, name] =
            [&area.name, &area.module, &area.type_name].map(|it| ident(it));
        let docs = attributes(&area.docs);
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

/// `facade.rs`: this crate's own `Client`, `Error` and the like, which the runtime's macros write.
pub(super) fn facade(client: &Client, features: &Features, source: &mut Source) {
    let [tls, no_provider, http2, unix_socket] =
        ["tls", "tls-no-provider", "http2", "unix-socket"].map(|it| features.name(it));
    let tls = quote!(any(feature = #tls, feature = #no_provider));
    source.item(quote! {
        //! This crate's own `Client`, `Error` and the like, which wrap the runtime's.
    });
    source.item(quote! { use super::runtime; });
    source.blank().macro_with_fields(
        quote!(runtime::facade::client_types! {}),
        quote!(tls: #tls, http2: feature = #http2, unix_socket: feature = #unix_socket,),
    );
    if client.sign_in {
        source.items(quote! { runtime::facade::sign_in_types!(#tls); });
    }
}
