use std::io;
use std::sync::{Arc, Mutex};

use crate::client::{Api, Call, Operation, Reply, Scheme, Security};
use crate::fixture::{API, Answer, response};
use crate::{ClientBuilder, Credential};

type Schemes = &'static [(&'static str, Scheme)];
type Settings = fn(ClientBuilder) -> ClientBuilder;

const SESSION: (&str, Scheme) = ("browser", Scheme::Cookie("sid"));
const PASS: (&str, Scheme) = ("pass", Scheme::Header("x-pass"));
const STAFF: (&str, Scheme) = ("staff", Scheme::Header("x-staff"));
const WORD: (&str, Scheme) = (
    "word",
    Scheme::Prefixed("Token ", &Scheme::Header("Authorization")),
);

/// The credentials that an API's only operation sends, and the error of its 401.
async fn exchange(schemes: Schemes, security: Security, settings: Settings) -> (String, String) {
    let api = Box::leak(Box::new(Api {
        schemes,
        securities: vec![security].leak(),
        ..API
    }));
    let operation = Box::leak(Box::new(Operation {
        security,
        ..Operation::DEFAULT
    }));
    let echo = Answer(|request: http::Request<_>| async move {
        let sent = ["authorization", "cookie", "x-pass", "x-staff"].map(|name| {
            let value = request.headers().get(name)?.to_str().unwrap();
            Some(format!("{name}: {value}"))
        });
        let sent: Vec<_> = sent.into_iter().flatten().collect();
        response(401, &[("sent", &sent.join(", "))], "")
    });
    let client = settings(ClientBuilder::new(api).transport(echo)).build();
    let call = Call::new(&client.unwrap(), operation).send(Reply::empty);
    let error = call.await.unwrap_err();
    let sent = error.headers()["sent"].to_str().unwrap();
    (sent.to_owned(), error.to_string())
}

async fn sent(schemes: Schemes, security: Security, settings: Settings) -> String {
    exchange(schemes, security, settings).await.0
}

#[tokio::test]
async fn a_cookie_is_the_last_place_for_a_credential_without_a_name() {
    let either: Security = Some(&[&["browser"], &["pass"]]);
    let unnamed: [Settings; 3] = [
        |it| it.token("k"),
        |it| it.api_key("k"),
        |it| it.credential_provider(|| async { Ok::<_, io::Error>(Credential::token("k")) }),
    ];
    for settings in unnamed {
        for security in [either, None] {
            assert_eq!(
                sent(&[SESSION, PASS], security, settings).await,
                "x-pass: k"
            );
        }
        let only: Security = Some(&[&["browser"]]);
        assert_eq!(
            sent(&[SESSION, PASS], only, settings).await,
            "cookie: sid=k"
        );
        assert_eq!(sent(&[SESSION], None, settings).await, "cookie: sid=k");
    }
    let named: Settings = |it| it.token("k").credential("browser", Credential::token("s"));
    assert_eq!(sent(&[SESSION, PASS], either, named).await, "cookie: sid=s");
}

#[tokio::test]
async fn a_token_is_the_key_that_the_operation_needs() {
    let staff = sent(&[PASS, STAFF], Some(&[&["staff"]]), |it| it.token("k"));
    assert_eq!(staff.await, "x-staff: k");
    let both = sent(&[PASS, WORD], Some(&[&["word", "pass"]]), |it| {
        it.token("t").api_key("k")
    });
    assert_eq!(both.await, "authorization: Token t, x-pass: k");
}

#[tokio::test]
async fn a_token_and_a_key_each_go_to_the_scheme_of_their_name() {
    const TOKEN: (&str, Scheme) = ("StaffToken", Scheme::Header("x-staff"));
    let both: Settings = |it| it.token("t").api_key("k");
    for schemes in [&[PASS, TOKEN], &[TOKEN, PASS]] {
        let securities: [Security; 3] = [
            Some(&[&["pass", "StaffToken"]]),
            Some(&[&["StaffToken", "pass"]]),
            None,
        ];
        for security in securities {
            assert_eq!(sent(schemes, security, both).await, "x-pass: k, x-staff: t");
        }
        let alone = sent(schemes, Some(&[&["StaffToken"]]), both).await;
        assert_eq!(alone, "x-staff: t");
    }
}

#[tokio::test]
async fn a_token_goes_to_a_key_that_is_optional() {
    let optional = sent(&[PASS, STAFF], Some(&[&[], &["staff"]]), |it| it.token("k"));
    assert_eq!(optional.await, "x-staff: k");
}

#[tokio::test]
async fn a_prefix_is_added_unless_the_caller_wrote_one() {
    let word: Schemes = &[SESSION, WORD];
    let jwt: Schemes = &[("jwt", Scheme::Prefixed("JWT ", &Scheme::Bearer))];
    let pair: Schemes = &[("pair", Scheme::Prefixed("key=", &Scheme::Header("x-pass")))];
    let cases: [(Schemes, Settings, &str); 7] = [
        (word, |it| it.token("k"), "authorization: Token k"),
        (word, |it| it.api_key("k"), "authorization: Token k"),
        (word, |it| it.token("token k"), "authorization: token k"),
        (word, |it| it.token("Bearer k"), "authorization: Bearer k"),
        (jwt, |it| it.token("k"), "authorization: JWT k"),
        (pair, |it| it.token("k"), "x-pass: key=k"),
        (pair, |it| it.token("key=k"), "x-pass: key=k"),
    ];
    for (index, (schemes, settings, expected)) in cases.into_iter().enumerate() {
        let sent = sent(schemes, None, settings).await;
        assert_eq!(sent, expected, "case {index}");
    }
}

#[tokio::test]
async fn a_refusal_names_the_credential_that_was_not_sent() {
    let (sent, error) = exchange(&[PASS], Some(&[]), |it| it.token("k")).await;
    assert_eq!(sent, "");
    assert!(error.contains("the token was not sent"), "{error}");

    let both: Settings = |it| it.api_key("k").basic_auth("ida", "pw");
    let (sent, error) = exchange(&[PASS], Some(&[&["pass"]]), both).await;
    assert_eq!(sent, "x-pass: k");
    assert!(error.contains("the password was not sent"), "{error}");

    let (_, error) = exchange(&[PASS], None, both).await;
    assert_eq!(error, "401 Unauthorized");
}

#[derive(Clone, Default)]
struct Log(Arc<Mutex<Vec<u8>>>);

impl io::Write for Log {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.lock().unwrap().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn a_credential_that_no_operation_sends_is_logged() {
    static OPEN_OR_PASS: Api = Api {
        schemes: &[PASS, STAFF],
        securities: &[Some(&[]), Some(&[&["pass"]])],
        ..API
    };
    let logged = |settings: Settings| {
        let log = Log::default();
        let writer = log.clone();
        let subscriber = tracing_subscriber::fmt().with_writer(move || writer.clone());
        tracing::subscriber::with_default(subscriber.finish(), || {
            // Another test may be the first to reach the event, on a thread that has no subscriber.
            let _second = tracing::Dispatch::new(tracing_subscriber::fmt().finish());
            settings(ClientBuilder::new(&OPEN_OR_PASS)).build().unwrap()
        });
        let bytes = log.0.lock().unwrap().clone();
        String::from_utf8(bytes).unwrap()
    };
    assert_eq!(logged(|it| it.token("hunter2")), "");
    let log = logged(|it| {
        it.token("k")
            .credential("staff", Credential::token("hunter2"))
    });
    assert!(log.contains("WARN"), "{log}");
    assert!(
        log.contains("the credential for `staff` is never sent"),
        "{log}"
    );
    assert!(
        !log.contains("hunter2") && log.lines().count() == 1,
        "{log}"
    );
}

#[test]
fn a_key_takes_the_best_of_its_places_and_an_auxiliary_scheme_goes_beside_it() {
    use crate::client::KeyPlace;
    static KEYS: Api = Api {
        schemes: &[STAFF, ("url", Scheme::Query("key")), PASS, WORD],
        key_places: &[
            ("staff", KeyPlace::Auxiliary),
            ("pass", KeyPlace::DeprecatedHeader),
        ],
        ..API
    };
    let chosen = |roles: &[super::Role], security: Security| -> Vec<_> {
        let roles = roles.to_vec();
        let choice = super::Placing { api: &KEYS, roles }.choose(security);
        choice.into_iter().map(|it| it.0).collect()
    };
    let all: Security = Some(&[&["staff"], &["url"], &["pass"], &["word"]]);
    for role in [super::Role::Key, super::Role::Token, super::Role::Any] {
        let roles = [role, super::Role::Named("staff".into())];
        assert_eq!(chosen(&roles[..1], all), [WORD.1]);
        assert_eq!(chosen(&roles[..1], None), [WORD.1]);
        assert_eq!(chosen(&roles, all), [WORD.1, STAFF.1]);
        assert_eq!(chosen(&roles[..1], Some(&[&["url"], &["pass"]])), [PASS.1]);
        assert_eq!(
            chosen(&roles[..1], Some(&[&["staff"], &["url"]])),
            [Scheme::Query("key")]
        );
    }
    let named = [super::Role::Named("url".into()), super::Role::Key];
    assert_eq!(chosen(&named, all), [Scheme::Query("key")]);
}

#[tokio::test]
async fn a_credential_that_comes_back_as_a_key_is_not_in_the_error() {
    type Scores = std::collections::BTreeMap<String, i64>;
    let long = "j".repeat(400);
    for (token, key, path) in [
        ("s3cret-token", "s3cret-token", r#"$["[redacted]"]"#),
        ("k", "Bearer k", r#"$["[redacted]"]"#),
        (&long, &long[..256], r#"$["[redacted]"]"#),
        ("k", "kind", "$.kind"),
    ] {
        let body = format!(r#"{{"{key}": []}}"#);
        let echo = Answer(move |_| std::future::ready(response(200, &[], &body)));
        let client = ClientBuilder::new(&API)
            .transport(echo)
            .token(token)
            .build();
        let call = Call::new(&client.unwrap(), &crate::fixture::GET);
        let error = call.send(Reply::json::<Scores>).await.unwrap_err();
        assert_eq!(error.json_path(), Some(path));
        assert!(
            error.to_string().contains(&format!("at {path}: ")),
            "{error}"
        );
    }
}
