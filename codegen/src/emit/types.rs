//! Types as code, and the looser types that arguments take.

use foldhash::HashSet;
use proc_macro2::TokenStream;

use super::code::{Code, rust, word};
use crate::ir::{Api, Content, Field, Model, ModelId, Scalar, Shape, Speller, Type, TypeName};

/// Spells types inside one file.
pub(super) struct Types<'a> {
    pub api: &'a Api,
    /// The names that the file defines, which hide any others, even `Option`.
    local: HashSet<&'a str>,
}

/// An argument, and the expression that turns it into the type that is stored.
pub(super) struct Argument {
    pub name: Code,
    pub ty: Code,
    pub value: Code,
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

    /// A name's path in this file, where a local name may hide another.
    fn path_of(&self, name: TypeName<'_>) -> String {
        match name {
            TypeName::Model(name) if self.local.contains(name) => name.to_owned(),
            TypeName::Library(name) if self.local.contains(name) => match name {
                "Option" | "Some" | "None" | "Vec" | "String" | "Box" | "Default" | "From"
                | "Into" | "IntoIterator" | "Ok" => format!("std::prelude::v1::{name}"),
                _ => format!("super::super::prelude::{name}"),
            },
            TypeName::Foreign(path) => Code::foreign(path).0,
            _ => name.path(),
        }
    }

    fn spelled(&self, spell: impl FnOnce(Speller<'_>) -> String) -> Code {
        Code(spell(Speller {
            api: self.api,
            path: &|name| self.path_of(name),
        }))
    }

    /// A name from the standard library or the runtime.
    pub fn known(&self, name: &str) -> Code {
        Code(self.path_of(TypeName::Library(name)))
    }

    pub fn model(&self, id: ModelId) -> Code {
        self.of(&Type::Model(id))
    }

    pub fn wrap(&self, wrapper: &str, inner: Code) -> Code {
        let wrapper = self.known(wrapper);
        rust!("{wrapper}<{inner}>")
    }

    pub fn of(&self, ty: &Type) -> Code {
        self.spelled(|it| it.ty(ty))
    }

    /// What follows a name in a model's table, for a value of this type.
    pub fn adapter(&self, ty: &Type) -> &'static str {
        match self.api.needs_serde(ty) {
            true => " as Foreign",
            false => "",
        }
    }

    /// A reference that the runtime can write, to a value of this type.
    pub fn written(&self, ty: &Type, value: &Code) -> Code {
        match self.api.needs_serde(ty) {
            true => rust!("wire::Foreign::view(&{value})"),
            false => rust!("&{value}"),
        }
    }

    pub fn field(&self, parent: &Model, field: &Field) -> Code {
        self.spelled(|it| it.field(parent, field))
    }

    pub fn content(&self, content: &Content) -> Code {
        self.spelled(|it| it.content(content))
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
    pub fn argument(&self, name: &str, ty: &Type) -> Argument {
        let name = word(name);
        let [into, iterable, boxed] = ["Into", "IntoIterator", "Box"].map(|it| self.known(it));
        let (ty, value) = match ty {
            _ if self.is_converted(ty) => {
                let target = self.of(ty);
                (rust!("impl {into}<{target}>"), rust!("{name}.into()"))
            }
            Type::List(item) => {
                let (target, list) = (self.of(item), self.known("Vec"));
                match self.is_converted(item) {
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
            Type::Boxed(id) => (self.model(*id), rust!("{boxed}::new({name})")),
            Type::Nullable(inner) => match **inner {
                Type::Boxed(id) => (
                    self.wrap("Option", self.model(id)),
                    rust!("{name}.map({boxed}::new)"),
                ),
                _ => (self.of(ty), name.clone()),
            },
            _ => (self.of(ty), name.clone()),
        };
        Argument { name, ty, value }
    }

    /// The argument of the setter of a `Nullable` field.
    pub fn nullable_argument(&self, name: &str, ty: &Type) -> Argument {
        let (name, boxed) = (word(name), self.known("Box"));
        let (inner, value) = match ty {
            Type::Boxed(id) => (self.model(*id), rust!("{name}.into().map({boxed}::new)")),
            _ => (self.of(ty), rust!("{name}.into()")),
        };
        let ty = rust!("impl {}", self.wrap("Into", self.wrap("Nullable", inner)));
        Argument { name, ty, value }
    }
}
