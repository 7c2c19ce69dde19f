//! `refsmith update`.

use std::fs;
use std::path::Path;

use refsmith::{Download, Generator};

use super::copy::Fetching;
use super::record::{Kept, Record};
use super::server::Moved;
use crate::cli::files::write;
use crate::cli::report::Report;
use crate::cli::{Failure, Status, Terminal};

#[derive(Debug, clap::Args)]
pub struct Arguments {
    /// The generated crate's folder, if the workspace has several that came from URLs
    #[arg(value_name = "DIR")]
    out: Option<String>,
    /// Write nothing, and exit with 1 if the document has changed
    #[arg(long)]
    check: bool,
    /// Replace the copy even if it was edited
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    report: Report,
    #[command(flatten)]
    fetching: Fetching,
}

pub fn run(arguments: &Arguments, terminal: &Terminal) -> Result<Status, Failure> {
    let mut record = Record::find()?;
    let index = chosen(&record, arguments.out.as_deref())?;
    let (kept, root) = (record.documents[index].clone(), record.root.clone());
    let folder = root.join(&kept.folder);
    let fetched = arguments.fetching.fetch(&kept.url, terminal)?;
    let hashes = Kept::hashes(&fetched.download);
    let is_intact =
        |path: &String| fs::read(folder.join(path)).is_ok_and(|it| kept.is_as_fetched(path, &it));
    if hashes == kept.sha256 && hashes.keys().all(is_intact) {
        terminal.status("Checked", &format!("{} (up to date)", kept.folder));
        return Ok(Status::Done);
    }
    let mut replaced = hashes.keys().chain(kept.sha256.keys());
    if let Some(path) = replaced
        .find(|it| folder.join(it).exists() && !is_intact(it))
        .filter(|_| !arguments.force)
    {
        return Err(Failure::new(
            format!("{}/{path} is not as it was fetched", kept.folder),
            "move your changes to an overlay, which lasts, and pass --force",
        ));
    }

    // Whatever is wrong with the new document must show before anything is written.
    let (config, base_url) = (root.join(&kept.config), fetched.download.base_url());
    let moved = Moved::of(&config, kept.base_url.as_deref(), base_url)?;
    let old = Generator::new(folder.join(&kept.file)).config(&config);
    let new_config = moved.as_ref().map_or(&*config, |it| it.draft.path());
    let new = Generator::new(&fetched.document).config(new_config);
    terminal.call(new_config, &kept.config);
    let generated = new.generate()?;
    let mut status = Status::Done;
    // An overlay may have been changed already to fit the new document, and the old one no more.
    match refsmith::diff(&old, &new) {
        Ok(diff) => status = arguments.report.print(&diff, terminal)?,
        Err(error) if arguments.report.fail_on_breaking => return Err(error.into()),
        Err(_) => terminal
            .remark("The old copy gives no crate any more, so there is nothing to compare with."),
    }
    if arguments.check || status == Status::Found {
        return Ok(Status::Found);
    }

    let drift = generated.write(root.join(&kept.out))?;
    replace(&kept, &fetched.download, &folder)?;
    record.documents[index].sha256 = hashes;
    record.documents[index].file = fetched.download.document().to_owned();
    record.documents[index].base_url = base_url.map(str::to_owned);
    write(&record.path(), &record.text()?)?;
    if let Some(moved) = moved {
        write(&config, &moved.text)?;
        terminal.status("Updated", &kept.config);
    }
    terminal.diagnostics(generated.warnings().iter().chain(drift.warnings()))?;
    terminal.status("Updated", &kept.folder);
    terminal.status("Generated", &format!("{}: {generated}", kept.out));
    if fetched.download.document() != kept.file {
        let moved = fetched.download.document();
        terminal.remark(&format!(
            "The document is now {}/{moved}: change SPEC in your xtask.",
            kept.folder
        ));
    }
    Ok(Status::Done)
}

/// One at a time, since a header must not go to another document's origin.
fn chosen(record: &Record, out: Option<&str>) -> Result<usize, Failure> {
    let crates: Vec<_> = record.documents.iter().map(|it| &*it.out).collect();
    let found = match out {
        Some(out) => crates.iter().position(|it| Path::new(it) == Path::new(out)),
        None => (crates.len() == 1).then_some(0),
    };
    let hint = || format!("name one of: {}", crates.join(", "));
    found.ok_or_else(|| Failure::new("it is not clear which crate to update", hint()))
}

fn replace(kept: &Kept, download: &Download, folder: &Path) -> Result<(), Failure> {
    download.write(folder)?;
    let is_gone = |path: &&String| download.files().all(|(new, _)| new != *path);
    for path in kept
        .sha256
        .keys()
        .filter(is_gone)
        .map(|it| folder.join(it))
        .filter(|it| it.exists())
    {
        fs::remove_file(&path)
            .map_err(|it| Failure::cannot(format_args!("delete {}", path.display()), it))?;
    }
    Ok(())
}
