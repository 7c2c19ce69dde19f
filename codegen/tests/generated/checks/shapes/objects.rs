use std::collections::BTreeMap;

use ::shapes::Nullable;
use ::shapes::models::{
    Anything, Fence, GardenerInput, Labels, PlotEdit, Post, Shed, Stake, Survey, Team, TeamInput,
    Thicket, Tree, Yields,
};
use serde_json::{Value, json};

use crate::support::{decode, encode, refusal, round_trip};

const TOLERANCE: &str = r#"generate with `decoding = "tolerant"` to accept it"#;

#[test]
fn absent_null_and_empty_differ_in_what_is_sent() {
    let absent: PlotEdit = round_trip(json!({"tenant": null}));
    assert_eq!(
        (absent.sign, absent.shed),
        (Nullable::Absent, Nullable::Absent)
    );
    let null: PlotEdit = round_trip(json!({"tenant": "ida", "sign": null, "shed": null}));
    assert_eq!((null.sign, null.shed), (Nullable::Null, Nullable::Null));
    let empty: PlotEdit = round_trip(json!({"tenant": "ida", "sign": "", "crops": []}));
    assert_eq!((empty.sign, empty.crops), ("".into(), Some(vec![])));
    let holes: PlotEdit = round_trip(json!({"tenant": "ida", "crops": ["kale", null]}));
    assert_eq!(holes.crops, Some(vec![Some("kale".to_owned()), None]));
}

#[test]
fn a_new_model_sends_what_is_required_and_no_default() {
    assert_eq!(encode(&PlotEdit::new(None)), json!({"tenant": null}));
    let edit = PlotEdit::new(Some("ida".to_owned()))
        .sign(Nullable::Null)
        .rows(4)
        .shed(Shed::new(2));
    let expected = json!({"tenant": "ida", "sign": null, "rows": 4, "shed": {"width": 2}});
    assert_eq!(encode(&edit), expected);
}

#[test]
fn null_in_an_optional_field_that_is_only_received_reads_as_none() {
    let survey: Survey =
        decode(&json!({"plot": 1, "weeds": null, "note": null, "beds": null})).unwrap();
    assert_eq!((&survey.note, &survey.beds), (&None, &None));
    assert_eq!(encode(&survey), json!({"plot": 1, "weeds": null}));
}

#[test]
fn a_missing_required_value_is_never_made_up() {
    let missing = "a required value is missing";
    assert_eq!(
        refusal::<Survey>(json!({"weeds": null})),
        format!("at $.plot: {missing}")
    );
    assert_eq!(
        refusal::<Survey>(json!({"plot": 1})),
        format!("at $.weeds: {missing}; {TOLERANCE}")
    );
}

#[test]
fn a_decode_error_has_the_path_and_not_the_value() {
    let beds = json!([{"depth": 1}, {"depth": "hunter2"}]);
    let why = refusal::<Survey>(json!({"plot": 1, "weeds": null, "beds": beds}));
    assert_eq!(
        why,
        format!(
            "at $.beds[1].depth: expected an integer that fits i64, found a string; {TOLERANCE}"
        )
    );
}

#[test]
fn even_a_closed_object_keeps_undeclared_keys_and_hides_their_values() {
    let survey: Survey = round_trip(json!({"plot": 1, "weeds": null, "gate": {"code": "hunter2"}}));
    assert_eq!(survey.extra["gate"], json!({"code": "hunter2"}));
    let debug = format!("{survey:?}");
    assert!(
        debug.contains("gate") && !debug.contains("hunter2"),
        "{debug}"
    );
}

#[test]
fn an_undeclared_key_does_not_repeat_a_field() {
    let mut shed = Shed::new(2);
    shed.extra.insert("width".to_owned(), json!(9));
    assert_eq!(serde_json::to_string(&shed).unwrap(), r#"{"width":2}"#);
}

#[test]
fn read_only_fields_give_a_second_model_to_send() {
    let team = TeamInput::new(GardenerInput::new("ida", "0451"));
    assert_eq!(
        encode(&team),
        json!({"lead": {"name": "ida", "pin": "0451"}})
    );
    let team: Team = round_trip(json!({"lead": {"id": 7, "name": "ida"}}));
    assert_eq!((team.lead.id, team.lead.pin), (7, None));
}

#[test]
fn all_of_merges_schemas_before_choosing_types() {
    let tree: Tree = round_trip(json!({"name": "elm", "size": 3, "rings": 40}));
    let narrowed: i64 = tree.size;
    assert_eq!((&*tree.name, narrowed, tree.rings), ("elm", 3, 40));
    assert!(tree.extra.is_empty());
}

#[test]
fn maps_are_typed_alone_and_beside_properties() {
    let yields: Yields = round_trip(json!({"unit": "kg", "beans": 4}));
    assert_eq!(*yields.extra, BTreeMap::from([("beans".to_owned(), 4_i64)]));
    assert!(refusal::<Yields>(json!({"no beans": "0"})).starts_with(r#"at $["no beans"]"#));
    let labels: BTreeMap<String, String> = round_trip::<Labels>(json!({"a": "b"}));
    assert_eq!(labels["a"], "b");
    let _: Value = round_trip::<Anything>(json!([1, {"a": null}]));
}

#[test]
fn every_form_of_reference_reaches_the_same_type() {
    let fence: Fence = round_trip(json!({
        "next": {"next": {"tallest": 3}},
        "first": {"height": 1, "fence": {"gate": {}}},
        "last": {"height": 2},
    }));
    let posts: [&Post; 2] = [fence.first.as_ref().unwrap(), fence.last.as_ref().unwrap()];
    assert_eq!(posts.map(|post| post.height), [1, 2]);
    assert_eq!(fence.next.unwrap().next.unwrap().tallest, Some(3));
    let _: Post = Stake::new(1);
}

#[test]
fn a_list_may_hold_itself() {
    let thicket: Thicket = round_trip(json!([[], [[]]]));
    assert_eq!(thicket.0[1].0.len(), 1);
}

#[test]
fn endless_nesting_is_an_error_and_not_a_crash() {
    let json = r#"{"next":"#.repeat(100_000);
    let why = serde_json::from_str::<Fence>(&json)
        .unwrap_err()
        .to_string();
    assert!(why.contains("recursion limit"), "{why}");
}

#[test]
fn a_model_decodes_inside_a_callers_own_serde_types() {
    let sheds: BTreeMap<String, (u8, Shed)> =
        serde_json::from_value(json!({"a": [1, {"width": 2}]})).unwrap();
    assert_eq!(sheds["a"], (1, Shed::new(2)));
}
