//! The `operations` module: a file for each area, with its methods and their builders.

pub(super) mod cut_offs;
pub(super) mod docs;
pub(super) mod paging;
mod readers;

use std::collections::BTreeMap;

use quote::quote;

use super::code::{attributes, ident, speller};
use super::text::methods;
use super::{Job, Source};
use crate::ir::{Api, Area, Operation, Readers};

const FOLLOW_REDIRECTS: &str = "follow_redirects";

/// Whether a setter has the name of the method for redirects. Each builder then has its own such
/// method, since all builders are one type.
fn has_redirect_parameter(api: &Api) -> bool {
    let mut operations = api.operations.iter();
    operations.any(|it| it.has_setter(FOLLOW_REDIRECTS))
}

/// The method for redirects, for one builder.
fn redirect_setter(operation: &Operation, source: &mut Source) {
    let mut name = FOLLOW_REDIRECTS.to_owned();
    while operation.has_setter(&name) {
        name.insert_str("follow_".len(), "http_");
    }
    let (builder, name) = (ident(&operation.builder), ident(&name));
    source.item(quote!(impl #builder { rt::redirect_setter!(#name); }));
}

/// Each area with its module's name. The operations on `Client` itself have no area.
fn modules(api: &Api) -> Vec<(Option<&Area>, String)> {
    let areas = api.areas.iter().map(|it| (Some(it), it.module.clone()));
    let untagged = api.untagged_module.clone().map(|module| (None, module));
    areas.chain(untagged).collect()
}

pub(super) fn jobs(api: &Api) -> Vec<Job<'_>> {
    if api.client.is_none() {
        return Vec::new();
    }
    let index = Job::new("operations/mod.rs", |source| {
        source.item(quote! {
            //! The request builders, by area. [`Client`](super::Client) makes them.
        });
        // No area has this name, which is that of a method of `Client`.
        source.item(quote! {
            /// What all request builders share.
            pub mod builder { pub use super::super::facade::rt::{Paged, Request, Untyped}; }
        });
        if !has_redirect_parameter(api) {
            let name = ident(FOLLOW_REDIRECTS);
            source.item(quote! {
                impl<Kind, T, List> builder::Request<Kind, T, List> {
                    super::facade::rt::redirect_setter!(#name);
                }
            });
        }
        for (area, module) in modules(api) {
            let (gate, module) = (area.map(Area::gate).unwrap_or_default(), ident(&module));
            source.begin(&gate).items(quote! { pub mod #module; });
        }
    });
    let mut by_area = BTreeMap::<_, Vec<_>>::new();
    for operation in &api.operations {
        let area = operation.area.as_ref();
        by_area.entry(area).or_default().push(operation);
    }
    let files = modules(api).into_iter().map(|(area, module)| {
        let operations = by_area.remove(&area.map(|it| &it.name)).unwrap_or_default();
        Job::new(format!("operations/{module}.rs"), move |source| {
            write_area(api, area, &operations, source)
        })
    });
    [index].into_iter().chain(files).collect()
}

fn write_area(api: &Api, area: Option<&Area>, operations: &[&Operation], source: &mut Source) {
    let types = &speller(api, []);
    let about = match area.map(|it| &it.type_name) {
        Some(name) => format!(" The operations of [`{name}`], and their builders."),
        None => " The builders of the operations that are on [`Client`] itself.".to_owned(),
    };
    source.item(quote!(#![doc = #about]));
    source.item(quote! { use super::super::prelude::*; });

    let (owner, client) = match area {
        Some(area) => {
            let (name, docs) = (ident(&area.type_name), attributes(&area.docs));
            source.item(quote!(#docs #[derive(Debug, Clone)] pub struct #name(pub(crate) Client);));
            (name, "&self.0")
        }
        None => (ident("Client"), "self"),
    };
    let owner_name = &owner.to_string();
    if operations.is_empty() {
        source.item(quote!(impl #owner {}));
    } else {
        methods::all(types, operations, owner_name, client, source);
    }
    let mut readers = Readers::default();
    let has_redirect_parameter = has_redirect_parameter(api);
    for operation in operations {
        methods::builder(types, operation, owner_name, source);
        paging::own_traits(api, operation, source);
        if has_redirect_parameter {
            redirect_setter(operation, source);
        }
        readers::write(types, operation, owner_name, &mut readers, source);
    }
    methods::kinds(operations, source);
}
