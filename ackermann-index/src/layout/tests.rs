//! The layout against the shape, at sizes that no test could allocate.

use alloc::vec::Vec;
use core::iter;

use super::{DeepLeaf, Inner, MAX_LEN, node_count, visit_path};
use crate::shape::Shape;

/// The first positions, those around the start of each block, a spread of others, and the last.
fn sample() -> impl Iterator<Item = usize> {
    let starts = (3..=20).flat_map(|j| 3usize.pow(j) - 20..3usize.pow(j) + 20);
    let spread = iter::successors(Some(1000usize), |&p| p.checked_add(p / 50));
    (0..1000)
        .chain(starts)
        .chain(spread.take_while(|&p| p < MAX_LEN))
        .chain(MAX_LEN - 300..MAX_LEN)
}

fn path(position: usize) -> Vec<Inner> {
    let mut path = Vec::new();
    visit_path(position, |node| {
        path.push(node);
        true
    });
    path
}

#[test]
fn each_node_of_a_path_is_a_stored_child_of_the_next() {
    for position in sample() {
        let path = path(position);
        assert!(path[0].leaves().contains(&position), "{position}");
        for pair in path.windows(2) {
            assert!(pair[1].inner().contains(&pair[0].id.index()), "{position}");
            assert!(
                pair[1].inner().end <= node_count(position + 1),
                "{position}"
            );
        }
    }
}

#[test]
fn without_its_rows_a_path_is_that_of_the_shape() {
    let shape = Shape::new(MAX_LEN as u64);
    for position in sample() {
        let rows = DeepLeaf::at(position).map(|leaf| [leaf.leaf_row().id, leaf.group_row().id]);
        let stored = path(position)
            .into_iter()
            .filter(|node| rows.is_none_or(|rows| !rows.contains(&node.id)))
            .map(|node| u64::from(node.start));
        let expected = iter::successors(shape.leaf(position as u64), |&node| shape.parent(node))
            .skip(1)
            .map(|node| shape.positions(node).start);
        assert!(stored.eq(expected), "{position}");
    }
}

#[test]
fn a_path_has_few_enough_children_for_the_stated_cost_of_change_key() {
    for position in sample() {
        let widths = path(position)
            .into_iter()
            .map(|node| node.leaves().len() + node.inner().len());
        let comparisons: usize = widths.map(|width| width - 1).sum();
        let bound = if position < 26 {
            9
        } else {
            7 * position.isqrt().isqrt() + 40
        };
        assert!(comparisons <= bound, "{comparisons} at {position}");
    }
}
