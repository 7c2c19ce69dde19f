//! A result of maps that has no model around it to remember their stand-ins.

use super::error::{Decoded, Outcome, Repair};
use super::input::{Decode, Input};
use super::mismatch::Mismatch;
use super::view::{Encode, View};

/// A `T` in which any map may have come as an empty list, as PHP writes it, with those places.
pub(crate) struct Maps<T>(pub T, pub Vec<Mismatch>);

impl<T: Decode> Decode for Maps<T> {
    fn decode_into(dest: &mut Option<Self>, input: &mut dyn Input) -> Decoded<()> {
        let mut value = None;
        let mut outcome = T::decode_into(&mut value, input);
        let found = take_empty_lists(&mut outcome);
        *dest = value.map(|it| Maps(it, found));
        outcome
    }
}

impl<T: Encode> Encode for Maps<T> {
    fn view(&self) -> View<'_> {
        self.0.view()
    }
}

/// Tolerates the stand-ins that nothing holds, if each is for an empty list.
#[inline]
fn take_empty_lists(outcome: &mut Decoded<()>) -> Vec<Mismatch> {
    let is_empty_list = |it: &Repair| it.came.as_array().is_some_and(Vec::is_empty);
    let Err(failure) = outcome else {
        return Vec::new();
    };
    let found = match &failure.0.state {
        Outcome::Unheld(all) if !all.is_empty() && all.iter().all(is_empty_list) => {
            Vec::from_iter(all.iter().map(|it| Mismatch::new(it.place.clone())))
        }
        _ => return Vec::new(),
    };
    failure.0.state = Outcome::Noted;
    found
}
