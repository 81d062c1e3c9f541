//! The upper nodes and the blocks, worked out at compile time from the shape of the largest index.

use super::{Block, Fraction, Inner, MAX_LEN, NodeId, Upper};
use crate::shape::{Node, Shape};

const SHAPE: Shape = Shape::new(MAX_LEN as u64);
const ROOT: Node = SHAPE.root().unwrap();
/// The depth of the blocks, which are the grandparents of all but the first few leaves.
const BLOCK_DEPTH: u32 = SHAPE
    .depth(SHAPE.leaf(MAX_LEN as u64 - 1).unwrap())
    .unwrap()
    - 2;
const UPPER_COUNT: usize = count_nodes(ROOT, BLOCK_DEPTH);
const FIRST_BLOCK: usize = count_nodes(ROOT, BLOCK_DEPTH - 1);
/// Up to 16 groups are quicker to look through than to gather into rows.
const LEAST_ROW_SHIFT: u32 = 4;

const NODES: [Node; UPPER_COUNT] = breadth_first();
const BLOCKS: [Block; UPPER_COUNT - FIRST_BLOCK] = blocks();
pub(super) const UPPER: [Upper; UPPER_COUNT] = upper();

/// The leaves before the first block are grandchildren of the root.
pub(super) const SHALLOW_LEN: usize = BLOCKS[0].start as usize;
pub(super) const SHALLOW_GROUP_SIZE: usize = SHAPE.child_count(ROOT.child(0)) as usize;

/// For each `b`, the blocks of the first and the last position whose `ilog2` is `b`.
pub(super) static BLOCKS_BY_LOG: [[Block; 2]; u32::BITS as usize] = {
    let mut table = [[BLOCKS[0]; 2]; u32::BITS as usize];
    let mut log = 0;
    while log < table.len() {
        let first = 1 << log;
        table[log] = [block_of(first), block_of(first | (first - 1))];
        log += 1;
    }
    table
};

/// The block of `position`, or the first block for a position before it.
const fn block_of(position: u32) -> Block {
    let mut rank = BLOCKS.len() - 1;
    while rank > 0 && BLOCKS[rank].start > position {
        rank -= 1;
    }
    BLOCKS[rank]
}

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

/// How many children of a narrow node are leaves. They come before the others.
const fn count_leaves(node: Node) -> u64 {
    let mut count = 0;
    while count < SHAPE.child_count(node) && node.child(count).position().is_some() {
        count += 1;
    }
    count
}

const fn breadth_first() -> [Node; UPPER_COUNT] {
    let mut queue = [ROOT; UPPER_COUNT];
    let (mut id, mut queued) = (0, 1);
    while id < FIRST_BLOCK {
        let mut rank = count_leaves(queue[id]);
        while rank < SHAPE.child_count(queue[id]) {
            queue[queued] = queue[id].child(rank);
            queued += 1;
            rank += 1;
        }
        id += 1;
    }
    queue
}

const fn block(id: usize, first_group_row: NodeId) -> Block {
    let positions = SHAPE.positions(NODES[id]);
    let group_size = SHAPE.child_count(NODES[id].child(0)) as u32;
    let group_count = SHAPE.child_count(NODES[id]) as u32;
    let mut row_shift = group_size.ilog2().div_ceil(2);
    if row_shift < LEAST_ROW_SHIFT {
        row_shift = LEAST_ROW_SHIFT;
    }
    // Leaves lie side by side and are cheap to look through, and longer rows are won less often.
    let rows_per_group = group_size.div_ceil(2 << row_shift);
    let first_group = first_group_row.plus(group_count.div_ceil(1 << row_shift));
    Block {
        id: NodeId(id as u32),
        start: positions.start as u32,
        end: positions.end as u32,
        group_size,
        group_count,
        row_shift,
        rows_per_group,
        first_group_row,
        first_group,
        first_leaf_row: first_group.plus(group_count),
        groups_per_leaf: Fraction::new(1, group_size),
        rows_per_leaf: Fraction::new(rows_per_group, group_size),
    }
}

const fn blocks() -> [Block; UPPER_COUNT - FIRST_BLOCK] {
    let mut table = [block(FIRST_BLOCK, NodeId(UPPER_COUNT as u32)); UPPER_COUNT - FIRST_BLOCK];
    let mut rank = 1;
    while rank < table.len() {
        let last = table[rank - 1];
        let next_id = last
            .first_leaf_row
            .plus(last.group_count * last.rows_per_group);
        table[rank] = block(FIRST_BLOCK + rank, next_id);
        rank += 1;
    }
    table
}

const fn upper() -> [Upper; UPPER_COUNT] {
    let mut table = [Upper {
        node: Inner::over_leaves(NodeId::ROOT, 0, 0),
        parent: NodeId::ROOT,
    }; UPPER_COUNT];
    let (mut id, mut next_child) = (0, 1);
    while id < FIRST_BLOCK {
        let leaf_count = count_leaves(NODES[id]) as u32;
        let inner_count = SHAPE.child_count(NODES[id]) as u32 - leaf_count;
        table[id].node = Inner {
            id: NodeId(id as u32),
            start: SHAPE.positions(NODES[id]).start as u32,
            leaf_count,
            first_inner: NodeId(next_child),
            inner_count,
        };
        let end = next_child + inner_count;
        while next_child < end {
            table[next_child as usize].parent = NodeId(id as u32);
            next_child += 1;
        }
        id += 1;
    }
    while id < UPPER_COUNT {
        let block = BLOCKS[id - FIRST_BLOCK];
        let row_count = block.first_group.0 - block.first_group_row.0;
        table[id].node = Inner::over_nodes(block.id, block.start, block.first_group_row, row_count);
        id += 1;
    }
    table
}
