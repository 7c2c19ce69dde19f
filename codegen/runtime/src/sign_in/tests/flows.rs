use std::time::{Duration, SystemTime};

use super::super::settings::Endpoint;
use super::issuer::{Script, WITH_FLOWS, assert_says};
use crate::client::{Api, FlowKind, Server};
use crate::fixture::{GET, send};
use crate::sign_in::{Refusal, SignIn, Tokens};
use crate::{ClientBuilder, ClientCredentials, ErrorKind};

const GRANTED: (u16, &str) = (200, r#"{"access_token": "a1", "token_type": "bearer"}"#);
const PENDING: (u16, &str) = (400, r#"{"error": "authorization_pending"}"#);
const CODE: (u16, &str) = (
    200,
    r#"{"device_code": "d&1", "user_code": "AB-CD\u001b", "verification_uri": "https://id.test/go",
        "expires_in": 60, "interval": 2}"#,
);

#[tokio::test(start_paused = true)]
async fn a_device_polls_as_the_issuer_allows() {
    let slow_down = (400, r#"{"error": "slow_down"}"#);
    let script = Script::new(&[CODE, PENDING, slow_down, (502, ""), PENDING, GRANTED]);
    let sign_in = script.sign_in().scopes(["read", "write"]);
    let code = sign_in
        .parameter("audience", "x")
        .device_code()
        .await
        .unwrap();
    assert_eq!(code.user_code(), "AB-CD ");
    assert_eq!(code.verification_url(), "https://id.test/go");

    let tokens = code.wait().await.unwrap();
    assert_eq!(tokens.access_token(), "a1");
    assert_eq!(tokens.scopes(), ["read", "write"]);
    assert_eq!(script.seconds(), [0, 3, 6, 14, 29, 37]);
    assert_eq!(
        script.lines()[..2],
        [
            "https://id.test/device scope=read%20write&audience=x&client_id=app",
            "https://id.test/token grant_type=urn%3Aietf%3Aparams%3Aoauth%3Agrant-type%3A\
             device_code&device_code=d%261&client_id=app"
        ]
    );
}

#[tokio::test(start_paused = true)]
async fn a_cut_name_does_not_cost_the_tokens() {
    let granted = r#"{"access_token": "a1", "name": "Ada \ud83d", "quota": 1e400}"#;
    let script = Script::new(&[CODE, (200, granted)]);
    let code = script.sign_in().device_code().await.unwrap();
    assert_eq!(code.wait().await.unwrap().access_token(), "a1");
}

#[tokio::test(start_paused = true)]
async fn each_429_makes_the_interval_longer() {
    let slow_down = (429, r#"{"error": "slow_down"}"#);
    let script = Script::new(&[CODE, slow_down, (429, ""), PENDING, GRANTED]);
    let code = script.sign_in().device_code().await.unwrap();
    code.wait().await.unwrap();
    assert_eq!(script.seconds(), [0, 3, 11, 24, 37]);
}

#[tokio::test(start_paused = true)]
async fn a_device_proves_itself_if_the_issuer_insists() {
    let script = Script::new(&[(400, r#"{"error": "invalid_request"}"#), CODE, GRANTED]);
    let code = script.sign_in().device_code().await.unwrap();
    code.wait().await.unwrap();
    let lines = script.lines();
    let verifier = lines[2]
        .split_once("&code_verifier=")
        .unwrap()
        .1
        .split('&')
        .next();
    let challenge = super::super::pkce::challenge(verifier.unwrap()).unwrap();
    let proof = format!("code_challenge={challenge}&code_challenge_method=S256");
    assert_eq!(
        lines[1],
        format!("https://id.test/device {proof}&client_id=app")
    );
}

#[tokio::test(start_paused = true)]
async fn client_credentials_take_further_parameters() {
    let script = Script::new(&[GRANTED, (200, "")]);
    let credentials = ClientCredentials::new("a", "s").parameter("audience", "urn:x");
    let client = script.builder().client_credentials(credentials).build();
    send(&client.unwrap(), &GET).await.unwrap();
    assert!(script.lines()[0].ends_with(" grant_type=client_credentials&audience=urn%3Ax"));
}

#[tokio::test(start_paused = true)]
async fn every_wait_for_a_device_ends() {
    let other = Refusal::Other("invalid_client".to_owned());
    let cases = [
        (
            (400, r#"{"error": "access_denied"}"#),
            Some(Refusal::Denied),
            2,
        ),
        ((200, "error=expired_token"), Some(Refusal::Expired), 2),
        ((401, r#"{"error": "invalid_client"}"#), Some(other), 2),
        (PENDING, Some(Refusal::Expired), 21),
        ((503, ""), None, 6),
    ];
    for (reply, refusal, requests) in cases {
        let script = Script::new(&[&[CODE][..], &[reply; 30]].concat());
        let code = script.sign_in().device_code().await.unwrap();
        let error = code.wait().await.unwrap_err();
        assert_eq!(Refusal::of(&error), refusal.as_ref(), "{error}");
        assert_eq!(script.lines().len(), requests, "{error}");
    }
}

#[tokio::test(start_paused = true)]
async fn a_password_goes_to_the_url_of_its_scheme() {
    let form = (200, "access_token=a%2B1&expires_in=60.5&scope=a,b\n");
    let script = Script::new(&[form, GRANTED, GRANTED]);
    let anonymous = SignIn::new(&script.builder().build().unwrap(), "");
    let before = SystemTime::now();
    let tokens = anonymous.password("ida", "p w").await.unwrap();
    assert_eq!(tokens.access_token(), "a+1");
    assert_eq!(tokens.scopes(), ["a", "b"]);
    // The time is kept in whole seconds.
    let expected = before + Duration::from_secs(59)..=SystemTime::now() + Duration::from_secs(60);
    assert!(
        expected.contains(&tokens.expires_at().unwrap()),
        "{tokens:?}"
    );

    let staff = script.sign_in().scheme("staff").secret("s");
    staff.password("ida", "pw").await.unwrap();
    staff.in_body().password("ida", "pw").await.unwrap();
    assert_eq!(
        script.lines(),
        [
            "https://api.test/login grant_type=password&username=ida&password=p%20w",
            "https://api.test/staff/login Basic YXBwOnM= \
             grant_type=password&username=ida&password=pw",
            "https://api.test/staff/login \
             grant_type=password&username=ida&password=pw&client_id=app&client_secret=s",
        ]
    );
}

#[tokio::test(start_paused = true)]
async fn a_refusal_shows_no_secret_whatever_its_status() {
    let echo = r#"{"error": "invalid_grant", "error_description": "not hunter2, s3cr3t!"}"#;
    for status in [200, 400] {
        let sign_in = Script::new(&[(status, echo)]).sign_in().secret("s3cr3t");
        let error = sign_in.password("ida", "hunter2").await.unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Credentials);
        assert_eq!(Refusal::of(&error), Some(&Refusal::InvalidGrant));
        assert_says(&error, "(invalid_grant): not [redacted], [redacted]!");
        let advice = std::error::Error::source(&error).unwrap().to_string();
        assert_eq!(advice, "the user must sign in again");
        assert!(!error.to_string().contains(&advice), "{error}");
        assert!(!format!("{sign_in:?}").contains("s3cr3t"));
    }
}

#[tokio::test(start_paused = true)]
async fn another_deployment_does_not_use_the_declared_issuer() {
    let script = Script::new(&[GRANTED]);
    let client = script.builder().base_url("https://own.test/api").build();
    let sign_in = SignIn::new(&client.unwrap(), "app");
    let error = sign_in.device_code().await.unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Configuration);
    assert_says(&error, "`token_url`");
    sign_in.password("ida", "pw").await.unwrap();
    assert!(script.lines()[0].starts_with("https://own.test/api/login "));
}

#[test]
fn a_bare_path_is_below_the_servers() {
    static MOUNTED: Api = Api {
        server: Some(Server {
            url: "https://api.test/v1",
            variables: &[],
        }),
        ..WITH_FLOWS
    };
    let sign_in = SignIn::new(&ClientBuilder::new(&MOUNTED).build().unwrap(), "");
    let url = sign_in.url(Endpoint::Token(FlowKind::Password)).unwrap();
    assert_eq!(url.as_str(), "https://api.test/v1/login");
}

#[tokio::test(start_paused = true)]
async fn a_token_that_needs_a_key_is_never_sent_as_a_bearer_token() {
    let bound = (200, r#"{"access_token": "a1", "token_type": "DPoP"}"#);
    let script = Script::new(&[bound, bound]);
    let error = script.sign_in().password("ida", "pw").await.unwrap_err();
    assert_says(&error, "DPoP");

    let machine = |script: &Script| {
        let pair = ClientCredentials::new("id", "secret");
        send(
            &script.builder().client_credentials(pair).build().unwrap(),
            &GET,
        )
    };
    let error = machine(&script).await.unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Credentials);
    assert_says(&error, "DPoP");
    assert_eq!(script.lines().len(), 2);

    let odd = (
        200,
        r#"{"access_token": "a1", "token_type": "BearerToken"}"#,
    );
    let script = Script::new(&[odd, (200, "")]);
    machine(&script).await.unwrap();
    assert_eq!(script.lines()[1], "https://api.test/things Bearer a1");
}

#[test]
fn stored_tokens_open_and_are_written_back_the_same() {
    let stored = serde_json::json!({
        "access_token": "hunter2", "refresh_token": "hunter3", "id_token": "hunter4",
        "expires_at": 1_800_000_000, "scopes": ["read"], "flow": "device",
    });
    let tokens: Tokens = serde_json::from_value(stored.clone()).unwrap();
    assert_eq!(tokens.refresh_token(), Some("hunter3"));
    assert_eq!(serde_json::to_value(&tokens).unwrap(), stored);
    assert!(!format!("{tokens:?}").contains("hunter"));
    let error = serde_json::from_str::<Tokens>(r#""hunter2""#).unwrap_err();
    assert_eq!(error.to_string(), "missing field `access_token`");
}

#[cfg(feature = "tls")]
mod browser {
    use super::super::super::pkce::challenge;
    use super::*;
    use crate::sign_in::Authorization;

    const BACK: &str = "http://127.0.0.1:1/back";

    #[test]
    fn the_challenge_is_the_sha256_of_the_verifier() {
        let of_abc = "ungWv48Bz-pBQUDeXa4iI7ADYaOWF3qctBD_YfIAFa0";
        assert_eq!(challenge("abc").unwrap(), of_abc);
    }

    #[tokio::test(start_paused = true)]
    async fn a_code_is_exchanged_with_the_verifier_of_its_challenge() {
        let script = Script::new(&[GRANTED; 3]);
        let sign_in = script.sign_in().scopes(["read"]);
        let started = sign_in.authorization(BACK).unwrap();
        let (stored, state) = (serde_json::to_value(&started).unwrap(), started.state());
        let verifier = stored["verifier"].as_str().unwrap();
        let back = "http%3A%2F%2F127.0.0.1%3A1%2Fback";
        assert_eq!(
            started.url(),
            format!(
                "https://id.test/ask?realm=a&response_type=code&client_id=app&redirect_uri={back}\
                 &state={state}&code_challenge={}&code_challenge_method=S256&scope=read",
                challenge(verifier).unwrap()
            )
        );
        assert_eq!(verifier.len(), 43);
        assert_ne!(verifier, state);

        let opened: Authorization = serde_json::from_value(stored.clone()).unwrap();
        for before in [&format!("{BACK}?"), "/back?", ""] {
            let callback = format!("{before}code=c?%2F1&state={state}#_");
            sign_in.exchange(&opened, &callback).await.unwrap();
        }
        let expected = format!(
            "https://id.test/token grant_type=authorization_code&code=c%3F%2F1&redirect_uri={back}\
             &code_verifier={verifier}&client_id=app"
        );
        assert_eq!(script.lines(), [&*expected; 3]);
    }

    #[tokio::test]
    async fn a_callback_that_is_not_ours_or_has_no_code_sends_nothing() {
        let script = Script::new(&[]);
        let sign_in = script.sign_in();
        let [ours, theirs] = [(); 2].map(|()| sign_in.authorization(BACK).unwrap());
        let (state, other) = (ours.state(), theirs.state());
        for (callback, words) in [
            (format!("code=c&state={other}"), "`state`"),
            ("code=c".to_owned(), "`state`"),
            (format!("error=access_denied&state={state}"), "denied"),
            (format!("state={state}"), "no `code`"),
        ] {
            assert_says(
                &sign_in.exchange(&ours, &callback).await.unwrap_err(),
                words,
            );
        }
        assert_eq!(script.lines(), [""; 0]);
    }
}
