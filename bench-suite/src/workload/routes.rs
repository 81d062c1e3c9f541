//! The route workloads: searches to a goal on a grid map.

use rand::RngExt;

use super::alternatives::Alternatives;
use super::driver::{Checksum, rng};
use super::search::Searches;
use super::short_routes::{Call, ShortRoutes};
use crate::measure::Meter;

/// A square of the map, as `(x, y)`.
pub type Cell = (i32, i32);

const STRAIGHT: u32 = 100;
const DIAGONAL: u32 = 141;
#[rustfmt::skip]
const STEPS: [Cell; 8] = [(1, 0), (0, 1), (-1, 0), (0, -1), (1, 1), (-1, 1), (-1, -1), (1, -1)];

/// The cost between two cells if there were no blocks.
#[inline]
pub fn octile(from: Cell, to: Cell) -> u32 {
    let (dx, dy) = (from.0.abs_diff(to.0), from.1.abs_diff(to.1));
    STRAIGHT * dx.abs_diff(dy) + DIAGONAL * dx.min(dy)
}

/// A square map with a wall round it and rectangular blocks on it, and trips between open cells.
#[derive(Debug)]
pub struct Routes {
    /// Log2 of the side.
    bits: u32,
    /// For each cell by its index, whether a route may cross it.
    pub open: Vec<bool>,
    trips: Vec<[Cell; 2]>,
    /// Whether the search is A*.
    pub guided: bool,
    /// Routes on adjacency lists that stand in for those on the map, which then has no trips.
    /// `Input` is a released enum, so they cannot have a variant of their own.
    pub(crate) on_lists: Option<OnLists>,
}

/// The routes that are not on a map.
#[derive(Debug)]
pub(crate) enum OnLists {
    Short(ShortRoutes),
    Alternatives(Alternatives),
}

impl Routes {
    /// Draws the blocks, which cover about a quarter of the map, and the trips.
    pub(super) fn new(side: usize, trips: usize, guided: bool) -> Self {
        Self::draw(side, trips, guided, 128, 11)
    }

    /// A map for A* with one cell in 25 blocked, on which very many routes are equally short.
    pub(super) fn scattered(side: usize, trips: usize) -> Self {
        Self::draw(side, trips, true, 25, 1)
    }

    /// Draws a grid in adjacency lists, and very short trips on it.
    pub(super) fn short(side: usize, trips: usize, call: Call) -> Self {
        Self {
            on_lists: Some(OnLists::Short(ShortRoutes::new(side, trips, call))),
            ..Self::new(0, 0, call.has_estimate())
        }
    }

    /// Draws trips on a graph file, for each of which several paths are wanted.
    pub(super) fn alternatives(file: &Searches) -> Self {
        Self {
            on_lists: Some(OnLists::Alternatives(Alternatives::new(file.graph()))),
            ..Self::new(0, 0, false)
        }
    }

    /// The routes of one run.
    pub(super) fn trip_count(&self) -> usize {
        match &self.on_lists {
            Some(OnLists::Short(it)) => it.trips.len(),
            Some(OnLists::Alternatives(it)) => it.trips.len(),
            None => self.trips.len(),
        }
    }

    fn draw(side: usize, trips: usize, guided: bool, cells_per_block: i32, widest: i32) -> Self {
        let (bits, mut rng) = (side.max(16).ilog2(), rng());
        let side = 1 << bits;
        let inside = |at| (1..side - 1).contains(&at);
        let cells = (0..side * side).map(|at| inside(at % side) && inside(at / side));
        let mut map = Self {
            bits,
            open: cells.collect(),
            trips: Vec::new(),
            guided,
            on_lists: None,
        };
        let mut draw = |end| (rng.random_range(1..end), rng.random_range(1..end));
        for _ in 0..side * side / cells_per_block {
            let ((x, top), (width, height)) = (draw(side), draw(widest + 1));
            for y in top..side.min(top + height) {
                let start = map.index((x, y)) as usize;
                map.open[start..][..width.min(side - x) as usize].fill(false);
            }
        }
        let mut ends = std::iter::repeat_with(|| draw(side)).filter(|&it| map.is_open(it));
        let mut end = || ends.next().expect("the draws are endless");
        map.trips = (0..trips).map(|_| [end(), end()]).collect();
        map
    }

    /// The number of a cell, row by row.
    #[inline]
    pub fn index(&self, (x, y): Cell) -> u32 {
        (y << self.bits | x) as u32
    }

    /// The cell with this number.
    #[inline]
    pub fn cell(&self, index: u32) -> Cell {
        let index = index as i32;
        (index & ((1 << self.bits) - 1), index >> self.bits)
    }

    #[inline]
    fn is_open(&self, cell: Cell) -> bool {
        self.open[self.index(cell) as usize]
    }

    /// The moves from an open cell to its eight neighbours, with their costs. None cuts a corner.
    #[inline]
    pub fn moves(&self, (x, y): Cell) -> impl Iterator<Item = (Cell, u32)> {
        STEPS.iter().filter_map(move |&(dx, dy)| {
            let to = (x + dx, y + dy);
            let cost = if dx * dy == 0 { STRAIGHT } else { DIAGONAL };
            (self.is_open(to) && self.is_open((to.0, y)) && self.is_open((x, to.1)))
                .then_some((to, cost))
        })
    }

    /// [`Routes::moves`] between the numbers of cells.
    #[inline]
    pub fn arcs(&self, index: u32) -> impl Iterator<Item = (u32, u32)> {
        let moves = self.moves(self.cell(index));
        moves.map(|(to, cost)| (self.index(to), cost))
    }

    /// Runs once with `length`, which finds the route between two cells if there is one.
    pub fn drive(&self, meter: &mut Meter, length: impl Fn(Cell, Cell) -> Option<u32>) -> Checksum {
        let mut checksum = Checksum::default();
        for &[start, goal] in &self.trips {
            let found = meter.time(|| length(start, goal));
            checksum.next(found.map_or(u64::MAX, u64::from));
        }
        checksum
    }
}
