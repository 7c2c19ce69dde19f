//! `format: uuid`.

pub use ::uuid::Uuid;
use ::uuid::fmt::Hyphenated;

use super::wire::{Decode, Decoded, Encode, Input, View};

impl Decode for Uuid {
    fn decode(input: &mut dyn Input) -> Decoded<Self> {
        let parse = |text: &str| Some((Uuid::try_parse(text).ok()?, text.len()));
        let (id, length) = input.scalar("a UUID", |it| parse(it.as_text()?))?;
        // In a union, the standard form beats a plain string, and any other loses to one.
        input.score(if length == Hyphenated::LENGTH { 1 } else { -1 });
        Ok(id)
    }
}

impl Encode for Uuid {
    fn view(&self) -> View<'_> {
        View::Text(self.to_string().into())
    }
}
