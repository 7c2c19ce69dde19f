//! Markdown fragments add an operation, or refine the one that the other inputs have.

use std::collections::{BTreeSet, HashMap};

use serde_json::{Map, Value};

use super::draft::{Draft, InputDocument};
use super::merge::clash;
use super::reference;
use super::session::Session;
use super::shape::{self, Dialect, Kind, METHODS, Shape};
use crate::config::Config;
use crate::diagnostic::{Diagnostic, nearest};
use crate::json::{self, entries};
use crate::load::{FRONT_MATTER, OPERATION, Origin, Problem, pointer};

pub(super) fn refine(
    draft: &mut Draft,
    fragments: Vec<InputDocument>,
    config: &Config,
    session: &mut Session,
) {
    if fragments.is_empty() {
        return;
    }
    reference::inline_operations(draft, session);
    let known = operations_by_id(&draft.root);
    let mut routed = Vec::new();
    let mut unrouted = Vec::new();
    for fragment in &fragments {
        match route(fragment, config, &known, &draft.root) {
            Ok(None) if fragment.value.get(OPERATION).is_some() => unrouted.push(fragment),
            Ok(route) => routed.push((fragment, route)),
            Err(problem) => session.report(problem),
        }
    }

    // Components come first, since they tell which parameter a reference stands for.
    let components = routed.iter().flat_map(|(fragment, _)| {
        let places = component_pointers(&fragment.value).into_iter();
        places.map(move |at| (*fragment, at.clone(), at))
    });
    let operations = routed.iter().filter_map(|(fragment, route)| {
        Some((*fragment, pointer::join("", OPERATION), route.clone()?))
    });
    let mut given: HashMap<String, (&Value, Origin)> = HashMap::new();
    for (fragment, from, to) in components.chain(operations) {
        let value = fragment.value.pointer(&from).unwrap_or_default();
        let origin = fragment.origin.at(&from);
        match given.get(&to) {
            None => {
                refine_value(draft, &to, value, &origin);
                given.insert(to, (value, origin));
            }
            Some((earlier, _)) if *earlier == value => {}
            Some((_, earlier)) => session.report(clash(&to, origin, earlier.clone())),
        }
    }

    for fragment in unrouted {
        // An input that failed to load may well have had the route.
        let id = operation_id(fragment);
        if !id.is_some_and(|id| session.unusable.iter().any(|text| text.contains(id))) {
            session.report(no_route(fragment, &fragments, &draft.root, &known));
        }
    }
}

fn operation_id(fragment: &InputDocument) -> Option<&str> {
    fragment.value[OPERATION]["operationId"].as_str()
}

fn component_pointers(fragment: &Value) -> Vec<String> {
    entries(&fragment["components"])
        .flat_map(|(section, all)| {
            entries(all).map(move |(name, _)| pointer::from_keys(["components", section, name]))
        })
        .collect()
}

/// Operation id to the pointers of the operations that have it.
fn operations_by_id(root: &Value) -> HashMap<String, Vec<String>> {
    let mut known = HashMap::<_, Vec<_>>::new();
    for (path, item) in entries(&root["paths"]) {
        for method in METHODS {
            if let Some(id) = item[method]["operationId"].as_str() {
                let at = pointer::from_keys(["paths", path, method]);
                known.entry(id.to_owned()).or_default().push(at);
            }
        }
    }
    known
}

/// The pointer of the operation that a fragment describes.
fn route(
    fragment: &InputDocument,
    config: &Config,
    known: &HashMap<String, Vec<String>>,
    root: &Value,
) -> Result<Option<String>, Problem> {
    let front = &fragment.value[FRONT_MATTER];
    let id = operation_id(fragment);
    let at_id = fragment.origin.child(OPERATION).child("operationId");
    let in_front = |key| fragment.origin.child(FRONT_MATTER).child(key);
    let text = |key: &str| front[key].as_str().unwrap_or_default();
    let (stated, origin) = if front.get("route").is_some() {
        (text("route").to_owned(), in_front("route"))
    } else if front.get("method").is_some() || front.get("path").is_some() {
        let route = format!("{} {}", text("method"), text("path"));
        (route, in_front("method"))
    } else if let Some(route) = id.and_then(|id| config.routes.get(id)) {
        (route.clone(), at_id.clone())
    } else {
        return match id.and_then(|id| known.get(id)).map(Vec::as_slice) {
            Some([only]) => Ok(Some(only.clone())),
            Some(_) => {
                let error = Diagnostic::error("more than one operation has this operationId");
                Err(Problem::new(error.with_hint(HOW_TO_ROUTE), at_id))
            }
            None => Ok(None),
        };
    };
    let stated = stated.trim();
    let Some(at) = parse_route(stated) else {
        let error = Diagnostic::error(format!("`{stated}` is not a route"))
            .with_hint("a route is a method and a path, such as `GET /pets/{id}`");
        return Err(Problem::new(error, origin));
    };
    match root.pointer(&at).unwrap_or_default()["operationId"].as_str() {
        Some(other) if id.is_some_and(|id| id != other) => {
            let error = Diagnostic::error(format!("`{stated}` is already the operation `{other}`"))
                .with_hint("to refine that operation, give the fragment its operationId");
            Err(Problem::new(error, origin))
        }
        _ => Ok(Some(at)),
    }
}

const HOW_TO_ROUTE: &str = "state the route in front matter (`route: GET /path` between two lines \
    of `---`), or under `[routes]` in the configuration";

fn parse_route(route: &str) -> Option<String> {
    let (method, path) = route.split_once(char::is_whitespace)?;
    let (method, path) = (method.to_lowercase(), path.trim());
    (METHODS.contains(&method.as_str()) && path.starts_with('/'))
        .then(|| pointer::from_keys(["paths", path, &method]))
}

/// The one error for a fragment that lacks the document it was cut from.
fn no_route<'a>(
    fragment: &'a InputDocument,
    fragments: &[InputDocument],
    root: &Value,
    known: &HashMap<String, Vec<String>>,
) -> Problem {
    let mut open = BTreeSet::new();
    let mut visit = |_: &str, _, object: &'a Map<String, Value>| {
        let mut trees = fragments.iter().map(|other| &other.value).chain([root]);
        if let Some(Value::String(text)) = object.get("$ref")
            && let Some(target) = text.strip_prefix('#').map(pointer::percent_decode)
            && !trees.any(|tree| tree.pointer(&target).is_some())
        {
            open.insert(text);
        }
    };
    let mut walk = |key: &str, kind| {
        let (value, at) = (&fragment.value[key], &mut String::new());
        shape::walk(value, at, Shape::One(kind), Dialect::OpenApi, &mut visit);
    };
    walk(OPERATION, Kind::Operation);
    walk("components", Kind::Components);

    let id = operation_id(fragment);
    let mut message = match id {
        Some(id) => format!("the fragment `{id}` has no route (method and path)"),
        None => "the fragment has no route (method and path) and no operationId".to_owned(),
    };
    let mut hint =
        format!("add the document that has this operation to the inputs; or {HOW_TO_ROUTE}");
    if !open.is_empty() {
        message.push_str(", and leaves these references open:");
        message.extend(open.iter().map(|text| format!("\n  {text}")));
        hint.push_str(
            "\ndefine each open reference in another input, or in a block under its own heading",
        );
    }
    if let Some(similar) = id.and_then(|id| nearest(id, known.keys().map(String::as_str))) {
        hint.insert_str(0, &format!("did you mean the operation `{similar}`?\n"));
    }
    let error = Diagnostic::error(message).with_hint(hint);
    Problem::new(error, fragment.origin.child(OPERATION).child("operationId"))
}

/// The fragment wins for what it defines, and the rest stays.
fn refine_value(draft: &mut Draft, at: &str, new: &Value, origin: &Origin) {
    match (draft.root.pointer(at), new) {
        (Some(old), _) if old == new => {}
        (Some(old @ Value::Object(_)), Value::Object(entries)) if are_mergeable(old, new) => {
            for (key, value) in entries {
                refine_value(draft, &pointer::join(at, key), value, &origin.child(key));
            }
        }
        (Some(Value::Array(_)), Value::Array(parameters)) if is_parameter_list(draft, at) => {
            for (index, parameter) in parameters.iter().enumerate() {
                refine_parameter(draft, at, parameter, &origin.child(&index.to_string()));
            }
        }
        _ => draft.put(at, Draft::from_file(new.clone(), origin.clone())),
    }
}

/// Whether it makes sense to keep keys of `old` beside those of `new`.
fn are_mergeable(old: &Value, new: &Value) -> bool {
    let types = old["type"].as_str().zip(new["type"].as_str());
    old["$ref"].is_string() == new["$ref"].is_string() && types.is_none_or(|(old, new)| old == new)
}

fn is_parameter_list(draft: &Draft, at: &str) -> bool {
    Shape::at(&draft.root, at, Dialect::OpenApi) == Some(Shape::List(Kind::Parameter))
}

/// Parameters are matched by name and location, wherever they are in the list.
fn refine_parameter(draft: &mut Draft, list: &str, new: &Value, origin: &Origin) {
    let root = &draft.root;
    let definition = follow(root, new);
    let is_same = |old: &Value| {
        let other = follow(root, old);
        let agree = |key| other[key] == definition[key];
        old == new || definition["name"].is_string() && agree("name") && agree("in")
    };
    let old = json::list(root.pointer(list).unwrap_or_default());
    match old.iter().position(is_same) {
        Some(index) => {
            // What is written in place stays there, where overlays look for it.
            let is_inline = old[index].get("$ref").is_none();
            let new = if is_inline { definition } else { new }.clone();
            refine_value(draft, &format!("{list}/{index}"), &new, origin);
        }
        None => {
            let at = format!("{list}/{}", old.len());
            draft.origins.set(&at, origin.clone());
            if let Some(Value::Array(parameters)) = draft.root.pointer_mut(list) {
                parameters.push(new.clone());
            }
        }
    }
}

/// What a reference into the merged inputs leads to, or else `value` itself.
fn follow<'a>(root: &'a Value, value: &'a Value) -> &'a Value {
    let next = |value: &&'a Value| {
        let (_, target) = value["$ref"].as_str()?.split_once('#')?;
        root.pointer(&pointer::percent_decode(target))
    };
    // References have not been checked for cycles yet.
    let chain = std::iter::successors(Some(value), next);
    chain.take(16).last().unwrap_or(value)
}
