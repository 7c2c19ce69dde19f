use ::service::Nullable;
use ::service::models::{Book, EditBookBody, LendBody, Span};

use super::{assert_refused, start};
use crate::support::Server;

#[track_caller]
fn assert_body(server: &Server, content_type: &str, text: &str) {
    let request = server.request();
    assert_eq!(
        (request.header("content-type"), request.text()),
        (Some(content_type), text)
    );
    assert_eq!(
        request.header("content-length"),
        Some(&*text.len().to_string())
    );
}

#[tokio::test]
async fn the_caller_chooses_among_media_types() {
    let (server, client) = start();
    client.bodies().add_book(Book::new("Émile")).await.unwrap();
    assert_body(
        &server,
        "application/vnd.library+json",
        r#"{"title":"Émile"}"#,
    );
    client.bodies().add_book_text("\"Émile\"").await.unwrap();
    assert_body(&server, "text/plain", "\"Émile\"");
}

#[tokio::test]
async fn an_optional_body_has_a_setter() {
    let (server, client) = start();
    client.bodies().edit_book().await.unwrap();
    let request = server.request();
    assert_eq!((request.header("content-type"), request.text()), (None, ""));

    let edit = |body| client.bodies().edit_book().body(body);
    edit(EditBookBody::new().note(Nullable::Null))
        .await
        .unwrap();
    assert_body(&server, "application/json", r#"{"note":null}"#);
    assert_refused(
        &server,
        edit(EditBookBody::new().weight(f64::INFINITY)).await,
    );
}

#[tokio::test]
async fn a_form_writes_each_field_in_its_style() {
    let (server, client) = start();
    let form = LendBody::new("a b&c").note(Nullable::Null).tags(["x", "y"]);
    let form = form.span(Span::new(1, "z")).flat(Span::new(2, "w"));
    client
        .bodies()
        .lend(form.books([Book::new("p"), Book::new("q")]))
        .await
        .unwrap();
    let expected = [
        "reader=a%20b%26c&note=&tags=x&tags=y",
        "span=%7B%22from%22%3A1%2C%22to%22%3A%22z%22%7D",
        "from=2&to=w",
        "books%5B0%5D%5Btitle%5D=p&books%5B1%5D%5Btitle%5D=q",
    ];
    assert_body(
        &server,
        "application/x-www-form-urlencoded",
        &expected.join("&"),
    );
}
