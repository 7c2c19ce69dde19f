//! What a list's builder has beyond any other.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::Source;
use crate::emit::code::ident;
use crate::emit::constant::{Constant, variant};
use crate::ir::{
    Api, Code, Next, NextMethod, Operation, PagedList, Paging, RequestField, ResponseField,
};

/// The marker type that gives a builder all of a list's methods, if it is to have them all.
pub(in crate::emit) fn marker(api: &Api, operation: &Operation) -> Option<Code> {
    let list = operation.paging.as_ref()?;
    list.taken_by_setters.is_empty().then(|| paged(api, list))
}

fn paged(api: &Api, list: &PagedList) -> Code {
    let types = api.speller();
    match &list.item {
        None => types.known("rt::Paged"),
        Some(item) if api.needs_serde(item) => {
            types.generic("rt::Paged", &(api.spell(item) + ", wire::Foreign"))
        }
        Some(item) => types.generic("rt::Paged", &types.of(item)),
    }
}

/// The operation's list, if setters have the names of some of a list's methods.
fn without_marker(operation: &Operation) -> Option<&PagedList> {
    let list = operation.paging.as_ref();
    list.filter(|it| !it.taken_by_setters.is_empty())
}

/// For such a list: the rest of those methods.
pub(in crate::emit) fn own_methods(api: &Api, operation: &Operation) -> Vec<TokenStream> {
    let Some(list) = without_marker(operation) else {
        return Vec::new();
    };
    let (page, marker) = (api.speller().output(&operation.output), paged(api, list));
    let mut methods = vec![
        quote! {
            /// Streams every page of the list.
            #[inline]
            pub fn pages(self) -> rt::paging::Pages<#page> { rt::as_list::<_, _, rt::Paged>(self).pages() }
        },
        quote! {
            /// Starts at a saved page link, which takes the place of the path and the query.
            pub fn resume(mut self, link: impl AsRef<str>) -> Self { self.call.resume(link.as_ref()); self }
        },
        quote! {
            /// Lets a walk end without an error though the server left items out.
            #[inline]
            pub fn allow_partial(mut self) -> Self { self.call.allow_partial = true; self }
        },
    ];
    if let Some(item) = list.item.as_ref().map(|it| api.speller().of(it)) {
        methods.push(quote! {
            /// Streams the items of every page, with one page in memory at a time.
            #[inline]
            pub fn items(self) -> rt::paging::Items<#item> { rt::as_list::<_, _, #marker>(self).items() }
        });
        methods.push(quote! {
            /// Collects the items of every page.
            #[inline]
            pub fn all(self) -> rt::paging::All<#item> { rt::as_list::<_, _, #marker>(self).all() }
        });
    }
    let names = [&PagedList::PAGE_METHODS[..], &PagedList::ITEM_METHODS].concat();
    let named = names.into_iter().zip(methods);
    let kept = named.filter(|(name, _)| !list.taken_by_setters.contains(name));
    kept.map(|(_, method)| method).collect()
}

/// For such a list: the traits that any other has by its marker.
pub(super) fn own_traits(api: &Api, operation: &Operation, source: &mut Source) {
    let Some(list @ PagedList { item: Some(ty), .. }) = without_marker(operation) else {
        return;
    };
    let (name, item) = (ident(&operation.builder), api.speller().of(ty));
    let (page, marker) = (api.speller().output(&operation.output), paged(api, list));
    source.item(quote! {
        impl rt::paging::PagedRequest for #name {
            type Item = #item;

            #[inline]
            fn items(self) -> rt::paging::Items<#item> { rt::as_list::<_, _, #marker>(self).items() }
        }
    });
    source.item(quote! {
        #[cfg(feature = "testing")]
        impl rt::scripting::List<kind::#name, #page, #item> for #name {}
    });
}

/// A reference to the runtime's `Paging`, with only the fields that differ from the usual ones.
impl Constant for Paging {
    fn constant(&self) -> TokenStream {
        let (usual, mut fields) = (Paging::default(), Vec::new());
        macro_rules! unusual {
            ($($name:ident),*) => {
                let Paging { $($name),* } = self;
                $(if *$name != usual.$name {
                    let value = $name.constant();
                    fields.push(quote!($name: #value));
                })*
            };
        }
        unusual! {
            items, next, total, pages, current, more, last, partial, envelope, other_positions,
            backward, from_start, cursor_parts, default_size, fallback, is_guessed
        }
        match fields.is_empty() {
            true => quote!(&rt::Paging::LINKED),
            false => quote!(&rt::Paging { #(#fields,)* ..rt::Paging::LINKED }),
        }
    }
}

impl Constant for Next {
    fn constant(&self) -> TokenStream {
        let values: &[&dyn Constant] = match self {
            Next::Link => &[],
            Next::Url(field, method) => &[field, method],
            Next::Cursor(parameter, field) => &[parameter, field],
            Next::After(parameter, keys) => &[parameter, keys],
            Next::Offset(parameter, first) | Next::Page(parameter, first) => &[parameter, first],
            Next::Unusable(why) => &[why],
        };
        variant("Next", self, values)
    }
}

impl Constant for NextMethod {
    fn constant(&self) -> TokenStream {
        variant("NextMethod", self, &[])
    }
}

impl Constant for ResponseField {
    fn constant(&self) -> TokenStream {
        match self {
            Self::Body(keys) => variant("ResponseField", self, &[keys]),
            Self::Header(name) => variant("ResponseField", self, &[name]),
        }
    }
}

impl Constant for RequestField {
    fn constant(&self) -> TokenStream {
        match self {
            Self::Body(keys) => variant("RequestField", self, &[keys]),
            Self::Query(name) | Self::Header(name) | Self::Form(name) | Self::Part(name) => {
                variant("RequestField", self, &[name])
            }
            Self::Path(name, after) => variant("RequestField", self, &[name, after]),
            Self::Json(name, keys) => variant("RequestField", self, &[name, keys]),
        }
    }
}

impl Constant for Box<Paging> {
    fn constant(&self) -> TokenStream {
        Paging::constant(self)
    }
}
