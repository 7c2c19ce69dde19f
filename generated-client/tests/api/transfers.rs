//! Uploads and downloads, which are streamed.

use futures_util::{TryStreamExt, stream};
use generated_client::Upload;
use serde_json::json;

use crate::exchange::*;
use crate::samples::*;
use crate::support::Fault;

#[tokio::test]
async fn a_release_asset_goes_to_the_upload_host_from_a_stream_or_a_file() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, b"one\xfftwo").unwrap();
    let chunks = stream::iter([&b"one"[..], b"\xff", b"two"].map(std::io::Result::Ok));
    for (upload, content_type) in [
        (
            Upload::from_stream(chunks, Some(7)).content_type("application/zip"),
            "application/zip",
        ),
        (Upload::from_path(&file), "application/octet-stream"),
    ] {
        let asset = json!({
            "id": 5, "name": "a b.zip", "label": "Linux", "state": "uploaded", "size": 7,
            "content_type": content_type, "download_count": 0, "uploader": null,
        });
        let asset = Reply::json(201, dated(linked(asset, "browser_download")));
        let (api, uploads) = (Server::script([]).await, Server::script([asset]).await);
        let github = api
            .builder()
            .token(TOKEN)
            .upload_url(uploads.url())
            .build()
            .unwrap();

        let request = github
            .repos()
            .upload_release_asset("acme", "web", 9, "a b.zip", upload);
        let asset = request.label("Linux").await.unwrap();

        assert_eq!((asset.id, asset.state.as_str()), (5, "uploaded"));
        assert_eq!(api.lines(), [""; 0]);
        assert_eq!(
            uploads.lines(),
            ["POST /repos/acme/web/releases/9/assets?name=a%20b.zip&label=Linux"]
        );
        let request = &uploads.requests()[0];
        assert_eq!(request.body, b"one\xfftwo");
        assert_eq!(request.header("content-length").unwrap(), "7");
        assert_eq!(request.header("content-type").unwrap(), content_type);
        assert_eq!(
            request.header("authorization"),
            Some(format!("Bearer {TOKEN}"))
        );
    }
}

#[tokio::test]
async fn an_archive_is_read_as_it_arrives_from_a_host_that_gets_no_token() {
    // A body with no end, and more of it read than the client would ever buffer.
    let storage = Server::script([Reply::status(200).body([7; 4096]).fault(Fault::Endless)]).await;
    let location = format!("{}/web.tar.gz?signature=s", storage.url());
    let api = Server::script([Reply::status(302).header("location", location)]).await;
    let github = api
        .builder()
        .token(TOKEN)
        .max_body_size(1000)
        .build()
        .unwrap();

    let request = github.repos().download_tarball_archive("acme", "web", "v1");
    let mut archive = request.await.unwrap().into_inner();
    let mut length = 0;
    while length < 100_000 {
        let chunk = archive.try_next().await.unwrap().unwrap();
        assert!(chunk.iter().all(|&byte| byte == 7));
        length += chunk.len();
    }

    assert_eq!(api.lines(), ["GET /repos/acme/web/tarball/v1"]);
    assert_eq!(storage.lines(), ["GET /web.tar.gz?signature=s"]);
    assert_eq!(storage.requests()[0].header("authorization"), None);
}

#[tokio::test]
async fn a_release_asset_comes_at_once_or_by_redirect() {
    let content = || Reply::status(200).body(*b"\x00\xff");
    let redirect = Reply::status(302).header("location", "{base}/blob");
    for script in [vec![content()], vec![redirect, content()]] {
        let server = Server::script(script).await;
        let request = server
            .client()
            .repos()
            .get_release_asset_download("acme", "web", 5);
        let bytes = request.await.unwrap().into_inner().bytes().await.unwrap();
        assert_eq!(&bytes[..], b"\x00\xff");
        assert_eq!(server.lines()[0], "GET /repos/acme/web/releases/assets/5");
        assert_eq!(
            server.requests()[0].header("accept").unwrap(),
            "application/octet-stream"
        );
    }
}
