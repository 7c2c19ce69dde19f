//! Walks over the models that do not recurse, since chains of them can be very long.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use crate::ir::ModelId;

/// Marks all that the roots lead to.
pub(super) fn reach(
    marks: &mut [bool],
    roots: impl IntoIterator<Item = ModelId>,
    edges: &[Vec<ModelId>],
) {
    let mut pending: Vec<_> = roots.into_iter().collect();
    while let Some(id) = pending.pop() {
        if !std::mem::replace(&mut marks[id.0], true) {
            pending.extend(&edges[id.0]);
        }
    }
}

pub(super) fn reached(
    roots: impl IntoIterator<Item = ModelId>,
    edges: &[Vec<ModelId>],
) -> Vec<bool> {
    let mut marks = vec![false; edges.len()];
    reach(&mut marks, roots, edges);
    marks
}

/// All that lead to one of the targets, and those themselves.
pub(super) fn leading_to(
    targets: impl IntoIterator<Item = ModelId>,
    edges: &[Vec<ModelId>],
) -> Vec<bool> {
    let mut reversed = vec![Vec::new(); edges.len()];
    for (from, all) in edges.iter().enumerate() {
        all.iter().for_each(|to| reversed[to.0].push(ModelId(from)));
    }
    reached(targets, &reversed)
}

/// Groups of models that lead to each other; each comes after those that it leads to.
pub(super) fn cycles(edges: &[Vec<ModelId>]) -> Vec<Vec<ModelId>> {
    let mut graph = DiGraph::<(), (), usize>::with_capacity(edges.len(), 0);
    for _ in edges {
        graph.add_node(());
    }
    for (from, targets) in edges.iter().enumerate() {
        for to in targets {
            graph.add_edge(NodeIndex::new(from), NodeIndex::new(to.0), ());
        }
    }
    let ids =
        |group: Vec<NodeIndex<usize>>| group.into_iter().map(|it| ModelId(it.index())).collect();
    kosaraju_scc(&graph).into_iter().map(ids).collect()
}
