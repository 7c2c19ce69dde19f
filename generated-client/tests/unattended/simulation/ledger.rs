//! What has happened in one run, and which promises were broken.

use std::collections::{HashMap, HashSet};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use tokio::time::Instant;

pub type Shared = Arc<Mutex<Ledger>>;

pub struct Ledger {
    start: Instant,
    pub story: Vec<(Duration, &'static str, String)>,
    pub broken: Vec<String>,
    /// How many items the list has. It only grows, at its end.
    pub items: usize,
    /// How often the server has acted on each write, by the name of its call.
    pub effects: HashMap<String, u32>,
    /// The names of the calls that have ended or were dropped.
    pub closed: HashSet<String>,
    /// The longest wait that the server has asked for.
    pub longest_wait: Duration,
}

impl Ledger {
    pub fn new(items: usize) -> Self {
        Ledger {
            start: Instant::now(),
            story: Vec::new(),
            broken: Vec::new(),
            items,
            effects: HashMap::new(),
            closed: HashSet::new(),
            longest_wait: Duration::ZERO,
        }
    }

    pub fn now(&self) -> Duration {
        self.start.elapsed()
    }

    pub fn note(&mut self, event: &'static str, subject: &str) {
        self.story.push((self.now(), event, subject.to_owned()));
    }

    /// Notes that `subject` broke a promise, unless it was `kept`.
    pub fn check(&mut self, kept: bool, subject: &str, breach: &str) {
        if !kept {
            let breach = format!("{subject} {breach}");
            self.note("BROKEN", &breach);
            self.broken.push(format!("at {:?}, {breach}", self.now()));
        }
    }
}
