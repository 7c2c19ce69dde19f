//! Figures beside their targets, as text and as Markdown.

use std::fmt;

use super::meter::Cost;

/// What the ratio of our figure to the peer's should be.
#[derive(Debug, Clone, Copy)]
pub enum Target {
    AtMost(f64),
    Below(f64),
    AtLeast(f64),
    /// The figure is there for context.
    None,
}

impl Target {
    fn verdict(self, ratio: f64) -> &'static str {
        match self {
            Self::AtMost(limit) if ratio <= limit => "yes",
            Self::Below(limit) if ratio < limit => "yes",
            Self::AtLeast(limit) if ratio >= limit => "yes",
            Self::AtMost(_) | Self::Below(_) | Self::AtLeast(_) => "**no**",
            Self::None => "",
        }
    }
}

impl fmt::Display for Target {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::AtMost(limit) => write!(f, "≤ {limit:.2}"),
            Self::Below(limit) => write!(f, "< {limit:.2}"),
            Self::AtLeast(limit) => write!(f, "≥ {limit:.2}"),
            Self::None => Ok(()),
        }
    }
}

/// Our figure, then the peer's.
type Pair = [f64; 2];

#[derive(Debug)]
enum Figure {
    Time {
        wall: Pair,
        cpu: Pair,
    },
    Memory(Pair),
    Size(Pair),
    Rate(Pair),
    /// Sizes, whose target is for the mebibytes by which ours is larger.
    Surplus(Pair),
    /// Counts of lines, whose target is for ours.
    Lines(Pair),
}

/// One piece of work, done by us and by a peer.
#[derive(Debug)]
pub struct Comparison {
    work: String,
    peer: String,
    figures: Vec<(Figure, Target)>,
}

impl Comparison {
    pub fn new(work: impl Into<String>, peer: impl fmt::Display) -> Self {
        Self {
            work: work.into(),
            peer: peer.to_string(),
            figures: Vec::new(),
        }
    }

    pub fn time(self, costs: [Cost; 2], target: Target) -> Self {
        let (wall, cpu) = (costs.map(|it| it.wall), costs.map(|it| it.cpu));
        self.with(Figure::Time { wall, cpu }, target)
    }

    pub fn memory(self, costs: [Cost; 2], target: Target) -> Self {
        self.with(Figure::Memory(costs.map(|it| it.memory)), target)
    }

    pub fn size(self, bytes: [u64; 2], target: Target) -> Self {
        self.with(Figure::Size(bytes.map(|it| it as f64)), target)
    }

    pub fn rate(self, per_second: [f64; 2], target: Target) -> Self {
        self.with(Figure::Rate(per_second), target)
    }

    /// Two sizes, of which ours may be larger by so many mebibytes.
    pub fn surplus(self, bytes: [u64; 2], mebibytes: f64) -> Self {
        self.with(
            Figure::Surplus(bytes.map(|it| it as f64)),
            Target::AtMost(mebibytes),
        )
    }

    pub fn lines(self, counts: [u64; 2], most: f64) -> Self {
        self.with(
            Figure::Lines(counts.map(|it| it as f64)),
            Target::AtMost(most),
        )
    }

    fn with(mut self, figure: Figure, target: Target) -> Self {
        self.figures.push((figure, target));
        self
    }

    /// For each figure: the measure, ours, the peer's, the ratio, the target and the verdict.
    fn cells(&self) -> impl Iterator<Item = [String; 6]> {
        self.figures.iter().map(|(figure, target)| {
            let judge = |[ours, peer]: Pair, unit: fn(f64) -> String| {
                let ratio = ours / peer;
                let verdict = target.verdict(ratio).to_owned();
                [unit(ours), unit(peer), format!("{ratio:.2}"), verdict]
            };
            let (measure, [ours, peer, ratio, verdict]) = match *figure {
                Figure::Time { wall, cpu } => {
                    let mut cells = judge(wall, seconds);
                    for (cell, cpu) in cells.iter_mut().zip(judge(cpu, seconds)) {
                        if !cpu.is_empty() {
                            *cell += &format!(" ({cpu})");
                        }
                    }
                    ("time (CPU)", cells)
                }
                Figure::Memory(bytes) => ("peak memory", judge(bytes, mebibytes)),
                Figure::Size(bytes) => ("size", judge(bytes, mebibytes)),
                Figure::Rate(rates) => ("requests a second", judge(rates, rounded)),
                Figure::Lines(counts) => {
                    let [ours, peer, ratio, _] = judge(counts, |it| it.to_string());
                    (
                        "lines",
                        [ours, peer, ratio, target.verdict(counts[0]).to_owned()],
                    )
                }
                Figure::Surplus([ours, peer]) => {
                    let more = (ours - peer) / f64::from(1 << 20);
                    let verdict = target.verdict(more).to_owned();
                    (
                        "size, and MiB more",
                        [
                            mebibytes(ours),
                            mebibytes(peer),
                            format!("{more:+.2}"),
                            verdict,
                        ],
                    )
                }
            };
            let target = target.to_string();
            [measure.to_owned(), ours, peer, ratio, target, verdict]
        })
    }
}

/// One line, to show while other benchmarks are still running.
impl fmt::Display for Comparison {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, beside {}", self.work, self.peer)?;
        self.cells()
            .try_for_each(|[measure, ours, peer, ..]| write!(f, "; {measure} {ours} to {peer}"))
    }
}

pub fn markdown(comparisons: &[Comparison]) -> String {
    let mut lines = vec![
        "| Work | Beside | Measure | Ours | Theirs | Ratio | Target | Holds |".to_owned(),
        "|---|---|---|--:|--:|--:|--:|---|".to_owned(),
    ];
    for comparison in comparisons {
        let mut names = [&*comparison.work, &*comparison.peer];
        for cells in comparison.cells() {
            let names = std::mem::take(&mut names).join(" | ");
            lines.push(format!("| {names} | {} |", cells.join(" | ")));
        }
    }
    lines.join("\n")
}

fn seconds(seconds: f64) -> String {
    if seconds < 0.1 {
        format!("{} ms", rounded(seconds * 1000.0))
    } else {
        format!("{} s", rounded(seconds))
    }
}

fn mebibytes(bytes: f64) -> String {
    format!("{} MiB", rounded(bytes / f64::from(1 << 20)))
}

fn rounded(number: f64) -> String {
    let decimals = usize::from(number < 100.0) + usize::from(number < 10.0);
    format!("{number:.decimals$}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_figure_is_held_against_its_target() {
        let cost = |wall, cpu| Cost {
            wall,
            cpu,
            memory: 2_097_152.0,
        };
        let costs = [cost(0.05, 15.0), cost(0.2, 30.0)];
        let comparison = Comparison::new("Work", "peer")
            .time(costs, Target::AtMost(0.25))
            .memory(costs, Target::Below(1.0))
            .size([1 << 27, 1 << 28], Target::None)
            .surplus([3 << 20, 2 << 20], 0.6);
        let table = markdown(&[comparison]);
        assert_eq!(
            table.lines().skip(2).collect::<Vec<_>>(),
            [
                "| Work | peer | time (CPU) | 50.0 ms (15.0 s) | 0.20 s (30.0 s) | 0.25 (0.50) | ≤ 0.25 | yes (**no**) |",
                "|  |  | peak memory | 2.00 MiB | 2.00 MiB | 1.00 | < 1.00 | **no** |",
                "|  |  | size | 128 MiB | 256 MiB | 0.50 |  |  |",
                "|  |  | size, and MiB more | 3.00 MiB | 2.00 MiB | +1.00 | ≤ 0.60 | **no** |",
            ]
        );
    }
}
