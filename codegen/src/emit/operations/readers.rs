//! The types that read an operation's declared failures and headers.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::code::{attributes, ident};
use crate::emit::constant::number;
use crate::emit::text::{Source, reader_alias};
use crate::ir::{Header, Operation, Readers, Scalar, Speller, StatusRange, Type};
use crate::text::code;

/// `owner` is the type that has the operation's method.
pub(super) fn write<'a>(
    types: &Speller<'_>,
    operation: &'a Operation,
    owner: &str,
    readers: &mut Readers<'a>,
    source: &mut Source,
) {
    let method = &operation.name;
    if let Some((name, first)) = readers.failures(operation) {
        let about = format!(" The failures that [`{owner}::{method}`] documents.");
        match name == first {
            true => failures(types, name, operation, &about, source),
            false => reader_alias(name, first, "", &about, source),
        }
    }
    if let Some((name, first)) = readers.headers(operation) {
        let about = format!(" The headers that the responses of [`{owner}::{method}`] declare.");
        match name == first {
            true => headers(types, name, &operation.headers, &about, source),
            false => reader_alias(name, first, "<'a>", &about, source),
        }
    }
}

fn failures(types: &Speller<'_>, name: &str, of: &Operation, about: &str, source: &mut Source) {
    let cases = &of.failures()[..];
    let (mut variants, mut arms) = (Vec::new(), Vec::new());
    for (failure, body) in cases {
        let (docs, pattern) = match failure.statuses {
            StatusRange::One(status) => (format!(" Status {status}."), number(status)),
            StatusRange::Class(digit) => {
                let (first, last) = (number(digit * 100), number(digit * 100 + 99));
                let docs = format!(" Any other {digit}xx status.");
                (docs, quote!(#first..=#last))
            }
            StatusRange::Rest => (" Any other status of a failure.".to_owned(), quote!(_)),
        };
        let (variant, held) = (ident(&failure.name), body.iter().map(|ty| types.of(ty)));
        variants.push(quote!(#[doc = #docs] #variant #((#held))*));
        let is_foreign = body.is_some_and(|ty| types.api.needs_serde(ty));
        let unwrap = is_foreign.then(|| quote!(.map(wire::Foreign::unwrap)));
        let value = match body {
            Some(_) => quote!(rt::declared::failure_body(error) #unwrap .map(Self::#variant)),
            None => quote!(Some(Self::#variant)),
        };
        arms.push((pattern, value));
    }
    let has_rest = cases.iter().any(|(it, _)| it.statuses == StatusRange::Rest);
    arms.extend((!has_rest).then(|| (quote!(_), quote!(None))));
    let status = quote!(rt::declared::failure_status(error)?);
    let body = match (cases, &arms[..]) {
        // A `match` with one arm would be linted.
        ([(_, Some(_))], [(_, value)]) => quote!(#status; #value),
        _ => {
            let arms = arms.iter().map(|(it, value)| quote!(#it => #value));
            quote!(match #status { #(#arms,)* })
        }
    };
    let name = ident(name);
    source.item(quote! {
        #[doc = #about]
        #[derive(Debug)]
        #[non_exhaustive]
        pub enum #name { #(#variants,)* }
    });
    source.item(quote! {
        impl #name {
            /// Which of these an error is, if its status and its body are as documented.
            #[inline]
            pub fn of(error: &rt::Error) -> Option<Self> { #body }
        }
    });
}

fn headers(types: &Speller<'_>, name: &str, headers: &[Header], about: &str, source: &mut Source) {
    let ty = ident(name);
    source.item(quote! {
        #[doc = #about]
        pub struct #ty<'a>(&'a rt::reexports::HeaderMap);
    });
    let methods = headers.iter().map(|it| header_method(types, it));
    source.item(quote! {
        impl<'a> #ty<'a> {
            /// Reads the `headers()` of a response or of an error.
            #[inline]
            pub fn of(headers: &'a rt::reexports::HeaderMap) -> Self { Self(headers) }
            #(#methods)*
        }
    });
    let (secret, shown): (Vec<_>, _) = headers.iter().partition(|it| it.ty.has(Scalar::Secret));
    let [secret, shown] = [secret, shown].map(|all| all.into_iter().map(|it| &it.key));
    source.item(quote! {
        impl std::fmt::Debug for #ty<'_> {
            #[inline]
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                rt::declared::debug(f, #name, self.0, &[#(#shown),*], &[#(#secret),*])
            }
        }
    });
}

fn header_method(types: &Speller<'_>, header: &Header) -> TokenStream {
    let (name, key, ty) = (ident(&header.name), &header.key, types.of(&header.ty));
    let (reader, unwrap) = match header.ty {
        Type::List(_) => (quote!(list_header), quote!(unwrap_each)),
        _ => (quote!(header), quote!(unwrap)),
    };
    let mut read = quote!(rt::declared::#reader(self.0, #key));
    if types.api.needs_serde(&header.ty) {
        read.extend(quote!(.map(|it| it.map(wire::Foreign::#unwrap))));
    }
    let (ty, or_missing) = if header.required {
        read.extend(quote!(.and_then(|it| rt::declared::required(#key, it))));
        (ty, " or is missing")
    } else {
        (types.generic("Option", &ty), "")
    };
    let mut docs = header.docs.clone();
    let summary = format!(
        "Reads {}. It fails if that is of another type{or_missing}.",
        code(key)
    );
    docs.paragraphs.insert(0, summary);
    let docs = attributes(&docs);
    quote! {
        #docs
        #[inline]
        pub fn #name(&self) -> Result<#ty, rt::Error> { #read.map_err(rt::Error::wrap) }
    }
}
