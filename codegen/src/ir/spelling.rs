//! How a type is spelled, in generated code and in reports.

use std::fmt;
use std::ops::Deref;

use super::{
    Api, Content, Endpoint, EndpointParameter, Field, Model, ModelId, Output, Presence, Type,
};

/// A type or an expression, spaced as prettyplease spaces it on one line. One whose spacing is not
/// known holds a line break.
#[derive(Clone, PartialEq)]
pub(crate) struct Code(pub String);

impl Deref for Code {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self)
    }
}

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
    path: Box<dyn Fn(TypeName<'_>) -> String + 'a>,
}

impl<'a> Speller<'a> {
    pub fn new(api: &'a Api, path: impl Fn(TypeName<'_>) -> String + 'a) -> Self {
        let path = Box::new(path);
        Self { api, path }
    }

    /// A name from the standard library or the runtime.
    pub fn known(&self, name: &str) -> Code {
        Code((self.path)(TypeName::Library(name)))
    }

    /// Such a name, with its generic arguments.
    pub fn generic(&self, name: &str, arguments: &str) -> Code {
        Code([&self.known(name), "<", arguments, ">"].concat())
    }

    pub fn option_if(&self, is_optional: bool, inner: Code) -> Code {
        match is_optional {
            true => self.generic("Option", &inner),
            false => inner,
        }
    }

    pub fn model(&self, id: ModelId) -> Code {
        Code((self.path)(TypeName::Model(&self.api.model(id).name)))
    }

    pub fn of(&self, ty: &Type) -> Code {
        match ty {
            Type::Any => self.known("serde_json::Value"),
            Type::Scalar(scalar) => self.known(scalar.name()),
            Type::Nullable(inner) => self.generic("Option", &self.of(inner)),
            Type::List(item) => self.generic("Vec", &self.of(item)),
            Type::Map(value) => {
                let arguments = [self.known("String").0, self.of(value).0].join(", ");
                match self.api.has_ordered_maps {
                    true => self.generic("IndexMap", &arguments),
                    false => self.generic("BTreeMap", &arguments),
                }
            }
            Type::Tuple(items) => {
                let items: Vec<_> = items.iter().map(|item| self.of(item).0).collect();
                Code(format!("({})", items.join(", ")))
            }
            Type::Model(id) => self.model(*id),
            Type::Boxed(id) => self.generic("Box", &self.model(*id)),
            Type::Foreign(path) => Code((self.path)(TypeName::Foreign(path))),
        }
    }

    pub fn field(&self, parent: &Model, field: &Field) -> Code {
        let inner = self.of(field.ty.non_null());
        match field.wrapper(parent) {
            Some(wrapper) => self.generic(wrapper, &inner),
            None => inner,
        }
    }

    /// A response body, as a client gets it.
    pub fn content(&self, content: &Content) -> Code {
        match content {
            Content::Empty => Code("()".to_owned()),
            Content::Json(ty) | Content::Shapeless(ty) => self.of(ty),
            Content::Text => self.known("String"),
            Content::Binary => self.known("ByteStream"),
            Content::Events(None) => self.generic("EventStream", &self.known("String")),
            Content::Events(Some(ty)) => self.generic("EventStream", &self.of(ty)),
            Content::Lines(ty) => self.generic("JsonLines", &self.of(ty)),
        }
    }

    /// The type inside an operation's `Response`.
    pub fn output(&self, output: &Output) -> Code {
        match output {
            Output::Always(content) => self.content(content),
            Output::Optional(content) => self.generic("Option", &self.content(content)),
            Output::Check => self.known("bool"),
            Output::ByStatus(ty) => self.of(ty),
        }
    }

    /// A parameter that a handler gets, or a header that it gives.
    pub fn parameter(&self, parameter: &EndpointParameter) -> Code {
        let is_optional = parameter.presence == Presence::Optional;
        self.option_if(is_optional, self.of(&parameter.ty))
    }

    /// The body that a handler gets: the type that all its bodies have, or else the enum of them.
    pub fn request_body(&self, endpoint: &Endpoint) -> Option<Code> {
        let ty = match endpoint.sole_body_type() {
            Some(ty) => self.of(ty),
            None if endpoint.bodies.is_empty() => return None,
            None => Code(format!("{}Body", endpoint.type_prefix)),
        };
        Some(self.option_if(!endpoint.requires_body, ty))
    }

    /// A response body, as a handler gives it.
    pub fn reply_body(&self, content: &Content) -> Option<Code> {
        let value = content.ty().map_or(self.known("String"), |it| self.of(it));
        match content {
            Content::Empty => None,
            Content::Json(_) | Content::Shapeless(_) | Content::Text => Some(value),
            Content::Binary => Some(self.known("Upload")),
            Content::Events(_) => Some(self.generic("Events", &value)),
            Content::Lines(_) => Some(self.generic("Lines", &value)),
        }
    }
}

impl Api {
    /// For a place where no other name hides one of a type's.
    pub(crate) fn speller(&self) -> Speller<'_> {
        Speller::new(self, |name| name.path())
    }

    /// A type, such as `Vec<models::Pet>`.
    pub fn spell(&self, ty: &Type) -> String {
        self.speller().of(ty).0
    }

    /// A field's type in its struct.
    pub fn spell_field(&self, parent: &Model, field: &Field) -> String {
        self.speller().field(parent, field).0
    }
}
