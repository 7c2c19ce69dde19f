//! What the document says of each model's strings and lists, for the check that damages them.

use refsmith::ir::{Api, Decoding, EnumKind, Field, Reading, Scalar, Shape, Struct, Type};

/// The checks of the program in `mocks`, one for each tolerant struct that has something to damage.
pub fn checks(api: &Api) -> Vec<String> {
    let models = api.models.iter().zip(&api.samples).enumerate();
    let checks = models.filter_map(|(index, (model, sample))| {
        let (Shape::Struct(object), Some(_)) = (&model.shape, sample) else {
            return None;
        };
        let is_exposed = |it| is_damaged(api, object, it) || inner(api, &it.ty).is_some();
        let ty = format!("models::{}", model.name);
        (model.decoding == Decoding::Tolerant && object.fields.iter().any(is_exposed)).then(|| {
            format!("(\"damaged model\", {ty:?}, || damage::check({index}, damage::example::<{ty}>, |it| damage::reread::<{ty}>(it, mismatches)))")
        })
    });
    checks.collect()
}

/// The module that those checks call, with a row for each field of each model.
pub fn module(api: &Api) -> String {
    let tables = api.models.iter().map(|model| match &model.shape {
        Shape::Struct(object) => {
            let rows = object.fields.iter().map(|field| row(api, object, field));
            format!("&[{}]", rows.collect::<Vec<_>>().join(", "))
        }
        _ => "&[]".to_owned(),
    });
    format!(
        "mod damage {{\n{}\nstatic MODELS: &[&[Field]] = &[\n{}\n];\n}}\n",
        include_str!("damage.rs.in"),
        tables.collect::<Vec<_>>().join(",\n")
    )
}

fn row(api: &Api, object: &Struct, field: &Field) -> String {
    let is_nullable = matches!(field.ty, Type::Nullable(_));
    format!(
        "Field {{ key: {:?}, is_damaged: {}, must_come: {}, must_have_value: {}, holds_page_items: {}, inner: {:?} }}",
        field.key,
        is_damaged(api, object, field),
        field.required && !field.omissible,
        field.required && !is_nullable,
        field.holds_page_items,
        inner(api, &field.ty),
    )
}

/// A string or a list, unless it holds a page's items or chooses the variant of another field.
fn is_damaged(api: &Api, object: &Struct, field: &Field) -> bool {
    let is_string_or_list = match field.ty.non_null() {
        Type::Scalar(Scalar::String) | Type::List(_) => true,
        Type::Model(id) => {
            matches!(&api.model(*id).shape, Shape::Enum(it) if it.kind == EnumKind::String)
        }
        _ => false,
    };
    let names_it = |it: &Field| matches!(&it.reading, Reading::VariantBy(key) if *key == field.key);
    is_string_or_list && !field.holds_page_items && !object.fields.iter().any(names_it)
}

/// The struct that a field is, or is a list of. Damage inside a union may make it another variant,
/// so variants are checked only as models of their own.
fn inner(api: &Api, ty: &Type) -> Option<usize> {
    match ty {
        Type::Nullable(it) | Type::List(it) => inner(api, it),
        Type::Model(id) | Type::Boxed(id) => {
            matches!(api.model(*id).shape, Shape::Struct(_)).then_some(id.0)
        }
        _ => None,
    }
}
