//! Reachability, order and strong components, on petgraph's iterative algorithms.

use super::check_node;
use crate::{Error, Result};
use alloc::{vec, vec::Vec};
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::{
    Dfs, IntoNeighbors, IntoNeighborsDirected, IntoNodeIdentifiers, NodeIndexable, Visitable,
    Walker,
};

/// The nodes that a walk from `start` can reach, `start` first, in O(nodes + edges).
///
/// # Errors
/// [`Error::InvalidArgument`] if `start` is not in the graph.
///
/// ```
/// use recurra::{graph::reachable, petgraph::Graph};
///
/// let path = Graph::<(), ()>::from_edges([(0, 1), (1, 2)]);
/// assert_eq!(reachable(&path, 1.into()), Ok(vec![1.into(), 2.into()]));
/// ```
pub fn reachable<G: IntoNeighbors + IntoNodeIdentifiers + Visitable>(
    graph: G,
    start: G::NodeId,
) -> Result<Vec<G::NodeId>> {
    check_node(graph, start)?;
    Ok(Dfs::new(graph, start).iter(graph).collect())
}

/// The nodes in an order in which every edge points forward, in O(nodes + edges).
///
/// # Errors
/// [`Error::Cyclic`]; [`find_cycle`](super::find_cycle) gives the witness. An undirected edge
/// counts as a cycle here.
///
/// ```
/// use recurra::{graph::topological_order, petgraph::Graph};
///
/// let path = Graph::<(), ()>::from_edges([(1, 0)]);
/// assert_eq!(topological_order(&path), Ok(vec![1.into(), 0.into()]));
/// ```
pub fn topological_order<G: IntoNeighborsDirected + IntoNodeIdentifiers + Visitable>(
    graph: G,
) -> Result<Vec<G::NodeId>> {
    petgraph::algo::toposort(graph, None).map_err(|_| Error::Cyclic)
}

/// The strongly connected components in topological order, in O(nodes + edges).
///
/// ```
/// use recurra::{graph::strong_components, petgraph::Graph};
///
/// let lasso = Graph::<(), ()>::from_edges([(0, 1), (1, 2), (2, 1)]);
/// assert!(strong_components(&lasso).iter().map(Vec::len).eq([1, 2]));
/// ```
pub fn strong_components<G: IntoNeighborsDirected + IntoNodeIdentifiers + Visitable>(
    graph: G,
) -> Vec<Vec<G::NodeId>> {
    let mut components = petgraph::algo::kosaraju_scc(graph);
    components.reverse();
    components
}

/// The graph of the [`strong_components`], whose node indices are in topological order, with one
/// edge where the graph has any from one component to another. Takes O(nodes + edges).
///
/// ```
/// use recurra::{graph::condensation, petgraph::Graph};
///
/// let lasso = Graph::<(), ()>::from_edges([(0, 1), (0, 2), (1, 2), (2, 1)]);
/// let condensed = condensation(&lasso);
/// assert_eq!((condensed.node_count(), condensed.edge_count()), (2, 1));
/// ```
pub fn condensation<G>(graph: G) -> DiGraph<Vec<G::NodeId>, (), usize>
where
    G: IntoNeighborsDirected + IntoNodeIdentifiers + NodeIndexable + Visitable,
{
    let components = strong_components(graph);
    let mut component_of = vec![0; graph.node_bound()];
    let mut condensed = DiGraph::default();
    for (i, nodes) in components.iter().enumerate() {
        nodes.iter().for_each(|&node| component_of[graph.to_index(node)] = i);
        condensed.add_node(nodes.clone());
    }
    let mut latest_source = vec![None; components.len()];
    for (i, nodes) in components.iter().enumerate() {
        for target in nodes.iter().flat_map(|&node| graph.neighbors(node)) {
            let j = component_of[graph.to_index(target)];
            if j != i && latest_source[j].replace(i) != Some(i) {
                condensed.add_edge(NodeIndex::new(i), NodeIndex::new(j), ());
            }
        }
    }
    condensed
}
