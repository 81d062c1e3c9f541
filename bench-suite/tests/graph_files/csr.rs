//! The graph in memory.

use bench_suite::graph::{Csr, Vertex};

#[test]
fn groups_arcs_by_tail_in_their_order() {
    let triples = [(2, 0, 5_u64), (0, 1, 7), (2, 2, 0), (0, 1, 3)];
    let graph = Csr::from_arcs(4, triples.map(|(t, h, w)| (Vertex(t), Vertex(h), w)));
    let lists: Vec<Vec<_>> = graph
        .vertices()
        .map(|tail| graph.arcs(tail).map(|(head, w)| (head.0, w)).collect())
        .collect();
    let expected = [vec![(1, 7), (1, 3)], vec![], vec![(0, 5), (2, 0)], vec![]];
    assert_eq!(lists, expected);
}

#[test]
#[should_panic = "no such vertex"]
fn refuses_a_head_outside_the_graph() {
    Csr::from_arcs(2, [(Vertex(0), Vertex(2), 1_u64)]);
}
