//! The columns that say which ways a row can be travelled.

use itertools::Itertools;

use super::row::Row;
use super::vocabulary::{among, fit, plain};
use crate::graph::error::{Result, quoted, refuse};
use crate::graph::weight::{is_infinity, is_negative};

const YES: &str = "1 1.0 true t yes y";
const NO: &str = "0 0.0 false f no n";

/// The names of a column, its values for one way, and those for both ways. `oneway` is not here,
/// because `OSMnx` lists each direction whatever it says.
type Flag = [&'static str; 3];
const ONE_WAY: Flag = ["directed", YES, NO];
const TWO_WAY: Flag = ["undirected bidirectional twoway", NO, YES];
/// A column of this name often means something else, so only its values make it a flag.
const TYPE: Flag = ["type edgetype direction", "directed", "undirected mutual"];
const FLAGS: [Flag; 3] = [ONE_WAY, TWO_WAY, TYPE];

#[derive(Clone, Copy)]
pub(super) enum Directions {
    /// A word in this column, as Gephi and GMNS write it.
    Flag(usize, Flag),
    /// A cost for each way, as in pgRouting, where a negative one means that there is no arc.
    Costs([usize; 2]),
}

impl Directions {
    pub(super) fn find(header: &Row, arcs: &[Row], weight: Option<usize>) -> Option<Self> {
        let names = header.cells().map(plain).collect_vec();
        let costs = |cost: usize| {
            let name = plain(header.cell(cost));
            let reverse = [format!("reverse{name}"), format!("{name}reverse")];
            let back = names.iter().position(|it| reverse.contains(it))?;
            (weight != Some(back)).then_some(Self::Costs([cost, back]))
        };
        let flag = |column: usize| {
            let name = names[column].trim_start_matches("is");
            let flag @ [_, one, both] = *FLAGS.iter().find(|it| among(it[0], name))?;
            let mut values = arcs.iter().map(|row| row.cell(column));
            let is_flag = flag != TYPE || values.any(|it| among(one, it) || among(both, it));
            is_flag.then_some(Self::Flag(column, flag))
        };
        let others = header.cells().positions(|it| fit(it).is_some()).take(20);
        let paired = weight.into_iter().chain(others).find_map(costs);
        paired.or_else(|| (0..names.len()).find_map(flag))
    }

    /// The column that tells of the way back.
    pub(super) fn column(self) -> usize {
        let (Self::Flag(column, _) | Self::Costs([_, column])) = self;
        column
    }

    /// Whether `row` has an arc from its tail to its head, and one back.
    pub(super) fn ways(self, row: &Row) -> Result<[bool; 2]> {
        let back = row.cell(self.column());
        let is_open = |cost: &str| !is_negative(cost) && !is_infinity(cost);
        match self {
            Self::Costs([it, _]) => Ok([is_open(row.cell(it)), !back.is_empty() && is_open(back)]),
            Self::Flag(_, [_, one, _]) if back.is_empty() || among(one, back) => Ok([true, false]),
            Self::Flag(_, [_, _, both]) if among(both, back) => Ok([true, true]),
            Self::Flag(_, [_, one, both]) => {
                refuse!("the direction {} is none of: {one} {both}", quoted(back))
            }
        }
    }
}

pub(super) fn is_yes_or_no(cell: &str) -> bool {
    among(YES, cell) || among(NO, cell)
}

/// Whether a `oneway` column says of some row that it runs one way only.
pub(super) fn has_one_way_rows(header: &Row, arcs: &[Row]) -> bool {
    let column = header.cells().position(|name| plain(name) == "oneway");
    column.is_some_and(|column| arcs.iter().any(|row| among(YES, row.cell(column))))
}
