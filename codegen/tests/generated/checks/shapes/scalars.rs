use ::shapes::models::{Bed, Counts, Dose, Label, Season, Zone};
use ::shapes::{Base64, Secret};
use serde_json::json;

use crate::support::{decode, encode, refusal, round_trip};

#[test]
fn numbers_keep_every_digit() {
    let text = r#"{"plain":-9007199254740993,"narrow":-5,"unsigned":18446744073709551615,"vast":9007199254740995,"share":0.1234567890123}"#;
    let counts: Counts = serde_json::from_str(text).unwrap();
    assert_eq!(serde_json::to_string(&counts).unwrap(), text);
    assert_eq!(
        (counts.plain, counts.narrow),
        (Some(-9_007_199_254_740_993_i64), Some(-5_i32))
    );
    assert_eq!(
        (counts.unsigned, counts.share),
        (Some(u64::MAX), Some(0.123_456_789_012_3_f64))
    );
}

#[test]
fn an_integer_is_never_rounded_or_wrapped() {
    for json in [
        json!({"narrow": 1_i64 << 31}),
        json!({"unsigned": -1}),
        json!({"plain": 1.5}),
        json!({"plain": 1e19}),
    ] {
        assert!(refusal::<Counts>(json).contains("expected an integer that fits"));
    }
    assert_eq!(
        decode::<Counts>(&json!({"plain": 2.0})).unwrap().plain,
        Some(2)
    );
}

#[test]
fn a_whole_number_stays_whole_and_nan_is_refused() {
    round_trip::<Counts>(json!({"share": 3}));
    let refusal = serde_json::to_string(&Counts::new().share(f64::NAN)).unwrap_err();
    assert_eq!(refusal.to_string(), "JSON has no NaN or infinity");
}

#[test]
fn a_string_enum_keeps_values_that_it_does_not_know() {
    let seasons: Vec<Season> =
        round_trip(json!(["late-summer", "unknown", "unrecognized", "monsoon"]));
    let monsoon = Season::Unrecognized("monsoon".to_owned());
    assert_eq!(
        seasons,
        [
            Season::LateSummer,
            Season::Unknown,
            Season::UnrecognizedValue,
            monsoon
        ]
    );
    for season in seasons {
        assert_eq!(season.to_string(), season.as_str());
        assert_eq!(season.as_str().parse(), Ok(season));
    }
}

#[test]
fn enums_of_other_scalars_keep_their_json_type() {
    let zones: Vec<Zone> = round_trip(json!([-1, 7, 12]));
    assert_eq!(zones, [Zone::Minus1, Zone::V7, Zone::Unrecognized(12)]);
    assert_eq!(
        ("7".parse(), Zone::Minus1.to_string()),
        (Ok(Zone::V7), "-1".to_owned())
    );
    let doses: Vec<Dose> = round_trip(json!([0.5, 2, "none", false, "2"]));
    assert_eq!(
        doses,
        [
            Dose::V0_5,
            Dose::V2,
            Dose::None,
            Dose::False,
            Dose::Unrecognized(json!("2"))
        ]
    );
}

#[test]
fn null_in_an_enum_is_none() {
    let bed: Bed = round_trip(json!({"blight": null, "raised": true}));
    assert_eq!((bed.blight, bed.raised), (None, Some(true)));
}

#[test]
fn identifiers_and_urls_stay_strings() {
    let label: Label = round_trip(json!({"batch": "not a uuid", "page": "not a url"}));
    assert_eq!(
        label.batch.zip(label.page),
        Some(("not a uuid".to_owned(), "not a url".to_owned()))
    );
}

#[test]
fn a_secret_is_sent_but_never_printed() {
    let label: Label = round_trip(json!({"code": "hunter2"}));
    assert!(!format!("{label:?} {label:#?}").contains("hunter2"));
    let code: Secret = label.code.unwrap();
    assert_eq!(
        (code.expose(), &*code.to_string()),
        ("hunter2", "[redacted]")
    );
}

#[test]
fn base64_is_read_in_any_dialect_and_written_as_it_came() {
    for text in ["+/+/AA==", "-_-_AA==", "+/+/AA", "+/+/\r\nAA==\n"] {
        let label: Label = round_trip(json!({"photo": text}));
        assert_eq!(
            label.photo.unwrap().as_bytes(),
            [0xfb, 0xff, 0xbf, 0],
            "{text}"
        );
    }
    assert_eq!(encode(&Base64::from(vec![0xfb, 0xff])), json!("+/8="));
    assert_eq!("-_8".parse(), Ok(Base64::from(b"\xfb\xff")));
    assert_eq!(format!("{:?}", Base64::from(b"key")), "Base64(3 bytes)");
    for text in ["A", "a!b?", "AA=A"] {
        assert_eq!(
            refusal::<Base64>(json!(text)),
            "at $: expected Base64, found a string"
        );
    }
}
