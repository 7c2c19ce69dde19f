//! Serves every operation: credentials, parameters, body, handler and reply, in that order.

use std::sync::Arc;

use axum::extract::Request;
use axum::response::{IntoResponse, Response};
use futures_util::future::BoxFuture;
use tracing::Instrument;

use super::description::{Document, Operation};
use super::error::Error;
use super::problem::Problem;
use super::reply::{Outgoing, Writer};
use super::request::{Incoming, RawParameters, Rules, read_body, read_parameters};
use super::security::{self, Authenticator};

pub(super) type Handler =
    dyn Fn(Incoming) -> Result<BoxFuture<'static, Result<Outgoing, Error>>, Problem> + Send + Sync;

/// It is told the operation, if the request has one.
pub(super) type ProblemHook =
    dyn Fn(&Problem, Option<&'static Operation>) -> Response + Send + Sync;

/// The service's own code for one operation.
#[derive(Clone)]
pub(super) struct Implementation {
    pub handler: Arc<Handler>,
    pub authenticator: Option<Arc<dyn Authenticator>>,
}

/// The text of each placeholder, which goes with a request through the layers.
#[derive(Clone, Default)]
pub(super) struct PathValues(pub Vec<(&'static str, String)>);

/// What all operations share.
pub(super) struct Pipeline {
    pub document: &'static Document,
    pub rules: Rules,
    pub writer: Writer,
    pub on_problem: Option<Box<ProblemHook>>,
}

impl Pipeline {
    pub async fn serve(
        &self,
        operation: &'static Operation,
        implementation: Option<&Implementation>,
        request: Request,
    ) -> Response {
        let served = async {
            let outcome = match implementation {
                Some(implementation) => self.run(operation, implementation, request).await,
                None => Err(Error::not_implemented().into_problem()),
            };
            let mut response = outcome.unwrap_or_else(|it| self.refuse(it, Some(operation)));
            response.extensions_mut().insert(operation);
            response
        };
        let span = tracing::info_span!("operation", id = operation.id);
        served.instrument(span).await
    }

    async fn run(
        &self,
        operation: &'static Operation,
        implementation: &Implementation,
        request: Request,
    ) -> Result<Response, Problem> {
        let (document, (mut parts, body)) = (self.document, request.into_parts());
        let path: PathValues = parts.extensions.remove().unwrap_or_default();
        let query = parts.uri.query().unwrap_or_default();
        let mut sources = RawParameters::new(&path.0, query, &parts.headers);

        let credentials = security::take_credentials(document, operation, &mut sources);
        let authenticator = implementation.authenticator.as_deref();
        let identity =
            security::authenticate(document, operation, authenticator, &credentials, &parts)
                .await?;
        let arguments = read_parameters(operation.parameters, sources, &self.rules);
        let arguments = arguments.map_err(Problem::invalid)?;
        let body = read_body(operation, &parts.headers, body, &self.rules).await?;

        let handling = (implementation.handler)(Incoming {
            operation,
            arguments,
            body,
            identity,
            parts,
        })?;
        let outgoing = handling.await.map_err(Error::into_problem)?;
        let written = self.writer.write(operation, outgoing);
        written.map_err(Error::into_problem)
    }

    pub fn refuse(&self, problem: Problem, operation: Option<&'static Operation>) -> Response {
        let Some(hook) = &self.on_problem else {
            return problem.into_response();
        };
        let mut response = hook(&problem, operation);
        response.headers_mut().extend(problem.headers().clone());
        response
    }
}
