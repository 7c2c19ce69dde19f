//! The places in a request that could carry a position.

use super::shapes::{Kind, Shapes};
use super::words::*;
use crate::config::PagingPart;
use crate::ir::{Encoding, Location, Operation, RequestField, Style};
use crate::lower::age::Age;

/// A place, and the kind of value that it takes.
pub(super) type Place = (RequestField, Kind);

/// What configuration calls a place.
pub(super) fn name(field: &RequestField) -> String {
    match field {
        RequestField::Body(keys) => keys.join("."),
        RequestField::Json(name, keys) => format!("{name}.{}", keys.join(".")),
        RequestField::Query(name)
        | RequestField::Header(name)
        | RequestField::Form(name)
        | RequestField::Part(name)
        | RequestField::Path(name, _) => name.clone(),
    }
}

/// Those in the body come first: where a document has both, the body's is the real one.
pub(super) fn usual(shapes: Shapes<'_>, operation: &Operation) -> Vec<Place> {
    let mut places = in_body(shapes, operation).unwrap_or_default();
    for parameter in &operation.parameters {
        let (key, types) = (&parameter.key, [&parameter.ty]);
        match (parameter.location, shapes.kind(&types)) {
            (Location::Query, Kind::Object) => {
                for (inner, types) in shapes.fields(&types) {
                    let name = match parameter.style {
                        Style::DeepObject => format!("{key}[{inner}]"),
                        Style::FormExploded => inner.to_owned(),
                        _ => continue,
                    };
                    places.push((RequestField::Query(name), shapes.kind(&types)));
                }
            }
            (Location::Query, kind) => places.push((RequestField::Query(key.clone()), kind)),
            (Location::Header, kind) => places.push((RequestField::Header(key.clone()), kind)),
            (Location::Path | Location::Cookie, _) => {}
        }
    }
    places
}

fn in_body(shapes: Shapes<'_>, operation: &Operation) -> Option<Vec<Place>> {
    let (form, mut places) = (operation.body.as_ref()?.forms.first()?, Vec::new());
    for (key, types) in shapes.fields(&[&form.ty]) {
        let field = match form.encoding {
            Encoding::Json => RequestField::Body(vec![key.to_owned()]),
            Encoding::Form(_) => RequestField::Form(key.to_owned()),
            _ => return None,
        };
        places.push((field, shapes.kind(&types)));
        if form.encoding == Encoding::Json && parameter_word(key).is(HOLDS_INPUTS) {
            for (inner, types) in shapes.fields(&types) {
                let field = RequestField::Body(vec![key.to_owned(), inner.to_owned()]);
                places.push((field, shapes.kind(&types)));
            }
        }
    }
    Some(places)
}

/// The path parameters that a walk can find again in a URL.
pub(super) fn in_path(shapes: Shapes<'_>, operation: &Operation) -> Vec<Place> {
    let (path, query) = (operation.path.split_once('?')).unwrap_or((&operation.path, ""));
    let parameters = || (operation.parameters.iter()).filter(|it| it.location == Location::Path);
    // Segments are counted from the end, which a value with slashes would upset.
    let plain = parameters().filter(|_| parameters().all(|it| it.style == Style::Simple));
    let places = plain.filter_map(|parameter| {
        let (key, place) = (&parameter.key, format!("{{{}}}", parameter.key));
        let mut segments = path.trim_end_matches('/').rsplit('/');
        let field = match segments.position(|it| it == place) {
            Some(after) if query.is_empty() => RequestField::Path(key.clone(), after as u64),
            _ => (query.split('&').any(|it| it == format!("{key}={place}")))
                .then(|| RequestField::Query(key.clone()))?,
        };
        Some((field, shapes.kind(&[&parameter.ty])))
    });
    places.collect()
}

/// The values inside a query parameter that is JSON, and the parts of a multipart body.
pub(super) fn packed(shapes: Shapes<'_>, operation: &Operation) -> Vec<Place> {
    let mut places = Vec::new();
    let parameters = operation.parameters.iter();
    for it in parameters.filter(|it| (it.location, it.style) == (Location::Query, Style::Json)) {
        for (key, types) in shapes.fields(&[&it.ty]) {
            let field = RequestField::Json(it.key.clone(), vec![key.to_owned()]);
            places.push((field, shapes.kind(&types)));
        }
    }
    let form = operation.body.as_ref().and_then(|it| it.forms.first());
    if let Some(form) = form.filter(|it| matches!(it.encoding, Encoding::Multipart(..))) {
        for (key, types) in shapes.fields(&[&form.ty]) {
            places.push((RequestField::Part(key.to_owned()), shapes.kind(&types)));
        }
    }
    places
}

/// The place of this name in this part of a request.
pub(super) fn named(
    shapes: Shapes<'_>,
    operation: &Operation,
    name: &str,
    part: PagingPart,
) -> Option<Place> {
    let declared = |field, location, is_same: fn(&str, &str) -> bool| {
        let mut parameters = operation.parameters.iter();
        let found = parameters.find(|it| it.location == location && is_same(&it.key, name))?;
        Some((field, shapes.kind(&[&found.ty])))
    };
    match part {
        PagingPart::Query => declared(RequestField::Query(name.into()), Location::Query, str::eq),
        PagingPart::Header => {
            let field = RequestField::Header(name.into());
            declared(field, Location::Header, str::eq_ignore_ascii_case)
        }
        PagingPart::Path => {
            (in_path(shapes, operation).into_iter()).find(|(field, _)| self::name(field) == name)
        }
        PagingPart::Body => {
            let form = operation.body.as_ref()?.forms.first()?;
            let (keys, types) = shapes.find(&form.ty, name, Age::Newer)?;
            let field = match (&form.encoding, &keys[..]) {
                (Encoding::Json, [_, ..]) => RequestField::Body(keys),
                (Encoding::Form(_), [key]) => RequestField::Form(key.clone()),
                _ => return None,
            };
            Some((field, shapes.kind(&types)))
        }
    }
}
