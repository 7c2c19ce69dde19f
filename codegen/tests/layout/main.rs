//! The rules of docs/architecture.md on who imports whom, checked on the repository's own source.

mod imports;
mod manual;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use imports::{Graph, graph};

fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("")
}

/// The sets of files that import each other, directly or not.
fn circles(graph: &Graph) -> Vec<BTreeSet<&Path>> {
    let edges = graph
        .iter()
        .flat_map(|(from, all)| all.iter().map(|to| (&**from, &**to)));
    let edges: Vec<(&Path, &Path)> = edges.collect();
    let files: Vec<&Path> = graph.keys().map(|it| &**it).collect();
    let index = |file| files.binary_search(&file).unwrap() as u32;
    let numbered = edges.iter().map(|&(from, to)| (index(from), index(to)));
    let numbered = petgraph::Graph::<(), ()>::from_edges(numbered);
    let mut sets = petgraph::algo::tarjan_scc(&numbered);
    sets.retain(|set| set.len() > 1);
    let named =
        |set: Vec<petgraph::graph::NodeIndex>| set.iter().map(|it| files[it.index()]).collect();
    sets.into_iter().map(named).collect()
}

#[test]
fn no_files_import_each_other() {
    for folder in [
        "codegen/src",
        "codegen/runtime/src",
        "generated-client/src/github",
        "xtask",
    ] {
        let graph = graph(&repository().join(folder));
        assert!(
            graph.values().any(|imported| !imported.is_empty()),
            "{folder}"
        );
        let circles = circles(&graph);
        assert!(circles.is_empty(), "in {folder}: {circles:#?}");
    }
}

#[test]
fn the_emitter_and_the_diff_see_the_ir_alone() {
    let mut use_the_ir = BTreeSet::new();
    for (file, imported) in graph(&repository().join("codegen/src")) {
        let Some(stage) = ["emit", "diff"].into_iter().find(|it| file.starts_with(it)) else {
            continue;
        };
        for other in imported {
            let is_allowed = [stage, "ir", "text.rs"]
                .iter()
                .any(|it| other.starts_with(it));
            assert!(is_allowed, "{} imports {}", file.display(), other.display());
            use_the_ir.extend(other.starts_with("ir").then_some(stage));
        }
    }
    assert_eq!(use_the_ir, BTreeSet::from(["diff", "emit"]));
}

/// A large crate has thousands of these items, which prettyplease would take half of a run to print.
#[test]
fn only_the_commonest_items_are_written_as_text() {
    let graph = graph(&repository().join("codegen/src"));
    let writes_text = |it: &&PathBuf| graph[*it].contains(Path::new("emit/text/construct.rs"));
    let writers: Vec<_> = graph.keys().filter(writes_text).collect();
    let expected = [
        "emit/text/description.rs",
        "emit/text/enums.rs",
        "emit/text/item.rs",
        "emit/text/lines.rs",
        "emit/text/methods.rs",
        "emit/text/structs.rs",
    ];
    assert_eq!(
        writers,
        expected.map(Path::new),
        "make other items with `quote!`"
    );
}

#[test]
fn a_circle_is_seen_through_a_reexport_and_a_path() {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in [
        ("lib.rs", "mod a; mod b; mod c; pub use b::*; pub use c::C;"),
        ("a.rs", "use super::{B, C}; pub struct A;"),
        ("b.rs", "pub struct B(crate::a::A);"),
        (
            "c.rs",
            "pub struct C; #[cfg(test)] mod tests { use crate::a::A; }",
        ),
    ] {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    let expected = BTreeSet::from(["a.rs", "b.rs"].map(Path::new));
    assert_eq!(circles(&graph(folder.path())), [expected]);
}

#[test]
fn a_circle_is_seen_through_the_methods_of_a_shared_type() {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in [
        ("lib.rs", "mod a; mod b; mod c; pub struct S { c: u8 }"),
        ("a.rs", "impl crate::S { fn a(&self) { drop(self.b()) } }"),
        (
            "b.rs",
            "use super::S; impl S { fn b(&self) { Self::a(self); self.c + 1; } }",
        ),
        ("c.rs", "impl crate::S { fn c(&self) { self.a() } }"),
    ] {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    let expected = BTreeSet::from(["a.rs", "b.rs"].map(Path::new));
    assert_eq!(circles(&graph(folder.path())), [expected]);
}
