//! Bundles that a list only links to.

use generated_client::ErrorKind;
use serde_json::json;

use crate::fixtures::*;

fn packed(bytes: &[u8]) -> Reply {
    Reply::status(200).body(snap::raw::Encoder::new().compress_vec(bytes).unwrap())
}

#[tokio::test(start_paused = true)]
async fn a_null_bundle_is_fetched_without_credentials_and_unpacked() {
    let bundle = json!({"mediaType": "application/vnd.dev.sigstore.bundle.v0.3+json"});
    let text = bundle.to_string();
    let storage = Server::script([packed(text.as_bytes()), Reply::status(200).body(text)]).await;
    let url = format!("{}/bundle.json.sn?sig=a%2Bb", storage.url());
    let listed = json!({"attestations": [{"bundle": null, "bundle_url": url, "repository_id": 1}]});
    let server = Server::script([Reply::json(200, listed)]).await;
    let builder = server.builder().token(TOKEN).default_header("x-key", TOKEN);
    let client = builder.build().unwrap();

    let found = client
        .orgs()
        .list_attestations("acme", "sha256:ab")
        .all()
        .await
        .unwrap();
    assert_eq!(found[0].bundle, None);
    for _ in ["packed", "plain"] {
        let fetched = client.attestation_bundle(found[0].bundle_url.as_ref().unwrap());
        assert_eq!(*fetched.await.unwrap(), bundle);
    }
    assert_eq!(storage.lines(), ["GET /bundle.json.sn?sig=a%2Bb"; 2]);
    let private = storage.each(|it| it.header("authorization").or(it.header("x-key")));
    assert_eq!(private, [None, None]);
}

#[tokio::test(start_paused = true)]
async fn a_bundle_that_is_too_large_or_broken_is_an_error() {
    let peer = Peer::script([
        packed(&[b' '; 5000]),
        Reply::status(200).body([9, 255, 255]),
    ]);
    let client = peer.builder().max_body_size(1000).build().unwrap();
    failure(
        client.attestation_bundle(peer.url()).await,
        ErrorKind::TooLarge,
    );
    failure(
        client.attestation_bundle(peer.url()).await,
        ErrorKind::Decode,
    );
    failure(
        client.attestation_bundle("file:///bundle").await,
        ErrorKind::InvalidRequest,
    );
}
