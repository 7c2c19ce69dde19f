//! Tests that decode and re-encode the document's examples.

use quote::quote;

use super::Source;
use super::code::ident;
use crate::ir::{Api, Example};

pub(super) fn write(api: &Api, source: &mut Source) {
    source.item(quote! {
        use super::prelude::*;
        use super::runtime::round_trip::assert_survives;
    });
    for Example { name, ty, value } in &api.examples {
        // A file has no JSON form.
        if api.holds_upload(ty, |it| it.sendable) || api.needs_serde(ty) {
            continue;
        }
        source.blank();
        for id in ty.models() {
            source.gate(&api.model(id).gate);
        }
        let (name, ty, json) = (ident(name), api.speller().of(ty), value.to_string());
        source.items(quote!(#[test] fn #name() { assert_survives::<#ty>(#json); }));
    }
}
