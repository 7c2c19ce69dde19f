//! `refsmith init`.
//!
//! Each step can be done again, and the workspace's manifest changes last. So an interrupted run
//! leaves a workspace that builds, and the same command finishes it.

mod places;
mod source;
mod task;
mod workspace;

use std::fs;
use std::path::{Path, PathBuf};

use refsmith::system::read_toml;
use refsmith::workspace::{Listed, Task};
use refsmith::{Edition, Generator};
use toml_edit::Value;

use super::files::{refuse_obstacles, write};
use super::remote::{Fetching, Record, StoredCopy, TempDownload, is_url};
use super::{Failure, Status, Terminal};
use places::{SpecLocation, WorkspacePaths};
use workspace::{Workspace, relative};

#[derive(Debug, clap::Args)]
pub struct Arguments {
    /// The OpenAPI document, a folder of them, or a URL
    spec: PathBuf,
    /// The generated crate's folder, inside the workspace [default: api-client]
    #[arg(short, long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// The name of the package that regenerates, and of its Cargo alias [default: as before, or xtask]
    #[arg(long, value_name = "NAME", value_parser = task_name)]
    task: Option<String>,
    /// The edition that a new refsmith.toml states
    #[arg(long, value_name = "N", default_value_t = Edition::NEWEST)]
    edition: Edition,
    /// Write the runtime to this folder, as a crate that several APIs can share
    #[arg(long, value_name = "DIR")]
    runtime: Option<PathBuf>,
    #[command(flatten)]
    source: source::Arguments,
    /// The folder for the copy of a document at a URL, inside the workspace [default: openapi]
    #[arg(long, value_name = "DIR")]
    copy: Option<PathBuf>,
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

/// The crate to set up.
struct Plan {
    listed: Listed,
    /// The entry of its document in the record, if that came from a URL.
    kept: Option<StoredCopy>,
    /// The document, unless it is on the disk already.
    fetched: Option<TempDownload>,
    /// The text of its configuration, unless that exists.
    config: Option<String>,
    /// The `base-url` of a configuration that exists, and may have been written for another API.
    inherited_url: Option<String>,
    /// The folder that it is asked to write the runtime to.
    runtime: Option<String>,
}

pub(super) fn run(arguments: &Arguments, terminal: &Terminal) -> Result<Status, Failure> {
    let mut workspace = Workspace::find()?;
    let root = workspace.root.clone();
    refsmith::workspace::check(&root.join("refsmith.toml"), &[])?;
    let task = task::choose(&workspace, arguments.task.as_deref())?;
    let mut record = Record::open(&root)?;
    let places = WorkspacePaths::new(&root, &task, &record);
    let plan = Plan::new(arguments, &places, terminal)?;
    let (listed, name) = (&plan.listed, &task.name);

    // Whatever is wrong with the input or the folder must show before anything is written.
    plan.dry_run(&root, arguments.edition)?;
    let program = task::listing(&task, listed)?;
    let manifest_path = root.join(name).join("Cargo.toml");
    let mut dependency = None;
    if !manifest_path.exists() {
        dependency = Some(arguments.source.dependency(name, &mut workspace)?);
    }
    workspace.add_member(&listed.out)?;
    workspace.add_member(name)?;
    workspace.add_alias(name, &format!("run --quiet --package {name} --"))?;

    let save = |path: &Path, text: &str| {
        if fs::read_to_string(path).is_ok_and(|old| old == text) {
            return Ok(());
        }
        let verb = if path.exists() { "Updated" } else { "Created" };
        write(path, text)?;
        relative(&root, path).map(|path| terminal.status(verb, &path))
    };
    if let Some((kept, fetched)) = plan.kept.as_ref().zip(plan.fetched.as_ref()) {
        record.documents.retain(|it| it.out != kept.out);
        record.documents.push(kept.clone());
        save(&record.path(), &record.text()?)?;
        kept.write_copy(&root, &fetched.download)?;
        terminal.status("Created", &listed.spec);
    }
    save(&root.join(Task::path(name)), &program)?;
    if let Some(dependency) = &dependency {
        let manifest = include_str!("Cargo.toml.in").replace("@TASK@", name);
        save(&manifest_path, &manifest.replace("@SOURCE@", dependency))?;
    }
    if let Some(text) = &plan.config {
        save(&root.join(&listed.config), text)?;
    }
    let generator = Generator::new(shown(&root, &listed.spec)?);
    let generated = generator.config(shown(&root, &listed.config)?).generate()?;
    let generated = generated.into_member();
    let drift = generated.write(root.join(&listed.out))?;
    for (path, text) in workspace.files() {
        save(&path, &text)?;
    }

    terminal.notes(generated.notes());
    terminal.diagnostics(generated.warnings().iter().chain(drift.warnings()))?;
    terminal.status("Generated", &format!("{}: {generated}", listed.out));
    match dependency {
        Some(dependency) => terminal.status("Using", &format!("refsmith = {dependency}")),
        None => terminal.status("Using", &format!("the refsmith of {name}/Cargo.toml")),
    }
    if let Some(url) = &plan.inherited_url {
        let config = &listed.config;
        terminal.remark(&format!(
            "Check {config}, which was there already: its `base-url` sends this crate's calls, and so \
             its key, to {url:?}."
        ));
    }
    let next = format!("`cargo {name} regenerate` updates the crate, and `cargo test -p {name}`");
    terminal.status("Next:", &format!("{next} fails if it is out of date"));
    Ok(Status::Done)
}

impl Plan {
    fn new(
        arguments: &Arguments,
        places: &WorkspacePaths,
        terminal: &Terminal,
    ) -> Result<Self, Failure> {
        let (root, task) = (places.root, places.task);
        let path = relative(root, &arguments.spec)?;
        let url = is_url(&arguments.spec);
        let location = url.map_or(SpecLocation::Path(&path), SpecLocation::Url);
        let out = places.out(arguments.out.as_deref(), location)?;
        let config = places.config(location, &out)?;
        let mut kept = places.kept(&out).cloned();
        let mut fetched = None;
        // A whole copy stays: it is for `update` to say what a new one would change.
        if let Some(url) = url.filter(|_| !kept.as_ref().is_some_and(|it| it.is_whole(root))) {
            let folder = match &kept {
                Some(kept) => kept.folder.clone(),
                None => places.copy(arguments.copy.as_deref(), &out)?,
            };
            let new = arguments.fetching.fetch(url, terminal)?;
            let download = &fetched.insert(new).download;
            if let Some(kept) = &kept {
                kept.refuse_edits(root, download)?;
            }
            let copy = StoredCopy::new(url, folder, config.clone(), out.clone(), download);
            kept = Some(copy);
        }
        let is_new = root.join(&config).symlink_metadata().is_err();
        let base_url = kept.as_ref().and_then(|it| it.base_url.as_deref());
        let inherited_url = stated_url(&root.join(&config))
            .filter(|it| places.earlier(&out).is_none() && Some(&**it) != base_url);
        let mut text = config_text(task, arguments.edition, places.name(&out), base_url);
        let runtime = arguments.runtime.as_ref().map(|it| relative(root, it));
        let runtime = runtime.transpose()?;
        if let Some(folder) = &runtime {
            let table = format!("[runtime]\nwrite = {}\n", Value::from(folder));
            let old = fs::read_to_string(root.join(&config));
            if old.is_ok_and(|it| !it.contains("[runtime]")) {
                let hint = format!("add this to it, in place of --runtime:\n{table}");
                return Err(Failure::new(
                    format!("{config} exists, and is left as it is"),
                    hint.trim_end(),
                ));
            }
            text += &format!("\n# The crates that name this folder share one runtime.\n{table}");
        }
        let spec = kept.as_ref().map_or(path, StoredCopy::spec);
        Ok(Self {
            listed: Listed { spec, config, out },
            kept,
            fetched,
            config: is_new.then_some(text),
            inherited_url,
            runtime,
        })
    }

    fn dry_run(&self, root: &Path, edition: Edition) -> Result<(), Failure> {
        let Listed { spec, config, out } = &self.listed;
        let generator = match &self.fetched {
            Some(fetched) => Generator::new(&fetched.document),
            None => Generator::new(shown(root, spec)?),
        };
        let generator = match self.config {
            Some(_) => {
                let runtime = self.runtime.iter().map(|it| root.join(it));
                runtime.fold(generator.edition(edition), Generator::runtime)
            }
            None => generator.config(shown(root, config)?),
        };
        let drift = generator.generate()?.check(root.join(out))?;
        refuse_obstacles(&drift, out)
    }
}

/// A path of the workspace as diagnostics should show it, from the current folder.
fn shown(root: &Path, path: &str) -> Result<PathBuf, Failure> {
    let way = relative(Path::new("."), &root.join(path))?;
    Ok(if way.is_empty() { "." } else { &way }.into())
}

fn stated_url(config: &Path) -> Option<String> {
    let config = read_toml(config);
    let url = config.get("client")?.get("base-url")?.as_str();
    url.map(str::to_owned)
}

fn config_text(task: &str, edition: Edition, name: Option<String>, url: Option<&str>) -> String {
    let name = name.map(|it| format!("name = {}\n", Value::from(it)));
    let mut text = include_str!("refsmith.toml.in")
        .replace("@TASK@", task)
        .replace("@EDITION@", &edition.to_string())
        .replace("@NAME@", &name.unwrap_or_default());
    if let Some(url) = url.map(Value::from) {
        text += "\n# The document's server is relative to the URL that it came from.\n";
        text += &format!("[client]\nbase-url = {url}\n");
    }
    text
}
