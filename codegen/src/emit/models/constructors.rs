//! The ways to make a struct that can be sent.

use proc_macro2::TokenStream;
use quote::quote;

use super::Item;
use crate::emit::source::ident;
use crate::emit::types::{self, Argument};
use crate::ir::{Constant, Field, Shape, Struct};

/// What a constructor does about required fields that have only one value.
#[derive(Clone, Copy, PartialEq)]
enum Constants {
    Asked,
    Filled,
}

/// `new`, and the constructor that fills in constants if that is another.
pub(super) fn all(item: &Item<'_>, object: &Struct) -> TokenStream {
    if object.fields.iter().all(|field| !field.required) {
        let default = item.types.known("Default");
        return quote! {
            /// A value with no field set.
            #[inline]
            pub fn new() -> Self { #default::default() }
        };
    }
    let implying = object.implying_constructor.as_deref();
    let asking =
        (implying != Some("new")).then(|| constructor(item, object, "new", Constants::Asked));
    let implying = implying.map(|method| constructor(item, object, method, Constants::Filled));
    quote!(#asking #implying)
}

/// `Default`, for a struct whose `new` takes nothing because all that is required is constant.
pub(super) fn default(item: &Item<'_>, object: &Struct) -> Option<TokenStream> {
    let mut required = object.fields.iter().filter(|field| field.required);
    let is_made_from_nothing = object.implying_constructor.as_deref() == Some("new")
        && required.all(|field| field.constant.is_some());
    let is_derived = item.model.derives.iter().any(|it| it == "Default");
    (is_made_from_nothing && !is_derived).then(|| {
        let (default, name) = (item.types.known("Default"), ident(&item.model.name));
        quote! {
            impl #default for #name {
                #[inline]
                fn default() -> Self { Self::new() }
            }
        }
    })
}

fn constant(item: &Item<'_>, field: &Field) -> Option<TokenStream> {
    if let Constant::Bool(flag) = field.constant? {
        return Some(quote!(#flag));
    }
    let id = field.ty.as_model()?;
    let Shape::Enum(listed) = &item.types.api.model(id).shape else {
        return None;
    };
    let (ty, value) = (item.types.model(id), ident(&listed.values.first()?.name));
    Some(quote!(#ty::#value))
}

fn constructor(
    item: &Item<'_>,
    object: &Struct,
    method: &str,
    constants: Constants,
) -> TokenStream {
    let types = item.types;
    let (mut arguments, mut parameters, mut values) = (Vec::new(), Vec::new(), Vec::new());
    for field in &object.fields {
        let name = ident(&field.name);
        if let Some(value) = constant(item, field).filter(|_| constants == Constants::Filled) {
            values.push(quote!(#name: #value));
            continue;
        }
        values.push(match field.wrapper(item.model) {
            _ if field.required => {
                let argument = types.argument(&name, &field.ty);
                let Argument { ty, value } = &argument;
                parameters.push(quote!(#name: #ty));
                let is_shorthand = value.clone().into_iter().count() == 1;
                let value = if is_shorthand {
                    quote!(#name)
                } else {
                    quote!(#name: #value)
                };
                arguments.push(argument);
                value
            }
            Some("Nullable") => {
                let nullable = types.known("Nullable");
                quote!(#name: #nullable::Absent)
            }
            _ => {
                let none = types.known("None");
                quote!(#name: #none)
            }
        });
    }
    let (inline, extra) = (types::inline(&arguments), types.known("Extra"));
    let docs = match constants {
        Constants::Asked => " A value with the required fields set.",
        Constants::Filled => {
            " A value with the required fields set. Those with only one value are filled in."
        }
    };
    let method = ident(method);
    quote! {
        #[doc = #docs]
        #inline
        pub fn #method(#(#parameters),*) -> Self {
            Self { #(#values,)* extra: #extra::default() }
        }
    }
}
