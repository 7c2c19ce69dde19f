use serde_json::{Value, json};

use super::models::*;
use crate::encode::{self, Encoding};
use crate::{redacted, wire};

fn changed(json: Value, change: impl FnOnce(&mut Roster)) -> Value {
    let mut roster: Roster = wire::from_value(&json).unwrap();
    change(&mut roster);
    written(&roster)
}

#[test]
fn a_changed_list_sends_nothing_made_up() {
    let names = |change: fn(&mut Vec<String>)| {
        let json = json!({"names": ["a", null, 3]});
        changed(json, |it| change(it.names.as_mut().unwrap()))["names"].take()
    };
    assert_eq!(
        names(|it| it.push("me".into())),
        json!(["a", null, 3, "me"])
    );
    assert_eq!(
        names(|it| it.insert(0, "me".into())),
        json!(["me", "a", null, 3])
    );
    assert_eq!(names(|it| it.reverse()), json!([3, null, "a"]));
    assert_eq!(names(|it| it.retain(|it| !it.is_empty())), json!(["a", 3]));
    assert_eq!(names(|it| it[1] = "b".into()), json!(["a", "b", 3]));
    assert_eq!(
        names(|it| it.push(String::new())),
        json!(["a", null, 3, ""])
    );
}

#[test]
fn nor_does_a_changed_map_or_a_list_inside_one() {
    let json = json!({"watches": {"dog": ["", null], "first": null, "last": [], "middle": [7]}});
    let sent = changed(json, |it| {
        let watches = it.watches.as_mut().unwrap();
        watches.get_mut("dog").unwrap().push("me".into());
        watches.insert("extra".into(), Vec::new());
        watches.remove("middle");
    });
    let expected = json!({"dog": ["", null, "me"], "extra": [], "first": null, "last": []});
    assert_eq!(sent["watches"], expected);

    let sent = changed(json!({"ports": [null, null]}), |it| {
        it.ports.as_mut().unwrap()[0].name = "Oban".into();
    });
    assert_eq!(sent["ports"], json!([{"name": "Oban"}, null]));
}

#[test]
fn nor_does_a_form_or_a_conversion() {
    let mut roster: Roster = wire::from_value(&json!({"ports": [null]})).unwrap();
    let port = wire::from_value(&json!({"name": "a", "berths": []})).unwrap();
    roster.ports.as_mut().unwrap().push(port);
    let form = encode::body("", Encoding::Form(&[]), &roster).unwrap();
    assert!(form.as_bytes().unwrap().starts_with(b"ports=&ports=%7B"));
    let converted: Value = wire::convert::by_json(&roster, &[]).unwrap();
    assert_eq!(converted["ports"][0], Value::Null);
}

#[test]
fn a_conversion_keeps_the_id_of_a_nested_object_that_has_nothing_else() {
    let prunings: &[wire::convert::Pruning] = &[(&["id"], &[("crew", 1)]), (&["id", "at"], &[])];
    let convert = |json: Value| wire::convert::by_json::<Value>(&json, prunings).unwrap();
    assert_eq!(convert(json!({"id": 1})), json!({}));
    assert_eq!(
        convert(json!({"id": 1, "crew": [{"id": 2, "at": 0}, {"id": 3, "name": "Ada"}]})),
        json!({"crew": [{"id": 2}, {"name": "Ada"}]})
    );
}

#[test]
fn every_secret_is_redacted_even_where_it_came_in_the_wrong_form() {
    const HIDDEN: &str = "[redacted]";
    for (key, came, shown) in [
        ("code", json!("hunter2"), json!(HIDDEN)),
        ("code", json!(1234), json!(HIDDEN)),
        ("code", json!(["hunter2"]), json!(HIDDEN)),
        ("spares", json!(["hunter2", 1234]), json!([HIDDEN, HIDDEN])),
        (
            "inner",
            json!({"dial": "1", "code": "x"}),
            json!({"dial": "1", "code": HIDDEN}),
        ),
        ("inner", json!({"dial": null, "code": "x"}), json!(HIDDEN)),
        ("next_token", json!("page 2"), json!("page 2")),
        (
            "new",
            json!({"a": 1.5, "Token": ["x"]}),
            json!({"a": 1.5, "Token": [HIDDEN]}),
        ),
    ] {
        let json = json!([{"dial": 1, key: came}]);
        let safes: Vec<Safe> = wire::from_value(&json).unwrap();
        let expected = json!([{"dial": 1, key: shown}]);
        assert_eq!(serde_json::to_value(redacted(&safes)).unwrap(), expected);
        assert_eq!(
            redacted(&safes[..]).to_string().parse::<Value>().unwrap(),
            expected
        );
        assert_eq!(written(&safes), json);
    }
    assert_eq!(format!("{:?}", redacted(&None::<Safe>)), "null");
}

#[test]
fn an_object_that_fits_no_variant_is_redacted() {
    let json = json!({"pin": "hunter2"});
    let master = Master::Unrecognized(json.clone());
    assert_eq!(json!(redacted(&master)), json!({"pin": "[redacted]"}));
    assert_eq!(written(&master), json);
}

#[test]
fn a_callers_own_map_is_redacted() {
    use std::collections::{BTreeMap, HashMap};

    let safe: Safe = wire::from_value(&json!({"dial": 1, "code": "hunter2"})).unwrap();
    let expected = json!({"7": [{"dial": 1, "code": "[redacted]"}]});
    let hashed = HashMap::from([("7".to_owned(), vec![&safe])]);
    assert_eq!(json!(redacted(&hashed)), expected);
    let numbered = BTreeMap::from([(7_i64, vec![&safe])]);
    assert_eq!(json!(redacted(&numbered)), expected);
}

#[cfg(feature = "ordered-maps")]
#[test]
fn an_ordered_map_keeps_its_order_from_text_and_from_a_value() {
    type Order = indexmap::IndexMap<String, Value>;
    let text = r#"{"zone":"asc","age":{"b":1,"a":2}}"#;
    for order in [
        wire::from_slice::<Order>(text.as_bytes()),
        wire::from_value(&text.parse().unwrap()),
    ] {
        assert_eq!(wire::to_vec(&order.unwrap()).unwrap(), text.as_bytes());
    }
}
