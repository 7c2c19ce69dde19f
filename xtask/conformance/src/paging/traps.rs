//! Lists that are easy to get wrong, each with what the generator must make of it.

use std::path::Path;

use refsmith::Generator;
use refsmith::ir::{Next, Paging, RequestField, ResponseField};

use super::found;
use Expected::*;

enum Expected {
    /// This rule, with settings that pass this test.
    Rule(&'static str, fn(&Paging) -> bool),
    /// No rule, and a note that has this text in its message or its advice.
    Note(&'static str),
}

fn any(_: &Paging) -> bool {
    true
}

/// The server starts at the newest page unless it is told otherwise.
fn starts_at_head(paging: &Paging) -> bool {
    paging.from_start == Some(RequestField::Body(vec!["startFromHead".to_owned()]))
}

/// A job that is still running answers with no rows.
fn awaits_job(paging: &Paging) -> bool {
    paging.partial == Some((ResponseField::Body(vec!["jobComplete".to_owned()]), false))
}

/// The first answer is not paged, and only a walk that finds out where pages start sees that.
fn is_checked(paging: &Paging) -> bool {
    paging.is_guessed && matches!(paging.next, Next::Page(_, None))
}

/// `startOffset` filters by name.
fn has_no_other_way(paging: &Paging) -> bool {
    paging.fallback.is_none()
}

#[rustfmt::skip]
const TRAPS: [(&str, &str, Expected); 14] = [
    ("amazonaws.com/apigateway.json", "GET /restapis", Rule("cursor position position @items", any)),
    ("amazonaws.com/logs.json", "POST /#X-Amz-Target=Logs_20140328.GetLogEvents", Rule("cursor nextToken nextForwardToken @events", starts_at_head)),
    ("asana.com.json", "GET /tasks", Note("style = \"cursor\"\nparameter = \"offset\"")),
    ("atlassian.com/jira.json", "GET /rest/api/3/user/permission/search", Note("filters each page")),
    ("box.com.json", "GET /events", Rule("cursor stream_position next_stream_position @entries", any)),
    ("googleapis.com/bigquery.json", "GET /projects/{projectId}/queries/{jobId}", Rule("cursor pageToken pageToken @rows", awaits_job)),
    ("googleapis.com/storage.json", "GET /b/{bucket}/o", Rule("cursor pageToken nextPageToken @items", has_no_other_way)),
    ("linode.com.json", "GET /volumes/{volumeId}", Note("one thing")),
    ("mailchimp.com.json", "GET /lists/{list_id}/abuse-reports/{report_id}", Note("one thing")),
    ("slack.com.json", "GET /files.info", Note("items = \"comments\"")),
    ("spotify.com.json", "GET /search", Note("next = \"albums.next\"")),
    ("vimeo.com.json", "GET /ondemand/pages/{ondemand_id}/promotions", Note("one thing")),
    ("xero.com/xero_accounting.json", "GET /Invoices", Rule("page page @Invoices", is_checked)),
    ("xero.com/xero_accounting.json", "GET /Journals", Rule("after offset JournalNumber @Journals", any)),
];

/// Says which of them the generator gets wrong.
pub fn failures(folder: &Path) -> Result<Vec<String>, String> {
    let mut failures = Vec::new();
    for (document, route, expected) in TRAPS {
        let lowered = Generator::new(folder.join(document)).lower_with_notes();
        let (api, notes) = lowered.map_err(|why| format!("cannot lower {document}: {why}"))?;
        let operation = found::operation(&api, route);
        let operation = operation.ok_or_else(|| format!("{document} has no {route}"))?;
        let rule = found::rule(operation);
        let is_right = match expected {
            Rule(wanted, test) => {
                rule.as_deref() == Some(wanted)
                    && operation.paging.as_ref().is_some_and(|it| test(it))
            }
            Note(text) => {
                let mut notes = found::notes(operation, &notes);
                rule.is_none()
                    && notes.any(|it| {
                        it.message().contains(text) || it.hint().is_some_and(|it| it.contains(text))
                    })
            }
        };
        if !is_right {
            let rule = rule.as_deref().unwrap_or("no rule");
            failures.push(format!("{document} {route} is wrong, with {rule}"));
        }
    }
    Ok(failures)
}
