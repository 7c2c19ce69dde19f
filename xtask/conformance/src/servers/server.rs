//! Installs a server from PyPI, runs it on loopback, and asks it for its own description.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use clap::ValueEnum;
use tempfile::TempDir;
use test_server::Request;

use crate::process::{Process, free_port};

/// Each has a folder in servers/, with its pinned packages, its launcher and its jobs.
#[derive(Debug, Clone, Copy, PartialEq, ValueEnum)]
pub enum Server {
    Fastapi,
    Django,
    Kinto,
    Jupyter,
    Prefect,
    Chroma,
}

impl Server {
    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    pub fn file(self, name: &str) -> PathBuf {
        let servers = xtask::workspace_root().join("xtask/conformance/servers");
        servers.join(self.name()).join(name)
    }

    /// Where it serves its document.
    pub fn document_path(self) -> &'static str {
        match self {
            Self::Fastapi | Self::Django | Self::Chroma => "/openapi.json",
            Self::Kinto => "/v1/__api__",
            Self::Jupyter => "/api/spec.yaml",
            Self::Prefect => "/api/openapi.json",
        }
    }

    /// The Python of its own virtual environment, which is made on first use.
    fn install(self) -> Result<PathBuf> {
        let folder = xtask::target_dir().join("servers").join(self.name());
        let python = folder.join(if cfg!(windows) {
            "Scripts/python"
        } else {
            "bin/python"
        });
        let (requirements, stamp) = (self.file("requirements.txt"), folder.join("installed.txt"));
        let pinned = fs::read(&requirements)?;
        if fs::read(&stamp).is_ok_and(|it| it == pinned) {
            return Ok(python);
        }
        eprintln!("installing {}", self.name());
        let mut create = xtask::command("python3");
        create.args(["-m", "venv", "--clear"]).arg(&folder);
        // Only wheels, so that no package's code runs while it is installed.
        let mut install = xtask::command(&python);
        install.args([
            "-m",
            "pip",
            "install",
            "--quiet",
            "--disable-pip-version-check",
        ]);
        install.args([
            "--only-binary=:all:",
            "--no-deps",
            "--no-compile",
            "--requirement",
        ]);
        install.arg(&requirements);
        for mut command in [create, install] {
            let status = command
                .status()
                .context("cannot run python3, which the servers need")?;
            ensure!(
                status.success(),
                "cannot install {} in {}",
                self.name(),
                folder.display()
            );
        }
        fs::write(stamp, pinned)?;
        Ok(python)
    }

    /// Starts it with no data, and waits until it listens.
    pub fn start(self, log: &Path) -> Result<Running> {
        let (python, home, port) = (self.install()?, tempfile::tempdir()?, free_port()?);
        let mut command = std::process::Command::new(python);
        command.arg(self.file("serve.py")).arg(port.to_string());
        // It gets none of the user's settings, credentials or files.
        let kept = ["PATH", "SYSTEMROOT"].map(|it| Some(it).zip(std::env::var_os(it)));
        command.env_clear().envs(kept.into_iter().flatten());
        command.env("HOME", home.path()).env("DO_NOT_TRACK", "1");
        let mut process = Process::logged(command.current_dir(home.path()), log)?;
        process.wait_for(port, log)?;
        Ok(Running {
            _process: process,
            _home: home,
            server: self,
            port,
        })
    }
}

/// It ends, and its data is deleted, when this is dropped.
pub struct Running {
    _process: Process,
    _home: TempDir,
    server: Server,
    port: u16,
}

impl Running {
    pub fn url(&self) -> String {
        format!("http://127.0.0.1:{}", self.port)
    }

    pub fn document(&self) -> Result<Vec<u8>> {
        let mut request = Request {
            method: "GET".into(),
            target: self.server.document_path().into(),
            ..Request::default()
        };
        request
            .headers
            .insert("host", format!("127.0.0.1:{}", self.port).parse()?);
        if self.server == Server::Jupyter {
            request
                .headers
                .insert("authorization", "token made-up-token".parse()?);
        }
        let reply = test_server::send(&request, self.port)?;
        ensure!(
            reply.status == 200,
            "{} answered {}",
            request.target,
            reply.status
        );
        Ok(reply.body.into())
    }
}
