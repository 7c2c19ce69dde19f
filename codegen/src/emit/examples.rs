//! Tests that decode and re-encode the document's examples.

use quote::quote;

use super::Source;
use super::code::ident;
use super::types::Types;
use crate::ir::{Api, Example, Gate};

pub(super) fn write(api: &Api, source: &mut Source) {
    let types = Types::new(api, []);
    source.item(quote! {
        use super::prelude::*;
        use super::runtime::round_trip::assert_survives;
    });
    for Example { name, ty, value } in &api.examples {
        // A file has no JSON form.
        if api.holds_upload(ty, |it| it.sendable) || api.needs_serde(ty) {
            continue;
        }
        source.begin(&Gate::new());
        for id in ty.models() {
            source.gate(&api.model(id).gate);
        }
        let (name, ty, json) = (ident(name), types.of(ty), value.to_string());
        source.items(quote!(#[test] fn #name() { assert_survives::<#ty>(#json); }));
    }
}
