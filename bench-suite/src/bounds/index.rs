//! The tree of Lemma 1, and the two indexes on it.

use ackermann_index::{AckermannIndex, Error, LinkedIndex, Node, Shape};
use rand::RngExt;

use super::claim::{Claim, Cost, Limit, Tally, Term};
use super::keys::{FLOOR, Order};
use super::{Section, Sequence};
use crate::measure::Counted;
use crate::workload::rng;

/// The first leaf of the tree's third level, where the depth next grows.
const THIRD_LEVEL: u64 = 3_u64.pow(27);

/// The root's six children are more than ⌈√(2i)⌉ for the first few leaves.
const WIDTH: Claim =
    Claim::worst("width above a leaf").nodes(Limit::constant(4).plus(1, Term::RootOfLeaf));

const fn depth(limit: u32) -> Claim {
    Claim::worst("depth of a leaf")
        .nodes(Limit::constant(limit))
        .flat_from(10)
}

/// One comparison with the old value, and one for each level.
const DECREASE: Claim = Claim::worst("decrease-key").at_most(7, 12).flat_from(10);
const PUSH: Claim = Claim::mean("push").at_most(6, 12).flat_from(10);
const CHANGE: Claim = Claim::worst("change-key")
    .comparisons(Limit::constant(20).plus(2, Term::RootOfLeaf))
    .steps(Limit::constant(40).plus(4, Term::RootOfLeaf));

/// Walks from each leaf to the root. The shape is the largest there is, so no node is cut short.
fn walk(depth: Claim, numbers: impl Iterator<Item = u64>) -> Vec<Tally> {
    let shape = Shape::new(u64::MAX);
    let [mut depths, mut widths] = [depth, WIDTH].map(Tally::new);
    // The latest parent, with the length of its path to the root and the widest node on it.
    let mut known: Option<(Node, u64, u64)> = None;
    for number in numbers {
        let parent = shape.leaf(number - 1).and_then(|leaf| shape.parent(leaf));
        let parent = parent.expect("every leaf has a parent");
        let (_, depth, width) =
            *known.insert(known.filter(|it| it.0 == parent).unwrap_or_else(|| {
                let path = || std::iter::successors(Some(parent), |&node| shape.parent(node));
                let width = path().map(|node| shape.child_count(node)).max();
                (parent, path().count() as u64, width.unwrap_or(0))
            }));
        depths.record(Cost([depth, 0]), number);
        widths.record(Cost([width, 0]), number);
    }
    vec![depths, widths]
}

/// The shape changes at the powers of 3, so these are the leaves around each, and some between.
fn far_leaves(count: usize) -> impl Iterator<Item = u64> {
    let mut rng = rng();
    let powers = std::iter::successors(Some(THIRD_LEVEL), |power| power.checked_mul(3));
    let edges = powers.clone().flat_map(|power| power - 2..=power + 2);
    let between = (powers.cycle().take(count))
        .map(move |power| rng.random_range(power..=power.saturating_mul(3)));
    edges.chain(between).chain([u64::MAX])
}

type Key = Counted<u64>;

/// Runs the calls of the index theorem on an `I`, whose places are `P`. Every call makes its value
/// the least or takes the least away, so none stops short of the root.
fn operations<I: Default, P: Copy>(
    size: usize,
    push: fn(&mut I, Key) -> P,
    decrease: fn(&mut I, P, Key) -> Result<Key, Error>,
    change: fn(&mut I, P, Key) -> Option<Key>,
) -> Vec<Tally> {
    let [mut pushes, mut decreases, mut changes] = [PUSH, DECREASE, CHANGE].map(Tally::new);
    let mut index = I::default();
    let push = |key| pushes.measure(0, || push(&mut index, Counted(key)));
    let places: Vec<_> = Order::Falling.keys(size).map(push).collect();
    for ((position, place), key) in places.into_iter().enumerate().zip((0..FLOOR).rev()) {
        let decreased = decreases.measure(0, || decrease(&mut index, place, Counted(key)));
        decreased.expect("the keys fall");
        // A change costs about √i, so only about √n of them are made beyond the first leaves.
        if position < 1 << 10 || position % size.isqrt() == 0 || position + 1 == size {
            changes.measure(position as u64 + 1, || {
                change(&mut index, place, Counted(u64::MAX))
            });
        }
    }
    vec![pushes, decreases, changes]
}

pub(super) fn sections() -> [Section; 2] {
    const LEAST: &str = "always the least";
    type Fast = AckermannIndex<Key>;
    type Linked = LinkedIndex<Key>;
    let fast = |n| operations(n, Fast::push, Fast::decrease_key, Fast::change_key);
    let linked = |n| operations(n, Linked::push, Linked::decrease_key, Linked::change_key);
    let far = |n: usize| walk(depth(10), far_leaves(n / 256));
    let sequences = [
        Sequence::new("every leaf up to n", |n| walk(depth(6), 1..=n as u64)),
        Sequence::new("n/256 leaves past 3^27", far),
        Sequence::new(LEAST, fast),
    ];
    let linked = Section::new("LinkedIndex", [Sequence::new(LEAST, linked)]);
    [Section::new("AckermannIndex", sequences), linked]
}
