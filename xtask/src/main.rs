//! `cargo xtask`: runs `regenerate` itself, and builds any other task when it is asked for.
//!
//! It reads its few arguments by hand, since a fresh clone would have to wait for clap.

mod areas;
mod packages;
mod regenerate;

use std::ffi::OsString;
use std::process::ExitCode;

use anyhow::{Result, bail};

use packages::TASKS;
use regenerate::Mode;

const REGENERATE: &str = "Generate generated-client/ from specs/";

fn main() -> ExitCode {
    let args: Vec<_> = std::env::args_os().skip(1).collect();
    xtask::exit_code(run(&args))
}

fn run(args: &[OsString]) -> Result<ExitCode> {
    let words: Vec<_> = args.iter().map(|it| it.to_string_lossy()).collect();
    let words: Vec<&str> = words.iter().map(AsRef::as_ref).collect();
    match words[..] {
        [] => bail!("name a task\n\n{}", usage()),
        ["help" | "--help" | "-h"] => println!("{}", usage()),
        ["help", task] => return run(&[task.into(), "--help".into()]),
        ["regenerate"] => return regenerate::run(Mode::Write),
        ["regenerate", "--check"] => return regenerate::run(Mode::Check),
        ["regenerate", .., "--help" | "-h"] => println!("{REGENERATE}\n\n{REGENERATE_USAGE}"),
        ["regenerate", "--check", other, ..] | ["regenerate", other, ..] => {
            bail!("unexpected argument `{other}`\n\n{REGENERATE_USAGE}")
        }
        [name, ..] => match TASKS.iter().find(|it| it.name == name) {
            Some(task) => return task.run(&args[1..]),
            None => bail!("there is no task `{name}`\n\n{}", usage()),
        },
    }
    Ok(ExitCode::SUCCESS)
}

const REGENERATE_USAGE: &str = "\
Usage: cargo xtask regenerate [--check]

Options:
      --check  Report drift and write nothing
  -h, --help   Print help";

fn usage() -> String {
    let others = TASKS.iter().map(|it| (it.name, it.about));
    let tasks = [("regenerate", REGENERATE)].into_iter().chain(others);
    let lines: String = tasks
        .map(|(name, about)| format!("  {name:<13}{about}\n"))
        .collect();
    format!(
        "Usage: cargo xtask <TASK> [OPTIONS]\n\nTasks:\n{lines}\n\
         `cargo xtask help <TASK>` lists a task's options."
    )
}

#[test]
fn a_wrong_argument_is_named_and_nothing_runs() {
    let error = |args: &[&str]| {
        let args: Vec<_> = args.iter().map(OsString::from).collect();
        let message = run(&args).unwrap_err().to_string();
        message.lines().next().unwrap().to_owned()
    };
    assert_eq!(error(&[]), "name a task");
    assert_eq!(error(&["export"]), "there is no task `export`");
    assert_eq!(error(&["regenerate", "-c"]), "unexpected argument `-c`");
    assert_eq!(
        error(&["regenerate", "--check", "specs"]),
        "unexpected argument `specs`"
    );
}
