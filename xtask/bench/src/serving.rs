//! How many requests a generated server answers.

use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::path::{Path, PathBuf};
use std::process::{Child, Stdio};

use anyhow::{Context, Result, ensure};
use refsmith::{Edition, Generator};
use serde_json::{Value, json};

use super::meter::{self, Runs};
use super::package::{self, OPENAPI_TO_RUST, Package};
use super::scratch;
use super::table::{Comparison, Target};

const WORK: &str = "Serve a JSON `POST` of 1 KiB";
const TOKIO: &str = r#"tokio = { version = "1", features = ["macros", "net", "rt"] }"#;

const PEER_SETTINGS: &str = r#"
[generator]
spec_path = "orders.yaml"
output_dir = "generated"
module_name = "orders"

[features]
enable_async_client = false

[server]
framework = "axum"
operations = ["addOrder"]
"#;

pub fn serve(runs: Runs) -> Result<Vec<Comparison>> {
    let folder = scratch::folder().join("orders");
    let document = folder.join("orders.yaml");
    xtask::write(&document, include_str!("programs/orders.yaml"))?;
    let script = folder.join("post.lua");
    let headers = "wrk.headers['Content-Type'] = 'application/json'";
    let body = order(1);
    let lua = format!("wrk.method = 'POST'\n{headers}\nwrk.body = '{body}'\n");
    xtask::write(&script, lua)?;

    let own = our_package(&folder, &document)?;
    let ours = Service::start(&own.release("serve_ours", &[])?)?;
    let bare = Service::start(&own.release("serve_bare", &[])?)?;
    let peer = Service::start(&peer_program(&folder)?)?;
    for (service, validates) in [(&ours, true), (&bare, false), (&peer, true)] {
        ensure!(service.post(&order(1))? == order(1), "the order was lost");
        let is_refused = service.post(&order(0))? != order(0);
        ensure!(
            is_refused == validates,
            "`minimum` is not what sets them apart"
        );
    }

    let mut rates = [const { Vec::new() }; 3];
    for _ in 0..runs.or(7) {
        for (service, rates) in [&ours, &bare, &peer].into_iter().zip(&mut rates) {
            rates.push(service.rate(&script)?);
        }
    }
    let [ours, bare, peer] = rates.map(meter::median);
    Ok(vec![
        Comparison::new(WORK, "axum by hand, with no checks")
            .rate([ours, bare], Target::AtLeast(0.85)),
        Comparison::new(WORK, OPENAPI_TO_RUST).rate([ours, peer], Target::AtLeast(1.0)),
    ])
}

/// About 1 KiB. It is valid unless `id` is 0.
fn order(id: u32) -> Value {
    let line = |it: u32| {
        let (sku, name) = (
            format!("ABC-{it:04}"),
            format!("Green tea, in a tin of size {it}"),
        );
        json!({"sku": sku, "name": name, "quantity": it, "price": 4.25})
    };
    let lines: Vec<_> = (1..=10).map(line).collect();
    let note = "Leave it with the neighbours at number 12 if nobody answers the door. Ring twice, and wait for a minute.";
    json!({"id": id, "customer": "Example Tea Rooms", "status": "paid", "note": note, "lines": lines})
}

fn our_package(folder: &Path, document: &Path) -> Result<Package> {
    let generator = Generator::new(document).edition(Edition::NEWEST);
    let generated = generator.server(true).name("orders").generate()?;
    generated.write(folder.join("ours"))?;
    let dependencies = format!(
        "orders = {{ {}, default-features = false, features = [\"server\"] }}\n\
         axum = \"0.8\"\nserde_derive = \"1\"\n{TOKIO}",
        package::path(&folder.join("ours"))
    );
    Package::new("orders", &dependencies, &["serve_ours", "serve_bare"])
}

fn peer_program(folder: &Path) -> Result<PathBuf> {
    let settings = folder.join("peer.toml");
    xtask::write(&settings, PEER_SETTINGS)?;
    let mut generate = meter::command(OPENAPI_TO_RUST.install()?);
    generate.args(["generate", "--config"]).arg(&settings);
    meter::prepare(generate.current_dir(folder))?;

    let needs = fs::read_to_string(folder.join("generated/REQUIRED_DEPS.toml"))?;
    let manifest = "[package]\nname = \"orders-peer\"\nedition = \"2024\"\n\
                    [lib]\npath = \"mod.rs\"\n";
    xtask::write(
        &folder.join("generated/Cargo.toml"),
        manifest.to_owned() + &needs,
    )?;
    let dependencies = format!(
        "orders-peer = {{ {} }}\nasync-trait = \"0.1\"\naxum = \"0.8\"\n{TOKIO}",
        package::path(&folder.join("generated"))
    );
    Package::new("orders-peer", &dependencies, &["serve_peer"])?.release("serve_peer", &[])
}

/// A program that listens on loopback until this is dropped.
struct Service {
    process: Child,
    address: String,
}

impl Service {
    fn start(program: &Path) -> Result<Self> {
        let mut process = meter::command(program).stdout(Stdio::piped()).spawn()?;
        let printed = BufReader::new(process.stdout.take().context("it has no output")?);
        let address = printed.lines().next().context("it gave no address")??;
        Ok(Self { process, address })
    }

    /// The body of its answer.
    fn post(&self, body: &Value) -> Result<Value> {
        let (mut socket, body) = (TcpStream::connect(&self.address)?, body.to_string());
        let head = "POST /orders HTTP/1.0\r\ncontent-type: application/json";
        write!(
            socket,
            "{head}\r\ncontent-length: {}\r\n\r\n{body}",
            body.len()
        )?;
        let mut answer = String::new();
        socket.read_to_string(&mut answer)?;
        let (_, body) = answer.split_once("\r\n\r\n").context("it gave no body")?;
        Ok(body.parse()?)
    }

    /// Requests a second.
    fn rate(&self, script: &Path) -> Result<f64> {
        let mut wrk = meter::command("wrk");
        wrk.args([
            "--threads=1",
            "--connections=32",
            "--duration=3s",
            "--script",
        ]);
        let report = meter::prepare(
            wrk.arg(script)
                .arg(format!("http://{}/orders", self.address)),
        )?;
        let has_failures = report.contains("Non-2xx") || report.contains("Socket errors");
        ensure!(!has_failures, "some requests failed:\n{report}");
        let rate = report
            .lines()
            .find_map(|it| it.strip_prefix("Requests/sec:"));
        Ok(rate.context("wrk gave no rate")?.trim().parse()?)
    }
}

impl Drop for Service {
    fn drop(&mut self) {
        // Either fails only if the process has ended already.
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}
