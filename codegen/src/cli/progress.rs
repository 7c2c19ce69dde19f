//! Times the stages, and shows the current one on a terminal once a run has grown long.

use std::io::{self, Write};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use super::Terminal;

const QUIET_TIME: Duration = Duration::from_millis(500);
const TICK: Duration = Duration::from_millis(100);
const LINE_WIDTH: usize = 24;

/// The line that it shows is wiped when it is dropped.
pub struct Progress {
    stages: Vec<(String, Instant)>,
    display: Option<(Sender<String>, JoinHandle<()>)>,
}

impl Progress {
    pub fn start(terminal: &Terminal) -> Self {
        let spawn = || {
            let (sender, receiver) = mpsc::channel();
            let thread = thread::Builder::new().spawn(move || show(&receiver));
            Some((sender, thread.ok()?))
        };
        Self {
            stages: Vec::new(),
            display: terminal.shows_progress().then(spawn).flatten(),
        }
    }

    pub fn begin(&mut self, stage: impl ToString) {
        self.stages.push((stage.to_string(), Instant::now()));
        if let Some((sender, _)) = &self.display {
            let _ = sender.send(stage.to_string());
        }
    }

    /// Gives a table of how long each stage took.
    pub fn finish(self) -> String {
        let line = |stage: &str, time: Duration| format!("{stage:<6}{:>8.3} s", time.as_secs_f64());
        let ends = self.stages.iter().skip(1).map(|(_, start)| *start);
        let (mut table, mut total) = (String::new(), Duration::ZERO);
        for ((stage, start), end) in self.stages.iter().zip(ends.chain([Instant::now()])) {
            table += &(line(stage, end - *start) + "\n");
            total += end - *start;
        }
        table + &line("total", total)
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some((sender, thread)) = self.display.take() {
            drop(sender);
            let _ = thread.join();
        }
    }
}

fn show(stages: &Receiver<String>) {
    let started = Instant::now();
    let mut stage = String::new();
    let mut shown = false;
    let draw = |line: &str| drop(write!(io::stderr(), "{line:LINE_WIDTH$}\r"));
    loop {
        match stages.recv_timeout(TICK) {
            Ok(next) => stage = next,
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => break,
        }
        if started.elapsed() >= QUIET_TIME {
            let seconds = started.elapsed().as_secs_f64();
            draw(&format!("{stage}... {seconds:.1} s"));
            shown = true;
        }
    }
    if shown {
        draw("");
    }
}
