//! Looks inside the types of requests and pages.

use serde_json::Value;

use crate::ir::{self, Content, EnumKind, Field, Operation, Scalar, Shape, Type};
use crate::lower::age::Age;
use crate::lower::draft::Drafts;

/// How many unions and newtypes may stand inside one another.
const MOST_LAYERS: usize = 4;

/// What kind of JSON a type is.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Flag,
    Number,
    Text,
    Time,
    List,
    Object,
    /// Anything.
    Unknown,
}

impl Kind {
    pub fn of(value: &Value) -> Self {
        match value {
            Value::Null => Kind::Unknown,
            Value::Bool(_) => Kind::Flag,
            Value::Number(_) => Kind::Number,
            Value::String(_) => Kind::Text,
            Value::Array(_) => Kind::List,
            Value::Object(_) => Kind::Object,
        }
    }
}

fn json(content: &Content) -> Option<&Type> {
    match content {
        Content::Json(ty) => Some(ty.non_null()),
        _ => None,
    }
}

#[derive(Clone, Copy)]
pub(super) struct Shapes<'t>(pub &'t Drafts);

impl<'t> Shapes<'t> {
    /// The type of an operation's page, if it answers with JSON.
    pub fn page(self, operation: &'t Operation) -> Option<&'t Type> {
        match &operation.output {
            ir::Output::Always(content) | ir::Output::Optional(content) => json(content),
            _ if self.outcomes(operation).any(Content::is_streamed) => None,
            _ => json(self.outcomes(operation).next()?),
        }
    }

    /// The JSON of an operation that may also answer with a stream, which no walk would take.
    pub fn first_json(self, operation: &'t Operation) -> Option<&'t Type> {
        self.outcomes(operation).find_map(json)
    }

    /// What an operation answers with, if that depends on the status.
    fn outcomes(self, operation: &Operation) -> impl Iterator<Item = &'t Content> {
        let shape = match &operation.output {
            ir::Output::ByStatus(ty) => self.shape(ty),
            _ => None,
        };
        let all = match shape {
            Some(Shape::Outcome(all)) => &all[..],
            _ => &[],
        };
        all.iter().map(|it| &it.content)
    }

    pub fn shape(self, ty: &Type) -> Option<&'t Shape> {
        Some(&self.0.model(ty.as_model()?).shape)
    }

    pub fn own_fields(self, ty: &Type) -> &'t [Field] {
        match self.shape(ty) {
            Some(Shape::Struct(object)) => &object.fields,
            _ => &[],
        }
    }

    /// The types that a value of any of these may have, with unions taken apart.
    fn forms(self, types: &[&'t Type]) -> Vec<&'t Type> {
        let mut forms: Vec<_> = types.iter().map(|it| it.non_null()).collect();
        for _ in 0..MOST_LAYERS {
            let (mut inner, mut seen) = (Vec::new(), foldhash::HashSet::default());
            for form in &forms {
                let parts = match self.shape(form) {
                    Some(shape @ (Shape::Union(_) | Shape::Newtype(_))) => shape.types(),
                    _ => vec![*form],
                };
                for part in parts.into_iter().map(Type::non_null) {
                    if seen.insert(part) {
                        inner.push(part);
                    }
                }
            }
            if std::mem::replace(&mut forms, inner) == forms {
                break;
            }
        }
        forms
    }

    /// The fields of all forms, with those of one key together.
    pub fn fields(self, types: &[&'t Type]) -> Vec<(&'t str, Vec<&'t Type>)> {
        let mut fields: Vec<(&str, Vec<_>)> = Vec::new();
        let mut positions = foldhash::HashMap::default();
        for form in self.forms(types) {
            for field in self.own_fields(form) {
                let position = *positions.entry(&field.key).or_insert(fields.len());
                match fields.get_mut(position) {
                    Some((_, types)) => types.push(&field.ty),
                    None => fields.push((&field.key, vec![&field.ty])),
                }
            }
        }
        fields
    }

    pub fn keys(self, ty: &'t Type) -> Vec<&'t str> {
        self.fields(&[ty]).into_iter().map(|(key, _)| key).collect()
    }

    pub fn kind(self, types: &[&'t Type]) -> Kind {
        let of_form = |form: &Type| match (form, self.shape(form)) {
            (Type::Scalar(Scalar::Bool), _) => Kind::Flag,
            (Type::Scalar(Scalar::Integer(_) | Scalar::Float), _) => Kind::Number,
            (Type::Scalar(Scalar::Date | Scalar::DateTime), _) => Kind::Time,
            (Type::Scalar(_), _) => Kind::Text,
            (Type::List(_) | Type::Tuple(_), _) => Kind::List,
            (Type::Map(_), _) | (_, Some(Shape::Struct(_))) => Kind::Object,
            (_, Some(Shape::Enum(it))) if it.kind == EnumKind::Integer => Kind::Number,
            (_, Some(Shape::Enum(_))) => Kind::Text,
            _ => Kind::Unknown,
        };
        let kinds: Vec<_> = self.forms(types).into_iter().map(of_form).collect();
        // Of a value that is a cursor or else `false`, the cursor matters.
        let by_interest = [
            Kind::List,
            Kind::Text,
            Kind::Number,
            Kind::Object,
            Kind::Time,
            Kind::Flag,
        ];
        let first = by_interest.into_iter().find(|it| kinds.contains(it));
        first.unwrap_or(Kind::Unknown)
    }

    /// The keys that a dotted path stands for, and the types at its end. An older path leads through
    /// structs and maps, a key at each dot; a newer one through unions too, and to keys with dots.
    pub fn find(self, ty: &'t Type, path: &str, age: Age) -> Option<(Vec<String>, Vec<&'t Type>)> {
        let parts: Vec<_> = path.split('.').filter(|it| !it.is_empty()).collect();
        let (mut keys, mut types, mut rest) = (Vec::new(), vec![ty.non_null()], &parts[..]);
        while !rest.is_empty() {
            let (forms, most_parts) = match age {
                Age::Older => (types, 1),
                Age::Newer => (self.forms(&types), rest.len()),
            };
            let (count, key, inner) = (1..=most_parts).find_map(|count| {
                let key = rest[..count].join(".");
                let inner: Vec<_> = forms.iter().filter_map(|it| self.child(it, &key)).collect();
                (!inner.is_empty()).then_some((count, key, inner))
            })?;
            keys.push(key);
            (types, rest) = (inner, &rest[count..]);
        }
        Some((keys, types))
    }

    fn child(self, ty: &'t Type, key: &str) -> Option<&'t Type> {
        match ty {
            Type::Any => Some(ty),
            Type::Map(value) => Some(value.non_null()),
            Type::List(link) if key.to_ascii_lowercase().starts_with("next") => {
                self.relation_key(link).map(|_| link.non_null())
            }
            _ => {
                let field = self.own_fields(ty).iter().find(|it| it.key == key)?;
                Some(field.ty.non_null())
            }
        }
    }

    /// The key that says what a link is for, if this is the type of a link in a list.
    pub fn relation_key(self, link: &'t Type) -> Option<&'t str> {
        (self.keys(link).into_iter()).find(|key| matches!(*key, "rel" | "relation"))
    }

    /// The type of the items of these lists, if all have the same.
    pub fn item(self, types: &[&'t Type]) -> Option<&'t Type> {
        let mut items = self.forms(types).into_iter().filter_map(|form| match form {
            Type::List(item) => Some(&**item),
            Type::Any => Some(form),
            _ => None,
        });
        let first = items.next()?;
        items.all(|it| it == first).then_some(first)
    }
}
