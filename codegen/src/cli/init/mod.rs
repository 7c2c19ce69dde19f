//! `refsmith init`.

mod source;
mod workspace;

use std::fs;
use std::path::{Path, PathBuf};

use refsmith::{DriftKind, Edition, Generator};

use super::files::write;
use super::remote::{Fetching, Kept, Record, is_url};
use super::{Failure, Status, Terminal};
use workspace::{Workspace, relative};

#[derive(Debug, clap::Args)]
pub struct Arguments {
    /// The OpenAPI document, a folder of them, or a URL
    spec: PathBuf,
    /// The generated crate's folder, inside the workspace
    #[arg(short, long, value_name = "DIR", default_value = "api-client")]
    out: PathBuf,
    /// The name of the package that regenerates, and of its Cargo alias
    #[arg(long, value_name = "NAME", default_value = "xtask", value_parser = task_name)]
    task: String,
    /// The edition that a new refsmith.toml states
    #[arg(long, value_name = "N", default_value_t = Edition::NEWEST)]
    edition: Edition,
    #[command(flatten)]
    source: source::Arguments,
    /// The folder for the copy of a document at a URL, inside the workspace
    #[arg(long, value_name = "DIR", default_value = "openapi")]
    copy: PathBuf,
    #[command(flatten)]
    fetching: Fetching,
}

fn task_name(name: &str) -> Result<String, &'static str> {
    let is_plain = name.starts_with(|first: char| first.is_ascii_lowercase())
        && name
            .chars()
            .all(|it| it.is_ascii_lowercase() || it.is_ascii_digit() || it == '-');
    is_plain
        .then(|| name.to_owned())
        .ok_or("use small letters, digits and hyphens")
}

pub(super) fn run(arguments: &Arguments, terminal: &Terminal) -> Result<Status, Failure> {
    let Arguments {
        spec,
        out,
        task,
        edition,
        ..
    } = arguments;
    let mut workspace = Workspace::find()?;
    let root = workspace.root().to_owned();
    let crate_folder = relative(&root, out)?;
    if crate_folder.is_empty()
        || [&**task, ".."]
            .iter()
            .any(|it| Path::new(&crate_folder).starts_with(it))
    {
        let message = format!("{} cannot hold the generated crate", out.display());
        return Err(Failure::new(
            message,
            "give --out a folder of its own inside the workspace",
        ));
    }
    if root.join(task).symlink_metadata().is_ok() || workspace.has_alias(task) {
        let message = format!("this workspace already has a folder or an alias named `{task}`");
        return Err(Failure::new(
            message,
            "choose another name, as in `--task codegen`",
        ));
    }
    let url = is_url(spec);
    let copy_folder = url
        .map(|_| empty_folder(&root, &arguments.copy, out))
        .transpose()?;
    let fetched = url
        .map(|url| arguments.fetching.fetch(url, terminal))
        .transpose()?;
    let tried = fetched.as_ref().map_or(spec, |it| &it.document);
    let spec = &fetched.as_ref().map_or(spec.clone(), |it| {
        arguments.copy.join(it.download.document())
    });
    let config = if spec.is_dir() { spec } else { &root }.join("refsmith.toml");
    let has_config = config.symlink_metadata().is_ok();

    // Whatever is wrong with the input or the folder must show before anything is written.
    let generator = Generator::new(spec).config(&config);
    let trial = if has_config {
        Generator::new(tried).config(&config)
    } else {
        Generator::new(tried).edition(*edition)
    };
    let drift = trial.generate()?.check(out)?;
    if drift
        .files()
        .iter()
        .any(|file| file.kind() == DriftKind::Blocked)
    {
        let message = format!("{} holds files that are in the way", out.display());
        return Err(Failure::new(message, "give --out another folder"));
    }
    let source = arguments.source.resolve()?;
    if let source::Source::Path(path) = &source {
        workspace.keep_out(&relative(&root, path)?)?;
    }
    workspace.add_member(&crate_folder)?;
    workspace.add_member(task)?;
    workspace.add_alias(task, &format!("run --quiet --package {task} --"))?;

    let constants = [
        ("SPEC", relative(&root, spec)?),
        ("CONFIG", relative(&root, &config)?),
        ("OUT", crate_folder.clone()),
    ];
    let constants = constants.map(|(name, path)| format!("const {name}: &str = {path:?};"));
    let fill = |template: &str| template.replace("@TASK@", task);
    let program = fill(include_str!("main.rs.in")).replace("@PATHS@", &constants.join("\n"));
    let dependency = source.dependency(&root.join(task))?;
    let manifest = fill(include_str!("Cargo.toml.in")).replace("@SOURCE@", &dependency);
    let mut files = vec![
        (root.join(task).join("Cargo.toml"), manifest),
        (root.join(task).join("src/main.rs"), program),
    ];
    if let (Some(url), Some(folder), Some(fetched)) = (url, copy_folder, &fetched) {
        let mut record = Record::open(&root)?;
        record.documents.push(Kept {
            url: url.to_owned(),
            folder,
            file: fetched.download.document().to_owned(),
            config: relative(&root, &config)?,
            out: crate_folder,
            base_url: fetched.download.base_url().map(str::to_owned),
            sha256: Kept::hashes(&fetched.download),
        });
        files.push((record.path(), record.text()?));
        fetched.download.write(&arguments.copy)?;
        terminal.status("Created", &relative(&root, spec)?);
    }
    if !has_config {
        let mut text = fill(include_str!("refsmith.toml.in"));
        if let Some(url) = fetched.as_ref().and_then(|it| it.download.base_url()) {
            let url = toml_edit::Value::from(url);
            text += &format!(
                "\n# The document's server is relative to the URL that it came from.\n[client]\nbase-url = {url}\n"
            );
        }
        files.push((config, text.replace("@EDITION@", &edition.to_string())));
    }
    for (path, text) in files.into_iter().chain(workspace.files()) {
        let verb = if path.exists() { "Updated" } else { "Created" };
        write(&path, &text)?;
        terminal.status(verb, &relative(&root, &path)?);
    }

    let generated = generator.generate()?;
    let drift = generated.write(out)?;
    terminal.notes(generated.notes());
    terminal.diagnostics(generated.warnings().iter().chain(drift.warnings()))?;
    terminal.status("Generated", &format!("{}: {generated}", out.display()));
    terminal.status("Using", &format!("refsmith = {dependency}"));
    let next = format!("`cargo {task} regenerate` updates the crate, and `cargo test -p {task}`");
    terminal.status("Next:", &format!("{next} fails if it is out of date"));
    Ok(Status::Done)
}

/// The way from `root` to a folder that can take a copy without anything being lost.
fn empty_folder(root: &Path, folder: &Path, out: &Path) -> Result<String, Failure> {
    let (way, out) = (relative(root, folder)?, relative(root, out)?);
    let is_empty = fs::read_dir(folder).map_or(!folder.exists(), |mut it| it.next().is_none());
    match is_empty && !Path::new(&way).starts_with("..") && way != out {
        true => Ok(way),
        false => Err(Failure::new(
            format!("{} cannot hold the copy of the document", folder.display()),
            "give --copy a new folder inside the workspace",
        )),
    }
}
