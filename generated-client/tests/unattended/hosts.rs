//! Each product's requests go to that product's hosts.

use generated_client::{Client, ClientBuilder};

use crate::bodies::upload;
use crate::fixtures::*;

/// Where a read and an upload go, less the operation's own path. Nothing leaves the process.
pub async fn destinations(builder: ClientBuilder) -> Vec<String> {
    let peer = Peer::script([settings(), Reply::status(201)]);
    let client = builder
        .token(TOKEN)
        .transport(peer.clone())
        .build()
        .unwrap();
    read(&client).await.unwrap();
    upload(&client, vec![1].into()).await.unwrap();
    assert_eq!(peer.each(bearer), [TOKEN; 2]);
    peer.each(|it| {
        let end = it.target.find("/orgs/").or(it.target.find("/repos/"));
        format!("{}{}", it.origin, &it.target[..end.unwrap()])
    })
}

#[tokio::test(start_paused = true)]
async fn an_upload_host_follows_from_any_base_url() {
    let cases = [
        ("https://api.github.com/", "https://uploads.github.com"),
        ("https://api.acme.ghe.com", "https://uploads.acme.ghe.com"),
        (
            "https://git.example.test/api/v3/",
            "https://git.example.test/api/uploads",
        ),
        (
            "https://proxy.example.test/github",
            "https://proxy.example.test/github",
        ),
        (
            "https://api.github.com.example.test",
            "https://api.github.com.example.test",
        ),
        ("http://127.0.0.1:8080", "http://127.0.0.1:8080"),
    ];
    for (base, uploads) in cases {
        let found = destinations(Client::builder().base_url(base)).await;
        assert_eq!(found, [base.trim_end_matches('/'), uploads]);
    }
}

#[tokio::test(start_paused = true)]
async fn the_caller_may_name_the_upload_host() {
    let own = "https://files.example.test/up";
    let builders = [
        Client::builder().upload_url(own),
        Client::builder().replace_server("https://uploads.github.com", own),
    ];
    for builder in builders {
        assert_eq!(destinations(builder).await, ["https://api.github.com", own]);
    }
}

#[cfg(feature = "enterprise-admin")]
#[tokio::test(start_paused = true)]
async fn management_routes_have_no_prefix_and_take_the_password() {
    let server = || Client::builder().enterprise_server("git.example.test");
    let at = |url| Client::builder().enterprise_server(url);
    let console = "https://console.example.test";
    let cases = [
        (server(), "https://git.example.test:8443"),
        (
            at("http://git.example.test"),
            "http://git.example.test:8080",
        ),
        (at("git.example.test:444"), "https://git.example.test:444"),
        (server().management_url(console), console),
    ];
    for (builder, origin) in cases {
        let peer = Peer::script([Reply::status(200)]);
        let builder = builder.token(TOKEN).basic_auth("id", "secret");
        let admin = builder
            .transport(peer.clone())
            .build()
            .unwrap()
            .enterprise_admin();
        admin.get_version().send_raw().await.map(drop).unwrap();
        assert_eq!(peer.each(|it| it.origin.clone()), [origin]);
        assert_eq!(peer.lines(), ["GET /manage/v1/version"]);
        assert_eq!(peer.each(bearer), ["Basic aWQ6c2VjcmV0"]);
    }
}
