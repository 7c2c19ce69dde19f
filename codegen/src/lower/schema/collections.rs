//! Arrays, tuples and maps.

use serde_json::Value;

use super::subject::{DEEPEST, Subject};
use crate::ir::Type;
use crate::lower::lowerer::Lowerer;
use crate::lower::tree::Node;

/// The runtime implements tuples of these lengths.
const TUPLE_LENGTHS: std::ops::RangeInclusive<usize> = 2..=6;

/// How many types a type is made of. Aliases are expanded, so this can grow with each level.
fn weight(ty: &Type) -> usize {
    1 + match ty {
        Type::Nullable(inner) | Type::List(inner) | Type::Map(inner) => weight(inner),
        Type::Tuple(items) => items.iter().map(weight).sum(),
        _ => 0,
    }
}

impl<'a> Lowerer<'a> {
    pub(super) fn array(&mut self, subject: &Subject<'_, 'a>) -> Type {
        let merged = subject.merged;
        let rest = merged.all("items");
        let positions = merged.positions();
        if positions.is_empty() {
            let item = self.type_of_parts(&rest, &subject.place.item());
            if item == Type::Any {
                self.explain_untyped_items(merged);
            }
            return Type::List(Box::new(self.bounded(subject, item)));
        }
        let bound = |key| merged.first(key).and_then(Value::as_u64);
        let length = positions.len() as u64;
        let is_closed = ["items", "additionalItems", "unevaluatedItems"]
            .into_iter()
            .any(|key| merged.first(key) == Some(&Value::Bool(false)))
            || bound("maxItems") == Some(length);
        if is_closed
            && bound("minItems") == Some(length)
            && TUPLE_LENGTHS.contains(&positions.len())
        {
            let item = |(index, schema): (usize, &'a Value)| {
                let mut place = subject.place.item();
                place.name += &index.to_string();
                self.type_outside_field(&[merged.inner(schema)], &place)
            };
            let tuple = Type::Tuple(positions.iter().enumerate().map(item).collect());
            return self.bounded(subject, tuple);
        }
        let schemas: Vec<_> = positions
            .iter()
            .map(|it| merged.inner(it))
            .chain(rest.iter().copied())
            .collect();
        let item = self.union_of_schemas(&schemas, &subject.place.item());
        // A union keeps an item that fits no position; a single type would refuse it.
        let is_open = !is_closed && rest.is_empty();
        if is_open && !self.is_union(&item) {
            self.explain_untyped_items(merged);
            return Type::List(Box::new(Type::Any));
        }
        Type::List(Box::new(self.bounded(subject, item)))
    }

    pub(super) fn map(&mut self, subject: &Subject<'_, 'a>) -> Type {
        let patterns = subject
            .merged
            .shaping_nodes()
            .flat_map(|node| node.entries("patternProperties"));
        let mut schemas: Vec<_> = patterns
            .map(|(_, schema)| subject.merged.inner(schema))
            .collect();
        let others = subject.merged.all("additionalProperties");
        let place = subject.place.value();
        let value = if schemas.is_empty() {
            self.type_of_parts(&others, &place)
        } else {
            schemas.extend(others);
            self.union_of_schemas(&schemas, &place)
        };
        if value == Type::Any {
            self.explain_untyped_values(subject.merged);
        }
        Type::Map(Box::new(self.bounded(subject, value)))
    }

    fn bounded(&mut self, subject: &Subject<'_, 'a>, ty: Type) -> Type {
        match subject.merged.node() {
            Some(node) if weight(&ty) > DEEPEST => {
                let message = format!(
                    "this type would be made of over {DEEPEST} others, so its parts are plain JSON"
                );
                self.report.fall_back(node.id(), message);
                Type::Any
            }
            _ => ty,
        }
    }
}
