//! Parameters: which apply, in what order, and how each is written.

use serde_json::Value;

use super::context::OperationContext;
use super::idempotency;
use super::media::{Format, Media, value_schema};
use super::slashes::{self, Placeholder};
use crate::extensions::{self, MATCHING, WHOLE_SECONDS};
use crate::ir::{Location, Parameter, Scalar, Style, TextSetter, TimeForm, Type};
use crate::lower::context::Context;
use crate::lower::report::Report;
use crate::lower::routes::{self, Piece, Route};
use crate::lower::tree::Node;
use crate::lower::{docs, ident, types};
use crate::order::Order;

/// The client sets these itself, from the responses, the body and the credentials.
const MANAGED_HEADERS: [&str; 5] = [
    "accept",
    "content-type",
    "authorization",
    "content-length",
    "host",
];

/// HTTP fixes the form of a time in these, whatever a schema says, and servers ignore any other.
const DATE_HEADERS: [&str; 9] = [
    "accept-datetime",
    "date",
    "expires",
    "if-modified-since",
    "if-range",
    "if-unmodified-since",
    "last-modified",
    "retry-after",
    "sunset",
];

struct Declared<'a> {
    key: &'a str,
    location: Location,
    /// As the operation lists it, which may be a reference.
    holder: &'a Value,
    node: &'a Value,
}

/// The path template as the runtime fills it, and the parameters.
pub(super) fn parameters<'a>(op: &mut OperationContext<'_, 'a>) -> (String, Vec<Parameter>) {
    let (cx, route) = (op.cx, op.route);
    let mut declared = declared(cx, route);
    let is_googles = declared.iter().any(|it| it.key == "$.xgafv");
    let mut path = String::new();
    let mut parameters: Vec<Parameter> = Vec::new();
    for piece in routes::pieces(route.path) {
        let written = match piece {
            Piece::Text(text) => {
                path.push_str(&text.replace('{', "%7B").replace('}', "%7D"));
                continue;
            }
            Piece::Placeholder(written) => written,
        };
        let placeholder = Placeholder::new(written);
        let key = placeholder.key;
        let before = path.len();
        path.extend(["{", key, "}"]);
        if parameters.iter().any(|it| it.key == key) {
            continue;
        }
        let is_it =
            |it: &Declared<'a>| it.location == Location::Path && [key, written].contains(&it.key);
        let mut parameter = match declared.iter().position(is_it) {
            Some(position) => {
                let declared = declared.remove(position);
                let mut parameter = parameter(op, &declared);
                let style = slashes::spanning_style(cx, declared.node, &path[..before], is_googles);
                parameter.style = style.unwrap_or(parameter.style);
                parameter
            }
            None => undeclared(op, &placeholder, &mut declared),
        };
        parameter.key = key.to_owned();
        if placeholder.spans_segments && parameter.style != Style::Reserved {
            parameter.style = Style::Segments;
        }
        parameters.push(parameter);
    }
    for declared in declared {
        if declared.location != Location::Path {
            parameters.push(parameter(op, &declared));
        } else if !route.path.contains(&format!("{{{}}}", declared.key)) {
            let key = declared.key;
            let message = format!("the path has no `{{{key}}}`, so this parameter is left out");
            cx.report.warn(declared.holder.id(), message, "");
        }
    }
    parameters.order_by_key(|it| !it.required);
    if !path.starts_with('/') {
        path.insert(0, '/');
    }
    (path, parameters)
}

fn declared<'a>(cx: &Context<'a>, route: &Route<'a>) -> Vec<Declared<'a>> {
    let mut all: Vec<Declared<'a>> = Vec::new();
    for holder in route.parameters() {
        let node = cx.tree.resolve(holder);
        let location = match node.text("in") {
            Some("path") => Some(Location::Path),
            Some("query") => Some(Location::Query),
            Some("header") => Some(Location::Header),
            Some("cookie") => Some(Location::Cookie),
            // It is added once all else has its name.
            Some("querystring") => continue,
            _ => None,
        };
        let (Some(key), Some(location)) = (node.text("name"), location) else {
            let hint = "it needs a `name`, and `in` must be path, query, header or cookie";
            cx.report
                .warn(node.id(), "this parameter is left out", hint);
            continue;
        };
        let is_header = location == Location::Header;
        let is_managed = |it: &&str| it.eq_ignore_ascii_case(key);
        if is_header && MANAGED_HEADERS.iter().any(is_managed) {
            continue;
        }
        let is_same = |it: &&mut Declared<'_>| {
            it.location == location
                && (it.key == key || is_header && it.key.eq_ignore_ascii_case(key))
        };
        let declared = Declared {
            key,
            location,
            holder,
            node,
        };
        match all.iter_mut().find(is_same) {
            Some(overridden) => *overridden = declared,
            None => all.push(declared),
        }
    }
    all
}

/// A string for a placeholder that no parameter has the very name of. One may still describe
/// it, as `file` does `{file:path}`.
fn undeclared<'a>(
    op: &OperationContext<'_, 'a>,
    placeholder: &Placeholder<'_>,
    declared: &mut Vec<Declared<'a>>,
) -> Parameter {
    let (cx, route) = (op.cx, op.route);
    let Placeholder { key, name, .. } = *placeholder;
    let stated_type = |it: &Declared<'a>| cx.tree.resolve_at(it.node, "schema")?.text("type");
    let is_string = |it: &Declared<'a>| stated_type(it).is_none_or(|it| it == "string");
    let is_it =
        |it: &Declared<'a>| it.location == Location::Path && it.key == name && is_string(it);
    let stands_alone = route.path.contains(&format!("{{{name}}}"));
    let position = declared.iter().position(is_it).filter(|_| !stands_alone);
    let node = position.map(|position| declared.remove(position).node);
    if node.is_none() {
        let message = format!("no parameter describes `{{{key}}}` in the path");
        cx.report
            .warn(route.node.id(), message, "it is taken to be a string");
    }
    let text = Type::Scalar(Scalar::String);
    Parameter {
        name: node.map(|_| name.to_owned()).unwrap_or_default(),
        docs: docs::shared(cx.report, node.and_then(|it| it.text("description"))),
        ..Parameter::new(key, Location::Path, Style::Simple, text)
    }
}

fn parameter<'a>(op: &mut OperationContext<'_, 'a>, declared: &Declared<'a>) -> Parameter {
    let cx = op.cx;
    let Declared {
        key,
        location,
        holder,
        node,
    } = *declared;
    let (media, schema) = (Media::first(cx.tree, node), value_schema(cx.tree, node));
    let is_json = media.as_ref().is_some_and(Media::is_json);
    let is_unwritable = |it: &Media<'_>| it.is_structured && !is_json && it.format != Format::Form;
    if let Some(media) = media.filter(is_unwritable) {
        let message = format!(
            "models cannot be written as `{}`, so this one is sent in its location's style",
            media.essence
        );
        cx.report.fall_back_with_caution(media.node.id(), message);
    }
    let what = format!("{} parameter", docs::code(key));
    let place = op.place(&ident::capitalized(key), &what);
    let merged = cx.merger.schema(schema);
    let required = location == Location::Path || node.flag("required");
    let may_be_implied = required && !node.flag("x-sensitive");
    let constant = may_be_implied.then(|| types::implied_parameter(cx, &merged));
    let (constant, scalar) = constant.flatten().unzip();
    let mut ty = scalar.map(Type::Scalar).unwrap_or_else(|| {
        let declared = types::type_in_component(op.types, schema, holder, "Parameter", &place);
        match declared.non_null() {
            _ if types::is_any_value(cx, &merged, &declared) => Type::Any,
            Type::Any if !is_json => Type::Scalar(Scalar::String),
            ty => ty.clone(),
        }
    });
    if node.flag("x-sensitive") {
        types::make_secret(cx.report, &op.types.drafts, &mut ty, node);
    }
    let mut docs = types::value_docs(op.types, &merged, &ty);
    let description = holder.text("description").or(node.text("description"));
    let size = key.len() + description.map_or(0, docs::size);
    if let (true, Some(description)) = (cx.report.affords(size), description) {
        docs.paragraphs.retain(|it| it != description);
        docs.paragraphs.insert(0, description.to_owned());
    }
    docs.deprecated = docs::deprecation(node);
    let style = match is_json {
        true => Style::Json,
        false => style(cx.report, node, location),
    };
    let mut parameter = Parameter::new(key, location, style, ty);
    parameter.name = node.text(extensions::NAME).unwrap_or_default().to_owned();
    (parameter.required, parameter.constant) = (required, constant);
    parameter.docs = docs;
    correct(cx.report, &mut parameter, node);
    idempotency::mark_key(cx, &mut parameter, node, &merged);
    parameter
}

/// Allows for a server that reads a parameter otherwise than its type says.
fn correct(report: &Report, parameter: &mut Parameter, node: &Value) {
    if node.flag(WHOLE_SECONDS) {
        if parameter.ty == Type::Scalar(Scalar::DateTime) {
            parameter.time_form = TimeForm::WholeSeconds;
        } else {
            let message = format!("`{WHOLE_SECONDS}` is on a parameter that is not a time");
            let hint = "its schema needs `format: date-time`";
            report.error(node.id(), message, hint);
        }
    }
    if parameter.location == Location::Header
        && matches!(parameter.ty, Type::Scalar(Scalar::DateTime | Scalar::Date))
        && DATE_HEADERS.contains(&&*parameter.key.to_ascii_lowercase())
    {
        parameter.time_form = TimeForm::HttpDate;
    }
    if node.at(MATCHING).is_none() {
        return;
    }
    let why = match node.text(MATCHING) {
        None => "must be a text that says what the server takes",
        Some(_) if parameter.required => "adds a setter, and a required parameter has none",
        Some(syntax) => {
            let (name, syntax) = (String::new(), syntax.to_owned());
            parameter.text_setter = Some(TextSetter { name, syntax });
            return;
        }
    };
    report.error(node.id(), format!("`{MATCHING}` {why}"), "");
}

/// The style of a parameter, or of a form's field.
pub(super) fn style(report: &Report, node: &Value, location: Location) -> Style {
    use Location::{Cookie, Header, Path, Query};
    let explode = node.at("explode").map(|_| node.flag("explode"));
    let pick = |plain, exploded, by_default| match explode.unwrap_or(by_default) {
        true => exploded,
        false => plain,
    };
    let usual = match location {
        Path | Header => pick(Style::Simple, Style::SimpleExploded, false),
        Query if node.flag("allowReserved") => pick(Style::Form, Style::FormReserved, true),
        Query | Cookie => pick(Style::Form, Style::FormExploded, true),
    };
    let stated = node.text(extensions::STYLE).or(node.text("style"));
    match (stated, location) {
        (None, _)
        | (Some("simple"), Path | Header)
        | (Some("form"), Query | Cookie)
        | (Some("cookie"), Query) => usual,
        (Some("cookie"), Cookie) => pick(Style::Cookie, Style::CookieExploded, true),
        (Some("label"), Path) => pick(Style::Label, Style::LabelExploded, false),
        (Some("matrix"), Path) => pick(Style::Matrix, Style::MatrixExploded, false),
        (Some("segments"), Path) => Style::Segments,
        (Some("segments-or-empty"), Path) => Style::SegmentsOrEmpty,
        (Some("spaceDelimited"), Query) => pick(Style::SpaceDelimited, Style::FormExploded, false),
        (Some("pipeDelimited"), Query) => pick(Style::PipeDelimited, Style::FormExploded, false),
        (Some("tab-delimited"), Query) => Style::TabDelimited,
        (Some("deepObject"), Query) => Style::DeepObject,
        (Some("brackets"), Query) => Style::Brackets,
        (Some(style), _) => {
            let message =
                format!("the style `{style}` does not exist for a value in this location");
            report.warn(node.id(), message, "the location's default style is used");
            usual
        }
    }
}
