//! The union-find, where a find depends on the size of its own set alone.

use std::ops::Range;

use alpha_union_find::UnionFind;
use rand::seq::SliceRandom;

use super::claim::{Claim, Limit, Tally, Term, cost_of};
use super::{Section, Sequence};
use crate::workload::rng;

const SMALL_SET: usize = 16;

const LINK: Claim = Claim::worst("link").steps(Limit::constant(4)).flat_from(10);
const ANY_FIND: Claim = Claim::worst("find").steps(Limit::constant(2).plus(1, Term::LogSetSize));
const FIND: Claim = Claim::mean("find").steps(Limit::constant(8)).flat_from(10);
const SMALL_FIND: Claim = Claim::worst("find in a set of 16")
    .steps(Limit::constant(6))
    .flat_from(10);

/// Linking sets of equal size makes the deepest tree that union by size allows.
fn link_in_pairs(sets: &mut UnionFind, elements: Range<usize>, links: &mut Tally) {
    let mut roots: Vec<_> = elements.collect();
    while roots.len() > 1 {
        let link = |pair: &[usize]| links.measure(0, || sets.link(pair[0], pair[1]));
        roots = roots.chunks_exact(2).map(link).collect();
    }
}

/// Each new element is the first argument, which makes a path unless sizes decide.
fn link_in_a_row(sets: &mut UnionFind, elements: Range<usize>, links: &mut Tally) {
    elements.reduce(|root, next| links.measure(0, || sets.link(next, root)));
}

fn finds(link_up: fn(&mut UnionFind, Range<usize>, &mut Tally), size: usize) -> Vec<Tally> {
    let [mut links, mut any, mut mean, mut small] =
        [LINK, ANY_FIND, FIND, SMALL_FIND].map(Tally::new);
    let len = 2 * size + SMALL_SET;
    let (left, between, right) = (0..size, size..size + SMALL_SET, size + SMALL_SET..len);
    let mut sets = UnionFind::with_len(len);
    for elements in [left, between.clone(), right] {
        link_up(&mut sets, elements, &mut links);
    }
    // The last element of a set is its deepest, until finds shorten the paths.
    let mut order: Vec<_> = (0..len).collect();
    order.shuffle(&mut rng());
    for element in [size - 1, between.end - 1].into_iter().chain(order) {
        let (_, cost) = cost_of(|| sets.find(element));
        if between.contains(&element) {
            small.record(cost, 0);
        } else {
            any.record(cost, size as u64);
            mean.record(cost, 0);
        }
    }
    vec![links, small, any, mean]
}

pub(super) fn section() -> Section {
    let in_pairs = Sequence::new("linked in pairs", |n| finds(link_in_pairs, n));
    let in_a_row = Sequence::new("linked in a row", |n| finds(link_in_a_row, n));
    Section::new("UnionFind", [in_pairs, in_a_row])
}
