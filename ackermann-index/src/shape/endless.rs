//! The tree of Lemma 1 with endlessly many leaves, numbered from 1 as in the paper.
//!
//! Children are counted over a node's full interval, not the one clipped at the last leaf, so the
//! tree for `m` leaves is the part of this one that lies above its first `m` leaves.
//!
//! Every number is exact for the nodes above the first 2^64 leaves; only the end of an interval
//! may saturate.
//!
//! This runs only when a tree grows, so its larger steps stay out of line to keep programs small.

use super::arrows::{HUGE, up};

/// The paper's node `(j, k)`, which covers the leaves from `3 ↑^k j` up to `3 ↑^k (j + 1)`.
///
/// The nodes `(2, k)` form a spine: `(2, 1)` is the root, and `(2, k + 1)` is the last child of
/// `(2, k)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Interval {
    j: u128,
    k: u32,
}

impl Interval {
    const fn on_spine(self) -> bool {
        self.j == 2
    }

    /// The node of level `k` that has leaf `number` (if `k` is 1) or node `(number, k - 1)` as a
    /// member.
    const fn holding(number: u128, k: u32) -> Self {
        let mut interval = Self { j: 2, k };
        while interval.members().1 <= number {
            interval.j += 1;
        }
        interval
    }

    /// The half-open range of its leaves (level 1) or of the `j` of its nodes one level down.
    #[inline(never)]
    const fn members(self) -> (u128, u128) {
        match (self.j, self.k) {
            (2, 1) => (1, up(1, 3)),
            (j, 1) => (up(1, j), up(1, j + 1)),
            // Because 3 ↑^k j = 3 ↑^(k-1) (3 ↑^k (j-1)).
            (j, k) => (up(k, j - 1), up(k, j)),
        }
    }

    /// The number of its children before the subdivision.
    const fn degree(self) -> u128 {
        let (first, end) = self.members();
        end - first + self.on_spine() as u128
    }

    /// Its child of that rank before the subdivision.
    const fn child(self, rank: u128) -> Vertex {
        let (first, end) = self.members();
        let (number, k) = (first + rank, self.k);
        if number == end {
            Vertex::Interval(Self { j: 2, k: k + 1 })
        } else if k == 1 {
            Vertex::Leaf(number)
        } else {
            Vertex::Interval(Self {
                j: number,
                k: k - 1,
            })
        }
    }

    /// ⌈√degree⌉. The paper subdivides nodes of degree 4 or more, and the least degree is 25.
    #[inline(never)]
    const fn group_count(self) -> u128 {
        // Bit by bit, as `isqrt` would add a table and a kilobyte of code to every program.
        let (square, mut root) = (self.degree() - 1, 0_u128);
        let mut bit = 1 << (square.ilog2() / 2);
        while bit > 0 {
            if (root | bit) * (root | bit) <= square {
                root |= bit;
            }
            bit >>= 1;
        }
        root + 1
    }

    /// The number of children of each of its groups; the last may have fewer, but has one.
    const fn group_size(self) -> u128 {
        self.degree().div_ceil(self.group_count())
    }

    const fn group_of_child(self, rank: u128) -> Vertex {
        Vertex::Group(self, rank / self.group_size())
    }

    const fn group_of_member(number: u128, k: u32) -> Vertex {
        let interval = Self::holding(number, k);
        interval.group_of_child(number - interval.members().0)
    }
}

/// A node of the subdivided tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Vertex {
    Leaf(u128),
    Interval(Interval),
    /// One of the nodes that the subdivision puts below an interval, by rank.
    Group(Interval, u128),
}

impl Vertex {
    pub(super) const ROOT: Self = Self::Interval(Interval { j: 2, k: 1 });

    pub(super) const fn parent(self) -> Option<Self> {
        Some(match self {
            Self::Leaf(number) => Interval::group_of_member(number, 1),
            Self::Group(interval, _) => Self::Interval(interval),
            Self::Interval(Interval { j: 2, k: 1 }) => return None,
            Self::Interval(Interval { j: 2, k }) => {
                let above = Interval { j: 2, k: k - 1 };
                above.group_of_child(above.degree() - 1)
            }
            Self::Interval(Interval { j, k }) => Interval::group_of_member(j, k + 1),
        })
    }

    pub(super) const fn degree(self) -> u128 {
        match self {
            Self::Leaf(_) => 0,
            Self::Interval(interval) => interval.group_count(),
            Self::Group(interval, rank) => {
                let size = interval.group_size();
                let left = interval.degree() - rank * size;
                if left < size { left } else { size }
            }
        }
    }

    /// The child of that rank, which is less than the degree. Children are ordered by their leaves.
    pub(super) const fn child(self, rank: u128) -> Self {
        match self {
            Self::Leaf(_) => panic!("a leaf has no children"),
            Self::Interval(interval) => Self::Group(interval, rank),
            Self::Group(interval, group) => interval.child(group * interval.group_size() + rank),
        }
    }

    /// The first leaf at or below it.
    pub(super) const fn first_leaf(self) -> u128 {
        match self {
            Self::Leaf(number) => number,
            Self::Interval(Interval { j: 2, k: 1 }) => 1,
            Self::Interval(Interval { j, k }) => up(k, j),
            Self::Group(..) => self.child(0).first_leaf(),
        }
    }

    /// The leaf after the last one at or below it.
    pub(super) const fn end_leaf(self) -> u128 {
        match self {
            Self::Leaf(number) => number + 1,
            Self::Interval(interval) if interval.on_spine() => HUGE,
            Self::Interval(Interval { j, k }) => up(k, j + 1),
            Self::Group(..) => self.child(self.degree() - 1).end_leaf(),
        }
    }
}
