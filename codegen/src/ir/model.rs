//! Types and the models that they name.

use super::{Docs, Gate};

/// An index into [`Api::models`](super::Api::models).
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ModelId(pub usize);

/// A type where it is used. Aliases are always expanded.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Type {
    /// Any JSON value.
    Any,
    /// A value with no parts.
    Scalar(Scalar),
    /// `Option<T>`, where `None` is `null`.
    Nullable(Box<Type>),
    /// `Vec<T>`.
    List(Box<Type>),
    /// `BTreeMap<String, T>`.
    Map(Box<Type>),
    /// An array of fixed length.
    Tuple(Vec<Type>),
    /// A generated type.
    Model(ModelId),
    /// A generated type in a `Box`.
    Boxed(ModelId),
    /// The path of a type that the user supplies.
    Foreign(String),
}

/// A value with no parts.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Scalar {
    /// `bool`.
    Bool,
    /// The primitive of this name.
    Integer(&'static str),
    /// `f64`.
    Float,
    /// `String`.
    String,
    /// `format: binary`, until lowering makes it an upload or a string.
    Binary,
    /// The runtime's `Upload`.
    Upload,
    /// The runtime's `Secret`.
    Secret,
    /// The runtime's `DateTime`.
    DateTime,
    /// The runtime's `Date`.
    Date,
    /// The runtime's `Base64`.
    Base64,
}

impl Type {
    /// This type or null.
    pub fn nullable(self) -> Type {
        match self {
            Type::Any | Type::Nullable(_) => self,
            other => Type::Nullable(Box::new(other)),
        }
    }

    /// This type without null.
    pub fn non_null(&self) -> &Type {
        match self {
            Type::Nullable(inner) => inner,
            other => other,
        }
    }

    /// The model that a non-null value of this type is.
    pub fn as_model(&self) -> Option<ModelId> {
        match self.non_null() {
            Type::Model(id) | Type::Boxed(id) => Some(*id),
            _ => None,
        }
    }

    /// Visits the types that have no other type inside them.
    pub fn for_each_leaf(&self, visit: &mut dyn FnMut(&Type)) {
        match self {
            Type::Nullable(inner) | Type::List(inner) | Type::Map(inner) => {
                inner.for_each_leaf(visit);
            }
            Type::Tuple(items) => items.iter().for_each(|item| item.for_each_leaf(visit)),
            leaf => visit(leaf),
        }
    }

    /// The models that this type names.
    pub fn models(&self) -> Vec<ModelId> {
        let mut found = Vec::new();
        self.for_each_leaf(&mut |leaf| found.extend(leaf.as_model()));
        found
    }

    /// Puts one scalar wherever another stands.
    pub fn replace_scalar(&mut self, from: Scalar, to: Scalar) {
        match self {
            Type::Scalar(scalar) if *scalar == from => *scalar = to,
            Type::Nullable(inner) | Type::List(inner) | Type::Map(inner) => {
                inner.replace_scalar(from, to)
            }
            Type::Tuple(items) => items
                .iter_mut()
                .for_each(|item| item.replace_scalar(from, to)),
            _ => {}
        }
    }

    /// Points each mention of a model at another.
    pub fn remap(&mut self, to: &dyn Fn(ModelId) -> ModelId) {
        match self {
            Type::Nullable(inner) | Type::List(inner) | Type::Map(inner) => inner.remap(to),
            Type::Tuple(items) => items.iter_mut().for_each(|item| item.remap(to)),
            Type::Model(id) | Type::Boxed(id) => *id = to(*id),
            Type::Any | Type::Scalar(_) | Type::Foreign(_) => {}
        }
    }
}

/// A generated type.
#[derive(Debug, Clone)]
pub struct Model {
    /// Its name in `models`.
    pub name: String,
    /// The module that holds it, with the other types of its component or area.
    pub family: String,
    /// Its doc comment.
    pub docs: Docs,
    /// What it is.
    pub shape: Shape,
    /// Whether it has a constructor and setters, and keeps absent apart from null.
    pub sendable: bool,
    /// Derive macros that configuration adds.
    pub derives: Vec<String>,
    /// The features that compile it.
    pub gate: Gate,
}

/// `pub type name = ty;`
#[derive(Debug, Clone)]
pub struct Alias {
    /// Its name in `models`.
    pub name: String,
    /// The module that holds it.
    pub family: String,
    /// Its doc comment.
    pub docs: Docs,
    /// What it stands for.
    pub ty: Type,
    /// The features that compile it.
    pub gate: Gate,
}

/// The kinds of model.
#[derive(Debug, Clone)]
pub enum Shape {
    /// An object.
    Struct(Struct),
    /// One of several constants.
    Enum(Enum),
    /// One of several types.
    Union(Union),
    /// A list or map that contains itself, which an alias cannot say.
    Newtype(Type),
    /// An operation's result, where statuses or media types have different bodies.
    Outcome(Vec<super::Outcome>),
}

impl Shape {
    /// The types directly inside.
    pub fn types(&self) -> Vec<&Type> {
        match self {
            Shape::Struct(object) => {
                let fields = object.fields.iter().map(|field| &field.ty);
                fields.chain([&object.extra]).collect()
            }
            Shape::Enum(_) => Vec::new(),
            Shape::Union(union) => union.variants.iter().map(|variant| &variant.ty).collect(),
            Shape::Newtype(inner) => vec![inner],
            Shape::Outcome(outcomes) => outcomes.iter().filter_map(|it| it.content.ty()).collect(),
        }
    }

    /// The types directly inside, to change.
    pub fn types_mut(&mut self) -> Vec<&mut Type> {
        match self {
            Shape::Struct(object) => {
                let fields = object.fields.iter_mut().map(|field| &mut field.ty);
                fields.chain([&mut object.extra]).collect()
            }
            Shape::Enum(_) => Vec::new(),
            Shape::Union(union) => union.variants.iter_mut().map(|it| &mut it.ty).collect(),
            Shape::Newtype(inner) => vec![inner],
            Shape::Outcome(all) => all
                .iter_mut()
                .filter_map(|it| it.content.ty_mut())
                .collect(),
        }
    }
}

/// An object.
#[derive(Debug, Clone)]
pub struct Struct {
    /// In the document's order, which is also the order of `new`'s arguments.
    pub fields: Vec<Field>,
    /// The type of undeclared keys' values.
    pub extra: Type,
}

/// A declared property.
#[derive(Debug, Clone)]
pub struct Field {
    /// Its Rust name, without `r#`.
    pub name: String,
    /// Its name on the wire.
    pub key: String,
    /// Its value's type, [`Type::Nullable`] if that may be null.
    pub ty: Type,
    /// Whether the key must be present.
    pub required: bool,
    /// The directions that it travels in.
    pub access: Access,
    /// How its value is read.
    pub reading: Reading,
    /// Its doc comment.
    pub docs: Docs,
}

/// How a field's value is read.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Reading {
    /// As its type says.
    Plain,
    /// As the variant that the sibling with this key names.
    VariantBy(String),
    /// With `{}` taken for null.
    EmptyIsNull,
}

/// The directions that a field travels in.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Access {
    /// Sent and received.
    Both,
    /// Only received.
    ReadOnly,
    /// Only sent.
    WriteOnly,
}

/// One of several constants.
#[derive(Debug, Clone)]
pub struct Enum {
    /// The JSON type that all values have.
    pub kind: EnumKind,
    /// In the document's order.
    pub values: Vec<EnumValue>,
}

/// The JSON type of an enum's values.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum EnumKind {
    /// Strings.
    String,
    /// Integers that fit `i64`.
    Integer,
    /// Other numbers, or several JSON types.
    Mixed,
}

/// A constant of an enum.
#[derive(Debug, Clone)]
pub struct EnumValue {
    /// The variant.
    pub name: String,
    /// The value on the wire.
    pub value: serde_json::Value,
    /// Its doc comment.
    pub docs: Docs,
}

/// One of several types.
#[derive(Debug, Clone)]
pub struct Union {
    /// What names the variant.
    pub tag: Tag,
    /// In the document's order.
    pub variants: Vec<Variant>,
}

/// What names a union's variant.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Tag {
    /// Nothing: JSON type, constants and keys decide.
    None,
    /// This property of the value.
    Property(String),
    /// A value outside, such as a sibling field.
    Outside,
}

/// A case of a union.
#[derive(Debug, Clone)]
pub struct Variant {
    /// Its Rust name.
    pub name: String,
    /// What it holds.
    pub ty: Type,
    /// The values of the union's tag that name it.
    pub tags: Vec<String>,
    /// The JSON type of its values, if there is only one.
    pub kind: Option<JsonKind>,
    /// Properties that tell it from the others, each with the values that it allows.
    pub constants: Vec<(String, Vec<String>)>,
    /// Its doc comment.
    pub docs: Docs,
}

/// The types of JSON other than null.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[allow(missing_docs, reason = "the names are JSON's own")]
pub enum JsonKind {
    Bool,
    Number,
    String,
    Array,
    Object,
}
