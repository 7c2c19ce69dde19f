//! The lines that script a list.

use serde_json::Value;

use super::super::base::{Next, ResponseField};
use super::super::sending::Call;
use super::matcher::Matcher;
use super::reply::MockReply;

/// The query parameter in the mock's own links.
const PARAMETER: &str = "scripted_page";

/// `pages` are arrays of items, and `blank` gives a page to put them in.
#[track_caller]
pub(super) fn script(
    call: &Call,
    mut pages: Vec<serde_json::Result<Value>>,
    blank: &dyn Fn() -> MockReply,
) -> Vec<(Matcher, MockReply)> {
    let paging = call.paging();
    if pages.is_empty() {
        pages.push(Ok(Value::Array(Vec::new())));
    }
    let lengths = pages.iter().flatten().filter_map(Value::as_array);
    let (total, count) = (lengths.map(Vec::len).sum::<usize>(), pages.len());
    let mut lines = Vec::new();
    for (number, items) in (1..).zip(pages) {
        let mut matcher = Matcher::of(call);
        let own = matcher.query.as_ref().map(|it| format!("{it}&"));
        let query = |number| format!("{}{PARAMETER}={number}", own.as_deref().unwrap_or(""));
        let next = (number < count).then(|| format!("{}?{}", matcher.path, query(number + 1)));
        if number > 1 {
            matcher.query = Some(query(number));
        }
        let reply = match items {
            Ok(items) => {
                let reply = blank();
                let mut page = serde_json::from_slice(&reply.body).unwrap_or_default();
                let signs = [
                    (paging.total, total.into()),
                    (paging.pages, count.into()),
                    (paging.more, next.is_some().into()),
                    (paging.last, next.is_none().into()),
                ];
                for (field, value) in signs {
                    restate(&mut page, field, value);
                }
                if let (Next::Url(field, _), Some(link)) = (paging.next, &next) {
                    restate(&mut page, Some(field), link.clone().into());
                }
                *place(&mut page, paging.items) = items;
                reply.body(page.to_string()).followed_by(next)
            }
            Err(why) => MockReply::mistake(format!("a scripted item has no JSON: {why}")),
        };
        lines.push((matcher, reply));
    }
    lines
}

/// Changes a value that the page has, and keeps its JSON type.
fn restate(page: &mut Value, field: Option<ResponseField>, new: Value) {
    let Some(ResponseField::Body(keys)) = field else {
        return;
    };
    match (keys.iter().try_fold(page, |it, key| it.get_mut(key)), new) {
        (Some(old @ Value::String(_)), new @ (Value::Number(_) | Value::Bool(_))) => {
            *old = new.to_string().into()
        }
        (Some(old), new) if std::mem::discriminant(old) == std::mem::discriminant(&new) => {
            *old = new
        }
        _ => {}
    }
}

fn place<'a>(page: &'a mut Value, keys: &[&str]) -> &'a mut Value {
    keys.iter().fold(page, |holder, key| {
        if !holder.is_object() {
            *holder = Value::Object(serde_json::Map::new());
        }
        &mut holder[key]
    })
}
