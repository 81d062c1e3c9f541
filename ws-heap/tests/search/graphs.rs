//! Compressed rows, hash maps, wrapped floats, and the hints that a graph gets.

use std::cell::RefCell;

use proptest::collection::vec;
use proptest::prelude::*;
use ws_heap::dijkstra;
use ws_heap::dijkstra::{Csr, Dense, Error, Graph};

use crate::seeded;

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn compressed_rows_keep_every_arc_in_order(arcs in vec((0..9_u32, 0..9_u32, any::<u8>()), 0..40)) {
        let graph = Csr::from_arcs(9, arcs.clone()).unwrap();
        let reversed = graph.reversed();
        prop_assert_eq!((reversed.vertex_count(), reversed.arc_count()), (9, arcs.len()));
        for vertex in 0..10 {
            prop_assert_eq!(graph.has_vertex(&vertex), vertex < 9);
            let out = arcs.iter().filter(|arc| arc.0 == vertex).map(|arc| (arc.1, arc.2));
            prop_assert!(graph.arcs_from(&vertex).eq(out));
            let mut back: Vec<_> = arcs.iter().filter(|arc| arc.1 == vertex).collect();
            back.sort_by_key(|arc| arc.0);
            prop_assert!(reversed.arcs_from(&vertex).eq(back.iter().map(|arc| (arc.0, arc.2))));
        }
    }
}

#[test]
fn compressed_rows_refuse_an_end_out_of_range() {
    let error = |count, from, to| Csr::from_arcs(count, [(0, 0, 1_u8), (from, to, 1)]).unwrap_err();
    assert_eq!(error(2, 1, 2), Error::DanglingArc { from: 1, to: 2 });
    assert_eq!(error(2, 2, 1), Error::UnknownSource(2));
    assert_eq!(error(0, 0, 0), Error::UnknownSource(0));
    for count in [1 << 31, usize::MAX] {
        assert_eq!(error(count, 0, 0), Error::TooManyVertices((1 << 31) - 1));
    }
}

#[cfg(feature = "std")]
#[test]
fn a_hash_map_is_a_graph() {
    let mut map = std::collections::HashMap::from([("a", vec![("b", 2)]), ("b", vec![])]);
    let route = ws_heap::shortest_path(&map, "a", |&v| v == "b");
    assert_eq!(route, Ok(Some((vec!["a", "b"], 2))));
    map.remove("b");
    let error = dijkstra(&map, "a").unwrap_err();
    assert_eq!(error, Error::DanglingArc { from: "a", to: "b" });
}

#[cfg(feature = "ordered-float")]
#[test]
fn wrapped_floats_are_weights_like_plain_ones() {
    use ordered_float::{NotNan, OrderedFloat};

    fn end<W: dijkstra::Weight>(weights: [W; 2]) -> Result<Option<W>, Error<usize>> {
        let [first, second] = weights;
        let graph = crate::lists(3, &[(0, 1, first), (1, 2, second)]);
        Ok(dijkstra(graph, 0)?.distance(&2))
    }
    for second in [0.5, -0.0, -1.0, f64::MAX, f64::INFINITY, f64::NAN] {
        let weights = [f64::MAX / 2.0, second];
        let ordered = end(weights.map(OrderedFloat));
        assert_eq!(ordered.map(|end| end.map(|end| end.0)), end(weights));
        if !second.is_nan() {
            let not_nan = end(weights.map(|weight| NotNan::new(weight).unwrap()));
            assert_eq!(not_nan.map(|end| end.map(|end| *end)), end(weights));
        }
    }
}

#[test]
fn a_vertex_gets_its_two_hints_in_order_before_its_scan() {
    /// A binary tree that lists, for each vertex, the calls about it.
    struct Tree(RefCell<Vec<String>>);

    impl Graph for Tree {
        type Vertex = usize;
        type Weight = u8;
        type Numbering = Dense<usize>;

        const PREFETCH_READS: bool = false;

        fn has_vertex(&self, &vertex: &usize) -> bool {
            vertex < 255
        }

        fn arcs_from(&self, &vertex: &usize) -> impl Iterator<Item = (usize, u8)> {
            self.0.borrow_mut()[vertex] += "scan";
            (2 * vertex + 1..255).take(2).map(|child| (child, 1))
        }

        fn prefetch_start(&self, &vertex: &usize) {
            self.0.borrow_mut()[vertex] += "start, ";
        }

        fn prefetch(&self, &vertex: &usize) {
            self.0.borrow_mut()[vertex] += "arcs, ";
        }
    }

    let tree = Tree(RefCell::new(vec![String::new(); 255]));
    dijkstra(&tree, 0).unwrap();
    let calls = tree.0.take();
    let complete = calls.iter().filter(|calls| *calls == "start, arcs, scan");
    assert!(complete.count() > 200, "{calls:?}");
}

#[test]
fn among_many_that_wait_most_get_their_hint_shortly_before_their_scan() {
    const LEAVES: usize = 8000;

    /// A star that notes how many scans came before each vertex's hint, and before its own scan.
    struct Star(RefCell<(usize, Vec<[Option<usize>; 2]>)>);

    impl Graph for Star {
        type Vertex = usize;
        type Weight = u32;
        type Numbering = Dense<usize>;

        const PREFETCH_READS: bool = false;

        fn has_vertex(&self, &vertex: &usize) -> bool {
            vertex <= LEAVES
        }

        fn arcs_from(&self, &vertex: &usize) -> impl Iterator<Item = (usize, u32)> {
            let (scans, times) = &mut *self.0.borrow_mut();
            times[vertex][1] = Some(*scans);
            *scans += 1;
            let leaves = 1..=if vertex == 0 { LEAVES } else { 0 };
            leaves.map(|leaf| (leaf, (leaf as u32).wrapping_mul(0x9E37_79B9) >> 8))
        }

        fn prefetch(&self, &vertex: &usize) {
            let (scans, times) = &mut *self.0.borrow_mut();
            times[vertex][0] = Some(*scans).filter(|_| times[vertex][1].is_none());
        }
    }

    let star = Star(RefCell::new((0, vec![[None; 2]; LEAVES + 1])));
    dijkstra(&star, 0).unwrap();
    let (_, times) = star.0.take();
    let waits = times.iter().filter_map(|&[hint, scan]| {
        Some(scan? - hint?).filter(|_| (500..2500).contains(&scan.unwrap()))
    });
    let timely = waits.filter(|&wait| wait < 256).count();
    assert!(timely > 1600, "{timely} of 2000");
}
