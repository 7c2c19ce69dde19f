//! Webhook deliveries: their signatures, and their payloads by event and action.

use generated_client::HeaderMap;
use generated_client::github::webhooks::{self, Error};
use generated_client::models::{WebhookEvent, WebhookStarEvent};
use percent_encoding::{NON_ALPHANUMERIC, percent_encode};
use ring::hmac;
use serde_json::{Value, json};

use crate::samples::*;

const SECRET: &str = "shared-with-the-sender";

fn sign(secret: &str, body: &[u8]) -> String {
    let tag = hmac::sign(&hmac::Key::new(hmac::HMAC_SHA256, secret.as_bytes()), body);
    let hex = tag.as_ref().iter().map(|byte| format!("{byte:02x}"));
    format!("sha256={}", hex.collect::<String>())
}

fn headers(event: &str, body: &[u8]) -> HeaderMap {
    let mut headers = HeaderMap::new();
    headers.insert("x-github-event", event.parse().unwrap());
    headers.insert("x-github-delivery", "d-1".parse().unwrap());
    headers.insert("x-hub-signature-256", sign(SECRET, body).parse().unwrap());
    headers
}

fn parse(event: &str, payload: &Value) -> Result<WebhookEvent, Error> {
    webhooks::parse(event, payload.to_string().as_bytes())
}

fn star(action: &str) -> Value {
    json!({"action": action, "starred_at": null, "repository": repository("web"), "sender": user("ann")})
}

#[test]
fn a_signature_is_hmac_sha256_in_hexadecimal() {
    // The second test case of RFC 4231.
    let signature = "sha256=5bdcc146bf60754e6a042426089575c75a003f089d2739839dec58b964ec3843";
    assert_eq!(
        webhooks::verify("Jefe", signature, b"what do ya want for nothing?"),
        Ok(())
    );
}

#[test]
fn a_signature_that_is_wrong_in_any_way_is_refused() {
    let body = b"{\"a\": 1}\n";
    let right = sign(SECRET, body);
    let mut wrong = vec![
        sign("another secret", body),
        sign(SECRET, b"{\"a\":1}"),
        right.replace("sha256=", "sha1="),
        right.replace("sha256=", ""),
        format!("{right}0"),
        format!("{right}00"),
        format!("sha256={}", "é".repeat(32)),
        format!("sha256={}", "+1".repeat(32)),
    ];
    for index in 0..right.len() {
        let other = if right[index..].starts_with('0') {
            "1"
        } else {
            "0"
        };
        wrong.push([&right[..index], other, &right[index + 1..]].concat());
        wrong.push(right[..index].to_owned());
    }
    assert_eq!(webhooks::verify(SECRET, &right, body), Ok(()));
    for signature in wrong {
        assert_eq!(
            webhooks::verify(SECRET, &signature, body),
            Err(Error::WrongSignature),
            "{signature}"
        );
    }
}

#[test]
fn an_empty_secret_proves_nothing() {
    assert_eq!(
        webhooks::verify("", &sign("", b"{}"), b"{}"),
        Err(Error::EmptySecret)
    );
}

#[test]
fn a_delivery_is_checked_before_it_is_read() {
    let received =
        |headers: &HeaderMap| webhooks::receive(SECRET, headers, b"not JSON").unwrap_err();
    assert_eq!(received(&headers("ping", b"{}")), Error::WrongSignature);
    let mut headers = headers("ping", b"not JSON");
    assert!(matches!(received(&headers), Error::Payload(_)));
    headers.remove("x-github-event");
    assert_eq!(received(&headers), Error::MissingEventName);
    let signature = headers.remove("x-hub-signature-256").unwrap();
    headers.insert("x-hub-signature", signature);
    assert_eq!(received(&headers), Error::MissingSignature);
}

#[test]
fn a_delivery_is_json_or_a_form() {
    let json = json!({"zen": "1 + 1 & 100% é", "hook_id": 5}).to_string();
    let escaped = percent_encode(json.as_bytes(), NON_ALPHANUMERIC).to_string();
    let form = format!("payload={}", escaped.replace("%20", "+"));
    for body in [json.as_bytes(), form.as_bytes()] {
        let delivery = webhooks::receive(SECRET, &headers("ping", body), body).unwrap();
        assert_eq!(
            (delivery.id.as_deref(), &*delivery.event_name),
            (Some("d-1"), "ping")
        );
        let WebhookEvent::Ping(ping) = delivery.event else {
            panic!("{delivery:?}");
        };
        assert_eq!(
            (ping.zen.as_deref(), ping.hook_id),
            (Some("1 + 1 & 100% é"), Some(5))
        );
    }
}

#[test]
fn the_event_name_and_then_the_action_choose_the_variant() {
    let describe = |event, action| match parse(event, &star(action)).unwrap() {
        WebhookEvent::Star(WebhookStarEvent::Created(it)) => format!("+{}", it.repository.name),
        WebhookEvent::Star(WebhookStarEvent::Deleted(it)) => format!("-{}", it.repository.name),
        WebhookEvent::Star(WebhookStarEvent::Unrecognized(it)) if it == star(action) => {
            "new action".into()
        }
        WebhookEvent::Watch(_) => "watch".into(),
        WebhookEvent::Unrecognized(it) if it == star(action) => "new event".into(),
        other => panic!("{other:?}"),
    };
    assert_eq!(describe("star", "created"), "+web");
    assert_eq!(describe("star", "deleted"), "-web");
    assert_eq!(describe("watch", "started"), "watch");
    assert_eq!(describe("star", "polished"), "new action");
    assert_eq!(describe("comet", "created"), "new event");
}

#[test]
fn a_known_payload_that_does_not_fit_says_where_and_quotes_nothing() {
    let mut payload = star("created");
    payload["repository"]["id"] = "private-value".into();
    let error = parse("star", &payload).unwrap_err();
    assert!(
        matches!(&error, Error::Payload(why) if why.path() == "$.repository.id"),
        "{error}"
    );
    assert!(!format!("{error} {error:?}").contains("private-value"));
}

#[test]
fn a_push_has_times_as_numbers_beside_times_as_text() {
    let seconds = time().timestamp().as_second();
    let push = json!({
        "ref": "refs/heads/main", "before": "a", "after": "b", "base_ref": null, "compare": "/",
        "commits": [], "head_commit": null, "pusher": {"name": "ann", "email": null},
        "repository": filled(repository("web"), "created_at pushed_at", seconds),
    });
    let event = parse("push", &filled(push, "created deleted forced", false)).unwrap();
    let WebhookEvent::Push(push) = event else {
        panic!("{event:?}");
    };
    let repository = &push.repository;
    assert_eq!(
        [&repository.created_at, &repository.updated_at],
        [&time(); 2]
    );
    assert_eq!(repository.pushed_at, Some(time()));
}

#[test]
fn any_event_gives_its_action_installation_repository_and_accounts() {
    let more = json!({
        "installation": {"id": 7, "node_id": "i"},
        "organization": organization("acme", 5),
    });
    // A known event, a new action and a new event.
    for (name, action) in [("star", "created"), ("star", "polished"), ("comet", "seen")] {
        let payload = with(star(action), more.clone());
        let event = parse(name, &payload).unwrap();
        assert_eq!(event.action().as_deref(), Some(action));
        assert_eq!(event.installation_id(), Some(7));
        let repository = event.repository().unwrap();
        assert_eq!((&*repository.owner, &*repository.name), ("acme", "web"));
        assert_eq!(repository.id, payload["repository"]["id"]);
        assert_eq!(event.sender().unwrap().login, "ann");
        let organization = event.organization().unwrap();
        assert_eq!((organization.id, &*organization.login), (5, "acme"));
    }
    let example =
        json!({"id": 1, "full_name": "full_name", "name": "web", "owner": {"login": "acme"}});
    let event = parse("comet", &json!({"repository": example})).unwrap();
    let repository = event.repository().unwrap();
    assert_eq!((&*repository.owner, &*repository.name), ("acme", "web"));
    let bare = parse("comet", &json!({"sender": null})).unwrap();
    assert_eq!((bare.action(), bare.installation_id()), (None, None));
    assert_eq!((bare.repository(), bare.sender()), (None, None));
}

#[cfg(feature = "testing")]
#[test]
fn a_signed_delivery_is_received_only_with_its_secret() {
    let body = star("created").to_string().into_bytes();
    let headers = webhooks::sign(SECRET, "star", &body);
    assert_eq!(headers["x-hub-signature-256"], sign(SECRET, &body));
    let delivery = webhooks::receive(SECRET, &headers, &body).unwrap();
    assert!(matches!(delivery.event, WebhookEvent::Star(_)));
    assert_eq!(delivery.id.unwrap().len(), 36);
    let refusal = webhooks::receive("another", &headers, &body);
    assert_eq!(refusal, Err(Error::WrongSignature));
}
