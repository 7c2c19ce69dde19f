use std::collections::HashSet;

use ::shapes::jiff::{Timestamp, civil};
use ::shapes::models::Label;
use ::shapes::{Date, DateTime};
use serde_json::{Value, json};

use crate::support::{encode, refusal, round_trip};

fn time(json: impl Into<Value>) -> DateTime {
    round_trip::<Label>(json!({"printed": json.into()}))
        .printed
        .unwrap()
}

#[test]
fn every_spelling_gives_its_instant_and_is_written_back_as_it_came() {
    let spellings = [
        ("2030-01-02T03:04:05Z", "2030-01-02T03:04:05Z"),
        ("2030-01-02T03:04:05.100Z", "2030-01-02T03:04:05.1Z"),
        (
            "2030-01-02T03:04:05.000000001+05:45",
            "2030-01-01T21:19:05.000000001Z",
        ),
        ("2030-01-02T03:04:05-00:30", "2030-01-02T03:34:05Z"),
        ("2030-01-02T03:04:05+00:00", "2030-01-02T03:04:05Z"),
        ("2030-01-02T03:04:05-00:00", "2030-01-02T03:04:05Z"),
        ("1969-12-31T23:59:59.50Z", "1969-12-31T23:59:59.5Z"),
        ("0001-01-01T00:00:00Z", "0001-01-01T00:00:00Z"),
        ("2016-12-31T23:59:60Z", "2016-12-31T23:59:59Z"),
        ("2030-01-02t03:04:05z", "2030-01-02T03:04:05Z"),
        (
            "2030-01-02T03:04:05.123456789012Z",
            "2030-01-02T03:04:05.123456789Z",
        ),
        ("2030-01-02T03:04:05", "2030-01-02T03:04:05Z"),
        ("2030-01-02 03:04", "2030-01-02T03:04:00Z"),
        ("2030-01-02T03:04:05.250+0100", "2030-01-02T02:04:05.25Z"),
        ("2030-01-02 03:04:05+01", "2030-01-02T02:04:05Z"),
        ("2030-01-02 03:04:05 UTC", "2030-01-02T03:04:05Z"),
        ("2030-01-02 03:04:05 +0000 UTC", "2030-01-02T03:04:05Z"),
        ("2030/01/02 03:04:05 -0700", "2030-01-02T10:04:05Z"),
        (
            "2030-01-02T03:04:05+01:00[Europe/Paris]",
            "2030-01-02T02:04:05Z",
        ),
        ("20300102T030405Z", "2030-01-02T03:04:05Z"),
        ("2030-01-02", "2030-01-02T00:00:00Z"),
        ("Wed, 02 Jan 2030 03:04:05 GMT", "2030-01-02T03:04:05Z"),
        ("1893553445", "2030-01-02T03:04:05Z"),
    ];
    for (text, instant) in spellings {
        let time = time(text);
        assert_eq!(time.timestamp().to_string(), instant, "{text}");
        assert_eq!(time.to_string(), text);
    }
}

#[test]
fn a_number_counts_from_1970_and_stays_a_number() {
    assert_eq!(time(1_893_553_445).to_string(), "2030-01-02T03:04:05Z");
    assert_eq!(time(-1).to_string(), "1969-12-31T23:59:59Z");
    assert_eq!(time(1_893_553_445.5).to_string(), "2030-01-02T03:04:05.5Z");
    assert_eq!(
        time(1_893_553_445_250_i64).to_string(),
        "2030-01-02T03:04:05.25Z"
    );
}

#[test]
fn the_last_day_of_9999_is_the_latest_instant() {
    assert_eq!(
        time("9999-12-31T23:59:59.9999999Z").timestamp(),
        Timestamp::MAX
    );
}

#[test]
fn what_is_no_time_is_refused() {
    let texts = [
        "",
        "soon",
        "2030",
        "2030-02-30T00:00:00Z",
        "2030-01-02T25:00:00Z",
        "2030-01-02T03:04:05+01:75",
        "0000-00-00 00:00:00",
        "é.é",
    ];
    for json in
        texts
            .map(Value::from)
            .into_iter()
            .chain([json!(true), json!(i64::MAX), json!(1e300)])
    {
        assert!(refusal::<DateTime>(json).contains("expected a date and time"));
    }
}

#[test]
fn one_changed_character_is_refused_or_kept() {
    let standard = "2030-01-02T03:04:05.60+07:30";
    let mut kept = 0;
    for at in 0..standard.len() {
        for replacement in ["", "0", "9", "-", "+", ":", ".", " ", "Z", "/", "é"] {
            let text = [&standard[..at], replacement, &standard[at + 1..]].concat();
            if let Ok(time) = text.parse::<DateTime>() {
                assert_eq!(encode(&time), json!(text));
                assert!(
                    text.parse()
                        .ok()
                        .is_none_or(|it: Timestamp| it == time.timestamp()),
                    "{text}"
                );
                kept += 1;
            }
        }
    }
    assert!(kept > 20, "{kept}");
}

#[test]
fn times_keep_their_offset_and_compare_by_instant() {
    let (east, utc) = (
        time("2030-01-02T05:00:00+02:00"),
        time("2030-01-02T03:00:00Z"),
    );
    assert_eq!(east.offset().seconds(), 7200);
    assert!(east < time("2030-01-02T04:00:00Z"));
    assert_eq!(HashSet::from([east, utc]).len(), 1);
}

#[test]
fn a_timestamp_is_sent_as_rfc_3339() {
    let sent = |nanoseconds| encode(&DateTime::from(Timestamp::new(0, nanoseconds).unwrap()));
    assert_eq!(sent(0), "1970-01-01T00:00:00Z");
    assert_eq!(sent(500_000_000), "1970-01-01T00:00:00.500Z");
    assert_eq!(sent(1), "1970-01-01T00:00:00.000000001Z");
}

#[test]
fn a_date_may_come_with_a_time() {
    for text in ["2030-01-02", "2030-01-02T23:00:00-05:00", "20300102"] {
        let label: Label = round_trip(json!({"sown": text}));
        assert_eq!(label.sown.unwrap().date(), civil::date(2030, 1, 2));
    }
    assert_eq!(encode(&Date::from(civil::date(30, 1, 2))), "0030-01-02");
    assert!(refusal::<Date>(json!("2030-02-30")).contains("expected a date"));
}
