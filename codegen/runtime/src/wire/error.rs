//! Why a value did not decode as declared, where, and what became of it.

use std::borrow::Cow;
use std::fmt;

use serde_json::Value;

use super::path::{self, Detail, Step};

/// The result of one step of decoding.
pub type Decoded<T> = Result<T, Failure>;

/// A fault on its way up, gathering its path. Its message never quotes a value.
pub struct Failure(pub(super) Box<Details>);

pub(super) struct Details {
    pub fault: Fault,
    pub state: Outcome,
    /// The same value in another JSON type would do.
    pub is_convertible: bool,
    /// A strict struct met it. It is an error whatever `state` says, which then only tells whether
    /// tolerance would have helped.
    pub is_strict: bool,
}

/// What became of a value that has a fault somewhere in it.
pub(super) enum Outcome {
    /// Its destination is filled, and each stand-in is remembered by a struct.
    Noted,
    /// Its destination is filled, but it will do only as the field of a struct: it has these stand-ins
    /// for the struct to remember, or it is an object with none of its required keys.
    Unheld(Vec<Repair>),
    /// Its destination is of no use. The value is here if it was read from a stream to its end; without
    /// it, a stream cannot go on.
    Refused(Option<Value>),
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(super) struct Fault {
    pub why: Why,
    pub steps: Vec<Step<'static>>,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(super) enum Why {
    /// What was expected, and what was found.
    Mismatch(&'static str, &'static str),
    /// What was expected.
    Missing(&'static str),
    Other(Cow<'static, str>),
}

/// A place that holds a stand-in.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(super) struct Finding {
    pub steps: Vec<Step<'static>>,
    pub declared: &'static str,
    pub found: &'static str,
    /// What strict decoding says of the value there.
    pub cause: Fault,
}

impl Finding {
    /// For a value that is itself at fault, and not by one of its parts.
    pub fn new(declared: &'static str, found: &'static str, why: Why) -> Self {
        let steps = Vec::new();
        Self {
            steps: Vec::new(),
            declared,
            found,
            cause: Fault { why, steps },
        }
    }
}

/// A stand-in inside a list or a map, with the value that it stands for.
pub(super) struct Repair {
    pub place: Finding,
    pub came: Value,
}

impl Failure {
    #[cold]
    fn of(why: Why) -> Self {
        let steps = Vec::new();
        Self(Box::new(Details {
            fault: Fault { why, steps },
            state: Outcome::Refused(None),
            is_convertible: false,
            is_strict: false,
        }))
    }

    #[cold]
    pub fn new(message: impl Into<Cow<'static, str>>) -> Self {
        Self::of(Why::Other(message.into()))
    }

    #[cold]
    pub fn mismatch(expected: &'static str, found: &'static str) -> Self {
        Self::of(Why::Mismatch(expected, found))
    }

    #[cold]
    pub(super) fn missing(expected: &'static str) -> Self {
        Self::of(Why::Missing(expected))
    }

    #[cold]
    pub(super) fn convertible(mut self) -> Self {
        self.0.is_convertible = true;
        self
    }

    /// The refusal of a value that was read to its end, so that what is around it can go on.
    #[cold]
    pub fn of_value(self, came: Value) -> Self {
        self.in_state(Outcome::Refused(Some(came)))
    }

    pub(super) fn in_state(mut self, state: Outcome) -> Self {
        self.0.state = state;
        self
    }

    pub(super) fn take_state(&mut self) -> Outcome {
        std::mem::replace(&mut self.0.state, Outcome::Refused(None))
    }

    /// The refusal of the value that has this one at `step`.
    #[cold]
    pub(super) fn at(mut self, step: Step<'static>) -> Self {
        self.0.fault.steps.insert(0, step);
        self.0.is_convertible = false;
        self.in_state(Outcome::Refused(None))
    }

    pub(super) fn is_refusal(&self) -> bool {
        matches!(self.0.state, Outcome::Refused(_))
    }

    pub(super) fn is_read_to_its_end(&self) -> bool {
        !matches!(self.0.state, Outcome::Refused(None))
    }

    /// Whether the value is whole, and may be given to a caller.
    pub(super) fn is_tolerated(&self) -> bool {
        matches!(self.0.state, Outcome::Noted) && !self.0.is_strict
    }
}

/// Whether the value may be given to a caller, if only with stand-ins.
pub(super) fn is_whole(outcome: &Decoded<()>) -> bool {
    !outcome.as_ref().is_err_and(|it| !it.is_tolerated())
}

impl fmt::Debug for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fault.fmt(f)
    }
}

impl fmt::Display for Why {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Why::Mismatch(expected, found) => write!(f, "expected {expected}, found {found}"),
            Why::Missing(_) => f.write_str("a required value is missing"),
            Why::Other(message) => f.write_str(message),
        }
    }
}

/// JSON that does not fit its model. It says where, and never quotes a value.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct DecodeError {
    path: String,
    /// The last steps of the path.
    steps: Vec<Step<'static>>,
    message: String,
    tolerance_would_help: bool,
}

impl DecodeError {
    /// The JSON path of the value that does not fit, such as `$.items[3].id`.
    pub fn path(&self) -> &str {
        &self.path
    }

    /// What is wrong with it.
    pub fn message(&self) -> &str {
        &self.message
    }

    pub(super) fn new(steps: &[Step<'static>], why: &Why) -> Self {
        Self {
            path: path::spell(steps, Detail::Everything),
            steps: steps.to_vec(),
            message: why.to_string(),
            tolerance_would_help: false,
        }
    }

    /// The same error, less each key of a map in which the server echoes one of `secrets`.
    #[cold]
    pub(crate) fn without(mut self, secrets: &[String]) -> Self {
        let parent = self.path.len() + 1 - path::spell(&self.steps, Detail::Everything).len();
        for step in &mut self.steps {
            if matches!(step, Step::Key(key) if secrets.iter().any(|it| echoes(key, it))) {
                *step = Step::Key("[redacted]".into());
            }
        }
        let own = path::spell(&self.steps, Detail::Everything);
        self.path.replace_range(parent.., &own[1..]);
        self
    }

    /// The same error, for a value that was cut out of a larger one at the path `parent`.
    pub(crate) fn within(mut self, parent: &str) -> Self {
        self.path = self.path.replacen('$', parent, 1);
        self
    }
}

/// A long key may have been cut, and a short secret is part of ordinary words.
fn echoes(key: &str, secret: &str) -> bool {
    match secret.len() {
        0 => false,
        1..6 => key.split(' ').any(|word| word == secret),
        _ => key.contains(secret.get(..32).unwrap_or(secret)),
    }
}

impl From<Failure> for DecodeError {
    fn from(Failure(details): Failure) -> Self {
        Self {
            tolerance_would_help: matches!(details.state, Outcome::Noted),
            ..Self::new(&details.fault.steps, &details.fault.why)
        }
    }
}

impl fmt::Display for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "at {}: {}", self.path, self.message)?;
        if self.tolerance_would_help {
            f.write_str("; generate with `decoding = \"tolerant\"` to accept it")?;
        }
        Ok(())
    }
}

impl std::error::Error for DecodeError {}
