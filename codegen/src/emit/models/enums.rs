//! Enums: of constants, of types, and of an operation's outcomes.

use std::collections::HashSet;

use quote::quote;
use serde_json::Value;

use super::Item;
use crate::emit::source::{Source, attributes, ident, literal};
use crate::ir::{
    Content, Enum, EnumKind, EnumValue, JsonKind, Outcome, Scalar, Shape, Tag, Type, Union, Variant,
};

pub(super) fn constants(item: &Item<'_>, listed: &Enum, source: &mut Source) {
    let comparable = &["Debug", "Clone", "PartialEq", "Eq", "Hash"][..];
    let (table, other, derives) = match listed.kind {
        EnumKind::String => ("string_enum", item.types.known("String"), comparable),
        EnumKind::Integer => ("integer_enum", quote!(i64), comparable),
        EnumKind::Mixed => ("mixed_enum", quote!(serde_json::Value), &comparable[1..]),
    };
    let (head, name) = (item.head(derives), ident(&item.model.name));
    let variants = listed.values.iter().map(|value| {
        let (docs, name) = (attributes(&value.docs), ident(&value.name));
        quote!(#docs #name,)
    });
    source.begin(item.gate).items(quote! {
        #head
        #[non_exhaustive]
        pub enum #name {
            #(#variants)*
            /// Any other value.
            Unrecognized(#other),
        }
    });
    let row = |EnumValue { name, value, .. }: &EnumValue| match listed.kind {
        EnumKind::String => format!("{name} = {}", literal(value.as_str().unwrap_or_default())),
        EnumKind::Integer => format!("{name} = {value}"),
        EnumKind::Mixed => format!("{name} = {}", literal(&value.to_string())),
    };
    source
        .begin(item.gate)
        .table(table, &item.model.name, listed.values.iter().map(row));
}

pub(super) fn union(item: &Item<'_>, union: &Union, source: &mut Source) {
    let (head, name) = (item.head(&["Clone", "PartialEq"]), ident(&item.model.name));
    let variants = union.variants.iter().map(|variant| {
        let (docs, name, ty) = (
            attributes(&variant.docs),
            ident(&variant.name),
            item.types.of(&variant.ty),
        );
        quote!(#docs #name(#ty),)
    });
    source.begin(item.gate).items(quote! {
        #head
        #[non_exhaustive]
        pub enum #name {
            #(#variants)*
            /// A value that is none of the others.
            Unrecognized(serde_json::Value),
        }
    });
    let name = item.name_and_mode();
    let head = match &union.tag {
        Tag::None => format!("{name} by Fit"),
        Tag::Property(key) => format!("{name} by Property({})", literal(key)),
        Tag::Outside => format!("{name} by Outside"),
    };
    let rows = union.variants.iter().map(|variant| case(item, variant));
    source.begin(item.gate).table("union", &head, rows);
    if item.model.sendable {
        union
            .variants
            .iter()
            .for_each(|variant| conversions(item, union, variant, source));
    }
}

/// `From` a variant's type, if no other variant has it.
fn conversions(item: &Item<'_>, union: &Union, variant: &Variant, source: &mut Source) {
    // The user's type may be another variant's under a second name.
    let mut is_foreign = false;
    variant
        .ty
        .for_each_leaf(&mut |leaf| is_foreign |= matches!(leaf, Type::Foreign(_)));
    if is_foreign
        || union
            .variants
            .iter()
            .filter(|it| it.ty == variant.ty)
            .count()
            > 1
    {
        return;
    }
    let (from, name, case) = (
        item.types.known("From"),
        ident(&item.model.name),
        ident(&variant.name),
    );
    let mut sources = vec![(item.types.of(&variant.ty), quote!(value))];
    if variant.ty == Type::Scalar(Scalar::String) {
        sources.push((quote!(&str), quote!(value.to_owned())));
    }
    for (ty, value) in sources {
        source.begin(item.gate).items(quote! {
            impl #from<#ty> for #name {
                #[inline]
                fn from(value: #ty) -> Self { Self::#case(#value) }
            }
        });
    }
}

fn case(item: &Item<'_>, variant: &Variant) -> String {
    let list = |values: &[String]| {
        format!(
            "&[{}]",
            values
                .iter()
                .map(|it| literal(it))
                .collect::<Vec<_>>()
                .join(", ")
        )
    };
    let kind = match variant.kind {
        Some(JsonKind::Bool) => "BOOL",
        Some(JsonKind::Number) => "NUMBER",
        Some(JsonKind::String) => "STRING",
        Some(JsonKind::Array) => "ARRAY",
        Some(JsonKind::Object) => "OBJECT",
        None => "ANY",
    };
    let mut row = format!("{}: wire::Case::{kind}", variant.name);
    if !variant.tags.is_empty() {
        row += &format!(".tags({})", list(&variant.tags));
    }
    if !variant.constants.is_empty() {
        let pairs = variant
            .constants
            .iter()
            .map(|(key, values)| format!("({}, {})", literal(key), list(values)));
        row += &format!(".constants(&[{}])", pairs.collect::<Vec<_>>().join(", "));
    }
    let marks = marks(item, variant);
    if !marks.is_empty() {
        row += &format!(".marks(&[{}])", marks.join(", "));
    }
    if variant.is_default {
        row += ".by_default()";
    }
    if variant.holds_decimals {
        row += ".with_decimals()";
    }
    row
}

/// Those of a variant's marks that its own type may leave unset.
fn marks(item: &Item<'_>, variant: &Variant) -> Vec<String> {
    let shape = variant
        .ty
        .as_model()
        .map(|id| &item.types.api.model(id).shape);
    let may_be_unset = |key: &str| match shape {
        Some(Shape::Struct(object)) => !object.fields.iter().any(|it| it.required && it.key == key),
        Some(Shape::Union(_)) => true,
        _ => matches!(variant.ty, Type::Map(_)),
    };
    let mark = |(key, value): &(String, Value)| {
        let value = match value {
            Value::String(text) => literal(text),
            Value::Number(number) if number.is_i64() => format!("{number}_i64"),
            Value::Number(number) => format!("{number}_f64"),
            Value::Bool(flag) => flag.to_string(),
            _ => return None,
        };
        (item.model.sendable && may_be_unset(key)).then(|| format!("({}, &{value})", literal(key)))
    };
    variant.marks.iter().filter_map(mark).collect()
}

pub(super) fn outcomes(item: &Item<'_>, outcomes: &[Outcome], source: &mut Source) {
    let is_streamed = outcomes.iter().any(|it| it.content.is_streamed());
    let head = item.head(if is_streamed {
        &["Debug"]
    } else {
        &["Debug", "Clone", "PartialEq"]
    });
    let mut seen = HashSet::new();
    let distinct: Vec<_> = outcomes.iter().filter(|it| seen.insert(&it.name)).collect();
    let variants = distinct.iter().map(|outcome| {
        let status = outcome
            .status
            .map_or("Any other success".to_owned(), |it| format!("Status {it}"));
        let media = outcome
            .media_type
            .as_deref()
            .map_or("no body".to_owned(), crate::text::code);
        let docs = attributes(&crate::ir::Docs {
            paragraphs: vec![format!("{status}, with {media}.")],
            deprecated: None,
        });
        let (name, ty) = (ident(&outcome.name), item.types.content(&outcome.content));
        match outcome.content {
            Content::Empty => quote!(#docs #name,),
            _ => quote!(#docs #name(#ty),),
        }
    });
    let name = ident(&item.model.name);
    source
        .begin(item.gate)
        .items(quote!(#head #[non_exhaustive] pub enum #name { #(#variants)* }));
    if !is_streamed {
        let row = |outcome: &&Outcome| match outcome.content {
            Content::Empty => outcome.name.clone(),
            _ => format!("{}(body)", outcome.name),
        };
        source
            .begin(item.gate)
            .table("outcome", &item.model.name, distinct.iter().map(row));
    }
}
