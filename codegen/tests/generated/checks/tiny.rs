use ::tiny::{Client, models};
use serde_json::json;

use crate::support::{Reply, Server};

#[tokio::test]
async fn a_note_is_added_and_listed() {
    let server = Server::start();
    let client = Client::builder()
        .base_url(server.url())
        .token("t")
        .build()
        .unwrap();

    let note = models::NoteInput::new("milk").colour(models::NoteColour::SkyBlue);
    client.notes().add("home", note).await.unwrap();
    let request = server.request();
    assert_eq!(request.line, "POST /folders/home/notes");
    assert_eq!(request.text(), r#"{"text":"milk","colour":"sky-blue"}"#);
    assert_eq!(request.header("authorization"), Some("Bearer t"));
    assert_eq!(request.header("user-agent"), Some("tiny/0.1.0"));

    server.reply(Reply::json(200, json!([{"id": 1, "text": "milk"}])));
    let notes: Vec<models::Note> = client.notes().list("home").limit(5).all().await.unwrap();
    assert_eq!((notes.len(), notes[0].id), (1, 1));
    assert_eq!(server.lines(), ["GET /folders/home/notes?limit=5"]);
}
