//! The arguments of methods, whose types are looser than those that are stored.

use super::code::{rust, word};
use crate::ir::{Api, Code, Scalar, Shape, Speller, Type};

/// An argument, and the expression that turns it into the type that is stored.
pub(super) struct Argument {
    pub name: Code,
    pub ty: Code,
    pub value: Code,
}

impl Argument {
    /// A reference to its value that the runtime can write. `ty` is the type that is stored.
    pub fn written(&self, api: &Api, ty: &Type) -> Code {
        match api.needs_serde(ty) {
            true => rust!("wire::Foreign::view(&{})", self.value),
            false => rust!("&{}", self.value),
        }
    }
}

/// Whether callers pass something that converts to it, such as a `&str`.
fn is_converted(api: &Api, ty: &Type) -> bool {
    match ty {
        Type::Any
        | Type::Scalar(Scalar::String | Scalar::Secret | Scalar::Upload | Scalar::Base64) => true,
        Type::Model(id) => {
            let model = api.model(*id);
            let takes_text = model.shape.types().contains(&&Type::Scalar(Scalar::String));
            matches!(model.shape, Shape::Union(_)) && model.sendable && takes_text
        }
        _ => false,
    }
}

/// Enums and structs are taken as they are, so that `"x".parse()?` can infer them.
pub(super) fn argument(types: &Speller<'_>, name: &str, ty: &Type) -> Argument {
    let name = word(name);
    let [into, iterable, boxed] = ["Into", "IntoIterator", "Box"].map(|it| types.known(it));
    let (ty, value) = match ty {
        _ if is_converted(types.api, ty) => {
            let target = types.of(ty);
            (rust!("impl {into}<{target}>"), rust!("{name}.into()"))
        }
        Type::List(item) => {
            let (target, list) = (types.of(item), types.known("Vec"));
            match is_converted(types.api, item) {
                true => (
                    rust!("impl {iterable}<Item = impl {into}<{target}>>"),
                    rust!("wire::converted::<{target}, _>({name})"),
                ),
                false => (
                    rust!("impl {iterable}<Item = {target}>"),
                    rust!("{list}::from_iter({name})"),
                ),
            }
        }
        Type::Boxed(id) => (types.model(*id), rust!("{boxed}::new({name})")),
        Type::Nullable(inner) => match **inner {
            Type::Boxed(id) => (
                types.generic("Option", &types.model(id)),
                rust!("{name}.map({boxed}::new)"),
            ),
            _ => (types.of(ty), name.clone()),
        },
        _ => (types.of(ty), name.clone()),
    };
    Argument { name, ty, value }
}

/// The argument of the setter of a `Nullable` field.
pub(super) fn nullable_argument(types: &Speller<'_>, name: &str, ty: &Type) -> Argument {
    let (name, boxed) = (word(name), types.known("Box"));
    let (inner, value) = match ty {
        Type::Boxed(id) => (types.model(*id), rust!("{name}.into().map({boxed}::new)")),
        _ => (types.of(ty), rust!("{name}.into()")),
    };
    let nullable = types.generic("Nullable", &inner);
    let ty = rust!("impl {}", types.generic("Into", &nullable));
    Argument { name, ty, value }
}
