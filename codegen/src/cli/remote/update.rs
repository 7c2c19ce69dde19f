//! `refsmith update`.
//!
//! The record notes the new version before any file changes, and drops the old one last. So the
//! next run finishes one that was interrupted.

use std::fs;
use std::path::Path;

use refsmith::Generator;
use refsmith::workspace::{Task, entries, tasks};
use toml_edit::{DocumentMut, Item, table, value};

use super::copy::Fetching;
use super::record::{Record, StoredCopy, Version};
use crate::cli::files::{refuse_obstacles, write};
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
    let config = root.join(&kept.config);
    refsmith::workspace::check(&config, &[])?;
    let fetched = arguments.fetching.fetch(&kept.url, terminal)?;
    let (download, version) = (&fetched.download, Version::of(&fetched.download));
    let edits = kept.refuse_edits(&root, download);
    let is_same = version.sha256 == kept.sha256 && version.base_url == kept.base_url;
    if is_same && kept.unfinished.is_empty() && kept.is_whole(&root) && edits.is_ok() {
        terminal.status("Checked", &format!("{} (up to date)", kept.folder));
        return Ok(Status::Done);
    }
    if !arguments.force {
        edits?;
    }

    // Whatever is wrong with the new document must show before anything is written.
    let new_config = relocate(&config, &kept, download.base_url())?;
    let old = Generator::new(root.join(kept.spec())).config(&config);
    let mut new = Generator::new(&fetched.document).config(&config);
    if new_config.is_some() {
        new = new.moved_to(download.base_url());
    }
    let generated = new.generate()?;
    let is_begun = kept.unfinished.last() == Some(&version);
    let status = match is_begun {
        true => {
            terminal.remark("An interrupted update has reported this version's changes.");
            Status::Done
        }
        false => report(&arguments.report, &old, &new, terminal)?,
    };
    if arguments.check || status == Status::Found {
        return Ok(Status::Found);
    }
    refuse_obstacles(&generated.check(root.join(&kept.out))?, &kept.out)?;

    if !is_begun {
        record.documents[index].unfinished.push(version);
        write(&record.path(), record.text()?)?;
    }
    kept.write_copy(&root, download)?;
    if let Some(text) = new_config {
        write(&config, text)?;
        terminal.status("Updated", &kept.config);
    }
    let (folder, out) = (kept.folder.clone(), kept.out.clone());
    let updated = StoredCopy::new(&kept.url, folder, kept.config.clone(), out, download);
    if updated.file != kept.file {
        update_tasks(&root, &updated, terminal)?;
    }
    let drift = generated.write(root.join(&kept.out))?;
    record.documents[index] = updated;
    write(&record.path(), record.text()?)?;

    terminal.diagnostics(generated.warnings().iter().chain(drift.warnings()))?;
    terminal.status("Updated", &kept.folder);
    terminal.status("Generated", &format!("{}: {generated}", kept.out));
    Ok(Status::Done)
}

fn report(
    report: &Report,
    old: &Generator,
    new: &Generator,
    terminal: &Terminal,
) -> Result<Status, Failure> {
    // An overlay may have been changed already to fit the new document, and the old one no more.
    match refsmith::diff(old, new) {
        Ok(diff) => report.print(&diff, terminal),
        Err(error) if report.fail_on_breaking => Err(error.into()),
        Err(_) => {
            terminal.remark(
                "The old copy gives no crate any more, so there is nothing to compare with.",
            );
            Ok(Status::Done)
        }
    }
}

/// Gives the tasks the new path of a document that has another name now.
fn update_tasks(root: &Path, kept: &StoredCopy, terminal: &Terminal) -> Result<(), Failure> {
    terminal.remark(&format!("The document is now {}.", kept.spec()));
    for Task { name, mut program } in tasks(root) {
        let mut entries = entries(&program).into_iter();
        if let Some((_, place)) = entries.find(|it| it.0.out == kept.out) {
            program.replace_range(place, &format!("{:?}", kept.spec()));
            write(&root.join(Task::path(&name)), program)?;
            terminal.status("Updated", &Task::path(&name));
        }
    }
    Ok(())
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

const KEY: &str = "base-url";

/// The text of a configuration that follows its document to the server `new`. It is `None` if
/// the server is as it was, or if the user has chosen one.
fn relocate(
    config: &Path,
    kept: &StoredCopy,
    new: Option<&str>,
) -> Result<Option<String>, Failure> {
    let action = format!("update {}", config.display());
    let text = fs::read_to_string(config).map_err(|it| Failure::cannot(&action, it))?;
    // The generator says what is wrong with a configuration.
    Ok(text.parse().ok().and_then(|it| set_base_url(it, kept, new)))
}

fn set_base_url(mut config: DocumentMut, kept: &StoredCopy, new: Option<&str>) -> Option<String> {
    let client = config.entry("client").or_insert_with(table);
    let client = client.as_table_like_mut()?;
    let stated = client.get(KEY).and_then(Item::as_str);
    let unfinished = kept.unfinished.iter().map(|it| &it.base_url);
    let mut derived = unfinished.chain([&kept.base_url]);
    if stated == new || !derived.any(|it| it.as_deref() == stated) {
        return None;
    }
    match new {
        Some(url) => client.insert(KEY, value(url)),
        None => client.remove(KEY),
    };
    Some(config.to_string())
}
