use ::shapes::models::{
    Amount, Chore, Contact, Container, Depth, Ebb, Filter, Flow, Fruit, Furrow, Harvest, Lookup,
    Loose, Pest, Produce, RakeGrip, Reading, ReadingSample, Shade, SpadeGrip, Tool, Weather, When,
};
use serde_json::json;

use crate::support::{refusal, round_trip};

#[test]
fn a_discriminator_that_is_also_a_field_is_written_once() {
    let shovel: Tool = round_trip(json!({"toolKind": "shovel", "blade": 20, "grip": "dee"}));
    let text = serde_json::to_string(&shovel).unwrap();
    assert_eq!(text, r#"{"toolKind":"shovel","blade":20,"grip":"dee"}"#);
    let Tool::Spade(spade) = shovel else {
        panic!("{shovel:?}")
    };
    assert_eq!(serde_json::to_string(&spade).unwrap(), text);
    assert_eq!(spade.grip, Some(SpadeGrip::Dee));
}

#[test]
fn a_branch_with_no_mapping_is_named_by_its_schema() {
    let rake: Tool = round_trip(json!({"toolKind": "Rake", "grip": "foam"}));
    assert!(matches!(rake, Tool::Rake(rake) if rake.grip == Some(RakeGrip::Foam)));
}

#[test]
fn an_unknown_tag_is_kept_and_debug_shows_only_keys() {
    let hoe: Tool = round_trip(json!({"toolKind": "hoe", "blade": 123_456}));
    assert!(matches!(hoe, Tool::Unrecognized(_)));
    let debug = format!("{hoe:?}");
    assert!(
        debug.contains("blade") && !debug.contains("123456"),
        "{debug}"
    );
}

#[test]
fn a_known_tag_on_a_misfit_is_an_error_with_a_path() {
    assert!(refusal::<Vec<Tool>>(json!([{"toolKind": "spade"}])).contains("$.blade"));
}

#[test]
fn a_base_with_a_discriminator_stands_for_its_heirs() {
    let mole: Pest = round_trip(json!({"species": "Mole", "hills": 3}));
    assert!(matches!(mole, Pest::Mole(mole) if mole.hills == Some(3) && mole.species == "Mole"));
    assert!(matches!(
        round_trip(json!({"species": "Slug"})),
        Pest::Slug(_)
    ));
}

#[test]
fn the_best_fit_wins_and_not_the_first() {
    assert!(matches!(
        round_trip(json!({"litres": 1})),
        Container::Pot(_)
    ));
    assert!(matches!(
        round_trip(json!({"litres": 1, "glaze": "blue"})),
        Container::GlazedPot(_)
    ));
    assert!(matches!(
        round_trip(json!({"slats": 9})),
        Container::Unrecognized(_)
    ));
}

#[test]
fn constants_tell_branches_apart_at_any_depth() {
    assert!(matches!(
        round_trip(json!({"sky": "snow", "amount": 1})),
        Weather::Snow(_)
    ));
    assert!(matches!(
        round_trip(json!({"sky": "rain"})),
        Weather::Rain(_)
    ));
    assert!(matches!(
        round_trip(json!({"sky": "hail", "amount": 1})),
        Weather::Unrecognized(_)
    ));
    assert!(matches!(
        round_trip(json!({"job": {"verb": "prune"}})),
        Chore::Pruning(_)
    ));
    assert!(matches!(
        round_trip(json!({"job": {"verb": "water"}})),
        Chore::Watering(_)
    ));
}

#[test]
fn the_json_type_picks_the_variant() {
    let amounts: Vec<Amount> = round_trip(json!([i64::MAX, 0.5, "1", true, [1], {}]));
    let expected = [
        Amount::Integer(i64::MAX),
        Amount::Number(0.5),
        Amount::String("1".to_owned()),
        Amount::Boolean(true),
        Amount::Array(vec![1]),
        Amount::Unrecognized(json!({})),
    ];
    assert_eq!(amounts, expected);
}

#[test]
fn a_branch_that_would_lose_something_gives_way() {
    assert_eq!(round_trip::<Depth>(json!(0.5)), Depth::Number(0.5));
    assert_eq!(round_trip::<Loose>(json!(5)), Loose::Number(5.0));
    assert_eq!(
        round_trip::<Loose>(json!(u64::MAX)),
        Loose::Other(json!(u64::MAX))
    );
}

#[test]
fn null_in_a_nested_union_makes_the_outer_one_nullable() {
    assert!(round_trip::<Shade>(json!({"hours": null})).hours.is_null());
}

#[test]
fn a_format_beats_a_plain_string() {
    assert!(matches!(
        round_trip(json!("2030-01-02T03:04:05Z")),
        When::DateTime(_)
    ));
    assert!(matches!(round_trip(json!("2030-01-02")), When::Date(_)));
    assert!(matches!(round_trip(json!("soon")), When::String(_)));
}

#[test]
fn any_of_loses_no_key() {
    assert!(matches!(
        round_trip(json!({"street": "Elm"})),
        Contact::Street(_)
    ));
    let both: Contact = round_trip(json!({"phone": "5", "street": "Elm"}));
    assert!(matches!(both, Contact::Phone(it) if it.extra["street"] == "Elm"));
}

#[test]
fn branches_that_only_constrain_leave_a_struct() {
    assert_eq!(round_trip::<Lookup>(json!({"id": 3})), Lookup::new().id(3));
}

#[test]
fn a_sibling_names_the_variant_even_if_it_comes_later() {
    let read = |probe: &str| {
        let json = format!(r#"{{"sample": {{"degrees": 9}}, "probe": "{probe}"}}"#);
        serde_json::from_str::<Reading>(&json).unwrap().sample
    };
    assert!(matches!(read("air"), ReadingSample::AirSample(_)));
    assert!(matches!(read("soil"), ReadingSample::SoilSample(_)));
    assert_eq!(
        read("water"),
        ReadingSample::Unrecognized(json!({"degrees": 9}))
    );
}

#[test]
fn a_recursive_union_is_typed_to_the_bottom() {
    let nested = (0..25).fold(
        json!("weed"),
        |inner, _| json!({"not": {"all": ["a", inner]}}),
    );
    let filter: Filter = round_trip(nested);
    let debug = format!("{filter:?}");
    assert!(
        debug.contains("weed") && !debug.contains("Unrecognized"),
        "{debug}"
    );
}

#[test]
fn a_tag_reaches_the_variants_of_a_union_inside() {
    let quince: Produce = round_trip(json!({"sort": "Quince"}));
    assert!(matches!(quince, Produce::Fruit(Fruit::Quince(_))));
}

#[test]
fn mappings_that_name_each_other_come_to_an_end() {
    let ebb: Ebb = round_trip(json!({"sort": "tide"}));
    assert_eq!(ebb, Ebb::Flow(Flow::Unrecognized(json!({"sort": "tide"}))));
}

#[test]
fn branches_that_shape_a_declared_property_are_variants() {
    let milk: Harvest = round_trip(json!({"crop": "milk", "load": {"churns": 3}}));
    assert!(matches!(milk, Harvest::Milk(milk) if milk.load.churns == Some(3)));
}

#[test]
fn anything_may_follow_open_prefix_items() {
    assert_eq!(round_trip::<Furrow>(json!(["a", 1]))[1], 1);
}
