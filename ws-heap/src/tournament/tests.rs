//! The tree against a plain list of keys.

use alloc::{vec, vec::Vec};
use core::cell::Cell as Counter;

use super::{Cell, Leaf, Precedes, Span, Tree, packed, wide};
use crate::order::KeyRank;

type Ranking = fn(u64) -> KeyRank;

const EXACT: Ranking = KeyRank::exact;
const COARSE: Ranking = |key| KeyRank::coarse(key >> 2);
const UNRANKED: Ranking = |_| KeyRank::coarse(0);

/// What the tree is told of its leaves.
struct Keys {
    by_leaf: Vec<Option<u64>>,
    ranking: Ranking,
    comparisons: Counter<usize>,
}

impl Keys {
    fn rank(&self, leaf: Leaf) -> Option<KeyRank> {
        self.by_leaf[leaf.index()].map(self.ranking)
    }

    fn precedes(&self) -> impl Precedes {
        |a: Leaf, b: Leaf| {
            self.comparisons.set(self.comparisons.get() + 1);
            self.by_leaf[a.index()].unwrap() < self.by_leaf[b.index()].unwrap()
        }
    }

    fn span(&self) -> Span {
        let ranks = self.by_leaf.iter().flatten().copied().map(self.ranking);
        ranks.fold(Span::EMPTY, Span::with)
    }
}

struct Model {
    tree: Tree,
    keys: Keys,
}

impl Model {
    fn new(ranking: Ranking, by_leaf: Vec<Option<u64>>) -> Self {
        let comparisons = Counter::new(0);
        let keys = Keys {
            by_leaf,
            ranking,
            comparisons,
        };
        let mut model = Self {
            tree: Tree::default(),
            keys,
        };
        if !model.keys.by_leaf.is_empty() {
            model.build();
        }
        model
    }

    fn build(&mut self) {
        let Self { tree, keys } = self;
        tree.build(
            keys.by_leaf.len(),
            keys.span(),
            |it| keys.rank(it),
            keys.precedes(),
        );
    }

    fn grow(&mut self) {
        self.tree.grow(2);
        let leaves = (2 * self.keys.by_leaf.len()).max(2);
        self.keys.by_leaf.resize(leaves, None);
    }

    /// Gives a leaf a key, and tells the tree by the call that is the cheapest, or else the most
    /// general.
    fn write(&mut self, leaf: Leaf, key: u64, cheapest: bool) {
        let old = self.keys.by_leaf[leaf.index()].replace(key);
        let (rank, precedes) = ((self.keys.ranking)(key), self.keys.precedes());
        if self.tree.deferred == Some(leaf)
            || (!cheapest && self.tree.is_settled() && key.is_multiple_of(2))
        {
            self.tree.set(leaf, rank, precedes);
        } else if old.is_none_or(|old| key <= old && cheapest) {
            self.tree.lower(leaf, rank, precedes);
        } else {
            self.tree.change(leaf, rank, precedes);
        }
    }

    fn pop(&mut self) {
        self.tree.settle(self.keys.precedes());
        assert!(self.tree.is_settled());
        if let Some(leaf) = self.tree.top().leaf() {
            let least = self.keys.by_leaf.iter().flatten().min().copied();
            assert_eq!(self.keys.by_leaf[leaf.index()].take(), least);
            self.tree.defer(leaf);
            assert!(!self.tree.is_settled());
        }
    }

    fn remove(&mut self, leaf: Leaf) {
        self.tree.settle(self.keys.precedes());
        self.keys.by_leaf[leaf.index()] = None;
        self.tree.vacate(leaf, self.keys.precedes());
    }

    fn check(&self) {
        let Self { tree, keys } = self;
        assert_eq!(tree.leaves(), keys.by_leaf.len());
        let (top, least) = (
            tree.peek(keys.precedes()),
            keys.by_leaf.iter().flatten().min(),
        );
        let winner = top.leaf().map(|leaf| keys.by_leaf[leaf.index()].unwrap());
        assert_eq!(winner.as_ref(), least);
        assert_eq!(
            top.rank,
            winner.map_or(u64::MAX, |it| (keys.ranking)(it).number())
        );
        let mut settled = tree.clone();
        settled.settle(keys.precedes());
        assert_eq!(settled.top().leaf(), top.leaf(), "a peek foretells the pop");
        #[cfg(feature = "inspect")]
        tree.check_invariants(|leaf| keys.rank(leaf), keys.precedes());
    }

    /// The comparisons that a call makes.
    fn comparisons(&mut self, call: impl FnOnce(&mut Self)) -> usize {
        self.keys.comparisons.set(0);
        call(self);
        let made = self.keys.comparisons.get();
        self.check();
        made
    }
}

fn random(state: &mut u64) -> u64 {
    *state = state.wrapping_mul(0x5851_F42D_4C95_7F2D).wrapping_add(1);
    *state >> 32
}

/// Mostly near `centre`, and at times just inside or outside a packed cell's window, or far away.
fn key_near(centre: u64, tree: &Tree, seed: &mut u64) -> u64 {
    let from = match random(seed) % 64 {
        0 => tree.base,
        1 => tree.base.wrapping_add(packed::WINDOW),
        2 => random(seed) << (random(seed) % 33),
        _ => centre,
    };
    from.saturating_add_signed((random(seed) % 9) as i64 - 4)
}

#[test]
fn follows_the_model_through_every_change_of_cell() {
    let mut changes = Vec::new();
    for mut seed in 0..240 {
        let ranking = [EXACT, EXACT, EXACT, COARSE, UNRANKED][seed as usize % 5];
        let centre = [3, 1 << 63, u64::MAX - 6, u64::MAX - 4][seed as usize % 4];
        let mut model = Model::new(ranking, Vec::new());
        model.grow();
        for _ in 0..150 {
            let (before, deferred) = (model.tree.cell, model.tree.deferred);
            let leaf = Leaf::at(random(&mut seed) as usize % model.tree.leaves());
            let key = key_near(centre, &model.tree, &mut seed);
            match random(&mut seed) % 24 {
                0 if deferred.is_none() && model.tree.leaves() < 64 => model.grow(),
                1 => model.build(),
                2..=3 => model.remove(leaf),
                4..=7 => model.pop(),
                8..=10 => model.write(deferred.unwrap_or(leaf), key, true),
                choice => model.write(leaf, key, choice % 2 == 0),
            }
            model.check();
            changes.push((before, model.tree.cell));
        }
        for _ in 0..model.tree.leaves() {
            model.pop();
            model.check();
        }
    }
    changes.sort_unstable();
    changes.dedup();
    assert_eq!(changes.len(), 3 * 3, "{changes:?}");
}

fn rising(ranking: Ranking, leaves: u64, gap: u64) -> Model {
    Model::new(ranking, (1..=leaves).map(|i| Some(i * gap)).collect())
}

#[test]
fn the_cell_is_the_fastest_that_holds_the_ranks() {
    let half = packed::WINDOW / 2;
    for (ranking, gap, cell) in [
        (EXACT, 0, Cell::Packed),
        (EXACT, half - 1, Cell::Packed),
        (EXACT, half, Cell::Wide),
        (COARSE, 1, Cell::Keyed),
    ] {
        let mut model = rising(ranking, 2, gap);
        assert!(!model.tree.is_wider_than(model.keys.span()));
        assert_eq!(
            model.tree.is_wider_than(Span::EMPTY.with(EXACT(1))),
            cell != Cell::Packed
        );
        model.grow();
        assert_eq!(model.tree.cell, cell);
    }
}

#[test]
fn a_packed_cell_lets_the_ranks_drift_either_way() {
    let (centre, reach) = (1 << 60, packed::WINDOW / 2);
    for (key, cell) in [
        (centre - reach - 1, Cell::Wide),
        (centre - reach, Cell::Packed),
        (centre + reach, Cell::Packed),
        (centre + reach + 1, Cell::Wide),
    ] {
        let mut model = Model::new(EXACT, vec![Some(centre), None]);
        let span = model.keys.span();
        assert_eq!(
            model.tree.holds(span.with(EXACT(key))),
            cell == Cell::Packed
        );
        assert!(!model.tree.holds(span.with(KeyRank::coarse(centre))));
        model.write(Leaf::at(1), key, true);
        assert_eq!(model.tree.cell, cell);
        assert!(model.tree.holds(span.with(EXACT(key))));
        model.pop();
        model.check();
    }
}

/// With the greatest offset, the last leaf's word is the nearest to a vacancy.
#[test]
fn the_largest_packed_tree_loses_no_leaf_and_grows_wide() {
    let mut model = Model::new(EXACT, vec![None; packed::MAX_LEAVES]);
    model.keys.by_leaf[packed::MAX_LEAVES - 1] = Some(5);
    // As an order that changes its answers would have it.
    let (span, far) = (model.keys.span(), EXACT(1 << 60));
    let rank_of = |leaf| model.keys.rank(leaf).map(|_| far);
    (model.tree).build(packed::MAX_LEAVES, span, rank_of, |_, _| false);
    assert_eq!(model.tree.cell, Cell::Packed);
    assert_eq!(
        model.tree.top().leaf(),
        Some(Leaf::at(packed::MAX_LEAVES - 1))
    );
    assert_eq!(model.tree.top().rank, model.tree.base + packed::WINDOW - 1);
    assert_eq!(model.tree.rows.len(), packed::MAX_LEAVES / 2);
    model.build();
    model.grow();
    assert_eq!(model.tree.cell, Cell::Wide);
    model.check();
}

#[test]
fn keys_are_compared_only_where_ranks_cannot_tell() {
    for ranking in [EXACT, COARSE] {
        let mut model = rising(ranking, 64, 8);
        assert_eq!(model.comparisons(Model::build), 0);
        assert_eq!(model.comparisons(|it| it.write(Leaf::at(9), 1, true)), 0);
        assert_eq!(model.comparisons(|it| it.remove(Leaf::at(9))), 0);
    }
}

#[test]
fn a_keyed_cell_asks_each_rival_once_and_stops_at_a_lost_match() {
    let mut model = rising(UNRANKED, 64, 10);
    let last = Leaf::at(63);
    assert_eq!(model.comparisons(Model::build), 63);
    assert_eq!(model.comparisons(|it| it.write(last, 635, true)), 1);
    assert_eq!(model.comparisons(|it| it.write(last, 999, true)), 1);
    assert_eq!(model.comparisons(|it| it.write(Leaf::at(1), 9, true)), 1);
    assert_eq!(model.comparisons(|it| it.write(Leaf::at(1), 8, true)), 0);
    assert_eq!(model.comparisons(|it| it.write(last, 7, true)), 6);
    assert_eq!(model.comparisons(Model::grow), 0);
    // The pop and the push that takes its leaf share one replay.
    assert_eq!(model.comparisons(Model::pop), 0);
    assert_eq!(model.comparisons(|it| it.write(last, 5, true)), 6);
}

#[cfg(feature = "inspect")]
#[test]
fn a_replay_takes_one_step_a_level() {
    for (ranking, gap, levels) in [(EXACT, 1, 4), (EXACT, 1 << 50, 8), (UNRANKED, 1, 8)] {
        let mut model = rising(ranking, 256, gap);
        let mut steps = |call: &dyn Fn(&mut Model)| {
            let before = crate::inspect::steps();
            call(&mut model);
            crate::inspect::steps() - before
        };
        assert_eq!(steps(&|it| it.remove(Leaf::at(200))), levels);
        assert_eq!(steps(&Model::pop), 0);
        assert_eq!(steps(&|it| it.write(Leaf::at(0), 9 * gap, true)), levels);
        assert!(steps(&|it| it.write(Leaf::at(200), 0, true)) <= levels + 1);
    }
}

#[test]
fn in_a_wide_or_keyed_cell_equal_keys_take_turns() {
    for ranking in [EXACT, UNRANKED] {
        let mut model = Model::new(ranking, vec![Some(1), Some(1), None, Some(1 << 60)]);
        let first = model.tree.top().leaf;
        model.pop();
        model.write(first, 1, true);
        assert_ne!(model.tree.top().leaf, first);

        // Nor does a key that falls to a tie win it.
        let second = model.tree.top().leaf;
        model.write(first, 1, true);
        model.write(Leaf::at(3), 1, true);
        assert_eq!(model.tree.top().leaf, second);
        assert_eq!(wide::get(&model.tree.rows, 2).leaf, second);
    }
}

#[test]
fn a_cleared_tree_has_no_leaves_and_can_give_its_memory_back() {
    let mut model = rising(EXACT, 8, 1);
    model.pop();
    model.tree.clear();
    model.keys.by_leaf.clear();
    model.check();
    assert!(model.tree.rows.capacity() > 0);
    model.tree.shrink_to_fit();
    assert_eq!(model.tree.rows.capacity(), 0);
}
