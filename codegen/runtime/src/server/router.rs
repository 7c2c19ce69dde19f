//! Finds the operation of a request, and hands the request to it.

use std::sync::Arc;

use axum::extract::Request;
use axum::response::Response;
use axum::routing::MethodRouter;
use http::header::ALLOW;
use http::request::Parts;
use http::{Method, StatusCode};
use tower::Service;

use super::super::encode::Style;
use super::description::{Absence, Operation};
use super::error::Error;
use super::pipeline::{Implementation, PathValues, Pipeline};
use super::problem::Problem;
use super::request::{RawParameters, read_parameters};
use super::routes::{self, Match, Reach, Routes};

/// What serves one operation.
pub(super) enum OperationService {
    Direct(Option<Implementation>),
    Layered(Box<MethodRouter>),
}

pub(super) struct Router {
    pipeline: Arc<Pipeline>,
    routes: Routes,
    /// In the order of the document's operations, as the routes are.
    targets: Vec<OperationService>,
}

impl Router {
    pub fn new(pipeline: Arc<Pipeline>, targets: Vec<OperationService>) -> Self {
        let mut routes = Routes::default();
        for operation in pipeline.document.operations {
            routes.add(operation.path, |name| reach(operation, name));
        }
        Self {
            pipeline,
            routes,
            targets,
        }
    }

    pub async fn serve(&self, request: Request) -> Response {
        let (mut parts, body) = request.into_parts();
        let (index, values) = match self.find(&parts) {
            Ok(found) => found,
            Err(problem) => return self.pipeline.refuse(problem, None),
        };
        let operation = self.pipeline.document.operations[index];
        parts.extensions.insert(operation);
        parts.extensions.insert(values);
        let request = Request::from_parts(parts, body);
        match &self.targets[index] {
            OperationService::Direct(it) => {
                self.pipeline.serve(operation, it.as_ref(), request).await
            }
            OperationService::Layered(service) => {
                let Ok(mut response) = MethodRouter::clone(service).call(request).await;
                response.extensions_mut().insert(operation);
                response
            }
        }
    }

    fn operation(&self, found: &Match<'_>) -> &'static Operation {
        self.pipeline.document.operations[found.index]
    }

    fn find(&self, parts: &Parts) -> Result<(usize, PathValues), Problem> {
        let path = routes::normalized(parts.uri.path());
        let matches = self.routes.matches(&path);
        let with = |method: &str| {
            let has_method = |it: &&Match<'_>| self.operation(it).method == method;
            Vec::from_iter(matches.iter().filter(has_method))
        };
        let mut candidates = with(parts.method.as_str());
        if candidates.is_empty() && parts.method == Method::HEAD {
            candidates = with("GET");
        }
        let Some(&closest) = candidates.first() else {
            return Err(self.no_operation(&matches));
        };
        candidates.retain(|it| self.routes.is_tie(it, closest));
        let chosen = match candidates.len() {
            1 => closest,
            _ => self.by_parameters(&candidates, parts).unwrap_or(closest),
        };
        Ok((chosen.index, self.values(chosen)))
    }

    fn values(&self, found: &Match<'_>) -> PathValues {
        let template = self.operation(found).path;
        let values = routes::placeholders(template).zip(&found.values);
        let values = values.map(|(name, it)| (name, unquoted(template, name, it)));
        PathValues(values.collect())
    }

    /// Of operations with one method and path, the one that requires the most of what came.
    fn by_parameters<'m>(&self, tied: &[&'m Match<'m>], parts: &Parts) -> Option<&'m Match<'m>> {
        let fits = |found: &&Match<'_>| {
            let (path, query) = (self.values(found), parts.uri.query().unwrap_or_default());
            let sources = RawParameters::new(&path.0, query, &parts.headers);
            let parameters = self.operation(found).parameters;
            read_parameters(parameters, sources, &self.pipeline.rules).is_ok()
        };
        let required = |found: &&Match<'_>| {
            let all = self.operation(found).parameters.iter();
            all.filter(|it| it.absence == Absence::Refused).count()
        };
        tied.iter().copied().rev().filter(fits).max_by_key(required)
    }

    fn no_operation(&self, matches: &[Match<'_>]) -> Problem {
        let mut methods: Vec<_> = matches.iter().map(|it| self.operation(it).method).collect();
        if methods.is_empty() {
            return Error::not_found().into_problem();
        }
        methods.extend(methods.contains(&"GET").then_some("HEAD"));
        methods.sort_unstable();
        methods.dedup();
        let detail = "This path has no operation with this method.";
        Problem::new(StatusCode::METHOD_NOT_ALLOWED, detail).with_header(ALLOW, &methods.join(", "))
    }
}

/// Between quotes, as in OData's `/items('{id}')`, a quote in a value is written twice.
fn unquoted(template: &str, name: &str, value: &str) -> String {
    let opens = |text: &str| (text.matches('\'').count() + text.matches("%27").count()) % 2 == 1;
    let sides = || template.split_once(&format!("{{{name}}}"));
    let has_quotes = template.contains(['\'', '%']);
    match has_quotes && sides().is_some_and(|(before, after)| opens(before) && opens(after)) {
        true => value.replace("%27", "'").replace("''", "'"),
        false => value.to_owned(),
    }
}

fn reach(operation: &Operation, name: &str) -> Reach {
    let spanning = [Style::Segments, Style::SegmentsOrEmpty, Style::Reserved];
    match (operation.parameters.iter()).any(|it| it.name == name && spanning.contains(&it.style)) {
        true => Reach::Segments,
        false => Reach::Segment,
    }
}
