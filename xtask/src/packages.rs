//! The tasks that are packages of their own, under xtask/.

use std::ffi::OsString;
use std::process::ExitCode;

use anyhow::{Context, Result};

/// The task `name`, which is the package `xtask-name`.
pub struct Task {
    pub name: &'static str,
    pub about: &'static str,
}

pub const TASKS: &[Task] = &[
    Task {
        name: "compat",
        about: "Check that nothing released has broken",
    },
    Task {
        name: "cross-check",
        about: "Hold the verdicts of `refsmith diff` against cargo-semver-checks",
    },
    Task {
        name: "import",
        about: "Refresh specs/ from GitHub's published description",
    },
    Task {
        name: "conformance",
        about: "Run the client and the generator against outside material",
    },
    Task {
        name: "bench",
        about: "Measure time, memory and size beside the peers",
    },
];

/// The profile of this program, in which the generator is built already.
const PROFILE: &str = if cfg!(debug_assertions) {
    "dev"
} else {
    "xtask"
};

impl Task {
    /// Builds the task if need be, and runs it in the user's folder.
    pub fn run(&self, args: &[OsString]) -> Result<ExitCode> {
        let status = xtask::cargo()
            .current_dir(std::env::current_dir()?)
            .args(["run", "--quiet", "--profile", PROFILE, "--manifest-path"])
            .arg(xtask::workspace_root().join("Cargo.toml"))
            .args(["--package", &self.package(), "--"])
            .args(args)
            .status()
            .context("cannot run cargo")?;
        let code = status.code().and_then(|it| u8::try_from(it).ok());
        code.map(ExitCode::from)
            .with_context(|| format!("`{}` ended with {status}", self.name))
    }

    fn package(&self) -> String {
        format!("xtask-{}", self.name)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    /// The crates that the generator is built from, each with its features, in a build of `package`.
    fn generator_in(package: &str) -> BTreeSet<String> {
        let output = xtask::cargo()
            .args(["tree", "--locked", "--edges=normal,build", "--no-dedupe"])
            .args(["--prefix=depth", "--format= {p} {f}", "--package", package])
            .output()
            .unwrap();
        let errors = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success(), "{errors}");
        let tree = String::from_utf8(output.stdout).unwrap();
        let mut lines = tree.lines().map(|line| {
            let (depth, name) = line.split_once(' ').unwrap();
            (depth.parse::<u32>().unwrap(), name.to_owned())
        });
        let (top, generator) = lines.find(|it| it.1.starts_with("refsmith ")).unwrap();
        let below = lines.take_while(|it| it.0 > top).map(|it| it.1);
        below.chain([generator]).collect()
    }

    /// A task that turns on one more feature of such a crate would build the generator again.
    #[test]
    fn every_task_shares_one_build_of_the_generator() {
        let shared = generator_in("xtask");
        for task in TASKS {
            let own = generator_in(&task.package());
            let apart: Vec<_> = own.difference(&shared).collect();
            assert!(
                apart.is_empty(),
                "`{}` needs {apart:#?}: turn those features on in xtask/Cargo.toml too",
                task.name
            );
        }
    }
}
