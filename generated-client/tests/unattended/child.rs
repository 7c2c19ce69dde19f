//! Runs part of a test in a process of its own, which can have its own environment.
//!
//! The test binary starts itself again with only that test. The test first calls [`take_over`],
//! which in the child does the work and exits.

use std::process::{Command, ExitCode};

const ARGUMENTS: &str = "TEST_CHILD_ARGUMENTS";
const MARKER: &str = "-- child output --\n";

#[derive(Debug)]
pub struct Outcome {
    pub succeeded: bool,
    pub stdout: String,
    pub stderr: String,
}

pub fn take_over(main: fn(Vec<String>) -> ExitCode) {
    if let Ok(arguments) = std::env::var(ARGUMENTS) {
        print!("{MARKER}");
        let arguments = arguments.lines().map(str::to_owned).collect();
        // On a thread of its own, it may start a runtime.
        let code = std::thread::spawn(move || main(arguments)).join().unwrap();
        std::process::exit((code != ExitCode::SUCCESS).into());
    }
}

pub async fn run(test: &str, arguments: &[&str], environment: &[(&str, &str)]) -> Outcome {
    let mut command = Command::new(std::env::current_exe().unwrap());
    command.args(["--exact", test, "--nocapture"]);
    for (name, _) in std::env::vars_os() {
        let upper = name.to_string_lossy().to_ascii_uppercase();
        if upper.starts_with("GH_") || upper.starts_with("GITHUB_") || upper.ends_with("_PROXY") {
            command.env_remove(name);
        }
    }
    command.env(ARGUMENTS, arguments.join("\n"));
    command.envs(environment.iter().copied());
    let output = tokio::task::spawn_blocking(move || command.output().unwrap());
    let output = output.await.unwrap();
    let stdout = String::from_utf8(output.stdout).unwrap();
    let (_, stdout) = stdout.split_once(MARKER).expect("the child takes over");
    Outcome {
        succeeded: output.status.success(),
        stdout: stdout.to_owned(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}
