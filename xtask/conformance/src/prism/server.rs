//! Installs Prism, runs it as a validating proxy, and reads its verdicts.

use std::fs::{self, File};
use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::mpsc::Receiver;
use std::thread::sleep;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail, ensure};
use serde_json::Value;
use test_server::Request;
use xtask_material::openapi::{elements, text};

use crate::calls::Process;
use crate::recorder;

const MANIFEST: &str = include_str!("package.json");
const LOCK: &str = include_str!("package-lock.json");

/// Files that a response example in Enterprise Cloud's description refers to, and that the package
/// lacks. Prism will not start without them.
const MISSING_FILES: [&str; 3] = ["actions", "advisory-db", "packages"];

const LONGEST_START: Duration = Duration::from_secs(30 * 60);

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
        let free = TcpListener::bind((Ipv4Addr::LOCALHOST, 0))?.local_addr()?;
        let log = copy.with_extension("log");
        let output = File::create(&log)?;
        let process = Command::new("node")
            .arg(installed.join("node_modules/@stoplight/prism-cli/dist/index.js"))
            .args(["proxy", "--errors", "--multiprocess=false"])
            .args(["--verboseLevel=fatal", "--host=127.0.0.1"])
            .arg(format!("--port={}", free.port()))
            .arg(copy)
            .arg(upstream.url())
            .stdin(Stdio::null())
            .stdout(output.try_clone()?)
            .stderr(output)
            .spawn()
            .context("cannot run node, which Prism needs")?;
        Ok(Prism {
            process: Process(process),
            port: free.port(),
            log,
            passed,
        })
    }

    pub fn wait_until_ready(&mut self) -> Result<()> {
        let started = Instant::now();
        while TcpStream::connect((Ipv4Addr::LOCALHOST, self.port)).is_err() {
            if self.process.0.try_wait()?.is_some() || started.elapsed() > LONGEST_START {
                bail!("Prism did not start:\n{}", fs::read_to_string(&self.log)?);
            }
            sleep(Duration::from_millis(200));
        }
        Ok(())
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
