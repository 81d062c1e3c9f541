//! Lemma 1: the depth of each leaf, and the width of the nodes above it.

use std::iter;

use ackermann_index::{Node, Shape};

/// 3↑↑3 = 3↑↑↑2, the number of the first leaf below node (2, 3). Leaf `i` has position `i - 1`.
const TOWER: u64 = 3u64.pow(27);
const LARGEST: Shape = Shape::new(u64::MAX);

/// Part 1: four more edges each time that α(i) = max { k : 3↑ᵏ2 ≤ i } grows past 1.
fn stated_depth(position: u64) -> u32 {
    let alpha = 1 + u32::from(position + 1 >= 27) + u32::from(position + 1 >= TOWER);
    4 * alpha - 2
}

/// Part 2: max(6, ⌈√(2i)⌉).
fn stated_width(position: u64) -> u64 {
    (((2 * u128::from(position) + 1).isqrt() + 1) as u64).max(6)
}

fn ancestors(shape: Shape, node: Node) -> impl Iterator<Item = Node> {
    iter::successors(shape.parent(node), move |&node| shape.parent(node))
}

/// Checks the leaves below `node`, which must come in order from `next`.
fn walk(shape: Shape, node: Node, depth: u32, widest: u64, next: &mut u64) {
    let start = *next;
    if let Some(position) = node.position() {
        assert_eq!(position, start);
        assert_eq!(shape.leaf(position), Some(node));
        assert_eq!(depth, stated_depth(position), "depth of {position}");
        assert!(
            widest <= stated_width(position),
            "{widest} above {position}"
        );
        *next += 1;
        return;
    }
    assert_eq!(shape.depth(node), Some(depth));
    // The width that the node will have when it is full is the harder case.
    let widest = widest.max(LARGEST.child_count(node));
    for child in shape.children(node) {
        assert_eq!(shape.parent(child), Some(node));
        walk(shape, child, depth + 1, widest, next);
    }
    assert!(start < *next, "{node:?} has no leaves");
    assert_eq!(shape.positions(node), start..*next);
}

fn walk_every_leaf(leaf_count: u64) {
    let shape = Shape::new(leaf_count);
    let mut next = 0;
    walk(shape, shape.root().unwrap(), 0, 0, &mut next);
    assert_eq!(next, leaf_count);
}

#[test]
fn lemma_1_holds_for_every_leaf_of_a_small_tree() {
    (1..=300).chain([20_000]).for_each(walk_every_leaf);
}

#[test]
#[ignore = "a long run; the test of a small tree is the quick one"]
fn lemma_1_holds_for_every_leaf_up_to_a_million() {
    walk_every_leaf(1_000_000);
}

#[test]
fn lemma_1_holds_past_3_to_the_27() {
    // Depth is constant and width greatest from the start of each node (j, 1), so those are the
    // hardest leaves.
    let starts = (3..=40).flat_map(|j| 3u64.pow(j) - 4..3u64.pow(j) + 3);
    let spread = iter::successors(Some(1_000_000u64), |&p| p.checked_add(p / 20));
    for position in starts.chain(spread).chain([u64::MAX - 1]) {
        let leaf = LARGEST.leaf(position).unwrap();
        assert_eq!(leaf.position(), Some(position));
        assert_eq!(
            LARGEST.depth(leaf),
            Some(stated_depth(position)),
            "{position}"
        );
        for node in ancestors(LARGEST, leaf) {
            assert!(
                LARGEST.child_count(node) <= stated_width(position),
                "{position}"
            );
            let positions = LARGEST.positions(node);
            assert!(positions.contains(&position));
            let mut children = LARGEST.children(node);
            let ends = [children.clone().next(), children.next_back()].map(Option::unwrap);
            assert_eq!(ends.map(|child| LARGEST.parent(child)), [Some(node); 2]);
            assert_eq!(LARGEST.positions(ends[0]).start, positions.start);
            assert_eq!(LARGEST.positions(ends[1]).end, positions.end);
        }
    }
}

#[test]
fn a_node_of_c_children_has_the_square_root_of_c_groups() {
    let widths = |position| -> Vec<u64> {
        let above = ancestors(LARGEST, LARGEST.leaf(position).unwrap());
        above.map(|node| LARGEST.child_count(node)).collect()
    };
    // The root has 26 leaves and (2, 2); that has (3, 1) to (26, 1) and (2, 3); (3, 1) has 54 leaves.
    assert_eq!(widths(0), [5, 6]);
    assert_eq!(widths(26), [7, 8, 5, 5, 2, 6]);
    // (27, 1) has 2·3²⁷ leaves. (3, 2) has 3²⁷ − 27 children and (2, 3) has 3²⁷ − 2, of which few
    // lie above a `u64`: (27, 1) to (40, 1), and (3, 2).
    assert_eq!(
        widths(TOWER - 1),
        [3_905_278, 3_905_278, 14, 1, 1, 1, 5, 5, 2, 6]
    );
}

#[test]
fn a_new_leaf_moves_no_node() {
    for position in (0..300).chain(TOWER - 3..TOWER + 3) {
        let shape = Shape::new(position + 1);
        let leaf = shape.leaf(position).unwrap();
        assert!(ancestors(shape, leaf).eq(ancestors(LARGEST, leaf)));
    }
}

#[test]
fn a_node_of_a_larger_shape_is_absent() {
    let shape = Shape::new(26);
    let leaf = LARGEST.leaf(26).unwrap();
    for node in [leaf, LARGEST.parent(leaf).unwrap()] {
        assert!(!shape.contains(node));
        assert_eq!((shape.parent(node), shape.depth(node)), (None, None));
        assert_eq!(shape.children(node).count(), 0);
        assert!(shape.positions(node).is_empty());
    }
    assert_eq!((shape.leaf(26), LARGEST.leaf(u64::MAX)), (None, None));
    assert_eq!(Shape::new(0).root(), None);
}
