//! Many tasks share one client, as an App and with a cache, against a server that misbehaves.
//! They park, cancel and resume their calls at random, on a paused clock. A seed decides it all.
//!
//! `SIMULATION_SEEDS=0..100000` runs other seeds, and `SIMULATION_SEEDS=7` one, with its story.

mod actions;
mod ledger;
mod server;
mod world;

use std::collections::BTreeMap;
use std::ops::Range;

use world::simulate;

fn seeds() -> Range<u64> {
    let text = std::env::var("SIMULATION_SEEDS").unwrap_or("0..300".to_owned());
    let number = |it: &str| it.parse::<u64>().expect("SIMULATION_SEEDS is N or N..M");
    match text.split_once("..") {
        Some((start, end)) => number(start)..number(end),
        None => number(&text)..number(&text) + 1,
    }
}

#[test]
fn no_seed_breaks_a_promise() {
    let (mut broken, mut events) = (Vec::new(), BTreeMap::<_, u64>::new());
    let seeds = seeds();
    assert!(!seeds.is_empty(), "{seeds:?} holds no seed");
    for seed in seeds.clone() {
        let ledger = simulate(seed);
        for (at, event, subject) in &ledger.story {
            *events.entry(*event).or_default() += 1;
            if seeds.end - seeds.start == 1 {
                println!("{at:>12.3?} {event} {subject}");
            }
        }
        broken.extend(ledger.broken.first().map(|it| format!("seed {seed}: {it}")));
    }
    println!("{events:#?}");
    let first = broken[..broken.len().min(10)].join("\n");
    assert!(
        broken.is_empty(),
        "{} of {seeds:?} failed:\n{first}",
        broken.len()
    );
}

#[test]
fn a_seed_tells_the_same_story_each_time() {
    for seed in 0..5 {
        assert_eq!(simulate(seed).story, simulate(seed).story, "seed {seed}");
    }
}

#[test]
fn the_seeds_reach_what_they_are_meant_to() {
    let stories = (0..40).flat_map(|seed| simulate(seed).story);
    let events: Vec<_> = stories.map(|(_, event, _)| event).collect();
    let expected = [
        "parked",
        "shelved",
        "cancelled",
        "limit",
        "quota used up",
        "token refused",
        "server error",
        "body cut",
        "silence",
        "list grew",
        "not modified",
        "whole walk",
        "failed walk",
        "written",
        "perhaps written earlier",
    ];
    for event in expected {
        assert!(events.contains(&event), "nothing was {event:?}");
    }
}
