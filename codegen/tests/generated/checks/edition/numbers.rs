use ::edition::models::*;
use ::edition::{Client, Decimal, Nullable, Uuid};
use serde_json::json;

use crate::support::{Reply, Server, decode, encode, round_trip};

const ID: &str = "7d3f0c52-91aa-4be0-8c11-0f5e2ab6d940";
const LONG: &str = "12345678901234567890.123456789012345678900";

fn decimal(text: &str) -> Decimal {
    text.parse().unwrap()
}

/// The invoice with these further entries, which must be written as they were read.
#[track_caller]
fn invoice(entries: &str) -> Invoice {
    let text = format!(r#"{{"form":"invoice","draft":false,{entries}}}"#);
    let invoice = serde_json::from_str(&text).unwrap();
    assert_eq!(serde_json::to_string(&invoice).unwrap(), text);
    invoice
}

#[test]
fn new_fills_in_constants() {
    let expected = json!({"form": "invoice", "draft": false, "total": 5});
    assert_eq!(encode(&Invoice::new(5.into())), expected);
    assert_eq!(encode(&Flare::default()), json!({"colour": "red"}));
}

#[test]
fn a_decimal_keeps_every_digit() {
    let read = invoice(&format!(r#""total":{LONG},"tax":"0.10""#));
    assert_eq!(read.total.to_string(), LONG);
    assert_eq!(read.tax.unwrap().as_str(), "0.10");
    assert_eq!(invoice(r#""total":1e400"#).total, decimal("10e399"));
}

#[test]
fn a_decimal_keeps_every_digit_inside_unions() {
    let charges = format!(r#"[1.10,{{"parts":[1.1,{{"litres":{LONG}}},1.100]}}]"#);
    let read = invoice(&format!(r#""total":0,"charges":{charges}"#));
    assert_eq!(read.charges.unwrap()[0], Charge::Number(decimal("1.1")));
}

#[test]
fn a_decimal_is_sent_as_declared_however_it_came() {
    let json = json!({"form": "invoice", "draft": false, "total": "2.5", "tax": 0.25});
    let sent = encode(&decode::<Invoice>(&json).unwrap());
    assert_eq!(
        (&sent["total"], &sent["tax"]),
        (&json!(2.5), &json!("0.25"))
    );
}

#[test]
fn a_string_with_a_numbers_format_is_that_number() {
    let read = invoice(
        r#""total":0,"number":"9007199254740993","replaces":["18446744073709551615",null],"byPier":{"east":"-1"}"#,
    );
    assert_eq!(read.number, Some(9_007_199_254_740_993_i64));
    assert_eq!(read.replaces, Nullable::Value(vec![Some(u64::MAX), None]));
    assert_eq!(read.by_pier.as_ref().unwrap()["east"], -1);
}

#[test]
fn a_number_or_string_is_a_number_that_reads_both() {
    for (nights, crew) in [(json!(3), json!("4")), (json!("3"), json!(4))] {
        let json =
            json!({"form": "invoice", "draft": false, "total": 0, "nights": nights, "crew": crew});
        let read: Invoice = decode(&json).unwrap();
        assert_eq!(
            (read.nights, read.crew),
            (Nullable::Value(3_i32), Some(4_i64))
        );
        assert_eq!(encode(&read)["nights"], 3);
    }
}

#[test]
fn a_string_that_need_not_spell_a_number_stays_a_variant() {
    let share = invoice(r#""total":0,"share":"50%""#).share;
    assert_eq!(share, Some(InvoiceShare::String("50%".into())));
}

#[test]
fn a_double_that_json_lacks_goes_back_as_its_word() {
    assert!(
        invoice(r#""total":0,"depth":"NaN""#)
            .depth
            .unwrap()
            .is_nan()
    );
    assert_eq!(
        invoice(r#""total":0,"depth":"-Infinity""#).depth,
        Some(f64::NEG_INFINITY)
    );
    assert_eq!(invoice(r#""total":0,"depth":2.5"#).depth, Some(2.5));
}

#[test]
fn a_uuid_is_a_type_of_its_own() {
    let id: Uuid = ID.parse().unwrap();
    assert_eq!(
        invoice(&format!(r#""total":0,"payer":"{ID}""#)).payer,
        Some(id)
    );
    assert_eq!(round_trip::<Anchorage>(json!(ID)), Anchorage::Uuid(id));
    assert!(matches!(round_trip(json!("east")), Anchorage::String(_)));
}

#[tokio::test]
async fn parameters_and_bodies_carry_these_types() {
    let server = Server::start();
    let client = Client::builder().base_url(server.url()).build().unwrap();
    let id: Uuid = ID.parse().unwrap();
    server.reply(Reply::new(
        200,
        "application/json",
        format!(r#"{{"litres":{LONG}}}"#),
    ));
    let call = client.put_invoice(id, Invoice::new(decimal(LONG)).number(7));
    let call = call.after(9).tries(2).over(decimal("0.50")).boats([id]);
    let answer = call.await.unwrap();
    assert!(matches!(&*answer, Charge::Fuel(fuel) if fuel.litres.as_str() == LONG));
    let request = server.request();
    assert_eq!(
        request.line,
        format!("PUT /invoices/{ID}?after=9&tries=2&over=0.50&boats={ID}")
    );
    assert_eq!(
        request.text(),
        format!(r#"{{"form":"invoice","draft":false,"total":{LONG},"number":"7"}}"#)
    );
}

#[tokio::test]
async fn a_quoted_number_that_no_field_holds_is_a_string() {
    let server = Server::start();
    let client = Client::builder().base_url(server.url()).build().unwrap();
    server.reply(Reply::json(200, json!("12")));
    assert_eq!(*client.get_latest_number().await.unwrap(), "12");
}
