//! Runs commands, and reads what they cost.

use std::ffi::OsStr;
use std::num::NonZeroUsize;
use std::process::{Command, Output};
use std::time::Instant;
use std::{env, fs, thread};

use anyhow::{Context, Result, ensure};

/// How often a build is timed, unless the user says otherwise.
pub const BUILDS: usize = 3;

/// The number of runs that the user asked for, if any.
#[derive(Debug, Clone, Copy)]
pub struct Runs(pub Option<NonZeroUsize>);

impl Runs {
    pub fn or(self, default: usize) -> usize {
        self.0.map_or(default, NonZeroUsize::get)
    }
}

/// What a command and its children used.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Cost {
    /// Seconds on the clock.
    pub wall: f64,
    /// Seconds of user and system time, over all cores.
    pub cpu: f64,
    /// The peak resident bytes of the largest process.
    pub memory: f64,
}

impl Cost {
    /// The cost of one of `times` repetitions.
    pub fn per(self, times: u32) -> Self {
        Self {
            wall: self.wall / f64::from(times),
            cpu: self.cpu / f64::from(times),
            ..self
        }
    }
}

/// A command that has succeeded.
pub struct Run {
    pub cost: Cost,
    pub stdout: String,
    pub stderr: String,
}

/// A command whose speed does not depend on how this task was started.
pub fn command(program: impl AsRef<OsStr>) -> Command {
    let mut command = xtask::command(program);
    command
        .env("CARGO_TERM_COLOR", "never")
        .env("NO_PROXY", "127.0.0.1");
    command
}

/// Runs a command whose cost is of no interest, and returns what it printed.
pub fn prepare(command: &mut Command) -> Result<String> {
    let output = command.output();
    let output = output.with_context(|| format!("cannot run {:?}", command.get_program()))?;
    Ok(succeeded(command, output)?.0)
}

/// Runs a command under GNU time. A child of this process would inherit its peak memory.
pub fn measure(command: &Command) -> Result<Run> {
    let report = tempfile::NamedTempFile::new()?;
    let is_macos = cfg!(target_os = "macos");
    let mut timed = Command::new(if is_macos { "gtime" } else { "time" });
    timed.args(["--format=%U %S %M", "--output"]);
    timed.arg(report.path());
    timed.arg(command.get_program()).args(command.get_args());
    for (name, value) in command.get_envs() {
        match value {
            Some(value) => timed.env(name, value),
            None => timed.env_remove(name),
        };
    }
    if let Some(folder) = command.get_current_dir() {
        timed.current_dir(folder);
    }

    let start = Instant::now();
    let output = timed.output().context("cannot run GNU time")?;
    let wall = start.elapsed().as_secs_f64();
    let (stdout, stderr) = succeeded(command, output)?;
    let report = fs::read_to_string(report.path())?;
    let cost = parse(wall, &report).with_context(|| format!("GNU time reported {report:?}"))?;
    Ok(Run {
        cost,
        stdout,
        stderr,
    })
}

fn succeeded(command: &Command, output: Output) -> Result<(String, String)> {
    let [stdout, stderr] =
        [&output.stdout, &output.stderr].map(|it| String::from_utf8_lossy(it).into_owned());
    let (program, arguments) = (command.get_program(), command.get_args());
    ensure!(
        output.status.success(),
        "{program:?} {:?} ended with {}\n{stderr}",
        arguments.collect::<Vec<_>>(),
        output.status
    );
    Ok((stdout, stderr))
}

fn parse(wall: f64, report: &str) -> Option<Cost> {
    let mut numbers = report.split_whitespace().map(|it| it.parse::<f64>().ok());
    let [user, system, kibibytes] = [numbers.next()??, numbers.next()??, numbers.next()??];
    Some(Cost {
        wall,
        cpu: user + system,
        memory: kibibytes * 1024.0,
    })
}

/// The median cost of each side. The sides take turns, so that a slow minute slows them all.
pub fn medians<T, const N: usize>(
    runs: usize,
    sides: [T; N],
    mut run: impl FnMut(&T) -> Result<Cost>,
) -> Result<[Cost; N]> {
    let mut costs = [const { Vec::new() }; N];
    for _ in 0..runs {
        for (side, costs) in sides.iter().zip(&mut costs) {
            costs.push(run(side)?);
        }
    }
    Ok(costs.map(|costs| Cost {
        wall: median(costs.iter().map(|it| it.wall).collect()),
        cpu: median(costs.iter().map(|it| it.cpu).collect()),
        memory: median(costs.iter().map(|it| it.memory).collect()),
    }))
}

pub fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[(values.len() - 1) / 2].midpoint(values[values.len() / 2])
}

/// A sentence that names the hardware and the compiler.
pub fn machine() -> Result<String> {
    let processors = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = processors
        .lines()
        .find_map(|line| line.strip_prefix("model name")?.split_once(':'))
        .map_or(env::consts::ARCH, |(_, model)| model.trim());
    let cores = thread::available_parallelism()?;
    let rustc = prepare(command("rustc").arg("--version"))?;
    let (system, rustc) = (env::consts::OS, rustc.trim());
    Ok(format!(
        "Measured on {cores} cores ({model}, {system}) with {rustc}."
    ))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sides_take_turns_and_each_measure_has_its_own_median() {
        let mut order = String::new();
        let mut reports = ["1 2 9", "0 0 0", "8 1 1", "2 2 4"].into_iter();
        let [a, b] = medians(2, ['a', 'b'], |side| {
            order.push(*side);
            parse(order.len() as f64, reports.next().unwrap()).context("no report")
        })
        .unwrap();
        assert_eq!(order, "abab");
        assert_eq!([a.wall, a.cpu, a.memory], [2.0, 6.0, 5120.0]);
        assert_eq!([b.wall, b.cpu, b.memory], [3.0, 2.0, 2048.0]);
        assert_eq!(median(vec![9.0, 1.0, 2.0]), 2.0);
    }
}
