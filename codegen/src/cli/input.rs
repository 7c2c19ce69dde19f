//! The options that say how the input is read.

use std::path::{Path, PathBuf};

use refsmith::workspace::listed;
use refsmith::{Edition, Generator};

use super::files::absolute;
use super::remote::{Fetching, Record, TempDownload, is_url};
use super::{Failure, Terminal};

/// How the input is read.
#[derive(Debug, clap::Args)]
pub struct Input {
    /// The configuration [default: an input folder's refsmith.toml]
    #[arg(long, value_name = "FILE")]
    config: Option<PathBuf>,
    /// The defaults for names, types and decoding; use 3 for a new crate [default: as configured, or 1]
    #[arg(long, value_name = "N")]
    edition: Option<Edition>,
    /// Give every model a method that checks the document's constraints
    #[arg(long)]
    validation: bool,
    /// Add the server's side, on axum; implies --validation
    #[arg(long)]
    server: bool,
    /// Follow a $ref even to a file outside the inputs' project folder
    #[arg(long)]
    allow_outside_refs: bool,
    #[command(flatten)]
    pub fetching: Fetching,
}

impl Input {
    /// The configuration that `init` gave the crate in `out`, if `specs` are that crate's and no
    /// other is named. It says which is used, or which is not though one might think so.
    pub fn config_of(&self, out: &Path, specs: &[PathBuf], terminal: &Terminal) -> Option<PathBuf> {
        if self.config.is_some() {
            return None;
        }
        let (here, out) = (absolute(Path::new(".")).ok()?, absolute(out).ok()?);
        let own = out.ancestors().find_map(|root| {
            let it = listed(root)
                .into_iter()
                .find(|it| root.join(&it.out) == out)?;
            let spec = absolute(&root.join(&it.spec)).ok()?;
            let copies = Record::open(root).map_or(Vec::new(), |it| it.documents);
            let is_its = |given: &PathBuf| match is_url(given) {
                Some(url) => copies
                    .iter()
                    .any(|copy| copy.out == it.out && copy.url == url),
                None => absolute(given).is_ok_and(|given| spec.starts_with(given)),
            };
            Some((specs.iter().any(is_its), root.join(&it.config)))
        });
        let has_own = specs.iter().any(|it| it.join("refsmith.toml").exists());
        let shown = |path: &Path| path.strip_prefix(&here).unwrap_or(path).to_owned();
        let ignored = match own {
            _ if has_own => return None,
            Some((true, config)) => {
                terminal.status("Using", &shown(&config).display().to_string());
                return Some(shown(&config));
            }
            Some((false, config)) => shown(&config),
            None => Some(PathBuf::from("refsmith.toml")).filter(|it| it.is_file())?,
        };
        let ignored = ignored.display();
        terminal.status("Ignoring", &format!("{ignored}; pass --config to use it"));
        None
    }

    /// A generator of `specs`, and the copies that it needs of those that are URLs.
    pub fn generator(
        &self,
        specs: &[PathBuf],
        terminal: &Terminal,
    ) -> Result<(Generator, Vec<TempDownload>), Failure> {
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
        let generator = generator.validation(self.validation).server(self.server);
        let base_url = copies.iter().find_map(|it| it.download.base_url());
        let generator = base_url.into_iter().fold(generator, Generator::base_url);
        Ok((
            generator.allow_outside_refs(self.allow_outside_refs),
            copies,
        ))
    }
}
