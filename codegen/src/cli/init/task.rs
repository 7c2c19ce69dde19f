//! The package that regenerates, and its list of crates.

use refsmith::workspace::{Listed, Task, tasks};

use super::Failure;
use super::workspace::Workspace;
use crate::cli::files::is_vacant;

const PROGRAM: &str = include_str!("main.rs.in");
/// What earlier releases wrote, for one crate.
const SINGLE: &str = include_str!("single.rs.in");
const LIST: &str = "\nconst CRATES: &[Crate] = &[";

/// The task `name`, as it is or as it would be made. With no name, any that can take a crate.
pub(super) fn choose(workspace: &Workspace, name: Option<&str>) -> Result<Task, Failure> {
    let root = &workspace.root;
    let existing = tasks(root).into_iter().find(|it| with_list(it).is_some());
    let name = name.or(existing.as_ref().map(|it| &*it.name));
    let name = name.unwrap_or("xtask");
    match Task::read(root, name) {
        Some(task) if with_list(&task).is_some() => Ok(task),
        None if is_vacant(&root.join(name)) && !workspace.has_alias(name) => Ok(Task {
            name: name.to_owned(),
            program: PROGRAM.replace("@TASK@", name),
        }),
        _ => Err(taken(name)),
    }
}

/// The task's program, with `new` in its list.
pub(super) fn listing(task: &Task, new: &Listed) -> Result<String, Failure> {
    if task.crates().any(|it| it == *new) {
        return Ok(task.program.clone());
    }
    let program = with_list(task).and_then(|it| added(&it, new));
    program.ok_or_else(|| taken(&task.name))
}

fn taken(name: &str) -> Failure {
    let other = if name == "codegen" {
        "clients"
    } else {
        "codegen"
    };
    Failure::new(
        format!("this workspace already has a folder or an alias named `{name}`"),
        format!("choose another name, as in `--task {other}`"),
    )
}

/// The program in the form that has a list, unless a change of the user's would be lost.
fn with_list(task: &Task) -> Option<String> {
    if task.program.contains(LIST) {
        return Some(task.program.clone());
    }
    let only = task.crates().next()?;
    let Listed { spec, config, out } = &only;
    let constants = [("SPEC", spec), ("CONFIG", config), ("OUT", out)];
    let constants = constants.map(|(name, path)| format!("const {name}: &str = {path:?};"));
    let written = SINGLE.replace("@TASK@", &task.name);
    let written = written.replace("@PATHS@", &constants.join("\n"));
    let is_as_written = written
        .split_whitespace()
        .eq(task.program.split_whitespace());
    added(&PROGRAM.replace("@TASK@", &task.name), &only).filter(|_| is_as_written)
}

fn added(program: &str, Listed { spec, config, out }: &Listed) -> Option<String> {
    let start = program.find(LIST)?;
    let (head, tail) = program.split_at(start + program[start..].find("\n];")? + 1);
    let line_end = if head.ends_with("\r\n") { "\r\n" } else { "\n" };
    let entry = format!("    Crate {{ spec: {spec:?}, config: {config:?}, out: {out:?} }},");
    Some([head, &entry, line_end, tail].concat())
}
