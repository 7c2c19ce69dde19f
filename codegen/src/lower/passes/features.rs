//! Applies the filter, gives each item the features that need it, and drops the rest.

use std::collections::{BTreeMap, BTreeSet};

use crate::config::{Config, Direction};
use crate::ir::{Api, Area, Gate, ModelId, Operation, Scalar, Shape, Type};
use crate::lower::draft::{Drafts, NameOrigin, Scope};
use crate::lower::graph;
use crate::order::Order;

const WEBHOOKS: &str = "webhooks";
const FULL: &str = "full";

/// Why a model is compiled.
#[derive(Clone, Default)]
struct Need {
    always: bool,
    features: Gate,
}

impl Need {
    fn of(feature: Option<String>) -> Self {
        Self {
            always: feature.is_none(),
            features: Gate::from_iter(feature),
        }
    }

    fn join(&mut self, other: &Self) {
        self.always |= other.always;
        self.features.join(&other.features);
    }

    fn is_needed(&self) -> bool {
        self.always || !self.features.is_empty()
    }

    fn gate(&self) -> Gate {
        if self.always {
            Gate::new()
        } else {
            self.features.clone()
        }
    }
}

pub(in crate::lower) fn select(mut drafts: Drafts, config: &Config) -> Api {
    let keep = &config.keep;
    let is_filtered = !keep.tags.is_empty() || !keep.operations.is_empty();
    if is_filtered {
        drafts.operations.retain(|it| {
            keep.operations.contains(&it.operation.id)
                || it.tags.iter().any(|tag| keep.tags.contains(tag))
        });
        drafts.webhooks.clear();
        drafts.feature_roots.clear();
    }
    let operations = drafts.operations.iter().filter(|_| !config.models_only);
    let used: BTreeSet<_> = operations.flat_map(|it| &it.operation.area).collect();
    drafts.areas.retain(|area| used.contains(&area.name));

    let edges = edges(&drafts);
    let mut needs = needs(roots(&mut drafts, config), &edges);
    let scopes = kept_scopes(&drafts, &needs);
    let is_kept = |scope: &Scope| !is_filtered || scopes.contains(scope);

    // A component that no operation reaches is compiled with all the areas.
    let is_unreached = |id: &ModelId| !needs[id.0].is_needed();
    let is_component = |id: &ModelId| drafts.origin(*id) == NameOrigin::Component;
    let components = drafts.ids().filter(|id| is_component(id) && !is_filtered);
    let mut unreached: Vec<_> = components.filter(is_unreached).collect();
    for draft in &drafts.aliases {
        if draft.origin == NameOrigin::Component && is_kept(&draft.scope) {
            let models = draft.alias.ty.models();
            let is_tuple = models.len() > 1;
            unreached.extend(models.into_iter().filter(|id| is_tuple || is_unreached(id)));
        }
    }
    // It may be used either way, so its form to send comes with it.
    let wholes: BTreeSet<_> = unreached.iter().copied().collect();
    let inputs = drafts.inputs().into_iter();
    unreached.extend(inputs.filter(|it| wholes.contains(&it.0)).map(|it| it.1));
    let feature = (!drafts.areas.is_empty()).then_some(FULL);
    let whole = Need::of(feature.map(str::to_owned));
    let is_reached = graph::reached(unreached, &edges);
    for (need, _) in needs.iter_mut().zip(is_reached).filter(|it| it.1) {
        // `full` turns on every area, so beside one it would say nothing.
        if whole.always || need.features.iter().all(|it| it == WEBHOOKS) {
            need.join(&whole);
        }
    }

    let stays =
        |scope, ty: &Type| is_kept(&scope) && ty.models().iter().all(|id| needs[id.0].is_needed());
    drafts.aliases.retain(|it| stays(it.scope, &it.alias.ty));
    drafts.examples.retain(|it| stays(it.scope, &it.example.ty));
    gate_aliases(&mut drafts, &needs, feature);
    assemble(drafts, &needs, config)
}

/// An alias needs its target. One for an inline place is also of no use without that place.
fn gate_aliases(drafts: &mut Drafts, needs: &[Need], full: Option<&str>) {
    let mut of_scope: BTreeMap<Scope, Gate> = BTreeMap::new();
    for (draft, need) in drafts.models.iter().zip(needs) {
        of_scope.entry(draft.scope).or_default().join(&need.gate());
    }
    for draft in &drafts.operations {
        let feature = feature_of(&drafts.areas, &draft.operation);
        of_scope.insert(draft.scope, feature.into_iter().collect());
    }
    for draft in &mut drafts.aliases {
        let target = match draft.alias.ty.models()[..] {
            [] => Gate::new(),
            [only] => needs[only.0].gate(),
            _ => full.into_iter().map(str::to_owned).collect(),
        };
        let is_narrower =
            |it: &&Gate| !it.is_empty() && (target.is_empty() || it.is_subset(&target));
        let place = of_scope.get(&draft.scope).filter(is_narrower);
        let place = place.filter(|_| draft.origin == NameOrigin::Inline);
        draft.alias.gate = place.cloned().unwrap_or(target);
    }
}

/// A model's children; and the whole form goes wherever the form to send does. If the model is
/// pinned as one to send, the reverse holds too.
fn edges(drafts: &Drafts) -> Vec<Vec<ModelId>> {
    let mut edges = drafts.edges();
    for (whole, input) in drafts.inputs() {
        if drafts.origin(whole) == NameOrigin::Component {
            edges[input.0].push(whole);
        }
        if drafts.models[input.0].pinned == Some(Direction::Send) {
            edges[whole.0].push(input);
        }
    }
    edges
}

/// The models that each feature asks for. Those under `None` are always compiled.
fn roots(drafts: &mut Drafts, config: &Config) -> BTreeMap<Option<String>, Vec<ModelId>> {
    let mut roots: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for draft in &mut drafts.operations {
        let feature = feature_of(&drafts.areas, &draft.operation);
        let (sent, received) = draft.operation.types_mut();
        let mut models = Type::models_in(sent.iter().chain(&received).map(|ty| &**ty));
        if config.models_only {
            // A result enum belongs to its operation; the bodies in it are models like any other.
            let bodies = |id: ModelId| match &drafts.models[id.0].model.shape {
                shape @ Shape::Outcome(_) => Type::models_in(shape.types()),
                _ => vec![id],
            };
            models = models.into_iter().flat_map(bodies).collect();
        }
        roots.entry(feature).or_default().extend(models);
    }

    let feature = (!config.models_only).then(|| WEBHOOKS.to_owned());
    let payloads = drafts.webhook_models();
    roots.entry(feature).or_default().extend(payloads);
    roots
}

fn feature_of(areas: &[Area], operation: &Operation) -> Option<String> {
    Some(Area::of(operation, areas)?.feature.clone())
}

/// Hands each need down from holders to what they hold. The models of a cycle share one.
fn needs(roots: BTreeMap<Option<String>, Vec<ModelId>>, edges: &[Vec<ModelId>]) -> Vec<Need> {
    let mut needs = vec![Need::default(); edges.len()];
    for (feature, roots) in roots {
        let need = Need::of(feature);
        roots.iter().for_each(|id| needs[id.0].join(&need));
    }
    for group in graph::cycles(edges).into_iter().rev() {
        let mut need = Need::default();
        group.iter().for_each(|id| need.join(&needs[id.0]));
        group.iter().for_each(|id| needs[id.0] = need.clone());
        let held = group.iter().flat_map(|id| &edges[id.0]);
        held.for_each(|id| needs[id.0].join(&need));
    }
    needs
}

/// The operations and components that the kept operations mention, directly or not.
fn kept_scopes(drafts: &Drafts, needs: &[Need]) -> BTreeSet<Scope> {
    let models = drafts.ids().filter(|id| needs[id.0].is_needed());
    let mut pending: Vec<_> = models.map(|id| drafts.models[id.0].scope).collect();
    pending.extend(drafts.operations.iter().map(|it| it.scope));
    let mut kept = BTreeSet::new();
    while let Some(scope) = pending.pop() {
        if kept.insert(scope) {
            pending.extend(drafts.mentions.get(&scope).into_iter().flatten());
        }
    }
    kept
}

fn assemble(mut drafts: Drafts, needs: &[Need], config: &Config) -> Api {
    if config.models_only {
        drafts.operations.clear();
        // Uploads belong to the client.
        for ty in drafts.types_mut() {
            ty.replace_scalar(Scalar::Upload, Scalar::String);
        }
    }

    let mut order: Vec<_> = drafts.ids().filter(|id| needs[id.0].is_needed()).collect();
    order.order_by(|a, b| drafts.model(*a).name.cmp(&drafts.model(*b).name));
    let mut moved_to = vec![ModelId(0); needs.len()];
    for (position, id) in order.iter().enumerate() {
        moved_to[id.0] = ModelId(position);
    }
    drafts.remap(&moved_to);

    let mut api = Api {
        areas: drafts.areas,
        webhooks: drafts.webhooks,
        ..Api::default()
    };
    let models = drafts.models.into_iter().zip(needs);
    for (mut draft, need) in models.filter(|(_, need)| need.is_needed()) {
        draft.model.gate = need.gate();
        let conversions = &mut draft.model.conversions;
        conversions.retain(|it| needs[it.from.0].is_needed());
        for conversion in conversions {
            conversion.from = moved_to[conversion.from.0];
        }
        api.models.push(draft.model);
    }
    api.models.order_by(|a, b| a.name.cmp(&b.name));
    api.aliases = drafts.aliases.into_iter().map(|it| it.alias).collect();
    api.aliases.order_by(|a, b| a.name.cmp(&b.name));
    // A file of its own for each alias would be more files than lines.
    let families: BTreeSet<_> = api.models.iter().map(|it| &it.family).collect();
    for alias in &mut api.aliases {
        if !families.contains(&alias.family) {
            "aliases".clone_into(&mut alias.family);
        }
    }
    let operations = drafts.operations.into_iter();
    api.operations = operations.map(|it| it.operation).collect();
    api.operations
        .order_by(|a, b| (&a.area, &a.name).cmp(&(&b.area, &b.name)));
    api.examples = drafts.examples.into_iter().map(|it| it.example).collect();
    api
}
