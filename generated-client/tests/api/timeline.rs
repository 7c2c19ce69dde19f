//! An issue's timeline, whose events are told apart by `event` alone.

use generated_client::models::TimelineIssueEvents as Event;
use serde_json::{Value, json};

use crate::exchange::*;
use crate::samples::*;

#[tokio::test]
async fn events_with_the_same_keys_are_different_variants() {
    let event = |name: &str, more: Value| {
        let event = json!({"id": 1, "event": name, "actor": user("ann"), "created_at": TIME});
        let nulls = "commit_id commit_url performed_via_github_app";
        with(filled(linked(event, ""), nulls, Value::Null), more)
    };
    let label = json!({"label": {"name": "bug", "color": "ff0000"}});
    let listed = json!([
        event("unlabeled", label.clone()),
        event("labeled", label.clone()),
        event("renamed", json!({"rename": {"from": "a", "to": "b"}})),
        event("subscribed", json!({})),
        event("relabeled", label),
    ]);
    let events = expect("GET /repos/acme/web/issues/3/timeline")
        .answer(ok(listed), |github| {
            github
                .issues()
                .list_events_for_timeline("acme", "web", 3)
                .all()
        })
        .await;
    let lines = events.iter().map(|event| match event {
        Event::LabeledIssueEvent(it) => format!("+{}", it.label.name),
        Event::UnlabeledIssueEvent(it) => format!("-{}", it.label.name),
        Event::RenamedIssueEvent(it) => format!("now {}", it.rename.to),
        Event::PlainIssueEvent(it) => it.event.clone(),
        Event::Unrecognized(it) => format!("new {}", it["event"]),
        other => panic!("{other:?}"),
    });
    assert_eq!(
        lines.collect::<Vec<_>>(),
        ["-bug", "+bug", "now b", "subscribed", r#"new "relabeled""#]
    );
}
