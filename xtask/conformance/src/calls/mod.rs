//! Calls the client's typed operations by name, through a program generated from the IR.

mod source;

use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::path::PathBuf;
use std::process::{ChildStdin, ChildStdout, Command, Stdio};

use anyhow::{Context, Result};
use refsmith::ir::{Api, Location, Operation};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use xtask_material::openapi::Object;

use crate::process::Process;

pub use source::{Reading, method_name};

/// One use of an operation. Each argument is decoded as its Rust type before it is passed.
#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Call {
    operation: String,
    arguments: Object,
    /// The media type of an upload.
    pub content_type: Option<String>,
    /// Whether to go on to a list's last page.
    pub walk: bool,
}

impl Call {
    pub fn new(operation: &Operation) -> Self {
        Call {
            operation: method_name(operation),
            arguments: Object::new(),
            content_type: None,
            walk: false,
        }
    }

    /// Sets the parameter that has this name on the wire.
    pub fn set(
        &mut self,
        operation: &Operation,
        (location, key): (Location, &str),
        value: Value,
    ) -> Result<()> {
        let mut parameters = operation.parameters.iter();
        let parameter = parameters.find(|it| it.location == location && it.key == key);
        let parameter = parameter.with_context(|| format!("the method takes no `{key}`"))?;
        self.arguments.insert(parameter.name.clone(), value);
        Ok(())
    }

    pub fn set_body(&mut self, body: Value) {
        self.arguments.insert("body".to_owned(), body);
    }
}

/// How a call ended.
#[derive(Debug, Deserialize)]
#[serde(untagged)]
pub enum Outcome {
    Failure {
        error: String,
        /// Present if the server refused it.
        status: Option<u16>,
        message: Option<String>,
    },
    Success {
        result: Value,
    },
}

/// Compiles a program that can call these operations.
pub fn build(
    name: &str,
    api: &Api,
    operations: &[&Operation],
    reading: Reading,
) -> Result<PathBuf> {
    super::program::build(name, &source::program(api, operations, reading))
}

/// The running program. It ends when this is dropped.
pub struct Caller {
    _process: Process,
    input: ChildStdin,
    output: BufReader<ChildStdout>,
}

impl Caller {
    pub fn start(program: &Path, base_url: &str, upload_url: &str) -> Result<Self> {
        let mut command = Command::new(program);
        command.args([base_url, upload_url]);
        // A request for any other host comes to the test's server, and goes no further.
        for name in ["HTTP_PROXY", "HTTPS_PROXY", "ALL_PROXY"] {
            command.env(name, base_url);
        }
        command.env("NO_PROXY", "127.0.0.1");
        let command = command.stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut process = Process(command.spawn()?);
        Ok(Caller {
            input: process.0.stdin.take().context("no pipe")?,
            output: BufReader::new(process.0.stdout.take().context("no pipe")?),
            _process: process,
        })
    }

    pub fn call(&mut self, call: &Call) -> Result<Outcome> {
        writeln!(self.input, "{}", serde_json::to_string(call)?)?;
        let mut line = String::new();
        self.output.read_line(&mut line)?;
        serde_json::from_str(&line).with_context(|| format!("{} gave no outcome", call.operation))
    }
}
