//! The table that tells a recording where the document has secrets.

use std::collections::BTreeSet;

use super::code::strings;
use crate::emit::Source;
use crate::emit::code::literal;
use crate::ir::{Api, Scalar, Shape, Type};

/// An operation or a model, the keys that lead from it to a value, and the model of that value. It
/// has none if it is a secret.
type Row<'a> = (&'a str, Vec<&'a str>, &'a str);

pub(in crate::emit) fn write(api: &Api, source: &mut Source) {
    let mut rows = Vec::new();
    for model in &api.models {
        let mut add = |keys, ty| add_rows(api, &model.name, keys, ty, &mut rows);
        match &model.shape {
            Shape::Struct(object) => {
                (object.fields.iter()).for_each(|it| add(vec![&*it.key], &it.ty));
                add(vec!["*"], &object.extra);
            }
            other => other.types().into_iter().for_each(|it| add(Vec::new(), it)),
        }
    }
    let leading = leading_to_secrets(&rows);
    for operation in &api.operations {
        let mut add = |keys, ty| add_rows(api, &operation.id, keys, ty, &mut rows);
        for parameter in &operation.parameters {
            add(vec!["parameter", &parameter.key], &parameter.ty);
            // An object's properties may each be a parameter of the query.
            if matches!(api.shape(&parameter.ty), Some(Shape::Struct(_))) {
                add(vec!["parameter"], &parameter.ty);
            }
        }
        let forms = operation.body_forms().iter();
        forms.for_each(|it| add(vec!["request"], &it.ty));
        (operation.headers.iter()).for_each(|it| add(vec!["header", &it.key], &it.ty));
        let failures = operation.statuses.iter().filter_map(|it| it.error.as_ref());
        (failures.chain(operation.output.ty())).for_each(|it| add(vec!["response"], it));
    }
    rows.retain(|it| leading.contains(it.2));

    source.paragraph("pub(super) static SECRETS: rt::Secrets = &[");
    for (owner, keys, model) in BTreeSet::from_iter(rows) {
        let (owner, keys, model) = (literal(owner), strings(&keys), literal(model));
        source.line(&format!("    ({owner}, {keys}, {model}),"));
    }
    source.line("];");
}

/// A list adds no key, and `*` stands for any key of a map.
fn add_rows<'a>(
    api: &'a Api,
    owner: &'a str,
    mut keys: Vec<&'a str>,
    ty: &'a Type,
    rows: &mut Vec<Row<'a>>,
) {
    match ty {
        Type::Scalar(Scalar::Secret) => rows.push((owner, keys, "")),
        Type::Model(id) | Type::Boxed(id) => rows.push((owner, keys, &api.model(*id).name)),
        Type::Nullable(inner) | Type::List(inner) => add_rows(api, owner, keys, inner, rows),
        Type::Map(inner) => {
            keys.push("*");
            add_rows(api, owner, keys, inner, rows);
        }
        Type::Tuple(items) => {
            (items.iter()).for_each(|it| add_rows(api, owner, keys.clone(), it, rows));
        }
        _ => {}
    }
}

/// The models that hold a secret at any depth, and the empty name of a secret itself.
fn leading_to_secrets<'a>(rows: &[Row<'a>]) -> BTreeSet<&'a str> {
    let holders = BTreeSet::from_iter(rows.iter().map(|it| (it.2, it.0)));
    let (mut found, mut pending) = (BTreeSet::new(), vec![""]);
    while let Some(model) = pending.pop() {
        if found.insert(model) {
            let own = holders.range((model, "")..).take_while(|it| it.0 == model);
            pending.extend(own.map(|it| it.1));
        }
    }
    found
}
