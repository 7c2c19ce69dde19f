//! Types that configuration supplies, and that have only serde's traits.
//!
//! Beside a copy of the runtime, `foreign!` implements our traits for them. No crate may do that
//! for a third crate's type where the runtime is a crate too. There, a value that holds such a type
//! is read and written whole by serde, through the adapters here.

use std::array;

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::entry::from_foreign;
use super::error::Decoded;
use super::extra::Extra;
use super::input::{Decode, Dest, Input};
use super::nullable::Nullable;
use super::table::Table;
use super::unions::Variant;
use super::view::{Encode, View, foreign_view, view_map};
use super::{objects, writing};

/// A `T` under a type that has our traits. A view only borrows, and arrays of one are the only other
/// types that safe code can see a value as. `quoted` has the first two.
pub type Adapted<T> = [[[T; 1]; 1]; 1];

pub trait Serde: Serialize + DeserializeOwned {}

impl<T: Serialize + DeserializeOwned> Serde for T {}

impl<T: Serialize> Encode for Adapted<T> {
    fn view(&self) -> View<'_> {
        foreign_view(&self[0][0][0])
    }
}

impl<T: Serde> Decode for Adapted<T> {
    fn decode(input: &mut dyn Input) -> Decoded<Self> {
        from_foreign(input).map(|it| [[[it]]])
    }
}

/// How a `T` is read: as a `Wire`, from which it is then taken.
pub trait Via<T> {
    type Wire: Decode;

    fn take(wire: Self::Wire) -> T;
}

/// By its own [`Decode`].
#[derive(Debug)]
pub enum Direct {}

impl<T: Decode> Via<T> for Direct {
    type Wire = T;

    fn take(wire: T) -> T {
        wire
    }
}

/// By serde. The tables of models have this after `as`.
#[derive(Debug)]
pub enum Foreign {}

impl<T: Serde> Via<T> for Foreign {
    type Wire = Adapted<T>;

    fn take(wire: Adapted<T>) -> T {
        Self::unwrap(wire)
    }
}

impl Foreign {
    pub fn unwrap<T>([[[value]]]: Adapted<T>) -> T {
        value
    }

    pub fn view<T: Serialize>(value: &T) -> &dyn Encode {
        array::from_ref(array::from_ref(array::from_ref(value)))
    }

    pub fn dest<T: Serde>(dest: &mut Option<T>) -> impl Dest + '_ {
        ForeignDest(dest, None, Self::view)
    }

    pub fn variant<Inner: Serde, T>(make: &fn(Inner) -> T) -> impl Variant<T> + use<Inner, T> {
        ForeignVariant(*make)
    }

    /// For a struct whose undeclared keys have such values.
    pub fn read_object<T: Serde>(
        input: &mut dyn Input,
        table: &'static Table,
        dests: &mut [&mut dyn Dest],
        extra: &mut Extra<T>,
    ) -> Decoded<()> {
        let mut read = Extra::<Adapted<T>>::default();
        let outcome = objects::read_object(input, table, dests, &mut read);
        let values = read.map.into_iter();
        extra.map = values.map(|(key, it)| (key, Self::unwrap(it))).collect();
        extra.notes = read.notes;
        outcome
    }

    pub fn view_object<'a, T: Serialize>(
        table: &Table,
        values: &[&'a dyn Encode],
        extra: &'a Extra<T>,
    ) -> View<'a> {
        let rest = view_map(extra.iter().map(|(key, it)| (&**key, Self::view(it))));
        writing::view_fields(table, values, rest, &extra.notes)
    }
}

/// The same for a field that is an `Option`, and may be left out.
pub enum ForeignOption {}

impl ForeignOption {
    pub fn view<T: Serialize>(field: &Option<T>) -> &dyn Encode {
        field.as_ref().map_or(&None::<bool>, Foreign::view)
    }

    pub fn dest<T: Serde>(dest: &mut Option<Option<T>>) -> impl Dest + '_ {
        ForeignDest(dest, Some(|| None), Self::view)
    }
}

/// The same for a field that is a `Nullable`.
pub enum ForeignNullable {}

impl ForeignNullable {
    pub fn view<T: Serialize>(field: &Nullable<T>) -> &dyn Encode {
        match field {
            Nullable::Absent => &Nullable::<bool>::Absent,
            Nullable::Null => &Nullable::<bool>::Null,
            Nullable::Value(value) => Foreign::view(value),
        }
    }

    pub fn dest<T: Serde>(dest: &mut Option<Nullable<T>>) -> impl Dest + '_ {
        ForeignDest(dest, Some(|| Nullable::Absent), Self::view)
    }
}

/// A field's destination, with what the field holds if it is left out, and with its view.
struct ForeignDest<'a, T>(&'a mut Option<T>, Option<fn() -> T>, fn(&T) -> &dyn Encode);

impl<T: Serde> Dest for ForeignDest<'_, T> {
    fn fill(&mut self, input: &mut dyn Input) -> Decoded<()> {
        *self.0 = Some(from_foreign(input)?);
        Ok(())
    }

    fn leave_out(&mut self) -> bool {
        self.1.map(|nothing| *self.0 = Some(nothing())).is_some()
    }

    fn held(&self) -> Option<&dyn Encode> {
        self.0.as_ref().map(self.2)
    }
}

struct ForeignVariant<Inner, T>(fn(Inner) -> T);

impl<Inner: Serde, T> Variant<T> for ForeignVariant<Inner, T> {
    fn table(&self) -> &'static Table {
        &Table::EMPTY
    }

    fn decode(&self, dest: &mut Option<T>, input: &mut dyn Input) -> Decoded<()> {
        *dest = Some(self.0(from_foreign(input)?));
        Ok(())
    }
}
