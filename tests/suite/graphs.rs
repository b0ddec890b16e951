//! Graph searches against their definitions.
#![cfg(feature = "graph")]

use recurra::graph::{self, EdgeKind};
use recurra::petgraph::graph::{DiGraph, Graph, NodeIndex, UnGraph};
use recurra::petgraph::visit::EdgeRef;
use recurra::petgraph::{EdgeType, stable_graph::StableDiGraph};
use recurra::prelude::*;

const NODES: usize = 6;

/// With self-loops and parallel edges.
fn random_graphs<D: EdgeType>() -> impl Iterator<Item = Graph<(), i64, D>> {
    let mut rng = fastrand::Rng::with_seed(1);
    (0..400).map(move |round| {
        let mut graph = Graph::default();
        let nodes = [(); NODES].map(|()| graph.add_node(()));
        for _ in 0..round % 11 {
            graph.add_edge(nodes[rng.usize(..NODES)], nodes[rng.usize(..NODES)], rng.i64(-3..9));
        }
        graph
    })
}

/// The cost of every walk of `length` edges.
fn costs<D: EdgeType>(
    graph: &Graph<(), i64, D>,
    from: NodeIndex,
    to: NodeIndex,
    length: usize,
) -> Vec<i64> {
    if length == 0 {
        return if from == to { vec![0] } else { vec![] };
    }
    let through = |edge: recurra::petgraph::graph::EdgeReference<'_, i64>| {
        costs(graph, edge.target(), to, length - 1)
            .iter()
            .map(|cost| cost + edge.weight())
            .collect::<Vec<_>>()
    };
    graph.edges(from).flat_map(through).collect()
}

fn reaches(graph: &DiGraph<(), i64>, from: NodeIndex, to: NodeIndex) -> bool {
    (0..NODES).any(|length| !costs(graph, from, to, length).is_empty())
}

fn check_search<D: EdgeType>(graph: &Graph<(), i64, D>) {
    let search = graph::depth_first(graph);
    let span =
        |node: NodeIndex| (search.pre(node.index()).unwrap(), search.post(node.index()).unwrap());
    let mut ids: Vec<_> = search.edges().iter().map(|(edge, _)| edge.id()).collect();
    ids.sort();
    assert!(graph.edge_indices().eq(ids));
    for &(edge, kind) in search.edges() {
        let (u, v) = (span(edge.source()), span(edge.target()));
        let (down, up) = (u.0 < v.0 && v.1 < u.1, v.0 <= u.0 && u.1 <= v.1);
        assert!(match kind {
            EdgeKind::Tree => down,
            EdgeKind::Forward => down && D::is_directed(),
            EdgeKind::Back => up || down && !D::is_directed(),
            EdgeKind::Cross => v.1 < u.0 && D::is_directed(),
        });
    }
    for cycle in graph::find_cycle(graph).iter() {
        assert!(
            cycle
                .iter()
                .zip(cycle.iter().cycle().skip(1))
                .all(|(&u, &v)| graph.contains_edge(u, v))
        );
    }
    for (from, to) in [(0, 0), (1, 4)].map(|(u, v)| (NodeIndex::new(u), NodeIndex::new(v))) {
        let counts = graph::walk_recurrence(graph, from, to, |_| 1i64).unwrap();
        for length in [0, 1, 4] {
            let all = costs(graph, from, to, length);
            let cheapest =
                graph::walks(graph, from, to, length, |edge| MinPlus::new(*edge.weight()));
            assert_eq!(cheapest.unwrap().value(), all.iter().copied().min());
            assert_eq!(graph::walks(graph, from, to, length, |_| 1), Ok(all.len()));
        }
        assert_eq!(graph::walks(graph, from, to, 9, |_| 1), counts.try_nth(9));
    }
}

#[test]
fn undirected_searches_and_walks() {
    for graph in random_graphs() {
        let graph: UnGraph<(), i64> = graph;
        check_search(&graph);
        let is_forest = graph.edge_count() + graph::strong_components(&graph).len() == NODES;
        assert_eq!(graph::find_cycle(&graph).is_none(), is_forest);
    }
}

#[test]
fn directed_searches_components_and_walks() {
    for graph in random_graphs() {
        check_search(&graph);
        let cyclic =
            graph.edge_references().any(|edge| reaches(&graph, edge.target(), edge.source()));
        assert_eq!(
            (graph::find_cycle(&graph).is_some(), graph::topological_order(&graph).is_err()),
            (cyclic, cyclic)
        );
        for order in graph::topological_order(&graph).iter() {
            let place = |node| order.iter().position(|&other| other == node);
            assert!(
                graph.edge_references().all(|edge| place(edge.source()) < place(edge.target()))
            );
        }
        let condensed = graph::condensation(&graph);
        let part = |node| condensed.node_indices().find(|&i| condensed[i].contains(&node)).unwrap();
        for (u, v) in graph.node_indices().flat_map(|u| graph.node_indices().map(move |v| (u, v))) {
            assert_eq!(graph::reachable(&graph, u).unwrap().contains(&v), reaches(&graph, u, v));
            assert_eq!(part(u) == part(v), reaches(&graph, u, v) && reaches(&graph, v, u));
            if graph.contains_edge(u, v) && part(u) != part(v) {
                assert!(
                    part(u) < part(v) && condensed.edges_connecting(part(u), part(v)).count() == 1
                );
            }
        }
    }
}

#[test]
fn a_million_nodes_on_a_small_stack() {
    let work = || {
        let mut path = DiGraph::<(), ()>::from_edges((1..1_000_000).map(|i| (i - 1, i)));
        assert_eq!(graph::depth_first(&path).post(0), Some(1_999_999));
        assert_eq!(graph::topological_order(&path).unwrap().len(), 1_000_000);
        assert_eq!(graph::condensation(&path).edge_count(), 999_999);
        assert!(graph::adjacency_matrix(&path, |_| 1).is_err());
        path.add_edge(999_999.into(), 0.into(), ());
        assert_eq!(graph::find_cycle(&path).unwrap().len(), 1_000_000);
        assert_eq!(graph::strong_components(&path).len(), 1);
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(work).unwrap().join().unwrap();
}

#[test]
fn missing_nodes_are_refused() {
    let mut holed = StableDiGraph::<(), ()>::from_edges([(0, 2), (1, 2)]);
    holed.remove_node(1.into());
    assert_eq!(graph::depth_first(&holed).pre(1), None);
    assert_eq!(graph::walks(&holed, 0.into(), 2.into(), 1, |_| 1), Ok(1));
    assert!(graph::walks(&holed, 1.into(), 1.into(), 0, |_| 1).is_err());
    assert!(graph::walks(&holed, 0.into(), 0.into(), -1, |_| 1).is_err());
    assert!(graph::reachable(&holed, 7.into()).is_err());
}

#[test]
fn nodes_off_the_way_neither_overflow_nor_cost() {
    // Walks from 0 to 1 pass a loop. Node 2 leads in and node 3 out, each with two loops.
    let edges = [(0, 0), (0, 1), (2, 0), (2, 2), (2, 2), (1, 3), (3, 3), (3, 3)];
    let mut graph = DiGraph::<(), ()>::from_edges(edges);
    graph.extend_with_edges((3..100_000).map(|i| (i, i + 1)));
    let [start, end, before, after] = [0, 1, 2, 3].map(NodeIndex::new);
    assert_eq!(graph::walks(&graph, start, end, u64::MAX, |_| 1u8), Ok(1));
    assert_eq!(graph::walks(&graph, after, before, u64::MAX, |_| 1u8), Ok(0));
    assert!(graph::walks(&graph, before, end, u64::MAX, |_| 1u8).is_err());
    let counts = |from, to| graph::walk_recurrence(&graph, from, to, |_| 1i8).unwrap();
    assert_eq!(Ok(counts(start, end)), DynRecurrence::new(vec![1, 0], vec![0, 1]));
    assert_eq!((counts(end, start).order(), counts(end, start).nth(0)), (0, 0));
}

#[test]
fn a_sum_of_walks_is_given_exactly_when_it_fits() {
    for graph in random_graphs::<recurra::petgraph::Directed>() {
        let signed = graph::adjacency_matrix(&graph, |edge| i128::from(*edge.weight())).unwrap();
        let unsigned = graph::adjacency_matrix(&graph, |edge| i128::from(edge.weight() + 3) * 20);
        let (from, to) = (0.into(), 1.into());
        for length in [2, 3, 7] {
            let sum = graph::walks(&graph, from, to, length, |edge| *edge.weight() as i8);
            assert_eq!(sum.ok(), signed.pow(length)[(0, 1)].try_into().ok());
            let sum = graph::walks(&graph, from, to, length, |edge| (edge.weight() + 3) as u8 * 20);
            assert_eq!(sum.ok(), unsigned.as_ref().unwrap().pow(length)[(0, 1)].try_into().ok());
            let cost = |edge: i64| MinPlus::new(edge as i8 * 15);
            if let Ok(sum) = graph::walks(&graph, from, to, length, |edge| cost(*edge.weight())) {
                let cheapest = costs(&graph, from, to, length as usize).into_iter().min();
                assert_eq!(sum.value().map(i64::from), cheapest.map(|cost| 15 * cost));
            }
        }
    }
}

#[test]
fn entries_that_are_not_asked_for_may_overflow() {
    use recurra::num_bigint::BigInt;
    // Walks of odd length never return.
    let pair = DiGraph::<(), i8>::from_edges([(0, 1, 100), (0, 1, 100), (1, 0, 100)]);
    let (start, end) = (NodeIndex::new(0), NodeIndex::new(1));
    assert_eq!(graph::walks(&pair, start, start, u64::MAX, |edge| *edge.weight()), Ok(0));
    assert_eq!(graph::walks(&pair, start, start, u64::MAX, |_| BigInt::from(2)), Ok(0.into()));
    assert_eq!(graph::walks(&pair, start, start, u64::MAX, |_| 2.0), Ok(0.0));
    assert!(graph::walks(&pair, start, end, u64::MAX, |_| BigInt::from(2)).is_err());

    let detour = DiGraph::<(), i8>::from_edges([(0, 0, 0), (0, 1, 100), (1, 0, 100)]);
    let cheapest = graph::walks(&detour, start, start, 999, |edge| MinPlus::new(*edge.weight()));
    assert_eq!(cheapest, Ok(MinPlus::new(0)));

    // The walks through nodes 2 and 3 cancel.
    let edges =
        [(0, 1, 5), (1, 1, 1), (0, 2, 1), (0, 3, -1), (2, 2, 2), (3, 3, 2), (2, 1, 1), (3, 1, 1)];
    let twins = DiGraph::<(), i8>::from_edges(edges);
    assert_eq!(graph::walks(&twins, start, end, u64::MAX, |edge| *edge.weight()), Ok(5));
}

#[test]
fn nodes_beyond_the_length_do_not_count_against_the_limits() {
    let path = UnGraph::<(), ()>::from_edges((0..100_000).map(|i| (i, i + 1)));
    assert_eq!(graph::walks(&path, 0.into(), 0.into(), 20, |_| 1), Ok(16_796));
}
