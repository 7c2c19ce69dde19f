//! The signs that an answer is not whole, for the runtime and for the reader.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::constant::variant;
use crate::ir::{Content, CutOff, Operation, Output, Sign};

/// A stream or a text is not searched for signs.
fn applicable(operation: &Operation) -> &[CutOff] {
    match &operation.output {
        Output::Always(content) if content.is_streamed() || *content == Content::Text => &[],
        _ => &operation.cut_offs,
    }
}

/// The field of `rt::Operation`, unless it would be empty.
pub(in crate::emit) fn field(operation: &Operation) -> Option<TokenStream> {
    let cut_offs = applicable(operation);
    let rows = cut_offs.iter().map(|CutOff { at, sign, reason }| {
        let sign = match sign {
            Sign::Is(json) => variant("Sign", sign, &[json]),
            Sign::Reaches(limit) => variant("Sign", sign, &[limit]),
            Sign::Ceiling(limit, total) => variant("Sign", sign, &[limit, total]),
            Sign::ShortOf(total) => variant("Sign", sign, &[total]),
        };
        quote!(rt::CutOff { at: &[#(#at),*], sign: #sign, reason: #reason })
    });
    (!cut_offs.is_empty()).then(|| quote!(cut_offs: &[#(#rows),*],))
}

/// What the method's docs say of them.
pub(in crate::emit) fn paragraphs(operation: &Operation) -> Vec<String> {
    let mut paragraphs = Vec::new();
    let answers = "The response's `is_partial()` is true, and a warning is logged, in these cases:";
    let walks = "A walk that reaches this limit ends with `Incomplete`:";
    for (of_walks, lead) in [(false, answers), (true, walks)] {
        let mut items = Vec::new();
        for cut_off in applicable(operation) {
            let is_of_walks =
                matches!(cut_off.sign, Sign::Ceiling(..)) && operation.paging.is_some();
            let item = format!("- {}\n", cut_off.reason.replace('\n', " "));
            if is_of_walks == of_walks && !items.contains(&item) {
                items.push(item);
            }
        }
        if !items.is_empty() {
            paragraphs.extend([lead.to_owned(), items.concat()]);
        }
    }
    paragraphs
}
