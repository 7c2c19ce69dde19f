//! What the `testing` feature adds to the models: their examples, and how results become replies.

use quote::quote;

use super::Source;
use super::code::ident;
use super::constant::{Constant, number};
use super::text::{samples, secrets};
use crate::ir::{Api, Content, Model, Outcome, Shape};

pub(super) fn write(api: &Api, source: &mut Source) {
    source.item(quote! {
        //! The example of each model.
    });
    source.item(quote! {
        use super::prelude::*;
        use super::runtime::example::{self, Example};
    });
    samples::impls(api, source);
    if api.client.is_none() {
        return samples::table(api, &Default::default(), source);
    }
    for model in &api.models {
        if let Shape::Outcome(all) = &model.shape {
            outcomes(api, model, all, source);
        }
    }
    source.item(quote! {
        pub(super) fn failure(operation: &str, status: u16) -> Option<::serde_json::Value> {
            example::failure(SAMPLES, FAILURES, operation, status)
        }
    });
    let of_failures = samples::failures(api, source);
    secrets::write(api, source);
    samples::table(api, &of_failures, source);
}

fn outcomes(api: &Api, model: &Model, all: &[Outcome], source: &mut Source) {
    let name = ident(&model.name);
    let variant = |outcome: &Outcome, body| {
        let name = ident(&outcome.name);
        match outcome.content {
            Content::Empty => quote!(Self::#name),
            _ => quote!(Self::#name(#body)),
        }
    };
    let has_example = |it: &&Outcome| it.content.ty().is_none_or(|ty| api.has_sample(ty));
    if let Some(first) = all.iter().find(has_example) {
        let value = variant(first, quote!(Example::example()));
        let item = quote!(impl Example for models::#name { fn example() -> Self { #value } });
        source.begin(&model.gate).items(item);
    }
    let is_taken = |status| all.iter().any(|it| it.status == Some(status));
    let any_other = [200, 201, 202, 203, 299]
        .into_iter()
        .find(|&it| !is_taken(it));
    let arms = Outcome::variants(all).map(|outcome| {
        let status = number(outcome.status.or(any_other).unwrap_or(200));
        let media_type = outcome.media_type.constant();
        let written = match &outcome.content {
            Content::Empty => quote!(()),
            Content::Json(ty) if api.needs_serde(ty) => quote!([[[body]]]),
            _ => quote!(body),
        };
        let pattern = variant(outcome, quote!(body));
        quote!(#pattern => rt::scripting::outcome(#status, #media_type, #written))
    });
    source.begin(&model.gate).items(quote! {
        impl rt::scripting::Answer for models::#name {
            fn into_reply(self, _: &rt::scripting::Declared) -> rt::testing::MockReply {
                match self { #(#arms,)* }
            }
        }
    });
}
