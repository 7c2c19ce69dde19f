//! Decides whether an example came through whole and typed.

use serde_json::Value;
use xtask_material::openapi::{escape, members};

use super::collect::{Example, Place};
use super::driver::Report;
use super::walk::walk;

/// What is amiss with an example.
#[derive(Debug, PartialEq)]
pub enum Fault {
    /// It is refused, or something of it is lost.
    Loss(String),
    /// It comes through whole, but only because decoding is tolerant. A wrong type looks like this.
    Mismatch(String),
}

pub fn fault(example: &Example, report: &Report) -> Option<Fault> {
    let mismatch = report.mismatches.first().cloned().map(Fault::Mismatch);
    loss(example, report).map(Fault::Loss).or(mismatch)
}

/// The first thing that is lost.
fn loss(example: &Example, report: &Report) -> Option<String> {
    let encoded = match &report.encoded {
        Ok(encoded) => encoded,
        Err(error) => return Some(error.clone()),
    };
    if let Some(at) = report.unrecognized.first() {
        return Some(format!("the union at `{at}` took its unknown arm"));
    }
    if let Some(at) = difference(&example.value, encoded, &example.place) {
        return Some(format!("the value at `{at}` changed"));
    }
    let mut untyped = None;
    walk(
        example.document,
        example.schema,
        &example.value,
        "",
        &mut |schema, value, at| {
            let declared =
                members(value).filter(|(key, _)| schema["properties"].get(key).is_some());
            let mut declared = declared.map(|(key, _)| format!("{at}/{}", escape(key)));
            untyped = untyped
                .take()
                .or_else(|| declared.find(|it| report.extra.contains(it)));
        },
    );
    // Tolerant decoding keeps a value there that it cannot read, and says so.
    let untyped = untyped.filter(|_| report.mismatches.is_empty());
    untyped.map(|at| format!("the declared key `{at}` landed in `extra`"))
}

/// The pointer of the first difference. A received null may be written back as absent.
fn difference(before: &Value, after: &Value, place: &Place) -> Option<String> {
    let inside = |key: &str, before, after| {
        difference(before, after, place).map(|rest| format!("/{}{rest}", escape(key)))
    };
    match (before, after) {
        (Value::Object(before), Value::Object(after)) => {
            let mut keys = before.keys().chain(after.keys());
            keys.find_map(|key| match (before.get(key), after.get(key)) {
                (Some(before), Some(after)) => inside(key, before, after),
                (Some(Value::Null), None) if *place != Place::Request => None,
                _ => Some(format!("/{}", escape(key))),
            })
        }
        (Value::Array(before), Value::Array(after)) if before.len() == after.len() => {
            let mut pairs = before.iter().zip(after).enumerate();
            pairs.find_map(|(index, (before, after))| inside(&index.to_string(), before, after))
        }
        // A `number` that was written as 1.0 comes back as 1.
        _ if before.is_f64() && before.as_f64() == after.as_f64() => None,
        _ => (before != after).then(String::new),
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    fn verdict(place: Place, report: &Report) -> Option<Fault> {
        let schema = json!({ "properties": { "id": {}, "tags": {}, "note": {} } });
        let example = Example {
            owner: String::new(),
            place,
            media_type: String::new(),
            name: String::new(),
            value: json!({ "id": 1.0, "tags": ["a"], "note": null, "new": true }),
            document: &Value::Null,
            schema: &schema,
        };
        fault(&example, report)
    }

    fn judge(
        place: Place,
        encoded: Value,
        extra: &[&str],
        unrecognized: &[&str],
    ) -> Option<String> {
        let owned = |all: &[&str]| all.iter().map(|&it| it.to_owned()).collect();
        let report = Report {
            encoded: Ok(encoded),
            extra: owned(extra),
            unrecognized: owned(unrecognized),
            mismatches: Vec::new(),
        };
        verdict(place, &report).map(|fault| match fault {
            Fault::Loss(what) => what,
            Fault::Mismatch(what) => panic!("{what}"),
        })
    }

    #[test]
    fn what_only_tolerance_lets_through_does_not_pass() {
        let report = Report {
            encoded: Ok(json!({ "id": 1, "tags": ["a"], "new": true })),
            extra: Vec::new(),
            unrecognized: Vec::new(),
            mismatches: vec!["$.tags".into()],
        };
        assert_eq!(
            verdict(Place::Webhook, &report),
            Some(Fault::Mismatch("$.tags".into()))
        );
    }

    #[test]
    fn each_kind_of_loss_is_a_fault() {
        let whole = || json!({ "id": 1, "tags": ["a"], "new": true });
        assert_eq!(judge(Place::Webhook, whole(), &["/new"], &[]), None);

        let altered = json!({ "id": 1, "tags": ["b"], "new": true });
        let invented = json!({ "id": 1, "tags": ["a"], "new": true, "more": null });
        for (fault, expected) in [
            (judge(Place::Request, whole(), &[], &[]), "`/note` changed"),
            (
                judge(Place::Webhook, altered, &[], &[]),
                "`/tags/0` changed",
            ),
            (judge(Place::Webhook, invented, &[], &[]), "`/more` changed"),
            (
                judge(Place::Webhook, whole(), &["/id"], &[]),
                "`/id` landed in `extra`",
            ),
            (judge(Place::Webhook, whole(), &[], &["/id"]), "unknown arm"),
        ] {
            assert!(
                fault.as_ref().is_some_and(|it| it.contains(expected)),
                "{fault:?}"
            );
        }
    }
}
