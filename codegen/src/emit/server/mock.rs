//! `server/mock.rs`: what `mock()` answers with.

use std::collections::BTreeMap;

use foldhash::HashMap;
use proc_macro2::TokenStream;
use quote::quote;
use serde_json::Value;

use crate::emit::Source;
use crate::emit::code::json_literal;
use crate::ir::{Api, ReplyVariant, SAMPLE_REFERENCE, Service};

pub(super) fn write(api: &Api, service: &Service, source: &mut Source) {
    source.item(quote! {
        //! What the mock answers with, for each reply of each operation in turn.
    });
    source.item(quote! { use super::rt::{Example, Examples}; });
    let operations = service.endpoints().map(|endpoint| {
        let examples = endpoint.replies.iter().map(example);
        quote!(&[#(#examples),*])
    });
    source.item(quote! { pub(super) static EXAMPLES: Examples = &[#(#operations),*]; });
    let samples = referenced_samples(api, service);
    let (names, samples) = (samples.keys(), samples.values().map(|it| json_literal(it)));
    source
        .item(quote! { pub(super) static SAMPLES: &[(&str, &str)] = &[#((#names, #samples)),*]; });
}

fn example(reply: &ReplyVariant) -> TokenStream {
    let bodies = reply.examples.iter().map(json_literal);
    let headers = reply.headers.iter().filter_map(|it| {
        let (key, value) = (&it.key, json_literal(it.example.as_ref()?));
        Some(quote!((#key, #value)))
    });
    quote!(Example { bodies: &[#(#bodies),*], headers: &[#(#headers),*] })
}

/// The samples that the examples refer to, at any depth.
fn referenced_samples<'a>(api: &'a Api, service: &'a Service) -> BTreeMap<&'a str, &'a Value> {
    let all = HashMap::from_iter(api.sampled().map(|(model, it)| (&*model.name, it)));
    let replies = service.endpoints().flat_map(|it| &it.replies);
    let mut pending: Vec<&Value> = replies.flat_map(|it| &it.examples).collect();
    let mut found = BTreeMap::new();
    while let Some(value) = pending.pop() {
        let name = value.get(SAMPLE_REFERENCE).and_then(Value::as_str);
        if let Some((&name, &sample)) = name.and_then(|it| all.get_key_value(it))
            && found.insert(name, sample).is_none()
        {
            pending.push(sample);
        }
        pending.extend(value.as_array().into_iter().flatten());
        pending.extend(value.as_object().into_iter().flat_map(|it| it.values()));
    }
    found
}
