//! Names for methods, builders and parameters, once all operations are known.

use std::collections::BTreeMap;

use foldhash::HashSet;

use super::operations::{CLIENT_METHODS, method_name};
use crate::config::Config;
use crate::ir::{Encoding, Operation, PagedList, Scalar, Type};
use crate::lower::age::Age;
use crate::lower::draft::{Drafts, ModelDraft};
use crate::lower::ident::{self, Case, Names};
use crate::lower::report::{Report, did_you_mean};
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
pub(in crate::lower) fn former(operation: &Operation, old_id: &str) -> Operation {
    let mut twin = operation.clone();
    twin.name = method_name(old_id, operation.area.as_deref());
    twin.docs.deprecated = Some(format!("use `{}`", operation.name));
    twin
}

/// No setter takes a name of `list_methods`.
pub(in crate::lower) fn name_parameters(
    config: &Config,
    report: &Report,
    operation: &mut Operation,
    list_methods: &[&'static str],
) {
    let settings = config.operations.get(&operation.id);
    let renames = settings.map(|it| &it.parameters);
    for key in renames.into_iter().flat_map(BTreeMap::keys) {
        let keys = || operation.parameters.iter().map(|it| &*it.key);
        if keys().all(|known| known != key) {
            let message = format!(
                "the configuration names the parameter `{key}`, which `{}` does not have",
                operation.id
            );
            let at = ["operations", &operation.id, "parameters", key];
            report.config_error(&at, message, &did_you_mean(key, keys()));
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

/// The methods and the builders of each area.
type Taken = BTreeMap<Option<String>, (Names, Names)>;

/// Makes the methods and builders of each area differ. Declared operations come before twins.
pub(in crate::lower) fn settle_methods(drafts: &mut Drafts) {
    let areas: Vec<_> = drafts.areas.iter().map(|area| &*area.name).collect();
    let on_client = [&areas[..], CLIENT_METHODS].concat();
    let mut scopes = HashSet::default();
    let order = drafts.operations.iter_mut();
    let mut order: Vec<_> = order.map(|it| (!scopes.insert(it.scope), it)).collect();
    order.order_by_key(|(is_twin, _)| *is_twin);
    let mut taken = Taken::new();
    for age in Age::CLAIM_ORDER {
        for (_, draft) in order.iter_mut().filter(|(_, it)| it.age == age) {
            claim_method(&mut draft.operation, &mut taken, &on_client);
        }
        for (_, draft) in order.iter_mut().filter(|(_, it)| it.age == age) {
            claim_forms(&mut draft.operation, &mut taken);
        }
    }
    for draft in &mut drafts.operations {
        claim_file_twins(&mut draft.operation, &drafts.models, &mut taken);
    }
}

fn claim_method(operation: &mut Operation, taken: &mut Taken, on_client: &[&str]) {
    let reserved = match operation.area {
        Some(_) => &["clone"],
        None => on_client,
    };
    let builders = || Names::new(Case::Pascal, &[]);
    let fresh = || (Names::new(Case::Snake, reserved), builders());
    let (methods, builders) = taken.entry(operation.area.clone()).or_insert_with(fresh);
    operation.name = methods.claim(&operation.name, [format!("{}_operation", operation.name)]);
    operation.builder = builders.claim(&(ident::pascal(&operation.name) + "Request"), []);
}

/// Each further form of a required body is a method.
fn claim_forms(operation: &mut Operation, taken: &mut Taken) {
    let (Some((methods, _)), Some(body)) = (taken.get_mut(&operation.area), &mut operation.body)
    else {
        return;
    };
    for form in body.forms.iter_mut().skip(1).filter(|_| body.required) {
        let stem = operation.name.trim_end_matches('_');
        form.name = methods.claim(&form.name.replacen("body", stem, 1), []);
    }
}

/// Django declares a file as the URL that it has once it is stored, in requests too.
fn claim_file_twins(operation: &mut Operation, models: &[ModelDraft], taken: &mut Taken) {
    let has_url = |ty: &Type| {
        let fields = ty.as_model().map(|id| models[id.0].model.shape.fields());
        fields.unwrap_or_default().iter().any(|field| {
            let rules = field.constraints.rules();
            *field.ty.non_null() == Type::Scalar(Scalar::String)
                && rules.is_some_and(|it| it.format.as_deref() == Some("uri"))
        })
    };
    let forms = operation.body_forms().iter().enumerate();
    let forms =
        forms.filter(|(_, it)| matches!(it.encoding, Encoding::Multipart(..)) && has_url(&it.ty));
    for index in forms.map(|(index, _)| index).collect::<Vec<_>>() {
        let mut setters = setters(operation);
        let (Some((methods, _)), Some(body)) =
            (taken.get_mut(&operation.area), &mut operation.body)
        else {
            return;
        };
        let form = &mut body.forms[index];
        let (names, stem) = match (body.required, index) {
            (true, 0) => (methods, &operation.name),
            (true, _) => (methods, &form.name),
            (false, _) => (&mut setters, &form.name),
        };
        let wanted = format!("{}_with_files", stem.trim_end_matches('_'));
        form.with_files = Some(names.claim(&wanted, []));
    }
}
