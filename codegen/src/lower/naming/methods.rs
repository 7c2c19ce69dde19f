//! Names for methods, builders, parameters and modules, once all operations are known.

use std::collections::BTreeMap;

use foldhash::HashSet;

use super::operations::{CLIENT_METHODS, method_name};
use crate::ir::{Api, Encoding, Operation, PagedList, Parameter, Scalar, Type};
use crate::lower::age::Age;
use crate::lower::context::Context;
use crate::lower::draft::{Drafts, ModelDraft};
use crate::lower::ident::{self, Case, Names};
use crate::lower::report::did_you_mean;
use crate::order::Order;

const BUILDER_METHODS: &[&str] = &[
    "accept",
    "clone",
    "header",
    "into_future",
    "query",
    "send_blocking",
    "send_raw",
    "timeout",
];

/// The operation under an id that it used to have.
pub(in crate::lower) fn deprecated_alias(operation: &Operation, old_id: &str) -> Operation {
    let mut twin = operation.clone();
    twin.name = method_name(old_id, operation.area.as_deref());
    twin.docs.deprecated = Some(format!("use `{}`", operation.name));
    twin
}

/// No setter takes a name of `list_methods`.
pub(in crate::lower) fn name_parameters(
    cx: &Context<'_>,
    operation: &mut Operation,
    list_methods: &[&'static str],
) {
    let settings = cx.config.operations.get(&operation.id);
    let renames = settings.map(|it| &it.parameters);
    for key in renames.into_iter().flat_map(BTreeMap::keys) {
        let keys = || operation.parameters.iter().map(|it| &*it.key);
        if keys().all(|known| known != key) {
            let message = format!(
                "the configuration names the parameter `{key}`, which `{}` does not have",
                operation.id
            );
            let at = ["operations", &operation.id, "parameters", key];
            let hint = did_you_mean(key, keys());
            cx.report.config_error(&at, message, &hint);
        }
    }
    // `call` is a local variable of the generated method.
    let (mut arguments, mut setters) = (vec!["call"], BUILDER_METHODS.to_vec());
    setters.extend(list_methods);
    match &operation.body {
        Some(body) if body.required => arguments.push("body"),
        Some(body) => setters.extend(body.forms.iter().map(|form| &*form.name)),
        None => {}
    }
    for (reserved, required) in [(arguments, true), (setters, false)] {
        let mut group = Vec::from_iter(&mut operation.parameters);
        group.retain(|it| it.required == required);
        let mut seen = HashSet::default();
        let texts: Vec<_> = group
            .iter()
            .map(|it| match seen.insert(&it.key) {
                true => it.key.clone(),
                false => format!("{} {:?}", it.key, it.location),
            })
            .collect();
        let wanted = group.iter().zip(&texts).map(|(it, text)| {
            let renamed = renames.and_then(|renames| renames.get(&it.key));
            let name = renamed.unwrap_or(&it.name).as_str();
            (&**text, Some(name).filter(|it| !it.is_empty()))
        });
        let names =
            Names::new(Case::Snake, &reserved).claim_all(&wanted.collect::<Vec<_>>(), "_param");
        for (parameter, name) in group.iter_mut().zip(names) {
            parameter.name = name;
        }
    }
    name_text_setters(&mut operation.parameters);
}

/// Names the setters for text, once each parameter has its own name and so keeps it.
fn name_text_setters(parameters: &mut [Parameter]) {
    if parameters.iter().all(|it| it.text_setter.is_none()) {
        return;
    }
    let taken: Vec<_> = parameters.iter().map(|it| &*it.name).collect();
    let mut names = Names::new(Case::Snake, &taken);
    for parameter in parameters {
        if let Some(setter) = &mut parameter.text_setter {
            let wanted = format!("{}_matching", parameter.name.trim_end_matches('_'));
            setter.name = names.claim(&wanted, [format!("{wanted}_text")]);
        }
    }
}

/// The names that an operation's builder has.
pub(in crate::lower) fn setters(operation: &Operation) -> Names {
    let optional = operation.parameters.iter().filter(|it| !it.required);
    let texts = optional.clone().filter_map(|it| it.text_setter.as_ref());
    let mut names: Vec<_> = optional.map(|it| &*it.name).collect();
    names.extend(texts.map(|it| &*it.name));
    names.extend(operation.body_forms().iter().map(|it| &*it.name));
    names.extend(BUILDER_METHODS);
    names.extend(PagedList::PAGE_METHODS);
    names.extend(PagedList::ITEM_METHODS);
    Names::new(Case::Snake, &names)
}

/// Makes the methods and builders of each area differ. Declared operations come before twins.
pub(in crate::lower) fn settle_methods(drafts: &mut Drafts) {
    let areas: Vec<_> = drafts.areas.iter().map(|area| &*area.name).collect();
    let on_client = [&areas[..], CLIENT_METHODS].concat();
    let mut by_area: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for draft in &mut drafts.operations {
        let area = draft.operation.area.clone();
        by_area.entry(area).or_default().push(draft);
    }
    for (area, mut all) in by_area {
        let mut methods = Names::new(Case::Snake, area.map_or(&on_client, |_| &["clone"]));
        let mut builders = Names::new(Case::Pascal, &[]);
        let mut scopes = HashSet::default();
        let mut order = Vec::from_iter(all.iter_mut().map(|it| (!scopes.insert(it.scope), it)));
        order.order_by_key(|(is_twin, _)| *is_twin);
        for age in Age::CLAIM_ORDER {
            for (_, draft) in order.iter_mut().filter(|(_, it)| it.age == age) {
                let Operation { name, builder, .. } = &mut draft.operation;
                *name = methods.claim(name, [format!("{name}_operation")]);
                *builder = builders.claim(&(ident::pascal(name) + "Request"), []);
            }
            for (_, draft) in order.iter_mut().filter(|(_, it)| it.age == age) {
                claim_forms(&mut draft.operation, &mut methods);
            }
        }
        for draft in all {
            claim_file_twins(&mut draft.operation, &drafts.models, &mut methods);
        }
    }
}

/// Each further form of a required body is a method.
fn claim_forms(operation: &mut Operation, methods: &mut Names) {
    let stem = operation.name.trim_end_matches('_');
    let required = operation.body.iter_mut().filter(|it| it.required);
    for form in required.flat_map(|it| &mut it.forms).skip(1) {
        form.name = methods.claim(&form.name.replacen("body", stem, 1), []);
    }
}

/// Django declares a file as the URL that it has once it is stored, in requests too.
fn claim_file_twins(operation: &mut Operation, models: &[ModelDraft], methods: &mut Names) {
    let has_url = |ty: &Type| {
        let fields = ty.as_model().map(|id| models[id.0].model.shape.fields());
        fields.unwrap_or_default().iter().any(|field| {
            *field.ty.non_null() == Type::Scalar(Scalar::String)
                && field.constraints.format.as_deref() == Some("uri")
        })
    };
    let forms = operation.body_forms().iter().enumerate();
    let forms =
        forms.filter(|(_, it)| matches!(it.encoding, Encoding::Multipart(..)) && has_url(&it.ty));
    for index in forms.map(|(index, _)| index).collect::<Vec<_>>() {
        let mut setters = setters(operation);
        let Some(body) = &mut operation.body else {
            return;
        };
        let form = &mut body.forms[index];
        let (names, stem) = match (body.required, index) {
            (true, 0) => (&mut *methods, &operation.name),
            (true, _) => (&mut *methods, &form.name),
            (false, _) => (&mut setters, &form.name),
        };
        let wanted = format!("{}_with_files", stem.trim_end_matches('_'));
        form.with_files = Some(names.claim(&wanted, []));
    }
}

/// Names the types that read an operation's failures and headers. They wait for all other names,
/// and avoid those in `models`, which a program may import by a glob beside an area's.
pub(in crate::lower) fn name_readers(drafts: &mut Drafts) {
    let models = drafts.models.iter().map(|it| &*it.model.name);
    let aliases = drafts.aliases.iter().map(|it| &*it.alias.name);
    let models: HashSet<&str> = models.chain(aliases).collect();
    let mut taken: BTreeMap<Option<String>, Names> = BTreeMap::new();
    for operation in drafts.operations.iter_mut().map(|it| &mut it.operation) {
        let names = taken.entry(operation.area.clone());
        let names = names.or_insert_with(|| Names::new(Case::Pascal, &[]));
        let stem = ident::pascal(&operation.name);
        let mut claim = |suffix: &str| loop {
            let otherwise = format!("{stem}Request{suffix}");
            let name = names.claim(&format!("{stem}{suffix}"), [otherwise]);
            if !models.contains(&*name) {
                break name;
            }
        };
        let mut failures = operation.statuses.iter().filter(|it| it.failure.is_some());
        let has_body = failures.any(|it| it.error.is_some());
        operation.failure_type = has_body.then(|| claim("Failure"));
        operation.headers_type = (!operation.headers.is_empty()).then(|| claim("Headers"));
    }
}

/// Names the module of each area that is kept, and that of the operations with no area.
pub(in crate::lower) fn name_modules(api: &mut Api) {
    let mut taken = Names::new(Case::Snake, &[]);
    for area in &mut api.areas {
        area.module = taken.claim(&ident::module(&area.name), []);
    }
    let has_untagged = api.operations.iter().any(|it| it.area.is_none());
    api.untagged_module = has_untagged.then(|| taken.claim("untagged", []));
}
