//! What a list's builder has beyond any other.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::emit::source::{Source, ident};
use crate::ir::{Api, Basis, Next, Operation, Paging, Signs, Slot, Spot};

/// The methods that walk the list, if the operation is one.
pub(super) fn methods(api: &Api, operation: &Operation, source: &mut Source) {
    let Some(paging) = &operation.paging else {
        return;
    };
    let mut invoke = |name: &str, ty: String, methods: &[&str]| {
        let is_kept = |it: &&str| !paging.displaced.contains(it);
        let kept: Vec<_> = methods.iter().copied().filter(is_kept).collect();
        let only = match kept.len() {
            0 => return,
            count if count == methods.len() => String::new(),
            _ => format!(", [{}]", kept.join(", ")),
        };
        source.line(&format!("rt::{name}!({}, {ty}{only});", operation.builder));
    };
    let page = api.spell_output(&operation.output);
    invoke("pages", page, &Paging::PAGE_METHODS);
    if let Some(item) = &paging.item {
        invoke("items", api.spell(item), &Paging::ITEM_METHODS);
    }
}

/// The runtime's `Paging`, with only the fields that differ from the usual ones.
pub(super) fn description(paging: &Paging) -> TokenStream {
    let mut fields = Vec::new();
    let items = &paging.items;
    if !items.is_empty() {
        fields.push(quote!(items: &[#(#items),*]));
    }
    if paging.next != Next::Link {
        let next = next(&paging.next);
        fields.push(quote!(next: rt::Next::#next));
    }
    let Signs {
        total,
        pages,
        current,
        more,
        last,
    } = &paging.signs;
    let signs = [
        ("total", total),
        ("pages", pages),
        ("current", current),
        ("more", more),
        ("last", last),
    ];
    for (name, sign) in signs {
        let name = ident(name);
        fields.extend(sign.as_ref().map(spot).map(|it| quote!(#name: Some(#it))));
    }
    if !paging.skips.is_empty() {
        let skips = paging.skips.iter().map(slot);
        fields.push(quote!(skips: &[#(#skips),*]));
    }
    if paging.basis == Basis::Guessed {
        fields.push(quote!(basis: rt::Basis::Guessed));
    }
    match fields.is_empty() {
        true => quote!(&rt::Paging::LINKED),
        false => quote!(&rt::Paging { #(#fields,)* ..rt::Paging::LINKED }),
    }
}

fn next(next: &Next) -> TokenStream {
    let number = |first: &Option<u64>| {
        let first = first.map(Literal::u64_unsuffixed);
        first.map_or(quote!(None), |it| quote!(Some(#it)))
    };
    let slot = next.slot().map(slot);
    match next {
        Next::Link => quote!(Link),
        Next::Url(at, verb) => {
            let (at, verb) = (spot(at), ident(&format!("{verb:?}")));
            quote!(Url(#at, rt::Verb::#verb))
        }
        Next::Cursor(_, at) => {
            let at = spot(at);
            quote!(Cursor(#slot, #at))
        }
        Next::After(_, keys) => quote!(After(#slot, &[#(#keys),*])),
        Next::Offset(_, first) => {
            let first = number(first);
            quote!(Offset(#slot, #first))
        }
        Next::Page(_, first) => {
            let first = number(first);
            quote!(Page(#slot, #first))
        }
    }
}

fn spot(spot: &Spot) -> TokenStream {
    match spot {
        Spot::Body(keys) => quote!(rt::Spot::Body(&[#(#keys),*])),
        Spot::Header(name) => quote!(rt::Spot::Header(#name)),
    }
}

fn slot(slot: &Slot) -> TokenStream {
    match slot {
        Slot::Query(name) => quote!(rt::Slot::Query(#name)),
        Slot::Header(name) => quote!(rt::Slot::Header(#name)),
        Slot::Body(keys) => quote!(rt::Slot::Body(&[#(#keys),*])),
        Slot::Form(name) => quote!(rt::Slot::Form(#name)),
    }
}
