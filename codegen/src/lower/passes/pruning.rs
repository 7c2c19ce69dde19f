//! The keys that one model declares and another has no place for, at any depth.

use std::collections::{BTreeMap, BTreeSet};

use foldhash::HashMap;

use crate::ir::{Access, ModelId, Pruning, Shape, Tag, Type, Variant};
use crate::lower::draft::Drafts;
use crate::lower::graph;

/// Unions multiply the pairs of places. Past this many, the deeper ones keep all their keys.
const MOST_PLACES: usize = 500;

/// All that a value at one place may be, looking through lists and unions.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Candidates {
    models: BTreeSet<ModelId>,
    /// Whether it may be an object with keys of any name.
    is_open: bool,
}

impl Candidates {
    fn of<'t>(drafts: &'t Drafts, mut pending: Vec<&'t Type>) -> Self {
        let mut all = Self::default();
        while let Some(ty) = pending.pop() {
            match ty {
                Type::Nullable(inner) | Type::List(inner) => pending.push(inner),
                Type::Tuple(items) => pending.extend(items),
                Type::Any | Type::Map(_) | Type::Foreign(_) => all.is_open = true,
                Type::Model(id) | Type::Boxed(id) if all.models.insert(*id) => {
                    match &drafts.model(*id).shape {
                        Shape::Struct(object) => all.is_open |= object.extra != Type::Any,
                        other => pending.extend(other.types()),
                    }
                }
                _ => {}
            }
        }
        all
    }

    /// The variants of its unions that a property names, each with that property.
    fn tagged<'t>(&self, drafts: &'t Drafts) -> Vec<(&'t str, &'t Variant)> {
        let mut all = Vec::new();
        for id in &self.models {
            if let Shape::Union(union) = &drafts.model(*id).shape
                && let Tag::Property(key) = &union.tag
            {
                all.extend(union.variants.iter().map(|it| (&**key, it)));
            }
        }
        all
    }

    /// Without the kinds that `sent` has no variant for. It keeps those whole, so what only they
    /// declare must not be left out.
    fn known_to(mut self, sent: &Self, drafts: &Drafts) -> Self {
        let known = sent.tagged(drafts);
        for (key, variant) in self.tagged(drafts) {
            let mut rivals = known.iter().filter(|(it, _)| *it == key).peekable();
            let is_same = |other: &Variant| other.tags.iter().any(|it| variant.tags.contains(it));
            if rivals.peek().is_some()
                && !rivals.any(|(_, it)| is_same(it))
                && let Some(id) = variant.ty.as_model()
            {
                self.models.remove(&id);
            }
        }
        self
    }

    /// Each declared key with its types.
    fn keys<'t>(&self, drafts: &'t Drafts) -> BTreeMap<&'t str, Vec<&'t Type>> {
        let mut keys = BTreeMap::<_, Vec<_>>::new();
        for draft in self.models.iter().map(|id| &drafts.models[id.0]) {
            match &draft.model.shape {
                Shape::Struct(object) => {
                    for field in &object.fields {
                        let is_only_settable = draft.model.sendable
                            && field.access == Access::ReadOnly
                            && !draft.naming_keys.contains(&field.key);
                        if !is_only_settable {
                            keys.entry(&*field.key).or_default().push(&field.ty);
                        }
                    }
                }
                Shape::Union(union) => {
                    if let Tag::Property(key) = &union.tag {
                        keys.entry(key).or_default();
                    }
                }
                _ => {}
            }
        }
        keys
    }
}

/// The prunings that take from a value of `from` what `target` does not declare.
pub(super) fn plan(drafts: &Drafts, from: ModelId, target: ModelId) -> Vec<Pruning> {
    let whole = |id| Candidates::of(drafts, vec![&Type::Model(id)]);
    let mut places = vec![(whole(from), whole(target))];
    let mut indices = HashMap::from_iter([(places[0].clone(), 0)]);
    let mut prunings: Vec<Pruning> = Vec::new();
    while let Some((read, sent)) = places.get(prunings.len()).cloned() {
        let mut pruning = Pruning::default();
        let read = read.known_to(&sent, drafts);
        let accepted = sent.keys(drafts);
        for (key, types) in read.keys(drafts) {
            let Some(sent_types) = accepted.get(key) else {
                let is_left = !sent.is_open && !read.is_open && !accepted.is_empty();
                pruning.without.extend(is_left.then(|| key.to_owned()));
                continue;
            };
            let place = (
                Candidates::of(drafts, types),
                Candidates::of(drafts, sent_types.clone()),
            );
            if place.0 != place.1 && places.len() < MOST_PLACES {
                let index = *indices.entry(place.clone()).or_insert(places.len());
                places.extend((index == places.len()).then_some(place));
                pruning.within.push((key.to_owned(), index));
            }
        }
        prunings.push(pruning);
    }
    only_effective(prunings)
}

/// Without the prunings under which nothing is left out.
fn only_effective(mut prunings: Vec<Pruning>) -> Vec<Pruning> {
    let inner = |it: &Pruning| it.within.iter().map(|(_, index)| ModelId(*index)).collect();
    let edges: Vec<_> = prunings.iter().map(inner).collect();
    let leaving = (0..prunings.len()).filter(|index| !prunings[*index].without.is_empty());
    let is_effective = graph::leading_to(leaving.map(ModelId), &edges);
    for pruning in &mut prunings {
        pruning.within.retain(|(_, inner)| is_effective[*inner]);
        for (_, inner) in &mut pruning.within {
            *inner = is_effective[..*inner].iter().filter(|it| **it).count();
        }
    }
    let kept = prunings.into_iter().zip(is_effective);
    kept.filter_map(|(pruning, is_kept)| is_kept.then_some(pruning))
        .collect()
}
