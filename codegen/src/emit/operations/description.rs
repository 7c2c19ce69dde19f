//! The plain data that tells the runtime how to send an operation.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::cut_offs;
use crate::emit::client::server;
use crate::emit::source::ident;
use crate::ir::{Api, Content, Encoding, Operation, Output, Shape, Style};

pub(super) fn style(style: Style) -> TokenStream {
    let variant = ident(&format!("{style:?}"));
    quote!(Style::#variant)
}

pub(super) fn encoding(encoding: &Encoding) -> TokenStream {
    match encoding {
        Encoding::Json => quote!(Encoding::Json),
        Encoding::Lines => quote!(Encoding::Lines),
        Encoding::Text => quote!(Encoding::Text),
        Encoding::Binary => quote!(Encoding::Binary),
        Encoding::Form(fields) => {
            let styles = styles(fields);
            quote!(Encoding::Form(#styles))
        }
        Encoding::Multipart(parts, fields) => {
            let parts = parts
                .iter()
                .map(|(key, media_type)| quote!((#key, #media_type)));
            let styles = styles(fields);
            quote!(Encoding::Multipart(&[#(#parts),*], #styles))
        }
    }
}

fn styles(fields: &[(String, Style)]) -> TokenStream {
    let (keys, styles): (Vec<_>, Vec<_>) = fields.iter().map(|(key, it)| (key, style(*it))).unzip();
    quote!(&[#((#keys, #styles)),*])
}

fn option(value: Option<impl quote::ToTokens>) -> TokenStream {
    value.map_or(quote!(None), |value| quote!(Some(#value)))
}

fn strings(texts: &[String]) -> TokenStream {
    quote!(&[#(#texts),*])
}

pub(super) fn operation(api: &Api, operation: &Operation) -> TokenStream {
    let Operation {
        id,
        method,
        path,
        labels,
        ..
    } = operation;
    let accept = operation
        .accept
        .as_ref()
        .map(|it| quote!(accept: Some(#it),));
    let server = operation
        .server
        .as_ref()
        .map(server)
        .map(|it| quote!(server: Some(#it),));
    let security = operation.security.as_ref().map(|alternatives| {
        let alternatives = alternatives.iter().map(|names| strings(names));
        quote!(security: Some(&[#(#alternatives),*]),)
    });
    let key = operation.parameters.iter().find_map(|it| {
        let (source, name) = (ident(&format!("{:?}", it.idempotency_key?)), &it.key);
        Some(quote!(idempotency_key: Some(rt::IdempotencyKey::#source(#name)),))
    });
    let labels = (!labels.is_empty()).then(|| quote!(labels: &[#(#labels),*],));
    let success = usual_success(operation)
        .filter(|&it| it != 200)
        .map(Literal::u16_unsuffixed);
    let success = success.map(|it| quote!(success: #it,));
    let replies = replies(api, operation);
    let replies = (!replies.is_empty()).then(|| quote!(replies: &[#(#replies),*],));
    let check = matches!(operation.output, Output::Check).then(|| quote!(check: true,));
    let paging = operation
        .paging
        .as_ref()
        .map(super::paging::description)
        .map(|it| quote!(paging: Some(#it),));
    let cut_offs = cut_offs::field(operation);
    quote! {
        rt::Operation {
            id: #id, method: #method, path: #path,
            #accept #key #server #security #labels #success #replies #check #paging #cut_offs
            ..rt::Operation::DEFAULT
        }
    }
}

/// The first success that gives the result, where no variant of it says the status.
fn usual_success(operation: &Operation) -> Option<u16> {
    let has_body = match &operation.output {
        Output::Always(content) | Output::Optional(content) => *content != Content::Empty,
        Output::Check | Output::ByStatus(_) => return None,
    };
    let fitting = operation
        .statuses
        .iter()
        .filter(|it| it.is_success && it.is_empty_success != has_body);
    let codes = fitting.filter_map(|it| it.code.parse().ok());
    codes
        .filter(|it| (200..300).contains(it) && !(has_body && *it == 204))
        .min()
}

fn expected(status: Option<u16>, media_type: Option<&str>, streamed: bool) -> TokenStream {
    let (status, media_type) = (
        option(status.map(Literal::u16_unsuffixed)),
        option(media_type),
    );
    quote!(rt::Expected { status: #status, media_type: #media_type, streamed: #streamed })
}

fn replies(api: &Api, operation: &Operation) -> Vec<TokenStream> {
    match &operation.output {
        Output::Always(content) if content.is_streamed() => vec![expected(None, Some("*/*"), true)],
        Output::Always(_) | Output::Check => Vec::new(),
        Output::Optional(content) => {
            let empty = operation.statuses.iter().filter(|it| it.is_empty_success);
            let empty = empty
                .filter_map(|it| it.code.parse().ok())
                .map(|code| expected(Some(code), None, false));
            empty
                .chain([expected(None, Some("*/*"), content.is_streamed())])
                .collect()
        }
        Output::ByStatus(ty) => match ty.as_model().map(|id| &api.model(id).shape) {
            Some(Shape::Outcome(all)) => all
                .iter()
                .map(|it| {
                    expected(
                        it.status,
                        it.media_type.as_deref(),
                        it.content.is_streamed(),
                    )
                })
                .collect(),
            _ => Vec::new(),
        },
    }
}
