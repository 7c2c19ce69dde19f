//! One App, with a client for each of its installations.

use generated_client::github::App;
use generated_client::{Client, ErrorKind};
use serde_json::json;

use crate::fixtures::*;

/// Issues `token-ID` to the installation `ID`, and answers the rest with `api`.
fn issuing(mut api: impl FnMut(&Request) -> Reply + Send + 'static) -> Peer {
    Peer::new(move |request| match installation(request) {
        Some(id) => issued(&format!("token-{id}")),
        None => api(request),
    })
}

fn installation(request: &Request) -> Option<&str> {
    let rest = request.path().strip_prefix("/app/installations/")?;
    rest.strip_suffix("/access_tokens")
}

/// Each request, as the installation that it asks a token for or the token that it has.
fn history(peer: &Peer) -> Vec<String> {
    peer.each(|it| installation(it).map_or_else(|| bearer(it), |id| format!("issue {id}")))
}

fn client(peer: &Peer, app: App) -> Client {
    peer.builder().app(app).build().unwrap()
}

#[tokio::test(start_paused = true)]
async fn each_has_one_token_however_it_is_reached() {
    let peer = issuing(|_| settings());
    let github = client(&peer, app().installation(1));
    let second = github.installation(2);
    let again = [
        github.installation(1),
        github.clone().installation(2),
        github.installation(3).installation(2),
    ];
    for client in [github, second].iter().chain(&again) {
        read(client).await.unwrap();
    }
    let expected = "issue 1,token-1,issue 2,token-2,token-1,token-2,token-2";
    assert_eq!(history(&peer).join(","), expected);
}

#[tokio::test(start_paused = true)]
async fn an_app_with_no_installation_of_its_own_can_narrow_the_tokens_of_any() {
    let peer = issuing(|_| settings());
    let github = client(
        &peer,
        app().any_installation().permission("members", "read"),
    );
    read(&github.installation(2)).await.unwrap();

    assert_eq!(history(&peer), ["issue 2", "token-2"]);
    let narrowing = json!({"permissions": {"members": "read"}});
    assert_eq!(peer.requests()[0].json(), narrowing);
}

#[tokio::test(start_paused = true)]
async fn it_outlives_the_apps_client_and_keeps_its_settings_and_narrowing() {
    let peer = issuing(|_| settings());
    let app = app().organization("acme").permission("members", "read");
    let builder = peer.builder().token(TOKEN).api_version("2026-03-10");
    let orphan = builder.app(app).build().unwrap().installation(2);
    read(&orphan).await.unwrap();
    read(&orphan.installation(3)).await.unwrap();

    assert_eq!(history(&peer), ["issue 2", "token-2", "issue 3", "token-3"]);
    let requests = peer.requests();
    let narrowing = json!({"permissions": {"members": "read"}});
    assert_eq!(
        (requests[0].json(), requests[2].json()),
        (narrowing.clone(), narrowing)
    );
    let version = requests[3].header("x-github-api-version");
    assert_eq!(version.unwrap(), "2026-03-10");
}

#[tokio::test(start_paused = true)]
async fn the_limits_of_one_do_not_hold_back_another() {
    let secondary = refusal(403, "A secondary rate limit").header("retry-after", 900);
    for limit in [
        used_up(refusal(403, "API rate limit exceeded"), 900),
        secondary,
    ] {
        let peer = issuing(move |request| match &*bearer(request) {
            "token-1" => limit.clone(),
            _ => settings(),
        });
        let github = client(&peer, app());
        for _ in 0..2 {
            failure(read(&github.installation(1)).await, ErrorKind::RateLimited);
        }
        read(&github.installation(2)).await.unwrap();
        assert_eq!(history(&peer), ["issue 1", "token-1", "issue 2", "token-2"]);
        assert_eq!(peer.seconds(), [0; 4]);
    }
}

#[tokio::test(start_paused = true)]
async fn all_share_the_places_in_flight() {
    let peer = issuing(|_| settings().after(seconds(10)));
    let github = peer.builder().app(app()).max_in_flight(1).build().unwrap();
    let (first, second) = (github.installation(1), github.installation(2));
    tokio::try_join!(read(&first), read(&second)).unwrap();
    let reads = peer
        .requests()
        .into_iter()
        .filter(|it| it.path() == SETTINGS);
    assert_eq!(Vec::from_iter(reads.map(|it| it.at.as_secs())), [0, 10]);
}

#[tokio::test(start_paused = true)]
async fn the_clients_are_freed_together() {
    let witness = std::sync::Arc::new(());
    let held = witness.clone();
    let app = App::with_signer(1, move |message| {
        let _held = &held;
        async { Ok::<_, std::convert::Infallible>(message) }
    });
    let github = client(&issuing(|_| settings()), app);
    read(&github.installation(1).installation(2)).await.unwrap();
    drop(github);
    tokio::task::yield_now().await;
    assert_eq!(std::sync::Arc::strong_count(&witness), 1);
}

#[tokio::test(start_paused = true)]
async fn a_client_with_no_app_does_not_lend_its_own_token() {
    let peer = issuing(|_| settings());
    let result = read(&peer.client().installation(1)).await;
    let error = failure(result, ErrorKind::Credentials);
    assert!(error.to_string().contains("built with `app`"), "{error}");
    assert_eq!(history(&peer), [""; 0]);
}

#[tokio::test(start_paused = true)]
async fn a_403_to_a_new_token_is_tried_again_once() {
    let denied = || refusal(403, "Resource not accessible by integration");
    let peer = Peer::script([issued("new"), denied(), Reply::status(204)]);
    post(&client(&peer, app().installation(1))).await.unwrap();
    assert_eq!(peer.seconds(), [0, 0, 5]);

    let peer = issuing(move |_| denied());
    let github = client(&peer, app().installation(1));
    for _ in 0..2 {
        failure(read(&github).await, ErrorKind::Status);
    }
    assert_eq!(history(&peer), ["issue 1", "token-1", "token-1", "token-1"]);
    assert_eq!(peer.seconds(), [0, 0, 5, 5]);
}
