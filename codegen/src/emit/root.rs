//! The files that hold the others together.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::code::{configured_path, doc_line, ident};
use super::constant::number;
use super::guide::Page;
use super::runtime::{Features, REVISION};
use super::uses::Uses;
use super::{Job, Source, client, examples, samples};
use crate::ir::{Api, Gate, Scalar};

pub(super) fn jobs<'a>(api: &'a Api, uses: &'a Uses, features: &'a Features) -> Vec<Job<'a>> {
    let has_testing = features.chosen.contains_key("testing");
    let mut jobs = vec![Job::new("mod.rs", move |source| {
        module_root(api, uses, has_testing, source)
    })];
    if let Some(client) = &api.client {
        jobs.push(Job::new("client.rs", |source| {
            client::write(api, client, source)
        }));
        jobs.push(Job::new("facade.rs", |source| {
            client::facade(client, features, source)
        }));
    }
    if has_testing {
        jobs.push(Job::new("samples.rs", |source| samples::write(api, source)));
    }
    if !api.examples.is_empty() {
        jobs.push(Job::new("example_tests.rs", |source| {
            examples::write(api, source)
        }));
    }
    jobs
}

fn module_root(api: &Api, uses: &Uses, has_testing: bool, source: &mut Source) {
    let contents = |source: &mut Source| {
        modules(api, has_testing, source);
        exports(api, uses, source);
        prelude(api, uses, source);
    };
    source.item(allowed_lints());
    if api.shares_runtime {
        let revision = number(REVISION);
        source.item(quote! { pub(crate) use ::refsmith_runtime as runtime; });
        let call = quote!(::refsmith_runtime::since_revision! { #revision; });
        source.blank().inside(call, contents);
    } else {
        contents(source.item(quote! {
            /// It is written for any API, and for edition 2021.
            #[allow(unexpected_cfgs, unused_macros, clippy::collapsible_if)]
            pub(crate) mod runtime;
        }));
    }
}

fn feature(name: &str) -> Gate {
    Gate::from_iter([name.to_owned()])
}

/// One list for several modules. An inner attribute would do, but `include!` takes none.
fn allowed_lints() -> TokenStream {
    quote! {
        /// Allows the shapes and names that the document chose, and the imports that a file does not use.
        macro_rules! as_the_document_has_it {
            ($($module:item)*) => {$(
                #[allow(
                    deprecated,
                    missing_docs,
                    unused_imports,
                    clippy::disallowed_names,
                    clippy::enum_variant_names,
                    clippy::just_underscores_and_digits,
                    clippy::large_enum_variant,
                    clippy::len_without_is_empty,
                    clippy::module_inception,
                    clippy::new_ret_no_self,
                    clippy::self_named_constructors,
                    clippy::should_implement_trait,
                    clippy::too_many_arguments,
                    clippy::type_complexity,
                    clippy::upper_case_acronyms,
                    clippy::wrong_self_convention
                )]
                $module
            )*};
        }
    }
}

fn modules(api: &Api, has_testing: bool, source: &mut Source) {
    let client = &api.client_gate();
    let call = quote!(as_the_document_has_it! {});
    source.blank().inside(call, |source| {
        source.items(quote! { pub mod models; });
        if api.client.is_some() {
            source.gate(client).items(quote! { pub mod operations; });
            source.gate(client).items(quote! { mod client; });
        }
        if api.validation.is_some() {
            source.gate(&feature("validation")).items(quote! {
                #[allow(unused_macros, dead_code)]
                mod validation;
            });
        }
        if api.service.is_some() {
            source.gate(&feature("server")).items(quote! {
                #[cfg(not(target_family = "wasm"))]
                #[allow(clippy::needless_update)]
                pub mod server;
            });
        }
    });
    if api.client.is_some() {
        source.begin(client).items(quote! {
            #[allow(dead_code, unexpected_cfgs, unused_imports)]
            pub(crate) mod facade;
        });
    }
    if !api.examples.is_empty() {
        source.item(quote! {
            #[cfg(test)]
            #[allow(deprecated, unused_imports, clippy::type_complexity)]
            mod example_tests;
        });
    }
    if has_testing {
        source.item(quote! {
            #[cfg(feature = "testing")]
            #[allow(deprecated, unused_imports)]
            mod samples;
        });
    }
    if has_testing && api.client.is_none() {
        source.item(quote! {
            /// Example values, for tests.
            #[cfg(feature = "testing")]
            pub mod testing { pub use super::runtime::example::Example; }
        });
    }
}

/// The runtime's types that a model can hold.
fn values(uses: &Uses) -> impl Iterator<Item = Ident> {
    let scalars = uses.runtime_scalars();
    let mut names: Vec<_> = scalars.chain(["Extra", "Nullable"]).collect();
    names.sort_unstable();
    names.into_iter().map(ident)
}

fn exports(api: &Api, uses: &Uses, source: &mut Source) {
    let (gate, values) = (&api.client_gate(), values(uses));
    source.item(quote! {
        pub use self::runtime::{#(#values),*};
        pub use self::runtime::{Mismatch, mismatches, redacted};
    });
    let mut conversions = api.models.iter().flat_map(|it| &it.conversions);
    let can_fail = uses.scalars.contains(&Scalar::Decimal) || conversions.any(|it| it.can_fail);
    if api.client.is_some() || api.omits_client || can_fail {
        source.items(quote! { pub use self::runtime::DecodeError; });
    }
    if let Some(client) = &api.client {
        source
            .gate(gate)
            .items(quote! { pub use self::facade::public::*; });
        if client.sign_in {
            source
                .gate(gate)
                .items(quote! { pub use self::facade::sign_in; });
        }
    }
    if api.service.is_some() {
        source.items(quote! { pub use self::runtime::Upload; });
    }
    if api.validation.is_some() {
        source.gate(&feature("validation")).items(quote! {
            pub use self::runtime::{Location, Validate, Violation, Violations};
        });
    }
    let mut export_crate = |name: &str, what: &str| {
        let (name, about) = (ident(name), format!(" The crate of {what}."));
        source.items(quote! { #[doc = #about] pub use ::#name; });
    };
    export_crate("serde_json", "the JSON values that models hold");
    if uses.scalars.contains(&Scalar::Date) || uses.scalars.contains(&Scalar::DateTime) {
        export_crate("jiff", "the times and dates that this one converts to");
    }
    if api.has_ordered_maps {
        export_crate("indexmap", "the maps that models hold");
    }
    for (home, name) in uses.scalar_crates() {
        export_crate(home, &format!("[`{name}`]"));
    }
    let bounds = quote! {
        /// The traits that public signatures ask for, to name in your own generic code.
        pub mod bounds { pub use super::runtime::wire::{Decode, Encode, Received, Redactable}; }
    };
    source.blank().inside(bounds, |source| {
        if api.client.is_some() {
            source.gate(gate).items(quote! {
                pub use super::runtime::client::AsError;
                #[cfg(feature = "testing")]
                pub use super::runtime::client::scripting::{Answer, List, Request};
            });
        }
    });
}

fn prelude(api: &Api, uses: &Uses, source: &mut Source) {
    let (gate, values) = (&api.client_gate(), values(uses));
    let prelude = quote! {
        /// What each generated file imports.
        #[allow(unused_imports)]
        mod prelude {
            pub(super) use super::{models, runtime::wire};
            pub(super) use super::runtime::{#(#values),*};
        }
    };
    source.blank().inside(prelude, |source| {
        if api.client.is_some() {
            source.gate(gate).items(quote! {
                pub(super) use super::facade::{ByteStream, Client, EventStream, JsonLines, rt};
            });
            source.gate(gate).items(quote! {
                pub(super) use super::runtime::Event;
            });
            source.items(quote! {
                pub(super) use super::runtime::encode::{Encoding, Style, Upload};
            });
        }
        if api.has_ordered_maps {
            source.items(quote! { pub(super) use ::indexmap::IndexMap; });
        }
        source.items(quote! { pub(super) use std::collections::BTreeMap; });
    });
    if !api.shares_runtime && uses.foreign().next().is_some() {
        let foreign = uses.foreign().map(configured_path);
        source.item(quote! {
            const _: () = {
                use self::runtime::wire;
                #(wire::foreign!(#foreign);)*
            };
        });
    }
}

pub(super) fn library<'a>(api: &'a Api, guide: &'a Page) -> Job<'a> {
    Job::new("lib.rs", |source| {
        let docs = guide.crate_docs();
        let docs = docs.lines().map(|it| doc_line(it.trim_end()));
        source.item(quote!(#(#![doc = #docs])*));
        // Rustc walks from a model through all that it holds, to see whether it is `Send`.
        let limit = (api.models.len() * 8)
            .next_power_of_two()
            .clamp(256, 16_384)
            .to_string();
        source.item(quote!(#![recursion_limit = #limit]));
        source.item(quote! { #[rustfmt::skip] mod generated; });
        source.item(quote! { pub use generated::*; });
        if api.client.as_ref().is_some_and(|client| client.configure) {
            source.begin(&api.client_gate()).items(quote! {
                /// To change every new builder, replace this file with one of your own.
                fn configure_client(builder: ClientBuilder) -> ClientBuilder { builder }
            });
        }
    })
}
