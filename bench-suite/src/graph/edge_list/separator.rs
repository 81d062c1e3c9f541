//! Finds out what parts the cells of an edge list.

use std::cmp::Reverse;

use itertools::Itertools;

use super::row::{Row, Separator, Splitter, before_comment, holds_number};
use super::vocabulary::{is_prose, names_both_ends};
use crate::graph::lines::Line;
use crate::graph::weight::is_number;

/// Those less likely to be part of a name come first, and win ties.
const CANDIDATES: [u8; 4] = *b"\t;,|";

/// The separator that a line such as `sep=;` announces to Excel.
pub(super) fn announced(line: &Line) -> Option<Separator> {
    let rest = line.text.trim_matches(['"', ' ']).strip_prefix("sep=")?;
    let byte = rest.bytes().next().filter(|it| CANDIDATES.contains(it));
    byte.map(Separator::Byte)
}

/// The later half of `rows`, which titles and headers do not reach.
pub(super) fn body(rows: &[Row]) -> &[Row] {
    &rows[rows.len() / 2..]
}

/// The most common number of cells, and how many rows have it. Ties go to the earlier row.
pub(super) fn usual_len<'r>(rows: impl IntoIterator<Item = &'r Row>) -> (usize, usize) {
    let lens = rows.into_iter().map(Row::len).collect_vec();
    let counts = lens.iter().counts();
    let usual = lens.iter().min_by_key(|len| Reverse(counts[len]));
    usual.map_or((0, 0), |len| (*len, counts[len]))
}

/// Whether at least half of `rows` pass `test`.
pub(super) fn mostly(rows: &[Row], test: impl Fn(&Row) -> bool) -> bool {
    2 * rows.iter().filter(|row| test(row)).count() >= rows.len().max(1)
}

pub(super) fn detect(sample: &[Line]) -> Separator {
    let uncommented = |line: &Line| Line {
        text: before_comment(&line.text).to_owned(),
        ..*line
    };
    let sample: Vec<Line> = sample.iter().map(uncommented).collect();

    let candidates = CANDIDATES.iter().filter_map(|&byte| {
        let rows = Splitter::rows(Separator::Byte(byte), &sample);
        let headed = rows.iter().any(names_both_ends);
        (headed || mostly(body(&rows), splits)).then_some((Separator::Byte(byte), rows, headed))
    });
    let best = candidates.min_by_key(|(_, rows, headed)| {
        let is_whole = |row: &Row| !ends_contain(row, |byte| CANDIDATES.contains(&byte));
        let clean = body(rows).iter().filter(|row| splits(row) && is_whole(row));
        Reverse((*headed, clean.count(), usual_len(rows).1))
    });
    let words = Splitter::rows(Separator::Blanks, &sample);
    let best = best.filter(|(it, rows, headed)| !blanks_do_better(*it, rows, *headed, &words));
    best.map_or(Separator::Blanks, |(separator, _, _)| separator)
}

/// Whether `words`, which blanks part, make more sense than `rows`, which `separator` parts and
/// which are `headed` if one of them names both ends.
fn blanks_do_better(separator: Separator, rows: &[Row], headed: bool, words: &[Row]) -> bool {
    let (rows_len, rows_alike) = usual_len(rows);
    // `a b 1,5` and `1<TAB>2 3`: the would-be separator cuts an arc that blanks part well.
    let blanks_cut_better = mostly(body(rows), is_spaced)
        && mostly(body(words), |row| {
            let whole = |cell: &str| {
                is_number(cell) || !cell.contains([',', ';', '|']) || cell.starts_with(['{', '('])
            };
            let weighted = holds_number(row, 2) && (rows_len <= 2 || row.cells().all(is_number));
            row.cells().all(whole) && (weighted || row.cell(2).starts_with('{'))
        });
    // Under such a header the tabs are the layout, and an odd row is respaced by itself.
    let is_full_header =
        |row: &Row| row.len() == rows_len && names_both_ends(row) && !row.cells().contains(&"");
    let has_gap_between_ends = |row: &Row| !row.cell(0).is_empty() && row.cell(1).is_empty();
    // Tabs that only align columns, or take turns with spaces.
    let tabs_are_blanks = separator == Separator::TAB
        && !rows
            .iter()
            .any(|row| has_spaced_name(row) || is_full_header(row))
        && (usual_len(words).1 > rows_alike || (!headed && mostly(rows, has_gap_between_ends)));
    let len = usual_len(body(words)).0;
    let is_blank_header = |row: &Row| {
        row.len() == len
            && names_both_ends(row)
            && !is_prose(row)
            && !row.cells().any(|cell| cell.contains([',', ';', '|']))
    };
    let blanks_have_header = separator != Separator::TAB && words.iter().any(is_blank_header);
    tabs_are_blanks || (!headed && (blanks_cut_better || blanks_have_header))
}

fn is_spaced(row: &Row) -> bool {
    ends_contain(row, |byte| byte == b' ')
}

/// Whether a space in one of the first two cells of `row` may be part of a name.
pub(super) fn has_spaced_name(row: &Row) -> bool {
    let is_numbers = |cell: &str| cell.split_ascii_whitespace().all(is_number);
    splits(row) && is_spaced(row) && !row.cells().take(2).all(is_numbers)
}

fn splits(row: &Row) -> bool {
    let cuts_a_quote = |cell: &str| cell.contains(" \"") && cell.matches('"').count() % 2 == 1;
    row.filled() >= 2 && !row.stray_quote && !row.cells().any(cuts_a_quote)
}

/// Whether one of the first two cells has a byte that passes `test`.
fn ends_contain(row: &Row, test: impl Fn(u8) -> bool) -> bool {
    row.cells().take(2).flat_map(str::bytes).any(test)
}
