//! Leaves out of the runtime's copy what an API's code never names.
//!
//! In the runtime, a [`MARK`] with a text in backticks goes before an item, statement or arm that
//! only code with that text needs. A module's files go with its declaration.

use std::collections::BTreeMap;

use rayon::prelude::*;

const MARK: &str = "// Only for code with `";

/// Changes those of `files` that are in the folder `runtime`, by what the others say.
pub(super) fn trim(files: &mut BTreeMap<String, String>, runtime: &str) {
    let (copied, generated): (Vec<_>, Vec<_>) =
        files.iter().partition(|it| it.0.starts_with(runtime));
    let mut named = BTreeMap::new();
    let mut is_named = |text: &str| {
        let search = || generated.par_iter().any(|(_, code)| code.contains(text));
        *named.entry(text.to_owned()).or_insert_with(search)
    };
    let marked = copied.iter().filter(|(_, text)| text.contains(MARK));
    let trimmed: Vec<_> = marked
        .map(|(path, text)| (path.to_string(), without_unnamed(text, &mut is_named)))
        .collect();
    for (path, Trimmed { text, modules }) in trimmed {
        let stem = path.trim_end_matches(".rs");
        let folder = stem.strip_suffix("/mod").unwrap_or(stem).to_owned();
        files.entry(path).and_modify(|it| *it = text);
        for module in modules {
            let (file, inner) = (
                format!("{folder}/{module}.rs"),
                format!("{folder}/{module}/"),
            );
            files.retain(|path, _| *path != file && !path.starts_with(&inner));
        }
    }
}

#[derive(Default)]
struct Trimmed {
    text: String,
    /// Those whose declarations went.
    modules: Vec<String>,
}

fn without_unnamed(text: &str, is_named: &mut impl FnMut(&str) -> bool) -> Trimmed {
    let mut trimmed = Trimmed::default();
    let mut lines = text.split_inclusive('\n');
    while let Some(line) = lines.next() {
        match line.trim().strip_prefix(MARK) {
            None => trimmed.text += line,
            Some(name) if is_named(name.trim_end_matches(['`', '.'])) => {}
            Some(_) => trimmed.modules.extend(skip_item(&mut lines)),
        }
        // An item that stood between empty lines leaves only one.
        if trimmed.text.ends_with("\n\n\n") {
            trimmed.text.pop();
        }
    }
    trimmed
}

/// Reads to the end of an item as rustfmt lays it out. Gives its name if it declares a module.
fn skip_item<'a>(lines: &mut impl Iterator<Item = &'a str>) -> Option<String> {
    let indent = |line: &str| line.len() - line.trim_start().len();
    let mut code = lines.filter(|it| !it.trim_start().starts_with("//"));
    let first = code.next()?;
    let is_last =
        |line: &&str| indent(line) == indent(first) && line.trim_end().ends_with([';', ',', '}']);
    let last = [first].into_iter().chain(code).find(is_last)?;
    let (_, module) = last.trim_end().strip_suffix(';')?.split_once("mod ")?;
    Some(module.to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    const MODULE: &str = "\
// Only for code with `rt::far`.
pub(crate) mod far;
// Only for code with `rt::near`.
mod near;

fn run(it: Way) {
    match it {
        // Only for code with `rt::far`.
        // It is far, {
        Way::Far => {
            far::go();
        }
        Way::Near => near::go(),
    }
}
";

    #[test]
    fn an_item_and_its_files_stay_only_if_generated_code_has_their_text() {
        let mut files = BTreeMap::from(
            [
                ("models.rs", "rt::near()"),
                ("runtime/ways/mod.rs", MODULE),
                (
                    "runtime/ways/far.rs",
                    "// The runtime's own rt::far counts for nothing.",
                ),
                ("runtime/ways/far/inner.rs", ""),
                ("runtime/ways/farther.rs", ""),
                ("runtime/ways/near.rs", ""),
            ]
            .map(|(path, text)| (path.to_owned(), text.to_owned())),
        );
        trim(&mut files, "runtime/");
        let kept = ["farther", "mod", "near"].map(|it| format!("runtime/ways/{it}.rs"));
        assert!(files.keys().skip(1).eq(&kept), "{files:?}");
        assert_eq!(
            files["runtime/ways/mod.rs"],
            "mod near;\n\nfn run(it: Way) {\n    match it {\n        Way::Near => near::go(),\n    }\n}\n"
        );
    }
}
