//! Installs Prism, runs it as a validating proxy, and reads its verdicts.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::mpsc::Receiver;

use anyhow::{Context, Result, ensure};
use serde_json::Value;
use test_server::Request;
use xtask_material::openapi::{elements, text};

use crate::process::{Process, free_port};
use crate::recorder;

const MANIFEST: &str = include_str!("package.json");
const LOCK: &str = include_str!("package-lock.json");

/// Files that a response example in Enterprise Cloud's description refers to, and that the package
/// lacks. Prism will not start without them.
const MISSING_FILES: [&str; 3] = ["actions", "advisory-db", "packages"];

/// The folder in which Prism is installed, with every package at its locked version.
pub fn install() -> Result<PathBuf> {
    let folder = xtask::target_dir().join("npm/prism");
    let stamp = folder.join("installed.json");
    if fs::read_to_string(&stamp).is_ok_and(|it| it == LOCK) {
        return Ok(folder);
    }
    eprintln!("installing Prism");
    fs::create_dir_all(&folder)?;
    fs::write(folder.join("package.json"), MANIFEST)?;
    fs::write(folder.join("package-lock.json"), LOCK)?;
    let status = Command::new(if cfg!(windows) { "npm.cmd" } else { "npm" })
        .args(["ci", "--ignore-scripts", "--prefer-offline", "--silent"])
        .args(["--no-audit", "--no-fund", "--no-update-notifier"])
        .envs([("SCARF_ANALYTICS", "false"), ("DO_NOT_TRACK", "1")])
        .current_dir(&folder)
        .status()
        .context("cannot run npm, which is needed to install Prism")?;
    ensure!(status.success(), "`npm ci` failed in {}", folder.display());
    fs::write(stamp, LOCK)?;
    Ok(folder)
}

/// Prism with one description, in front of a server that notes what is let through.
pub struct Prism {
    process: Process,
    port: u16,
    log: PathBuf,
    passed: Receiver<Request>,
}

impl Prism {
    /// Starts it, and returns while it is still reading the description.
    pub fn start(installed: &Path, description: &Path) -> Result<Self> {
        let copy = installed.join(description.file_name().context("no file name")?);
        fs::copy(description, &copy)?;
        for name in MISSING_FILES {
            fs::write(
                installed.join(format!("server-statistics-{name}.yaml")),
                "{}",
            )?;
        }
        // No operation declares this status, so Prism has no response to check.
        let (upstream, passed) = recorder::start(418)?;
        let (port, log) = (free_port()?, copy.with_extension("log"));
        let mut node = Command::new("node");
        node.arg(installed.join("node_modules/@stoplight/prism-cli/dist/index.js"))
            .args(["proxy", "--errors", "--multiprocess=false"])
            .args(["--verboseLevel=fatal", "--host=127.0.0.1"])
            .arg(format!("--port={port}"))
            .arg(copy)
            .arg(upstream.url());
        Ok(Prism {
            process: Process::logged(&mut node, &log)?,
            port,
            log,
            passed,
        })
    }

    pub fn wait_until_ready(&mut self) -> Result<()> {
        self.process.wait_for(self.port, &self.log)
    }

    /// What Prism finds wrong with a request.
    pub fn objections(&self, request: &Request) -> Result<Vec<String>> {
        let response = test_server::send(request, self.port)?;
        if self.passed.try_iter().count() > 0 {
            return Ok(Vec::new());
        }
        let problem: Value = serde_json::from_slice(&response.body).unwrap_or_default();
        Ok(match elements(&problem["validation"]) {
            [] => vec![format!("{} {}", response.status, text(&problem["title"]))],
            // A deprecated parameter is a warning, which also stops a request.
            findings => {
                let errors = findings.iter().filter(|it| it["code"] != "deprecated");
                errors.map(|it| text(&it["message"]).to_owned()).collect()
            }
        })
    }
}
