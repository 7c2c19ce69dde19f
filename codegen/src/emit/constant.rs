//! Data as constant expressions, for the tables that the runtime reads.

use std::collections::BTreeMap;
use std::fmt::Debug;

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, quote};

use super::code::ident;

/// A value that generated code can state. A list or a map is a slice there.
pub(super) trait Constant {
    fn constant(&self) -> TokenStream;
}

/// The name of a variant that the runtime's enum has too.
pub(super) fn variant_name(value: &dyn Debug) -> Ident {
    ident(format!("{value:?}").split('(').next().unwrap_or_default())
}

/// The variant of the runtime's enum `ty` that has the name of `value`, with these fields.
pub(super) fn variant(ty: &str, value: &dyn Debug, fields: &[&dyn Constant]) -> TokenStream {
    let (ty, name) = (ident(ty), variant_name(value));
    let constants = fields.iter().map(|it| it.constant());
    let fields = (!fields.is_empty()).then(|| quote!((#(#constants),*)));
    quote!(rt::#ty::#name #fields)
}

/// A number with no suffix.
pub(super) fn number(value: impl Into<u64>) -> TokenStream {
    Literal::u64_unsuffixed(value.into()).into_token_stream()
}

impl Constant for u64 {
    fn constant(&self) -> TokenStream {
        number(*self)
    }
}

impl Constant for usize {
    fn constant(&self) -> TokenStream {
        number(*self as u64)
    }
}

impl Constant for bool {
    fn constant(&self) -> TokenStream {
        quote!(#self)
    }
}

impl Constant for String {
    fn constant(&self) -> TokenStream {
        quote!(#self)
    }
}

impl<T: Constant> Constant for Option<T> {
    fn constant(&self) -> TokenStream {
        let value = self.as_ref().map(T::constant);
        value.map_or(quote!(None), |it| quote!(Some(#it)))
    }
}

impl<T: Constant> Constant for Vec<T> {
    fn constant(&self) -> TokenStream {
        let items = self.iter().map(T::constant);
        quote!(&[#(#items),*])
    }
}

impl<T: Constant> Constant for BTreeMap<String, T> {
    fn constant(&self) -> TokenStream {
        let (keys, values) = (self.keys(), self.values().map(T::constant));
        quote!(&[#((#keys, #values)),*])
    }
}

impl<A: Constant, B: Constant> Constant for (A, B) {
    fn constant(&self) -> TokenStream {
        let (first, second) = (self.0.constant(), self.1.constant());
        quote!((#first, #second))
    }
}
