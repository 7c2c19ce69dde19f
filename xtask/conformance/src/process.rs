//! Servers and programs that run beside a suite.

use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};
use std::{fs, thread};

use anyhow::{Context, Result, bail};

const LONGEST_START: Duration = Duration::from_secs(30 * 60);

/// A child process that is ended when this is dropped.
pub struct Process(pub Child);

impl Process {
    /// Starts a server, with all that it prints going to `log`.
    pub fn logged(command: &mut Command, log: &Path) -> Result<Self> {
        let output = fs::File::create(log)?;
        command.stdin(Stdio::null()).stdout(output.try_clone()?);
        let child = command.stderr(output).spawn();
        Ok(Process(child.with_context(|| {
            format!("cannot run {:?}", command.get_program())
        })?))
    }

    /// Waits until it listens on loopback. If it ends first, the error is its log.
    pub fn wait_for(&mut self, port: u16, log: &Path) -> Result<()> {
        let started = Instant::now();
        while TcpStream::connect((Ipv4Addr::LOCALHOST, port)).is_err() {
            if self.0.try_wait()?.is_some() || started.elapsed() > LONGEST_START {
                bail!("the server did not start:\n{}", fs::read_to_string(log)?);
            }
            thread::sleep(Duration::from_millis(200));
        }
        Ok(())
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        // Either fails only if the process has ended already.
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

/// A port of loopback that nothing listens on.
pub fn free_port() -> Result<u16> {
    Ok(TcpListener::bind((Ipv4Addr::LOCALHOST, 0))?
        .local_addr()?
        .port())
}
