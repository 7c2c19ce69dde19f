use std::net::Ipv4Addr;

use ::configured::models::{Host, Power, Rack, Tier};
use ::configured::{Client, Nullable, Upload};
use serde_json::json;

use crate::support::{Reply, Server, encode, refusal, round_trip};

fn start() -> (Server, Client) {
    let server = Server::start();
    let builder = Client::builder().base_url(server.url()).api_key("k");
    (server, builder.build().unwrap())
}

#[tokio::test]
async fn operations_are_renamed_and_carry_the_configured_headers() {
    let (server, client) = start();
    server.reply(Reply::json(200, json!({"nm": "a", "address": "127.0.0.2"})));
    let find = client.hosts().find().pattern("a*").power(Power::Off);
    let host = find.csv([1, 2]).multi([3, 4]).pipes([5, 6]).await.unwrap();
    assert_eq!(host.name, "a");

    let request = server.request();
    assert_eq!(
        request.line,
        "GET /hosts?q=a%2A&power=off&csv=1,2&multi=3&multi=4&pipes=5%7C6"
    );
    assert_eq!(request.header("accept"), Some("application/vnd.rack+json"));
    assert_eq!(request.header("x-rack-version"), Some("7"));
    assert_eq!(request.header("x-key"), Some("k"));
}

#[tokio::test]
async fn swagger_bodies_forms_and_files_are_sent() {
    let (server, client) = start();
    server.reply(Reply::json(200, json!({})));
    let host = Host::new("a", Ipv4Addr::LOCALHOST).owner(Nullable::Null);
    client.hosts().add_host(host).await.unwrap();
    assert_eq!(
        server.request().text(),
        r#"{"nm":"a","address":"127.0.0.1","owner":null}"#
    );

    let form = ::configured::models::RebootBody::new("too hot").slots([1, 2]);
    client.hosts().reboot(form).await.unwrap();
    assert_eq!(server.request().text(), "reason=too%20hot&slots=1,2");

    let form = ::configured::models::AddFirmwareBody::new(Upload::from("v2").file_name("a.bin"));
    client.firmware().add_firmware(form).await.unwrap();
    let part = "name=\"image\"; filename=\"a.bin\"\r\nContent-Type: application/octet-stream\r\n\r\nv2\r\n";
    assert!(server.request().text().contains(part));
}

#[test]
fn replaced_types_are_the_callers_own() {
    let json = json!({"nm": "a", "address": "127.0.0.2", "console": "tty://a/1"});
    let host: Host = round_trip(json);
    assert_eq!(host.address, Ipv4Addr::new(127, 0, 0, 2));
    assert_eq!(host.console.unwrap().scheme(), "tty");
    let why = refusal::<Host>(json!({"nm": "a", "address": "hunter2"}));
    assert!(
        why.starts_with("at $.address") && !why.contains("hunter2"),
        "{why}"
    );
}

#[test]
fn derives_members_shares_and_directions_apply() {
    fn is_eq(_: &impl Eq) {}
    let host = Host::new("a", Ipv4Addr::LOCALHOST)
        .tier(Tier::Gold)
        .power(Power::On);
    is_eq(&host);
    assert_eq!(encode(&host)["tier"], "t1");
    assert!(Tier::Gold < Tier::T2);
    assert_eq!(
        encode(&Rack::new().row(Nullable::Null)),
        json!({"row": null})
    );
}

#[test]
fn overlays_apply() {
    let json = json!({"nm": "a", "address": "127.0.0.2", "key": "hunter2", "obsolete": "x"});
    let host: Host = round_trip(json);
    assert_eq!(host.key.unwrap().expose(), "hunter2");
    assert_eq!(host.extra["obsolete"], "x");
}
