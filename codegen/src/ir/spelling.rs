//! How a type is spelled, in generated code and in reports.

use super::{Api, Content, Field, Model, Output, Type};

impl Field {
    /// What stands around the non-null type in the struct: `Option`, `Nullable` or nothing.
    pub fn wrapper(&self, parent: &Model) -> Option<&'static str> {
        match (&self.ty, self.required) {
            (Type::Nullable(_) | Type::Any, false) if parent.sendable => Some("Nullable"),
            (Type::Nullable(_), _) | (_, false) => Some("Option"),
            (_, true) => None,
        }
    }
}

/// A name within a type, whose path depends on where the type is written.
#[derive(Clone, Copy)]
pub(crate) enum TypeName<'a> {
    /// From the standard library or the runtime.
    Library(&'a str),
    Model(&'a str),
    /// A path from the configuration.
    Foreign(&'a str),
}

impl TypeName<'_> {
    /// Its path where no other name hides it.
    pub fn path(self) -> String {
        match self {
            Self::Library(path) | Self::Foreign(path) => path.to_owned(),
            Self::Model(name) => format!("models::{name}"),
        }
    }
}

/// Spells types, given the path of each name in them.
pub(crate) struct Speller<'a> {
    pub api: &'a Api,
    pub path: &'a dyn Fn(TypeName<'_>) -> String,
}

impl Speller<'_> {
    fn library(&self, name: &str) -> String {
        (self.path)(TypeName::Library(name))
    }

    fn generic(&self, name: &str, arguments: &str) -> String {
        [&self.library(name), "<", arguments, ">"].concat()
    }

    pub fn ty(&self, ty: &Type) -> String {
        match ty {
            Type::Any => self.library("serde_json::Value"),
            Type::Scalar(scalar) => self.library(scalar.name()),
            Type::Nullable(inner) => self.generic("Option", &self.ty(inner)),
            Type::List(item) => self.generic("Vec", &self.ty(item)),
            Type::Map(value) => self.generic(
                self.api.map_name(),
                &[self.library("String"), self.ty(value)].join(", "),
            ),
            Type::Tuple(items) => {
                let items: Vec<_> = items.iter().map(|item| self.ty(item)).collect();
                format!("({})", items.join(", "))
            }
            Type::Model(id) => (self.path)(TypeName::Model(&self.api.model(*id).name)),
            Type::Boxed(id) => self.generic("Box", &self.ty(&Type::Model(*id))),
            Type::Foreign(path) => (self.path)(TypeName::Foreign(path)),
        }
    }

    pub fn field(&self, parent: &Model, field: &Field) -> String {
        let inner = self.ty(field.ty.non_null());
        match field.wrapper(parent) {
            Some(wrapper) => self.generic(wrapper, &inner),
            None => inner,
        }
    }

    pub fn content(&self, content: &Content) -> String {
        match content {
            Content::Empty => "()".to_owned(),
            Content::Json(ty) | Content::Shapeless(ty) => self.ty(ty),
            Content::Text => self.library("String"),
            Content::Binary => self.library("ByteStream"),
            Content::Events(None) => self.generic("EventStream", &self.library("String")),
            Content::Events(Some(ty)) => self.generic("EventStream", &self.ty(ty)),
            Content::Lines(ty) => self.generic("JsonLines", &self.ty(ty)),
        }
    }
}

impl Api {
    /// The type of every map.
    pub fn map_name(&self) -> &'static str {
        match self.has_ordered_maps {
            true => "IndexMap",
            false => "BTreeMap",
        }
    }

    fn speller(&self) -> Speller<'_> {
        Speller {
            api: self,
            path: &|name| name.path(),
        }
    }

    /// A type, such as `Vec<models::Pet>`.
    pub fn spell(&self, ty: &Type) -> String {
        self.speller().ty(ty)
    }

    /// A field's type in its struct.
    pub fn spell_field(&self, parent: &Model, field: &Field) -> String {
        self.speller().field(parent, field)
    }

    /// A response body's type.
    pub fn spell_content(&self, content: &Content) -> String {
        self.speller().content(content)
    }

    /// The type inside an operation's `Response`.
    pub fn spell_output(&self, output: &Output) -> String {
        match output {
            Output::Always(content) => self.spell_content(content),
            Output::Optional(content) => format!("Option<{}>", self.spell_content(content)),
            Output::Check => "bool".to_owned(),
            Output::ByStatus(ty) => self.spell(ty),
        }
    }
}
