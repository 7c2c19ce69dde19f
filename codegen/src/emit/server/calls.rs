//! The argument of a handler.

use proc_macro2::TokenStream;
use quote::quote;

use super::tokens;
use crate::emit::Source;
use crate::emit::code::{ident, prose};
use crate::emit::constant::Constant;
use crate::ir::{Endpoint, Presence, Speller, Type};
use crate::text::code;

pub(super) fn write(types: &Speller<'_>, endpoint: &Endpoint, source: &mut Source) {
    let (mut fields, mut values) = (Vec::new(), Vec::new());
    for (index, parameter) in endpoint.parameters.iter().enumerate() {
        let Some(name) = parameter.field.as_deref().map(ident) else {
            continue;
        };
        let about = format!("The parameter {}.", code(&parameter.key));
        let docs = tokens::docs(&parameter.docs, &about);
        let (ty, index) = (types.parameter(parameter), index.constant());
        fields.push(quote!(#docs pub #name: #ty));
        let value = read(types, &parameter.ty, quote!(request.parameter(#index)?));
        values.push(quote!(#name: #value));
    }
    if let Some(ty) = types.request_body(endpoint) {
        let value = match endpoint.sole_body_type() {
            Some(ty) => read(types, ty, quote!(request.body()?)),
            None => several_bodies(types, endpoint, source),
        };
        fields.push(quote!(#[doc = " The request's body."] pub body: #ty));
        values.push(quote!(body: #value));
    }
    let identity = endpoint.identity();
    if let Some(presence) = &identity {
        let (ty, value) = match presence {
            Presence::Required => (quote!(I), quote!(request.identity()?)),
            _ => (quote!(Option<I>), quote!(request.optional_identity())),
        };
        fields.push(quote!(#[doc = " Who is calling, as `Authenticate` found."] pub identity: #ty));
        values.push(quote!(identity: #value));
    }
    let (generics, bounds) = identity
        .as_ref()
        .map(|_| (quote!(<I>), quote!(<I: 'static>)))
        .unzip();
    let is_taken_from = identity.is_some() || !endpoint.bodies.is_empty();
    let mutable = is_taken_from.then(|| quote!(mut));
    let name = tokens::type_name(endpoint, "Call");
    let about = format!(
        " A request for [`Handlers::{}`] that its document allows.",
        endpoint.name
    );
    source.item(quote! {
        #[doc = #about]
        #[non_exhaustive]
        pub struct #name #generics {
            #(#fields,)*
            /// The request's method, URI, headers and extensions.
            pub parts: Parts,
        }
    });
    source.item(quote! {
        impl #bounds rt::Call for #name #generics {
            #[inline]
            fn read(#mutable request: rt::Incoming) -> Result<Self, rt::Problem> {
                Ok(Self { #(#values,)* parts: request.parts })
            }
        }
    });
}

/// Takes a value from the adapter that it is read in, if it needs one.
fn read(types: &Speller<'_>, ty: &Type, value: TokenStream) -> TokenStream {
    match types.api.needs_serde(ty) {
        true => quote!(wire::Foreign::unwrap(#value)),
        false => value,
    }
}

/// Writes the enum of bodies, and gives the expression that reads it.
fn several_bodies(types: &Speller<'_>, endpoint: &Endpoint, source: &mut Source) -> TokenStream {
    let name = tokens::type_name(endpoint, "Body");
    let (mut variants, mut arms) = (Vec::new(), Vec::new());
    for (index, body) in endpoint.bodies.iter().enumerate() {
        let (variant, ty) = (ident(&body.variant), types.of(&body.ty));
        let docs = prose(&[code(&body.media_types.join(", "))]);
        variants.push(quote!(#docs #variant(#ty)));
        let value = read(types, &body.ty, quote!(request.body()?));
        let (index, value) = (index.constant(), quote!(#name::#variant(#value)));
        arms.push((quote!(Some(#index)), value));
    }
    match (endpoint.requires_body, arms.last_mut()) {
        (true, Some((last, _))) => *last = quote!(_),
        _ => {
            arms.iter_mut()
                .for_each(|(_, value)| *value = quote!(Some(#value)));
            arms.push((quote!(_), quote!(None)));
        }
    }
    let about = format!(
        " The body of a request for [`Handlers::{}`], by its media type.",
        endpoint.name
    );
    source.item(quote! {
        #[doc = #about]
        #[derive(Debug)]
        pub enum #name { #(#variants),* }
    });
    let (patterns, values): (Vec<_>, Vec<_>) = arms.into_iter().unzip();
    quote!(match request.body_index() { #(#patterns => #values),* })
}
