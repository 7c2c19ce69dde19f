//! The types of components: schemas, configuration's `share`, and shared bodies and parameters.

use serde_json::Value;

use super::builder::TypeBuilder;
use super::{constraints, enums, examples, fallbacks, models, numbers};
use crate::extensions;
use crate::ir::{Enum, EnumKind, Shape, Type};
use crate::lower::docs::{self, code};
use crate::lower::draft::{NameOrigin, TypePlace};
use crate::lower::ident::{self, Case};
use crate::lower::schema::Merged;
use crate::lower::tree::{self, Node};

/// `merged` has the schema of each component.
pub(in crate::lower) fn lower_components<'a>(types: &mut TypeBuilder<'a>, merged: &[Merged<'a>]) {
    let cx = types.cx;
    lower_shared(types);
    for (component, merged) in cx.components.all.iter().zip(merged) {
        let (node, place) = (component.node, &component.place);
        let ty = types.type_of_value(merged, place);
        match ty.as_model() {
            Some(id) if types.drafts.model(id).name == place.name => {
                constraints::constrain_model(&cx.merger, &mut types.drafts, id, merged)
            }
            _ => {
                let constraints = constraints::constraints(&cx.merger, merged, &ty);
                let docs = component.docs();
                models::add_alias(&mut types.drafts, place, docs, ty.clone(), constraints);
            }
        }
        match node.text(extensions::FEATURE) {
            Some("webhooks") => types.drafts.feature_roots.push(ty.clone()),
            Some(_) => {
                let message = "`x-refsmith-feature` can only be `webhooks`";
                cx.report.error(node.id(), message, "");
            }
            None => {}
        }
        if let Some(id) = ty.as_model() {
            types.drafts.components.insert(component.key.to_owned(), id);
        }
        let ty = numbers::as_declared(cx, merged, ty);
        examples::schema_examples(types, node, &ty, place);
    }
}

/// Makes the types that configuration's `share` names. A later pass merges their equals.
fn lower_shared(types: &mut TypeBuilder<'_>) {
    let cx = types.cx;
    for (name, share) in &cx.config.share {
        let name = Case::Pascal.chosen(name);
        let family = share.like.as_ref().map_or("shared", |_| &name);
        let scope = types.drafts.scope(family);
        let about = "A type that several schemas and operations have in common.".to_owned();
        let place = TypePlace {
            origin: NameOrigin::Shared,
            ..TypePlace::inline(name, scope, about)
        };
        let like = share.like.as_deref().map(|it| it.trim_start_matches('#'));
        let is_made = match (like, &share.values[..]) {
            (None, [_, ..]) => {
                let members = share.values.iter().map(|it| Value::from(&**it).into());
                let values = enums::enum_values(&cx.settings, members.collect(), None);
                let (kind, docs) = (EnumKind::String, docs::prose([&*place.about]));
                let shape = Shape::Enum(Enum { kind, values });
                models::add_draft(cx, &mut types.drafts, &place, cx.tree.root, docs, shape);
                true
            }
            (Some(pointer), []) => {
                let ty = types.type_at(cx.tree.root.pointer(pointer), &place);
                ty.as_model()
                    .is_some_and(|id| types.drafts.models[id.0].scope == scope)
            }
            _ => false,
        };
        if !is_made {
            let message = format!("`share.{}` describes no inline type", place.name);
            let hint = "give either `values`, or in `like` the JSON pointer of an inline object, enum or union";
            cx.report
                .config_error(&["share", &place.name], message, hint);
        }
    }
}

/// The type of a schema inside a shared parameter, body or response: it is named for that
/// component, and for each operation's place by an alias.
pub(in crate::lower) fn type_in_component<'a>(
    types: &mut TypeBuilder<'a>,
    schema: Option<&'a Value>,
    holder: &'a Value,
    suffix: &str,
    place: &TypePlace,
) -> Type {
    let cx = types.cx;
    let merged = cx.merger.schema(schema);
    if let Some(key) = tree::referenced_name(holder)
        && !types.is_known(&merged)
    {
        let mut name = ident::pascal(&key);
        if !name.ends_with(suffix) {
            name += suffix;
        }
        let about = format!("The shared {} {}.", suffix.to_lowercase(), code(&key));
        let scope = types.drafts.scope("shared");
        types.memoized(&merged, &TypePlace::inline(name, scope, about));
    }
    let ty = types.type_of(&merged, place);
    match suffix {
        // It is text whatever its type.
        "Parameter" => ty,
        _ if fallbacks::is_any_value(cx, &merged, &ty) => Type::Any,
        _ => numbers::as_declared(cx, &merged, ty),
    }
}
