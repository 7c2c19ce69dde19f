//! How fast generated-client, and a program on it, compile.

use std::fs;

use anyhow::{Result, ensure};

use super::meter::{self, BUILDS, Cost, Runs};
use super::package::{self, OCTOCRAB, OCTORUST, Package, ROCTOGEN};
use super::pages::{self, Examples};
use super::release;
use super::server::{Route, Server};
use super::table::{Comparison, Target};

const DEFAULT: &[&str] = &["build", "--lib"];
const FULL: &[&str] = &["build", "--lib", "--features=full"];
const WEBHOOKS: &[&str] = &["build", "--lib", "--features=full,webhooks"];
const WORK: &str = "Debug build of generated-client and its runtime";
const PROGRAM: &str = "Program with three calls";
const FULL_WORK: &str = "Debug build of generated-client and its runtime, `full`";

pub fn build(runs: Runs) -> Result<Vec<Comparison>> {
    let (ours, octocrab) = (Package::ours()?, Package::octocrab()?);
    let released = Package::released()?;
    let sides = [
        (&ours, DEFAULT),
        (&released, DEFAULT),
        (&ours, FULL),
        (&ours, WEBHOOKS),
        (&octocrab, DEFAULT),
    ];
    let [default, released, full, webhooks, peer] =
        meter::medians(runs.or(BUILDS), sides, compile)?;
    Ok(vec![
        Comparison::new(WORK, OCTOCRAB)
            .time([default, peer], Target::AtMost(0.22))
            .memory([default, peer], Target::None),
        Comparison::new(WORK, release::SECOND.name).time([default, released], Target::AtMost(1.05)),
        Comparison::new(FULL_WORK, OCTOCRAB)
            .time([full, peer], Target::AtMost(0.65))
            .memory([full, peer], Target::AtMost(1.0)),
        Comparison::new(format!("{FULL_WORK} and `webhooks`"), "ours with `full`")
            .time([webhooks, full], Target::None)
            .memory([webhooks, full], Target::None),
    ])
}

pub fn other_clients(runs: Runs) -> Result<Vec<Comparison>> {
    let ours = Package::ours()?;
    let (octorust, roctogen) = (Package::of(OCTORUST)?, Package::of(ROCTOGEN)?);
    let sides = [(&ours, FULL), (&octorust, DEFAULT), (&roctogen, DEFAULT)];
    let [full, peers @ ..] = meter::medians(runs.or(BUILDS), sides, compile)?;
    let compare = |(peer, cost)| {
        Comparison::new(FULL_WORK, peer)
            .time([full, cost], Target::None)
            .memory([full, cost], Target::None)
    };
    let peers = [OCTORUST, ROCTOGEN].into_iter().zip(peers);
    Ok(peers.map(compare).collect())
}

fn compile((package, arguments): &(&Package, &[&str])) -> Result<Cost> {
    package.compile_subject(arguments)
}

fn programs() -> Result<[Program; 2]> {
    Ok([
        Program(Package::ours()?, "calls_ours"),
        Program(Package::octocrab()?, "calls_octocrab"),
    ])
}

pub fn size() -> Result<Vec<Comparison>> {
    let programs = programs()?;
    let examples = Examples::read()?;
    let server = Server::start(vec![
        Route::one("/orgs/acme", &examples.organization()?),
        Route::one("/orgs/acme/repos", &examples.page(pages::REPOSITORIES)?),
        Route::one(
            "/orgs/acme/secret-scanning/alerts",
            &examples.page(pages::ALERTS)?,
        ),
    ])?;
    let (our_size, our_findings) = programs[0].release(&server)?;
    let (peer_size, peer_findings) = programs[1].release(&server)?;
    let (bare_size, bare_findings) = Program(Package::ours()?, "calls_bare").release(&server)?;
    for findings in [peer_findings, bare_findings] {
        ensure!(
            our_findings == findings,
            "the programs disagree:\n{our_findings}\n{findings}"
        );
    }
    let compare = |peer: &str| Comparison::new(format!("{PROGRAM}: stripped release binary"), peer);
    Ok(vec![
        compare(&OCTOCRAB.to_string()).size([our_size, peer_size], Target::None),
        compare("bare reqwest").surplus([our_size, bare_size], 1.0),
    ])
}

pub fn program(runs: Runs) -> Result<Vec<Comparison>> {
    let programs = programs()?;
    let clean = meter::medians(runs.or(BUILDS), programs.each_ref(), |it| it.build_clean())?;
    // The second one's clean build has removed the first's.
    programs[0].build()?;
    let rebuild = meter::medians(runs.or(5), programs.each_ref(), |it| it.edit_and_build())?;
    let compare = |what| Comparison::new(format!("{PROGRAM}: {what}"), OCTOCRAB);
    Ok(vec![
        compare("clean debug build").time(clean, Target::AtMost(0.5)),
        compare("rebuild after an edit").time(rebuild, Target::AtMost(1.0)),
    ])
}

/// A package, and the name of its program with three calls.
struct Program(Package, &'static str);

impl Program {
    /// The size of the release binary, and what it prints.
    fn release(&self, server: &Server) -> Result<(u64, String)> {
        let binary = self.0.release(self.1, &[])?;
        let printed = server.expect(3, || {
            meter::prepare(meter::command(&binary).arg(server.url()))
        })?;
        Ok((fs::metadata(binary)?.len(), printed))
    }

    fn build_clean(&self) -> Result<Cost> {
        meter::prepare(&mut self.0.cargo(&["clean", "--profile=dev"]))?;
        self.build()
    }

    /// Changes a string in `main`.
    fn edit_and_build(&self) -> Result<Cost> {
        let path = self.0.source(self.1);
        let edited = fs::read_to_string(&path)?.replace("\"made-up", "\"made-up-again");
        xtask::write(&path, edited)?;
        self.build()
    }

    fn build(&self) -> Result<Cost> {
        let run = meter::measure(&self.0.cargo(&["build", "--bin", self.1]))?;
        let compiled = package::compiled(&run.stderr);
        ensure!(!compiled.is_empty(), "Cargo compiled nothing");
        Ok(run.cost)
    }
}
