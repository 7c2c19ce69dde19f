//! Finds a loop of links in bounded memory.

use std::collections::VecDeque;

use super::super::base::fingerprint;

const RECENT: usize = 1024;

/// A loop within the recent links is found before any page comes twice. A longer one is found by
/// Brent's method: it must come back to a landmark that is moved ever more rarely.
#[derive(Default)]
pub(super) struct LoopDetector {
    recent: VecDeque<u64>,
    landmark: Option<u64>,
    steps: u64,
}

impl LoopDetector {
    pub fn revisits(&mut self, link: &str) -> bool {
        let link = fingerprint(link);
        let is_known = self.landmark == Some(link) || self.recent.contains(&link);
        self.recent.push_front(link);
        self.recent.truncate(RECENT);
        self.steps += 1;
        if self.steps.is_power_of_two() {
            self.landmark = Some(link);
        }
        is_known
    }
}
