//! Where the inner nodes of the tree lie in an array.
//!
//! They are numbered breadth first in the [`Shape`] of the largest index, so siblings are adjacent
//! and a child comes after its parent. The few *upper* nodes are worked out from the shape at
//! compile time. The lowest of them are the *blocks*, the paper's nodes `(j, 1)` for `j ≥ 3`. A
//! block's children are *groups* of equally many leaves, which are found by a division.

use core::ops::Range;

use crate::shape::{Node, Shape};

/// The most positions that an index has. The one `u32` left over means "no position".
pub(crate) const MAX_LEN: usize = u32::MAX as usize;

const SHAPE: Shape = Shape::new(MAX_LEN as u64);

/// The number of an inner node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct NodeId(u32);

impl NodeId {
    pub(crate) const ROOT: Self = Self(0);

    #[inline]
    pub(crate) const fn index(self) -> usize {
        self.0 as usize
    }
}

/// An inner node, with its children in the largest index: first leaves, then inner nodes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Inner {
    pub(crate) id: NodeId,
    /// Always an upper node. The root names itself.
    parent: NodeId,
    /// The first position below it, which is also the first of its own leaves, if it has any.
    start: u32,
    leaf_count: u32,
    first_inner: NodeId,
    inner_count: u32,
}

impl Inner {
    pub(crate) const ROOT: Self = UPPER[0];

    /// The parent of the leaf at `position`.
    #[inline]
    pub(crate) fn above(position: usize) -> Self {
        if position < SHALLOW_LEN {
            UPPER[1 + position / SHALLOW_GROUP_SIZE]
        } else {
            let block = Block::of(position as u32);
            block.group((position as u32 - block.start) / block.group_size)
        }
    }

    #[inline]
    pub(crate) fn parent(self) -> Option<Self> {
        (self.id != NodeId::ROOT).then(|| UPPER[self.parent.index()])
    }

    /// The positions of its children that are leaves, in an index of `len` positions that has it.
    #[inline]
    pub(crate) fn leaves(self, len: usize) -> Range<usize> {
        let start = self.start as usize;
        start..start + (len - start).min(self.leaf_count as usize)
    }

    /// The numbers of its other children, of which those below `node_count` are stored.
    #[inline]
    pub(crate) fn inner(self, node_count: usize) -> Range<usize> {
        let start = self.first_inner.index();
        start..(start + self.inner_count as usize).min(node_count)
    }
}

/// The number of nodes stored for `len` positions: all upper nodes, and the groups in use.
#[inline]
pub(crate) fn node_count(len: usize) -> usize {
    match len {
        0 => 0,
        1..=SHALLOW_LEN => UPPER_COUNT,
        _ => Inner::above(len - 1).id.index() + 1,
    }
}

/// The nodes above the positions before `end`, but for the root; children before their parents.
pub(crate) fn above_prefix(end: usize) -> impl Iterator<Item = Inner> {
    let groups = core::iter::successors(
        (end > SHALLOW_LEN).then(|| Inner::above(end - 1)),
        |group| {
            (group.start as usize > SHALLOW_LEN).then(|| Inner::above(group.start as usize - 1))
        },
    );
    let upper = UPPER[1..].iter().rev().copied();
    groups.chain(upper.filter(move |node| (node.start as usize) < end))
}

/// What [`above_prefix`] gives, if these are all children of the root.
#[inline]
pub(crate) fn above_short_prefix(end: usize) -> Option<&'static [Inner]> {
    (end <= SHALLOW_LEN).then(|| &UPPER[1..][..end.div_ceil(SHALLOW_GROUP_SIZE)])
}

/// What finding a group of one block takes.
#[derive(Clone, Copy)]
struct Block {
    id: NodeId,
    start: u32,
    end: u32,
    first_group: NodeId,
    group_size: u32,
}

impl Block {
    #[inline]
    fn of(position: u32) -> &'static Self {
        // Each block is three times as long as the last, so positions of one bit length lie in two.
        let [lower, upper] = &BLOCKS_BY_LOG[position.ilog2() as usize];
        if position < lower.end { lower } else { upper }
    }

    #[inline]
    fn group(&self, rank: u32) -> Inner {
        let start = self.start + rank * self.group_size;
        Inner {
            id: NodeId(self.first_group.0 + rank),
            parent: self.id,
            start,
            leaf_count: self.group_size.min(self.end - start),
            first_inner: NodeId::ROOT,
            inner_count: 0,
        }
    }

    /// The block of `position`, or the first block for a position before it.
    const fn search(position: u32) -> Self {
        let mut id = UPPER_COUNT - 1;
        while UPPER[id].start > position && UPPER[id].start as usize > SHALLOW_LEN {
            id -= 1;
        }
        let node = UPPER_NODES.1[id];
        Self {
            id: UPPER[id].id,
            start: UPPER[id].start,
            end: SHAPE.positions(node).end as u32,
            first_group: UPPER[id].first_inner,
            group_size: SHAPE.child_count(node.child(0)) as u32,
        }
    }
}

const ROOT_NODE: Node = SHAPE.root().unwrap();
/// The depth of the blocks, which are the grandparents of all but the first few leaves.
const BLOCK_DEPTH: u32 = SHAPE
    .depth(SHAPE.leaf(MAX_LEN as u64 - 1).unwrap())
    .unwrap()
    - 2;
const UPPER_COUNT: usize = count_nodes(ROOT_NODE, BLOCK_DEPTH);
const UPPER_NODES: ([Inner; UPPER_COUNT], [Node; UPPER_COUNT]) = number_upper_nodes();
const UPPER: [Inner; UPPER_COUNT] = UPPER_NODES.0;

/// The leaves before the first block are grandchildren of the root.
const SHALLOW_LEN: usize = {
    let last_group = UPPER[Inner::ROOT.inner_count as usize];
    (last_group.start + last_group.leaf_count) as usize
};
const SHALLOW_GROUP_SIZE: usize = UPPER[1].leaf_count as usize;

/// For each `b`, the blocks of the first and the last position whose `ilog2` is `b`.
const BLOCKS_BY_LOG: [[Block; 2]; u32::BITS as usize] = {
    let mut table = [[Block::search(0); 2]; u32::BITS as usize];
    let mut log = 0;
    while log < table.len() {
        let first = 1 << log;
        table[log] = [Block::search(first), Block::search(first | (first - 1))];
        log += 1;
    }
    table
};

/// The number of inner nodes from `node` down to `levels` below it.
const fn count_nodes(node: Node, levels: u32) -> usize {
    let mut count = node.position().is_none() as usize;
    let mut rank = if levels == 0 {
        0
    } else {
        SHAPE.child_count(node)
    };
    while rank > 0 {
        rank -= 1;
        count += count_nodes(node.child(rank), levels - 1);
    }
    count
}

const fn number_upper_nodes() -> ([Inner; UPPER_COUNT], [Node; UPPER_COUNT]) {
    let mut table = [Inner {
        id: NodeId::ROOT,
        parent: NodeId::ROOT,
        start: 0,
        leaf_count: 0,
        first_inner: NodeId::ROOT,
        inner_count: 0,
    }; UPPER_COUNT];
    let mut queue = [ROOT_NODE; UPPER_COUNT];
    let (mut id, mut numbered) = (0, 1);
    while id < UPPER_COUNT {
        let node = queue[id];
        let children = SHAPE.child_count(node);
        let mut leaves = 0;
        while leaves < children && node.child(leaves).position().is_some() {
            leaves += 1;
        }
        let inner_count = (children - leaves) as usize;
        table[id] = Inner {
            id: NodeId(id as u32),
            parent: table[id].parent,
            start: SHAPE.positions(node).start as u32,
            leaf_count: leaves as u32,
            first_inner: NodeId(numbered as u32),
            inner_count: inner_count as u32,
        };
        let mut rank = 0;
        while rank < inner_count && numbered + rank < UPPER_COUNT {
            queue[numbered + rank] = node.child(leaves + rank as u64);
            table[numbered + rank].parent = NodeId(id as u32);
            rank += 1;
        }
        numbered += inner_count;
        id += 1;
    }
    (table, queue)
}
