//! Structs, with their constructors and setters.

use proc_macro2::TokenStream;
use quote::quote;

use super::Item;
use super::{constructors, corrections};
use crate::emit::source::{Source, attributes, ident, literal};
use crate::emit::types::{self, Argument};
use crate::ir::{Docs, Field, Quoting, Reading, Struct, Type};
use crate::text::code;

pub(super) fn object(item: &Item<'_>, object: &Struct, source: &mut Source) {
    let Item { model, types, gate } = *item;
    let name = ident(&model.name);
    let has_default = model.sendable && object.fields.iter().all(|field| !field.required);
    let head =
        item.head(&["Debug", "Clone", "PartialEq", "Default"][..3 + usize::from(has_default)]);
    let fields = object.fields.iter().map(|field| {
        let mut docs = field.docs.clone();
        if field.key != field.name {
            docs.paragraphs
                .push(format!("{} on the wire.", code(&field.key)));
        }
        let (docs, name, ty) = (
            attributes(&docs),
            ident(&field.name),
            types.field(model, field),
        );
        quote!(#docs pub #name: #ty,)
    });
    let extra = match &object.extra {
        Type::Any => types.known("Extra"),
        typed => types.wrap("Extra", types.of(typed)),
    };
    source.begin(gate).items(quote! {
        #head
        #[non_exhaustive]
        pub struct #name {
            #(#fields)*
            /// The keys that the schema does not declare.
            pub extra: #extra,
        }
    });
    if model.sendable {
        let constructors = constructors::all(item, object);
        let optional = object.fields.iter().filter(|field| !field.required);
        let setters = optional.map(|field| setter(item, field));
        source
            .begin(gate)
            .items(quote!(impl #name { #constructors #(#setters)* }));
    }
    if let Some(methods) = corrections::methods(item, object) {
        source.begin(gate).items(methods);
    }
    if let Some(default) = constructors::default(item, object) {
        source.begin(gate).items(default);
    }
    source.begin(gate).table(
        "object",
        &item.name_and_mode(),
        object.fields.iter().map(row),
    );
}

fn row(field: &Field) -> String {
    let (name, key) = (ident(&field.name), literal(&field.key));
    let presence = if field.required {
        "Required"
    } else {
        "Optional"
    };
    let mut row = format!("{name}: {presence}({key})");
    match &field.reading {
        Reading::VariantBy(sibling) => row += &format!(" + By({})", literal(sibling)),
        Reading::EmptyIsNull => row += " + OrEmpty",
        Reading::Quoted(Quoting::Always) => row += " as Quoted",
        Reading::Quoted(Quoting::IfNeeded) => row += " as MayBeQuoted",
        Reading::Plain => {}
    }
    if field.omissible {
        row += " + Omissible";
    }
    if field.holds_page_items {
        row += " + Items";
    }
    if let Some(stand_in) = &field.stand_in {
        row += &format!(" or {}", literal(&stand_in.value.to_string()));
    }
    row
}

fn setter(item: &Item<'_>, field: &Field) -> TokenStream {
    let name = ident(&field.name);
    let (argument, summary) = match field.wrapper(item.model) {
        Some("Nullable") => (
            item.types.nullable_argument(&name, field.ty.non_null()),
            "to a value or to null",
        ),
        _ => {
            let Argument { ty, value } = item.types.argument(&name, field.ty.non_null());
            let some = item.types.known("Some");
            (
                Argument {
                    ty,
                    value: quote!(#some(#value)),
                },
                "",
            )
        }
    };
    let docs = attributes(&Docs {
        paragraphs: vec![
            format!("Sets `{}` {summary}", field.name)
                .trim_end()
                .to_owned()
                + ".",
        ],
        deprecated: field.docs.deprecated.clone(),
    });
    let (method, inline) = (ident(&field.setter), types::inline([&argument]));
    let Argument { ty, value } = argument;
    quote! {
        #docs
        #inline
        #[must_use]
        pub fn #method(mut self, #name: #ty) -> Self {
            self.#name = #value;
            self
        }
    }
}

pub(super) fn newtype(item: &Item<'_>, inner: &Type, source: &mut Source) {
    let head = item.head(&["Debug", "Clone", "PartialEq"]);
    let (name, inner) = (ident(&item.model.name), item.types.of(inner));
    source
        .begin(item.gate)
        .items(quote!(#head pub struct #name(pub #inner);));
    source
        .begin(item.gate)
        .line(&format!("wire::newtype!({name});"));
}
