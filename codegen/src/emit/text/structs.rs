//! Structs, with their constructors and setters.

use std::borrow::Cow;

use super::Item;
use super::arguments::{argument, nullable_argument};
use super::code::{rust, word};
use super::construct::Construct;
use super::constructors;
use crate::emit::Source;
use crate::emit::code::literal;
use crate::ir::{Field, Given, Quoting, Reading, Struct, Type};
use crate::text::code;

pub(in crate::emit) fn object(item: &Item<'_>, object: &Struct, source: &mut Source) {
    let Item { model, types, gate } = *item;
    let has_constructor = types.api.has_constructor(model);
    let has_default = has_constructor && object.fields.iter().all(|field| !field.required);
    let derives = &["Debug", "Clone", "PartialEq", "Default"][..3 + usize::from(has_default)];
    item.open("struct", derives, source);
    for field in &object.fields {
        let mut docs = Cow::Borrowed(&field.docs);
        if field.key != field.name {
            let note = format!("{} on the wire.", code(&field.key));
            docs.to_mut().paragraphs.push(note);
        }
        source.docs(&docs);
        let (name, ty) = (word(&field.name), types.field(model, field));
        source.code(Construct::Field, format_args!("pub {name}: {ty},"));
    }
    let extra = match &object.extra {
        Type::Any => types.known("Extra"),
        typed => types.generic("Extra", &types.of(typed)),
    };
    source
        .put("/// The keys that the schema does not declare.")
        .code(Construct::Field, format_args!("pub extra: {extra},"))
        .close();
    if has_constructor {
        source
            .begin(gate)
            .open(format_args!("impl {}", item.name()));
        constructors::write(item, object, source);
        for field in object.fields.iter().filter(|field| !field.required) {
            setter(item, field, source);
        }
        source.close();
    }
}

/// What the runtime reads and writes it by.
pub(in crate::emit) fn table(item: &Item<'_>, object: &Struct, source: &mut Source) {
    let mut head = item.name_and_mode();
    if item.types.api.needs_serde(&object.extra) {
        head += " with Foreign";
    }
    let rows = object.fields.iter().map(|it| row(item, it));
    source.begin(item.gate).table("object", &head, rows);
}

fn row(item: &Item<'_>, field: &Field) -> String {
    let (name, key) = (word(&field.name), literal(&field.key));
    let presence = match field.required {
        true => "Required",
        false => "Optional",
    };
    let mut row = format!("{name}: {presence}({key})");
    if item.types.api.needs_serde(&field.ty) {
        row += " as Foreign";
        row += field.wrapper(item.model).unwrap_or_default();
    }
    match &field.reading {
        Reading::VariantBy(sibling) => row += &format!(" + By({})", literal(sibling)),
        Reading::EmptyIsNull => row += " + OrEmpty",
        Reading::Bare => row += " + Bare",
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
    match field.stand_in.as_ref().map(|it| &it.value) {
        Some(Given::Value(value)) => row += &format!(" or {}", literal(&value.to_string())),
        Some(Given::SameAs(sibling)) => row += &format!(" + SameAs({})", literal(sibling)),
        None => {}
    }
    row
}

fn setter(item: &Item<'_>, field: &Field, source: &mut Source) {
    let (types, name, ty) = (item.types, &field.name, field.ty.non_null());
    let (argument, summary) = match field.wrapper(item.model) {
        Some("Nullable") => (nullable_argument(types, name, ty), " to a value or to null"),
        _ => {
            let mut argument = argument(types, name, ty);
            argument.value = rust!("{}({})", types.known("Some"), argument.value);
            (argument, "")
        }
    };
    let statement = rust!("self.{} = {};", argument.name, argument.value);
    let arguments = &[argument];
    source
        .method()
        .prose(&[format!("Sets `{name}`{summary}.")])
        .deprecation(&field.docs)
        .inline(arguments)
        .put("#[must_use]")
        .setter(&field.setter, arguments, &statement);
}

pub(in crate::emit) fn newtype(item: &Item<'_>, inner: &Type, source: &mut Source) {
    item.head(&["Debug", "Clone", "PartialEq"], source);
    let adapter = item.adapter(inner);
    let (name, inner) = (item.name(), item.types.of(inner));
    source
        .code(Construct::Item, rust!("pub struct {name}(pub {inner});"))
        .begin(item.gate)
        .line(&format!("wire::newtype!({name}{adapter});"));
}
