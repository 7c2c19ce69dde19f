//! What the output says of security schemes, without a build.

use serde_json::{Value, json};

use crate::lowering::generate;

/// The generated text without white space, for an API whose operations have these `security` lists.
fn text(schemes: Value, securities: &[Value], config: &str) -> Result<String, String> {
    let mut document = json!({
        "openapi": "3.1.0",
        "components": {"securitySchemes": schemes},
    });
    for (number, security) in securities.iter().enumerate() {
        let mut operation = json!({"responses": {"204": {"description": "Done."}}});
        if !security.is_null() {
            operation["security"] = security.clone();
        }
        document["paths"][format!("/shelves/{number}")]["get"] = operation;
    }
    Ok(generate(&document, config)?.split_whitespace().collect())
}

fn schemes() -> Value {
    json!({
        "described": {
            "type": "apiKey", "in": "header", "name": "Authorization",
            "description": "Written as `Shelf <key>`.",
        },
        "named": {"type": "http", "scheme": "token"},
        "bearer": {"type": "http", "scheme": "bearer"},
        "session": {"type": "apiKey", "in": "cookie", "name": "sid"},
    })
}

#[test]
fn a_prefix_comes_from_the_document_unless_the_configuration_gives_one() {
    let found = text(schemes(), &[], "").unwrap();
    assert!(found.contains(r#"Prefixed("Shelf",&rt::Scheme::Header("Authorization"))"#));
    assert!(found.contains(r#""named",rt::Scheme::Prefixed("Token",&rt::Scheme::Bearer)"#));

    let config = "client.prefixes = { described = '', bearer = 'jwt=' }";
    let stated = text(schemes(), &[], config).unwrap();
    assert!(stated.contains(r#""described",rt::Scheme::Header("Authorization")"#));
    assert!(stated.contains(r#""bearer",rt::Scheme::Prefixed("jwt=",&rt::Scheme::Bearer)"#));
}

#[test]
fn a_prefix_that_cannot_be_sent_is_refused() {
    for (entry, expected) in [
        ("baerer = 'A'", "did you mean `bearer`?"),
        ("session = 'A'", "a key in a header"),
        ("bearer = \"A\\n\"", "printable ASCII"),
    ] {
        let error = text(schemes(), &[], &format!("client.prefixes.{entry}")).unwrap_err();
        assert!(error.contains(expected), "{error}");
    }
}

#[test]
fn open_operations_get_credentials_only_if_the_marks_say_nothing() {
    let rote = [json!([]), json!([{}])];
    let any = "securities:&[None],";
    assert!(text(json!({}), &rote, "").unwrap().contains(any));

    let meant = text(json!({}), &[json!([]), Value::Null], "").unwrap();
    assert!(meant.contains("securities:&[None,Some(&[])],"));
    let declared = text(schemes(), &rote, "").unwrap();
    assert!(declared.contains("securities:&[Some(&[]),Some(&[&[]])],"));
}

#[test]
fn only_a_crate_with_a_users_flow_can_sign_in() {
    let with = |flows: Value, config: &str| {
        text(
            json!({"user": {"type": "oauth2", "flows": flows}}),
            &[],
            config,
        )
        .unwrap()
    };
    let has_module = |text: String| text.contains("pubstructSignIn{");
    let machine = json!({"clientCredentials": {"tokenUrl": "/token"}});
    let device = json!({"deviceAuthorization": {"deviceAuthorizationUrl": "/d", "tokenUrl": "/t"}});
    assert!(!has_module(with(machine.clone(), "")));
    assert!(has_module(with(machine, "client.sign-in = true")));
    assert!(!has_module(with(device.clone(), "client.sign-in = false")));

    let found = with(device, "");
    assert!(found.contains(r#"Device,start_url:Some("/d"),token_url:Some("/t"),refresh_url:None"#));
    assert!(has_module(found));
}

#[test]
fn the_url_of_an_issuers_metadata_reaches_the_crate() {
    let flow = r#"kind:rt::FlowKind::Discovered,start_url:Some("/issuer")"#;
    let oauth =
        json!({"user": {"type": "oauth2", "oauth2MetadataUrl": "/issuer", "deprecated": true}});
    let found = text(oauth, &[Value::Null], "").unwrap();
    assert!(found.contains(flow) && found.contains("pubfndiscover("));
    assert!(found.contains("`user`(deprecated):"));
    let open_id = json!({"user": {"type": "openIdConnect", "openIdConnectUrl": "/issuer"}});
    for (config, expected) in [("", false), ("client.sign-in = true", true)] {
        let found = text(open_id.clone(), &[Value::Null], config).unwrap();
        assert_eq!(found.contains(flow), expected, "{config}");
    }
}
