use super::issuer::{Script, assert_says};
use crate::ErrorKind;
use crate::sign_in::SignIn;

const GRANTED: (u16, &str) = (200, r#"{"access_token": "a1"}"#);
const METADATA: (u16, &str) = (
    200,
    r#"{"token_endpoint": "https://new.test/t", "device_authorization_endpoint": "https://new.test/d",
        "token_endpoint_auth_methods_supported": ["client_secret_post"]}"#,
);

#[tokio::test(start_paused = true)]
async fn the_metadata_outweighs_the_document_but_not_the_caller() {
    let script = Script::new(&[METADATA, GRANTED, (404, "")]);
    let sign_in = script
        .sign_in()
        .secret("s")
        .device_url("https://own.test/d");
    let sign_in = sign_in.discover().await.unwrap();
    assert_eq!(
        sign_in.password("u", "p").await.unwrap().access_token(),
        "a1"
    );
    sign_in.device_code().await.unwrap_err();
    let expected = [
        "https://id.test/.well-known/all",
        "https://new.test/t grant_type=password&username=u&password=p&client_id=app&client_secret=s",
        "https://own.test/d client_id=app&client_secret=s",
    ];
    assert_eq!(script.lines(), expected);
}

#[tokio::test(start_paused = true)]
async fn metadata_without_a_safe_token_url_is_refused() {
    for (body, words) in [
        (
            r#"{"token_endpoint": "http://new.test/t"}"#,
            "not an HTTPS URL",
        ),
        (r#"{"token_endpoint": "/t"}"#, "not an HTTPS URL"),
        ("<html></html>", "no `token_endpoint`"),
    ] {
        let script = Script::new(&[(200, body)]);
        let sign_in = script.sign_in().metadata_url("https://own.test/m");
        assert_says(&sign_in.discover().await.unwrap_err(), words);
        assert_eq!(script.lines(), ["https://own.test/m"]);
    }
}

#[tokio::test(start_paused = true)]
async fn a_scheme_that_declares_no_metadata_needs_its_url() {
    let sign_in = Script::new(&[]).sign_in().scheme("staff");
    let error = sign_in.discover().await.unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Configuration);
    assert_says(&error, "`metadata_url`");
}

fn metadata(issuer: &str, rest: &str) -> (u16, &'static str) {
    let urls =
        r#""token_endpoint": "https://id.test/t", "authorization_endpoint": "https://id.test/a""#;
    (
        200,
        format!(r#"{{"issuer": "{issuer}", {urls}{rest}}}"#).leak(),
    )
}

fn discovering(script: &Script, path: &str) -> SignIn {
    let url = format!("https://id.test{path}");
    script.sign_in().metadata_url(url)
}

const TENANT: &str = "https://id.test/0a1b2c3d-0000-4000-8000-00000000000a/v2";

#[tokio::test(start_paused = true)]
async fn metadata_must_be_that_of_the_issuer_that_was_asked() {
    let other_tenant = TENANT
        .replace("00a/", "00b/")
        .replace("https://id.test", "")
        + "/.well-known/x";
    for (path, issuer, is_right) in [
        ("/.well-known/x", "https://ID.test:443/", true),
        ("/.well-known/x/a/b", "https://id.test/a/b", true),
        ("/a/b/.well-known/x?p=1", "https://id.test/a/b", true),
        (
            "/common/v2/.well-known/x",
            "https://id.test/{tenantid}/v2",
            true,
        ),
        ("/shop.test/v2/.well-known/x", TENANT, true),
        (&other_tenant, TENANT, false),
        ("/a/.well-known/x", "https://id.test/b", false),
        ("/.well-known/x", "https://other.test", false),
        ("/.well-known/x", "https://{host}", false),
        ("/.well-known/x", "http://id.test", false),
    ] {
        let script = Script::new(&[metadata(issuer, ""); 2]);
        let sign_in = discovering(&script, path);
        let outcome = sign_in.discover().await;
        assert_eq!(outcome.is_ok(), is_right, "{path} {issuer}");
        outcome
            .err()
            .inspect(|it| assert_says(it, "name it with `issuer`"));
        sign_in.issuer(issuer).discover().await.map(drop).unwrap();
    }
}

#[tokio::test(start_paused = true)]
async fn a_callback_must_name_no_other_issuer() {
    let promise = r#", "authorization_response_iss_parameter_supported": true"#;
    for (rest, query, is_right) in [
        (promise, "iss=https%3A%2F%2Fid.test%2Fshop&code=c", true),
        ("", "code=c", true),
        (promise, "code=c", false),
        ("", "iss=https://other.test/shop&code=c", false),
        ("", "iss=https://other.test/shop&error=access_denied", false),
    ] {
        let script = Script::new(&[metadata("https://id.test/{tenant}", rest), GRANTED]);
        let sign_in = discovering(&script, "/all/.well-known/x");
        let discovered = sign_in.discover().await.unwrap();
        let started = discovered.authorization("app:/back").unwrap();
        // Another process, which has discovered nothing, may get the callback.
        let kept = serde_json::from_value(serde_json::to_value(&started).unwrap()).unwrap();
        let outcome = sign_in
            .exchange(&kept, &format!("state={}&{query}", started.state()))
            .await;
        assert_eq!(script.lines().len(), 1 + usize::from(is_right), "{query}");
        assert_eq!(outcome.is_ok(), is_right, "{query}");
        outcome.err().inspect(|it| assert_says(it, "`iss`"));
    }
}
