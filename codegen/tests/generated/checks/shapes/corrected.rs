use ::shapes::models::Parcel;
use serde_json::json;

use crate::support::{encode, refusal, round_trip};

const TIME: &str = "2031-04-05T06:07:08Z";

#[test]
fn a_field_is_read_as_what_it_holds() {
    let parcel = Parcel::new(4_000_000_000.0, "north", ["fragile"], TIME);
    assert_eq!(parcel.parcel_serial_as_i64(), Some(4_000_000_000));
    assert_eq!(parcel.posted_when_as_time(), Some(TIME.parse().unwrap()));
    assert_eq!(parcel.van_serial_as_i64(), None);

    // The setter of a field that the document names so keeps its name.
    let signed = parcel.clone().signed_when_as_time(true).signed_when(TIME);
    assert_eq!(
        signed.read_signed_when_as_time(),
        parcel.posted_when_as_time()
    );
    assert_eq!(signed.signed_when("soon").read_signed_when_as_time(), None);
    for (serial, read) in [
        (-3.0, Some(-3)),
        (1.5, None),
        (1e17, None),
        (f64::NAN, None),
    ] {
        assert_eq!(parcel.clone().van_serial(serial).van_serial_as_i64(), read);
    }
}

#[test]
fn an_omissible_field_is_left_out_only_on_request() {
    let bare = json!({"parcel_serial": 1, "posted_when": TIME});
    let empty = json!({"parcel_serial": 1, "posted_when": TIME, "route": "", "labels": []});
    assert_eq!(round_trip::<Parcel>(bare.clone()), round_trip(empty));

    let parcel = Parcel::new(1.0, "north", ["fragile"], TIME);
    let mut parcel = parcel.without_route().without_labels();
    assert_eq!(encode(&parcel), bare);
    parcel.route = "south".into();
    assert_eq!(encode(&parcel)["route"], "south");
    assert!(refusal::<Parcel>(json!({"parcel_serial": 1})).contains("posted_when"));
}
