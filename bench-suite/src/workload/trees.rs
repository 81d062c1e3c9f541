//! Trees with weights, and the lower bound on what it costs to order their vertices by distance.

use rand::{Rng, RngExt};

use super::driver::rng;
use crate::graph::{Csr, Vertex};

/// The mean weight of an arc to a leaf.
const MEAN_DELAY: f64 = (1_u64 << 40) as f64;
/// More than the drawn weights of any path add up to.
const FAR: u64 = 1 << 50;

/// The shape of a tree of n vertices. Unless it says otherwise, its weights are drawn so that all
/// possible orders by distance are equally likely.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    Star,
    Binary,
    /// Each vertex hangs from a random earlier one.
    Random,
    /// √n paths from the root.
    Bundle,
    /// The root has n / log n leaves, and a handle: one path through all other vertices.
    Broom,
    /// A broom whose handle splits into log n paths at its first vertex.
    Fork,
    /// The same tree, with the root's leaves farther than all else.
    FarFork,
}

impl Family {
    /// All of them, in the order of the tables.
    pub const ALL: [Self; 7] = {
        use Family::*;
        [Star, Binary, Random, Bundle, Broom, Fork, FarFork]
    };

    /// What a table or plot calls it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Star => "star",
            Self::Binary => "binary tree",
            Self::Random => "random tree",
            Self::Bundle => "bundle of paths",
            Self::Broom => "broom",
            Self::Fork => "forked broom",
            Self::FarFork => "forked broom, leaves last",
        }
    }

    /// The parent of any vertex but the root, 0. It is an earlier vertex.
    fn parent(self, vertex: usize, n: usize, rng: &mut impl Rng) -> usize {
        let handle = bristles(n) + 1;
        match self {
            Self::Star => 0,
            Self::Binary => (vertex - 1) / 2,
            Self::Random => rng.random_range(0..vertex),
            Self::Bundle => vertex.saturating_sub(n.isqrt()),
            Self::Broom | Self::Fork | Self::FarFork if vertex <= handle => 0,
            Self::Broom => vertex - 1,
            Self::Fork | Self::FarFork => vertex.saturating_sub(n.ilog2() as usize).max(handle),
        }
    }

    /// A tree of `n` vertices, which must be 2 or more.
    pub fn draw(self, n: usize) -> Tree {
        self.draw_with(n, &mut rng())
    }

    fn draw_with(self, n: usize, rng: &mut impl Rng) -> Tree {
        let edges = Vec::from_iter((1..n).map(|it| (self.parent(it, n, rng), it)));
        let mut sizes = vec![1.0; n];
        for &(parent, child) in edges.iter().rev() {
            sizes[parent] += sizes[child];
        }
        // With exponential delays at these rates, a vertex that waits comes next in proportion to
        // the size of its subtree, and so to the number of orders that go on with it.
        let arcs = edges.iter().map(|&(parent, child)| {
            let delay = -(1.0 - rng.random::<f64>()).ln() * MEAN_DELAY / sizes[child];
            let is_far = self == Self::FarFork && child <= bristles(n);
            let weight = delay as u64 + if is_far { FAR } else { 1 };
            (Vertex::new(parent), Vertex::new(child), weight)
        });
        let factors = (1..).zip(&sizes).map(|(it, size)| f64::from(it) / size);
        Tree {
            graph: Csr::from_arcs(n, arcs),
            log2_orders: factors.map(f64::log2).sum(),
        }
    }
}

/// The leaves at a broom's root. So few can be sorted in O(n) comparisons.
fn bristles(n: usize) -> usize {
    n / n.ilog2() as usize
}

/// A tree whose arcs lead away from vertex 0.
#[derive(Debug)]
pub struct Tree {
    pub graph: Csr<u64>,
    /// log2 D, where D = n! / (the product of the subtrees' sizes) is the number of orders by
    /// distance that weights can give the vertices.
    log2_orders: f64,
}

impl Tree {
    /// n + log2 D. A search must visit each vertex, and tell D orders apart by comparisons.
    pub fn lower_bound(&self) -> f64 {
        self.graph.vertex_count() as f64 + self.log2_orders
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;

    fn order(Tree { graph, .. }: &Tree) -> Vec<usize> {
        let mut distances = vec![0; graph.vertex_count()];
        for tail in graph.vertices() {
            for (head, weight) in graph.arcs(tail) {
                distances[head.index()] = distances[tail.index()] + weight;
            }
        }
        let vertices = 0..distances.len();
        vertices.sorted_by_key(|&it| distances[it]).collect()
    }

    #[test]
    fn the_orders_drawn_are_as_many_as_the_bound_says_and_equally_likely() {
        use Family::*;
        const EACH: usize = 400;
        let rng = &mut rng();
        for (family, n) in [(Star, 4), (Binary, 6), (Bundle, 6), (Broom, 6), (Fork, 6)] {
            let orders = family.draw(n).log2_orders.exp2().round() as usize;
            let drawn = (0..EACH * orders).map(|_| order(&family.draw_with(n, rng)));
            let counts = drawn.counts();
            assert_eq!(counts.len(), orders, "{family:?}");
            let is_fair = |count: &usize| count.abs_diff(EACH) < EACH / 4;
            assert!(counts.values().all(is_fair), "{family:?}: {counts:?}");
        }
    }

    #[test]
    fn far_leaves_come_last_and_leave_the_bound_as_it_is() {
        let (tree, leaves) = (Family::FarFork.draw(100), bristles(100));
        let last = order(&tree).into_iter().skip(100 - leaves).sorted();
        assert!(last.eq(1..=leaves));
        assert_eq!(tree.lower_bound(), Family::Fork.draw(100).lower_bound());
    }
}
