//! Has Prism validate the client's requests against GitHub's own descriptions.
//!
//! Each request is caught on loopback and then passed to Prism, so that it can also be held to the
//! call that made it, and be sent a second time with damage.

mod cases;
mod damage;
mod listed;
mod server;
mod values;

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::sync::mpsc::Receiver;

use anyhow::{Context, Result};
use refsmith::ir::{Api, Encoding, Operation};
use serde_json::Value;
use test_server::Request;
use xtask_material::github::RELEASE;
use xtask_material::openapi::{operations, text};

use self::cases::{Case, Described, shape};
use self::listed::{Kind, Listed};
use self::server::Prism;
use super::calls::{self, Caller, Outcome, Reading, method_name};
use super::recorder;
use super::target::split_target;

/// An operation is checked against the first of these that has it.
const EDITIONS: [&str; 3] = ["ghec", "api.github.com", "ghes-3.19"];

/// Prints the counts, and gives the faults.
pub fn run(api: &Api) -> Result<Vec<String>> {
    let (installed, package) = (server::install()?, RELEASE.fetch()?);
    let files = EDITIONS.map(|name| package.join(format!("generated/{name}.json")));
    let prisms = files.iter().map(|file| Prism::start(&installed, file));
    let prisms: Vec<_> = prisms.collect::<Result<_>>()?;

    let (callable, multipart): (Vec<_>, Vec<_>) =
        api.operations.iter().partition(|it| is_callable(it));
    let program = calls::build("prism", api, &callable, Reading::Undecoded)?;
    let (server, requests) = recorder::start(204)?;
    let mut suite = Suite {
        caller: Caller::start(&program, server.url(), server.url())?,
        requests,
        listed: Listed::parse(include_str!("listed.yaml"))?,
        counts: Counts::default(),
        faults: Vec::new(),
    };
    let mut pending = BTreeMap::<_, Vec<_>>::new();
    for operation in callable {
        let route = (operation.method.to_lowercase(), shape(&operation.path));
        pending.entry(route).or_default().push(operation);
    }
    for (file, mut prism) in files.iter().zip(prisms) {
        let document = &serde_json::from_slice(&fs::read(file)?)?;
        prism.wait_until_ready()?;
        for (path, method, operation) in operations(document) {
            let described = Described {
                document,
                path,
                operation,
            };
            let methods = pending.remove(&(method.clone(), shape(path)));
            for method in methods.unwrap_or_default() {
                let checked = suite.check(&prism, &described, method);
                checked.with_context(|| method_name(method))?;
            }
        }
    }
    let Suite {
        counts,
        mut faults,
        listed,
        ..
    } = suite;
    let unsent = pending.into_values().flatten().map(method_name);
    faults.extend(unsent.map(|it| format!("{it}: no description has its route")));
    faults.extend(listed.stale());
    counts.print(multipart.len());
    Ok(faults)
}

/// A multipart body holds streams, so it cannot be made from JSON.
fn is_callable(operation: &Operation) -> bool {
    let mut forms = operation.body.iter().flat_map(|it| &it.forms);
    !forms.any(|it| matches!(it.encoding, Encoding::Multipart(..)))
}

#[derive(Default)]
struct Counts {
    operations: BTreeSet<String>,
    /// The operations of which Prism accepted a request.
    confirmed: BTreeSet<String>,
    calls: usize,
    accepted: usize,
    listed: BTreeMap<Kind, usize>,
    damaged: usize,
    noticed: usize,
}

impl Counts {
    fn print(&self, multipart: usize) {
        let listed = |kind| self.listed.get(&kind).copied().unwrap_or(0);
        let rejected = self.calls - self.accepted - self.listed.values().sum::<usize>();
        println!(
            "prism: {} of {} calls accepted, {rejected} rejected; \
             listed: {} overruled, {} wrong examples, {} beyond Prism",
            self.accepted,
            self.calls,
            listed(Kind::Overruled),
            listed(Kind::WrongExample),
            listed(Kind::Unchecked),
        );
        println!(
            "prism: {} of {} operations have an accepted call; {multipart} more are multipart, and not sent",
            self.confirmed.len(),
            self.operations.len(),
        );
        println!(
            "prism: {} of {} damaged copies rejected",
            self.noticed, self.damaged
        );
    }
}

struct Suite {
    caller: Caller,
    requests: Receiver<Request>,
    listed: Listed,
    counts: Counts,
    faults: Vec<String>,
}

impl Suite {
    fn check(&mut self, prism: &Prism, described: &Described, method: &Operation) -> Result<()> {
        let id = text(&described.operation["operationId"]);
        self.counts.operations.insert(id.to_owned());
        let mut specimen = None;
        let cases = described.cases(method).unwrap_or_else(|why| {
            self.faults.push(format!("{id}: {why}"));
            Vec::new()
        });
        for case in cases {
            self.counts.calls += 1;
            let outcome = self.caller.call(&case.call)?;
            let request = self.requests.try_iter().last();
            let objections = match (outcome, &request) {
                (Outcome::Failure { error, .. }, _) => vec![error],
                (Outcome::Success { .. }, None) => vec!["nothing was sent".to_owned()],
                (Outcome::Success { .. }, Some(request)) => {
                    [prism.objections(request)?, omissions(&case, request)].concat()
                }
            };
            if objections.is_empty() {
                self.counts.accepted += 1;
                self.counts.confirmed.insert(id.to_owned());
                specimen = request.as_ref().and_then(damage::damaged).or(specimen);
            } else if let Some(kind) = self.object(id, &case.name, &objections) {
                *self.counts.listed.entry(kind).or_default() += 1;
            }
        }
        if let Some(damaged) = specimen {
            self.counts.damaged += 1;
            if prism.objections(&damaged)?.is_empty() {
                self.object(id, "damaged", &["a damaged copy was accepted".to_owned()]);
            } else {
                self.counts.noticed += 1;
            }
        }
        Ok(())
    }

    /// Makes a fault of each objection that is not listed. If all are, it says as what.
    fn object(&mut self, id: &str, case: &str, objections: &[String]) -> Option<Kind> {
        let mut kinds = BTreeSet::new();
        for objection in objections {
            let kind = self.listed.explain(id, case, objection);
            if kind.is_none() {
                self.faults.push(format!("{id} ({case}): {objection}"));
            }
            kinds.insert(kind);
        }
        kinds.pop_first().flatten()
    }
}

/// What Prism does not look at: undeclared query names, and optional values that went missing.
fn omissions(case: &Case, request: &Request) -> Vec<String> {
    let (_, query) = split_target(&request.target);
    let sent: BTreeSet<_> = query.iter().map(|(name, _)| name).collect();
    let given: BTreeSet<_> = case.query.iter().collect();
    let undeclared = sent
        .difference(&given)
        .map(|it| format!("the query has `{it}`"));
    let missing = given
        .difference(&sent)
        .map(|it| format!("the query lacks `{it}`"));
    let mut found: Vec<_> = undeclared.chain(missing).collect();
    let body = match request.header("content-type").as_deref() {
        Some("application/json") => serde_json::from_slice(&request.body).ok(),
        Some(_) => Some(Value::from(String::from_utf8_lossy(&request.body))),
        None => None,
    };
    if body != case.body {
        found.push(format!("the body became {}", body.unwrap_or_default()));
    }
    found
}
