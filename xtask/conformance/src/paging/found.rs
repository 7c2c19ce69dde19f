//! What the generator makes of an operation, in the words of the labels.

use refsmith::Diagnostic;
use refsmith::ir::{Api, Next, Operation, RequestField, ResponseField};

/// The operation at `METHOD /path`, as the document writes that.
pub fn operation<'a>(api: &'a Api, route: &str) -> Option<&'a Operation> {
    let (method, written) = route.split_once(' ')?;
    // A fragment sets apart the operations of one path, and ends in the id if there are several.
    let (path, fragment) = written.split_once('#').unwrap_or((written, ""));
    let is_here = |it: &&Operation| it.method == method && it.path == path.replace('+', "");
    let mut here = api.operations.iter().filter(is_here);
    let named = here
        .clone()
        .find(|it| fragment.ends_with(&format!(".{}", it.id)));
    named.or_else(|| here.next())
}

/// How it is walked, as in `cursor pageToken nextPageToken @items`. Each place is its last key.
pub fn rule(operation: &Operation) -> Option<String> {
    let list = operation.paging.as_ref().filter(|it| it.is_usable())?;
    let last = |keys: &[String]| keys.last().cloned().unwrap_or_default();
    let input = |field: &RequestField| match field {
        RequestField::Body(keys) | RequestField::Json(_, keys) => last(keys),
        RequestField::Query(name)
        | RequestField::Header(name)
        | RequestField::Form(name)
        | RequestField::Part(name)
        | RequestField::Path(name, _) => name.clone(),
    };
    let output = |field: &ResponseField| match field {
        ResponseField::Body(keys) => last(keys),
        ResponseField::Header(name) => name.clone(),
    };
    let style = format!("{:?}", list.next).to_lowercase();
    let mut way = Vec::from_iter(style.split('(').next().map(str::to_owned));
    way.extend(list.next.parameter().map(input));
    way.extend(list.next.field().map(output));
    if let Next::After(_, keys) = &list.next {
        way.push(last(keys));
    }
    let way = way.join(" ");
    Some(match list.item {
        Some(_) => format!("{way} @{}", last(&list.items)),
        None => format!("{way} @?"),
    })
}

/// The notes that say that it is not paged.
pub fn notes<'a>(
    operation: &Operation,
    notes: &'a [Diagnostic],
) -> impl Iterator<Item = &'a Diagnostic> {
    let subject = format!("`{}` ", operation.id);
    let is_about = move |it: &str| it.starts_with(&subject) && it.contains(" page");
    notes.iter().filter(move |it| is_about(it.message()))
}
