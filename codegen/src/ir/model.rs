//! The generated types.

use super::constraints::{Constraints, JsonKind};
use super::content::Outcome;
use super::conversion::Conversion;
use super::docs::Docs;
use super::gate::Gate;
use super::types::Type;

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
    /// What its schema says beyond its shape. For a newtype, of the type inside.
    pub constraints: Constraints,
    /// Whether it has a constructor and setters, and keeps absent apart from null.
    pub sendable: bool,
    /// The models that convert into it.
    pub conversions: Vec<Conversion>,
    /// What it does about JSON that does not fit.
    pub decoding: Decoding,
    /// Derive macros that configuration adds.
    pub derives: Vec<String>,
    /// The features that compile it.
    pub gate: Gate,
}

impl Model {
    /// The variants whose types a union that can be sent has `From`: those that no other shares.
    pub fn variants_with_from(&self) -> Vec<&Variant> {
        let (true, Shape::Union(union)) = (self.sendable, &self.shape) else {
            return Vec::new();
        };
        let mut counts = foldhash::HashMap::<_, usize>::default();
        for variant in &union.variants {
            *counts.entry(&variant.ty).or_default() += 1;
        }
        // The user's type may be another variant's under a second name.
        let is_foreign = |ty: &Type| ty.any_leaf(|leaf| matches!(leaf, Type::Foreign(_)));
        let has_from = |it: &&Variant| counts[&it.ty] == 1 && !is_foreign(&it.ty);
        union.variants.iter().filter(has_from).collect()
    }
}

/// What a model does about JSON that does not fit it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Decoding {
    /// It puts stand-ins there, where they are safe.
    Tolerant,
    /// It refuses it.
    Strict,
    /// It refuses it under any configuration, since no server sends this model.
    Sent,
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
    /// What its schema says beyond its type.
    pub constraints: Constraints,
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
    Outcome(Vec<Outcome>),
}

impl Shape {
    /// A struct's fields. Any other shape has none.
    pub fn fields(&self) -> &[Field] {
        match self {
            Shape::Struct(object) => &object.fields,
            _ => &[],
        }
    }

    /// The field with this key on the wire.
    pub fn field(&self, key: &str) -> Option<&Field> {
        self.fields().iter().find(|it| it.key == key)
    }

    /// The outcomes of an operation's result. Any other shape has none.
    pub fn outcomes(&self) -> &[Outcome] {
        match self {
            Shape::Outcome(all) => all,
            _ => &[],
        }
    }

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
    /// The constructor that fills in the fields that have a [`Constant`], if there are any. It is
    /// `new`, or stands beside that.
    pub implying_constructor: Option<String>,
    /// The type of undeclared keys' values.
    pub extra: Type,
}

impl Struct {
    /// The method that leaves a required field out, where the struct can be sent.
    pub fn omitter(&self, field: &Field) -> Option<String> {
        let mut method = field.omissible.then(|| format!("without_{}", field.name))?;
        // A field of that name has a setter, which keeps it.
        while self.fields.iter().any(|it| it.name == method) {
            method.push_str("_key");
        }
        Some(method)
    }
}

/// A declared property.
#[derive(Debug, Clone)]
pub struct Field {
    /// Its Rust name, without `r#`.
    pub name: String,
    /// The name of its setter, if it is an optional field of a model that can be sent.
    pub setter: String,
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
    /// Its value, if it is required and can have only one.
    pub constant: Option<Constant>,
    /// What it holds in place of null or nothing, if the document says.
    pub stand_in: Option<Box<StandIn>>,
    /// Whether it is required, and a server accepts a value without it all the same.
    pub omissible: bool,
    /// A method that gives its value as another type.
    pub reader: Option<Box<Reader>>,
    /// Whether it is, or leads to, the items of a page. Nothing stands in for those.
    pub holds_page_items: bool,
    /// What its schema says beyond its type.
    pub constraints: Constraints,
    /// Its doc comment.
    pub docs: Docs,
}

/// A method that gives a field's value as the type that its schema should have declared.
#[derive(Debug, Clone)]
pub struct Reader {
    /// The method's name.
    pub name: String,
    /// What it gives, inside `Option`.
    pub ty: Type,
}

/// The only value that a field can have.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Constant {
    /// The one that its enum lists.
    SoleValue,
    /// This boolean.
    Bool(bool),
}

/// The value that the document gives a required field for when the server leaves it out.
#[derive(Debug, Clone, PartialEq)]
pub struct StandIn {
    /// Where it comes from.
    pub value: Given,
    /// Why it is the right one.
    pub reason: String,
}

/// Where a stand-in comes from.
#[derive(Debug, Clone, PartialEq)]
pub enum Given {
    /// It is this value of the field's type.
    Value(serde_json::Value),
    /// It is what came for the sibling with this key.
    SameAs(String),
}

impl std::fmt::Display for Given {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Value(value) => value.fmt(f),
            Self::SameAs(key) => key.fmt(f),
        }
    }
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
    /// Also from a list that comes alone, in place of the whole object.
    Bare,
    /// With each number in it also taken from a string.
    Quoted(Quoting),
}

/// When a number that may come as a string is sent as one.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Quoting {
    /// In every case.
    Always,
    /// Only if JSON has no such number, as for infinity.
    IfNeeded,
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
    /// What its schema says beyond its type.
    pub constraints: Constraints,
    /// The values of the union's tag that name it.
    pub tags: Vec<String>,
    /// The JSON type of its values, if there is only one.
    pub kind: Option<JsonKind>,
    /// Properties that tell it from the others, each with the values that it allows.
    pub constants: Vec<(String, Vec<String>)>,
    /// The properties by which a server knows it, each with the value to send if none is set.
    pub marks: Vec<(String, serde_json::Value)>,
    /// Whether it takes a value whose tag is absent or names no variant.
    pub is_default: bool,
    /// Whether it holds a decimal at any depth, whose digits must outlast the choice of a variant.
    pub holds_decimals: bool,
    /// Its doc comment.
    pub docs: Docs,
}
