//! `client.rs`: what all operations share, and the way from `Client` to each area.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::TokenStream;
use quote::quote;

use super::Source;
use super::code::{attributes, ident, option, variant};
use super::runtime::Features;
use crate::ir::{Api, Client, Flow, Gate, Location, Scheme, Server};

pub(super) fn server(server: &Server) -> TokenStream {
    let url = &server.url;
    let variables = pairs(&server.variables);
    quote!(rt::Server { url: #url, variables: #variables })
}

fn pairs(map: &BTreeMap<String, String>) -> TokenStream {
    let (keys, values) = (map.keys(), map.values());
    quote!(&[#((#keys, #values)),*])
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
        Scheme::Prefixed(prefix, bare) => {
            let bare = self::scheme(bare);
            quote!(Prefixed(#prefix, &rt::Scheme::#bare))
        }
    }
}

/// Each `security` that the operations have, once.
fn securities(api: &Api) -> impl Iterator<Item = TokenStream> {
    let all: BTreeSet<_> = api.operations.iter().map(|it| &it.security).collect();
    all.into_iter().map(|security| match security {
        Some(alternatives) => quote!(Some(&[#(&[#(#alternatives),*]),*])),
        None => quote!(None),
    })
}

fn flow(flow: &Flow) -> TokenStream {
    let (scheme, kind) = (&flow.scheme, variant(&flow.kind));
    let [start_url, token_url, refresh_url] =
        [&flow.start_url, &flow.token_url, &flow.refresh_url].map(|it| option(it.as_ref()));
    quote!(rt::Flow {
        scheme: #scheme,
        kind: rt::FlowKind::#kind,
        start_url: #start_url,
        token_url: #token_url,
        refresh_url: #refresh_url,
    })
}

pub(super) fn write(api: &Api, client: &Client, source: &mut Source) {
    source.item(quote! { use super::prelude::*; });

    let server = option(client.server.as_ref().map(server));
    let headers = pairs(&client.headers);
    let (names, schemes) = (client.schemes.keys(), client.schemes.values().map(scheme));
    let key_places = (client.key_places.len() > 1).then(|| {
        let names = client.key_places.keys();
        let places = client.key_places.values().map(variant);
        quote!(key_places: &[#((#names, rt::KeyPlace::#places)),*],)
    });
    let (securities, flows) = (securities(api), client.flows.iter().map(flow));
    source.item(quote! {
        #[allow(clippy::needless_update)]
        static API: rt::Api = rt::Api {
            user_agent: concat!(env!("CARGO_PKG_NAME"), "/", env!("CARGO_PKG_VERSION")),
            log: rt::LOG,
            server: #server,
            headers: #headers,
            schemes: &[#((#names, rt::Scheme::#schemes)),*],
            #key_places
            securities: &[#(#securities),*],
            flows: &[#(#flows),*],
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
    source.begin(&Gate::new()).macro_with_fields(
        quote!(runtime::facade::client_types! {}),
        quote!(tls: #tls, http2: feature = #http2, unix_socket: feature = #unix_socket,),
    );
    if client.sign_in {
        source.items(quote! { runtime::facade::sign_in_types!(#tls); });
    }
}
