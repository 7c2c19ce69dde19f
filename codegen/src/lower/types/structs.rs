//! Objects to structs.

use serde_json::Value;

use super::builder::{TypeBuilder, Unfinished};
use super::{constants, constraints, fallbacks, numbers, stand_ins};
use crate::extensions::{self, BARE, OMISSIBLE, VARIANT_BY};
use crate::ir::{Docs, Field, ModelId, Reading, Scalar, Shape, Struct, Type};
use crate::lower::docs::{self, code};
use crate::lower::draft::NameOrigin;
use crate::lower::ident::{Case, Names};
use crate::lower::report::{Report, did_you_mean};
use crate::lower::schema::{Bindings, Merged, Part};
use crate::lower::tree::{Node, scalar_text};

pub(in crate::lower) fn finish_structs(types: &mut TypeBuilder<'_>) {
    let cx = types.cx;
    while let Some(unfinished) = types.unfinished.pop_front() {
        if cx.report.is_stopped() {
            return;
        }
        let fields = fields(types, &unfinished);
        let object = Struct {
            implying_constructor: constants::implying_constructor(cx.config, &fields),
            fields,
            extra: extra(types, &unfinished),
        };
        fallbacks::explain_untyped_keys(cx, &unfinished.merged, &object);
        types.drafts.models[unfinished.id.0].model.shape = Shape::Struct(object);
    }
}

fn extra<'a>(types: &mut TypeBuilder<'a>, object: &Unfinished<'a>) -> Type {
    let schemas = object.merged.all("additionalProperties");
    match schemas.is_empty() || object.merged.last("patternProperties").is_some() {
        true => Type::Any,
        false => types.type_outside_field(&schemas, &object.place.value()),
    }
}

fn fields<'a>(types: &mut TypeBuilder<'a>, object: &Unfinished<'a>) -> Vec<Field> {
    let cx = types.cx;
    let mut properties = object.merged.properties();
    // `false` forbids the key, and anything else that is no object is no schema.
    properties.retain(|it| it.schemas.iter().all(|it| *it.node != false));
    let required = object.merged.required();
    let keys: Vec<_> = properties.iter().map(|it| it.key).collect();
    let chosen = cx.settings.members(object.settings, keys.iter().copied());
    let names = Names::new(Case::Snake, &["extra"]).claim_all(&chosen, "_field");

    let mut fields = Vec::with_capacity(properties.len());
    let mut all_merged = Vec::with_capacity(properties.len());
    for (property, name) in properties.into_iter().zip(names) {
        let (key, mut schemas) = (property.key, property.schemas);
        if !cx.report.affords(key.len()) {
            break;
        }
        let inherited_via = property.via.filter(|_| schemas.len() == 1);
        let rule = cx.settings.sibling_rule(object.settings, key);
        schemas.extend(rule.map(Part::from));
        let merged = cx.merger.merge(&schemas);
        let place = object.place.property(key);
        // What depends on a `$dynamicRef` is a different type for each heir.
        let is_generic = |it: &Part<'a>| it.bindings != Bindings::default();
        if let Some(via) = inherited_via
            && !merged.parts.iter().any(is_generic)
            && let Some(base) = cx.components.place_of_reference(via)
            && base.scope != place.scope
        {
            // Its type is named for the schema that declares it, whichever is lowered first.
            types.memoized(&merged, &base.property(key));
        }
        let reading = reading(cx.report, &merged, &keys);
        let ty = types.type_of_value(&merged, &place);
        let ty = ty.nullable_if(reading == Reading::EmptyIsNull);
        let reading = match reading {
            Reading::Plain if is_bare(cx.report, &merged, &ty, &fields) => Reading::Bare,
            Reading::Plain => {
                numbers::quoting(cx, &merged, &ty).map_or(Reading::Plain, Reading::Quoted)
            }
            other => other,
        };
        let required = required.contains(key);
        fields.push(Field {
            setter: name.clone(),
            name,
            key: key.to_owned(),
            required,
            access: merged.access(),
            reading,
            constant: match required {
                true => constants::constant(cx.config, &types.drafts, &merged, &ty),
                false => None,
            },
            stand_in: stand_ins::stand_in(cx.report, &types.drafts, &merged, &ty).map(Box::new),
            // An optional property can be left out already.
            omissible: is_omissible(cx.report, &merged, &ty) && required,
            reader: None,
            holds_page_items: false,
            constraints: constraints::constraints(&cx.merger, &merged, &ty),
            docs: value_docs(types, &merged, &ty),
            ty,
        });
        all_merged.push(merged);
    }
    for (merged, field) in all_merged.iter().zip(&fields) {
        stand_ins::check_same_as(cx.report, merged, field, &fields);
    }
    fields
}

fn reading(report: &Report, merged: &Merged<'_>, keys: &[&str]) -> Reading {
    if merged.flag(extensions::EMPTY_IS_NULL) {
        return Reading::EmptyIsNull;
    }
    let rule = merged.first(VARIANT_BY);
    let Some((rule, sibling)) = rule.and_then(|it| Some((it, it.text("property")?))) else {
        return Reading::Plain;
    };
    if !keys.contains(&sibling) {
        let message =
            format!("`{sibling}` is to name the variant, but the object has no such property");
        let hint = did_you_mean(sibling, keys.iter().copied());
        report.error(rule.id(), message, &hint);
    }
    Reading::VariantBy(sibling.to_owned())
}

/// Whether the property's list may come without its object. `earlier` are the fields before it.
fn is_bare(report: &Report, merged: &Merged<'_>, ty: &Type, earlier: &[Field]) -> bool {
    is_marked(report, merged, BARE, || match ty.non_null() {
        _ if earlier.iter().any(|it| it.reading == Reading::Bare) => {
            Some("is for one property of an object")
        }
        Type::List(_) => None,
        _ => Some("is for a list"),
    })
}

/// Whether a server can do without the property.
fn is_omissible(report: &Report, merged: &Merged<'_>, ty: &Type) -> bool {
    is_marked(report, merged, OMISSIBLE, || match ty {
        Type::Scalar(Scalar::String) | Type::List(_) | Type::Map(_) | Type::Nullable(_) => None,
        _ => Some("is for a string, a list, a map or what may be null"),
    })
}

/// Whether a boolean extension is set. `objection` says why it cannot be, which is an error.
fn is_marked(
    report: &Report,
    merged: &Merged<'_>,
    key: &str,
    objection: impl Fn() -> Option<&'static str>,
) -> bool {
    let (node, why) = match merged.first(key) {
        None | Some(Value::Bool(false)) => return false,
        Some(node @ Value::Bool(true)) => (node, objection()),
        Some(node) => (node, Some("must be `true` or `false`")),
    };
    if let Some(why) = why {
        report.error(node.id(), format!("`{key}` {why}"), "");
    }
    why.is_none()
}

/// The docs of a field or parameter. A component's own type carries that component's prose.
pub(in crate::lower) fn value_docs(
    types: &TypeBuilder<'_>,
    merged: &Merged<'_>,
    ty: &Type,
) -> Docs {
    let (drafts, report) = (&types.drafts, types.cx.report);
    let is_component = |id: ModelId| drafts.origin(id) == NameOrigin::Component;
    let has_own_docs = ty.as_model().is_some_and(is_component);
    let mut own = merged.parts.iter().filter(|part| part.via.is_none());
    let is_shown = |part: &&Part<'_>| !has_own_docs || part.via.is_none();
    let mut shown = merged.parts.iter().filter(is_shown);
    let mut docs = docs::shared(report, shown.find_map(|part| part.node.text("description")));
    docs.deprecated = own.find_map(|part| docs::deprecation(part.node));
    if let Some(default) = merged.first("default").filter(|it| !Value::is_null(it)) {
        let note = format!("The server's default is {}.", code(&scalar_text(default)));
        if report.affords(note.len()) {
            docs.paragraphs.push(note);
        }
    }
    docs
}
