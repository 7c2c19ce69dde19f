//! What an operation's docs say beyond the document's own prose.

use super::cut_offs;
use crate::ir::{
    Api, Body, BodyForm, Docs, Location, Operation, Parameter, Speller, Status, TextSetter,
    TimeForm, TypeName,
};
use crate::text::{code, scalar_text};

/// A paragraph's text as one list item.
fn list_item(label: &str, paragraphs: &[String]) -> String {
    let text = paragraphs.join("\n\n").replace('\n', "\n  ");
    format!("- {label}: {text}\n")
}

pub(in crate::emit) fn of_method(
    api: &Api,
    operation: &Operation,
    name: &str,
    body: Option<&BodyForm>,
) -> Docs {
    let mut docs = operation.docs.clone();
    let route = code(&operation.route());
    docs.paragraphs.insert(docs.paragraphs.len().min(1), route);
    if let Some(form) = body.filter(|_| name != operation.name) {
        docs.paragraphs.truncate(2);
        docs.paragraphs.push(format!(
            "This is `{}` with its body sent as {}.",
            operation.name,
            code(&form.media_type)
        ));
        return docs;
    }

    let arguments = operation.parameters.iter().filter(|it| it.is_argument());
    let arguments = arguments.map(|it| (&*it.name, &it.docs.paragraphs));
    let required_body = operation.body.iter().filter(|it| it.required);
    let arguments = arguments.chain(required_body.map(|it| ("body", &it.docs.paragraphs)));
    let described = arguments.filter(|(_, paragraphs)| !paragraphs.is_empty());
    let items = described.map(|(name, paragraphs)| list_item(&code(name), paragraphs));
    let paragraphs = &mut docs.paragraphs;
    paragraphs.push(items.collect());
    let constants = operation.parameters.iter().filter_map(|it| {
        let value = it.constant.as_ref()?;
        Some(format!(
            "{} to {}",
            code(&it.key),
            code(&scalar_text(value))
        ))
    });
    let constants = constants.collect::<Vec<_>>().join(", ");
    if !constants.is_empty() {
        paragraphs.push(format!("This method itself sets {constants}."));
    }
    if !operation.scopes.is_empty() {
        let scopes: Vec<_> = operation.scopes.iter().map(|it| code(it)).collect();
        paragraphs.push(format!("Scopes: {}.", scopes.join(", ")));
    }
    paragraphs.extend(cut_offs::paragraphs(operation));
    paragraphs.extend(statuses(api, &operation.statuses));
    paragraphs.extend(readers(operation));
    let url = operation.docs_url.as_ref();
    paragraphs.extend(url.map(|url| format!("[Reference](<{url}>)")));
    docs
}

fn readers(operation: &Operation) -> Option<String> {
    match (&operation.failure_type, &operation.headers_type) {
        (Some(failure), Some(headers)) => Some(format!(
            "`{failure}` reads its failures, and `{headers}` its headers."
        )),
        (Some(failure), None) => Some(format!("`{failure}` reads its failures.")),
        (None, Some(headers)) => Some(format!("`{headers}` reads its headers.")),
        (None, None) => None,
    }
}

fn statuses(api: &Api, statuses: &[Status]) -> Vec<String> {
    let speller = Speller::new(api, |name| match name {
        TypeName::Model(name) => name.to_owned(),
        other => other.path(),
    });
    let label = |status: &Status| match &status.error {
        Some(ty) => format!("{} ({})", status.code, code(&speller.of(ty))),
        None => status.code.clone(),
    };
    if statuses.is_empty() {
        return Vec::new();
    }
    if statuses.iter().all(|it| it.description.is_empty()) {
        let labels: Vec<_> = statuses.iter().map(label).collect();
        return vec![format!("Statuses: {}.", labels.join(", "))];
    }
    let items = statuses.iter().map(|it| match it.description.is_empty() {
        true => format!("- {}\n", label(it)),
        false => list_item(&label(it), std::slice::from_ref(&it.description)),
    });
    vec!["Statuses:".to_owned(), items.collect()]
}

pub(in crate::emit) fn of_setter(parameter: &Parameter) -> Docs {
    let place = match parameter.location {
        Location::Path | Location::Query => "query parameter",
        Location::Header => "header",
        Location::Cookie => "cookie",
    };
    let mut docs = parameter.docs.clone();
    let summary = match parameter.is_whole_query() {
        true => "Sets the whole query.".to_owned(),
        false => format!("Sets the {} {place}.", code(&parameter.key)),
    };
    docs.paragraphs.insert(0, summary);
    docs.paragraphs.extend(match parameter.time_form {
        TimeForm::AsGiven => None,
        TimeForm::WholeSeconds => Some("A fraction of a second is dropped.".to_owned()),
        TimeForm::HttpDate => Some("It is sent as an HTTP date, in whole seconds.".to_owned()),
    });
    let twin = parameter.text_setter.as_ref();
    docs.paragraphs
        .extend(twin.map(|it| format!("`{}` takes what this type cannot say.", it.name)));
    docs
}

pub(in crate::emit) fn of_text_setter(parameter: &Parameter, setter: &TextSetter) -> Docs {
    let summary = format!(
        "Sets {} to a text, which is sent as it is.",
        code(&parameter.key)
    );
    Docs {
        paragraphs: vec![summary, setter.syntax.clone()],
        deprecated: parameter.docs.deprecated.clone(),
    }
}

pub(in crate::emit) fn of_body(body: &Body, form: &BodyForm) -> Docs {
    let mut docs = body.docs.clone();
    let summary = format!("Sets the body, sent as {}.", code(&form.media_type));
    docs.paragraphs.insert(0, summary);
    docs
}
