//! The values of a request and of its answer that paging might use.

use std::collections::{BTreeSet, VecDeque};

use super::endpoint::Endpoint;
use super::shapes::Kind;
use super::words::{self, word};
use crate::ir::{Encoding, Location, RequestField, ResponseField, Style, Type};
use crate::lower::tree::Node;

/// How many keys may lead to an output in a page.
pub(super) const MOST_KEYS: usize = 4;
/// No page has more outputs than this, so larger answers are read no further.
pub(super) const MOST_OUTPUTS: usize = 300;

/// A value that a request can carry.
pub(super) struct Input {
    pub field: RequestField,
    pub word: String,
    pub kind: Kind,
}

impl Input {
    pub fn new(field: RequestField, key: &str, kind: Kind) -> Self {
        let word = words::parameter_word(key);
        Input { field, word, kind }
    }

    pub fn name(&self) -> String {
        name(&self.field)
    }
}

/// What configuration calls a place in a request.
pub(super) fn name(parameter: &RequestField) -> String {
    match parameter {
        RequestField::Body(keys) => keys.join("."),
        RequestField::Json(name, keys) => format!("{name}.{}", keys.join(".")),
        RequestField::Query(name)
        | RequestField::Header(name)
        | RequestField::Form(name)
        | RequestField::Part(name)
        | RequestField::Path(name, _) => name.clone(),
    }
}

/// A value that an answer can carry.
pub(super) struct Output<'t> {
    pub field: ResponseField,
    pub word: String,
    /// The word of the object that holds it. It is empty at the top.
    pub parent: String,
    pub kind: Kind,
    pub types: Vec<&'t Type>,
}

impl Output<'_> {
    pub fn keys(&self) -> &[String] {
        match &self.field {
            ResponseField::Body(keys) => keys,
            ResponseField::Header(_) => &[],
        }
    }
}

pub(super) struct Outline<'t> {
    /// Those in the body come first: where a document has both, the body's is the real one.
    pub inputs: Vec<Input>,
    /// Outer ones first, and headers last.
    pub outputs: Vec<Output<'t>>,
}

impl<'t> Outline<'t> {
    pub fn of(endpoint: &Endpoint<'t, '_>) -> Self {
        let mut inputs = body_inputs(endpoint);
        inputs.extend(parameter_inputs(endpoint));
        let mut outputs = body_outputs(endpoint);
        outputs.extend(header_outputs(endpoint));
        Outline { inputs, outputs }
    }

    pub fn has_input(&self, test: impl Fn(&str) -> bool) -> bool {
        self.inputs.iter().any(|it| test(&it.word))
    }

    pub fn has_paging_input(&self) -> bool {
        let tests = [
            words::is_size,
            words::is_cursor,
            words::is_offset,
            words::is_page_number,
        ];
        tests.iter().any(|test| self.has_input(test))
    }

    pub fn has_output(&self, test: impl Fn(&str) -> bool) -> bool {
        self.outputs.iter().any(|it| test(&it.word))
    }
}

fn parameter_inputs(endpoint: &Endpoint<'_, '_>) -> Vec<Input> {
    let mut inputs = Vec::new();
    for parameter in &endpoint.operation.parameters {
        let (key, types) = (&parameter.key, [&parameter.ty]);
        let kind = endpoint.shapes.kind(&types);
        let mut add = |field, word, kind| inputs.push(Input { field, word, kind });
        match (parameter.location, kind) {
            (Location::Query, Kind::Object) => {
                for (inner, types) in endpoint.shapes.fields(&types) {
                    let name = match parameter.style {
                        Style::DeepObject => format!("{key}[{inner}]"),
                        Style::FormExploded => inner.to_owned(),
                        _ => continue,
                    };
                    let word = words::parameter_word(&name);
                    add(
                        RequestField::Query(name),
                        word,
                        endpoint.shapes.kind(&types),
                    );
                }
            }
            (Location::Query, _) => add(
                RequestField::Query(key.clone()),
                words::parameter_word(key),
                kind,
            ),
            (Location::Header, _) => add(
                RequestField::Header(key.clone()),
                words::header_word(key),
                kind,
            ),
            (Location::Path | Location::Cookie, _) => {}
        }
    }
    inputs
}

fn body_inputs(endpoint: &Endpoint<'_, '_>) -> Vec<Input> {
    let (shapes, mut inputs) = (endpoint.shapes, Vec::new());
    let Some(form) = endpoint
        .operation
        .body
        .iter()
        .flat_map(|it| &it.forms)
        .next()
    else {
        return inputs;
    };
    for (key, types) in shapes.fields(&[&form.ty]) {
        let field = match form.encoding {
            Encoding::Json => RequestField::Body(vec![key.to_owned()]),
            Encoding::Form(_) => RequestField::Form(key.to_owned()),
            _ => break,
        };
        let (word, kind) = (words::parameter_word(key), shapes.kind(&types));
        let holds_more = form.encoding == Encoding::Json && words::holds_inputs(&word);
        inputs.push(Input { field, word, kind });
        if holds_more {
            inputs.extend(
                shapes
                    .fields(&types)
                    .into_iter()
                    .map(|(inner, types)| Input {
                        field: RequestField::Body(vec![key.to_owned(), inner.to_owned()]),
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
fn body_outputs<'t>(endpoint: &Endpoint<'t, '_>) -> Vec<Output<'t>> {
    let shapes = endpoint.shapes;
    let mut outputs = vec![Output {
        field: ResponseField::Body(Vec::new()),
        word: String::new(),
        parent: String::new(),
        kind: shapes.kind(&[endpoint.page]),
        types: vec![endpoint.page],
    }];
    let mut open = VecDeque::from([0]);
    while let Some(outer) = open.pop_front().filter(|_| outputs.len() < MOST_OUTPUTS) {
        let (start, outer) = (outputs.len(), &outputs[outer]);
        let inner = members(endpoint, outer);
        let is_data = |it: &&Output<'_>| {
            matches!(it.kind, Kind::List | Kind::Object)
                && !words::is_envelope(&it.word)
                && !words::is_aside(&it.word)
        };
        let has_one_part = inner.iter().filter(is_data).count() == 1;
        let has_items = inner.iter().filter(is_data).any(|it| it.kind == Kind::List);
        for (index, output) in (start..).zip(&inner) {
            let holds_page = (has_one_part && is_data(&output))
                || (words::is_wrapper(&output.word) && !has_items);
            if (holds_page || words::is_envelope(&output.word)) && output.keys().len() < MOST_KEYS {
                open.push_back(index);
            }
        }
        outputs.extend(inner);
    }
    outputs
}

/// The values in an object. A page may have no type though it has a schema, under a second label
/// for JSON. Its values then have no type either.
fn members<'t>(endpoint: &Endpoint<'t, '_>, outer: &Output<'t>) -> Vec<Output<'t>> {
    let output = |(key, types): (&str, Vec<&'t Type>)| Output {
        field: ResponseField::Body([outer.keys(), &[key.to_owned()]].concat()),
        word: word(key),
        parent: outer.word.clone(),
        kind: endpoint.shapes.kind(&types),
        types,
    };
    if *endpoint.page != Type::Any {
        let fields = endpoint.shapes.fields(&outer.types);
        return fields.into_iter().map(output).collect();
    }
    let keys = BTreeSet::from_iter(endpoint.docs_of_output(&outer.field).keys());
    let untyped = keys.into_iter().take(MOST_OUTPUTS).map(|key| {
        let output = output((key, vec![endpoint.page]));
        let kind = endpoint.docs_of_output(&output.field).kind();
        Output { kind, ..output }
    });
    untyped.collect()
}

fn header_outputs<'t>(endpoint: &Endpoint<'t, '_>) -> Vec<Output<'t>> {
    let output = |(name, header): (&str, _)| {
        let schema = endpoint.tree.resolve(header).at("schema");
        let kind = match schema.and_then(|it| endpoint.tree.resolve(it).text("type")) {
            Some("integer" | "number") => Kind::Number,
            Some("boolean") => Kind::Flag,
            _ => Kind::Unknown,
        };
        Output {
            field: ResponseField::Header(name.to_owned()),
            word: words::header_word(name),
            parent: String::new(),
            kind,
            types: Vec::new(),
        }
    };
    endpoint.headers().map(output).collect()
}
