use ::shapes::Nullable;
use ::shapes::models::{
    Bark, Barn, BarnInput, Briar, Counts, Cut, CutFlat, DoneCut, Feed, FeedPellets, Hedge,
    HedgeChange, Mulch, Stone, StoneCobble, Straw, StrawStuff, Trellis, TrellisInput, Twine,
    TwineUnit, WallLinkInput,
};
use serde_json::json;

use crate::support::{decode, encode, round_trip};

fn text(model: impl serde::Serialize) -> String {
    serde_json::to_string(&model).unwrap()
}

#[test]
fn a_variant_sends_its_tag_first() {
    assert_eq!(
        text(Mulch::Bark(Bark::new(3))),
        r#"{"stuff":"bark","sacks":3}"#
    );
    assert_eq!(
        text(Mulch::Straw(Straw::new().bales(1))),
        r#"{"stuff":"straw","bales":1}"#
    );
    assert_eq!(text(Bark::new(3)), r#"{"sacks":3}"#);
}

#[test]
fn a_tag_that_the_caller_set_is_kept_and_comes_first() {
    let hay = Straw::new().bales(1).stuff(StrawStuff::Hay);
    assert_eq!(text(Mulch::Straw(hay)), r#"{"stuff":"hay","bales":1}"#);
}

#[test]
fn each_union_around_a_value_sends_its_tag_in_its_own_type() {
    let cobble = Stone::Cobble(StoneCobble::new().tons(4));
    assert_eq!(
        text(Mulch::Stone(cobble)),
        r#"{"stuff":"stone","grade":2,"tons":4}"#
    );
}

#[test]
fn without_a_discriminator_a_constant_that_is_its_own_default_is_sent() {
    let pellets = Feed::Pellets(FeedPellets::new().dose(2));
    assert_eq!(text(&pellets), r#"{"wet":false,"dose":2}"#);
    assert!(matches!(decode(&encode(&pellets)), Ok(Feed::Pellets(_))));
}

#[test]
fn the_default_variant_takes_an_absent_or_unknown_tag() {
    for json in [
        json!({"sacks": 3}),
        json!({"stuff": "moss", "note": "damp"}),
    ] {
        assert!(matches!(round_trip(json), Mulch::OddMulch(_)));
    }
    assert!(matches!(
        round_trip(json!({"stuff": "bark", "sacks": 3})),
        Mulch::Bark(_)
    ));
    assert!(matches!(
        round_trip(json!({"note": 1})),
        Mulch::Unrecognized(_)
    ));
}

#[test]
fn a_constant_need_not_be_passed() {
    assert_eq!(Twine::of(5), Twine::new(TwineUnit::Metric, 5));
}

#[test]
fn a_read_only_id_can_be_named() {
    let trellis = TrellisInput::new(WallLinkInput::new().id("north"), 2);
    assert_eq!(
        encode(&trellis),
        json!({"wall": {"id": "north"}, "height": 2})
    );
}

#[test]
fn what_was_read_converts_into_all_of_it_that_can_be_sent() {
    let trellis = |is_read: bool| {
        let (mut vine, mut wall) = (json!({"name": "hop"}), json!({"id": "north"}));
        let mut above = json!({"height": 1});
        if is_read {
            (vine["planted"], wall["label"], above["id"]) = (json!("May"), json!("N"), json!("t"));
        }
        (vine["leansOn"], above["wall"]) = (wall.clone(), wall);
        let mut whole = above.clone();
        let rest = json!({
            "paint": "green",
            "note": [1],
            "vines": ["ivy", vine, 7],
            "bySide": {"left": [vine]},
            "first": [1, vine],
            "above": above,
            "tangle": [[vine]],
            "undeclared": true,
        });
        whole
            .as_object_mut()
            .unwrap()
            .extend(rest.as_object().unwrap().clone());
        whole
    };
    let input = TrellisInput::from(round_trip::<Trellis>(trellis(true)));
    assert_eq!(encode(&input), trellis(false));
}

#[test]
fn what_was_not_read_is_not_cleared() {
    let read: Trellis = round_trip(json!({"id": "t", "wall": {"id": "w"}, "height": 1}));
    assert_eq!(TrellisInput::from(read).paint, Nullable::Absent);
}

#[test]
fn a_required_write_only_field_must_be_set_before_converting() {
    let latch = json!({"make": "hook"});
    for (json, path) in [
        (
            json!({"leanTo": {"locks": [latch]}}),
            "$.leanTo.locks[0].code",
        ),
        (json!({"byDoor": {"back": latch}}), "$.byDoor.back.code"),
        (json!({"main": [1, latch]}), "$.main[1].code"),
        (json!({"either": latch}), "$.either.code"),
    ] {
        let error = BarnInput::try_from(round_trip::<Barn>(json)).unwrap_err();
        assert_eq!(error.path(), path);
    }
    let mut barn: Barn = round_trip(json!({"locks": [latch]}));
    barn.locks.as_mut().unwrap()[0].code = Some("12".into());
    let input = BarnInput::try_from(barn).unwrap();
    assert_eq!(
        encode(&input),
        json!({"locks": [{"make": "hook", "code": "12"}]})
    );
}

#[test]
fn what_a_path_gives_converts_into_what_it_takes() {
    let cut = json!({"style": "sloped", "angle": 30, "doneBy": "hand", "new": 1});
    let hedge: Hedge = round_trip(json!({"id": 4, "height": 2, "cuts": [cut]}));
    assert_eq!(
        encode(&HedgeChange::try_from(hedge).unwrap()),
        json!({"height": 2, "cuts": [{"style": "sloped", "angle": 30, "new": 1}]})
    );
    let unmeasured: Hedge = round_trip(json!({"id": 4, "cuts": []}));
    assert_eq!(
        HedgeChange::try_from(unmeasured).unwrap_err().path(),
        "$.height"
    );
}

#[test]
fn a_configured_conversion_into_a_union_keeps_unknown_kinds() {
    let cut = |style| {
        Cut::from(round_trip::<DoneCut>(
            json!({"style": style, "doneBy": "hand"}),
        ))
    };
    assert_eq!(cut("flat"), Cut::Flat(CutFlat::of()));
    assert_eq!(cut("round"), Cut::Unrecognized(json!({"style": "round"})));
}

#[test]
fn a_recursive_union_holds_null_at_any_depth() {
    // `Unrecognized` would hold the whole value too, so a round trip alone shows little.
    let briar: Briar = round_trip(json!([null, ["thorn", [null]]]));
    let null = || Briar::Unrecognized(json!(null));
    let inner = vec![Briar::String("thorn".into()), Briar::Array(vec![null()])];
    assert_eq!(briar, Briar::Array(vec![null(), Briar::Array(inner)]));
    round_trip::<Option<Briar>>(json!([null, ["thorn", [null, [[null]]]]]));
}

#[test]
fn a_number_reads_the_words_for_what_json_lacks() {
    let share = |word| decode::<Counts>(&json!({"share": word})).map(|it| it.share.unwrap());
    assert!(share("NaN").unwrap().is_nan());
    assert_eq!(share("Infinity"), Ok(f64::INFINITY));
    assert_eq!(share("-Infinity"), Ok(f64::NEG_INFINITY));
    for word in ["1.5", "nan!"] {
        let why = share(word).unwrap_err();
        assert!(
            why.starts_with("at $.share: expected a number, found a string"),
            "{why}"
        );
    }
}
