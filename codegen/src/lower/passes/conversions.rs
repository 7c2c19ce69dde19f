//! Which models convert into which, so that what was read can be changed and sent back.

use std::collections::BTreeMap;

use foldhash::HashMap;

use super::pruning;
use crate::config::Config;
use crate::ir::{Access, Conversion, Converting, Field, ModelId, Output, Scalar, Shape, Type};
use crate::lower::draft::{Drafts, NameOrigin};
use crate::lower::graph;
use crate::lower::report::{Report, did_you_mean};
use crate::order::Order;

pub(super) fn add(drafts: &mut Drafts, config: &Config, report: &Report) {
    let inputs = drafts.inputs();
    between_forms(drafts, &inputs);
    let to_send = |id| inputs.get(&id).copied().unwrap_or(id);
    for (name, settings) in config.models.iter().filter(|(_, it)| !it.from.is_empty()) {
        let target = named(drafts, name).or_else(|| named(drafts, settings.rename.as_ref()?));
        for source in &settings.from {
            let (message, hint) = match (named(drafts, source), target) {
                (Some(from), Some(target)) => {
                    between_schemas(drafts, from, to_send(target), !settings.keep_other_keys);
                    continue;
                }
                (None, _) => {
                    let keys = drafts.components.keys().map(String::as_str);
                    let names = keys.chain(drafts.models.iter().map(|it| &*it.model.name));
                    let hint = did_you_mean(source, names);
                    (format!("there is no model `{source}` to convert"), hint)
                }
                (_, None) => (
                    format!("`{name}` is no model, so nothing converts into it"),
                    String::new(),
                ),
            };
            report.config_error(&["models", name, "from", source], message, &hint);
        }
    }
    for (from, target) in counterparts(drafts) {
        if can_fill(drafts, from, to_send(target)) {
            between_schemas(drafts, from, to_send(target), true);
        }
    }
}

/// The model with this component key or Rust name.
fn named(drafts: &Drafts, name: &str) -> Option<ModelId> {
    let is_usable = |id: &ModelId| {
        let draft = &drafts.models[id.0];
        draft.origin != NameOrigin::Merged && !matches!(draft.model.shape, Shape::Outcome(_))
    };
    let component = drafts.components.get(name).copied();
    let models = drafts.ids().filter(|id| drafts.model(*id).name == name);
    let aliases = drafts.aliases.iter().filter(|it| it.alias.name == name);
    let aliased = aliases.filter_map(|it| it.alias.ty.as_model());
    let mut all = component.into_iter().chain(models).chain(aliased);
    all.find(is_usable)
}

/// From each model that has a second form for sending, into that.
fn between_forms(drafts: &mut Drafts, inputs: &BTreeMap<ModelId, ModelId>) {
    // A write-only field that is required is not there in what was read.
    let needs_more = |input: &ModelId| {
        let mut fields = drafts.model(*input).shape.fields().iter();
        fields.any(|it| it.required && it.access == Access::WriteOnly)
    };
    let mut edges = vec![Vec::new(); drafts.models.len()];
    for &input in inputs.values() {
        edges[input.0] = drafts.children(input);
    }
    let can_fail = graph::leading_to(inputs.values().copied().filter(needs_more), &edges);
    for (&whole, &input) in inputs {
        let naming_keys = &drafts.models[input.0].naming_keys;
        let fields = drafts.model(whole).shape.fields().iter();
        let left =
            fields.filter(|it| it.access == Access::ReadOnly && !naming_keys.contains(&it.key));
        let conversion = Conversion {
            from: whole,
            can_fail: can_fail[input.0],
            method: Converting::ByParts {
                left: left.map(|it| it.key.clone()).collect(),
                ids: drafts.models[input.0].fallback_keys.clone(),
            },
        };
        drafts.models[input.0].model.conversions.push(conversion);
    }
}

fn between_schemas(drafts: &mut Drafts, from: ModelId, target: ModelId, prunes: bool) {
    let model = drafts.model(target);
    let is_union = matches!(model.shape, Shape::Union(_));
    let is_variant =
        is_union && model.sendable && model.shape.types().contains(&&Type::Model(from));
    if from == target || is_variant || model.conversions.iter().any(|it| it.from == from) {
        return;
    }
    let prunings = match prunes {
        true => pruning::plan(drafts, from, target),
        false => Vec::new(),
    };
    let conversion = Conversion {
        from,
        // A union keeps whatever fits none of its variants.
        can_fail: !is_union || may_have_no_json(drafts, from),
        method: Converting::ByJson(prunings),
    };
    drafts.models[target.0].model.conversions.push(conversion);
}

fn may_have_no_json(drafts: &Drafts, id: ModelId) -> bool {
    let is_held = graph::reached([id], &drafts.edges());
    let held = drafts.ids().filter(|id| is_held[id.0]);
    let mut types = held.flat_map(|id| drafts.model(id).shape.types());
    let is_opaque = |leaf: &Type| matches!(leaf, Type::Foreign(_) | Type::Scalar(Scalar::Upload));
    types.any(|ty| ty.any_leaf(is_opaque))
}

/// Components that are one thing as it is read and as it is sent: what `GET` gives with what `PUT`
/// or `PATCH` takes at the same path, and the pairs that FastAPI makes of one class.
fn counterparts(drafts: &Drafts) -> Vec<(ModelId, ModelId)> {
    let operations = || drafts.operations.iter().map(|it| &it.operation);
    let mut read = HashMap::default();
    for operation in operations().filter(|it| it.method == "GET") {
        if let Output::Always(content) | Output::Optional(content) = &operation.output {
            let model = content.ty().and_then(Type::as_model);
            read.extend(model.map(|id| (&operation.path, id)));
        }
    }
    let updates = operations().filter(|it| matches!(&*it.method, "PUT" | "PATCH"));
    let by_path = updates.filter_map(|it| {
        let body = it.body_forms().first()?.ty.as_model()?;
        Some((*read.get(&it.path)?, body))
    });
    let by_name = drafts.components.iter().filter_map(|(key, id)| {
        let input = format!("{}-Input", key.strip_suffix("-Output")?);
        Some((*id, *drafts.components.get(&input)?))
    });
    let is_component = |id: ModelId| match drafts.origin(id) {
        NameOrigin::Input(whole) => drafts.origin(whole) == NameOrigin::Component,
        origin => origin == NameOrigin::Component,
    };
    let mut pairs: Vec<_> = by_path.chain(by_name).collect();
    pairs.retain(|(from, to)| is_component(*from) && is_component(*to));
    pairs.order();
    pairs
}

/// Whether one struct has all that the other requires and most of what it allows, in like types.
fn can_fill(drafts: &Drafts, from: ModelId, target: ModelId) -> bool {
    let shape = |id| &drafts.model(id).shape;
    let (Shape::Struct(from), Shape::Struct(target)) = (shape(from), shape(target)) else {
        return false;
    };
    let mut shared = 0;
    for field in &target.fields {
        match from.fields.iter().find(|it: &&Field| it.key == field.key) {
            Some(own) if are_alike(drafts, &own.ty, &field.ty) => shared += 1,
            None if !field.required => {}
            _ => return false,
        }
    }
    shared * 2 > target.fields.len()
}

fn are_alike(drafts: &Drafts, a: &Type, b: &Type) -> bool {
    match (a.non_null(), b.non_null(), drafts.shape(a), drafts.shape(b)) {
        (Type::List(a), Type::List(b), ..) | (Type::Map(a), Type::Map(b), ..) => {
            are_alike(drafts, a, b)
        }
        (
            Type::Scalar(Scalar::Secret | Scalar::String),
            Type::Scalar(Scalar::Secret | Scalar::String),
            ..,
        )
        | (Type::Scalar(Scalar::Integer(_)), Type::Scalar(Scalar::Integer(_)), ..)
        | (Type::Scalar(Scalar::String), _, _, Some(Shape::Enum(_)))
        | (_, Type::Scalar(Scalar::String), Some(Shape::Enum(_)), _)
        | (.., Some(Shape::Struct(_)), Some(Shape::Union(_)))
        | (_, Type::Any, ..) => true,
        (.., Some(a), Some(b)) => std::mem::discriminant(a) == std::mem::discriminant(b),
        (a, b, ..) => a == b,
    }
}
