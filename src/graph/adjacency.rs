//! The adjacency matrix of a graph, and of the part between two nodes.

use super::check_node;
use crate::algebra::Semiring;
use crate::{Limits, Result};
use alloc::{vec, vec::Vec};
use nalgebra::DMatrix;
use petgraph::visit::{EdgeRef, IntoEdges, IntoNodeIdentifiers, NodeIndexable};

/// The matrix whose entry (i, j) is the sum of the weights of the edges from node i to node j, by
/// `NodeIndexable` index. An undirected edge goes both ways. Takes O(nodes² + edges).
///
/// # Errors
/// If a sum overflows, or the matrix passes the default limit on size.
///
/// ```
/// use nalgebra::dmatrix;
/// use recurra::{graph::adjacency_matrix, petgraph::Graph};
///
/// let doubled = Graph::<(), ()>::from_edges([(0, 1), (0, 1)]);
/// assert_eq!(adjacency_matrix(&doubled, |_| 1), Ok(dmatrix![0, 2; 0, 0]));
/// ```
pub fn adjacency_matrix<G, T: Semiring>(
    graph: G,
    weight: impl FnMut(G::EdgeRef) -> T,
) -> Result<DMatrix<T>>
where
    G: IntoEdges + IntoNodeIdentifiers + NodeIndexable,
{
    adjacency_matrix_within(graph, weight, Limits::new())
}

/// [`adjacency_matrix`] under your own limits.
///
/// # Errors
/// Those of [`adjacency_matrix`].
///
/// ```
/// use recurra::{Limits, graph::adjacency_matrix_within, petgraph::Graph};
///
/// let path = Graph::<(), ()>::from_edges([(0, 1)]);
/// assert!(adjacency_matrix_within(&path, |_| 1u64, Limits::new().with_max_bits(64)).is_err());
/// ```
pub fn adjacency_matrix_within<G, T: Semiring>(
    graph: G,
    weight: impl FnMut(G::EdgeRef) -> T,
    limits: Limits,
) -> Result<DMatrix<T>>
where
    G: IntoEdges + IntoNodeIdentifiers + NodeIndexable,
{
    matrix_of(graph, graph.node_bound(), |node| Some(graph.to_index(node)), weight, limits)
}

/// The adjacency matrix of the nodes that lie on a walk from one node to another. The others could
/// only add work, and overflows that say nothing about those walks.
pub(super) struct Between<T> {
    pub matrix: DMatrix<T>,
    /// The row of the first node and the column of the second.
    pub entry: (usize, usize),
}

/// `None` if there is no such walk.
pub(super) fn between<G, T: Semiring>(
    graph: G,
    [from, to]: [G::NodeId; 2],
    weight: impl FnMut(G::EdgeRef) -> T,
    limits: Limits,
) -> Result<Option<Between<T>>>
where
    G: IntoEdges + IntoNodeIdentifiers + NodeIndexable,
{
    check_node(graph, from)?;
    check_node(graph, to)?;
    let sources = sources_in_reach(graph, from);
    let (mut places, mut size) = (vec![None; graph.node_bound()], 0);
    let mut stack = vec![graph.to_index(to)];
    while let Some(index) = stack.pop() {
        if let (Some(earlier), None) = (&sources[index], places[index]) {
            (places[index], size) = (Some(size), size + 1);
            stack.extend(earlier);
        }
    }
    let place = |node| places[graph.to_index(node)];
    let Some(entry) = place(from).zip(place(to)) else { return Ok(None) };
    Ok(Some(Between { matrix: matrix_of(graph, size, place, weight, limits)?, entry }))
}

/// For each node that `start` reaches, the nodes in reach that have an edge to it, all by index.
fn sources_in_reach<G: IntoEdges + NodeIndexable>(
    graph: G,
    start: G::NodeId,
) -> Vec<Option<Vec<usize>>> {
    let (mut sources, mut stack) = (vec![None; graph.node_bound()], vec![start]);
    sources[graph.to_index(start)] = Some(Vec::new());
    while let Some(source) = stack.pop() {
        for target in graph.edges(source).map(|edge| edge.target()) {
            let known = &mut sources[graph.to_index(target)];
            if known.is_none() {
                stack.push(target);
            }
            known.get_or_insert_default().push(graph.to_index(source));
        }
    }
    sources
}

/// The matrix of the nodes that have a `place` in it.
fn matrix_of<G: IntoEdges + IntoNodeIdentifiers, T: Semiring>(
    graph: G,
    size: usize,
    place: impl Fn(G::NodeId) -> Option<usize>,
    mut weight: impl FnMut(G::EdgeRef) -> T,
    limits: Limits,
) -> Result<DMatrix<T>> {
    limits.check_list::<T>(size.saturating_mul(size))?;
    let mut matrix = DMatrix::from_element(size, size, T::zero());
    for source in graph.node_identifiers() {
        for edge in graph.edges(source) {
            if let Some(entry) = place(source).zip(place(edge.target())) {
                matrix[entry] = matrix[entry].try_add(&weight(edge))?;
            }
        }
    }
    Ok(matrix)
}
