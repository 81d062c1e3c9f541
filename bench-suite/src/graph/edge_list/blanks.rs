//! Rows of a file with tabs in which a space, or a run of tabs, stands for one tab.

use std::iter::repeat_n;
use std::ops::Range;

use super::row::{Row, Separator, Splitter, used};
use super::separator::{has_spaced_name, usual_len};
use crate::graph::error::{LineNumber, Result, quoted};
use crate::graph::lines::Line;
use crate::graph::names::Names;
use crate::graph::weight::is_number;

/// `row`, which tabs part `line` into, if only blanks of any kind give it the usual shape: `len`
/// cells, of which those outside `used` are empty.
pub(super) fn respaced(row: &Row, line: &Line, len: usize, used: &Range<usize>) -> Option<Row> {
    let is_odd = row.len() != len && row.filled() != used.end;
    if !is_odd || row.line != line.number || has_spaced_name(row) {
        return None;
    }
    let mut splitter = Splitter::new(Separator::Blanks);
    let words = splitter.feed(&line.text, line.number)?;
    let cells = repeat_n("", used.start).chain(words.cells());
    (words.len() == used.len())
        .then(|| words.with(cells.chain(repeat_n("", len.saturating_sub(used.end)))))
}

/// Mends such rows among the first, so that they decide the layout as any others would.
pub(super) fn respace_sample(rows: &mut [Row], sample: &[Line]) {
    let len = usual_len(&*rows).0;
    let used = used(rows.iter().filter(|row| row.len() == len));
    let first_usual = rows.iter().position(|row| row.len() == len);
    for (at, row) in rows.iter_mut().enumerate() {
        let line = sample.iter().find(|line| line.number == row.line);
        let mended = line.and_then(|line| respaced(row, line, len, &used));
        // Words above the table are a title, however many they are.
        let is_arc = |it: &Row| Some(at) > first_usual || is_number(it.cell(used.start));
        // Until the columns are known, a row with tabs may be a short one with spaces in its text.
        let is_text = |cell: &str| cell.contains(' ') && !cell.split_whitespace().all(is_number);
        let may_be_short = row.len() > 1 && row.cells().any(is_text);
        if let Some(mended) = mended.filter(|it| is_arc(it) && !may_be_short) {
            *row = mended;
        }
    }
}

/// Fails if the spaces of the row on `line`, which was respaced, may have been part of a name.
pub(super) fn confirm(line: LineNumber, names: &Names) -> Result<()> {
    let Some(name) = names.iter().find(|name| name.contains(' ')) else {
        return Ok(());
    };
    Err(line.message(format!(
        "the tabs give too few or too many values, and a space cannot stand for one, \
         since there are vertices like {}",
        quoted(name)
    )))
}
