//! The types that read an operation's declared failures and headers.
//!
//! Within an area, operations that declare the same share one type, under a name for each.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::emit::source::{Source, attributes, ident};
use crate::emit::types::Types;
use crate::ir::{Docs, Failure, Gate, Header, Operation, StatusRange, Type};
use crate::text::code;

type Case<'a> = (&'a Failure, Option<&'a Type>);

/// The types that an area's file has so far, each with what it reads.
#[derive(Default)]
pub(super) struct Readers<'a> {
    failures: Vec<(&'a str, Vec<Case<'a>>)>,
    headers: Vec<(&'a str, &'a [Header])>,
}

impl<'a> Readers<'a> {
    /// `method` is the path of the operation's method.
    pub fn write(
        &mut self,
        types: &Types<'_>,
        operation: &'a Operation,
        method: &str,
        source: &mut Source,
    ) {
        if let Some(name) = &operation.failure_type {
            let statuses = operation.statuses.iter();
            let cases = statuses.filter_map(|it| Some((it.failure.as_ref()?, it.error.as_ref())));
            let mut cases: Vec<_> = cases.collect();
            cases.sort_by_key(|(failure, _)| failure.statuses);
            cases.dedup_by_key(|(failure, _)| failure.statuses);
            let about = format!(" The failures that [`{method}`] documents.");
            match twin(&mut self.failures, name, cases.clone()) {
                Some(twin) => alias(name, twin, &about, source),
                None => failures(types, name, &cases, &about, source),
            }
        }
        if let Some(name) = &operation.headers_type {
            let about = format!(" The headers that the responses of [`{method}`] declare.");
            match twin(&mut self.headers, name, &operation.headers) {
                Some(twin) => alias(
                    &format!("{name}<'a>"),
                    &format!("{twin}<'a>"),
                    &about,
                    source,
                ),
                None => headers(types, name, &operation.headers, &about, source),
            }
        }
    }
}

/// The name of an earlier type that reads the same. If there is none, this one is remembered.
fn twin<'a, T: PartialEq>(
    earlier: &mut Vec<(&'a str, T)>,
    name: &'a str,
    read: T,
) -> Option<&'a str> {
    let twin = earlier.iter().find(|(_, it)| *it == read).map(|it| it.0);
    earlier.extend(twin.is_none().then_some((name, read)));
    twin
}

fn alias(name: &str, twin: &str, about: &str, source: &mut Source) {
    source.paragraph(&format!("///{about}\npub type {name} = {twin};"));
}

fn failures(types: &Types<'_>, name: &str, cases: &[Case<'_>], about: &str, source: &mut Source) {
    let (mut variants, mut arms) = (Vec::new(), Vec::new());
    for (failure, body) in cases {
        let (docs, pattern) = match failure.statuses {
            StatusRange::One(status) => (format!(" Status {status}."), number(status)),
            StatusRange::Class(digit) => {
                let (first, last) = (number(digit * 100), number(digit * 100 + 99));
                (
                    format!(" Any other {digit}xx status."),
                    quote!(#first..=#last),
                )
            }
            StatusRange::Rest => (" Any other status of a failure.".to_owned(), quote!(_)),
        };
        let variant = ident(&failure.name);
        let (held, value) = match body.map(|ty| types.of(ty)) {
            Some(ty) => (
                quote!((#ty)),
                quote!(rt::declared::failure_body(error).map(Self::#variant)),
            ),
            None => (quote!(), quote!(Some(Self::#variant))),
        };
        variants.push(quote!(#[doc = #docs] #variant #held,));
        arms.push(quote!(#pattern => #value,));
    }
    let has_rest = cases.iter().any(|(it, _)| it.statuses == StatusRange::Rest);
    arms.extend((!has_rest).then(|| quote!(_ => None,)));
    let body = match cases {
        // A `match` with one arm would be linted.
        [(only, Some(_))] if has_rest => {
            let variant = ident(&only.name);
            quote! {
                rt::declared::failure_status(error)?;
                rt::declared::failure_body(error).map(Self::#variant)
            }
        }
        _ => quote!(match rt::declared::failure_status(error)? { #(#arms)* }),
    };
    let (name, always) = (ident(name), &Gate::new());
    source.begin(always).items(quote! {
        #[doc = #about]
        #[derive(Debug)]
        #[non_exhaustive]
        pub enum #name { #(#variants)* }
    });
    source.begin(always).items(quote! {
        impl #name {
            /// Which of these an error is, if its status and its body are as documented.
            #[inline]
            pub fn of(error: &rt::Error) -> Option<Self> { #body }
        }
    });
}

fn number(status: u16) -> TokenStream {
    let literal = Literal::u16_unsuffixed(status);
    quote!(#literal)
}

fn headers(types: &Types<'_>, name: &str, headers: &[Header], about: &str, source: &mut Source) {
    let methods = headers.iter().map(|header| {
        let (method, key, ty) = (ident(&header.name), &header.key, types.of(&header.ty));
        let read = match header.ty {
            Type::List(_) => quote!(rt::declared::list_header(self.0, #key)),
            _ => quote!(rt::declared::header(self.0, #key)),
        };
        let (ty, read, or_missing) = match header.required {
            true => (
                ty,
                quote!(rt::declared::required(#key, #read?)),
                " or is missing",
            ),
            false => (quote!(Option<#ty>), read, ""),
        };
        let summary = format!(
            "Reads {}. It fails if that is of another type{or_missing}.",
            code(key)
        );
        let docs = attributes(&Docs {
            paragraphs: [&[summary], &header.docs.paragraphs[..]].concat(),
            deprecated: header.docs.deprecated.clone(),
        });
        quote!(#docs #[inline] pub fn #method(&self) -> Result<#ty, rt::Error> { #read })
    });
    let (name, always) = (ident(name), &Gate::new());
    source.begin(always).items(quote! {
        #[doc = #about]
        pub struct #name<'a>(&'a rt::public::HeaderMap);
    });
    source.begin(always).items(quote! {
        impl<'a> #name<'a> {
            /// Reads the `headers()` of a response or of an error.
            #[inline]
            pub fn of(headers: &'a rt::public::HeaderMap) -> Self { Self(headers) }
            #(#methods)*
        }
    });
}
