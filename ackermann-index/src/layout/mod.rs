//! Where the inner nodes of the tree lie in an array.
//!
//! The few *upper* nodes come first, breadth first. The lowest of them are the *blocks*, the
//! paper's nodes `(j, 1)` for `j ≥ 3`, whose children are *groups* of equally many leaves.
//!
//! Blocks and groups are the only wide nodes, so their children are gathered into *rows* of about
//! the square root of their number. Rows are no part of the [`Shape`](crate::Shape): they spare a
//! change-key from looking at every child, and add nothing to a decrease-key's worst case in
//! comparisons.
//!
//! After the upper nodes, each block in turn has its rows of groups, its groups, and its rows of
//! leaves. So siblings are adjacent, and a new position only ever appends nodes.

mod tables;

use core::iter;
use core::ops::Range;

use tables::{BLOCKS_BY_LOG, SHALLOW_GROUP_SIZE, SHALLOW_LEN, UPPER};

/// The most positions that an index has. The one `u32` left over means "no position".
pub(crate) const MAX_LEN: usize = u32::MAX as usize;

/// The leaves before this one have a parent with no children but leaves, just below the root.
const PLAIN_LEN: usize = SHALLOW_LEN - SHALLOW_LEN % SHALLOW_GROUP_SIZE;

/// The number of an inner node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct NodeId(u32);

impl NodeId {
    pub(crate) const ROOT: Self = Self(0);

    #[inline]
    pub(crate) const fn index(self) -> usize {
        self.0 as usize
    }

    /// The parent of an upper node other than the root.
    #[inline]
    pub(crate) fn parent(self) -> Self {
        UPPER[self.index()].parent
    }

    #[inline]
    const fn plus(self, offset: u32) -> Self {
        Self(self.0 + offset)
    }
}

/// An inner node or a row, with its children in the largest index: first leaves, then nodes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Inner {
    pub(crate) id: NodeId,
    /// The first position below it, which is also the first of its own leaves, if it has any.
    start: u32,
    leaf_count: u32,
    first_inner: NodeId,
    inner_count: u32,
}

impl Inner {
    pub(crate) const ROOT: Self = UPPER[NodeId::ROOT.index()].node;

    #[inline]
    const fn over_leaves(id: NodeId, start: u32, leaf_count: u32) -> Self {
        Self {
            id,
            start,
            leaf_count,
            first_inner: NodeId::ROOT,
            inner_count: 0,
        }
    }

    #[inline]
    const fn over_nodes(id: NodeId, start: u32, first_inner: NodeId, inner_count: u32) -> Self {
        Self {
            id,
            start,
            leaf_count: 0,
            first_inner,
            inner_count,
        }
    }

    /// The child of the root with that rank, without its inner child if it is the last.
    #[inline]
    const fn shallow(rank: usize) -> Self {
        let (rank, size) = (rank as u32, SHALLOW_GROUP_SIZE as u32);
        Self::over_leaves(Self::ROOT.first_inner.plus(rank), rank * size, size)
    }

    /// The positions of its children that are leaves. They may lie past the end of an index.
    #[inline]
    pub(crate) fn leaves(self) -> Range<usize> {
        let start = self.start as usize;
        start..start + self.leaf_count as usize
    }

    /// The numbers of its other children, which are all stored if it lies above a position.
    #[inline]
    pub(crate) fn inner(self) -> Range<usize> {
        let start = self.first_inner.index();
        start..start + self.inner_count as usize
    }
}

#[derive(Clone, Copy)]
struct Upper {
    node: Inner,
    /// The root names itself.
    parent: NodeId,
}

/// What finding the nodes below one block takes.
#[derive(Clone, Copy)]
struct Block {
    id: NodeId,
    start: u32,
    end: u32,
    group_size: u32,
    group_count: u32,
    /// A group's leaves are shared out evenly among this many rows.
    rows_per_group: u32,
    /// A full row of groups has `1 << row_shift` of them.
    row_shift: u32,
    first_group_row: NodeId,
    first_group: NodeId,
    first_leaf_row: NodeId,
    groups_per_leaf: Fraction,
    rows_per_leaf: Fraction,
}

/// A fraction less than 1, in units of 2⁻⁶⁴, which turns a division into a multiplication.
#[derive(Clone, Copy)]
struct Fraction(u64);

impl Fraction {
    const fn new(numerator: u32, denominator: u32) -> Self {
        Self(((numerator as u128) << u64::BITS).div_ceil(denominator as u128) as u64)
    }

    /// That part of `whole`, rounded down. It is exact: rounding the fraction up adds less than
    /// 2⁻³², and the true product is at least 1 / denominator short of the next integer.
    #[inline]
    fn of(self, whole: u32) -> u32 {
        ((u128::from(self.0) * u128::from(whole)) >> u64::BITS) as u32
    }
}

/// A leaf below a block.
#[derive(Clone, Copy)]
pub(crate) struct DeepLeaf {
    block: &'static Block,
    /// The number of the block's leaves before it.
    offset: u32,
}

impl DeepLeaf {
    /// `None` for the first few leaves, which are grandchildren of the root.
    #[inline]
    pub(crate) fn at(position: usize) -> Option<Self> {
        let position = position as u32;
        if position < SHALLOW_LEN as u32 {
            return None;
        }
        // Each block is three times as long as the last, so positions of one bit length lie in two.
        let blocks = &BLOCKS_BY_LOG[position.ilog2() as usize];
        let block = &blocks[usize::from(position >= blocks[0].end)];
        let offset = position - block.start;
        Some(Self { block, offset })
    }

    #[inline]
    pub(crate) fn leaf_row_id(self) -> NodeId {
        let block = self.block;
        block
            .first_leaf_row
            .plus(block.rows_per_leaf.of(self.offset))
    }

    #[inline]
    pub(crate) fn leaf_row(self) -> Inner {
        let (block, group, id) = (self.block, self.group(), self.leaf_row_id());
        let rank = id.0 - group.first_inner.0;
        let leaves_before = |rank: u32| {
            let leaves = (rank * block.group_size).div_ceil(block.rows_per_group);
            leaves.min(block.end - group.start)
        };
        let skipped = leaves_before(rank);
        Inner::over_leaves(id, group.start + skipped, leaves_before(rank + 1) - skipped)
    }

    #[inline]
    pub(crate) fn group(self) -> Inner {
        let (block, rank) = (self.block, self.group_rank());
        Inner::over_nodes(
            block.first_group.plus(rank),
            block.start + rank * block.group_size,
            block.first_leaf_row.plus(rank * block.rows_per_group),
            block.rows_per_group,
        )
    }

    #[inline]
    pub(crate) fn group_row(self) -> Inner {
        let block = self.block;
        let rank = self.group_rank() >> block.row_shift;
        let skipped = rank << block.row_shift;
        Inner::over_nodes(
            block.first_group_row.plus(rank),
            block.start + skipped * block.group_size,
            block.first_group.plus(skipped),
            (block.group_count - skipped).min(1 << block.row_shift),
        )
    }

    #[inline]
    fn group_rank(self) -> u32 {
        self.block.groups_per_leaf.of(self.offset)
    }

    #[inline]
    pub(crate) fn block(self) -> NodeId {
        self.block.id
    }
}

/// The parent of a leaf that is no [`DeepLeaf`].
#[inline]
pub(crate) fn shallow_parent(position: usize) -> NodeId {
    Inner::shallow(position / SHALLOW_GROUP_SIZE).id
}

/// The number of nodes stored for `len` positions.
#[inline]
pub(crate) fn node_count(len: usize) -> usize {
    let Some(last) = len.checked_sub(1) else {
        return 0;
    };
    DeepLeaf::at(last).map_or(UPPER.len(), |leaf| leaf.group().inner().end)
}

/// Visits the nodes above `position` from the bottom, for as long as `visit` returns true.
///
/// The calls are spelled out so that each inlined copy of `visit` knows what children it has.
#[inline(always)]
pub(crate) fn visit_path(position: usize, mut visit: impl FnMut(Inner) -> bool) {
    if position < PLAIN_LEN {
        if !visit(Inner::shallow(position / SHALLOW_GROUP_SIZE)) {
            return;
        }
    } else {
        let mut id = match DeepLeaf::at(position) {
            None => shallow_parent(position),
            Some(leaf)
                if visit(leaf.leaf_row()) && visit(leaf.group()) && visit(leaf.group_row()) =>
            {
                leaf.block()
            }
            Some(_) => return,
        };
        while id != NodeId::ROOT {
            let Upper { node, parent } = UPPER[id.index()];
            if !visit(node) {
                return;
            }
            id = parent;
        }
    }
    visit(Inner::ROOT);
}

/// The nodes above the positions before `end`, children before their parents.
pub(crate) fn above_prefix(end: usize) -> impl Iterator<Item = Inner> {
    let levels = [DeepLeaf::leaf_row, DeepLeaf::group, DeepLeaf::group_row];
    let deep = levels.into_iter().flat_map(move |level| {
        let before = move |end: usize| DeepLeaf::at(end.checked_sub(1)?).map(level);
        iter::successors(before(end), move |node| before(node.start as usize))
    });
    let upper = UPPER.iter().rev().map(|upper| upper.node);
    deep.chain(upper.filter(move |node| (node.start as usize) < end))
}

/// The children of the root above the positions before `end`, in order, if there are some and
/// they have no children but leaves.
#[inline]
pub(crate) fn above_short_prefix(end: usize) -> Option<impl Iterator<Item = Inner>> {
    (1..=PLAIN_LEN)
        .contains(&end)
        .then(|| (0..end.div_ceil(SHALLOW_GROUP_SIZE)).map(Inner::shallow))
}

#[cfg(test)]
mod tests;
