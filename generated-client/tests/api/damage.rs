//! Any strings and lists of a main model may be null or missing, and nothing is lost or made up.

use std::collections::BTreeSet;

use generated_client::testing::Example;
use generated_client::{DateTime, Mismatch, mismatches, models};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

const ROUNDS: usize = 40;

/// Damage inside a union may make it another variant, so that other places count.
const UNIONS: [&str; 3] = ["rules", "conditions", "first_location_detected"];

#[derive(Clone)]
struct Place {
    /// The JSON pointer of the object that has it.
    parent: String,
    key: String,
    path: String,
    is_dropped: bool,
}

/// Each key whose value is a list, or a string that is no time, both as null and as dropped.
fn find(value: &Value, pointer: &str, path: &str, found: &mut Vec<Place>) {
    for (index, item) in value.as_array().into_iter().flatten().enumerate() {
        find(
            item,
            &format!("{pointer}/{index}"),
            &format!("{path}[{index}]"),
            found,
        );
    }
    for (key, inner) in value.as_object().into_iter().flatten() {
        let path = format!("{path}.{key}");
        let is_text = inner
            .as_str()
            .is_some_and(|it| it.parse::<DateTime>().is_err());
        if is_text || inner.is_array() {
            found.extend([false, true].map(|is_dropped| Place {
                parent: pointer.to_owned(),
                key: key.clone(),
                path: path.clone(),
                is_dropped,
            }));
        }
        if !UNIONS.contains(&&**key) {
            find(inner, &format!("{pointer}/{key}"), &path, found);
        }
    }
}

fn damage(json: &mut Value, place: &Place) {
    let object = json
        .pointer_mut(&place.parent)
        .and_then(Value::as_object_mut);
    match place.is_dropped {
        true => object.unwrap().remove(&place.key),
        false => object.unwrap().insert(place.key.clone(), Value::Null),
    };
}

/// Equal, but that the null of an optional field, which is no mismatch, may be left out.
fn is_kept(came: &Value, back: &Value, path: &str, reported: &BTreeSet<String>) -> bool {
    match (came, back) {
        (Value::Object(came), Value::Object(back)) => {
            let is_key_kept = |(key, value): (&String, &Value)| {
                let path = format!("{path}.{key}");
                match back.get(key) {
                    Some(kept) => is_kept(value, kept, &path, reported),
                    None => value.is_null() && !reported.contains(&path),
                }
            };
            came.iter().all(is_key_kept) && back.keys().all(|key| came.contains_key(key))
        }
        (Value::Array(came), Value::Array(back)) if came.len() == back.len() => (0..came.len())
            .all(|at| is_kept(&came[at], &back[at], &format!("{path}[{at}]"), reported)),
        _ => came == back,
    }
}

/// Gives the paths of the places that are required.
fn check<T>(mismatches: fn(&T) -> Vec<Mismatch>) -> BTreeSet<String>
where
    T: Example + Serialize + DeserializeOwned,
{
    let good = serde_json::to_value(T::example()).unwrap();
    let reported = |places: &[&Place]| {
        let mut json = good.clone();
        places.iter().for_each(|place| damage(&mut json, place));
        let model: T = serde_json::from_str(&json.to_string()).unwrap();
        let found = mismatches(&model);
        assert!(!format!("{found:?}").contains("http"), "{found:?}");
        let paths = found.iter().map(|it| it.path().to_owned()).collect();
        let back = serde_json::to_value(&model).unwrap();
        assert!(
            is_kept(&json, &back, "$", &paths),
            "{json}\ncame back as\n{back}"
        );
        paths
    };
    assert_eq!(reported(&[]), BTreeSet::new());

    let mut places = Vec::new();
    find(&good, "", "$", &mut places);
    let is_reported = |place: &Place| {
        let mut paths = reported(&[place]);
        let is_reported = paths.remove(&place.path);
        assert_eq!(paths, BTreeSet::new(), "for {}", place.path);
        is_reported
    };
    let places: Vec<_> = places.iter().map(|it| (it, is_reported(it))).collect();

    let mut dice = fastrand::Rng::with_seed(11);
    for _ in 0..ROUNDS {
        let (mut chosen, mut expected) = (Vec::<&Place>::new(), BTreeSet::new());
        for &(place, is_reported) in &places {
            let is_gone = |it: &&Place| {
                let rest = place.path.strip_prefix(&it.path);
                rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('['))
            };
            if dice.u8(..4) == 0 && !chosen.iter().any(is_gone) {
                chosen.push(place);
                expected.extend(is_reported.then(|| place.path.clone()));
            }
        }
        assert_eq!(reported(&chosen), expected);
    }
    let required = places.iter().filter(|(_, is_reported)| *is_reported);
    required.map(|(place, _)| place.path.clone()).collect()
}

#[test]
fn repositories_and_organizations_survive() {
    assert!(check::<models::FullRepository>(mismatches).contains("$.owner.node_id"));
    assert!(check::<models::MinimalRepository>(mismatches).contains("$.full_name"));
    assert!(check::<models::OrganizationFull>(mismatches).contains("$.description"));
    assert!(check::<models::RepositoryRuleset>(mismatches).contains("$.enforcement"));
    assert!(check::<models::SimpleUser>(mismatches).contains("$.login"));
}

#[cfg(all(feature = "issues", feature = "pulls"))]
#[test]
fn issues_and_pull_requests_survive() {
    assert!(check::<models::Issue>(mismatches).contains("$.labels"));
    assert!(check::<models::PullRequestSimple>(mismatches).contains("$.head.sha"));
}
