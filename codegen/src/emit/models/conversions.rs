//! `From` and `TryFrom`, into the models that are sent: from a union's variants, and from models
//! that are read.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::emit::Source;
use crate::emit::code::ident;
use crate::emit::constant::Constant;
use crate::emit::text::Item;
use crate::ir::{
    Code, Conversion, Converting, Field, Model, Pruning, Scalar, Shape, Speller, Struct, Type,
    Variant,
};

pub(super) fn write(item: &Item<'_>, source: &mut Source) {
    for variant in item.model.variants_with_from() {
        from_variant(item, variant, source);
    }
    for conversion in &item.model.conversions {
        let gate = &item.types.api.model(conversion.from).gate;
        source.begin(item.gate);
        if !gate.is_empty() && (item.model.gate.is_empty() || !item.model.gate.is_subset(gate)) {
            source.gate(gate);
        }
        source.items(from_model(item, conversion));
    }
}

fn from_variant(item: &Item<'_>, variant: &Variant, source: &mut Source) {
    let (from, ty) = (item.types.known("From"), item.types.of(&variant.ty));
    let (name, case) = (ident(&item.model.name), ident(&variant.name));
    let mut write = |ty: TokenStream, value: TokenStream| {
        source.begin(item.gate).items(quote! {
            impl #from<#ty> for #name {
                #[inline]
                fn from(value: #ty) -> Self { Self::#case(#value) }
            }
        });
    };
    write(quote!(#ty), quote!(value));
    if variant.ty == Type::Scalar(Scalar::String) {
        write(quote!(&str), quote!(value.to_owned()));
    }
}

fn from_model(item: &Item<'_>, conversion: &Conversion) -> TokenStream {
    let types = item.types;
    let (from, name) = (types.model(conversion.from), ident(&item.model.name));
    let (docs, body) = match &conversion.method {
        Converting::ByParts { left, ids } => {
            let whole = types.api.model(conversion.from);
            let made = by_parts(types, whole, item.model, &from, left);
            let ok = types.known("Ok");
            let result = |sent| match conversion.can_fail {
                true => quote!(#ok(#sent)),
                false => sent,
            };
            let body = match &item.model.shape {
                Shape::Struct(object) if !ids.is_empty() => {
                    let variable = object.fields.iter().filter(|it| it.constant.is_none());
                    let (keys, result) = (variable.map(|it| &it.key), result(quote!(sent)));
                    quote! {
                        let ids = wire::convert::lone_ids(&read, &[#(#ids),*], &[#(#keys),*]);
                        let mut sent = #made;
                        ids.add_to(&mut sent.extra);
                        #result
                    }
                }
                _ => result(made),
            };
            (" Keeps all that can be sent.", body)
        }
        Converting::ByJson(prunings) => {
            let docs = match prunings.is_empty() {
                true => " Keeps every key.",
                false => " Leaves out the keys that only the other model declares.",
            };
            let prunings = prunings.constant();
            let body = match conversion.can_fail {
                true => quote!(wire::convert::by_json(&read, #prunings)),
                false => quote!(wire::convert::into_union(&read, #prunings, Self::Unrecognized)),
            };
            (docs, body)
        }
    };
    let from_trait = types.known("From");
    match conversion.can_fail {
        false => quote! {
            #[doc = #docs]
            impl #from_trait<#from> for #name {
                #[inline]
                fn from(read: #from) -> Self { #body }
            }
        },
        true => quote! {
            #[doc = #docs]
            /// It fails if a required value is not set.
            impl std::convert::TryFrom<#from> for #name {
                type Error = wire::DecodeError;
                #[inline]
                fn try_from(read: #from) -> wire::convert::Converted<Self> { #body }
            }
        },
    }
}

impl Constant for Pruning {
    fn constant(&self) -> TokenStream {
        let (without, within) = (self.without.constant(), self.within.constant());
        quote!((#without, #within))
    }
}

/// An expression that converts a value, which is a `Result` if it can fail.
struct Step {
    tokens: TokenStream,
    can_fail: bool,
}

impl Step {
    fn sure(tokens: TokenStream) -> Self {
        Self {
            tokens,
            can_fail: false,
        }
    }

    fn map(self, wrap: impl FnOnce(TokenStream, bool) -> TokenStream) -> Self {
        Self {
            tokens: wrap(self.tokens, self.can_fail),
            ..self
        }
    }

    /// The converted value. `locate` adds its place to an error.
    fn unwrapped(self, locate: impl FnOnce(TokenStream) -> TokenStream) -> TokenStream {
        if !self.can_fail {
            return self.tokens;
        }
        let result = locate(self.tokens);
        quote!(#result?)
    }
}

/// The input, made of `read`. `left` has the keys of the fields that stay behind.
fn by_parts(
    types: &Speller<'_>,
    whole: &Model,
    input: &Model,
    from: &Code,
    left: &[String],
) -> TokenStream {
    match (&whole.shape, &input.shape) {
        (Shape::Struct(read), Shape::Struct(sent)) => {
            let fields = sent.fields.iter().map(|field| {
                let own = whole.shape.field(&field.key);
                let own = own.filter(|it| !left.contains(&it.key));
                let (name, value) = (ident(&field.name), field_value(types, own, input, field));
                quote!(#name: #value)
            });
            let extra = extra(types, read, sent, left);
            quote!(Self { #(#fields,)* extra: #extra })
        }
        (Shape::Union(read), Shape::Union(sent)) => {
            let pairs = read.variants.iter().zip(&sent.variants);
            let arms = pairs.map(|(read, sent)| {
                let name = ident(&sent.name);
                let value = step(types, quote!(it), &read.ty, &sent.ty).unwrapped(|it| it);
                quote!(#from::#name(it) => Self::#name(#value))
            });
            quote!(match read { #(#arms,)* #from::Unrecognized(it) => Self::Unrecognized(it) })
        }
        (read, sent) => {
            let inner = read.types().into_iter().zip(sent.types());
            let inner = inner
                .map(|(read, sent)| step(types, quote!(read.0), read, sent).unwrapped(|it| it));
            quote!(Self(#(#inner)*))
        }
    }
}

fn field_value(
    types: &Speller<'_>,
    read: Option<&Field>,
    input: &Model,
    sent: &Field,
) -> TokenStream {
    let (name, key, wrapper) = (ident(&sent.name), &sent.key, sent.wrapper(input));
    let some = types.known("Some");
    let Some(read) = read else {
        let default = types.known("Default");
        return quote!(#default::default());
    };
    // The struct's own `Option` stands for both absent and null.
    let optional = |field: &Field| Type::Nullable(Box::new(field.ty.non_null().clone()));
    let converted = |value, from: &Type, to: &Type| {
        step(types, value, from, to).unwrapped(|it| quote!(wire::convert::field(#key, #it)))
    };
    let value = match (read.required, sent.required) {
        (true, true) => return converted(quote!(read.#name), &read.ty, &sent.ty),
        (false, true) => {
            let given = quote!(wire::convert::given(#key, read.#name)?);
            let value = converted(given, read.ty.non_null(), sent.ty.non_null());
            return match wrapper {
                Some(_) => quote!(#some(#value)),
                None => value,
            };
        }
        (true, false) if !matches!(read.ty, Type::Nullable(_)) => quote!(#some(read.#name)),
        (_, false) => converted(quote!(read.#name), &optional(read), &optional(sent)),
    };
    match wrapper {
        Some("Nullable") => quote!(wire::convert::unless_none(#value)),
        _ => value,
    }
}

fn extra(types: &Speller<'_>, read: &Struct, sent: &Struct, left: &[String]) -> TokenStream {
    let mut value = quote!(read.extra);
    if !left.is_empty() {
        value = quote!(wire::convert::without(#value, &[#(#left),*]));
    }
    match read.extra == sent.extra {
        true => value,
        false => each(types, "extra", value, &read.extra, &sent.extra).unwrapped(|it| it),
    }
}

fn step(types: &Speller<'_>, value: TokenStream, from: &Type, to: &Type) -> Step {
    match (from, to) {
        _ if from == to => Step::sure(value),
        (Type::Nullable(from), Type::Nullable(to)) => {
            function(types, from, to).map(|it, can_fail| {
                let transpose = can_fail.then(|| quote!(.transpose()));
                quote!(#value.map(#it) #transpose)
            })
        }
        (Type::List(from), Type::List(to)) => each(types, "items", value, from, to),
        (Type::Map(from), Type::Map(to)) => each(types, "values", value, from, to),
        (Type::Tuple(from), Type::Tuple(to)) => {
            tuple(types, from, to).map(|it, _| quote!(wire::convert::with(#value, #it)))
        }
        (Type::Boxed(id), _) => step(types, quote!(*#value), &Type::Model(*id), to),
        (_, Type::Boxed(id)) => {
            let boxed = types.known("Box");
            step(types, value, from, &Type::Model(*id)).map(|it, can_fail| match can_fail {
                true => quote!(#it.map(#boxed::new)),
                false => quote!(#boxed::new(#it)),
            })
        }
        _ => function(types, from, to).map(|it, _| quote!(#it(#value))),
    }
}

/// A call of the runtime's `helper`, or of its fallible twin, for a collection.
fn each(types: &Speller<'_>, helper: &str, value: TokenStream, from: &Type, to: &Type) -> Step {
    let Step { tokens, can_fail } = function(types, from, to);
    let helper = format_ident!("{}{helper}", if can_fail { "try_" } else { "" });
    let tokens = quote!(wire::convert::#helper(#value, #tokens));
    Step { tokens, can_fail }
}

/// A function from one type to the other, which differ.
fn function(types: &Speller<'_>, from: &Type, to: &Type) -> Step {
    match (from, to) {
        (Type::Model(from), Type::Model(to)) => {
            let mut conversions = types.api.model(*to).conversions.iter();
            let can_fail = conversions.any(|it| it.from == *from && it.can_fail);
            let ty = types.model(*to);
            let method = ident(if can_fail { "try_from" } else { "from" });
            // A setter of that name would hide the trait's function.
            let fields = types.api.model(*to).shape.fields();
            let is_hidden = fields.iter().any(|it| method == it.name);
            let from_trait = types.known("From");
            let tokens = match (is_hidden, can_fail) {
                (false, _) => quote!(#ty::#method),
                (true, false) => quote!(<#ty as #from_trait<_>>::from),
                (true, true) => quote!(<#ty as std::convert::TryFrom<_>>::try_from),
            };
            Step { tokens, can_fail }
        }
        (Type::Model(from), Type::Boxed(to)) if from == to => {
            let boxed = types.known("Box");
            Step::sure(quote!(#boxed::new))
        }
        (Type::Tuple(from), Type::Tuple(to)) => tuple(types, from, to),
        _ => step(types, quote!(it), from, to).map(|body, _| quote!(|it| #body)),
    }
}

fn tuple(types: &Speller<'_>, from: &[Type], to: &[Type]) -> Step {
    let names: Vec<_> = (0..from.len())
        .map(|index| format_ident!("item{index}"))
        .collect();
    let (mut items, mut can_fail) = (Vec::new(), false);
    for (index, (name, (from, to))) in names.iter().zip(from.iter().zip(to)).enumerate() {
        let item = step(types, quote!(#name), from, to);
        let index = index.constant();
        can_fail |= item.can_fail;
        items.push(item.unwrapped(|it| quote!(wire::convert::item(#index, #it))));
    }
    let made = match can_fail {
        true => quote!(wire::convert::Converted::Ok((#(#items),*))),
        false => quote!((#(#items),*)),
    };
    let tokens = quote!(|(#(#names),*)| #made);
    Step { tokens, can_fail }
}
