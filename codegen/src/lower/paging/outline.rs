//! The values of a request and of its answer that paging might use.

use std::collections::{BTreeSet, VecDeque};

use super::docs::Annotations;
use super::endpoint::Endpoint;
use super::inputs::{self, Place};
use super::shapes::Kind;
use super::words::*;
use crate::ir::{RequestField, ResponseField, Type};

/// How many keys may lead to an output in a page.
pub(super) const MOST_KEYS: usize = 4;
/// No page has more outputs than this, so larger answers are read no further.
pub(super) const MOST_OUTPUTS: usize = 300;

/// A value that a request can carry.
pub(super) struct Input<'t> {
    endpoint: &'t Endpoint<'t>,
    pub field: RequestField,
    pub word: String,
    pub kind: Kind,
}

impl<'t> Input<'t> {
    pub fn new(endpoint: &'t Endpoint<'t>, (field, kind): Place) -> Self {
        let word = match &field {
            RequestField::Header(name) => header_word(name),
            RequestField::Body(keys) | RequestField::Json(_, keys) => match &keys[..] {
                [outer, inner] => nested_word(outer, inner),
                only => parameter_word(&only.concat()),
            },
            other => parameter_word(&inputs::name(other)),
        };
        Input {
            endpoint,
            field,
            word,
            kind,
        }
    }

    pub fn docs(&self) -> Annotations<'t> {
        self.endpoint.docs.of_input(&self.field)
    }

    pub fn prose(&self) -> String {
        self.docs().prose()
    }
}

/// A value that an answer can carry.
pub(super) struct Output<'t> {
    endpoint: &'t Endpoint<'t>,
    pub field: ResponseField,
    pub word: String,
    /// The word of the object that holds it. It is empty at the top.
    pub parent: String,
    pub kind: Kind,
    pub types: Vec<&'t Type>,
}

impl<'t> Output<'t> {
    /// The value that `keys` lead to in the body.
    pub fn new(endpoint: &'t Endpoint<'t>, keys: Vec<String>, types: Vec<&'t Type>) -> Self {
        let mut words = keys.iter().rev().map(|it| word(it));
        Output {
            endpoint,
            word: words.next().unwrap_or_default(),
            parent: words.next().unwrap_or_default(),
            field: ResponseField::Body(keys),
            kind: endpoint.shapes.kind(&types),
            types,
        }
    }

    pub fn keys(&self) -> &[String] {
        match &self.field {
            ResponseField::Body(keys) => keys,
            ResponseField::Header(_) => &[],
        }
    }

    pub fn is_header(&self) -> bool {
        matches!(self.field, ResponseField::Header(_))
    }

    pub fn docs(&self) -> Annotations<'t> {
        self.endpoint.docs.of_output(&self.field)
    }

    pub fn prose(&self) -> String {
        self.docs().prose()
    }

    /// The type of its items, if it is an array.
    pub fn item(&self) -> Option<&'t Type> {
        self.endpoint.shapes.item(&self.types)
    }

    pub fn holds_objects(&self) -> bool {
        (self.item()).is_some_and(|it| self.endpoint.shapes.kind(&[it]) == Kind::Object)
    }

    /// The values in an object. A page may have no type though it has a schema, under a second
    /// label for JSON. Its values then have no type either.
    fn members(&self) -> Vec<Self> {
        let Endpoint { page, shapes, .. } = *self.endpoint;
        let member = |(key, types): (&str, _)| {
            let keys = [self.keys(), &[key.to_owned()]].concat();
            Output::new(self.endpoint, keys, types)
        };
        if *page != Type::Any {
            return shapes.fields(&self.types).into_iter().map(member).collect();
        }
        let keys = BTreeSet::from_iter(self.docs().keys());
        let untyped = keys.into_iter().take(MOST_OUTPUTS).map(|key| {
            let mut output = member((key, vec![page]));
            output.kind = output.docs().kind();
            output
        });
        untyped.collect()
    }
}

pub(super) struct Outline<'t> {
    pub endpoint: &'t Endpoint<'t>,
    pub inputs: Vec<Input<'t>>,
    /// Outer ones first, and headers last.
    pub outputs: Vec<Output<'t>>,
}

impl<'t> Outline<'t> {
    pub fn of(endpoint: &'t Endpoint<'t>) -> Self {
        let places = inputs::usual(endpoint.shapes, endpoint.operation).into_iter();
        let mut outputs = body_outputs(endpoint);
        let headers = endpoint.docs.headers().into_iter();
        outputs.extend(headers.map(|(name, kind)| Output {
            endpoint,
            field: ResponseField::Header(name.to_owned()),
            word: header_word(name),
            parent: String::new(),
            kind,
            types: Vec::new(),
        }));
        Outline {
            endpoint,
            inputs: places.map(|it| Input::new(endpoint, it)).collect(),
            outputs,
        }
    }

    pub fn inputs_named(&self, words: Words) -> impl Iterator<Item = &Input<'t>> {
        self.inputs.iter().filter(move |it| it.word.is(words))
    }

    pub fn outputs_of(&self, kinds: &[Kind]) -> impl Iterator<Item = &Output<'t>> {
        self.outputs.iter().filter(|it| kinds.contains(&it.kind))
    }

    pub fn has_input(&self, words: Words) -> bool {
        self.inputs.iter().any(|it| it.word.is(words))
    }

    pub fn has_output(&self, words: Words) -> bool {
        self.outputs.iter().any(|it| it.word.is(words))
    }
}

/// The page's own values, and those of the objects in it that are about the list or are all that
/// it holds. Any other object is data, whose `next` or `total` means something else.
fn body_outputs<'t>(endpoint: &'t Endpoint<'t>) -> Vec<Output<'t>> {
    let mut outputs = vec![Output::new(endpoint, Vec::new(), vec![endpoint.page])];
    let mut open = VecDeque::from([0]);
    while let Some(outer) = open.pop_front().filter(|_| outputs.len() < MOST_OUTPUTS) {
        let inner = outputs[outer].members();
        let is_data = |it: &&Output<'_>| {
            matches!(it.kind, Kind::List | Kind::Object) && !it.word.is(Any(&[ENVELOPE, ASIDE]))
        };
        let has_one_part = inner.iter().filter(is_data).count() == 1;
        let has_items = inner.iter().filter(is_data).any(|it| it.kind == Kind::List);
        for (index, it) in (outputs.len()..).zip(&inner) {
            let holds_page = (has_one_part && is_data(&it)) || (it.word.is(WRAPPER) && !has_items);
            if (holds_page || it.word.is(ENVELOPE)) && it.keys().len() < MOST_KEYS {
                open.push_back(index);
            }
        }
        outputs.extend(inner);
    }
    outputs
}
