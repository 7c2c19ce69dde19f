//! The options that say how the input is read.

use std::path::PathBuf;

use refsmith::{Edition, Generator};

use super::remote::{Fetching, Scratch, is_url};
use super::{Failure, Terminal};

/// How the input is read.
#[derive(Debug, clap::Args)]
pub struct Input {
    /// The configuration [default: an input folder's refsmith.toml]
    #[arg(long, value_name = "FILE")]
    config: Option<PathBuf>,
    /// The defaults for names, types and decoding; use 2 for a new crate [default: as configured, or 1]
    #[arg(long, value_name = "N")]
    edition: Option<Edition>,
    /// Follow a $ref even to a file outside the inputs' project folder
    #[arg(long)]
    allow_outside_refs: bool,
    #[command(flatten)]
    pub fetching: Fetching,
}

impl Input {
    /// A generator of `specs`, and the copies that it needs of those that are URLs.
    pub fn generator(
        &self,
        specs: &[PathBuf],
        terminal: &Terminal,
    ) -> Result<(Generator, Vec<Scratch>), Failure> {
        self.fetching.refuse_shared_headers(specs)?;
        let (mut paths, mut copies) = (Vec::new(), Vec::new());
        for spec in specs {
            let copy = is_url(spec)
                .map(|url| self.fetching.fetch(url, terminal))
                .transpose()?;
            paths.push(copy.as_ref().map_or(spec, |it| &it.document).clone());
            copies.extend(copy);
        }
        let mut paths = paths.into_iter();
        let generator = Generator::new(paths.next().unwrap_or_default());
        let generator = paths.fold(generator, Generator::spec);
        let generator = self.edition.into_iter().fold(generator, Generator::edition);
        let generator = self.config.iter().fold(generator, Generator::config);
        let base_url = copies.iter().find_map(|it| it.download.base_url());
        let generator = base_url.into_iter().fold(generator, Generator::base_url);
        Ok((
            generator.allow_outside_refs(self.allow_outside_refs),
            copies,
        ))
    }
}
