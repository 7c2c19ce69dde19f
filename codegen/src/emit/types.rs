//! Types as tokens, and the looser types that arguments take.

use std::collections::HashSet;

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use super::source::ident;
use crate::ir::{Api, Content, Field, Model, ModelId, Scalar, Shape, Type};

/// Spells types inside one file.
pub(super) struct Types<'a> {
    pub api: &'a Api,
    /// The names that the file defines, which hide any others, even `Option`.
    local: HashSet<&'a str>,
}

/// An argument's type, and the expression that turns it into the type that is stored.
pub(super) struct Argument {
    pub ty: TokenStream,
    pub value: TokenStream,
}

/// A path that lowering has checked.
pub(super) fn path(text: &str) -> TokenStream {
    text.parse().unwrap_or_default()
}

impl<'a> Types<'a> {
    pub fn new(api: &'a Api, local: impl IntoIterator<Item = &'a str>) -> Self {
        Self {
            api,
            local: local.into_iter().collect(),
        }
    }

    /// A name from the standard library or the runtime.
    pub fn known(&self, name: &str) -> TokenStream {
        let short = ident(name);
        match name {
            _ if !self.local.contains(name) => short.into_token_stream(),
            "Option" | "Some" | "None" | "Vec" | "String" | "Box" | "Default" | "From" | "Into"
            | "IntoIterator" | "Ok" => {
                quote!(std::prelude::v1::#short)
            }
            _ => quote!(super::super::prelude::#short),
        }
    }

    pub fn model(&self, id: ModelId) -> TokenStream {
        let name = &self.api.model(id).name;
        let short = ident(name);
        match self.local.contains(&**name) {
            true => short.into_token_stream(),
            false => quote!(models::#short),
        }
    }

    pub fn wrap(&self, wrapper: &str, inner: TokenStream) -> TokenStream {
        let wrapper = self.known(wrapper);
        quote!(#wrapper<#inner>)
    }

    pub fn of(&self, ty: &Type) -> TokenStream {
        match ty {
            Type::Any => quote!(serde_json::Value),
            Type::Scalar(scalar) => self.known(scalar.name()),
            Type::Nullable(inner) => self.wrap("Option", self.of(inner)),
            Type::List(item) => self.wrap("Vec", self.of(item)),
            Type::Map(value) => {
                let (key, value) = (self.known("String"), self.of(value));
                self.wrap("BTreeMap", quote!(#key, #value))
            }
            Type::Tuple(items) => {
                let items = items.iter().map(|item| self.of(item));
                quote!((#(#items),*))
            }
            Type::Model(id) => self.model(*id),
            Type::Boxed(id) => self.wrap("Box", self.model(*id)),
            Type::Foreign(text) => path(text),
        }
    }

    pub fn field(&self, parent: &Model, field: &Field) -> TokenStream {
        let inner = self.of(field.ty.non_null());
        match field.wrapper(parent) {
            Some(wrapper) => self.wrap(wrapper, inner),
            None => inner,
        }
    }

    pub fn content(&self, content: &Content) -> TokenStream {
        match content {
            Content::Empty => quote!(()),
            Content::Json(ty) | Content::Shapeless(ty) => self.of(ty),
            Content::Text => self.known("String"),
            Content::Binary => self.known("ByteStream"),
            Content::Events(None) => self.wrap("EventStream", self.known("String")),
            Content::Events(Some(ty)) => self.wrap("EventStream", self.of(ty)),
            Content::Lines(ty) => self.wrap("JsonLines", self.of(ty)),
        }
    }

    /// Whether callers pass something that converts to it, such as a `&str`.
    fn is_converted(&self, ty: &Type) -> bool {
        match ty {
            Type::Any
            | Type::Scalar(Scalar::String | Scalar::Secret | Scalar::Upload | Scalar::Base64) => {
                true
            }
            Type::Model(id) => {
                let model = self.api.model(*id);
                let takes_text = model.shape.types().contains(&&Type::Scalar(Scalar::String));
                matches!(model.shape, Shape::Union(_)) && model.sendable && takes_text
            }
            _ => false,
        }
    }

    /// Enums and structs are taken as they are, so that `"x".parse()?` can infer them.
    pub fn argument(&self, name: &Ident, ty: &Type) -> Argument {
        let (into, iterable, boxed) = (
            self.known("Into"),
            self.known("IntoIterator"),
            self.known("Box"),
        );
        let (ty, value) = match ty {
            _ if self.is_converted(ty) => {
                let target = self.of(ty);
                (quote!(impl #into<#target>), quote!(#name.into()))
            }
            Type::List(item) => {
                let (target, list) = (self.of(item), self.known("Vec"));
                match self.is_converted(item) {
                    true => (
                        quote!(impl #iterable<Item = impl #into<#target>>),
                        quote!(wire::converted::<#target, _>(#name)),
                    ),
                    false => (
                        quote!(impl #iterable<Item = #target>),
                        quote!(#list::from_iter(#name)),
                    ),
                }
            }
            Type::Boxed(id) => (self.model(*id), quote!(#boxed::new(#name))),
            Type::Nullable(inner) => match **inner {
                Type::Boxed(id) => (
                    self.wrap("Option", self.model(id)),
                    quote!(#name.map(#boxed::new)),
                ),
                _ => (self.of(ty), name.into_token_stream()),
            },
            _ => (self.of(ty), name.into_token_stream()),
        };
        Argument { ty, value }
    }

    /// The argument of the setter of a `Nullable` field.
    pub fn nullable_argument(&self, name: &Ident, ty: &Type) -> Argument {
        let boxed = self.known("Box");
        let (inner, value) = match ty {
            Type::Boxed(id) => (self.model(*id), quote!(#name.into().map(#boxed::new))),
            _ => (self.of(ty), quote!(#name.into())),
        };
        let target = self.wrap("Into", self.wrap("Nullable", inner));
        Argument {
            ty: quote!(impl #target),
            value,
        }
    }
}

/// `#[inline]` for a function with these arguments, unless it is generic. Either way, machine
/// code is made only where it is called.
pub(super) fn inline<'a>(arguments: impl IntoIterator<Item = &'a Argument>) -> Option<TokenStream> {
    let is_generic = |it: &Argument| matches!(it.ty.clone().into_iter().next(), Some(proc_macro2::TokenTree::Ident(word)) if word == "impl");
    (!arguments.into_iter().any(is_generic)).then(|| quote!(#[inline]))
}
