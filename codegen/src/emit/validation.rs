//! `validation.rs`: the schemas, `Validate` for each model, and what the client checks.

use std::collections::BTreeMap;

use proc_macro2::TokenStream;
use quote::quote;

use super::code::{ident, json_literal};
use super::constant::{Constant, variant_name};
use super::{Job, Source};
use crate::ir::{Api, Gate, RequestSchema, Shape, Validation};

pub(super) fn job<'a>(api: &'a Api, validation: &'a Validation) -> Job<'a> {
    Job::new("validation.rs", |source| {
        source.item(quote! {
            //! The document's constraints, as JSON Schema 2020-12.
        });
        source.item(quote! {
            use super::models;
            use super::runtime::validation::{self, Location, Schemas, Validate, Violations};
        });
        models(api, validation, source);
        if api.client.is_some() {
            requests(api, validation, source);
        }
        let names = validation.schemas.keys();
        let schemas = validation.schemas.values().map(json_literal);
        source.item(quote! {
            pub(super) static SCHEMAS: Schemas = Schemas::new(&[#((#names, #schemas)),*]);
        });
    })
}

fn models(api: &Api, validation: &Validation, source: &mut Source) {
    source.item(quote! {
        /// Each model is followed by the schemas of the places that have it.
        macro_rules! validated {
            ($($model:ident: $schemas:expr,)*) => {$(
                impl Validate for models::$model {
                    #[inline]
                    fn validate(&self) -> Result<(), Violations> {
                        validation::validate_model(&SCHEMAS, &$schemas, self)
                    }
                }
            )*};
        }
    });
    let mut by_gate = BTreeMap::<&Gate, TokenStream>::new();
    for (model, schemas) in api.models.iter().zip(&validation.models) {
        if !matches!(model.shape, Shape::Outcome(_)) {
            let (name, rows) = (ident(&model.name), by_gate.entry(&model.gate).or_default());
            rows.extend(quote!(#name: [#(#schemas),*],));
        }
    }
    for (gate, rows) in by_gate {
        source
            .begin(gate)
            .macro_with_fields(quote!(validated! {}), rows);
    }
}

fn requests(api: &Api, validation: &Validation, source: &mut Source) {
    let gate = &api.client_gate();
    source.begin(gate).items(quote! {
        impl super::ClientBuilder {
            #[doc = " Refuses a request that breaks a constraint of the document, with"]
            #[doc = " [`InvalidRequest`](super::ErrorKind::InvalidRequest), before anything is sent. The"]
            #[doc = " default is to leave that to the server."]
            pub fn validate(self, validate: bool) -> Self {
                Self(self.0.validate(validate.then_some(&REQUESTS)))
            }
        }
    });
    // The methods for one operation differ in nothing that is checked.
    let all = api.operations.iter().zip(&validation.requests);
    let checked = all.filter(|(_, places)| !places.is_empty());
    let rows: BTreeMap<_, _> = checked
        .map(|(it, places)| ((&it.id, &it.method, &it.path), places))
        .collect();
    let rows = rows.into_iter().map(|((id, method, path), places)| {
        let places = places.constant();
        quote!(((#id, #method, #path), #places))
    });
    source.begin(gate).items(quote! {
        static REQUESTS: validation::Requests = validation::Requests::new(&SCHEMAS, &[#(#rows),*]);
    });
}

impl Constant for RequestSchema {
    fn constant(&self) -> TokenStream {
        let location = self.location.map_or(ident("Body"), |it| variant_name(&it));
        let (key, schema) = (&self.key, &self.schema);
        quote!((Location::#location, #key, #schema))
    }
}
