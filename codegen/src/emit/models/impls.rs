//! The `impl` blocks that only some structs have.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::code::ident;
use crate::emit::text::Item;
use crate::ir::{Field, Struct};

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

/// The methods for fields whose schemas are too strict or too loose, if there are any.
pub(super) fn corrections(item: &Item<'_>, object: &Struct) -> Option<TokenStream> {
    let readers = object.fields.iter().filter_map(|field| reader(item, field));
    let settable = object.fields.iter().filter(|_| item.model.sendable);
    let omitters = settable.filter_map(|field| Some(omitter(item, field, &object.omitter(field)?)));
    let methods: Vec<_> = readers.chain(omitters).collect();
    let name = ident(&item.model.name);
    (!methods.is_empty()).then(|| quote!(impl #name { #(#methods)* }))
}

fn reader(item: &Item<'_>, field: &Field) -> Option<TokenStream> {
    let reader = field.reader.as_ref()?;
    let docs = format!(
        " `{}` as this type, or `None` if it holds no such value.",
        field.name
    );
    let (method, name) = (ident(&reader.name), ident(&field.name));
    let ty = item.types.generic("Option", &item.types.of(&reader.ty));
    Some(quote! {
        #[doc = #docs]
        #[inline]
        pub fn #method(&self) -> #ty { wire::read_as(&self.#name) }
    })
}

fn omitter(item: &Item<'_>, field: &Field, method: &str) -> TokenStream {
    let docs = format!(
        " Empties `{}`, and leaves it out of what is sent while it stays so.",
        field.name
    );
    let (method, name, key) = (ident(method), ident(&field.name), &field.key);
    let default = item.types.known("Default");
    quote! {
        #[doc = #docs]
        #[inline]
        #[must_use]
        pub fn #method(mut self) -> Self {
            self.#name = #default::default();
            self.extra.omit(#key, &self.#name);
            self
        }
    }
}
