//! Walks as powers of the adjacency matrix.

use super::check_node;
use crate::algebra::{Exponent, Ring, Semiring};
use crate::recurrence::DynRecurrence;
use crate::{Error, Limits, Result, matrix};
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
    adjacency_within(graph, weight, Limits::new())
}

fn adjacency_within<G, T: Semiring>(
    graph: G,
    mut weight: impl FnMut(G::EdgeRef) -> T,
    limits: Limits,
) -> Result<DMatrix<T>>
where
    G: IntoEdges + IntoNodeIdentifiers + NodeIndexable,
{
    let size = graph.node_bound();
    limits.check_list::<T>(size.saturating_mul(size))?;
    let mut matrix = DMatrix::from_element(size, size, T::zero());
    for source in graph.node_identifiers() {
        for edge in graph.edges(source) {
            let entry = &mut matrix[(graph.to_index(source), graph.to_index(edge.target()))];
            *entry = entry.try_add(&weight(edge))?;
        }
    }
    Ok(matrix)
}

/// The sum, over the walks of exactly `length` edges from `from` to `to`, of the product of their
/// weights. Weights of one count the walks, `MinPlus` finds the cheapest, and `Boolean` tells
/// whether there is one. Takes O(nodes³ log `length`) at most.
///
/// # Errors
/// If a node is not in the graph, `length` is negative, a sum for any two nodes overflows, or the
/// work passes the default limits.
///
/// ```
/// use recurra::{graph::walks, petgraph::Graph, prelude::*};
///
/// let roads = Graph::<(), i64>::from_edges([(0, 0, 5), (0, 1, 1), (1, 0, 2)]);
/// let cheapest = walks(&roads, 0.into(), 0.into(), 1001, |edge| MinPlus::new(*edge.weight()))?;
/// assert_eq!(cheapest.value(), Some(1505));
/// # Ok::<(), recurra::Error>(())
/// ```
pub fn walks<G, T: Semiring>(
    graph: G,
    from: G::NodeId,
    to: G::NodeId,
    length: impl Exponent,
    weight: impl FnMut(G::EdgeRef) -> T,
) -> Result<T>
where
    G: IntoEdges + IntoNodeIdentifiers + NodeIndexable,
{
    walks_within(graph, from, to, length, weight, Limits::new())
}

/// [`walks`] under your own limits.
///
/// # Errors
/// Those of [`walks`].
///
/// ```
/// use recurra::{Limits, graph::walks_within, num_bigint::BigInt, petgraph::Graph};
///
/// let two_loops = Graph::<(), ()>::from_edges([(0, 0), (0, 0)]);
/// let (node, limits) = (0.into(), Limits::new().with_max_bits(1000));
/// assert!(walks_within(&two_loops, node, node, 9999, |_| BigInt::from(1), limits).is_err());
/// ```
pub fn walks_within<G, T: Semiring>(
    graph: G,
    from: G::NodeId,
    to: G::NodeId,
    length: impl Exponent,
    weight: impl FnMut(G::EdgeRef) -> T,
    limits: Limits,
) -> Result<T>
where
    G: IntoEdges + IntoNodeIdentifiers + NodeIndexable,
{
    let entry = entry(graph, from, to)?;
    if length.with_parts(|negative, _| negative) {
        return Err(Error::invalid("the length of a walk must not be negative"));
    }
    Ok(matrix::power_within(&adjacency_within(graph, weight, limits)?, length, limits)?[entry]
        .clone())
}

/// The recurrence whose term n is [`walks`] of length n, at the cost of a characteristic
/// polynomial. Its order is the size of the [`adjacency_matrix`];
/// [`minimal`](DynRecurrence::minimal) may shorten it.
///
/// # Errors
/// If a node is not in the graph, and those of [`DynRecurrence::from_matrix_entry`].
///
/// ```
/// use recurra::{graph::walk_recurrence, petgraph::graph::UnGraph};
///
/// let triangle = UnGraph::<(), ()>::from_edges([(0, 1), (1, 2), (2, 0)]);
/// let round_trips = walk_recurrence(&triangle, 0.into(), 0.into(), |_| 1i64)?;
/// assert_eq!(round_trips.terms(0, 6)?, [1, 0, 2, 2, 6, 10]);
/// # Ok::<(), recurra::Error>(())
/// ```
pub fn walk_recurrence<G, T: Ring>(
    graph: G,
    from: G::NodeId,
    to: G::NodeId,
    weight: impl FnMut(G::EdgeRef) -> T,
) -> Result<DynRecurrence<T>>
where
    G: IntoEdges + IntoNodeIdentifiers + NodeIndexable,
{
    let (row, column) = entry(graph, from, to)?;
    DynRecurrence::from_matrix_entry(&adjacency_matrix(graph, weight)?, row, column)
}

fn entry<G: IntoNodeIdentifiers + NodeIndexable>(
    graph: G,
    from: G::NodeId,
    to: G::NodeId,
) -> Result<(usize, usize)> {
    check_node(graph, from)?;
    check_node(graph, to)?;
    Ok((graph.to_index(from), graph.to_index(to)))
}
