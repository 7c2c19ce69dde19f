//! The permissions that answers name, and the least that covers a run.

use generated_client::ErrorKind;
use generated_client::github::{NeededPermission, PermissionsNeeded};

use crate::fixtures::*;

const HEADER: &str = "x-accepted-github-permissions";

async fn after(headers: &[impl AsRef<str>]) -> PermissionsNeeded {
    let replies = headers
        .iter()
        .map(|it| settings().header(HEADER, it.as_ref()));
    let client = Peer::script(replies).client();
    for _ in headers {
        read(&client).await.unwrap();
    }
    client.permissions_needed()
}

#[tokio::test(start_paused = true)]
async fn the_least_is_printed_a_line_each() {
    let cases: [(&[&str], &str); 9] = [
        (&[], ""),
        (&["allows_permissionless_access=true", " ; "], ""),
        (
            &["members=read", "members=write", "members=read"],
            "members=write",
        ),
        (&["b=admin, a=read", "b=write"], "a=read\nb=admin"),
        (
            &["b=read; a=read", "a=read;b=read", "c=read"],
            "c=read\na=read or b=read",
        ),
        (&["a=read; b=read", "b=write"], "b=write"),
        (
            &["a=write; b=write", "a=read; b=read; c=read"],
            "a=write or b=write",
        ),
        (
            &["a=read,c=read; b=read,c=read"],
            "c=read\na=read or b=read",
        ),
        (&["a=read,b=read; c=write"], "a=read and b=read, or c=write"),
    ];
    for (headers, expected) in cases {
        let needed = after(headers).await;
        assert_eq!(needed.to_string(), expected, "{headers:?}");
        assert_eq!(needed.is_empty(), expected.is_empty());
    }
}

const NAMES: [&str; 3] = ["a", "b", "c"];
const LEVELS: [&str; 4] = ["none", "read", "write", "admin"];

/// Whether a token has a permission. Two bits of the token are its level for each name.
fn has(token: usize, name: &str, level: &str) -> bool {
    let place = |all: &[&str], it| all.iter().position(|known| *known == it).unwrap();
    (token >> (2 * place(&NAMES, name))) % 4 >= place(&LEVELS, level)
}

#[tokio::test(start_paused = true)]
async fn the_summary_admits_exactly_the_tokens_that_the_answers_do() {
    let mut random = fastrand::Rng::with_seed(7);
    let joined = |random: &mut fastrand::Rng, by, part: &dyn Fn(&mut fastrand::Rng) -> String| {
        Vec::from_iter((0..random.usize(1..4)).map(|_| part(random))).join(by)
    };
    let one =
        |it: &mut fastrand::Rng| format!("{}={}", NAMES[it.usize(..3)], LEVELS[it.usize(1..4)]);
    for _ in 0..200 {
        let header = |_| joined(&mut random, ";", &|random| joined(random, ",", &one));
        let headers = [(); 3].map(header);
        let needed = after(&headers).await;
        for token in 0..64 {
            let has_text = |it: &str| has(token, &it[..1], &it[2..]);
            let meets = |header: &String| header.split(';').any(|it| it.split(',').all(has_text));
            let has_all =
                |set: &[NeededPermission]| set.iter().all(|it| has(token, &it.name, &it.level));
            let mut choices = needed.choices().iter();
            let admitted =
                has_all(needed.required()) && choices.all(|it| it.iter().any(|set| has_all(set)));
            assert_eq!(
                admitted,
                headers.iter().all(meets),
                "{headers:?} gave {needed}"
            );
        }
    }
}

#[tokio::test(start_paused = true)]
async fn refusals_and_installations_count() {
    let peer = Peer::script([
        issued("token").header(HEADER, "allows_permissionless_access=true"),
        refusal(404, "Not Found").header(HEADER, "members=write"),
    ]);
    let github = peer.builder().app(app()).build().unwrap();
    failure(read(&github.installation(1)).await, ErrorKind::Status);
    assert_eq!(github.permissions_needed().to_string(), "members=write");
}

#[tokio::test(start_paused = true)]
async fn access_with_no_permission_is_not_a_permission() {
    let cases = [
        ("allows_permissionless_access=true", "404 Not Found"),
        (
            "pages=read; allows_permissionless_access=true",
            "needs pages=read",
        ),
    ];
    for (header, end) in cases {
        let peer = Peer::script([refusal(404, "Not Found").header(HEADER, header)]);
        let error = failure(read(&peer.client()).await, ErrorKind::Status);
        assert!(error.to_string().ends_with(end), "{error}");
        let named = error.needed_permissions().concat();
        assert_eq!(named, Vec::from_iter(end.strip_prefix("needs ")));
    }
}
