//! The places of a request and of its answer that paging might use.

use super::shapes::Kind;
use super::site::Site;
use super::words::{self, word};
use crate::ir::{Encoding, Location, Slot, Spot, Style, Type};
use crate::lower::tree::Node;

/// How many keys may lead to a place in a page.
const MOST_KEYS: usize = 4;
/// No page has more places than this, so larger answers are read no further.
const MOST_PLACES: usize = 300;

/// A value that a request can carry.
pub(super) struct Input {
    pub slot: Slot,
    pub word: String,
    pub kind: Kind,
}

/// A value that an answer can carry.
pub(super) struct Place<'t> {
    pub spot: Spot,
    pub word: String,
    /// The word of the object that holds it. It is empty at the top.
    pub parent: String,
    pub kind: Kind,
    pub types: Vec<&'t Type>,
}

impl Place<'_> {
    pub fn keys(&self) -> &[String] {
        match &self.spot {
            Spot::Body(keys) => keys,
            Spot::Header(_) => &[],
        }
    }
}

pub(super) struct Outline<'t> {
    /// Those in the body come first: where a document has both, the body's is the real one.
    pub inputs: Vec<Input>,
    /// Outer ones first, and headers last.
    pub places: Vec<Place<'t>>,
}

impl<'t> Outline<'t> {
    pub fn of(site: &Site<'t, '_>) -> Self {
        let mut inputs = body_inputs(site);
        inputs.extend(parameter_inputs(site));
        let mut places = body_places(site);
        places.extend(header_places(site));
        Outline { inputs, places }
    }

    pub fn has_input(&self, test: impl Fn(&str) -> bool) -> bool {
        self.inputs.iter().any(|it| test(&it.word))
    }

    pub fn has_place(&self, test: impl Fn(&str) -> bool) -> bool {
        self.places.iter().any(|it| test(&it.word))
    }
}

fn parameter_inputs(site: &Site<'_, '_>) -> Vec<Input> {
    let mut inputs = Vec::new();
    for parameter in &site.operation.parameters {
        let (key, types) = (&parameter.key, [&parameter.ty]);
        let kind = site.shapes.kind(&types);
        let mut add = |slot, word, kind| inputs.push(Input { slot, word, kind });
        match (parameter.location, kind) {
            (Location::Query, Kind::Object) => {
                for (inner, types) in site.shapes.fields(&types) {
                    let name = match parameter.style {
                        Style::DeepObject => format!("{key}[{inner}]"),
                        Style::FormExploded => inner.to_owned(),
                        _ => continue,
                    };
                    let word = words::parameter_word(&name);
                    add(Slot::Query(name), word, site.shapes.kind(&types));
                }
            }
            (Location::Query, _) => add(Slot::Query(key.clone()), words::parameter_word(key), kind),
            (Location::Header, _) => add(Slot::Header(key.clone()), words::header_word(key), kind),
            (Location::Path | Location::Cookie, _) => {}
        }
    }
    inputs
}

fn body_inputs(site: &Site<'_, '_>) -> Vec<Input> {
    let (shapes, mut inputs) = (site.shapes, Vec::new());
    let Some(form) = site.operation.body.iter().flat_map(|it| &it.forms).next() else {
        return inputs;
    };
    for (key, types) in shapes.fields(&[&form.ty]) {
        let slot = match form.encoding {
            Encoding::Json => Slot::Body(vec![key.to_owned()]),
            Encoding::Form(_) => Slot::Form(key.to_owned()),
            _ => break,
        };
        let (word, kind) = (words::parameter_word(key), shapes.kind(&types));
        let holds_more = form.encoding == Encoding::Json && words::holds_inputs(&word);
        inputs.push(Input { slot, word, kind });
        if holds_more {
            inputs.extend(
                shapes
                    .fields(&types)
                    .into_iter()
                    .map(|(inner, types)| Input {
                        slot: Slot::Body(vec![key.to_owned(), inner.to_owned()]),
                        word: words::nested_word(key, inner),
                        kind: shapes.kind(&types),
                    }),
            );
        }
    }
    inputs
}

/// The page's own values, and those of the objects in it that are about the list or are all that
/// it holds. Any other object is data, whose `next` or `total` means something else.
fn body_places<'t>(site: &Site<'t, '_>) -> Vec<Place<'t>> {
    let shapes = site.shapes;
    let mut places = vec![Place {
        spot: Spot::Body(Vec::new()),
        word: String::new(),
        parent: String::new(),
        kind: shapes.kind(&[site.page]),
        types: vec![site.page],
    }];
    let mut open = std::collections::VecDeque::from([0]);
    while let Some(outer) = open.pop_front().filter(|_| places.len() < MOST_PLACES) {
        let (start, outer) = (places.len(), &places[outer]);
        let inner = shapes
            .fields(&outer.types)
            .into_iter()
            .map(|(key, types)| Place {
                spot: Spot::Body([outer.keys(), &[key.to_owned()]].concat()),
                word: word(key),
                parent: outer.word.clone(),
                kind: shapes.kind(&types),
                types,
            });
        let inner: Vec<_> = inner.collect();
        let is_data = |it: &&Place<'_>| {
            matches!(it.kind, Kind::List | Kind::Object)
                && !words::is_envelope(&it.word)
                && !words::is_aside(&it.word)
        };
        let has_one_part = inner.iter().filter(is_data).count() == 1;
        let has_items = inner.iter().filter(is_data).any(|it| it.kind == Kind::List);
        for (index, place) in (start..).zip(&inner) {
            let holds_page =
                (has_one_part && is_data(&place)) || (words::is_wrapper(&place.word) && !has_items);
            if (holds_page || words::is_envelope(&place.word)) && place.keys().len() < MOST_KEYS {
                open.push_back(index);
            }
        }
        places.extend(inner);
    }
    places
}

fn header_places<'t>(site: &Site<'t, '_>) -> Vec<Place<'t>> {
    let place = |(name, header): (&str, _)| {
        let schema = site.tree.resolve(header).at("schema");
        let kind = match schema.and_then(|it| site.tree.resolve(it).text("type")) {
            Some("integer" | "number") => Kind::Number,
            Some("boolean") => Kind::Flag,
            _ => Kind::Unknown,
        };
        Place {
            spot: Spot::Header(name.to_owned()),
            word: words::header_word(name),
            parent: String::new(),
            kind,
            types: Vec::new(),
        }
    };
    site.headers().map(place).collect()
}
