//! How fast generated-client decodes, sends and pages.

use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use super::meter::{self, Cost, Runs};
use super::package::{OCTOCRAB, Package};
use super::pages::{self, Examples, List};
use super::server::{Route, Server};
use super::table::{Comparison, Target};
use super::{derives, release, scratch};

/// One set of features for all of our programs, so that the library is built once.
const FEATURES: &[&str] = &["--features=issues"];

/// The pages whose decoding is measured, with the targets beside octocrab and beside `Value`.
const DECODED: [(List, Target, Target); 3] = [
    (pages::REPOSITORIES, Target::AtMost(0.4), Target::Below(1.0)),
    (pages::ISSUES, Target::AtMost(0.5), Target::AtMost(0.8)),
    (pages::ALERTS, Target::AtMost(0.3), Target::Below(1.0)),
];

pub fn decode(runs: Runs) -> Result<Vec<Comparison>> {
    let ours = Package::ours()?.release("decode_ours", FEATURES)?;
    let octocrab = Package::octocrab()?.release("decode_octocrab", &[])?;
    let derived = derives::decoder()?;
    let released = Package::released()?.release("decode_ours", FEATURES)?;
    let examples = Examples::read()?;
    let mut comparisons = Vec::new();
    for (list, beside_octocrab, beside_value) in DECODED {
        let name = list.name;
        let decoders = [
            (&*ours, name),
            (&octocrab, name),
            (&ours, "JSON"),
            (&derived, name),
            (&released, name),
        ];
        let [ours, octocrab, value, derived, released] = decoding(runs, &examples, list, decoders)?;
        let work = format!("Decode {} {name}", pages::LENGTH);
        comparisons.extend([
            Comparison::new(&work, OCTOCRAB).time([ours, octocrab], beside_octocrab),
            Comparison::new(&work, "`serde_json::Value`").time([ours, value], beside_value),
            Comparison::new(&work, derives::PEER).time([ours, derived], Target::AtMost(1.0)),
            Comparison::new(work, release::SECOND.name)
                .time([ours, released], Target::AtMost(1.03)),
        ]);
    }
    Ok(comparisons)
}

/// What one page costs each decoder: a program, and its name for the type to decode into.
fn decoding<const N: usize>(
    runs: Runs,
    examples: &Examples,
    list: List,
    decoders: [(&Path, &str); N],
) -> Result<[Cost; N]> {
    // Enough to drown the start of the process, and the 10 ms steps of its CPU time.
    const TIMES: u32 = 500;
    let (page, file) = (examples.page(list)?, scratch::folder().join("page.json"));
    xtask::write(&file, page.to_string())?;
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
    let released = Package::released()?.release("requests", FEATURES)?;
    let organization = Examples::read()?.organization()?;
    let id = organization["id"].as_u64().context("it has no id")?;
    let server = Server::start(vec![Route::one("/orgs/acme", &organization)])?;

    let sides = [
        (&program, "generated-client"),
        (&program, "reqwest"),
        (&released, "generated-client"),
    ];
    let [ours, bare, released] = meter::medians(runs.or(15), sides, |&(program, client)| {
        let mut command = meter::command(program);
        command.args([client, server.url(), &REQUESTS.to_string()]);
        server.expect(REQUESTS, || summing(&command, id as usize * REQUESTS))
    })?;
    let work = "10,000 requests, 32 at a time";
    Ok(vec![
        Comparison::new(work, "bare reqwest")
            .time([ours, bare], Target::AtMost(1.08))
            .memory([ours, bare], Target::None),
        Comparison::new(work, release::SECOND.name).time([ours, released], Target::AtMost(1.03)),
    ])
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
