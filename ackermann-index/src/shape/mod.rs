//! The shape of the tree by itself, without any values.

mod arrows;
mod endless;

use core::iter::FusedIterator;
use core::ops::Range;

use endless::Vertex;

/// A rooted tree in which leaf `i` has depth O(α(i)), and every node above that leaf has O(√i)
/// children, where α is the inverse Ackermann function. The [crate's page](crate#the-tree) says how
/// the indexes use it.
///
/// A `Shape` stores its number of leaves and nothing else, and answers by arithmetic, so it can be
/// far larger than memory. Leaves have positions counted from 0, and the leaves below any node
/// are consecutive. The tree for `m` leaves is part of the tree for `m + 1`: a new leaf changes no
/// node's parent, and a [`Node`] means the same in every shape that contains it.
///
/// | position `p` | depth | most children of a node above it |
/// | --- | --- | --- |
/// | below 26 | 2 | 6 |
/// | below 3²⁷ − 1 | 6 | ⌈√(2p + 2)⌉ |
/// | any other `u64` | 10 | ⌈√(2p + 2)⌉ |
///
/// ```
/// use ackermann_index::Shape;
///
/// let shape = Shape::new(1 << 60);
/// let leaf = shape.leaf(1_000_000).unwrap();
/// assert_eq!(shape.depth(leaf), Some(6));
///
/// let parent = shape.parent(leaf).unwrap();
/// assert_eq!(shape.children(parent).count(), 1031);
/// assert!(shape.positions(parent).contains(&1_000_000));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Shape {
    leaf_count: u64,
}

/// A leaf or an inner node of a [`Shape`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Node(Vertex);

impl Node {
    /// The position of a leaf, or `None` for an inner node.
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// let shape = ackermann_index::Shape::new(10);
    /// assert_eq!(shape.leaf(7).unwrap().position(), Some(7));
    /// assert_eq!(shape.root().unwrap().position(), None);
    /// ```
    #[must_use]
    pub const fn position(self) -> Option<u64> {
        match self.0 {
            Vertex::Leaf(number) => Some((number - 1) as u64),
            Vertex::Interval(_) | Vertex::Group(..) => None,
        }
    }
}

impl Shape {
    /// The tree with that many leaves. With none, it has no nodes at all.
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// // Nothing is allocated, however large the tree is.
    /// let shape = ackermann_index::Shape::new(u64::MAX);
    /// assert!(shape.leaf(u64::MAX - 1).is_some());
    /// ```
    #[must_use]
    pub const fn new(leaf_count: u64) -> Self {
        Self { leaf_count }
    }

    /// The number of leaves, `m`.
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// assert_eq!(ackermann_index::Shape::new(10).leaf_count(), 10);
    /// ```
    #[must_use]
    pub const fn leaf_count(self) -> u64 {
        self.leaf_count
    }

    /// The root, or `None` if there are no leaves.
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// let shape = ackermann_index::Shape::new(10);
    /// assert_eq!(shape.positions(shape.root().unwrap()), 0..10);
    /// assert_eq!(ackermann_index::Shape::new(0).root(), None);
    /// ```
    #[must_use]
    pub const fn root(self) -> Option<Node> {
        self.node(Vertex::ROOT)
    }

    /// The leaf at `position`, or `None` if there are too few.
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// let shape = ackermann_index::Shape::new(10);
    /// assert!(shape.leaf(9).is_some() && shape.leaf(10).is_none());
    /// ```
    #[must_use]
    pub const fn leaf(self, position: u64) -> Option<Node> {
        self.node(Vertex::Leaf(position as u128 + 1))
    }

    /// Whether this tree has `node`, which may come from a larger one.
    ///
    /// Takes O(log m) arithmetic operations.
    ///
    /// ```
    /// use ackermann_index::Shape;
    ///
    /// let leaf = Shape::new(100).leaf(50).unwrap();
    /// assert!(Shape::new(51).contains(leaf) && !Shape::new(50).contains(leaf));
    /// ```
    #[must_use]
    pub const fn contains(self, node: Node) -> bool {
        node.0.first_leaf() <= self.leaf_count as u128
    }

    /// The parent of `node`, or `None` for the root and for a node that this tree lacks.
    ///
    /// Takes O(log² m) arithmetic operations.
    ///
    /// ```
    /// let shape = ackermann_index::Shape::new(10);
    /// let parent = shape.parent(shape.leaf(7).unwrap()).unwrap();
    /// assert_eq!(shape.parent(parent), shape.root());
    /// ```
    #[must_use]
    pub const fn parent(self, node: Node) -> Option<Node> {
        match node.0.parent() {
            Some(parent) if self.contains(node) => Some(Node(parent)),
            _ => None,
        }
    }

    /// The number of edges between `node` and the root, or `None` if this tree lacks it.
    ///
    /// Takes O(log² m) arithmetic operations.
    ///
    /// ```
    /// let shape = ackermann_index::Shape::new(100);
    /// let depth = |position| shape.depth(shape.leaf(position)?);
    /// assert_eq!([depth(25), depth(26)], [Some(2), Some(6)]);
    /// ```
    #[must_use]
    pub const fn depth(self, node: Node) -> Option<u32> {
        if !self.contains(node) {
            return None;
        }
        let (mut vertex, mut depth) = (node.0, 0);
        while let Some(parent) = vertex.parent() {
            (vertex, depth) = (parent, depth + 1);
        }
        Some(depth)
    }

    /// The children of `node`, in the order of their leaves. A leaf has none, and neither has a
    /// node that this tree lacks.
    ///
    /// Takes O(log² m) arithmetic operations, and O(log m) for each step, however many children
    /// it skips.
    ///
    /// ```
    /// let shape = ackermann_index::Shape::new(12);
    /// let children = shape.children(shape.root().unwrap());
    /// assert!(children.map(|child| shape.positions(child)).eq([0..5, 5..10, 10..12]));
    /// ```
    pub const fn children(self, node: Node) -> Children {
        Children {
            parent: node,
            ranks: 0..self.child_count(node),
        }
    }

    /// The number of [`children`](Self::children) of `node`.
    ///
    /// Takes O(log² m) arithmetic operations.
    ///
    /// ```
    /// let shape = ackermann_index::Shape::new(12);
    /// assert_eq!(shape.child_count(shape.root().unwrap()), 3);
    /// ```
    #[must_use]
    pub const fn child_count(self, node: Node) -> u64 {
        // The children that are present come first, so bisect unless the last is among them.
        let (mut present, mut absent) = (0, node.0.degree() as u64);
        if absent > 0 && self.contains(node.child(absent - 1)) {
            return absent;
        }
        while present < absent {
            let rank = present.midpoint(absent);
            if self.contains(node.child(rank)) {
                present = rank + 1;
            } else {
                absent = rank;
            }
        }
        present
    }

    /// The positions of the leaves at or below `node`: none if this tree lacks it.
    ///
    /// Takes O(log m) arithmetic operations.
    ///
    /// ```
    /// let shape = ackermann_index::Shape::new(12);
    /// let parent = shape.parent(shape.leaf(7).unwrap()).unwrap();
    /// assert_eq!(shape.positions(parent), 5..10);
    /// ```
    #[must_use]
    pub const fn positions(self, node: Node) -> Range<u64> {
        self.clip(node.0.first_leaf())..self.clip(node.0.end_leaf())
    }

    const fn node(self, vertex: Vertex) -> Option<Node> {
        if self.contains(Node(vertex)) {
            Some(Node(vertex))
        } else {
            None
        }
    }

    /// The position of the leaf with that number, but no more than the number of leaves.
    const fn clip(self, number: u128) -> u64 {
        if number > self.leaf_count as u128 {
            self.leaf_count
        } else {
            (number - 1) as u64
        }
    }
}

impl Node {
    /// The child of that rank, whether or not a given shape has it.
    pub(crate) const fn child(self, rank: u64) -> Self {
        Self(self.0.child(rank as u128))
    }
}

/// The children of a node, from [`Shape::children`].
///
/// There can be more than a 32-bit `usize` holds, so this is not an `ExactSizeIterator`. Use
/// [`Shape::child_count`].
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct Children {
    parent: Node,
    ranks: Range<u64>,
}

impl Iterator for Children {
    type Item = Node;

    fn next(&mut self) -> Option<Node> {
        self.nth(0)
    }

    fn nth(&mut self, n: usize) -> Option<Node> {
        self.ranks.nth(n).map(|rank| self.parent.child(rank))
    }

    fn last(mut self) -> Option<Node> {
        self.next_back()
    }

    fn count(self) -> usize {
        self.ranks.count()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.ranks.size_hint()
    }
}

impl DoubleEndedIterator for Children {
    fn next_back(&mut self) -> Option<Node> {
        self.nth_back(0)
    }

    fn nth_back(&mut self, n: usize) -> Option<Node> {
        self.ranks.nth_back(n).map(|rank| self.parent.child(rank))
    }
}

impl FusedIterator for Children {}
