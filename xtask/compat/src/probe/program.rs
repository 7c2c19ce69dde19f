//! A program whose every line knows what it is there for.

use crate::api::Item;

/// The library under test is called `subject`.
const PREAMBLE: &str = r#"#![recursion_limit = "512"]
#![deny(ambiguous_glob_imports)]
use std::marker::PhantomData;
use subject::*;
/// With two impls the compiler cannot guess `U`, so a function that is passed the result of `exact`
/// has to ask for just that type: a caller's `.into()` or `.parse()` depends on it.
trait Exact<U> {}
impl<T> Exact<T> for T {}
impl<T> Exact<(T,)> for T {}
const fn exact<T: Exact<U>, U>(value: T) -> U { std::mem::forget(value); loop {} }
"#;

/// An item, or one of its members.
pub type Purpose<'a> = (&'a Item, Option<&'a str>);

#[derive(Default)]
pub struct Program<'a> {
    code: String,
    purposes: Vec<Purpose<'a>>,
}

impl<'a> Program<'a> {
    pub fn line(&mut self, purpose: Purpose<'a>, code: impl AsRef<str>) {
        self.code.extend([code.as_ref(), "\n"]);
        self.purposes.push(purpose);
    }

    /// A name that no other line has.
    pub fn fresh_name(&self) -> String {
        format!("_{}", self.purposes.len())
    }

    pub fn source(&self) -> String {
        format!("{PREAMBLE}{}", self.code)
    }

    /// What the line of the source with this number is there for.
    pub fn purpose(&self, number: usize) -> Option<Purpose<'a>> {
        let index = number.checked_sub(PREAMBLE.lines().count() + 1)?;
        self.purposes.get(index).copied()
    }
}
