//! Finds a configuration that would send one API's calls, and so its key, to another's server.

use std::path::{Path, PathBuf};

use super::listing::{Copied, Listed, RECORD, Task, copies, listed, tasks};
use crate::diagnostic::Level;
use crate::load::canonical;
use crate::system::read_toml;
use crate::{Diagnostic, Error};

/// The configuration of the crate in the folder `out`, where `refsmith.toml` is another's.
pub fn own_config(out: &str) -> String {
    format!("refsmith.{}.toml", out.replace('/', "-"))
}

/// The warnings about how the workspace around the configuration at `path` uses it, for a run
/// that reads `specs`.
///
/// # Errors
///
/// Fails if it serves two APIs that are known to have different servers.
pub fn check(path: &Path, specs: &[PathBuf]) -> Result<Vec<Diagnostic>, Error> {
    let root = path.parent().unwrap_or(Path::new(""));
    let uses_it = |it: &Listed| path.file_name().is_some_and(|name| *name == *it.config);
    let mut users = listed(root);
    users.retain(uses_it);
    let mut copies = copies(root);
    copies.retain(|it| uses_it(&it.listed));
    let is_read = |copy: &&Copied| {
        let document = canonical(&root.join(&copy.listed.spec));
        specs.iter().any(|it| document.starts_with(canonical(it)))
    };
    let mut warnings = Vec::from_iter(copies.iter().filter(is_read).filter_map(unfinished));

    let server = |of: &Listed| {
        let copy = copies.iter().find(|it| it.listed.out == of.out);
        copy.and_then(|it| it.base_url.as_deref())
    };
    let config = read_toml(path);
    let stated = config
        .get("client")
        .and_then(|it| it.get("base-url")?.as_str());
    let owner = users.iter().find(|it| server(it) == stated);
    let Some(owner) = owner.or(users.first()) else {
        return Ok(warnings);
    };
    let mut others: Vec<_> = users.iter().collect();
    others.retain(|it| it.out != owner.out && it.spec != owner.spec);
    let share = |other: &Listed| format!("`{}` and `{}` share", owner.out, other.out);
    if let Some(other) = others.iter().find(|it| server(it) != server(owner)) {
        let message = format!(
            "{} this configuration, but their APIs have different servers, so the calls and the \
             key of one can go to the other's",
            share(other)
        );
        let hint = remedy(root, other, server(other));
        let error = Diagnostic::error(message).with_hint(hint);
        return Err(error.in_file(path).into());
    }
    if let Some(other) = others
        .first()
        .filter(|_| stated != server(owner) && stated.is_some())
    {
        let message = format!("{} this configuration, and so its `base-url`", share(other));
        let remedy = remedy(root, other, server(other));
        let hint = format!("if that is not meant, {remedy}");
        let warning = Diagnostic::new(Level::Caution, message);
        warnings.push(warning.in_file(path).with_hint(hint));
    }
    Ok(warnings)
}

fn unfinished(copy: &Copied) -> Option<Diagnostic> {
    let Listed { spec, out, .. } = &copy.listed;
    let message =
        format!("an update of {spec} was interrupted, so its files may be of two versions");
    let warning = Diagnostic::new(Level::Caution, message);
    copy.is_unfinished
        .then(|| warning.with_hint(format!("run `refsmith update {out}`")))
}

/// The steps that give the crate `it` a configuration of its own.
fn remedy(root: &Path, it: &Listed, server: Option<&str>) -> String {
    let (old, new, out) = (&it.config, own_config(&it.out), &it.out);
    let is_it = |other: &Listed| other.out == *out && other.config == *old;
    let mut tasks = tasks(root);
    tasks.retain(|task| task.crates().any(|it| is_it(&it)));
    let mut files: Vec<_> = tasks.iter().map(|it| Task::path(&it.name)).collect();
    let is_copied = copies(root).iter().any(|it| is_it(&it.listed));
    files.extend(is_copied.then(|| RECORD.to_owned()));
    let edit = match server {
        Some(url) => format!("set `base-url = \"{url}\"` under `[client]`"),
        None => "leave out any `base-url`".to_owned(),
    };
    format!(
        "give `{out}` a configuration of its own:\n\
         1. copy {old} to {new}, and there {edit}\n\
         2. name that file as the config of `{out}` in {}\n\
         3. regenerate, and replace any key that has gone to the wrong server",
        files.join(" and ")
    )
}
