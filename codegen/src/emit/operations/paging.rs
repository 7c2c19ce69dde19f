//! What a list's builder has beyond any other.

use std::fmt::Debug;

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::emit::code::ident;
use crate::emit::types::path;
use crate::ir::{
    Api, Next, NextMethod, Operation, PagedList, Paging, RequestField, ResponseField, Type,
};

/// The type that gives a builder all of a list's methods, if it is to have them all.
pub(in crate::emit) fn mark(api: &Api, operation: &Operation) -> Option<String> {
    let paging = operation.paging.as_ref()?;
    paging
        .taken_by_setters
        .is_empty()
        .then(|| match &paging.item {
            Some(item) => paged(api, item),
            None => "rt::Paged".to_owned(),
        })
}

fn paged(api: &Api, item: &Type) -> String {
    let how = if api.needs_serde(item) {
        ", wire::Foreign"
    } else {
        ""
    };
    format!("rt::Paged<{}{how}>", api.spell(item))
}

/// For a list whose setters have the names of some of a list's methods: the rest of those.
pub(in crate::emit) fn own_methods(api: &Api, operation: &Operation) -> Vec<TokenStream> {
    let Some(paging) = operation
        .paging
        .as_ref()
        .filter(|it| !it.taken_by_setters.is_empty())
    else {
        return Vec::new();
    };
    let page = path(&api.spell_output(&operation.output));
    let pages = [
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
    let items = paging
        .item
        .iter()
        .map(|it| (path(&api.spell(it)), path(&paged(api, it))))
        .flat_map(|(item, mark)| {
            [
                quote! {
                    /// Streams the items of every page, with one page in memory at a time.
                    #[inline]
                    pub fn items(self) -> rt::paging::Items<#item> { rt::as_list::<_, _, #mark>(self).items() }
                },
                quote! {
                    /// Collects the items of every page.
                    #[inline]
                    pub fn all(self) -> rt::paging::All<#item> { rt::as_list::<_, _, #mark>(self).all() }
                },
            ]
        });
    let names = PagedList::PAGE_METHODS
        .into_iter()
        .chain(PagedList::ITEM_METHODS);
    let methods = names.zip(pages.into_iter().chain(items));
    let kept = methods.filter(|(name, _)| !paging.taken_by_setters.contains(name));
    kept.map(|(_, method)| method).collect()
}

/// For the same lists: the traits that any other has by its mark.
pub(in crate::emit) fn own_traits(api: &Api, operation: &Operation) -> Vec<TokenStream> {
    let list = operation
        .paging
        .as_ref()
        .filter(|it| !it.taken_by_setters.is_empty());
    let Some(item) = list.and_then(|it| it.item.as_ref()) else {
        return Vec::new();
    };
    let mark = path(&paged(api, item));
    let (name, item) = (ident(&operation.builder), path(&api.spell(item)));
    let page = path(&api.spell_output(&operation.output));
    vec![
        quote! {
            impl rt::paging::PagedRequest for #name {
                type Item = #item;

                #[inline]
                fn items(self) -> rt::paging::Items<#item> { rt::as_list::<_, _, #mark>(self).items() }
            }
        },
        quote! {
            #[cfg(feature = "testing")]
            impl rt::scripting::List<kind::#name, #page, #item> for #name {}
        },
    ]
}

/// The runtime's `Paging`, with only the fields that differ from the usual ones.
pub(in crate::emit) fn description(paging: &Paging) -> TokenStream {
    let (usual, mut fields) = (Paging::default(), Vec::new());
    macro_rules! unusual {
        ($($name:ident),*) => {
            let Paging { $($name),* } = paging;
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

/// A part of a `Paging`, as generated code states it.
trait Constant {
    fn constant(&self) -> TokenStream;
}

/// A variant of one of the runtime's enums, with its values.
fn variant(ty: &str, value: &dyn Debug, values: &[&dyn Constant]) -> TokenStream {
    let name = format!("{value:?}");
    let (ty, name) = (ident(ty), ident(name.split('(').next().unwrap_or_default()));
    let constants = values.iter().map(|it| it.constant());
    let values = (!values.is_empty()).then(|| quote!((#(#constants),*)));
    quote!(rt::#ty::#name #values)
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
        description(self)
    }
}

impl Constant for String {
    fn constant(&self) -> TokenStream {
        quote!(#self)
    }
}

impl Constant for bool {
    fn constant(&self) -> TokenStream {
        quote!(#self)
    }
}

impl Constant for u64 {
    fn constant(&self) -> TokenStream {
        let number = Literal::u64_unsuffixed(*self);
        quote!(#number)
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

impl<A: Constant, B: Constant> Constant for (A, B) {
    fn constant(&self) -> TokenStream {
        let (first, second) = (self.0.constant(), self.1.constant());
        quote!((#first, #second))
    }
}
