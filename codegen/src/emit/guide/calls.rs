//! Picks operations to show, and spells calls of them.

use super::page::CRATE_NAME;
use crate::emit::code::{ident, literal};
use crate::ir::{Api, Area, Content, Operation, Output, Scalar, Shape, Speller, Type, TypeName};

/// The variables of the snippets, which a parameter must not be called.
const OWN_NAMES: [&str; 3] = ["client", "expected", "mock"];

/// A call of one operation.
pub(super) struct Call<'a> {
    pub operation: &'a Operation,
    /// Such as `client.pets().get("pet_id")`.
    pub expression: String,
    /// The same, with clones of the parameters.
    pub cloning: String,
    /// The values that have no literal, as parameters to follow `client`.
    pub parameters: String,
    pub features: Vec<String>,
    /// Less is simpler, and so better for a first look.
    cost: (bool, bool, usize),
}

/// The simplest call among the operations that `suits`.
pub(super) fn simplest<'a>(api: &'a Api, suits: impl Fn(&Operation) -> bool) -> Option<Call<'a>> {
    let calls = api.operations.iter().filter(|it| suits(it));
    calls
        .filter_map(|it| call(api, it))
        .min_by_key(|it| it.cost)
}

/// The model that an operation gives, if it gives just that.
pub(super) fn model_result(operation: &Operation) -> Option<&Type> {
    match &operation.output {
        Output::Always(Content::Json(ty @ Type::Model(_))) => Some(ty),
        _ => None,
    }
}

fn call<'a>(api: &Api, operation: &'a Operation) -> Option<Call<'a>> {
    let required = operation.parameters.iter().filter(|it| it.is_argument());
    let body = operation.body.iter().filter(|it| it.required);
    let body = body.filter_map(|it| Some(("body", &it.forms.first()?.ty)));
    let (mut arguments, mut parameters) = (Vec::new(), String::new());
    for (name, ty) in required.map(|it| (&*it.name, &it.ty)).chain(body) {
        arguments.push(match value(api, name, ty) {
            Some(value) => (value.clone(), value),
            None => {
                let name = match OWN_NAMES.contains(&name) {
                    true => format!("given_{name}"),
                    false => ident(name).to_string(),
                };
                parameters += &format!(", {name}: {}", path(api, ty)?);
                (name.clone(), format!("{name}.clone()"))
            }
        });
    }
    let area = Area::of(operation, &api.areas);
    let owner = area.map_or(String::new(), |it| format!(".{}()", ident(&it.name)));
    let is_aside = operation.docs.deprecated.is_some() || area.is_some_and(|it| !it.default);
    let (arguments, clones): (Vec<_>, Vec<_>) = arguments.into_iter().unzip();
    let method = ident(&operation.name);
    let spell = |all: &[String]| format!("client{owner}.{method}({})", all.join(", "));
    Some(Call {
        operation,
        expression: spell(&arguments),
        cloning: spell(&clones),
        cost: (is_aside, !parameters.is_empty(), arguments.len()),
        parameters,
        features: area.map(|it| it.feature.clone()).into_iter().collect(),
    })
}

fn value(api: &Api, name: &str, ty: &Type) -> Option<String> {
    Some(match ty {
        Type::Scalar(Scalar::String | Scalar::Secret | Scalar::Upload) | Type::Any => literal(name),
        Type::Scalar(Scalar::Integer(_)) => "1".to_owned(),
        Type::Scalar(Scalar::Float) => "1.0".to_owned(),
        Type::Scalar(Scalar::Bool) => "true".to_owned(),
        Type::List(item) if !matches!(**item, Type::List(_)) => {
            format!("[{}]", value(api, name, item)?)
        }
        Type::Model(id) => match &api.model(*id).shape {
            Shape::Enum(all) => format!("{}::{}", path(api, ty)?, all.values.first()?.name),
            _ => return None,
        },
        _ => return None,
    })
}

/// A type as a program outside the crate writes it, if that needs no explaining.
fn path(api: &Api, ty: &Type) -> Option<String> {
    let path = |name: TypeName<'_>| match name {
        TypeName::Library("BTreeMap") => "std::collections::BTreeMap".to_owned(),
        TypeName::Library("IndexMap") => format!("{CRATE_NAME}::indexmap::IndexMap"),
        TypeName::Library(name) if is_in_prelude(name) => name.to_owned(),
        _ => format!("{CRATE_NAME}::{}", name.path()),
    };
    is_plain(ty).then(|| Speller::new(api, path).of(ty).0)
}

fn is_in_prelude(name: &str) -> bool {
    let is_primitive = !name.contains(char::is_uppercase);
    is_primitive || matches!(name, "String" | "Vec")
}

fn is_plain(ty: &Type) -> bool {
    match ty {
        Type::List(item) | Type::Map(item) => is_plain(item),
        Type::Scalar(scalar) => !matches!(scalar, Scalar::Binary | Scalar::Secret | Scalar::Upload),
        _ => matches!(ty, Type::Model(_) | Type::Any),
    }
}
