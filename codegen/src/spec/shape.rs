//! What OpenAPI expects at each place, which tells a reference from data that looks like one.

use serde_json::{Map, Value};

use crate::load::pointer;

/// The two families of documents, which keep their definitions in different places.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) enum Dialect {
    Swagger,
    #[default]
    OpenApi,
}

impl Dialect {
    pub fn stated_by(document: &Value) -> Option<Self> {
        let states = |key| document[key].is_string() || document[key].is_number();
        match (states("openapi"), states("swagger")) {
            (true, _) => Some(Self::OpenApi),
            (false, true) => Some(Self::Swagger),
            (false, false) => None,
        }
    }
}

/// The keys of a path item that hold operations.
pub(crate) const METHODS: [&str; 9] = [
    "get", "put", "post", "delete", "options", "head", "patch", "trace", "query",
];

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Kind {
    Document,
    Components,
    PathItem,
    Operation,
    Parameter,
    Header,
    RequestBody,
    Response,
    MediaType,
    Encoding,
    Schema,
    Discriminator,
    Example,
    Link,
    Callback,
    SecurityScheme,
    Tag,
    /// `info` and servers.
    Metadata,
    /// An extension or an unknown key. Its references do not matter to the generated crate.
    Extension,
    /// An example, a default or the like. `$ref` means nothing here.
    Data,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Shape {
    One(Kind),
    List(Kind),
    /// An object whose keys are all names.
    Named(Kind),
    /// The same, but for keys that start with `x-`.
    Extensible(Kind),
}

pub(super) const DOCUMENT: Shape = Shape::One(Kind::Document);

const SECTIONS: [(&str, Kind); 11] = [
    ("schemas", Kind::Schema),
    ("parameters", Kind::Parameter),
    ("responses", Kind::Response),
    ("requestBodies", Kind::RequestBody),
    ("headers", Kind::Header),
    ("examples", Kind::Example),
    ("links", Kind::Link),
    ("callbacks", Kind::Callback),
    ("securitySchemes", Kind::SecurityScheme),
    ("pathItems", Kind::PathItem),
    ("mediaTypes", Kind::MediaType),
];

const SWAGGER_SECTIONS: [(&str, Kind); 4] = [
    ("definitions", Kind::Schema),
    ("parameters", Kind::Parameter),
    ("responses", Kind::Response),
    ("securityDefinitions", Kind::SecurityScheme),
];

impl Kind {
    /// The pointer of the object that holds the components of this kind.
    pub fn section(self, dialect: Dialect) -> Option<String> {
        let (parent, sections) = match dialect {
            Dialect::Swagger => ("", SWAGGER_SECTIONS.as_slice()),
            Dialect::OpenApi => ("/components", SECTIONS.as_slice()),
        };
        let (name, _) = sections.iter().find(|(_, kind)| *kind == self)?;
        Some(pointer::join(parent, name))
    }

    fn field(self, key: &str, dialect: Dialect) -> Shape {
        use Kind::*;
        use Shape::*;
        let is_swagger = dialect == Dialect::Swagger;
        let section = |sections: &[(&str, Kind)]| {
            let found = sections.iter().find(|(name, _)| *name == key);
            found.map_or(One(Extension), |&(_, kind)| Named(kind))
        };
        match (self, key) {
            (Data, _) => One(Data),
            (_, "example" | "x-example" | "x-examples") => One(Data),
            (Document, "paths") => Extensible(PathItem),
            (Document, "webhooks") => Named(PathItem),
            (Document, "info") => One(Metadata),
            (Document, "tags") => List(Tag),
            (Document, _) if is_swagger => section(&SWAGGER_SECTIONS),
            (Document, "components") => One(Components),
            (Components, _) => section(&SECTIONS),
            (Document | PathItem | Operation, "servers") => List(Metadata),
            (PathItem, _) if METHODS.contains(&key) => One(Operation),
            (PathItem, "additionalOperations") => Named(Operation),
            (PathItem | Operation, "parameters") => List(Parameter),
            (Operation, "requestBody") => One(RequestBody),
            (Operation, "responses") => Extensible(Response),
            (Operation, "callbacks") => Named(Callback),
            (Callback, _) if !key.starts_with("x-") => One(PathItem),
            (Parameter | Header | MediaType, "schema") | (MediaType, "itemSchema") => One(Schema),
            (Parameter | Header, "items") | (Response, "schema") if is_swagger => One(Schema),
            (Parameter | Header | MediaType, "examples") if !is_swagger => Named(Example),
            (Parameter | Header | RequestBody | Response, "content") => Named(MediaType),
            (Response | Encoding, "headers") => Named(Header),
            (Response, "links") => Named(Link),
            (MediaType | Encoding, "encoding") => Named(Encoding),
            (MediaType | Encoding, "itemEncoding") => One(Encoding),
            (MediaType | Encoding, "prefixEncoding") => List(Encoding),
            (Example, "value" | "dataValue") | (Link, "parameters" | "requestBody") => One(Data),
            (_, "examples" | "default" | "enum" | "const") => One(Data),
            (Schema, _) => Self::schema_field(key),
            _ => One(Extension),
        }
    }

    fn schema_field(key: &str) -> Shape {
        match key {
            "properties" | "patternProperties" | "dependentSchemas" | "$defs" | "definitions" => {
                Shape::Named(Self::Schema)
            }
            "allOf" | "oneOf" | "anyOf" | "prefixItems" => Shape::List(Self::Schema),
            "items"
            | "additionalProperties"
            | "additionalItems"
            | "not"
            | "if"
            | "then"
            | "else"
            | "contains"
            | "propertyNames"
            | "unevaluatedItems"
            | "unevaluatedProperties"
            | "contentSchema" => Shape::One(Self::Schema),
            "discriminator" => Shape::One(Self::Discriminator),
            _ => Shape::One(Self::Extension),
        }
    }
}

impl Shape {
    pub fn kind(self) -> Kind {
        let (Self::One(kind) | Self::List(kind) | Self::Named(kind) | Self::Extensible(kind)) =
            self;
        kind
    }

    /// The shape of an entry of an object, or of a list if there is no key.
    fn child(self, key: Option<&str>, dialect: Dialect) -> Self {
        match (self, key) {
            (Self::One(kind) | Self::List(kind), Some(key)) => kind.field(key, dialect),
            (Self::Extensible(_), Some(key)) if key.starts_with("x-") => Self::One(Kind::Extension),
            _ => Self::One(self.kind()),
        }
    }

    /// The shape of the value at `pointer` in a whole document, if there is one.
    pub fn at(root: &Value, pointer: &str, dialect: Dialect) -> Option<Self> {
        let (mut value, mut shape) = (root, DOCUMENT);
        for key in pointer::keys(pointer) {
            shape = shape.child(value.is_object().then_some(&key), dialect);
            value = pointer::child(value, &key)?;
        }
        Some(shape)
    }
}

/// Whether the top-level `key` holds definitions from every input.
pub(super) fn is_shared(key: &str, dialect: Dialect) -> bool {
    is_collection(shape_of_entry(DOCUMENT, key, dialect))
}

pub(super) fn shape_of_entry(parent: Shape, key: &str, dialect: Dialect) -> Shape {
    match (parent, key) {
        (DOCUMENT, "x-webhooks") => Shape::Named(Kind::PathItem),
        _ => parent.child(Some(key), dialect),
    }
}

/// Whether files may each contribute entries to an object of this shape.
pub(super) fn is_collection(shape: Shape) -> bool {
    matches!(
        shape,
        Shape::Named(_) | Shape::Extensible(_) | Shape::One(Kind::Components | Kind::PathItem)
    )
}

type Visit<'a, 'v> = dyn FnMut(&str, Shape, &'a Map<String, Value>) + 'v;

/// Visits every object in `value` that is not data, parents first, with its pointer and shape.
pub(super) fn walk<'a>(
    value: &'a Value,
    at: &mut String,
    shape: Shape,
    dialect: Dialect,
    visit: &mut Visit<'a, '_>,
) {
    if shape.kind() == Kind::Data {
        return;
    }
    if let Value::Object(object) = value {
        visit(at, shape, object);
    }
    pointer::each_nested(value, at, |key, inner, at| {
        walk(inner, at, shape.child(key, dialect), dialect, visit);
    });
}

/// The same for a whole OpenAPI 3 document.
pub(super) fn walk_document<'a>(root: &'a Value, visit: &mut Visit<'a, '_>) {
    walk(root, &mut String::new(), DOCUMENT, Dialect::OpenApi, visit);
}

/// The pointers of a document's objects of one kind.
pub(super) fn pointers_of(kind: Kind, root: &Value, dialect: Dialect) -> Vec<String> {
    let (mut top, mut found) = (String::new(), Vec::new());
    walk(root, &mut top, DOCUMENT, dialect, &mut |at, shape, _| {
        found.extend((shape == Shape::One(kind)).then(|| at.to_owned()));
    });
    found
}

/// The values by which a discriminator names schemas.
pub(crate) fn mapping_targets(discriminator: &mut Value) -> impl Iterator<Item = &mut Value> {
    let entries = discriminator.as_object_mut().into_iter().flatten();
    entries.flat_map(|(key, value)| match (&**key, value) {
        ("mapping", Value::Object(all)) => all.values_mut().collect(),
        ("defaultMapping", target) => vec![target],
        _ => Vec::new(),
    })
}
