//! Puts a service's handlers, limits, hooks and layers together.

use std::collections::HashMap;
use std::convert::Infallible;
use std::fmt;
use std::future::Future;
use std::sync::Arc;

use axum::extract::Request;
use axum::response::IntoResponse;
use axum::routing::{MethodRouter, Route, any};
use tower::{Layer, Service};

use super::super::validation::Direction;
use super::description::{Document, Operation};
use super::error::Error;
use super::limits::Limits;
use super::pipeline::{Handler, Implementation, Pipeline, ProblemHook};
use super::problem::Problem;
use super::reply::{Reply, Writer};
use super::request::{Call, Incoming, Rules};
use super::router::{OperationService, Router};
use super::security::{Authenticator, Dispatch};

/// A tower layer that `axum::Router::layer` would take.
pub trait OperationLayer: Send + Sync + 'static {
    #[doc(hidden)]
    fn wrap(&self, inner: MethodRouter) -> MethodRouter;
}

impl<L> OperationLayer for L
where
    L: Layer<Route> + Clone + Send + Sync + 'static,
    L::Service: Service<Request> + Clone + Send + Sync + 'static,
    <L::Service as Service<Request>>::Response: IntoResponse + 'static,
    <L::Service as Service<Request>>::Error: Into<Infallible> + 'static,
    <L::Service as Service<Request>>::Future: Send + 'static,
{
    fn wrap(&self, inner: MethodRouter) -> MethodRouter {
        inner.layer(self.clone())
    }
}

/// Each operation is a static, so its address tells it from all others.
fn key(operation: &'static Operation) -> usize {
    std::ptr::from_ref(operation).addr()
}

/// What the generated `Builder` holds.
pub struct Builder {
    document: &'static Document,
    pub limits: Limits,
    pub checks_replies: bool,
    pub(super) on_problem: Option<Box<ProblemHook>>,
    implementations: HashMap<usize, Implementation>,
    /// Each with its one operation, unless it is for all.
    layers: Vec<(Option<usize>, Box<dyn OperationLayer>)>,
}

impl Builder {
    pub fn new(document: &'static Document) -> Self {
        Self {
            document,
            limits: Limits::default(),
            checks_replies: false,
            on_problem: None,
            implementations: HashMap::new(),
            layers: Vec::new(),
        }
    }

    pub fn on_problem<R: IntoResponse>(
        &mut self,
        hook: impl Fn(&Problem) -> R + Send + Sync + 'static,
    ) {
        self.on_problem = Some(Box::new(move |it, _| hook(it).into_response()));
    }

    pub fn layer(&mut self, only: Option<&'static Operation>, layer: impl OperationLayer) {
        self.layers.push((only.map(key), Box::new(layer)));
    }

    pub fn area<H>(&mut self, handlers: H) -> Area<'_, H> {
        Area {
            builder: self,
            handlers: Arc::new(handlers),
            authenticator: None,
        }
    }

    pub fn build(mut self) -> axum::Router {
        let rules = |direction| Rules {
            schemas: self.document.schemas,
            limits: self.limits,
            direction,
        };
        let pipeline = Arc::new(Pipeline {
            document: self.document,
            rules: rules(Direction::Request),
            writer: Writer {
                rules: rules(Direction::Reply),
                checks: self.checks_replies,
            },
            on_problem: self.on_problem.take(),
        });
        let operations = self.document.operations.iter();
        let targets = operations.map(|it| self.target(&pipeline, it)).collect();
        let router = Arc::new(Router::new(pipeline, targets));
        axum::Router::new()
            .fallback(move |request: Request| async move { router.serve(request).await })
    }

    fn target(
        &mut self,
        pipeline: &Arc<Pipeline>,
        operation: &'static Operation,
    ) -> OperationService {
        let implementation = self.implementations.remove(&key(operation));
        let applies = |only: Option<usize>| only.is_none_or(|it| it == key(operation));
        let layers: Vec<_> = self.layers.iter().filter(|it| applies(it.0)).collect();
        if layers.is_empty() {
            return OperationService::Direct(implementation);
        }
        let pipeline = pipeline.clone();
        let serve = move |request: Request| async move {
            pipeline
                .serve(operation, implementation.as_ref(), request)
                .await
        };
        let layered = layers
            .iter()
            .fold(any(serve), |inner, (_, it)| it.wrap(inner));
        // Until it has a state, axum would make the layers' services anew for each request.
        OperationService::Layered(Box::new(layered.with_state(())))
    }
}

impl fmt::Debug for Builder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Builder");
        fields.field("limits", &self.limits).finish_non_exhaustive()
    }
}

/// One value of the service's own, as it takes on the operations of an area.
pub struct Area<'a, H> {
    builder: &'a mut Builder,
    handlers: Arc<H>,
    authenticator: Option<Arc<dyn Authenticator>>,
}

impl<H: Send + Sync + 'static> Area<'_, H> {
    /// It comes before the operations that need it.
    pub fn authenticate(&mut self, dispatch: Dispatch<H>) {
        self.authenticator = Some(Arc::new((self.handlers.clone(), dispatch)));
    }

    pub fn serve<C, R, F>(&mut self, operation: &'static Operation, handle: fn(Arc<H>, C) -> F)
    where
        C: Call + 'static,
        R: Reply,
        F: Future<Output = Result<R, Error>> + Send + 'static,
    {
        let handlers = self.handlers.clone();
        let handler = move |request: Incoming| {
            let handling = handle(handlers.clone(), C::read(request)?);
            Ok(Box::pin(async move { handling.await.map(R::into_outgoing) }) as _)
        };
        self.serve_erased(operation, Arc::new(handler));
    }

    pub(super) fn serve_erased(&mut self, operation: &'static Operation, handler: Arc<Handler>) {
        let implementation = Implementation {
            handler,
            authenticator: self.authenticator.clone(),
        };
        (self.builder.implementations).insert(key(operation), implementation);
    }
}
