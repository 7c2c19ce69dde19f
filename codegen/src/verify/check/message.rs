//! Holds a request and its response against an operation: statuses, media types and parameters.

use serde_json::Value;

use super::text;
use super::value::check;
use crate::verify::exchange::{
    Body, Content, Exchange, FORM, Json, essence, header, is_json, pairs,
};
use crate::verify::fault::{Fault, Problem, Side};
use crate::verify::node::{Node, entries, list};
use crate::verify::operation::Operation;
use crate::verify::router::Match;
use crate::verify::spec::Spec;
use crate::verify::tally::{Declaration, Tally};
use crate::verify::words::is_name;

/// Headers that a document cannot describe as parameters, or that exporters remove.
const UNSEEN_HEADERS: [&str; 4] = ["accept", "authorization", "content-type", "cookie"];

pub(in crate::verify) fn compare<'a>(
    spec: &Spec<'a>,
    found: &Match<'a>,
    exchange: &Exchange,
    tally: &mut Tally<'a>,
) {
    let mut comparison = Comparison {
        spec,
        operation: &spec.operations[found.operation],
        exchange,
        tally,
    };
    comparison.response();
    // A request that was refused may well have been wrong.
    if exchange.is_success() {
        comparison.parameters(found);
        comparison.request_body();
    }
}

/// Notes all that an operation for this exchange would have to declare.
pub(in crate::verify) fn describe_route<'a>(
    fault: &Fault<'a>,
    exchange: &Exchange,
    tally: &mut Tally<'a>,
) {
    let mut declare = |it, body| tally.add_declaration(Side::Response, fault, it, &body);
    let (request, response) = (&exchange.request, &exchange.response);
    let media_type = response.sent_type().map(str::to_owned);
    declare(
        Declaration::Response(exchange.status, media_type),
        response.json(),
    );
    if !exchange.is_success() {
        return;
    }
    if let Some(media_type) = request.sent_type() {
        declare(Declaration::Request(media_type.to_owned()), request.json());
    }
    for (name, _) in exchange.url.query.iter().filter(|it| is_name(&it.0)) {
        declare(Declaration::Query(name.clone()), Json::Unknown);
    }
}

/// Whether a response is plausibly that of an operation, and not another site's at the same path.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(in crate::verify) enum Similarity {
    Alike,
    /// The status is declared, and there is no more to tell by.
    Possible,
    Unknown,
    OtherJson,
    OtherFormat,
}

pub(in crate::verify) fn similarity<'a>(
    spec: &Spec<'a>,
    operation: &Operation<'a>,
    exchange: &Exchange,
) -> Similarity {
    let is_sent = |name: &Value| exchange.url.query.iter().any(|it| *name == it.0);
    let mut in_query = operation.parameters.iter().filter(|it| it["in"] == "query");
    let by_request = match in_query.any(|it| it["required"] == true && !is_sent(&it["name"])) {
        true => Similarity::Unknown,
        false => Similarity::Possible,
    };
    let declared = response_for(operation, exchange.status).map(|it| spec.resolve(it));
    let Some(response) = declared.filter(|_| exchange.is_success()) else {
        return declared.map_or(Similarity::Unknown, |_| by_request);
    };
    let body = &exchange.response;
    let media = media_for(response, body).or_else(|| similar_media(response, body));
    let schema = media.and_then(|it| spec.resolve(it).get("schema"));
    let (Some(schema), Json::Valid(value)) = (schema, body.json()) else {
        return match (media, body.sent_type()) {
            (None, Some(sent)) if is_json(sent) => Similarity::Unknown,
            (None, Some(_)) => Similarity::OtherFormat,
            _ => by_request,
        };
    };
    let (sample, depth) = match list(&value) {
        [first, ..] => (Value::from(vec![first.clone()]), 1),
        [] => (value, 0),
    };
    let keys = entries(sample.get(0).unwrap_or(&sample)).count();
    let (mut undeclared, mut is_lacking) = (0, false);
    for (fault, at) in check(&spec.schemas, Side::Response, schema, &sample) {
        match fault.problem {
            _ if at.depth > depth => {}
            Problem::Type | Problem::Null => return Similarity::OtherJson,
            Problem::Property(_) => undeclared += 1,
            _ => is_lacking = true,
        }
    }
    match keys {
        0 => by_request,
        _ if undeclared == keys || is_lacking && undeclared * 2 > keys => Similarity::OtherJson,
        _ => Similarity::Alike,
    }
}

fn response_for<'a>(operation: &Operation<'a>, status: u16) -> Option<&'a Value> {
    let keys = [status.to_string(), format!("{}XX", status / 100)];
    let find =
        |key: &str| entries(&operation.node["responses"]).find(|it| it.0.eq_ignore_ascii_case(key));
    let keys = keys.iter().map(String::as_str).chain(["default"]);
    keys.filter_map(find).next().map(|it| it.1)
}

/// The entry of `content` that covers the body's type.
fn media_for<'a>(holder: &'a Value, body: &Body) -> Option<&'a Value> {
    let sent = body.media_type.as_deref()?;
    let range = format!("{}/*", sent.split('/').next()?);
    let find = |wanted: &str| {
        entries(&holder["content"]).find(|it| essence(it.0).is_some_and(|it| it == wanted))
    };
    let found = [sent, &range, "*/*"].into_iter().find_map(find);
    found.map(|it| it.1)
}

/// The entry for JSON, if the body is another kind of JSON or has no type.
fn similar_media<'a>(holder: &'a Value, body: &Body) -> Option<&'a Value> {
    let mut all = entries(&holder["content"]);
    let found = all.find(|it| essence(it.0).is_some_and(|it| is_json(&it)))?;
    (body.media_type.as_deref().is_none_or(is_json)).then_some(found.1)
}

struct Comparison<'a, 'c> {
    spec: &'c Spec<'a>,
    operation: &'c Operation<'a>,
    exchange: &'c Exchange,
    tally: &'c mut Tally<'a>,
}

impl<'a> Comparison<'a, '_> {
    fn report(&mut self, side: Side, node: &'a Value, problem: Problem<'a>) {
        self.tally.add(side, Fault::new(node, problem), None);
    }

    fn value(&mut self, side: Side, schema: &'a Value, value: &Value) {
        for (fault, at) in check(&self.spec.schemas, side, schema, value) {
            self.tally.add(side, fault, Some(at.value));
        }
    }

    fn response(&mut self) {
        let (status, body) = (self.exchange.status, &self.exchange.response);
        // The body of a redirect is for people.
        let is_redirect = (300..400).contains(&status);
        match response_for(self.operation, status) {
            // It answers a cache, which any operation may have in front of it.
            None if status == 304 => {}
            None => {
                let media_type = body.sent_type().filter(|_| !is_redirect);
                let declaration = Declaration::Response(status, media_type.map(str::to_owned));
                let fault = Fault::new(self.operation.node, Problem::Status(status));
                (self.tally).add_declaration(Side::Response, &fault, declaration, &body.json());
            }
            Some(_) if is_redirect => {}
            Some(response) => self.body(Side::Response, self.spec.resolve(response), body),
        }
    }

    fn request_body(&mut self) {
        let body = &self.exchange.request;
        let declared = self.operation.node.get("requestBody");
        match (declared.map(|it| self.spec.resolve(it)), body.sent_type()) {
            (Some(declared), _) if body.content == Content::Empty => {
                if declared["required"] == true {
                    self.report(Side::Request, declared, Problem::MissingBody);
                }
            }
            (Some(declared), _) => self.body(Side::Request, declared, body),
            (None, Some(media_type)) if body.content != Content::Absent => {
                let fault = Fault::new(self.operation.node, Problem::Body);
                let declaration = Declaration::Request(media_type.to_owned());
                (self.tally).add_declaration(Side::Request, &fault, declaration, &body.json());
            }
            (None, _) => {}
        }
    }

    /// `holder` is a response or a request body.
    fn body(&mut self, side: Side, holder: &'a Value, body: &Body) {
        if body.content == Content::Empty || !holder.is_object() {
            return;
        }
        let exact = media_for(holder, body);
        let media = exact.or_else(|| similar_media(holder, body));
        let schema = media.and_then(|it| self.spec.resolve(it).get("schema"));
        let json = body.json();
        if let (None, Some(name)) = (exact, body.media_type.clone()) {
            let like = schema.map(Node);
            let fault = Fault::new(holder, Problem::MediaType { name, like });
            let value = match &json {
                Json::Valid(value) if like.is_none() => Some(value),
                _ => None,
            };
            self.tally.add(side, fault, value);
        }
        // A file may happen to be JSON.
        let Some(schema) = schema.filter(|it| self.spec.resolve(it)["format"] != "binary") else {
            return;
        };
        let is_form = body.media_type.as_deref() == Some(FORM);
        match (json, body.text()) {
            (Json::Valid(value), _) => self.value(side, schema, &value),
            (Json::Invalid, _) => self.report(side, schema, Problem::InvalidJson),
            (Json::Unknown, Some(text)) if is_form => {
                let pairs = pairs(&String::from_utf8_lossy(text));
                match text::form(&self.spec.schemas, schema, &pairs) {
                    Some(form) => self.value(side, schema, &form),
                    None => self.tally.unread_bodies += 1,
                }
            }
            _ if body.content == Content::Opaque => {}
            _ => self.tally.unread_bodies += 1,
        }
    }

    fn parameters(&mut self, found: &Match<'a>) {
        let (exchange, operation) = (self.exchange, self.operation);
        let mut has_free_keys = false;
        for &parameter in &operation.parameters {
            let name = parameter["name"].as_str().unwrap_or_default();
            let schema = parameter.get("schema");
            let is_object = schema.is_some_and(|it| self.spec.schemas.may_be_struct(it));
            let is_spread =
                parameter["in"] == "query" && is_object && parameter["style"] != "deepObject";
            if is_spread || parameter["in"] == "querystring" {
                has_free_keys = true;
                continue;
            }
            let Some(texts) = sent_values(exchange, found, parameter, name) else {
                continue;
            };
            if texts.is_empty() && parameter["required"] == true && !self.is_credential(name) {
                self.report(Side::Request, parameter, Problem::MissingParameter);
            }
            if let Some((schema, separator)) = schema.zip(separator(parameter))
                && let Some(value) = text::read(&self.spec.schemas, schema, &texts, separator)
            {
                self.value(Side::Request, schema, &value);
            }
        }
        for (sent, _) in exchange.url.query.iter().filter(|_| !has_free_keys) {
            let in_query = operation.parameters.iter().filter(|it| it["in"] == "query");
            let names = in_query.filter_map(|it| it["name"].as_str());
            let mut names = names.chain(operation.constants.iter().map(|it| it.0.as_str()));
            if is_name(sent) && !names.any(|it| is_of(sent, it)) && !self.is_credential(sent) {
                let problem = Problem::Parameter(sent.clone());
                self.report(Side::Request, operation.node, problem);
            }
        }
    }

    fn is_credential(&self, name: &str) -> bool {
        let schemes = entries(&self.spec.root["components"]["securitySchemes"]);
        let mut names = schemes.filter_map(|it| self.spec.resolve(it.1)["name"].as_str());
        names.any(|it| it.eq_ignore_ascii_case(name))
    }
}

/// `name[]` and `name[key]` belong to `name`.
fn is_of(sent: &str, name: &str) -> bool {
    (sent.strip_prefix(name)).is_some_and(|it| it.is_empty() || it.starts_with('['))
}

/// What a request has for a parameter. Absent if the traffic cannot show that.
fn sent_values<'e>(
    exchange: &'e Exchange,
    found: &'e Match<'_>,
    parameter: &Value,
    name: &str,
) -> Option<Vec<&'e str>> {
    let is_unseen = || (UNSEEN_HEADERS.iter()).any(|it| it.eq_ignore_ascii_case(name));
    match parameter["in"].as_str()? {
        "query" => {
            let pairs = exchange.url.query.iter().filter(|it| is_of(&it.0, name));
            Some(pairs.map(|it| it.1.as_str()).collect())
        }
        "path" => Some(vec![&found.values.iter().find(|it| it.0 == name)?.1]),
        "header" if exchange.headers.is_empty() || is_unseen() => None,
        "header" => Some(Vec::from_iter(header(&exchange.headers, name))),
        _ => None,
    }
}

/// What stands between the items of a list, if anything. Absent for a style that is not read.
fn separator(parameter: &Value) -> Option<Option<char>> {
    let is_repeated = parameter["in"] == "query" && parameter["explode"] != false;
    match parameter["style"].as_str() {
        Some("label" | "matrix" | "deepObject") => None,
        Some("spaceDelimited") => Some(Some(' ')),
        Some("pipeDelimited") => Some(Some('|')),
        _ if parameter["x-refsmith-style"] == "tab-delimited" => Some(Some('\t')),
        _ => Some((!is_repeated).then_some(',')),
    }
}
