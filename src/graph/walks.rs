//! Walks as powers of the adjacency matrix.

use super::adjacency::{Between, between};
use crate::algebra::{Exponent, Ring, Semiring};
use crate::recurrence::DynRecurrence;
use crate::{Error, Limits, Result, matrix};
use alloc::vec::Vec;
use petgraph::visit::{IntoEdges, IntoNodeIdentifiers, NodeIndexable};

/// The sum, over the walks of exactly `length` edges from `from` to `to`, of the product of their
/// weights. Weights of one count the walks, `MinPlus` finds the cheapest, and `Boolean` tells
/// whether there is one. Takes O(nodes + edges + k³ log `length`) at most, where k nodes lie on
/// some walk from `from` to `to`.
///
/// # Errors
/// If a node is not in the graph, `length` is negative, the sum for any two of those k nodes
/// overflows, or the work passes the default limits.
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
    if length.with_parts(|negative, _| negative) {
        return Err(Error::invalid("the length of a walk must not be negative"));
    }
    let Some(Between { matrix, entry }) = between(graph, [from, to], weight, limits)? else {
        return Ok(T::zero());
    };
    Ok(matrix::power_within(&matrix, length, limits)?[entry].clone())
}

/// The recurrence whose term n is [`walks`] of length n, at the cost of a characteristic
/// polynomial. Its order is the number of nodes that lie on some walk from `from` to `to`;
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
    walk_recurrence_within(graph, from, to, weight, Limits::new())
}

/// [`walk_recurrence`] under your own limits.
///
/// # Errors
/// Those of [`walk_recurrence`].
///
/// ```
/// use recurra::{Limits, graph::walk_recurrence_within, petgraph::Graph};
///
/// let (path, limits) = (Graph::<(), ()>::from_edges([(0, 1)]), Limits::new().with_max_bits(64));
/// assert!(walk_recurrence_within(&path, 0.into(), 1.into(), |_| 1i64, limits).is_err());
/// ```
pub fn walk_recurrence_within<G, T: Ring>(
    graph: G,
    from: G::NodeId,
    to: G::NodeId,
    weight: impl FnMut(G::EdgeRef) -> T,
    limits: Limits,
) -> Result<DynRecurrence<T>>
where
    G: IntoEdges + IntoNodeIdentifiers + NodeIndexable,
{
    match between(graph, [from, to], weight, limits)? {
        Some(Between { matrix, entry: (row, column) }) => {
            DynRecurrence::from_matrix_entry_within(&matrix, row, column, limits)
        }
        None => DynRecurrence::new(Vec::new(), Vec::new()),
    }
}
