//! Matrix Market coordinate files, in which the entry at row i and column j is an arc from i to j.

use super::builder::Builder;
use super::declared::{Declared, exactly, expected, words};
use super::error::{Result, quoted, refuse};
use super::lines::{Line, Lines};
use super::weight::{ONE, is_digits};

/// The values that a graph can have for each word of the banner after `matrix`.
const SUPPORTED: &str = "coordinate, real or double or integer or pattern, general or symmetric";

/// What follows `%%MatrixMarket`, in lower case, if `line` is the banner. A damaged banner counts
/// too: read as an edge list, the file would gain its size line as an arc and lose its symmetry.
pub(super) fn banner(line: &Line) -> Option<String> {
    let text = line.text.to_ascii_lowercase();
    let (before, after) = text.split_once("matrixmarket")?;
    let opens = before.chars().all(|c| c == '%' || c.is_whitespace());
    let is_banner = match line.comment() {
        Some(_) => opens && (before.ends_with('%') || after.contains("coordinate")),
        None => before.ends_with('%'),
    };
    is_banner.then(|| after.replace('\u{a0}', " "))
}

/// Whether the entries lack a value, and whether they are symmetric.
fn parse_banner(text: &str) -> Result<(bool, bool)> {
    let ["matrix", layout, field, symmetry] = words(text, ' ').collect::<Vec<_>>()[..] else {
        refuse!("expected `%%MatrixMarket matrix coordinate FIELD SYMMETRY`");
    };
    for (word, supported) in itertools::izip!([layout, field, symmetry], SUPPORTED.split(", ")) {
        if !supported.split(" or ").any(|it| it == word) {
            let word = quoted(word);
            refuse!("a graph needs a matrix that is {supported}, not {word}");
        }
    }
    Ok((field == "pattern", symmetry == "symmetric"))
}

pub(super) fn read(lines: &mut Lines, builder: &mut Builder) -> Result<()> {
    builder.states_direction = true;
    let mut pattern = None;
    let mut declared: Option<Declared> = None;
    let last = lines.for_each(|line| {
        let mut words = words(&line.text, ' ');
        match (pattern, &mut declared) {
            (None, _) if banner(line).is_some() => {
                let (is_pattern, symmetric) = parse_banner(&banner(line).unwrap_or_default())?;
                pattern = Some(is_pattern);
                builder.symmetric |= symmetric;
            }
            _ if line.comment().is_some() => {}
            (None, _) if words.all(is_digits) => refuse!("data before the `%%MatrixMarket` line"),
            (None, _) if !builder.notes.is_empty() => {}
            (None, _) => builder.note(line.number, "skipped as a title"),
            (_, None) => {
                let [rows, columns, entries] = exactly(words, "`ROWS COLUMNS ENTRIES`", line)?;
                let limits = &builder.options.limits;
                declared = Some(Declared::new([rows, entries], line.number, limits)?);
                if rows.parse::<u32>() != columns.parse() {
                    return Err(expected("the size of a square matrix", line));
                }
            }
            (Some(true), Some(declared)) => {
                let ends = exactly(words, "`ROW COLUMN`", line)?;
                declared.add(builder, ends, Some(ONE), line.number)?;
            }
            (Some(false), Some(declared)) => {
                let [row, column, value] = exactly(words, "`ROW COLUMN VALUE`", line)?;
                let weight = builder.weight(value, line.number)?;
                declared.add(builder, [row, column], weight, line.number)?;
            }
        }
        Ok(())
    })?;
    let truncated = || last.message("the file ends before the size line: it is truncated");
    declared.ok_or_else(truncated)?.finish(builder, last)
}
