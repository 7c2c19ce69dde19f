//! The ways to make a struct that can be sent.

use super::Item;
use super::arguments::argument;
use super::code::{rust, word};
use crate::emit::Source;
use crate::ir::{Code, Constant, Field, Shape, Struct};

/// What a constructor does about required fields that have only one value.
#[derive(Clone, Copy, PartialEq)]
enum Constants {
    Asked,
    Filled,
}

/// `new`, and the constructor that fills in constants if that is another.
pub(super) fn write(item: &Item<'_>, object: &Struct, source: &mut Source) {
    if object.fields.iter().all(|field| !field.required) {
        source
            .put("/// A value with no field set.")
            .put("#[inline]")
            .open("pub fn new() -> Self")
            .put(format_args!("{}::default()", item.types.known("Default")))
            .close();
        return;
    }
    let implying = object.implying_constructor.as_deref();
    if implying != Some("new") {
        constructor(item, object, "new", Constants::Asked, source);
    }
    if let Some(method) = implying {
        constructor(item, object, method, Constants::Filled, source);
    }
}

fn constant(item: &Item<'_>, field: &Field) -> Option<Code> {
    if let Constant::Bool(flag) = field.constant? {
        return Some(rust!("{flag}"));
    }
    let id = field.ty.as_model()?;
    let Shape::Enum(listed) = &item.types.api.model(id).shape else {
        return None;
    };
    let (ty, value) = (item.types.model(id), word(&listed.values.first()?.name));
    Some(rust!("{ty}::{value}"))
}

fn constructor(
    item: &Item<'_>,
    object: &Struct,
    method: &str,
    constants: Constants,
    source: &mut Source,
) {
    let types = item.types;
    let (mut arguments, mut values) = (Vec::new(), Vec::new());
    for field in &object.fields {
        let name = word(&field.name);
        if let Some(value) = constant(item, field).filter(|_| constants == Constants::Filled) {
            values.push(rust!("{name}: {value}"));
            continue;
        }
        values.push(match field.wrapper(item.model) {
            _ if field.required => {
                let argument = argument(types, &field.name, &field.ty);
                let value = match argument.value == name {
                    true => name,
                    false => rust!("{name}: {}", argument.value),
                };
                arguments.push(argument);
                value
            }
            Some("Nullable") => rust!("{name}: {}::Absent", types.known("Nullable")),
            _ => rust!("{name}: {}", types.known("None")),
        });
    }
    values.push(rust!("extra: {}::default()", types.known("Extra")));
    source.method().put(match constants {
        Constants::Asked => "/// A value with the required fields set.",
        Constants::Filled => {
            "/// A value with the required fields set. Those with only one value are filled in."
        }
    });
    source
        .inline(&arguments)
        .signature(method, None, &arguments, "Self")
        .own_value(&values)
        .close();
}
