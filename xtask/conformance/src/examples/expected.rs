//! The type that the generated client has for an example.

use refsmith::ir::{Api, Content, Operation, Output, Shape, Type};

use super::collect::{Example, Place};

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Expected<'a> {
    Typed(&'a Type),
    /// The example shows no body, and the client needs none.
    Empty,
    /// The example shows a body that the client would not read or could not send.
    Missing,
}

impl<'a> Expected<'a> {
    pub fn of(api: &'a Api, example: &Example) -> Self {
        let operation = operation(api, example);
        let expected = match &example.place {
            Place::Webhook => event(api, &example.owner).map(Self::Typed),
            Place::Request => operation.and_then(|it| Self::request(it, example)),
            Place::Response(status) => operation.map(|it| Self::response(api, it, status, example)),
        };
        expected.unwrap_or(Self::Missing)
    }

    fn request(operation: &'a Operation, example: &Example) -> Option<Self> {
        let body = operation.body.as_ref()?;
        if example.value.is_null() && !body.required {
            return Some(Self::Empty);
        }
        let form = body
            .forms
            .iter()
            .find(|it| it.media_type == example.media_type)?;
        Some(Self::Typed(&form.ty))
    }

    fn response(api: &'a Api, operation: &'a Operation, status: &str, example: &Example) -> Self {
        let declared = operation.statuses.iter().find(|it| it.code == status);
        let content = match (&operation.output, declared) {
            (_, Some(declared)) if !status.starts_with('2') => match &declared.error {
                Some(ty) => return Self::Typed(ty),
                None => None,
            },
            (_, None) | (Output::Check, _) => None,
            (Output::Optional(_), Some(declared)) if declared.is_empty_success => None,
            (Output::Always(content) | Output::Optional(content), _) => Some(content),
            (Output::ByStatus(ty), _) => match ty.as_model().map(|id| &api.model(id).shape) {
                Some(Shape::Outcome(all)) => {
                    let outcome = all.iter().find(|it| it.status == status.parse().ok());
                    outcome.map(|it| &it.content)
                }
                _ => None,
            },
        };
        let shows_nothing = example.value.is_null() || example.value == serde_json::json!({});
        match content {
            Some(Content::Shapeless(_)) if example.value.is_null() => Self::Empty,
            Some(Content::Json(ty) | Content::Shapeless(ty)) => Self::Typed(ty),
            _ if shows_nothing => Self::Empty,
            _ => Self::Missing,
        }
    }
}

/// The twin that asks for the example's media type, or else the operation's usual form.
fn operation<'a>(api: &'a Api, example: &Example) -> Option<&'a Operation> {
    let forms = api.operations.iter().filter(|it| it.id == example.owner);
    forms.min_by_key(|it| {
        (
            it.accept.as_ref() != Some(&example.media_type),
            it.name.len(),
        )
    })
}

fn event<'a>(api: &'a Api, name: &str) -> Option<&'a Type> {
    let events = api.models.iter().find(|it| it.name == "WebhookEvent")?;
    let Shape::Union(union) = &events.shape else {
        return None;
    };
    let variant = union
        .variants
        .iter()
        .find(|it| it.tags.iter().any(|it| it == name))?;
    Some(&variant.ty)
}
