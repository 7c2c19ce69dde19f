//! The files that hold the others together.

use super::guide::Page;
use super::runtime::{Features, REVISION};
use super::text::samples;
use super::uses::Uses;
use super::{Job, Source, client, examples};
use crate::ir::{Api, Gate, Scalar};

/// One list for several modules. An inner attribute would do, but `include!` takes none.
const AS_THE_DOCUMENT_HAS_IT: &str = "\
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
}";

const TESTING: &str = "#[cfg(feature = \"testing\")]";

pub(super) fn jobs<'a>(api: &'a Api, uses: &'a Uses, features: &'a Features) -> Vec<Job<'a>> {
    let has_testing = features.chosen.contains_key("testing");
    let mut jobs = vec![Job::new("mod.rs", move |source| {
        source.paragraph(AS_THE_DOCUMENT_HAS_IT);
        source.paragraph(&match api.shares_runtime {
            false => "// It is written for any API, and for edition 2021.\n\
                #[allow(unexpected_cfgs, unused_macros, clippy::collapsible_if)]\n\
                pub(crate) mod runtime;"
                .to_owned(),
            true => format!(
                "pub(crate) use ::refsmith_runtime as runtime;\n\n\
                 ::refsmith_runtime::since_revision! {{ {REVISION};"
            ),
        });
        modules(api, has_testing, source);
        exports(api, uses, source);
        prelude(api, uses, source);
        if api.shares_runtime {
            source.paragraph("}");
        }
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

fn feature(name: &str) -> Gate {
    Gate::from_iter([name.to_owned()])
}

fn modules(api: &Api, has_testing: bool, source: &mut Source) {
    let client = &api.client_gate();
    source.paragraph("as_the_document_has_it! {\n    pub mod models;");
    if api.client.is_some() {
        source
            .member(client, "pub mod operations;")
            .member(client, "mod client;");
    }
    if api.validation.is_some() {
        source.member(
            &feature("validation"),
            "#[allow(unused_macros, dead_code)]\n    mod validation;",
        );
    }
    if api.service.is_some() {
        source.member(
            &feature("server"),
            "#[cfg(not(target_family = \"wasm\"))]\n    #[allow(clippy::needless_update)]\n    pub mod server;",
        );
    }
    source.line("}");
    if api.client.is_some() {
        source
            .begin(client)
            .line("#[allow(dead_code, unexpected_cfgs, unused_imports)]\npub(crate) mod facade;");
    }
    if !api.examples.is_empty() {
        source.paragraph("#[cfg(test)]\n#[allow(deprecated, unused_imports, clippy::type_complexity)]\nmod example_tests;");
    }
    if has_testing {
        source
            .paragraph(TESTING)
            .line("#[allow(deprecated, unused_imports)]\nmod samples;");
    }
    if has_testing && api.client.is_none() {
        source
            .paragraph("/// Example values, for tests.")
            .line(TESTING);
        source.line("pub mod testing {\n    pub use super::runtime::example::Example;\n}");
    }
}

/// The runtime's types that a model can hold.
fn values(uses: &Uses) -> String {
    let scalars = uses.runtime_scalars();
    let mut names: Vec<_> = scalars.chain(["Extra", "Nullable"]).collect();
    names.sort_unstable();
    names.join(", ")
}

fn exports(api: &Api, uses: &Uses, source: &mut Source) {
    let gate = &api.client_gate();
    source.paragraph(&format!("pub use self::runtime::{{{}}};", values(uses)));
    source.line("pub use self::runtime::{Mismatch, mismatches, redacted};");
    let mut conversions = api.models.iter().flat_map(|it| &it.conversions);
    let can_fail = uses.scalars.contains(&Scalar::Decimal) || conversions.any(|it| it.can_fail);
    if api.client.is_some() || api.omits_client || can_fail {
        source.line("pub use self::runtime::DecodeError;");
    }
    if let Some(client) = &api.client {
        source.gate(gate).line("pub use self::facade::public::*;");
        if client.sign_in {
            source.gate(gate).line("pub use self::facade::sign_in;");
        }
    }
    if api.service.is_some() {
        source.line("pub use self::runtime::Upload;");
    }
    if api.validation.is_some() {
        source.gate(&feature("validation"));
        source.line("pub use self::runtime::{Location, Validate, Violation, Violations};");
    }
    source.line("/// The crate of the JSON values that models hold.\npub use ::serde_json;");
    if uses.scalars.contains(&Scalar::Date) || uses.scalars.contains(&Scalar::DateTime) {
        source.line(
            "/// The crate of the times and dates that this one converts to.\npub use ::jiff;",
        );
    }
    if api.has_ordered_maps {
        source.line("/// The crate of the maps that models hold.\npub use ::indexmap;");
    }
    for (home, name) in uses.scalar_crates() {
        source.line(&format!("/// The crate of [`{name}`].\npub use ::{home};"));
    }
    source.paragraph(
        "/// The traits that public signatures ask for, to name in your own generic code.",
    );
    source.line("pub mod bounds {\n    pub use super::runtime::wire::{Decode, Encode, Received};");
    if api.client.is_some() {
        source.member(gate, "pub use super::runtime::client::AsError;");
        source.line(&format!("    {TESTING}"));
        source.line("    pub use super::runtime::client::scripting::{Answer, List, Request};");
    }
    source.line("}");
}

fn prelude(api: &Api, uses: &Uses, source: &mut Source) {
    source.paragraph(
        "/// What each generated file imports.\n#[allow(unused_imports)]\nmod prelude {",
    );
    source.line("    pub(super) use super::{models, runtime::wire};");
    let values = values(uses);
    source.line(&format!("    pub(super) use super::runtime::{{{values}}};"));
    if api.client.is_some() {
        source.member(
            &api.client_gate(),
            "pub(super) use super::facade::{ByteStream, Client, EventStream, JsonLines, rt};",
        );
        source.member(&api.client_gate(), "pub(super) use super::runtime::Event;");
        source.line("    pub(super) use super::runtime::encode::{Encoding, Style, Upload};");
    }
    if api.has_ordered_maps {
        source.line("    pub(super) use ::indexmap::IndexMap;");
    }
    source.line("    pub(super) use std::collections::BTreeMap;\n}");

    if !api.shares_runtime && uses.foreign().next().is_some() {
        source.paragraph("const _: () = {\n    use self::runtime::wire;");
        for path in uses.foreign() {
            source.line(&format!("    wire::foreign!({path});"));
        }
        source.line("};");
    }
}

pub(super) fn library<'a>(api: &'a Api, guide: &'a Page) -> Job<'a> {
    Job::new("lib.rs", |source| {
        source.line("");
        for line in guide.crate_docs().lines() {
            source.line(format!("//! {line}").trim_end());
        }
        // Rustc walks from a model through all that it holds, to see whether it is `Send`.
        let limit = (api.models.len() * 8)
            .next_power_of_two()
            .clamp(256, 16_384);
        source.paragraph(&format!("#![recursion_limit = \"{limit}\"]"));
        source.paragraph("#[rustfmt::skip]\nmod generated;\n\npub use generated::*;");
        if api.client.as_ref().is_some_and(|client| client.configure) {
            source.paragraph(
                "/// To change every new builder, replace this file with one of your own.",
            );
            source.gate(&api.client_gate()).line(
                "fn configure_client(builder: ClientBuilder) -> ClientBuilder {\n    builder\n}",
            );
        }
    })
}
