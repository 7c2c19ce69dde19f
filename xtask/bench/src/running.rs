//! How fast generated-client decodes, sends and pages.

use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use super::Runs;
use super::meter::{self, Cost};
use super::package::{OCTOCRAB, Package};
use super::pages::{self, Examples, List};
use super::server::{Route, Server};
use super::table::{Comparison, Target};

/// One set of features for all of our programs, so that the library is built once.
const FEATURES: &[&str] = &["--features=issues"];

/// The pages whose decoding is measured.
pub const DECODED: [List; 3] = [pages::REPOSITORIES, pages::ISSUES, pages::ALERTS];

pub fn decode(runs: Runs) -> Result<Vec<Comparison>> {
    let ours = Package::ours()?.release("decode_ours", FEATURES)?;
    let octocrab = Package::octocrab()?.release("decode_octocrab", &[])?;
    let examples = Examples::read()?;
    let mut comparisons = Vec::new();
    for list in DECODED {
        let decoders = [(&*ours, list.name), (&octocrab, list.name), (&ours, "JSON")];
        let [ours, octocrab, value] = decoding(runs, &examples, list, decoders)?;
        let work = decoding_work(list);
        comparisons.extend([
            Comparison::new(&work, OCTOCRAB).time([ours, octocrab], Target::speed(1.5)),
            Comparison::new(work, "`serde_json::Value`").time([ours, value], Target::Below(1.0)),
        ]);
    }
    Ok(comparisons)
}

pub fn decoding_work(list: List) -> String {
    format!("Decode {} {}", pages::LENGTH, list.name)
}

/// What one page costs each decoder: a program, and its name for the type to decode into.
pub fn decoding<const N: usize>(
    runs: Runs,
    examples: &Examples,
    list: List,
    decoders: [(&Path, &str); N],
) -> Result<[Cost; N]> {
    // Enough to drown the start of the process, and the 10 ms steps of its CPU time.
    const TIMES: u32 = 500;
    let (page, file) = (examples.page(list)?, super::folder().join("page.json"));
    super::write(&file, page.to_string())?;
    let command = |(program, ty): (&Path, &str)| {
        let mut command = meter::command(program);
        command.arg(ty).arg(&file);
        command
    };
    for decoder in decoders {
        let decoded = serde_json::from_str(&meter::prepare(&mut command(decoder))?)?;
        let checked = list.check(&page, &decoded);
        checked.with_context(|| format!("{decoder:?} lost data"))?;
    }
    meter::medians(runs.or(5), decoders, |decoder| {
        let run = meter::measure(command(*decoder).arg(TIMES.to_string()))?;
        Ok(run.cost.per(TIMES))
    })
}

pub fn requests(runs: Runs) -> Result<Vec<Comparison>> {
    const REQUESTS: usize = 10_000;
    let program = Package::ours()?.release("requests", FEATURES)?;
    let organization = Examples::read()?.organization()?;
    let id = organization["id"].as_u64().context("it has no id")?;
    let server = Server::start(vec![Route::one("/orgs/acme", &organization)])?;

    let costs = meter::medians(runs.or(15), ["generated-client", "reqwest"], |client| {
        let mut command = meter::command(&program);
        command.args([client, server.url(), &REQUESTS.to_string()]);
        server.expect(REQUESTS, || summing(&command, id as usize * REQUESTS))
    })?;
    let comparison = Comparison::new("10,000 requests, 32 at a time", "bare reqwest")
        .time(costs, Target::speed(0.9))
        .memory(costs, Target::None);
    Ok(vec![comparison])
}

pub fn items(runs: Runs) -> Result<Vec<Comparison>> {
    let program = Package::ours()?.release("items", FEATURES)?;
    let page = Examples::read()?.page(pages::MEMBERS)?;
    let ids_of_page: usize = (1..=pages::LENGTH).sum();

    let costs = meter::medians(runs.or(3), [1_000_000, 10_000], |items| {
        let pages = items / pages::LENGTH;
        let server = Server::start(vec![Route::paged("/orgs/acme/members", &page, pages)])?;
        let mut command = meter::command(&program);
        command.arg(server.url());
        server.expect(pages, || summing(&command, ids_of_page * pages))
    })?;
    // The same, but for how the allocator and the socket's buffers happen to fill.
    let same = Target::AtMost(1.1);
    let comparison = Comparison::new("`items()` over 1,000,000 items", "ours over 10,000");
    Ok(vec![comparison.memory(costs, same)])
}

/// The cost of a program that prints the sum of the ids that it has decoded.
fn summing(program: &Command, expected: usize) -> Result<Cost> {
    let run = meter::measure(program)?;
    let sum = run.stdout.trim();
    ensure!(
        sum.parse() == Ok(expected),
        "the ids add up to {sum}, not {expected}"
    );
    Ok(run.cost)
}
