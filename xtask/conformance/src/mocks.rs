//! `example()` on every model, and a scripted reply to every operation.

use std::process::Command;

use anyhow::{Context, Result};
use refsmith::ir::{Api, Content, Operation, Output, Shape, Type};

use crate::{damage, program};

/// Runs the checks on generated-client.
pub fn run(api: &Api) -> Result<Vec<String>> {
    let executable = program::build("mocks", &source(api, "generated_client"))?;
    let status = Command::new(executable)
        .status()
        .context("cannot run the mocks")?;
    let mut failures = unchecked(api);
    failures.extend((!status.success()).then(|| "examples and scripted replies".to_owned()));
    Ok(failures)
}

/// What [`source`] passes over for want of an example, which only other people's documents may lack.
fn unchecked(api: &Api) -> Vec<String> {
    let models = api.models.iter().zip(&api.samples);
    let models = models
        .filter(|(model, sample)| sample.is_none() && !matches!(model.shape, Shape::Outcome(_)));
    let operations = api
        .operations
        .iter()
        .filter(|it| request(api, it).is_none());
    let names = models
        .map(|(model, _)| &model.name)
        .chain(operations.map(|it| &it.id));
    names
        .map(|name| format!("`{name}` has no example to check"))
        .collect()
}

/// A program that checks the crate `name`, prints its counts, and fails if any check does.
pub fn source(api: &Api, name: &str) -> String {
    let mut checks = Vec::new();
    for (model, sample) in api.models.iter().zip(&api.samples) {
        let ty = format!("models::{}", model.name);
        match &model.shape {
            Shape::Outcome(_) => {}
            _ if sample.is_none() => {
                println!("mocks: {name}::{ty} holds itself, and has no example")
            }
            Shape::Enum(_) | Shape::Union(_) => checks.push(format!(
                "(\"model\", {ty:?}, || model::<{ty}>(|it| !matches!(it, {ty}::Unrecognized(_))))"
            )),
            _ => checks.push(format!("(\"model\", {ty:?}, || model::<{ty}>(|_| true))")),
        }
    }
    checks.extend(damage::checks(api));
    for operation in &api.operations {
        let Some(request) = request(api, operation) else {
            println!(
                "mocks: a value of {name}'s `{}` has no example",
                operation.id
            );
            continue;
        };
        let check = if is_streamed(api, &operation.output) {
            "stream"
        } else {
            "reply"
        };
        let id = &operation.id;
        checks.push(format!(
            "(\"operation\", {id:?}, || {check}!(client => {request}))"
        ));
        let list = operation.paging.as_ref();
        if list.is_some_and(|it| {
            it.is_usable()
                && it.taken_by_setters.is_empty()
                && it.item.as_ref().is_some_and(|ty| api.has_sample(ty))
        }) {
            checks.push(format!(
                "(\"list\", {id:?}, || pages!(client => {request}))"
            ));
        }
    }
    let harness = include_str!("mocks.rs.in").replace("@CRATE@", name);
    format!(
        "{harness}\n{}\nstatic CHECKS: &[Check] = &[\n{}\n];\n",
        damage::module(api),
        checks.join(",\n")
    )
}

fn contents<'a>(api: &'a Api, output: &'a Output) -> Vec<&'a Content> {
    match output {
        Output::Always(content) | Output::Optional(content) => vec![content],
        Output::Check => Vec::new(),
        Output::ByStatus(ty) => match ty.as_model().map(|id| &api.model(id).shape) {
            Some(Shape::Outcome(all)) => all.iter().map(|it| &it.content).collect(),
            _ => Vec::new(),
        },
    }
}

fn is_streamed(api: &Api, output: &Output) -> bool {
    contents(api, output).iter().any(|it| it.is_streamed())
}

/// The call with an example for each argument, if all of those and the result have one.
fn request(api: &Api, operation: &Operation) -> Option<String> {
    let parameters = operation
        .parameters
        .iter()
        .filter(|it| it.required)
        .map(|it| &it.ty);
    let body = operation
        .body
        .iter()
        .filter(|it| it.required)
        .filter_map(|it| Some(&it.forms.first()?.ty));
    let arguments: Vec<_> = parameters.chain(body).collect();
    let results = contents(api, &operation.output)
        .into_iter()
        .filter_map(Content::ty);
    arguments
        .iter()
        .copied()
        .chain(results)
        .all(|ty| api.has_sample(ty))
        .then_some(())?;
    let example = |ty: &&Type| format!("<{} as Example>::example()", api.spell(ty));
    let arguments: Vec<_> = arguments.iter().map(example).collect();
    let area: String = operation
        .area
        .iter()
        .map(|area| format!(".r#{area}()"))
        .collect();
    Some(format!(
        "client{area}.r#{}({})",
        operation.name,
        arguments.join(", ")
    ))
}
