//! A service that answers with what it was given.

use futures_util::{StreamExt, stream};
use serde_json::{Value, json};
use served::models::{Kiln, Refusal, Shelf};
use served::server::echo::*;
use served::server::kilns::*;
use served::server::{self, Error, Event, Events, Grant, Lines, Parts, StatusCode};
use served::{Secret, Upload};

pub struct Pottery;

async fn described(upload: Upload) -> Result<Value, Error> {
    let labels = json!([upload.name(), upload.media_type()]);
    let bytes = upload.into_bytes().await?;
    let sum: u64 = bytes.iter().map(|it| u64::from(*it)).sum();
    Ok(json!({"labels": labels, "length": bytes.len(), "sum": sum}))
}

impl server::echo::Handlers for Pottery {
    async fn styles(&self, call: StylesCall) -> Result<StylesReply, Error> {
        let mut all = json!({
            "plain": call.plain, "label": call.label, "matrix": call.matrix, "limit": call.limit,
            "tag": call.tag, "ids": call.ids, "words": call.words, "near": call.near,
            "where": call.r#where, "json": call.json, "serial": call.serial,
            "corner": call.x_corner, "theme": call.theme,
        });
        all.as_object_mut().unwrap().retain(|_, it| !it.is_null());
        Ok(StylesReply::Ok(all))
    }

    async fn read_json(&self, call: ReadJsonCall) -> Result<ReadJsonReply, Error> {
        Ok(ReadJsonReply::Ok(json!({"name": call.name})))
    }

    async fn read_file(&self, call: ReadFileCall) -> Result<ReadFileReply, Error> {
        Ok(ReadFileReply::Ok(json!({"path": call.path})))
    }

    async fn cancel(&self, call: CancelCall) -> Result<CancelReply, Error> {
        Ok(CancelReply::Ok(json!({"id": call.id})))
    }

    async fn add_ware(&self, call: AddWareCall) -> Result<AddWareReply, Error> {
        Ok(AddWareReply::Ok(call.body))
    }

    async fn add_ticket(&self, call: AddTicketCall) -> Result<AddTicketReply, Error> {
        Ok(AddTicketReply::Ok(json!(call.body)))
    }

    async fn search(&self, call: SearchCall) -> Result<SearchReply, Error> {
        Ok(SearchReply::Ok(json!([call.exact, call.body])))
    }

    async fn nudge(&self, call: NudgeCall) -> Result<NudgeReply, Error> {
        Ok(NudgeReply::Ok(json!(call.body)))
    }

    async fn add_note(&self, call: AddNoteCall) -> Result<AddNoteReply, Error> {
        Ok(AddNoteReply::Ok(match call.body {
            AddNoteBody::Form(note) => json!({"form": note}),
            AddNoteBody::Text(text) => json!({"text": text}),
            AddNoteBody::Lines(points) => json!({"lines": points}),
        }))
    }

    async fn add_photos(&self, call: AddPhotosCall) -> Result<AddPhotosReply, Error> {
        let mut files = vec![described(call.body.cover).await?];
        for other in call.body.others.unwrap_or_default() {
            files.push(described(other).await?);
        }
        let (year, at) = (call.body.year, call.body.at);
        Ok(AddPhotosReply::Ok(
            json!({"files": files, "year": year, "at": at}),
        ))
    }

    async fn copy_blob(&self, call: CopyBlobCall) -> Result<CopyBlobReply, Error> {
        Ok(CopyBlobReply::Ok(match call.parts.uri.query() {
            Some("whole") => call.body.into_bytes().await?.into(),
            _ => call.body,
        }))
    }
}

fn grant(secret: &Secret, right: &str, name: &str) -> Result<Grant<String>, Error> {
    match secret.expose() == right {
        true => Ok(Grant::new(name.to_owned())),
        false => Err(Error::unauthorized()),
    }
}

impl server::Authenticate for Pottery {
    type Identity = String;

    async fn oauth(&self, token: Secret, _: &Parts) -> Result<Grant<String>, Error> {
        match token.expose() {
            "writer" => Ok(Grant::new("writer".to_owned()).scopes(["write"])),
            "outage" => Err(std::io::Error::other("the directory is down").into()),
            _ => grant(&token, "reader", "reader"),
        }
    }

    async fn login(
        &self,
        user: String,
        password: Secret,
        _: &Parts,
    ) -> Result<Grant<String>, Error> {
        grant(&password, "a:b", &user)
    }

    async fn key(&self, key: Secret, _: &Parts) -> Result<Grant<String>, Error> {
        grant(&key, "k+ y", "key")
    }

    async fn session(&self, key: Secret, _: &Parts) -> Result<Grant<String>, Error> {
        grant(&key, "s", "session")
    }
}

impl server::kilns::Handlers for Pottery {
    async fn add_kiln(&self, call: AddKilnCall<String>) -> Result<AddKilnReply, Error> {
        let mut kiln = Kiln::new(1, call.body.name).passcode(call.body.passcode);
        (kiln.shelves, kiln.price) = (call.body.shelves, call.body.price);
        let reply = AddKilnReply::Created {
            body: kiln,
            location: "/kilns/1".to_owned(),
            x_left: None,
        };
        Ok(reply.with_header("x-caller", call.identity))
    }

    async fn get_kiln(&self, call: GetKilnCall<String>) -> Result<GetKilnReply, Error> {
        let refusal = Refusal::new("no");
        Ok(match call.id {
            1 => GetKilnReply::Ok(Kiln::new(1, call.identity.unwrap_or("nobody".into()))),
            2 => GetKilnReply::Ok(Kiln::new(2, "far too long")),
            3 => GetKilnReply::ClientError(StatusCode::GONE, refusal),
            4 => GetKilnReply::ClientError(StatusCode::NOT_FOUND, refusal),
            5 => GetKilnReply::Default(StatusCode::BAD_GATEWAY, "later".into()),
            6 => GetKilnReply::NotFound.with_header("x-broken", "a\r\nb: c"),
            7 => Err(std::io::Error::other("the disk at /secret/place failed"))?,
            _ => GetKilnReply::NotFound,
        })
    }

    async fn watch(&self, call: WatchCall) -> Result<WatchReply, Error> {
        let shelf = Shelf::new("a").combination("1234");
        if call.parts.uri.query() == Some("lines") {
            return Ok(WatchReply::OkLines(Lines::new(stream::iter([
                shelf,
                Shelf::new("b"),
            ]))));
        }
        // It never ends, so its first event is seen only if it is sent at once.
        let first = stream::iter([Event::new(shelf).name("loaded").id("1")]);
        Ok(WatchReply::Ok(Events::new(first.chain(stream::pending()))))
    }
}
